"""The path LP by a first-order method, which gets near the optimum at any size.

It gives an early bound and a guide for rounding, and finds nearly all the routes that the master
will need. It measures amounts in capacity, and its objective is the weights alone.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import sqrt

import numpy as np

from outerpaths._core.numbers import Number
from outerpaths._search import tuning
from outerpaths._search.columns import Columns
from outerpaths._search.cuts.cut import Prices
from outerpaths._search.heuristics.rounding import Guide, resource_prices
from outerpaths._search.pricing.pricer import Duals, Priced, Pricer
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.usage import UsageMatrix
from outerpaths._search.variables import Floats, Variables

_AMOUNT_BITS = 26  # larger loads are scaled down
_LEAST_LIMIT = 1e-9  # limits are divided by


class FirstOrder:
    """Some routes with their amounts, and a price for each row of `UsageMatrix`."""

    def __init__(self, variables: Variables, pricer: Pricer, criterion: StoppingCriterion) -> None:
        self._variables, self._pricer, self._criterion = variables, pricer, criterion
        self._model = model = variables.model
        self._usage = usage = UsageMatrix(variables, criterion.expired)
        self._resources, most = usage.resources, model.most_load + 1
        self._scale = scale = 1 << max(0, most.bit_length() - _AMOUNT_BITS)
        asked = [demand.paths * demand.size for demand in model.demands]
        limits = [*(min(limit, most) for limit in (*model.capacity, *asked))]
        limits += [usage.node_limit] * model.nodes
        self._limits = np.array([max(limit / scale, _LEAST_LIMIT) for limit in limits])
        # No solution fills these edges, and any length on a huge one would ruin the bound.
        self._ample = np.array([*(u >= most for u in model.capacity), *[False] * model.nodes])
        self._worth, self._sizes = np.array(model.worth), variables.sizes.astype(float)
        start = criterion.incumbent.packing.amounts
        self.columns = Columns.of(model, start)
        amounts = np.array([amount / scale for amount in start.values()])
        self._amounts = amounts * self._sizes[self.columns.demands]
        self._prices = np.zeros(len(limits))
        self._balance = tuning.LEAST_BALANCE
        self._pricings = 0
        criterion.check_time()
        # Under equal lengths the bound weighs the capacity against the paths' hops.
        self.best = self._next_bound()
        self._smoothed = self._prices_of_best()  # becomes a running average

    def approach(self, accuracy: float) -> Iterator[Priced]:
        """Yield better and better bounds, until the amounts earn all but this share of them."""
        yield self.best
        for _ in range(tuning.MOST_PRICINGS):
            # The bound is rounded down, so it cannot fall once the amounts earn as much.
            final = (1 - Fraction(gap := self._gap())) * self.best.bound >= self.best.bound // 1
            if self._criterion.met() or gap < (tuning.ROUGH_ACCURACY if final else accuracy):
                break
            if (priced := self._next_bound()).bound < self.best.bound:
                self.best = priced
                yield priced
        self._forget()

    def sparsest(self) -> Priced:
        """Return the best bound, if possible without the tiny lengths of edges that have room.

        Those only steer new routes, and they double the time to check a large certificate.
        """
        prices = np.where(self._prices[self._resources] > 0, self._prices_of_best(), 0)
        priced, _ = self._pricer.price(self._duals(prices), self._variables.first_box)
        return min(self._best_multiple(priced), self.best, key=lambda found: found.bound)

    def _prices_of_best(self) -> Floats:
        return np.array(resource_prices(self._model, self.best))

    def guide(self) -> Guide:
        """Return the routes in use with their amounts, which need not quite fit."""
        paths = self._amounts / self._sizes[self.columns.demands]
        used = np.flatnonzero(paths > tuning.NEGLIGIBLE)
        amounts = map(self._unscaled, paths[used].tolist())
        routes = self.columns.select(used).routes()
        return Guide(self._model, dict(zip(routes, amounts, strict=True)), self.best)

    def _unscaled(self, amount: float) -> Number | float:
        if self._scale > 1:
            return Fraction(round(amount * 2**20) * self._scale, 2**20)
        whole = round(amount)
        return whole if abs(amount - whole) < tuning.NEGLIGIBLE else round(amount * 2**20) / 2**20

    def simplex_work(self) -> int:
        """Foresee the master's first solution. Fractional amounts are what makes a basis dense."""
        paths = self._amounts / self._sizes[self.columns.demands]
        split = np.count_nonzero(np.abs(paths - np.rint(paths)) > tuning.CLEARLY_SPLIT)
        most = 2 * len(self._resources)  # in a vertex; with large counts all here look fractional
        entries = len(self.columns.rows) * (tuning.NODES_IN_THE_SIMPLEX if self._model.nodes else 1)
        return entries * min(most, int(split)) ** 2 // len(self._limits)

    def _next_bound(self) -> Priced:
        """Descend, and take in the routes that the new prices call for."""
        prices = np.full(len(self._resources), 1 / self._model.size)
        if self._pricings:
            self._descend()
            if self._pricings % tuning.PRICINGS_PER_PURGE == 0:
                self._forget()
            prices = self._steady_prices(tuning.FULLNESS * tuning.FULLNESS_DECAY**self._pricings)
        self._pricings += 1
        priced, routes = self._pricer.price(self._duals(prices), self._variables.first_box)
        self.columns += routes
        self._amounts = np.append(self._amounts, np.zeros(len(routes)))
        return self._best_multiple(priced)

    def _duals(self, prices: Floats) -> Duals:
        prices = np.where(self._ample, 0, np.clip(prices, 0, 1.5))
        lengths, multipliers = self._usage.duals(prices)
        to_beat = self._costs(prices)[1] * self._sizes - self._usage.at_the_ends(multipliers)
        return Duals(self._model.heaviest, to_beat, lengths, self._usage.cuts, multipliers)

    def _best_multiple(self, priced: Priced) -> Priced:
        """Return the multiple of the lengths that proves the least bound.

        The bound is convex in the multiple, and bends where a demand's gain ends. Lengths a hair
        too short would be ruinous where a count is huge; this mends them.
        """
        variables, first_z = self._variables, self._variables.first_z
        profits, hi = variables.profits[:first_z], variables.first_box.hi[:first_z].astype(object)
        costs, leaf = priced.costs.astype(object), priced.prices
        earned = -(-profits * priced.scale.numerator // priced.scale.denominator)
        rent = int(priced.bound * priced.scale) - np.maximum(0, earned - costs).dot(hi)
        order = np.argsort(priced.costs / np.maximum(self._worth * self._sizes, 1e-200))
        bends = order[np.cumsum((hi * costs)[order]) > rent]
        above, below = (profits[bends[0]], costs[bends[0]]) if len(bends) else (0, 1)
        total = rent * above + np.maximum(0, profits * below - costs * above).dot(hi)
        on_loads, on_cuts = (
            numbers.astype(object) // priced.scale.denominator * above
            for numbers in (leaf.lengths, leaf.multipliers)
        )
        prices = Prices(below, leaf.variables, on_loads, leaf.cuts, on_cuts) if above else Prices(1)
        lengths = priced.lengths.astype(object) * above
        return Priced(prices, Fraction(total, below), Fraction(below), lengths, costs * above)

    def _steady_prices(self, crowding: float) -> Floats:
        """Return prices to look for routes under, which near the optimum are the present ones.

        Far from it, the present ones leave free gaps that every route would rush through. So
        they are averaged with earlier ones, and raised where edges are getting full.
        """
        prices, gap = self._prices[self._resources], self._gap()
        trust = max(tuning.LEAST_TRUST, 1 - gap / tuning.DISTRUSTED_GAP)
        self._smoothed += trust * (prices - self._smoothed)
        loads = self._usage.loads(self.columns, self._amounts)
        fullness = np.minimum(1, loads / self._limits)[self._resources]
        steady: Floats = self._smoothed + crowding * gap * prices.mean() * fullness
        return steady

    def _costs(self, prices: Floats) -> tuple[Floats, Floats]:
        """Return each column's cost at these prices of resources, and the least for each demand.

        Going unserved costs a demand its worth.
        """
        by_row = np.zeros(len(self._limits))
        by_row[self._resources] = prices
        costs = self._usage.totals(self.columns, by_row)
        least = self._worth.copy()
        np.minimum.at(least, self.columns.demands, costs)
        return costs, least

    def _forget(self) -> None:
        """Drop the idle routes that are clearly too dear."""
        costs, least = self._costs(self._prices[self._resources])
        demands = self.columns.demands
        near = costs <= least[demands] + tuning.KEPT_MARGIN * self._worth[demands]
        kept = np.flatnonzero(near | (self._amounts > tuning.NEGLIGIBLE / 10))
        self.columns, self._amounts = self.columns.select(kept), self._amounts[kept]

    def _gap(self) -> float:
        """Return the share of the bound that is lost if the amounts are cut down to fit."""
        loads = np.maximum(self._usage.loads(self.columns, self._amounts), self._limits)
        fitting = self._amounts * self._usage.least(self.columns, self._limits / loads)
        earned = float((fitting * self._worth[self.columns.demands]).sum())
        value = Fraction(earned) * self._model.heaviest * self._scale
        return float(1 - value / self.best.bound) if value < self.best.bound else 0

    def _descend(self) -> None:
        """Take primal-dual hybrid gradient steps, and rebalance them by how far each side moved.

        Step sizes are diagonal (Pock and Chambolle). Steps are reflected, and drawn back
        towards the start (Halpern).
        """
        columns, limits, balance = self.columns, self._limits, self._balance
        usage, (quick_totals, quick_loads) = self._usage, self._usage.quick_products(columns)
        totals = partial(usage.totals, columns, product=quick_totals)
        loads = partial(usage.loads, columns, product=quick_loads)
        worth, widths = self._worth[columns.demands], usage.least(columns, limits)
        primal_sizes = widths / totals(np.ones(len(limits)))
        dual_sizes = 1 / np.maximum(loads(widths), limits)
        primal_step, dual_step = primal_sizes * balance, dual_sizes / balance
        x = first_x = self._amounts
        y = first_y = self._prices
        for step in range(tuning.STEPS_PER_PRICING):
            self._amounts = np.maximum(0, x + primal_step * (worth - totals(y)))
            reflected = 2 * self._amounts - x
            self._prices = np.maximum(0, y + dual_step * (loads(reflected) - limits))
            x = reflected + (first_x - reflected) / (step + 2)
            y = 2 * self._prices - y
            y += (first_y - y) / (step + 2)
            self._criterion.check_time()
        primal_move = float(((self._amounts - first_x) ** 2 / primal_sizes).sum())
        dual_move = float(((self._prices - first_y) ** 2 / dual_sizes).sum())
        if primal_move and dual_move:
            better = sqrt(balance * sqrt(primal_move / dual_move))
            self._balance = min(max(better, tuning.LEAST_BALANCE), balance * 4)
