"""The command as a process of its own."""

import gc
import signal
import time
from collections.abc import Callable
from math import inf

_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # at Python's 700, imports alone set off many
_SECONDS_TO_CLEAN_UP = 1.0


def as_a_process() -> int:
    """Run the command, which owns its process. A tenth of a short run would go on collecting."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # Where nothing would catch a KeyboardInterrupt, Ctrl-C just ends the process.
    if listens := signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from outerpaths._cli.main import main

    if listens:
        signal.signal(signal.SIGINT, _interrupting())
    code = main()
    if listens:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    gc.freeze()  # spares the passes that Python makes as it exits
    return code


def _interrupting() -> Callable[..., None]:
    """Return a handler that lets the cleanup after one Ctrl-C end before it obeys the next."""
    last = -inf

    def interrupt(*_: object) -> None:
        nonlocal last
        if time.monotonic() > last + _SECONDS_TO_CLEAN_UP:
            last = time.monotonic()
            raise KeyboardInterrupt

    return interrupt


if __name__ == "__main__":
    raise SystemExit(as_a_process())
