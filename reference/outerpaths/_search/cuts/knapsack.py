"""Cuts from one edge's knapsack: the unsplittable paths on it must fit its capacity.

The demands that are on the edge in part give a small linear program, whose optimum is a most
violated inequality on them. The other demands are then lifted into it one at a time (Gu, Nemhauser
and Savelsbergh 1998), by a table of the least size that reaches each value.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import lcm

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._lp.solvers import Entries, FloatSolver
from outerpaths._search.cuts.cut import Cut, Derivation, Knapsack, Prices
from outerpaths._search.master import Point
from outerpaths._search.variables import Floats, Numbers, Variables

_MOST_FRACTIONAL = 12  # all their subsets are listed
_MOST_DENOMINATOR = 12
_MOST_VALUE = 400  # of a right side, which the checker's table is as long as
_LEAST_VIOLATION = 0.02  # over the largest coefficient
_NOISE = 1e-4


class KnapsackSeparator:
    def __init__(self, variables: Variables, stop: Stop) -> None:
        self._variables, self._stop = variables, stop
        self._sizes: list[int] = variables.sizes.tolist()
        self._satisfied: set[object] = set()
        self.work = 0

    def cuts(self, point: Point, users: Mapping[int, Sequence[int]]) -> Iterator[Cut]:
        """`users` has for each edge the demands worth lifting: those with a route through it."""
        shares: dict[int, dict[int, float]] = {}
        for (i, path), amount in point.amounts.items():
            for e in path:
                on_edge = shares.setdefault(e, {})
                on_edge[i] = on_edge.get(i, 0) + float(amount)
        for e, on_edge in shares.items():
            key = e, frozenset((i, round(x, 3)) for i, x in on_edge.items())
            if key not in self._satisfied and not self._stop():
                if cut := self._cut(e, on_edge, users[e]):
                    yield cut
                else:
                    self._satisfied.add(key)

    def _cut(self, e: int, shares: Mapping[int, float], users: Sequence[int]) -> Cut | None:
        sizes, capacity = self._sizes, self._variables.model.capacity[e]
        falling = sorted((i for i in shares if shares[i] > _NOISE), key=lambda i: -shares[i])
        if sum(sizes[i] for i in falling) <= capacity:
            return None
        ones = [i for i in falling if shares[i] > 1 - _NOISE]
        core = falling[len(ones) :][:_MOST_FRACTIONAL]
        room = capacity - sum(sizes[i] for i in ones)
        if room < 0 or not core:
            return None
        seed = self._most_violated(
            [sizes[i] for i in core], np.array([shares[i] for i in core]), room
        )
        values = dict(zip(core, seed, strict=True))
        table = _Table(capacity)
        for i in core:
            table.add(sizes[i], values[i])
        at_most = table.best(room)
        if sum(values[i] * shares[i] for i in core) < at_most + _NOISE:
            return None
        for i in sorted(ones, key=lambda i: -sizes[i]):
            room += sizes[i]
            values[i] = table.best(room) - at_most
            at_most += values[i]
            if at_most > _MOST_VALUE:
                return None
            table.add(sizes[i], values[i])
        for i in [*falling, *sorted(users, key=lambda i: -sizes[i])]:
            if i not in values:
                values[i] = at_most - table.best(capacity - sizes[i])
                table.add(sizes[i], values[i], at_most + 1)
        self.work += 50 * len(values)
        violation = sum(values[i] * shares[i] for i in falling) - at_most
        if violation < _LEAST_VIOLATION * max(values.values()):
            return None
        return self._written(e, {i: a for i, a in sorted(values.items()) if a}, at_most)

    def _most_violated(self, sizes: list[int], shares: Floats, room: int) -> list[int]:
        """Return small whole values on which the shares beat every subset that fits, if any do."""
        subsets = np.array([*product((0, 1), repeat=len(sizes))])
        left = room - subsets @ np.array(sizes, dtype=self._variables.dtype)
        if too_large := [int(size > room) for size in sizes] if max(sizes) > room else None:
            return too_large
        full = (left >= 0) & (np.where(subsets, True, left[:, None] < np.array(sizes))).all(axis=1)
        rows, columns = np.nonzero(subsets[full])
        count = int(full.sum())
        solver = FloatSolver(self._stop, seed=0, scaled=False)
        solver.add_rows(count, Entries(rows[:0], rows[:0], rows[:0]))
        solver.add_columns(shares, Entries(rows, columns, np.ones(len(rows))))
        found = solver.solve(np.zeros(len(sizes)), np.ones(len(sizes)), np.ones(count)).values
        self.work += 8000 + len(subsets)
        plain = [Fraction(x).limit_denominator(_MOST_DENOMINATOR) for x in found.tolist()]
        scale = min(lcm(*(x.denominator for x in plain)), 2 * _MOST_DENOMINATOR)
        return [round(x * scale) for x in plain]

    def _written(self, e: int, values: Mapping[int, int], at_most: int) -> Cut:
        """The knapsack itself is a lemma: a path adds its size to the edge's load."""
        variables, demands = self._variables, np.array([*values])
        xs, sizes = variables.x(demands, e), variables.sizes[demands]
        leaf = Prices(1, np.append(variables.first_z + e, xs), np.append(1, -sizes))
        base = Cut(xs, sizes, variables.model.capacity[e], Derivation([leaf]))
        return Cut(xs, np.array([*values.values()]), at_most, Knapsack(base))


class _Table:
    """For each value, the least size of a set of the items so far that is worth at least that."""

    def __init__(self, capacity: int) -> None:
        self._least: Numbers = np.zeros(1, dtype=np.int64 if capacity < 2**60 else object)
        self._too_large = capacity + 1

    def add(self, size: int, value: int, most: int | None = None) -> None:
        if value:
            least, size = self._least, min(size, self._too_large)
            with_it = np.append(np.zeros(value, least.dtype), least) + size
            without = np.append(least, np.full(value, self._too_large, least.dtype))
            self._least = np.minimum(with_it, without)[:most]

    def best(self, room: int) -> int:
        """Return the greatest value that fits; -1 if not even nothing does."""
        return int(np.searchsorted(self._least, room, side="right")) - 1
