"""Theorem 1.4: a subtree that keeps the graph's own capacities must be congested."""

from collections.abc import Mapping
from fractions import Fraction

from outerpaths._core.claims import CongestionClaim
from outerpaths._core.network import Edge, edge
from outerpaths._core.numbers import simplest
from outerpaths._graph.forest import Forest


def worst_fundamental_cut(forest: Forest, capacity: Mapping[Edge, int]) -> CongestionClaim:
    """Return the cut of the tree edge e with the largest u(δ_G(X_e)) / u(e)."""
    cuts = forest.fundamental_cuts(capacity)
    if not cuts:
        return CongestionClaim([], [], 0)
    value, node = max((Fraction(cuts[key], capacity[key]), node) for node, key in forest.edges())
    return CongestionClaim(list(cuts), forest.below(node), simplest(value))


def lower_bound_graph(n: int) -> list[Edge]:
    """Return the graph of Appendix B on 3·2ⁿ nodes: a triangle, its sides halved n times."""
    return [key for level in range(n + 1) for key in _ring(n, level)]


def least_congested_tree(n: int) -> list[Edge]:
    """Return a spanning tree of that graph with congestion 2n + 2, the least possible.

    Every face leaves out one of its outward sides, so it reaches the outer face by a
    shortest way in the dual.
    """
    return _ring(n, 0)[1:] + [key for level in range(1, n + 1) for key in _ring(n, level)[1::2]]


def _ring(n: int, level: int) -> list[Edge]:
    size, stride = 3 * 2**n, 2 ** (n - level)
    return [edge(node, (node + stride) % size) for node in range(0, size, stride)]
