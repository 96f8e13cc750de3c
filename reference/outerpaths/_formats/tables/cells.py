"""Splitting text into rows of cells, and finding which separator it uses."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from outerpaths._formats.meaning.nodes import tidy
from outerpaths._formats.text.messages import CUT_SHORT, fault, line_at
from outerpaths._formats.text.written_numbers import is_number

BLANK = " "
SEPARATORS = "\t;|," + BLANK

MAX_LINE = 2**21  # characters, enough for a row of a matrix with 100,000 nodes

SPREADSHEET_ERROR = re.compile(
    r"#(?:N/A\b|NAME\?|(?:DIV/0|VALUE|REF|NUM|NULL|SPILL|UNCALCULATED|CONTINUED)!)"
)
TOTALS = {"total", "totals", "grandtotal", "sum"}
COMMENT = re.compile(rf"\s*(?!{SPREADSHEET_ERROR.pattern})(?:#|%|//|```)")
_TRAILING_COMMENT = re.compile(r'("[^"]*")|\s#\s.*')
_WORD = re.compile(rf'"([^"]*)"(?!\S)|(?!{SPREADSHEET_ERROR.pattern})(#.*)|(\S+)')
_EXTRA_TAB = re.compile(r"[\t\n] *\t")
_TABS = re.compile(r'("[^"]*")|(\t)[\t ]*')
_RULE = re.compile(r"[-=:+|,; \t\u2500-\u257f]*")
_COMMENT_OR_QUOTED_CELL = re.compile(
    r'^[ \t]*(?:#|%|//).*|(?<![^\n\t;,])"(?:[^"]++|"")*+"(?![^\n\t;,])', re.MULTILINE
)
_PADDING_AFTER_QUOTE = re.compile(r'("[^"]*") *')


class Line(NamedTuple):
    number: int
    text: str


class Cells(NamedTuple):
    line: int
    cells: list[str]


def filled(cells: list[str]) -> list[str]:
    """Return the cells up to the last that holds something."""
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return cells if width == len(cells) else cells[:width]


def content(lines: Iterable[Line]) -> Iterator[Line]:
    """Leave out comments, and lines that hold only separators or a ruling."""
    for line in lines:
        if line.text[:1].isalnum() or not (COMMENT.match(line.text) or _RULE.fullmatch(line.text)):
            yield line


def check_line_lengths(text: str, name: str) -> None:
    """Refuse a line that would take many times its size in memory once it is split."""
    start = 0
    while len(text) - start > MAX_LINE:
        if (end := text.rfind("\n", start, start + MAX_LINE + 1)) < 0:
            cause = f"past the limit of {MAX_LINE:,} characters in a row"
            raise fault(name, line_at(text, start), f"{cause}; put each row on a line of its own")
        start = end + 1


def numbered_lines(text: str) -> list[Line]:
    """Split a text, closing up tabs that only align columns: all rows are then equally long."""
    lines = _unwrapped(text)
    if not _EXTRA_TAB.search(text):
        return lines
    rows = [line.text for line in content(lines) if "\t" in line.text]
    if _has_empty_margin(rows):
        return lines
    closed = [Line(n, _TABS.sub(r"\1\2", line.strip())) for n, line in lines]
    tabs = {line.text.count("\t") for line in content(closed)}
    return closed if len(tabs - {0}) == 1 else lines


def _has_empty_margin(rows: Sequence[str]) -> bool:
    """Return whether a tab at the start or end of some rows is an empty cell, and not padding."""
    margins = {(row[0] == "\t", row.rstrip(" ")[-1] == "\t") for row in rows}
    if len(margins) < 2:
        return False
    index = ["", *map(str, range(len(rows) - 1))]
    has_index = len(rows[0].split()) > 2 and [row.partition("\t")[0] for row in rows] == index
    return has_index or len({row.count("\t") for row in rows}) == 1


def _unwrapped(text: str) -> list[Line]:
    """Keep a row on one line, even if a spreadsheet has wrapped a cell of it."""
    if '"' not in text:
        return [Line(*numbered) for numbered in enumerate(text.split("\n"), 1)]
    lines, number = [], 1
    joined = _COMMENT_OR_QUOTED_CELL.sub(lambda found: found[0].replace("\n", "\r"), text)
    for row in joined.split("\n"):
        lines.append(Line(number, row.replace("\r", " ")))
        number += 1 + row.count("\r")
    return lines


def split_line(text: str, separator: str) -> list[str]:
    """Split one line on its own, making the best of bad quotes."""
    if separator == BLANK:
        if '"' not in text and "#" not in text:
            return (text if text.isascii() else tidy(text)).split()
        words = _WORD.findall(text)
        return [tidy(quoted or bare) for quoted, comment, bare in words if not comment]
    text = _without_comment(text)
    try:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        cells = text.split(separator)
    return [tidy(cell) for cell in cells]


def split_rows(lines: Sequence[Line], separator: str, name: str) -> list[Cells]:
    """Split lines into the rows that hold something. A padded, quoted cell may span lines."""
    if separator == BLANK:
        return [Cells(n, cells) for n, text in lines if any(cells := split_line(text, BLANK))]
    texts = (_PADDING_AFTER_QUOTE.sub(r"\1", _without_comment(text)) + "\n" for _, text in lines)
    reader = csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True)
    rows, start = [], 0
    try:
        for cells in reader:
            row = Cells(lines[start].number, [tidy(cell) for cell in cells])
            if any(row.cells):
                rows.append(row)
            start = reader.line_num
    except csv.Error as error:
        message = f"a cell is malformed ({error}); check its quotes or, {CUT_SHORT}"
        raise fault(name, lines[start].number, message) from None
    return rows


def _without_comment(text: str) -> str:
    return _TRAILING_COMMENT.sub(lambda found: found[1] or "", text) if "#" in text else text


def likely_separator(sample: Sequence[Line], separators: str) -> str:
    """Return the first of the separators that splits most lines, where no header tells."""
    tabs = {line.text.count("\t") for line in sample}
    if "\t" in separators and len(tabs) == 1 and any("\t\t" in f"\t{text}" for _, text in sample):
        return "\t"  # rows of one shape, with empty cells
    if BLANK in separators and all(_set_by_blanks(line.text) for line in sample):
        return BLANK
    for separator in separators:
        split = sum(len(split_line(line.text, separator)) > 1 for line in sample)
        if 2 * split >= len(sample):
            return separator
    return separators[-1]


def _set_by_blanks(text: str) -> bool:
    """Return whether any tab or comma is just padding or part of a number, as in `a b 12,5`."""
    words = text.split()
    if len(words) < 2 or any(mark in end for end in words[:2] for mark in ",;|"):
        return False
    numbers = words if "\t" in text else words[2:]
    return all(is_number(word) and not word.endswith(",") for word in numbers)
