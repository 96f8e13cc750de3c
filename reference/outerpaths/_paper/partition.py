"""Theorem 3.1 as a partition: the requests of a forest in at most 4k − 5 routable sets."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from outerpaths._core.claims import RoutableSet
from outerpaths._core.network import Edge
from outerpaths._graph.forest import Forest
from outerpaths._paper.colouring import colour
from outerpaths._paper.palette import Interval, Palette

Demands = Mapping[int, tuple[int, int, int]]  # request → (end, end, units), the ends being joined


def least_k(forest: Forest, capacity: Mapping[Edge, int], demands: Demands) -> int:
    """Return the least k ≥ 1 for which each edge e carries at most k·u(e) units."""
    load = forest.loads(demands.values())
    return max([1, *(-(-load[node] // capacity[key]) for node, key in forest.edges())])


def most_sets(k: int) -> int:
    """Return how many sets are enough. The theorem says 4k, and its bins need fewer."""
    return 4 * k - 5 if k >= 2 else 1


def routable_sets(
    forest: Forest, demands: Demands, k: int, *, spread: bool = False
) -> list[RoutableSet]:
    """Split demands whose loads are within k·u into `most_sets(k)` or fewer sets that fit in u.

    Each k units of a demand go one to each of the first k sets. That uses whole units of
    capacity, and the remainders are coloured in what is left. For `spread`, see `Palette`.
    """
    shares = []  # (request, colours, its units in each of those sets)
    remainders = {}
    for i, (a, b, units) in demands.items():
        if a == b:
            shares.append((i, (0, 1), units))  # it crosses no edge, so one set takes it whole
            continue
        if units >= k:
            shares.append((i, (0, k), units // k))
        if units % k:
            remainders[i] = a, b, units % k
    colours = colour(forest, list(remainders.values()), k, Palette(k, most_sets(k), spread=spread))
    for i, intervals in zip(remainders, colours, strict=True):
        shares += [(i, interval, 1) for interval in intervals]
    return colour_classes(shares)


def colour_classes(shares: Sequence[tuple[int, Interval, int]], *ends: int) -> list[RoutableSet]:
    """Return the classes, given each (request, colours, its units in each of those classes).

    The colours between two neighbouring borders of intervals all have the same members.
    `ends` are further borders.
    """
    borders = sorted({*ends, *(border for _, interval, _ in shares for border in interval)})
    place = {border: i for i, border in enumerate(borders)}
    members: list[dict[int, int]] = [{} for _ in borders[1:]]
    for request, (start, stop), units in sorted(shares):
        for chosen in members[place[start] : place[stop]]:
            chosen[request] = chosen.get(request, 0) + units
    sets = zip(pairwise(borders), members, strict=True)
    return [RoutableSet(stop - start, units) for (start, stop), units in sets]
