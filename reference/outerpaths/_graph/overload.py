"""A cut across which the requests ask the most, for its capacity.

Finding the worst is NP-hard, so this is a local search in the manner of Fiduccia and Mattheyses.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from itertools import chain
from typing import NamedTuple

from outerpaths._core.network import Network
from outerpaths._core.restrictions import Restrictions

_WORK = 400_000  # nodes moved and neighbours updated, which take about a second


class Crossing(NamedTuple):
    """What the requests ask, and what the edges offer, out of a set of nodes."""

    demand: int
    capacity: int

    def is_worse_than(self, other: "Crossing") -> bool:
        """Compare the ratios, and then the demands. A cut that nobody crosses is the least bad."""
        mine, theirs = self.demand * other.capacity, other.demand * self.capacity
        return (mine, self.demand) > (theirs, other.demand)


class _ArcSums:
    """Amounts on arcs. Out of a set goes what leaves its nodes, less what is `between` them."""

    def __init__(self, size: int, arcs: Iterable[tuple[int, int, int]], directed: bool) -> None:
        self.leaving, self.between = [0] * size, [defaultdict[int, int](int) for _ in range(size)]
        for a, b, amount in arcs:
            for tail, head in [(a, b)] if directed else [(a, b), (b, a)]:
                if tail != head:
                    self.leaving[tail] += amount
                    self.between[tail][head] += amount
                    self.between[head][tail] += amount


class _Side:
    """A set of nodes, with the amount that goes out of it and how each node's move changes that."""

    def __init__(self, arcs: _ArcSums, inside: Iterable[int]) -> None:
        self.between, self.change = arcs.between, list(arcs.leaving)
        self.sign, self.amount = [1] * len(self.change), 0
        for node in inside:
            self.move(node)

    def move(self, node: int) -> None:
        self.amount += self.change[node]
        for other, amount in self.between[node].items():
            self.change[other] -= self.sign[other] * self.sign[node] * amount
        self.sign[node], self.change[node] = -self.sign[node], -self.change[node]


def fullest_cut(
    network: Network, restrictions: Restrictions, start: Sequence[int] = ()
) -> list[int] | None:
    """Return the nodes out of which the worst cut found leads. It is no better than `start`."""
    size, directed = network.size, restrictions.directed
    if size + 2 * (len(network.links) + len(network.requests)) > _WORK:
        return sorted(start) or None
    asked = _ArcSums(size, ((r.source, r.target, r.count) for r in network.requests), directed)
    offered = _ArcSums(size, ((a, b, u.numerator) for a, b, u in network.links), directed)
    a_pass = size + sum(map(len, asked.between)) + sum(map(len, offered.between))
    everything = set(range(size))
    nodes = sorted(everything, key=lambda v: (offered.leaving[v] << 32) // (1 + asked.leaving[v]))
    seeds: Iterable[set[int]] = chain([set(start)] if start else [], ({node} for node in nodes))
    if directed:
        seeds = (side for seed in seeds for side in (seed, everything - seed))
    worst, found, work = Crossing(0, 1), set[int](), 0
    for inside in seeds:
        crossing = Crossing(_Side(asked, inside).amount, _Side(offered, inside).amount)
        while (work := work + a_pass) <= _WORK and (better := _pass(asked, offered, inside)):
            crossing, inside = better
        if crossing.is_worse_than(worst):
            worst, found = crossing, inside
        if work > _WORK:
            break
    if not directed and 2 * len(found) > size:
        found = everything - found
    return sorted(found) or None


def _pass(asked: _ArcSums, offered: _ArcSums, inside: set[int]) -> tuple[Crossing, set[int]] | None:
    """Move every node once, always the one that gains most. Return the worst cut on the way."""
    demand, capacity = _Side(asked, inside), _Side(offered, inside)
    first = worst = Crossing(demand.amount, capacity.amount)

    def loss(node: int) -> int:
        return capacity.change[node] * first.demand - demand.change[node] * first.capacity

    queue = [(loss(node), node) for node in range(len(asked.leaving))]
    heapify(queue)
    moved, kept = dict[int, None](), 0
    while queue:
        queued_at, node = heappop(queue)
        if node in moved or queued_at != loss(node):
            continue
        moved[node] = None
        demand.move(node)
        capacity.move(node)
        if (now := Crossing(demand.amount, capacity.amount)).is_worse_than(worst):
            worst, kept = now, len(moved)
        for other in asked.between[node].keys() | offered.between[node].keys():
            if other not in moved:
                heappush(queue, (loss(other), other))
    return (worst, inside.symmetric_difference(list(moved)[:kept])) if kept else None
