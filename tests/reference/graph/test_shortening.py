from itertools import pairwise

import networkx as nx
import pytest

from support.private import Claims, Network, Subdivision, embed, seal, shortened, shortening


def edge_counts(graph):
    """Return the size of the obstruction before and after, once the checker has accepted it."""
    graph = nx.convert_node_labels_to_integers(graph)
    network = Network(range(len(graph)), [(a, b, 1) for a, b in graph.edges])
    found = embed(network.size, network.capacity)
    if not isinstance(found, Subdivision):
        return 0, 0
    short = shortened(found, network.capacity)
    seal(Claims(network, obstruction=short))
    return tuple(sum(len(path) - 1 for path in each.paths) for each in (found, short))


@pytest.mark.parametrize("largest_ball", [256, 1], ids=["balls", "paths alone"])
def test_it_stays_an_obstruction_and_never_grows(largest_ball, monkeypatch):
    monkeypatch.setattr(shortening, "_LARGEST_BALL", largest_ball)
    graphs = [nx.gnm_random_graph(6 + i % 30, 8 + i % 30 + i % 11, seed=i) for i in range(90)]
    counts = [edge_counts(graph) for graph in graphs]
    assert all(after <= before for before, after in counts)
    assert sum(after < before for before, after in counts) > 20


@pytest.mark.parametrize(
    ("graph", "least"),
    [
        (nx.complete_graph(30), 6),
        (nx.barabasi_albert_graph(500, 3, seed=1), 6),
        (nx.triangular_lattice_graph(20, 20), 8),
        (nx.grid_2d_graph(25, 25), 10),
    ],
)
def test_a_small_obstruction_is_found_in_a_large_graph(graph, least):
    before, after = edge_counts(graph)
    assert after == least < before


def test_long_paths_stay_where_there_are_no_others():
    graph = nx.Graph()
    for name in "abc":
        graph.add_edges_from(pairwise([0, *((name, i) for i in range(999)), 1]))
    assert edge_counts(graph) == (3000, 3000)
