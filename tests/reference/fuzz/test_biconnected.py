"""Under `biconnected`, the user's code sees no other graph."""

import sys
from collections import Counter

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import outerpaths
from outerpaths import InputError
from outerpaths.strategies import (
    any_graphs,
    instances,
    outerplanar_graphs,
    routable_instances,
    trees,
)
from support.private import GraphScope, main
from support.small import is_outerplanar


def support(graph):
    simple = nx.empty_graph(graph)
    simple.add_edges_from((a, b) for a, b, u in graph.edges(data="capacity") if u and a != b)
    return simple


def is_biconnected(graph):
    return len(graph) > 2 and nx.is_biconnected(support(graph))


@settings(max_examples=50)
@given(
    st.one_of(
        instances(biconnected=True),
        instances(biconnected=True, directed=True, minimize="length"),
        routable_instances(biconnected=True),
    ),
    any_graphs(biconnected=True, max_nodes=8),
)
def test_the_strategies_keep_to_it(instance, other):
    assert is_biconnected(instance.graph) and is_outerplanar(support(instance.graph))
    assert is_biconnected(other)


def test_a_graph_is_completed_only_if_it_must_be():
    """So all 2-connected graphs can come, since all graphs can without the option."""
    scope = GraphScope(biconnected=True)
    for graph in (graph.copy() for graph in nx.graph_atlas_g()[:209] if len(graph) > 2):
        was_outerplanar = is_outerplanar(graph)
        missing = scope.completion(len(graph), [tuple(sorted(ends)) for ends in graph.edges])
        assert nx.is_biconnected(graph) == (not missing)
        assert not any(graph.has_edge(*ends) for ends in missing)
        graph.add_edges_from(missing)
        assert nx.is_biconnected(graph) and is_outerplanar(graph) == was_outerplanar


def test_every_one_of_up_to_five_nodes_comes_soon():
    seen = []

    @settings(max_examples=100, phases=[Phase.generate], derandomize=True)
    @given(outerplanar_graphs(biconnected=True, max_nodes=5, simple=True, max_capacity=1))
    def look(graph):
        if not any(nx.is_isomorphic(graph, other) for other in seen):
            seen.append(graph)

    look()
    assert Counter(map(len, seen)) == {3: 1, 4: 2, 5: 3}


def test_they_shrink_to_the_triangle():
    def fails(graph):
        assert is_biconnected(graph)
        return any(u > 1 for *_, u in graph.edges(data="capacity"))

    shrinking = settings(derandomize=True, phases=[Phase.generate, Phase.shrink])
    graph = find(outerplanar_graphs(biconnected=True), fails, settings=shrinking)
    assert list(graph) == [0, 1, 2]
    assert sorted(u for *_, u in graph.edges(data="capacity")) == [1, 1, 2]


@pytest.mark.parametrize(
    "options",
    [
        {"task": "tree"},
        {"graphs": "any", "directed": True},
        {"minimize": "length", "unsplittable": True},
    ],
)
def test_a_hunt_keeps_to_it_while_it_shrinks(options):
    seen = []

    def fails_on_five_nodes(graph, requests):
        seen.append(graph.copy())
        assert len(graph) < 5
        return []

    result = outerpaths.fuzz(
        fails_on_five_nodes, biconnected=True, examples=30, max_nodes=7, keep_going=True, **options
    )
    [crash] = [finding for finding in result.findings if finding.kind == "crash"]
    assert len(crash.instance.graph) == 5
    assert all(map(is_biconnected, seen))


def test_a_finding_is_repeated_with_it(tmp_path, capsys):
    words = ["--task", "tree", "--biconnected", "-o", str(tmp_path)]
    assert main(["fuzz", *words, "--", sys.executable, "-S", "-c", "raise SystemExit(-1)"]) == 1
    printed = capsys.readouterr().out
    assert "3 nodes, 3 edges" in printed and " --biconnected " in printed.partition("repeat:")[2]
    result = outerpaths.fuzz(lambda *_: 1 / 0, biconnected=True, output=tmp_path)
    assert "biconnected=True" in str(result).partition("repeat:")[2]


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: trees(biconnected=True), "no tree is 2-connected"),
        (lambda: any_graphs(biconnected=True, max_nodes=2), "max_nodes must be .* at least 3"),
        (lambda: find(instances(trees(), biconnected=True), bool), "not 2-connected"),
        (lambda: outerpaths.fuzz(print, biconnected=True, max_nodes=2), "max_nodes must be at"),
        (
            lambda: outerpaths.fuzz(print, biconnected=True, replay=(nx.path_graph(3), [])),
            "not 2-connected, so leave out biconnected=True",
        ),
    ],
)
def test_what_cannot_be_met_is_refused(attempt, cause):
    with pytest.raises(InputError, match=cause):
        attempt()
