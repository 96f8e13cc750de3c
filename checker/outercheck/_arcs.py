"""A leaf's lengths, laid out for searches (proofs/checker.md, "Pricing").

The arcs at a node are worked out when a search first comes there. So the searches of a leaf share
that work, and a leaf whose searches are short costs little on any graph.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from ._box import Half
from ._minors import Minor, Ways
from ._variables import Variables

Arc = tuple[int, int]  # its length, and the node at its other end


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


class Arcs(dict[int, list[Arc]]):
    """For each node, the arcs along its `ways`, the shortest first."""

    def __init__(self, ways: Ways, arcs_at: Callable[[int], list[Arc]]) -> None:
        self.ways, self._arcs_at = ways, arcs_at

    def __missing__(self, node: int) -> list[Arc]:
        arcs = self[node] = self._arcs_at(node)
        return arcs


class Roads:
    """The arcs that are open to paths of one size, and that are shorter than `far`.

    An arc is charged for the nodes at both its ends, even if a request ends there.
    """

    def __init__(
        self, graph: Minor, capacities: list[int], lengths: Lengths, size: int, far: int
    ) -> None:
        self.graph, self.far = graph, far
        self._measure = partial(_measured, capacities, lengths, size, far)
        self.forwards = self.backwards = self._shared(graph.ways_out)
        if graph.directed:
            self.backwards = self._shared(graph.ways_in)

    def _shared(self, ways: Ways) -> Arcs:
        measure = self._measure
        return Arcs(ways, lambda node: measure({}, node, ways[node]))

    def with_extras(self, shared: Arcs, extras: dict[int, int]) -> Arcs:
        """Return the forward or the backward arcs of a request with lengths of its own."""
        changed = {node for edge in extras for node in self.graph.edges[edge]}

        def arcs_at(node: int) -> list[Arc]:
            if node in changed:
                return self._measure(extras, node, shared.ways[node])
            return shared[node]

        return Arcs(shared.ways, arcs_at)

    def with_forks(
        self, extras: dict[int, int], forks: dict[int, list[Half]], spend: Callable[[int], None]
    ) -> Arcs:
        """Return the forward arcs of a request with forks, and perhaps with lengths of its own."""
        unforked = self.with_extras(self.forwards, extras)

        def arcs_at(node: int) -> list[Arc]:
            halves = forks.get(self.graph.originals[node])
            if halves is None:
                return unforked[node]
            ways, steps = unforked.ways[node], 0
            for edges, are_open in halves:
                steps += 1 + len(ways)
                ways = [(head, edge) for head, edge in ways if (edge in edges) == are_open]
            spend(steps)
            return self._measure(extras, node, ways)

        return Arcs(unforked.ways, arcs_at)


def _measured(
    capacities: list[int],
    lengths: Lengths,
    size: int,
    far: int,
    extras: dict[int, int],
    node: int,
    ways: list[tuple[int, int]],
) -> list[Arc]:
    along, at = lengths.edges.get, lengths.nodes.get
    here, arcs = at(node, 0), []
    for other, edge in ways:
        length = here + size * along(edge, 0) + extras.get(edge, 0) + at(other, 0)
        if length < far and capacities[edge] >= size:
            arcs.append((length, other))
    arcs.sort()
    return arcs
