"""What each stage of `solve --method best` adds, and its first-order LP method beside HiGHS's."""

import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from fractions import Fraction
from math import inf
from unittest.mock import patch

import highspy
import numpy as np
from outerpaths._improve import portfolio, search, tuning
from outerpaths._improve.highs import add_columns, new_solver
from outerpaths._improve.model import Model
from outerpaths._improve.pricing import Pricing
from outerpaths._improve.record import Record
from outerpaths._improve.relaxation import Relaxation
from outerpaths._improve.start import route_greedily

from benchmarks.commands import Row, member
from benchmarks.scale import grid
from outerpaths._core.claims import gap
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import show_percent
from outerpaths._tasks.solve import solve

FAMILIES = {  # and how many members of each
    "chords 20 40 --capacity 1": 30,
    "chords 200 400 --capacity 3": 5,
    "chords 20000 40000 --span 50": 1,
}
SEED = 101
PDLP_STEPS = 81  # it looks at its limit every 40 steps; 321 take longer in all

WITHOUT: dict[str, AbstractContextManager[object]] = {
    "all stages": nullcontext(),
    "without the simplex method": patch.object(tuning, "MOST_SIMPLEX_SIZE", -1),
    "without enumeration": patch.object(tuning, "MOST_LISTING_STEPS", -1),
    "without merging": patch.object(portfolio, "merged", lambda _, new: new),
    "without selection": patch.object(search._Search, "_selection_may_pay", lambda _: False),
    "ending at the rounding": patch.object(search._Search, "route_whole_units", lambda _: None),
}


class ByPdlp(Relaxation):
    """The same column generation, with HiGHS's PDLP started from the last amounts and prices."""

    def _descend(self) -> None:
        columns, worth = self.columns, self._worth[self.columns.demands]
        highs = new_solver(self._limits, self._record)
        add_columns(highs, columns, worth)
        highs.setOptionValue("solver", "pdlp")
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("pdlp_iteration_limit", PDLP_STEPS)
        start = highspy.HighsSolution()
        start.col_value, start.row_value = self._amounts, columns.loads(self._amounts)
        start.row_dual, start.col_dual = self._prices, worth - columns.totals(self._prices)
        start.value_valid = start.dual_valid = True
        highs.setSolution(start)
        highs.run()
        found = highs.getSolution()
        self._amounts, self._prices = np.maximum(0, found.col_value), np.maximum(0, found.row_dual)


def _relaxing(network: Network, kind: type[Relaxation]) -> float:
    record = Record(Model(network), Clock(inf))
    route_greedily(record)
    relaxation = kind(record, Pricing(record))
    start = time.process_time()
    relaxation.approach()
    if relaxation.gap() >= tuning.ROUGH_ACCURACY:
        raise RuntimeError(f"{kind.__name__} did not converge")
    return time.process_time() - start


def _solving(networks: list[Network]) -> str:
    start = time.thread_time()  # of the main thread: the time taken, given a second core
    value = bound = Fraction(0)
    for network in networks:
        claims = solve(network, Clock(inf))
        assert claims.routing and claims.bound
        value, bound = value + claims.routing.value, bound + claims.bound.value
    return f"{show_percent(gap(value, bound))} in {time.thread_time() - start:.1f} s"


def rows() -> Iterator[Row]:
    groups = [[member(family, SEED + i) for i in range(n)] for family, n in FAMILIES.items()]
    yield "total gap and time on", "; ".join(f"{n} of `{family}`" for family, n in FAMILIES.items())
    for stage, left_out in WITHOUT.items():
        with left_out:
            yield stage, "; ".join(map(_solving, groups))
    largest = "chords 10000 20000 --span 50"
    for name, network in (
        ("a 25 × 25 grid", grid(25, 250, SEED)),
        (f"`{largest}`", member(largest, SEED)),
    ):
        ours, theirs = (
            min(_relaxing(network, kind) for _ in range(2)) for kind in (Relaxation, ByPdlp)
        )
        yield (
            f"the LP of {name} to 0.5%",
            f"{ours:.2f} s; with HiGHS's PDLP for the steps, {theirs / ours:.1f} times as long",
        )
