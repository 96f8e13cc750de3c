"""Theorem 3.1 with fuller bins: 4k − 5 colours, even for loads of k·u + k − 2.

Going up the tree, the requests that cross an edge e are gathered in bins of at most 2k − 2 units.
Any two bins that fit together are merged, which leaves at most u(e) of them. Requests that ever
share a bin get different colours. The colours are listed one by one, so k should be small.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count, islice

from outerpaths._graph.forest import Forest

TreeDemand = tuple[int, int, int]  # two distinct nodes of one tree, and from 1 to 2k − 2 units


def colour_tightly(forest: Forest, demands: Sequence[TreeDemand], k: int) -> list[list[int]]:
    """Give each demand as many colours below 4k − 5 as it has units, where k ≥ 2.

    If at most k·u(e) + k − 2 units cross an edge e, and u(e) ≥ 1, then at most u(e) of any one
    colour do.
    """
    colours: list[list[int]] = [[] for _ in demands]
    for i, others in reversed(list(_leaving_the_bins(forest, demands, 2 * k - 2))):
        taken = {colour for other in others for colour in colours[other]}
        _, _, units = demands[i]
        colours[i] = list(islice((colour for colour in count() if colour not in taken), units))
    return colours


@dataclass(order=True, slots=True)
class _FrozenBin:
    """A bin is never changed: it is closed, and another takes its place."""

    units: int
    ends: list[int]  # 2i and 2i + 1 are the ends of demand i
    closed: bool = field(default=False, compare=False)


def _leaving_the_bins(
    forest: Forest, demands: Sequence[TreeDemand], most_units: int
) -> Iterator[tuple[int, list[int]]]:
    """Yield each demand where its ends meet, from the leaves up, with the others in its bins."""
    heaps: list[list[_FrozenBin]] = [[] for _ in forest.parent]  # the bins at each node
    bin_of: dict[int, _FrozenBin] = {}

    def open_bin(node: int, ends: list[int]) -> None:
        if ends:
            new = _FrozenBin(sum(demands[end // 2][2] for end in ends), ends)
            bin_of.update(dict.fromkeys(ends, new))
            heappush(heaps[node], new)

    meeting: list[list[int]] = [[] for _ in forest.parent]
    for i, (a, b, _) in enumerate(demands):
        meeting[forest.meeting(a, b)].append(i)
        open_bin(a, [2 * i])
        open_bin(b, [2 * i + 1])

    for node in reversed(forest.preorder):
        for i in meeting[node]:
            others = []
            for end in 2 * i, 2 * i + 1:
                bin_of[end].closed = True
                rest = [other for other in bin_of[end].ends if other != end]
                open_bin(node, rest)
                others += rest
            yield i, [end // 2 for end in others]
        while len(pair := _pop_two_smallest(heaps[node])) == 2:
            if pair[0].units + pair[1].units > most_units:
                break
            open_bin(node, pair[0].ends + pair[1].ends)
        if (parent := forest.parent[node]) >= 0:
            fewer, heaps[parent] = sorted((heaps[node], heaps[parent]), key=len)
            for passing in pair + fewer:
                heappush(heaps[parent], passing)


def _pop_two_smallest(heap: list[_FrozenBin]) -> list[_FrozenBin]:
    found: list[_FrozenBin] = []
    while heap and len(found) < 2:
        if not (smallest := heappop(heap)).closed:
            found.append(smallest)
    return found
