"""The sharp tree: the paper's recursion with another step and weight, and 1/8 in place of 1/14."""

from collections.abc import Mapping

from outerpaths._core.network import Edge
from outerpaths._graph.embedding import Outerplane
from outerpaths._paper.subtree import Recipe, block_by_block

SHARP: Recipe[int] = Recipe(step=lambda h: h // 2 + 1, weight=lambda h: h // 2 + 1)


def sharp_subtree(embedding: Outerplane, capacity: Mapping[Edge, int]) -> dict[Edge, int]:
    """Return a spanning forest of integers within [1/8, 1] of G on every cut.

    The step and the weight are both ⌊h/2⌋ + 1, the least integer above half of h.
    With d and d* the distances under u and u*, any leaves x and y below a point r have

        d*(x,r) + ⌊h(r)/2⌋ ≤ d(x,r) ≤ 2·d*(x,r) + h(r)
        d(x,y)/8 ≤ d*(x,y) ≤ d(x,y)
    """
    return dict(block_by_block(embedding, capacity, SHARP))
