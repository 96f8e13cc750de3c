"""The stopping criterion: the caller's question is answered, or the time is up."""

from collections.abc import Iterable
from copy import copy

from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._core.numbers import Number
from outerpaths._search import tuning
from outerpaths._search.incumbent import Incumbent


def first_grace(size: int) -> float:
    """Return the seconds past the limit for a first answer, given the edges and the requests.

    On an instance of ordinary size, even a limit of 0 thus keeps the guarantee.
    """
    return tuning.FIRST_GRACE if size <= tuning.ORDINARY_SIZE else 0


class StoppingCriterion:
    """The question is the optimum, or else, for each threshold, whether a solution earns more."""

    def __init__(
        self,
        incumbent: Incumbent,
        clock: Clock,
        thresholds: Iterable[Number],
        tolerance: Number = 0,
    ) -> None:
        """`tolerance` is the share of the optimum that may be missed."""
        self.incumbent, self.clock, self._tolerance = incumbent, clock, tolerance
        self._reported = incumbent
        self._thresholds = sorted(t // incumbent.model.unit for t in thresholds)
        size = len(incumbent.model.edges) + len(incumbent.model.demands)
        self._closing = tuning.CLOSING * max(0, size - tuning.ORDINARY_SIZE)

    def for_part(self, incumbent: Incumbent) -> "StoppingCriterion":
        """Return a criterion that asks for a part's optimum, and reports the whole's progress."""
        part = copy(self)
        part.incumbent, part._thresholds = incumbent, []
        return part

    @property
    def is_whole(self) -> bool:
        return self.incumbent is self._reported

    @property
    def cutoff(self) -> int:
        """Solutions that earn no more than this are of no interest."""
        value = self.incumbent.value
        if not self._thresholds:
            return value + int(abs(value) * self._tolerance)
        return next((t for t in self._thresholds if t >= value), self.incumbent.bound)

    @property
    def answered(self) -> bool:
        return self.incumbent.bound <= self.cutoff

    def expired(self, grace: float = 0.0) -> bool:
        """Return whether time is up, and show the progress meanwhile.

        A very large search stops early enough to round what it has, which is the step with grace.
        """
        if self.clock.report_due():
            self.report()
        return self.clock.expired(grace or -self._closing)

    def met(self) -> bool:
        return self.answered or self.expired()

    def check_time(self) -> None:
        if self.expired():
            raise StoppedError

    def report(self) -> None:
        best = self._reported
        if best.amounts or not best.model.required:
            self.clock.report(best.model.earned(best.value), best.model.earned(best.bound))
