"""Tables as people and databases save them: edge lists, requests, and other programs' hops."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.text import counted
from outerpaths._formats.meaning.fields import REQUESTS, Field, choose, ends_of, fold, names
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.tables.cells import (
    BLANK,
    SPREADSHEET_ERROR,
    TOTALS,
    Cells,
    Line,
    content,
    filled,
    split_line,
)
from outerpaths._formats.tables.columns import UNNAMED, Header
from outerpaths._formats.tables.grid import Grid, comments_in, split_table
from outerpaths._formats.text.messages import (
    CUT_SHORT,
    UNCALCULATED,
    Notify,
    no_result,
    quoted,
    quoted_list,
)
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import (
    decimal_mark,
    is_missing,
    is_number,
    written_number,
)
from outerpaths._options.reading import DecimalMark, ReadOptions

_HEADERS = {"sourcetarget", "fromto", "srcdst", "origindestination"}


class Row(NamedTuple):
    """A row's cells by field: exact numbers in numeric fields, and text in the others.

    A field that is absent or left empty has no entry, which a required one never is.
    """

    line: int
    cells: dict[str, Any]


def read_table(
    text: str,
    name: str,
    fields: Sequence[Field],
    notify: Notify,
    *,
    decimal: DecimalMark | None = None,
) -> list[Row]:
    """Read just these fields of a table, as they stand, without regard to units or signs."""
    source = Source(name, ReadOptions(decimal=decimal), notify)
    grid = split_table(text, fields, source)
    entries = table_entries(grid, fields, source)
    line = grid.header.line if grid.header else 1
    found = {_title(entries.keys, field, line, source) or "": field for field in fields}
    if unused := [key for key in entries.keys if key not in found]:
        source.note(f"ignored {counted(len(unused), 'column')}: {quoted_list(unused)}")
    numeric = [key for key, field in found.items() if field.numeric]
    texts = {row[key] for row in entries.rows for key in numeric if key in row}
    mark = decimal_mark(texts, grid.separator, source)
    rows = [Row(int(entries.place(i)), {}) for i in range(len(entries.rows))]
    for given, (line, cells) in zip(entries.rows, rows, strict=True):
        for key in filter(found.__contains__, given):
            field = found[key]
            try:
                cells[field.name] = (
                    written_number(given[key], mark) if field.numeric else given[key]
                )
            except InputError as error:
                raise source.fault(line, f"{field.name}: {error}") from None
    return rows


def _title(titles: Sequence[str], field: Field, line: int, source: Source) -> str | None:
    try:
        return choose(titles, field)
    except InputError as error:
        raise source.fault(line, f"the columns {error}") from None


def table_entries(grid: Grid, fields: Sequence[Field], source: Source) -> Entries:
    """Return each row's cells by title. Without a header, the fields are taken to come in order.

    The required fields go under their own names. Empty cells are left out.
    """
    if grid.header:
        titles = _titles(grid.header, fields, source)
        rows = _below_header(grid, grid.header, source)
    else:
        titles = list(dict.fromkeys(field.name for field in fields))
        rows = _without_header(grid, fields, titles, source)
    _check_second_table(grid, rows, source)
    if len(grid.lines) <= grid.text.count("\n"):  # two ditto marks also make a quoted cell
        first = max(line.number for i, line in enumerate(grid.lines, 1) if line.number == i)
        source.note(f"line {first}: a quoted cell runs over several lines, which are one row")
    if len(rows) > 1:
        rows = _without_total(rows, grid.text.endswith("\n"), source)
    required = [field.name for field in fields if field.required]
    needed, errors = set(required), "#" in grid.text
    read = []
    for line, cells in rows:
        row = dict(zip(titles, cells, strict=False))
        if "" in cells or "" in row:
            row = {title: cell for title, cell in row.items() if title and cell}
        if not row.keys() >= needed:
            cause = (
                f"no {next(k for k in required if k not in row)} in the row {quoted_list(cells)}"
            )
            raise source.fault(line, f"{cause}; fill it in, or delete the row")
        for key in required if errors else ():
            if SPREADSHEET_ERROR.fullmatch(row[key]):
                raise source.fault(line, f"{key}: {no_result(row[key])}")
        read.append(row)
    header = list(filter(None, titles)) if grid.header else ()
    ends = ends_of(grid.header.cells) if grid.header and needed >= set(ENDS) else ENDS
    return Entries(read, lambda i: rows[i].line, separator=grid.separator, header=header, ends=ends)


def _titles(header: Header, fields: Sequence[Field], source: Source) -> list[str]:
    """Return the titles, made distinct, and with the required fields under their own names."""
    cells = header.cells
    titles = [
        f"{cell} (column {i})" if len(cell) > 1 and cells.count(cell) > 1 else cell
        for i, cell in enumerate(cells, 1)
    ]
    for field in fields:
        if field.required:
            if not (title := _title(titles, field, header.line, source)):
                raise source.fault(header.line, f"no column is left for the {field.name}; add one")
            titles[titles.index(title)] = field.name
    if UNNAMED in titles and not any(names(title, fields[-1]) for title in titles):
        source.note(f"the column {quoted(UNNAMED)} is read as the {fields[-1].name}")
        titles[titles.index(UNNAMED)] = fields[-1].name
    return titles


def _below_header(grid: Grid, header: Header, source: Source) -> list[Cells]:
    width = len(filled(header.cells))
    for line, cells in grid.rows:
        if any(cells[width:]):
            cause = f"{len(filled(cells))} cells under a header of {width}"
            remedy = "put quotes round a cell with a separator, or give an index column a title"
            raise source.fault(line, f"{cause}; {remedy}")
    if _may_lack_an_index(header, grid.rows):
        source.note("each row ends in a spare separator; if it starts with an index, title that")
    if header.separator == BLANK and grid.rows and all(len(r.cells) < width for r in grid.rows):
        cause = f"the header has {width} words, but no row has so many"
        raise source.fault(header.line, f"{cause}; give each column a name of one word")
    title = list(content(grid.lines[: header.line]))
    title = [line for line in title if line.number < header.line]
    ends = [at for key, at in header.position.items() if key in ENDS]
    known = {c[i] for _, c in grid.rows for i in ends if i < len(c)} if title else set()
    for line, text in title:  # sorting a file leaves its header among the rows
        cells = split_line(text, header.separator)
        if ends and len(cells) == len(header.cells) and all(cells[i] for i in ends):
            nodes = [cells[i] for i in ends]
            if not known or known.intersection(nodes) or all(map(is_number, nodes)):
                cause = f"this looks like a row, but the header is on line {header.line}"
                raise source.fault(line, f"{cause}; move the header up, or delete this line")
    _note_title(title, source)
    # Tables that were joined repeat their header.
    return [row for row in grid.rows if row.cells != header.cells]


def _may_lack_an_index(header: Header, rows: Sequence[Cells]) -> bool:
    """Return whether the rows are one cell too long, and their first cells count them."""
    return len(rows) > 1 and any(
        all(len(c) == len(header.cells) + 1 and c[0] == str(i) for i, (_, c) in enumerate(rows, at))
        for at in (0, 1)
    )


def _without_header(
    grid: Grid, fields: Sequence[Field], titles: Sequence[str], source: Source
) -> list[Cells]:
    rows = grid.rows
    start = next((i for i, row in enumerate(rows) if len(filled(row.cells)) > 1), 0)
    if start and not any(is_number(row.cells[0]) for row in rows[:start]):
        title = [line for line in content(grid.lines) if line.number < rows[start].line]
        ends = {cell for row in rows[start:] for cell in row.cells[:2]}
        for (line, text), (_, cells) in zip(title, rows, strict=False):
            if "#" in text and cells[0] in ends:
                cause = "this is a title, or a row about a node whose name starts with #"
                raise source.fault(line, f"{cause}; put quotes round the name, or delete the line")
        _note_title(title, source)
        rows = rows[start:]
    elif len(rows) > 1 and (below := _below_column_numbers(rows, source)):
        rows = below
    elif rows and rows[0].cells == [str(len(rows) - 1)]:
        source.note(f"line {rows[0].line} is read as the number of rows")
        rows = rows[1:]
    wanted = ", ".join(titles)
    _check_first_row(rows, fields, wanted, source)
    width = max((len(c) if c[-1] else len(filled(c)) for _, c in rows), default=0)
    if width > len(titles):
        line, cells = next(row for row in rows if any(row.cells[len(titles) :]))
        cause = f"{len(filled(cells))} cells, and no header to say what they are"
        raise source.fault(line, f"{cause}; add one that names {wanted}, or see --format")
    if width > sum(field.required for field in fields):
        source.note(f"no header, so the columns are read as {', '.join(titles[:width])}")
    return rows


def _below_column_numbers(rows: Sequence[Cells], source: Source) -> list[Cells]:
    """pandas writes `0,1,2` above columns that have no names, and `,0,1,2` if it adds its index."""
    (line, first), *below = rows
    has_index = not first[0]
    if len(first) < 2 + has_index or len(first) != len(below[0].cells):
        return []
    if first[has_index:] != list(map(str, range(len(first) - has_index))):
        return []
    ends = {cell for row in below for cell in row.cells[:2]}
    if has_index or not any(map(is_number, ends)):
        source.note(f"line {line} is read as the numbers of the columns")
        return [Cells(n, cells[has_index:] or [""]) for n, cells in below]
    if ends.isdisjoint(first[:2]):
        source.note(f"line {line} is read as a row; if it numbers the columns, delete it")
    return []


def _check_first_row(
    rows: Sequence[Cells], fields: Sequence[Field], wanted: str, source: Source
) -> None:
    """Do not take a header in words that we do not know for a row, at least not silently."""
    if not rows:
        return
    line, first = rows[0]
    if any(map(is_number, first)) or any(map(is_missing, filter(None, first[2:]))):
        if "".join(first[:2]).lower() not in _HEADERS or len(rows) < 2:
            return
        first = first[:2]  # such as `source,target,2024`
    below = {cell for row in rows[1:] for cell in row.cells if cell}
    if not below.isdisjoint(first):
        return
    named = any(names(word, field) for word in first if len(word) > 1 for field in fields)
    too_wide = len(filled(first)) > sum(not field.numeric for field in fields)
    if named or (below and (too_wide or all(map(is_number, below)))):
        cause = f"{quoted_list(first)} looks like a header, but not a known one"
        raise source.fault(line, f"{cause}; call the columns {wanted}")
    if below:
        source.note(f"line {line} is read as a row; if it is a header, write {wanted}")


def _note_title(title: Sequence[Line], source: Source) -> None:
    if title:
        above = f"{counted(len(title), 'line')} above the table"
        source.note(f"skipped {above}, starting with {quoted(title[0].text.strip())}")


def _check_second_table(grid: Grid, rows: Sequence[Cells], source: Source) -> None:
    """Below a heading such as `# requests`, or another header, the rows mean something else."""
    starts = [number for number, _, said in comments_in(grid) if names(said, REQUESTS)]
    worded = (row for row in rows if row.cells[0].isalpha())
    starts += [line for line, cells in worded if "".join(cells[:2]).lower() in _HEADERS]
    if line := next((line for line in starts if rows and rows[0].line < line < rows[-1].line), 0):
        remedy = "give requests with --requests, or delete the line"
        raise source.fault(line, f"a second table seems to start here; {remedy}")


def _without_total(rows: list[Cells], has_line_end: bool, source: Source) -> list[Cells]:
    """Look at the last row, which may be cut short, or hold totals."""
    *others, (line, cells) = rows
    if not has_line_end and all(len(cells) < len(filled(row.cells)) for row in others):
        cause = "the last row is shorter than the others"
        raise source.fault(line, f"{cause}; complete it or, {CUT_SHORT}")
    word, *rest = filter(None, cells)
    words = [cell for cell in rest if not is_number(cell) and cell != UNCALCULATED]
    if fold(word) not in TOTALS or not all(map(is_missing, words)):
        return rows
    if any(word in row.cells or {*words} & {*row.cells[:2]} for row in others):
        return rows  # these are nodes, as Total and NA may be
    source.note(f"line {line} is skipped as a row of totals")
    return others
