"""Matrices, as demands come in, with the nodes' names round them or without."""

import re
from collections.abc import Callable, Sequence
from itertools import dropwhile
from typing import NamedTuple

from outerpaths._formats.meaning import fields
from outerpaths._formats.meaning.listing import ENDS, Attributes, Entries
from outerpaths._formats.tables.cells import Cells, filled
from outerpaths._formats.tables.grid import Grid
from outerpaths._formats.text.written_numbers import is_missing, is_number

_ZERO = re.compile(r"-?0+(?:[.,]0*)?(?:[eE][+-]?[0-9]+)?")
_TARGETS = {"target", "to", "dst", "dest", "destination"}


class Matrix(NamedTuple):
    """The entries by row. Without names, `sources` and `targets` are both empty."""

    rows: list[Cells]
    sources: Sequence[str] = ()
    targets: Sequence[str] = ()
    # Whether only a matrix can look like this: names in words, or an empty corner.
    is_marked: bool = False
    is_transposed: bool = False  # whether the corner says that the rows are the targets

    def has_empty_diagonal(self) -> bool:
        return all(is_nothing("".join(row.cells[i : i + 1])) for i, row in enumerate(self.rows))


def is_nothing(entry: str) -> bool:
    return bool(_ZERO.fullmatch(entry.replace("０", "0"))) or is_missing(entry)


def are_positions(titles: Sequence[str]) -> bool:
    """Return whether these may just number the columns of a table, as pandas does."""
    return list(titles) == list(map(str, range(len(titles))))


def find_matrix(grid: Grid, is_node: Callable[[str], bool] = lambda _: False) -> Matrix | None:
    """Return the matrix whose shape a table has: square, unless `is_node` vouches for its names."""
    rows = list(dropwhile(lambda row: len(filled(row.cells)) == 1 and row.cells[0], grid.rows))
    if grid.header or len(rows) < 2:
        return None
    if not any(row.cells[0] for row in rows):  # a border
        rows = [Cells(line, cells[1:]) for line, cells in rows]
    top, *below = rows
    corner, *names = first = filled(top.cells)
    in_words = not any(map(is_number, names))
    # A pivot of pandas has what its rows are in the corner.
    is_pivot = corner == "row_0" or any(
        fields.names(corner, end) for end in (fields.SOURCE, fields.TARGET)
    )
    is_labelled = in_words or is_pivot or not (corner or are_positions(names))
    vouched = is_labelled and bool(names) and not is_node(corner) and all(map(is_node, names))
    if len(first) not in (len(rows), len(below)) and not vouched:
        return None
    heads = [row.cells[0] for row in below]
    body = [Cells(line, filled(cells[1:])) for line, cells in below]
    for targets in [first] if is_number(corner) else [names, first]:
        square = len(targets) > 1 and sorted(targets) == sorted(heads)
        if len(set(targets)) == len(targets) and (square or (vouched and all(map(is_node, heads)))):
            is_marked = not corner or (is_pivot and vouched) or not any(map(is_number, targets))
            found = Matrix(body, heads, targets, is_marked, corner.casefold() in _TARGETS)
            widths = {len(row.cells) for row in body}
            numeric = not corner or all(
                is_nothing(cell) or is_number(cell) for cell in body[0].cells
            )
            full = widths == {len(targets)}
            fits = full or (targets is names and 0 < max(widths) <= len(targets))
            if numeric and (fits if found.is_marked else full and found.has_empty_diagonal()):
                return found
    has_names = len(first) == len(below)
    body = [Cells(line, filled(cells)) for line, cells in (below if has_names else rows)]
    if not all(len(row.cells) == len(body) and all(map(is_number, row.cells)) for row in body):
        return None
    if not has_names:  # 0 1 2 3 along the top and down the side may be names, or entries
        counting = list(map(str, range(len(first))))
        return None if len(first) > 3 and first == [corner, *heads] == counting else Matrix(body)
    found = Matrix(body, first, first, not any(map(is_number, first)))
    return found if len(set(first)) == len(first) > 2 and found.has_empty_diagonal() else None


def matrix_entries(matrix: Matrix, key: str, separator: str) -> Entries:
    """Return the entries other than 0, each under the key, with the names of its row and column."""
    of_row, of_column = reversed(ENDS) if matrix.is_transposed else ENDS
    rows: list[tuple[int, Attributes]] = [
        (line, {of_row: a, of_column: b, key: entry})
        for a, (line, cells) in zip(matrix.sources, matrix.rows, strict=True)
        for b, entry in zip(matrix.targets, cells, strict=False)
        if not is_nothing(entry)
    ]
    return Entries([row for _, row in rows], lambda i: rows[i][0], separator=separator)
