"""Two jobs at once. Compiled loops release the interpreter's lock, so they get a core each."""

from collections.abc import Callable
from threading import Event, Thread

Stop = Callable[[], bool]

_POLL = 0.02  # seconds between two questions to `stop` while waiting


def side_by_side(
    here: Callable[[], None], apart: Callable[[Stop], None], stop: Stop, *, compiled: bool = True
) -> None:
    """Do one job on this thread and one on another, which is gone again afterwards.

    The other job is told to stop once the first has ended and `stop()` holds, or has failed.
    A job that is not compiled would gain nothing from a thread, and comes afterwards.
    """
    if not compiled:
        here()
        apart(stop)
        return
    halt, done = Event(), Event()
    raised: list[BaseException] = []

    def work() -> None:
        try:
            apart(halt.is_set)
        except BaseException as error:
            raised.append(error)
        finally:
            done.set()

    thread = Thread(target=work)
    try:
        thread.start()
        here()
        while not (done.is_set() or stop()):
            done.wait(_POLL)
    finally:
        halt.set()
        if thread.is_alive():
            thread.join()
    if raised:
        raise raised[0]
