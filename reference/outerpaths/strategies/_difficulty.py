"""What makes an instance hard for any solver, estimated in far less time than a command takes."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from outerpaths._core.claims import Flow
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.objectives import strands_of
from outerpaths._core.restrictions import Restrictions
from outerpaths._lp.maximise import maximise
from outerpaths._lp.program import Column, Program
from outerpaths._search.model import model_of
from outerpaths.strategies._serving import filled

_LARGEST = 2**20  # past this, the exact LP needs several rounds


class Difficulty:
    """The search's greedy routing of an instance in several orders, and what those show."""

    def __init__(self, network: Network, restrictions: Restrictions) -> None:
        self._model = model = model_of(network, "edp", restrictions, None)
        heaviest = sorted(range(len(model.demands)), key=lambda i: -model.demands[i].profit)
        orders = (
            heaviest,
            heaviest[::-1],
            heaviest[1:] + heaviest[:1],
            heaviest[::-2] + heaviest[-2::-2],
        )
        strands = strands_of(network, restrictions)
        prices = [int(strands[key][0][0]) for key in model.edges]
        prices += [0 if network.lengths else 1] * model.nodes
        self._packings = packings = [filled(model, order, prices) for order in orders]
        self._best = max(packings, key=lambda packing: packing.value)
        if network.lengths:
            lengths = {
                packing: sum(
                    n * prices[e] for (_, path), n in packing.amounts.items() for e in path
                )
                for packing in packings
                if not any(packing.wanted)
            }
            self._best = min(lengths, key=lengths.__getitem__, default=packings[0])

    @property
    def greedy(self) -> Counter[int]:
        """The units that each request gets on shortest paths, with the heaviest first."""
        return served(self._model.flows_of(self._packings[0].amounts))

    @property
    def value(self) -> Number:
        """The most that any of the orders earns."""
        return self._model.earned(self._best.value)

    @property
    def regret(self) -> Fraction:
        """How many times as much that is as the heaviest first earn."""
        return Fraction(self._best.value or 1, self._packings[0].value or 1)

    @property
    def moves(self) -> int:
        """How many of those paths must move or go, for another order to do better."""
        return len(self._packings[0].amounts.items() - self._best.amounts.items())

    @property
    def fractions(self) -> list[Number]:
        """The amounts that are not whole in an optimum of the LP over all the greedy paths."""
        demands = self._model.demands
        numbers = [n for demand in demands for n in (demand.profit, demand.paths * demand.size)]
        if not any(self._packings[0].wanted) or max(numbers) > _LARGEST:
            return []
        # A row for each demand and each edge says that its paths add up to its own variable.
        units = sum(demand.paths * demand.size for demand in demands)
        limits = [*(d.paths for d in demands), *(min(u, units) for u in self._model.capacity)]
        paths = [
            Column(
                {i: 1} | {len(demands) + e: demands[i].size for e in edges},
                demands[i].profit,
                demands[i].paths,
            )
            for i, edges in sorted({route for p in self._packings for route in p.amounts})
        ]
        totals = [Column({i: -1}, 0, limit) for i, limit in enumerate(limits)]
        optimum = maximise(Program(len(limits), paths + totals), lambda: False)
        return [amount for amount in optimum.values[: len(paths)] if amount.denominator > 1]


def served(flows: Iterable[Flow]) -> Counter[int]:
    units = Counter[int]()
    for request, _, amount in flows:
        units[request] += int(amount)
    return units
