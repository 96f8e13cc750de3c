from dataclasses import replace

import networkx as nx
import pytest

import outerpaths
from proofs import dissections, exhaustion
from support import small
from support.private import Flow


@pytest.fixture(autouse=True)
def one_numbering(monkeypatch):
    monkeypatch.setattr(exhaustion, "NUMBERINGS", 1)


def test_small_graphs_pass(capsys):
    assert exhaustion.main(["--nodes", "4"]) == 0
    output = capsys.readouterr().out
    assert "10 connected graphs, 9 of them outerplanar" in output
    assert "by nodes: {3: 1, 4: 2}\n81 instances" in output
    assert "paper: ratios from 1/14 to 1\n" in output
    assert "sharp: ratios from 1/8 to 1\n" in output
    assert "solve by sharp: the bound is at most" in output


def test_the_dissections_are_counted_by_the_little_schroeder_numbers():
    counts = [len(set(map(frozenset, dissections.dissections(0, n - 1)))) for n in range(3, 9)]
    assert counts == [1, 3, 11, 45, 197, 903]


@pytest.mark.parametrize("size", range(3, 7))
def test_the_dissections_are_the_atlas_s_two_connected_outerplanar_graphs(size):
    ours = [nx.Graph(edges) for edges in dissections.two_connected_outerplanar(size)]
    atlas = [g for g in nx.graph_atlas_g() if len(g) == size and nx.is_biconnected(g)]
    matches = [sum(nx.is_isomorphic(g, other) for other in ours) for g in atlas]
    assert matches == [small.is_outerplanar(g) for g in atlas]
    assert sum(matches) == len(ours)


def test_a_missing_graph_fails(monkeypatch, capsys):
    monkeypatch.setattr(exhaustion, "two_connected_outerplanar", lambda size: [])
    assert exhaustion.main(["--nodes", "3"]) == 1
    assert "there should be 1 graphs on 3 nodes" in capsys.readouterr().out


def scaled(factor):
    return lambda tree: replace(tree, edges={key: w * factor for key, w in tree.edges.items()})


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (scaled(2), "beyond 1/14 to 1"),
        (scaled(0), "beyond 1/14 to 1"),
        (scaled(-1), "negative or not whole"),
        (lambda tree: replace(tree, edges={}), "not a spanning tree"),
        (lambda tree: replace(tree, lower=0), "not 0 to 1"),
        (lambda tree: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_a_planted_fault_fails(monkeypatch, capsys, spoil, fault):
    real = outerpaths.tree
    monkeypatch.setattr(outerpaths, "tree", lambda graph, method: spoil(real(graph, method=method)))
    assert exhaustion.main(["--nodes", "2"]) == 1
    assert fault in capsys.readouterr().out


def test_a_bound_past_the_factor_fails(monkeypatch, capsys):
    monkeypatch.setitem(exhaustion.FACTORS, "sharp", 1)
    assert exhaustion.main(["--nodes", "3"]) == 1
    assert "FAILED solve by sharp" in capsys.readouterr().out


def test_paths_that_do_not_fit_fail(monkeypatch, capsys):
    monkeypatch.setattr(exhaustion.methods, "paths_in_graph", lambda *_: [Flow(0, [0, 1], 10**40)])
    assert exhaustion.main(["--nodes", "2"]) == 1
    assert "InternalError" in capsys.readouterr().out


def test_a_wrong_verdict_on_outerplanarity_fails(monkeypatch, capsys):
    monkeypatch.setattr(outerpaths, "embed", lambda graph: None)
    assert exhaustion.main(["--nodes", "2"]) == 1
    assert "disagree" in capsys.readouterr().out
