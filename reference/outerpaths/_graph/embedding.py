"""Outerplanarity, with a witness either way."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from outerpaths._core.claims import Subdivision
from outerpaths._core.network import Edge
from outerpaths._graph.blocks import OuterCycle, outer_cycles
from outerpaths._graph.dual import CrossingError, DualTree, dual_tree, rooted_at


@dataclass(frozen=True)
class Outerplane:
    """A circular order without crossings, and the dual tree of each block."""

    order: list[int]
    edges: Collection[Edge]
    bridges: list[Edge]
    blocks: list[DualTree]

    @cached_property
    def dual(self) -> DualTree:
        """One dual tree for the whole graph, which must have an edge.

        Neighbours on the circle are joined by edges of weight 0, which changes no cut.
        """
        if self.blocks and len(self.blocks[0].order) == len(self.order):
            return self.blocks[0]
        return dual_tree(self.order, self.edges)

    def rooted_at(self, face: Sequence[int]) -> "Outerplane | None":
        """Return the embedding with a face as the root of its block, or None if that is no face."""
        for i, dual in enumerate(self.blocks):
            if rooted := rooted_at(dual, face):
                return replace(self, blocks=[*self.blocks[:i], rooted, *self.blocks[i + 1 :]])
        return None


def embed(size: int, edges: Collection[Edge]) -> Outerplane | Subdivision:
    """Draw a simple graph on a circle, or find a subdivision of K4 or K2,3 in it."""
    blocks = outer_cycles(size, edges)
    if isinstance(blocks, Subdivision):
        return blocks
    bridges, duals = [], []
    for block, inside in zip(blocks, edges_by_block(blocks, edges), strict=True):
        if len(block) == 2:
            bridges += inside
            continue
        try:
            duals.append(dual_tree(block, inside))
        except CrossingError as crossing:
            return _k4(block, *crossing.positions)
    return Outerplane(_circular_order(size, blocks), edges, bridges, duals)


def outerplanar_order(size: int, edges: Collection[Edge]) -> list[int] | None:
    """Return a circular order in which no edges cross, if there is one."""
    found = embed(size, edges)
    return found.order if isinstance(found, Outerplane) else None


def edges_by_block(blocks: Sequence[OuterCycle], edges: Iterable[Edge]) -> list[list[Edge]]:
    if len(blocks) == 1:
        return [list(edges)]
    home = {node: i for i, block in enumerate(blocks) for node in block[1:]}
    inside: list[list[Edge]] = [[] for _ in blocks]
    for key in edges:
        a, b = key
        hangs_from_a = b in home and blocks[home[b]][0] == a
        inside[home[b] if hangs_from_a else home[a]].append(key)
    return inside


def _k4(cycle: OuterCycle, a: int, b: int, c: int, d: int) -> Subdivision:
    arcs = [cycle[a : b + 1], cycle[b : c + 1], cycle[c : d + 1], cycle[d:] + cycle[: a + 1]]
    return Subdivision("K4", [*arcs, [cycle[a], cycle[c]], [cycle[b], cycle[d]]])


def _circular_order(size: int, blocks: Sequence[OuterCycle]) -> list[int]:
    """Put each block's cycle straight after the node that it hangs from."""
    hanging: dict[int, list[int]] = {}
    for block in blocks:
        hanging.setdefault(block[0], []).extend(block[1:])
    placed = {node for nodes in hanging.values() for node in nodes}
    stack = [node for node in reversed(range(size)) if node not in placed]
    order = []
    while stack:
        order.append(node := stack.pop())
        if node in hanging:
            stack += reversed(hanging[node])
    return order
