"""The exact extremes of û(δ_T(X)) / u(δ_G(X)) over all cuts."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from outerpaths._core.claims import TreeClaim
from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number, common_denominator, quotient
from outerpaths._graph.dual import DualTree
from outerpaths._graph.embedding import Outerplane
from outerpaths._graph.forest import Amount


class Extreme(NamedTuple):
    """A ratio, and one side of a cut that attains it."""

    ratio: Number
    nodes: list[int]


def extreme_ratios(
    embedding: Outerplane, capacity: Mapping[Edge, Number], tree: Mapping[Edge, Number]
) -> tuple[Extreme, Extreme]:
    """Return the least and the greatest ratio; both are 1 if the graph has no edge.

    The greatest is the least for −û.
    """
    if not capacity:
        return Extreme(1, []), Extreme(1, [])
    dual = embedding.dual
    scale = common_denominator([*capacity.values(), *tree.values()])
    in_graph = [int(length * scale) for length in dual.lengths(capacity)]
    in_tree = [int(length * scale) for length in dual.lengths(tree)]
    lowest, highest = _extreme_nodes(dual, in_tree, in_graph)
    negated = _least_ratio(dual, [-value for value in in_tree], in_graph, _negated(highest))
    return _least_ratio(dual, in_tree, in_graph, lowest), _negated(negated)


def degrees(size: int, weights: Iterable[tuple[Edge, Amount]]) -> list[Amount]:
    """Return the weight of the cut around each node."""
    around: list[Amount] = [0] * size
    for (a, b), weight in weights:
        around[a] += weight
        around[b] += weight
    return around


def _negated(extreme: Extreme) -> Extreme:
    return Extreme(-extreme.ratio, extreme.nodes)


def _extreme_nodes(
    dual: DualTree, in_tree: list[int], in_graph: list[int]
) -> tuple[Extreme, Extreme]:
    """The extremes among the cuts around one node: a start that leaves few steps to take."""
    at_tree = degrees(len(dual.order), zip(dual.side, in_tree, strict=True))
    at_graph = degrees(len(dual.order), zip(dual.side, in_graph, strict=True))
    low = high = at_graph.index(max(at_graph))
    for node, (value, u) in enumerate(zip(at_tree, at_graph, strict=True)):
        if u and value * at_graph[low] < at_tree[low] * u:
            low = node
        elif u and value * at_graph[high] > at_tree[high] * u:
            high = node
    return (
        Extreme(quotient(at_tree[low], at_graph[low]), [low]),
        Extreme(quotient(at_tree[high], at_graph[high]), [high]),
    )


def _least_ratio(dual: DualTree, in_tree: list[int], in_graph: list[int], best: Extreme) -> Extreme:
    """Dinkelbach's method: a cut below the ratio p/q is negative under q·û − p·u."""
    while True:
        p, q = best.ratio.as_integer_ratio()
        weights = [q * value - p * u for value, u in zip(in_tree, in_graph, strict=True)]
        weight, cut = dual.lightest_cut(weights)
        if weight >= 0:
            return best
        ratio = quotient(
            sum(in_tree[i] for i in cut.crossed), sum(in_graph[i] for i in cut.crossed)
        )
        best = Extreme(ratio, dual.shore(cut))


def measured_tree(
    embedding: Outerplane,
    capacity: Mapping[Edge, Number],
    tree: Mapping[Edge, Number],
    *,
    integral: bool = True,
) -> TreeClaim:
    """Return the claim that a tree makes, with its exact extremes."""
    lower, upper = extreme_ratios(embedding, capacity, tree)
    return TreeClaim(tree, lower.ratio, upper.ratio, integral)
