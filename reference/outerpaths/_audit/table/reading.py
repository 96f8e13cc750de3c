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
from outerpaths._formats.readers.graphs import open_file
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
from outerpaths._formats.tables.workbook import Workbook
from outerpaths._formats.text.messages import quoted_list
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import decimal_mark, is_missing, written_number
from outerpaths._options.reading import DecimalMark

_FILES = "instance", "requests", "answer"
_FILE_NAME = re.compile(r"(?i).+\.(?:[ct]sv|txt|json|xlsx|dat|log|out|sol|gz)")
_TOTAL = re.compile(
    r"""
    \W* (min|max|minimum|maximum|all|count|Σ|∑|Ø) \W*
    | (?!.*\.(?!mean|dev)[a-z]\w*$)  # "total 2.json" is a file that is missing
      \W* ((grand|sub|shifted|weighted|harmonic|arith|arithmetic|g|geo|geom|geometric) \W*){0,2}
      (total|sum|average|avg|mean|median|overall|sd|std|(st|std|standard)\W*dev(iation)?) s? \W*
      (\s.*)?  # "Average over 12 instances"
    """,
    re.IGNORECASE | re.VERBOSE,
)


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
    lines, header = _find_table(open_file(path, source), source)
    folder, columns = Path(path).parent, _columns(header, source)
    body = _body(lines, header, columns["instance"], source)
    if _has_row_names(body, len(header.titles), columns["instance"], folder):
        header = header._replace(titles=["", *header.titles])
        columns = {title: at + 1 for title, at in columns.items()}
    body = _without_totals(body, columns["instance"], folder, source)
    _note_unread_files(body, header.titles, columns, folder, source)
    claims = [at for title, at in columns.items() if title in KINDS]
    numbers = {cell for at in claims for cell in _column(body, at)}
    mark = decimal_mark(numbers, header.separator, source)
    rows = []
    for line, cells in body:
        given = {title: cells[at] for title, at in columns.items() if at < len(cells)}
        row = ClaimRow(line, cells, given.get("instance", ""))
        try:
            if len(cells) > len(header.titles):
                cause = f"{len(cells)} cells under a header of {len(header.titles)}"
                raise InputError(f"{cause}; put quotes round a cell with a separator")
            rows.append(_read(row, given, folder, mark))
        except InputError as error:
            rows.append(row._replace(error=str(error)))
    if not rows:
        raise source.fault(header.line, "there are no rows below this header")
    return ClaimTable(source.name, header.titles, rows)


def _find_table(opened: str | Workbook, source: Source) -> tuple[list[Line], _Titles]:
    sheets = opened.visible if isinstance(opened, Workbook) else {"": opened}
    found = {}
    for title, sheet in sheets.items():
        check_line_lengths(sheet, source.name)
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


def _has_row_names(body: Sequence[Cells], width: int, instance: int, folder: Path) -> bool:
    """R's `write.table` gives its first column no title, so the instances stand one further on."""
    if max((len(cells) for _, cells in body), default=0) != width + 1:
        return False
    here, further = (_column(body, at) for at in (instance, instance + 1))
    return any(_is_file(folder, c) for c in further) and not any(_is_file(folder, c) for c in here)


def _without_totals(body: list[Cells], instance: int, folder: Path, source: Source) -> list[Cells]:
    """The label of a total stands in place of an instance, or anywhere in a row that has none."""
    rows, totals = [], []
    for row in body:
        name = _cell(row, instance)
        labels = row.cells if _is_empty(name) else [name]
        if any(map(_TOTAL.fullmatch, labels)) and not _is_file(folder, name):
            totals.append(row.line)
        else:
            rows.append(row)
    if totals:
        skipped = f"{counted(len(totals), 'row')} of totals or averages"
        source.note(f"skipped {skipped}, the first on line {totals[0]}")
    return rows


def _note_unread_files(
    body: list[Cells], titles: list[str], columns: dict[str, int], folder: Path, source: Source
) -> None:
    read = set().union(*(_column(body, columns[title]) for title in _FILES if title in columns))
    for at, title in enumerate(titles):
        unread = () if at in columns.values() else _column(body, at) - read
        if any(_FILE_NAME.fullmatch(cell) or _is_file(folder, cell) for cell in unread):
            source.note(
                f"the column {quoted_list([title])} names files, which are not read; "
                'call it "requests" if they hold requests, or "answer" if they hold paths'
            )


def _cell(row: Cells, at: int) -> str:
    return row.cells[at] if at < len(row.cells) else ""


def _column(body: Sequence[Cells], at: int) -> set[str]:
    return {_cell(row, at) for row in body} - {""}


def _read(row: ClaimRow, given: dict[str, str], folder: Path, mark: DecimalMark | None) -> ClaimRow:
    given = {
        title: cell
        for title, cell in given.items()
        if not _is_empty(cell) or (title in _FILES and _is_file(folder, cell))
    }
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


def _is_empty(cell: str) -> bool:
    return is_missing(cell.strip("-–—"))  # a printed table may have a rule of any length


def _is_file(folder: Path, name: str) -> bool:
    return os.path.isfile(_file(folder, name))


def _file(folder: Path, name: str) -> Path:
    """A table that was made on Windows has backslashes in its paths."""
    return folder / (name if os.path.exists(folder / name) else name.replace("\\", "/"))
