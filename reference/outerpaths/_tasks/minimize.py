"""Serving every request at the least length, at the least congestion, or in the fewest rounds."""

from collections.abc import Iterable

from outerpaths._core.claims import Claims, FullRouting, Objective, Problem
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions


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
) -> Claims:
    """Return claims that are `not_routable`, or else a lower bound and any full routing found.

    The routing is no worse than `start`. With `prove`, only the clock ends a search that has a
    gap. Given `thresholds`, it ends once each is below the bound or no less than the value.
    """
    raise NotImplementedError
