"""Instances that a simple algorithm solves, or that are easy but for their numbers."""

from dataclasses import asdict, replace
from math import inf
from random import Random

import networkx as nx
import pytest

import outercheck
from support.private import (
    Clock,
    Network,
    Request,
    Restrictions,
    Settings,
    fit,
    model_of,
    plan_for,
    seal,
)
from support.private import solve_solve as solve
from support.search_cases import each_combination, from_graph, tangled

NODES = Restrictions(node_disjoint=True)


def grid(*sides):
    return nx.convert_node_labels_to_integers(nx.grid_graph(sides))


def within_work(network, rules, work=3_000_000, **settings):
    limited = Settings(most_work=work, **settings)
    claims = solve(network, Clock(inf), restrictions=rules, prove=True, settings=limited)
    assert outercheck.check(seal(claims), **asdict(rules)).accepted
    return claims


@each_combination
def test_one_request_is_a_flow_whatever_its_count(rules):
    random, graph = Random(1), grid(8, 8)
    links = [(a, b, random.randint(1, 100)) for a, b in graph.edges]
    network = Network(range(64), links, [Request(9, 54, 3, 1 if rules.unsplittable else 10**40)])
    claims = within_work(network, rules, work=0)
    flows = nx.DiGraph() if rules.directed else nx.Graph()
    flows.add_weighted_edges_from(links, weight="capacity")
    if rules.node_disjoint:
        most = nx.node_connectivity(flows, 9, 54)
    else:
        most = nx.maximum_flow_value(flows, 9, 54)
    assert claims.routing.value == claims.least_bound == 3 * (1 if rules.unsplittable else most)


def test_counts_beyond_what_can_leave_a_node_change_nothing():
    pairs = [(0, 24), (4, 20), (7, 17), (11, 12), (2, 22)]
    few, many = (
        within_work(
            from_graph(grid(5, 5), [(*pair, 5 + i, n) for i, pair in enumerate(pairs)]), NODES
        )
        for n in (4, 10**12)
    )
    assert few.routing.value == many.routing.value == many.least_bound


@pytest.mark.parametrize(
    "rules", [Restrictions(unsplittable=True), replace(NODES, unsplittable=True)]
)
@pytest.mark.parametrize("unit", [10**9, 10**30, 10**400])
def test_sizes_in_a_small_unit_have_the_same_optimum(rules, unit):
    network = tangled(7, nodes=8, requests=9)
    links = [(a, b, u * unit + u) for a, b, u in network.links]
    requests = [replace(r, count=r.count * unit) for r in network.requests]
    claims = within_work(Network(network.ids, links, requests), rules, work=inf)
    assert claims.routing.value == claims.least_bound
    assert claims.least_bound == unit * within_work(network, rules, work=inf).routing.value


@each_combination
def test_the_first_order_method_alone_bounds_every_problem(rules):
    random = Random(2)
    asked = [(*random.sample(range(36), 2), random.randint(1, 9), 2) for _ in range(40)]
    network = from_graph(grid(6, 6).to_directed(), asked, capacity=2)
    settings = {"few_variables": 0, "patience": -1}
    claims = solve(network, Clock(inf), restrictions=rules, settings=Settings(**settings))
    assert outercheck.check(seal(claims), **asdict(rules)).accepted
    everything = sum(2 * weight for _, _, weight, _ in asked)
    assert claims.routing.value <= claims.least_bound
    assert claims.least_bound < (everything / 2 if rules.node_disjoint else everything + 1)
    assert claims.routing.value > (0.6 if rules.node_disjoint else 0.8) * claims.least_bound


def planted(graph, paths, seed):
    """Return the ends of node-disjoint random walks, all of which fit."""
    random, free, ends = Random(seed), set(graph), []
    while len(ends) < paths:
        walk = [random.choice(sorted(free))]
        free.remove(walk[0])
        while len(walk) < 9 and (onward := sorted(free.intersection(graph[walk[-1]]))):
            walk.append(random.choice(onward))
            free.remove(walk[-1])
        ends += [(walk[0], walk[-1])] * (len(walk) > 1)
    return from_graph(graph, ends)


@pytest.mark.parametrize("router", ["clause_learning", "path_finder"])
def test_either_router_alone_serves_everything_where_greedy_does_not(router):
    network = planted(grid(10, 10), paths=14, seed=2)
    methods = {"clause_learning", "path_finder", "first_order", "negotiation"}
    by_greedy = within_work(network, NODES, work=-1, without=methods)
    by_router = within_work(network, NODES, without=methods - {router}, most_branchings=0)
    assert by_greedy.routing.value < by_router.routing.value == 14


def test_what_the_sat_solver_refutes_still_needs_a_proof():
    crossing = from_graph(grid(4, 4), [(0, 15), (3, 12)])
    claims = fit(crossing, Clock(inf), restrictions=NODES)
    assert outercheck.check(seal(claims), require="not-routable", node_disjoint=True).accepted


def test_the_plan_gives_node_disjoint_paths_the_methods_of_edge_disjoint_ones():
    network = planted(grid(12, 12), paths=6, seed=1)

    def methods(rules):
        plan = plan_for(model_of(network, "edp", rules, None), Settings(few_variables=0))
        return {*plan.relaxations, *plan.routers, *plan.improvers}

    assert methods(Restrictions()) < methods(NODES)


def test_sizes_beyond_floats_can_be_branched_on():
    huge = 10**400
    asked = [(1, 3, 2, huge), (1, 2, 1, 1), (1, 0, 1, huge + 1)]
    network = from_graph(nx.cycle_graph(4), asked, capacity=2 * huge)
    claims = within_work(network, Restrictions(unsplittable=True), work=inf)
    assert claims.routing.value == claims.least_bound == 3 * huge + 2
