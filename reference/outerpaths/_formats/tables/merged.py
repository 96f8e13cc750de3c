"""The merged cells of a sheet, each of which stands for a value in every cell of its area."""

from collections.abc import Iterator, Sequence

from outerpaths._formats.meaning.fields import (
    CAPACITY,
    COUNT,
    SOURCE,
    TARGET,
    WEIGHT,
    Field,
    fold,
    names,
)
from outerpaths._formats.tables.cells import TOTALS
from outerpaths._formats.tables.columns import MAX_TITLE_LINES
from outerpaths._formats.text.messages import CONTINUED
from outerpaths._formats.text.source import Source

_INSTANCE = Field("instance", ())
_PATH = Field("path", ("route", "nodes"))
_SUMMARIES = {*TOTALS, "subtotal", "average", "avg", "mean"}


def fill_merged(
    rows: Sequence[list[object]], areas: Sequence[bytes], room: int, source: Source
) -> int:
    """Repeat a merged cell's value in the rows that it spans, and return how many cells that took.

    A number also spreads to the right. Words do not, as they are then a title or a caption.
    Rows and columns that hold nothing of their own only make the others look larger. Nor does a
    row of totals share a value with the rows that it adds up. The work stops at `room` cells.
    """
    from openpyxl.utils import range_boundaries

    own = [0 if _is_total(row) else sum(value is not None for value in row) for row in rows]
    columns = {at for row in rows for at, value in enumerate(row) if value is not None}
    used, first = 0, ""
    from_above: dict[int, set[int]] = {}
    for area in map(bytes.decode, areas):
        left, top, right, bottom = (max((edge or 1) - 1, 0) for edge in range_boundaries(area))
        if top >= len(rows) or left >= len(rows[top]) or (value := rows[top][left]) is None:
            continue
        right = right if isinstance(value, int | float) and own[top] > 1 else left
        for line in range(top, min(bottom + 1, len(rows))):
            row = rows[line]
            growth = max(0, right + 1 - len(row)) if own[line] else 0
            if (used := used + 1 + right - left + growth) > room:
                return used
            for at in range(left, right + 1):
                if own[line] and at in columns and row[at : at + 1] in ([], [None]):
                    row += [None] * (at + 1 - len(row))
                    row[at], first = value, first or area
                    if line > top:
                        from_above.setdefault(line, set()).add(at)
    for line, at in _continued(rows, from_above, source):
        rows[line][at] = CONTINUED
    if first:
        source.note(f"a merged cell is read as filling its whole area (first: {first})")
    return used


def _is_total(row: Sequence[object]) -> bool:
    return any(isinstance(value, str) and fold(value) in _SUMMARIES for value in row)


def _continued(
    rows: Sequence[Sequence[object]], from_above: dict[int, set[int]], source: Source
) -> Iterator[tuple[int, int]]:
    """Yield a cell of each row that has neither ends nor a size of its own.

    Such a row may be a second edge, request or path, or only more about the one above it.
    """

    def under(*fields: Field, chosen: Sequence[str | None] = ()) -> set[int]:
        return {
            at
            for row in rows[: min([MAX_TITLE_LINES, *from_above])]
            for at, title in enumerate(row)
            if isinstance(title, str)
            and (title in chosen or any(len(title) > 1 and names(title, f) for f in fields))
        }

    if under(_INSTANCE):  # each row of a table of claims is judged alone, so none is added up
        return
    ends = named if len(named := under(SOURCE, TARGET)) > 1 else under(_PATH) or {0, 1}
    chosen = source.options.capacity, source.options.count
    sizes = under(CAPACITY, COUNT, chosen=chosen) or under(WEIGHT) or {max(ends) + 1}
    for line, shared in from_above.items():
        own = (value for at, value in enumerate(rows[line]) if at in sizes and at not in shared)
        if ends <= shared and not any(str(value)[:1].isdigit() for value in own):
            yield line, min(ends)
