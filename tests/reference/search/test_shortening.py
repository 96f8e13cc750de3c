"""Shorter paths for the same amounts, against brute force."""

import json
from collections import Counter
from dataclasses import asdict, replace
from fractions import Fraction
from itertools import combinations_with_replacement, pairwise, product
from math import inf
from random import Random

import networkx as nx
import pytest

import outercheck
import outerpaths
from support.private import (
    Claims,
    Clock,
    Flow,
    Request,
    main,
    routing_of,
    seal,
    shorten,
    shorten_all,
)
from support.private import solve_solve as solve
from support.search_cases import CountingClock, each_combination, from_graph, tangled


def served(claims):
    amounts = Counter()
    for request, _, amount in claims.routing.paths:
        amounts[request] += amount
    return amounts


def length_of(claims, flows):
    network, key, shortest = claims.network, claims.restrictions.key, {}
    for (a, b, u), x in zip(network.links, network.lengths or [1] * 99, strict=False):
        shortest[key(a, b)] = min(x if u else inf, shortest.get(key(a, b), inf))
    return sum(x * shortest[key(*step)] for _, nodes, x in flows for step in pairwise(nodes))


def fits(claims, flows):
    rules, load = claims.restrictions, Counter()
    for _, nodes, amount in flows:
        load.update({rules.key(*step): amount for step in pairwise(nodes)})
    inner = Counter(
        v for _, nodes, x in flows for v in [*nodes[1:-1]] * (1 if rules.unsplittable else x)
    )
    ends = {v for _, nodes, _ in flows for v in (nodes[0], nodes[-1])}
    meet = max(inner.values(), default=0) > 1 or ends & inner.keys()
    return load <= Counter(rules.capacity(claims.network)) and not (rules.node_disjoint and meet)


def ways_to_serve(claims, i, amount):
    rules, request = claims.restrictions, claims.network.requests[i]
    graph = nx.empty_graph(claims.network.size, nx.DiGraph if rules.directed else nx.Graph)
    graph.add_edges_from(rules.capacity(claims.network))
    paths = [*nx.all_simple_paths(graph, request.source, request.target)]
    size = amount if rules.unsplittable else 1
    chosen = combinations_with_replacement(paths, amount // size)
    return [[Flow(i, nodes, size) for nodes in choice] for choice in chosen]


def with_lengths(seed):
    network, random = tangled(seed, nodes=5, requests=3), Random(seed)
    network = replace(network, links=[*network.links, *((v, (v + 1) % 5, 2) for v in range(5))])
    lengths = [random.choice([0, 1, 2, 7, Fraction(5, 2)]) for _ in network.links]
    return replace(network, lengths=lengths)


@each_combination
def test_under_lengths_the_plan_is_the_shortest_for_its_amounts(rules):
    gains = 0
    for seed in range(20):
        found = solve(with_lengths(seed), Clock(inf), restrictions=rules, prove=True)
        claims = shorten(found, Clock(inf))
        assert outercheck.check(seal(claims), require="optimal", **asdict(rules)).accepted
        assert served(claims) == served(found)
        choices = product(*(ways_to_serve(claims, *pair) for pair in served(claims).items()))
        plans = ([flow for flows in choice for flow in flows] for choice in choices)
        least = min(length_of(claims, plan) for plan in plans if fits(claims, plan))
        assert length_of(claims, claims.routing.paths) == least
        gains += least < length_of(found, found.routing.paths)
    assert gains


def round_the_ring(requests=((0, 1, 1, 3),), amount=3, problem="edp"):
    network = from_graph(nx.cycle_graph(6), requests, capacity=3)
    paths = [Flow(0, [0, 5, 4, 3, 2, 1], amount), Flow(0, [0, 1], 3 - amount)][: 1 + (amount < 3)]
    return Claims(network, routing=routing_of(network.requests, paths, problem))


@pytest.mark.parametrize(("amount", "problem"), [(3, "edp"), (Fraction(1, 3), "anf")])
def test_by_hops_a_detour_goes_as_far_as_there_is_room(amount, problem):
    claims = shorten_all(round_the_ring(amount=amount, problem=problem), "faces")
    assert claims.routing.paths == [Flow(0, [0, 1], 3)] and claims.routing.problem == problem


def test_a_path_moves_once_another_has_made_room():
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (0, 3), (3, 4), (4, 5), (5, 6), (6, 7), (7, 1)])
    network = from_graph(graph, [(1, 3), (0, 3)])
    paths = [Flow(0, [1, 7, 6, 5, 4, 3], 1), Flow(1, [0, 1, 2, 3], 1)]
    claims = shorten_all(Claims(network, routing=routing_of(network.requests, paths)), "faces")
    assert [flow.nodes for flow in claims.routing.paths] == [[1, 2, 3], [0, 3]]


def test_an_interrupt_leaves_the_paths_and_is_reported():
    claims, clock = round_the_ring(), CountingClock(0)
    clock.work = 1
    clock.interrupt()
    assert shorten(claims, clock) == claims and clock.stopped == "interrupt"


def test_huge_amounts_and_lengths_are_no_trouble():
    network = from_graph(nx.cycle_graph(4), [], capacity=10**400)
    lengths = [10**500 if (a, b) == (0, 1) else 1 for a, b, _ in network.links]
    network = replace(network, requests=[Request(0, 1, 1, 10**400 + 1)], lengths=lengths)
    claims = shorten(solve(network, Clock(inf)), Clock(inf))
    assert {len(nodes): x for _, nodes, x in claims.routing.paths} == {2: 1, 4: 10**400}


def test_the_command_and_python_prefer_short_paths_by_the_named_length(tmp_path):
    graph = nx.Graph(
        [
            (0, 1, {"km": 900, "capacity": 1}),
            (0, 2, {"km": 30, "capacity": 1}),
            (2, 1, {"km": 40, "capacity": 1}),
        ]
    )
    assert [path.nodes for path in outerpaths.solve(graph, [(0, 1)]).paths] == [(0, 1)]
    assert [path.nodes for path in outerpaths.solve(graph, [(0, 1)], length="km").paths] == [
        (0, 2, 1)
    ]
    edges = [{"source": a, "target": b, **km} for a, b, km in graph.edges(data=True)]
    file, plan = tmp_path / "net.json", tmp_path / "plan.json"
    file.write_text(json.dumps({"edges": edges, "requests": [{"source": 0, "target": 1}]}))
    assert main(["solve", str(file), "--length", "km", "-o", str(plan)]) == 0
    assert [path["nodes"] for path in json.loads(plan.read_text())["routing"]["paths"]] == [
        [0, 2, 1]
    ]


def test_past_the_limit_single_paths_are_still_shortened():
    claims, clock = round_the_ring(), Clock(0)
    claims = replace(claims, network=replace(claims.network, lengths=[2] * 6))

    assert shorten(claims, clock).routing.paths == [Flow(0, [0, 1], 3)]


def test_route_shortens_its_paths():
    graph = nx.Graph([*nx.cycle_graph(8).edges, (0, 2), (0, 3), (3, 6), (3, 5)])
    nx.set_edge_attributes(graph, 9, "capacity")
    for source, target in [(0, 6), (6, 0), (3, 7)]:
        (path,) = outerpaths.route(graph, [(source, target)]).paths
        assert len(path.nodes) == 3


def test_the_paper_s_method_keeps_its_paths():
    assert shorten_all(round_the_ring(), "paper") == round_the_ring()
