from fractions import Fraction

import networkx as nx
from hypothesis import assume, given
from hypothesis import strategies as st

from support import small
from support.private import Forest, embed, extreme_ratios


@given(small.outerplanar(), st.data())
def test_the_lightest_cut_is_the_lightest_arc(network, data):
    assume(network.capacity)
    weight = {key: data.draw(st.integers(-9, 9)) for key in network.capacity}
    dual = embed(network.size, network.capacity).dual
    least, cut = dual.lightest_cut(dual.lengths(weight))
    arcs = [set(dual.order[i:j]) for j in range(network.size) for i in range(j)]
    assert least == min(small.across(weight, arc) for arc in arcs)
    assert least == small.across(weight, set(dual.shore(cut)))


@given(small.outerplanar(st.one_of(small.WEIGHTS, small.HUGE)), st.data())
def test_extreme_ratios_are_exact_and_attained(network, data):
    assume(network.capacity)
    tree = {key: data.draw(small.WEIGHTS) for key in network.capacity}
    extremes = extreme_ratios(embed(network.size, network.capacity), network.capacity, tree)
    ratios = small.cut_ratios(network, tree)
    assert [extreme.ratio for extreme in extremes] == [min(ratios), max(ratios)]
    for ratio, nodes in extremes:
        assert ratio == Fraction(small.across(tree, nodes), small.across(network.capacity, nodes))


@given(small.outerplanar(max_nodes=14))
def test_forest_paths_and_fundamental_cuts(network):
    forest = Forest(network.size, network.capacity)
    edges = dict(forest.edges())
    assert small.spans(network, list(edges.values()))
    cuts = forest.fundamental_cuts(network.capacity)
    for node, key in edges.items():
        assert cuts[key] == small.across(network.capacity, set(forest.below(node)))
    for a, paths in nx.all_pairs_shortest_path(nx.Graph(list(edges.values()))):
        for b, path in paths.items():
            assert forest.path(a, b) == path
            assert forest.meeting(a, b) == min(path, key=forest.depth.__getitem__)
