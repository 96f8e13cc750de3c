"""Excel workbooks, which openpyxl reads. Each sheet becomes the text of a table."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._formats.meaning.fields import REQUESTS, Field, names
from outerpaths._formats.tables.merged import fill_merged
from outerpaths._formats.text.messages import CUT_SHORT, UNCALCULATED, quoted, quoted_list
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import is_ambiguous

MAX_WORKBOOK_BYTES = 128 * 2**20
MAX_CELLS = 10_000_000
MAX_ROWS, MAX_COLUMNS = 2**21, 2**15  # twice what a spreadsheet has room for

_TAGS_OF_A_CELL = 8  # at most, with a formula or a text of its own
_ROW = re.compile(rb"""row(?<=[</:]row)\b(?:[^>]{0,999}?\sr=["'](?P<number>[0-9]{1,99}))?""")
_NOT_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)""")

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}[0-9]{1,8}:[A-Z]{1,3}[0-9]{1,8})""")
_STRICT = re.compile(rb"""xmlns(?::\w+)?=["']http://purl.oclc.org/ooxml/spreadsheetml/main""")

_EDGES = Field("edges", ("links", "arcs", "network", "graph", "topology", "capacities"))
_NODES = Field("nodes", ("vertices", "sites", "notes", "readme", "info"))


class Workbook(NamedTuple):
    """The text of each sheet that holds something, by its title. It has a line for each row."""

    sheets: Mapping[str, str]
    hidden: frozenset[str]

    @property
    def visible(self) -> Mapping[str, str]:
        """The sheets that are not hidden, or all of them if all are."""
        return {t: text for t, text in self.sheets.items() if t not in self.hidden} or self.sheets


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def open_workbook(data: bytes, source: Source) -> Workbook:
    import zipfile

    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_WORKBOOK_BYTES:
                raise _past(f"{MAX_WORKBOOK_BYTES // 2**20} MiB, once unpacked", source)
            merged = {}
            for part in archive.namelist():
                if part.endswith(".xml"):
                    _check_rows(xml := archive.read(part), source)
                    merged[part] = _MERGED.findall(xml)
            settings = archive.read("xl/workbook.xml")
        if _STRICT.search(settings):
            cause = "a Strict Open XML workbook cannot be read"
            raise InputError(f'{source.name}: {cause}; save it as "Excel Workbook (.xlsx)" or CSV')
        is_stale = bool(_NOT_CALCULATED.search(settings))
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            )
            return _as_text(values, formulas, merged, is_stale, source)
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged part fails in whatever way its parser does
        raise InputError(f"{source.name}: the workbook is damaged; {CUT_SHORT}") from None


def _past(limit: str, source: Source) -> InputError:
    return InputError(f"{source.name}: past the limit of {limit}; save the sheet as CSV")


def _check_rows(xml: bytes, source: Source) -> None:
    """Meet the limits before openpyxl does, which holds a whole row and fills in every gap."""
    if xml.count(b"<c ") + xml.count(b"<c>") + xml.count(b"<c/") > MAX_CELLS:
        raise _past(f"{MAX_CELLS:,} cells", source)
    start = len(xml)
    for count, mark in enumerate(_ROW.finditer(xml)):
        if max(count // 2, int(mark["number"] or 0)) > MAX_ROWS:
            raise _past(f"{MAX_ROWS:,} rows in a sheet", source)
        if mark.start() - start > MAX_COLUMNS:
            tags = xml.count(b"<", start, mark.start())
            if tags > _TAGS_OF_A_CELL * MAX_COLUMNS:
                raise _past(f"{MAX_COLUMNS:,} cells in a row", source)
        start = mark.end()


def _as_text(
    values: Any, formulas: Any, merged: Mapping[str, list[bytes]], is_stale: bool, source: Source
) -> Workbook:
    sheets, hidden = {}, set()
    cells = characters = 0
    for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True):
        title, rows, lines = " ".join(sheet.title.split()), [], []
        for row in _rows(sheet, twin, is_stale):
            rows.append(row)
            if (cells := cells + 1 + len(row)) > MAX_CELLS:
                raise _past(f"{MAX_CELLS:,} cells", source)
        # In the mode that streams rows, openpyxl does not say which cells are merged.
        if areas := merged.get(sheet._worksheet_path):
            cells += fill_merged(rows, areas, MAX_CELLS - cells, source)
            if cells > MAX_CELLS:
                raise _past(f"{MAX_CELLS:,} cells", source)
        for row in rows:
            lines.append(",".join(map(_cell, row)) if any(row[1:]) or 0 in row else _alone(row))
            if (characters := characters + len(lines[-1])) > MAX_WORKBOOK_BYTES:
                raise _past(f"{MAX_WORKBOOK_BYTES // 2**20} MiB, once unpacked", source)
        if any(lines):
            sheets[title] = "\n".join([*lines, ""])
            if sheet.sheet_state != "visible":
                hidden.add(title)
    return Workbook(sheets, frozenset(hidden))


def _rows(sheet: Any, twin: Any, is_stale: bool) -> Iterator[list[object]]:
    """Yield each row's values. The twin is the same sheet with its formulas.

    A program that writes a formula saves no result for it, or saves 0 and marks the workbook
    as stale. Such a cell is marked, and is an error only if it is used.
    """
    from openpyxl.utils import range_boundaries

    sheet.reset_dimensions()  # writers often state them wrongly
    twin.reset_dimensions()
    filled_to: dict[int, int] = {}  # for each column, the last row that an array formula fills
    for line, (row, written) in enumerate(zip(sheet.iter_rows(), twin.iter_rows(), strict=True), 1):
        shown = [cell.value for cell in row]
        for at, cell in enumerate(written):
            if area := getattr(cell.value, "ref", None):
                left, _, right, bottom = range_boundaries(area)
                filled_to |= dict.fromkeys(range((left or 1) - 1, right or 0), bottom or 0)
            if cell.data_type == "f" or (filled_to and filled_to.get(at, 0) >= line):
                value = shown[at]
                if (value is None and row[at].data_type == "n") or (is_stale and value == 0):
                    shown[at] = UNCALCULATED
        yield shown


def _cell(value: object) -> str:
    text = "" if value is None else " ".join(str(value).splitlines())
    if isinstance(value, str):
        return '"' + text.replace('"', '""') + '"'
    return text + "0" if isinstance(value, float) and is_ambiguous(text) else text


def _alone(row: list[object]) -> str:
    """A single cell may be a comment, or a whole row that was pasted in, so it gets no quotes."""
    return " ".join(str(row[0]).splitlines()) if row and row[0] is not None else ""


def pick_sheets(book: Workbook, source: Source, *, has_graph: bool) -> tuple[str, str]:
    """Return the sheet with the edges and the one with the requests, going by their titles."""
    sheets, visible = book.sheets, book.visible

    def first_of(*kinds: Sequence[str]) -> Sequence[str]:
        """A hidden sheet is taken only where no visible one will do, or where --graph says so."""
        shown = [[title for title in kind if title in visible] for kind in kinds]
        return next(filter(None, [*([] if source.options.graph else shown), *kinds]), [])

    asking = [title for title in sheets if names(title, REQUESTS)]
    linking = [title for title in sheets if names(title, _EDGES)]
    plain = [t for t in sheets if t not in asking + linking and not names(t, _NODES)]
    edges = source.pick(first_of(linking, plain) or list(sheets)) if has_graph else ""
    asked = first_of([t for t in asking if t != edges], [] if has_graph else plain)
    if len(asked := asked or ([] if has_graph else list(sheets))) > 1:
        cause = f"the sheets {quoted_list(asked)} could each hold the requests"
        raise InputError(f'{source.name}: {cause}; call just one of them "requests"')
    requests = "".join(asked)
    for title in sorted({edges, requests} & (sheets.keys() - visible.keys())):
        source.note(f"the sheet {quoted(title)} is read, though it is hidden")
    if unused := [title for title in sheets if title not in (edges, requests)]:
        source.note(f"ignored the {'sheets' if unused[1:] else 'sheet'} {quoted_list(unused)}")
    return sheets.get(edges, ""), sheets.get(requests, "")
