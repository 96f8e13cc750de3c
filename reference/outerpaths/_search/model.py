"""The problem as data: numbered edges and demands, in integers, and the rules that paths obey."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from outerpaths._core.claims import Flow, Problem
from outerpaths._core.network import Edge, Network
from outerpaths._core.numbers import Number, greatest_common_divisor, quotient, simplest
from outerpaths._core.restrictions import Restrictions
from outerpaths._graph.components import components
from outerpaths._graph.ratios import degrees

EdgeSet = tuple[int, ...]  # the numbers of a simple path's edges, in increasing order
Route = tuple[int, EdgeSet]  # a demand's number, and a path between its ends


class Demand(NamedTuple):
    """A request for so many `paths`, each of which earns `profit` and takes `size` of an edge."""

    request: int
    source: int
    target: int
    profit: int
    paths: int
    size: int


@dataclass(frozen=True, eq=False)
class Model:
    """Under `directed` the edges are arcs. A profit of 1 stands for the weight `unit`.

    `order` is a circular order of the nodes, if Okamura and Seymour's theorem applies.
    """

    size: int
    edges: Sequence[Edge]
    capacity: Sequence[int]
    demands: Sequence[Demand]
    problem: Problem
    restrictions: Restrictions
    unit: Number
    order: Sequence[int] | None

    @property
    def whole_paths(self) -> bool:
        """Under these two restrictions, splitting a unit gains nothing."""
        rules = self.restrictions
        return self.problem == "edp" or rules.node_disjoint or rules.unsplittable

    @cached_property
    def sized(self) -> bool:
        return any(demand.size > 1 for demand in self.demands)

    @cached_property
    def most_load(self) -> int:
        """No edge carries more, and no more is served, even in a fractional solution."""
        around = degrees(self.size, zip(self.edges, self.capacity, strict=True))
        total = 0
        for d in self.demands:
            asked, room = d.size * d.paths, min(around[d.source], around[d.target])
            total += asked if d.source == d.target else min(asked, max(d.size, room))
        return total

    @cached_property
    def heaviest(self) -> Number:
        """The most that a demand earns for a unit of capacity."""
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
        number, key = self._edge_numbers, self.restrictions.key
        return [number[key(a, b)] for a, b in pairwise(nodes)]

    def route_along(self, demand: int, nodes: Sequence[int]) -> Route:
        return demand, tuple(sorted(self.edges_along(nodes)))

    @cached_property
    def _edge_numbers(self) -> dict[Edge, int]:
        return {key: e for e, key in enumerate(self.edges)}

    def routes_of(self, flows: Iterable[Flow]) -> Iterator[tuple[Route, Number]]:
        """Translate flows on simple paths into routes, with their numbers of paths."""
        number = {demand.request: i for i, demand in enumerate(self.demands)}
        for request, nodes, amount in flows:
            i = number[request]
            yield self.route_along(i, nodes), quotient(amount, self.demands[i].size)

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
    circle = None if restrictions else order
    return Model(network.size, edges, limits, demands, problem, restrictions, unit, circle)
