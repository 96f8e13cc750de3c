from collections import Counter
from dataclasses import replace
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import small
from support.private import (
    Forest,
    InputError,
    Network,
    Request,
    generate,
    layers,
    palette,
    partition,
    seal,
)


def check(network):
    claims = partition(network)
    seal(claims)
    k, sets = claims.partition.k, claims.partition.sets
    forest = Forest(network.size, network.capacity)
    cuts = [(set(forest.below(node)), network.capacity[key]) for node, key in forest.edges()]
    assert all(small.demand_across(network, shore) <= k * u for shore, u in cuts)
    assert k == 1 or any(small.demand_across(network, shore) > (k - 1) * u for shore, u in cuts)
    assert sum(times for times, _ in sets) <= max(1, 4 * k - 5)
    assert len(sets) <= len(network.requests) + 1
    covered = Counter()
    for times, units in sets:
        chosen = [replace(network.requests[i], count=n) for i, n in units.items()]
        alone = replace(network, requests=chosen)
        assert all(small.demand_across(alone, shore) <= u for shore, u in cuts)
        covered.update({i: times * n for i, n in units.items()})
    assert covered == {i: r.count for i, r in enumerate(network.requests) if r.count}


@settings(max_examples=200)
@given(small.forests(st.integers(1, 3), most=25, counts=st.integers(0, 3)))
def test_small_counts(network):
    check(network)


@given(small.forests(small.HUGE.map(lambda u: u + 1), most=15, counts=small.HUGE))
def test_huge_counts(network):
    check(network)


@pytest.mark.parametrize("seed", range(3))
def test_crowded_trees(seed):
    check(generate("tree", 40, 300, capacity=3, seed=seed))


@given(
    small.forests(st.integers(1, 4), most=25, counts=st.one_of(st.integers(0, 9), small.HUGE)),
    st.integers(0, 3),
    st.integers(0, 1),
)
def test_the_ways_meant_for_large_instances(network, steps, few):
    with (
        patch.multiple(layers, _FEW_ENTRIES=0, _FEW_PER_REQUEST=few),
        patch.object(palette, "_SHORT", steps),
    ):
        check(network)


def star(requests, busy_leaves, most_count):
    random = Random(1)
    ends = [random.sample(range(1, busy_leaves + 1), 2) for _ in range(requests)]
    ends[::2] = [random.sample(range(requests), 2) for _ in ends[::2]]
    wanted = [Request(a, b, count=random.randint(1, most_count)) for a, b in ends]
    return Network(range(requests), [(0, leaf, 1) for leaf in range(1, requests)], wanted)


def test_interlocking_bins_are_not_searched_from_end_to_end():
    with patch.object(palette, "_stretch", wraps=palette._stretch) as steps:
        found = partition(star(1200, busy_leaves=3, most_count=1)).partition
    assert steps.call_count < 40 * 1200
    assert sum(times for times, _ in found.sets) < 1.6 * found.k  # three leaves need 1.5·k


@pytest.mark.parametrize("busy_leaves", [3, 999], ids=["spread", "in layers"])
def test_large_counts_do_not_make_the_listing_quadratic(busy_leaves):
    claims = partition(star(1000, busy_leaves, most_count=10**6))
    seal(claims)
    assert sum(len(units) for _, units in claims.partition.sets) < 12 * 1000
    assert len(claims.partition.sets) <= 1001


def test_small_counts_on_one_edge_beside_counts_near_k():
    random = Random(1)
    requests = [Request(0, 1, count=random.randint(1, 10**4)) for _ in range(700)]
    requests += [Request(0, leaf, count=random.randint(1, 3 * 10**6)) for leaf in range(2, 700)]
    claims = partition(Network(range(700), [(0, leaf, 1) for leaf in range(1, 700)], requests))
    seal(claims)
    assert sum(len(units) for _, units in claims.partition.sets) < 20 * len(requests)


def test_layers_that_would_make_too_many_sets_are_not_used():
    """Each of six edges is full, with counts of another power of 2: six layers of k sets."""
    requests = [Request(0, 1 + j, count=2**j) for j in range(6) for _ in range(32 >> j)]
    requests += [Request(0, leaf, count=32) for leaf in range(7, 20)]
    with patch.multiple(layers, _FEW_ENTRIES=0, _FEW_PER_REQUEST=0):
        check(Network(range(20), [(0, leaf, 1) for leaf in range(1, 20)], requests))


def test_three_requests_round_a_star_need_all_4k_minus_5_sets():
    requests = [Request(1, 2), Request(2, 3), Request(3, 1)]
    found = partition(Network(range(4), [(0, v, 1) for v in (1, 2, 3)], requests)).partition
    assert (found.k, sum(times for times, _ in found.sets)) == (2, 3)


@pytest.mark.parametrize("k", [2, 3, 4])
def test_a_hasty_search_for_colours_keeps_to_4k_minus_5(k):
    """Without its short searches, the palette takes unused colours for as long as it has any."""
    requests = [Request(v, v + 1) for v in range(20) for _ in range(k)]
    with patch.object(palette, "_SHORT", 0):
        check(Network(range(21), [(v, v + 1, 1) for v in range(20)], requests))


def test_a_request_between_components_gets_a_cut():
    claims = partition(Network(range(3), [(0, 1, 1)], [Request(1, 2)]))
    seal(claims)
    assert sorted(claims.violated_cut) == [0, 1]


def test_a_cycle_is_refused():
    with pytest.raises(InputError, match="closes a cycle"):
        partition(generate("ring", 3))
