"""Where `audit` runs, and how it ends."""

import multiprocessing
import os
import signal
import subprocess
import sys
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from pathlib import Path
from threading import Thread

import pytest

from outerpaths import audit
from support.audit_tables import THREE, verdicts, write_links
from support.private import main, quoted_for_cmd, workers

RIGHT = ["accepted", "refuted", "accepted"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_links()
    Path("table.csv").write_text(THREE)


def worker_that_first(statement):
    """Return the program of a worker that does this before each job, whose optimum is `weight`."""
    return f"""
import os, signal, time, {workers.__name__} as workers
def run_job(job, run=workers.run_job):
    weight = job.network.requests[0].weight
    {statement}
    return run(job)
workers.run_job = run_job
workers.serve()
"""


def test_a_process_that_dies_spoils_only_its_own_rows(monkeypatch):
    dying = "print('noise', flush=True); weight == 5 or os.kill(os.getpid(), signal.SIGKILL)"
    interrupted = "import os, signal; os.kill(os.getpid(), signal.SIGINT)"  # which does no harm
    monkeypatch.setattr(workers, "_SERVE", interrupted + worker_that_first(dying))
    found = audit("table.csv", jobs=2, output="out")
    assert verdicts(found) == ["error", "error", "accepted"]
    assert "ended with status -9" in found.rows[0].reason
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])
    found = audit("table.csv", jobs=1, output="out")
    assert (found.resumed, verdicts(found)) == (1, RIGHT)


def test_workers_that_cannot_start_are_reported(monkeypatch, capsys):
    monkeypatch.setattr(sys, "executable", "absent/python")
    assert main(["audit", "table.csv", "--jobs", "2"]) == 2
    assert "absent/python" in capsys.readouterr().err


@pytest.mark.parametrize(("ending", "code"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_it_resumes_and_leaves_no_process_behind(ending, code):
    """The first instance is quick, and the others never end."""
    script = f"""
import sys, {workers.__name__} as workers, {main.__module__} as command
workers._SERVE = {worker_that_first("time.sleep(0 if weight == 3 else 600)")!r}
def announced(*arguments, run=workers.on_cores):
    for ending in run(*arguments):
        yield ending
        print("saved", flush=True)
workers.on_cores = announced
sys.exit(command.main("audit table.csv -o out --jobs 2".split()))
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert run.stdout.readline() == "saved\n"
        (os.killpg if ending == signal.SIGINT else os.kill)(run.pid, ending)
        _, said = run.communicate(timeout=120)  # the pipes close only when the workers are gone too
    assert (run.returncode, "1 of 3 rows are finished; run" in said) == (code, code == 130)
    assert "Traceback" not in said
    found = audit("table.csv", jobs=1, output="out")
    assert (found.resumed, verdicts(found)) == (1, RIGHT)


def test_a_script_needs_no_guard():
    Path("script.py").write_text(
        "import multiprocessing, outerpaths\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print(repr(outerpaths.audit('table.csv', jobs=2)))\n"
    )
    ran = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert (ran.stdout, ran.stderr) == ("<Audit of 3 rows: 2 accepted, 1 refuted>\n", "")


def test_a_script_that_its_own_executor_runs_again_is_told_of_the_guard(monkeypatch):
    monkeypatch.setattr(multiprocessing.current_process(), "_inheriting", True, raising=False)
    with ThreadPoolExecutor(1) as executor, pytest.raises(SystemExit, match="__main__"):
        audit("table.csv", executor=executor, output="out")
    assert not Path("out/verdicts.csv").exists()


@pytest.mark.parametrize("where", ["a pool", "a frozen program"])
def test_it_stays_in_one_process(where, monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", None)
    if where == "a pool":
        monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    else:
        monkeypatch.setattr(sys, "executable", "planner.exe")
    assert verdicts(audit("table.csv", jobs=2)) == RIGHT


class Cancelling(Executor):
    """Runs the first task, and cancels the rest as `shutdown(cancel_futures=True)` does."""

    def __init__(self):
        self.futures = []

    def submit(self, function, job):
        self.futures.append(future := Future())
        if len(self.futures) == 1:
            future.set_result(function(job))
        return future

    def cancel(self, finished, _):
        if finished == 1:
            Thread(target=lambda: [future.cancel() for future in list(self.futures)]).start()


def test_cancelled_rows_are_errors():
    executor = Cancelling()
    found = audit("table.csv", executor=executor, progress=executor.cancel)
    assert verdicts(found) == ["accepted", "error", "error"]
    assert "the executor cancelled it" in found.rows[1].reason


def test_an_executor_that_is_shut_down_gives_errors():
    executor = ThreadPoolExecutor(1)
    executor.shutdown()
    found = audit("table.csv", executor=executor)
    assert verdicts(found) == ["error"] * 3
    assert "shutdown" in found.rows[0].reason


@pytest.mark.parametrize(
    ("word", "quoted"),
    [
        (r"C:\données\net-1.json", r"C:\données\net-1.json"),
        ("", '""'),
        ("Bob's net.json", '"Bob\'s net.json"'),
        ("a&b|c^(d)>e", '"a&b|c^(d)>e"'),
        ("my folder\\", r'"my folder\\"'),
        (r"job (?P<request>\d+)", r'"job (?P<request>\d+)"'),
        ("%PATH:a=b%", '^"^%PATH^:a^=b^%^"'),
        (r"a\"&b", r'^"a^\^\^\^"^&b^"'),
        ("a\r\nb", r'"a\r\nb"'),
    ],
)
def test_a_word_stays_text_on_windows(word, quoted):
    assert quoted_for_cmd(word) == quoted


def test_recheck_is_quoted_for_the_platform(monkeypatch):
    Path("net3.json").rename("R&D.json")
    Path("table.csv").write_text("instance,value\nR&D.json,3\n")
    assert audit("table.csv").rows[0].recheck == "outerpaths certify 'R&D.json' --claim-value 3"
    found = audit(
        "table.csv", progress=lambda n, _: n and monkeypatch.setattr(sys, "platform", "win32")
    )
    monkeypatch.undo()
    assert found.rows[0].recheck == 'outerpaths certify "R&D.json" --claim-value 3'
