"""Unsplittable and node-disjoint paths in a routing (proofs/checker.md, "Routing")."""

from collections import defaultdict
from collections.abc import Iterable

from ._format import Path
from ._instance import Instance
from ._verdict import Rejected
from ._words import counted, figure

Restrictions = frozenset[str]
Route = tuple[int, ...]


def qualified(restrictions: Restrictions, noun: str) -> str:
    """Write, for example, "directed unsplittable edp solution"."""
    return " ".join([*sorted(restrictions), noun])


def routes_of(instance: Instance, paths: list[Path]) -> list[Route]:
    """Unless the graph is directed, a list of nodes and its reverse are the same route."""
    routes = [tuple(instance.nodes(path.nodes)) for path in paths]
    return routes if instance.directed else [min(route, route[::-1]) for route in routes]


def check_unsplittable(
    instance: Instance, paths: list[Path], routes: list[Route], served: list[int]
) -> None:
    """A request that is served at all is served in full, along one route."""
    first_path: dict[int, int] = {}
    for index, path in enumerate(paths):
        first = first_path.setdefault(path.request, index)
        count = instance.counts[path.request]
        if routes[index] != routes[first]:
            fault = f"takes different routes in paths {first} and {index}"
        elif served[path.request] != count:
            fault = f"gets {figure(served[path.request])} of its {counted(count, 'unit')}"
        else:
            continue
        raise Rejected(f"request {path.request} is unsplittable, but {fault}", path=index)


def check_node_disjoint(instance: Instance, routes: dict[int, Route], single: set[Route]) -> None:
    """A node that is inner on a route lies on no other route, and that route is one path."""
    inner = {node for route in routes.values() for node in route[1:-1]}
    first_path: dict[int, int] = {}
    for index, route in routes.items():
        one_path = route in single
        firsts = {first_path.setdefault(node, index): node for node in route if node in inner}
        for first, node in firsts.items():
            if routes[first] != route:
                fault = f"lies on paths {first} and {index}, and is an inner node of a path"
            elif not one_path:
                fault = f"is an inner node of path {index}, whose route counts as several paths"
            else:
                continue
            reason = f"the paths are not node-disjoint: {instance.name(node)} {fault}"
            raise Rejected(reason, path=index)


def single_paths(
    uses: Iterable[tuple[Route, int, int]], parts: int, unsplittable: bool
) -> set[Route]:
    """Return the routes that count as one path, given each path's route, request and amount."""
    amount_on: dict[Route, int] = defaultdict(int)
    requests_on: dict[Route, set[int]] = defaultdict(set)
    for route, request, amount in uses:
        amount_on[route] += amount
        requests_on[route].add(request)
    if unsplittable:
        return {route for route, requests in requests_on.items() if len(requests) == 1}
    return {route for route, amount in amount_on.items() if amount <= parts}
