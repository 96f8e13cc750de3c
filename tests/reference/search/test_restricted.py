"""Directed, node-disjoint and unsplittable paths: the search against brute force."""

import json
from collections import Counter
from dataclasses import asdict, replace
from itertools import pairwise
from math import inf

import networkx as nx
import pytest

import outercheck
import outerpaths
from support.private import (
    Clock,
    Fork,
    KnapsackCut,
    Request,
    Restrictions,
    Settings,
    dumps,
    fit,
    instance_document,
    main,
    model_of,
    seal,
    within_own_room,
)
from support.private import solve_solve as solve
from support.search_cases import EVERY, GRID, each_combination, from_graph, tangled


def optimum(network, rules):
    """Try every way to give each wanted path a simple path of the graph, or none."""
    capacity, graph = rules.capacity(network), nx.empty_graph(network.size, nx.DiGraph)
    graph.add_edges_from([*capacity, *([] if rules.directed else [(b, a) for a, b in capacity])])
    wanted = []
    for r in network.requests:
        size = max(1, r.count) if rules.unsplittable else 1
        paths = [*nx.all_simple_paths(graph, r.source, r.target)]
        wanted += [(r.weight * size, size, paths)] * (r.count // size)

    def best(rest, load, chosen):
        if not rest:
            return 0
        (profit, size, paths), most = rest[0], best(rest[1:], load, chosen)
        for path in paths:
            after = load + Counter({rules.key(a, b): size for a, b in pairwise(path)})
            meets = any(set(p[1:-1]) & set(path) or set(path[1:-1]) & set(p) for p in chosen)
            if after <= Counter(capacity) and not (rules.node_disjoint and meets):
                most = max(most, profit + best(rest[1:], after, [*chosen, path]))
        return most

    return best(wanted, Counter(), [])


def proved(network, rules, **options):
    claims = solve(network, Clock(inf), restrictions=rules, prove=True, **options)
    assert outercheck.check(seal(claims), require="optimal", **asdict(rules))
    return claims


@each_combination
def test_the_proved_optimum_is_that_of_brute_force(rules):
    for seed in range(25):
        network = tangled(seed, nodes=5, requests=4)
        assert proved(network, rules).routing.value == optimum(network, rules)


@each_combination
def test_ten_nodes_and_twelve_requests_are_proved_in_floats_and_in_rationals(rules):
    for seed in range(6):
        network, problem = tangled(seed, nodes=10, requests=12), ["edp", "anf"][seed % 2]
        exactly = Settings(most_float_load=0, branchings_before_parts=1)
        values = {
            proved(network, rules, problem=problem, settings=settings).routing.value
            for settings in (None, exactly)
        }
        assert len(values) == 1


@each_combination
def test_huge_counts_are_proved(rules):
    for seed in range(3):
        assert proved(tangled(seed, nodes=6, requests=6, scale=10**30 + 1), rules).routing


@each_combination
def test_route_agrees_with_brute_force(rules):
    answers = set()
    for seed in range(30):
        network = tangled(seed, nodes=5, requests=3)
        units = replace(network, requests=[replace(r, weight=1) for r in network.requests])
        fits = optimum(units, rules) == sum(r.count for r in network.requests)
        text = seal(fit(network, Clock(inf), restrictions=rules))
        assert outercheck.check(
            text, require="all-routed" if fits else "not-routable", **asdict(rules)
        )
        answers.add(fits)
    assert answers == {True, False}


def test_knapsack_cuts_close_what_fractions_of_a_request_leave_open():
    network = from_graph(nx.path_graph(2), [(0, 1, 1, n) for n in (6, 6, 7, 7, 8)], capacity=11)
    claims = proved(network, Restrictions(unsplittable=True))
    assert (claims.routing.value, claims.proof.branchings) == (8, 0)
    assert any(isinstance(cut, KnapsackCut) for cut in claims.proof.cuts)


def test_crossing_node_disjoint_paths_in_a_grid_take_forks():
    network = replace(GRID, requests=[Request(2, 22), Request(10, 14)])
    claims = proved(network, Restrictions(node_disjoint=True))
    assert claims.routing.value == 1 and any(isinstance(s, Fork) for s in claims.proof.steps)


def test_several_paths_of_one_request_are_settled_edge_by_edge():
    network = replace(GRID, requests=[Request(2, 22, 1, 2), Request(10, 14, 3, 2)])
    assert proved(network, Restrictions(node_disjoint=True)).routing.value == 6


def test_a_flow_within_a_demand_s_own_room_is_whole():
    model = model_of(from_graph(nx.cycle_graph(4), [(0, 2, 1, 9)], 9), "edp", EVERY[0], None)
    room = {
        model.edges.index(key): u for key, u in {(0, 1): 2, (1, 2): 3, (0, 3): 4, (2, 3): 1}.items()
    }
    paths = {tuple(model.nodes_of(route)): x for route, x in within_own_room(model, 0, room)}
    assert paths == {(0, 1, 2): 2, (0, 3, 2): 1}


@pytest.mark.parametrize("rules", EVERY[1:], ids=lambda r: "+".join(r.names))
@pytest.mark.parametrize("prove", [[], ["--prove"]])
def test_the_command_s_bound_counts_only_under_its_flags(tmp_path, capsys, rules, prove):
    network, plan = tmp_path / "network.json", tmp_path / "plan.json"
    network.write_text(dumps(instance_document(tangled(3, nodes=8, requests=12))))
    assert main(["solve", str(network), *rules.flags, *prove, "-o", str(plan), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["optimal"]
    asked = {"instance": network.read_text(), "require": "optimal"}
    assert outercheck.check(plan.read_text(), **asked, **asdict(rules))
    assert not outercheck.check(plan.read_text(), **asked)


def test_python_takes_the_restrictions():
    cycle, requests = nx.cycle_graph(4, nx.DiGraph), [(0, 2, 1, 2), (1, 0)]
    assert outerpaths.solve(cycle, requests, directed=True).value == 1
    assert outerpaths.solve(cycle.to_undirected(), requests, unsplittable=True).value == 1
    with pytest.raises(outerpaths.NotRoutableError):
        outerpaths.route(nx.star_graph(4), [(1, 2), (3, 4)], node_disjoint=True)
    with pytest.raises(outerpaths.InputError, match="no arcs"):
        outerpaths.solve(cycle.to_undirected(), requests, directed=True)


def test_one_huge_capacity_among_small_ones_is_no_trouble():
    network = replace(GRID, links=[(0, 1, 2**63), *GRID.links[1:]], requests=GRID.requests[:6])
    assert proved(network, Restrictions(node_disjoint=True, unsplittable=True)).routing.value


@pytest.mark.parametrize("rules", EVERY[1:], ids=lambda r: "+".join(r.names))
def test_the_heuristics_keep_to_the_restrictions(rules):
    network = tangled(4, nodes=10, requests=12)
    eager = Settings(few_variables=0, head_start=-10_000)
    assert (
        proved(network, rules, settings=eager).routing.value == proved(network, rules).routing.value
    )
