"""Paths in rounds, each of which keeps to the limits, and a quick way to place them all."""

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

from outerpaths._core.errors import InputError, StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.machine.graphs import Runner, as_float, graph_of
from outerpaths._search.machine.loops import shortest_path
from outerpaths._search.model import Model, Route
from outerpaths._search.settings import Settings

MOST_ROUNDS, MOST_ENTRIES = 100_000, 2_000_000  # the latter fill a certificate of about 200 MB


class Entry(NamedTuple):
    route: Route
    paths: int
    round: int = 0


class Timetable:
    """Like a `Packing` for each round, it takes no more than fits, whatever is proposed."""

    def __init__(self, model: Model, proposed: Iterable[Entry], stop: Stop = lambda: False) -> None:
        """What does not fit its round goes to the first later ones with room (first fit)."""
        self.entries: list[Entry] = []
        self.model = model
        # A path takes all of a node to pass through it, and so little to end there that all may.
        self._whole_node = 2 * sum(demand.paths for demand in model.demands)
        self._limits = [*model.capacity, *[self._whole_node] * model.nodes]
        self._loads = Counter[tuple[int, int]]()  # of a resource in a round
        self._lacking = Counter[tuple[int, int]]()  # a bit for rounds with no room for such a use
        for entry in proposed:
            if stop():
                raise StoppedError
            self._add(*entry)
        self.rounds = len({entry.round for entry in self.entries})

    def _add(self, route: Route, paths: int, first: int) -> None:
        uses, closed = self._uses(route), (1 << first) - 1
        for resource, use in uses:
            closed |= self._lacking[resource, use]
        while paths:
            number = (~closed & (closed + 1)).bit_length() - 1
            if number >= MOST_ROUNDS or len(self.entries) >= MOST_ENTRIES:
                raise InputError(
                    f"the routing found has more than {MOST_ROUNDS:,} rounds or {MOST_ENTRIES:,} "
                    "paths, which is too many to list in a certificate; give smaller counts"
                )
            rooms = [(self._limits[r] - self._loads[r, number]) // use for r, use in uses]
            fitted, bit = min([paths, *rooms]), 1 << number
            for (resource, use), room in zip(uses, rooms, strict=True):
                self._loads[resource, number] += fitted * use
                if room == fitted:
                    self._lacking[resource, use] |= bit
            if fitted:
                self.entries.append(Entry(route, fitted, number))
            paths, closed = paths - fitted, closed | bit

    def _uses(self, route: Route) -> list[tuple[int, int]]:
        on_edges, *on_nodes = self.model.uses(route)
        return [
            *((edge, on_edges[1]) for edge in on_edges[0]),
            *((node, self._whole_node) for nodes, _ in on_nodes for node in nodes),
            *((end, 1) for end in set(self.model.ends_of(route[0]))),
        ]


def first_timetables(model: Model, settings: Settings, stop: Stop) -> Iterator[Timetable]:
    """Fit the longest paths first. Then sweep across the graph, which is optimal on a line."""
    entries = list(_spread(model, settings, stop))
    demands, landmarks = model.demands, model.landmarks
    hops = landmarks[:: len(landmarks) // model.size]

    def bulk(entry: Entry) -> int:
        return len(entry.route[1]) * demands[entry.route[0]].size

    def nearer_end(entry: Entry) -> int:
        demand = demands[entry.route[0]]
        return min(hops[demand.source], hops[demand.target])

    yield Timetable(model, sorted(entries, key=bulk, reverse=True), stop)
    yield Timetable(model, sorted(entries, key=nearer_end), stop)


def _spread(model: Model, settings: Settings, stop: Stop) -> Iterator[Entry]:
    """Give each demand one route, on which a resource is the longer the more it carries."""
    # Floats would blur which sizes fit which edges, so they get the ranks of the capacities.
    ranked = sorted(set(model.capacity))
    ranks = [1.0 + bisect_left(ranked, limit) for limit in model.limits]
    search = Runner(shortest_path, graph_of(model, ranks), settings.work_before_compiling, stop)
    volume = sum(demand.paths * demand.size for demand in model.demands)
    limits = [*map(as_float, model.limits)]
    idle = tuning.IDLE_LOAD * as_float(volume // len(model.demands))
    lengths = array("d", (idle / limit for limit in limits))
    for i, demand in enumerate(model.demands):
        if stop():
            raise StoppedError
        source, rank = model.nodes + demand.source, 1.0 + bisect_left(ranked, demand.size)
        moves = demand.source != demand.target
        hops = search(lengths, source, demand.target, rank, inf, inf) if moves else 0
        route = model.route_over(i, map(int, search.graph.path[:hops]))
        for resources, use in model.uses(route):
            for resource in resources:
                lengths[resource] += as_float(demand.paths * use) / limits[resource]
        yield Entry(route, demand.paths)
