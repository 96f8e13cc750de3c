"""What makes an instance hard for any solver, estimated in far less time than a command takes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from outerpaths._core.claims import Flow
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Restrictions
from outerpaths._lp.maximise import maximise
from outerpaths._lp.program import Column, Program
from outerpaths.strategies._contests import shortest_paths

_LARGEST = 2**20  # past this, the exact LP needs several rounds


class Difficulty:
    """Greedy routings of an instance in several orders, and what they show."""

    def __init__(self, network: Network, restrictions: Restrictions) -> None:
        self._network, self._rules = network, restrictions
        self._onward = restrictions.neighbours(network)
        requests = network.requests
        heaviest = sorted(range(len(requests)), key=lambda i: -requests[i].weight)
        orders = (
            heaviest,
            heaviest[::-1],
            heaviest[1:] + heaviest[:1],
            heaviest[::-2] + heaviest[-2::-2],
        )
        self._routings = [self._greedy(order) for order in orders]

    @property
    def greedy(self) -> Counter[int]:
        """The units that each request gets on shortest paths, with the heaviest first."""
        return served(self._routings[0])

    @property
    def value(self) -> Number:
        """The most that any of the orders earns."""
        return max(map(self._value, self._routings))

    @property
    def moves(self) -> int:
        """How many of those paths must move or go, for another order to earn more."""
        best = max(self._routings, key=self._value)
        kept = {(flow.request, tuple(flow.nodes), flow.amount) for flow in best}
        return sum((i, tuple(nodes), amount) not in kept for i, nodes, amount in self._routings[0])

    @property
    def fractions(self) -> list[Number]:
        """The amounts that are not whole in an optimum of the LP over all the greedy paths."""
        requests, key = self._network.requests, self._rules.key
        routes = sorted({(i, tuple(nodes)) for flows in self._routings for i, nodes, _ in flows})
        numbers = [n for r in requests for n in (r.count, r.weight.numerator, r.weight.denominator)]
        units = sum(r.count for r in requests)
        if self.greedy.total() == units or max(numbers) > _LARGEST:
            return []
        # A row for each request and each edge says that its paths add up to its own variable.
        capacity = self._rules.capacity(self._network)
        row = {hop: len(requests) + i for i, hop in enumerate(capacity)}
        limits = [*(r.count for r in requests), *(min(u, units) for u in capacity.values())]
        paths = [
            Column(
                dict.fromkeys([i, *(row[key(a, b)] for a, b in pairwise(nodes))], 1),
                requests[i].weight,
                requests[i].count,
            )
            for i, nodes in routes
        ]
        totals = [Column({i: -1}, 0, limit) for i, limit in enumerate(limits)]
        optimum = maximise(Program(len(limits), paths + totals), lambda: False)
        return [amount for amount in optimum.values[: len(paths)] if amount.denominator > 1]

    def _value(self, flows: Sequence[Flow]) -> Number:
        return sum(self._network.requests[i].weight * amount for i, _, amount in flows)

    def _greedy(self, order: Sequence[int]) -> list[Flow]:
        spare, flows = [dict(steps) for steps in self._onward], []
        for i in order:
            request = self._network.requests[i]
            left = request.count
            while left and (path := shortest_paths(spare, request.source).get(request.target)):
                units = min([left, *(spare[a][b] for a, b in pairwise(path))])
                flows.append(Flow(i, path, units))
                left -= units
                for a, b in pairwise(path):
                    spare[a][b] -= units
                    if not self._rules.directed:
                        spare[b][a] -= units
        return flows


def served(flows: Iterable[Flow]) -> Counter[int]:
    units = Counter[int]()
    for request, _, amount in flows:
        units[request] += int(amount)
    return units
