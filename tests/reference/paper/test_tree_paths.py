from fractions import Fraction
from functools import partial
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from support import small
from support.private import Forest, Network, Request, edge, generate, round_in_tree, solve_tree_lp
from support.private import maximise_maximise as maximise

CLOSE_WEIGHTS = st.one_of(small.WEIGHTS, st.integers(10**25, 10**25 + 9))


def earned(network, amounts):
    return sum(r.weight * x for r, x in zip(network.requests, amounts, strict=True))


def tree_edges(forest, request):
    return [edge(*hop) for hop in pairwise(forest.path(request.source, request.target))]


def assert_fits(network, forest, amounts):
    left = dict(network.capacity)
    for request, amount in zip(network.requests, amounts, strict=True):
        assert 0 <= amount <= request.count
        for key in tree_edges(forest, request) if amount else ():
            left[key] -= amount
    assert min(left.values(), default=0) >= 0


def check_tree_lp(network):
    """Equal primal and dual values, worked out here path by path, prove both optimal."""
    forest = Forest(network.size, network.capacity)
    unhurried = partial(maximise, stop=lambda: False)
    amounts, lengths = solve_tree_lp(forest, network.capacity, network.requests, unhurried)
    assert_fits(network, forest, amounts)
    assert min(lengths.values(), default=0) >= 0
    dual = sum(network.capacity[key] * length for key, length in lengths.items()) + sum(
        r.count * max(0, r.weight - sum(lengths[key] for key in tree_edges(forest, r)))
        for r in network.requests
        if forest.joined(r.source, r.target)
    )
    assert earned(network, amounts) == dual
    rounded = round_in_tree(forest, network.requests, amounts).chosen
    assert all(type(units) is int for units in rounded)
    assert_fits(network, forest, rounded)
    assert 4 * earned(network, rounded) >= dual
    return amounts, rounded


@given(small.forests(small.HUGE, most=14, weights=CLOSE_WEIGHTS, counts=small.HUGE))
def test_the_tree_lp_is_exactly_optimal(network):
    check_tree_lp(network)


def test_fractional_optima_are_rounded():
    networks = [generate("tree", 30, 200, capacity=2, seed=seed) for seed in range(20)]
    results = [check_tree_lp(network) for network in networks]
    assert any(amounts != rounded for amounts, rounded in results)


def test_three_requests_round_a_star():
    requests = [Request(1, 2), Request(2, 3), Request(3, 1)]
    amounts, rounded = check_tree_lp(Network(range(4), [(0, v, 1) for v in (1, 2, 3)], requests))
    assert (amounts, sum(rounded)) == ([Fraction(1, 2)] * 3, 1)


@given(small.forests(st.integers(1, 3), most=20), st.integers(1, 10**30))
def test_any_feasible_amounts_round_to_a_quarter(network, extra):
    forest = Forest(network.size, network.capacity)
    share = Fraction(extra, 1 + extra * (1 + sum(r.count for r in network.requests)))
    amounts = [share * r.count for r in network.requests]
    rounded = round_in_tree(forest, network.requests, amounts).chosen
    assert_fits(network, forest, rounded)
    assert 4 * earned(network, rounded) >= earned(network, amounts)
