"""Graphs large or dense enough to reach what the small ones cannot: cores, deep trees, heaps."""

import json
import random
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

from outercheck import check
from support import checker_oracle as oracle
from support import checker_samples as samples
from support.private import checker_distances, checker_elimination

GRAPHS = {
    "ladder": nx.ladder_graph(20),
    "wheel": nx.wheel_graph(40),
    "grid": nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6)),
    "dense core with tails": nx.compose(nx.complete_graph(27), nx.cycle_graph(45)),
}


def verdict_on(instance, **sections):
    document = {"format": "outerpaths-certificate/1", "instance": instance, **sections}
    return check(json.dumps(document))


@pytest.mark.parametrize("zeros", [0, 0.3])
@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("cramped", [False, True])
def test_the_bound_uses_exact_distances(name, zeros, cramped, monkeypatch):
    if cramped:  # leave a core, and forget climbs, as on a graph of many thousand nodes
        monkeypatch.setattr(checker_distances, "MAX_DEGREE", 3)
        monkeypatch.setattr(checker_elimination, "SMALL_CORE", 0)
        monkeypatch.setattr(checker_distances, "REMEMBERED_BITS", 10_000)
    rng, graph = random.Random(1), GRAPHS[name]
    ends = [rng.sample(list(graph), 2) for _ in range(40)]
    instance = {
        "edges": samples.rows(graph.edges),
        "requests": samples.rows(ends, weight=lambda *_: rng.randint(1, 150)),
    }
    lengths = {frozenset(e): rng.randint(1, 40) * (rng.random() >= zeros) for e in graph.edges}
    rows = samples.rows(graph.edges, length=lambda *edge: lengths[frozenset(edge)])
    least = oracle.least_bound(oracle.graph_of(instance), oracle.requests_of(instance), lengths)
    assert verdict_on(instance, bound={"lengths": rows, "value": str(least)})
    less = str(least - Fraction(1, 2))
    assert verdict_on(instance, bound={"lengths": rows, "value": less}).verdict == "rejected"


@pytest.mark.parametrize("seed", range(4))
def test_each_edge_is_checked_against_its_heaviest_set(seed):
    rng = random.Random(seed)
    forest = nx.random_labeled_tree(12, seed=seed)
    ends = [rng.sample(list(forest), 2) for _ in range(15)]
    sets = [range(start, 15, 4) for start in range(4)]
    loads = [oracle.loads((nx.shortest_path(forest, *ends[i]), 1) for i in one) for one in sets]
    needed = {edge: max(1, *(load[frozenset(edge)] for load in loads)) for edge in forest.edges}
    rows = [{"times": 1, "requests": [{"request": i, "count": 1} for i in one]} for one in sets]
    for short in [None, *(edge for edge in needed if needed[edge] > 1)]:
        edges = [
            {"source": a, "target": b, "capacity": u - ((a, b) == short)}
            for (a, b), u in needed.items()
        ]
        instance = {"edges": edges, "requests": samples.rows(ends)}
        k = oracle.least_k(oracle.graph_of(instance), oracle.requests_of(instance))
        verdict = verdict_on(instance, partition={"k": k, "sets": rows})
        assert verdict.accepted == (short is None)
        assert [set(edge) for edge in verdict.fault_edges] == ([set(short)] if short else [])


def test_a_ladder_deeper_than_the_recursion_limit():
    n = 2400
    rails = list(pairwise(range(n)))
    rungs = [(i, n - 1 - i) for i in range(n // 2 - 1)]
    instance = {"edges": samples.rows(rails + rungs), "requests": samples.rows([(0, n // 2)])}
    tree = {"edges": samples.rows(rails, capacity=lambda *_: 1), "lower": f"1/{n // 2}", "upper": 1}
    verdict = verdict_on(
        instance,
        order=list(range(n)),
        tree=tree,
        bound={"value": n, "lengths": samples.rows(rails, length=lambda *_: 1)},
        congestion={"edges": samples.rows(rails), "nodes": list(range(n // 2)), "value": n // 2},
    )
    assert verdict.claims == ("order", "tree", "bound", "congestion")
