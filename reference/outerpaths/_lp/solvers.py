"""Two solvers for one form: maximise profits·x, with lower ≤ x ≤ upper and A·x ≤ limits."""

from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._lp.highs import Highs
from outerpaths._lp.maximise import maximise
from outerpaths._lp.program import Column, Program

Array = NDArray[Any]
_DUAL, _PRIMAL = 1, 4  # values of the option simplex_strategy
_DEVEX = 1  # steepest edge would start afresh after each new row
_SLIVER = 1e-12


class PrecisionError(Exception):
    """Floats are too coarse for this program."""


class Nonzeros(NamedTuple):
    """Entries of A, no two in the same place."""

    rows: Array
    columns: Array
    values: Array


def joined(*parts: tuple[Array, Array, Array]) -> Nonzeros:
    return Nonzeros(*map(np.concatenate, zip(*parts, strict=True)))


def combined(rows: Array, columns: Array, values: Array) -> Nonzeros:
    """Add up the entries that fall in the same place."""
    keys = (columns << 32) + rows
    order = np.argsort(keys, kind="stable")
    keys, sums = added_up(keys[order], values[order])
    return Nonzeros(keys & (2**32 - 1), keys >> 32, sums)


def added_up(keys: Array, terms: Array) -> tuple[Array, Array]:
    """Return the distinct keys of a sorted array, and the sum of the terms of each."""
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    return keys[firsts], np.add.reduceat(terms, firsts)


class Optimum(NamedTuple):
    values: Array
    duals: Array


class FloatSolver:
    """A program that stays in HiGHS, so that each solution starts from the last."""

    def __init__(self, stop: Stop, *, seed: int, scaled: bool) -> None:
        self._stop = stop
        self._highs = highs = Highs(stop)
        highs.setOptionValue("presolve", "off")
        highs.setOptionValue("random_seed", seed % 2**31)
        highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        if not scaled:
            highs.setOptionValue("simplex_scale_strategy", 0)
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        self._lower, self._upper, self._limits = np.zeros(0), np.zeros(0), np.zeros(0)
        self.pivots = 0

    def add_columns(self, profits: Array, entries: Nonzeros) -> None:
        """Add columns from 0 upwards; the entries count them from the first new one."""
        count = len(profits)
        lower, upper = np.zeros(count), np.full(count, np.inf)
        sparse = compressed(count, entries.columns, entries.rows, entries.values)
        self._highs.addCols(count, profits, lower, upper, *sparse)
        self._lower, self._upper = np.append(self._lower, lower), np.append(self._upper, upper)

    def add_rows(self, count: int, entries: Nonzeros) -> None:
        limits = np.full(count, np.inf)
        self._highs.addRows(count, -limits, limits, *compressed(count, *entries))
        self._limits = np.append(self._limits, limits)

    def delete(self, columns: Array, rows: Array) -> None:
        self._highs.deleteCols(len(columns), columns.astype(np.int32))
        self._highs.deleteRows(len(rows), rows.astype(np.int32))
        self._lower, self._upper = np.delete(self._lower, columns), np.delete(self._upper, columns)
        self._limits = np.delete(self._limits, rows)

    def basic(self) -> tuple[Array, Array]:
        """Return which columns and rows are basic. The basis needs neither the other columns nor
        those rows.
        """
        columns, rows = (np.zeros(len(part), dtype=bool) for part in (self._lower, self._limits))
        if self._highs.getBasis().valid:
            _, found = self._highs.getBasicVariables()  # type: ignore[attr-defined]
            columns[found[found >= 0]], rows[~found[found < 0]] = True, True
        return columns, rows

    def set_profit(self, column: int, profit: float) -> None:
        self._highs.changeColCost(column, profit)

    def _set_bounds(self, lower: Array, upper: Array, limits: Array) -> bool:
        """Return whether any has changed."""
        highs = self._highs
        columns = np.flatnonzero((lower != self._lower) | (upper != self._upper)).astype(np.int32)
        rows = np.flatnonzero(limits != self._limits).astype(np.int32)
        if len(columns):
            highs.changeColsBounds(len(columns), columns, lower[columns], upper[columns])
        if len(rows):
            floors = np.full(len(rows), -np.inf)
            highs.changeRowsBounds(len(rows), rows, floors, limits[rows])  # type: ignore[attr-defined]
        self._lower, self._upper, self._limits = lower, upper, limits
        return bool(len(columns) or len(rows))

    def solve(self, lower: Array, upper: Array, limits: Array) -> Optimum:
        highs = self._highs
        # HiGHS forgets which way a fixed column leans, and once it is freed starts from phase 1.
        upper = np.maximum(upper, np.nextafter(lower + _SLIVER, np.inf))
        # New columns leave the basis feasible, and new bounds leave its dual so.
        changed = self._set_bounds(lower, upper, limits)
        highs.setOptionValue("simplex_strategy", _DUAL if changed else _PRIMAL)
        for _ in range(2):  # a warm start can fail where a cold one does not
            highs.run()
            self.pivots += max(1, int(highs.getInfoValue("simplex_iteration_count")[1]))
            if self._stop():
                raise StoppedError
            if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                solution = highs.getSolution()
                return Optimum(np.array(solution.col_value), np.maximum(0, solution.row_dual))
            highs.clearSolver()
        raise PrecisionError

    def solve_in_integers(
        self, lower: Array, upper: Array, limits: Array, whole: int, nodes: int, gap: float
    ) -> Array | None:
        """Return the best values that so many nodes find, with the first columns `whole`."""
        highs, kinds = self._highs, np.full(whole, highspy.HighsVarType.kInteger)
        self._set_bounds(lower, upper, limits)
        highs.changeColsIntegrality(whole, np.arange(whole, dtype=np.int32), kinds)
        highs.setOptionValue("presolve", "on")
        highs.setOptionValue("mip_max_nodes", nodes)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("mip_abs_gap", gap)
        highs.run()
        solution = highs.getSolution()
        return np.array(solution.col_value) if solution.value_valid else None


def compressed(count: int, lines: Array, places: Array, values: Array) -> tuple[Any, ...]:
    """Return the entries of some rows or columns, in the form that HiGHS takes."""
    order = np.argsort(lines, kind="stable")
    starts = np.searchsorted(lines[order], np.arange(count)).astype(np.int32)
    return len(order), starts, places[order].astype(np.int32), values[order].astype(np.float64)


def solve_exactly(
    profits: Array,
    entries: Nonzeros,
    lower: Array,
    upper: Array,
    limits: Array,
    stop: Stop,
) -> Optimum:
    """Solve in rationals. All numbers are integers, and the corner `lower` must be feasible."""
    lowest, widths, room = lower.tolist(), (upper - lower).tolist(), limits.tolist()
    terms: list[dict[int, int]] = [{} for _ in lowest]
    depth = [1] * len(room)  # below which a row cannot sink
    for row, column, value in zip(*(part.tolist() for part in entries), strict=True):
        terms[column][row] = value
        room[row] -= value * lowest[column]
        depth[row] -= min(0, value) * widths[column]
    columns = [Column(*column) for column in zip(terms, profits.tolist(), widths, strict=True)]
    above_zero = [Column({row: -1}, 0, most) for row, most in enumerate(room)]
    below_zero = [Column({row: 1}, 0, most) for row, most in enumerate(depth)]
    optimum = maximise(Program(len(room), [*columns, *above_zero, *below_zero]), stop)
    values = np.array(optimum.values[: len(columns)], dtype=object) + lower
    duals = optimum.reduced[len(columns) : len(columns) + len(room)]
    return Optimum(values, np.array(duals, dtype=object))
