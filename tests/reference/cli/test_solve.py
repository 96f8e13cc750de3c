import json
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

import outercheck
from support.private import (
    Clock,
    SearchTree,
    dumps,
    generate,
    instance_document,
    main,
    master,
    output,
)
from support.search_cases import ctrl_c_inside_highs, from_graph


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    networks = {
        "chords": generate("chords", 30, 60, capacity=2, seed=3),
        "square": from_graph(nx.cycle_graph(4), [(0, 2), (1, 3)]),
        "k4": from_graph(nx.complete_graph(4), [(0, 1, 1, 5)]),
    }
    for name, network in networks.items():
        Path(name).write_text(dumps(instance_document(network)))


@pytest.fixture
def run(capsys):
    def run(words, code=0):
        """Return the JSON summary, once the certificate has been accepted."""
        assert main(["solve", *words.split(), "--json", "-o", "plan"]) == code
        assert outercheck.check(Path("plan").read_bytes(), directed="--directed" in words)
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize(
    ("words", "code", "expected"),
    [
        ("square", 0, {"value": 1, "bound": 2, "optimal": False, "guarantee": True}),
        ("square --problem anf", 0, {"value": 2, "optimal": True, "stopped": None}),
        ("square --method paper", 0, {"guarantee": True, "stopped": None}),
        ("chords --method sharp", 0, {"guarantee": True, "factor": 22, "integral": True}),
        ("square --directed", 0, {"restrictions": ["directed"], "guarantee": False}),
        ("square --time-limit inf", 0, {"value": 1, "stopped": None}),
        ("k4", 0, {"value": 3, "optimal": True, "outerplanar": False, "guarantee": False}),
        ("k4 --method paper", 1, {"obstruction": "K4", "guarantee": False}),
        ("chords --time-limit 0", 0, {"guarantee": True, "stopped": "time-limit"}),
    ],
)
def test_summaries(run, words, code, expected):
    assert expected.items() <= run(words, code).items()


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ("square", "the guarantee holds"),
        ("k4", "the guarantee of a factor 56 does not apply"),
        ("chords --time-limit 0", "stopped by the time limit"),
    ],
)
def test_the_text_says_so_too(capsys, words, line):
    assert main(["solve", *words.split()]) == 0
    assert line in capsys.readouterr().out


def test_the_guarantee_is_not_claimed_unless_the_certificate_shows_it(run, monkeypatch):
    monkeypatch.setattr(Clock, "expired", lambda *_: True)  # as on a huge graph
    summary = run("chords --time-limit 0")
    assert (summary["value"], summary["outerplanar"], summary["guarantee"]) == (0, True, False)


@pytest.mark.parametrize("limit", ["-1", "nan"])
def test_a_bad_limit_is_bad_usage(capsys, limit):
    assert main(["solve", "square", "--time-limit", limit, "-o", "plan"]) == 2
    assert "time limit" in capsys.readouterr().err
    assert not Path("plan").exists()


def test_the_paper_s_method_says_that_it_outlasts_a_limit(capsys):
    assert main(["solve", "chords", "--method", "paper"]) == 0
    unlimited = capsys.readouterr()
    assert main(["solve", "chords", "--method", "paper", "--time-limit", "0"]) == 0
    limited = capsys.readouterr()
    assert limited.out == unlimited.out
    assert "whatever the limit" in limited.err and not unlimited.err


def test_ctrl_c_writes_the_best_answer_so_far(run, monkeypatch):
    with ctrl_c_inside_highs(monkeypatch, master) as calls:
        summary = run("chords --time-limit inf")
    assert 0 < len(calls) < 20
    assert summary["stopped"] == "interrupt" and summary["value"] > 0


def test_progress_shows_on_a_terminal_only(capsys, monkeypatch):
    monkeypatch.setattr(output, "time", SimpleNamespace(monotonic=count().__next__))
    main(["solve", "chords"])
    assert not capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["solve", "chords"])
    shown = capsys.readouterr().err
    assert "gap " in shown and shown.endswith("\r")


@pytest.mark.parametrize("words", ["--method sharp --prove", "--method paper --unsplittable"])
def test_the_theorem_s_methods_refuse_what_they_cannot_do(capsys, words):
    assert main(["solve", "chords", *words.split()]) == 2
    assert "use best" in capsys.readouterr().err


def spy_on_the_checker(monkeypatch, signals):
    """Send signals as each check begins, and return the list of the checks."""
    check, calls = outercheck.check, []

    def spy(*arguments, **options):
        calls.append(options)
        for number in signals if len(calls) == 1 else ():
            signal.raise_signal(number)
        return check(*arguments, **options)

    monkeypatch.setattr(outercheck, "check", spy)
    return calls


@pytest.mark.parametrize(
    ("presses", "checks", "proved"), [(0, 1, True), (1, 1, True), (2, 2, False)]
)
def test_a_proof_is_checked_once_or_left_out_on_a_second_ctrl_c(
    monkeypatch, capsys, presses, checks, proved
):
    calls = spy_on_the_checker(monkeypatch, [signal.SIGINT] * presses)
    assert main(["solve", "square", "--prove", "--json", "-o", "plan"]) == 0
    summary, written = json.loads(capsys.readouterr().out), json.loads(Path("plan").read_text())
    assert (len(calls), "proof" in written, summary["optimal"]) == (checks, proved, proved)
    assert (summary["value"], summary["stopped"]) == (1, None if proved else "interrupt")


def test_sigterm_saves_the_best_answer_and_keeps_its_exit_status():
    script = (
        f"import signal; from {main.__module__} import main; "
        f"from {SearchTree.__module__} import SearchTree as Tree; advance = Tree.advance; "
        "Tree.advance = lambda tree: (signal.raise_signal(signal.SIGTERM), advance(tree)); "
        "main(['solve', 'chords', '--prove', '-o', 'plan'])"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ran.returncode == -signal.SIGTERM and "stopped by SIGTERM" in ran.stdout
    assert outercheck.check(Path("plan").read_bytes(), require="routing")
