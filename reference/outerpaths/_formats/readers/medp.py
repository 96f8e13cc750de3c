"""Edge lists that start with their sizes, and among them the edge-disjoint paths benchmarks.

A benchmark is `n m`, m lines `u v [w]`, `k`, and k pairs; or `n`, `m`, and m lines `u v [w]`.
All its capacities are 1.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from outerpaths._core.text import counted
from outerpaths._formats.meaning.listing import Attributes, Entries, Listing
from outerpaths._formats.readers.edge_list import list_table
from outerpaths._formats.readers.numbered import (
    NATURAL,
    check_count,
    natural,
    note_open_end,
    numbered_nodes,
    pair,
    words_by_line,
)
from outerpaths._formats.tables.cells import BLANK, Cells, filled
from outerpaths._formats.tables.grid import Grid
from outerpaths._formats.text.messages import CUT_SHORT
from outerpaths._formats.text.source import Source

_HEAD = 2**14


def looks_like_medp(text: str) -> bool:
    """Return whether the sizes come first, and then edges with a third number."""
    lines = [words for _, words in words_by_line(text[:_HEAD])[:3]]
    shape = [len(words) for words in lines]
    numbers = all(NATURAL.fullmatch(word) for words in lines for word in words[:2])
    return numbers and (shape[:2] == [1, 1] or (shape[:2] == [2, 3] and shape[2:] != [2]))


def declared_sizes(grid: Grid) -> tuple[int, int] | None:
    """Return the numbers of nodes and of edges, if a table's first row can be read as these."""
    first, edges = filled(grid.rows[0].cells) if grid.rows else [], len(grid.rows) - 1
    if not 1 <= len(first) <= 3 or not all(map(NATURAL.fullmatch, first)):
        return None
    size, *more = map(int, first)
    if more == [size, edges]:  # rows, columns and entries of a sparse matrix
        return size, edges
    if more and size == edges > more[0]:
        return more[0], size
    return size, more[0] if more else edges


def list_sized(grid: Grid, source: Source) -> Listing:
    """Read a line of sizes, and then a table of edges."""
    line = grid.rows[0].line if grid.rows else 1
    if not (sizes := declared_sizes(grid)):
        raise source.fault(line, "the numbers of nodes and of edges must come first; add them")
    check_count(sizes[1], len(grid.rows) - 1, "edge", line, source)
    if len(grid.rows) > 1 and len(filled(grid.rows[1].cells)) < 2:
        raise source.fault(grid.rows[1].line, "this is not an edge; write u v [capacity]")
    listing = list_table(grid._replace(rows=grid.rows[1:]), source)
    source.note(f"line {line} is read as the size: {counted(sizes[0], 'node')}")
    edges = listing.edges
    ends = {*edges.column("source"), *edges.column("target")}
    if not all(type(node) is int and node >= 0 for node in ends):
        check_count(sizes[0], max(len(ends), sizes[0]), "node", line, source)
        return listing
    pairs = [(int(edges.place(i)), row) for i, row in enumerate(edges.rows)]
    return replace(listing, nodes=numbered_nodes(sizes[0], line, pairs, source))


def list_medp(grid: Grid, source: Source) -> Listing:
    lines = grid.rows if grid.separator == BLANK else words_by_line(grid.text)
    if lines and len(lines[0].cells) == 3:  # n m k, with no line for k below
        (line, first), *rest = lines
        at = natural(first[1], line, source)
        lines = [Cells(line, first[:2]), *rest[:at], Cells(line, first[2:]), *rest[at:]]
    has_requests = bool(lines) and len(lines[0].cells) == 2
    top = 1 if has_requests else 2
    sizes = [(line, word) for line, words in lines[:top] for word in words]
    if len(sizes) != 2:
        raise source.fault(1, "the numbers of nodes and of edges must come first; add them")
    size, edge_count = (natural(word, line, source) for line, word in sizes)
    listed = list(takewhile(lambda row: len(row.cells) > 1, lines[top:]))
    check_count(edge_count, len(listed), "edge", sizes[1][0], source)
    edges = [_edge(row, len(listed[0].cells), source) for row in listed]
    if listed and len(listed[0].cells) > 2 and not source.options.length:
        source.note(
            "an MEDP benchmark: the third number of an edge is not a capacity, and is ignored"
        )
    rest = lines[top + len(listed) :]
    if has_requests and not rest:
        raise source.fault(lines[-1].line, f"no number of requests follows; add it or, {CUT_SHORT}")
    requests = _requests(rest, source) if rest else []
    pairs = edges + requests
    nodes = numbered_nodes(size, sizes[0][0], pairs, source)
    if pairs:
        note_open_end(grid.text, size, pairs[-1], source)
    if size and not any({0, size} & {row["source"], row["target"]} for _, row in pairs):
        source.note(f"neither node 0 nor node {size} is used; the nodes are numbered from 1")
    asked = replace(Entries.on_lines(requests), explicit=bool(rest))
    return Listing(Entries.on_lines(edges), nodes, asked, mirrors=True)


def _edge(row: Cells, width: int, source: Source) -> tuple[int, Attributes]:
    if len(row.cells) < width:
        raise source.fault(row.line, f"shorter than the first edge; complete it or, {CUT_SHORT}")
    line, edge = pair(row, ["w"], source)
    length = {"weight": edge["w"]} if "w" in edge and source.options.length_name else {}
    return line, {"source": edge["source"], "target": edge["target"]} | length


def _requests(lines: Sequence[Cells], source: Source) -> list[tuple[int, Attributes]]:
    (line, [count]), *pairs = lines
    check_count(natural(count, line, source), len(pairs), "request", line, source)
    return [pair(row, [], source) for row in pairs]
