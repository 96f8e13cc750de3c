"""What the two local searches share: single paths in arrays, which a compiled loop moves."""

from fractions import Fraction
from itertools import chain

import numpy as np

from outerpaths._search import tuning
from outerpaths._search.columns import Columns
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.machine.graphs import Runner, as_float
from outerpaths._search.machine.loops import Units
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.variables import ranges


class LocalSearch:
    """Starts from a packing. It changes nothing that it shares, so several can run at once."""

    runner: Runner

    def __init__(self, guide: Guide, start: Packing, most_loss: float, seed: int) -> None:
        """A demand stays out if the LP prices it out by more than so many typical worths."""
        self._guide, self._random = guide, np.random.default_rng(seed)
        self._model = model = start.model
        movable = {
            (i, path): min(x, tuning.MOVABLE_UNITS)
            for (i, path), x in start.amounts.items()
            if path
        }
        self._fixed = [(route, x - movable.get(route, 0)) for route, x in start.amounts.items()]
        routes = [route for route, x in movable.items() for _ in range(x)]
        for i, (wanted, demand) in enumerate(zip(start.wanted, model.demands, strict=True)):
            if demand.source != demand.target and guide.gains[i] > -most_loss * guide.typical_worth:
                routes += [(i, ())] * min(wanted, tuning.MOVABLE_UNITS)
        self.units = len(routes)  # that take part
        self._demands = np.array([i for i, _ in routes], np.int64)
        demands = [model.demands[i] for i, _ in routes]
        paths = [[*chain(*(group for group, _ in model.uses(route)))] for route in routes]
        hops = np.array([len(path) for path in paths], np.int64)
        self._units = self._best = Units(
            source=np.array([model.nodes + demand.source for demand in demands], np.int64),
            target=np.array([demand.target for demand in demands], np.int64),
            ends=np.array([end for i, _ in routes for end in model.ends_of(i)], np.int64),
            size=np.array([as_float(demand.size) for demand in demands]),
            worth=np.array(model.worth)[self._demands],
            start=np.cumsum(hops) - hops,
            hops=hops,
            store=np.fromiter(chain.from_iterable(paths), np.uint32),
            stored=np.array([hops.sum()], np.int64),
        )

    def best(self) -> Packing:
        """Return the best solution of the last run."""
        return Packing(self._model, self._fixed + [(r, 1) for r in self._routes(self._best)])

    def _worth_of(self, value: int) -> float:
        """Return what the units that take part must be worth for a solution to have this value."""
        model = self._model
        rest = value - sum(model.demands[i].profit * x for (i, _), x in self._fixed)
        return float(min(rest / Fraction(model.heaviest), Fraction(10**300))) * (1 - 1e-12)

    def _routes(self, units: Units) -> list[Route]:
        model, served = self._model, np.flatnonzero(units.hops)
        hops = units.hops[served]
        resources = units.store[ranges(units.start[served], hops)]
        owners, edges = np.repeat(np.arange(len(served)), hops), resources < len(model.edges)
        demands = self._demands[served]
        return Columns.of_edges(model, demands, owners[edges], resources[edges]).routes()
