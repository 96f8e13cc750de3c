"""Graphs that are extreme by design: long, wide, deep, or with many light edges across a cut.

Growing a graph at random hardly ever makes one.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random

from outerpaths._core.network import Edge, Network, edge
from outerpaths._graph.forest import neighbours_of
from outerpaths._paper.congestion import lower_bound_graph
from outerpaths._tasks.generate import RANDOM_FAMILIES
from outerpaths.strategies._amounts import banded, chance
from outerpaths.strategies._families import dense, grid, layered, planar
from outerpaths.strategies._graphs import GraphScope, id_schemes

# A shape's nodes stand on the circle in the order of their numbers, but for trees and blocks.
Shape = Callable[[int, Random], list[Edge]]
Pattern = Callable[[int, list[Edge], Random], list[int]]

_ring, _chords = RANDOM_FAMILIES["ring"], RANDOM_FAMILIES["chords"]


def _path(size: int, _: Random) -> list[Edge]:
    return [(node - 1, node) for node in range(1, size)]


def _star(size: int, random: Random) -> list[Edge]:
    """A hub, and some of the rim of its fan."""
    gaps = random.choice([1, 2, 4])
    rim = [(node - 1, node) for node in range(2, size) if not chance(random, gaps)]
    return [(0, node) for node in range(1, size)] + rim


def _strip(size: int, random: Random) -> list[Edge]:
    """A triangulation whose chords all cross one cut."""
    chords, low, high = [], 1, size - 1
    while high - low > 1:
        chords.append((low, high))
        low, high = (low, high - 1) if chance(random, 2) else (low + 1, high)
    return _ring(size, random) + chords


def _faces(size: int, random: Random, most: int) -> list[Edge]:
    """A ring, cut into faces by a few chords."""
    chords = sorted(set(_strip(size, random)) - set(_ring(size, random)))
    return _ring(size, random) + random.sample(chords, min(len(chords), random.randint(1, most)))


def _lower_bound(size: int, random: Random) -> list[Edge]:
    """Theorem 1.4's graph, with nodes of its last level left out to make the size."""
    if size < 3:
        return _path(size, random)
    n = ((size - 1) // 3).bit_length()
    gone = range(1, 2 * (3 * 2**n - size), 2)
    place = {v: i for i, v in enumerate(v for v in range(3 * 2**n) if v not in gone)}
    return [(place[a], place[b]) for a, b in lower_bound_graph(n) if a in place and b in place]


def _pieces(size: int, random: Random) -> list[Edge]:
    """Small blocks in a row, which share a node, are bridged, or lie apart."""
    edges, first, largest = [], 0, random.randint(3, 6)
    joints = random.choice([["node"], ["bridge"], ["none"], ["node", "bridge", "none"]])
    while first < size - 1:
        width = min(size - first, random.randint(3, largest))
        edges += [(first + a, first + b) for a, b in _chords(width, random)]
        joint = random.choice(joints)
        first += width - 1 if joint == "node" else width
        if joint == "bridge" and first < size:
            edges.append((first - 1, first))
    return edges


_SHAPES: list[Shape] = [
    _path,
    _star,
    _strip,
    _lower_bound,
    _pieces,
    _pieces,
    partial(_faces, most=2),
    partial(_faces, most=6),
    *RANDOM_FAMILIES.values(),
    *[RANDOM_FAMILIES[name] for name in ("ring", "chords", "chords", "ladder", "fan")],
]


def _small(size: int, edges: list[Edge], random: Random) -> list[int]:
    """Few values, so that edges fill and optima tie. Odd ones make the LP fractional."""
    values = random.choice(
        [[1], [1], [1, 2], [1, 2, 3], [1, 1, 1, 5], [1, 3], [2], [3], range(1, 10)]
    )
    return [random.choice(values) for _ in edges]


def _light_cut(size: int, edges: list[Edge], random: Random) -> list[int]:
    """The cut that most edges cross is light, and perhaps one of them is not."""
    side = _widest_arc(size, edges)
    across = [i for i, (a, b) in enumerate(edges) if (a in side) != (b in side)]
    capacities = _two_classes([i in across for i in range(len(edges))], random)
    if chance(random, 3):
        capacities[random.choice(across)] *= random.choice([2, size, 1000])
    return capacities


def _widest_arc(size: int, edges: list[Edge]) -> range:
    neighbours, widest, most = neighbours_of(size, edges), range(1), 0
    for first in range(size):
        width = 0
        for last in range(first, size - 1):
            width += sum(-1 if first <= other < last else 1 for other in neighbours[last])
            if width > most:
                widest, most = range(first, last + 1), width
    return widest


def _light_chords(size: int, edges: list[Edge], random: Random) -> list[int]:
    """A heavy way round the circle, which makes spanning trees deep; or the reverse."""
    reverse = chance(random, 3)
    return _two_classes([(b - a > 1) != reverse for a, b in edges], random)


def _two_classes(light: list[bool], random: Random) -> list[int]:
    low, spread = random.choice([(1, 0), (1, 0), (1, 2), (100, 3)])
    high = (low + spread) * random.choice([2, 5, len(light), 10**4])
    return [(low if is_light else high) + random.randint(0, spread) for is_light in light]


def _geometric(size: int, edges: list[Edge], random: Random) -> list[int]:
    """Capacities that grow by a factor: with an edge's level, along the circle, or at random."""
    base = random.choice([2, 3, 10])
    exponents = random.choice(
        [
            [min(b - a, size - b + a).bit_length() for a, b in edges],
            [min(a, size - b) for a, b in edges],
            [random.randint(0, 6) for _ in edges],
        ]
    )
    top = max(exponents) if chance(random, 2) else 0
    return [base ** abs(top - exponent) for exponent in exponents]


def _spread(size: int, edges: list[Edge], random: Random) -> list[int]:
    most = random.choice([5, 20, 100])
    return [random.randint(1, most) for _ in edges]


_PATTERNS: list[Pattern] = [_small, _light_cut, _light_cut, _light_chords, _geometric, _spread]
# The pairs that go furthest at the largest size: in width of a cut, in length, in congestion.
_EXTREMES: list[tuple[Shape, Pattern]] = [
    (RANDOM_FAMILIES["fan"], _light_cut),
    (RANDOM_FAMILIES["fan"], _light_cut),
    (_strip, _light_cut),
    (_star, _small),
    (_path, _small),
    (_ring, _small),
    (_strip, _light_chords),
    (_lower_bound, _small),
    (_lower_bound, _geometric),
]


def shaped(random: Random, scope: GraphScope, *, tight: bool) -> Network:
    """Return a graph of some extreme shape; if `tight`, mostly with edges that a few paths fill."""
    least, most = scope.min_nodes, scope.max_nodes
    size = most if chance(random, 4) else max(random.randint(least, most) for _ in range(2))
    shape, pattern = random.choice(_SHAPES), random.choice([_small] * 9 * tight + _PATTERNS)
    if chance(random, 6 if tight else 3):
        size, (shape, pattern) = most, random.choice(_EXTREMES)
    if not scope.outerplanar and not chance(random, 4):
        shape = random.choice([grid, planar, dense, layered])
    edges = [edge(*ends) for ends in shape(size, random)]
    edges += scope.completion(size, edges)
    if not edges:
        return Network(range(size), [])
    capacities = _magnified(pattern(size, edges, random), random)
    links = [
        (a, b, min(u, scope.max_capacity or u)) for (a, b), u in zip(edges, capacities, strict=True)
    ]
    return disguised(random, Network(range(size), links), scope)


def disguised(random: Random, network: Network, scope: GraphScope) -> Network:
    """Return the same instance, perhaps in another order, with other ids and with parallel edges.

    Programs break ties by the order of the nodes and of the edges, so both orders are varied.
    """
    size, turning = network.size, not network.directed
    name = random.sample(range(size), size) if chance(random, 2) else range(size)
    links = [(name[a], name[b], int(u)) for a, b, u in network.links]
    if chance(random, 2):
        links = [(b, a, u) if turning and chance(random, 2) else (a, b, u) for a, b, u in links]
        random.shuffle(links)
    if turning and not scope.simple and chance(random, 6):
        links = [link for a, b, u in links for link in _as_parallels(a, b, u, random)]
    odd = not scope.integer_ids and chance(random, 2)
    ids = random.choice(id_schemes(size))[:size] if odd else range(size)
    requests = [replace(r, source=name[r.source], target=name[r.target]) for r in network.requests]
    return Network(ids, links, requests, directed=network.directed)


def _as_parallels(a: int, b: int, capacity: int, random: Random) -> list[tuple[int, int, int]]:
    if capacity > 1 and chance(random, 2):
        return [(a, b, capacity // 2), (b, a, capacity - capacity // 2)]
    return [(a, b, capacity)]


def _magnified(capacities: list[int], random: Random) -> list[int]:
    """Move all the capacities into one band of magnitudes, or some of them, or none."""
    if chance(random, 5):
        unit, noise = max(1, banded(random) // random.choice(capacities)), random.randint(0, 1)
        return [u * unit + random.randint(0, noise) for u in capacities]
    if chance(random, 8):
        return [banded(random) if chance(random, 3) else u for u in capacities]
    return capacities
