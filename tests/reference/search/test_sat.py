"""The SAT heuristic for node-disjoint paths, against brute force."""

import signal
import subprocess
import sys
from collections import Counter
from itertools import combinations, islice, permutations, product
from random import Random

import networkx as nx
import pytest

from support.private import (
    Network,
    Packing,
    Request,
    Restrictions,
    formula_size,
    model_of,
    sat_slices,
)


def model_from(size, links, requests, **rules):
    network = Network(range(size), links, [Request(*request) for request in requests])
    return model_of(network, "edp", Restrictions(node_disjoint=True, **rules), None)


def grid(side, requests):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    return model_from(len(graph), [(a, b, 1) for a, b in graph.edges], requests)


def random_model(random, **rules):
    size = random.randint(3, 7)
    pairs = (permutations if rules["directed"] else combinations)(range(size), 2)
    links = [(a, b, random.choice([1, 2, 2])) for a, b in pairs if random.random() < 0.45]
    requests = [
        (*random.choices(range(size), k=2), random.choice([0, 1, 1, 1]), random.choice([1, 1, 2]))
        for _ in range(random.randint(1, 3))
    ]
    return model_from(size, links, requests, **rules)


def wanted(model):
    return [i for i, d in enumerate(model.demands) if d.profit for _ in range(d.paths)]


def fit(model, routes):
    earned = sum(model.demands[i].profit for i, _ in routes)
    return Packing(model, [(route, 1) for route in routes]).value == earned


def routable(model, routes=()):
    left = wanted(model)[len(routes) :]
    if not left:
        return True
    graph = nx.empty_graph(model.size, nx.DiGraph if model.restrictions.directed else nx.Graph)
    graph.add_edges_from(model.edges)
    demand = model.demands[left[0]]
    paths = nx.all_simple_paths(graph, demand.source, demand.target)
    longer = ([*routes, model.route_along(left[0], nodes)] for nodes in paths)
    return any(fit(model, more) and routable(model, more) for more in longer)


def proposal(model):
    *earlier, (_, routes) = sat_slices(model, 0)
    assert not any(found for _, found in earlier)
    if routes:
        assert sorted(i for i, _ in routes) == wanted(model)
        assert fit(model, routes)
        assert all(model.nodes_of(route)[-1] == model.demands[route[0]].target for route in routes)
    return routes


@pytest.mark.parametrize(("directed", "unsplittable"), list(product([False, True], repeat=2)))
def test_paths_are_proposed_exactly_if_all_fit(directed, unsplittable):
    random, outcomes = Random(1), Counter()
    for _ in range(200):
        model = random_model(random, directed=directed, unsplittable=unsplittable)
        found = bool(proposal(model))
        if len({model.demands[i].size for i in wanted(model)}) == 1:
            assert found == routable(model), (model.edges, model.capacity, model.demands)
            outcomes[found] += 1
    assert min(outcomes[True], outcomes[False]) >= 10


def test_a_path_keeps_a_chord_that_points_backwards():
    links = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 4, 1), (3, 1, 1)]
    assert proposal(model_from(5, links, [(0, 4)], directed=True))


def test_a_path_keeps_a_chord_that_is_too_narrow():
    links = [(0, 1, 2), (1, 2, 2), (2, 3, 2), (3, 4, 2), (1, 3, 1)]
    assert proposal(model_from(5, links, [(0, 4, 1, 2)], unsplittable=True))


def test_most_nodes_may_stay_unused():
    assert proposal(grid(9, [(0, 2), (20, 60)]))


def test_hubs_keep_the_formula_small():
    links = [(hub, v, 1) for hub in range(3) for v in range(3, 500)]
    model = model_from(500, links, [(3, 4), (5, 6), (7, 8)])
    building, _ = next(sat_slices(model, 0))
    assert building < 30 * formula_size(model)
    assert proposal(model)


def test_the_size_is_known_without_listing_the_paths():
    assert formula_size(model_from(2, [(0, 1, 10**30)], [(0, 1, 1, 10**30)])) > 10**30


def crossing():
    """The two diagonals of a grid must meet, which takes clause learning very long to see."""
    return grid(16, [(0, 255), (15, 240)])


def test_runs_repeat():
    for model in crossing(), grid(7, [(0, 24), (6, 40), (42, 30)]):
        assert list(islice(sat_slices(model, 5), 5)) == list(islice(sat_slices(model, 5), 5))


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_reaches_python_s_handler():
    slices, heard = sat_slices(crossing(), 0), []
    next(slices)
    previous = signal.signal(signal.SIGINT, lambda number, _: heard.append(number))
    try:
        # From another process, since a thread of ours may have to wait for the solver.
        with subprocess.Popen(["sh", "-c", "sleep 0.05; kill -INT $PPID"]):
            while not heard:
                next(slices)
        next(slices)
        signal.raise_signal(signal.SIGINT)
    finally:
        signal.signal(signal.SIGINT, previous)
        slices.close()
    assert heard == [signal.SIGINT] * 2
