"""Exact distances between many pairs of nodes (proofs/checker.md, "Distances").

Nodes are eliminated one by one, and shortcuts keep the distances between the rest. A shortest path
can then be taken to climb from both ends to nodes eliminated later, and to cross the core of nodes
that were never eliminated. A graph that is close to a tree has short climbs and no core. Where the
core is large, searches for just the targets of a source take the place of most searches through it.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from heapq import heappop, heappush
from itertools import combinations, compress

from ._budget import Budget, Forecast
from ._elimination import MAX_DEGREE, rank_nodes
from ._forest import components
from ._instance import Edge, undirected
from ._minors import Minor
from ._numbers import SHORT_BITS, STEPS_EARNED, longest
from ._targeted import Chooser

Reach = dict[int, int]  # the length of an arc, or of a way, to each of some nodes

REMEMBERED_BITS = 10**9  # of distances that are kept for later pairs


def capped_distances(
    n: int, edges: list[Edge], lengths: list[int], pairs: list[Edge], caps: list[int]
) -> list[int]:
    """Return min(cap, distance) for each pair, after contracting the edges of length 0."""
    part = components(n, compress(edges, (length == 0 for length in lengths))).part
    number = {node: index for index, node in enumerate(dict.fromkeys(part))}
    merged = [number[node] for node in part]
    kept = [(merged[a], merged[b]) for a, b in compress(edges, lengths)]
    forecast = Forecast(Budget(STEPS_EARNED * (len(kept) + len(pairs))), 1, len(pairs))
    distances = Distances(len(number), kept, [(merged[a], merged[b]) for a, b in pairs], forecast)
    return distances.capped([length for length in lengths if length], caps)


class _Memo(dict[int, Reach]):
    """The climb from each node, found when it is first needed. When full, it starts afresh."""

    def __init__(self, climb: Callable[[int], Reach], bits: int) -> None:
        self._climb = climb
        self._room = REMEMBERED_BITS // max(bits, SHORT_BITS)
        self._held = 0

    def __missing__(self, node: int) -> Reach:
        if self._held > self._room:
            self.clear()
            self._held = 0
        self[node] = self._climb(node)
        self._held += len(self[node])
        return self[node]


class Distances:
    """The distances between fixed pairs in a fixed graph, under one set of lengths after another.

    Inside, a node goes by its rank. The graph may have parallel edges and loops.
    """

    def __init__(self, n: int, edges: list[Edge], pairs: list[Edge], forecast: Forecast) -> None:
        rank, self._eliminated, self._shortcuts = rank_nodes(n, edges, forecast.beat, MAX_DEGREE)
        self._n, self._forecast = n, forecast
        self._edges = undirected((rank[a], rank[b]) for a, b in edges)
        self._sources = [rank[node] for node, _ in pairs]
        self._targets = [rank[node] for _, node in pairs]
        self._turns: Sequence[int] = range(len(pairs))
        self._has_core = self._eliminated < n
        if self._has_core:
            self._share_sources()

    def capped(self, lengths: list[int], caps: list[int]) -> list[int]:
        """Return min(cap, distance) for each pair. Lengths and caps are at least 0."""
        far = min(max(caps, default=0), sum(lengths) + 1)  # no way this long matters
        self._forecast.begin_round(self._n, len(self._edges), self._shortcuts, far.bit_length())

        upward = self._upward_arcs(lengths, far)
        widest = self._widest_caps(caps)
        climbs = _Memo(lambda node: self._search(upward, node, widest[node]), far.bit_length())
        spread: Callable[[int], Reach] = climbs.__getitem__
        if self._has_core:
            spread = self._through_core(upward, widest)
            if longest(caps) <= SHORT_BITS:  # targeted searches are not charged for long numbers
                spread = Chooser(self._graph, lengths, caps, spread, self._forecast).spread
            spread = lru_cache(maxsize=1)(spread)

        result = list(caps)
        for index in self._turns:
            source, target, best = self._sources[index], self._targets[index], caps[index]
            self._forecast.begin_pair()
            if source == target:
                best = 0
            if best > 0:
                there, back = spread(source), climbs[target]
                for node in back:
                    if node in there and there[node] + back[node] < best:
                        best = there[node] + back[node]
                self._forecast.count(len(back))
            result[index] = best
        return result

    @cached_property
    def _graph(self) -> Minor:
        pairs = zip(self._sources, self._targets, strict=True)
        return Minor(range(self._n), dict(enumerate(self._edges)), dict(enumerate(pairs)))

    def _widest_caps(self, caps: list[int]) -> list[int]:
        """Return for each node how far a search from it must go."""
        widest = [0] * self._n
        for ends in (self._sources, self._targets):
            for node, cap in zip(ends, caps, strict=True):
                if cap > widest[node]:
                    widest[node] = cap
        return widest

    def _share_sources(self) -> None:
        """One search of the core serves all the pairs of a source, so start at the busier end."""
        busy = Counter(self._sources + self._targets)
        for index, (source, target) in enumerate(zip(self._sources, self._targets, strict=True)):
            if busy[source] < busy[target]:
                self._sources[index], self._targets[index] = target, source
        self._turns = sorted(self._turns, key=self._sources.__getitem__)
        pairs_from = Counter(self._sources)  # the most first, so that no forecast is too high
        self._turns.sort(key=lambda index: pairs_from[self._sources[index]], reverse=True)

    def _upward_arcs(self, lengths: list[int], far: int) -> list[Reach]:
        """Give each node its arcs to higher ranks, with the shortcuts past eliminated nodes."""
        arcs: list[Reach] = [{} for _ in range(self._n)]
        for (a, b), length in zip(self._edges, lengths, strict=True):
            if a != b and length < arcs[a].get(b, far):
                arcs[a][b] = length
        for out in arcs[: self._eliminated]:
            if len(out) > 3:  # the others cost no more than reading the leaf did
                self._forecast.beat(len(out) ** 2)
            for (a, to_a), (b, to_b) in combinations(sorted(out.items()), 2):
                if to_a + to_b < arcs[a].get(b, far):
                    arcs[a][b] = to_a + to_b
        return arcs

    def _through_core(self, upward: list[Reach], widest: list[int]) -> Callable[[int], Reach]:
        """Take the core's arcs out of `upward`. Return a search that follows them, both ways."""
        arcs = list(upward)
        for a in reversed(range(self._eliminated, self._n)):
            upward[a] = {}
            for b, length in arcs[a].items():
                arcs[b][a] = length
        return lambda source: self._search(arcs, source, widest[source])

    def _search(self, arcs: list[Reach], source: int, cap: int) -> Reach:
        """Dijkstra's algorithm: the distances from `source` that are below `cap`."""
        distance, queue, steps = {source: 0}, [(0, source)], 0
        while queue:
            reached, node = heappop(queue)
            if reached == distance[node]:
                steps += len(arcs[node])
                for neighbour, length in arcs[node].items():
                    way = reached + length
                    if way < distance.get(neighbour, cap):
                        distance[neighbour] = way
                        heappush(queue, (way, neighbour))
        self._forecast.count(steps)
        return distance
