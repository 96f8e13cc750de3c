"""The paths of a routing, and the rules that they keep (proofs/checker.md, "Routing").

Amounts and loads are counted in parts, so many to a unit that every amount is whole. A rule that is
given a group of paths, by their positions, takes time only for those.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from ._format import FullRouting, Path, Routing
from ._instance import Edge, Instance
from ._numbers import WORD_BITS, limit_copies, limit_products, longest, scale, total_bits
from ._restrictions import (
    Restrictions,
    Route,
    check_node_disjoint,
    check_unsplittable,
    routes_of,
    single_paths,
)
from ._verdict import Rejected
from ._words import counted, figure, listing, name


class Traffic:
    """Paths under the caller's restrictions. `loads` comes first, as it checks each path."""

    def __init__(
        self, instance: Instance, routing: Routing | FullRouting, restrictions: Restrictions
    ) -> None:
        self.instance = instance = instance.read_as("directed" in restrictions)
        self.paths, self.everything = routing.paths, range(len(routing.paths))
        self._problem, self._restrictions = routing.problem, restrictions
        self._amounts, self.parts = scale([path.amount for path in self.paths])

        steps = sum(len(path.nodes) for path in self.paths)
        loaded = min(steps, len(instance.capacity))
        limit_copies("bits to clear denominators", len(instance.capacity), self.parts.bit_length())
        limit_copies("bits in sums of long numbers", loaded, longest(self._amounts))
        limit_products(longest(self._amounts), steps * WORD_BITS)
        limit_products(self.parts.bit_length(), total_bits(instance.whole_capacities()))

    def loads(self, group: Sequence[int]) -> dict[Edge, int]:
        """Reject unless each path of the group is a path. Return the loads that are not 0."""
        load: dict[Edge, int] = {}
        for index in group:
            amount = self._amounts[index]
            try:
                for pair in self._steps_of(self.paths[index]):
                    carried = load.get(pair, 0)
                    if not carried and pair not in self.instance.capacity:
                        raise self.instance.no_edge_fault(pair)
                    load[pair] = carried + amount
            except Rejected as fault:
                reason = f"path {index}: {fault.reason}"
                raise Rejected(reason, edges=fault.edges, path=index) from None
        return load

    def check_capacities(self, group: Sequence[int], load: dict[Edge, int]) -> None:
        capacity, parts = self.instance.capacity, self.parts
        overloaded = {edge for edge, carried in load.items() if carried > capacity[edge] * parts}
        if overloaded:
            paths = [self.paths[index] for index in group]
            walks = list(map(self._steps_of, paths))
            edge = next(edge for walk in walks for edge in walk if edge in overloaded)
            users = {path.request for path, walk in zip(paths, walks, strict=True) if edge in walk}
            units = counted(Fraction(load[edge], parts), "unit")
            room = f"capacity {figure(capacity[edge])} (requests {listing(users, str)})"
            raise self.instance.edge_fault(edge, f"carries {units} but has {room}")

    def units_served(self) -> list[int]:
        """Reject unless each request gets a whole number of units within its count. Return them."""
        counts, parts = self.instance.counts, self.parts
        totals = [0] * len(counts)
        for path, amount in zip(self.paths, self._amounts, strict=True):
            totals[path.request] += amount
        served = [total // parts for total in totals]
        for request, count in enumerate(counts):
            if served[request] > count or totals[request] % parts:
                got = f"request {request} gets {counted(Fraction(totals[request], parts), 'unit')}"
                reason = f"{got}, not a whole number of at most {figure(count)}"
                raise Rejected(reason, path=self.last_path_of(request))
        return served

    def last_path_of(self, request: int) -> int | None:
        indices = (index for index, path in enumerate(self.paths) if path.request == request)
        return max(indices, default=None)

    def check_unsplittable(self, served: list[int]) -> None:
        if "unsplittable" in self._restrictions:
            check_unsplittable(self.instance, self.paths, self._routes, served)

    def check_node_disjoint(self, group: Sequence[int]) -> None:
        if "node-disjoint" in self._restrictions:
            routes = {index: self._routes[index] for index in group}
            uses = ((routes[i], self.paths[i].request, self._amounts[i]) for i in group)
            single = single_paths(uses, self.parts, "unsplittable" in self._restrictions)
            check_node_disjoint(self.instance, routes, single)

    @cached_property
    def _routes(self) -> list[Route]:
        return routes_of(self.instance, self.paths)

    def _steps_of(self, path: Path) -> list[Edge]:
        """Reject unless the path has a fit amount and its request's ends. Return its steps."""
        instance = self.instance
        a, b = instance.request_ends(path.request)
        if path.amount <= 0:
            raise Rejected(f"its amount {figure(path.amount)} is not positive")
        if self._problem == "edp" and path.amount.denominator != 1:
            raise Rejected(f"its amount {figure(path.amount)} is not an integer, as edp needs")
        nodes = instance.nodes(path.nodes)
        if not nodes or instance.ordered([(nodes[0], nodes[-1])]) != [(a, b)]:
            ids = path.nodes
            course = f"runs from {name(ids[0])} to {name(ids[-1])}" if ids else "has no nodes"
            raise Rejected(f"it {course}, but request {path.request} is {instance.name(a, b)}")
        return instance.ordered(pairwise(nodes))
