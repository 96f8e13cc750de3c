"""`fuzz` on real processes."""

import json
import os
import select
import signal
import subprocess
import sys
from threading import Event

import pytest

import outercheck
from support import audit_solvers
from support.private import MOST_OUTPUT, main, run_command

OUTERPATHS = [sys.executable, "-m", "outerpaths"]
EMPTY = [("instance.json", "")]


def solver(task, variant, *more):
    return ["--", sys.executable, "-S", audit_solvers.__file__, task, variant, *more]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def lifeline():
    """A pipe that the command's processes hold open: it ends when the last of them has gone."""
    os.mkfifo("lifeline")
    reader = os.open("lifeline", os.O_RDONLY | os.O_NONBLOCK)

    def read():
        assert select.select([reader], [], [], 60)[0]
        return os.read(reader, 3)

    yield read
    os.close(reader)


# One child stays in the process group, and the other starts a session of its own.
SPAWNER = (
    "import subprocess, sys, time; pipe = open('lifeline', 'w')\n"
    "for alone in False, True:\n"
    "    subprocess.Popen(['sleep', '300'], stdout=pipe, start_new_session=alone)\n"
    "print('up', file=pipe, flush=True); time.sleep(300)"
)


def test_a_finding_is_saved_with_a_script_that_repeats_it(tmp_path):
    words = ["fuzz", "--task", "solve", "--examples", "20", "--jobs", "2", "--json", "-o", "a b"]
    ran = subprocess.run(
        [*OUTERPATHS, *words, *solver("solve", "capacity-off-by-one", "{}")], capture_output=True
    )
    report = json.loads(ran.stdout)
    assert (ran.returncode, report["finding"], report["edges"]) == (1, "infeasible", 1)
    assert os.listdir() == ["a b"]
    folder = tmp_path / "a b"
    assert "carries 2 but has capacity 1" in (folder / "reason.txt").read_text()
    assert outercheck.check((folder / "rejected.json").read_text()).verdict == "rejected"
    assert main(["certify", "a b/instance.json", "a b/answer.txt"]) == 1
    again = subprocess.run([folder / "repeat.sh"], cwd="/", capture_output=True, text=True)
    assert (again.returncode, again.stdout.split(" on ")[0]) == (1, "FINDING (infeasible)")
    replay = ["fuzz", "--task", "solve", "--replay", "a b/instance.json"]
    assert main([*replay, *solver("solve", "bulk")]) == 0


def test_a_later_finding_replaces_the_earlier(tmp_path):
    words = ["fuzz", "--task", "solve", "--examples", "1", "-o", "out"]
    assert main([*words, "--claim-ratio", "1", "--", "echo", "[]"]) == 1
    assert outercheck.check((tmp_path / "out/certificate.json").read_text(), require="optimal")
    assert main([*words, "--", "sh", "-c", "echo oh dear >&2; kill -TERM $$"]) == 1
    assert "signal 15" in (tmp_path / "out/reason.txt").read_text()
    assert (tmp_path / "out/stderr.txt").read_text() == "oh dear\n"
    assert not (tmp_path / "out/certificate.json").exists()


def test_a_correct_solver_leaves_nothing_behind(capsys):
    options = ["--unit-capacities", "--connected", "--integer-ids", "--max-nodes", "5"]
    assert (
        main(["fuzz", "--task", "tree", "--examples", "5", *options, *solver("tree", "scaled")])
        == 0
    )
    assert (capsys.readouterr().out, os.listdir()) == ("no finding in 5 examples\n", [])


@pytest.mark.parametrize("task", ["solve", "tree"])
def test_outerpaths_can_be_fuzzed_itself(task):
    command = [*OUTERPATHS, task, "{}", "-o", "-"]
    assert (
        main(["fuzz", "--task", task, "--examples", "2", "--claim-ratio", "56", "--", *command])
        == 0
    )


def test_a_command_that_cannot_start_or_a_folder_that_cannot_be_is_no_finding(capsys, tmp_path):
    assert main(["fuzz", "--task", "solve", "--", "./no such solver"]) == 2
    assert "cannot start" in capsys.readouterr().err
    (tmp_path / "file").touch()
    assert main(["fuzz", "--task", "solve", "-o", "file/out", "--", "false"]) == 2
    assert os.listdir() == ["file"]


def test_words_reach_the_command_untouched_but_for_the_placeholder():
    script = "import sys; print(sys.argv[1:3], open(sys.argv[3][5:]).read(), {})"
    words = [sys.executable, "-c", script, "$HOME;*", "a{}", "--in={}"]
    run = run_command(words, [("instance.json", "text")], 60, Event())
    assert run.output == b"['$HOME;*', 'a{}'] text {}\n"


def test_endless_output_is_cut_off():
    run = run_command(["yes"], EMPTY, 60, Event())
    assert (run.status, len(run.output)) == ("flood", MOST_OUTPUT)


def test_a_hang_ends_at_the_time_limit():
    assert run_command(["sleep", "300"], EMPTY, 0.05, Event()).status == "hang"
    assert (
        run_command(["sh", "-c", "exec sleep 300 >&- 2>&-"], EMPTY, 0.05, Event()).status == "hang"
    )


def test_a_child_left_behind_is_ended_and_is_no_hang(lifeline):
    run = run_command(["sh", "-c", "exec 3>lifeline; sleep 300 & echo []"], EMPTY, 60, Event())
    assert (run.status, run.output, lifeline()) == (0, b"[]\n", b"")


@pytest.mark.skipif(not os.path.exists("/proc/self/stat"), reason="needs /proc")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_ends_all_the_command_s_processes(lifeline, ending):
    words = ["fuzz", "--task", "solve", "--time-limit", "300", "--", sys.executable, "-c", SPAWNER]
    with subprocess.Popen(
        [*OUTERPATHS, *words],
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as fuzz:
        assert lifeline() == b"up\n"
        fuzz.send_signal(ending)
        assert fuzz.wait(60) == 130
    assert lifeline() == b""


def test_without_hypothesis_it_says_how_to_install():
    script = (
        f"import sys; sys.modules['hypothesis'] = None; from {main.__module__} import main; "
        "sys.exit(main(['fuzz', '--task', 'solve', '--', 'true']))"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ran.returncode == 2
    assert "pip install '.[fuzz]'" in ran.stderr
