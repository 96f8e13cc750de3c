"""Cuts, the reasons why they hold, and the matrix that some of them make."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from outerpaths._core.claims import Branch, Fork
from outerpaths._lp.solvers import added_up
from outerpaths._search.parts import Part
from outerpaths._search.variables import Box, Flags, Integers, Numbers, Variables, ranges

NONE = np.zeros(0, dtype=np.int64)


class Prices(NamedTuple):
    """A leaf of a proof: lengths for some variables, and multipliers for some cuts."""

    scale: int
    variables: Integers = NONE
    lengths: Numbers = NONE
    cuts: Sequence["Cut"] = ()
    multipliers: Numbers = NONE


Steps = Sequence[Branch | Fork | Prices]


class Parity(NamedTuple):
    """What crosses this set of nodes has an even sum, so it stays 1 short of an odd corner."""

    nodes: Sequence[int]


class Derivation(NamedTuple):
    """Steps of a proof, in the numbers of a part if one is given."""

    steps: Steps
    part: Part | None = None


class Knapsack(NamedTuple):
    """The zeros and ones that meet this other cut meet ours too."""

    base: "Cut"


class VariableBound:
    """The box narrows an x, which has no column, so its bound is a cut that needs no proof."""


@dataclass(frozen=True, eq=False)
class Cut:
    """Σ coefficients·variables ≤ `at_most`. For `Parity` and `VariableBound` the box sets that."""

    variables: Integers
    coefficients: Numbers
    at_most: int
    reason: Parity | Derivation | Knapsack | VariableBound

    @cached_property
    def key(self) -> object:
        return self.variables.tobytes(), tuple(self.coefficients.tolist()), self.at_most


class CutMatrix:
    """Some cuts as the rows of a sparse matrix, with its entries sorted by their variables."""

    def __init__(self, variables: Variables, cuts: Sequence[Cut]) -> None:
        self.cuts = cuts
        members = np.concatenate([NONE, *(cut.variables for cut in cuts)])
        order = np.argsort(members, kind="stable")
        self.members = members[order]
        self.rows = np.repeat(np.arange(len(cuts)), [len(c.variables) for c in cuts] or NONE)[order]
        self.coefficients = np.concatenate([NONE, *(cut.coefficients for cut in cuts)])[order]
        self.first_x = int(np.searchsorted(self.members, variables.dense))
        self._at_most = np.array([cut.at_most for cut in cuts], variables.dtype)
        self._parity = np.array([isinstance(cut.reason, Parity) for cut in cuts], dtype=bool)
        self.bounding = np.array([isinstance(cut.reason, VariableBound) for cut in cuts], bool)

    def right_sides(self, box: Box) -> tuple[Numbers, Flags]:
        """Return each cut's right side in this box, and whether the cut holds there."""
        sides, entries = self._at_most.copy(), np.flatnonzero(self._parity[self.rows])
        members = self.members[entries]
        anchors = np.where(self.coefficients[entries] > 0, box.hi[members], -box.lo[members])
        np.add.at(sides, self.rows[entries], anchors)
        holds = ~self._parity | (sides % 2 == 1)
        for row in np.flatnonzero(self.bounding).tolist():
            cut = self.cuts[row]
            holds[row] = (x := int(cut.variables[0])) in box.narrowed
            low, high = box.narrowed.get(x, (0, 0))
            sides[row] = high if cut.coefficients[0] > 0 else -low
        return sides - self._parity, holds

    def entries_of(self, variables: Integers) -> tuple[Integers, Integers]:
        """Return the entries of these variables, each after its variable's place in the array."""
        starts = np.searchsorted(self.members, variables)
        counts = np.searchsorted(self.members, variables, side="right") - starts
        return np.repeat(np.arange(len(variables)), counts), ranges(starts, counts)

    def charges(self, multipliers: Numbers) -> tuple[Integers, Numbers]:
        """Return the variables from whose profits these multipliers take something, and what."""
        entries = np.flatnonzero(multipliers[self.rows])
        terms = multipliers[self.rows[entries]] * self.coefficients[entries]
        return added_up(self.members[entries], terms)
