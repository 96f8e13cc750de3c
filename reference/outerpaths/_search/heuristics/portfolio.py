"""Runs of negotiation, each longer than the last, and two at a time once they are long.

There are two whatever the number of cores, so that the answer is the same on every machine.
"""

from functools import partial
from random import Random

from outerpaths._core.threads import Stop, side_by_side
from outerpaths._search.heuristics.merging import merged
from outerpaths._search.heuristics.negotiation import Negotiation
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import GRACE, StoppingCriterion

_FIRST_SWEEPS = 200  # on 200 nodes, short enough to need no machine code
_LONG_WORK = 3_000_000  # the least for a compiled run: as long as the loading
_MOST_SWEEPS = 1500  # 0.3 s on a 25 × 25 grid; a single run of 5,000 does no better
_FIRST_WORK, _FIRST_WORK_PER_UNIT = 150_000, 200  # at 100,000 nodes, some ten seconds
_MOST_WORK = 60_000_000


class Portfolio:
    """Negotiations from one start, whose results are merged into the incumbent."""

    def __init__(
        self, guide: Guide, start: Packing, criterion: StoppingCriterion, settings: Settings
    ) -> None:
        self._criterion, self._settings, self._random = criterion, settings, Random(settings.seed)
        self._negotiation = partial(Negotiation, guide, start, settings)
        self._first = self._negotiation(self._random.getrandbits(64))
        self._second: Negotiation | None = None
        self._sweeps = _FIRST_SWEEPS
        self._most_work = _FIRST_WORK + _FIRST_WORK_PER_UNIT * self._first.units

    @property
    def work(self) -> int:
        """The work so far, on one core."""
        return self._first.work

    def run(self) -> None:
        """Make the next run."""
        criterion, first = self._criterion, self._first
        sweep_work = 2 * first.units + len(criterion.incumbent.model.edges) // 2  # a low guess
        is_long = self.work + self._sweeps * sweep_work > self._settings.work_before_compiling
        if is_long and not self._second:
            self._second = self._negotiation(self._random.getrandbits(64))
            first.compile(criterion.expired)
            self._second.compile(criterion.expired)
            self._sweeps = self._settings.long_sweeps
            self._most_work = max(self._most_work, _LONG_WORK)
        plan = self._sweeps, self._most_work, criterion.incumbent.bound
        self._sweeps = min(2 * self._sweeps, _MOST_SWEEPS)
        self._most_work = min(3 * self._most_work, _MOST_WORK)

        def run_first() -> None:
            first.run(*plan, criterion.expired)
            self._keep(first)

        def run_second(stop: Stop) -> None:
            if self._second:
                self._second.run(*plan, stop)

        if first.compiled:
            side_by_side(run_first, run_second, criterion.met)
        else:
            run_first()
            run_second(criterion.met)
        if self._second and not (criterion.answered or criterion.expired(GRACE)):
            self._keep(self._second)

    def recent_routes(self) -> list[Route]:
        """Return the routes that were in use lately, the newest first."""
        negotiations = filter(None, (self._second, self._first))
        return [route for each in negotiations for route in each.recent_routes()][::-1]

    def _keep(self, negotiation: Negotiation) -> None:
        incumbent, best = self._criterion.incumbent, negotiation.best()
        incumbent.offer(merged(incumbent.packing, best) if self._settings.merging else best)
