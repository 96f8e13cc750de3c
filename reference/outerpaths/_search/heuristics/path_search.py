"""One demand's cheapest path in the room that a packing leaves."""

from array import array
from collections.abc import Sequence
from functools import cached_property
from math import inf

from outerpaths._search import tuning
from outerpaths._search.machine.graphs import Runner, as_float, graph_of
from outerpaths._search.machine.loops import shortest_path
from outerpaths._search.machine.machine_code import loaded
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion


class PathSearch:
    """Takes up machine code, and then landmarks, once the searches so far show that they pay."""

    def __init__(self, criterion: StoppingCriterion, settings: Settings) -> None:
        self._model, self.criterion = criterion.incumbent.model, criterion
        self.settings = settings
        self._searches = 0
        self._work_on_meshes = 0  # of searches that were long and wide, less that of the others

    @cached_property
    def _search(self) -> Runner:
        def too_late() -> bool:  # to gain by loading machine code
            return self.criterion.clock.remaining() <= (0 if loaded() else tuning.LOADING_SECONDS)

        graph = graph_of(self._model, [0.0] * len(self._model.limits))
        return Runner(shortest_path, graph, self.settings.work_before_compiling, too_late)

    @property
    def work(self) -> int:
        return self._search.work

    @property
    def work_per_search(self) -> float:
        return self._search.work / self._searches if self._searches else 0

    @property
    def on_a_mesh(self) -> bool:
        return self._work_on_meshes > tuning.WORK_BEFORE_LANDMARKS * self._model.size

    def _begin(
        self, packing: Packing, prices: Sequence[float], searches: int, work: float = inf
    ) -> None:
        """Prepare for about so many searches in this packing, and at most so much work."""
        self._packing, self._lengths = packing, array("d", prices)
        self._to_come, self._last_work = searches, self._search.work + work
        on_edges = prices[: len(self._model.edges)]
        least = min(on_edges, default=0)
        even = least * len(on_edges) > tuning.EVEN_LENGTHS * sum(on_edges)
        # A hair more breaks the ties of a grid, where many ways are equally good.
        self._per_hop = least + min(least, 1) / (4 * self._model.size) if even else 0.0
        self._search.steer(self._model, 0)
        self._search.graph.room[:] = [*map(as_float, packing.room)]

    def _note(self, route: Route) -> None:
        """Bring the graph up to date with the room along a route."""
        room, (i, _) = self._search.graph.room, route
        for resources, _ in (*self._model.uses(route), (self._model.ends_of(i), 1)):
            for resource in resources:
                room[resource] = as_float(self._packing.room[resource])

    def _cheapest(self, i: int, limit: float = inf) -> Route | None:
        model, demand, search = self._model, self._model.demands[i], self._search
        if demand.source == demand.target:
            return i, ()
        if not self._packing.has_ends(i):
            return None
        source, size = model.nodes + demand.source, as_float(demand.size)
        arguments = self._lengths, source, demand.target, size, inf, limit
        self._foresee(arguments)
        before, hops = search.work, search(*arguments)
        if not hops:
            return None
        reached, long = search.work - before, hops > tuning.LONG_PATH * (2 if model.nodes else 1)
        if not self.on_a_mesh:  # once steered, searches are no longer wide
            wide = reached > tuning.WIDE_SEARCH * hops
            self._work_on_meshes += reached if long and wide else -reached
        return model.route_over(i, map(int, search.graph.path[:hops]))

    def _foresee(self, arguments: tuple[object, ...]) -> None:
        self._searches, self._to_come = self._searches + 1, self._to_come - 1
        search, each = self._search, self.work_per_search
        most = min(each * self._to_come, self._last_work - search.work)
        steers = self._per_hop and self.on_a_mesh and most > self.settings.work_before_compiling
        least = max(most / tuning.OVERESTIMATE, tuning.WORK_PER_SEARCH * self._to_come)
        search.expect(inf if steers else least, arguments)
        if steers:
            search.steer(self._model, self._per_hop)
            self._per_hop = 0.0
