"""What a load costs when it fills parallel edges shortest first (proofs/checker.md, "Costs")."""

from bisect import bisect_left
from fractions import Fraction
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from ._instance import Edge, Instance
from ._numbers import (
    common_measure,
    limit_copies,
    limit_products,
    longest,
    scale,
    total_bits,
)


class Cost(NamedTuple):
    """The cost of one edge's load. Tier i takes the load from `loads[i]` to `loads[i + 1]`."""

    lengths: list[int]  # rising
    loads: list[int]
    totals: list[int]  # the cost of each of `loads`

    def of(self, load: int, parts: int = 1) -> int:
        """Return the cost of a load within the capacity. Both are in so many parts to a unit."""
        tier = bisect_left(self.loads, -(-load // parts), lo=1) - 1
        return self.totals[tier] * parts + self.lengths[tier] * (load - self.loads[tier] * parts)

    def most_gained(self, gain: int, scale: int, low: int, high: int) -> int:
        """Return the most that gain * load - scale * cost can be for a load from low to high."""
        paying = bisect_left(self.lengths, gain, key=scale.__mul__)  # the tiers that add to it
        load = min(max(self.loads[paying], low), high)
        return gain * load - scale * self.of(load)


class Costs(NamedTuple):
    """Each edge's cost, as a whole multiple of the common measure of the lengths."""

    measure: Fraction
    by_edge: dict[Edge, Cost]


def costs_of(instance: Instance) -> Costs:
    """The instance's lengths have been read, and its capacities are integers."""
    tiers = instance.tiers
    written = [tier.length for of_edge in tiers.values() for tier in of_edge]
    measure, scaled = common_measure(written), scale(written).numerators
    capacities = instance.whole_capacities()
    limit_copies("bits in sums of long numbers", len(scaled), longest(scaled) + longest(capacities))
    limit_products(measure.numerator.bit_length(), total_bits(scaled))
    limit_products(longest(capacities), total_bits(scaled))

    by_edge, whole = {}, (length // measure.numerator for length in scaled)
    for edge, of_edge in tiers.items():
        lengths = [next(whole) for _ in of_edge]
        rooms = [tier.capacity.numerator for tier in of_edge]
        totals = accumulate(map(mul, lengths, rooms), initial=0)
        by_edge[edge] = Cost(lengths, list(accumulate(rooms, initial=0)), list(totals))
    return Costs(measure, by_edge)
