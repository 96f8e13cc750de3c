"""A map: nodes near the places that their source gives them, but far enough apart to be read."""

from collections.abc import Collection, Mapping

import numpy as np

from outerpaths._core.network import Edge
from outerpaths._draw.stress import Points, fitted, parted
from outerpaths._graph.forest import neighbours_of

Places = Mapping[int, tuple[float, float]]

_GOLDEN_ANGLE = 2.4
_MOST_SWAPS = 3_000
_MOST_STRETCHED = 500  # a narrow map is stretched towards the area of a square, up to this radius


def chart(
    size: int, edges: Collection[Edge], places: Places, radius: float, spacing: float
) -> list[complex]:
    """Return a point for each node, with north up. Two of the places must differ."""
    known = fitted(_projected(places, edges), 1)
    points = fitted(_completed(size, edges, dict(zip(places, known, strict=True))), 1)
    narrowness = min(np.ptp(points.real), np.ptp(points.imag)) / 2
    radius = max(radius, min(radius / max(0.35, narrowness) ** 0.45, _MOST_STRETCHED))
    # Nodes in one place would not know which way to part.
    home = radius * points + np.exp(1j * _GOLDEN_ANGLE * np.arange(size))
    points, rounds = home, min(120, max(12, 5_000_000 // size**2))
    for done in range(rounds):
        pull = max(0, 0.3 - 0.4 * done / rounds)  # none at the end, so that they do part
        points = parted(points + pull * (home - points), spacing * min(1, 0.2 + 2 * done / rounds))
    points = fitted(points, max(np.ptp(points.real), np.ptp(points.imag)) / 2)
    return _untangled([complex(point) for point in points], home, edges, spacing / 4)


def _untangled(
    points: list[complex], home: Points, edges: Collection[Edge], near: float
) -> list[complex]:
    """Let nodes from nearly the same place change spots, where that shortens their edges."""
    neighbours = neighbours_of(len(points), edges)

    def strain(*nodes: int) -> float:
        return sum(abs(points[a] - points[b]) ** 2 for a in nodes for b in neighbours[a])

    pairs = np.argwhere(np.triu(abs(home[:, None] - home) < near, 1))[:_MOST_SWAPS].tolist()
    for a, b in pairs * 3:
        before = strain(a, b)
        points[a], points[b] = points[b], points[a]
        if strain(a, b) >= before:
            points[a], points[b] = points[b], points[a]
    return points


def _projected(places: Places, edges: Collection[Edge]) -> Points:
    """Take what can be longitude and latitude for that, and keep shapes true in the middle."""
    x, y = np.array(list(places.values())).T
    if abs(x).max() <= 180 and abs(y).max() <= 90:

        def breadth(seam: float) -> float:
            east = {node: (place[0] - seam) % 360 for node, place in places.items()}
            return sum(abs(east[a] - east[b]) for a, b in edges if a in east and b in east)

        if 2 * breadth(0) < breadth(-180):  # the network spans the Pacific
            x = x % 360
        x = x * max(0.3, np.cos(np.radians(y.min() + y.max()) / 2))
    unit = max(abs(x).max(), abs(y).max())
    return np.asarray(x / unit - 1j * (y / unit))


def _completed(size: int, edges: Collection[Edge], known: Mapping[int, complex]) -> Points:
    """Put each other node among its neighbours; or, if none of them has a place, in rows below."""
    points = np.zeros(size, dtype=np.complex128)
    points[list(known)] = list(known.values())
    placed = np.isin(np.arange(size), list(known))
    free = ~placed
    tails, heads = np.array([*edges, *((b, a) for a, b in edges)], dtype=int).reshape(-1, 2).T
    rounds = size if free.any() else 0
    for _ in range(rounds):
        total = np.zeros(size, dtype=np.complex128)
        np.add.at(total, heads, points[tails] * placed[tails])
        count = np.bincount(heads, placed[tails], size)
        moved = free & (count > 0)
        points[moved] = total[moved] / count[moved]
        placed |= moved
    across = int(np.sqrt(size)) + 3
    row, column = np.divmod(np.arange(size - placed.sum()), across)
    corner = complex(points[placed].real.min(), points[placed].imag.max())
    points[~placed] = corner + (column + 1j * (row + 1)) * 2 / across
    return points
