"""Cutting a table into rows of cells, below whatever header it has."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from outerpaths._core.text import counted
from outerpaths._formats.meaning.fields import Field
from outerpaths._formats.tables.alignment import with_empty_cells
from outerpaths._formats.tables.cells import (
    BLANK,
    SEPARATORS,
    Cells,
    Line,
    check_line_lengths,
    content,
    likely_separator,
    numbered_lines,
    split_line,
    split_rows,
)
from outerpaths._formats.tables.columns import Header, find_header
from outerpaths._formats.tables.comments import Comment, check_hidden_rows, comments
from outerpaths._formats.text.messages import CUT_SHORT
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import is_number

_SEPARATOR_HINT = re.compile(r'\A\s*?"?sep=([^\w\n"])"?[,;\t ]*$', re.MULTILINE | re.IGNORECASE)
# How psql, sqlcmd, MySQL and Oracle close a result.
_FOOTER = re.compile(
    r"\n *(?=\(|\d+ rows? (?:in set|selected))\(?(\d{1,18}) rows?\b.*\s*(?:Time: .*\s*)?\Z"
)
_SQL_TYPE = re.compile(r"|varchar|double|float|boolean|u?int(?:8|16|32|64)|decimal\(.*\)")


class Grid(NamedTuple):
    """A text cut into cells, before anything is assumed about what its rows mean."""

    text: str
    lines: Sequence[Line]
    separator: str
    header: Header | None
    rows: list[Cells]  # below the header


def split_table(
    text: str, fields: Sequence[Field] | None, source: Source, separators: str = SEPARATORS
) -> Grid:
    """Find a table's separator, and any header that names the fields; cut the rest into cells."""
    check_line_lengths(text, source.name)
    if hint := _SEPARATOR_HINT.match(text):
        separators = hint[1]
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    if footer := _FOOTER.search(text, max(0, len(text) - 200)):
        text = text[: footer.start() + 1]
    lines = numbered_lines(text.replace("│", "|"))
    header = find_header(lines, fields, separators) if fields else None
    if header:
        separator = header.separator
        body = content(line for line in lines if line.number > header.line)
    else:
        separator = likely_separator(list(islice(content(lines), 100)), separators)
        body = content(lines)
    rows = split_rows(list(body), separator, source.name)
    if separator == BLANK:
        header, rows = with_empty_cells(lines, header, rows)
    if header and rows and "│" in text and all(map(_SQL_TYPE.fullmatch, rows[0].cells)):
        rows = rows[1:]  # DuckDB prints each column's type
    if footer and header and int(footer[1]) != len(rows):
        cause = f"the footer counts {counted(int(footer[1]), 'row')}, but there are {len(rows)}"
        raise source.fault(len(lines), f"{cause}; {CUT_SHORT}")
    grid = Grid(text, lines, separator, header, rows)
    _check_hidden_rows(grid, source)
    return grid


def comments_in(grid: Grid) -> Iterator[Comment]:
    """Go through the comments below the header."""
    top = grid.header.line if grid.header else 0
    marked = grid.rows and any(mark in grid.text for mark in ("#", "%", "//"))
    return comments(line for line in (grid.lines if marked else ()) if line.number > top)


def _check_hidden_rows(grid: Grid, source: Source) -> None:
    """A comment may be a row whose first name starts with #."""

    def split(text: str) -> list[str]:
        return text.split() if grid.separator == BLANK else split_line(text, grid.separator)

    def present(cells: list[str]) -> list[str]:
        return list(filter(None, cells))

    marked = [number for number, _, said in comments_in(grid) if said[:1].strip()]
    if not marked:
        return
    written = grid.text.split("\n")  # with the tabs of its empty cells
    tight = [(number, split(written[number - 1])) for number in marked]
    if grid.separator == BLANK and grid.header:  # as a CSV writer joins cells
        tight += [(number, written[number - 1].split(BLANK)) for number in marked]
    # Between blanks, an empty cell leaves no mark.
    widths = {len(cells) for row in grid.rows for cells in (row.cells, present(row.cells))}
    hidden = [(n, present(c)) for n, c in tight if not widths.isdisjoint((len(c), len(present(c))))]
    top = grid.header.line if grid.header else 0
    ends = (c for n, text in content(grid.lines) if n > top for c in present(split(text))[:2])
    numeric = all(map(is_number, present(grid.rows[0].cells)[2:3]))
    alike = [(n, c) for n, c in hidden if not numeric or all(map(is_number, c[2:3]))]
    check_hidden_rows(alike, ends, source)
