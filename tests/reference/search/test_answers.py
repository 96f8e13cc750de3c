"""The answers of plain `solve`, against brute force and the arc-flow MILP."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.peers import greedy, milp
from support.private import Clock, Network, Request, Settings, gap, generate, seal
from support.private import solve_solve as solve
from support.search_cases import FEW, any_networks, from_graph, solved
from support.small import HUGE, graph_of, is_outerplanar, optimum, outerplanar

CROSSING = from_graph(nx.cycle_graph(4), [(0, 2), (1, 3)])


def by_milp(network, problem):
    return milp(network.integer_capacity, network.requests, 60, problem).value


def crowded(seed):
    """A ring with a few chords, where whole and split units often earn differently."""
    random = Random(seed)
    pairs = [*nx.cycle_graph(8).edges, *(random.sample(range(8), 2) for _ in range(seed % 3))]
    requests = [
        Request(a, (a + random.randint(3, 4)) % 8, random.randint(6, 9), random.choice([1, 1, 2]))
        for a in random.sample(range(8), 5)
    ]
    return Network(range(8), [(a, b, random.choice([1, 1, 2])) for a, b in pairs], requests)


@given(outerplanar(FEW, max_nodes=6, counts=FEW, most=6))
def test_small_outerplanar_instances_get_their_optimum(network):
    claims = solved(network)
    assert claims.routing.value == optimum(network)
    assert claims.order is not None and claims.tree is None and claims.obstruction is None


@given(any_networks())
def test_other_graphs_get_their_optimum_and_an_obstruction(network):
    claims = solved(network)
    assert claims.routing.value == optimum(network)
    assert (claims.obstruction is None) == is_outerplanar(graph_of(network))


@settings(max_examples=60)
@given(outerplanar(HUGE, weights=HUGE, counts=HUGE), st.sampled_from(["edp", "anf"]))
def test_best_is_never_worse_than_the_paper(network, problem):
    best, paper = solved(network, problem=problem), solved(network, method="paper")
    assert paper.routing.value <= best.routing.value <= best.bound.value <= paper.bound.value


def test_crossing_requests_earn_more_when_split():
    whole, split = solved(CROSSING), solved(CROSSING, problem="anf")
    assert (whole.routing.value, whole.bound.value) == (1, 2)
    assert (split.routing.value, split.bound.value) == (2, 2)
    assert {flow.amount for flow in split.routing.paths} == {Fraction(1, 2)}


def test_a_request_that_must_be_served_can_still_be_split():
    network = from_graph(nx.cycle_graph(4), [(0, 2, 3, 2), (1, 3, 8)])
    assert solved(network, problem="anf").routing.value == 11


def test_where_the_bound_leaves_a_gap_both_problems_agree_with_the_milp():
    gains = 0
    for network in map(crowded, range(100)):
        whole = solved(network)
        if whole.routing.value < whole.bound.value:
            split = solved(network, problem="anf")
            assert whole.routing.value == by_milp(network, "edp")
            assert split.routing.value == by_milp(network, "anf")
            gains += split.routing.value > whole.routing.value
    assert gains >= 5


@pytest.fixture(scope="module")
def medium():
    network = generate("chords", 60, 120, seed=1)
    return network, solved(network)


def scaled(network, capacity=1, weight=lambda w: w, count=1):
    return replace(
        network,
        links=[(a, b, u * capacity) for a, b, u in network.links],
        requests=[replace(r, weight=weight(r.weight), count=count) for r in network.requests],
    )


@pytest.mark.parametrize(
    "options",
    [
        {"capacity": 10**30, "count": 10**30},
        {"capacity": 10**400, "count": 3 * 10**400},
        {"weight": lambda w: 10**25 + w},
        {"weight": lambda w: w * 10 ** (w % 3 * 200)},
        {"weight": lambda w: Fraction(w, w % 13 + 97)},
        {"capacity": 10**30, "count": 10**30, "weight": lambda w: 10**25 + w},
        {"count": 10**30},
    ],
)
def test_numbers_beyond_floats_are_still_proved_optimal(options):
    # Capacities and counts are even, so the LP's optimum on a ring can be routed whole.
    network = scaled(generate("ring", 12, 20, seed=2), **options)
    network = scaled(network, capacity=2, count=2 * options.get("count", 1))
    claims = solved(network)
    assert claims.routing.value == claims.bound.value


def test_the_25th_digit_decides():
    big = 10**25
    requests = [(0, 2, 2 * big + 2), (0, 1, big + 1), (1, 2, big + 2)]
    claims = solved(from_graph(nx.path_graph(3), requests))
    assert [flow.request for flow in claims.routing.paths] == [1, 2]
    assert claims.bound.value == 2 * big + 3


def test_a_huge_count_does_not_hide_small_requests():
    requests = [Request(0, 2, 3, 10**40), Request(0, 1, 4, 5), Request(1, 2, 2, 10**20)]
    claims = solved(Network(range(3), [(0, 1, 10**30), (1, 2, 10**30)], requests))
    assert claims.routing.value == claims.bound.value == 3 * 10**30 + 5 * 3


@pytest.mark.parametrize("unlimited", [10**9, 10**400])
def test_edges_that_never_fill_do_not_spoil_the_bound(unlimited):
    network = generate("chords", 60, 120, seed=1)
    links = [(a, b, unlimited if u > 8 else u) for a, b, u in network.links]
    claims = solved(replace(network, links=links), settings=Settings(few_variables=0, patience=-1))
    assert gap(claims.routing.value, claims.bound.value) < Fraction(1, 20)


def test_split_units_close_most_of_the_gap():
    network = generate("chords", 100, 200, capacity=1, span=10, seed=3)
    whole, split = solved(network), solved(network, problem="anf")
    assert 2 * split.routing.value > whole.routing.value + whole.bound.value


def test_a_medium_instance_is_nearly_closed_with_plain_lengths(medium):
    network, claims = medium
    assert gap(claims.routing.value, claims.bound.value) <= Fraction(1, 200)
    assert claims.routing.value > greedy(network.integer_capacity, network.requests)
    assert all(720720 % length.denominator == 0 for length in claims.bound.lengths.values())


@pytest.mark.parametrize("prove", [False, True])
def test_the_seed_alone_decides_the_bytes(prove):
    network = generate("fan", 30, 60, capacity=3, seed=4)
    first, again, other = (seal(solved(network, seed=seed, prove=prove)) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    "settings", [Settings(most_triangles=0), Settings(few_variables=0), Settings(head_start=0)]
)
def test_the_methods_for_large_graphs_do_as_well(medium, settings):
    network, usual = medium
    claims = solved(network, settings=settings)
    assert (claims.routing.value, claims.bound.value) == (usual.routing.value, usual.bound.value)


def test_nothing_heavy_loads_when_every_request_fits():
    script = (
        f"import sys; from {Clock.__module__} import Clock; "
        f"from {generate.__module__} import generate; "
        f"from {solve.__module__} import solve; "
        "claims = solve(generate('ring', 9, 2), Clock(60)); "
        "print(claims.routing.value == claims.bound.value, {'numpy', 'highspy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "True set()\n"


def test_with_no_time_the_sharp_method_keeps_the_guarantee():
    # Greedy takes the one long request, which shuts out all the short ones.
    requests = [(0, 60, 11), *((v, v + 1, 10) for v in range(60))]
    claims = solved(from_graph(nx.path_graph(61), requests), Clock(0))
    assert claims.bound.value <= 22 * claims.routing.value


def test_a_search_without_a_proof_ends_when_its_patience_does():
    clock, network = Clock(60), generate("fan", 40, 80, capacity=1, seed=19)
    hasty = solved(network, clock, settings=Settings(patience=0, branchings_before_parts=-1))
    assert hasty.routing.value < solved(network).routing.value and clock.stopped is None
