"""How much work a proof asks for, and how much it has earned. No claim rests on this file."""

from typing import NamedTuple

from ._budget import BITS_IN_A_STEP, step_cost
from ._cuts import Crossing, CuttingPlane, Inequality
from ._format import Knapsack, Leaf, Lemma, Map, ParityCut, Proof, Step
from ._leaf import Goal
from ._numbers import STEPS_EARNED, limit, limit_copies, longest, total_bits
from ._variables import Variables

ENTRY_OF_A_MAP = 10  # earns as much as this many lengths in a list, as it lists no zeros


def all_steps(proof: Proof) -> list[Step]:
    lemmas = [cut for cut in proof.cuts if isinstance(cut, Lemma)]
    return [step for lemma in lemmas for step in lemma.steps] + proof.steps


class Earned(NamedTuple):
    """The more a proof has written, the more steps it may take."""

    to_check: int
    to_search: int


def steps_earned(proof: Proof, requests: int) -> Earned:
    leaves = [step for step in all_steps(proof) if isinstance(step, Leaf)]
    lists = [leaf.lengths for leaf in leaves if not isinstance(leaf.lengths, Map)]
    parts = [part for leaf in leaves for part in (leaf.lengths, leaf.multipliers)]
    maps = [part for part in parts if isinstance(part, Map)]
    maps += [cut.terms for cut in proof.cuts if not isinstance(cut, ParityCut)]
    entries = sum(map(len, lists)) + ENTRY_OF_A_MAP * sum(map(len, maps))
    ids = sum(len(cut.nodes) for cut in proof.cuts if isinstance(cut, ParityCut))
    long_lengths = sum(total_bits(lengths) // BITS_IN_A_STEP for lengths in lists)
    return Earned(
        STEPS_EARNED * (entries + ids + long_lengths), STEPS_EARNED * (entries + requests)
    )


def steps_needed(variables: Variables, proof: Proof, goal: Goal, cuts: list[CuttingPlane]) -> int:
    """A leaf multiplies for each variable that it touches, and adds for each that crosses a cut."""
    inequalities = [cut for cut in cuts if isinstance(cut, Inequality)]
    shared_bits = max(
        longest([*goal.profits.values(), *variables.most_paths, *variables.capacities]),
        longest(variables.sizes),
        longest(cost.totals[-1] for cost in goal.costs),
        longest(a for cut in inequalities for a in (cut.at_most, *cut.terms.values())),
    )
    served = len(variables.asked) if variables.raised else 0  # each leaf looks at all of these
    tiers = sum(len(cost.lengths).bit_length() for cost in goal.costs)  # for a binary search
    in_each_leaf = served + len(goal.profits) + tiers
    steps = _steps_of_tree(variables, proof.steps, in_each_leaf, cuts, shared_bits)
    for cut in proof.cuts:
        if isinstance(cut, Lemma):
            steps += _steps_of_tree(
                variables, cut.steps, served + len(cut.terms), cuts, shared_bits
            )
        elif isinstance(cut, Knapsack):
            limit("for the right side of a knapsack cut", cut.at_most)
            table = len(cut.terms) * (max(cut.at_most, 0) + 2)
            steps += table * step_cost(shared_bits)
            if 0 <= cut.knapsack < len(cuts) and isinstance(row := cuts[cut.knapsack], Inequality):
                steps += len(row.terms)
    return steps


def _steps_of_tree(
    variables: Variables, tree: list[Step], always: int, cuts: list[CuttingPlane], shared_bits: int
) -> int:
    steps = 0
    for step in tree:
        if isinstance(step, Leaf):
            if isinstance(step.lengths, Map):
                lengths, touched = [length for _, length in step.lengths], len(step.lengths)
            else:
                lengths, touched = step.lengths, len(variables.edges)
            multipliers = [multiplier for _, multiplier in step.multipliers]
            used = [cuts[index] for index, _ in step.multipliers if 0 <= index < len(cuts)]
            crossings = sum(len(c.high) + len(c.low) for c in used if isinstance(c, Crossing))
            touched += always + sum(len(c.terms) for c in used if isinstance(c, Inequality))
            bits = max(shared_bits, longest([step.scale, *lengths, *multipliers]))
            limit_copies("bits in sums of long numbers", touched, bits)
            cost = step_cost(bits)
            steps += cost * cost * (touched + len(multipliers)) + cost * crossings
    return steps
