"""The graphs that are not outerplanar, and the instances that need a backward step."""

from itertools import pairwise
from random import Random

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings

from outerpaths.strategies import any_graphs, instances
from support import small
from support.private import (
    GraphScope,
    HuntOptions,
    RequestScope,
    Restrictions,
    Scope,
    Steering,
    _families,
    instance_of,
    rounds,
    trap,
)

REACH = settings(max_examples=500, phases=[Phase.generate])


@pytest.mark.parametrize(
    ("family", "holds"),
    [
        (_families.grid, nx.is_planar),
        (_families.planar, nx.is_planar),
        (_families.layered, nx.is_bipartite),
    ],
)
def test_each_family_is_what_its_name_says(family, holds):
    graphs = []
    for size in [*range(1, 17)] * 3:
        edges = family(size, Random(len(graphs)))
        assert len(set(edges)) == len(edges)
        assert all(0 <= a < b < size for a, b in edges)
        graphs.append(nx.Graph(edges))
    assert all(map(holds, graphs))
    assert not all(map(small.is_outerplanar, graphs))


@pytest.mark.parametrize("graphs", ["outerplanar", "any"])
def test_only_a_hunt_on_any_graphs_leaves_the_outerplanar_ones(graphs):
    networks = next(rounds(Scope.of(HuntOptions(graphs=graphs)), 0, Steering()))
    for holds in small.is_outerplanar, nx.is_planar:
        assert all(holds(small.graph_of(n)) for n in networks) == (graphs == "outerplanar")


@settings(max_examples=40)
@given(any_graphs(min_nodes=3, max_nodes=9, max_capacity=2, connected=True, simple=True))
def test_the_keywords_narrow_any_graphs(graph):
    assert 3 <= len(graph) <= 9
    assert nx.is_connected(graph) and not graph.is_multigraph()
    assert all(a != b and u in (1, 2) for a, b, u in graph.edges(data="capacity"))


def test_any_graphs_reach_those_that_are_not_planar():
    find(any_graphs(simple=True), lambda graph: not nx.is_planar(graph), settings=REACH)


def blocked_by_a_shortest_path(graph, requests):
    """Return whether the first request's units fit, but not beside a shortest path."""
    if graph.is_multigraph() or not requests or requests[0].source == requests[0].target:
        return False
    ends, arcs = (requests[0].source, requests[0].target), nx.DiGraph(graph)
    if not nx.has_path(arcs, *ends):
        return False
    most = nx.maximum_flow_value(arcs, *ends)
    path = nx.shortest_path(arcs, *ends)
    units = min(arcs[a][b]["capacity"] for a, b in pairwise(path))
    for a, b in [*pairwise(path), *(() if graph.is_directed() else pairwise(path[::-1]))]:
        arcs[a][b]["capacity"] -= units
    return units + nx.maximum_flow_value(arcs, *ends) < most <= sum(r.count for r in requests)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("outerplanar", [False, True])
def test_most_traps_need_a_backward_step(outerplanar, directed):
    graphs = GraphScope(outerplanar=outerplanar, min_nodes=9, max_nodes=13, simple=True)
    requests = RequestScope(max_count=5, restrictions=Restrictions(directed=directed))
    networks = [trap(Random(seed), graphs, requests) for seed in range(30)]
    assert all(9 <= network.size <= 13 for network in networks)
    assert all(small.is_outerplanar(small.graph_of(n)) for n in networks) == outerplanar
    drawn = [instance_of(network, directed=directed) for network in networks]
    assert sum(blocked_by_a_shortest_path(*instance) for instance in drawn) > 20


def test_the_strategy_reaches_them_too():
    find(instances(), lambda instance: blocked_by_a_shortest_path(*instance), settings=REACH)
