"""What to do with an optimum that leaves its box open: find its paths, or ways to split the box."""

from outerpaths._core.claims import Branch
from outerpaths._search import branching
from outerpaths._search.heuristics import whole_units
from outerpaths._search.master import Point
from outerpaths._search.packing import Packing
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.variables import Box, Split, Variables


def branching_candidates(
    variables: Variables, box: Box, point: Point, criterion: StoppingCriterion
) -> list[Split]:
    """Return ways to split the box, the most promising first. Offer paths for whole units.

    In rationals, no split means that the paths earn what the point does, or that a cut is violated.
    """
    model, incumbent, stop = variables.model, criterion.incumbent, criterion.expired
    if splits := branching.fractional_nodes(variables, point):
        return splits
    if splits := branching.fractional_demands(variables, point):
        return branching.with_sizes(variables, box, point) if model.sized else splits
    units = [round(y) for y in point.values[: variables.first_z].tolist()]
    if not model.whole_paths:
        incumbent.offer_split(whole_units.split_exactly(model, units, [*point.amounts], stop))
        return []
    whole = [(route, point.whole_part(amount)) for route, amount in point.amounts.items()]
    if not (split := branching.split_demands(point, units)):
        incumbent.offer(Packing(model, whole))
        return []
    if model.order is not None:
        capacity, branch = branching.evened(variables, box, point, units)
        incumbent.offer(whole_units.on_circle(model, units, capacity, whole, stop))
        return [branch] if branch else []
    if forks := branching.forks(variables, box, point, split):
        return branching.with_sizes(variables, box, point) if model.sized else forks
    if isinstance(rooms := branching.own_room(variables, box, point, split), Branch):
        return [rooms]
    whole = [((i, path), amount) for (i, path), amount in whole if i not in split]
    for i, room in rooms.items():
        whole += whole_units.within_own_room(model, i, room)
    incumbent.offer(Packing(model, whole))
    return []
