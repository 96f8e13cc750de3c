"""Running jobs on the caller's executor, or on this machine's cores. A failure stays in its job."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait

from outerpaths._audit.table.judging import Job, Ruling, run_job

Ending = tuple[str, dict[str, Ruling] | BaseException]  # a job's key, and its result or failure
Endings = Generator[Ending, None, None]


def on_executor(jobs: Mapping[str, Job], executor: Executor) -> Endings:
    """Yield the jobs as they end. Those that have not are cancelled when this is closed."""
    keys = {}
    try:
        for key, job in jobs.items():
            try:
                keys[executor.submit(run_job, job)] = key
            except BrokenExecutor as error:
                yield key, error
        for future in as_completed(keys):
            if future.cancelled():
                yield keys.pop(future), BrokenExecutor("the executor cancelled it")
            else:
                yield keys.pop(future), future.exception() or future.result()
    finally:
        for future in keys:
            future.cancel()


def on_cores(jobs: Mapping[str, Job], workers: int | None) -> Endings:
    """With one worker or one job, the work is done in this process."""
    workers = min(workers or _cores(), len(jobs))
    if workers > 1:
        yield from _on_processes(dict(jobs), workers)
        return
    for key, job in jobs.items():
        try:
            ending: Ending = key, run_job(job)
        except Exception as error:
            ending = key, error
        yield ending


def _on_processes(left: dict[str, Job], workers: int) -> Endings:
    """A process that dies, for want of memory say, takes the whole pool with it.

    The jobs that may have been running then run one at a time, which shows the one to blame.
    """
    while left:
        with _pool(workers) as pool:
            for key, result in on_executor(dict(left), pool):
                if not isinstance(result, BrokenExecutor):
                    del left[key]
                    yield key, result
        for key in list(left)[:workers]:
            with _pool(1) as pool:
                yield from on_executor({key: left.pop(key)}, pool)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _pool(workers: int) -> Iterator[Executor]:
    """A pool whose workers end at once if the caller is interrupted or killed."""
    alarm, button = multiprocessing.Pipe(duplex=False)
    with alarm, button, ProcessPoolExecutor(workers, initializer=_obey, initargs=(alarm,)) as pool:
        try:
            yield pool
        except BaseException:
            button.send(None)
            raise


def _obey(alarm: Connection) -> None:
    def watch() -> None:
        parent = multiprocessing.parent_process()
        wait([alarm, parent.sentinel] if parent else [alarm])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the caller to answer
    threading.Thread(target=watch, daemon=True).start()
