"""All that touches numba, which takes half a second to load and two more to compile.

The code is kept beside the source, or else in the user's cache folder. Where neither can be
written, each process compiles it anew.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from hashlib import sha256
from pathlib import Path
from threading import get_ident
from typing import Any

import numba
from numba.core import event
from numba.extending import register_jitable

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search.machine import loops, round_loops

# Loops allocate nothing, so they can do without counting references to their arrays.
_OPTIONS: dict[str, Any] = {"_nrt": False, "no_cfunc_wrapper": True}
for _function in (*loops.CALLED_BY_LOOPS, *round_loops.CALLED_BY_LOOPS):
    register_jitable(**_OPTIONS)(_function)


def compile_for(loop: Callable[..., object], arguments: tuple[object, ...], stop: Stop) -> object:
    with event.install_listener("numba:run_pass", _Stopper(stop)):
        return _compile(loop, tuple(map(numba.typeof, arguments)))


@cache
def _compile(loop: Callable[..., object], signature: tuple[Any, ...]) -> object:
    try:
        kept: Any = numba.njit(cache=True, nogil=True, **_OPTIONS)(loop)
        with _unless_damaged(Path(kept.stats.cache_path), loop.__name__):
            kept.compile(signature)
        kept.disable_compile()
        return kept
    except StoppedError:
        raise
    except Exception:  # there is no folder for the cache, or it is full or cannot be mended
        return numba.njit(signature, nogil=True, **_OPTIONS)(loop)


@contextmanager
def _unless_damaged(folder: Path, name: str) -> Iterator[None]:
    """Remove a loop's files unless they match their checksum, as numba runs whatever is there."""
    pattern, stamp = f"*.{name}-*.nb[ic]", folder / f"{name}.sha256"

    def checksum() -> bytes:
        return sha256(b"".join(path.read_bytes() for path in sorted(folder.glob(pattern)))).digest()

    trusted = stamp.read_bytes() if stamp.exists() else b""
    if checksum() != trusted:
        for path in folder.glob(pattern):
            path.unlink(missing_ok=True)
    yield
    if (present := checksum()) != trusted:
        stamp.write_bytes(present)


class _Stopper(event.Listener):
    """Ends this thread's compiling, between two of its passes, when the search must stop."""

    def __init__(self, stop: Stop) -> None:
        self._stop, self._thread = stop, get_ident()

    def on_start(self, _: event.Event) -> None:
        if get_ident() == self._thread and self._stop():
            raise StoppedError

    def on_end(self, _: event.Event) -> None:
        pass
