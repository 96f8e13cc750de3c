from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import small
from support.private import InputError, Network, generate, seal, tasks_tree
from support.private import tree_tree as tree


def extremes(network, method):
    claims = tree(network, method)
    seal(claims)
    assert small.spans(network, claims.tree.capacity)
    ratios = small.cut_ratios(network, claims.tree.capacity) or [1]
    assert (claims.tree.lower, claims.tree.upper) == (min(ratios), max(ratios))
    return claims.tree


@pytest.mark.parametrize(("method", "ratio"), [("paper", 14), ("sharp", 8)])
@given(small.outerplanar(small.HUGE))
def test_an_integer_tree_is_conservative_and_within_its_ratio(method, ratio, network):
    found = extremes(network, method)
    assert Fraction(1, ratio) <= found.lower <= found.upper <= 1
    assert all(type(weight) is int for weight in found.capacity.values())


@given(small.outerplanar(st.one_of(small.WEIGHTS, small.HUGE)))
def test_the_rational_tree_is_within_a_quarter_and_two(network):
    found = extremes(network, "rational")
    assert Fraction(1, 4) <= found.lower <= found.upper <= 2


@pytest.mark.parametrize(
    ("method", "weight", "lower"),
    [("paper", 1, Fraction(1, 14)), ("rational", Fraction(7, 2), Fraction(1, 4))],
)
def test_a_triangle_of_capacity_seven(method, weight, lower):
    found = tree(Network(range(3), [(0, 1, 7), (1, 2, 7), (2, 0, 7)]), method).tree
    assert (list(found.capacity.values()), found.lower) == ([weight, weight], lower)


@pytest.mark.parametrize("half", [2, 3, 50, 10**30])
def test_the_sharp_tree_on_a_triangle(half):
    """The points have height half − 1, and two sides get ⌈half/2⌉."""
    found = tree(Network(range(3), [(v, (v + 1) % 3, 2 * half) for v in range(3)]), "sharp").tree
    assert list(found.capacity.values()) == [(half + 1) // 2] * 2
    assert (found.lower == Fraction(1, 8)) == (half % 2 == 0)


@pytest.mark.parametrize(("method", "ratio"), [("paper", 14), ("sharp", 8)])
@pytest.mark.parametrize("family", ["ladder", "fan", "blocks"])
def test_deep_dual_trees(family, method, ratio):
    claims = tree(generate(family, 2000, capacity=10**30), method)
    seal(claims)
    assert Fraction(1, ratio) <= claims.tree.lower <= claims.tree.upper <= 1


def test_a_rational_tree_too_large_to_write_is_refused(monkeypatch):
    monkeypatch.setattr(tasks_tree, "_MOST_BITS", 10**4)
    with pytest.raises(InputError, match="use an integer tree"):
        tree(generate("ladder", 400), "rational")
