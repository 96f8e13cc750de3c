"""Hypothesis strategies for graphs and instances; see docs/fuzzing.md.

Everything drawn is valid by construction, and shrinks towards few nodes, the ids 0, 1, 2, ...
and the number 1. Capacities are in the edge attribute `capacity`.
"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

try:
    from hypothesis import strategies as st
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "fuzz and outerpaths.strategies need Hypothesis; in your clone of outerpaths, run: "
        "pip install '.[fuzz]'",
        name=error.name,
    ) from None

from outerpaths._api.graphs import Instance, instance_of, number
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.restrictions import Restrictions
from outerpaths.strategies._amounts import SMALL_COUNT
from outerpaths.strategies._contests import contested
from outerpaths.strategies._graphs import MAX_NODES, GraphScope, networks, one_in, oriented
from outerpaths.strategies._requests import (
    MAX_REQUESTS,
    RequestScope,
    with_requests,
    with_routable_requests,
)
from outerpaths.strategies._shapes import shaped
from outerpaths.strategies._traps import trap

if TYPE_CHECKING:
    from collections.abc import Callable

    import networkx as nx

__all__ = ["any_graphs", "instances", "outerplanar_graphs", "routable_instances", "trees"]

_DESIGNED = 3  # one draw in so many has its structure by design
_TRAPS = 10  # and one instance in so many makes an augmenting path step backwards


def outerplanar_graphs(
    *,
    min_nodes: int = 1,
    max_nodes: int = MAX_NODES,
    max_capacity: int | None = None,
    connected: bool = False,
    simple: bool = False,
    integer_ids: bool = False,
    directed: bool = False,
) -> st.SearchStrategy[nx.Graph[Any]]:
    """Outerplanar graphs with integer capacities; every one within the bounds can be drawn.

    Unless `simple`, there may be parallel edges (in a `MultiGraph`), loops, and edges of
    capacity 0, which join any two nodes and do not count for outerplanarity. With
    `integer_ids` the nodes are 0 to n − 1; otherwise they are any integers and strings.
    With `directed` each edge becomes an arc, or two opposite ones, in a `DiGraph`.
    """
    scope = GraphScope(
        min_nodes=min_nodes,
        max_nodes=max_nodes,
        max_capacity=max_capacity,
        connected=connected,
        simple=simple,
        integer_ids=integer_ids,
    )
    return _graphs_in(scope, directed)


def any_graphs(
    *,
    min_nodes: int = 1,
    max_nodes: int = MAX_NODES,
    max_capacity: int | None = None,
    connected: bool = False,
    simple: bool = False,
    integer_ids: bool = False,
    directed: bool = False,
) -> st.SearchStrategy[nx.Graph[Any]]:
    """Graphs with integer capacities, outerplanar or not; every one within the bounds can be drawn.

    Grids and planar, dense and layered graphs come often. The keywords are those of
    `outerplanar_graphs`. For graphs with requests, use `instances(any_graphs())`.
    """
    scope = GraphScope(
        outerplanar=False,
        min_nodes=min_nodes,
        max_nodes=max_nodes,
        max_capacity=max_capacity,
        connected=connected,
        simple=simple,
        integer_ids=integer_ids,
    )
    return _graphs_in(scope, directed)


def trees(
    *,
    min_nodes: int = 1,
    max_nodes: int = MAX_NODES,
    max_capacity: int | None = None,
    integer_ids: bool = False,
    directed: bool = False,
) -> st.SearchStrategy[nx.Graph[Any]]:
    """Trees with positive integer capacities."""
    scope = GraphScope(
        min_nodes=min_nodes,
        max_nodes=max_nodes,
        max_capacity=max_capacity,
        connected=True,
        simple=True,
        integer_ids=integer_ids,
    )
    return networks(scope, tree=True).flatmap(lambda network: _graphs_of(network, directed))


def instances(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None,
    *,
    max_requests: int = MAX_REQUESTS,
    max_count: int | None = SMALL_COUNT,
    max_weight: int | None = None,
    integer_weights: bool = False,
    plain_requests: bool = False,
    distinct_ends: bool = False,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
) -> st.SearchStrategy[Instance]:
    """Pairs (graph, requests), on `graphs` or else on `outerplanar_graphs()`.

    `max_count=None` allows counts such as 10^30, which a solver can only serve in bulk.
    `plain_requests` leaves out requests with equal ends, weight 0 or count 0, and with
    `distinct_ends` no node is an end twice. The last three keywords are those of `certify`.
    """
    scope = RequestScope(
        max_requests=max_requests,
        max_count=max_count,
        max_weight=max_weight,
        integer_weights=integer_weights,
        plain_requests=plain_requests,
        distinct_ends=distinct_ends,
        restrictions=Restrictions(
            directed=directed, node_disjoint=node_disjoint, unsplittable=unsplittable
        ),
    )

    @st.composite
    def drawn(draw: st.DrawFn, network: Network) -> Network:
        if one_in(draw, _DESIGNED):
            return contested(draw(st.randoms()), network, scope)
        return draw(with_requests(network, scope))

    @st.composite
    def or_a_trap(draw: st.DrawFn) -> Instance:
        if not one_in(draw, _TRAPS):
            return draw(on_graphs)
        network = trap(draw(st.randoms()), GraphScope(), scope)
        graph = draw(_shown(network, directed))
        requests = instance_of(network).requests
        return draw(st.builds(Instance, st.just(graph), st.just(requests)))

    on_graphs = _instances(graphs, directed, drawn)
    return or_a_trap() if graphs is None and max_requests else on_graphs


def routable_instances(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None,
    *,
    max_requests: int = MAX_REQUESTS,
    max_count: int | None = SMALL_COUNT,
    max_weight: int | None = None,
    integer_weights: bool = False,
    crossing: bool = False,
    distinct_ends: bool = False,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
) -> st.SearchStrategy[Instance]:
    """Instances whose requests can all be routed at once, often with no capacity to spare.

    Unless `crossing`, the graph stays outerplanar with the requests as edges (Theorem 1.2).
    They fit under the restrictions too, which are those of `certify`.
    """
    scope = RequestScope(
        max_requests=max_requests,
        max_count=max_count,
        max_weight=max_weight,
        integer_weights=integer_weights,
        plain_requests=True,
        distinct_ends=distinct_ends,
        restrictions=Restrictions(
            directed=directed, node_disjoint=node_disjoint, unsplittable=unsplittable
        ),
    )
    return _instances(
        graphs, directed, lambda network: with_routable_requests(network, scope, crossing=crossing)
    )


def _graphs_in(scope: GraphScope, directed: bool) -> st.SearchStrategy[nx.Graph[Any]]:
    @st.composite
    def drawn(draw: st.DrawFn) -> Network:
        if one_in(draw, _DESIGNED if scope.outerplanar else 2):
            return shaped(draw(st.randoms()), scope, tight=draw(st.booleans()))
        return draw(networks(scope))

    return drawn().flatmap(lambda network: _graphs_of(network, directed))


@st.composite
def _graphs_of(draw: st.DrawFn, network: Network, directed: bool) -> nx.Graph[Any]:
    return draw(_shown(oriented(draw(st.randoms()), network) if directed else network, directed))


def _shown(network: Network, directed: bool) -> st.SearchStrategy[nx.Graph[Any]]:
    """Hypothesis shows a built object as the call that built it, so a failure can be read."""
    graph = instance_of(network, directed=directed).graph
    adjacency: dict[Any, Any] = {node: {} for node in graph}
    for a, b, attributes in graph.edges(data=True):
        if graph.is_multigraph():
            copies = adjacency[a].setdefault(b, {})
            copies[len(copies)] = attributes
        else:
            adjacency[a][b] = attributes
    return st.builds(type(graph), st.just(adjacency))


def _instances(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None,
    directed: bool,
    add_requests: Callable[[Network], st.SearchStrategy[Network]],
) -> st.SearchStrategy[Instance]:
    if graphs is None:
        graphs = outerplanar_graphs(directed=directed)
    elif not isinstance(graphs, st.SearchStrategy):
        raise InputError("graphs must be a strategy; for one fixed graph, pass st.just(graph)")

    @st.composite
    def drawn(draw: st.DrawFn) -> Instance:
        graph = draw(graphs)
        if directed and not graph.is_directed():
            graph = graph.to_directed()
        numbering = number(graph, (), "capacity", directed=directed)
        nodes = numbering.nodes
        requests = draw(add_requests(numbering.network)).requests
        named = [replace(r, source=nodes[r.source], target=nodes[r.target]) for r in requests]
        return draw(st.builds(Instance, st.just(graph), st.just(named)))

    return drawn()
