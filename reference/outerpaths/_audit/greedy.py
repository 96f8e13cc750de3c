"""Solutions under restrictions, on an instance of any size: shortest paths, one after another."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from random import Random

from outerpaths._core.claims import Flow, Routing, routing_of
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Restrictions

_ROUNDS = 20  # for each request; fewer where there are few
_TORN_OUT = 3  # requests at a time


def improved(
    network: Network, restrictions: Restrictions, start: Routing, enough: Callable[[Number], bool]
) -> Routing:
    """Return `start`, or a better routing: tear a few requests out, and fill the room again."""
    asked, random, best = network.requests, Random(0), start
    size = [request.count if restrictions.unsplittable else 1 for request in asked]
    order = sorted(range(len(asked)), key=lambda i: -asked[i].weight * size[i])

    def filled(kept: Iterable[Flow], order: Sequence[int]) -> Routing:
        room = _Leftover(network, restrictions, kept)
        for i in order:
            if not enough(best.value):
                room.fill(i)
        return routing_of(asked, room.paths, start.problem)

    current = max(filled(start.paths, order), filled([], order), key=lambda found: found.value)
    for _ in range(min(_ROUNDS, len(asked) // 4) * len(asked) + 1):
        best = max(best, current, key=lambda found: found.value)
        if enough(best.value) or not current.paths:
            break
        out = {flow.request for flow in random.choices(current.paths, k=_TORN_OUT)}
        later = sorted(order, key=lambda i: (i in out, random.random() > 0.2))
        other = filled((flow for flow in current.paths if flow.request not in out), later)
        current = max(other, current, key=lambda found: found.value)
    return best


class _Leftover:
    """What some paths leave for others."""

    def __init__(self, network: Network, restrictions: Restrictions, paths: Iterable[Flow]) -> None:
        self._asked, self._restrictions = network.requests, restrictions
        self._spare: Sequence[dict[int, Number]] = [{**n} for n in restrictions.neighbours(network)]
        self._wanted: list[Number] = [request.count for request in network.requests]
        self._touched: set[int] = set()  # these two stay empty unless paths must be node-disjoint
        self._inner: set[int] = set()
        self.paths: list[Flow] = []
        for path in paths:
            self._take(path)

    def fill(self, i: int) -> None:
        request, apart = self._asked[i], self._restrictions.node_disjoint
        least = request.count if self._restrictions.unsplittable else 1
        if not request.weight or self._inner & {request.source, request.target}:
            return
        while self._wanted[i] and (nodes := self._shortest(request.source, request.target, least)):
            spare = (self._spare[a][b] // 1 for a, b in pairwise(nodes))
            self._take(
                Flow(
                    i, nodes, least if apart and len(nodes) > 2 else min([self._wanted[i], *spare])
                )
            )

    def _take(self, path: Flow) -> None:
        self.paths.append(path)
        self._wanted[path.request] -= path.amount
        for a, b in pairwise(path.nodes):
            self._spare[a][b] -= path.amount
            if not self._restrictions.directed:
                self._spare[b][a] -= path.amount
        if self._restrictions.node_disjoint:
            self._touched |= {*path.nodes}
            self._inner |= {*path.nodes} - {path.nodes[0], path.nodes[-1]}

    def _shortest(self, source: int, target: int, least: int) -> list[int]:
        before, reached = {source: source}, [source]
        for a in reached:
            if a == target:
                nodes = [a]
                while nodes[-1] != source:
                    nodes.append(before[nodes[-1]])
                return nodes[::-1]
            for b, spare in self._spare[a].items():
                if spare >= least and b not in before and (b == target or b not in self._touched):
                    before[b] = a
                    reached.append(b)
        return []
