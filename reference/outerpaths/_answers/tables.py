"""Answers in tables: a row to each hop, to each node on a path, to each path or tree edge."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from outerpaths._answers.captions import may_be_an_amount, parts_of
from outerpaths._answers.flows import flow_of
from outerpaths._answers.given import (
    Doubt,
    GivenPath,
    GivenPaths,
    GivenTree,
    Node,
    Rounded,
    amount_as_printed,
)
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.lines import at_place, content_lines, longest_path_in, paths_of
from outerpaths._answers.remedies import PICK_HOPS
from outerpaths._answers.rounds import round_in
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, show
from outerpaths._formats.meaning.fields import SOURCE, TARGET, Field, names
from outerpaths._formats.meaning.nodes import whole_id
from outerpaths._formats.meaning.units import Unit, split_title
from outerpaths._formats.tables.cells import (
    BLANK,
    SEPARATORS,
    Cells,
    Line,
    content,
    filled,
    numbered_lines,
    split_line,
)
from outerpaths._formats.tables.columns import MAX_TITLE_LINES, find_header
from outerpaths._formats.tables.rows import Row, read_table
from outerpaths._formats.text.messages import fault, quoted
from outerpaths._formats.text.written_numbers import is_number
from outerpaths._options.reading import DecimalMark

_REQUEST_NAMES = "req", "requestindex", "commodity", "demand", "pair", "k", "r"
_AMOUNT_NAMES = "flow", "value", "val", "level", "used", "selected", "units", "quantity", "x", "f"
_REQUEST = Field("request", _REQUEST_NAMES, numeric=True)
_AMOUNT = Field("amount", _AMOUNT_NAMES, numeric=True)
_PATH = Field("path", ("route", "pathno", "pathindex"))
_STEP = Field("path_seq", ("step", "position", "pos", "order", "hop"), numeric=True)
# Beside a whole path, `demand` is as likely to be its size, and `value` its worth.
_PER_PATH = (
    _REQUEST._replace(synonyms=("req", "requestindex", "commodity")),
    _AMOUNT._replace(synonyms=("flow", "units", "quantity", "count")),
)
_ENDS = Field("start_vid", ("source", "src", "start")), Field("end_vid", ("target", "dst", "end"))
_NO_HEADER = re.compile(r"^\s*[\[(]|->|^[^,;|\t#]*:\s")  # a list, a path or a caption

HOPS = _REQUEST._replace(required=True), SOURCE, TARGET, _AMOUNT
FLOW = SOURCE, TARGET, _AMOUNT._replace(required=True)  # the hops of an instance's only request
TREE = SOURCE, TARGET, Field("capacity", ("cap", "weight"), required=True, numeric=True)
_NODE = Field("node", ("vertex", "nodeid", "vertexid"), required=True)
_VISITS = _NODE, _PATH, _STEP, Field("seq", numeric=True), Field("edge"), *_ENDS, *_PER_PATH
_ROUTES = Field("nodes", ("path", "route"), required=True), *_ENDS, *_PER_PATH


@dataclass
class TableReader:
    text: str
    name: str
    lexicon: Lexicon
    decimal: DecimalMark | None
    notes: list[str] = field(default_factory=list)

    def header(self, columns: Sequence[Field], separators: str = SEPARATORS) -> set[str]:
        """Return the columns that a header names, unless it is a path or a line of a log.

        `path a b` and `s r t` name columns too, but have no row with a number below them.
        """
        lines, columns = self._plain_lines, self._with_rounds(columns)
        if (header := find_header(lines, columns, separators)) is None:
            return set()
        rows = [line for line in content(lines) if line.number != header.line]
        below = next((row.text for row in rows if row.number > header.line), "")
        cells = split_line(below, header.separator)
        if header.separator == BLANK and rows and len(cells) != len(header.cells):
            return set()
        if longest_path_in(" ".join(header.cells), self.lexicon) and not any(map(is_number, cells)):
            return set()
        return set(header.position)

    def paths(self) -> GivenPaths | None:
        """Return the paths of a table whose header shows that it lists them path by path."""
        if self.header(_VISITS) & {"path", "path_seq", "seq", "request"}:
            paths, doubts, units = self._visits(), [], self._units(_VISITS)
        elif len(self.header(_ROUTES, SEPARATORS.strip(BLANK))) > 1 and self._has_routes():
            paths, units = self._routes(), self._units(_ROUTES)
            doubts = [*self._other_amounts(_ROUTES, GivenPaths(paths, numbering="open"))]
        else:
            return None
        return GivenPaths(paths, numbering="open", notes=self.notes, doubts=doubts, units=units)

    def hops(self, columns: Sequence[Field] = HOPS) -> GivenPaths:
        hops = [self._path(r, self._nodes(r, "source", "target")) for r in self._rows(columns)]
        answer, units = flow_of(hops, self.lexicon), self._units(columns)
        answer = replace(answer, form="picked", remedy=PICK_HOPS, notes=self.notes)
        return replace(answer, doubts=[*self._other_amounts(columns, answer)], units=units)

    def tree(self) -> GivenTree:
        edges = []
        for row in self._rows(TREE):
            a, b = self._nodes(row, "source", "target")
            edges.append((a, b, _perhaps_rounded(row.cells["capacity"])))
        return GivenTree(edges, notes=self.notes, units=self._units(TREE, "capacity"))

    @cached_property
    def _plain_lines(self) -> list[Line]:
        return [line for line in numbered_lines(self.text) if not _NO_HEADER.search(line.text)]

    def _with_rounds(self, columns: Sequence[Field]) -> list[Field]:
        return [*columns, *map(Field, self.lexicon.round_names)]

    def _units(self, columns: Sequence[Field], key: str = "amount") -> list[Unit]:
        """Return the unit in a column's title, if any. A remark such as (0/1) is none."""
        header = find_header(self._plain_lines, columns, SEPARATORS)
        if header is None or key not in header.position:
            return []
        _, unit = split_title(header.cells[header.position[key]])
        return [unit] if unit and any(map(str.isalpha, unit.text)) else []

    def _other_amounts(self, columns: Sequence[Field], answer: GivenPaths) -> Iterator[Doubt]:
        """Where no column is known to hold the amounts, one that was ignored may hold them."""
        header = find_header(self._plain_lines, self._with_rounds(columns), SEPARATORS)
        if header is None or "amount" in header.position:
            return
        lines = (line for line in content(numbered_lines(self.text)) if line.number > header.line)
        rows = {f"line {n}": split_line(text, header.separator) for n, text in lines}
        for at, title in enumerate(header.cells):
            if title and at not in header.position.values() and may_be_an_amount(title):
                with suppress(InputError, LookupError):
                    sizes = [amount_as_printed(rows[path.place][at]) for path in answer.paths]
                    sized = zip(answer.paths, sizes, strict=True)
                    paths = [path._replace(amount=size) for path, size in sized if size]
                    cause = f"the column {quoted(title)} may hold the amounts"
                    remedy = 'if so, call it "amount", and if not, leave it out'
                    yield Doubt(f"{cause}; {remedy}", replace(answer, paths=paths))

    def _visits(self) -> list[GivenPath]:
        """As pgRouting has them: a path's last row has the edge -1, and its steps count afresh."""
        paths = []
        for rows in _by_path(self._rows(_VISITS)):
            key = next((k for k in ("path_seq", "seq") if all(k in r.cells for r in rows)), None)
            if key and len({row.cells[key] for row in rows}) == len(rows):
                rows.sort(key=lambda row: row.cells[key or ""])
            runs = [[rows[0]]]
            for before, row in pairwise(rows):
                afresh = key is not None and row.cells[key] <= before.cells[key]
                if afresh and key and row.cells[key] != rows[0].cells[key]:
                    raise fault(self.name, row.line, "the steps are out of order; sort the rows")
                if afresh or before.cells.get("edge") == "-1":
                    runs.append([])
                runs[-1].append(row)
            for run in runs:
                nodes = [node for row in run for node in self._nodes(row, "node")]
                paths.append(self._path(run[0], nodes)._replace(place=self._place(run)))
        return paths

    def _has_routes(self) -> bool:
        """A column `path` may hold each path's nodes, or else only its number."""
        cells = [row.cells.get("nodes", "") for row in self._route_rows([])]
        return not cells or any(len(parts_of("", cell, self.lexicon).nodes) > 1 for cell in cells)

    def _routes(self) -> list[GivenPath]:
        paths = []
        for row in self._route_rows(self.notes):
            line, said = Line(row.line, ""), self._path(row, [])
            with at_place(self.name, row.line):
                parts = parts_of("", row.cells.get("nodes", ""), self.lexicon)
                if parts.says_no_path(self.lexicon):
                    self.notes.append(f"line {row.line} has no path")
                    continue
                found = paths_of(line, parts, said.amount, self.lexicon)
            paths += [
                p._replace(request=said.request, ends=said.ends, round=said.round) for p in found
            ]
        return paths

    def _route_rows(self, notes: list[str]) -> list[Row]:
        """The nodes are needed to find the header, but may be left out of a row."""
        header = find_header(self._plain_lines, _ROUTES, SEPARATORS)
        titles = {key: header.cells[at] for key, at in header.position.items()} if header else {}
        columns = [c._replace(required=c.name in titles and c.name != "nodes") for c in _ROUTES]
        return self._rows(columns, notes)

    def _rows(self, columns: Sequence[Field], notes: list[str] | None = None) -> list[Row]:
        note = (self.notes if notes is None else notes).append
        rows = read_table(
            self.text, self.name, self._with_rounds(columns), note, decimal=self.decimal
        )
        if any("amount" in row.cells for row in rows):
            for row in (row for row in rows if "amount" not in row.cells):
                raise fault(self.name, row.line, "no amount, which could mean 0 or 1; fill it in")
        return rows

    def _path(self, row: Row, nodes: Sequence[Node]) -> GivenPath:
        """Return a path with what the row says of it."""
        request = row.cells.get("request")
        if request is not None and request.denominator != 1:
            raise fault(self.name, row.line, f"request {show(request)} is not a position")
        stated = "start_vid" in row.cells and "end_vid" in row.cells
        with at_place(self.name, row.line):
            label = round_in(row.cells)
        return GivenPath(
            f"line {row.line}",
            None if request is None else int(request),
            nodes,
            _perhaps_rounded(row.cells.get("amount", 1)),
            ends=self._nodes(row, "start_vid", "end_vid") if stated else (),
            round=label,
        )

    def _place(self, rows: Sequence[Row]) -> str:
        """Say where a path's rows are, which must agree on its amount and its round."""
        said = [self._path(row, []) for row in rows]
        for key in "amount", "round":
            if len({getattr(path, key) for path in said}) > 1:
                raise fault(self.name, rows[0].line, f"the rows of this path have different {key}s")
        return f"the path from line {rows[0].line}"

    def _nodes(self, row: Row, *keys: str) -> list[Node]:
        with at_place(self.name, row.line):
            return [self.lexicon.node(row.cells[key]) for key in keys]


def are_columns(titles: Sequence[str]) -> bool:
    """Return whether these names head a table of edges or of visits, and not a path's nodes."""

    def has(*fields: Field) -> bool:
        return any(names(title, each) for title in titles for each in fields)

    adjacent = any(names(a, SOURCE) and names(b, TARGET) for a, b in pairwise(titles))
    of_edges = has(SOURCE) and has(TARGET) and (adjacent or has(_REQUEST, _AMOUNT, TREE[2]))
    return (of_edges and len(titles) > 2) or (has(_NODE) and has(*_VISITS[1:]))


def without_frame(text: str) -> str | None:
    """Return a pandas frame whose columns are just numbered, without that line and its index."""
    top, separator, titles, rows = _numbered_header(text)
    counting = [*map(whole_id, titles[1:])] == [*range(len(titles) - 1)]
    if not rows or titles[0] or not counting or not all(row.cells[0] for row in rows):
        return None
    lines = {row.line: separator.join(row.cells[1:]) for row in rows} | {top: ""}
    return "\n".join(lines.get(n, line) for n, line in enumerate(text.split("\n"), 1))


def numbers_the_columns(text: str) -> bool:
    """Return whether the first row is 0,1,2 or stands above an index, as in a pandas frame."""
    top, separator, titles, rows = _numbered_header(text)
    counting = [*map(whole_id, titles)] == [*range(len(titles))]
    indexed = [whole_id(row.cells[0]) for row in rows] == [*range(len(rows))]
    if not rows or max(len(row.cells) for row in rows) != len(titles) + (separator == BLANK):
        return False
    if separator == BLANK or not titles[0]:
        return indexed and (counting or text.split("\n")[top - 1][0] == separator)
    return counting and len({len(row.cells) for row in rows}) == 1


def _numbered_header(text: str) -> tuple[int, str, list[str], list[Cells]]:
    """Return the first line of several numbers, its separator and cells, and the rows below it."""
    lines = content_lines(text)
    for at, line in enumerate(lines[:MAX_TITLE_LINES]):
        for separator in SEPARATORS:
            titles = filled(split_line(line.text, separator))
            if len(titles) > 1 and all(whole_id(title) is not None for title in titles if title):
                if titles[0] not in ("", "0", "0.0") and line.text[0] != BLANK:
                    return 0, BLANK, [""], []
                rows = (Cells(n, split_line(row, separator)) for n, row in lines[at + 1 :])
                return line.number, separator, titles, [row for row in rows if row.cells]
    return 0, BLANK, [""], []


def _by_path(rows: Sequence[Row]) -> list[list[Row]]:
    paths: dict[tuple[object, ...], list[Row]] = {}
    for row in rows:
        key = tuple(map(row.cells.get, ("path", "request", "start_vid", "end_vid")))
        paths.setdefault(key, []).append(row)
    return list(paths.values())


def _perhaps_rounded(number: Number) -> Number:
    """A table's cells do not say how they were written, but a decimal divides a power of ten."""
    below = number.denominator
    return Rounded(number) if below > 1 and pow(10, below.bit_length(), below) == 0 else number
