"""The tightest integer conservative subtree that a short, seeded search finds."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from heapq import heapify, heappop, heappush
from random import Random

from outerpaths._beyond.subtree import sharp_subtree
from outerpaths._core.network import Edge
from outerpaths._graph.dual import DualTree
from outerpaths._graph.embedding import Outerplane
from outerpaths._paper.subtree import integer_subtree
from outerpaths._tighten.outlets import (
    NO_OUTLET,
    Outlets,
    beyond,
    fundamental_cuts,
    nearest_outlets,
    outlets_of,
    redirected,
)
from outerpaths._tighten.weights import largest_share, weights_for

# Work is counted in edges visited, so that the tree does not depend on the machine.
_WORK = 1_500_000
_TRIALS_PER_EDGE = 30


def best_subtree(embedding: Outerplane, capacity: Mapping[Edge, int]) -> dict[Edge, int]:
    """Return a tree that keeps at least as large a share as the paper's and the sharp tree."""
    starts = integer_subtree(embedding, capacity), sharp_subtree(embedding, capacity)
    blocks = [_BlockSearch(dual, dual.lengths(capacity), starts) for dual in embedding.blocks]
    loosest = [(block.share, i) for i, block in enumerate(blocks)]
    heapify(loosest)
    random, work = Random(0), _WORK
    while loosest and work > 0:
        _, i = heappop(loosest)
        before = blocks[i].share
        work -= blocks[i].improve(random, work)
        if blocks[i].share == before:
            break  # the other blocks cannot raise the least share
        heappush(loosest, (blocks[i].share, i))
    bridges = {bridge: capacity[bridge] for bridge in embedding.bridges}
    return bridges | {key: weight for block in blocks for key, weight in block.weights()}


class _BlockSearch:
    """The best tree so far of one block, and the share of every cut that it keeps."""

    def __init__(
        self, dual: DualTree, length: list[int], starts: Iterable[Mapping[Edge, int]]
    ) -> None:
        self.dual, self.length = dual, length
        self._take(nearest_outlets(dual, length))
        for start in starts:
            outlets = outlets_of(dual, start)
            excess, _ = self._excess(outlets)
            if not excess:
                self._take(outlets)

    def weights(self) -> Iterator[tuple[Edge, int]]:
        weights = weights_for(self.share, fundamental_cuts(self.dual, self.length, self.outlets))
        return ((key, w) for key, w in zip(self.dual.side, weights, strict=True) if w)

    def improve(self, random: Random, work: int) -> int:
        """Change outlets near overfull cuts until a larger share fits; return the work done."""
        size = len(self.length)
        outlets = self.outlets
        excess, faces = self._excess(outlets)
        trials = 0
        while excess and trials < min(_TRIALS_PER_EDGE * size, work // size):
            trials += 1
            trial = redirected(self.dual, outlets, self._near(faces, outlets, random), random)
            trial_excess, trial_faces = self._excess(trial)
            if trial_excess <= excess:
                outlets, excess, faces = trial, trial_excess, trial_faces
        if not excess:
            self._take(outlets)
        return (trials + _TRIALS_PER_EDGE) * size

    def _take(self, outlets: Outlets) -> None:
        cuts = fundamental_cuts(self.dual, self.length, outlets)
        self.outlets = outlets
        self.share: Fraction = largest_share(self.dual, self.length, cuts)

    def _excess(self, outlets: Outlets) -> tuple[int, list[int]]:
        """Return by how much the least weights above the present share overfill cuts, and where.

        The excess is 0 exactly if this tree is tighter than the best so far.
        """
        p, q = self.share.numerator, self.share.denominator
        cuts = fundamental_cuts(self.dual, self.length, outlets)
        slack = [u - p * c // q - 1 if c else u for u, c in zip(self.length, cuts, strict=True)]
        height, via = self.dual.heights(slack)
        excess, faces = 0, []
        for node, face in enumerate(self.dual.parent):
            weight = height[face] + slack[node] + height[node]
            if weight < 0 and node and via[face] != node:
                excess -= weight
                faces.append(face)
        return excess, faces

    def _near(self, faces: list[int], outlets: Outlets, random: Random) -> int:
        """Return a face a short walk from one of these, often along the ways out."""
        face = random.choice(faces)
        while random.randrange(3):
            sides = [outlets[face], face, random.choice(self.dual.children[face])]
            other = beyond(self.dual, face, random.choice(sides))
            if outlets[other] != NO_OUTLET:
                face = other
        return face
