"""The integer conservative subtree that keeps the greatest share: see proofs/tightest.md.

A spanning tree of a block splits the dual tree into regions with one leaf each. The edge between
the regions of the leaves t and t′ has a fundamental cut of capacity d(t, t′). As in `weights.py`,
a tree is the list of those capacities by dual node, with 0 off the tree.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from outerpaths._core.errors import InputError, InternalError
from outerpaths._core.network import Edge
from outerpaths._graph.dual import DualTree
from outerpaths._graph.embedding import Outerplane
from outerpaths._tighten.outlets import fundamental_cuts, nearest_outlets
from outerpaths._tighten.weights import largest_share, weights_for

LARGEST_BLOCK = 700  # in nodes; time and memory grow with the square

_ByLeaf = dict[int, int]


def tightest_subtree(embedding: Outerplane, capacity: Mapping[Edge, int]) -> dict[Edge, int]:
    """Return an integer subtree within the capacities that keeps the most in every block."""
    size = max((len(dual.order) for dual in embedding.blocks), default=0)
    if size > LARGEST_BLOCK:
        raise InputError(
            f"the graph has a block (a 2-connected part) of {size:,} nodes, and the tightest tree "
            f"is found only for blocks of at most {LARGEST_BLOCK:,}; use --method best"
        )
    tree = {bridge: capacity[bridge] for bridge in embedding.bridges}
    for dual in embedding.blocks:
        weights = _tightest_weights(dual, dual.lengths(capacity))
        tree |= {key: weight for key, weight in zip(dual.side, weights, strict=True) if weight}
    return tree


def _tightest_weights(dual: DualTree, length: Sequence[int]) -> list[int]:
    """Move to a tighter tree until there is none.

    Each round also tries a leap, half as long as the last, so that small gains cannot make the
    rounds many: no tree keeps more than share + leap.
    """
    regions = _Regions(dual, length)
    cuts = fundamental_cuts(dual, length, nearest_outlets(dual, length))
    share, leap = largest_share(dual, length, cuts), Fraction(1)
    while tighter := regions.tree_above(share):
        leap /= 2
        cuts = regions.tree_above(share + leap) or tighter
        last, share = share, largest_share(dual, length, cuts)
        if share <= last:
            raise InternalError("a tree that was found to be tighter is not")
    return weights_for(share, cuts)


class _Regions:
    """The dynamic program over the ways to split one dual tree into regions."""

    def __init__(self, dual: DualTree, length: Sequence[int]) -> None:
        self.parent, self.length = dual.parent, length
        # Each dual node's distance to the leaves below it, and to the other leaves.
        self.below = [{} if children else {v: 0} for v, children in enumerate(dual.children)]
        for v in range(len(length) - 1, 0, -1):
            self.below[self.parent[v]] |= {t: d + length[v] for t, d in self.below[v].items()}
        self.outside: list[_ByLeaf] = [{}]
        for v in range(1, len(length)):
            from_face = self.outside[self.parent[v]] | self.below[self.parent[v]]
            self.outside.append(
                {t: d + length[v] for t, d in from_face.items() if t not in self.below[v]}
            )

    def tree_above(self, share: Fraction) -> list[int] | None:
        """Return a tree that can keep more than this share, if there is one.

        excess[v][t] is M(v, t): with v in the region of t, the least that can be made of the
        greatest weight minus capacity on a way down from v. It is left out if every choice
        overfills a cut below v.
        """
        excess = {v: {v: 0} for v, below in enumerate(self.below) if v in below}
        own_leaf: list[_ByLeaf] = [{} for _ in self.parent]
        for v in range(len(self.parent) - 1, 0, -1):
            way_down, own_leaf[v] = self._way_down(v, excess.pop(v), share)
            face = self.parent[v]
            excess[face] = _joined(excess[face], way_down) if face in excess else way_down
        if not excess[0]:
            return None
        region = [min(excess[0], key=excess[0].__getitem__)]
        cuts = [0]
        for v in range(1, len(self.parent)):
            t = region[self.parent[v]]
            region.append(own_leaf[v].get(t, t))
            cuts.append(0 if region[v] == t else self.outside[v][t] + self.below[v][region[v]])
        return cuts

    def _way_down(self, v: int, excess: _ByLeaf, share: Fraction) -> tuple[_ByLeaf, _ByLeaf]:
        """Return m(v, t) for each leaf t of v's parent, and v's leaf wherever that is not t.

        An edge between two regions weighs ⌊share·d(t, t′)⌋ + 1. The excess is whole, so it can
        go under the floor, and then the best t′ is the same for every t.
        """
        p, q = share.as_integer_ratio()
        least, own_leaf = excess.copy(), {}
        options = [(q * excess[t] + p * d, t) for t, d in self.below[v].items() if t in excess]
        if options:
            scaled, leaf = min(options)
            for t, d in self.outside[v].items():
                apart = (scaled + p * d) // q + 1
                if t not in excess or apart < excess[t]:
                    least[t], own_leaf[t] = apart, leaf
        return {t: m - self.length[v] for t, m in least.items()}, own_leaf


def _joined(first: _ByLeaf, second: _ByLeaf) -> _ByLeaf:
    """Keep the regions in which two ways down make no overfull cut, with the greater excess."""
    return {t: max(m, second[t]) for t, m in first.items() if t in second and m + second[t] <= 0}
