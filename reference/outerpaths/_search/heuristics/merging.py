"""The better of two packings, place by place (partition crossover; Whitley, Hains and Howe).

Where requests are short, a large graph is many small problems. A run of the local search
solves some of them better than the incumbent does and some worse, and the totals would hide that.
"""

from collections import Counter

from outerpaths._graph.components import components
from outerpaths._search.packing import Packing


def merged(old: Packing, new: Packing) -> Packing:
    """Return a packing that is at least as good as either, and like `new` where they tie."""
    model = old.model
    first = len(model.edges)
    routes = {**old.amounts, **new.amounts}
    changes = [
        ((i, path), (*path, first + i), change)
        for i, path in routes
        if (change := new.amounts.get((i, path), 0) - old.amounts.get((i, path), 0))
    ]
    # Changes depend on each other only where an edge or a demand has no room for both packings.
    room = old.room + old.wanted
    for (i, _), rows, change in changes:
        if change > 0:
            for row in rows:
                room[row] -= change * model.demands[i].size if row < first else change
    met: dict[int, int] = {}
    ties = [
        (j, other)
        for j, (_, rows, _) in enumerate(changes)
        for row in rows
        if room[row] < 0 and (other := met.setdefault(row, j)) != j
    ]
    place = components(len(changes), ties)
    gains: Counter[int] = Counter()
    for j, ((i, _), _, change) in enumerate(changes):
        gains[place[j]] += change * model.demands[i].profit
    if all(gain >= 0 for gain in gains.values()):
        return new
    amounts = dict(old.amounts)
    for j, (route, _, change) in enumerate(changes):
        if gains[place[j]] >= 0:
            amounts[route] = amounts.get(route, 0) + change
    return Packing(model, amounts.items())
