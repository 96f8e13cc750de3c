"""Cuts from knapsacks: the unsplittable paths on an edge, or out of a set, must fit its capacity.

The demands that are in a knapsack in part give a small linear program, whose optimum is a most
violated inequality on them. The other demands are then lifted into it one at a time (Gu, Nemhauser
and Savelsbergh 1998), by a table of the least size that reaches each value.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import compress
from math import gcd, lcm

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._graph.components import components
from outerpaths._lp.solvers import FloatSolver, Nonzeros
from outerpaths._search import tuning
from outerpaths._search.cuts.cut import NONE, Cut, Derivation, Knapsack, Prices
from outerpaths._search.master import Point
from outerpaths._search.variables import ROUGH_TOLERANCE, Floats, Integers, Numbers, Variables

_SUBSETS = np.arange(1 << tuning.MOST_FRACTIONAL)[:, None] >> np.arange(tuning.MOST_FRACTIONAL) & 1

_Inequality = tuple[dict[int, int], int]  # a coefficient for each demand, and a right side


class KnapsackSeparator:
    def __init__(self, variables: Variables, stop: Stop) -> None:
        self._variables, self._stop = variables, stop
        self._sizes: list[int] = variables.sizes.tolist()
        self._satisfied: set[int] = set()  # hashes of the knapsacks and shares that gave no cut
        self.work = 0

    def cuts(self, point: Point, users: Mapping[int, Sequence[int]]) -> Iterator[Cut]:
        """`users` has for each edge the demands worth lifting: those with a route through it."""
        variables, capacity = self._variables, self._variables.model.capacity
        for e, flows in point.flows().items():
            on_edge = {i: float(flow) for i, flow in flows.items()}
            for demands, values, at_most in self._violated(on_edge, capacity[e], users[e]):
                # The knapsack itself is a lemma: a path adds its size to the edge's load.
                xs, sizes = variables.x(demands, e), variables.sizes[demands]
                leaf = Prices(1, np.append(variables.first_z + e, xs), np.append(1, -sizes))
                knapsack = Cut(xs, sizes, capacity[e], Derivation([leaf]))
                yield Cut(xs, values, at_most, Knapsack(knapsack))
        for crossing, loads in self._tight_sets(point):
            served = {i: float(point.values[i]) for i in crossing}
            room = sum(capacity[z - variables.first_z] for z in loads.tolist())
            for demands, values, at_most in self._violated(served, room, crossing):
                proof = Derivation([Prices(1, loads, np.ones_like(loads))])
                knapsack = Cut(demands, variables.sizes[demands], room, proof)
                yield Cut(demands, values, at_most, Knapsack(knapsack))

    def _tight_sets(self, point: Point) -> Iterator[tuple[list[int], Integers]]:
        """Yield the demands and the loads that cross each set which edges with no price join."""
        variables, model = self._variables, self._variables.model
        free = compress(model.edges, point.duals.lengths[: len(model.edges)] <= 0)
        part = np.array(components(model.size, free))
        for name in np.unique(part):
            crossing = variables.crossing(np.flatnonzero(part == name).tolist())
            yield (
                crossing[crossing < variables.first_z].tolist(),
                crossing[crossing >= variables.first_z],
            )

    def _violated(
        self, shares: Mapping[int, float], capacity: int, users: Sequence[int]
    ) -> Iterator[tuple[Integers, Integers, int]]:
        """Yield the demands, coefficients and right side of inequalities that the shares break."""
        key = hash((capacity, frozenset((i, round(x, 3)) for i, x in shares.items())))
        if key in self._satisfied or self._stop():
            return
        self._satisfied.add(key)
        self.work += 300 + 20 * len(shares)
        for found in self._lifted(shares, capacity, users), self._divided(shares, capacity, users):
            if found:
                values, at_most = found
                excess = sum(values.get(i, 0) * x for i, x in shares.items()) - at_most
                if excess > tuning.LEAST_VIOLATION * max(values[i] for i in shares) ** 0.5:
                    self._satisfied.discard(key)
                    demands = sorted(i for i in values if values[i])
                    yield np.array(demands), np.array([values[i] for i in demands]), at_most

    def _divided(
        self, shares: Mapping[int, float], capacity: int, users: Sequence[int]
    ) -> _Inequality | None:
        """Divide the knapsack by one of its sizes, or by their common divisor, and round down."""
        sizes = self._sizes
        present = {sizes[i] for i in shares if shares[i] > ROUGH_TOLERANCE}

        def excess(divisor: int) -> float:
            return sum(sizes[i] // divisor * x for i, x in shares.items()) - capacity // divisor

        divisors = [
            d for d in {gcd(*present), *present} if d > 1 and capacity // d <= tuning.MOST_VALUE
        ]
        if not divisors or excess(best := max(divisors, key=excess)) < tuning.LEAST_VIOLATION:
            return None
        at_most = capacity // best
        return {i: min(sizes[i] // best, at_most + 1) for i in (*users, *shares)}, at_most

    def _lifted(
        self, shares: Mapping[int, float], capacity: int, users: Sequence[int]
    ) -> _Inequality | None:
        sizes = self._sizes
        present = [i for i in shares if shares[i] > ROUGH_TOLERANCE]
        falling = sorted(present, key=lambda i: -shares[i])
        if sum(sizes[i] for i in falling) <= capacity:
            return None
        ones = [i for i in falling if shares[i] > 1 - ROUGH_TOLERANCE]
        core = falling[len(ones) :][: tuning.MOST_FRACTIONAL]
        room = capacity - sum(sizes[i] for i in ones)
        if room < 0 or not core:
            return None
        seed = self._most_violated(
            [sizes[i] for i in core], np.array([shares[i] for i in core]), room
        )
        values = dict(zip(core, seed, strict=True))
        table = _LeastSizes(capacity)
        for i in core:
            table.add(sizes[i], values[i])
        at_most = table.best(room)
        if sum(values[i] * shares[i] for i in core) < at_most + ROUGH_TOLERANCE:
            return None
        for i in sorted(ones, key=lambda i: -sizes[i]):
            room += sizes[i]
            values[i] = table.best(room) - at_most
            at_most += values[i]
            if at_most > tuning.MOST_VALUE:
                return None
            table.add(sizes[i], values[i])
        for i in [*falling, *sorted(users, key=lambda i: -sizes[i])]:
            if i not in values:
                values[i] = at_most - table.best(capacity - sizes[i])
                table.add(sizes[i], values[i], at_most + 1)
        self.work += 150 * len(values)
        return {i: values.get(i, 0) for i in (*values, *shares)}, at_most

    def _most_violated(self, sizes: list[int], shares: Floats, room: int) -> list[int]:
        """Return small whole values on which the shares beat every subset that fits, if any do."""
        if max(sizes) > room:
            return [int(size > room) for size in sizes]
        if len(sizes) <= 2:
            return [1] * len(sizes)
        subsets = _SUBSETS[: 1 << len(sizes), : len(sizes)]
        left = room - subsets @ np.array(sizes, dtype=self._variables.dtype)
        full = (left >= 0) & (np.where(subsets, True, left[:, None] < np.array(sizes))).all(axis=1)
        rows, columns = np.nonzero(subsets[full])
        count = int(full.sum())
        solver = FloatSolver(self._stop, seed=0, scaled=False)
        solver.add_rows(count, Nonzeros(NONE, NONE, NONE))
        solver.add_columns(shares, Nonzeros(rows, columns, np.ones(len(rows))))
        found = solver.solve(np.zeros(len(sizes)), np.ones(len(sizes)), np.ones(count)).values
        self.work += 15_000
        plain = [Fraction(x).limit_denominator(tuning.MOST_DENOMINATOR) for x in found.tolist()]
        scale = min(lcm(*(x.denominator for x in plain)), 2 * tuning.MOST_DENOMINATOR)
        return [round(x * scale) for x in plain]


class _LeastSizes:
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
