"""Layouts that are not read, but that could pass for a list of edges and so must be known."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import dropwhile

from outerpaths._formats.readers.numbered import NATURAL
from outerpaths._formats.tables.cells import content, filled
from outerpaths._formats.tables.grid import Grid
from outerpaths._formats.tables.matrices import find_matrix, is_nothing
from outerpaths._formats.text.written_numbers import is_number

_WITH_COLON = re.compile(r"\s*[^\s:,;]+ ?:(?:\s|$)")


def unread_layout(grid: Grid, *, may_be_table: bool) -> str | None:
    """Name such a layout if the rows fit it. A loose fit counts only against a plain table."""
    if _is_matrix(grid):
        return "an adjacency matrix"
    if _is_metis(grid):
        return "a METIS graph"
    if _is_tgf(grid):
        return "a TGF graph"
    if _is_lgl(grid):
        return "an LGL graph"
    if may_be_table and _counts_edges_and_requests(grid):
        return "a line `n m k` with edges and then requests"
    rows = (filled(row.cells) for row in grid.rows) if _has_distinct_heads(grid) else ()
    lists = list(dropwhile(lambda cells: len(cells) == 1 and not is_number(cells[0]), rows))
    if has_colons(grid) or (lists and _is_adjacency_list(lists, may_be_table)):
        return "an adjacency list"
    return None


def has_colons(grid: Grid) -> bool:
    return all(_WITH_COLON.match(text) for _, text in content(grid.lines))


def _is_matrix(grid: Grid) -> bool:
    if not (found := find_matrix(grid)) or found.sources:
        return found is not None
    # Two or three rows of an edge list are square too.
    rows = [tuple(row.cells) for row in found.rows]
    symmetric = rows == list(zip(*rows, strict=True))
    if all(is_nothing(entry) or entry in ("1", "1.0") for row in rows for entry in row):
        return len(rows) > 2
    return (
        (len(rows) > 2 or symmetric) if found.has_empty_diagonal() else len(rows) > 3 and symmetric
    )


def _is_metis(grid: Grid) -> bool:
    """A line `n m [fmt [ncon]]`, and then each node's neighbours, with every edge at both ends."""
    (top, header), *rows = grid.rows
    if not 2 <= len(header) <= 4 or not all(map(NATURAL.fullmatch, header)):
        return False
    size, edges, fmt, ncon = [*map(int, header), *(0, 1)[len(header) - 2 :]]
    if not 0 < len(rows) <= size:
        return False
    first, step = fmt // 100 + fmt // 10 % 10 * ncon, 1 + fmt % 10
    lines = [text.split() for n, text in grid.lines if n > top and not text.startswith("%")]
    arcs = Counter((str(a), b) for a, words in enumerate(lines, 1) for b in words[first::step])
    return arcs.total() == 2 * edges > 0 and all(arcs[b, a] == n for (a, b), n in arcs.items())


def _is_tgf(grid: Grid) -> bool:
    """Nodes, a line `#`, and edges between those nodes."""
    mark = next((n for n, text in grid.lines if text.strip() == "#"), 0) if "#" in grid.text else 0
    lines = [(n, text.split()) for n, text in content(grid.lines)] if mark else []
    nodes = [words[0] for n, words in lines if words and n < mark]
    ends = {end for n, words in lines if n > mark for end in words[:2]}
    return bool(ends) and len(set(nodes)) == len(nodes) and ends <= set(nodes)


def _is_lgl(grid: Grid) -> bool:
    """A line `# node`, and then its neighbours, each perhaps with a weight; and so on."""
    if not grid.text.lstrip().startswith("# ") or any(len(row.cells) > 2 for row in grid.rows):
        return False
    heads, edges = [], []
    for words in filter(None, (text.split() for _, text in grid.lines)):
        if words[0] == "#" and len(words) == 2:
            heads.append(words[1])
        elif heads and heads[-1] != words[0] and all(map(is_number, words[1:])):
            edges.append((heads[-1], words[0]))
        else:
            return False
    return len(set(heads)) == len(heads) and not {b for _, b in edges}.isdisjoint(heads)


def _counts_edges_and_requests(grid: Grid) -> bool:
    """Rows of three numbers, where the first has the counts of the others' nodes and rows."""
    first = grid.rows[0].cells
    if len(first) != 3 or not all(map(NATURAL.fullmatch, first)):
        return False
    size, edges, requests = map(int, first)
    if not requests or edges + requests != len(grid.rows) - 1 or edges < size - 1:
        return False
    nodes = {cell for row in grid.rows[1:] for cell in row.cells[:2]}
    stands_apart = first[0] == first[1] or first[1] not in nodes
    return len(nodes) == size and stands_apart and len(grid.rows[-1].cells) > 2


def _has_distinct_heads(grid: Grid) -> bool:
    samples = grid.rows[:100], grid.rows  # the first few rows nearly always tell
    return all(len({row.cells[0] for row in rows}) == len(rows) for rows in samples)


def _is_adjacency_list(lists: Sequence[Sequence[str]], loosely: bool) -> bool:
    widths, words = set(map(len, lists)), {word for cells in lists for word in cells}
    if (
        len(lists) < 2
        or widths in ({1}, {2})
        or any(len(set(cells)) < len(cells) for cells in lists)
    ):
        return False
    if widths == {3}:  # an edge list with capacities, unless each edge is listed from both ends
        arcs = {(cells[0], other) for cells in lists for other in cells[1:]}
        return all((b, a) in arcs for a, b in arcs)
    if len(words) == len(lists) and sum(map(len, lists[:2])) > 2:  # each node has its line
        return True
    ends = {word for cells in lists for word in cells[:2]}
    in_range = any(words == set(map(str, range(i, i + len(words)))) for i in (0, 1))
    return (
        loosely
        and max(widths) > 2
        and (words == ends or in_range or not any(map(is_number, words)))
    )
