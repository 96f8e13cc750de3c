"""Serving every request at the least total length."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from outerpaths._core.claims import Claims, LowerBound, Problem
from outerpaths._core.clock import Clock
from outerpaths._core.numbers import Number
from outerpaths._search import tuning
from outerpaths._search.flow import is_one_flow
from outerpaths._search.heuristics.descent import Descent
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.model import length_model_of
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion, first_grace
from outerpaths._tasks.fit import fit, undecided
from outerpaths._tasks.known import open_questions, with_amounts
from outerpaths._tasks.one_flow import as_one_flow


def least_length(
    known: Claims, problem: Problem, clock: Clock, settings: Settings, thresholds: Sequence[Number]
) -> Claims:
    """The search for short paths is poor at finding any, so `fit` takes turns until it has some."""
    network, restrictions = known.network, known.restrictions
    counts = {i: request.count for i, request in enumerate(network.requests) if request.count}
    model = length_model_of(network, problem, restrictions, counts)
    if optimum := as_one_flow(known, model, clock):
        return optimum

    # numpy and HiGHS take a while to load.
    from outerpaths._search.search import Search
    from outerpaths._tasks.split_paths import split_paths

    incumbent, step = Incumbent(model), -model.unit
    criterion = StoppingCriterion(incumbent, clock, (t // step * step + step for t in thresholds))
    greedy, refusal = Greedy(criterion, settings), None
    if known.full_routing:
        incumbent.offer_flows(known.full_routing.paths)
    elif not first_grace(len(model.edges) + len(counts)):  # no time will be left for it later
        greedy.start()

    def find_any(work: float) -> None:
        nonlocal refusal
        greedy.start()
        if incumbent.amounts:
            return
        own = replace(settings, most_work=work)
        found = fit(
            network, clock.extended(0), restrictions=restrictions, problem=problem, settings=own
        )
        if found.not_routable:
            refusal = replace(found, lower_bound=LowerBound("length", problem))
            incumbent.offer_bound(model.floor)
        elif found.routing and not undecided(found):
            incumbent.offer_flows(found.routing.paths)
            Descent(criterion, settings).improve()

    def lacks_paths() -> bool:
        return not (incumbent.amounts or known.full_routing or refusal)

    if model.whole_paths:
        search = Search(greedy)
        due = 0 if model.nodes or is_one_flow(model) else tuning.FIRST_FIT

        def between_turns() -> None:
            nonlocal due
            if lacks_paths() and search.work >= due:
                due = tuning.FIT_GROWTH * max(search.work, tuning.FIRST_FIT)
                find_any(due)

        search.run(between_turns)
        clock.work += 1 + search.work
        if (proof := search.proof(len(network.requests))) and proof.value > 0:
            known = replace(known, lower_bound=LowerBound("length", problem, proof.value, proof))
    else:
        known = with_amounts(known, model, incumbent.amounts)
        known, amounts = split_paths(known, model, clock, settings, thresholds)
        known = with_amounts(known, model, amounts)
    if lacks_paths() and open_questions(known, thresholds):
        find_any(inf)
    return refusal or with_amounts(known, model, incumbent.amounts)
