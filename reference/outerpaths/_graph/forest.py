"""Searches of a graph, and rooted forests: paths, meeting points and loads."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

from outerpaths._core.network import Edge, edge
from outerpaths._core.numbers import Number

Amount = TypeVar("Amount", int, Number)
Neighbours = Mapping[int, Sequence[int]] | Sequence[Sequence[int]]

NO_PARENT = -1  # of a root
_UNSEEN = -1


def neighbours_of(size: int, edges: Iterable[Edge]) -> list[list[int]]:
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    return neighbours


def breadth_first(
    starts: Collection[int], neighbours: Neighbours, avoided: Collection[int] = ()
) -> Iterator[tuple[int, int]]:
    """Yield the nodes outwards, each with the one before it; a start comes with itself."""
    yield from zip(starts, starts, strict=True)
    queue, seen = list(starts), {*starts, *avoided}
    for node in queue:
        for other in neighbours[node]:
            if other not in seen:
                seen.add(other)
                queue.append(other)
                yield other, node


class Forest:
    """A depth-first spanning forest of a graph; of a forest, that forest itself, rooted.

    A tree edge is known by its lower node. `preorder` lists parents before their children.
    """

    def __init__(self, size: int, edges: Iterable[Edge]) -> None:
        self.neighbours = neighbours = neighbours_of(size, edges)
        self.parent = parent = [NO_PARENT] * size
        self.depth = depth = [0] * size
        self.root = root = [_UNSEEN] * size
        self.preorder: list[int] = []
        for start in range(size):
            stack = [start]
            while stack:
                node = stack.pop()
                if root[node] != _UNSEEN:
                    continue
                root[node] = start
                depth[node] = 0 if node == start else depth[parent[node]] + 1
                self.preorder.append(node)
                for other in neighbours[node]:
                    if root[other] == _UNSEEN:
                        parent[other] = node
                        stack.append(other)

    def edges(self) -> Iterator[tuple[int, Edge]]:
        """Yield each tree edge after its lower node, from the top down."""
        parent = self.parent
        return ((v, edge(v, parent[v])) for v in self.preorder if parent[v] != NO_PARENT)

    def joined(self, a: int, b: int) -> bool:
        return self.root[a] == self.root[b]

    def below(self, top: int) -> list[int]:
        """Return the nodes of the subtree at `top`."""
        start = self.preorder.index(top)
        end = start + 1
        while end < len(self.preorder) and self.depth[self.preorder[end]] > self.depth[top]:
            end += 1
        return self.preorder[start:end]

    @cached_property
    def _head(self) -> list[int]:
        """The top of each node's heavy path; a climb to the root meets O(log n) such paths."""
        parent = self.parent
        weight = self._sum_upwards([1] * len(parent))
        head = list(range(len(parent)))
        for node in self.preorder:
            if parent[node] != NO_PARENT and 2 * weight[node] > weight[parent[node]]:
                head[node] = head[parent[node]]
        return head

    def meeting(self, a: int, b: int) -> int:
        """Return the lowest common ancestor of two nodes of one tree."""
        head, depth = self._head, self.depth
        while head[a] != head[b]:
            if depth[head[a]] > depth[head[b]]:
                a = self.parent[head[a]]
            else:
                b = self.parent[head[b]]
        return a if depth[a] < depth[b] else b

    def path(self, a: int, b: int) -> list[int]:
        up, down = [a], [b]
        while up[-1] != down[-1]:
            deeper = up if self.depth[up[-1]] > self.depth[down[-1]] else down
            deeper.append(self.parent[deeper[-1]])
        return up + down[-2::-1]

    def loads(self, demands: Iterable[tuple[int, int, Amount]]) -> list[Amount]:
        """Return, for each node, the demand (end, end, amount) that crosses the edge above it."""
        ends: list[Amount] = [0] * len(self.parent)
        for a, b, amount in demands:
            ends[a] += amount
            ends[b] += amount
            ends[self.meeting(a, b)] -= 2 * amount
        return self._sum_upwards(ends)

    def fundamental_cuts(self, capacity: Mapping[Edge, Amount]) -> dict[Edge, Amount]:
        """Return the capacity of each tree edge's fundamental cut, in a graph that it spans."""
        load = self.loads((a, b, amount) for (a, b), amount in capacity.items())
        return {key: load[node] for node, key in self.edges()}

    def _sum_upwards(self, values: list[Amount]) -> list[Amount]:
        parent = self.parent
        for node in reversed(self.preorder):
            if parent[node] != NO_PARENT:
                values[parent[node]] += values[node]
        return values
