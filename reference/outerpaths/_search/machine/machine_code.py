"""Machine code for `loops`, for searches that are long enough to repay loading it.

A loop gives the same result compiled or not, so nothing here can change an answer.
"""

import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from outerpaths._core.errors import StoppedError
from outerpaths._core.memory import memory_cap
from outerpaths._core.threads import Stop, side_by_side

Loop = TypeVar("Loop", bound=Callable[..., object])

_LEAST_MEMORY = 2**30  # LLVM aborts the process if it runs out, as it does below half of this


def loaded() -> bool:
    return "numba" in sys.modules


def compiled(loop: Loop, arguments: tuple[object, ...], stop: Stop) -> Loop | None:
    """Return a loop compiled for arguments like these, or None if numba cannot be loaded.

    May raise `StoppedError`.
    """
    if memory_cap() < _LEAST_MEMORY:
        return None
    if not loaded() and stop():  # an import cannot be stopped halfway
        raise StoppedError
    made: Any = None

    def make(halted: Stop) -> None:
        nonlocal made
        with suppress(ImportError, OSError, MemoryError):
            from outerpaths._search.machine.compiler import compile_for

            made = compile_for(loop, arguments, halted)

    # On this thread, LLVM's callbacks would swallow what Ctrl-C raises.
    side_by_side(lambda: None, make, stop)
    return cast("Loop | None", made)
