"""The outercheck command: exit codes, output, and files that cannot be read."""

import gc
import io
import json
import os
import re
import signal
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import Mock, call

import pytest

from outercheck import check
from outercheck.__main__ import _HELP, main
from support.private import LIMITS, checker_bound

GOOD, FALSE = "accepted/bound-leaves-a-gap.json", "rejected/order-empty.json"
CANNOT_WRITE = "outercheck: cannot write the verdict: "
BAD = "malformed/limit-exponent.json"


@pytest.fixture(autouse=True)
def in_corpus(monkeypatch):
    monkeypatch.chdir(Path(__file__).parent / "corpus")


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ([GOOD, GOOD], 0),
        ([FALSE, GOOD], 1),
        ([GOOD, BAD, FALSE], 2),
        ([GOOD, "--require", "edp", GOOD, "--require", "solution", "--max-ratio", "2"], 0),
        ([GOOD, "--require", "optimal", "--require", "edp"], 1),
        ([GOOD, "--max-ratio", "1.99"], 1),
        ([GOOD, "--max-ratio", ""], 2),
        ([GOOD, "--instance", ""], 2),
        ([GOOD, "--instance", GOOD], 2),
        (["accepted"], 2),
    ],
)
def test_exit_code(arguments, code):
    assert main(arguments) == code


@pytest.mark.parametrize("arguments", [[], [GOOD, "--require", "optimum"], [GOOD, "--fast"]])
def test_bad_usage(arguments):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)


def test_help_has_an_example(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    text = " ".join(capsys.readouterr().out.split())
    assert text.startswith("usage: outercheck [-h] [--instance INSTANCE] [--require CLAIM] ")
    assert "[--require CLAIM] [--proves KIND=V] [--refutes KIND=V] [--problem {edp,anf}]" in text
    assert "[--minimize {length,congestion,rounds}] [--max-ratio R] [--json] CERT" in text
    assert "[--json] CERT [CERT ...] Check outerpaths certificates" in text
    assert "(may be repeated): order, tree, routing," in text
    assert all(line in text for line in _HELP.values())
    assert "example: outercheck plan.json" in text


def test_every_certificate_is_tied_to_the_instance(tmp_path, capsys):
    instance = tmp_path / "instance.json"
    instance.write_text(json.dumps(json.loads(Path(GOOD).read_text())["instance"]))
    assert main([GOOD, "accepted/routing-edp.json", "--instance", str(instance)]) == 1
    lines = capsys.readouterr().out.splitlines()
    digest = check(Path(GOOD).read_text()).digest
    assert lines[:2] == [f"ACCEPTED {GOOD}: 4 nodes, 4 edges, 2 requests", f"  digest: {digest}"]
    assert lines[-1].startswith("REJECTED accepted/routing-edp.json: about another instance")


def test_json_is_one_line_a_file_in_order(capsys):
    assert main(["--json", BAD, GOOD, "no\nfile", FALSE]) == 2
    bad, good, missing, false = map(json.loads, capsys.readouterr().out.splitlines())
    verdict = check(Path(GOOD).read_text())
    assert good == {
        "file": GOOD,
        "verdict": "accepted",
        "claims": ["routing", "edp", "bound", "solution"],
        "proved": list(verdict.proved),
        "size": [4, 4, 2],
        "digest": verdict.digest,
    }
    reason = "order: node a is listed 0 times"
    assert false == {"file": FALSE, "verdict": "rejected", "reason": reason, "past_limit": False}
    assert (bad["verdict"], bad["past_limit"]) == ("malformed", True)
    assert missing["reason"] == "cannot read no\\nfile: No such file or directory"


def test_a_file_is_read_whole_or_refused(tmp_path, monkeypatch, capsys):
    padded = tmp_path / "padded.json"
    padded.write_text(Path(GOOD).read_text().replace(",", "," + " " * 3_000_000, 1))
    assert main([str(padded)]) == 0
    monkeypatch.setitem(LIMITS, "bytes in a file", 2_000_000)
    assert main([str(padded)]) == 2
    assert capsys.readouterr().out.endswith(": past the limit of 2,000,000 bytes in a file\n")


def test_a_long_file_name_is_shown_whole(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.StringIO())
    file = "x" * 100
    assert main([file]) == 2
    assert sys.stdout.getvalue().startswith(f"MALFORMED {file}: cannot read {file}: ")


def test_a_closed_pipe_is_neither_a_verdict_nor_a_traceback(monkeypatch, capsys):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert main([GOOD]) == 4
    assert capsys.readouterr().err == ""


def test_an_ascii_terminal(monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", terminal)
    assert main(["malformed/number-in-other-digits.json"]) == 2
    assert terminal.buffer.getvalue().rstrip().endswith(b'found "\\u0661"')


@pytest.mark.parametrize(
    ("error", "code", "complaint"),
    [
        (MemoryError, 4, "outercheck: out of memory, no verdict\n"),
        (KeyboardInterrupt, 130, "outercheck: interrupted, no verdict\n"),
        (KeyError, 4, "Traceback .*KeyError\noutercheck: internal error, no verdict\n"),
    ],
)
def test_a_crash_is_not_a_verdict(error, code, complaint, monkeypatch, capsys):
    def crash(*_):
        assert not gc.isenabled()
        raise error

    monkeypatch.setattr(checker_bound, "capped_distances", crash)
    monkeypatch.setattr("outercheck.__main__.signal", None)  # the process is the caller's
    assert main([GOOD]) == code
    output = capsys.readouterr()
    assert output.out == ""
    assert re.fullmatch(complaint, output.err, re.DOTALL)
    assert gc.isenabled()


def test_an_interrupted_command_raises_the_signal_again(monkeypatch):
    signals = Mock(SIGINT=signal.SIGINT, SIG_DFL=signal.SIG_DFL)
    monkeypatch.setattr("outercheck.__main__.signal", signals)
    monkeypatch.setattr("outercheck.__main__.check", Mock(side_effect=KeyboardInterrupt))
    monkeypatch.setattr(sys, "argv", ["outercheck", GOOD])
    main()
    restored = call.signal(signal.SIGINT, signal.SIG_DFL)
    assert signals.mock_calls == [restored, call.raise_signal(signal.SIGINT)]


@pytest.fixture
def full_disk():
    if not os.path.exists("/dev/full"):
        pytest.skip("no device that is always full")
    with open("/dev/full", "w") as stream:  # closing it fails unless the text was dropped
        yield stream


@pytest.mark.parametrize("argument", [GOOD, "--help"])
def test_a_full_disk_is_named(argument, full_disk, capsys):
    with redirect_stdout(full_disk):
        assert main([argument]) == 4
    assert capsys.readouterr().err == f"{CANNOT_WRITE}No space left on device\n"


def test_a_failing_stream_need_not_be_a_file(capsys):
    class Failing(io.StringIO):
        def write(self, text):
            raise OSError(5, "Input/output error")

    with redirect_stdout(Failing()):
        assert main([GOOD]) == 4
    assert capsys.readouterr().err == f"{CANNOT_WRITE}Input/output error\n"


def test_a_closed_standard_output_is_named(capsys):
    with redirect_stdout(None):
        assert main([GOOD]) == 4
    assert capsys.readouterr().err == f"{CANNOT_WRITE}standard output is closed\n"


def test_a_complaint_with_nowhere_to_go_is_dropped(full_disk, monkeypatch, capsys):
    monkeypatch.setattr("outercheck.__main__.check", None)
    for stream in (None, full_disk):
        with redirect_stderr(stream):
            assert main([GOOD]) == 4
    assert capsys.readouterr().out == ""


@pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")
def test_ctrl_c_ends_the_process_by_its_signal(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with (
        subprocess.Popen(
            [sys.executable, "-m", "outercheck", tmp_path / "pipe"],
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process,
        open(tmp_path / "pipe", "w"),  # returns once the command has opened its end
    ):
        process.send_signal(signal.SIGINT)
        assert process.communicate()[1] == b"outercheck: interrupted, no verdict\n"
    assert process.returncode == -signal.SIGINT
