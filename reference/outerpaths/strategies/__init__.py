"""Hypothesis strategies for graphs and instances; see docs/strategies.md.

They draw the examples of `fuzz`, which shrink towards few nodes, the ids 0, 1, 2, ... and the
number 1. Capacities are in the edge attribute `capacity`.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from outerpaths._options.fuzzing import MAX_REQUESTS

try:
    from hypothesis import strategies as st
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "fuzz and outerpaths.strategies need Hypothesis; in your clone of outerpaths, run: "
        "pip install '.[fuzz]' (without a clone: pip install hypothesis)",
        name=error.name,
    ) from None

from outerpaths._api.calling import public
from outerpaths._api.graphs import Instance, as_graph, instance_of, number
from outerpaths._core.claims import Objective
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Restrictions
from outerpaths._options.judging import AnswerOptions
from outerpaths.strategies._amounts import SMALL_COUNT
from outerpaths.strategies._examples import Examples
from outerpaths.strategies._graphs import MAX_NODES, GraphScope, is_biconnected
from outerpaths.strategies._requests import RequestScope
from outerpaths.strategies._routable import Routed, what_fits
from outerpaths.strategies._transcript import Transcript

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    import networkx as nx

__all__ = ["any_graphs", "instances", "outerplanar_graphs", "routable_instances", "trees"]

# What each of our strategies of graphs may draw, and if it has arcs.
_SCOPES: WeakKeyDictionary[object, tuple[GraphScope, bool]] = WeakKeyDictionary()


def outerplanar_graphs(
    *,
    min_nodes: int = 1,
    max_nodes: int = MAX_NODES,
    max_capacity: int | None = None,
    connected: bool = False,
    biconnected: bool = False,
    simple: bool = False,
    integer_ids: bool = False,
    directed: bool = False,
) -> st.SearchStrategy[nx.Graph[Any]]:
    """Return a Hypothesis strategy that can draw every outerplanar graph within the bounds.

    An edge of capacity 0 may join any two nodes, since it does not count for outerplanarity.

    Args:
        min_nodes, max_nodes: The fewest and the most nodes in a graph.
        max_capacity: The largest capacity of an edge, or None for no limit.
        connected: Draw only connected graphs.
        biconnected: Draw only 2-connected graphs, of at least 3 nodes.
        simple: Leave out parallel edges, loops and edges of capacity 0. A graph with parallel
            edges is a `MultiGraph`.
        integer_ids: Name the nodes 0 to n − 1, rather than by any integers and strings.
        directed: Make each edge an arc, or two opposite arcs, of a directed graph.

    Returns:
        A strategy of networkx graphs, whose edges have an integer attribute `capacity`.

    Raises:
        InputError: A bound makes no sense.

    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, deadline=None)
    ... @given(outerplanar_graphs(max_nodes=8))
    ... def test(graph):
    ...     assert len(graph) <= 8
    >>> test()
    """
    return _graphs_in(GraphScope.among(locals()), directed)


def any_graphs(
    *,
    min_nodes: int = 1,
    max_nodes: int = MAX_NODES,
    max_capacity: int | None = None,
    connected: bool = False,
    biconnected: bool = False,
    simple: bool = False,
    integer_ids: bool = False,
    directed: bool = False,
) -> st.SearchStrategy[nx.Graph[Any]]:
    """Return a Hypothesis strategy that can draw any graph within the bounds.

    Grids and planar, dense and layered graphs come often. For graphs with requests, use
    `instances(any_graphs())`.

    Args:
        min_nodes, max_nodes: The fewest and the most nodes in a graph.
        max_capacity: The largest capacity of an edge, or None for no limit.
        connected: Draw only connected graphs.
        biconnected: Draw only 2-connected graphs, of at least 3 nodes.
        simple: Leave out parallel edges, loops and edges of capacity 0. A graph with parallel
            edges is a `MultiGraph`.
        integer_ids: Name the nodes 0 to n − 1, rather than by any integers and strings.
        directed: Make each edge an arc, or two opposite arcs, of a directed graph.

    Returns:
        A strategy of networkx graphs, whose edges have an integer attribute `capacity`.

    Raises:
        InputError: A bound makes no sense.

    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, deadline=None)
    ... @given(any_graphs(max_nodes=8))
    ... def test(graph):
    ...     assert len(graph) <= 8
    >>> test()
    """
    return _graphs_in(GraphScope.among(locals(), outerplanar=False), directed)


def trees(
    *,
    min_nodes: int = 1,
    max_nodes: int = MAX_NODES,
    max_capacity: int | None = None,
    biconnected: bool = False,
    integer_ids: bool = False,
    directed: bool = False,
) -> st.SearchStrategy[nx.Graph[Any]]:
    """Return a Hypothesis strategy of trees with positive capacities.

    Args:
        min_nodes, max_nodes: The fewest and the most nodes in a graph.
        max_capacity: The largest capacity of an edge, or None for no limit.
        biconnected: Must be false, since no tree is 2-connected.
        integer_ids: Name the nodes 0 to n − 1, rather than by any integers and strings.
        directed: Make each edge an arc, or two opposite arcs, of a directed graph.

    Returns:
        A strategy of networkx graphs, whose edges have an integer attribute `capacity`.

    Raises:
        InputError: A bound makes no sense.

    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, deadline=None)
    ... @given(trees(max_nodes=8))
    ... def test(graph):
    ...     assert graph.number_of_edges() == len(graph) - 1
    >>> test()
    """
    if biconnected:
        raise InputError("no tree is 2-connected; use outerplanar_graphs(biconnected=True)")
    return _graphs_in(GraphScope.among(locals(), tree=True, connected=True, simple=True), directed)


@public
def instances(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None,
    *,
    max_requests: int = MAX_REQUESTS,
    max_count: int | None = SMALL_COUNT,
    max_weight: int | None = None,
    integer_weights: bool = False,
    plain_requests: bool = False,
    distinct_ends: bool = False,
    biconnected: bool = False,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    minimize: Objective | None = None,
    all_or_none: bool = False,
) -> st.SearchStrategy[Instance]:
    """Return a Hypothesis strategy of graphs with requests, which need not all fit.

    Args:
        graphs: A strategy of graphs; by default, `outerplanar_graphs()`. For one fixed graph,
            pass `hypothesis.strategies.just(graph)`.
        max_requests: The most requests in an instance.
        max_count: The most paths that one request asks for. None allows counts such as 10**30,
            which a solver can serve only in bulk.
        max_weight: The most that one path earns, or None for no limit.
        integer_weights: Leave out weights that are fractions.
        plain_requests: Leave out requests with equal ends, weight 0 or count 0.
        distinct_ends: Let no node be an end of two requests.
        biconnected: Draw only 2-connected graphs. Any other graph from `graphs` is an error.
        directed: Draw directed graphs. An undirected one from `graphs` gets both arcs of each edge.
        node_disjoint, unsplittable: Aim the requests at a solver for paths with this restriction.
        minimize: Aim them at a solver that serves every request at least cost. `"length"` is as
            `all_or_none`, and gives the edges a whole `length` of at least 0, unless the graph has
            lengths. For `"congestion"` and `"rounds"`, nearly every request has a path.
        all_or_none: Let the requests all fit in about half of the instances, often only just.

    Returns:
        A strategy of `Instance`s, each the pair of a networkx graph and a list of `Request`s.

    Raises:
        InputError: A keyword makes no sense, or `graphs` is not a strategy.

    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, deadline=None)
    ... @given(instances(trees(max_nodes=8)))
    ... def test(instance):
    ...     graph, requests = instance
    ...     assert all(r.source in graph and r.target in graph for r in requests)
    >>> test()
    """
    scope = RequestScope.among(locals(), restrictions=AnswerOptions.among(locals()).restrictions)
    import_module("highspy")  # or Hypothesis would blame the loading on one slow example
    return _instances(graphs, scope, partial(_mixed, scope=scope))


@public
def routable_instances(
    graphs: st.SearchStrategy[nx.Graph[Any]] | None = None,
    *,
    max_requests: int = MAX_REQUESTS,
    max_count: int | None = SMALL_COUNT,
    max_weight: int | None = None,
    integer_weights: bool = False,
    crossing: bool = False,
    distinct_ends: bool = False,
    biconnected: bool = False,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    minimize: Objective | None = None,
) -> st.SearchStrategy[Instance]:
    """Return a Hypothesis strategy of graphs whose requests all fit, often with no room to spare.

    Args:
        graphs: A strategy of graphs; by default, `outerplanar_graphs()`. For one fixed graph,
            pass `hypothesis.strategies.just(graph)`.
        max_requests: The most requests in an instance.
        max_count: The most paths that one request asks for. None allows counts such as 10**30,
            which a solver can serve only in bulk.
        max_weight: The most that one path earns, or None for no limit.
        integer_weights: Leave out weights that are fractions.
        crossing: Allow any requests that fit. Otherwise the graph stays outerplanar when they are
            added to it as edges, as `route` needs. `any_graphs()` needs this option.
        distinct_ends: Let no node be an end of two requests.
        biconnected: Draw only 2-connected graphs. Any other graph from `graphs` is an error.
        directed: Draw directed graphs. An undirected one from `graphs` gets both arcs of each edge.
        node_disjoint, unsplittable: The requests must fit under this restriction too.
        minimize: As for `instances`, `"length"` gives the edges lengths.

    Returns:
        A strategy of `Instance`s, each the pair of a networkx graph and a list of `Request`s.

    Raises:
        InputError: A keyword makes no sense, or `graphs` is not a strategy.

    >>> from hypothesis import given, settings
    >>> from outerpaths import route
    >>> @settings(max_examples=5, deadline=None)
    ... @given(routable_instances(trees(max_nodes=8)))
    ... def test(instance):
    ...     assert route(*instance).value == sum(r.weight * r.count for r in instance.requests)
    >>> test()
    """
    restrictions = AnswerOptions.among(locals()).restrictions
    scope = RequestScope.among(locals(), restrictions=restrictions, plain_requests=True)

    def routable(draw: st.DrawFn, graphs: GraphScope | Network) -> Network:
        make = partial(Examples(graphs, scope).routable, crossing=crossing)
        example = Transcript(graphs, scope, paths=True).draw(draw, make)
        return what_fits(example, scope, crossing=crossing)

    return _instances(graphs, scope, routable)


def _mixed(draw: st.DrawFn, graphs: GraphScope | Network, scope: RequestScope) -> Network:
    make = Examples(graphs, scope).mixed
    return Transcript(graphs, scope).draw(draw, lambda random: Routed(make(random))).network


def _graphs_in(scope: GraphScope, directed: bool) -> st.SearchStrategy[nx.Graph[Any]]:
    no_requests = RequestScope(max_requests=0, restrictions=Restrictions(directed=directed))

    @st.composite
    def graphs(draw: st.DrawFn) -> nx.Graph[Any]:
        return draw(_shown(instance_of(_mixed(draw, scope, no_requests), directed=directed).graph))

    _SCOPES[strategy := graphs()] = scope, directed
    return strategy


def _shown(graph: nx.Graph[Any]) -> st.SearchStrategy[nx.Graph[Any]]:
    """Hypothesis shows a built object as the call that built it, so a failure can be read."""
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
    scope: RequestScope,
    example: Callable[[st.DrawFn, GraphScope | Network], Network],
) -> st.SearchStrategy[Instance]:
    directed = scope.restrictions.directed
    if graphs is None:
        graphs = outerplanar_graphs(biconnected=scope.biconnected, directed=directed)
    elif not isinstance(graphs, st.SearchStrategy):
        raise InputError("graphs must be a strategy; for one fixed graph, pass st.just(graph)")

    @st.composite
    def together(draw: st.DrawFn, within: GraphScope) -> Instance:
        """A graph of ours is made for its requests, and shrinks with them."""
        graph, requests = instance_of(example(draw, within), directed=directed)
        return draw(st.builds(Instance, _shown(graph), st.just(requests)))

    @st.composite
    def in_turn(draw: st.DrawFn) -> Instance:
        graph = as_graph(draw(graphs))
        if directed and not graph.is_directed():
            graph = graph.to_directed()
        numbering = number(graph, (), directed=directed)
        nodes, given = numbering.nodes, numbering.network
        if scope.biconnected and not is_biconnected(given.size, given.capacity):
            raise InputError("biconnected=True, but `graphs` drew a graph that is not 2-connected")
        made = example(draw, given)
        if made.lengths and not any("length" in e for *_, e in graph.edges(data=True)):
            graph = _with_lengths(draw, graph, made.lengths)
        named = [replace(r, source=nodes[r.source], target=nodes[r.target]) for r in made.requests]
        return draw(st.builds(Instance, st.just(graph), st.just(named)))

    within, has_arcs = _SCOPES.get(graphs, (None, False))
    if within and has_arcs == directed and (within.biconnected or not scope.biconnected):
        return together(within)
    return in_turn()


def _with_lengths(
    draw: st.DrawFn, given: nx.Graph[Any], lengths: Sequence[Number]
) -> nx.Graph[Any]:
    graph = given.copy()
    for (*_, attributes), length in zip(graph.edges(data=True), lengths, strict=True):
        attributes["length"] = length
    graph = draw(_shown(graph))
    graph.add_nodes_from(given.nodes(data=True))
    graph.graph.update(given.graph)
    return graph
