"""The least length of a path of each request in a leaf (proofs/checker.md, "Pricing")."""

from collections.abc import Iterable
from heapq import heappop, heappush
from typing import NamedTuple

from ._box import Box
from ._distances import BITS_IN_A_STEP, Distances
from ._numbers import limit
from ._variables import Variables


class Lengths(NamedTuple):
    """A leaf's lengths; what is missing is 0."""

    edges: dict[int, int]  # of z, by the edge's position
    nodes: dict[int, int]  # of p, by node
    extras: dict[int, dict[int, int]]  # of x, by request and then by the edge's position

    def of(self, variables: Variables, request: int, edge: int) -> int:
        """Return the length of an edge for a request."""
        length = variables.sizes[request] * self.edges.get(edge, 0)
        length += self.extras.get(request, {}).get(edge, 0)
        inner = [node for node in variables.edges[edge] if node not in variables.ends[request]]
        return length + sum(self.nodes.get(node, 0) for node in inner)

    def beyond_any_path(self, variables: Variables, requests: Iterable[int]) -> int:
        """Return more than the length of any simple path of these requests."""
        size = max((variables.sizes[request] for request in requests), default=0)
        extras = sum(sum(map(abs, extra.values())) for extra in self.extras.values())
        return size * sum(self.edges.values()) + 2 * sum(self.nodes.values()) + extras + 1


class Pricing:
    """The distances in all the leaves of one proof."""

    def __init__(self, variables: Variables, leaves: int, earned: int) -> None:
        self._variables = variables
        self._p_of = {node: p for p, node in enumerate(variables.nodes, variables.first_p)}
        self._steps, self._earned = 0, earned
        self._shared = None
        if not variables.restrictions:
            ends = variables.instance.ends
            sources, targets = [a for a, _ in ends], [b for _, b in ends]
            n = len(variables.instance.ids)
            self._shared = Distances(n, variables.edges, sources, targets, rounds=leaves)

    def distances(self, lengths: Lengths, caps: dict[int, int], box: Box) -> dict[int, int]:
        """Return min(cap, distance) for each request in `caps`; the cap if it is blocked."""
        variables, found = self._variables, {}
        if self._shared is not None and 4 * len(caps) >= min(variables.first_z, 40):
            plain = {r for r in caps if r not in lengths.extras and not box.open_arcs.get(r)}
            all_caps = [caps[r] if r in plain else 0 for r in range(variables.first_z)]
            along = [lengths.edges.get(edge, 0) for edge in range(len(variables.edges))]
            shared = self._shared.capped(along, all_caps)
            found = {r: shared[r] for r in plain}
        for request, cap in caps.items():
            if request not in found:
                found[request] = self._search(request, lengths, cap, box)
        return found

    def _search(self, request: int, lengths: Lengths, cap: int, box: Box) -> int:
        """Dijkstra's algorithm, under the request's own lengths and on its own arcs."""
        variables = self._variables
        source, target = variables.ends[request]
        if any(end in self._p_of and box.low[self._p_of[end]] > 0 for end in (source, target)):
            return cap
        size, capacities, arcs = variables.sizes[request], variables.capacities, variables.arcs
        extra, own_arcs = lengths.extras.get(request, {}), box.open_arcs.get(request, {})
        along, at = lengths.edges.get, lengths.nodes.get
        distance, queue, steps, result = {source: 0}, [(0, source)], 1, cap
        while queue:
            reached, node = heappop(queue)
            if node == target:
                result = reached
                break
            if reached == distance[node]:
                leaving = reached + (at(node, 0) if node != source else 0)
                steps += len(arcs[node])
                for head, edge in own_arcs.get(node, arcs[node]):
                    way = leaving + size * along(edge, 0) + extra.get(edge, 0)
                    if head != target and head != source:
                        way += at(head, 0)
                    if way < distance.get(head, cap) and capacities[edge] >= size:
                        distance[head] = way
                        heappush(queue, (way, head))
        self._steps += steps * (1 + cap.bit_length() // BITS_IN_A_STEP)
        limit("steps to find distances", self._steps, self._earned)
        return result
