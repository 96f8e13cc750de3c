"""The cuts of a proof: inequalities that a leaf may add up (proofs/checker.md, "Cuts")."""

from bisect import bisect_right
from collections.abc import Collection
from typing import NamedTuple

from ._box import Box
from ._format import Knapsack, Lemma, ParityCut, Proof
from ._numbers import limit
from ._variables import Variables
from ._verdict import Rejected, within
from ._words import figure


class Crossing(NamedTuple):
    """The variables that cross a parity cut: those taken at their upper bound, and the others."""

    high: list[int]
    low: list[int]

    def corner(self, box: Box) -> int:
        return sum(map(box.high.__getitem__, self.high)) - sum(map(box.low.__getitem__, self.low))


class Inequality(NamedTuple):
    """Σ coefficient * variable <= at_most, in every solution."""

    terms: dict[int, int]
    at_most: int


CuttingPlane = Crossing | Inequality


def variables_of(cut: CuttingPlane) -> Collection[int]:
    return cut.high + cut.low if isinstance(cut, Crossing) else cut.terms


def read_cuts(variables: Variables, proof: Proof, earned: int) -> list[CuttingPlane]:
    """Return each cut in terms of the variables. An inequality has still to be proved."""
    parity = {index: cut for index, cut in enumerate(proof.cuts) if isinstance(cut, ParityCut)}
    crossings = _crossings(variables, parity, earned) if parity else {}
    cuts: list[CuttingPlane] = []
    for index, cut in enumerate(proof.cuts):
        with within(f".cuts[{index}]"):
            cuts.append(
                crossings[index] if isinstance(cut, ParityCut) else _inequality(variables, cut)
            )
    return cuts


def _inequality(variables: Variables, cut: Lemma | Knapsack) -> Inequality:
    for variable, _ in cut.terms:
        variables.check_exists(variable)
        if not variables.is_whole(variable):
            raise Rejected(f"variable {variable} need not be whole in anf, so it cannot be a term")
    return Inequality(dict(cut.terms), cut.at_most)


def _crossings(
    variables: Variables, cuts: dict[int, ParityCut], earned: int
) -> dict[int, Crossing]:
    """A variable crosses a set just when it has an odd number of ends there."""
    instance = variables.instance
    ending_at: list[set[int]] = [set() for _ in instance.ids]
    for variable, (a, b) in enumerate(instance.ends + variables.edges):
        if variable >= variables.first_z or variables.sizes[variable] % 2:
            ending_at[a] ^= {variable}
            ending_at[b] ^= {variable}
    sides = []
    for index, cut in cuts.items():
        with within(f".cuts[{index}]"):
            sides.append(list(set(instance.nodes(cut.nodes))))
    steps = sum(len(ending_at[node]) for side in sides for node in side)
    limit("steps to check a proof", steps, earned)

    crossings, held = {}, 0
    for (index, cut), side in zip(cuts.items(), sides, strict=True):
        crossing: set[int] = set()
        for node in side:
            crossing ^= ending_at[node]
        held += len(crossing)
        limit("crossings of the cuts of a proof", held)
        for variable in cut.high:
            if variable not in crossing:
                reason = f"variable {figure(variable)} is high, but does not cross the cut"
                raise Rejected(reason, f".cuts[{index}]")
        high = set(cut.high)
        crossings[index] = Crossing(list(high), list(crossing - high))
    return crossings


def check_knapsack(variables: Variables, cut: Knapsack, earlier: list[CuttingPlane]) -> None:
    """No set of the cut's variables that fits into the knapsack is worth more than `at_most`."""
    if not 0 <= cut.knapsack < len(earlier):
        raise Rejected(f"its knapsack {figure(cut.knapsack)} is not an earlier cut")
    knapsack = earlier[cut.knapsack]
    if isinstance(knapsack, Crossing):
        raise Rejected(f"its knapsack {cut.knapsack} is a parity cut")
    if min(knapsack.terms.values(), default=0) < 0:
        raise Rejected(f"its knapsack {cut.knapsack} has a negative coefficient")
    if cut.at_most < 0:
        raise Rejected(f"its right side {figure(cut.at_most)} is negative")
    for variable, worth in cut.terms:
        if worth < 0:
            raise Rejected(f"variable {variable} has the negative coefficient {figure(worth)}")
        if variables.first_high(variable) > 1:
            raise Rejected(f"variable {variable} may be more than 1")

    least = [0]  # for each v, the least size of a set that fits and is worth at least v
    for variable, worth in cut.terms:
        size = knapsack.terms.get(variable, 0)
        fitting = least[: bisect_right(least, knapsack.at_most - size)]
        if fitting:
            if worth + len(fitting) - 1 > cut.at_most:
                raise Rejected(f"a set worth more than {figure(cut.at_most)} fits its knapsack")
            taken = [size] * worth + [size + other for other in fitting]
            both = [a if a < b else b for a, b in zip(least, taken, strict=False)]
            least = both + least[len(both) :] + taken[len(both) :]
