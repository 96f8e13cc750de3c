"""An answer as it arrives: a file, a text, or Python's objects."""

import csv
import io
import json
import os
import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from outerpaths._answers.path_objects import ROUTE_KEYS
from outerpaths._answers.tables import are_columns
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.numbers import Number
from outerpaths._formats.tables.workbook import is_workbook, open_workbook
from outerpaths._formats.text.decoding import decode, name_of, read_bytes
from outerpaths._formats.text.exact_json import is_certificate
from outerpaths._formats.text.messages import (
    CONTINUED,
    fault,
    line_at,
    no_result,
    quoted,
    quoted_list,
)
from outerpaths._formats.text.source import Source
from outerpaths._options.reading import ReadOptions, Spelling

_ANSWER_SHEET = re.compile(
    r"(?:answer|solution|result|path|route|hop|flow)s?|routing", re.IGNORECASE
)


@dataclass(frozen=True)
class RawAnswer:
    """An answer that is yet to be read, and what is known of how it is written."""

    name: str
    content: object  # text, or Python's objects
    notes: Sequence[str] = ()
    spelling: Spelling = field(default_factory=Spelling)
    nodes: Sequence[Hashable] = ()  # Python's own object for each node, if that is not its id
    capacity: str = "capacity"  # the attribute that a tree's edges are expected to have
    # Only `fuzz` sets these two. Elsewhere, a text of one number may be an answer cut short.
    is_a_value: bool | None = False  # whether such a text is; None if that is not yet known
    is_rounded: bool = False  # whether a decimal without paths stands for the values near it
    # These two are set only to try another reading:
    any_case: bool = False
    scale: Number = 1  # of the amounts


def open_answer(given: Any, spelling: Spelling, name: str = "the answer") -> RawAnswer:
    if hasattr(given, "to_csv"):  # pandas: a frame is its table, and a series its dictionary
        given = given.to_csv() if hasattr(given, "columns") else given.to_dict()
    given = getattr(given, "certificate", given)  # one of our own results
    if isinstance(given, list | tuple | Iterator):
        given = _table_or_list([*given])
    if is_certificate(given):  # it knows the nodes by their ids
        given = json.dumps(given, default=str)
    if isinstance(given, os.PathLike):
        return open_answer_file(given, spelling)
    notes: list[str] = []
    if isinstance(given, str):
        given = given.encode(errors="backslashreplace")
    if isinstance(given, bytes):
        given = decode(given, name, notes.append, spelling.encoding)
    return RawAnswer(name, given, notes, spelling)


def _table_or_list(rows: list[Any]) -> str | list[Any]:
    """Return named tuples that are a table's rows as its text, like the frame that they make."""
    titles = getattr(rows[0], "_fields", ()) if rows else ()
    if {*titles} & {*ROUTE_KEYS} or not are_columns(titles):
        return rows
    if any(getattr(row, "_fields", ()) != titles for row in rows):
        return rows
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows([titles, *rows])
    return text.getvalue()


def open_answer_file(path: FilePath, spelling: Spelling) -> RawAnswer:
    """Take a file's text, or the table in its workbook."""
    data, name, notes = read_bytes(path), name_of(path), list[str]()
    if not is_workbook(data):
        return open_answer(data, spelling, name)
    sheets = open_workbook(data, Source(name, ReadOptions(), notes.append)).visible
    titles = [title for title in sheets if _ANSWER_SHEET.fullmatch(title)] or list(sheets)
    if len(titles) > 1:
        cause = f"the sheets {quoted_list(titles)} could each hold the answer"
        raise InputError(f'{name}: {cause}; call just one of them "answer"')
    if len(sheets) > 1:
        notes.append(f"{name}: read only the sheet {quoted(titles[0])}")
    text = sheets[titles[0]] if titles else ""
    if CONTINUED in text:
        raise fault(name, line_at(text, text.index(CONTINUED)), no_result(CONTINUED))
    return RawAnswer(name, text, notes, spelling)
