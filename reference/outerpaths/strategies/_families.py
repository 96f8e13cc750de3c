"""Graphs that are seldom outerplanar: grids, and planar, dense and layered graphs.

Each takes a number of nodes and returns edges.
"""

from itertools import combinations, pairwise, product
from math import isqrt
from random import Random

from outerpaths._core.network import Edge
from outerpaths.strategies._amounts import chance


def grid(size: int, random: Random) -> list[Edge]:
    """Rows of equal length but for the last; some grids have diagonals, and some have gaps."""
    width = max(2, isqrt(size) + random.randint(0, 1))
    right = [(node - 1, node) for node in range(size) if node % width]
    down = [(node - width, node) for node in range(width, size)]
    diagonal = [(a - 1, b) for a, b in down if b % width] if chance(random, 4) else []
    return _thinned(right + down + diagonal, random)


def planar(size: int, random: Random) -> list[Edge]:
    """A triangulation in which each new node lands in a face or on an edge, perhaps with gaps."""
    if size < 3:
        return list(combinations(range(size), 2))
    faces = [(0, 1, 2), (0, 1, 2)]
    for node in range(3, size):
        split = faces.pop(random.randrange(len(faces)))
        sides = list(combinations(split, 2))
        if node > 3 and chance(random, 2):
            a, b = shared = sides.pop(random.randrange(3))
            faces.remove(other := next(face for face in faces if a in face and b in face))
            sides += [side for side in combinations(other, 2) if side != shared]
        faces += [(a, b, node) for a, b in sides]
    return _thinned(sorted({side for face in faces for side in combinations(face, 2)}), random)


def dense(size: int, random: Random) -> list[Edge]:
    """From a quarter of all pairs to all of them, or of the pairs across a split of the nodes."""
    pairs = list(combinations(range(size), 2))
    if chance(random, 4):
        first_right = random.randint(1, max(1, size // 2))
        pairs = [(a, b) for a, b in pairs if a < first_right <= b]
    quarters = random.randint(1, 4)
    return [pair for pair in pairs if random.randrange(4) < quarters]


def layered(size: int, random: Random) -> list[Edge]:
    """A first node, layers of equal width, and a last node; edges join neighbouring layers."""
    width = random.randint(2, 4)
    borders = sorted({0, *range(1, size - 1, width), size - 1, size})
    layers = [range(start, stop) for start, stop in pairwise(borders)]
    edges, rarity = [], random.randint(1, 3)
    for left, right in pairwise(layers):
        straight = {(left[i % len(left)], right[i % len(right)]) for i in range(width)}
        edges += [hop for hop in product(left, right) if hop in straight or chance(random, rarity)]
    return edges


def _thinned(edges: list[Edge], random: Random) -> list[Edge]:
    return [key for key in edges if not chance(random, 5)] if chance(random, 2) else edges
