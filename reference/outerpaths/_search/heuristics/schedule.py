"""Which heuristic gets the next turn: the one that has had the least, and found the most."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from math import inf
from random import Random

from outerpaths._core.threads import side_by_side
from outerpaths._search.heuristics.diving import dive
from outerpaths._search.heuristics.ejection import Ejection
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.heuristics.merging import merged
from outerpaths._search.heuristics.portfolio import Portfolio
from outerpaths._search.heuristics.regions import region
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import GRACE, StoppingCriterion

_FRUITLESS = 4  # work that has found nothing counts so many times
_DIVED_SHARE, _MOST_DIVED = 0.4, 500  # of the incumbent's routes
_EJECTION_WORK = 40_000  # for each demand


@dataclass
class _Account:
    turn: Callable[[Sequence[Route]], int]  # takes the known routes, and returns its work
    work: int = 0
    work_at_gain: int = 0

    @property
    def charged_work(self) -> int:
        return self.work_at_gain + _FRUITLESS * (self.work - self.work_at_gain)


class Heuristics:
    """The heuristics that improve an incumbent, round one solution of the linear program."""

    def __init__(
        self, guide: Guide, greedy: Greedy, criterion: StoppingCriterion, settings: Settings
    ) -> None:
        self._guide, self._greedy, self._settings = guide, greedy, settings
        self._criterion, self._incumbent = criterion, criterion.incumbent
        self._random = Random(settings.seed)
        sized, on_nodes = guide.model.sized, guide.model.restrictions.node_disjoint
        in_floats = guide.model.most_load < settings.most_float_load
        many = len(guide.model.demands) >= settings.demands_for_diving
        self.ejects = settings.local_search and (sized or on_nodes)
        turns = {
            self._negotiate: settings.local_search and not (sized or on_nodes),
            self._dive: many and sized and in_floats and not on_nodes,
            self._eject: self.ejects,
        }
        self._accounts = [_Account(turn) for turn, applies in turns.items() if applies]

    @property
    def work(self) -> int:
        return sum(account.work for account in self._accounts)

    @property
    def charged_work(self) -> float:
        """Their work, and more for what they have done since they last found something."""
        return sum(account.charged_work for account in self._accounts) if self._accounts else inf

    def take_turn(self, routes: Sequence[Route]) -> None:
        incumbent, before = self._incumbent, self._incumbent.value
        account = min(self._accounts, key=lambda account: account.charged_work)
        account.work += 1 + account.turn(routes)
        if incumbent.value > before and not self._criterion.met():
            account.work_at_gain = account.work
            self._guide.complete(incumbent.packing.copy(), self._greedy)  # others may fit by now

    def eject_beside(self, job: Callable[[], None], work: int) -> None:
        """Anneal for so much work on a second core, unseen by the job until both have ended."""
        criterion, search = self._criterion, self._ejection(work)
        anneal = partial(search.run, work, self._incumbent.bound, long=True)
        try:
            side_by_side(job, anneal, criterion.met, compiled=search.runner.compiled)
        finally:
            if not (criterion.answered or criterion.expired(GRACE)):
                self._keep(search.best())

    def _keep(self, packing: Packing) -> None:
        if self._settings.merging:
            self._incumbent.offer(merged(self._incumbent.packing, packing))
        self._incumbent.offer(packing)  # merging overlooks shared nodes

    @cached_property
    def _portfolio(self) -> Portfolio:
        return Portfolio(self._guide, self._keep, self._criterion, self._settings)

    def _negotiate(self, _: Sequence[Route]) -> int:
        return self._portfolio.run()

    def _ejection(self, work: int) -> Ejection:
        seed = self._random.getrandbits(64)
        search = Ejection(self._guide, self._incumbent.packing, self._settings, seed)
        search.compile(min(work, _EJECTION_WORK * search.units), self._criterion.expired)
        return search

    def _eject(self, _: Sequence[Route]) -> int:
        most = min(max(self._settings.head_start, self.work), 20_000_000)
        search = self._ejection(most)
        work = min(most, _EJECTION_WORK * search.units)
        search.run(work, self._incumbent.bound, self._criterion.expired)
        self._keep(search.best())
        return search.runner.work

    def _dive(self, routes: Sequence[Route]) -> int:
        """The first dive starts from nothing, and each later one redoes a region."""
        best, first = self._incumbent.packing, not self.work
        count = min(_MOST_DIVED, int(_DIVED_SHARE * len(best.amounts)))
        freed = set(region(best.model, [*best.amounts], count, self._random))
        kept = [] if first else [(r, x) for r, x in best.amounts.items() if r not in freed]
        packing = Packing(best.model, kept)
        work = dive(
            packing, [*routes, *freed], self._random, self._settings, self._criterion.expired
        )
        self._keep(packing)
        return work
