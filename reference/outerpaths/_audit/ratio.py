"""Deciding the claim that the optimum is at most R times an answer's value."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from outerpaths._audit.greedy import improved
from outerpaths._audit.search import better_than, is_small
from outerpaths._core.claims import Bound, Claims, Proof, Routing
from outerpaths._core.clock import Clock, Progress
from outerpaths._core.errors import InputError, InternalError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, exact, show
from outerpaths._core.restrictions import Restrictions
from outerpaths._lp.program import StoppedError
from outerpaths._tasks.solve import solve

Decision = Literal["proved", "refuted", "undecided"]


@dataclass(frozen=True)
class Standing:
    """Where the optimum lies. `best` keeps to the restrictions; `bound` and `proof` ignore them."""

    best: Routing
    bound: Bound
    proof: Proof | None
    order: Sequence[int] | None
    exhausted: Number | None = None  # what the exhaustive search has found nothing to exceed

    @property
    def at_most(self) -> Number:
        limits = self.bound.value, self.proof.value if self.proof else None, self.exhausted
        return min(limit for limit in limits if limit is not None)

    def decision(self, allowed: Number) -> Decision:
        if self.best.value > allowed:
            return "refuted"
        return "proved" if self.at_most <= allowed else "undecided"


def read_ratio(given: object) -> Number:
    ratio = exact(given)
    if ratio < 1:
        message = "a claimed ratio is the optimum over the value, so it is at least 1"
        if ratio > 0:
            message += f"; for {show(ratio)} of the optimum, write {show(Fraction(1, ratio))}"
        raise InputError(message)
    return ratio


class Weighing:
    """The searches for the optimum of the problem that `theirs` solves, and the best so far."""

    def __init__(
        self, network: Network, restrictions: Restrictions, theirs: Routing, clock: Clock
    ) -> None:
        self._network, self._restrictions, self._clock = network, restrictions, clock
        self._best, self._problem = theirs, theirs.problem

    def decide(self, allowed: Number | None) -> Standing:
        """Search until it is known whether anything earns more than `allowed`.

        With None, search until the optimum is known.
        """
        network, restrictions = self._network, self._restrictions
        clock = _Share(self._clock, 1 / 2 if restrictions else 1, self._report)
        found = solve(
            network,
            clock,
            problem=self._problem,
            prove=True,
            start=self._best,
            thresholds=[] if allowed is None else [allowed],
        )
        standing = self._with(found)
        if restrictions:
            standing = self._greedily(standing, allowed)
        if allowed is not None and standing.decision(allowed) == "undecided" and is_small(network):
            with suppress(StoppedError):
                stop = self._clock.expired
                better = better_than(network, restrictions, self._problem, allowed, stop)
                self._best = better or self._best
                return replace(standing, best=self._best, exhausted=None if better else allowed)
        return standing

    def narrow(self, known: Standing | None = None) -> Standing:
        """Find as good a solution and as low a bound as `solve` does, in the time that is left."""
        if known and (known.best.value == known.bound.value or not self._clock.remaining()):
            return known

        def stop_if_optimal(value: Number, bound: Number) -> None:
            self._report(value, bound)
            if bound == self._best.value:
                clock.interrupt()

        clock = _Share(self._clock, 3 / 4 if self._restrictions else 1, stop_if_optimal)
        standing = self._with(solve(self._network, clock, problem=self._problem))
        if known:
            bound = min(known.bound, standing.bound, key=lambda bound: bound.value)
            standing = replace(known, best=standing.best, bound=bound)
        return self._greedily(standing, None) if self._restrictions else standing

    def _with(self, found: Claims) -> Standing:
        if found.routing is None or found.bound is None:
            raise InternalError("the search gave no routing or no bound")
        if not self._restrictions and found.routing.value > self._best.value:
            self._best = found.routing
        return Standing(self._best, found.bound, found.proof, found.order)

    def _greedily(self, standing: Standing, allowed: Number | None) -> Standing:
        """Before an exhaustive search, a quarter of the time is enough for this."""
        if allowed is not None and standing.decision(allowed) != "undecided":
            return standing
        before_search = allowed is not None and is_small(self._network)
        clock = _Share(self._clock, 1 / 4 if before_search else 1, None)

        def enough(value: Number) -> bool:
            refutes = allowed is not None and value > allowed
            return refutes or value == standing.at_most or clock.expired()

        self._best = improved(self._network, self._restrictions, self._best, enough)
        return replace(standing, best=self._best)

    def _report(self, value: Number, bound: Number) -> None:
        self._clock.report(max(self._best.value, 0 if self._restrictions else value), bound)


class _Share(Clock):
    """A part of the time that another clock has left. It stops when that one does."""

    def __init__(self, whole: Clock, share: float, progress: Progress | None) -> None:
        super().__init__(whole.remaining() * share, progress)
        self._whole = whole

    def remaining(self) -> float:
        return min(super().remaining(), self._whole.remaining())

    def expired(self, grace: float = 0.0) -> bool:
        return self._whole.expired(grace) or super().expired(grace)
