"""Rounding in a tree that loses no weight, and exceeds each capacity by at most 2.

The idea is credited to Könemann, Parekh and Pritchard (Algorithmica 68, 2014).
"""

from collections.abc import Mapping, Sequence
from math import ceil, floor

from outerpaths._core.network import Edge, Request, edge
from outerpaths._core.numbers import Number
from outerpaths._graph.forest import Forest
from outerpaths._paper.tree_paths import Maximiser, solve_tree_lp

EXCESS = 2


def round_with_excess(
    forest: Forest,
    capacity: Mapping[Edge, int],
    requests: Sequence[Request[int]],
    amounts: Sequence[Number],
    maximise: Maximiser,
) -> list[int]:
    """Round each of the feasible amounts up or down, so that together they earn no less.

    An edge is *active* if rounding everything up would exceed its capacity by 3 or more. Each
    round moves the fractional parts to an optimal vertex of the program that has only the active
    edges. At a vertex one of those edges is active no longer, and usually most of them are not.
    """
    y = list(amounts)

    def loads(rounded: list[int]) -> list[int]:
        pairs = zip(requests, rounded, strict=True)
        return forest.loads((r.source, r.target, units) for r, units in pairs if units)

    while True:
        down, up = [floor(amount) for amount in y], [ceil(amount) for amount in y]
        least, most = loads(down), loads(up)
        room = {
            node: capacity[key] - least[node]
            for node, key in forest.edges()
            if most[node] > capacity[key] + EXCESS
        }
        if not room:
            return up
        place, active = _contracted(forest, room)
        fractional = {
            i: Request(place[r.source], place[r.target], r.weight, count=1)
            for i, r in enumerate(requests)
            if down[i] < up[i]
        }
        tree = Forest(len(active) + 1, active)
        parts, _ = solve_tree_lp(tree, active, list(fractional.values()), maximise)
        for i, part in zip(fractional, parts, strict=True):
            y[i] = down[i] + part


def _contracted(forest: Forest, room: Mapping[int, int]) -> tuple[list[int], dict[Edge, int]]:
    """Contract all edges but those above the given nodes, and make the roots one node, 0.

    Return each node's place in the tree that is left, and the room on that tree's edges.
    """
    place = [0] * len(forest.parent)
    kept: dict[Edge, int] = {}
    for node, _ in forest.edges():
        above = place[forest.parent[node]]
        place[node] = len(kept) + 1 if node in room else above
        if node in room:
            kept[edge(above, place[node])] = room[node]
    return place, kept
