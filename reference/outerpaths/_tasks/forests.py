"""The jobs on a given forest: partition (Theorem 3.1) and congestion (Theorem 1.4)."""

from collections.abc import Collection, Iterable

from outerpaths._beyond.layers import short_partition
from outerpaths._core.claims import Claims
from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge, Network, edge
from outerpaths._graph.forest import Forest
from outerpaths._paper.congestion import worst_fundamental_cut


def partition(network: Network) -> Claims:
    """Return a partition, or a violated cut if a request leaves its component."""
    capacity = network.integer_capacity
    forest = Forest(network.size, capacity)
    if extra := _closing_a_cycle(forest, capacity):
        raise InputError(
            f"partition needs a tree or a forest, but edge {network.edge_name(*extra)} closes a "
            "cycle; use solve or route for other graphs, or tree to get a subtree, which the "
            "command writes with --subtree FILE"
        )
    for request in network.requests:
        if request.count and not forest.joined(request.source, request.target):
            return Claims(network, violated_cut=forest.below(forest.root[request.source]))
    return Claims(network, partition=short_partition(forest, capacity, network.requests))


def congestion(network: Network, tree: Iterable[tuple[int, int]]) -> Claims:
    """Return the worst fundamental cut of a spanning forest."""
    capacity = network.integer_capacity
    edges = dict.fromkeys(edge(a, b) for a, b in tree)
    for key in edges:
        if key not in capacity:
            raise InputError(f"tree edge {network.edge_name(*key)} is not an edge of the graph")
    forest = Forest(network.size, edges)
    if extra := _closing_a_cycle(forest, edges):
        raise InputError(f"not a tree: edge {network.edge_name(*extra)} closes a cycle")
    for a, b in capacity:
        if not forest.joined(a, b):
            raise InputError(
                f"not a spanning tree: it does not join {network.name(a)} and {network.name(b)}"
            )
    return Claims(network, congestion=worst_fundamental_cut(forest, capacity))


def _closing_a_cycle(forest: Forest, edges: Collection[Edge]) -> Edge | None:
    parent = forest.parent
    return next(((a, b) for a, b in edges if parent[a] != b and parent[b] != a), None)
