"""Shortest paths, blocks and merging, against networkx and their definitions."""

from math import inf
from random import Random

import networkx as nx
import numpy as np
import pytest

from support.private import (
    NONE,
    UNRESTRICTED,
    Demand,
    Distances,
    Lengths,
    Model,
    Packing,
    Restrictions,
    Settings,
    Variables,
    block_of_each_edge,
    components,
    graph_of,
    merged,
    model_of,
    shortest_path,
)
from support.search_cases import from_graph

SEEDS = range(25)


def never():
    return False


class Case:
    """A random graph, often disconnected, with random lengths on it."""

    def __init__(self, seed, size, choices):
        self.random = random = Random(seed)
        self.graph = nx.gnm_random_graph(size, random.randint(size - 2, 3 * size // 2), seed)
        ends = [next(iter(self.graph.edges)), *(random.sample(range(size), 2) for _ in range(size))]
        requests = [(a, b, random.randint(1, 20), random.randint(1, 3)) for a, b in ends]
        self.model = model = model_of(
            from_graph(self.graph, requests, capacity=2), "edp", UNRESTRICTED, None
        )
        self.lengths = [random.choice(choices) for _ in model.edges]
        nx.set_edge_attributes(self.graph, dict(zip(model.edges, self.lengths, strict=True)), "l")
        self.distances = [
            nx.shortest_path_length(self.graph, d.source, d.target, "l") for d in model.demands
        ]

    def shortest(self, i, lengths):
        graph, demand = graph_of(self.model, self.model.capacity), self.model.demands[i]
        hops = shortest_path(graph, lengths, demand.source, demand.target, 0, 0, inf)
        return i, tuple(sorted(graph.path[:hops]))

    def length_of(self, route):
        """Return the length of a route, having asserted that it is a simple path of its demand."""
        (flow,) = self.model.flows_of({route: 1})
        assert nx.is_simple_path(self.graph, flow.nodes)
        assert flow.nodes[-1] == self.model.demands[route[0]].target
        return nx.path_weight(self.graph, flow.nodes, "l")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("long", "kind", "triangles"),
    [(2**33, np.int64, 10**6), (2**33, np.int64, 0), (10**400, object, 10**6)],
    ids=["hierarchy", "floats", "integers"],
)
def test_distances_are_exact_below_their_limits(seed, long, kind, triangles):
    case, limit = Case(seed, 30, [0, 0, 1, 7, long]), 2 * long
    variables = Variables(case.model)
    distances = Distances(variables, Settings(most_triangles=triangles), never)
    lengths = Lengths(np.array(case.lengths, kind), NONE, NONE, NONE.astype(kind))
    found = distances.up_to(np.full(variables.first_z, limit, kind), lengths, variables.first_box)
    assert [min(x, limit) for x in found] == [min(x, limit) for x in case.distances]
    near = np.flatnonzero(found < limit)
    routes = distances.paths(near).routes()
    assert [case.length_of(route) for route in routes] == found[near].tolist()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("triangles", [10**6, 0], ids=["hierarchy", "floats"])
def test_directed_distances_follow_the_arcs(seed, triangles):
    """Many demands have no path, and an arc and its reverse differ in length."""
    random, limit = Random(seed), 2**36
    graph = nx.gnm_random_graph(20, random.randint(25, 70), seed, directed=True)
    demands = [Demand(i, *random.choices(range(20), k=2), 1, 1, 1) for i in range(60)]
    arcs, rules = list(graph.edges), Restrictions(directed=True)
    model = Model(20, arcs, [1] * len(arcs), demands, "edp", rules, 1, None)
    numbers = [random.choice([0, 0, 1, 7, 2**30]) for _ in arcs]
    nx.set_edge_attributes(graph, dict(zip(arcs, numbers, strict=True)), "l")
    true = dict(nx.all_pairs_dijkstra_path_length(graph, weight="l"))

    variables = Variables(model)
    distances = Distances(variables, Settings(most_triangles=triangles), never)
    lengths = Lengths(np.array(numbers), NONE, NONE, NONE)
    found = distances.up_to(np.full(len(demands), limit), lengths, variables.first_box)
    assert found.tolist() == [true[d.source].get(d.target, limit) for d in demands]
    near = np.flatnonzero(found < limit)
    for i, route in zip(near, distances.paths(near).routes(), strict=True):
        nodes = model.nodes_of(route)
        assert nx.is_simple_path(graph, nodes)
        assert (nodes[-1], nx.path_weight(graph, nodes, "l")) == (demands[i].target, found[i])


@pytest.mark.parametrize("seed", SEEDS)
def test_paths_stay_simple_when_rounding_hides_edges(seed):
    case = Case(seed, 30, [0.0, 1e-20, 1e-16, 0.1, 1.0])
    for i, distance in enumerate(case.distances):
        assert case.length_of(case.shortest(i, case.lengths)) == pytest.approx(distance)


@pytest.mark.parametrize("seed", SEEDS)
def test_blocks_are_those_of_networkx(seed):
    graph = nx.gnm_random_graph(30, 36, seed)
    blocks = {}
    for key, name in zip(graph.edges, block_of_each_edge(30, list(graph.edges)), strict=True):
        blocks.setdefault(name, set()).update(key)
    assert sorted(map(sorted, blocks.values())) == sorted(
        map(sorted, nx.biconnected_components(graph))
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_components_are_named_by_their_least_nodes(seed):
    graph = nx.gnm_random_graph(40, 30, seed)
    edges = Random(seed).sample(list(graph.edges), 30)
    assert components(40, edges) == [min(nx.node_connected_component(graph, v)) for v in range(40)]


@pytest.mark.parametrize("seed", SEEDS)
def test_merging_loses_nothing_of_either_packing(seed):
    case = Case(seed, 30, range(1, 9))
    old, new = Packing(case.model), Packing(case.model)
    for packing in old, new:
        order = case.random.sample(range(len(case.distances)), len(case.distances) // 2)
        lengths = case.random.sample(case.lengths, len(case.lengths))
        for i in order:
            packing.add(case.shortest(i, lengths), 2)
    assert merged(old, new).value >= max(old.value, new.value)


def test_merging_takes_the_better_side_in_each_place():
    model = model_of(
        from_graph(nx.path_graph(3), [(0, 1, 5), (0, 1, 2), (1, 2, 3), (1, 2, 4)]),
        "edp",
        UNRESTRICTED,
        None,
    )
    old, new = (Packing(model, [((i, (0,)), 1), ((i + 2, (1,)), 1)]) for i in (0, 1))
    assert (old.value, new.value, merged(old, new).value) == (8, 6, 9)
