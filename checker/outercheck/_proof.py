"""The `proof` section: branching, lengths and cuts (proofs/checker.md, "Proof").

Each solution is a point in the first box. Branches and forks split that box, and each leaf shows
that no solution in its part reaches the target. A lemma is proved in the same way.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import repeat

from ._box import Box
from ._budget import Budget
from ._cuts import CuttingPlane, check_knapsack, read_cuts
from ._format import Branch, Fork, Knapsack, Leaf, Lemma, LowerBound, ParityCut, Proof, Step
from ._instance import Instance
from ._leaf import Goal, check_leaf
from ._minors import Minor, minors, whole_graph
from ._numbers import common_measure, limit, limit_products, products, scale, total_bits
from ._pricing import Pricing
from ._restrictions import qualified
from ._variables import Variables
from ._verdict import Proved, Rejected, within
from ._words import figure
from ._work import all_steps, steps_earned, steps_needed

Progress = Callable[[int, int], object]


def check_proof(instance: Instance, proof: Proof, progress: Progress | None) -> Proved:
    """Every cut holds, and no solution under the proof's restrictions reaches the target."""
    variables = Variables(instance, proof)
    if not variables.whole_paths and any(isinstance(cut, ParityCut) for cut in proof.cuts):
        raise Rejected("it has cuts, but parity does not hold for anf")
    find_goal = _weight_goal if proof.objective == "weight" else _units_goal
    goal = find_goal(variables, proof)
    derive(variables, proof, goal, progress)

    proved = {"proof": f"no {solutions(proof, 'solution')} earns more than {figure(proof.value)}"}
    if goal.target <= sum(products(list(goal.profits.values()), variables.asked)):
        proved["not-routable"] = f"no {solutions(proof, 'solution')} serves every request in full"
    return proved


def solutions(bound: Proof | LowerBound, noun: str) -> str:
    """Write what a bound is about, such as "directed edp or anf solution"."""
    problem = "edp" if bound.problem == "edp" else "edp or anf"
    return qualified(frozenset(bound.restrictions), f"{problem} {noun}")


def derive(variables: Variables, proof: Proof, goal: Goal, progress: Progress | None) -> None:
    """Every cut holds, and the steps show that every solution in the first box meets the goal."""
    earned = steps_earned(proof, len(variables.asked))
    cuts = read_cuts(variables, proof, earned.to_check)
    limit("steps to check a proof", steps_needed(variables, proof, goal, cuts), earned.to_check)

    derivation = _Derivation(variables, earned.to_search, len(all_steps(proof)), progress)
    graph = whole_graph(variables)
    lemmas = [cut for cut in proof.cuts if isinstance(cut, Lemma)]
    graphs = minors(graph, lemmas, variables, cuts) if variables.plain else repeat(graph)
    for index, cut in enumerate(proof.cuts):
        with within(f".cuts[{index}]"):
            if isinstance(cut, Lemma):
                derivation.check(cut.steps, Goal(dict(cut.terms), cut.at_most + 1), next(graphs))
            elif isinstance(cut, Knapsack):
                check_knapsack(variables, cut, derivation.cuts)
        derivation.cuts.append(cuts[index])
    derivation.check(proof.steps, goal, graph)


class _Derivation:
    """What the lemmas and the steps of one proof share."""

    def __init__(
        self, variables: Variables, earned: int, steps: int, progress: Progress | None
    ) -> None:
        self.cuts: list[CuttingPlane] = []  # those that have been checked, and so may be used
        self._box, self._budget = Box(variables), Budget(earned, self._report)
        self._done, self._total, self._progress = 0, steps, progress

    def check(self, steps: list[Step], goal: Goal, graph: Minor) -> None:
        """The leaves cover the first box, and no solution in any of them reaches the target."""
        box, box_is_left = self._box, True
        pricing = Pricing(box, graph, sum(isinstance(step, Leaf) for step in steps), self._budget)
        for index, step in enumerate(steps):
            with within(f".steps[{index}]"):
                if not box_is_left:
                    raise Rejected("no box is left for this step")
                if isinstance(step, Branch):
                    box.branch(step)
                elif isinstance(step, Fork):
                    box.fork(step)
                else:
                    check_leaf(step, goal, box, self.cuts, pricing)
                    box_is_left = box.close()
            self._done += 1
            self._report()
        if box_is_left:
            raise Rejected("the steps end before every box has its leaf")
        self._budget.record(pricing.forecast.total)

    def _report(self) -> None:
        if self._progress is not None:
            self._progress(self._done, self._total)


def _weight_goal(variables: Variables, proof: Proof) -> Goal:
    """What a solution earns is a multiple of the common measure of what single paths earn."""
    weights, denominator = scale(variables.instance.weights)
    earnings = list(products(weights, variables.sizes))
    step = common_measure(earnings).numerator
    limit_products(step.bit_length(), total_bits(earnings))
    profits = {request: earning // step for request, earning in enumerate(earnings)}
    return Goal(profits, proof.value // Fraction(step, denominator) + 1)


def _units_goal(variables: Variables, proof: Proof) -> Goal:
    """If not every unit is served, at least the lightest unit's weight is lost."""
    instance = variables.instance
    weights, denominator = scale(instance.weights)
    asked = [weight for weight, count in zip(weights, instance.counts, strict=True) if count]
    if not asked:
        raise Rejected("no unit is asked for, so none can be lost")
    least = Fraction(sum(products(weights, instance.counts)) - min(asked), denominator)
    if proof.value < least:
        raise Rejected(f"a lost unit proves {figure(least)}, not the stated {figure(proof.value)}")
    return Goal(dict.fromkeys(range(len(weights)), 1), sum(variables.asked))
