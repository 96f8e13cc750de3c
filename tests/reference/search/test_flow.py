"""Demands between the same two nodes: the maximum flow against networkx and brute force."""

from collections import Counter
from itertools import pairwise, product
from random import Random

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from support.private import (
    UNRESTRICTED,
    Network,
    Packing,
    Request,
    Restrictions,
    errors_StoppedError,
    is_one_flow,
    maximum_flow,
    model_of,
)

RULES = [Restrictions(directed=a, node_disjoint=b) for a, b in product([False, True], repeat=2)]
each_restriction = pytest.mark.parametrize("rules", RULES, ids=lambda r: "+".join(r.names))


def modelled(links, requests, rules=UNRESTRICTED):
    size = 1 + max(max(a, b) for a, b, _ in links)
    network = Network(range(size), links, [Request(*request) for request in requests])
    return model_of(network, "edp", rules, None)


def graph_of(model):
    graph = nx.empty_graph(model.size, nx.DiGraph if model.restrictions.directed else nx.Graph)
    for e, (a, b) in enumerate(model.edges):
        graph.add_edge(a, b, capacity=model.capacity[e], number=e)
    return graph


def proved_by(model, lengths, scale):
    """Return a leaf's bound times its scale, by the rules of docs/certificates.md."""
    graph, first_node = graph_of(model), len(model.edges)
    assert all(length > 0 for length in lengths.values())
    assert model.restrictions.node_disjoint or all(key < first_node for key in lengths)
    total = sum(x * (model.capacity[key] if key < first_node else 2) for key, x in lengths.items())
    for d in model.demands:
        for a, b, data in graph.edges(data=True):
            keys = [data["number"], *(first_node + v for v in {a, b} - {d.source, d.target})]
            data["length"] = sum(lengths.get(key, 0) for key in keys)
        distances = nx.single_source_dijkstra_path_length(graph, d.source, weight="length")
        if d.target in distances:
            total += d.paths * max(0, scale * d.profit - distances[d.target])
    return total


def certified(model):
    """Return the flow, once its paths are found to fit and to earn just what its leaf proves."""
    assert is_one_flow(model)
    flow = maximum_flow(model, lambda: False)
    for (i, path), amount in flow.routes:
        nodes = model.nodes_of((i, path))
        assert amount > 0
        assert nodes[-1] == model.demands[i].target
        assert len(set(nodes)) == len(nodes)
        assert model.route_along(i, nodes) == (i, path)
    packing = Packing(model, flow.routes)
    assert packing.amounts == dict(flow.routes)
    assert packing.value == flow.bound
    assert proved_by(model, flow.lengths, flow.scale) == flow.bound * flow.scale
    return flow


def by_brute_force(model):
    graph, rules = graph_of(model), model.restrictions
    capacity = Counter(dict(zip(model.edges, model.capacity, strict=True)))
    wanted = [d for d in model.demands for _ in range(d.paths)]

    def best(rest, load, inner):
        if not rest:
            return 0
        demand, most = rest[0], best(rest[1:], load, inner)
        for path in nx.all_simple_paths(graph, demand.source, demand.target):
            after = load + Counter(rules.key(a, b) for a, b in pairwise(path))
            if after <= capacity and not (rules.node_disjoint and inner.intersection(path)):
                most = max(most, demand.profit + best(rest[1:], after, inner | {*path[1:-1]}))
        return most

    return best(wanted, Counter(), set())


def by_networkx(model):
    [demand], graph = model.demands, graph_of(model).to_directed()
    if model.restrictions.node_disjoint:
        inner = set(graph) - {demand.source, demand.target}
        arcs = [((a, "out") if a in inner else a, b, u) for a, b, u in graph.edges(data=True)]
        graph = nx.DiGraph(arcs + [(v, (v, "out"), {"capacity": 1}) for v in inner])
    return min(demand.paths, nx.maximum_flow_value(graph, demand.source, demand.target))


def random_links(random, side, most):
    """Return a grid with an arc each way, between a source 0 and a sink 1 on opposite sides."""
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side), first_label=2)
    links = [(a, b, random.randint(0, most)) for a, b in grid.to_directed().edges]
    for i in range(side):
        links += [(0, 2 + i, 4 * most), (side * side + 1 - i, 1, 4 * most)]
    return links


@each_restriction
@settings(max_examples=25)
@given(data=st.data())
def test_small_flows_agree_with_brute_force(rules, data):
    pairs = list(product(range(4), repeat=2))
    capacities = data.draw(st.lists(st.integers(0, 2), min_size=16, max_size=16))
    source, target = data.draw(st.sampled_from(pairs))
    ways = [(source, target)] if rules.directed else [(source, target), (target, source)]
    request = st.tuples(st.sampled_from(ways), st.integers(0, 3), st.integers(1, 2))
    requests = data.draw(st.lists(request, min_size=1, max_size=2))
    links = [(a, b, u) for (a, b), u in zip(pairs, capacities, strict=True)]
    model = modelled(links, [(*ends, weight, count) for ends, weight, count in requests], rules)
    assume(model.demands)
    assert certified(model).bound == by_brute_force(model)


@each_restriction
@settings(max_examples=8)
@given(st.integers(), st.sampled_from([1, 100, 10**400]), st.sampled_from([1, 2, 99]))
def test_flows_on_grids_agree_with_networkx(rules, seed, most, share):
    model = modelled(random_links(Random(seed), 6, most), [(0, 1, 1, share * most)], rules)
    assume(model.demands)
    assert certified(model).bound == by_networkx(model)


def test_the_cut_costs_what_the_heaviest_path_left_out_would_earn():
    flow = certified(modelled([(0, 1, 9), (1, 2, 3)], [(0, 2, 1, 5), (2, 0, 7, 2), (0, 2, 4, 2)]))
    assert (flow.bound, flow.lengths, flow.scale) == (18, {1: 4}, 1)


def test_a_direct_edge_keeps_its_capacity_among_node_disjoint_paths():
    links = [(0, 1, 5), (0, 2, 5), (2, 1, 5)]
    assert certified(modelled(links, [(0, 1, 1, 99)], Restrictions(node_disjoint=True))).bound == 6


@pytest.mark.parametrize(
    ("requests", "rules", "expected"),
    [
        ([], UNRESTRICTED, False),
        ([(0, 1), (0, 2)], UNRESTRICTED, False),
        ([(0, 2), (2, 0)], UNRESTRICTED, True),
        ([(0, 2), (2, 0)], Restrictions(directed=True), False),
        ([(0, 2), (0, 2)], Restrictions(unsplittable=True), True),
        ([(0, 2, 1, 2)], Restrictions(unsplittable=True), False),
    ],
)
def test_which_models_are_one_flow(requests, rules, expected):
    assert is_one_flow(modelled([(0, 1, 2), (1, 2, 2)], requests, rules)) == expected


def test_it_stops_whenever_it_is_told_to():
    model = modelled(random_links(Random(1), 3, 5), [(0, 1, 1, 99)])
    questions = []
    flow = maximum_flow(model, lambda: questions.append(None))
    assert len(questions) > len(flow.routes)
    for answered in range(len(questions)):
        with pytest.raises(errors_StoppedError):
            maximum_flow(model, iter([False] * answered + [True]).__next__)
