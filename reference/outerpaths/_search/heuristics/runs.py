"""The heuristics as the plan lists them: each makes runs, and yields the work of each."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from math import inf

from outerpaths._core.threads import Stop, side_by_side
from outerpaths._search import tuning
from outerpaths._search.heuristics.descent import Descent
from outerpaths._search.heuristics.diving import dive
from outerpaths._search.heuristics.ejection import Ejection
from outerpaths._search.heuristics.negotiation import Negotiation
from outerpaths._search.heuristics.regions import region
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.heuristics.sat import sat_slices
from outerpaths._search.packing import Packing
from outerpaths._search.state import SearchState


def clause_learning(state: SearchState) -> Iterator[int]:
    """Ask a SAT solver for paths that serve everything."""
    for work, routes in sat_slices(state.model, state.settings.seed):
        state.incumbent.offer(Packing(state.model, ((route, 1) for route in routes)))
        yield work
    state.overfull = True


def path_finder(state: SearchState) -> Iterator[int]:
    """Negotiate until everything is served, with no demand free to give way."""
    criterion = state.criterion
    search = _negotiation(state, Guide(state.model, {}), state.incumbent.packing)
    before, best = 0, -inf
    for worth in search.insist(criterion.expired):
        if worth > best:
            state.incumbent.offer(search.best())
        yield search.runner.work - before
        before, best = search.runner.work, worth


def short_negotiation(state: SearchState) -> Iterator[int]:
    """Negotiate for short paths, and let each solution descend."""
    criterion, incumbent = state.criterion, state.incumbent
    search, before = _negotiation(state, Guide(state.model, {}), incumbent.packing), 0
    descent = Descent(criterion, state.settings)
    for packing in search.shorten(criterion.expired):
        if packing and packing.complete:
            descent.shorten(packing, [], inf)
            incumbent.offer(packing)
        yield search.runner.work + descent.work - before
        before = search.runner.work + descent.work


def negotiation(state: SearchState) -> Iterator[int]:
    """Make runs that grow longer, and two at a time once they are long.

    There are two whatever the number of cores, so that the answer is the same on every machine.
    """
    criterion, settings, guide = state.criterion, state.settings, _guide(state)
    start = state.incumbent.packing
    first, second = _negotiation(state, guide, start), None
    sweeps = tuning.FIRST_SWEEPS
    most_work = tuning.FIRST_RUN + tuning.FIRST_RUN_PER_UNIT * first.units
    sweep_work = 2 * first.units + len(state.model.limits) // 2  # a low guess

    def run_first() -> None:
        first.run(sweeps, most_work, bound, criterion.expired)
        state.keep(first.best())

    def run_second(stop: Stop) -> None:
        if second:
            second.run(sweeps, most_work, bound, stop)

    while True:
        before, bound = first.runner.work, state.incumbent.bound
        if not second and before + sweeps * sweep_work > settings.work_before_compiling:
            second = _negotiation(state, guide, start)
            first.compile()
            second.compile()
            sweeps, most_work = settings.long_sweeps, max(most_work, tuning.LONG_RUN)
        side_by_side(run_first, run_second, criterion.met, compiled=first.runner.compiled)
        if second and not (criterion.answered or criterion.expired(tuning.GRACE)):
            state.keep(second.best())
        yield first.runner.work - before
        sweeps = min(2 * sweeps, tuning.MOST_SWEEPS)
        most_work = min(3 * most_work, tuning.LONGEST_RUN)


def _negotiation(state: SearchState, guide: Guide, start: Packing) -> Negotiation:
    seed, stop = state.random.getrandbits(64), state.criterion.expired
    made = Negotiation(guide, start, state.settings, seed, stop)
    state.criterion.check_time()
    return made


def ejection(state: SearchState) -> Iterator[int]:
    """Make runs from the incumbent, each as long as all before it."""
    done = 0
    while True:
        most = min(max(state.settings.head_start, done), tuning.MOST_EJECTION_WORK)
        search = _ejection(state, most)
        work = min(most, tuning.EJECTION_WORK * search.units)
        search.run(work, state.incumbent.bound, state.criterion.expired)
        state.keep(search.best())
        done += search.runner.work
        yield search.runner.work


def ejection_beside(state: SearchState, job: Callable[[], None], work: int) -> None:
    """Anneal for so much work on a second core, unseen by the job until both have ended."""
    criterion, search = state.criterion, _ejection(state, work)
    anneal = partial(search.run, work, state.incumbent.bound, long=True)
    try:
        side_by_side(job, anneal, criterion.met, compiled=search.runner.compiled)
    finally:
        if not (criterion.answered or criterion.expired(tuning.GRACE)):
            state.keep(search.best())


def _ejection(state: SearchState, work: int) -> Ejection:
    seed, stop = state.random.getrandbits(64), state.criterion.expired
    search = Ejection(_guide(state), state.incumbent.packing, state.settings, seed, stop)
    search.compile(min(work, tuning.EJECTION_WORK * search.units))
    return search


def diving(state: SearchState) -> Iterator[int]:
    """The first dive starts from nothing, and each later one redoes a region."""
    for turn in count():
        best = state.incumbent.packing
        size = min(tuning.MOST_DIVED, int(tuning.DIVED_SHARE * len(best.amounts)))
        freed = set(region(best.model, [*best.amounts], size, state.random))
        kept = [(r, x) for r, x in best.amounts.items() if turn and r not in freed]
        packing, routes = Packing(best.model, kept), [*state.routes(), *freed]
        work = dive(packing, routes, state.random, state.settings, state.criterion.expired)
        state.keep(packing)
        yield work


def _guide(state: SearchState) -> Guide:
    return state.guide or Guide(state.model, {})
