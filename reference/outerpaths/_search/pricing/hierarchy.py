"""Shortest paths for all demands at once, on graphs with small separators.

Nodes are eliminated one by one, and the neighbours of each are joined by arcs. A node's
parent is the first of those neighbours to go, and the others are its ancestors too. Some
shortest path climbs along arcs from both ends to a common ancestor. The arcs do not depend
on the lengths, so new lengths cost only a few array operations for each level of this tree
(a customizable contraction hierarchy; Dibbelt, Strasser and Wagner).
"""

from heapq import heapify, heappop, heappush
from itertools import pairwise

import numpy as np

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._graph.forest import neighbours_of
from outerpaths._search import tuning
from outerpaths._search.columns import Columns
from outerpaths._search.model import Model
from outerpaths._search.variables import Integers, ranges

FAR = 2**61  # no path may be so long
_UP, _DOWN = 0, -1  # the first and the last lane of an arc
_NONE = -1  # in an array of nodes, lanes, edges or triangles


class TooWideError(Exception):
    """The graph's separators are too large for a hierarchy to pay."""


def _eliminate(model: Model, most_triangles: int, stop: Stop) -> dict[int, set[int]]:
    """Return the nodes in the order of their going, each with the neighbours it had then."""
    neighbours = list(map(set, neighbours_of(model.size, model.edges)))
    level = [0] * model.size  # preferring low nodes keeps the tree shallow, on a ring too

    def urgency(node: int) -> int:
        return 3 * len(neighbours[node]) + level[node]

    queue = [(urgency(node), node) for node in range(model.size)]
    heapify(queue)
    bags: dict[int, set[int]] = {}
    triangles = 0
    while queue:
        priority, node = heappop(queue)
        bag = neighbours[node]
        if node in bags or priority != urgency(node):
            continue
        if stop():
            raise StoppedError
        bags[node] = bag
        triangles += len(bag) * (len(bag) - 1) // 2
        # The bag is now a clique, and most of the nodes that are left will have larger ones.
        ahead = max(len(bag) // 3, (model.size - len(bags)) // 2) * len(bag) ** 2 // 2
        if triangles + ahead > most_triangles:
            raise TooWideError
        for other in bag:
            neighbours[other] |= bag
            neighbours[other] -= {node, other}
            level[other] = max(level[other], level[node] + 1)
            heappush(queue, (urgency(other), other))
    return bags


class Hierarchy:
    """Nodes are renumbered from the roots down, and arcs are sorted by their lower ends.

    An arc has a lane up and then a lane down. Unless the edges are directed, these are one lane.
    """

    def __init__(self, model: Model, most_triangles: int, stop: Stop) -> None:
        self._model, self._lanes = model, 1 + model.restrictions.directed
        bags = _eliminate(model, most_triangles // self._lanes, stop)
        depth = [0] * model.size
        for node in reversed(bags):
            depth[node] = 1 + max((depth[other] for other in bags[node]), default=-1)
        height = max(depth) + 1
        if self._lanes * height * max(model.size, len(model.demands)) > tuning.MOST_LABELS:
            raise TooWideError
        number = np.argsort(np.argsort(depth, kind="stable"))
        self._depth = np.sort(depth)
        self._levels = list(pairwise(np.searchsorted(self._depth, range(1, height + 1)).tolist()))

        arcs = number[np.array([(node, other) for node, bag in bags.items() for other in bag])]
        self._keys = np.sort(arcs[:, 0] * model.size + arcs[:, 1])
        self._low, self._high = np.divmod(self._keys, model.size)
        self._first_arc = np.searchsorted(self._low, np.arange(model.size + 1))
        tails, heads = number[np.array(model.edges)].T
        sides = np.where(tails > heads, 0, self._lanes - 1)
        self._edge_lanes = self._lane(self._arcs_between(tails, heads), sides)
        self._find_triangles()
        self._sources = number[[demand.source for demand in model.demands]]
        self._targets = number[[demand.target for demand in model.demands]]
        self._apart = self._find_apart(height)
        self.work = 600 * height + (len(self._left) + self._apart.size) // 8  # of `distances`

    def _arcs_between(self, a: Integers, b: Integers) -> Integers:
        keys: Integers = np.maximum(a, b) * self._model.size + np.minimum(a, b)
        return np.searchsorted(self._keys, keys)

    def _lane(self, arcs: Integers, sides: Integers) -> Integers:
        """Side 0 is the way up, and the last side is the way down."""
        return arcs * self._lanes + sides

    def _find_triangles(self) -> None:
        """Each two lanes at one node, `left` and `right`, are a way round the lane `across`."""
        arcs = np.arange(len(self._low))
        later = self._first_arc[self._low + 1] - arcs - 1
        left, right = np.repeat(arcs, later), ranges(arcs + 1, later)
        across = self._arcs_between(self._high[left], self._high[right])
        sides = np.arange(self._lanes)
        self._left = self._lane(left[:, None], sides).ravel()
        self._right = self._lane(right[:, None], sides[::-1]).ravel()
        self._across = self._lane(across[:, None], sides).ravel()
        self._first_triangle = self._lanes * np.searchsorted(left, self._first_arc)

    def _find_apart(self, height: int) -> Integers:
        """For each demand and depth: 0 if its ends have one ancestor there, or else FAR."""
        ancestors = np.full((self._model.size, height), _NONE, dtype=np.int32)
        ancestors[np.arange(self._model.size), self._depth] = np.arange(self._model.size)
        for depth, (start, end) in enumerate(self._levels, 1):
            parents = self._high[self._first_arc[start + 1 : end + 1] - 1]
            ancestors[start:end, :depth] = ancestors[parents, :depth]
        here, there = ancestors[self._sources], ancestors[self._targets]
        return np.where((here == there) & (here != _NONE), 0, FAR)

    def distances(self, lengths: Integers) -> Integers:
        """Return the exact distance between the ends of each demand, or FAR if it has no path."""
        self._lengths = lengths
        self._origins: tuple[Integers, Integers] | None = None
        self._span = span = np.full(len(self._low) * self._lanes, FAR)
        span[self._edge_lanes] = lengths
        for start, end in reversed(self._levels):
            level = slice(self._first_triangle[start], self._first_triangle[end])
            ways = span[self._left[level]] + span[self._right[level]]
            np.minimum.at(span, self._across[level], ways)

        # labels[v, _UP, d] is the length of the shortest climb from v to its ancestor at depth d,
        # and labels[v, _DOWN, d] that of the shortest descent.
        size, spans = self._model.size, span.reshape(-1, self._lanes, 1)
        self._labels = labels = np.full((size, self._lanes, len(self._levels) + 1), FAR)
        labels[np.arange(size), :, self._depth] = 0
        for depth, (start, end) in enumerate(self._levels, 1):
            firsts = self._first_arc[start : end + 1]
            level = slice(firsts[0], firsts[-1])
            climbs = labels[self._high[level], :, :depth] + spans[level]
            least = np.minimum.reduceat(climbs, firsts[:-1] - firsts[0])
            np.minimum(least, FAR, out=labels[start:end, :, :depth])
        through = labels[self._sources, _UP] + labels[self._targets, _DOWN] + self._apart
        self._summits = through.argmin(axis=1)
        shortest: Integers = through.min(axis=1, initial=FAR)
        return shortest

    def paths(self, demands: Integers) -> Columns:
        """Return shortest paths under the last lengths, which must have been positive."""
        owners, edges = self._unpack(*self._climb(demands))
        return Columns.of_edges(self._model, demands, owners, edges)

    def _climb(self, demands: Integers) -> tuple[Integers, Integers]:
        """Return the lanes between both ends and the summits, after their demands' places."""
        owners = np.tile(np.arange(len(demands)), 2)
        sides = np.repeat([0, self._lanes - 1], len(demands))
        nodes = np.append(self._sources[demands], self._targets[demands])
        summits = self._summits[demands]
        found = [(owners[:0], owners[:0])]
        while (below := self._depth[nodes] > summits[owners]).any():
            owners, sides, nodes = owners[below], sides[below], nodes[below]
            degrees = self._first_arc[nodes + 1] - self._first_arc[nodes]
            arcs = ranges(self._first_arc[nodes], degrees)
            side, summit = np.repeat(sides, degrees), np.repeat(summits[owners], degrees)
            lanes, rest = self._lane(arcs, side), self._labels[self._high[arcs], side, summit]
            tight = self._span[lanes] + rest == self._labels[self._low[arcs], side, summit]
            firsts = np.cumsum(degrees) - degrees
            chosen = np.maximum.reduceat(np.where(tight, lanes, _NONE), firsts)
            found.append((owners, chosen))
            nodes = self._high[chosen // self._lanes]
        return np.concatenate([o for o, _ in found]), np.concatenate([a for _, a in found])

    def _find_origins(self) -> tuple[Integers, Integers]:
        """Return the edge, and the triangle, that gave each lane its length, if any did."""
        span = self._span
        edge = np.full(len(span), _NONE)
        direct = np.flatnonzero(span[self._edge_lanes] == self._lengths)
        edge[self._edge_lanes[direct]] = direct
        triangle = np.full(len(span), _NONE)
        tight = np.flatnonzero(span[self._left] + span[self._right] == span[self._across])
        np.maximum.at(triangle, self._across[tight], tight)
        return edge, triangle

    def _unpack(self, owners: Integers, lanes: Integers) -> tuple[Integers, Integers]:
        """Replace each lane by the edges that gave it its length."""
        edge, triangle = self._origins = self._origins or self._find_origins()
        found = [(owners[:0], owners[:0])]
        while len(lanes):
            done = edge[lanes] != _NONE
            found.append((owners[done], edge[lanes[done]]))
            split = triangle[lanes[~done]]
            owners = np.tile(owners[~done], 2)
            lanes = np.append(self._left[split], self._right[split])
        return np.concatenate([o for o, _ in found]), np.concatenate([e for _, e in found])
