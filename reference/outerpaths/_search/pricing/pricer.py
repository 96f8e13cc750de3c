"""From the duals of a linear program to an exact bound, and to the routes that would improve it.

Duals are rounded to integers, and the distances under those are exact. So whatever the duals
were, the bound is true. It is the sum of a leaf in docs/certificates.md, over the leaf's scale.
"""

from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np

from outerpaths._core.numbers import Number
from outerpaths._core.threads import Stop
from outerpaths._search.columns import Columns
from outerpaths._search.cuts.cut import CutMatrix, Prices
from outerpaths._search.pricing.distances import Distances, Lengths
from outerpaths._search.settings import Settings
from outerpaths._search.variables import Box, Floats, Numbers, Variables, exacts

_LEAST_GAIN = 1e-7  # of a new route
_WIDE_BITS = 36  # of a length, below the unit of loads


class Duals(NamedTuple):
    """Floats or rationals, in which 1 stands for the profit `unit`."""

    unit: Number
    to_beat: Numbers  # for each demand, the cost of the routes that the program has
    lengths: Numbers  # for each z and p
    matrix: CutMatrix
    multipliers: Numbers

    @property
    def exact(self) -> bool:
        return bool(self.lengths.dtype == object)


class Priced(NamedTuple):
    """A leaf, and the bound that it proves before rounding down.

    The lengths of all z and p, and what a path of each demand pays for its distance and to the
    cuts, are numerators over `scale`.
    """

    prices: Prices
    bound: Fraction
    scale: Fraction
    lengths: Numbers
    costs: Numbers


class Pricer:
    def __init__(self, variables: Variables, settings: Settings, stop: Stop) -> None:
        self._variables = variables
        self.distances = Distances(variables, settings, stop)
        self._wide = variables.model.load_unit > 1  # size times length then overflows a float
        self._earning = np.flatnonzero(variables.profits)

    def price(self, duals: Duals, box: Box) -> tuple[Priced, Columns]:
        """Return the bound of the duals at full precision, and the routes that beat theirs."""
        scale = self._finest_scale(duals, box)
        priced, limits, distances = self._at(scale, duals, box)
        grid = scale * duals.unit
        if duals.exact:
            to_beat = duals.to_beat * grid
        elif self._wide:
            to_beat = _whole(duals.to_beat - _LEAST_GAIN, grid)
        else:
            to_beat = (duals.to_beat - _LEAST_GAIN) * float(grid)
        # A demand that need not be served has no use for a route that costs more than it gains.
        savings = np.minimum(to_beat, limits) - distances
        wanted = np.flatnonzero(savings > 0)
        best_first = wanted[np.argsort(-savings[wanted], kind="stable")]
        return priced, self.distances.paths(best_first)

    def rounded(self, duals: Duals, box: Box, scale: int) -> Priced | None:
        """Return the bound of float duals in multiples of 1/scale, if floats tell those apart."""
        if scale >= self._finest_scale(duals, box):
            return None
        return self._at(Fraction(scale), duals, box)[0]

    def _finest_scale(self, duals: Duals, box: Box) -> Fraction:
        if duals.exact:
            return Fraction(lcm(*(x.denominator for x in (*duals.lengths, *duals.multipliers))))
        if self._wide:
            return Fraction(self._variables.model.load_unit << _WIDE_BITS)
        forced = duals.to_beat[box.lo[: len(duals.to_beat)] > 0]
        charges = np.abs(duals.matrix.charges(duals.multipliers)[1])
        numbers = np.concatenate([[0], forced, duals.lengths, charges, duals.multipliers])
        largest = self._variables.most_profit + int(Fraction(numbers.max()) * duals.unit) + 1
        return Fraction(self.distances.longest, 1 << largest.bit_length())

    def _at(self, scale: Fraction, duals: Duals, box: Box) -> tuple[Priced, Numbers, Numbers]:
        """Return a leaf, the distance up to which each demand wants a path, and its distance."""
        variables, matrix = self._variables, duals.matrix
        first_z, first_p, dense = variables.first_z, variables.first_p, variables.dense
        grid = scale * duals.unit
        lengths, multipliers = (
            _whole(part, grid) if duals.exact or self._wide else _nearest(part * float(grid))
            for part in (duals.lengths, duals.multipliers)
        )
        profits = np.zeros(dense, lengths.dtype)
        earning = self._earning
        profits[earning] = -(-variables.profits[earning] * scale.numerator // scale.denominator)
        gains = profits.copy()
        gains[first_z:] += lengths
        gains[first_p:] += lengths[first_p - first_z :]
        charged, charges = matrix.charges(multipliers)
        is_x = charged >= dense
        gains[charged[~is_x]] -= charges[~is_x].astype(gains.dtype)

        # An x is as long as the cuts make it, but must not make its edge shorter than nothing.
        xs, charges = charged[is_x], charges[is_x]
        shared = Lengths(lengths[: first_p - first_z], lengths[first_p - first_z :], xs, charges)
        extras = np.maximum(charges, -self.distances.without_extras(shared)).astype(lengths.dtype)
        raised = (extras - charges).astype(object)
        total = raised.dot(variables.first_box.hi[variables.demand_and_edge(xs)[0]])

        limits = np.where(box.hi[:first_z] > 0, np.maximum(0, gains[:first_z]), 0)
        forced = np.flatnonzero(box.lo[:first_z] > 0)
        beaten = [int(Fraction(x) * grid) + 1 for x in duals.to_beat[forced].tolist()]
        limits[forced] = np.maximum(limits[forced], np.array(beaten, dtype=limits.dtype))
        distances = self.distances.up_to(limits, shared._replace(extras=extras), box)
        gains[:first_z] -= distances

        corner = np.where(gains > 0, box.hi, box.lo)
        counted, used = np.flatnonzero(corner), np.flatnonzero(multipliers)
        total += gains[counted].astype(object).dot(corner[counted])
        for e in variables.model.longer:
            gain, lo, hi = (int(part[first_z + e]) for part in (gains, box.lo, box.hi))
            total += variables.model.best_gain(e, gain, scale, lo, hi) - gain * (
                hi if gain > 0 else lo
            )
        if len(used):
            total += multipliers[used].astype(object).dot(matrix.right_sides(box)[0][used])

        # The checker works out the length of an x by itself, unless its bounds add to it.
        listed = np.isin(xs, [*box.narrowed]) if box.narrowed else np.zeros(len(xs), dtype=bool)
        priced, cuts = np.flatnonzero(lengths), used[~matrix.bounding[used]]
        on_names, on_cuts = np.append(lengths[priced], extras[listed]), multipliers[cuts]
        if scale.denominator > 1:
            on_names, on_cuts = (x.astype(object) * scale.denominator for x in (on_names, on_cuts))
        names = np.append(first_z + priced, xs[listed])
        rows = [matrix.cuts[j] for j in cuts.tolist()]
        prices = Prices(scale.numerator, names, on_names, rows, on_cuts)
        costs = (profits - gains)[:first_z]
        return Priced(prices, int(total) / scale, scale, lengths, costs), limits, distances


def _whole(numbers: Numbers, grid: Fraction) -> Numbers:
    top, bottom = grid.as_integer_ratio()
    ratios = (x.as_integer_ratio() for x in numbers.tolist())
    return exacts([above * top // (below * bottom) for above, below in ratios])


def _nearest(numbers: Floats) -> Numbers:
    return np.rint(numbers).astype(np.int64)
