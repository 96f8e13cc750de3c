"""Plain rows of words carry no mark of their format, so every layout that they show is tried.

A layout counts as a reading only if its reader accounts for every line. The file is taken if all
readings give the same instance. Otherwise the refusal names them, and `--format` settles it.
"""

from contextlib import suppress
from dataclasses import replace
from enum import IntEnum

from outerpaths._core.errors import InputError
from outerpaths._formats.catalogue import FORMATS, RowLayout
from outerpaths._formats.meaning.build import build
from outerpaths._formats.meaning.listing import Listing
from outerpaths._formats.readers.dimacs import EDGE_TAGS, find_tag, is_remark
from outerpaths._formats.readers.edge_list import chained, edge_fields, list_table, with_ids
from outerpaths._formats.readers.medp import declared_sizes, looks_like_medp
from outerpaths._formats.readers.numbered import NATURAL
from outerpaths._formats.readers.printed import printed_pairs
from outerpaths._formats.readers.unread import has_colons, unread_layout
from outerpaths._formats.tables.cells import BLANK, SEPARATORS, content, filled
from outerpaths._formats.tables.grid import Grid, split_table
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import is_number
from outerpaths._options.reading import Format, ReadOptions


class Sign(IntEnum):
    """How strongly some rows suggest a layout."""

    NONE = 0
    FITS = 1
    MARKED = 2  # so strongly that they are no plain table, even if the layout's reader fails


_TABLE = RowLayout("a table of edges", lambda _: Sign.FITS, list_table)


def sign_of_sizes(grid: Grid) -> Sign:
    first, *rows = grid.rows
    if not rows or not (sizes := declared_sizes(grid)):
        return Sign.NONE
    (size, edges), stated = sizes, filled(first.cells)
    # A number of edges that is wrong is still one, if it could not be the next node's.
    is_count = stated[1:] == stated[:1] or size + 1 < edges
    if edges != len(rows) and not (is_count and edges <= size * (size - 1) // 2):
        return Sign.NONE
    nodes = {cell for row in rows for cell in row.cells[:2]}
    numbers = [int(node) for node in nodes if NATURAL.fullmatch(node)]
    if numbers and (len(numbers) < len(nodes) or max(numbers) > size):
        return Sign.NONE
    uses_all = len(nodes) == size
    if len(stated) == 1:  # the number of rows is a table's own business
        return Sign.FITS if uses_all and size != len(rows) else Sign.NONE
    if int(stated[0]) != size:
        return Sign.FITS if uses_all else Sign.NONE
    is_loop = stated[0] == stated[1]
    if len(stated) == 3 and not is_loop:
        narrow = all(len(filled(row.cells)) == 2 for row in rows)
        return Sign.FITS if narrow or (uses_all and stated[1] not in nodes) else Sign.NONE
    # As an edge it would be a loop, or end at a node that nothing else touches. But a list
    # that goes on from the same node is in the order in which edge lists are written.
    goes_on = rows[0].cells[0] == stated[0] and edges <= size + 1
    stands_apart = (is_loop or stated[1] not in nodes) and not goes_on
    return Sign.MARKED if stands_apart and uses_all else Sign.FITS


def sign_of_medp(grid: Grid) -> Sign:
    first, *rows = grid.rows
    if looks_like_medp(grid.text):
        return Sign.MARKED
    if not all(map(NATURAL.fullmatch, first.cells)):
        return Sign.NONE
    if len(first.cells) == 3:
        edges, requests = map(int, first.cells[1:])
        return Sign.FITS if edges * requests and edges + requests == len(rows) else Sign.NONE
    has_count = len(first.cells) == 2 and any(len(row.cells) == 1 for row in rows)
    return Sign.MARKED if has_count else Sign.NONE


def sign_of_tags(grid: Grid) -> Sign:
    if all(map(is_number, grid.rows[len(grid.rows) // 2].cells + grid.rows[-1].cells)):
        return Sign.NONE
    column, tag = find_tag(grid.rows)
    if is_number(tag):
        return Sign.NONE
    rows = [cells for _, cells in grid.rows if len(cells) > 2 and cells[column] == tag]
    pairs = [cells[1:3] if column == 0 else cells[0:3:2] for cells in rows]
    names = {name for pair in pairs for name in pair}
    is_known = tag.lower() in EDGE_TAGS
    if not pairs or (tag in names and not is_known) or len(set(map(is_number, names))) > 1:
        return Sign.NONE
    others = [cells for _, cells in grid.rows if cells[column : column + 1] != [tag]]
    explained = all(is_remark(filled(c)) for c in others)
    is_graph = chained(pairs) or (is_known and len({pair[0] for pair in pairs}) < len(pairs))
    if is_known and is_graph and (explained or len(pairs) > len(others)):
        return Sign.MARKED
    return Sign.FITS if explained and (is_known or is_graph) else Sign.NONE


def sign_of_blanks(grid: Grid) -> Sign:
    """Names such as `Lyon,France` hold what is elsewhere a separator."""
    if grid.separator not in ",;|":
        return Sign.NONE
    pairs = []
    for _, text in content(grid.lines):
        words = text.split()
        if not 2 <= len(words) <= 3 or any(word.strip(grid.separator) != word for word in words):
            return Sign.NONE
        pairs.append(words)
    as_cells = [row.cells for row in grid.rows]
    return Sign.FITS if chained(pairs) and not chained(as_cells) else Sign.NONE


def list_by_blanks(grid: Grid, source: Source) -> Listing:
    return list_table(split_table(grid.text, edge_fields(source), source, BLANK), source)


def list_rows(kind: Format | None, text: str, source: Source) -> Listing:
    """List plain rows in the layout that is named, or else in the one that they show."""
    named = FORMATS[kind or "table"]
    if named.layout and not named.separators:
        return named.layout.read(split_table(text, None, source), source)
    fields = edge_fields(source)
    if printed := printed_pairs(text, [field.name for field in fields], source):
        return replace(with_ids(printed, source), format="edgelist")
    grid = split_table(text, fields, source, named.separators or SEPARATORS)
    table = next((key for key, each in FORMATS.items() if grid.separator in each.separators), None)
    table = table or "table"
    layouts = {key: each.layout for key, each in FORMATS.items() if each.layout} | {table: _TABLE}
    chosen = table if kind or not grid.rows else _choose(layouts, table, grid, source)
    try:
        return replace(layouts[chosen].read(grid, source), format=chosen)
    except InputError as error:
        hint = f" (read as {layouts[chosen].what}; --format overrides)"
        raise InputError(f"{error}{'' if chosen == table else hint}") from None


def _choose(layouts: dict[Format, RowLayout], table: Format, grid: Grid, source: Source) -> Format:
    """Return the layout to read; if none fits, the likeliest, whose error then says why."""
    shown = {kind: layout.sign(grid) for kind, layout in layouts.items() if not grid.header}
    ranked = [kind for kind in shown if shown[kind] == Sign.MARKED] or [table]
    ranked += [kind for kind in shown if shown[kind] and kind not in (*ranked, table)]
    # A header such as `a,b,c` or `s: t` may hold nodes, and not titles.
    if not grid.header or max(map(len, grid.header.cells)) == 1 or has_colons(grid):
        bare = split_table(grid.text, None, source) if grid.header else grid
        if other := unread_layout(bare, may_be_table=ranked[0] == table):
            raise InputError(
                f"{source.name}: this looks like {other}, which cannot be read; give GraphML or an "
                f"edge list or, if it is {layouts[ranked[0]].what}, --format {ranked[0]}"
            )
    readings = {}
    for kind in ranked if len(ranked) > 1 else ():
        with suppress(InputError):
            readings[kind] = _essence(layouts[kind], grid, source)
    chosen, *others = readings or ranked[:1]
    if rival := next((kind for kind in others if readings[kind] != readings[chosen]), None):
        raise InputError(
            f"{source.name}: this could be {layouts[chosen].what} or {layouts[rival].what}, "
            f"and the two differ; give --format {chosen} or --format {rival}"
        )
    return chosen


def _essence(layout: RowLayout, grid: Grid, source: Source) -> object:
    """Return what decides every answer. No option may make one reading fail and so pick another."""
    named, mark = source.options.capacity, source.options.decimal or "point"
    lenient = ReadOptions(capacity=named, decimal=mark, default_capacity=1, fractional=True)
    trial = Source(source.name, lenient, lambda _: None)
    network = build(layout.read(grid, trial), trial)
    ids = network.ids
    edges = {frozenset((ids[a], ids[b])): u for (a, b), u in network.capacity.items()}
    return edges, [(ids[request.source], ids[request.target]) for request in network.requests]
