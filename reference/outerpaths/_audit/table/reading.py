"""A table of instances and claims, as CSV or a workbook. A bad cell spoils only its own row."""

import os
import re
from collections.abc import Mapping, Sequence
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
from outerpaths._options.judging import ColumnOptions
from outerpaths._options.reading import DecimalMark

_FILES = "instance", "requests", "answer"
_CLAIMS = *KINDS, "answer"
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

    @property
    def claims_nothing(self) -> bool:
        return not (self.claims or self.answer or self.error)


class ClaimTable(NamedTuple):
    name: str
    titles: Sequence[str]
    rows: Sequence[ClaimRow]
    columns: Mapping[str, int]  # where the files and the claims stand


class _Titles(NamedTuple):
    line: int
    separator: str
    titles: list[str]


def read_table(path: FilePath, options: ColumnOptions, source: Source) -> ClaimTable:
    named = {name.removesuffix("_column"): title for name, title in options.chosen().items()}
    lines, header = _find_table(open_file(path, source), named, source)
    folder, columns = Path(path).parent, _columns(header, named, source)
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
    return ClaimTable(source.name, header.titles, rows, columns)


def _find_table(
    opened: str | Workbook, named: Mapping[str, str], source: Source
) -> tuple[list[Line], _Titles]:
    sheets = opened.visible if isinstance(opened, Workbook) else {"": opened}
    found = {}
    for title, sheet in sheets.items():
        check_line_lengths(sheet, source.name)
        if header := _header(lines := numbered_lines(sheet), named):
            found[title] = lines, header
    if len(found) > 1:
        cause = f"the sheets {quoted_list(found)} each hold a table of claims"
        raise InputError(f"{source.name}: {cause}; save each as a file of its own")
    if not found:
        instance, *others = (f'"{named.get(role, role)}"' for role in ("instance", *_CLAIMS))
        raise InputError(
            f"{source.name}: there is no header with a column {instance} and one of "
            f"{', '.join(others[:-1])} and {others[-1]}; to say what your columns are called, "
            "give --instance-column NAME, --value-column NAME and the like"
        )
    return found.popitem()[1]


def _header(lines: Sequence[Line], named: Mapping[str, str]) -> _Titles | None:
    """Blanks come last, since they would split a title such as "Best value by instance" too."""
    for separator, (number, text) in product(SEPARATORS, lines[:MAX_TITLE_LINES]):
        titles = filled(split_line(text, separator))
        instance, *others = (_places(titles, role, named) for role in ("instance", *_CLAIMS))
        if instance and any(others):
            return _Titles(number, separator, titles)
    return None


def _places(titles: Sequence[str], role: str, named: Mapping[str, str]) -> list[int]:
    """A name from an option is first taken letter for letter, as a table may have z and z*."""
    if (name := named.get(role)) is None:
        taken = {at for other in named for at in _places(titles, other, named)}
        return [at for at, title in enumerate(titles) if fold(title) == role and at not in taken]
    exactly = [at for at, title in enumerate(titles) if title == name.strip()]
    return exactly or [at for at, title in enumerate(titles) if _loose(title) == _loose(name)]


def _loose(title: str) -> str:
    return "".join(title.casefold().replace("_", " ").split())


def _columns(header: _Titles, named: Mapping[str, str], source: Source) -> dict[str, int]:
    columns: dict[str, int] = {}
    for role in *_FILES, *KINDS:
        places, name = _places(header.titles, role, named), quoted_list([named.get(role, role)])
        if len(places) > 1:
            raise source.fault(header.line, f"two columns are called {name}; rename one")
        if places:
            columns[role] = places[0]
        elif role in named:
            remedy = f"give --{role}-column NAME, with one of {quoted_list(header.titles)}"
            raise source.fault(header.line, f"there is no column {name}; {remedy}")
    unread = (title for at, title in enumerate(header.titles) if at not in columns.values())
    if like := [title for title in unread if any(kind in fold(title) for kind in KINDS)]:
        remedy = "to have one judged, give --value-column NAME, or the like for a bound or optimum"
        source.note(f"nothing in {quoted_list(like)} is taken for a claim; {remedy}")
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
                "to have them read, give --requests-column NAME or --answer-column NAME"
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
        claims.append(Claim(kind, Rounded(number) if is_decimal else number, given[kind]))
    files = {title: _file(folder, given[title]) for title in _FILES if title in given}
    return ClaimRow(*row[:3], files["instance"], files.get("requests"), files.get("answer"), claims)


def _is_empty(cell: str) -> bool:
    return is_missing(cell.strip("-–—"))  # a printed table may have a rule of any length


def _is_file(folder: Path, name: str) -> bool:
    return os.path.isfile(_file(folder, name))


def _file(folder: Path, name: str) -> Path:
    """A table that was made on Windows has backslashes in its paths."""
    return folder / (name if os.path.exists(folder / name) else name.replace("\\", "/"))
