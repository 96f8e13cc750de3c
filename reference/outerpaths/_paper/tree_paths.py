"""The 4-approximation in a tree: solve the LP exactly, and round it by Theorem 3.1."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from math import lcm
from typing import NamedTuple

from outerpaths._core.claims import RoutableSet
from outerpaths._core.network import Edge, Request
from outerpaths._core.numbers import Number
from outerpaths._graph.forest import Forest
from outerpaths._lp.program import Column, Program, Vertex
from outerpaths._paper.colouring import colour
from outerpaths._paper.palette import Interval, Palette
from outerpaths._paper.partition import colour_classes

Maximiser = Callable[[Program], Vertex]  # any means of finding an exactly optimal vertex


class TreeRounding(NamedTuple):
    """Fractional `amounts`, the `colours` that k times their fractional parts get, and the result.

    `intervals` has each request with an interval of its colours.
    """

    amounts: Sequence[Number]
    k: int
    colours: int
    intervals: Sequence[tuple[int, Interval]]
    chosen: list[int]

    def classes(self) -> list[RoutableSet]:
        """Return the solution that each colour stands for: the integer parts, and its members."""
        whole = [(i, (0, self.colours), x // 1) for i, x in enumerate(self.amounts) if x >= 1]
        members = [(i, interval, 1) for i, interval in self.intervals]
        return colour_classes(whole + members, 0, self.colours)


def solve_tree_lp(
    forest: Forest,
    capacity: Mapping[Edge, int],
    requests: Sequence[Request[int]],
    maximise: Maximiser,
) -> tuple[list[Number], dict[Edge, Number]]:
    """Return an optimal fractional amount of each request, and optimal dual edge lengths.

    With loads as variables the program is sparse: the load above a node is that above its
    children, plus the requests that end there, less twice those that meet there.
    """
    edges = list(forest.edges())
    row = {node: i for i, (node, _) in enumerate(edges)}

    def entries(*terms: tuple[int, int]) -> dict[int, int]:
        total: dict[int, int] = defaultdict(int)
        for node, coefficient in terms:
            total[node] += coefficient
        return {row[node]: value for node, value in total.items() if value and node in row}

    columns = [
        Column(entries((node, -1), (forest.parent[node], 1)), profit=0, upper=capacity[key])
        for node, key in edges
    ]
    for r in requests:
        if forest.joined(r.source, r.target):
            top = forest.meeting(r.source, r.target)
            terms = entries((r.source, 1), (r.target, 1), (top, -2))
            columns.append(Column(terms, r.weight, r.count))
        else:
            columns.append(Column({}, profit=0, upper=0))
    optimum = maximise(Program(len(edges), columns))
    lengths = {key: max(0, optimum.reduced[i]) for i, (_, key) in enumerate(edges)}
    return optimum.values[len(edges) : len(columns)], lengths


def round_in_tree(
    forest: Forest, requests: Sequence[Request[int]], amounts: Sequence[Number]
) -> TreeRounding:
    """Round feasible amounts to integers that earn at least a quarter as much.

    The integer parts are kept. With k the common denominator, k times the fractional parts
    fit in k times the capacity that is left, so the best of 4k colours earns a quarter.
    """
    rounded = [amount // 1 for amount in amounts]
    parts = {i: amount % 1 for i, amount in enumerate(amounts) if amount % 1}
    if not parts:
        return TreeRounding(amounts, 1, 4, [], rounded)
    k = lcm(*{part.denominator for part in parts.values()})
    demands = [(requests[i].source, requests[i].target, int(part * k)) for i, part in parts.items()]
    colours = zip(parts, colour(forest, demands, k, Palette(k, 4 * k)), strict=True)
    intervals = [(i, interval) for i, own in colours for interval in own]

    change: dict[int, Number] = defaultdict(int)
    for i, (start, end) in intervals:
        change[start] += requests[i].weight
        change[end] -= requests[i].weight
    borders = sorted(change)
    _, best = max(zip(accumulate(change[border] for border in borders), borders, strict=True))
    for i, (start, end) in intervals:
        if start <= best < end:
            rounded[i] += 1
    return TreeRounding(amounts, k, 4 * k, intervals, rounded)
