"""One search for all the requests of a busy source (proofs/checker.md, "Sweeps").

In a raised box every distance matters in full, so no cap cuts a search short.
"""

from bisect import bisect_left
from collections import defaultdict
from heapq import heappop, heappush

from ._arcs import Arc, Lengths
from ._budget import Budget, step_cost
from ._minors import Minor
from ._variables import Variables

# A sweep pays if the graph's nodes are at most:
NODES_PER_SQUARED_TARGET = 16  # as a search from both ends may take the root of their number
NODES_PER_TARGET_IF_THIN = 32  # as a climb takes a few steps


class Sweeps:
    """The requests that share a source and the edges that they fit, where there are many such."""

    def __init__(self, graph: Minor, variables: Variables, budget: Budget) -> None:
        self._graph, self._variables, self._budget = graph, variables, budget
        groups: dict[tuple[int, int], list[int]] = defaultdict(list)
        for request, (source, _) in graph.requests.items():
            edges_too_small = bisect_left(variables.rising_capacities, variables.sizes[request])
            groups[edges_too_small, source].append(request)
        self._busy: dict[int, list[list[int]]] = defaultdict(list)
        for (edges_too_small, _), group in groups.items():
            if self._pays(len(group)):
                self._busy[edges_too_small].append(group)

    def _pays(self, targets: int) -> bool:
        nodes = len(self._graph.originals)
        if nodes > NODES_PER_SQUARED_TARGET * targets**2:
            return False
        is_thin = self._graph.thin_ranks(self._budget.beat)
        return not is_thin or nodes <= NODES_PER_TARGET_IF_THIN * targets

    def distances(self, lengths: Lengths, caps: dict[int, int]) -> dict[int, int]:
        """Return min(cap, distance) for some of these requests, which have nothing of their own."""
        if any(lengths.nodes.values()):  # then a distance is not in proportion to the size
            return {}
        sizes, ends, found = self._variables.sizes, self._graph.requests, {}
        no_way = sum(lengths.edges.values()) + 1
        for groups in self._busy.values():
            arcs = self._arcs(lengths, sizes[groups[0][0]])
            for group in groups:
                targets = {request: ends[request][1] for request in group if request in caps}
                distance, steps = _sweep(arcs, ends[group[0]][0], set(targets.values()), no_way)
                self._budget.spend(steps * step_cost(no_way.bit_length()))
                for request, target in targets.items():
                    cap, way = caps[request], distance[target]
                    found[request] = cap if way == no_way else min(cap, sizes[request] * way)
        return found

    def _arcs(self, lengths: Lengths, size: int) -> list[list[Arc]]:
        capacities, along = self._variables.capacities, lengths.edges.get
        self._budget.spend(len(self._graph.originals) + len(capacities))
        return [
            [(along(edge, 0), head) for head, edge in ways if capacities[edge] >= size]
            for ways in self._graph.ways_out
        ]


def _sweep(
    arcs: list[list[Arc]], source: int, targets: set[int], no_way: int
) -> tuple[list[int], int]:
    """Dijkstra's algorithm, up to the last target. Return the labels and the steps taken."""
    distance, queue, steps = [no_way] * len(arcs), [(0, source)], 0
    distance[source] = 0
    while queue and targets:
        reached, node = heappop(queue)
        if reached == distance[node]:
            targets.discard(node)
            steps += len(arcs[node])
            for length, head in arcs[node]:
                way = reached + length
                if way < distance[head]:
                    distance[head] = way
                    heappush(queue, (way, head))
    return distance, steps
