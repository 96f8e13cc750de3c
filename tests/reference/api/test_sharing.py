"""The library as a guest in its caller's process: forks, threads, HiGHS, and Python's globals."""

import decimal
import gc
import json
import logging
import multiprocessing
import os
import random
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from math import inf

import highspy
import numpy as np
import pytest

import outercheck
import outerpaths
from support.search_cases import EVERY_HEURISTIC, GRID, solved

INSTANCE = outerpaths.generate("chords", 12, 24, capacity=2, seed=0)  # the LP leaves a gap
GRAPH, REQUESTS = INSTANCE.graph, INSTANCE.requests


def work(_=None):
    """Call on every part that uses a compiled library, and return all that came of it."""
    solved(GRID, settings=EVERY_HEURISTIC)
    plan = outerpaths.solve(GRAPH, REQUESTS, time_limit=inf)
    proved = outerpaths.solve(GRAPH, REQUESTS, time_limit=inf, prove=True)
    text = json.dumps(plan.certificate)
    judged = outerpaths.certify(GRAPH, REQUESTS, text, claim_ratio=1, time_limit=inf)
    tree = outerpaths.tree(GRAPH)
    return text, outercheck.check(text), str(judged), tree.certificate, proved._repr_svg_()


def own_model_runs(threads):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", threads)
    highs.addVar(0, 1)
    return highs.run() == highspy.HighsStatus.kOk


@pytest.fixture(scope="module")
def expected():
    return work()


@pytest.fixture(autouse=True)
def no_scheduler(expected):
    highspy.Highs.resetThreadScheduler(True)
    yield
    highspy.Highs.resetThreadScheduler(True)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_fork_after_a_call(expected):
    work()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(work).get(60) == expected


@pytest.mark.parametrize(("before", "after"), [(None, 3), (1, 1), (4, 4)])
def test_the_caller_s_highs_before_and_after(before, after, expected):
    assert before is None or own_model_runs(before)
    assert work() == expected
    assert own_model_runs(after)


def test_calls_from_several_threads(expected):
    before = settings()
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(work, range(3))) == [expected] * 3
    assert settings() == before


def test_the_handlers_and_the_collector_are_not_even_borrowed(monkeypatch):
    """To set one and put it back would undo what another thread has set meanwhile."""
    calls = []
    for module, name in (signal, "signal"), (gc, "disable"), (gc, "enable"), (gc, "freeze"):
        monkeypatch.setattr(module, name, lambda *_, name=name: calls.append(name))
    work()
    assert calls == []


def test_a_first_call_changes_no_global():
    script = f"import runpy, sys; sys.path[:0] = {sys.path}; "
    script += f"runpy.run_path({__file__!r}, run_name='__main__')"
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (ran.stdout, ran.stderr) == ("changed:\n", "")


def settings():
    return {
        "signals": [signal.getsignal(number) for number in signal.valid_signals()],
        "mask": signal.pthread_sigmask(signal.SIG_BLOCK, []),
        "collector": (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()),
        "limits": (sys.getrecursionlimit(), sys.get_int_max_str_digits(), sys.getswitchinterval()),
        "hooks": (sys.excepthook, sys.gettrace(), sys.stdout, sys.stderr, list(sys.path)),
        "environment": (dict(os.environ), os.getcwd()),
        "random": (random.getstate(), np.random.get_state()[1].tolist()),
        "arithmetic": (np.geterr(), decimal.getcontext().prec),
        "warnings": list(warnings.filters),
        "logging": (logging.root.level, list(logging.root.handlers)),
        "threads": threading.active_count(),
        "start method": multiprocessing.get_start_method(allow_none=True),
        "scheduler": highspy.Highs.getThreadSchedulerNumThreads(),
    }


if __name__ == "__main__":  # a process in which nothing has been loaded by an earlier call
    first = settings()
    work()
    assert "numba" in sys.modules
    print("changed:", *(name for name, value in settings().items() if value != first[name]))
