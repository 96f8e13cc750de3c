import json
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import outercheck
import outerpaths
from proofs import exhaustion
from proofs.all_trees import AllTrees
from support import small
from support.private import (
    LARGEST_BLOCK,
    InternalError,
    Network,
    generate,
    main,
    seal,
    tighten_exact,
)
from support.private import tree_tree as tree


def lower(network, method="tightest"):
    return tree(network, method).tree.lower


def assert_tightest(network):
    claims = tree(network, "tightest")
    seal(claims)
    weights = claims.tree.capacity
    ratios = small.cut_ratios(network, weights) or [1]
    assert small.spans(network, weights)
    assert all(type(weight) is int for weight in weights.values())
    assert claims.tree.lower == min(ratios) <= max(ratios) <= 1
    assert AllTrees(network.size, network.capacity).above(min(ratios)) is None


@given(small.outerplanar(small.HUGE, most=0))
def test_no_spanning_forest_does_better(network):
    assert_tightest(network)


@pytest.mark.parametrize("most", [3, 30, 10**30])
def test_no_spanning_tree_of_a_block_does_better(most):
    for seed in range(10):
        assert_tightest(generate("chords", 8, capacity=most, seed=seed))


@pytest.mark.parametrize(
    "edges",
    [
        [(0, 1), (1, 2), (2, 0)],
        [(0, 1), (1, 2), (2, 3), (3, 0)],
        [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)],
    ],
)
def test_no_weights_at_all_do_better(edges):
    """This assumes nothing about which weights are best."""
    random, size = Random(0), max(map(max, edges)) + 1
    for _ in range(4):
        network = Network(range(size), [(a, b, random.randint(1, 3)) for a, b in edges])
        cuts = [(side, small.across(network.capacity, side)) for side in small.shores(size)]
        heaviest = max(small.across(network.capacity, {node}) for node in range(size))
        subtrees = (
            dict(zip(chosen, weights, strict=True))
            for chosen in combinations(network.capacity, size - 1)
            if small.spans(network, chosen)
            for weights in product(range(heaviest + 1), repeat=size - 1)
        )
        fitting = (t for t in subtrees if all(small.across(t, side) <= u for side, u in cuts))
        assert lower(network) == max(min(small.cut_ratios(network, t)) for t in fitting)


def test_the_brute_force_counts_the_trees_and_finds_a_better_one():
    network = generate("chords", 8, seed=3)
    trees = AllTrees(network.size, network.capacity)
    assert len(trees.forests) == sum(1 for _ in nx.SpanningTreeIterator(small.graph_of(network)))
    greatest = lower(network)
    better = trees.above(greatest - Fraction(1, 10**9))
    assert min(small.cut_ratios(network, better)) == greatest


def test_the_exhaustion_notices_a_tree_that_is_not_the_tightest(monkeypatch, capsys):
    real = outerpaths.tree
    monkeypatch.setattr(exhaustion, "NUMBERINGS", 1)
    monkeypatch.setattr(outerpaths, "tree", lambda graph, method: real(graph, method="sharp"))
    assert exhaustion.main(["--nodes", "3"]) == 1
    assert "keeps more than" in capsys.readouterr().out


def test_a_graph_on_which_the_short_search_falls_short():
    network = generate("chords", 16, seed=4)
    assert (lower(network), lower(network, "best")) == (Fraction(6, 13), Fraction(5, 12))


def test_a_graph_with_no_tree_above_a_sixth():
    graph = nx.Graph()
    for step, capacity in (1, 1), (2, 2), (4, 3), (8, 3):
        graph.add_edges_from(((i, (i + step) % 24) for i in range(0, 24, step)), capacity=capacity)
    assert outerpaths.tree(graph, method="tightest").lower == Fraction(1, 6)


@pytest.mark.parametrize("family", ["chords", "ladder", "fan", "blocks"])
@pytest.mark.parametrize("most", [10, 10**400], ids=["small", "huge"])
def test_it_is_never_below_best_in_any_order_of_nodes_and_edges(family, most):
    network, random = generate(family, 14, capacity=most), Random(0)
    greatest = lower(network)
    assert greatest >= lower(network, "best")
    for _ in range(3):
        name = random.sample(range(network.size), network.size)
        links = [(name[a], name[b], u) for a, b, u in network.links]
        random.shuffle(links)
        assert lower(replace(network, links=links)) == greatest


@settings(max_examples=settings().max_examples // 4)
@given(st.lists(small.HUGE.map(lambda u: u + 1), min_size=3, max_size=9))
def test_best_is_the_tightest_on_a_cycle(capacities):
    size = len(capacities)
    cycle = Network(range(size), [(i, (i + 1) % size, u) for i, u in enumerate(capacities)])
    assert lower(cycle, "best") == lower(cycle)


def test_small_gains_cannot_make_the_tests_many(monkeypatch):
    """Each test answers with the least gain that it may, among 10,000 shares."""
    shares, asked = 10_000, []
    greatest = Fraction(7_777, shares)

    def least_above(_, share):
        asked.append(share)
        return [share * shares // 1 + 1] if share < greatest else None

    monkeypatch.setattr(tighten_exact._Regions, "tree_above", least_above)
    monkeypatch.setattr(tighten_exact, "fundamental_cuts", lambda *_: [1])
    monkeypatch.setattr(tighten_exact, "largest_share", lambda *a: Fraction(a[-1][0], shares))
    monkeypatch.setattr(tighten_exact, "weights_for", lambda *_: [0, 1, 1, 0])
    tree(generate("ring", 3), "tightest")
    assert asked[-1] == greatest
    assert len(asked) <= 2 * shares.bit_length() + 1


def test_a_step_that_gains_nothing_is_an_error_and_no_endless_loop(monkeypatch):
    same_tree = iter([[0, 2, 2, 0]] * 10)
    monkeypatch.setattr(tighten_exact._Regions, "tree_above", lambda *_: next(same_tree))
    with pytest.raises(InternalError, match="found to be tighter"):
        tree(generate("ring", 3, capacity=1), "tightest")


def test_only_the_largest_block_counts_against_the_limit(monkeypatch):
    monkeypatch.setattr(tighten_exact, "LARGEST_BLOCK", 16)
    assert lower(generate("blocks", 200)) >= Fraction(1, 8)
    assert lower(generate("ring", 16, capacity=1)) == Fraction(1, 2)
    with pytest.raises(outerpaths.InputError, match=r"of 17 nodes, .* at most 16; use"):
        lower(generate("ring", 17))


def test_a_large_block_is_refused_before_any_work(monkeypatch):
    monkeypatch.delattr(tighten_exact, "_tightest_weights")
    graph = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(LARGEST_BLOCK + 1))
    with pytest.raises(outerpaths.InputError, match=r"701 nodes.* 700; use method='best'"):
        outerpaths.tree(graph, method="tightest")


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["generate", "chords", "16", "0", "--seed", "4", "-o", "chords.json"]) == 0
    assert main(["tree", "chords.json", "--method", "tightest", "-o", "tree.json"]) == 0
    assert "every cut keeps from 6/13 to" in capsys.readouterr().out
    assert json.loads((tmp_path / "tree.json").read_text())["tree"]["lower"] == "6/13"
    outercheck.check((tmp_path / "tree.json").read_text())

    assert main(["generate", "ring", "701", "0", "-o", "ring.json"]) == 0
    assert main(["tree", "ring.json", "--method", "tightest", "-o", "none.json"]) == 2
    assert "use --method best" in capsys.readouterr().err
    assert not (tmp_path / "none.json").exists()
