"""When a search must stop, and whom it tells of its progress."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf
from typing import Literal

from outerpaths._core.numbers import Number

_REPORT_INTERVAL = 0.05
_PATIENCE_OF_SIGTERM = 3.0  # seconds; a batch system soon follows it with SIGKILL

# When checking should end, and when it must, as multiples of the limit. Writing comes on top.
_PLANNED_END, _LATEST_END = 1.2, 1.42
_SHORTEST_PLAN = 10.0  # seconds; under a shorter limit, checking may take as long as under this

Stopped = Literal["time-limit", "interrupt", "size-limit"]
Progress = Callable[[Number, Number], None]  # hears the best value and bound so far


class Clock:
    """A time limit that starts now and can be ended early, from a signal handler too.

    A search may ask the clock whether to stop, but not what to do next: its steps must not
    depend on the machine's speed.
    """

    def __init__(
        self, seconds: float, progress: Progress | None = None, *, punctual: bool = False
    ) -> None:
        """If `punctual`, ending on time matters more than a proof that leaves a gap."""
        self._punctual = punctual
        self.limit, self._start = seconds, time.monotonic()
        self._end = self._start + seconds
        self.work = 0  # that searches have done, in their own count
        self._progress = progress
        self._next_report = -inf
        self._abandon_at = inf
        self.interrupted = self.terminated = False
        self.cut_in = False  # whether some search was told to stop
        self.gave_up = False  # whether some search met a cap of its own

    @property
    def stopped(self) -> Stopped | None:
        """What ended a search, if it did not end by itself."""
        if self.cut_in:
            return "interrupt" if self.interrupted else "time-limit"
        return "size-limit" if self.gave_up else None

    @property
    def abandoned(self) -> bool:
        """Whether even a proof that has been found is no longer worth waiting for."""
        return time.monotonic() >= self._abandon_at

    def extended(self, seconds: float) -> "Clock":
        """Return a silent clock for a further step. It ends so much later, or is interrupted."""
        return _Extension(self, self._end + seconds - time.monotonic())

    def leave_room(self, checking: float) -> None:
        """End the search early enough for so many seconds of checking, but not before half-time.

        If that would not do even for a third of them, there is no use in ending early.
        """
        planned = self._deadline(_PLANNED_END) - checking
        latest = self._deadline(_LATEST_END) - checking / 3
        half, whole = self._start + self.limit / 2, self._start + self.limit
        self._end = min(whole, max(half, planned, time.monotonic())) if latest > half else whole

    def room_for_checking(self) -> float:
        """Return the seconds that are left for it. They are limited if the search was cut short."""
        return self._deadline(_LATEST_END) - time.monotonic() if self.cut_in else inf

    def _deadline(self, share: float) -> float:
        return self._start + share * max(self.limit, _SHORTEST_PLAN) if self._punctual else inf

    def interrupt(self) -> None:
        self.interrupted = True

    def remaining(self) -> float:
        return 0.0 if self.interrupted else max(0.0, self._end - time.monotonic())

    def expired(self, grace: float = 0.0) -> bool:
        """Return whether to stop; a step that is given `grace` may run that much longer."""
        over = self.interrupted or time.monotonic() >= self._end + grace
        self.cut_in |= over
        return over

    def report_due(self) -> bool:
        """Return whether it is time for a report even though nothing has improved."""
        return self._progress is not None and time.monotonic() >= self._next_report

    def report(self, value: Number, bound: Number) -> None:
        """Announce the best value and bound so far."""
        if self._progress:
            self._next_report = time.monotonic() + _REPORT_INTERVAL
            self._progress(value, bound)

    @contextmanager
    def stopping_on_ctrl_c(self) -> Iterator[None]:
        """Let Ctrl-C and SIGTERM interrupt this clock. SIGTERM takes its usual course afterwards.

        This replaces the process's handlers, so it is for the commands and not for the library.
        """
        previous = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
        if previous[signal.SIGTERM] == signal.SIG_IGN:
            del previous[signal.SIGTERM]
        if None in previous.values() or threading.current_thread() is not threading.main_thread():
            yield  # a handler could not be put back, or not be set
            return
        for number in previous:
            signal.signal(number, self._hear)
        try:
            yield
        finally:
            for number, handler in previous.items():
                signal.signal(number, handler)
            if self.terminated:
                signal.raise_signal(signal.SIGTERM)

    def _hear(self, number: int, _: object) -> None:
        self.terminated |= number == signal.SIGTERM
        if self.interrupted or self.terminated:
            patience = 0 if self.interrupted else _PATIENCE_OF_SIGTERM
            self._abandon_at = time.monotonic() + patience
        self.interrupt()


class _Extension(Clock):
    def __init__(self, first: Clock, seconds: float) -> None:
        super().__init__(seconds)
        self._first = first

    def expired(self, grace: float = 0.0) -> bool:
        self.interrupted = self._first.interrupted
        over = super().expired(grace)
        self._first.cut_in |= over
        return over
