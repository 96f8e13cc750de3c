"""Shortest paths that have room: for filling a packing, and for shortening one."""

from array import array
from collections.abc import Iterable, Sequence
from functools import cached_property
from math import inf
from random import Random

from outerpaths._core.threads import Stop
from outerpaths._graph.components import components
from outerpaths._search import tuning
from outerpaths._search.flow import is_one_flow
from outerpaths._search.machine.graphs import Runner, as_float, graph_of
from outerpaths._search.machine.loops import shortest_path
from outerpaths._search.machine.machine_code import loaded
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion, first_grace

_TIE = 0.5  # what the hops of any path may add to its cost, which is a whole number


class Greedy:
    """Offers the incumbent every packing that it has filled."""

    def __init__(self, criterion: StoppingCriterion, settings: Settings) -> None:
        self._model, self._criterion = criterion.incumbent.model, criterion
        self._settings = settings
        self._per_hop = 0.0  # what the present lengths let a search count on, until it does
        self._wide_work = self._searches = self._to_come = 0
        self._most_profit: dict[int, int] = {}  # of a path of each demand, where that is known

    @cached_property
    def _search(self) -> Runner:
        graph = graph_of(self._model, [0.0] * len(self._model.limits))
        return Runner(shortest_path, graph, self._settings.work_before_compiling, self._too_late)

    @property
    def work_per_search(self) -> float:
        return self._search.work / (self._searches + 4) if self._searches else 0

    def _too_late(self) -> bool:
        """Return whether greedy now gets further without loading machine code."""
        return self._criterion.clock.remaining() <= (0 if loaded() else tuning.LOADING_SECONDS)

    def start(self) -> None:
        """Give the heaviest demands the shortest paths that have room. The seed breaks ties."""
        model, seed = self._model, self._settings.seed
        if sum(demand.paths for demand in model.demands) > tuning.FEW_PATHS and is_one_flow(model):
            return
        noise = Random(seed).random if seed else lambda: 0
        order = sorted(range(len(model.demands)), key=lambda i: (-model.worth[i], noise()))
        grace = first_grace(len(model.edges) + len(model.demands))
        lengths = [1 + noise() / model.size for _ in model.edges] + [0.0] * model.nodes
        self.fill(self._criterion.incumbent.packing.copy(), order, lengths, grace)

    def fill(
        self,
        packing: Packing,
        order: Iterable[int],
        prices: Sequence[float],
        grace: float = tuning.GRACE,
    ) -> None:
        """Give each demand in turn the cheapest paths that have room."""
        criterion = self._criterion
        if not criterion.expired(grace):
            order = [i for i in order if packing.wanted[i] and self._model.demands[i].matters]
            lengths = self._prepare(packing, prices, len(order))
            self._fill(packing, order, lengths, lambda: criterion.expired(grace))
        criterion.incumbent.offer(packing)

    def _fill(
        self, packing: Packing, order: list[int], lengths: "array[float]", stop: Stop
    ) -> None:
        model = self._model
        part, wasted = [0] * model.size, 0
        for i in order:
            demand = model.demands[i]
            apart = part[demand.source] != part[demand.target]
            while packing.wanted[i] and (
                not apart or any(packing.sharers[v] for v in model.ends_of(i))
            ):
                if stop():
                    return
                before = self._search.work
                route = self._cheapest(packing, i, lengths, inf)
                if route is None or not packing.add(route, packing.wanted[i]):
                    wasted += self._search.work - before
                    break
                self._note(packing, route)
            if wasted > tuning.FAILED_WORK_PER_NODE * model.size:
                part, wasted = components(model.size, packing.open_edges()), 0

    def shorten(self, packing: Packing, work: float) -> None:
        """Move paths to cheaper ones with room, until none can move alone or the work is done."""
        model, shortest = self._model, min(self._model.cost)
        lengths, moved = self._prepare(packing, self._costs, len(packing.amounts)), True
        work += self._search.work
        while moved:
            moved = False
            for route in sorted(packing.amounts, key=model.profit_of):
                if self._search.work > work or self._criterion.clock.expired():
                    return
                if model.profit_of(route) < self._most_profit.get(route[0], -shortest):
                    moved |= self._move(packing, route, lengths)

    def _move(self, packing: Packing, route: Route, lengths: "array[float]") -> bool:
        (i, path), profit_of = route, self._model.profit_of
        amount = left = packing.amounts[route]
        limit = sum(map(lengths.__getitem__, path)) - _TIE / self._model.size / 2
        packing.remove(route, amount)
        self._note(packing, route)
        while left and (other := self._cheapest(packing, i, lengths, limit)):
            gains = (profit_of(other), len(path)) > (profit_of(route), len(other[1]))
            if not (gains and (added := packing.add(other, left))):
                break
            self._note(packing, other)
            left -= added
        packing.add(route, left)
        self._note(packing, route)
        return left < amount

    def alone(self) -> list[Route]:
        """Return the route that each demand would take if no other stood in its way."""
        empty, routes = Packing(self._model), []
        lengths = self._prepare(empty, self._costs, len(self._model.demands))
        for i in range(len(self._model.demands)):
            self._criterion.check_time()
            if route := self._cheapest(empty, i, lengths, inf):
                routes.append(route)
                self._most_profit[i] = self._model.profit_of(route)
        return routes

    @cached_property
    def _costs(self) -> list[float]:
        """Of two paths that cost the same, the one with fewer hops is shorter."""
        model = self._model
        return [as_float(cost) + _TIE / model.size for cost in model.cost] + [0.0] * model.nodes

    def _prepare(self, packing: Packing, prices: Sequence[float], searches: int) -> "array[float]":
        lengths, self._to_come = array("d", prices), searches
        on_edges = prices[: len(self._model.edges)]
        least = min(on_edges, default=0)
        # A hair more breaks the ties of a grid, where many ways are equally good.
        even = least * len(on_edges) > tuning.EVEN_LENGTHS * sum(on_edges)
        self._per_hop = least * (1 + 1 / (4 * self._model.size)) if even else 0.0
        self._search.steer(self._model, 0)
        self._search.graph.room[:] = [*map(as_float, packing.room)]
        return lengths

    def _note(self, packing: Packing, route: Route) -> None:
        """Bring the graph up to date with the room along a route."""
        room, (i, _) = self._search.graph.room, route
        for resources, _ in (*self._model.uses(route), (self._model.ends_of(i), 1)):
            for resource in resources:
                room[resource] = as_float(packing.room[resource])

    def _cheapest(
        self, packing: Packing, i: int, lengths: "array[float]", limit: float
    ) -> Route | None:
        model, demand = self._model, self._model.demands[i]
        if demand.source == demand.target:
            return i, ()
        if not packing.has_ends(i):
            return None
        source, size = model.nodes + demand.source, as_float(demand.size)
        arguments = lengths, source, demand.target, size, inf, limit
        self._to_come -= 1
        foreseen = max(tuning.WORK_PER_SEARCH, self.work_per_search) * self._to_come
        steers = self._per_hop and self._wide_work > tuning.WORK_BEFORE_LANDMARKS * model.size
        self._search.expect(inf if steers else foreseen, arguments)
        if steers:
            self._search.steer(model, self._per_hop)
            self._per_hop = 0.0
        before, self._searches = self._search.work, self._searches + 1
        hops = self._search(*arguments)
        reached = self._search.work - before
        if (
            hops > tuning.LONG_PATH * (2 if model.nodes else 1)
            and reached > tuning.WIDE_SEARCH * hops
        ):
            self._wide_work += reached
        return model.route_over(i, map(int, self._search.graph.path[:hops])) if hops else None
