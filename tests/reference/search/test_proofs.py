"""What `--prove` finds, against brute force, and on numbers that floats cannot hold."""

import json
from collections import Counter
from dataclasses import replace
from itertools import combinations
from math import inf
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import outercheck
from support.private import (
    Branch,
    Clock,
    Flow,
    KnapsackCut,
    Leaf,
    Lemma,
    Network,
    Request,
    Settings,
    embed,
    fit,
    generate,
    route_on_circle,
    routing_of,
    seal,
    seal_or_drop_proof,
    undecided,
    violated_arc,
)
from support.private import solve_solve as solve
from support.search_cases import CountingClock, any_networks, from_graph
from support.small import HUGE, across, demand_across, optimum, outerplanar, served_by, shores

FEW = st.integers(0, 2)


def proved(network, clock=None, **options):
    claims = solve(network, clock or Clock(inf), prove=True, **options)
    seal(claims)
    served_by(network, claims.routing.paths)
    assert not claims.proof or claims.proof.value < claims.bound.value
    return claims


def crowded(seed, nodes=8, capacities=(1, 1, 2), counts=(1, 1, 2), weights=(0, 3, 4, 5)):
    """Some of these leave a gap to the linear program, which drawn examples seldom do."""
    random = Random(seed)
    graph = generate("chords", nodes, seed=seed)
    links = [(a, b, random.choice(capacities)) for a, b, _ in graph.links]
    requests = [
        Request(*random.sample(range(nodes), 2), random.choice(weights), random.choice(counts))
        for _ in range(nodes)
    ]
    return Network(range(nodes), links, requests)


@given(outerplanar(FEW, max_nodes=6, counts=FEW, most=6))
def test_the_optimum_is_found_and_proved_on_outerplanar_graphs(network):
    claims = proved(network)
    assert claims.routing.value == claims.least_bound == optimum(network)


@given(any_networks())
def test_so_it_is_on_any_graph(network):
    claims = proved(network)
    assert claims.routing.value == claims.least_bound == optimum(network)


@pytest.mark.parametrize("most_load", [2**36, 0], ids=["floats", "rationals"])
def test_gaps_are_closed_at_the_optimum(most_load):
    networks = [crowded(seed, nodes=6) for seed in (1, 84, 150, 200, 215, 279, 355, 384)]
    found = [proved(network, settings=Settings(most_float_load=most_load)) for network in networks]
    assert [c.routing.value for c in found] == [c.least_bound for c in found]
    assert [c.proof.value for c in found] == [optimum(network) for network in networks]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    "numbers",
    [
        {"capacities": (10**30, 10**30 + 1), "counts": (10**30, 2 * 10**30 + 1)},
        {"capacities": (1, 3, 10**400), "counts": (1, 10**400)},
        {"weights": (10**400, 10**400 + 1, 1)},
        {"capacities": (10**6, 10**6 + 1), "counts": (1, 10**6 + 1, 10**7)},
    ],
    ids=["amounts", "mixed", "weights", "millions"],
)
def test_numbers_of_any_size_get_their_optimum_proved(seed, numbers):
    claims = proved(crowded(seed, **numbers))
    assert claims.routing.value == claims.least_bound


def test_anf_is_settled_on_any_graph_by_branching_on_requests_alone():
    branchings = 0
    for seed in range(12):
        random = Random(seed)
        requests = [(*random.sample(range(10), 2), random.randint(5, 9)) for _ in range(12)]
        network = from_graph(nx.petersen_graph(), requests)
        claims = proved(network, problem="anf")
        assert claims.routing.value == claims.least_bound >= proved(network).routing.value
        if claims.proof:
            assert (claims.proof.problem, claims.proof.cuts) == ("anf", [])
            branchings += sum(isinstance(step, Branch) for step in claims.proof.steps)
    assert branchings


def test_the_same_seed_gives_the_same_proof():
    network = generate("fan", 60, 120, capacity=1, seed=4)
    first, second = (seal(proved(network)) for _ in range(2))
    assert first == second
    assert "proof" in outercheck.check(first, require=["optimal"]).claims


def test_a_stop_at_any_moment_leaves_a_true_bound():
    network = generate("fan", 40, 80, capacity=1, seed=19)
    counting = CountingClock()
    whole = proved(network, counting)
    stops = [
        proved(network, CountingClock(n)) for n in range(0, counting.asked, counting.asked // 8)
    ]
    assert all(c.routing.value <= whole.least_bound <= c.least_bound for c in stops)
    assert any(c.proof and c.routing.value < c.least_bound for c in stops)


def test_a_threshold_ends_the_search_once_it_is_decided():
    network = generate("chords", 60, 120, capacity=1, seed=2)
    whole = proved(network)
    best, loose = whole.least_bound, whole.bound.value
    assert best < loose
    assert proved(network, thresholds=[best]).least_bound == best
    assert proved(network, thresholds=[best - 1]).routing.value == best
    assert proved(network, thresholds=[2 * loose]).proof is None
    assert best // 2 < proved(network, thresholds=[best // 2]).routing.value < best


def test_a_given_routing_is_kept_even_with_no_time_and_a_detour():
    network = from_graph(nx.path_graph(3), [(0, 2, 5), (0, 1, 4), (1, 2, 4)], capacity=3)
    network = replace(network, requests=[replace(r, count=3) for r in network.requests])
    start = routing_of(network.requests, [Flow(1, [0, 1, 0, 1], 1), Flow(2, [2, 1], 3)])
    assert proved(network, CountingClock(0), start=start).routing.value == start.value == 16


@given(outerplanar(HUGE, counts=HUGE))
def test_okamura_and_seymour_route_whatever_is_even_and_meets_the_cut_condition(network):
    # Make the instance even and feasible, but no more: it is filled with exactly these paths.
    graph, capacity, requests = nx.Graph(list(network.capacity)), Counter(), []
    random = Random(len(network.links))
    for r in network.requests:
        if r.source in graph and r.target in graph and nx.has_path(graph, r.source, r.target):
            requests.append(r)
            paths = list(nx.all_simple_edge_paths(graph, r.source, r.target))
            for units in r.count // 3, r.count - r.count // 3:
                capacity.update({tuple(sorted(e)): units for e in random.choice(paths)})
    tight = Network(network.ids, [(a, b, u) for (a, b), u in capacity.items()], requests)
    order = embed(network.size, network.capacity).order
    paths = route_on_circle(order, tight.capacity, requests, lambda: False)
    assert served_by(tight, paths) == [r.count for r in requests]


@given(outerplanar(HUGE, counts=HUGE))
def test_the_arcs_decide_the_cut_condition(network):
    def violated(shore):
        return demand_across(network, shore) > across(network.capacity, shore)

    arc = violated_arc(network, embed(network.size, network.capacity).order, lambda: False)
    assert violated(set(arc)) if arc else not any(map(violated, shores(network.size)))


@given(st.one_of(outerplanar(FEW, max_nodes=6, counts=FEW, most=4), any_networks()))
def test_fit_agrees_with_brute_force(network):
    claims = fit(network, Clock(inf))
    units = replace(network, requests=[replace(r, weight=1) for r in network.requests])
    fits = optimum(units) == sum(r.count for r in network.requests)
    assert not undecided(claims)
    assert outercheck.check(seal(claims), require=["all-routed" if fits else "not-routable"])


@pytest.mark.parametrize("size", [1, 10**40 + 1])
@pytest.mark.parametrize("weight", [0, 7])
def test_crossing_requests_that_meet_the_cut_condition_are_proved_not_to_fit(size, weight):
    requests = [(0, 2, weight, size), (1, 3, 9, size)]
    claims = fit(from_graph(nx.cycle_graph(4), requests, size), Clock(inf))
    assert outercheck.check(seal(claims), require=["proof", "not-routable"])
    assert claims.proof.value == (weight + 9) * size - weight


def test_lengths_alone_refute_k23_where_no_cut_does():
    network = from_graph(nx.complete_bipartite_graph(2, 3), [(0, 1), (2, 3), (3, 4), (4, 2)])
    claims = fit(network, Clock(inf))
    assert outercheck.check(seal(claims), require=["not-routable"])
    assert (claims.proof.cuts, len(claims.proof.steps)) == ([], 1)


def test_a_proof_past_the_checker_s_limits_is_left_out():
    whole, clock = proved(from_graph(nx.cycle_graph(4), [(0, 2), (1, 3)])), Clock(inf)
    cuts = [Lemma({0: 1}, 1, [Leaf(1, {}, {})]), KnapsackCut({0: 10**9}, 10**9, 0)]
    huge = replace(whole.proof, cuts=cuts)
    claims, text = seal_or_drop_proof(replace(whole, proof=huge), clock)
    assert (claims.proof, clock.stopped) == (None, "size-limit")
    assert outercheck.check(text, max_ratio=2)


def test_a_tree_that_may_grow_no_further_keeps_its_bound_and_says_so():
    network, clock = generate("fan", 40, 80, capacity=1, seed=19), Clock(inf)
    claims = proved(network, clock, settings=Settings(most_branchings=1))
    assert len(claims.proof.steps) <= 3 and clock.stopped == "size-limit"
    assert claims.routing.value < claims.least_bound


def stars(count, random):
    """A path of hubs, each with three leaves and a request between each two of them."""
    graph, requests = nx.path_graph(count), []
    for hub in range(count):
        leaves = range(len(graph), len(graph) + 3)
        graph.add_edges_from((hub, leaf) for leaf in leaves)
        requests += [(a, b, random.randint(90, 99)) for a, b in combinations(leaves, 2)]
    return from_graph(graph, requests)


def test_on_a_tree_anf_needs_no_more_branching_than_edp():
    network = stars(25, Random(1))
    whole, split = proved(network), proved(network, problem="anf")
    assert split.routing.value == split.least_bound == whole.routing.value
    assert split.proof.branchings == whole.proof.branchings == 0


@pytest.mark.parametrize("problem", ["edp", "anf"])
def test_independent_parts_do_not_multiply_their_branchings(problem):
    one, copies = generate("fan", 40, 80, capacity=1, seed=19), 3
    # A part is numbered anew, and the order of its requests changes its tree several times over.
    orders = (Random(seed).sample(one.requests, len(one.requests)) for seed in range(4))
    alone = [proved(replace(one, requests=order), problem=problem) for order in orders]
    shifts = range(0, 39 * copies, 39)  # they share a node
    links = [(a + shift, b + shift, u) for shift in shifts for a, b, u in one.links]
    requests = [
        replace(r, source=r.source + shift, target=r.target + shift)
        for shift in shifts
        for r in one.requests
    ]
    claims = proved(
        Network(range(39 * copies + 1), links, requests),
        problem=problem,
        settings=Settings(branchings_before_parts=2),
    )
    assert claims.routing.value == claims.least_bound == copies * alone[0].routing.value
    assert 0 < claims.proof.branchings <= 2 * copies * max(c.proof.branchings for c in alone)


@pytest.mark.parametrize(
    ("family", "size", "span", "capacity", "seed"),
    [
        ("blocks", 200, 8, 2, 79),
        ("fan", 200, 15, 3, 139),
        ("chords", 400, 8, 10, 242),
        ("chords", 400, 8, 3, 4),  # a cluster does as well with its border held
    ],
)
def test_a_lemma_for_each_cluster_proves_what_branching_does(family, size, span, capacity, seed):
    network = generate(family, size, 2 * size, capacity=capacity, span=span, seed=seed)
    claims = proved(network, settings=Settings(variables_for_clusters=0))
    assert claims.routing.value == claims.least_bound == proved(network).routing.value
    assert any(isinstance(cut, Lemma) for cut in claims.proof.cuts)
    assert all(isinstance(step, Leaf) for step in claims.proof.steps)


def test_weights_that_differ_in_a_late_digit_are_told_apart_off_outerplanar_graphs():
    big = 10**25
    requests = [(3, 5, big + 2), (2, 5, big + 3, 2), (0, 1, big + 1), (2, 4, big + 3)]
    claims = proved(from_graph(nx.complete_bipartite_graph(2, 4), requests))
    assert claims.routing.value == claims.least_bound


def test_real_proofs_do_not_survive_a_lower_value_or_a_lost_part():
    document = json.loads(seal(proved(generate("fan", 40, 80, capacity=1, seed=19))))
    proof, steps = document["proof"], document["proof"]["steps"]
    changes = [{"value": proof["value"] - 1}, {"problem": "anf"}, {"cuts": proof["cuts"][1:]}]
    changes += [{"steps": steps[:i] + steps[i + 1 :]} for i in range(len(steps))]
    for change in changes:
        verdict = outercheck.check(json.dumps(document | {"proof": proof | change}))
        assert verdict.verdict == "rejected", change.keys()
