"""Filling a packing with shortest paths, one demand after another."""

from collections.abc import Iterable, Sequence
from math import inf
from random import Random

from outerpaths._graph.components import components
from outerpaths._search import tuning
from outerpaths._search.flow import is_one_flow
from outerpaths._search.heuristics.path_search import PathSearch
from outerpaths._search.machine.graphs import as_float
from outerpaths._search.packing import Packing
from outerpaths._search.stopping import first_grace


class Greedy(PathSearch):
    """Offers the incumbent every packing that it has filled."""

    def start(self) -> None:
        """Give the heaviest demands the shortest paths that have room. The seed breaks ties."""
        model, seed = self._model, self.settings.seed
        noise = Random(seed).random if seed else lambda: 0
        order = sorted(range(len(model.demands)), key=lambda i: (-model.worth[i], noise()))
        grace = first_grace(len(model.edges) + len(model.demands))
        work = tuning.GREEDY_ON_A_FLOW if is_one_flow(model) else inf
        costs = map(as_float, model.cost or [1] * len(model.edges))
        lengths = [cost + noise() / model.size for cost in costs] + [0.0] * model.nodes
        self.fill(self.criterion.incumbent.packing.copy(), order, lengths, grace, work)

    def fill(
        self,
        packing: Packing,
        order: Iterable[int],
        prices: Sequence[float],
        grace: float = tuning.GRACE,
        work: float = inf,
    ) -> None:
        """Give each demand in turn the cheapest paths that have room."""
        criterion = self.criterion
        if not criterion.expired(grace):
            order = [i for i in order if packing.wanted[i] and self._model.demands[i].matters]
            self._begin(packing, prices, len(order), work)
            self._fill(order, grace)
        criterion.incumbent.offer(packing)

    def _fill(self, order: list[int], grace: float) -> None:
        model, packing = self._model, self._packing
        part, wasted = [0] * model.size, 0
        for i in order:
            demand, shares = model.demands[i], any(packing.sharers[v] for v in model.ends_of(i))
            while packing.wanted[i] and (shares or part[demand.source] == part[demand.target]):
                if self._search.work > self._last_work or self.criterion.expired(grace):
                    return
                before, route = self._search.work, self._cheapest(i)
                if route is None or not packing.add(route, packing.wanted[i]):
                    wasted += self._search.work - before
                    break
                self._note(route)
            if packing.served(i) < demand.least:
                return
            if wasted > tuning.FAILED_WORK_PER_NODE * model.size:
                part, wasted = components(model.size, packing.open_edges()), 0
