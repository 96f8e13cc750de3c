"""Crashes of different kinds, and `--min-requests`, which keeps a dull one out of the way."""

import json
import os
from dataclasses import replace

import networkx as nx
import pytest

import outerpaths
from support.private import Execution, Expectation, HuntOptions, Scope, Steering, main, rounds

TINY = {"simple": True, "max_nodes": 4, "max_requests": 2, "examples": 15}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def brittle(graph, requests):
    if not requests:
        raise ValueError(f"nothing to do in {graph}")
    if len(graph) > 2:
        raise ValueError(f"too many: {[*graph]} at {id(graph)}")
    return []


def test_each_crash_is_shrunk_and_saved_by_itself():
    result = outerpaths.fuzz(brittle, keep_going=True, output="out", **TINY)
    sizes = {(len(found.instance.graph), len(found.instance.requests)) for found in result.findings}
    assert sizes == {(1, 0), (3, 1)}
    assert [found.folder.name for found in result.findings] == ["crash", "crash-2"]
    for found in result.findings:
        assert found.kind == "crash"
        assert found.reason.splitlines()[-1] in (found.folder / "reason.txt").read_text()
    assert any("with min_requests=1 it did not fail" in note for note in result.notes)

    [found] = outerpaths.fuzz(
        brittle, keep_going=True, output="out", min_requests=2, **TINY
    ).findings
    assert os.listdir("out") == ["crash"]
    assert len(outerpaths.read("out/crash/instance.json").requests) == 2
    assert "min_requests=2" in (found.folder / "repeat.py").read_text()


def test_shrinking_does_not_slide_into_another_crash():
    [finding] = outerpaths.fuzz(brittle, min_nodes=3, **TINY).findings
    assert "too many" in finding.reason


def traceback(line, message):
    return (
        f'Traceback:\n  File "a.py", line 1, in f\n    g()\n  File "a.py", line {line}\n{message}\n'
    )


@pytest.mark.parametrize(
    ("one", "alike", "other"),
    [
        (traceback(5, "KeyError: 3"), traceback(5, "KeyError: x\ny"), traceback(6, "KeyError: 3")),
        (traceback(5, "KeyError: 3"), traceback(5, "KeyError: (1, 2)"), traceback(5, "OSError")),
        ("no path from 0 to -1", "step 7\nno path from ab to 'x y'\n\n", "no edge from 0 to 1"),
        ("/tmp/a/in: 1 leak at 0xab", "/tmp/bc/in: 20 leaks at 0x7fcd", "/tmp/a/in: bad line"),
        (
            'Exception in thread "main" java.lang.Error: 3\n\tat A.main(A.java:3)',
            'Exception in thread "main" java.lang.Error: 4\n\tat A.main(A.java:3)',
            'Exception in thread "main" java.io.IOError: 3\n\tat A.main(A.java:3)',
        ),
    ],
)
def test_a_program_s_crashes_differ_by_their_words_and_status(one, alike, other):
    def cause(errors, status=1):
        network = Scope.of(HuntOptions()).first()
        run = Execution(status, b"", errors.encode())
        return Expectation(HuntOptions()).judge(replace(network, ids=["ab", 1]), run).cause

    assert cause(one) == cause(alike)
    assert len({cause(one), cause(other), cause(one, 2), cause(one, -11)}) == 4


def test_the_command_lists_each_crash_and_repeats_with_the_fewest_requests(capsys):
    script = 'NR == 1 { print "bad", ($1 > 3 ? "size" : "luck"), $1 > "/dev/stderr"; exit 3 }'
    words = ["fuzz", "--task", "solve", "--input-format", "medp", "--keep-going", "--json"]
    words += "--min-requests", "2", "--max-nodes", "5", "--examples", "15"
    assert main([*words, "--", "awk", script]) == 1
    findings = json.loads(capsys.readouterr().out)["findings"]
    assert [(found["nodes"], found["requests"]) for found in findings] == [(2, 2), (4, 2)]
    assert len({found["output"] for found in findings}) == 2
    assert all("--min-requests 2" in found["repeat"] for found in findings)


@pytest.mark.parametrize(
    "keywords",
    [
        {"plain_requests": True, "max_requests": 5},
        {"distinct_ends": True},
        {"unsplittable": True, "whole_counts": True, "directed": True},
        {"all_or_none": True, "unit_capacities": True},
    ],
    ids=str,
)
def test_the_examples_have_the_fewest_requests_and_do_not_run_dry(keywords):
    scope = Scope.of(HuntOptions(min_requests=5, **keywords))
    networks = [scope.first(), *next(rounds(scope, 0, Steering()))]
    assert len(networks) > (3 if scope.requests.serves_all else 15)
    assert min(len(network.requests) for network in networks) == 5
    assert all(scope.fit(network) == network for network in networks)


@pytest.mark.parametrize(
    "keywords",
    [
        {"min_requests": -1},
        {"min_requests": 9},
        {"min_requests": 3, "max_requests": 2},
        {"min_requests": 1, "task": "tree"},
        {"min_requests": 3, "max_nodes": 5, "distinct_ends": True},
        {"min_requests": 1, "replay": (nx.empty_graph(2), [])},
    ],
)
def test_fewest_requests_that_cannot_be_are_refused(keywords):
    with pytest.raises(outerpaths.InputError, match="min_requests"):
        outerpaths.fuzz(brittle, **keywords)
