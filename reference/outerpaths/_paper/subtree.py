"""Theorem 1.3: one subtree that approximates every cut (Section 2.2 and Appendix A).

The cuts that matter are the leaf-to-leaf paths of a block's dual tree (Section 2.1), whose
lengths u are the capacities. `recursion` gives that tree new lengths u*. The edges to which it
gives a weight are the subtree, and u* is its capacity.

proofs/coq/spec/SubtreeSpec.v states the integer recursion under the same names.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Generic, NamedTuple

from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number, quotient, simplest
from outerpaths._graph.dual import DualTree
from outerpaths._graph.embedding import Outerplane
from outerpaths._graph.forest import Amount

# A point of the dual tree: the node at or below it, and how far above that node it lies.
DualPoint = tuple[int, Amount]


class Recipe(NamedTuple, Generic[Amount]):
    """The points r_i lie `step(h(r))` below r, and all but r_1 are given `weight(h(r_i))`."""

    step: Callable[[Amount], Amount]
    weight: Callable[[Amount], Amount]


SECTION_2_2: Recipe[Number] = Recipe(step=lambda h: quotient(h, 2), weight=simplest)
APPENDIX_A: Recipe[int] = Recipe(step=lambda h: (h + 1) // 2, weight=lambda h: max(h // 2, 1))


class RecursionStep(NamedTuple, Generic[Amount]):
    """What Figures 2 and 5 show. Each u* is for the first edge on the way from its r_i up to r."""

    r: DualPoint[Amount]
    r_1: DualPoint[Amount]
    u_star: dict[DualPoint[Amount], Amount]  # for r_2, ..., r_k
    h: Callable[[DualPoint[Amount]], Amount]


def recursion(
    dual: DualTree, u: Sequence[Amount], recipe: Recipe[Amount]
) -> Iterator[RecursionStep[Amount]]:
    """Yield each step of the recursion, from the root on. All other edges have u* = 0."""
    step, weight = recipe
    children = dual.children
    height, _ = dual.heights(u)

    def h(r: DualPoint[Amount]) -> Amount:
        """The distance from r down to the nearest leaf."""
        node, above = r
        return above + height[node]

    def points(distance: Amount, r: DualPoint[Amount]) -> Iterator[DualPoint[Amount]]:
        """The points at exactly that distance below r, from left to right."""
        ways = [(distance, r)]
        while ways:
            left, (node, above) = ways.pop()
            if left <= above:
                yield node, above - left
            else:
                ways += [(left - above, (child, u[child])) for child in reversed(children[node])]

    roots: list[DualPoint[Amount]] = [(0, 0)]  # a stack, as the tree may be too deep for calls
    while roots:
        r = node, _ = roots.pop()
        if not children[node]:
            continue  # T(r) has one leaf; the paper omits this stop (proofs/slips.md)
        r_1, *others = sorted(points(step(h(r)), r), key=h)  # in a tie, the leftmost is first
        yield RecursionStep(r, r_1, {r_i: weight(h(r_i)) for r_i in others}, h)
        roots += [r_1, *others]


def rational_subtree(
    embedding: Outerplane, capacity: Mapping[Edge, Number]
) -> Iterator[tuple[Edge, Number]]:
    """Section 2.2: yield the edges of a spanning forest within [1/4, 2] of G on every cut.

    The step is h(r)/2, and the weight is h(r_i).
    With d and d* the distances under u and u*, any leaves x and y below a point r have

        (4)  d*(x,r) ≤ 2·d(x,r) − h(r)
        (5)  d*(x,r) ≥ d(x,r) − h(r)
        (3)  d(x,y)/4 ≤ d*(x,y) ≤ 2·d(x,y)
    """
    return block_by_block(embedding, capacity, SECTION_2_2)


def integer_subtree(embedding: Outerplane, capacity: Mapping[Edge, int]) -> dict[Edge, int]:
    """Appendix A: return a spanning forest of integers within [1/14, 1] of G on every cut.

    The step is ⌈h(r)/2⌉, and the weight is max{⌊h(r_i)/2⌋, 1}.
    With d and d* the distances under u and u*, any leaves x and y below a point r have

        (7)  2·d*(x,r) ≤ 2·d(x,r) − h(r) + 2
        (8)  d*(x,r) ≤ d(x,r), if h(r) ≤ 1
        (9)  d(x,r) ≤ 3·d*(x,r) + h(r)
        (6)  d(x,y)/14 ≤ d*(x,y) ≤ d(x,y)
    """
    return dict(block_by_block(embedding, capacity, APPENDIX_A))


def block_by_block(
    embedding: Outerplane, capacity: Mapping[Edge, Amount], recipe: Recipe[Amount]
) -> Iterator[tuple[Edge, Amount]]:
    """The paper takes G to be 2-connected. Here each block is, and a bridge keeps its capacity."""
    for bridge in embedding.bridges:
        yield bridge, capacity[bridge]
    for dual in embedding.blocks:
        for step in recursion(dual, dual.lengths(capacity), recipe):
            for (node, _), weight in step.u_star.items():
                yield dual.side[node], weight
