"""Spanning trees of a block, seen from the dual.

The edges that a spanning tree leaves out lead from every face to a leaf. A face's *outlet* is
the first of them, named by the dual node below it: the face itself if the way leads up.
"""

from collections.abc import Container, Sequence
from random import Random

from outerpaths._core.network import Edge
from outerpaths._graph.dual import NO_CHILD, DualTree

Outlets = list[int]
NO_OUTLET = -1  # of a leaf


def outlets_of(dual: DualTree, tree: Container[Edge]) -> Outlets:
    outlets = [node if below else NO_OUTLET for node, below in enumerate(dual.children)]
    for node in range(len(outlets) - 1, 0, -1):
        if outlets[node] != node and dual.side[node] not in tree:
            outlets[dual.parent[node]] = node
    return outlets


def nearest_outlets(dual: DualTree, length: Sequence[int]) -> Outlets:
    """Send every face to its nearest leaf, which keeps the fundamental cuts small."""
    distance, via = dual.heights(length)
    outlets = [NO_OUTLET if child == NO_CHILD else child for child in via]
    for node in range(1, len(outlets)):
        upwards = distance[dual.parent[node]] + length[node]
        if upwards < distance[node]:
            distance[node], outlets[node] = upwards, node
    return outlets


def fundamental_cuts(dual: DualTree, length: Sequence[int], outlets: Outlets) -> list[int]:
    """Return c(e): a tree edge's own capacity, plus the ways out on its two sides."""
    parent = dual.parent
    way_out = [0] * len(outlets)
    for node in range(len(outlets) - 1, 0, -1):
        if outlets[parent[node]] == node:
            way_out[parent[node]] = way_out[node] + length[node]
    cuts = [0] * len(outlets)
    for node in range(1, len(outlets)):
        face = parent[node]
        if outlets[node] == node:
            way_out[node] = way_out[face] + length[node]
        elif outlets[face] != node:
            cuts[node] = way_out[face] + length[node] + way_out[node]
    return cuts


def beyond(dual: DualTree, face: int, side: int) -> int:
    """Return the dual node across one of a face's sides."""
    return dual.parent[face] if side == face else side


def redirected(dual: DualTree, outlets: Outlets, face: int, random: Random) -> Outlets:
    """Give a face another outlet, and so too the face beyond if that drained the other way."""
    outlets = outlets.copy()
    while True:
        sides = dual.children[face] + ([face] if face else [])
        sides.remove(outlets[face])
        outlets[face] = side = random.choice(sides)
        face = beyond(dual, face, side)
        if outlets[face] != side:
            return outlets
