"""The tables of a plan as a workbook, or as CSV files in a folder. Text stays text in both."""

import io
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.files import make_folder, write_whole
from outerpaths._formats.text.csv_text import csv_text
from outerpaths._tasks.plan import PlanTables, TableRow

# What a table without rows has in its header.
_TITLES = {
    "requests": ("request", "source", "target", "count", "served"),
    "edges": ("source", "target", "capacity", "load", "utilisation"),
    "paths": ("request", "nodes", "amount", "hops"),
}
_DIGITS = 15  # that a spreadsheet keeps
_MOST_ROWS, _MOST_COLUMNS, _MOST_CHARACTERS = 2**20, 2**14, 2**15 - 1  # of a sheet, and of a cell
_NEEDS_QUOTES = re.compile(r'->|--|[;"]|^\s|\s$|^$')
# A workbook writes what XML cannot hold as _x0007_, so text of that form must be escaped too.
_NOT_FOR_XML = re.compile("[\0-\b\v-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")

Cell = str | Decimal | None


def is_for_a_workbook(path: str) -> bool:
    return path.lower().endswith(".xlsx")


def files_of(path: str) -> list[str]:
    return [path] if is_for_a_workbook(path) else [str(Path(path, f"{t}.csv")) for t in _TITLES]


def write_tables(plan: PlanTables, path: str) -> None:
    link = " -> " if plan.rules.directed else " -- "
    found = zip(_TITLES, (plan.requests(), plan.edges(), plan.paths()), strict=True)
    tables = {name: list(_cells(rows, _TITLES[name], link)) for name, rows in found}
    if is_for_a_workbook(path):
        write_whole(path, _workbook(tables, path))
        return
    make_folder(path)
    for file, rows in zip(files_of(path), tables.values(), strict=True):
        text = csv_text([f"{c:f}" if isinstance(c, Decimal) else c for c in row] for row in rows)
        write_whole(file, text.encode(errors="backslashreplace"))


def _cells(rows: list[TableRow], titles: Sequence[str], link: str) -> Iterator[list[Cell]]:
    """Yield the header and the rows. Only our own columns hold tuples, which are of nodes."""
    yield list(rows[0] if rows else titles)
    for row in rows:
        if isinstance(row.get("blocked_by"), tuple):
            row["blocked_by"] = "; ".join(_joined(edge, link) for edge in row["blocked_by"])
        yield [
            _joined(value, "; " if title == "blocked_at" else " -> ")
            if isinstance(value, tuple)
            else _cell(value)
            for title, value in row.items()
        ]


def _joined(nodes: Sequence[object], separator: str) -> str:
    names = map(str, nodes)
    quoted = (json.dumps(n, ensure_ascii=False) if _NEEDS_QUOTES.search(n) else n for n in names)
    return separator.join(quoted)


def _cell(value: Any) -> Cell:
    """A whole number keeps all its digits, and a fraction those that a spreadsheet would."""
    if value is None or isinstance(value, str):
        return value
    if type(value) is int:
        return Decimal(value)
    if isinstance(value, Fraction):
        return Context(_DIGITS).divide(Decimal(value.numerator), Decimal(value.denominator))
    return _as_json(value)


def _as_json(value: Any) -> str:
    """Write what a file has nested in an attribute. Its numbers are exact, so `json` cannot."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_as_json(k)}: {_as_json(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_as_json, value)) + "]"
    if type(value) in (int, Fraction):
        return f"{_cell(value):f}"
    return json.dumps(value, ensure_ascii=False, default=str)


def _workbook(tables: Mapping[str, list[list[Cell]]], path: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in tables.items():
        texts = [[_NOT_FOR_XML.sub(_escaped, str(c or "")) for c in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        if len(rows) > _MOST_ROWS or len(widths) > _MOST_COLUMNS or max(widths) > _MOST_CHARACTERS:
            cause = f"the table of {name} is too large for a workbook"
            raise InputError(f"cannot write {path}: {cause}; give --tables a folder instead")
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows):
            for at, value in enumerate(row):
                cell = sheet.cell(line + 1, at + 1)
                if isinstance(value, Decimal) and len(value.as_tuple().digits) <= _DIGITS:
                    cell.value = value
                    if (name, rows[0][at]) == ("edges", "utilisation"):
                        cell.number_format = "0.0%"
                elif value:
                    cell.value, cell.data_type = texts[line][at], "s"  # and no formula or error
                    cell.number_format = "@"
        for cell, width in zip(sheet[1], widths, strict=True):
            cell.font = Font(bold=True)
            sheet.column_dimensions[cell.column_letter].width = min(width, 60) + 2
        sheet.freeze_panes = "A2"
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def _escaped(found: re.Match[str]) -> str:
    return f"_x{ord(found[0]):04X}_"
