"""`route --minimize`, as a command and in Python: its options, its summary and its endings."""

import json
import re
import shutil
import signal
import sys
from fractions import Fraction
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

import outercheck
import outerpaths
from support.formats_samples import SNDLIB
from support.private import Claims, LowerBound, api_jobs_module, main, output, tasks_minimize_module

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"
QUIET, BUSY = (f"fibres.csv --requests {day}-day.csv" for day in ("quiet", "busy"))
FIELDS = "objective", "value", "bound", "gap", "optimal", "stopped", "routable"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run `route`, and return its exit code and its two outputs."""
    monkeypatch.chdir(shutil.copytree(EXAMPLES, tmp_path / "examples"))
    Path("apart.json").write_text('{"edges": [[0, 1], [2, 3]], "requests": [[0, 1], [1, 3]]}')
    return lambda words: (main(["route", *words.split()]), *capsys.readouterr())


def accepted(require, objective):
    return outercheck.check(Path("plan").read_bytes(), require=[require], minimize=objective)


@pytest.mark.parametrize(
    ("words", "objective", "value"),
    [
        (f"{QUIET} --length km", "length", "621/2"),
        (QUIET, "length", 8),
        (BUSY, "congestion", "5/2"),
        (f"{BUSY} --problem anf", "congestion", "9/4"),
        (f"{BUSY} --seed 3", "rounds", 3),
    ],
)
def test_an_optimum_is_reported_and_proved(run, words, objective, value):
    code, out, _ = run(f"{words} --minimize {objective} --prove --json -o plan")
    summary = json.loads(out)
    assert [summary[key] for key in FIELDS] == [objective, value, value, 0, True, None, True]
    assert code == 0 and accepted("optimal", objective)


@pytest.mark.parametrize(
    ("words", "objective"),
    [(BUSY, "length"), *(("apart.json", x) for x in ("length", "congestion", "rounds"))],
)
def test_exit_1_comes_with_a_proof(run, words, objective):
    code, out, _ = run(f"{words} --minimize {objective} --json -o plan")
    summary = json.loads(out)
    assert [summary[key] for key in FIELDS] == [objective, None, None, None, False, None, False]
    assert code == 1 and accepted("not-routable", objective)


def test_a_proof_that_nothing_fits_matches_the_instance_with_its_lengths(run):
    main(f"convert {BUSY} --length km -o busy.json".split())
    assert run("busy.json --minimize length -o plan")[0] == 1
    plan, instance = Path("plan").read_bytes(), Path("busy.json").read_bytes()
    assert outercheck.check(plan, instance=instance, minimize="length", require=["not-routable"])


def test_the_summary_names_the_checker_s_flags_and_what_is_cut_off(run):
    lines = run("apart.json --minimize rounds --directed")[1].splitlines()
    assert lines[1] == "the paths are directed; give outercheck --directed --minimize rounds"
    assert lines[2:] == ["not routable: no edge out of {1} can carry request 1 (1 -> 3)"]


@pytest.mark.parametrize(
    ("length", "shown"),
    [
        ("12345678901234567890", "12345678901234567890"),
        ("71/2", "35.5"),
        ("7/6", "7/6 (about 1.16666667)"),
        ("100000/70001", "about 1.42855102"),
        ("1234567890.5", "2469135781/2 (about 1.23456789e+9)"),
    ],
)
@pytest.mark.filterwarnings("error")  # the length is not offered as a capacity
def test_a_value_is_shown_exactly_or_called_rough(length, shown):
    graph = nx.Graph([(0, 1, {"length": length})])
    assert f"with total length {shown}\n" in str(
        outerpaths.route(graph, [(0, 1)], minimize="length")
    )


def test_an_interrupted_search_without_a_routing_is_undecided(run, monkeypatch):
    def interrupted(network, clock, objective, **_):
        signal.raise_signal(signal.SIGINT)
        assert clock.expired()
        return Claims(network, lower_bound=LowerBound(objective, "edp"))

    monkeypatch.setattr(tasks_minimize_module, "minimize", interrupted)
    code, out, _ = run(f"{QUIET} --minimize length --json -o plan")
    expected = ["length", None, 0, None, False, "interrupt", None]
    assert (code, [json.loads(out)[key] for key in FIELDS]) == (3, expected)
    assert accepted("lower_bound", "length") and not accepted("all-routed", "length")
    assert "undecided: no routing was found" in run(f"{QUIET} --minimize length")[1]


def test_python_raises_what_the_command_exits_with(monkeypatch):
    with pytest.raises(outerpaths.NotRoutableError) as refusal:
        outerpaths.route(nx.empty_graph(2), [(0, 1)], minimize="rounds")
    assert refusal.value.witness.certificate["lower_bound"]["cut_off"]["nodes"] == [0]

    def bound_alone(network, *_, **__):
        return Claims(network, lower_bound=LowerBound("rounds", "edp"))

    monkeypatch.setattr(api_jobs_module, "minimize_network", bound_alone)
    with pytest.raises(outerpaths.UndecidedError) as undecided:
        outerpaths.route(nx.path_graph(2), [(0, 1)], minimize="rounds")
    assert undecided.value.best.paths == () and "lower_bound" in undecided.value.best.certificate


def test_progress_shows_the_objective(run, monkeypatch):
    monkeypatch.setattr(output, "time", SimpleNamespace(monotonic=count().__next__))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "congestion 2.5, bound " in run(f"{BUSY} --minimize congestion --prove")[2]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--problem anf", "--problem anf needs --minimize length or"),
        ("--problem anf --minimize rounds", "a round holds whole paths"),
        ("--node-disjoint --minimize congestion", "has no meaning with --node-disjoint"),
        ("--length km", "lengths count only under --minimize length"),
        ("--length km --minimize rounds", "lengths count only under --minimize length"),
        ("--length miles --minimize length", 'there is no column "miles"'),
        ("--method paper --minimize length", "Theorem 1.2 minimizes nothing"),
        ("--seed 1 --prove", "takes a seed; give --minimize"),
    ],
)
def test_a_combination_without_meaning_is_refused(run, words, cause):
    code, out, error = run(f"{QUIET} {words}")
    assert (code, out) == (2, "") and cause in error


def test_a_network_with_nothing_installed_gets_advice(run):
    Path("bare").write_text(re.sub(r"(L\d \(.*?\)) \S+", r"\1 0.00", SNDLIB))
    code, _, notes = run("bare --minimize congestion")
    assert code == 1 and "all capacities are 0" in notes and "--default-capacity" in notes


def test_python_groups_the_paths_by_round():
    graph = nx.path_graph("abc")
    plan = outerpaths.route(graph, [("a", "c", 9, 2), ("a", "b"), ("b", "c")], minimize="rounds")
    assert (plan.objective, plan.value, plan.bound, plan.gap) == ("rounds", 3, 3, 0)
    assert plan.optimal and plan.stopped is None
    assert sorted(plan.rounds) == [
        [(0, ("a", "b", "c"), 1)],
        [(0, ("a", "b", "c"), 1)],
        [(1, ("a", "b"), 1), (2, ("b", "c"), 1)],
    ]
    assert sorted(plan.paths) == sorted(path for paths in plan.rounds for path in paths)
    assert "with 3 rounds" in plan._repr_svg_()
    assert outerpaths.route(graph, [], minimize="rounds").rounds == []
    assert outerpaths.route(graph, [("a", "c")], minimize="congestion").rounds is None


def test_parallel_edges_keep_their_own_lengths(run):
    Path("twins.csv").write_text("source,target,capacity,km\na,b,2,10\na,b,1,0.5\n")
    with pytest.warns(UserWarning, match="1 parallel edge"):
        graph, _ = outerpaths.read("twins.csv", length="km")
    own = nx.MultiGraph(
        [("a", "b", {"capacity": 2, "km": 10}), ("a", "b", {"capacity": 1, "km": 0.5})]
    )
    for given, name in (graph, None), (graph, "km"), (graph.copy(), None), (own, "km"):
        found = outerpaths.route(given, [("a", "b", 1, 2)], minimize="length", length=name)
        assert found.value == Fraction(21, 2)
    with pytest.warns(UserWarning, match="each counts 1; .* give length='km'"):
        assert outerpaths.route(own, [("a", "b", 1, 2)], minimize="length").value == 2


def test_a_length_changes_nothing_unless_it_is_minimized():
    graph = nx.Graph([(0, 1, {"length": -1})])
    assert outerpaths.route(graph, [(0, 1)]).value == 1
    assert outerpaths.route(graph, [(0, 1)], minimize="rounds").value == 1
    with pytest.raises(outerpaths.InputError, match="length -1 is negative"):
        outerpaths.route(graph, [(0, 1)], minimize="length")
    with pytest.raises(
        outerpaths.InputError, match="under minimize='length', so leave out length="
    ):
        outerpaths.route(graph, [(0, 1)], length="length")
