"""The splits that the branching rules choose among."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from heapq import nlargest
from math import ceil, floor

import numpy as np

from outerpaths._core.claims import Branch, Fork
from outerpaths._core.network import Edge
from outerpaths._graph.forest import Forest
from outerpaths._search import tuning
from outerpaths._search.machine.graphs import as_float
from outerpaths._search.master import Point
from outerpaths._search.model import Route
from outerpaths._search.variables import Box, Floats, Integers, Split, Variables


def fractional(point: Point, among: Integers, importance: Floats | int) -> list[Split]:
    """Put first the variables that are important, and near to a half."""
    fractions = point.values[among] % 1
    doubts = np.minimum(fractions, 1 - fractions)
    split = np.flatnonzero(doubts > point.noise)
    scores = (importance * doubts.astype(float))[split]
    best = among[split[np.argsort(-scores, kind="stable")[: tuning.MOST_CANDIDATES]]]
    return [Branch(v, int(point.values[v] // 1)) for v in best.tolist()]


def on_full_edges(variables: Variables, box: Box, point: Point) -> list[Split]:
    """Split on whether a large demand takes an edge that cannot hold all who want it."""
    sizes, capacity = variables.sizes.tolist(), variables.model.capacity
    doubts = {
        variables.x(i, e): as_float(sizes[i]) * min(float(flow), 1 - float(flow)) ** 0.3
        for e, flows in point.flows().items()
        if sum(sizes[i] for i in flows) > capacity[e]
        for i, flow in flows.items()
        if flow < 1 - point.noise and variables.x(i, e) not in box.narrowed
    }
    return [Branch(x, 0) for x in nlargest(tuning.MOST_CANDIDATES, doubts, key=doubts.__getitem__)]


def split_demands(point: Point, units: Sequence[int]) -> dict[int, list[Route]]:
    """Return the demands whose units are not all on whole paths, with their routes, most first."""
    routes, whole = defaultdict(list), Counter[int]()
    for i, path in sorted(point.amounts, key=point.amounts.__getitem__, reverse=True):
        routes[i].append((i, path))
        whole[i] += point.whole_part(point.amounts[i, path])
    return {i: found for i, found in routes.items() if whole[i] < units[i]}


def forks(
    variables: Variables, box: Box, point: Point, split: dict[int, list[Route]]
) -> list[Split]:
    """Part the two main routes of one-path demands (Barnhart, Hane and Vance 2000)."""
    demands = variables.model.demands
    single = [i for i, routes in split.items() if box.hi[i] == 1 and len(routes) > 1]
    single.sort(key=lambda i: -demands[i].size * point.amounts[split[i][1]])
    return [_fork(variables, box, *split[i][:2]) for i in single[: tuning.MOST_CANDIDATES]]


def _fork(variables: Variables, box: Box, main: Route, second: Route) -> Fork:
    """The first half keeps the main route."""
    model, (i, _) = variables.model, main
    ways = model.nodes_of(main), model.nodes_of(second)
    hop = next(hop for hop, (a, b) in enumerate(zip(*ways, strict=False)) if a != b)
    node = ways[0][hop - 1]
    (taken,), (other,) = (model.edges_along([node, nodes[hop]]) for nodes in ways)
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
    rooms: dict[int, dict[int, int]] = {i: {} for i in split}
    for e, flows in point.flows().items():
        for i in flows.keys() & split.keys():
            flow, (low, high) = flows[i], variables.bounds(box, x := variables.x(i, e))
            if low < flow < high and noise < flow % 1 < 1 - noise:
                return Branch(x, floor(flow))
            rooms[i][e] = ceil(flow - noise)
    return rooms


def evened(
    variables: Variables, box: Box, point: Point, units: Sequence[int]
) -> tuple[dict[Edge, int], Branch | None]:
    """Return capacities that make every node even, and a branch if the units may not fit them.

    A unit of capacity is given up along paths that pair the odd nodes, where there is most room.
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
        return capacity, None
    least, node, key = min(short)
    if least > point.noise:
        e = model.edges.index(key)
        return capacity, Branch(first + e, hi[e] - 1)
    for i in variables.crossing(forest.below(node)).tolist():
        if i < first and box.lo[i] < units[i] < box.hi[i]:
            return capacity, Branch(i, units[i])
    return capacity, None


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
