"""Runs of negotiation, each longer than the last, and two at a time once they are long.

There are two whatever the number of cores, so that the answer is the same on every machine.
"""

from collections.abc import Callable
from random import Random

from outerpaths._core.threads import Stop, side_by_side
from outerpaths._search.heuristics.negotiation import Negotiation
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import GRACE, StoppingCriterion

_FIRST_SWEEPS = 200  # on 200 nodes, short enough to need no machine code
_LONG_WORK = 3_000_000  # the least for a compiled run: as long as the loading
_MOST_SWEEPS = 1500  # 0.3 s on a 25 × 25 grid; a single run of 5,000 does no better
_FIRST_WORK, _FIRST_WORK_PER_UNIT = 150_000, 200  # at 100,000 nodes, some ten seconds
_MOST_WORK = 60_000_000


class Portfolio:
    """Negotiations from the incumbent, whose results go to `keep`."""

    def __init__(
        self,
        guide: Guide,
        keep: Callable[[Packing], None],
        criterion: StoppingCriterion,
        settings: Settings,
    ) -> None:
        self._keep, self._criterion, self._settings = keep, criterion, settings
        self._guide, self._start = guide, criterion.incumbent.packing
        self._random = Random(settings.seed)
        self._first = self._new()
        self._second: Negotiation | None = None
        self._sweeps = _FIRST_SWEEPS
        self._most_work = _FIRST_WORK + _FIRST_WORK_PER_UNIT * self._first.units

    def _new(self) -> Negotiation:
        made = Negotiation(self._guide, self._start, self._settings, self._random.getrandbits(64))
        self._criterion.check_time()
        return made

    def run(self) -> int:
        """Make the next run, and return its work on one core."""
        criterion, first = self._criterion, self._first
        before = first.runner.work
        sweep_work = 2 * first.units + len(criterion.incumbent.model.edges) // 2  # a low guess
        is_long = before + self._sweeps * sweep_work > self._settings.work_before_compiling
        if is_long and not self._second:
            self._second = self._new()
            first.compile(criterion.expired)
            self._second.compile(criterion.expired)
            self._sweeps = self._settings.long_sweeps
            self._most_work = max(self._most_work, _LONG_WORK)
        plan = self._sweeps, self._most_work, criterion.incumbent.bound
        self._sweeps = min(2 * self._sweeps, _MOST_SWEEPS)
        self._most_work = min(3 * self._most_work, _MOST_WORK)

        def run_first() -> None:
            first.run(*plan, criterion.expired)
            self._keep(first.best())

        def run_second(stop: Stop) -> None:
            if self._second:
                self._second.run(*plan, stop)

        side_by_side(run_first, run_second, criterion.met, compiled=first.runner.compiled)
        if self._second and not (criterion.answered or criterion.expired(GRACE)):
            self._keep(self._second.best())
        return first.runner.work - before
