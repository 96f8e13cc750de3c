"""The search for the fewest rounds. `fewest` has each certificate checked."""

from dataclasses import replace
from itertools import combinations
from math import inf
from random import Random

import networkx as nx
import pytest

from outerpaths import InputError
from support.checker_least import Least
from support.private import (
    UNRESTRICTED,
    Clock,
    Displacement,
    Entry,
    Flow,
    Network,
    Request,
    Restrictions,
    Settings,
    Timetable,
    first_timetables,
    full_routing_of,
    instance_document,
    machine_code,
    model_of,
    seal,
    tasks_minimize_module,
    timetable,
    tuning,
)
from support.search_cases import CountingClock, each_combination, from_graph, tangled


def fewest(network, clock=None, prove=True, **options):
    claims = tasks_minimize_module.minimize(
        network, clock or Clock(inf), "rounds", prove=prove, **options
    )
    seal(claims)
    return claims


def value_and_bound(network, clock=None, **options):
    claims = fewest(network, clock, **options)
    return claims.full_routing.value, claims.lower_bound.value


def scattered(graph, requests, capacity=1, most=1):
    random, graph = Random(requests), nx.convert_node_labels_to_integers(graph).to_directed()
    ends = [random.sample(range(len(graph)), 2) for _ in range(requests)]
    return from_graph(graph, [(a, b, 1, random.randint(1, most)) for a, b in ends], capacity)


DIRECTED = Restrictions(directed=True)
MESH = scattered(nx.grid_2d_graph(3, 4), 45)
# Any two of the three requests share an edge, although no edge carries more than two.
CLAW = from_graph(nx.star_graph(3), [(1, 2), (2, 3), (3, 1)])


@each_combination
def test_value_and_bound_are_those_of_brute_force(monkeypatch, rules):
    monkeypatch.setattr(machine_code, "memory_cap", None)  # nothing this small asks for numba
    seen = set()
    for seed in range(40):
        network = tangled(seed, 4, 3)
        if sum(request.count for request in network.requests) > 4:
            continue
        network = replace(
            network, links=[(a, b, min(u, 1 + seed % 2)) for a, b, u in network.links]
        )
        optimum, _ = Least(instance_document(network), "rounds", "edp", rules.names).optimum()
        seen.add(optimum)
        if optimum == inf:
            assert fewest(network, restrictions=rules).not_routable
        else:
            assert value_and_bound(network, restrictions=rules) == (optimum, optimum), seed
    assert seen >= {1, 2, inf}


@each_combination
def test_displacement_proposes_only_what_fits(rules):
    network = scattered(nx.wheel_graph(7), 20, capacity=2, most=2)
    network = replace(network, requests=[*network.requests, Request(2, 2)])
    model = model_of(network, "edp", rules, None)
    first = next(first_timetables(model, Settings(), lambda: False))
    apart = [entry._replace(round=number) for number, entry in enumerate(first.entries)]
    search = Displacement(model, apart, Settings(work_before_compiling=inf), lambda: False)
    while search.rounds > first.rounds and search.moves < 1000:
        search.advance()
    assert search.rounds == first.rounds < len(apart)
    assert Timetable(model, search.best()).entries == search.best()


def test_the_cover_proves_more_than_congestion(monkeypatch):
    assert value_and_bound(CLAW) == (3, 3)
    monkeypatch.setattr(tuning, "MOST_COVERED", 0)
    assert value_and_bound(CLAW, prove=False) == (3, 2)


def test_a_gap_that_cannot_be_closed_ends_the_search(monkeypatch):
    monkeypatch.setattr(tuning, "MOST_COVERED", 0)
    monkeypatch.setattr(tuning, "PROVING_PATIENCE", 10)
    clock = Clock(inf)
    assert value_and_bound(CLAW, clock) == (3, 2)
    assert clock.stopped == "size-limit"


def test_a_line_needs_as_many_rounds_as_its_fullest_edge():
    network = scattered(nx.path_graph(20), 100)
    spans = [sorted((request.source, request.target)) for request in network.requests]
    load = max(sum(a <= v < b for a, b in spans) for v in range(20))
    assert value_and_bound(network) == (-(-load // 2),) * 2  # each edge is listed twice


@pytest.mark.parametrize("leaves", [4, 5])
def test_all_pairs_of_a_star_are_a_round_robin(leaves):
    network = from_graph(nx.star_graph(leaves), combinations(range(1, leaves + 1), 2))
    assert value_and_bound(network) == ((3, 3) if leaves == 4 else (5, 5))


@pytest.mark.parametrize("unit", [1, 10**8, 10**400])
def test_one_request_fills_a_maximum_flow_in_each_round(unit):
    network = from_graph(nx.petersen_graph(), [(0, 7, 1, 30 * unit)], unit)
    claims = fewest(network)
    assert claims.full_routing.value == claims.lower_bound.value == 10
    assert len(claims.full_routing.paths) < 200


def test_large_amounts_move_in_pieces(monkeypatch):
    monkeypatch.setattr(tuning, "MOST_COVERED", 0)
    network = from_graph(nx.cycle_graph(4), [(0, 2, 1, 7 * 10**9)], 10**9)
    assert value_and_bound(network) == (4, 4)


def test_floats_do_not_decide_whether_a_size_fits():
    size = 2**80
    network = Network(range(3), [(0, 1, size - 1), (0, 2, size), (2, 1, size)])
    network = replace(network, requests=[Request(0, 1, 1, size)] * 2)
    assert value_and_bound(network, restrictions=Restrictions(unsplittable=True)) == (2, 2)


def test_too_many_rounds_are_refused(monkeypatch):
    monkeypatch.setattr(timetable, "MOST_ROUNDS", 1000)
    assert value_and_bound(from_graph(nx.path_graph(2), [(0, 1, 1, 1000)])) == (1000, 1000)
    with pytest.raises(InputError, match="more than 1,000 rounds"):
        fewest(from_graph(nx.path_graph(2), [(0, 1, 1, 10**9)]))


def test_a_timetable_moves_what_does_not_fit_to_later_rounds():
    network = from_graph(nx.path_graph(3), [(0, 1, 1, 3), (1, 2), (0, 2)], 2)
    model = model_of(network, "edp", Restrictions(node_disjoint=True), None)
    left, right, through = (0, (0,)), (1, (1,)), (2, (0, 1))
    found = Timetable(model, [Entry(left, 3), Entry(through, 1), Entry(right, 1, 1)])
    assert found.entries == [(left, 2, 0), (left, 1, 1), (through, 1, 2), (right, 1, 1)]


def test_a_limit_of_zero_leaves_first_fit_and_thresholds_end_the_search():
    first, bound = value_and_bound(MESH, Clock(0), restrictions=DIRECTED)
    best, proved = value_and_bound(MESH, restrictions=DIRECTED)
    assert bound == 1 < proved == best < first
    assert value_and_bound(MESH, restrictions=DIRECTED, thresholds=[first]) == (first, 1)
    assert value_and_bound(MESH, restrictions=DIRECTED, thresholds=[best - 1])[1] == best


def test_the_answer_is_no_worse_than_the_start():
    best = fewest(MESH, restrictions=DIRECTED).full_routing
    start = replace(best, rounds=[-7 * number for number in best.rounds])
    stopped_at_once = fewest(MESH, Clock(0), restrictions=DIRECTED, start=start)
    assert stopped_at_once.full_routing.value == best.value
    assert (
        value_and_bound(MESH, restrictions=DIRECTED, start=start, thresholds=[99])[0] == best.value
    )


def test_a_start_may_run_backwards():
    network = from_graph(nx.cycle_graph(3), [(0, 1, 1, 2)])
    paths = [Flow(0, [1, 0], 1), Flow(0, [0, 2, 1], 1)]
    start = full_routing_of(network, UNRESTRICTED, "rounds", "edp", paths, [5, 5])
    assert value_and_bound(network, start=start) == (1, 1)


def test_an_interruption_at_any_time_leaves_true_claims():
    network = replace(CLAW, requests=[*CLAW.requests, Request(1, 0, 1, 2)])
    whole = CountingClock()
    assert value_and_bound(network, whole) == (4, 4)
    for questions in range(6, whole.asked, 1 + whole.asked // 25):
        claims = fewest(network, CountingClock(questions))
        assert claims.lower_bound.value <= 4
        assert not claims.full_routing or claims.full_routing.value >= 4


def test_progress_never_goes_back():
    heard = []
    best = value_and_bound(
        MESH, Clock(inf, lambda *pair: heard.append(pair)), restrictions=DIRECTED
    )
    values, bounds = map(list, zip(*heard, strict=True))
    assert values == sorted(values, reverse=True) and bounds == sorted(bounds)
    assert heard[0] != heard[-1] == best


@pytest.mark.parametrize("rules", [DIRECTED, Restrictions(node_disjoint=True)])
def test_machine_code_gives_the_interpreter_s_bytes(monkeypatch, rules):
    monkeypatch.setattr(tuning, "PATIENT_MOVES", 3)
    options = {"restrictions": rules, "prove": False, "settings": Settings(work_before_compiling=0)}
    by_machine_code = seal(fewest(MESH, **options))
    monkeypatch.setattr(machine_code, "memory_cap", lambda: 2**28)
    assert seal(fewest(MESH, **options)) == by_machine_code
    assert seal(fewest(MESH, seed=1, **options)) != by_machine_code
