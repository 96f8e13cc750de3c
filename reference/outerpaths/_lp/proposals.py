"""Bases proposed by HiGHS. The floats stay in this file: only a basis comes out.

Where floats cannot tell, the program is shifted to the last exact vertex and magnified until
that vertex's error is of ordinary size (iterative refinement; Gleixner, Steffy and Wolter).
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate

import highspy
import numpy as np
from numpy.typing import NDArray

from outerpaths._core.numbers import Number, magnitude
from outerpaths._core.threads import Stop
from outerpaths._lp.highs import Highs
from outerpaths._lp.program import Basis, Program, Vertex

_FAR = 10**7  # magnified numbers are cut off here, to keep the floats well scaled
_HUGE = 10**300  # HiGHS refuses far smaller entries, but floats cannot even hold larger ones
_FAINT = 10**5  # a range this far below the unit is too near HiGHS's tolerance of 1e-7


class Proposer:
    """HiGHS on one program without its slacks; a row's slack is numbered after the columns."""

    def __init__(self, program: Program, stop: Stop) -> None:
        self._program = program.with_slacks()
        columns = self._program.columns
        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = program.rows, len(columns)
        lp.sense_ = highspy.ObjSense.kMaximize
        lp.col_cost_ = lp.col_lower_ = lp.col_upper_ = np.zeros(len(columns))
        lp.row_lower_ = lp.row_upper_ = np.zeros(program.rows)
        lp.a_matrix_.start_ = list(accumulate((len(c.entries) for c in columns), initial=0))
        lp.a_matrix_.index_ = [row for c in columns for row in c.entries]
        lp.a_matrix_.value_ = [
            max(-_HUGE, min(a, _HUGE)) for c in columns for a in c.entries.values()
        ]
        self._highs = Highs(stop)
        # Presolve cannot be interrupted, and takes tiny bounds for infeasibility.
        self._highs.setOptionValue("presolve", "off")
        self._highs.passModel(lp)
        self._everyone = np.arange(len(columns), dtype=np.int32)
        self._gain: Number = 1  # the unit of the profits
        self._reach: Number = 1
        self._centre([0] * len(columns), 1 + max(c.upper for c in columns) // _FAR)

    def propose(self, vertex: Vertex) -> Basis | None:
        """Return a basis that looks better than the vertex, if HiGHS finds one.

        The bounds are refined only once the dual is exact for the present ones. Refining
        both at once goes round in circles when the numbers differ in size.
        """
        columns = self._program.columns
        visible = [j for j in vertex.improving if columns[j].upper * _FAINT >= self._reach]
        if visible:
            self._gain = max(magnitude(vertex.reduced[j]) for j in visible)
        elif vertex.improving:
            # To HiGHS these columns are fixed, so it has left them at either bound.
            return Basis(vertex.basis.basic, vertex.basis.at_upper ^ frozenset(vertex.improving))
        else:
            self._centre(vertex.values, vertex.infeasibility)
        profits = _magnified(vertex.reduced, self._gain)
        self._highs.changeColsCost(len(columns), self._everyone, profits)
        self._highs.run()
        return self._basis()

    def _centre(self, values: Sequence[Number], reach: Number) -> None:
        """Move the origin to `values`, and make `reach` the unit of the bounds."""
        self._reach = reach
        room = (c.upper - x for c, x in zip(self._program.columns, values, strict=True))
        lower, upper = _magnified((-x for x in values), reach), _magnified(room, reach)
        self._highs.changeColsBounds(len(values), self._everyone, lower, upper)

    def _basis(self) -> Basis | None:
        found = self._highs.getBasis()
        if not found.valid:
            return None
        status = highspy.HighsBasisStatus
        first_slack = len(self._program.columns) - self._program.rows
        columns, rows = found.col_status, found.row_status
        basic = {j for j, s in enumerate(columns) if s == status.kBasic}
        basic |= {first_slack + row for row, s in enumerate(rows) if s == status.kBasic}
        at_upper = {j for j, s in enumerate(columns) if s == status.kUpper}
        if len(basic) != self._program.rows:
            return None
        return Basis(sorted(basic), frozenset(at_upper - basic))


def _magnified(values: Iterable[Number], unit: Number) -> NDArray[np.float64]:
    far = _FAR * unit
    return np.array([float(max(-far, min(value, far)) / unit) for value in values])
