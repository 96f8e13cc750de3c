from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import small
from support.private import Network, Request, generate, route, seal, without_loops
from support.private import tree_tree as tree

METHODS = "faces", "paper"
SQUARE = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 0, 1)]


@st.composite
def uncrossed(draw, numbers):
    """G + H is outerplanar, and H is not confined to the edges of G."""
    size = draw(st.integers(1, 8))
    pairs = [*draw(small.uncrossed_pairs(size)), (0, 0)]
    requests = draw(small.requests_among(st.sampled_from(pairs), counts=numbers))
    return Network(range(size), [(a, b, draw(numbers)) for a, b in pairs], requests)


def shortfall(network, shore):
    return small.demand_across(network, shore) - small.across(network.capacity, shore)


def assert_all_routed(network, method):
    claims = route(network, method)
    seal(claims)
    assert small.served_by(network, claims.routing.paths) == [r.count for r in network.requests]


@settings(max_examples=300)
@given(st.one_of(uncrossed(st.integers(0, 4)), uncrossed(small.HUGE)))
def test_the_cut_condition_decides(network):
    if all(shortfall(network, shore) <= 0 for shore in small.shores(network.size)):
        for method in METHODS:
            assert_all_routed(network, method)
    else:
        for method in METHODS:
            claims = route(network, method)
            seal(claims)
            assert shortfall(network, set(claims.violated_cut)) > 0


@given(st.one_of(uncrossed(st.integers(0, 5)), uncrossed(small.HUGE)))
def test_requests_that_fill_their_cuts(network):
    full = replace(network, requests=[])
    for request in network.requests:
        shores = (
            s for s in small.shores(full.size) if (request.source in s) > (request.target in s)
        )
        room = min((-shortfall(full, shore) for shore in shores), default=1)
        full = replace(full, requests=[*full.requests, replace(request, count=room)])
    for method in METHODS:
        assert_all_routed(full, method)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("family", ["chords", "ladder", "fan", "blocks", "ring"])
def test_the_edges_of_a_tight_tree(family, method):
    network = generate(family, 120, capacity=10**30)
    edges = tree(network, "paper").tree
    requests = [Request(a, b, 1, w // edges.upper) for (a, b), w in edges.capacity.items()]
    assert_all_routed(replace(network, requests=requests), method)


def test_crossing_requests_get_a_witness_about_g_plus_h():
    claims = route(Network(range(4), SQUARE, [Request(0, 2), Request(1, 3)]))
    seal(claims)
    assert (claims.obstruction.kind, len(claims.network.capacity)) == ("K4", 6)


def test_a_request_for_nothing_crosses_nothing():
    assert_all_routed(Network(range(4), SQUARE, [Request(0, 2), Request(1, 3, count=0)]), "faces")


def test_loops_are_cut_out():
    assert without_loops([0, 1, 2, 1, 3, 4, 0, 5, 5, 2]) == [0, 5, 2]
