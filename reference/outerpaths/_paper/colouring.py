"""Theorem 3.1 (Chekuri, Mydlarz and Shepherd): colouring requests in a tree with 4k colours.

Going up, the requests that cross an edge e are gathered in at most u(e) bins of fewer than 2k
units. Coming down, each gets colours that are new to both of its bins. The paper cites the
theorem without proof; proofs/beyond-the-paper.md has one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from outerpaths._graph.forest import Forest
from outerpaths._paper.palette import Colours, Interval, Palette, borders_of


@dataclass(slots=True)
class _Bin:
    units: int
    members: set[int]  # the request ends in it: 2i and 2i + 1 for request i
    colours: Colours = field(default_factory=Colours)


@dataclass
class _Met:
    request: int
    bins: tuple[_Bin, _Bin]


@dataclass
class _Merged:
    ends: list[int]
    out_of: _Bin
    into: _Bin


def colour(
    forest: Forest, demands: Sequence[tuple[int, int, int]], k: int, palette: Palette
) -> list[list[Interval]]:
    """Give each demand (end, end, units) as many colours of the palette as it has units.

    Each has fewer than k units, between distinct nodes of one tree. If at most k·u(e) units
    cross each edge e, then at most u(e) of any one colour do. The paper allows 4k colours.
    A bin holds at most 2k − 2 units, so 4k − 5 colours are enough too.
    """
    colours: list[list[Interval]] = [[] for _ in demands]
    for event in reversed(_gather_upwards(forest, demands, k)):
        if isinstance(event, _Met):
            (first, second), (_, _, units) = event.bins, demands[event.request]
            colours[event.request] = palette.take(first.colours, second.colours, units)
        else:
            moved = borders_of(interval for end in event.ends for interval in colours[end // 2])
            event.into.colours.toggle(moved)
            event.out_of.colours.toggle(moved)
    return colours


def _gather_upwards(
    forest: Forest, demands: Sequence[tuple[int, int, int]], k: int
) -> list[_Met | _Merged]:
    """Return what happens to the bins on the way up, in order.

    A full bin passes a node untouched, so only the bins below k units are kept track of.
    """
    bin_of: list[_Bin] = []
    arriving: list[list[_Bin]] = [[] for _ in forest.parent]
    meeting: list[list[int]] = [[] for _ in forest.parent]
    for request, (a, b, units) in enumerate(demands):
        meeting[forest.meeting(a, b)].append(request)
        for node in a, b:
            bin_of.append(_Bin(units, {len(bin_of)}))
            arriving[node].append(bin_of[-1])

    events: list[_Met | _Merged] = []
    for node in reversed(forest.preorder):
        for request in meeting[node]:
            ends = 2 * request, 2 * request + 1
            events.append(_Met(request, (bin_of[ends[0]], bin_of[ends[1]])))
            for end in ends:
                bin_of[end].units -= demands[request][2]
                bin_of[end].members.remove(end)
                arriving[node].append(bin_of[end])
        filling = None
        for small in arriving[node]:
            if small is filling or not 0 < small.units < k:
                continue
            if filling:
                small, filling = sorted((small, filling), key=lambda b: len(b.members))
                events.append(_Merged(list(small.members), small, filling))
                for end in small.members:
                    bin_of[end] = filling
                filling.members |= small.members
                filling.units += small.units
                small.units, small.members = 0, set()
            else:
                filling = small
            if filling.units >= k:
                filling = None
        if filling:
            arriving[forest.parent[node]].append(filling)
    return events
