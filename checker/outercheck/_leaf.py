"""A leaf of a proof: no solution in its box reaches the target (proofs/checker.md, "Leaf")."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ._arcs import Lengths
from ._box import Box
from ._costs import Cost
from ._cuts import Crossing, CuttingPlane
from ._format import Leaf, Map
from ._pricing import Pricing
from ._variables import Variables
from ._verdict import Rejected
from ._words import counted, figure


class Goal(NamedTuple):
    """Every solution has Σ profit * variable - Σ cost of a load < target."""

    profits: dict[int, int]
    target: int
    costs: Sequence[Cost] = ()  # of each z, in a bound on length


def check_leaf(
    leaf: Leaf, goal: Goal, box: Box, cuts: list[CuttingPlane], pricing: Pricing
) -> None:
    """In this box, scale * Σ profit * variable <= constant + Σ gain * variable < scale * target."""
    variables = box.variables
    listed = listed_lengths(variables, leaf)
    gain = defaultdict(int, {v: leaf.scale * profit for v, profit in goal.profits.items()})
    constant = _subtract_cuts(leaf, box, cuts, gain)
    lengths = _add_lengths(variables, listed, gain)
    constant += most_of_loads(goal.costs, leaf.scale, box, gain)
    if not variables.plain and constant + box.maximum(gain) < leaf.scale * goal.target:
        return  # distances could only lower the sum, so their searches are saved

    # A request that may go unserved adds nothing once its distance has used up its gain.
    k, high = variables.first_z, box.high
    caps = {r: gain[r] for r in gain if r < k and gain[r] > 0 and high[r] > 0}
    beyond_any_path = lengths.beyond_any_path(variables, box.served)
    caps.update(dict.fromkeys(box.served, beyond_any_path))
    for request, distance in pricing.distances(lengths, caps).items():
        if distance == beyond_any_path and request in box.served:
            return  # the request is blocked and must be served, so the box holds no solution
        gain[request] -= distance

    most = constant + box.maximum(gain)
    if most >= leaf.scale * goal.target:
        needed = f"{figure(leaf.scale)} times the target {figure(goal.target)}"
        raise Rejected(f"the leaf's sum {figure(most)} is not below {needed}")


def most_of_loads(costs: Sequence[Cost], scale: int, box: Box, gain: dict[int, int]) -> int:
    """Take the z out of `gain`. Return the most that Σ (gain * z - scale * cost) is in the box."""
    return sum(
        cost.most_gained(gain.pop(z, 0), scale, box.low[z], box.high[z])
        for z, cost in enumerate(costs, box.variables.first_z)
        if z in gain or box.low[z]
    )


def listed_lengths(variables: Variables, leaf: Leaf) -> dict[int, int]:
    """Reject unless the leaf's scale and lengths are allowed. Return the lengths by variable."""
    if leaf.scale < 0:
        raise Rejected(f"the scale {figure(leaf.scale)} is negative")
    if isinstance(leaf.lengths, Map):
        for variable, length in leaf.lengths:
            variables.check_exists(variable)
            if variable < variables.first_z:
                raise Rejected(f"variable {variable} is a request's, and cannot have a length")
            if length < 0 and not variables.first_x <= variable < variables.first_p:
                raise Rejected(f"the length {figure(length)} is negative")
        return dict(leaf.lengths)
    if len(leaf.lengths) != len(variables.edges):
        edges = counted(len(variables.edges), "edge")
        raise Rejected(f"{counted(len(leaf.lengths), 'length')} for {edges}")
    if min(leaf.lengths, default=0) < 0:
        raise Rejected(f"the length {figure(min(leaf.lengths))} is negative")
    return {z: length for z, length in enumerate(leaf.lengths, variables.first_z) if length}


def _subtract_cuts(leaf: Leaf, box: Box, cuts: list[CuttingPlane], gain: dict[int, int]) -> int:
    """Take each cut's left side from the gains. Return the sum of their right sides."""
    constant = 0
    for index, multiplier in leaf.multipliers:
        if not 0 <= index < len(cuts):
            raise Rejected(f"there is no cut {figure(index)} among {len(cuts)}")
        if multiplier < 0:
            raise Rejected(f"cut {index} has the negative multiplier {figure(multiplier)}")
        cut = cuts[index]
        if isinstance(cut, Crossing):
            # What crosses a cut has an even sum, so it stays 1 short of an odd corner of the box.
            corner = cut.corner(box)
            if corner % 2 == 0:
                raise Rejected(f"the bounds of cut {index} have an even sum in this box")
            constant += multiplier * (corner - 1)
            for variable in cut.high:
                gain[variable] -= multiplier
            for variable in cut.low:
                gain[variable] += multiplier
        else:
            constant += multiplier * cut.at_most
            for variable, coefficient in cut.terms.items():
                gain[variable] -= multiplier * coefficient
    return constant


def _add_lengths(variables: Variables, listed: dict[int, int], gain: dict[int, int]) -> Lengths:
    """Add the lengths to the gains, as all paths together are that long. Return them by kind."""
    first_z, first_x, first_p = variables.first_z, variables.first_x, variables.first_p
    implied = {x: -c for x, c in gain.items() if c < 0 and first_x <= x < first_p}
    lengths, m = Lengths({}, {}, defaultdict(dict)), len(variables.edges)
    for variable, length in (implied | listed).items():
        gain[variable] += length
        if variable < first_x:
            lengths.edges[variable - first_z] = length
        elif variable < first_p:
            request, edge = divmod(variable - first_x, m)
            lengths.extras[request][edge] = length
        else:
            gain[variable] += length  # a path has two edges at an inner node
            lengths.nodes[variables.nodes[variable - first_p]] = length
    for x, length in listed.items():
        if length < 0 and lengths.of(variables, *variables.request_and_edge(x)) < 0:
            raise Rejected(f"the length of variable {x} makes its edge negative for its request")
    return lengths
