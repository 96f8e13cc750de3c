"""How to split a box. In this order, the rules leave no point of any problem unsettled."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

import numpy as np

from outerpaths._core.claims import Branch, Fork
from outerpaths._core.network import Edge
from outerpaths._graph.forest import Forest
from outerpaths._search.master import Point
from outerpaths._search.model import Route
from outerpaths._search.variables import Box, Variables


def fractional_node(variables: Variables, point: Point) -> Branch | None:
    """Where demands have several node-disjoint paths, the nodes decide how many they get."""
    if (
        variables.dense == variables.first_p
        or variables.first_box.hi[: variables.first_z].max() < 2
    ):
        return None
    through = point.values[variables.first_p :]
    doubts = np.minimum(through, 1 - through)
    return (
        Branch(variables.first_p + int(doubts.argmax()), 0) if doubts.max() > point.noise else None
    )


def fractional_demand(variables: Variables, point: Point) -> Branch | None:
    """Choose among the demands that are served in part: a heavy one, served near to a half."""
    fractions = point.values[: variables.first_z] % 1
    doubts = np.minimum(fractions, 1 - fractions)
    split = np.flatnonzero(doubts > point.noise)
    if not len(split):
        return None
    shares = variables.profits[split] / max(1, variables.profits[split].max())
    i = int(split[(shares * doubts[split]).argmax()])
    return Branch(i, int(point.values[i] // 1))


def split_demands(point: Point, units: Sequence[int]) -> dict[int, list[Route]]:
    """Return the demands whose units are not all on whole paths, with their routes, most first."""
    routes, whole = defaultdict(list), Counter[int]()
    for route, amount in sorted(point.amounts.items(), key=lambda pair: -pair[1]):
        routes[route[0]].append(route)
        whole[route[0]] += int(amount + point.noise) if point.noise else amount // 1
    return {i: found for i, found in routes.items() if whole[i] < units[i]}


def fork(
    variables: Variables, box: Box, point: Point, split: dict[int, list[Route]]
) -> Fork | None:
    """Part a one-path demand's two main routes where they part (Barnhart, Hane and Vance 2000).

    The first half keeps the main route.
    """
    model = variables.model
    single = [i for i, routes in split.items() if box.hi[i] == 1 and len(routes) > 1]
    if not single:
        return None
    i = max(single, key=lambda i: model.demands[i].size * point.amounts[split[i][1]])
    main, second = (model.nodes_of(route) for route in split[i][:2])
    hop = next(hop for hop, (a, b) in enumerate(zip(main, second, strict=False)) if a != b)
    node = main[hop - 1]
    (taken,), (other,) = (model.edges_along([node, nodes[hop]]) for nodes in (main, second))
    closed = box.closed.get(i, frozenset())
    rest = [e for e in variables.leaving(node) if variables.step(e, node) not in closed]
    return Fork(i, node, [other, *[e for e in rest if e not in (taken, other)][::2]])


def own_room(
    variables: Variables, box: Box, point: Point, split: dict[int, list[Route]]
) -> Branch | dict[int, dict[int, int]]:
    """Return the whole room on each edge that the point leaves to each of these demands alone.

    If a demand takes a part of an edge that is not set aside for it, branch there.
    """
    noise = point.noise
    rooms: dict[int, dict[int, int]] = {}
    for i, routes in split.items():
        flows: dict[int, int] = defaultdict(int)
        for route in routes:
            for e in route[1]:
                flows[e] += point.amounts[route]  # type: ignore[assignment]
        for e, flow in flows.items():
            low, high = variables.bounds(box, x := variables.x(i, e))
            if low < flow < high and noise < flow % 1 < 1 - noise:
                return Branch(x, flow // 1 if not noise else int(flow))
        rooms[i] = {e: ceil(flow - noise) for e, flow in flows.items()}
    return rooms


def dives_second(variables: Variables, box: Box, split: Branch | Fork, point: Point) -> bool:
    """Choose the half that is nearer to the point; for a variable split before, the narrower.

    Otherwise a dive could walk along a wide range, one unit at a time.
    """
    if isinstance(split, Fork) or split.variable >= variables.dense:
        return isinstance(split, Branch)
    i, at_most = split
    if box.hi[i] - box.lo[i] < variables.first_box.hi[i]:
        return bool(box.hi[i] - at_most <= at_most - box.lo[i])
    return bool(2 * (point.values[i] - at_most) >= 1)


class Evened(NamedTuple):
    """Capacities that make every node even, and the branch to take if the units may not fit."""

    capacity: dict[Edge, int]
    branch: Branch | None


def evened(variables: Variables, box: Box, point: Point, units: Sequence[int]) -> Evened:
    """Give up a unit of capacity along paths that pair the odd nodes, where there is most room.

    If each such edge has a unit to spare, the point's routing fits what is left, so the cut
    condition holds. An edge with less is branched on. One with nothing lies in a full, odd cut,
    which escapes the parity cuts only by a demand that is strictly between its bounds.
    """
    model, first = variables.model, variables.first_z
    hi = box.hi[first:].tolist()
    room = dict(zip(model.edges, box.margins(point.values)[1][first:].tolist(), strict=True))
    forest = Forest(model.size, _widest_forest(model.size, room))
    odd = [0] * model.size
    ends = zip(variables.tails.tolist(), variables.heads.tolist(), strict=True)
    for (a, b), amount in zip(ends, [*units, *hi], strict=True):
        odd[a] ^= amount % 2
        odd[b] ^= amount % 2
    capacity = dict(zip(model.edges, hi, strict=True))
    short = []
    for node, key in reversed(list(forest.edges())):
        if odd[node]:
            odd[forest.parent[node]] ^= 1
            capacity[key] = max(0, capacity[key] - 1)
            if room[key] < 1 - point.noise:
                short.append((room[key], node, key))
    if not short:
        return Evened(capacity, None)
    least, node, key = min(short)
    if least > point.noise:
        e = model.edges.index(key)
        return Evened(capacity, Branch(first + e, hi[e] - 1))
    for i in variables.crossing(forest.below(node)).tolist():
        if i < first and box.lo[i] < units[i] < box.hi[i]:
            return Evened(capacity, Branch(i, units[i]))
    return Evened(capacity, None)


def _widest_forest(size: int, room: dict[Edge, float]) -> list[Edge]:
    """Kruskal's algorithm. No edge across a tree edge's cut has more room than it."""
    leader = list(range(size))

    def find(node: int) -> int:
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        return node

    edges = []
    for a, b in sorted(room, key=room.__getitem__, reverse=True):
        if find(a) != find(b):
            leader[find(a)] = find(b)
            edges.append((a, b))
    return edges
