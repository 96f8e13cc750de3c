"""Simulated annealing by ejection, for paths that have sizes.

A move forces one unit onto a cheap path, ejects others until it fits, and gives each of those a
path that still has room. A move is judged by the worth that it gains, less a share of the LP's
prices for the capacity that it takes: room that is left free is thus not counted as lost.
"""

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.heuristics.local_search import LocalSearch
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.machine.graphs import Runner, as_float, graph_of
from outerpaths._search.machine.loops import (
    BEST,
    NOT_BEGUN,
    SPARE,
    Annealing,
    Ledger,
    eject,
)
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.variables import ranges


class Ejection(LocalSearch):
    def __init__(
        self, guide: Guide, start: Packing, settings: Settings, seed: int, stop: Stop
    ) -> None:
        super().__init__(guide, start, tuning.EJECTED_LOSS, seed)
        model, first = self._model, self._units
        # Each unit has three places in the store: for its path, its best, and a spare.
        most_hops = min(model.size + model.nodes, 2 * int(first.hops.max(initial=0)) + 16)
        starts = np.arange(self.units) * 3 * most_hops
        store = np.zeros(3 * most_hops * self.units, np.uint32)
        store[ranges(starts + SPARE * most_hops, first.hops)] = first.store
        self._units = first._replace(start=starts, hops=np.zeros_like(starts), store=store)
        fixed = Packing(model, self._fixed)
        graph = graph_of(model, [*map(as_float, fixed.room)])
        self.runner = Runner(eject, graph, settings.work_before_compiling, stop)
        shared = len(model.ends_of(0))
        slots = self.units * (shared + most_hops) + len(graph.room)
        self._ledger = Ledger(
            sharers=np.minimum(fixed.sharers, 1).astype(np.int64),
            shared=shared,
            most_hops=most_hops,
            following=np.arange(slots),
            preceding=np.arange(slots),
            spare_hops=first.hops.copy(),
            best_hops=np.zeros_like(starts),
            moved=np.zeros(self.units + 1, np.int64),
            unsaved=np.ones(self.units, np.int64),
            totals=np.array([0.0, NOT_BEGUN]),
        )
        self._prices = np.array(guide.prices)

    def compile(self, work: int) -> None:
        """Load machine code, if so much work repays it."""
        self.runner.expect(work, (self._units, self._ledger, self._annealing(0, 0), 0))

    def run(self, work: int, bound: int, stop: Stop, *, long: bool = False) -> None:
        """Anneal once, and keep the best solution on the way. One that meets the bound ends it."""
        runner, ledger, units = self.runner, self._ledger, self._units
        (first, last), shares = tuning.RUN_BESIDE if long else self._drawn_run()
        enough, step = self._worth_of(bound), min(tuning.WORK_BETWEEN_CHECKS, 1 + work // 50)
        while self.units and runner.work < work and ledger.totals[BEST] < enough and not stop():
            done = runner.work / work
            share = float(np.interp(done, (0, 1), shares))
            annealing = self._annealing(first * (last / first) ** done, share)
            # Beside another thread, each return to Python means a wait for its lock.
            runner(units, ledger, annealing, runner.work + max(step, work // 250))
        best_start = units.start + BEST * ledger.most_hops
        self._best = units._replace(start=best_start, hops=ledger.best_hops)

    def _drawn_run(self) -> tuple[tuple[float, float], tuple[float, float]]:
        boldness, cooling = self._random.random() ** 0.5, tuning.COOLING ** self._random.random()
        first = tuning.COLDEST ** (1 - boldness) * tuning.HOTTEST**boldness
        share = float(np.interp(boldness, (0, 1), tuning.PRICE_SHARES))
        return (first, first / cooling), (share, share)

    def _annealing(self, temperature: float, share: float) -> Annealing:
        random, typical = self._random, self._guide.typical_worth
        heat = temperature * typical * float(np.median(self._units.size))
        lengths = self._prices + tuning.LENGTH_JITTER * typical * (
            0.1 + random.random(len(self._prices))
        )
        return Annealing(
            share * self._prices, lengths, heat, tuning.CROWDING * typical, random.random(4096)
        )
