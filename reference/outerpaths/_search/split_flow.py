"""The least length or congestion of split paths, by column generation: in floats, then exactly."""

from collections.abc import Iterator
from fractions import Fraction
from math import inf, lcm
from typing import NamedTuple

import numpy as np

from outerpaths._core.numbers import Number, quotient
from outerpaths._core.threads import Stop
from outerpaths._lp.solvers import PrecisionError
from outerpaths._search import tuning
from outerpaths._search.columns import Columns
from outerpaths._search.cuts.cut import NONE, Prices
from outerpaths._search.moves import Moves
from outerpaths._search.pricing.distances import Distances, Lengths
from outerpaths._search.variables import Floats, Integers, Numbers, Variables, exacts

_LARGEST = 2**200  # of the numbers with which floats are tried at all


class Relaxed(NamedTuple):
    """The best `bound` so far, which the `leaf` proves, and how good the last amounts are."""

    bound: Number
    leaf: Prices
    prices: Numbers  # in that leaf, of a unit of each resource
    distances: Numbers  # and of one path of each demand
    least_value: Number | float = inf  # of those amounts, less what floats may be off by
    optimal: bool = False  # whether nothing would improve them


class SplitFlow:
    """Minimises the length if the model has costs, and else the congestion.

    Each demand must have a path. A price is for one unit of a resource, so a node's is even.
    """

    def __init__(self, variables: Variables, distances: Distances, stop: Stop) -> None:
        self._variables, self._distances, self._model = variables, distances, variables.model
        model, demands = variables.model, np.arange(variables.first_z)
        lengths = [*(model.cost or [1] * len(model.edges)), *[0] * model.nodes]
        self.moves = Moves(variables, self._shortest(exacts(lengths), demands), stop)
        self.in_floats = max(self.moves.volume, *model.limits, -model.floor) < _LARGEST
        self._most_new = tuning.NEW_ROUTES + len(model.limits)
        self._centre = np.zeros(len(model.limits))  # the duals of the best bound
        self._best = Relaxed(0, Prices(1), np.zeros(len(model.limits), int), demands * 0)

    def rounds(self) -> Iterator[Relaxed]:
        """The last round is optimal and exact. If there is no routing, the bound rises for ever."""
        moves, exactly, before = self.moves, not self.in_floats, None
        if self.in_floats:
            self._price(np.full(len(moves.limits), 0.0 if self._model.cost else 1.0))
            yield self._best  # of the shortest paths, by length or by hops
            if not self._model.cost and len(moves.paths) > self._most_new:
                self._spread()
        while True:
            try:
                value, duals = moves.solve(exactly=exactly)
            except PrecisionError:
                exactly = True
                continue
            fresh, detours = self._price(duals)
            optimal = not (len(fresh) or moves.overflows)
            if optimal or (before is not None and value < before):  # else it might come back
                self._drop_idle(detours)
            least = value if exactly else value * (1 - Fraction(1, 1 << tuning.NOISE_BITS))
            yield self._best._replace(least_value=least, optimal=optimal)
            if optimal and exactly:
                return
            if moves.overflows and not len(fresh):
                moves.penalty *= max(16, moves.penalty // moves.longest)
                exactly |= moves.penalty > tuning.MOST_PENALTY * moves.longest
            moves.add(fresh)
            if len(fresh) and not exactly:
                moves.add(self._price(self._smoothed(duals))[0])
            exactly, before = exactly or optimal, value

    def _price(self, duals: Numbers) -> tuple[Columns, Numbers]:
        """Keep the bound of these duals, if it is the best.

        Return the routes that save the most over the known ones, and each known one's detour.
        """
        moves, exact, (scale, prices) = self.moves, duals.dtype == object, self._whole_prices(duals)
        costs = moves.totals(prices)
        least = np.full(len(moves.paths), costs.max(), costs.dtype)
        np.minimum.at(least, moves.routes.demands, costs)
        distances = self._distances_below(prices, least + 1)
        bound, leaf = self._leaf(scale, prices, distances)
        if bound >= self._best.bound:
            self._best = Relaxed(bound, leaf, prices, distances)
            self._centre = self._centre if exact else duals
        savings = least - distances
        wanted = np.flatnonzero(savings > (0 if exact else least.max() >> tuning.NOISE_BITS))
        worth = savings[wanted] * (moves.paths[wanted] if exact else 1.0)
        best = wanted[np.argsort(-worth, kind="stable")[: self._most_new]]
        return self._distances.paths(best), costs - distances[moves.routes.demands]

    def _smoothed(self, duals: Floats) -> Floats:
        """The duals swing about, so stay near the best so far (Wentges, 1997)."""
        share = tuning.SMOOTHING
        if self._model.cost:
            return share * self._centre + (1 - share) * duals
        centre, duals = (part / (part.sum() or 1) for part in (self._centre, duals))
        return share * centre + (1 - share) * (duals + tuning.CROWDING_SHARE * self._crowding())

    def _drop_idle(self, detours: Numbers) -> None:
        kept = self.moves.amounts > 0
        idle = np.flatnonzero(~kept)
        shortest_first = idle[np.argsort(detours[idle], kind="stable")]
        kept[shortest_first[: tuning.IDLE_ROUTES * self._most_new]] = True
        self.moves.keep(kept)

    def _spread(self) -> None:
        """Let ever fewer demands move away from crowded edges, as Frank and Wolfe's method does."""
        moves, random = self.moves, np.random.default_rng(0)
        for turn in range(tuning.SPREADING_TURNS):
            moving = random.random(len(moves.paths)) < 1 / (4 + turn / 2)
            fresh = self._shortest(self._on_a_grid(self._crowding()), np.flatnonzero(moving))
            moves.keep(~moving[moves.routes.demands])
            moves.add(fresh)
            moves.amounts = moves.paths[moves.routes.demands]

    def _crowding(self) -> Floats:
        """Return prices that add up to 1, and rise steeply towards the most congested resource."""
        limits = self.moves.limits.astype(float)
        ratios = self.moves.loads(self.moves.amounts.astype(float)) / limits
        prices: Floats = np.exp(tuning.STEEPNESS * ratios / (ratios.max() or 1)) / limits
        return prices / float(prices.sum())

    def _on_a_grid(self, prices: Floats) -> Numbers:
        """Round prices to even numbers, in which every path is short enough for floats."""
        most = max(self._distances.longest // int(self._variables.sizes.max()), 2**30)
        return self.moves.narrowed(
            [2 * round(x) for x in (prices * (most / 4 / prices.sum())).tolist()]
        )

    def _whole_prices(self, duals: Numbers) -> tuple[int, Numbers]:
        """Return a scale, and the numerators of each resource's cost and dual together."""
        cost, narrowed = self.moves.cost.astype(object), self.moves.narrowed
        if duals.dtype == object:
            scale = 2 * lcm(*(x.denominator for x in duals))
            return scale, narrowed([int(x) for x in (cost + duals) * scale])
        if not self._model.cost:
            return 1, self._on_a_grid(duals) if duals.any() else np.zeros(len(duals), np.int64)
        prices = cost.astype(float) + duals
        largest = int(max(self.moves.totals(prices).max(), prices.max())) + 1
        scale = max(tuning.LEAST_SCALE, self._distances.longest >> largest.bit_length() + 1)
        rounded = exacts([2 * round(x) for x in (duals * (scale / 2)).tolist()])
        return scale, narrowed([*(cost * scale + rounded)])

    def _leaf(self, scale: int, prices: Numbers, distances: Numbers) -> tuple[Number, Prices]:
        model, moves, edges = self._model, self.moves, len(self._model.edges)
        paid, priced = moves.paths.dot(distances.astype(object)), np.flatnonzero(prices)
        gains = prices.astype(object) - moves.cost.astype(object) * scale
        lengths = np.where(priced < edges, prices[priced], prices[priced] // 2)
        leaf = Prices(scale, self._variables.first_z + priced, lengths)
        held = gains.dot(moves.limits)
        if not model.cost:
            return quotient(paid, held) if held else 0, leaf
        for e, limit in ((e, model.limits[e]) for e in model.longer):
            held += model.best_gain(e, gains[e], Fraction(scale), 0, limit) - gains[e] * limit
        return quotient(paid - held, scale), leaf

    def _shortest(self, prices: Numbers, demands: Integers) -> Columns:
        limits = np.zeros(self._variables.first_z, object)
        limits[demands] = (sum(prices.tolist()) + 1) * int(self._variables.sizes.max())
        self._distances_below(prices, limits)
        return self._distances.paths(demands, every=True)

    def _distances_below(self, prices: Numbers, limits: Numbers) -> Numbers:
        edges, distances = len(self._model.edges), self._distances
        small = max(limits.max(), prices.max()) < distances.longest
        prices, limits = (part.astype(np.int64 if small else object) for part in (prices, limits))
        lengths = Lengths(prices[:edges], prices[edges:] // 2, NONE, NONE)
        return distances.up_to(limits, lengths, self._variables.first_box)
