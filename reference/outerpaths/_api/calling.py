"""How errors and notes reach a Python caller.

Messages are written once, with the commands' flags. Here those become keywords. A flag that takes a
value must be followed by that value, by its placeholder, or by punctuation.
"""

import inspect
import re
import shlex
import warnings
from collections.abc import Callable, Iterable
from functools import cache, wraps
from types import FrameType
from typing import ParamSpec, TypeVar

from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath, misleading_suffix, write_whole
from outerpaths._options import drawing, fuzzing, judging, reading, searching
from outerpaths._options.declaring import SWITCH, Option, flag_of

P = ParamSpec("P")
T = TypeVar("T")

# What stands in double quotes is the user's own text, and is passed over.
_FLAG = re.compile(
    r'"[^"]*"|(?<![^\s(])(?P<flag>--[a-z-]+)(?![\w=])'
    r"""(?P<next> (?P<value>(?:'[^']*'|"'")+|[\w@%+=/-]+(?:[.:,][\w@%+=/-]+)*))?"""
)
_ALL_OPTIONS = (
    judging.CertifyOptions,
    judging.AuditOptions,
    fuzzing.HuntOptions,
    searching.SolveOptions,
    reading.ReadOptions,
    drawing.DrawOptions,
)


def public(function: Callable[P, T]) -> Callable[P, T]:
    """Let the errors of a public function name keywords, and not flags."""

    @wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> T:
        try:
            return function(*arguments, **keywords)
        except InputError as error:
            if (message := with_keywords(str(error))) != str(error):
                # Tests that were written against a release look for the flag, and find it here.
                error.add_note(f"The command would say: {error}")
                error.args = (message,)
            raise

    return call


def warn(notes: Iterable[str]) -> None:
    """Give each note once, as a warning about the line that called this package."""
    level, _ = caller()
    for note in dict.fromkeys(notes):
        warnings.warn(with_keywords(note), stacklevel=level)


def caller() -> tuple[int, FrameType | None]:
    """Return the frame that called this package, and its `stacklevel` for whoever asks."""
    level, frame = 0, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("outerpaths."):
        level, frame = level + 1, frame.f_back
    return level, frame


def save_as(kind: str, path: FilePath, text: str) -> None:
    """Write JSON or SVG, with a warning if the file's name promises something else."""
    write_whole(path, text)
    if note := misleading_suffix(path, kind):
        warn([note])


def with_keywords(message: str) -> str:
    return _FLAG.sub(_as_keyword, message)


@cache
def _by_flag() -> dict[str, tuple[str, Option | None]]:
    declared = (pair for options in _ALL_OPTIONS for pair in options.declared())
    return {flag_of(name): (name, option) for name, option in [*declared, ("requests", None)]}


def _as_keyword(found: re.Match[str]) -> str:
    if found["flag"] not in _by_flag():
        return found[0]
    (name, option), value, rest = _by_flag()[found["flag"]], found["value"], found["next"] or ""
    if value == "must" or found.string.startswith(": ", found.end("flag"), found.end() + 2):
        return f"{name}{rest}" if found.start() == 0 else f"{name}={rest}"
    if option is None or not value:
        return f"{name}=True" if option and option.type is SWITCH else f"{name}={rest}"
    if option.type is SWITCH:
        return f"{name}=True{rest}"
    if value == option.metavar or re.fullmatch(r"[\d.]+", value):
        return f"{name}={value}"
    if value in option.type.choices or value[0] == "'" or option.type is searching.ATTRIBUTE:
        return f"{name}={shlex.split(value)[0]!r}"
    return f"{name}={rest}"
