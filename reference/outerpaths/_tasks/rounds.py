"""Serving every request in the fewest rounds.

First fit gives an answer, and displacement removes rounds from it until a bound is met. The bound
is the least congestion of split paths, or for few requests that of a cover by whole rounds.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

from outerpaths._core.claims import Claims, FullRouting, LowerBound, Problem
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError, StoppedError
from outerpaths._core.numbers import Number
from outerpaths._core.objectives import full_routing_of
from outerpaths._search import tuning
from outerpaths._search.heuristics.displacement import Displacement
from outerpaths._search.model import Model, Route
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import first_grace
from outerpaths._search.timetable import Entry, Timetable, first_timetables
from outerpaths._tasks.known import unit_model_of
from outerpaths._tasks.rounds_bound import Cover, at_least_one, by_congestion


def fewest_rounds(
    known: Claims, problem: Problem, clock: Clock, settings: Settings, thresholds: Sequence[Number]
) -> Claims:
    """Each request must have a path, and some count must be positive."""
    network, start, search = known.network, known.full_routing, None
    model = unit_model_of(network, problem, known.restrictions)
    known = replace(known, lower_bound=at_least_one(network, model))
    grace = first_grace(len(model.edges) + len(model.demands))
    timetables = first_timetables(
        model, settings, lambda: clock.expired(0 if start or search else grace)
    )
    with suppress(StoppedError):
        search = _RoundSearch(known, next(timetables), clock, settings, thresholds)
        if start and start.value < search.best.rounds:
            search.offer(Timetable(model, _entries_of(model, start)))
        while search.is_open() and (timetable := next(timetables, None)):
            search.offer(timetable)
        search.run()
    if not search:
        return known
    amounts = Counter[tuple[int, Route]]()
    for route, paths, number in search.best.entries:
        amounts[number, route] += paths
    flows = (flow for (_, route), n in amounts.items() for flow in model.flows_of({route: n}))
    numbers = [number for number, _ in amounts]
    found = full_routing_of(network, known.restrictions, "rounds", problem, flows, numbers)
    return replace(known, full_routing=found, lower_bound=search.bound)


def _entries_of(model: Model, routing: FullRouting) -> Iterator[Entry]:
    numbers = {label: number for number, label in enumerate(sorted(set(routing.rounds)))}
    for (route, paths), label in zip(model.routes_of(routing.paths), routing.rounds, strict=True):
        yield Entry(route, int(paths), numbers[label])


class _RoundSearch:
    def __init__(
        self,
        known: Claims,
        first: Timetable,
        clock: Clock,
        settings: Settings,
        thresholds: Sequence[Number],
    ) -> None:
        self._network, self._model = known.network, first.model
        self._clock, self._settings, self._thresholds = clock, settings, thresholds
        self.best, self.bound = first, known.lower_bound or LowerBound("rounds", "edp")
        self._value = first.rounds  # runs ahead of the best timetable during a displacement
        self._relaxation = by_congestion(self._model, len(self._network.requests), self._expired)
        self._relaxation_work = 0.0

    def run(self) -> None:
        """May raise `StoppedError`."""
        self._relax(0)
        if (demands := len(self._model.demands)) <= tuning.MOST_COVERED:
            self._displace(tuning.FIRST_MOVES * demands**2)
            self._cover()
        moves = min(tuning.PATIENT_MOVES, len(self.best.entries))
        if self._settings.prove:
            self._displace(moves * tuning.PROVING_PATIENCE)
            self._relax(inf)
            self._clock.gave_up |= self.is_open()
        else:
            self._displace(moves, self._settings.patience)
            self._relax(self._settings.patience)

    def is_open(self) -> bool:
        """Return whether a question is left, and time to answer it."""
        bound = self.bound.value
        undecided = any(bound <= t < self._value for t in self._thresholds or [bound])
        return undecided and not self._expired()

    def offer(self, timetable: Timetable) -> None:
        self.best = min(self.best, timetable, key=lambda found: found.rounds)
        self._value = self.best.rounds
        self._clock.report(self._value, self.bound.value)

    def _raise_to(self, bound: LowerBound) -> None:
        self.bound = max(self.bound, bound, key=lambda found: found.value)
        self._clock.report(self._value, self.bound.value)

    def _expired(self) -> bool:
        if self._clock.report_due():
            self._clock.report(self._value, self.bound.value)
        return self._clock.expired()

    def _relax(self, work: float) -> None:
        """Let the linear program catch up with its share of so much work."""
        budget = tuning.RELAXATION_START + tuning.RELAXATION_SHARE * work
        with suppress(StoppedError, StopIteration):
            while self._relaxation_work < budget and self.is_open():
                bound, self._relaxation_work = next(self._relaxation)
                self._raise_to(bound)

    def _cover(self) -> None:
        if not self.is_open():
            return
        cover = Cover(self._network, self._model, self._clock, self._settings)
        cover.learn(self.best.entries)
        for bound in cover.bounds():
            self._raise_to(bound)
            if not self.is_open():
                return
        with suppress(InputError):  # it may have too many paths, where the best has not
            self.offer(Timetable(self._model, cover.dive()))

    def _displace(self, moves: float, work: float = inf) -> None:
        """Go on until so many moves for each piece, or so much work, have gained nothing."""
        if not self.is_open():
            return
        try:
            search = Displacement(self._model, self.best.entries, self._settings, self._expired)
        except MemoryError:
            return
        last_move, last_work = moves * search.pieces, work
        while self.is_open() and search.moves <= last_move and search.runner.work <= last_work:
            search.advance()
            if search.rounds < self._value:
                self._value = search.rounds
                last_move = search.moves + moves * search.pieces
                last_work = search.runner.work + work
            self._relax(search.runner.work)
        self._clock.work += search.runner.work
        self.offer(Timetable(self._model, search.best()))
