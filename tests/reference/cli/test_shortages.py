"""Full and closed streams, a full disk and too little memory: a message, and no false verdict."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

import outercheck
from support.private import COMMANDS, main
from support.private import cli_tree as tree

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and ulimit")

JOBS = {
    "solve path.txt": 0,
    "tree path.txt": 0,
    "tree k4.txt": 1,
    "route path.txt": 0,
    "partition path.txt": 0,
    "congestion k4.txt path.txt": 0,
    "certify path.txt answer.json": 0,
    "convert path.txt": 0,
    "generate ring 5": 0,
    "draw path.txt": 0,
}
FUZZ = "fuzz --task solve --examples 1 --max-nodes 2 -- false"
AUDIT = "audit claims.csv --jobs 1"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("path.txt").write_text("a b\nb c\nc d\n")
    Path("k4.txt").write_text("a b\nb c\nc d\na c\na d\nb d\n")
    Path("answer.json").write_text('{"paths": []}')
    Path("claims.csv").write_text("instance,value\npath.txt,0\n")
    Path("old").write_text("old")


@pytest.fixture(params=["full", "closed"])
def broken(request):
    with open("/dev/full", "w") as full:  # closing it fails if anything is left in its buffer
        yield full if request.param == "full" else None


def shell(line, **environment):
    line = line.replace("outerpaths", f"{sys.executable} -m outerpaths")
    # These commands meet OpenBLAS as users do, with its threads.
    usual = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    usual["PYTHONDONTWRITEBYTECODE"] = "1"  # under `ulimit -f`, Python would cache half a module
    return subprocess.run(
        ["bash", "-c", line], capture_output=True, text=True, env=usual | environment
    )


def test_every_command_is_tried():
    assert {job.split()[0] for job in [*JOBS, FUZZ, AUDIT]} == set(COMMANDS)


def test_an_answer_that_cannot_be_printed_is_no_verdict(broken, capsys):
    jobs = [f"{job} {ending}" for job in JOBS for ending in ("", "--json", "-o -", "--help")]
    for job in [*jobs, FUZZ, AUDIT, f"{AUDIT} --json", "--help", "--version"]:
        with redirect_stdout(broken):
            assert main(job.split()) == 2, job
        last = capsys.readouterr().err.splitlines()[-1]
        assert last.startswith("outerpaths: error: cannot write to standard output: "), job


def test_standard_error_changes_neither_the_output_nor_the_exit(broken, capsys):
    for job, code in [*JOBS.items(), ("tree missing.txt", 2)]:
        for ending in "--json", "-o -":
            words = f"{job} {ending}".split()
            assert main(words) == code
            expected = capsys.readouterr().out
            with redirect_stderr(broken):
                assert (main(words), capsys.readouterr().out) == (code, expected), words


def test_an_audit_needs_no_standard_error_for_its_progress(broken, capsys):
    with redirect_stderr(broken):
        assert main([*AUDIT.split(), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["counts"]["accepted"] == 1


def test_bad_usage_stays_off_standard_output(broken, capsys):
    with redirect_stderr(broken), pytest.raises(SystemExit) as caught:
        main(["tree"])
    assert (caught.value.code, capsys.readouterr().out) == (2, "")


def test_a_certificate_is_kept_when_its_summary_is_lost(broken):
    with redirect_stdout(broken):
        assert main(["tree", "path.txt", "-o", "old"]) == 2
    assert outercheck.check(Path("old").read_text()).accepted


def test_a_narrow_terminal_gets_escapes_and_keeps_its_settings():
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "ascii")) as terminal:
        assert main(["tree", "path.txt", "-o", "ü.json"]) == 0
    assert b"\\xfc.json" in terminal.buffer.getvalue()
    assert terminal.errors == "strict"


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        ("outerpaths tree k4.txt > /dev/full", 2, "No space left"),
        ("outerpaths tree k4.txt >&-", 2, "it is closed"),
        ("outerpaths tree missing.txt 2> /dev/full", 2, ""),
        ("outerpaths tree missing.txt 2>&-", 2, ""),
        ("set -o pipefail; outerpaths generate ring 3000 | true", 141, ""),
        ("ulimit -f 1; outerpaths generate ring 99 -o old", 2, "cannot write old"),
        ("ulimit -f 1; PYTHONUNBUFFERED=1 outerpaths generate ring 99 > cut", 2, "too large"),
        (f"ulimit -f 0; outerpaths {FUZZ}", 2, "error: cannot"),
        ("ulimit -v 60000; outerpaths generate ring 400000 -o old", 2, "out of memory"),
        ("ulimit -v 90000; outerpaths draw k4.txt -o old", 2, "out of memory"),
    ],
)
def test_in_a_real_process(line, code, message):
    ran = shell(line)
    assert (ran.returncode, ran.stdout) == (code, "")
    assert message in ran.stderr and "Traceback" not in ran.stderr
    assert Path("old").read_text() == "old"
    assert not list(Path().glob(".outerpaths*"))


def test_a_cap_with_room_changes_nothing(capsys):
    main(["draw", "k4.txt"])
    capped = shell("ulimit -v 2000000; outerpaths draw k4.txt", OPENBLAS_NUM_THREADS="1")
    assert capped.stdout == capsys.readouterr().out


def test_our_own_fault_stays_exit_4(broken, monkeypatch, capsys):
    monkeypatch.setattr(tree, "tree", lambda *_: 1 / 0)
    with redirect_stderr(broken):
        assert main(["tree", "path.txt"]) == 4
    assert not capsys.readouterr().out
