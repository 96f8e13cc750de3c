"""The dual tree of a graph drawn on a circle (Section 2.1), and its lightest cut."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from outerpaths._core.network import Edge
from outerpaths._graph.forest import Amount

NO_CHILD = 0  # of a leaf; the root is no child, so its number is free
_NO_SIDE = -1, -1  # of the root


class CrossingError(Exception):
    """Two edges cross: their ends stand at positions a < b < c < d, with edges ac and bd."""

    def __init__(self, a: int, b: int, c: int, d: int) -> None:
        super().__init__(a, b, c, d)
        self.positions = a, b, c, d


class DualPath(NamedTuple):
    """A central cut: the dual nodes whose edges it crosses, in order, and its two leaves."""

    crossed: list[int]
    leaves: tuple[int, int]


@dataclass(frozen=True)
class DualTree:
    """The dual tree of at least two nodes on a circle, with all neighbours on it joined.

    Dual node 0, the root, is a face at the first node. Each other dual node i lies beyond the
    edge `side[i]`, and comes after its parent. It is a face, or a leaf if that edge is on the
    circle. Children are listed in the circle's direction, and `start[i]` is the position at which
    side i begins, going that way.
    """

    order: Sequence[int]
    parent: list[int]
    side: list[Edge]
    start: list[int]

    @cached_property
    def children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in self.parent]
        for node in range(1, len(self.parent)):
            children[self.parent[node]].append(node)
        return children

    @cached_property
    def leaves(self) -> list[int]:
        return [node for node, below in enumerate(self.children) if not below]

    def face(self, node: int) -> list[int]:
        """Return the nodes round a face, in the circle's direction; a leaf has none."""
        corners = [self.order[self.start[child]] for child in self.children[node]]
        if node and corners:
            corners += [end for end in self.side[node] if end != corners[0]]
        return corners

    def path(self, x: int, y: int) -> DualPath:
        """Return the central cut from one leaf to another."""
        up, down = [x], [y]
        while up[-1] != down[-1]:
            lower = up if up[-1] > down[-1] else down
            lower.append(self.parent[lower[-1]])
        return DualPath(up[:-1] + down[-2::-1], (x, y))

    def lengths(self, weight: Mapping[Edge, Amount]) -> list[Amount]:
        """Return the weight of the edge above each dual node; unlisted edges weigh 0."""
        lengths = [weight.get(key, 0) for key in self.side]
        if len(self.order) == 2:
            lengths[2] = 0  # two nodes have two sides but only one edge
        return lengths

    def heights(self, length: Sequence[Amount]) -> tuple[list[Amount], list[int]]:
        """Return each dual node's least distance down to a leaf, and the child on that way."""
        parent = self.parent
        height: list[Amount] = [0] * len(parent)
        via = [NO_CHILD] * len(parent)
        for node in range(len(parent) - 1, 0, -1):
            face, down = parent[node], height[node] + length[node]
            if via[face] == NO_CHILD or down <= height[face]:
                height[face], via[face] = down, node
        return height, via

    def lightest_cut(self, length: Sequence[Amount]) -> tuple[Amount, DualPath]:
        """Return a central cut of least weight, after that weight; lengths may be negative.

        The cut is a path between two leaves. At the face where it turns, one of its halves
        can be taken to be the lightest way down.
        """
        parent = self.parent
        height, via = self.heights(length)
        others = [node for node, face in enumerate(parent) if node and via[face] != node]
        weights = [height[parent[node]] + length[node] + height[node] for node in others]
        weight = min(weights)
        other = others[weights.index(weight)]

        def leaf_below(node: int) -> int:
            while via[node] != NO_CHILD:
                node = via[node]
            return node

        return weight, self.path(leaf_below(parent[other]), leaf_below(other))

    def shore(self, cut: DualPath) -> list[int]:
        """Return the nodes on the smaller side of a cut."""
        first, last = sorted(self.start[leaf] + 1 for leaf in cut.leaves)
        return min(list(self.order[first:last]), [*self.order[last:], *self.order[:first]], key=len)


def dual_tree(order: Sequence[int], edges: Iterable[Edge], closing: int | None = None) -> DualTree:
    """Build the dual tree from the nesting of the edges, as intervals of positions.

    The root is the face whose last side leads from `closing` back to the first node. By default
    that side is on the circle. The first node also has the position after the last.
    """
    size = len(order)
    position = dict(zip(order, range(size), strict=True))
    way_back = size if closing is None else position[closing]
    chords: dict[int, list[int]] = {}
    for a, b in edges:
        low, high = position[a], position[b]
        if low > high:
            low, high = high, low
        if 1 < high - low < size - 1:
            if low == 0 and high >= way_back:
                low, high = high, size
            chords.setdefault(low, []).append(high)

    parent, side, start = [0], [_NO_SIDE], [0]
    faces, ends = [0], [size]  # the faces still open, and where each ends
    for low in range(size):
        while ends[-1] == low:
            faces.pop()
            ends.pop()
        a = order[low]
        for high in (*sorted(chords[low], reverse=True), low + 1) if low in chords else (low + 1,):
            if high > ends[-1]:
                raise CrossingError(start[faces[-1]], low, ends[-1], high)
            b = order[high % size]
            parent.append(faces[-1])
            side.append((a, b) if a < b else (b, a))
            start.append(low)
            if high > low + 1:
                faces.append(len(parent) - 1)
                ends.append(high)
    return DualTree(order, parent, side, start)


def rooted_at(dual: DualTree, root: Sequence[int]) -> DualTree | None:
    """Return the same tree with the face of these nodes as its root, if it has that face.

    The circle then starts at the first of them, and turns towards whichever of its two neighbours
    on the face is given first. So nothing depends on how the graph was listed.
    """
    wanted = sorted(root)
    face = next((f for f in map(dual.face, range(len(dual.parent))) if sorted(f) == wanted), None)
    if not face:
        return None
    at, place = dual.order.index(root[0]), face.index(root[0])
    before, after = face[place - 1], face[(place + 1) % len(face)]
    rest = [*dual.order[at + 1 :], *dual.order[:at]]
    if root.index(after) < root.index(before):
        return dual_tree([root[0], *rest], dual.side[1:], closing=before)
    return dual_tree([root[0], *reversed(rest)], dual.side[1:], closing=after)
