from fractions import Fraction
from itertools import combinations, product
from statistics import median

from hypothesis import given, settings
from hypothesis import strategies as st

from support import small
from support.private import Network, generate, seal
from support.private import tree_tree as tree


@given(small.outerplanar(small.HUGE))
def test_never_worse_than_the_paper_or_the_sharp_tree(network):
    claims = tree(network)
    seal(claims)
    ratios = small.cut_ratios(network, claims.tree.capacity) or [1]
    for method in "paper", "sharp":
        assert tree(network, method).tree.lower <= min(ratios) <= max(ratios) <= 1
    assert small.spans(network, claims.tree.capacity)


@settings(max_examples=30)
@given(small.outerplanar(st.integers(1, 2), max_nodes=4))
def test_tiny_graphs_get_the_tightest_tree_of_all(network):
    candidates = (
        small.cut_ratios(network, dict(zip(edges, weights, strict=True))) or [1]
        for edges in combinations(network.capacity, network.size - 1)
        for weights in product(range(1, 7), repeat=len(edges))
    )
    assert tree(network).tree.lower == max(min(r) for r in candidates if max(r) <= 1)


def test_a_triangle_keeps_half():
    found = tree(Network(range(3), [(0, 1, 7), (1, 2, 7), (2, 0, 7)])).tree
    assert (list(found.capacity.values()), found.lower) == ([7, 7], Fraction(1, 2))


def test_rings_with_chords_come_within_four():
    assert median(1 / tree(generate("chords", 40, seed=s)).tree.lower for s in range(5)) <= 4
