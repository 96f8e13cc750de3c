"""Negotiated congestion, as in PathFinder (McMurchie and Ebeling), with optional demands.

In each sweep units are ripped up and rerouted on their cheapest paths, overloads allowed; a
unit whose path would cost more than it is worth goes unserved. A resource's cost has a history
term, which starts at the LP's price, rises under overload and sinks where room is left, and a
present term in proportion to its overload. The present factor grows during a run, until no
overload remains. This is the augmented Lagrangian method, one unit at a time.
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.heuristics.local_search import LocalSearch
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.machine.graphs import Runner, graph_of
from outerpaths._search.machine.loops import Buffer, Tariff, Units, reroute
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.variables import Floats, Integers, ranges

_ANY_COST = 1e10  # more than a path with room can cost


class Negotiation(LocalSearch):
    """For paths of size 1. It keeps its paths from one run to the next."""

    def __init__(
        self, guide: Guide, start: Packing, settings: Settings, seed: int, stop: Stop
    ) -> None:
        super().__init__(guide, start, tuning.NEGOTIATED_LOSS, seed)
        self._excess = np.array([-min(room, self.units) for room in start.room], np.int64)
        # However many paths stay at an end, they need only be told from those that move.
        self._sharers = np.array([min(x, 2 * self.units + 1) for x in start.sharers], np.int64)
        self._units, self._worth = self._copied(self._units), self._units.worth
        self._prices, self._tolls = np.array(guide.prices), np.array(guide.tolls)
        graph = graph_of(start.model, [0] * len(start.room))
        self.runner = Runner(reroute, graph, settings.work_before_compiling, stop)

    def compile(self) -> None:
        tariff, order = self._tariff(self._prices, self._prices, 0.0), self._demands
        self.runner.expect(inf, (self._units, tariff, order, order > 0, 0))

    def run(self, sweeps: int, most_work: int, bound: int, stop: Stop) -> None:
        """Anneal once, and keep the best solution on the way. One that meets the bound ends it."""
        enough = self._worth_of(bound)
        for worth in self._keep_best(self._anneal(sweeps, most_work, stop), stop):
            if worth >= enough:
                return

    def insist(self, stop: Stop) -> Iterator[float]:
        """Let no unit give way. After each sweep, yield the worth of the best solution."""
        return self._keep_best(self._press(stop), stop)

    def shorten(self, stop: Stop) -> Iterator[Packing | None]:
        """Serve every unit at little cost. After each sweep, yield its paths if they all fit.

        The present factor rises until they do, and then starts again, to rise more slowly.
        """
        model, random, total = self._model, self._random, sum(self._model.cost) or 1
        costs = [cost * len(model.cost) / total for cost in model.cost]
        base = self._insisting(np.array([*costs, *[0] * model.nodes]) + tuning.HOP_NOISE)
        history, due, growth = self._prices, np.ones(self.units, bool), tuning.FIRST_GROWTH
        while True:
            present, fits = tuning.LEAST_PRESENT, False
            while not fits and present < model.size:
                tariff, order = self._tariff(base, history, present), random.permutation(self.units)
                self._units = self._best = self._sweep(self._units, tariff, order, due, stop)
                history = self._next_history(history, min(present, tuning.MOST_HISTORY_STEP))
                due = random.random(self.units) < tuning.SHORT_REROUTE_CHANCE
                fits, present = not (self._excess > 0).any(), present * (1 + growth)
                yield self.best() if fits else None
            growth = max(growth / 2, tuning.LEAST_GROWTH)

    def _insisting(self, base: Floats) -> Floats:
        """Make each unit worth any cost, and the ends of demands too dear to pass through."""
        self._units = self._units._replace(worth=np.full(self.units, _ANY_COST))
        base[self._units.ends] = _ANY_COST**0.5
        return base

    def _keep_best(self, sweeps: Iterator[tuple[int, bool]], stop: Stop) -> Iterator[float]:
        best_worth, fewest_overloads, next_legalising = -inf, inf, 0.0
        for overloads, last in sweeps:
            if last or (overloads <= fewest_overloads and self.runner.work >= next_legalising):
                before = self.runner.work
                solution = self._legalised(stop)
                fewest_overloads = overloads
                next_legalising = before + (self.runner.work - before) / tuning.LEGALISING_SHARE
                if solution and (worth := self._worth[solution.hops > 0].sum()) >= best_worth:
                    self._best, best_worth = solution, worth
            yield best_worth
            if last:
                return

    def _press(self, stop: Stop) -> Iterator[tuple[int, bool]]:
        """PathFinder itself: a resource costs (1 + history)·(1 + pressure·its other users).

        After each sweep, yield the overloads, and whether to leave it at that.
        """
        model, random = self._model, self._random
        base = 1 + tuning.HOP_NOISE * random.random(len(self._prices))
        base[len(model.edges) :] = 0
        base = self._insisting(base)
        if self.units * model.size > tuning.WORK_FOR_LANDMARKS:
            self.compile()
            self.runner.steer(model, tuning.PER_HOP)
        history, pressure, fewest, stalled = self._prices, tuning.FIRST_PRESSURE, inf, 0
        while True:
            due = (self._units.hops == 0) | (random.random(self.units) < tuning.RETRY_CHANCE)
            present = pressure * (1 + history)
            tariff = self._tariff(base, history + present / 2, present)
            order = random.permutation(self.units)
            self._units = self._sweep(self._units, tariff, order, due, stop)
            history = history + tuning.HISTORY_STEP * np.maximum(0, self._excess)
            pressure = min(pressure * tuning.PRESSURE_GROWTH, tuning.LAST_PRESSURE)
            overloads = int(np.count_nonzero(self._excess > 0))
            fewest, stalled = (overloads, 0) if overloads < fewest else (fewest, stalled + 1)
            yield overloads, not overloads or stalled > tuning.MOST_STALLED or stop()

    def _anneal(self, sweeps: int, most_work: int, stop: Stop) -> Iterator[tuple[int, bool]]:
        """Raise the present factor over so many sweeps, or faster if they are too much work.

        After each sweep past the warm-up, yield the overloads, and whether to leave it at that.
        """
        guide, random = self._guide, self._random
        low = tuning.FIRST_PRESENT * guide.light_worth
        high = tuning.LAST_PRESENT * guide.typical_worth
        # A little for each hop keeps paths short, and its noise spreads them out.
        base = tuning.BASE_COST * guide.light_worth * (1 + random.random(len(self._prices)))
        history, begun, calm = self._prices, self.runner.work, 0
        for sweep in range(1, sweeps + 1):
            progress = min(1, max(sweep / sweeps, (self.runner.work - begun) / most_work))
            present = low * (high / low) ** progress
            tariff = self._tariff(base, history, present)
            chance = np.where(self._units.hops, tuning.REROUTE_CHANCE, tuning.RETRY_CHANCE)
            order, due = random.permutation(self.units), random.random(self.units) < chance
            self._units = self._sweep(self._units, tariff, order, due, stop)
            history = self._next_history(history, present)
            overloads = int(np.count_nonzero(self._excess > 0))
            calm = 0 if overloads else calm + 1
            if (stopped := stop()) or progress > tuning.WARM_UP:
                yield overloads, stopped or progress == 1 or calm >= tuning.CALM_SWEEPS

    def _next_history(self, history: Floats, present: float) -> Floats:
        step = np.maximum(tuning.RISE * self._excess, -tuning.FALL)
        moved: Floats = history + present * step + tuning.PULL * (self._prices - history)
        return np.maximum(0, moved)

    def _sweep(
        self,
        units: Units,
        tariff: Tariff,
        order: Integers,
        due: Buffer,
        stop: Stop,
    ) -> Units:
        """Give each unit its turn, and return the units, which may have moved to a new store."""
        self.runner.graph.work[0] += tuning.SWEEP_WORK + (len(order) + len(tariff.cost)) // 4
        while True:
            if units.stored[0] + len(self.runner.graph.path) > len(units.store):
                units = self._copied(units)
            pause = self.runner.work + tuning.WORK_BETWEEN_CHECKS
            order = order[self.runner(units, tariff, order, due, pause) :]
            if not len(order) or stop():
                return units

    def _copied(self, units: Units) -> Units:
        """Return a copy whose store has no old paths, and room for new ones."""
        edges = units.store[ranges(units.start, units.hops)]
        return units._replace(
            start=np.cumsum(units.hops) - units.hops,
            hops=units.hops.copy(),
            store=np.append(edges, np.empty(len(edges) + 4 * self._model.size, np.uint32)),
            stored=np.array([len(edges)], np.int64),
        )

    def _legalised(self, stop: Stop) -> Units | None:
        """Return a copy without overloads: the lightest give way, and the heaviest fill up.

        Return None if the search must stop, and a little more work is not enough.
        """
        worth, served = self._worth, self._units.hops > 0
        units = self._copied(self._units)._replace(worth=np.full(self.units, _ANY_COST))
        tariff = self._tariff(self._tolls, np.zeros(len(self._prices)), 4 * _ANY_COST)
        tariff = tariff._replace(excess=self._excess.copy(), sharers=self._sharers.copy())
        lightest_first = np.argsort(worth, kind="stable")
        heaviest_first = lightest_first[::-1]
        order = np.append(
            lightest_first[served[lightest_first]], heaviest_first[~served[heaviest_first]]
        )
        late = self.runner.work + tuning.WORK_AFTER_STOPPING
        units = self._sweep(
            units, tariff, order, ~served, lambda: self.runner.work > late and stop()
        )
        return None if (tariff.excess > 0).any() else units

    def _tariff(self, base: Floats, history: Floats, present: Floats | float) -> Tariff:
        """Work out `loops.toll` for all resources at once."""
        present = np.zeros(len(base)) + present
        cost = base + np.maximum(0, history + present * (self._excess + 0.5))
        return Tariff(self._excess, self._sharers, base, history, present, cost)
