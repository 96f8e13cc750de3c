"""DIMACS graphs and their PACE descendants: a line `p kind n m`, and then an edge a line."""

import re
from collections.abc import Sequence

from outerpaths._core.text import counted
from outerpaths._formats.meaning.listing import Attributes, Entries, Listing
from outerpaths._formats.readers.numbered import (
    NATURAL,
    check_count,
    natural,
    note_open_end,
    numbered_nodes,
    pair,
    words_by_line,
)
from outerpaths._formats.tables.cells import Cells, check_line_lengths, filled
from outerpaths._formats.tables.grid import Grid
from outerpaths._formats.text.messages import CUT_SHORT, quoted
from outerpaths._formats.text.source import Source

_PROBLEM_LINE = re.compile(r"p \S+ [0-9]+ [0-9]+( [0-9]+)*")
_STEINER_START = re.compile(r"^[ \t]*SECTION[ \t]+Graph[ \t]*$", re.MULTILINE | re.IGNORECASE)
# What follows an edge's ends. Only the flow problems give capacities.
_ATTRIBUTES = {"max": ["capacity"], "min": ["lower", "capacity", "cost"], "sp": ["length"]}
_NOT_GRAPHS = {"cnf", "wcnf", "sat", "hs", "htd"}
_UNDIRECTED = {"edge", "edges", "col"}
_ABOUT_NODES = {"n", "v", "d", "x"}
_REMARKS = {"nodes", "edges", "node", "vertex", "n", "v", "c", "end", "eof"}
EDGE_TAGS = {"e", "edge", "arc", "link"}


def looks_like_dimacs(head: str) -> bool:
    lines = _uncommented(head)
    first = " ".join(lines[0].cells) if lines else ""
    return bool(_PROBLEM_LINE.fullmatch(first) or _STEINER_START.search(head))


def _uncommented(text: str) -> list[Cells]:
    return [line for line in words_by_line(text) if not line.cells[0].startswith("c")]


def list_dimacs(text: str, source: Source) -> Listing:
    check_line_lengths(text, source.name)
    if _STEINER_START.search(text):
        return _list_steiner(words_by_line(text), source)
    (line, problem), *lines = _uncommented(text) or [Cells(1, [])]
    if not _PROBLEM_LINE.fullmatch(" ".join(problem)) or problem[1] in _NOT_GRAPHS:
        remedy = f'start with a line like "p edge 11 20" or, {CUT_SHORT}'
        raise source.fault(line, f"no graph is declared; {remedy}")
    kind, sizes = problem[1], [natural(word, line, source) for word in problem[2:]]
    if kind == "ocr" and len(sizes) > 2:  # two sides, and perhaps an order of all their nodes
        ordered = sizes[0] + sizes[1] if len(sizes) > 3 else 0
        sizes, lines = [sizes[0] + sizes[1], sizes[2]], lines[ordered:]
    attributes = _ATTRIBUTES.get(kind, ["weight"])
    edges = [
        pair(Cells(at, words[1:] if words[0] in ("e", "a") else words), attributes, source)
        for at, words in lines
        if words[0] not in _ABOUT_NODES
    ]
    if others := len(lines) - len(edges):
        source.note(f"ignored {counted(others, 'line')} about nodes")
    if kind not in _UNDIRECTED or not _counted_otherwise(sizes, edges, source):
        check_count(sizes[1], len(edges), "edge", line, source)
    nodes = numbered_nodes(sizes[0], line, edges, source)
    if edges:
        note_open_end(text, sizes[0], edges[-1], source)
    directed = any(words[0] == "a" for _, words in lines)
    two_way = range(len(edges) if not directed and kind in _UNDIRECTED else 0)
    return Listing(Entries.on_lines(edges), nodes, directed=directed, two_way=two_way, mirrors=True)


def _counted_otherwise(
    sizes: Sequence[int], edges: Sequence[tuple[int, Attributes]], source: Source
) -> bool:
    """Allow for colouring benchmarks that count an edge twice and list it once, or the reverse."""
    size, declared = sizes[:2]
    ends = {(row["source"], row["target"]) for _, row in edges}
    if len(edges) == 2 * declared:
        return all((b, a) in ends for a, b in ends)
    # Half of a file would rarely reach every node.
    if 2 * len(edges) == declared and len({node for both in ends for node in both}) == size:
        source.note(
            f"declares {declared} edges and lists {len(edges)}; each is taken to count twice"
        )
        return True
    return False


def _list_steiner(lines: Sequence[Cells], source: Source) -> Listing:
    """Read the graph section of a Steiner tree instance, as PACE 2018 and SteinLib have them."""
    plain = [[word.lower() for word in words] for _, words in lines]
    start = plain.index(["section", "graph"])
    if ["end"] not in plain[start:]:
        raise source.fault(lines[start].line, f"the section has no END; add it or, {CUT_SHORT}")
    listing = _list_tagged(lines[start + 1 : plain.index(["end"], start)], source)
    if not {"nodes", "edges"} <= {words[0] for words in plain[start:]}:
        raise source.fault(lines[start].line, 'a size is missing; give "Nodes n" and "Edges m"')
    source.note("only the graph is read; terminals and other sections are ignored")
    return listing


def find_tag(rows: Sequence[Cells]) -> tuple[int, str]:
    """Return the column and the word that would mark the edges, as in `E 1 2` or `1 to 2`."""
    wide = [row.cells for row in rows if len(row.cells) > 2 and row.cells[0].lower() != "c"]
    if len(wide) == len(rows) > 1 and len({c[1] for c in wide}) == 1 < len({c[0] for c in wide}):
        return 1, wide[0][1]
    marks = [cells[0] for cells in wide if cells[0].lower() in EDGE_TAGS]
    return 0, (marks or [cells[0] for cells in wide] or ["E"])[-1]


def is_remark(words: Sequence[str]) -> bool:
    """Return whether a line among tagged edges is about nodes or sizes, or is a comment."""
    return words[0].lower() in _REMARKS or (len(words) < 3 and all(map(NATURAL.fullmatch, words)))


def list_tagged(grid: Grid, source: Source) -> Listing:
    return _list_tagged(grid.rows, source)


def _list_tagged(rows: Sequence[Cells], source: Source) -> Listing:
    """Read edges that each have a tag, as DIMACS has them, but with no line `p` above."""
    column, tag = find_tag(rows)
    sizes: dict[str, tuple[int, int]] = {}
    edges: list[Cells] = []
    for line, cells in rows:
        word, *rest = words = filled(cells)
        if words[column : column + 1] == [tag]:
            edges.append(Cells(line, words[:column] + words[column + 1 :]))
        elif word.lower() in ("nodes", "edges") and len(rest) == 1:
            sizes[word.lower()] = natural(rest[0], line, source), line
        elif not is_remark(words) or (word.isdigit() and edges):
            raise source.fault(line, f"found {quoted(word)}; write Nodes n, Edges m, or {tag} u v")
        elif word.isdigit():
            free = [key for key in ("nodes", "edges") if key not in sizes]
            sizes.update(zip(free, ((int(size), line) for size in words), strict=False))
    if others := len(rows) - len(edges) - len({line for _, line in sizes.values()}):
        source.note(f"ignored {counted(others, 'line')} without the tag {quoted(tag)}")
    if "edges" in sizes:
        check_count(sizes["edges"][0], len(edges), "edge", sizes["edges"][1], source)
    pairs = [pair(row, ["weight"], source, named="nodes" not in sizes) for row in edges]
    nodes = numbered_nodes(*sizes["nodes"], pairs, source) if "nodes" in sizes else None
    return Listing(
        Entries.on_lines(pairs), nodes, directed=tag.lower() in ("a", "arc"), mirrors=True
    )
