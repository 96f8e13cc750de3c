"""The central cuts of an outerplanar graph (Section 2.1), each beside a subtree's share of it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, Literal, NamedTuple

from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number, quotient, simplest
from outerpaths._graph.dual import DualPath, DualTree, dual_tree
from outerpaths._graph.embedding import Outerplane
from outerpaths._graph.forest import breadth_first, neighbours_of


class CentralCut(NamedTuple):
    """A cut that splits a connected graph, or one component, into two connected sides.

    Attributes:
        nodes: One side.
        edges: The edges across it, in the order in which its leaf-to-leaf path in the dual tree
            crosses them. Their ends are in the same order as in the subtree's `edges`.
        capacity, tree_capacity: The sum of their capacities in the graph, and in the subtree.
        ratio: The share that the subtree keeps, `tree_capacity / capacity`.
    """

    nodes: tuple[Any, ...]
    edges: tuple[tuple[Any, Any], ...]
    capacity: Number
    tree_capacity: Number
    ratio: Number


class CentralCuts:
    """Each lies within one block, and a bridge is a block too. Node v is called `names[v]`."""

    def __init__(
        self,
        embedding: Outerplane,
        capacity: Mapping[Edge, Number],
        tree: Mapping[Edge, Number],
        names: Sequence[Any],
    ) -> None:
        self._capacity, self._tree, self._names = capacity, tree, names
        self._neighbours = neighbours_of(len(names), capacity)
        self._duals = embedding.blocks + [dual_tree(ends, [ends]) for ends in embedding.bridges]

    def __iter__(self) -> Iterator[CentralCut]:
        for dual in self._duals:
            for x, y in combinations(dual.leaves, 2):
                yield self._cut(dual, dual.path(x, y))

    def attaining(self, extreme: Number, sign: Literal[1, -1]) -> CentralCut | None:
        """Return a cut that has the least ratio, or with the sign −1 the greatest, given that.

        Under the lengths sign·(û − extreme·u) it weighs 0, and no cut weighs less.
        """
        p, q = extreme.as_integer_ratio()
        slack = {e: sign * (q * self._tree.get(e, 0) - p * u) for e, u in self._capacity.items()}
        for dual in self._duals:
            weight, path = dual.lightest_cut(dual.lengths(slack))
            if weight == 0:
                return self._cut(dual, dual.path(*sorted(path.leaves)))  # as in `__iter__`
        return None  # there is no edge

    def _cut(self, dual: DualTree, path: DualPath) -> CentralCut:
        edges = dict.fromkeys(dual.side[node] for node in path.crossed)  # a bridge has two sides
        shore = dual.shore(path)
        ends = [end for key in edges for end in key]
        side = breadth_first(shore, self._neighbours, avoided=ends)  # adds what hangs from it
        capacity = simplest(sum(self._capacity[key] for key in edges))
        kept = simplest(sum(self._tree.get(key, 0) for key in edges))
        names = self._names
        return CentralCut(
            tuple(names[node] for node, _ in side),
            tuple((names[a], names[b]) for a, b in edges),
            capacity,
            kept,
            quotient(kept, capacity),
        )
