from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given

from support import small
from support.private import InputError, congestion, generate, seal


@given(small.outerplanar(small.HUGE))
def test_the_worst_of_the_cuts_that_cross_one_tree_edge(network):
    edges = list(nx.minimum_spanning_edges(small.graph_of(network), data=False))
    claims = congestion(network, edges)
    seal(claims)
    tree = {key: network.capacity[key] for key in claims.congestion.edges}
    ratios = [
        Fraction(small.across(network.capacity, shore), small.across(tree, shore))
        for shore in small.shores(network.size)
        if small.across(dict.fromkeys(tree, 1), shore) == 1
    ]
    assert claims.congestion.value == max(ratios, default=0)


@pytest.mark.parametrize(
    ("edges", "complaint"),
    [
        ([(0, 3)], "0 - 3 is not an edge"),
        ([(0, 0)], "0 - 0 is not an edge"),
        ([(0, 1), (1, 2), (2, 0)], "closes a cycle"),
        ([(0, 1)], "not a spanning tree"),
    ],
)
def test_what_is_not_a_spanning_tree_is_refused(edges, complaint):
    with pytest.raises(InputError, match=complaint):
        congestion(generate("lower-bound", 1), edges)
