"""Running jobs on the caller's executor, or on this machine's cores. A failure stays in its job.

A worker on this machine is a fresh interpreter that reads jobs from a pipe. The pools of
`multiprocessing` would run the caller's script again under most start methods, lose every job
when one process dies, and take at most 61 workers on Windows.
"""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Generator, Mapping
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread

from outerpaths._audit.table.judging import Job, Ruling, cause_of, run_job

Rulings = dict[str, Ruling]
Ending = tuple[str, Rulings]  # of the job with this key
Endings = Generator[Ending, None, None]

_SERVE = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def on_executor(jobs: Mapping[str, Job], executor: Executor) -> Endings:
    """Yield the jobs as they end. Those that have not are cancelled when this is closed."""
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        sys.exit('a worker is running your script again; put it under if __name__ == "__main__":')
    keys = {}
    ended: SimpleQueue[Future[Rulings]] = SimpleQueue()
    try:
        for key, job in jobs.items():
            try:
                future = executor.submit(run_job, job)
            except Exception as error:  # it is broken, or shut down
                yield key, _failed(job, error)
            else:
                keys[future] = key
                future.add_done_callback(ended.put)  # `as_completed` misses a cancelled future
        while keys:
            key = keys.pop(future := ended.get())
            cancelled = future.cancelled()
            cause = CancelledError("the executor cancelled it") if cancelled else future.exception()
            yield key, _failed(jobs[key], cause) if cause else future.result()
    finally:
        for future in keys:
            future.cancel()


def on_cores(jobs: Mapping[str, Job], workers: int | None) -> Endings:
    """With one worker or one job, the work is done in this process."""
    workers = min(workers or _cores(), len(jobs))
    in_a_pool = multiprocessing.current_process().daemon  # which has the other cores already
    # In a frozen or an embedding program, the executable is that program.
    has_python = os.path.basename(sys.executable or "").lower().startswith("python")
    if workers > 1 and has_python and not in_a_pool:
        return _on_processes(jobs, workers)
    return ((key, _attempt(job)) for key, job in jobs.items())


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _attempt(job: Job) -> Rulings:
    try:
        return run_job(job)
    except Exception as error:
        return _failed(job, error)


def _failed(job: Job, error: BaseException) -> Rulings:
    return dict.fromkeys(job.questions, Ruling("error", cause_of(error)))


def _on_processes(jobs: Mapping[str, Job], workers: int) -> Endings:
    """A thread feeds each worker, and replaces it if it dies, for want of memory say."""
    waiting = deque(jobs.items())
    ended: SimpleQueue[Ending | Exception] = SimpleQueue()
    started: list[subprocess.Popen[bytes]] = []

    def feed() -> None:
        try:
            while waiting:
                with suppress(IndexError, BrokenPipeError), _start() as process:
                    started.append(process)
                    while process.returncode is None:
                        key, job = waiting.popleft()
                        ended.put((key, _ask(process, job)))
        except Exception as error:  # no process can be started
            ended.put(error)

    threads = [Thread(target=feed, daemon=True) for _ in range(workers)]
    try:
        for thread in threads:
            thread.start()
        for _ in jobs:
            if isinstance(ending := ended.get(), Exception):
                raise ending
            yield ending
    finally:
        waiting.clear()
        for process in started:
            process.kill()
        for thread in filter(Thread.is_alive, threads):
            thread.join()


def _start() -> subprocess.Popen[bytes]:
    """Ctrl-C is for the caller to answer, so a worker is deaf to it from its first moment."""
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # for this thread and its child
    return subprocess.Popen(
        [sys.executable, "-c", _SERVE, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # the same on Windows
    )


def _ask(process: subprocess.Popen[bytes], job: Job) -> Rulings:
    assert process.stdin and process.stdout
    try:
        pickle.dump(job, process.stdin)
        process.stdin.flush()
        return dict(pickle.load(process.stdout))
    except Exception:
        process.kill()
        return _failed(job, ChildProcessError(f"its process ended with status {process.wait()}"))


def serve() -> None:
    """Be a worker. It ends with its input, even in mid-job, so it never outlives the caller."""
    source, sink = open(os.dup(0), "rb"), open(os.dup(1), "wb")  # noqa: SIM115
    for standard in 0, 1:  # no library may touch the pipes
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    jobs: SimpleQueue[Job] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                jobs.put(pickle.load(source))
        finally:
            os._exit(1)

    try:
        Thread(target=listen).start()
        while True:
            pickle.dump(_attempt(jobs.get()), sink)
            sink.flush()
    finally:
        os._exit(1)
