"""Fuzzing solvers that serve every request. `make planted` has the long runs."""

import json
import runpy
import shlex
import sys
from dataclasses import replace
from itertools import chain, islice

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import outercheck
import outerpaths
from benchmarks.planted import shares
from benchmarks.planted.objectives import BUGS, Solver
from outerpaths import InputError
from outerpaths.strategies import instances, routable_instances
from support.private import HuntOptions, Scope, Steering, instance_of, main, rounds

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

TINY = {"max_nodes": 5, "max_requests": 2}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fuzz(solver, **more):
    return outerpaths.fuzz(solver, **solver.keywords | more)


def examples(number, **options):
    drawn = chain.from_iterable(rounds(Scope.of(HuntOptions(**options)), 0, Steering()))
    return list(islice(drawn, number))


def lengths(graph):
    return [length for *_, length in graph.edges(data="length")]


@pytest.mark.parametrize(
    ("goal", "bug", "kind"),
    [
        ("all-or-none", "one-order", "refuted"),
        ("all-or-none", "keeps-what-fits", "infeasible"),
        ("congestion", "load-alone", "refuted"),
        ("rounds", "checks-one-direction", "infeasible"),
    ],
)
def test_planted_bugs_are_found_and_shrunk(goal, bug, kind):
    [finding] = fuzz(Solver(goal, bug)).findings
    assert finding.kind == kind
    assert len(finding.instance.graph.edges) <= 7
    assert set(lengths(finding.instance.graph)) <= {None}


@pytest.mark.parametrize("goal", BUGS)
def test_a_right_solver_is_not_accused(goal):
    result = fuzz(Solver(goal), examples=20, **TINY)
    assert (result.findings, result.examples) == ((), 20)


def test_lengths_are_shrunk_saved_and_repeated():
    hops = Solver("length", "counts-hops")
    [finding] = fuzz(hops, output="out").findings
    graph = finding.instance.graph
    assert len(graph.edges) <= 4 and len(set(lengths(graph))) > 1 and max(lengths(graph)) <= 4
    saved = json.loads((finding.folder / "instance.json").read_text())
    assert sorted(edge["length"] for edge in saved["edges"]) == sorted(lengths(graph))
    better = (finding.folder / "certificate.json").read_text()
    assert outercheck.check(better, minimize="length").verdict == "accepted"

    repeat = runpy.run_path("out/repeat.py")["repeat"]
    assert (bool(repeat(hops)), bool(repeat(Solver("length")))) == (False, True)
    assert not outerpaths.fuzz(hops, minimize="length", claim_ratio=1, replay=finding.instance)


def test_a_replay_without_lengths_gives_the_solver_lengths_of_1():
    def solver(graph, requests):
        assert lengths(graph) == [1]
        return [[0, 1]]

    assert outerpaths.fuzz(solver, minimize="length", replay=(nx.path_graph(2), [(0, 1)]))


def test_about_half_of_the_examples_are_routable_and_many_only_just():
    drawn = [instance_of(network) for network in examples(50, all_or_none=True, max_count=5)]
    routable, only_just = shares.shares(drawn, {})
    assert 30 <= routable <= 70 and only_just >= 20


def test_examples_have_awkward_lengths():
    drawn = [instance_of(network).graph for network in examples(50, minimize="length")]
    assert all(type(length) is int and length >= 0 for g in drawn for length in lengths(g))
    assert any(0 in lengths(graph) for graph in drawn)
    assert any(
        nx.shortest_path_length(graph, a, b, weight="length") < length
        for graph in drawn
        if not graph.is_multigraph()
        for a, b, length in graph.edges(data="length")
    )


def test_counts_stay_small_where_each_unit_may_need_a_round():
    assert max(r.count for n in examples(25, minimize="rounds") for r in n.requests) == 5


@pytest.mark.parametrize(
    ("kind", "words", "length"),
    [
        ("json", [], '"length": 1'),
        ("csv", ["{requests}"], "capacity,length"),
        ("graphml", ["{requests}"], '<data key="length">1'),
    ],
)
def test_a_program_gets_lengths_and_is_repeated_with_them(kind, words, length, capsys):
    script = "grep -qF -e \"$1\" && echo '[]'"
    options = "--task", "solve", "--minimize", "length", "--input-format", kind, "--json"
    assert main(["fuzz", *options, "--", "sh", "-c", script, "sh", length, *words]) == 1
    report = json.loads(capsys.readouterr().out)
    assert report["finding"] == "refuted" and "--minimize length" in report["repeat"]
    assert main(shlex.split(report["repeat"])[1:]) == 1
    assert "FINDING (refuted)" in capsys.readouterr().out


@pytest.mark.parametrize(("capacity", "code"), [(1, 0), (2, 1)])
def test_silence_is_a_finding_only_if_every_request_can_be_served(capacity, code, tmp_path, capsys):
    instance = {"edges": [[0, 1, capacity]], "requests": [[0, 1], [0, 1]]}
    (tmp_path / "i.json").write_text(json.dumps(instance))
    options = "--task", "solve", "--all-or-none", "--replay", "i.json"
    assert main(["fuzz", *options, "--", sys.executable, "-S", "-c", ""]) == code
    assert ("printed nothing, though every request" in capsys.readouterr().out) == bool(code)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--task tree --minimize length", "--minimize is about paths"),
        ("--task tree --all-or-none", "--all-or-none is about paths"),
        ("--task solve --minimize length --input-format medp", "medp has no place for lengths"),
        ("--task solve --minimize congestion --node-disjoint", "has no meaning"),
        ("--task solve --minimize rounds --problem anf", "has no meaning"),
    ],
)
def test_combinations_with_no_meaning_are_refused(words, cause, capsys):
    assert main(["fuzz", *words.split(), "--", "true"]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize("strategy", [instances, routable_instances])
def test_the_strategies_refuse_them_too(strategy):
    with pytest.raises(InputError, match="minimize must be one of length, congestion, rounds"):
        strategy(minimize="hops")
    with pytest.raises(InputError, match="has no meaning with node_disjoint"):
        strategy(minimize="congestion", node_disjoint=True)


GRID, MEASURED = nx.grid_2d_graph(2, 3), nx.Graph([(0, 1, {"length": 2.5})])
nx.set_node_attributes(GRID, "red", "colour")


@settings(max_examples=10)
@given(
    instances(st.just(GRID), minimize="length", max_requests=2, max_count=2, distinct_ends=True),
    routable_instances(st.just(MEASURED), minimize="length"),
)
def test_a_given_graph_gets_lengths_on_a_copy_unless_it_has_them(grid, measured):
    assert set(lengths(GRID)) == {None} and min(lengths(grid.graph)) >= 0
    assert (grid.graph.nodes, set(grid.graph.edges)) == (GRID.nodes, set(GRID.edges))
    ends = [end for r in grid.requests for end in (r.source, r.target)]
    assert len(ends) == len(set(ends)) <= 4 and all(r.count <= 2 for r in grid.requests)
    assert measured.graph is MEASURED


def test_the_strategy_reaches_requests_that_only_just_fit():
    def only_just(instance):
        graph, requests = instance
        more = [replace(r, count=r.count + 1) for r in requests]
        solver = Solver("all-or-none")
        return len(requests) > 1 and solver(*instance) and not solver(graph, more)

    strategy = instances(st.just(nx.cycle_graph(5)), all_or_none=True, max_count=2)
    find(strategy, only_just, settings=settings(max_examples=50, phases=[Phase.generate]))
