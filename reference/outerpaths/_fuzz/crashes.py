"""What tells one crash from another, and stays the same from one instance to the next."""

import os
import re
import sys
import traceback
from collections.abc import Hashable, Iterable

_LIBRARIES = {*sys.stdlib_module_names, "networkx", "numpy", "outerpaths"}
_ANYWHERE = "RecursionError", "MemoryError"  # these strike at whichever line comes next
_RAISED = re.compile(r"^  File (.*, line \d+).*\n(?:    .*\n|  \[.*\n)*(\w[\w.]*)", re.MULTILINE)
_NO_MESSAGE = re.compile(r"\s*$|\s+(?:at|\.\.\.) |note: ")  # Java's frames, and Rust's advice
_VARYING = re.compile(r"""(?<!\w)(?:'[^']*'|"[^"]*")|\S*/\S*|\w*\d\w*|\b\w\b""")


def where_raised(error: BaseException) -> str:
    """Return its type, and the last line of the solver's own that it passed."""
    name, place = type(error).__name__, ""
    for frame, line in traceback.walk_tb(error.__traceback__):
        if str(frame.f_globals.get("__name__")).partition(".")[0] not in _LIBRARIES:
            place = f" at {os.path.basename(frame.f_code.co_filename)}:{line}"
    return name if name in _ANYWHERE else name + place


def cause_in_errors(errors: str, ids: Iterable[object]) -> Hashable:
    """Return the end of Python's traceback; or the last line's words, less names and numbers."""
    if raised := _RAISED.findall(errors):
        place, name = raised[-1]
        return name if name in _ANYWHERE else (name, place)
    messages = [line for line in errors.splitlines() if not _NO_MESSAGE.match(line)]
    return _words(messages[-1] if messages else "") - _words(" ".join(map(str, ids)))


def _words(text: str) -> frozenset[str]:
    return frozenset(word.removesuffix("s") for word in re.findall(r"\w+", _VARYING.sub(" ", text)))
