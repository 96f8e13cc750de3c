"""Lower bounds where units may be split (proofs/checker.md, "Split units").

Nothing is whole, so nothing is rounded, branched on or cut. One leaf holds the dual solution of a
linear program, and the bound may equal what it gives.
"""

from fractions import Fraction

from ._arcs import Lengths
from ._box import Box
from ._budget import Budget
from ._format import Leaf, Proof
from ._leaf import Goal, listed_lengths, most_of_loads
from ._minors import whole_graph
from ._numbers import limit, products
from ._pricing import Pricing
from ._proof import Progress
from ._variables import Variables
from ._verdict import Rejected, within
from ._words import figure
from ._work import steps_earned, steps_needed


def check_split_length(
    variables: Variables, proof: Proof, goal: Goal, measure: Fraction, progress: Progress | None
) -> None:
    """Scale * cost / measure >= Σ count * distance - Σ max(length * load - scale * cost)."""
    scale, listed = _only_leaf(variables, proof, goal)
    if scale == 0:
        raise Rejected("the scale is 0, but must be positive where units may be split")
    travel = _travel(variables, proof, listed, progress)
    if travel is not None:
        refund = most_of_loads(goal.costs, scale, Box(variables), listed)
        _check_value(proof, measure * Fraction(travel - refund, scale))


def check_split_congestion(variables: Variables, proof: Proof, progress: Progress | None) -> None:
    """Congestion * Σ capacity * length >= Σ load * length >= Σ count * distance."""
    _, listed = _only_leaf(variables, proof, Goal({}, 0))
    travel = _travel(variables, proof, listed, progress)
    if travel is not None:
        room = sum(products(list(map(variables.first_high, listed)), list(listed.values())))
        if room == 0:
            raise Rejected("no edge has a positive length, so the lengths prove nothing")
        _check_value(proof, Fraction(travel, room))


def _only_leaf(variables: Variables, proof: Proof, goal: Goal) -> tuple[int, dict[int, int]]:
    """Reject unless there is just one leaf, on the z alone. Return its scale and its lengths."""
    leaf = proof.steps[0]
    if proof.cuts or len(proof.steps) > 1 or not isinstance(leaf, Leaf) or leaf.multipliers:
        raise Rejected("where units may be split, it must be one leaf without cuts or multipliers")
    earned = steps_earned(proof, len(variables.asked)).to_check
    limit("steps to check a proof", steps_needed(variables, proof, goal, []), earned)
    with within(".steps[0]"):
        listed = listed_lengths(variables, leaf)
        for variable in listed:
            if variable >= variables.first_x:
                reason = "is not a load, and cannot have a length where units may be split"
                raise Rejected(f"variable {variable} {reason}")
    return leaf.scale, listed


def _travel(
    variables: Variables, proof: Proof, listed: dict[int, int], progress: Progress | None
) -> int | None:
    """Return Σ count * distance, or None if a request with a positive count is blocked."""
    report = progress or (lambda done, total: None)

    def still_working() -> None:
        report(0, 1)

    box = Box(variables)
    budget = Budget(steps_earned(proof, len(variables.asked)).to_search, still_working)
    lengths = Lengths({z - variables.first_z: length for z, length in listed.items()}, {}, {})
    no_way = lengths.beyond_any_path(variables, box.served)
    pricing = Pricing(box, whole_graph(variables), 1, budget)
    distances = pricing.distances(lengths, dict.fromkeys(box.served, no_way))
    report(1, 1)
    if no_way in distances.values():
        return None
    return sum(variables.asked[request] * distance for request, distance in distances.items())


def _check_value(proof: Proof, least: Fraction) -> None:
    if proof.value > least:
        raise Rejected(f"the lengths prove {figure(least)}, not the stated {figure(proof.value)}")
