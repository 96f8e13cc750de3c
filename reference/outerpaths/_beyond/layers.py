"""A partition that is short to write, even where there are many requests with large counts.

Each request can end at a colour of its own, and is listed in every set that its colours span.
So with q requests, Theorem 3.1 alone can write about q² entries. There are two ways round that.
Requests whose counts add up to a few times k can be spread over the colours, so that few share
one. Other counts can be split into layers, like binary digits, each partitioned by itself.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, chain

from outerpaths._core.claims import PartitionClaim, RoutableSet
from outerpaths._core.network import Edge, Request
from outerpaths._graph.forest import Forest
from outerpaths._paper.partition import Demands, least_k, most_sets, routable_sets

_FEW_ENTRIES = 100_000  # written in about a second, so the plain colouring will do
_FEW_PER_REQUEST = 16  # what layers write for counts of 32 bits


def short_partition(
    forest: Forest, capacity: Mapping[Edge, int], requests: Sequence[Request[int]]
) -> PartitionClaim:
    """Return at most `most_sets(k)` sets, listing at most one more than there are requests."""
    demands = {i: (r.source, r.target, r.count) for i, r in enumerate(requests) if r.count}
    k, q = least_k(forest, capacity, demands), len(demands)
    colours = {i: min(units, k) for i, (_, _, units) in demands.items()}
    if sum(min(count, q) for count in colours.values()) <= _FEW_ENTRIES + _FEW_PER_REQUEST * q:
        return PartitionClaim(k, routable_sets(forest, demands, k))

    by_count = sorted(colours, key=colours.__getitem__)
    totals = zip(by_count, accumulate(colours[i] for i in by_count), strict=True)
    spreadable = {i: demands[i] for i, total in totals if total <= _FEW_PER_REQUEST * k}
    if len(spreadable) < q:
        for spread in {}, spreadable:
            layered = {i: demand for i, demand in demands.items() if i not in spread}
            found = routable_sets(forest, spread, k, spread=True)
            # No theorem bounds these sets together, so they are counted.
            together = chain(found, _by_layers(forest, capacity, layered))
            if sets := _within(together, most_sets(k), q + 1):
                return PartitionClaim(k, sets)
    return PartitionClaim(k, routable_sets(forest, demands, k, spread=True))


def _by_layers(
    forest: Forest, capacity: Mapping[Edge, int], demands: Demands
) -> Iterator[RoutableSet]:
    """Partition the counts divided by some number, and use each set that many times over.

    The remainders make the next layer. The divisor leaves a layer either counts of 1, or k ≤ 2.
    """
    while demands:
        k = least_k(forest, capacity, demands)
        divisor = min(k, max(units for _, _, units in demands.values())) // 2 + 1
        layer = {i: (a, b, n // divisor) for i, (a, b, n) in demands.items() if n >= divisor}
        for times, units in routable_sets(forest, layer, least_k(forest, capacity, layer)):
            yield RoutableSet(times * divisor, units)
        demands = {i: (a, b, n % divisor) for i, (a, b, n) in demands.items() if n % divisor}


def _within(sets: Iterable[RoutableSet], uses: int, listed: int) -> list[RoutableSet] | None:
    """Return the sets, or None as soon as they pass either number."""
    kept = []
    for found in sets:
        kept.append(found)
        uses -= found.times
        if uses < 0 or len(kept) > listed:
            return None
    return kept
