"""Bending an edge round the nodes that it would otherwise seem to end at."""

from collections.abc import Collection, Sequence

import numpy as np

from outerpaths._core.network import Edge

_MOST_EDGES = 1_000  # among more, there is no clear way to find


def bends(points: Sequence[complex], edges: Collection[Edge], berth: float) -> dict[Edge, float]:
    """Return how far the middle of an edge lies aside, for those that need it to keep the berth."""
    if len(edges) > _MOST_EDGES:
        return {}
    at, found = np.array(points), {}
    trials = berth * np.array([0, 0.6, -0.6, 1.2, -1.2, 1.8, -1.8, 2.6, -2.6, 3.5, -3.5])
    for a, b in edges:
        length = abs(at[b] - at[a])
        seen = np.delete(at - at[a], [a, b]) * ((at[b] - at[a]).conjugate() / (length or 1))
        seen = seen[(seen.real > 0) & (seen.real < length)]
        stop = seen.real / length
        asides = trials[abs(trials) <= length / 5]
        misses = abs(seen.imag - np.outer(asides, 4 * stop * (1 - stop)))
        cost = (np.maximum(0, berth - misses) ** 2).sum(axis=1) + abs(asides) / 4
        if aside := asides[cost.argmin()]:
            found[a, b] = float(aside)
    return found
