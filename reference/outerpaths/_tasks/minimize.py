"""Serving every request at the least length, at the least congestion, or in the fewest rounds."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from outerpaths._core.claims import (
    Claims,
    CutOff,
    Flow,
    FullRouting,
    LowerBound,
    Objective,
    Problem,
)
from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.objectives import full_routing_of
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._search import tuning
from outerpaths._search.settings import Settings
from outerpaths._tasks.fit import proof_that_one_is_blocked
from outerpaths._tasks.known import open_questions
from outerpaths._tasks.least_length import least_length
from outerpaths._tasks.solve import whole_seed

_HUBS = 16  # that are remembered; each takes as much memory as the nodes


def minimize(
    network: Network,
    clock: Clock,
    objective: Objective,
    *,
    problem: Problem = "edp",
    restrictions: Restrictions = UNRESTRICTED,
    prove: bool = False,
    seed: object = 0,
    start: FullRouting | None = None,
    thresholds: Iterable[Number] = (),
    settings: Settings | None = None,
) -> Claims:
    """Return claims that are `not_routable`, or else a lower bound and any full routing found.

    The routing is no worse than `start`. With `prove`, the search goes on for as long as it may
    close the gap. Given `thresholds`, it ends once each is below the bound or at least the value.
    """
    known = Claims(
        network,
        restrictions=restrictions,
        full_routing=start,
        lower_bound=LowerBound(objective, problem),
    )
    try:
        cut_off = None if start else _cut_off(network, restrictions, objective, clock)
    except StoppedError:
        return known
    if cut_off:
        proof = proof_that_one_is_blocked(network, restrictions, problem)
        claim = CutOff(objective, problem, *cut_off)
        return replace(known, lower_bound=None, cut_off=claim, proof=proof)
    settings = replace(settings or Settings(), seed=whole_seed(seed), prove=prove)
    known = _task_for(network, objective)(known, problem, clock, settings, sorted(thresholds))
    if known.not_routable or not open_questions(known, ()):
        clock.cut_in = clock.gave_up = False  # whatever was stopped has made no difference
    return known


def _task_for(network: Network, objective: Objective) -> Callable[..., Claims]:
    asked = [request for request in network.requests if request.count]
    stays = all(request.source == request.target for request in asked)
    if not asked or (stays and objective != "rounds"):
        return _without_a_step
    if objective == "length":
        return least_length

    # numpy and HiGHS take a while to load.
    from outerpaths._tasks.least_congestion import least_congestion
    from outerpaths._tasks.rounds import fewest_rounds

    return least_congestion if objective == "congestion" else fewest_rounds


def _without_a_step(known: Claims, problem: Problem, *_: object) -> Claims:
    network, objective = known.network, known.objective or "length"
    paths = (Flow(i, [r.source], r.count) for i, r in enumerate(network.requests) if r.count)
    routing = full_routing_of(network, known.restrictions, objective, problem, paths)
    return replace(known, full_routing=routing)


def _cut_off(
    network: Network, restrictions: Restrictions, objective: Objective, clock: Clock
) -> tuple[int, list[int]] | None:
    """Return a request that has no path even alone, and the nodes that it can reach.

    Most requests need no search, as they have a path by way of the source of a larger one.
    """
    onward = restrictions.neighbours(network)
    sized = restrictions.unsplittable and objective != "congestion"
    sizes = {i: r.count if sized else 1 for i, r in enumerate(network.requests) if r.count}
    back: Sequence[dict[int, int]] = onward
    if restrictions.directed and len(sizes) > 1:
        back = [{} for _ in onward]
        for tail, heads in enumerate(onward):
            for head, capacity in heads.items():
                back[head][tail] = capacity
    hubs = deque[tuple[set[int], set[int]]](maxlen=_HUBS)
    for i in sorted(sizes, key=sizes.__getitem__, reverse=True):
        source, target = network.requests[i].source, network.requests[i].target
        if any(source in before and target in after for before, after in hubs):
            continue
        if hubs and clock.expired(tuning.FIRST_GRACE):
            raise StoppedError
        if target not in (after := _reached(onward, source, sizes[i])):
            return i, sorted(after)
        hubs.append((after if back is onward else _reached(back, source, sizes[i]), after))
    return None


def _reached(steps: Sequence[dict[int, int]], start: int, size: int) -> set[int]:
    """Return where the edges with room for this size lead."""
    reached, queue = {start}, [start]
    for node in queue:
        for other, capacity in steps[node].items():
            if capacity >= size and other not in reached:
                reached.add(other)
                queue.append(other)
    return reached
