"""`solve --prove` and `route --prove`, as commands and from Python."""

import json
import pickle

import networkx as nx
import pytest

import outercheck
import outerpaths
from support.private import Clock, main

SQUARE = [{"source": v, "target": (v + 1) % 4} for v in range(4)]
CROSSING = [{"source": 0, "target": 2, "weight": 3}, {"source": 1, "target": 3, "weight": 2}]


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, *words, edges=SQUARE, requests=CROSSING):
        instance, output = tmp_path / "instance.json", tmp_path / "certificate.json"
        instance.write_text(json.dumps({"edges": edges, "requests": requests}))
        code = main([command, str(instance), *words, "--json", "-o", str(output)])
        printed = capsys.readouterr()
        return (
            (code, printed.err, "")
            if code == 2
            else (code, json.loads(printed.out), output.read_text())
        )

    return run


def version(text):
    return json.loads(text)["format"][-1]


def test_format_2_is_written_only_where_a_proof_adds_something(run):
    code, summary, text = run("solve", "--prove")
    assert (code, summary["bound"], summary["optimal"], version(text)) == (0, 3, True, "2")
    assert outercheck.check(text, require=["optimal", "edp"])
    _, summary, text = run("solve")
    assert (summary["bound"], summary["optimal"], version(text)) == (5, False, "1")
    _, summary, text = run("solve", "--prove", "--problem", "anf")
    assert (summary["value"], summary["optimal"], version(text)) == (5, True, "1")


def test_no_time_still_gives_a_checked_answer_with_the_guarantee(run):
    code, summary, text = run("solve", "--prove", "--time-limit", "0")
    assert (code, summary["stopped"], summary["guarantee"]) == (0, "time-limit", True)
    assert outercheck.check(text, require=["solution"])


def test_route_says_yes_no_or_undecided(run):
    doubled = [edge | {"capacity": 2} for edge in SQUARE]
    code, summary, text = run("route", "--prove", edges=doubled)
    assert (code, summary["routable"], version(text)) == (0, True, "1")
    assert outercheck.check(text, require=["all-routed", "edp"])

    code, summary, text = run("route", "--prove")
    assert (code, summary["routable"], version(text)) == (1, False, "2")
    assert outercheck.check(text, require=["not-routable"])

    code, summary, text = run("route", "--prove", requests=CROSSING * 2)
    assert (code, summary["routable"], version(text)) == (1, False, "1")
    assert outercheck.check(text, require=["violated_cut"])

    code, summary, text = run("route", "--prove", "--time-limit", "0")
    assert (code, summary["routable"], summary["stopped"]) == (3, None, "time-limit")
    assert outercheck.check(text)
    assert not outercheck.check(text, require=["all-routed"])


def test_ctrl_c_leaves_route_undecided(run, monkeypatch):
    monkeypatch.setattr(Clock, "expired", lambda clock, grace=0: clock.interrupt() or True)
    assert run("route", "--prove")[0] == 3


def test_options_that_would_be_ignored_are_refused(run):
    assert "cannot prove" in run("solve", "--prove", "--method", "paper")[1]
    assert "is for --prove" in run("route", "--time-limit", "5")[1]
    with pytest.raises(outerpaths.InputError, match="cannot prove"):
        outerpaths.solve(nx.path_graph(2), [], method="paper", prove=True)


def test_python_has_the_same_answers():
    square, crossing = nx.cycle_graph(4), [(0, 2), (1, 3)]
    solution = outerpaths.solve(square, crossing, prove=True)
    assert (solution.value, solution.bound, solution.gap, solution.optimal) == (1, 1, 0, True)
    with pytest.raises(outerpaths.NotRoutableError) as no:
        outerpaths.route(square, crossing, prove=True)
    assert isinstance(no.value.witness, outerpaths.Refutation)
    assert outercheck.check(json.dumps(no.value.witness.certificate), require=["not-routable"])
    with pytest.raises(outerpaths.UndecidedError, match="undecided") as open_question:
        outerpaths.route(square, crossing, prove=True, time_limit=0)
    assert len(pickle.loads(pickle.dumps(open_question.value)).best.paths) == 1
    assert outerpaths.route(nx.complete_graph(5), crossing, prove=True).value == 2
