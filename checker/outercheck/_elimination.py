"""An order in which to eliminate nodes. Any order gives exact distances; a good one, soon."""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from math import comb
from typing import NamedTuple

from ._instance import Edge

MAX_DEGREE = 24  # past this, a node's shortcuts slow a search by more than its absence saves
SMALL_CORE = 150  # so few nodes are all eliminated, whatever their degrees
THIN_DEGREE = 5  # enough for graphs that are close to trees, and soon at an end on others
THIN_SHORTCUTS = 10  # for each node


class Ranking(NamedTuple):
    rank: list[int]  # of each node, from 0
    eliminated: int  # how many of the lowest ranks are eliminated; the others are the core
    shortcuts: int  # how many the eliminations try


def rank_nodes(n: int, edges: list[Edge], beat: Callable[[int], None], max_degree: int) -> Ranking:
    """Take nodes of low degree first, and of those the ones with the shortest climb up to them.

    The second rule keeps climbs short on a ladder, which the first alone would eat from one end.
    """
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for a, b in edges:
        if a != b:
            neighbours[a].add(b)
            neighbours[b].add(a)
    height = [0] * n
    taken = [False] * n
    order = []
    queue = [(len(around), node) for node, around in enumerate(neighbours)]
    heapify(queue)
    while queue:
        priority, node = heappop(queue)
        around = neighbours[node]
        if taken[node] or priority != len(around) + height[node] or len(around) > max_degree:
            continue
        taken[node] = True
        order.append(node)
        beat((len(around) + 1) ** 2)
        for other in around:
            joined = neighbours[other]
            joined |= around
            joined.remove(node)
            joined.remove(other)
            if height[other] <= height[node]:
                height[other] = height[node] + 1
            heappush(queue, (len(joined) + height[other], other))

    core = [node for node in range(n) if not taken[node]]
    core.sort(key=lambda node: len(neighbours[node]))
    rank = [0] * n
    for index, node in enumerate(order + core):
        rank[node] = index
    shortcuts = sum(comb(len(neighbours[node]), 2) for node in order)
    if len(core) <= SMALL_CORE:
        return Ranking(rank, n, shortcuts + comb(len(core), 3))
    return Ranking(rank, len(order), shortcuts)


def thin_ranks(n: int, edges: list[Edge], beat: Callable[[int], None]) -> list[int]:
    """Return the ranks if all nodes can be eliminated with few shortcuts, and none otherwise."""
    rank, eliminated, shortcuts = rank_nodes(n, edges, beat, THIN_DEGREE)
    return rank if eliminated == n and shortcuts <= THIN_SHORTCUTS * n else []
