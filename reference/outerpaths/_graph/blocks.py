"""The blocks of a graph, each with its outer cycle, or a subdivision of K2,3.

A block grows from a cycle by ears (Schmidt's chain decomposition). An ear with inner nodes
that joins two neighbours on the cycle takes the place of the edge between them. If it joins
any other two nodes, it and the cycle's two arcs are a K2,3.
"""

from collections.abc import Iterable, Iterator, Sequence

from outerpaths._core.claims import Subdivision
from outerpaths._core.network import Edge
from outerpaths._graph.forest import NO_PARENT, Forest

# A block's nodes round its outer cycle; a bridge's two ends. The first node is the one by
# which the block hangs from the rest: every node is a later node of at most one block.
OuterCycle = list[int]


def outer_cycles(size: int, edges: Iterable[Edge]) -> list[OuterCycle] | Subdivision:
    """Return a cycle through all the nodes of each block. Its chords may yet cross."""
    forest = Forest(size, edges)
    cycles: list[dict[int, int]] = []  # node → the next one round
    cycle_of: dict[int, dict[int, int]] = {}
    for ear in _ears(forest):
        start, end = ear[0], ear[-1]
        if start == end:
            following: dict[int, int] = {}
            cycles.append(following)
        else:
            following = cycle_of[end]
            if following[end] == start:
                ear.reverse()
            elif following[start] != end:
                arcs = [_arc(following, start, end), _arc(following, end, start)[::-1]]
                return Subdivision("K2,3", [ear, *arcs])
        following[ear[0]] = ear[1]
        for i in range(1, len(ear) - 1):
            following[ear[i]] = ear[i + 1]
            cycle_of[ear[i]] = following
    firsts = [next(iter(following)) for following in cycles]
    return [_arc(f, first, first)[:-1] for f, first in zip(cycles, firsts, strict=True)] + [
        [parent, node]
        for node, parent in enumerate(forest.parent)
        if parent != NO_PARENT and node not in cycle_of
    ]


def _ears(forest: Forest) -> Iterator[list[int]]:
    """Yield the ears that have inner nodes: down a back edge, then up to a node seen before."""
    parent, depth = forest.parent, forest.depth
    seen = [False] * len(parent)
    for top in forest.preorder:
        seen[top] = True
        for node in forest.neighbours[top]:
            if not seen[node] and depth[node] > depth[top] + 1:
                ear = [top, node]
                while not seen[node]:
                    seen[node] = True
                    node = parent[node]
                    ear.append(node)
                yield ear


def _arc(following: dict[int, int], start: int, end: int) -> list[int]:
    arc = [start, following[start]]
    while arc[-1] != end:
        arc.append(following[arc[-1]])
    return arc


def block_of_each_edge(size: int, edges: Sequence[Edge]) -> list[int]:
    """Name the blocks of any graph, each by the lower node of its highest depth-first tree edge."""
    forest = Forest(size, edges)
    depth, parent = forest.depth, forest.parent
    reach = [min((depth[v] for v in around), default=0) for around in forest.neighbours]
    for node in reversed(forest.preorder):
        if parent[node] != NO_PARENT:
            reach[parent[node]] = min(reach[parent[node]], reach[node])
    block = list(range(size))
    for node, _ in forest.edges():
        if reach[node] < depth[parent[node]]:
            block[node] = block[parent[node]]
    return [block[a if depth[a] > depth[b] else b] for a, b in edges]
