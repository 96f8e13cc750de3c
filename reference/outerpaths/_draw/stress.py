"""A plain layout for any graph: distances on the page follow distances in the graph.

networkx's layouts of this kind need SciPy, and its spring layout folds meshes over themselves.
"""

from collections.abc import Iterable

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from outerpaths._core.network import Edge

Points = NDArray[np.complex128]
HopCounts = NDArray[np.float64]


def spread(size: int, edges: Iterable[Edge], radius: float, spacing: float) -> list[complex]:
    """Return a point for each node, within `radius` of the origin and about `spacing` apart."""
    hops = _hops(size, edges)
    rounds = min(200, max(16, 10_000_000 // size**2))
    points = fitted(_upright(_majorised(_first_guess(hops), hops, rounds)), radius)
    for _ in range(rounds // 4):
        points = fitted(parted(points, spacing), radius)
    return [complex(point) for point in points]


def _hops(size: int, edges: Iterable[Edge]) -> HopCounts:
    hops = np.full((size, size), -1.0)
    for node, reached in nx.all_pairs_shortest_path_length(nx.Graph(list(edges))):
        hops[node, list(reached)] = list(reached.values())
    hops[hops < 0] = hops.max() / 2 + 2  # between components
    np.fill_diagonal(hops, 0)
    return hops


def _first_guess(hops: HopCounts) -> Points:
    """Classical scaling, nudged so that nodes with the same neighbours do not coincide.

    By power iteration, since LAPACK's choice among equal eigenvalues varies with its threads.
    """
    centred = hops**2 - (hops**2).mean(axis=0)
    products = (centred.mean(axis=1, keepdims=True) - centred) / 2
    nudges = 0.1 * np.exp(2.4j * np.arange(len(hops)))
    x, y = nudges.real, nudges.imag
    for _ in range(30):
        x, y = (products * x).sum(axis=1), (products * y).sum(axis=1)
        x /= np.sqrt((x * x).sum()) + 1e-9
        y -= x * (x * y).sum()
        y /= np.sqrt((y * y).sum()) + 1e-9
    points = np.asarray(x + 1j * y + 1e-6 * nudges, dtype=np.complex128)
    return np.asarray(fitted(points, hops.max() / 2) + nudges)


def _majorised(points: Points, hops: HopCounts, rounds: int) -> Points:
    """Move each node towards where the others want it, listening most to the nearest."""
    weight = np.divide(1, hops**2, out=np.zeros_like(hops), where=hops > 0)
    for _ in range(rounds):
        apart = points[:, None] - points
        wanted = points + apart * (hops / (np.abs(apart) + 1e-9))
        points = (points + 3 * (weight * wanted).sum(axis=1) / weight.sum(axis=1)) / 4
    return points


def _upright(points: Points) -> Points:
    """Turn the layout so that it fills its frame, which is to be wider than it is tall."""
    turned = np.exp(1j * np.linspace(0, np.pi, 360, endpoint=False))[:, None] * points
    cost = np.ptp(turned.real, axis=1) + 1.3 * np.ptp(turned.imag, axis=1)
    return np.asarray(turned[cost.argmin()])


def parted(points: Points, spacing: float) -> Points:
    apart = points[:, None] - points
    distance = np.abs(apart) + 1e-9
    push = apart * (np.maximum(0, spacing - distance) / distance)
    return np.asarray(points + 0.4 * push.sum(axis=1))


def fitted(points: Points, radius: float) -> Points:
    x, y = points.real, points.imag
    centred = points - complex(x.min() + x.max(), y.min() + y.max()) / 2
    return np.asarray(centred / max(np.ptp(x), np.ptp(y), 1e-300) * 2 * radius)
