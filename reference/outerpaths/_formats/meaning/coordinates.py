"""Where a source draws its nodes. Only pictures use this, so what is unreadable is left out."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import chain
from math import isfinite
from typing import Any

_AXES = [("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("x", "y")]


def coordinates(nodes: Sequence[Mapping[Any, Any]]) -> dict[int, tuple[float, float]]:
    """Return (x, y) for each node that has them, under the first names that any node uses."""
    keys = {str(key).lower(): key for key in dict.fromkeys(chain.from_iterable(nodes))}
    axes = [(keys[x], keys[y]) for x, y in _AXES if x in keys and y in keys]
    if axes:
        given: list[Any] = [(node.get(axes[0][0]), node.get(axes[0][1])) for node in nodes]
    else:
        given = [node.get(keys["pos"]) for node in nodes] if "pos" in keys else []
    places = {}
    for node, place in enumerate(given):
        with suppress(TypeError, ValueError, OverflowError):
            x, y = map(float, place.split(",") if isinstance(place, str) else place)
            if isfinite(x) and isfinite(y):
                places[node] = x, y
    return places
