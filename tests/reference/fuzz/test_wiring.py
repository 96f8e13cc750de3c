"""Running a program as it is: its formats, its files, its exit codes, and hints about them."""

import json
import os
import signal
import subprocess
import sys
from itertools import chain, islice
from pathlib import Path
from threading import Event, Thread

import pytest
from hypothesis import configuration

import outerpaths
from support.private import (
    GraphScope,
    RequestScope,
    Scope,
    Steering,
    main,
    rounds,
    run_command,
    write_network,
)

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

# An MEDP solver that serves each request between neighbours, and wrongly lets them share an edge.
SHARING = """NR == 1 { if ($1 !~ /^[0-9]+$/) exit 2; m = $2; print "read" }
NF == 3 { edge[$1 " " $2] = edge[$2 " " $1] = 1 }
NR > m + 2 && edge[$0] { print "Path:", $0 }"""
RIGHT = SHARING.replace('"Path:", $0', '"Path:", $0; edge[$0] = edge[$2 " " $1] = 0')
MEDP = "--input-format", "medp", "--paths", "^Path: (.*)"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def fuzz(capsys):
    def run(options, *command, task="solve", examples=30):
        words = ["fuzz", "--task", task, "--examples", str(examples), "--json", "-o", "out"]
        code = main([*words, *options, "--", *command])
        printed = capsys.readouterr()
        report = json.loads(printed.out or "{}")
        return code, report, "\n".join([*report.get("notes", []), printed.err])

    return run


def test_a_finding_is_saved_in_the_solver_s_own_format_and_repeats(fuzz):
    script = 'awk "$1" "$2" > "$3"; echo done; exit 1'
    command = "sh", "-c", script, "sh", SHARING, "{}", "{answer}"
    code, report, notes = fuzz([*MEDP, "--ok-exit", "0,1", "--min-nodes", "3"], *command)
    assert (code, report["finding"], report["nodes"]) == (1, "infeasible", 3)
    assert "narrowed to simple graphs" in notes
    (graph, requests), (same, again) = map(
        outerpaths.read, ["out/instance.medp", "out/instance.json"]
    )
    assert (graph.adj, requests) == (same.adj, again)
    assert Path("out/stdout.txt").read_text() == "done\n"
    repeated = subprocess.run(["out/repeat.sh"], capture_output=True, text=True)
    assert repeated.stdout.startswith("FINDING (infeasible)")


@pytest.mark.parametrize("options", [MEDP, MEDP[:2], [*MEDP, "--integer-ids"]])
def test_a_log_without_paths_accuses_no_correct_solver(fuzz, options):
    code, report, _ = fuzz(options, "awk", RIGHT)
    assert (code, report["examples"]) == (0, 30)


@pytest.mark.parametrize("kind", ["csv", "graphml", "medp"])
def test_requests_can_come_in_a_file_of_their_own(fuzz, kind):
    keep = 'n=$(ls | wc -l); cp "$1" $n.graph; cp "$2" $n.requests; echo []'
    assert fuzz(["--input-format", kind], "sh", "-c", keep, "sh", "{}", "{requests}")[0] == 0
    tables = [path for path in Path().glob("*.requests") if len(path.read_text().split()) > 1]
    read = [outerpaths.read(path.with_suffix(".graph"), requests=path) for path in tables]
    assert max(len(requests) for _, requests in read) > 4


@pytest.mark.parametrize(
    ("options", "command", "task", "cause"),
    [
        (["--input-format", "csv"], ["true", "{}"], "solve", "put {requests} in COMMAND"),
        ([], ["true", "{requests}"], "solve", "json holds its requests"),
        (["--min-nodes", "9", "--max-nodes", "8"], ["true"], "solve", "--min-nodes"),
        (["--directed"], ["true"], "tree", "--directed is about paths"),
    ],
)
def test_options_that_do_not_go_together_are_refused(fuzz, options, command, task, cause):
    code, _, said = fuzz(options, *command, task=task)
    assert code == 2 and cause in said


@pytest.mark.parametrize(
    ("options", "command", "hint"),
    [
        ([], ["sh", "-c", "echo 0 1; exit 1"], "answer is right, so if that status means success"),
        (MEDP[2:], ["awk", RIGHT], "right answer with --input-format medp"),
        (MEDP, ["awk", "NR == 1 && $1 < 4 { exit 3 } " + RIGHT], "with --min-nodes 10"),
        (["--paths", "^x(.*)"], ["echo", "0 1"], "see that --paths fits"),
        ([], ["echo", "starting up"], "--paths REGEX"),
        ([], ["true"], "put {answer} in place"),
        ([], ["sh", "-c", "echo 0 1", "{answer}"], "leave {answer} out"),
        ([], ["sh", "-c", "echo usage >&2; exit 2"], "put {} in place"),
        ([], ["sh", "-c", "cat {}"], "{} is replaced only as a word"),
        (MEDP[:2], ["echo", "[[0, 1]]"], "--integer-ids"),
    ],
)
def test_a_first_example_that_fails_by_its_wiring_gets_a_hint(fuzz, options, command, hint):
    code, _, notes = fuzz(options, *command, examples=1)
    assert code == 1 and hint in notes


@pytest.mark.parametrize(
    ("kind", "from_zero"), [("medp", False), ("medp", True), ("csv", False), ("graphml", False)]
)
def test_the_examples_read_back_as_they_were(kind, from_zero):
    scope = Scope(
        "solve", GraphScope(max_nodes=6, integer_ids=from_zero), RequestScope()
    ).narrowed_to(kind)
    for network in islice(chain.from_iterable(rounds(scope, 0, Steering())), 20):
        assert write_network(network, kind, apart=kind != "medp").instance


def test_a_solver_that_counts_from_zero_is_told_so_and_nothing_else(fuzz):
    counts_from_zero = "NR == 1 { n = $1 } NF == 3 && ($1 >= n || $2 >= n) { exit 3 } "
    _, report, _ = fuzz(MEDP, "awk", counts_from_zero + RIGHT)
    assert report["notes"][1:] == ["it gives a right answer with --integer-ids"]


def test_an_option_that_helps_on_the_first_example_alone_is_not_named(fuzz):
    _, _, notes = fuzz(MEDP, "awk", "NR == 1 && $1 != 10 { exit 3 } " + RIGHT, examples=1)
    assert "--min-nodes" not in notes and "--ok-exit" not in notes


@pytest.mark.parametrize("folder", ["out", "o\nut"])
def test_the_repeat_line_runs_the_same_words_whatever_they_hold(capsys, folder):
    odd = ["two\nlines\n", "it's \\n\t\x1b", "\udcff'é"]
    script = 'printf "%s|" "$@" > words\nexit 7'
    words = ["fuzz", "--task", "solve", "--examples", "1", "-o", folder]
    assert main([*words, "--", "sh", "-c", script, "sh", *odd]) == 1
    [line] = [line for line in capsys.readouterr().out.split("\n") if line.startswith("repeat: ")]
    os.remove("words")
    assert subprocess.run(["sh", "-c", line.removeprefix("repeat: ")]).returncode == 1
    assert Path("words").read_bytes() == os.fsencode("|".join([*odd, ""]))


def test_a_plain_bug_on_the_first_example_gets_no_hint(fuzz):
    code, report, _ = fuzz([], "echo", "[[0, 1], [0, 1], [0, 1]]")
    assert (code, report["finding"], report["notes"]) == (1, "infeasible", [])


def test_an_allowed_status_does_not_hide_an_uncaught_exception(fuzz):
    _, report, _ = fuzz(["--ok-exit", "0,1"], sys.executable, "-S", "-c", "1/0", examples=1)
    assert report["finding"] == "crash" and "ZeroDivisionError" in report["reason"]


def test_keep_going_saves_one_finding_of_each_kind_in_place_of_earlier_ones(fuzz):
    fuzz([], "false")
    Path("out/instance.csv").touch()
    _, report, _ = fuzz([*MEDP, "--keep-going"], "awk", "NR == 1 && $1 > 8 { exit 3 } " + SHARING)
    sizes = {found["finding"]: found["nodes"] for found in report["findings"]}
    assert sizes == {"infeasible": 2, "crash": 9}
    assert sorted(os.listdir("out")) == ["crash", "infeasible", "instance.csv"]
    assert Path("out/crash/instance.medp").read_text().startswith("9 1\n")


def test_the_answer_s_file_is_limited_and_the_log_beside_it_is_not():
    def run(script):
        return run_command(["sh", "-c", script, "sh", "-o{answer}"], [("a.json", "")], 60, Event())

    assert run('yes > "${1#-o}"').status == "flood"
    chatty = run('head -c 5000000 /dev/zero; echo [] > "${1#-o}"')
    assert (chatty.status, chatty.output) == (0, b"[]\n")
    assert run('mkfifo "${1#-o}"').unwritten


def test_a_hunt_leaves_the_process_as_it_was_in_any_thread(fuzz):
    def state():
        handlers = [signal.getsignal(s) for s in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)]
        return handlers, vars(configuration)["__hypothesis_home_directory"]

    configuration.set_hypothesis_home_dir("mine")
    try:
        before, codes = state(), []
        codes.append(fuzz([], "echo", "[]", examples=3)[0])
        thread = Thread(target=lambda: codes.append(fuzz([], "echo", "[]", examples=3)[0]))
        thread.start()
        thread.join()
        assert (state(), codes) == (before, [0, 0])
    finally:
        configuration.set_hypothesis_home_dir(None)
