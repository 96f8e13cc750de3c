"""The least length or congestion of split paths, which is a linear program."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from outerpaths._core.claims import Claims, LowerBound, Objective
from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._core.numbers import Number, simplest
from outerpaths._search import tuning
from outerpaths._search.model import Model, Route
from outerpaths._search.pricing.distances import Distances
from outerpaths._search.proof import proof_by_leaf
from outerpaths._search.settings import Settings
from outerpaths._search.split_flow import SplitFlow
from outerpaths._search.stopping import first_grace
from outerpaths._search.variables import Variables
from outerpaths._tasks.known import lower_of, open_questions, report


def split_paths(
    known: Claims,
    model: Model,
    clock: Clock,
    settings: Settings,
    thresholds: Sequence[Number],
    attainable: Callable[[Number], Number] = simplest,
) -> tuple[Claims, dict[Route, Number]]:
    """Return the claims with the program's bound, and amounts that serve everything and fit.

    No routing has a value between a number and what is `attainable` from there.
    """
    objective: Objective = "length" if model.cost else "congestion"
    unit, requests = -model.unit if model.cost else 1, len(known.network.requests)
    closing: Clock | None = None
    flow, grace = None, first_grace(len(model.edges) + len(model.demands))

    def stop() -> bool:  # the first paths are the first answer, and so worth some grace
        if closing:
            return closing.expired() or clock.abandoned
        return clock.expired(0 if flow else grace)

    with suppress(StoppedError):
        variables = Variables(model)
        flow = SplitFlow(variables, Distances(variables, settings, stop), stop)
        for found in flow.rounds():
            if (bound := attainable(found.bound * unit)) > lower_of(known):
                proof = proof_by_leaf(model, requests, found.leaf)
                lower = LowerBound(objective, model.problem, bound, proof)
                known = replace(known, lower_bound=lower)
                report(known, clock)
            overfull = model.cost and found.bound >= -model.floor
            enough = bound >= found.least_value or flow.moves.work > tuning.MOST_SPLIT_WORK
            if overfull or (model.whole_paths and enough) or not open_questions(known, thresholds):
                break
    if not flow:
        return known, {}
    clock.work += flow.moves.work
    if not ((amounts := flow.moves.in_rationals()) or flow.moves.overflows):
        closing = Clock(tuning.FIRST_GRACE)  # the floats fit, but not once they are rounded
        with suppress(StoppedError):
            flow.moves.solve(exactly=True)
            amounts = flow.moves.in_rationals()
    return known, amounts
