"""A part of a solution that is small enough to be worked out again."""

from collections.abc import Sequence
from random import Random

import numpy as np

from outerpaths._graph.forest import breadth_first, neighbours_of
from outerpaths._search.columns import Columns
from outerpaths._search.model import Model, Route


def region(model: Model, routes: Sequence[Route], count: int, random: Random) -> list[Route]:
    """Return so many of the routes, demand by demand, mostly of those near a random place."""
    if len(routes) <= count:
        return list(routes)
    columns, neighbours = Columns.of(model, routes), neighbours_of(model.size, model.edges)
    chosen, _ = random.choice(routes)
    depth: dict[int, int] = {}
    for node, previous in breadth_first([model.demands[chosen].source], neighbours):
        depth[node] = 0 if node == previous else depth[previous] + 1
    far = [depth.get(a, model.size) + depth.get(b, model.size) for a, b in model.edges]
    luck = np.array([random.random() for _ in model.demands])
    distances = np.full(len(model.demands), np.inf)
    np.minimum.at(distances, columns.demands, columns.least(np.append(far, luck + 2 * model.size)))
    order = np.argsort(((distances + 1) * (1 + 2 * luck))[columns.demands], kind="stable")
    return [routes[j] for j in order[:count].tolist()]
