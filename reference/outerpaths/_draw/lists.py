"""Lists: cut to the room beside a drawing, or set in full below it."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from outerpaths._draw import svg
from outerpaths._draw.board import Board, Tag
from outerpaths._draw.style import FAINT, INK, MUTED, Pen
from outerpaths._draw.words import clipped, width_of

MOST_ROWS = 1_000

_WIDTH = 400
_GUTTER = 28
THREE_COLUMNS = 3 * _WIDTH + 2 * _GUTTER
_SMALL = 11.5
_LINE = 15
_FRAME = 62  # the height of a list's title, its last line and the gap below it


class ListRow(NamedTuple):
    heading: str
    remark: str = ""
    details: Sequence[str] = ()
    badge: Tag | None = None


class SideList(NamedTuple):
    """`rows` come most important first, and are read only once. Lists split a page by `share`."""

    title: str
    size: int
    rows: Iterable[ListRow]
    share: float = 1


def between(board: Board, a: int, b: int) -> str:
    if a == b:
        return board.names[a]
    source = clipped(board.names[a], 1, max(8, 16 - width_of(board.names[b], 1)))
    sign = "→" if board.directed else "–"
    return f"{source} {sign} {clipped(board.names[b], 1, 16.5 - width_of(source, 1))}"


def via(board: Board, nodes: Sequence[int], before: str = "") -> str:
    if len(nodes) < 3:
        return before + ("direct" if len(nodes) == 2 else "without an edge")
    return naming(f"{before}via", [board.names[node] for node in nodes[1:-1]])


def naming(words: str, names: Sequence[str]) -> str:
    """Follow the words with as many of the names as fit on a line."""
    for shown in range(min(len(names), 20), 0, -1):
        rest = f" and {len(names) - shown} more" if shown < len(names) else ""
        line = f"{words} {', '.join(names[:shown])}{rest}"
        if width_of(line, _SMALL) <= _WIDTH:
            break
    return line


def beside(listings: Sequence[SideList], height: float) -> svg.Tile:
    """Give the next row to the list that has had the least of its share, until one does not fit."""
    waiting = {i: iter(listing.rows) for i, listing in enumerate(listings)}
    shown: list[list[svg.Tile]] = [[] for _ in listings]
    used = [0.0] * len(listings)
    while waiting:
        i = min(waiting, key=lambda i: used[i] / listings[i].share)
        row = next(waiting[i], None)
        tile = row and _row(row, 3 if listings[i].size > 1 else 10)
        if tile and sum(used) + tile.height + _FRAME * len(listings) <= height:
            shown[i].append(tile)
            used[i] += tile.height
        else:
            del waiting[i]
    note = "and {:,} more; see --panels lists"
    tiles = [_framed(each, rows, 1, note) for each, rows in zip(listings, shown, strict=True)]
    return svg.stacked(tiles, 16)


def in_full(listing: SideList, width: float) -> svg.Tile:
    rows = [_row(row, 10) for row in islice(listing.rows, MOST_ROWS)]
    return _framed(listing, rows, int((width + _GUTTER) // (_WIDTH + _GUTTER)), "and {:,} more")


def _framed(listing: SideList, rows: Sequence[svg.Tile], columns: int, note: str) -> svg.Tile:
    width = columns * (_WIDTH + _GUTTER) - _GUTTER
    rule = svg.lines([(22j, width + 22j)], Pen(FAINT, 1))
    tiles = [svg.Tile(width, 27, svg.text(10j, listing.title, 14, INK, bold=True) + rule)]
    for start in range(0, len(rows), columns):
        tiles.append(svg.stacked(rows[start : start + columns], _GUTTER, across=True))
    if rest := listing.size - len(rows):
        tiles.append(svg.Tile(width, 19, svg.text(10j, note.format(rest), 12, MUTED)))
    return svg.stacked(tiles, 0)


def _row(row: ListRow, most_details: int) -> svg.Tile:
    details = list(row.details[:most_details])
    if len(row.details) > most_details:
        details[-1] = f"and {len(row.details) - most_details + 1} more paths"
    indent = row.badge.size.real + 6 if row.badge else 0
    remark = clipped(row.remark, 12, 0.6 * _WIDTH)
    heading = clipped(row.heading, 13, _WIDTH - indent - width_of(remark, 12))
    parts = [
        row.badge.at(10j + row.badge.size.real / 2) if row.badge else "",
        svg.text(10j + indent, heading, 13),
        svg.text(10j + _WIDTH, remark, 12, anchor="end") if remark else "",
    ]
    for line, detail in enumerate(details):
        words = clipped(detail, _SMALL, _WIDTH)
        parts.append(svg.text(12 + (26 + _LINE * line) * 1j, words, _SMALL, MUTED))
    return svg.Tile(_WIDTH, 22 + _LINE * len(details), "".join(parts))
