"""Our HiGHS beside the caller's, under signals, and after a fork."""

import multiprocessing
import signal
import threading
from itertools import count

import highspy
import numpy as np
import pytest

from support.private import Highs

OPTIMAL = highspy.HighsModelStatus.kOptimal
either_kind = pytest.mark.parametrize("whole", [False, True], ids=["linear", "integer"])
any_scheduler = pytest.mark.parametrize("threads", [0, 1, 3])  # 0: the caller has none


@pytest.fixture(autouse=True)
def no_scheduler():
    highspy.Highs.resetThreadScheduler(True)
    yield
    highspy.Highs.resetThreadScheduler(True)


def packing(highs, whole, size=15):
    random, columns = np.random.default_rng(0), np.arange(size, dtype=np.int32)
    highs.silent()
    highs.setOptionValue("presolve", "off")
    highs.addVars(size, np.zeros(size), np.ones(size))
    highs.changeColsCost(size, columns, -random.random(size))
    for _ in columns:
        highs.addRow(-np.inf, 2.5, 6, random.permutation(columns)[:6], random.random(6) + 0.5)
    if whole:
        highs.changeColsIntegrality(size, columns, np.ones(size, dtype=np.uint8))
    return highs


def theirs(threads):
    highs = packing(highspy.Highs(), whole=False)
    highs.setOptionValue("threads", threads)
    return highs


def ended(highs):
    highs.run()
    return highs.getModelStatus()


def ours(whole):
    return ended(packing(Highs(lambda: False), whole))


@either_kind
@any_scheduler
def test_the_caller_s_scheduler_is_as_it_was(threads, whole):
    assert not threads or ended(theirs(threads)) == OPTIMAL
    running = threading.active_count()
    assert ours(whole) == OPTIMAL
    assert highspy.Highs.getThreadSchedulerNumThreads() == threads
    assert threading.active_count() == running
    assert ended(theirs(threads or 5)) == OPTIMAL


@either_kind
@pytest.mark.parametrize("threads", [1, 3])
def test_a_run_inside_the_caller_s_callback(threads, whole):
    outer, inner = theirs(threads), []
    outer.cbSimplexInterrupt.subscribe(lambda _: inner or inner.append(ours(whole)))
    assert [ended(outer), *inner] == [OPTIMAL, OPTIMAL]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@any_scheduler
def test_a_forked_child_does_not_wait_for_the_parent_s_workers(threads):
    assert not threads or ended(theirs(threads)) == OPTIMAL
    ours(whole=True)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map_async(ours, [False, True]).get(30) == [OPTIMAL, OPTIMAL]


@either_kind
@any_scheduler
def test_stop_is_asked_on_the_calling_thread_and_heeded(threads, whole):
    assert not threads or ended(theirs(threads)) == OPTIMAL
    askers = set()
    highs = packing(Highs(lambda: not askers.add(threading.current_thread())), whole, size=300)
    assert ended(highs) == highspy.HighsModelStatus.kInterrupt
    assert askers == {threading.current_thread()}


@either_kind
@any_scheduler
def test_what_stop_raises_gets_out(threads, whole):
    assert not threads or ended(theirs(threads)) == OPTIMAL
    with pytest.raises(ZeroDivisionError):
        packing(Highs(lambda: 1 / 0), whole).run()
    assert highspy.Highs.getThreadSchedulerNumThreads() == threads


def test_no_signal_s_exception_is_lost():
    def ring(*_):
        rung.append(True)
        raise TimeoutError

    highs = packing(Highs(lambda: False), whole=False, size=100)
    previous = signal.signal(signal.SIGPROF, ring)
    try:
        for _ in range(20):
            rung = []
            with pytest.raises(TimeoutError):
                signal.setitimer(signal.ITIMER_PROF, 0.002)
                while not rung:
                    highs.clearSolver()
                    highs.run()
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


def test_a_stopped_model_can_go_on():
    questions = count()
    highs = packing(Highs(lambda: next(questions) == 0), whole=False, size=100)
    assert [ended(highs), ended(highs)] == [highspy.HighsModelStatus.kInterrupt, OPTIMAL]
