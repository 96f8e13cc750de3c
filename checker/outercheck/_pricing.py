"""The least length of a path of each request in a leaf (proofs/checker.md, "Pricing")."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from heapq import heappop, heappush
from typing import NamedTuple

from ._box import Box
from ._budget import Budget, Forecast, step_cost
from ._distances import Distances
from ._minors import Minor
from ._variables import Variables


class Lengths(NamedTuple):
    """A leaf's lengths; what is missing is 0."""

    edges: dict[int, int]  # of z, by the edge's position
    nodes: dict[int, int]  # of p, by node
    extras: dict[int, dict[int, int]]  # of x, by request and then by the edge's position

    def of(self, variables: Variables, request: int, edge: int) -> int:
        """Return the length of an edge for a request."""
        length = variables.sizes[request] * self.edges.get(edge, 0) + self.extras[request][edge]
        ends = variables.instance.ends[request]
        return length + sum(self.nodes.get(v, 0) for v in variables.edges[edge] if v not in ends)

    def beyond_any_path(self, variables: Variables, requests: Iterable[int]) -> int:
        """Return more than the length of any simple path of these requests."""
        size = max((variables.sizes[request] for request in requests), default=0)
        extras = sum(sum(map(abs, extra.values())) for extra in self.extras.values())
        return size * sum(self.edges.values()) + 2 * sum(self.nodes.values()) + extras + 1


class Pricing:
    """The distances in one graph, leaf after leaf."""

    def __init__(self, box: Box, graph: Minor, leaves: int, budget: Budget) -> None:
        self._box, self._variables, self._graph, self._budget = box, box.variables, graph, budget
        self.forecast = Forecast(budget, leaves, len(graph.requests))
        # Each leaf's lengths and caps are written out in full. In format 2 the file has done so.
        if box.variables.format == 3 and not box.variables.restrictions:
            budget.spend(leaves * (len(graph.edges) + len(graph.requests)))

    def distances(self, lengths: Lengths, caps: dict[int, int]) -> dict[int, int]:
        """Return min(cap, distance) for each request in `caps`; for a blocked one, its cap."""
        variables, box = self._variables, self._box
        common = dict(caps)  # of the requests that have no lengths or forks of their own
        found = {r: common.pop(r) for r in caps if variables.p_of and box.passes_an_end_of(r)}
        for request in (common.keys() & lengths.extras.keys()) | (common.keys() & box.forks.keys()):
            found |= self._search(lengths, {request: common.pop(request)})
        if not variables.restrictions:
            return self._all_at_once(lengths, common) | found if common else found
        self._budget.spend(len(caps))
        alike: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
        for request, cap in common.items():
            alike[self._graph.requests[request][0], variables.sizes[request]][request] = cap
        for group in alike.values():
            found |= self._search(lengths, group)
        return found

    def _all_at_once(self, lengths: Lengths, caps: dict[int, int]) -> dict[int, int]:
        """Without restrictions, these requests share one graph. Any other gets the cap 0."""
        along = [lengths.edges.get(edge, 0) for edge in self._graph.edges]
        all_caps = [caps.get(request, 0) for request in self._graph.requests]
        return dict(
            zip(self._graph.requests, self._undirected.capped(along, all_caps), strict=True)
        )

    @cached_property
    def _undirected(self) -> Distances:
        edges, pairs = self._graph.edges.values(), self._graph.requests.values()
        return Distances(len(self._graph.originals), list(edges), list(pairs), self.forecast)

    def _search(self, lengths: Lengths, caps: dict[int, int]) -> dict[int, int]:
        """Dijkstra's algorithm, for requests that differ only in their targets and caps.

        The search pays for a node as it enters and as it leaves, and refunds the two ends.
        """
        first, ends = next(iter(caps)), self._graph.requests
        source, size = ends[first][0], self._variables.sizes[first]
        extra, forks = lengths.extras.get(first, {}).get, self._box.forks.get(first)
        along, at = lengths.edges.get, lengths.nodes.get
        ways_out, capacities = self._graph.ways_out, self._variables.capacities
        refund = {request: at(source, 0) + at(ends[request][1], 0) for request in caps}
        far = max(cap + refund[request] for request, cap in caps.items())
        waiting = {ends[request][1] for request in caps}

        distance: dict[int, int] = {}
        queue, steps = [(0, source)], 0
        while queue:
            reached, node = heappop(queue)
            if node in distance:
                continue
            distance[node] = reached
            if node in waiting:
                waiting.remove(node)
                if not waiting:
                    break
            ways = ways_out[node]
            steps += len(ways)
            if forks:
                for edges, are_open in forks.get(self._graph.originals[node], ()):
                    steps += 1 + len(ways)
                    ways = [(head, edge) for head, edge in ways if (edge in edges) == are_open]
            leaving = reached + at(node, 0)
            for head, edge in ways:
                if head not in distance and capacities[edge] >= size:
                    way = leaving + size * along(edge, 0) + extra(edge, 0) + at(head, 0)
                    if way < far:
                        heappush(queue, (way, head))
        self._budget.spend(steps * step_cost(far.bit_length()) ** 2)
        found = {request: distance.get(ends[request][1], far) - refund[request] for request in caps}
        return {request: max(0, min(cap, found[request])) for request, cap in caps.items()}
