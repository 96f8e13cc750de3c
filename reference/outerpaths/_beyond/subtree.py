"""The sharp tree: the paper's recursion with another step and weight, and 1/8 in place of 1/14."""

from collections.abc import Mapping

from outerpaths._core.network import Edge
from outerpaths._graph.embedding import Outerplane
from outerpaths._paper.subtree import block_by_block


def sharp_subtree(embedding: Outerplane, capacity: Mapping[Edge, int]) -> dict[Edge, int]:
    """Return a spanning forest of integers within [1/8, 1] of G on every cut.

    With d and d* the distances under u and u*, any leaves x and y below a point r have

        d*(x,r) + ⌊h(r)/2⌋ ≤ d(x,r) ≤ 2·d*(x,r) + h(r)
        d(x,y)/8 ≤ d*(x,y) ≤ d(x,y)
    """
    return dict(block_by_block(embedding, capacity, step=past_half, weight=past_half))


def past_half(h: int) -> int:
    """⌊h/2⌋ + 1, the least integer above half of h."""
    return h // 2 + 1
