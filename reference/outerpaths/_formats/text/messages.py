"""The wording that readers share. An error is one line: file, place, cause; remedy."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import show
from outerpaths._core.text import listed, printable

# Receives each thing that a reader assumed, as one line that starts with the file's name.
Notify = Callable[[str], None]

CUT_SHORT = "if the file was cut short, copy it again"
NOT_FOR_THE_CHECKER = (
    "outercheck --instance would not read this file in the same way; give it what convert writes"
)
UNCALCULATED = "#UNCALCULATED!"  # stands for a workbook's formula that has no result yet
CONTINUED = "#CONTINUED!"  # stands for merged cells that may make one record of several rows
NOT_UNICODE = "not UTF-8, so read as Windows-1252"


@contextmanager
def held_back(notify: Notify) -> Iterator[Notify]:
    """Pass each notice on once, when reading has succeeded, so that an error stands alone."""
    notices: list[str] = []
    try:
        yield notices.append
    except InputError as error:
        # A wrong guess at a code page shows only later, as a name that is not found.
        if guess := next((notice for notice in notices if NOT_UNICODE in notice), None):
            raise InputError(f"{error} ({guess})") from None
        raise
    for notice in dict.fromkeys(notices):
        notify(notice)


def fault(name: str, place: int | str, message: str) -> InputError:
    """Return the error for a place in a file: a line's number, or a path into its JSON."""
    return InputError(f"{name}, {place_name(place)}: {printable(message)}")


def place_name(place: int | str) -> str:
    return f"line {place}" if isinstance(place, int) else place


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def quoted(value: object) -> str:
    """Show a value from a file briefly, and as text whatever it holds."""
    if isinstance(value, str):
        return f'"{printable(value[:60])}{"..." if len(value) > 60 else ""}"'
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | Fraction):
        return show(value)
    if isinstance(value, float):
        return json.dumps(value)
    if value is None:
        return "null"
    return "an object" if isinstance(value, dict) else "a list"


def quoted_list(values: Iterable[object]) -> str:
    return listed([quoted(value) for value in values])


def no_result(cell: str) -> str:
    """Say why a cell with a spreadsheet's error has no value, and what to do."""
    if cell == CONTINUED:
        cause = "by its merged cells, this row may repeat the one above or only continue it"
        return f"{cause}; unmerge them, and fill in the row or delete it"
    if cell == UNCALCULATED:
        return "the formula was never calculated; recalculate it in a spreadsheet, and save that"
    return f"{cell} is a spreadsheet's error; correct the formula"
