"""Merging the nodes that are no distance apart (proofs/checker.md, "Merging")."""

from ._arcs import Lengths, Roads
from ._instance import Edge
from ._minors import Minor


def zero_parts(roads: Roads) -> list[int]:
    """Number the strong components of the arcs of length 0, by Kosaraju's algorithm."""
    nodes = range(len(roads.graph.originals))
    heads = [[head for length, head in roads.forwards[node] if not length] for node in nodes]
    tails = [[tail for length, tail in roads.backwards[node] if not length] for node in nodes]
    part, parts = [-1] * len(nodes), 0
    for root in reversed(_in_order_of_finishing(heads)):
        if part[root] < 0:
            stack = [root]
            while stack:
                node = stack.pop()
                if part[node] < 0:
                    part[node] = parts
                    stack += tails[node]
            parts += 1
    return part


def _in_order_of_finishing(heads: list[list[int]]) -> list[int]:
    """Search depth first, and use up `heads`."""
    finished, seen = [], [False] * len(heads)
    for root in range(len(heads)):
        stack = [] if seen[root] else [root]
        while stack:
            node = stack[-1]
            seen[node] = True
            if not heads[node]:
                finished.append(stack.pop())
            elif not seen[head := heads[node].pop()]:
                stack.append(head)
    return finished


def merged(roads: Roads, part: list[int]) -> Roads:
    """Return the roads with one node for each part, and the shortest of any parallel arcs."""
    directed = roads.graph.directed
    shortest: dict[Edge, int] = {}
    for tail, a in enumerate(part):
        for length, head in roads.forwards[tail]:
            b = part[head]
            if (a < b or (directed and a > b)) and length < shortest.get((a, b), roads.far):
                shortest[a, b] = length
    graph = Minor(range(max(part) + 1), dict(enumerate(shortest)), {}, directed)
    lengths = Lengths(dict(enumerate(shortest.values())), {}, {})
    return Roads(graph, [1] * len(shortest), lengths, 1, roads.far)
