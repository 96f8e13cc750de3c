"""Columns between blanks, where an empty cell leaves no mark but its place in the line."""

import csv
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from outerpaths._formats.meaning.listing import ENDS
from outerpaths._formats.meaning.nodes import tidy
from outerpaths._formats.tables.cells import BLANK, COMMENT, Cells, Line
from outerpaths._formats.tables.columns import Header

_WORD = re.compile(r'"[^"]*"(?!\S)|\S+(?: +[(\[][^()\[\]]*[)\]](?!\S))?')

_Span = tuple[int, int]
_Shaped = tuple[Header | None, list[Cells]]


def with_empty_cells(lines: Sequence[Line], header: Header | None, rows: list[Cells]) -> _Shaped:
    """Give the rows the header's shape, as far as their lines show where cells are empty."""
    if not header and len({len(row.cells) for row in rows}) < 2:
        return header, rows
    texts = dict(lines)
    if header and rows and (table := _between_single_blanks(texts, header, rows)):
        return table
    if header and rows and _has_index(texts, header, rows):
        header = header._replace(cells=["", *header.cells])
    width = len(header.cells) if header else max((len(row.cells) for row in rows), default=0)
    if not any(len(cells) < width and "  " in texts[n].expandtabs() for n, cells in rows):
        return header, rows
    full = [_spans(texts[line])[:width] for line, cells in rows if len(cells) == width]
    if header:
        titles = _spans(COMMENT.sub(lambda mark: BLANK * len(mark[0]), texts[header.line], count=1))
        full.append(titles if header.cells[0] else [(0, 1), *titles])
    if any(len(spans) != width for spans in full):
        return header, rows
    columns = [(min(a for a, _ in c), max(b for _, b in c)) for c in zip(*full, strict=True)]
    if any(one[1] >= other[0] for one, other in pairwise(columns)):
        if not header:
            return header, rows  # the columns are not aligned, so places say nothing
        columns = full[-1]  # some row overflows, which leaves the titles to go by
    return header, [_placed(row, texts[row.line], columns) for row in rows]


def _between_single_blanks(
    texts: Mapping[int, str], header: Header, rows: Sequence[Cells]
) -> _Shaped | None:
    """Split as a CSV writer joins, if that gives every row the shape of the header."""

    def split(line: int) -> list[str]:
        return list(map(tidy, next(csv.reader([texts[line]], delimiter=BLANK))))

    try:
        titles = split(header.line)
        is_tight = titles in (header.cells, ["", *header.cells])
        if not is_tight or all(len(row.cells) == len(titles) == len(header.cells) for row in rows):
            return None
        exact = [Cells(line, split(line)) for line, _ in rows]
    except csv.Error:
        return None
    shift = len(titles) - len(header.cells)
    needed = [0, *(at + shift for field, at in header.position.items() if field in ENDS)]
    if all(len(cells) == len(titles) and all(cells[at] for at in needed) for _, cells in exact):
        return header._replace(cells=titles), exact
    return None


def _has_index(texts: Mapping[int, str], header: Header, rows: Sequence[Cells]) -> bool:
    """pandas and R print an index left of the first title, and align the columns on the right."""
    text = texts[header.line]
    if not text[:1].isspace() or COMMENT.match(text):
        return False
    left, right = _spans(text)[0]
    starts = (_spans(texts[row.line])[:2] for row in rows)
    return all(len(spans) == 2 and spans[0][1] < left and spans[1][1] == right for spans in starts)


def _spans(text: str) -> list[_Span]:
    return [word.span() for word in _WORD.finditer(text.expandtabs())]


def _placed(row: Cells, text: str, columns: Sequence[_Span]) -> Cells:
    """Put each cell of a short row in the one column that it stands under, if there is one."""
    if len(row.cells) >= len(columns):
        return row
    places = [
        [i for i, (left, right) in enumerate(columns) if left < end and start < right]
        for start, end in _spans(text)[: len(row.cells)]
    ]
    if len(places) < len(row.cells) or any(len(found) != 1 for found in places):
        return row
    cells = {place: cell for [place], cell in zip(places, row.cells, strict=True)}
    if len(cells) < len(row.cells) or 0 not in cells:
        return row
    return Cells(row.line, [cells.get(i, "") for i in range(len(columns))])
