"""Filling a packing with shortest paths, one demand after another."""

from array import array
from collections.abc import Iterable, Sequence
from math import inf
from random import Random

from outerpaths._core.threads import Stop
from outerpaths._graph.components import components
from outerpaths._search.machine.graphs import WORK_PER_SEARCH, Runner, as_float, graph_of
from outerpaths._search.machine.loops import shortest_path
from outerpaths._search.model import EdgeSet, Model
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import GRACE, StoppingCriterion, first_grace

_LOADING_SECONDS = 0.5  # of numba; with less time left, greedy gets further without it
_FAILED_WORK_PER_NODE = 3  # what finding the components costs


class Greedy:
    """Offers the incumbent every packing that it has filled."""

    def __init__(self, model: Model, criterion: StoppingCriterion, settings: Settings) -> None:
        self._model, self._criterion, self._seed = model, criterion, settings.seed
        graph = graph_of(model, [0.0] * len(model.edges))
        self._search = Runner(shortest_path, graph, settings.work_before_compiling)

    @property
    def work(self) -> int:
        return self._search.work

    def start(self) -> None:
        """Give the heaviest demands the shortest paths that have room. The seed breaks ties."""
        model, noise = self._model, Random(self._seed).random if self._seed else lambda: 0
        order = sorted(range(len(model.demands)), key=lambda i: (-model.worth[i], noise()))
        grace = first_grace(len(model.edges) + len(model.demands))
        lengths = [1 + noise() / model.size for _ in model.edges]
        self.fill(self._criterion.incumbent.packing.copy(), order, lengths, grace)

    def fill(
        self, packing: Packing, order: Iterable[int], prices: Sequence[float], grace: float = GRACE
    ) -> None:
        """Give each demand in turn the cheapest paths that have room."""
        criterion = self._criterion
        if not criterion.expired(grace):
            order = [i for i in order if packing.wanted[i] and self._model.demands[i].profit]
            lengths = array("d", prices)
            example = lengths, 0, 0, 0.0, 0.0, 0.0
            if criterion.clock.remaining() > _LOADING_SECONDS:
                self._search.expect(WORK_PER_SEARCH * len(order), example, criterion.expired)
            self._fill(packing, order, lengths, lambda: criterion.expired(grace))
        criterion.incumbent.offer(packing)

    def _fill(
        self, packing: Packing, order: list[int], lengths: "array[float]", stop: Stop
    ) -> None:
        model, room = self._model, self._search.graph.room
        room[:] = [
            *map(as_float, packing.room),
            *(v not in packing.touched for v in range(model.size)),
        ]
        part, wasted = [0] * model.size, 0
        for i in order:
            demand = model.demands[i]
            while packing.wanted[i] and part[demand.source] == part[demand.target]:
                if stop():
                    return
                before = self.work
                path = self._path(packing, i, lengths)
                if path is None or not packing.add((i, path), packing.wanted[i]):
                    wasted += self.work - before
                    break
                for e in path:
                    room[e] = as_float(packing.room[e])
                if model.restrictions.node_disjoint:
                    for node in model.nodes_of((i, path)):
                        room[len(model.edges) + node] = 0
            if wasted > _FAILED_WORK_PER_NODE * model.size:
                open_edges = (key for key, u in zip(model.edges, packing.room, strict=True) if u)
                part, wasted = components(model.size, open_edges), 0

    def _path(self, packing: Packing, i: int, lengths: "array[float]") -> EdgeSet | None:
        demand = self._model.demands[i]
        source, target = demand.source, demand.target
        if source == target:
            return ()
        if source in packing.inner or target in packing.inner:
            return None
        hops = self._search(lengths, source, target, as_float(demand.size), inf, inf)
        return tuple(sorted(map(int, self._search.graph.path[:hops]))) or None
