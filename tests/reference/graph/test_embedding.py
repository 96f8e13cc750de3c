from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import small
from support.private import Claims, Network, Subdivision, edge, embed, seal


def check(size, pairs):
    network = Network(range(size), [(a, b, 1) for a, b in pairs])
    graph = small.graph_of(network)
    found = embed(size, network.capacity)
    assert isinstance(found, Subdivision) != small.is_outerplanar(graph)
    if isinstance(found, Subdivision):
        seal(Claims(network, obstruction=found))
        return found.kind
    assert sorted(found.order) == list(range(size))
    spans = [edge(*map(found.order.index, key)) for key in network.capacity]
    assert not any(a < c < b < d for (a, b), (c, d) in combinations(sorted(spans), 2))
    blocks = [*found.bridges, *(dual.order for dual in found.blocks)]
    assert sorted(map(sorted, blocks)) == sorted(map(sorted, nx.biconnected_components(graph)))
    return "outerplanar"


def test_every_graph_of_up_to_seven_nodes():
    kinds = {check(len(graph), graph.edges()) for graph in nx.graph_atlas_g()}
    assert kinds == {"outerplanar", "K4", "K2,3"}


@given(small.outerplanar(st.integers(0, 3), max_nodes=25), st.data())
def test_nearly_outerplanar_graphs(network, data):
    extra = data.draw(st.lists(small.any_pair(network.size), max_size=2))
    check(network.size, [*network.capacity, *extra])


@pytest.mark.parametrize(("extra", "outerplanar"), [([], True), ([(0, 9999)], False)])
def test_a_long_ladder_needs_no_recursion(extra, outerplanar):
    edges = {edge(*key) for key in [*nx.ladder_graph(5000).edges(), *extra]}
    assert isinstance(embed(10_000, edges), Subdivision) != outerplanar
