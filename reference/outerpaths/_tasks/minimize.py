"""Serving every request at the least length, at the least congestion, or in the fewest rounds."""

from collections.abc import Iterable, Sequence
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
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.objectives import full_routing_of
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._search.settings import Settings
from outerpaths._tasks.fit import proof_that_one_is_blocked
from outerpaths._tasks.least_length import least_length
from outerpaths._tasks.solve import whole_seed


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
    asked = [(i, request) for i, request in enumerate(network.requests) if request.count]
    known = Claims(
        network,
        restrictions=restrictions,
        full_routing=start,
        lower_bound=LowerBound(objective, problem),
    )
    if not start and (cut_off := _cut_off(network, restrictions, objective, problem)):
        proof = proof_that_one_is_blocked(network, restrictions, problem)
        return replace(known, lower_bound=None, cut_off=cut_off, proof=proof)
    if all(request.source == request.target for _, request in asked) and not (
        asked and objective == "rounds"
    ):
        paths = (Flow(i, [request.source], request.count) for i, request in asked)
        return replace(
            known, full_routing=full_routing_of(network, restrictions, objective, problem, paths)
        )

    settings = replace(settings or Settings(), seed=whole_seed(seed), prove=prove)
    if objective == "length":
        return least_length(known, problem, clock, settings, sorted(thresholds))

    # numpy and HiGHS take a while to load.
    from outerpaths._tasks.least_congestion import least_congestion
    from outerpaths._tasks.rounds import fewest_rounds

    task = least_congestion if objective == "congestion" else fewest_rounds
    return task(known, problem, clock, settings, sorted(thresholds))


def _cut_off(
    network: Network, restrictions: Restrictions, objective: Objective, problem: Problem
) -> CutOff | None:
    """Find a request that has no path even alone. Most have one by way of the busiest node."""
    onward = restrictions.neighbours(network)
    sized = restrictions.unsplittable and objective != "congestion"
    sizes = {i: r.count if sized else 1 for i, r in enumerate(network.requests) if r.count}
    if not sizes:
        return None
    back: Sequence[dict[int, int]] = onward
    if restrictions.directed:
        back = [{} for _ in onward]
        for tail, heads in enumerate(onward):
            for head, capacity in heads.items():
                back[head][tail] = capacity
    hub = max(range(network.size), key=lambda node: sum(onward[node].values()))
    before, after = (_reached(steps, hub, max(sizes.values())) for steps in (back, onward))
    for i, size in sizes.items():
        source, target = network.requests[i].source, network.requests[i].target
        by_the_hub = source in before and target in after
        if not by_the_hub and target not in (nodes := _reached(onward, source, size, target)):
            return CutOff(objective, problem, i, sorted(nodes))
    return None


def _reached(
    steps: Sequence[dict[int, int]], start: int, size: int, goal: int | None = None
) -> set[int]:
    """Return where edges with room for this size lead, or a part of that with the goal in it."""
    reached, queue = {start}, [start]
    for node in queue:
        if goal in reached:
            break
        for other, capacity in steps[node].items():
            if capacity >= size and other not in reached:
                reached.add(other)
                queue.append(other)
    return reached
