"""The master: the linear program of a box, over the routes and cuts met so far.

Each dense variable has a column and a row. A demand's row keeps y below the amounts on its
routes, and the row of an edge or a node keeps the amounts through it below z or p. Then come a
column for each route and a row for each cut, in which an x stands for the routes that it counts.

Where an edge has longer links, each has a column and a row too, after the dense ones. Its column is
the greater of z and the load at which that link begins to fill, and costs the rise in length.

A lower bound on x(i, e) is met by routes, or else by a *reservation*: a column that takes the
edge as a path of demand i would, and serves nothing. One artificial variable, at a high price,
eases every row that a box could make infeasible. An empty box then shows as a low bound.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress
from typing import NamedTuple, cast

import numpy as np

from outerpaths._core.numbers import Number
from outerpaths._core.threads import Stop
from outerpaths._lp.solvers import (
    FloatSolver,
    Nonzeros,
    Optimum,
    PrecisionError,
    combined,
    joined,
    solve_exactly,
)
from outerpaths._search import tuning
from outerpaths._search.columns import Columns
from outerpaths._search.cuts.cut import NONE, Cut, CutMatrix, VariableBound
from outerpaths._search.model import Route
from outerpaths._search.pricing.pricer import Duals, Priced, Pricer
from outerpaths._search.settings import Settings
from outerpaths._search.variables import TOLERANCE, Box, Flags, Integers, Numbers, Variables, exacts

_PROFIT_BITS = 12  # larger profits are scaled down, to suit HiGHS's absolute tolerances
_MOST_PENALTY = 10**10  # in floats


@dataclass(frozen=True)
class _Reservation:
    demand: int
    edge: int


class Point(NamedTuple):
    """An optimum. `values` has the least z and p that its routes need.

    Numbers within `noise` of each other count as equal; in rationals it is 0.
    """

    values: Numbers
    amounts: dict[Route, Number]
    earns: Number
    artificial: bool
    noise: float
    duals: Duals

    def flows(self) -> dict[int, dict[int, Number]]:
        """Return, for each edge, the amount of each demand on it."""
        flows: dict[int, dict[int, Number]] = {}
        for (i, path), amount in self.amounts.items():
            for e in path:
                on_edge = flows.setdefault(e, {})
                on_edge[i] = on_edge.get(i, 0) + amount
        return flows

    @property
    def in_floats(self) -> bool:
        return self.noise > 0

    @property
    def precise(self) -> bool:
        """Whether it is in floats, and they tell single units of profit apart."""
        return self.in_floats and self.earns < 2**50

    def whole_part(self, amount: Number) -> int:
        return int(amount + self.noise)

    def earns_less_than(self, target: int) -> bool:
        """Return whether it clearly does, or the numbers are so large that it may."""
        noise = Fraction(self.noise)
        return self.earns * (1 - noise**2) < target - 100 * noise


class Master:
    def __init__(self, variables: Variables, settings: Settings, stop: Stop) -> None:
        self._variables, self._stop = variables, stop
        model = variables.model
        self._box = variables.first_box
        self._known: dict[Route | _Reservation, None] = {}  # in the order of their columns
        self._columns, self._serves = Columns.of(model, []), np.zeros(0, dtype=bool)
        self._matrix = CutMatrix(variables, [])
        self._route_idle = self._cut_idle = NONE
        self._steps: dict[Route, frozenset[int]] = {}
        self._unit = 1 << max(0, variables.most_profit.bit_length() - _PROFIT_BITS)
        self._rises = rises = [*model.rises()]
        self._risen = variables.first_z + np.array([rise.edge for rise in rises], np.int64)
        self._profits = np.append(variables.profits, exacts([-rise.cost for rise in rises]))
        self._refund = sum(rise.cost * rise.load for rise in rises)
        self._own = len(self._profits)  # so many variables have a column and a row of their own
        largest = int(variables.sizes.max()) if model.cost else 1
        self._penalty = 2 * int(abs(self._profits).sum()) * largest + 1
        self._scaled_profits = (self._profits / self._unit).astype(float)
        self.work = 0
        self._floats: FloatSolver | None = None
        self._units = np.ones(self._own)  # in which floats count each variable, and its row
        self._units[variables.first_z : variables.first_p] = model.load_unit
        self._units[variables.dense :] = model.load_unit
        if model.most_load < settings.most_float_load * model.load_unit:
            self._floats = FloatSolver(stop, seed=settings.seed, scaled=model.sized)
            self._floats.add_rows(self._own, Nonzeros(NONE, NONE, NONE))
            profits = self._float_profits() * np.append(self._units, 1)
            self._floats.add_columns(profits, self._dense_entries(self._matrix))

    @property
    def has_floats(self) -> bool:
        return self._floats is not None

    @property
    def routes(self) -> list[Route]:
        return [route for route in self._known if not isinstance(route, _Reservation)]

    def enter(self, box: Box) -> None:
        """Take up another box. Cuts that do not hold in it rest meanwhile."""
        self._box = box
        rows = [(np.array([x]), np.array([sign])) for x in box.narrowed for sign in (1, -1)]
        self.add_cuts([Cut(x, sign, 0, VariableBound()) for x, sign in rows])
        wanted = (_Reservation(*self._variables.demand_and_edge(x)) for x in box.narrowed)
        fresh = [reservation for reservation in wanted if reservation not in self._known]
        self._known |= dict.fromkeys(fresh)
        self._add_columns([(r.demand, (r.edge,)) for r in fresh], serving=False)

    def rounds(self, pricer: Pricer, *, exactly: bool) -> Iterator[tuple[Point, Priced, bool]]:
        """Generate columns. Yield each optimum, its bound, and whether no route improves it."""
        while True:
            point = self._solve(exactly=exactly)
            priced, routes = pricer.price(point.duals, self._box)
            yield point, priced, not self.add_routes(routes.routes())

    def _solve(self, *, exactly: bool) -> Point:
        variables, box, columns = self._variables, self._box, self._columns
        sides, holds = self._matrix.right_sides(box)
        if self._floats and not exactly:
            values, duals = self._in_floats(self._floats, sides, holds)
            noise, unit = TOLERANCE, self._unit
        else:
            values, duals = self._in_rationals(sides, holds)
            noise, unit = 0, 1
        own, dense, first_z = self._own, variables.dense, variables.first_z
        artificial, amounts = -values[own], values[own + 1 :]
        used = np.flatnonzero(amounts > noise)
        self._route_idle += 1
        self._route_idle[used] = 0
        self._cut_idle = np.where(duals[own:] > 0, 0, self._cut_idle + 1)

        rows, owners, coefficients = self._links(columns.select(used), self._serves[used])
        needed = np.zeros_like(values[:dense])
        np.add.at(needed, rows, coefficients * amounts[used[owners]])
        needed[variables.first_p :] /= Fraction(2) if needed.dtype == object else 2
        loads = np.maximum(needed, box.lo)[first_z:]
        point = np.append(values[:first_z], loads).astype(values.dtype)
        serving = used[self._serves[used] & (point[columns.demands[used]] > noise)]
        served = dict(zip(self._routes_at(serving), amounts[serving].tolist(), strict=True))
        profits = self._profits if values.dtype == object else self._scaled_profits
        earns = Fraction(np.append(point, values[dense:own]).dot(profits)) * unit + self._refund
        earns -= Fraction(artificial) * self._penalty
        # An edge without load may have any dual up to its cost, and a low one would lure routes.
        lengths = np.maximum(duals[:dense], np.where(box.lo > 0, 0, -profits[:dense]))[first_z:]
        prices = Duals(unit, duals[:first_z], lengths, self._matrix, duals[own:])
        return Point(point, served, earns, bool(artificial > noise / 10), noise, prices)

    def _routes_at(self, columns: Integers) -> list[Route]:
        """None of these columns may be a reservation."""
        known = list(self._known)
        return cast("list[Route]", [known[j] for j in columns.tolist()])

    def estimate(self, box: Box) -> float:
        """Return what the known routes earn in a part of the box, in floats and in profits."""
        whole = self._box
        self.enter(box)
        try:
            values, _ = self._in_floats(
                cast(FloatSolver, self._floats), *self._matrix.right_sides(box)
            )
        finally:
            self._box = whole
        return float(values[: self._own + 1] @ self._float_profits()) * self._unit + self._refund

    def _own_bounds(self) -> tuple[Numbers, Numbers]:
        lo, hi, risen = self._box.lo, self._box.hi, self._risen
        begins = np.array([rise.load for rise in self._rises], lo.dtype)
        lo, hi = (np.append(part, np.maximum(part[risen], begins)) for part in (lo, hi))
        return lo, hi

    def _in_floats(self, solver: FloatSolver, sides: Numbers, holds: Flags) -> Optimum:
        (lo, hi), routes, before = self._own_bounds(), len(self._known), solver.pivots
        far = 4 * self._variables.model.most_load + 4  # out of every solution's reach
        units = self._units
        lower = np.concatenate([lo.astype(float) / units, [-np.inf], np.zeros(routes)])
        highest = np.where(self._closed_routes(), 0, np.inf)
        upper = np.concatenate([np.minimum(hi, far).astype(float) / units, [0], highest])
        # A cut that rests gets slack. With no limit at all, the basis would lose dual feasibility.
        slack = np.where(holds, 0, np.where(self._matrix.bounding, far / units.max() + 2, 2))
        limits = np.clip(sides, -(2**62), 2**62).astype(float) + slack
        optimum = solver.solve(lower, upper, np.append(np.zeros(len(lo)), limits))
        split = np.count_nonzero(np.abs(optimum.values - np.rint(optimum.values)) > TOLERANCE)
        size = len(lower) + len(self._columns.rows) // 20 + len(self._matrix.rows) // 20
        pivot = 300 + 4 * int(split) ** 2 // len(optimum.duals)  # fractions make a basis dense
        self.work += 10_000 + 15 * size + (solver.pivots - before) * pivot
        optimum.values[: len(units)] *= units
        optimum.duals[: len(units)] /= units
        return optimum

    def _in_rationals(self, sides: Numbers, holds: Flags) -> Optimum:
        """The artificial variable gets a bound at which the lowest corner is feasible."""
        variables, matrix, own = self._variables, self._matrix, self._own
        lo, hi = (part.astype(object) for part in self._own_bounds())
        rows, columns, values = self._route_entries(self._columns, self._serves, matrix)
        entries = joined(self._dense_entries(matrix), (rows, columns + own + 1, values))
        in_force = np.append([True] * own, holds)[entries.rows]
        entries = Nonzeros(*(part[in_force] for part in entries))
        limits = np.append(np.zeros_like(lo), np.where(holds, sides, 0).astype(object))
        most_eased = 1 + abs(limits).sum() + lo.sum() * int(abs(entries.values).max())
        # No route or reservation has a use for more than its demand's paths.
        most = variables.first_box.hi[self._columns.demands].astype(object) + 1
        most[self._closed_routes()] = 0
        lower = np.concatenate([lo, np.array([-most_eased], dtype=object), np.zeros_like(most)])
        profits = np.zeros_like(lower)
        profits[:own], profits[own] = self._profits, self._penalty
        self.work += 100_000 + 1000 * len(entries.rows)
        upper = np.concatenate([hi, [0], most])
        return solve_exactly(profits, entries, lower, upper, limits, self._stop)

    def _float_profits(self) -> Numbers:
        penalty = min(self._penalty, _MOST_PENALTY * self._unit) / self._unit
        return np.append(self._scaled_profits, penalty)

    def raise_penalty(self, point: Point) -> None:
        """Make the artificial variable dearer, as it was worth its price in this point."""
        if point.in_floats and self._penalty > _MOST_PENALTY * self._unit:
            raise PrecisionError
        self._penalty *= 16 if point.in_floats else 1 << 16
        if self._floats:
            self._floats.set_profit(self._own, self._float_profits()[-1])

    def _closed_routes(self) -> Flags:
        closed, variables = self._box.closed, self._variables
        shut = np.zeros(len(self._known), dtype=bool)
        if not closed:
            return shut
        affected = np.flatnonzero(np.isin(self._columns.demands, [*closed]) & self._serves)
        for j, route in zip(affected.tolist(), self._routes_at(affected), strict=True):
            demand, _ = route
            if route not in self._steps:
                nodes = variables.model.nodes_of(route)
                edges = variables.model.edges_along(nodes)
                self._steps[route] = frozenset(map(variables.step, edges, nodes))
            shut[j] = not self._steps[route].isdisjoint(closed[demand])
        return shut

    def users(self) -> dict[int, list[int]]:
        """Return, for each edge, the demands that have a route through it."""
        _, demands, edges = self._columns.hops()
        distinct = np.unique(self._variables.x(demands, edges))
        demands, edges = self._variables.demand_and_edge(distinct)
        users: dict[int, list[int]] = {}
        for i, e in zip(demands.tolist(), edges.tolist(), strict=True):
            users.setdefault(e, []).append(i)
        return users

    def add_routes(self, routes: Iterable[Route]) -> int:
        """Return how many were new."""
        fresh = {route: None for route in routes if route not in self._known}
        self._known.update(fresh.items())
        self._add_columns(fresh, serving=True)
        return len(fresh)

    def _add_columns(self, fresh: Collection[Route], *, serving: bool) -> None:
        if not fresh:
            return
        columns, serves = Columns.of(self._variables.model, fresh), np.full(len(fresh), serving)
        self._columns, self._serves = self._columns + columns, np.append(self._serves, serves)
        self._route_idle = np.append(self._route_idle, np.zeros(len(fresh), dtype=np.int64))
        if self._floats:
            rows, owners, values = self._route_entries(columns, serves, self._matrix)
            units = np.append(self._units, np.ones(len(self._matrix.cuts)))[rows]
            self._floats.add_columns(np.zeros(len(fresh)), Nonzeros(rows, owners, values / units))

    def add_cuts(self, cuts: Sequence[Cut]) -> int:
        """Return how many were new."""
        known = {cut.key for cut in self._matrix.cuts} if cuts else set()
        fresh = list({cut.key: cut for cut in cuts if cut.key not in known}.values())
        if not fresh:
            return 0
        self._matrix = CutMatrix(self._variables, [*self._matrix.cuts, *fresh])
        self._cut_idle = np.append(self._cut_idle, np.zeros(len(fresh), dtype=np.int64))
        if self._floats:
            matrix = CutMatrix(self._variables, fresh)
            rows, columns, values = self._in_cuts(self._columns, matrix)
            entries = joined(self._dense_in_cuts(matrix), (rows, columns + self._own + 1, values))
            self._floats.add_rows(len(fresh), entries)
        return len(fresh)

    def forget(self) -> None:
        """Drop the routes and cuts that have long been idle, once there are many of them."""
        routes = self._route_idle <= tuning.MOST_IDLE_ROUTE
        cuts = self._cut_idle <= tuning.MOST_IDLE_CUT
        if all(4 * np.count_nonzero(~kept) <= len(kept) for kept in (routes, cuts)):
            return
        if self._floats:
            first = self._own
            basic_columns, basic_rows = self._floats.basic()
            routes |= basic_columns[first + 1 :]
            cuts |= ~basic_rows[first:]
            self._floats.delete(first + 1 + np.flatnonzero(~routes), first + np.flatnonzero(~cuts))
        self._steps.clear()
        self._known = dict.fromkeys(compress(self._known, routes))
        self._columns = self._columns.select(np.flatnonzero(routes))
        self._serves = self._serves[routes]
        self._matrix = CutMatrix(self._variables, list(compress(self._matrix.cuts, cuts)))
        self._route_idle, self._cut_idle = self._route_idle[routes], self._cut_idle[cuts]
        self._route_idle[self._route_idle > tuning.MOST_IDLE_ROUTE] = 0
        self._cut_idle[self._cut_idle > tuning.MOST_IDLE_CUT] = 0

    # The entries of the matrix

    def _dense_entries(self, matrix: CutMatrix) -> Nonzeros:
        variables = self._variables
        own, demands = np.arange(self._own), np.arange(variables.first_z)
        signs = np.full_like(own, -1)
        signs[demands], signs[variables.first_p : variables.dense] = 1, -2
        above = own[variables.dense :], self._risen, np.ones_like(self._risen)
        eased = demands, np.full_like(demands, self._own), np.ones_like(demands)
        rows, columns, values = self._dense_in_cuts(matrix)
        return joined((own, own, signs), above, eased, (rows + self._own, columns, values))

    def _dense_in_cuts(self, matrix: CutMatrix) -> Nonzeros:
        dense, cuts = slice(matrix.first_x), np.arange(len(matrix.cuts))
        return Nonzeros(
            np.append(matrix.rows[dense], cuts),
            np.append(matrix.members[dense], np.full_like(cuts, self._own)),
            np.append(matrix.coefficients[dense], np.ones_like(cuts)),
        )

    def _route_entries(self, columns: Columns, serves: Flags, matrix: CutMatrix) -> Nonzeros:
        rows, owners, values = self._in_cuts(columns, matrix)
        return joined(self._links(columns, serves), (rows + self._own, owners, values))

    def _links(self, columns: Columns, serves: Flags) -> Nonzeros:
        serving = np.flatnonzero(serves)
        resources, owners, uses = self._variables.uses(*columns.hops())
        served = columns.demands[serving], serving, np.full_like(serving, -1)
        return joined(served, (self._variables.first_z + resources, owners, uses))

    def _in_cuts(self, columns: Columns, matrix: CutMatrix) -> Nonzeros:
        if matrix.first_x == len(matrix.members):
            return Nonzeros(NONE, NONE, NONE)
        owners, demands, edges = columns.hops()
        hops, entries = matrix.entries_of(self._variables.x(demands, edges))
        return combined(matrix.rows[entries], owners[hops], matrix.coefficients[entries])
