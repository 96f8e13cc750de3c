"""`outerpaths.fuzz`, on solvers that are functions."""

import os
import runpy
import signal
import subprocess
import sys
import threading
import time

import networkx as nx
import pytest

import outercheck
import outerpaths
from benchmarks.planted.backward import Solver
from support.private import hunt as hunting

TIDY = {"simple": True, "plain_requests": True, "integer_ids": True, "max_nodes": 5}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def careless(graph, requests):
    return [[r.source, r.target] for r in requests if graph.has_edge(r.source, r.target)]


def modest(graph, requests):
    return careless(graph, requests)[:1]


def test_a_finding_is_shrunk_saved_and_repeated(tmp_path):
    result = outerpaths.fuzz(careless, output="out", **TIDY)
    [finding] = result.findings
    assert not result
    assert (finding.kind, len(finding.instance.graph)) == ("infeasible", 2)
    assert "carries 2 but has capacity 1" in finding.reason
    assert finding.reason.splitlines()[0] in repr(result)
    assert not outerpaths.certify(*finding.instance, careless(*finding.instance))
    assert outercheck.check((finding.folder / "rejected.json").read_text()).verdict == "rejected"
    assert not outerpaths.certify(
        *outerpaths.read("out/instance.json"), tmp_path / "out/answer.txt"
    )

    repeat = runpy.run_path("out/repeat.py")["repeat"]
    assert (bool(repeat(careless)), bool(repeat(modest))) == (False, True)
    call = str(result).partition("repeat: ")[2]
    assert eval(call, {"outerpaths": outerpaths, "solver": careless}).findings
    assert outerpaths.fuzz(careless, replay=finding.instance).findings

    outerpaths.fuzz(lambda *_: 1 / 0, output="out", examples=1, **TIDY)
    assert "it raised ZeroDivisionError" in (tmp_path / "out/reason.txt").read_text()
    assert "ZeroDivisionError" in (tmp_path / "out/stderr.txt").read_text()
    assert not (tmp_path / "out/rejected.json").exists()


@pytest.mark.parametrize(
    "form",
    [
        iter,
        lambda paths: "\n".join(" ".join(map(str, path)) for path in paths),
        lambda paths: {"paths": paths},
    ],
)
def test_a_right_solver_passes_in_any_form_and_may_spoil_its_arguments(form):
    def solver(graph, requests):
        assert threading.current_thread() is threading.main_thread()
        paths = modest(graph, requests)
        graph.clear()
        requests.clear()
        return form(paths)

    result = outerpaths.fuzz(solver, examples=15, **TIDY)
    assert (bool(result), result.examples, result.findings, os.listdir()) == (True, 15, (), [])


def test_our_own_trees_pass_and_a_spanning_tree_is_not_conservative():
    assert outerpaths.fuzz(lambda graph, _: outerpaths.tree(graph), task="tree", examples=8)

    def doubled(graph, _):
        tree = outerpaths.tree(graph).edges
        return nx.Graph((a, b, {"capacity": 2 * u}) for (a, b), u in tree.items())

    assert outerpaths.fuzz(doubled, task="tree", examples=8).findings


def lazily_failing(graph, requests):
    yield 1 / 0


@pytest.mark.parametrize(
    ("solver", "kind"),
    [
        (lambda *_: sys.exit(0), "crash"),
        (lazily_failing, "crash"),
        (lambda *_: None, "unreadable"),
        (lambda *_: {"paths": [], "value": 1}, "wrong-value"),
    ],
)
def test_each_failure_is_a_finding_of_its_kind(solver, kind):
    assert [found.kind for found in outerpaths.fuzz(solver, examples=1).findings] == [kind]


def test_an_endless_run_is_interrupted_and_the_caller_s_alarm_is_kept(monkeypatch):
    def stubborn(graph, requests):
        while True:
            try:
                time.sleep(300)
            except Exception:
                continue

    monkeypatch.setattr(hunting, "_MOST_HANGS", 0)
    before = signal.signal(signal.SIGALRM, signal.SIG_IGN), signal.alarm(3000)
    try:
        result = outerpaths.fuzz(stubborn, time_limit=0.02)
        assert signal.getsignal(signal.SIGALRM) is signal.SIG_IGN
        assert signal.alarm(0) > 0
    finally:
        signal.signal(signal.SIGALRM, before[0])
        signal.alarm(before[1])
    assert result.findings[0].kind == "hang"


def test_ctrl_c_saves_the_finding_and_is_raised(tmp_path):
    failures = iter([ValueError, KeyboardInterrupt])

    def solver(graph, requests):
        raise next(failures)

    with pytest.raises(KeyboardInterrupt):
        outerpaths.fuzz(solver, output="out")
    assert "interrupted" in (tmp_path / "out/reason.txt").read_text()


def test_in_another_thread_a_late_answer_is_a_hang():
    def hunt():
        instance = nx.path_graph(2), []
        results.append(
            outerpaths.fuzz(lambda *_: time.sleep(0.02), time_limit=0.01, replay=instance)
        )

    results, thread = [], threading.Thread(target=hunt)
    thread.start()
    thread.join()
    assert results[0].findings[0].kind == "hang"


def test_a_solver_that_indexes_by_node_is_told_the_keyword_that_helps():
    def by_index(graph, requests):
        degree = [0] * len(graph)
        for node in graph:
            degree[node] = graph.degree(node)
        return []

    [note] = outerpaths.fuzz(by_index).notes
    assert note.startswith("with integer_ids=True it did not fail")


def test_an_option_under_which_it_fails_as_well_is_not_named():
    def fragile(graph, requests):
        assert list(graph) == [0, 1]
        return []

    result = outerpaths.fuzz(fragile)
    assert (result.findings[0].kind, result.notes) == ("crash", ())


@pytest.mark.parametrize(
    "keywords",
    [
        {"graphs": "planar"},
        {"examples": 0},
        {"time_limit": 0},
        {"min_nodes": 9, "max_nodes": 8},
        {"max_nodes": 0},
        {"max_count": "5"},
        {"task": "tree", "directed": True},
        {"whole_counts": True},
        {"output": os.path.join(os.devnull, "out")},
        {"replay": 3},
    ],
    ids=str,
)
def test_keywords_that_make_no_sense_are_refused(keywords):
    with pytest.raises(outerpaths.InputError):
        outerpaths.fuzz(modest, **keywords)


def test_hypothesis_is_needed_only_by_the_call():
    script = "import sys; sys.modules['hypothesis'] = None; from outerpaths import *; fuzz(print)"
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "in fuzz" in ran.stderr
    assert "pip install '.[fuzz]'" in ran.stderr


def test_a_missing_backward_step_is_found():
    [finding] = Solver("never-undoes", directed=True).hunt("outerplanar", seed=0).findings
    assert finding.kind == "refuted"
    right = Solver(directed=True)(*finding.instance)
    assert outerpaths.certify(*finding.instance, right, claim_ratio=1, directed=True)
