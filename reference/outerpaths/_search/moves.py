"""The linear program that serves every demand in full on some known routes.

Most demands keep to one route, even in the optimum. So each has a *key* route that carries all of
it, and a column only *moves* paths from there to another route (Barnhart, Hane, Johnson and
Sigismondi, 1995). There is a row for each resource, and for the few demands with a second route.

*Reliefs* ease the rows of resources, at a price. If the model has costs, they are the longer links
of an edge, and an overflow at a penalty. Otherwise there is one for all rows: the congestion.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from outerpaths._core.numbers import Number, quotient
from outerpaths._core.threads import Stop
from outerpaths._lp.solvers import (
    FloatSolver,
    Nonzeros,
    combined,
    joined,
    solve_exactly,
)
from outerpaths._search.columns import Columns
from outerpaths._search.model import Route
from outerpaths._search.variables import TOLERANCE, Flags, Integers, Numbers, Variables, exacts

_AMOUNT_BITS, _PROFIT_BITS = 20, 12  # larger numbers are scaled down, to suit HiGHS's tolerances
_PARTS = 5040  # of a path, to which floats are rounded if the search is stopped


class _Tableau(NamedTuple):
    """The moves, and then the reliefs, which are negative. Every number is whole."""

    keys: Integers  # the route of each demand
    moves: Integers  # the route of each move
    profits: Numbers
    entries: Nonzeros
    lower: Numbers
    upper: Numbers
    limits: Numbers


class Moves:
    """Some routes, at least one for each demand, and the `amounts` of paths on them."""

    def __init__(self, variables: Variables, routes: Columns, stop: Stop) -> None:
        self._variables, self._stop, model = variables, stop, variables.model
        self.paths = exacts([demand.paths for demand in model.demands])
        self.limits = exacts(model.limits)
        self.cost = self.narrowed([*model.cost, *[0] * (len(model.limits) - len(model.cost))])
        self.volume = int(self.paths.dot(variables.sizes.astype(object)))
        self.routes, self.amounts = routes, self.paths[routes.demands]
        self.longest = max(1, int(self.totals(self.cost).max()))
        self.penalty = self.longest
        self.overflows = bool(model.cost)  # until a solution says otherwise
        self.work = 0

    def narrowed(self, prices: Sequence[int]) -> Numbers:
        """Return prices in int64, if no path's total can overflow that."""
        fits = sum(prices) * int(self._variables.sizes.max()) < 2**62
        return np.array(prices, np.int64 if fits else object)

    def add(self, routes: Columns) -> None:
        self.routes += routes
        self.amounts = np.append(self.amounts, np.zeros(len(routes), self.amounts.dtype))

    def keep(self, kept: Flags) -> None:
        self.routes, self.amounts = self.routes.select(np.flatnonzero(kept)), self.amounts[kept]

    def in_rationals(self) -> dict[Route, Number]:
        """Return exact amounts that serve everything; nothing if, with costs, they overflow."""
        amounts = self.amounts
        if amounts.dtype != object:
            keys, moves = self._keys_and_moves()
            parts = np.floor(np.maximum(0, amounts[moves] * _PARTS + TOLERANCE**0.5)).tolist()
            amounts = self._moved(keys, moves, exacts([quotient(int(x), _PARTS) for x in parts]))
        overflows = self._variables.model.cost and any(self.loads(amounts) > self.limits)
        return {} if overflows or min(amounts) < 0 else dict(self._on_routes(amounts))

    def _on_routes(self, amounts: Numbers) -> list[tuple[Route, Any]]:
        used = np.flatnonzero(amounts > 0)
        return [*zip(self.routes.select(used).routes(), amounts[used], strict=True)]

    def totals(self, prices: Numbers) -> Numbers:
        """Return what a path on each route pays, at these prices for a unit of each resource."""
        resources, owners, uses = self._uses(self.routes)
        totals = np.zeros(len(self.routes), prices.dtype)
        np.add.at(totals, owners, prices[resources] * uses)
        return totals

    def loads(self, amounts: Numbers) -> Numbers:
        resources, owners, uses = self._uses(self.routes)
        loads = np.zeros(len(self.limits), amounts.dtype)
        np.add.at(loads, resources, amounts[owners] * uses)
        return loads

    def _uses(self, routes: Columns) -> Nonzeros:
        """Here a node counts once for a path through it."""
        resources, owners, uses = self._variables.uses(*routes.hops())
        return Nonzeros(resources, owners, np.where(resources < len(routes.model.edges), uses, 1))

    def solve(self, *, exactly: bool) -> tuple[Number, Numbers]:
        """Find the best amounts. Return their value, and the price of each resource."""
        tableau, resources = self._tableau(), len(self.limits)
        self.work += 10_000 + len(tableau.entries.rows) * (1000 if exactly else 10)
        if exactly:
            values, duals = solve_exactly(*tableau[2:], self._stop)
        else:
            solver, units, profit_unit = self._in_floats(tableau)
            unit = self._amount_unit
            lower, upper = ((part / units).astype(float) for part in (tableau.lower, tableau.upper))
            values, duals = solver.solve(lower, upper, (tableau.limits / unit).astype(float))
            values = np.where(abs(values) > TOLERANCE, values * units, 0)
            duals *= profit_unit
            self.work += solver.pivots * (300 + len(tableau.entries.rows) // 100)
        self.amounts = self._moved(tableau.keys, tableau.moves, values)
        overflows = values[len(tableau.moves) :][:resources]
        self.overflows = bool(self._variables.model.cost) and any(overflows)
        keys_cost = self.paths.dot(self.totals(self.cost)[tableau.keys])
        return keys_cost - Fraction(values.dot(tableau.profits)), duals[:resources]

    def whole_paths(self, nodes: int) -> list[tuple[Route, int]]:
        """Propose whole paths of least length, by HiGHS's branch and bound with so many nodes."""
        tableau = self._tableau()
        moves = len(tableau.moves)
        solver, _, profit_unit = self._in_floats(tableau, whole=True)
        lower, upper, limits = (part.astype(float) for part in tableau[4:])
        lower[moves : moves + len(self.limits)] = 0
        values = solver.solve_in_integers(lower, upper, limits, moves, nodes, 0.999 / profit_unit)
        if values is None:
            return []
        whole = exacts([round(x) for x in values.tolist()])
        return self._on_routes(self._moved(tableau.keys, tableau.moves, whole))

    @property
    def _amount_unit(self) -> float:
        return float(1 << max(0, self.volume.bit_length() - _AMOUNT_BITS))

    def _in_floats(
        self, tableau: _Tableau, whole: bool = False
    ) -> tuple[FloatSolver, Numbers, float]:
        """Return the program, the unit of each column, and the unit of its profits."""
        model, count = self._variables.model, len(tableau.profits)
        units = np.full(count, 1.0 if whole else self._amount_unit)
        profit_unit = float(1 << max(0, self.longest.bit_length() - _PROFIT_BITS))
        rows, columns, values = tableau.entries
        profits, values = tableau.profits.astype(float) / profit_unit, values.astype(float)
        if not model.cost:  # count the congestion as the load that it puts on the widest edge
            widest = float(max(model.limits))
            values[columns == count - 1] /= widest
            units[-1] /= widest
        solver = FloatSolver(self._stop, seed=0, scaled=model.sized or not model.cost)
        solver.add_rows(len(tableau.limits), Nonzeros(rows[:0], rows[:0], rows[:0]))
        solver.add_columns(profits, Nonzeros(rows, columns, values))
        return solver, units, profit_unit

    def _moved(self, keys: Integers, moves: Integers, values: Numbers) -> Numbers:
        amounts, moved = np.zeros(len(self.routes), values.dtype), values[: len(moves)]
        amounts[moves], amounts[keys] = moved, self.paths
        np.subtract.at(amounts, keys[self.routes.demands[moves]], moved)
        return amounts

    def _keys_and_moves(self) -> tuple[Integers, Integers]:
        demands = self.routes.demands
        ranked = np.lexsort((-(self.amounts / self.paths[demands]).astype(float), demands))
        is_key = np.diff(demands[ranked], prepend=-1) > 0
        return ranked[is_key], ranked[~is_key]

    def _tableau(self) -> _Tableau:
        model, routes, resources = self._variables.model, self.routes, np.arange(len(self.limits))
        keys, moves = self._keys_and_moves()
        count, left = len(moves), keys[routes.demands[moves]]
        movers, places = np.unique(routes.demands[moves], return_inverse=True)
        rows, columns, uses = self._uses(routes.select(left))
        changes = combined(*joined(self._uses(routes.select(moves)), (rows, columns, -uses)))
        on_keys = np.zeros(len(routes), np.int64 if self.volume < 2**62 else object)
        on_keys[keys] = self.paths
        room = -self.loads(on_keys).astype(object)
        if model.cost:
            links = [(e, *link) for e, longer in model.longer.items() for link in longer]
            links = [(e, self.penalty, self.volume) for e in resources.tolist()] + links
            eased, prices, widths = zip(*links, strict=True)
            reliefs = np.array(eased), count + np.arange(len(links)), np.ones(len(links), np.int64)
            room += exacts([*map(model.shortest_capacity, resources.tolist())])
        else:
            prices, widths = (1,), (self.volume,)
            reliefs = (
                resources,
                np.full_like(resources, count),
                self._variables.first_box.hi[len(keys) :],
            )
        costs = self.totals(self.cost)
        return _Tableau(
            keys,
            moves,
            np.append(costs[left] - costs[moves], exacts(prices)),
            joined(
                Nonzeros(*(part[changes.values != 0] for part in changes)),
                (len(resources) + places, np.arange(count), np.ones(count, np.int64)),
                reliefs,
            ),
            np.append(np.zeros(count, object), -exacts(widths)),
            np.append(self.paths[routes.demands[moves]], np.zeros(len(widths), object)),
            np.append(room, self.paths[movers]),
        )
