"""A table of instances and claims, as CSV or a workbook. A bad cell spoils only its own row."""

import os
import re
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

from outerpaths._answers.given import Rounded
from outerpaths._audit.claim import KINDS, Claim
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.text import counted
from outerpaths._formats.meaning.fields import fold
from outerpaths._formats.meaning.listing import Source
from outerpaths._formats.readers.graphs import open_text
from outerpaths._formats.tables.cells import (
    COMMENT,
    SEPARATORS,
    Cells,
    Line,
    check_line_lengths,
    content,
    filled,
    numbered_lines,
    split_line,
)
from outerpaths._formats.tables.columns import MAX_TITLE_LINES
from outerpaths._formats.tables.workbook import SHEET, sheets_of
from outerpaths._formats.text.messages import quoted_list
from outerpaths._formats.text.written_numbers import decimal_mark, written_number
from outerpaths._options.reading import DecimalMark

_FILES = "instance", "requests", "answer"
_NOTHING = re.compile("[-–—]*|(?i:n/a)")  # how a printed table leaves a cell empty


class ClaimRow(NamedTuple):
    """A row as it was written, and what it says. If it has an `error`, it says nothing."""

    line: int
    cells: Sequence[str]
    name: str  # of the instance, as it is written
    instance: Path = Path()
    requests: Path | None = None
    answer: Path | None = None
    claims: Sequence[Claim] = ()
    error: str = ""


class ClaimTable(NamedTuple):
    name: str
    titles: Sequence[str]
    rows: Sequence[ClaimRow]


class _Titles(NamedTuple):
    line: int
    separator: str
    titles: list[str]


def read_table(path: FilePath, source: Source) -> ClaimTable:
    text = open_text(path, source)
    check_line_lengths(text, source.name)
    lines, header = _find_table(text, source)
    columns = _columns(header, source)
    body = _body(lines, header, columns["instance"], source)
    claims = [at for title, at in columns.items() if title in KINDS]
    numbers = {cells[at] for _, cells in body for at in claims if at < len(cells)}
    mark = decimal_mark(numbers, header.separator, source)
    rows = []
    for line, cells in body:
        given = {title: cells[at] for title, at in columns.items() if at < len(cells)}
        row = ClaimRow(line, cells, given.get("instance", ""))
        try:
            if len(cells) > len(header.titles):
                cause = f"{len(cells)} cells under a header of {len(header.titles)}"
                raise InputError(f"{cause}; put quotes round a cell with a separator")
            rows.append(_read(row, given, Path(path).parent, mark))
        except InputError as error:
            rows.append(row._replace(error=str(error)))
    if not rows:
        raise source.fault(header.line, "there are no rows below this header")
    return ClaimTable(source.name, header.titles, rows)


def _find_table(text: str, source: Source) -> tuple[list[Line], _Titles]:
    sheets = sheets_of(text) if text.startswith(SHEET) else {"": text}
    found = {}
    for title, sheet in sheets.items():
        if header := _header(lines := numbered_lines(sheet)):
            found[title] = lines, header
    if len(found) > 1:
        cause = f"the sheets {quoted_list(found)} each hold a table of claims"
        raise InputError(f"{source.name}: {cause}; save each as a file of its own")
    if not found:
        raise InputError(
            f'{source.name}: there is no header with a column "instance" and one of "value", '
            '"bound", "optimum" and "answer"; give the columns these names'
        )
    return found.popitem()[1]


def _header(lines: Sequence[Line]) -> _Titles | None:
    """Blanks come last, since they would split a title such as "Best value by instance" too."""
    for separator, (number, text) in product(SEPARATORS, lines[:MAX_TITLE_LINES]):
        titles = filled(split_line(text, separator))
        if "instance" in (names := set(map(fold, titles))) and names & {*KINDS, "answer"}:
            return _Titles(number, separator, titles)
    return None


def _columns(header: _Titles, source: Source) -> dict[str, int]:
    columns: dict[str, int] = {}
    for at, title in enumerate(map(fold, header.titles)):
        if title in (*_FILES, *KINDS) and columns.setdefault(title, at) != at:
            raise source.fault(header.line, f'two columns are called "{title}"; rename one')
    if like := [
        t for t in header.titles if fold(t) not in columns and any(k in fold(t) for k in KINDS)
    ]:
        source.note(f"{quoted_list(like)}: only a column called value, bound or optimum is a claim")
    return columns


def _body(lines: Sequence[Line], header: _Titles, instance: int, source: Source) -> list[Cells]:
    """A line that starts like a comment is still a row if its mark is in another column: #1."""
    rows, comments = [], []
    for line in lines:
        cells = filled(split_line(line.text, header.separator))
        if line.number <= header.line or cells == header.titles:
            continue
        if COMMENT.match(line.text) and not 0 < instance < len(cells):
            comments.append(line.number)
        elif cells and (COMMENT.match(line.text) or any(content([line]))):
            rows.append(Cells(line.number, cells))
    if comments:
        source.note(f"skipped {counted(len(comments), 'comment')}, the first on line {comments[0]}")
    return rows


def _read(row: ClaimRow, given: dict[str, str], folder: Path, mark: DecimalMark | None) -> ClaimRow:
    given = {title: cell for title, cell in given.items() if not _NOTHING.fullmatch(cell)}
    if "instance" not in given:
        raise InputError("the row names no instance; fill it in, or delete the row")
    claims = []
    for kind in filter(given.__contains__, KINDS):
        try:
            number = written_number(given[kind], mark)
        except InputError as error:
            raise InputError(f"{kind}: {error}") from None
        is_decimal = number.denominator > 1 and "/" not in given[kind]
        claims.append(Claim(kind, Rounded(number) if is_decimal else number))
    files = {title: _file(folder, given[title]) for title in _FILES if title in given}
    return ClaimRow(*row[:3], files["instance"], files.get("requests"), files.get("answer"), claims)


def _file(folder: Path, name: str) -> Path:
    """A table that was made on Windows has backslashes in its paths."""
    return folder / (name if os.path.exists(folder / name) else name.replace("\\", "/"))
