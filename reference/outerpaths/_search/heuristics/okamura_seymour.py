"""Okamura and Seymour's theorem (1981) on an outerplanar graph, as an algorithm.

If capacities and demands have an even sum at each node, and no cut has more demand than
capacity, then the demands can be routed on whole paths.

Join the neighbours on the circle by edges of capacity 0. Some node v now has only two
neighbours, a and b. Sort the units that end at v by how far their other ends lie in a's
direction; move the first α of them to a and the others to b. What both edges then have left
becomes capacity between a and b, and v is gone. Every α keeps the parity. Each cut bounds α
from both sides, and by the theorem some α suits them all. Units move in bundles, so the work
does not depend on the size of the numbers.
"""

from collections import OrderedDict, deque
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from outerpaths._core.claims import Flow
from outerpaths._core.errors import StoppedError
from outerpaths._core.network import Edge, Request
from outerpaths._core.threads import Stop
from outerpaths._paper.routes import join, without_loops

_Stock = deque[tuple[list[int], int]]  # the paths that an edge stands for, with their units
_Chord = tuple[int, int, int]  # two ends, and a capacity or the negative of a demand


class _Bundle(NamedTuple):
    """Units of one request that have come the same way: a walk from each of its ends."""

    request: int
    near: list[int]
    far: list[int]
    units: int


def route_on_circle(
    order: Sequence[int],
    capacity: Mapping[Edge, int],
    requests: Sequence[Request[int]],
    stop: Stop,
) -> list[Flow] | None:
    """Route every request in full, or return None; under the theorem's conditions, never None.

    No edges may cross when the nodes stand on a circle in `order`.
    """
    circle = _Remainder(order, capacity, requests)
    ears = OrderedDict.fromkeys(v for v, edges in circle.stock.items() if len(edges) <= 2)
    while len(circle.stock) > 1:
        if stop():
            raise StoppedError
        v, _ = ears.popitem(last=False)
        neighbours = list(circle.stock[v])
        if not circle.remove(v):
            return None
        for other in neighbours:
            if len(circle.stock[other]) <= 2:
                ears[other] = None
                ears.move_to_end(other)  # so that paths double in length, and are seldom copied
    flows = []
    for request, near, far, units in circle.arrived:
        nodes = [order[v] for v in without_loops(near + far[::-1])]
        flows.append(
            Flow(request, nodes if nodes[0] == requests[request].source else nodes[::-1], units)
        )
    return flows


def _units(stock: _Stock) -> int:
    return sum(units for _, units in stock)


class _Remainder:
    """What is left of the instance. Nodes are known by their places on the circle."""

    def __init__(
        self, order: Sequence[int], capacity: Mapping[Edge, int], requests: Sequence[Request[int]]
    ) -> None:
        self._size = size = len(order)
        place = {node: v for v, node in enumerate(order)}
        self.stock: dict[int, dict[int, _Stock]] = {v: {} for v in range(size)}
        self.arrived: list[_Bundle] = []
        self._waiting: list[dict[int, list[_Bundle]]] = [{} for _ in range(size)]  # by both ends
        self._present = np.ones(size, dtype=bool)
        self._fresh: list[_Chord] = []
        for v in range(size):
            self._supply(v, (v + 1) % size, [])
        for (a, b), units in capacity.items():
            if units:
                self._supply(place[a], place[b], [([place[a], place[b]], units)])
        for i, request in enumerate(requests):
            if request.count:
                self._wait(
                    _Bundle(i, [place[request.source]], [place[request.target]], request.count)
                )
        small = sum(abs(units) for _, _, units in self._fresh) < 2**60
        self._dtype = np.dtype(np.int64 if small else object)
        self._ends = np.zeros((0, 2), dtype=np.int64)
        self._weights = np.zeros(0, dtype=self._dtype)

    def _supply(self, a: int, b: int, paths: list[tuple[list[int], int]]) -> None:
        stock = self.stock[b][a] = self.stock[a].setdefault(b, deque())
        stock += paths
        self._fresh += [(a, b, units) for _, units in paths]

    def _wait(self, bundle: _Bundle) -> None:
        a, b = bundle.near[-1], bundle.far[-1]
        if a == b:
            self.arrived.append(bundle)
        else:
            bundles = self._waiting[b][a] = self._waiting[a].setdefault(b, [])
            bundles.append(bundle)
            self._fresh.append((a, b, -bundle.units))

    def remove(self, v: int) -> bool:
        """Take away a node that has at most two neighbours; return whether the cuts allow it."""

        def way(other: int) -> int:
            return (other - v) % self._size

        edges, self._present[v] = self.stock.pop(v), False
        a, b = min(edges, key=way), max(edges, key=way)
        to_a, to_b = self.stock[a].pop(v), self.stock[b].pop(v, deque())
        bundles = [
            bundle if bundle.near[-1] == v else bundle._replace(near=bundle.far, far=bundle.near)
            for other in sorted(self._waiting[v], key=way)
            for bundle in self._waiting[other].pop(v)
        ]
        u_a, u_b, demand = _units(to_a), _units(to_b), sum(bundle.units for bundle in bundles)
        least, most = max(0, demand - u_b), min(demand, u_a)
        if least < most:
            low, high = self._range_of_alpha(v, slice(way(a), way(b)), bundles, u_a, u_b)
            least, most = max(least, low), min(most, high)
        if least > most:
            return False
        alpha = min(max((u_a - u_b + demand) // 2, least), most)  # evens out the room, if it may
        for bundle in bundles:
            first = min(alpha, bundle.units)
            alpha -= first
            for stock, units in (to_a, first), (to_b, bundle.units - first):
                for path, sent in join(v, [stock], units):
                    self._wait(bundle._replace(near=bundle.near + path[1:], units=sent))
        if a != b:
            self._supply(a, b, join(a, [to_a, to_b], min(_units(to_a), _units(to_b))))
        return True

    def _range_of_alpha(
        self, v: int, gaps: slice, bundles: Sequence[_Bundle], u_a: int, u_b: int
    ) -> tuple[int, int]:
        """Consider the cuts that enter the circle at v and leave it through one of these gaps.

        If d units go to a's side of such a cut, then |α − d| units start on the wrong side and
        cross it twice. They must fit in the surplus that the cut has with v on their side.
        """
        self._update_chords()
        ways = (self._ends - v) % self._size
        steps = np.zeros(self._size, dtype=self._dtype)
        np.add.at(steps, np.minimum(ways[:, 0], ways[:, 1]), self._weights)
        np.subtract.at(steps, np.maximum(ways[:, 0], ways[:, 1]), self._weights)
        ending = np.zeros(self._size, dtype=self._dtype)
        for bundle in bundles:
            ending[(bundle.far[-1] - v) % self._size] += bundle.units
        others, d = np.cumsum(steps)[gaps], np.cumsum(ending)[gaps]
        with_a, with_b = others + u_b - (ending.sum() - d), others + u_a - d
        return int((d - with_a // 2).max()), int((d + with_b // 2).min())

    def _update_chords(self) -> None:
        """Take in the fresh chords, and drop those at nodes that are gone."""
        fresh, self._fresh = self._fresh, []
        ends = np.array([(a, b) for a, b, _ in fresh], dtype=np.int64).reshape(-1, 2)
        ends = np.concatenate([self._ends, ends])
        weights = np.append(self._weights, np.array([w for _, _, w in fresh], dtype=self._dtype))
        kept = self._present[ends[:, 0]] & self._present[ends[:, 1]]
        self._ends, self._weights = ends[kept], weights[kept]
