"""Requests that fit together, because each comes with a path that has room for it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from random import Random
from typing import NamedTuple

from outerpaths._core.network import Network, Request, edge
from outerpaths._graph.embedding import outerplanar_order
from outerpaths.strategies._amounts import chance
from outerpaths.strategies._requests import RequestScope, wishes


class Routed(NamedTuple):
    """A network and, if its requests are to fit, the inner nodes of a path for each."""

    network: Network
    inner: Sequence[Sequence[int]] = ()


class _Leftover:
    """What the paths so far have left of a network."""

    def __init__(self, network: Network, scope: RequestScope, crossing: bool) -> None:
        self._scope, self._crossing = scope, crossing
        self.spare = scope.restrictions.neighbours(network)
        self._drawn = set(network.capacity)  # G + H
        self._ends, self._inner = set[int](), set[int]()

    def take(self, path: list[int], wanted: int | None) -> int:
        """Route as many of the wanted units as may go on the path, and return their number."""
        rules = self._scope.restrictions
        room = min((self.spare[a].get(b, 0) for a, b in pairwise(path)), default=0)
        if not room or self._bars(path):
            return 0
        if rules.node_disjoint and not rules.unsplittable and len(path) > 2:
            room = 1
        units = min(room, wanted or room)
        for a, b in pairwise(path):
            self.spare[a][b] -= units
            if not rules.directed:
                self.spare[b][a] -= units
        self._drawn.add(edge(path[0], path[-1]))
        self._ends.update((path[0], path[-1]))
        self._inner.update(path[1:-1])
        return units

    def _bars(self, path: list[int]) -> bool:
        if self._scope.distinct_ends and self._ends & {path[0], path[-1]}:
            return True
        shared = self._inner & {*path} or self._ends & {*path[1:-1]}
        if self._scope.restrictions.node_disjoint and shared:
            return True
        drawn = self._drawn | {edge(path[0], path[-1])}
        return not self._crossing and outerplanar_order(len(self.spare), drawn) is None


def routed(random: Random, network: Network, scope: RequestScope, *, crossing: bool) -> Routed:
    """Draw paths in the capacity that is left, and ask for exactly those."""
    room, requests, inner = _Leftover(network, scope, crossing), [], []
    for weight, count in wishes(random, scope):
        path = _walk(random, room.spare)
        wanted = scope.max_count if chance(random, 2) else count  # often enough to fill an edge
        while path and not (units := room.take(path, wanted)):
            path.pop()
        if path:
            requests.append(Request(path[0], path[-1], weight, units))
            inner.append(path[1:-1])
    return Routed(replace(network, requests=requests), inner)


def _walk(random: Random, spare: Sequence[dict[int, int]]) -> list[int]:
    """Take some random steps, for as long as they lead to a new node."""
    starts = [node for node, steps in enumerate(spare) if any(steps.values())]
    if not starts:
        return []
    path = [random.choice(starts)]
    for _ in range(random.randint(1, len(spare))):
        if onward := [node for node, left in spare[path[-1]].items() if left and node not in path]:
            path.append(random.choice(onward))
    return path


def what_fits(example: Routed, scope: RequestScope, *, crossing: bool) -> Network:
    """Lower each count to what the request's path has room for, and drop it if that is nothing."""
    room, requests = _Leftover(example.network, scope, crossing), []
    for r, inner in zip(example.network.requests, example.inner, strict=True):
        path = list(dict.fromkeys([r.source, *inner, r.target]))
        if path[-1] == r.target and (units := room.take(path, r.count)):
            requests.append(replace(r, count=units))
    return replace(example.network, requests=requests)
