"""Running a Python function on one instance, in the caller's own thread."""

import json
import signal
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from numbers import Number
from typing import Any

from outerpaths._api.graphs import instance_of
from outerpaths._core.network import Network
from outerpaths._fuzz.crashes import where_raised
from outerpaths._fuzz.process import Execution

_AGAIN = 0.25  # seconds between interruptions, in case the function swallows one
_LONGEST = 10**6  # seconds; a timer cannot be set to infinity


class _OutOfTime(BaseException):
    """Not an `Exception`, so that a solver's own handlers let it through."""


@dataclass(frozen=True)
class Function:
    solver: Callable[[Any, Any], object]

    def __call__(self, network: Network, limit: float, _: threading.Event) -> Execution:
        graph, requests = instance_of(network, directed=network.directed)
        start = time.monotonic()
        try:
            with _interrupted_after(limit):
                answer = self.solver(graph, requests)
                if isinstance(answer, Iterator):  # a generator does its work only now
                    answer = list(answer)
        except _OutOfTime:
            return Execution("hang", b"", seconds=limit)
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            theirs = error.__traceback__ and error.__traceback__.tb_next
            told = "".join(traceback.format_exception(type(error), error, theirs))
            seconds = time.monotonic() - start
            return Execution("exception", b"", _encoded(told), seconds, raised=where_raised(error))
        if (seconds := time.monotonic() - start) > limit:
            return Execution("hang", b"", seconds=seconds)
        if isinstance(answer, str | bytes):
            text = _encoded(answer) if isinstance(answer, str) else answer
            return Execution(0, text, seconds=seconds)
        shown = _encoded(_shown(answer))
        return Execution(0, shown, seconds=seconds, gave_objects=True, objects=answer)


def _encoded(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def _shown(answer: object) -> str:
    """Write an answer down for the saved finding: as JSON if it is such, and else as Python."""
    try:
        return json.dumps(answer) + "\n"
    except (TypeError, ValueError, RecursionError):
        if isinstance(answer, Number):
            return f"{answer}\n"
        edges = getattr(answer, "edges", None)
        return f"{edges(data=True) if callable(edges) else answer!r}\n"


@contextmanager
def _interrupted_after(seconds: float) -> Iterator[None]:
    """Raise `_OutOfTime` in the block. Only the main thread of a POSIX process can get signals.

    The caller's own handler and timer, such as a test's timeout, are put back afterwards.
    """
    main = threading.current_thread() is threading.main_thread()
    if not (main and hasattr(signal, "setitimer")) or signal.getsignal(signal.SIGALRM) is None:
        yield
        return
    running = True

    def interrupt(*_: object) -> None:
        if running:
            raise _OutOfTime

    start, (left, interval) = time.monotonic(), signal.setitimer(signal.ITIMER_REAL, 0)
    previous = signal.signal(signal.SIGALRM, interrupt)
    try:
        signal.setitimer(signal.ITIMER_REAL, min(seconds, _LONGEST), _AGAIN)
        yield
    finally:
        running = False
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
        if left:
            left = max(left - (time.monotonic() - start), 1e-6)
            signal.setitimer(signal.ITIMER_REAL, left, interval)
