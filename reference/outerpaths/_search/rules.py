"""The branching rules, for an optimum that leaves its box open.

A rule returns ways to split the box, the most promising first; or None, to pass the point to the
next rule. An empty list means that it has offered the point's paths: in rationals they then earn
what the point does, unless a cut is violated.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

import numpy as np

from outerpaths._core.claims import Branch
from outerpaths._search import branching, tuning
from outerpaths._search.heuristics import whole_units
from outerpaths._search.master import Point
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.variables import Box, Split, Variables


@dataclass(frozen=True)
class OpenBox:
    variables: Variables
    box: Box
    point: Point
    criterion: StoppingCriterion

    @cached_property
    def units(self) -> list[int]:
        """The paths that each demand gets, once those are whole numbers."""
        return [round(y) for y in self.point.values[: self.variables.first_z].tolist()]

    @cached_property
    def whole(self) -> list[tuple[Route, int]]:
        return [(route, self.point.whole_part(x)) for route, x in self.point.amounts.items()]

    @cached_property
    def split(self) -> dict[int, list[Route]]:
        return branching.split_demands(self.point, self.units)


Rule = Callable[[OpenBox], list[Split] | None]


def on_nodes(at: OpenBox) -> list[Split] | None:
    """Where demands have several node-disjoint paths, the nodes decide how many they get."""
    nodes = np.arange(at.variables.first_p, at.variables.dense)
    return branching.fractional(at.point, nodes, 1) or None


def on_demands(at: OpenBox) -> list[Split] | None:
    demands = np.arange(at.variables.first_z)
    return branching.fractional(at.point, demands, at.variables.shares) or None


def on_routes(at: OpenBox) -> list[Split] | None:
    return branching.forks(at.variables, at.box, at.point, at.split) or None


def on_demands_edges_and_routes(at: OpenBox) -> list[Split] | None:
    """Mix the splits: a large demand's route can matter more than who is served."""
    variables, point = at.variables, at.point
    split = branching.split_demands(point, [1] * variables.first_z)
    routes, demands = branching.forks(variables, at.box, point, split), on_demands(at) or []
    if not (routes or demands):
        return None
    packs = not demands or variables.first_z <= tuning.FEW_DEMANDS
    edges = branching.on_full_edges(variables, at.box, point) if packs else []
    return [split for mixed in zip_longest(demands, edges, routes) for split in mixed if split]


def accept_split_units(at: OpenBox) -> list[Split]:
    model, routes, stop = at.variables.model, [*at.point.amounts], at.criterion.expired
    at.criterion.incumbent.offer_split(whole_units.split_exactly(model, at.units, routes, stop))
    return []


def accept_whole_paths(at: OpenBox) -> list[Split] | None:
    if at.split:
        return None
    at.criterion.incumbent.offer(Packing(at.variables.model, at.whole))
    return []


def on_parity(at: OpenBox) -> list[Split]:
    """Route by Okamura and Seymour's theorem, and branch where its conditions may fail."""
    model, stop = at.variables.model, at.criterion.expired
    capacity, branch = branching.evened(at.variables, at.box, at.point, at.units)
    at.criterion.incumbent.offer(whole_units.on_circle(model, at.units, capacity, at.whole, stop))
    return [branch] if branch else []


def on_own_flows(at: OpenBox) -> list[Split]:
    """Branch until each split demand has whole room of its own, in which it is a flow."""
    model, rooms = at.variables.model, branching.own_room(at.variables, at.box, at.point, at.split)
    if isinstance(rooms, Branch):
        return [rooms]
    whole = [((i, path), amount) for (i, path), amount in at.whole if i not in at.split]
    for i, room in rooms.items():
        whole += whole_units.within_own_room(model, i, room)
    at.criterion.incumbent.offer(Packing(model, whole))
    return []
