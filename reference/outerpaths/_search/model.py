"""The problem as data, in integers: demands, the resources that they use, and the objective.

The *resources* are the edges and then, if paths are node-disjoint, the nodes. A path takes its size
of each edge, and the whole of each node that it passes. The paths that end at a node share it.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise
from math import ceil
from operator import itemgetter
from typing import NamedTuple, cast

from outerpaths._core.claims import Flow, Problem
from outerpaths._core.network import Edge, Network
from outerpaths._core.numbers import Number, greatest_common_divisor, quotient, simplest
from outerpaths._core.objectives import length_of, strands_of
from outerpaths._core.restrictions import Restrictions
from outerpaths._graph.components import components
from outerpaths._graph.forest import breadth_first, neighbours_of
from outerpaths._graph.ratios import degrees
from outerpaths._paper.routes import without_loops
from outerpaths._search import tuning

# Sizes of more bits are counted in a unit that leaves them so many, and that floats can hold.
_MOST_SIZE_BITS, _SIZE_BITS, _MOST_UNIT_BITS = 24, 10, 300

EdgeSet = tuple[int, ...]  # the numbers of a simple path's edges, in increasing order
Route = tuple[int, EdgeSet]  # a demand's number, and a path between its ends
Uses = Sequence[tuple[Sequence[int], int]]  # resources, in groups of which a path takes as much


class Demand(NamedTuple):
    """A request for from `least` to so many `paths` of this `size`. Each earns `profit`."""

    request: int
    source: int
    target: int
    profit: int
    paths: int
    size: int
    least: int = 0

    @property
    def matters(self) -> bool:
        return bool(self.profit or self.least)


class Rise(NamedTuple):
    """From this load on, each unit on an edge costs so much more."""

    edge: int
    load: int
    cost: int


@dataclass(frozen=True, eq=False)
class Model:
    """Under `directed` the edges are arcs. A profit of 1 stands for `unit`: a weight, or a
    length, in which case it is negative.

    `order` is a circular order of the nodes, if Okamura and Seymour's theorem applies.
    The objective is the demands' profits, less any `cost` of each unit of load on each edge.
    That is the cost of the edge's shortest links. Its `longer` ones fill up after those, and each
    has a further cost and a capacity.
    """

    size: int
    edges: Sequence[Edge]
    capacity: Sequence[int]
    demands: Sequence[Demand]
    problem: Problem
    restrictions: Restrictions
    unit: Number
    order: Sequence[int] | None
    cost: Sequence[int] = ()
    longer: Mapping[int, Sequence[tuple[int, int]]] = field(default_factory=dict)

    @cached_property
    def nodes(self) -> int:
        """How many of the resources are nodes."""
        return self.size if self.restrictions.node_disjoint else 0

    @cached_property
    def limits(self) -> list[int]:
        return [*self.capacity, *[1] * self.nodes]

    def uses(self, route: Route) -> Uses:
        """Return what one path takes for itself."""
        i, path = route
        on_edges = path, self.demands[i].size
        if not self.nodes:
            return (on_edges,)
        return on_edges, ([len(self.edges) + v for v in self.nodes_of(route)[1:-1]], 1)

    def ends_of(self, i: int) -> tuple[int, ...]:
        """Return the resources that a demand's paths share."""
        if not self.nodes:
            return ()
        return len(self.edges) + self.demands[i].source, len(self.edges) + self.demands[i].target

    def profit_of(self, route: Route) -> int:
        i, path = route
        demand = self.demands[i]
        if not self.cost:
            return demand.profit
        return demand.profit - demand.size * sum(map(self.cost.__getitem__, path))

    def shortest_capacity(self, resource: int) -> int:
        return self.limits[resource] - sum(width for _, width in self.longer.get(resource, ()))

    def rises(self) -> Iterator[Rise]:
        """Yield those that some solution may reach."""
        for e, links in self.longer.items():
            load, before = self.shortest_capacity(e), 0
            for extra, width in links:
                if load < self.most_load:
                    yield Rise(e, load, extra - before)
                load, before = load + width, extra

    def surcharge(self, e: int, load: Number) -> Number:
        """Return what a load on an edge costs beyond its `cost`."""
        return length_of([(0, self.shortest_capacity(e)), *self.longer[e]], load)

    def best_gain(self, e: int, gain: int, scale: Fraction, lo: int, hi: int) -> int:
        """Return at least the most of gain·load − scale·surcharge, for a load from lo to hi."""
        paying = sum(width for extra, width in self.longer[e] if extra * scale < gain)
        load = min(hi, max(lo, self.shortest_capacity(e) + paying if gain > 0 else 0))
        return ceil(gain * load - scale * self.surcharge(e, load))

    def value_of(self, amounts: Mapping[Route, Number]) -> Number:
        loads = dict.fromkeys(self.longer, cast(Number, 0))
        for (i, path), amount in amounts.items():
            for e in loads.keys() & path:
                loads[e] += amount * self.demands[i].size
        earned = sum(self.profit_of(route) * amount for route, amount in amounts.items())
        return earned - sum(self.surcharge(e, load) for e, load in loads.items())

    @cached_property
    def required(self) -> list[int]:
        return [i for i, demand in enumerate(self.demands) if demand.least]

    @cached_property
    def ceiling(self) -> int:
        """No solution earns more. Without costs, serving everything earns as much."""
        return sum(demand.profit * demand.paths for demand in self.demands)

    @cached_property
    def floor(self) -> int:
        """What the empty solution earns; or, if that is none, less than any solution does."""
        if not self.required:
            return 0
        costs = sum(cost * limit for cost, limit in zip(self.cost, self.limits, strict=False))
        return -1 - costs - sum(extra * u for links in self.longer.values() for extra, u in links)

    @property
    def whole_paths(self) -> bool:
        """Under these two restrictions, splitting a unit gains nothing."""
        rules = self.restrictions
        return self.problem == "edp" or rules.node_disjoint or rules.unsplittable

    @cached_property
    def sized(self) -> bool:
        return any(demand.size > 1 for demand in self.demands)

    @property
    def single_paths(self) -> bool:
        """Whether paths are so few that a linear program's optimum says little about them."""
        few = sum(demand.paths for demand in self.demands) <= tuning.MOVABLE_UNITS * len(
            self.demands
        )
        return bool(self.nodes) or (few and not self.sized)

    @cached_property
    def load_unit(self) -> int:
        """Floats count loads in this unit. They need to show fractions of a path, and no less."""
        bits = max((demand.size for demand in self.demands), default=0).bit_length()
        return 1 << min(bits - _SIZE_BITS, _MOST_UNIT_BITS) if bits > _MOST_SIZE_BITS else 1

    @cached_property
    def most_load(self) -> int:
        """No edge carries more, and no more is served, even in a fractional solution."""
        around = degrees(self.size, zip(self.edges, self.capacity, strict=True))
        total = 0
        for d in self.demands:
            paths = min(d.paths, self.most_paths(d.source, [d.target])) if self.nodes else d.paths
            asked, room = d.size * paths, min(around[d.source], around[d.target])
            total += d.size * d.paths if d.source == d.target else min(asked, max(d.size, room))
        return total

    @cached_property
    def incident(self) -> list[list[tuple[int, int]]]:
        """For each node, the edges at it in either direction, each with its other end."""
        incident: list[list[tuple[int, int]]] = [[] for _ in range(self.size)]
        for e, (a, b) in enumerate(self.edges):
            incident[a].append((e, b))
            incident[b].append((e, a))
        return incident

    @cached_property
    def landmarks(self) -> list[int]:
        """For each node in turn, its hops from some far-off nodes, whatever the directions."""
        neighbours = neighbours_of(self.size, self.edges)
        starts = (demand.source for demand in self.demands[: tuning.LANDMARKS])
        furthest = dict.fromkeys([*breadth_first([start], neighbours)][-1][0] for start in starts)
        tables = [[0] * self.size for _ in furthest]
        for landmark, table in zip(furthest, tables, strict=True):
            for node, previous in breadth_first([landmark], neighbours):
                table[node] = table[previous] + 1
        return [*chain.from_iterable(zip(*tables, strict=True))]

    def ways_out(self, node: int, partners: Container[int]) -> set[int]:
        """Return resources of which each path between a node and its partners takes one."""
        first = len(self.edges)
        near = self.incident[node]
        return {first + v if self.nodes and v not in partners else e for e, v in near}

    def most_paths(self, node: int, partners: Container[int]) -> int:
        return sum(self.limits[resource] for resource in self.ways_out(node, partners))

    @property
    def ends_have_room(self) -> bool:
        """A quick test that serving everything has to pass: enough can leave each node."""
        asked: dict[int, Counter[int]] = defaultdict(Counter)
        for d in self.demands:
            if d.matters and d.source != d.target:
                asked[d.source][d.target] += d.paths
                asked[d.target][d.source] += d.paths
        ends = {len(self.edges) + node for node in asked}
        return all(
            partners.total() <= sum(self.limits[r] for r in self.ways_out(node, partners) - ends)
            for node, partners in asked.items()
        )

    @cached_property
    def heaviest(self) -> Number:
        """The most that a demand earns for a unit of capacity, or else about what a path costs."""
        if self.cost:
            return 1 + max(self.cost) * self.size
        return max((quotient(d.profit, d.size) for d in self.demands), default=0) or 1

    @cached_property
    def worth(self) -> list[float]:
        """What each demand earns for a unit of capacity, as a share of `heaviest`."""
        heaviest = self.heaviest
        return [float(d.profit / (d.size * heaviest)) for d in self.demands]

    def earned(self, value: int) -> Number:
        """Return a sum of profits in the instance's own terms."""
        return simplest(value * self.unit)

    def nodes_of(self, route: Route) -> list[int]:
        """Return a route's nodes, from its source on."""
        i, path = route
        # With the sum of a node's neighbours on the path, the one behind gives the one ahead.
        around: dict[int, int] = {}
        for e in path:
            a, b = self.edges[e]
            around[a] = around.get(a, 0) + b
            around[b] = around.get(b, 0) + a
        nodes, behind = [self.demands[i].source], 0
        for _ in path:
            nodes.append(around[nodes[-1]] - behind)
            behind = nodes[-2]
        return nodes

    def edges_along(self, nodes: Sequence[int]) -> list[int]:
        return [*map(self._edge_numbers.__getitem__, pairwise(nodes))]

    def route_along(self, demand: int, nodes: Sequence[int]) -> Route:
        return demand, tuple(sorted(self.edges_along(nodes)))

    def route_over(self, demand: int, resources: Iterable[int]) -> Route:
        edges = len(self.edges)
        return demand, tuple(sorted(resource for resource in resources if resource < edges))

    @cached_property
    def _edge_numbers(self) -> dict[Edge, int]:
        backwards = () if self.restrictions.directed else self.edges
        numbers = {(b, a): e for e, (a, b) in enumerate(backwards)}
        return numbers | {key: e for e, key in enumerate(self.edges)}

    def routes_of(self, flows: Iterable[Flow]) -> Iterator[tuple[Route, Number]]:
        """Translate flows into routes, with their numbers of paths. Cycles are cut out."""
        number = {demand.request: i for i, demand in enumerate(self.demands)}
        for request, nodes, amount in flows:
            i = number[request]
            yield self.route_along(i, without_loops(nodes)), quotient(amount, self.demands[i].size)

    def flows_of(self, amounts: Mapping[Route, Number]) -> Iterator[Flow]:
        for (i, path), amount in amounts.items():
            demand = self.demands[i]
            yield Flow(demand.request, self.nodes_of((i, path)), amount * demand.size)


def model_of(
    network: Network, problem: Problem, restrictions: Restrictions, order: Sequence[int] | None
) -> Model:
    """Requests that earn nothing are demands too: serving them changes parities."""
    capacity = restrictions.capacity(network) if restrictions.directed else network.integer_capacity
    requests = network.requests
    sizes = [r.count if restrictions.unsplittable and r.count else 1 for r in requests]
    weights = [r.weight * size for r, size in zip(requests, sizes, strict=True)]
    unit = greatest_common_divisor(weights) or 1
    part = components(network.size, capacity)
    demands = [
        Demand(i, r.source, r.target, weights[i] // unit, r.count // sizes[i], sizes[i])
        for i, r in enumerate(requests)
        if r.count and part[r.source] == part[r.target]
    ]
    edges, limits = list(capacity), list(capacity.values())
    plain = not (restrictions.directed or restrictions.node_disjoint) and max(sizes, default=1) == 1
    circle = order if plain else None
    return Model(network.size, edges, limits, demands, problem, restrictions, unit, circle)


def length_model_of(
    network: Network,
    problem: Problem,
    restrictions: Restrictions,
    counts: Mapping[int, int],
    parts: int = 1,
) -> Model:
    """Return the problem of serving so much of some requests, counted in `parts` of a unit."""
    strands = strands_of(network, restrictions)
    unit = greatest_common_divisor(x for links in strands.values() for x, _ in links) or 1
    limits, cost, longer, demands = [], [], {}, []
    for e, links in enumerate(strands.values()):
        least = links[0][0]
        limits.append(sum(map(itemgetter(1), links)) * parts)
        cost.append(least // unit)
        if links[-1][0] > least:
            longer[e] = [((x - least) // unit, u * parts) for x, u in links if x > least]
    for i, count in counts.items():
        request, paths = network.requests[i], 1 if restrictions.unsplittable else count
        demands.append(Demand(i, request.source, request.target, 0, paths, count // paths, paths))
    size, edges = network.size, [*strands]
    return Model(size, edges, limits, demands, problem, restrictions, -unit, None, cost, longer)
