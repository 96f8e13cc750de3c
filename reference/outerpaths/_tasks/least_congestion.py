"""Serving every request at the least congestion.

Whole paths reach a congestion exactly if they fit the capacities times it, rounded down. So after
the linear program, each step asks the search whether they fit, for a congestion within the gap.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import count

from outerpaths._core.claims import Claims, FullRouting, LowerBound, Problem
from outerpaths._core.clock import Clock
from outerpaths._core.numbers import Number, quotient
from outerpaths._graph.embedding import outerplanar_order
from outerpaths._search import tuning
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.model import Model, Route
from outerpaths._search.search import Search
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._tasks.known import lower_of, open_questions, report, unit_model_of, with_amounts
from outerpaths._tasks.split_paths import split_paths


def least_congestion(
    known: Claims, problem: Problem, clock: Clock, settings: Settings, thresholds: Sequence[Number]
) -> Claims:
    network, restrictions = known.network, known.restrictions
    model = split = unit_model_of(network, problem, restrictions)
    if not model.whole_paths:
        known, amounts = split_paths(known, model, clock, settings, thresholds)
        return with_amounts(known, model, amounts)
    if model.sized:
        split = unit_model_of(network, problem, replace(restrictions, unsplittable=False))
        split = replace(split, restrictions=restrictions)
    attainable = partial(_attainable, set(model.capacity))
    known, amounts = split_paths(known, split, clock, settings, thresholds, attainable)
    known = with_amounts(known, model, _rounded(model, amounts))
    if open_questions(known, thresholds) and not (restrictions.directed or model.sized):
        model = replace(model, order=outerplanar_order(network.size, network.capacity))
    return _narrowed(known, model, [*amounts], clock, settings, thresholds)


def _attainable(capacities: Collection[int], congestion: Number) -> Number:
    """Return the least ratio of a whole load to a capacity that is at least this."""
    return min(quotient(-(-congestion * u // 1), u) for u in capacities)


def _rounded(model: Model, amounts: Mapping[Route, Number]) -> dict[Route, Number]:
    """Keep the whole paths, and put each other one on the least congested route of its demand."""
    whole, routes = dict[Route, Number](), defaultdict[int, list[Route]](list)
    loads, wanted = [0] * len(model.edges), [demand.paths for demand in model.demands]

    def place(route: Route, paths: int) -> None:
        whole[route] = whole.get(route, 0) + paths
        wanted[route[0]] -= paths
        for e in route[1]:
            loads[e] += paths * model.demands[route[0]].size

    def congestion(route: Route) -> Number:
        size = model.demands[route[0]].size
        return max(quotient(loads[e] + size, model.capacity[e]) for e in route[1])

    for route, amount in amounts.items():
        routes[route[0]].append(route)
        if paths := amount // model.demands[route[0]].size:
            place(route, paths)
    for i in sorted(routes, key=lambda i: -model.demands[i].size):
        while wanted[i]:
            place(min(routes[i], key=congestion), 1)
    return whole


def _narrowed(
    known: Claims,
    model: Model,
    routes: list[Route],
    clock: Clock,
    settings: Settings,
    thresholds: Sequence[Number],
) -> Claims:
    """Try the thresholds, or else the targets. Once none is left to try, work harder."""
    work, undecided, last_gain = tuning.FIRST_TRIAL, list[Number](), clock.work
    hoping = True
    for turn in count():
        report(known, clock)
        questions, best = open_questions(known, thresholds), known.full_routing
        weary = not settings.prove and clock.work - last_gain > settings.patience
        if not (questions and best) or weary or clock.gave_up or clock.expired():
            break
        undecided = [target for target in undecided if lower_of(known) <= target < best.value]
        close = best.value <= lower_of(known) * (1 + tuning.CLOSE_TO_THE_BOUND)
        if hoping and (close or not model.sized):  # the bound itself can often be reached
            hoping = False
        elif not thresholds:
            questions = _targets(set(model.capacity), lower_of(known), best.value, undecided, turn)
        if (target := next((t for t in questions if t not in undecided), None)) is None:
            work, undecided = work * tuning.TRIAL_GROWTH, []
            continue
        own = replace(settings, prove=True, all_or_none=True, most_work=work)
        if found := _tried(known, best, model, target, routes, clock, own):
            known, last_gain = found, clock.work
        else:
            undecided.append(target)
    return known


def _targets(
    capacities: set[int], bound: Number, value: Number, undecided: Sequence[Number], turn: int
) -> list[Number]:
    """Bisect the gap, or the wide parts of it on both sides of what is undecided.

    The value may well be the optimum, so every other turn asks for anything below it.
    """
    just_below = max(quotient(-(-value * u // 1) - 1, u) for u in capacities)
    if not undecided and turn % 2:
        return [just_below]
    sides = [(max(undecided), value), (bound, min(undecided))] if undecided else [(bound, value)]
    wide = [(a, b) for a, b in sides if (b - a) * tuning.NARROW_SIDE >= value - bound]
    below_the_middle = (max(quotient((a + b) * u // 2, u) for u in capacities) for a, b in wide)
    return [*below_the_middle, *([just_below] if undecided and turn % 2 else [])]


def _tried(
    known: Claims,
    best: FullRouting,
    model: Model,
    target: Number,
    routes: list[Route],
    clock: Clock,
    settings: Settings,
) -> Claims | None:
    """Return better claims, if the search decides whether this congestion can be reached."""
    capacity = [int(target * u) for u in model.capacity]
    incumbent = Incumbent(scaled := replace(model, capacity=capacity))
    incumbent.offer_flows(best.paths)
    criterion = StoppingCriterion(incumbent, clock.extended(0), [scaled.earned(scaled.ceiling - 1)])
    greedy = Greedy(criterion, settings)
    greedy.start()
    fitting = [r for r in routes if all(capacity[e] >= model.demands[r[0]].size for e in r[1])]
    search = Search(greedy, fitting)
    if not criterion.answered:
        search.run()
    clock.work += 1 + search.work
    clock.gave_up |= criterion.clock.gave_up
    if incumbent.value == scaled.ceiling:
        return with_amounts(known, model, incumbent.amounts)
    if not criterion.answered:
        return None
    above = min(quotient(room + 1, u) for room, u in zip(capacity, model.capacity, strict=True))
    proof = search.proof(len(known.network.requests))
    return replace(known, lower_bound=LowerBound("congestion", model.problem, above, proof))
