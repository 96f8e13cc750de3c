"""The `routing` section: a feasible solution and its value (proofs/checker.md, "Routing").

Amounts and loads are counted in parts, so many to a unit that every amount is whole.
"""

from fractions import Fraction
from itertools import pairwise

from ._format import Path, Routing
from ._instance import Edge, Instance
from ._numbers import WORD_BITS, limit_copies, limit_products, longest, products, scale, total_bits
from ._restrictions import (
    Restrictions,
    check_node_disjoint,
    check_unsplittable,
    count_as_one,
    qualified,
    routes_of,
)
from ._verdict import Proved, Rejected
from ._words import counted, figure, listing, name


def check_routing(instance: Instance, routing: Routing, restrictions: Restrictions) -> Proved:
    """The paths fit the capacities, serve whole units within the counts, and earn the value."""
    instance = instance.read_as("directed" in restrictions)
    amounts, parts = scale([path.amount for path in routing.paths])
    _check_loads(instance, routing, amounts, parts)
    served = _units_served(instance, routing.paths, amounts, parts)
    if restrictions - {"directed"}:
        routes, unsplittable = routes_of(instance, routing.paths), "unsplittable" in restrictions
        if unsplittable:
            check_unsplittable(instance, routing.paths, routes, served)
        if "node-disjoint" in restrictions:
            one_path = count_as_one(routing.paths, routes, amounts, parts, unsplittable)
            check_node_disjoint(instance, routes, one_path)
    weights, denominator = scale(instance.weights)
    earned = Fraction(sum(products(weights, served)), denominator)
    if earned != routing.value:
        raise Rejected(f"the paths earn {figure(earned)}, not the stated {figure(routing.value)}")

    share = f"{figure(sum(served))} of {counted(sum(instance.counts), 'request unit')}"
    paths = qualified(restrictions, "paths")
    proved = {"routing": f"the {paths} fit the capacities, serve {share} and earn {figure(earned)}"}
    if routing.problem == "edp":
        proved["edp"] = "no unit is split between paths"
    if served == instance.counts:
        proved["all-routed"] = "every request is served in full"
    return proved


def _check_loads(instance: Instance, routing: Routing, amounts: list[int], parts: int) -> None:
    steps = sum(len(path.nodes) for path in routing.paths)
    loaded = min(steps, len(instance.capacity))
    limit_copies("bits to clear denominators", len(instance.capacity), parts.bit_length())
    limit_copies("bits in sums of long numbers", loaded, longest(amounts))
    limit_products(longest(amounts), steps * WORD_BITS)
    limit_products(parts.bit_length(), total_bits(instance.whole_capacities()))

    load = dict.fromkeys(instance.capacity, 0)
    for index, (path, amount) in enumerate(zip(routing.paths, amounts, strict=True)):
        try:
            for pair in _steps_of(instance, routing.problem, path):
                carried = load.get(pair)
                if carried is None:
                    raise instance.no_edge_fault(pair)
                load[pair] = carried + amount
        except Rejected as fault:
            raise Rejected(f"path {index}: {fault.reason}", edges=fault.edges, path=index) from None

    loads = zip(load.items(), instance.whole_capacities(), strict=True)
    overloaded = {edge for (edge, carried), capacity in loads if carried > capacity * parts}
    if overloaded:
        walks = [_steps_of(instance, routing.problem, path) for path in routing.paths]
        edge = next(edge for walk in walks for edge in walk if edge in overloaded)
        users = {
            path.request for path, walk in zip(routing.paths, walks, strict=True) if edge in walk
        }
        units = counted(Fraction(load[edge], parts), "unit")
        room = f"capacity {figure(instance.capacity[edge])} (requests {listing(users, str)})"
        raise instance.edge_fault(edge, f"carries {units} but has {room}")


def _steps_of(instance: Instance, problem: str, path: Path) -> list[Edge]:
    """Reject unless the path has a fit amount and its request's ends. Return its steps."""
    a, b = instance.request_ends(path.request)
    if path.amount <= 0:
        raise Rejected(f"its amount {figure(path.amount)} is not positive")
    if problem == "edp" and path.amount.denominator != 1:
        raise Rejected(f"its amount {figure(path.amount)} is not an integer, as edp needs")
    nodes = instance.nodes(path.nodes)
    if not nodes or instance.ordered([(nodes[0], nodes[-1])]) != [(a, b)]:
        ids = path.nodes
        course = f"runs from {name(ids[0])} to {name(ids[-1])}" if ids else "has no nodes"
        raise Rejected(f"it {course}, but request {path.request} is {instance.name(a, b)}")
    return instance.ordered(pairwise(nodes))


def _units_served(
    instance: Instance, paths: list[Path], amounts: list[int], parts: int
) -> list[int]:
    """Reject unless each request gets a whole number of units, within its count. Return them."""
    totals = [0] * len(instance.counts)
    for path, amount in zip(paths, amounts, strict=True):
        totals[path.request] += amount
    served = [total // parts for total in totals]
    for request, count in enumerate(instance.counts):
        if served[request] > count or totals[request] % parts:
            got = f"request {request} gets {counted(Fraction(totals[request], parts), 'unit')}"
            last = max(index for index, path in enumerate(paths) if path.request == request)
            raise Rejected(f"{got}, not a whole number of at most {figure(count)}", path=last)
    return served
