"""Linear programs of the form: maximise c·x subject to A·x = 0 and 0 ≤ x ≤ u."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import lcm
from typing import NamedTuple

from outerpaths._core.errors import StoppedError as StoppedError
from outerpaths._core.numbers import Number, quotient
from outerpaths._lp.elimination import solve


class Column(NamedTuple):
    entries: Mapping[int, int]  # row → coefficient
    profit: Number
    upper: int


@dataclass(frozen=True)
class Program:
    rows: int
    columns: Sequence[Column]

    def with_slacks(self) -> "Program":
        """Add, for each row, a variable fixed at 0. Together they are a feasible basis."""
        slacks = [Column({row: 1}, profit=0, upper=0) for row in range(self.rows)]
        return Program(self.rows, [*self.columns, *slacks])

    def combination(self, basic: Sequence[int], target: Mapping[int, Number]) -> list[Number]:
        """Return the multiples of the basic columns that add up to `target`."""
        equations: list[dict[int, Number]] = [{} for _ in range(self.rows)]
        for place, j in enumerate(basic):
            for row, coefficient in self.columns[j].entries.items():
                equations[row][place] = coefficient
        return solve(equations, [target.get(row, 0) for row in range(self.rows)])


class Basis(NamedTuple):
    """One column for each row; the others stand at their upper bound, or else at 0."""

    basic: Sequence[int]
    at_upper: frozenset[int]


@dataclass(frozen=True)
class Vertex:
    """The exact solution of a basis: A·values = 0, and reduced = c − y·A for its dual y."""

    basis: Basis
    values: list[Number]
    reduced: list[Number]
    infeasibility: Number  # the furthest that a value lies outside its bounds
    improving: list[int]  # the columns that would earn more if they moved

    @property
    def optimal(self) -> bool:
        """Feasibility and complementary slackness, which prove optimality by duality."""
        return not self.infeasibility and not self.improving


def vertex_of(program: Program, basis: Basis) -> Vertex:
    columns = program.columns
    values: list[Number] = [0] * len(columns)
    owed = dict.fromkeys(range(program.rows), 0)
    for j in basis.at_upper:
        values[j] = upper = columns[j].upper
        for row, coefficient in columns[j].entries.items():
            owed[row] -= coefficient * upper
    for j, value in zip(basis.basic, program.combination(basis.basic, owed), strict=True):
        values[j] = value

    basic = [columns[j] for j in basis.basic]
    y = solve([dict(column.entries) for column in basic], [column.profit for column in basic])
    unit = lcm(*{price.denominator for price in y})  # sums of integers are far quicker
    whole = [int(price * unit) for price in y]
    reduced = [
        quotient(c.profit * unit - sum(whole[row] * a for row, a in c.entries.items()), unit)
        for c in columns
    ]
    infeasibility = max([0, *(max(-values[j], values[j] - columns[j].upper) for j in basis.basic)])
    improving = [
        j
        for j, gain in enumerate(reduced)
        if gain and (values[j] < columns[j].upper if gain.numerator > 0 else values[j] > 0)
    ]
    return Vertex(basis, values, reduced, infeasibility, improving)
