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
    # Changes depend on each other only where a resource or a demand has no room for both packings.
    room, changes = old.room + old.wanted, []
    for route in {**old.amounts, **new.amounts}:
        if change := new.amounts.get(route, 0) - old.amounts.get(route, 0):
            i, _ = route
            uses = [*model.uses(route), ([*model.ends_of(i), len(old.room) + i], 1)]
            changes.append((route, [row for rows, _ in uses for row in rows], change))
            for rows, use in uses if change > 0 else ():
                for row in rows:
                    room[row] -= change * use
    met: dict[int, int] = {}
    ties = [
        (j, other)
        for j, (_, rows, _) in enumerate(changes)
        for row in rows
        if room[row] < 0 and (other := met.setdefault(row, j)) != j
    ]
    place = components(len(changes), ties)
    gains: Counter[int] = Counter()
    for j, (route, _, change) in enumerate(changes):
        gains[place[j]] += change * model.profit_of(route)
    if all(gain >= 0 for gain in gains.values()):
        return new
    amounts = dict(old.amounts)
    for j, (route, _, change) in enumerate(changes):
        if gains[place[j]] >= 0:
            amounts[route] = amounts.get(route, 0) + change
    return Packing(model, amounts.items())
