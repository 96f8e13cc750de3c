"""Several runs at once. Results come in a fixed order, so a hunt does not depend on how many."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from threading import Event

from outerpaths._core.network import Network
from outerpaths._fuzz.command import Command
from outerpaths._fuzz.process import Execution

# (instance, time limit, an event that says when the result is no longer wanted)
Solver = Callable[[Network, float, Event], Execution]


def in_order(
    solver: Solver, networks: Iterable[Network], limit: float, jobs: int
) -> Generator[tuple[Network, Execution], None, None]:
    """Run the solver `jobs` at a time. Closing this ends those that are still running.

    A function runs in this thread, as it expects to.
    """
    if jobs == 1 and not isinstance(solver, Command):
        yield from ((network, solver(network, limit, Event())) for network in networks)
        return
    cancelled, waiting = Event(), iter(networks)
    running: deque[tuple[Network, Future[Execution]]] = deque()
    pool = ThreadPoolExecutor(jobs)
    try:
        while True:
            for network in islice(waiting, 2 * jobs - 1 - len(running)):
                running.append((network, pool.submit(solver, network, limit, cancelled)))
            if not running:
                return
            network, run = running.popleft()
            yield network, run.result()
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)
