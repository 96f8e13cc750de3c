"""Fewer rounds, by closing the last one and forcing its paths into the others.

A waiting piece takes the path and the round in which its hops, plus the weights of the pieces in
its way, cost least. Those then wait in turn. A piece gains weight whenever it moves, so that the
search does not go round in circles, and that weight slowly fades.
"""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.machine.graphs import Runner, graph_of
from outerpaths._search.machine.round_loops import (
    LANES,
    MOVES,
    NOBODY,
    ROUNDS,
    Labels,
    Occupancy,
    Pieces,
    displace,
)
from outerpaths._search.model import Model
from outerpaths._search.settings import Settings
from outerpaths._search.timetable import Entry

_BITS = 28  # of a limit; larger numbers are scaled down, and the timetable mends what that breaks
_WHOLE_NODE = 2**_BITS  # which one path takes to pass through, and a piece of several cannot


class Displacement:
    """Raises `MemoryError` if its tables would be too large."""

    def __init__(self, model: Model, start: list[Entry], settings: Settings, stop: Stop) -> None:
        self._model, self._start = model, start
        self._entries = entries = list(_cut_up(start))
        self.pieces, self.rounds = len(entries), 1 + max(entry.round for entry in entries)
        demands = [model.demands[entry.route[0]] for entry in entries]
        paths = [[*chain.from_iterable(part for part, _ in model.uses(e.route))] for e in entries]
        size, ends = model.size + model.nodes, len(model.ends_of(0))
        slots = ends + min(size, 2 * max(map(len, paths)) + 16)  # with room for detours
        width = -(-self.rounds // LANES) * LANES
        if max((len(model.limits) + size) * width, self.pieces * slots) > tuning.MOST_CELLS:
            raise MemoryError
        store = np.zeros((self.pieces, slots), np.int32)
        for row, entry, path in zip(store, entries, paths, strict=True):
            row[: ends + len(path)] = [*model.ends_of(entry.route[0]), *path]
        loads = [e.paths * d.size for e, d in zip(entries, demands, strict=True)]
        volume = sum(loads)
        capacity = [min(limit, volume) for limit in model.capacity]
        unit = 1 << max(0, max(capacity, default=0).bit_length() - _BITS)
        limits = [*(-(-u // unit) for u in capacity), *[_WHOLE_NODE] * model.nodes]
        self._weights = _array([tuning.WEIGHT_PER_HOP * len(path) for path in paths])
        self._pieces = Pieces(
            source=_array([d.source + model.nodes * (d.source != d.target) for d in demands]),
            target=_array([d.target for d in demands]),
            on_edge=_array([min(-(-load // unit), 2**_BITS) for load in loads]),
            on_node=_array([_WHOLE_NODE * min(2, entry.paths) for entry in entries]),
            weight=self._weights.copy(),
            round=_array([entry.round for entry in entries]),
            used=_array([ends + len(path) for path in paths]),
            store=store.ravel(),
            slots=slots,
            ends=ends,
            waiting=np.zeros(self.pieces, np.int64),
            counters=np.array([self.rounds, 0, 0, 1 + settings.seed % (2**31 - 2)], np.int64),
        )
        room = np.repeat(_array(limits), width)
        links = np.arange(len(room) + store.size, dtype=np.int32)
        self._cells = Occupancy(width, room, room * 0, room * 0, links, links.copy())
        aims = np.full(max(1, min(model.size, tuning.MOST_CELLS // size)), NOBODY, np.int32)
        cost, crossed, ahead = (np.zeros(size * n, np.int32) for n in (width, width, len(aims)))
        self._labels = Labels(cost, crossed, ahead, aims)
        graph = graph_of(model, limits)
        # The interpreter takes a row cell by cell, so wide rows repay machine code sooner.
        compile_at = settings.work_before_compiling / width
        self.runner = Runner(displace, graph, compile_at, stop)
        self._best: list[Any] = []
        self._next_period = 0

    @property
    def moves(self) -> int:
        return int(self._pieces.counters[MOVES])

    def advance(self) -> None:
        """Work a little. `rounds` falls if every piece has then found a place."""
        pieces, runner = self._pieces, self.runner
        if self.moves >= self._next_period:
            self._next_period = self.moves + tuning.MOVES_PER_PERIOD
            faded = np.ceil(tuning.FADING * (pieces.weight - self._weights))
            pieces.weight[:] -= faded.astype(np.int32)
            self._cells.toll[:] = pieces.weight[self._cells.owner]
        until = runner.work + min(tuning.WORK_BETWEEN_CHECKS, 100 + runner.work // 8)
        if not runner(self._cells, pieces, self._labels, tuning.WEIGHT_STEP, until):
            self.rounds = int(pieces.counters[ROUNDS])
            self._best = [part.copy() for part in (pieces.round, pieces.used, pieces.store)]

    def best(self) -> list[Entry]:
        if not self._best:
            return self._start
        rounds, used, store = self._best
        rows, ends = store.reshape(self.pieces, -1), self._pieces.ends
        return [
            Entry(self._model.route_over(e.route[0], row[ends:n].tolist()), e.paths, number)
            for e, number, n, row in zip(self._entries, rounds.tolist(), used, rows, strict=True)
        ]


def _cut_up(entries: list[Entry]) -> Iterator[Entry]:
    """Cut each entry into a few pieces, and number the rounds without gaps."""
    most = min(tuning.PIECES, 1 + tuning.MOST_PIECES // len(entries))
    numbers = {old: new for new, old in enumerate(sorted({entry.round for entry in entries}))}
    for route, paths, number in entries:
        count = min(paths, most)
        for piece in range(count):
            yield Entry(route, (paths + piece) // count, numbers[number])


def _array(numbers: list[int]) -> Any:
    return np.array(numbers, np.int32)
