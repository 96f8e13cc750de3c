"""The line of a table that says where its columns are."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import chain, islice, takewhile
from typing import NamedTuple

from outerpaths._formats.meaning.fields import Field, fold, names
from outerpaths._formats.meaning.units import BRACKETS
from outerpaths._formats.tables.cells import BLANK, COMMENT, Line, content, filled, split_line
from outerpaths._formats.text.written_numbers import is_number

MAX_TITLE_LINES = 50
MAX_HEADER_LENGTH = 10_000
UNNAMED = "0"


class Header(NamedTuple):
    line: int
    separator: str
    cells: list[str]
    position: dict[str, int]  # for each wanted field that is there, of its first title

    @property
    def named(self) -> list[str]:
        return [self.cells[at] for at in self.position.values()]


def find_header(lines: Sequence[Line], fields: Sequence[Field], separators: str) -> Header | None:
    """Return the line near the top that best names the fields, be it a comment above the rows."""
    top = list(islice(content(lines), MAX_TITLE_LINES))
    candidates = [found for line in top for found in _readings(line, fields, separators)]
    # Blanks would split a header of tabs as well, but would lose its empty cells.
    tabbed = {found.line for found in candidates if _shapes_the_rows(found, top)}
    candidates = [c for c in candidates if c.separator != BLANK or c.line not in tabbed]
    # A title such as "Links from A to B" names columns too, but among other words.
    candidates.sort(key=lambda found: -Fraction(len(found.named), len(found.cells)))
    in_rows = (found for found in candidates[:3] if not _could_be_data(found, lines))
    return next(chain(in_rows, _in_comments(lines, top, fields, separators)), None)


def _shapes_the_rows(header: Header, top: Sequence[Line]) -> bool:
    """Return whether the rows have the header's tabs, or at least its index."""
    below = [line.text.split("\t") for line in top if line.number > header.line]
    if header.separator != "\t":
        return False
    is_indexed = not header.cells[0] and all(row[0] == str(i) for i, row in enumerate(below))
    return all(len(row) == len(header.cells) or (is_indexed and len(row) > 2) for row in below)


def _readings(line: Line, fields: Sequence[Field], separators: str) -> Iterator[Header]:
    if len(line.text) > MAX_HEADER_LENGTH:
        return
    for separator, cells in _possible_titles(line.text, separators):
        if all(any(names(cell, f) for cell in cells) for f in fields if f.required):
            found = {f.name: [i for i, cell in enumerate(cells) if names(cell, f)] for f in fields}
            position = {name: at[0] for name, at in found.items() if at}
            yield Header(line.number, separator, [*cells], position)


@lru_cache(maxsize=2 * MAX_TITLE_LINES)  # an answer's lines are searched for several headers
def _possible_titles(text: str, separators: str) -> list[tuple[str, list[str]]]:
    ways = []
    for separator in separators:
        cells = split_line(text, separator)
        if separator == BLANK:
            if "," in text or ";" in text:
                continue
            cells = _with_units(cells)
        # pandas calls a column 0 if it has no name.
        titles = filled(cells)
        if not any(map(is_number, titles[:-1] if titles[-1:] == [UNNAMED] else titles)):
            ways.append((separator, cells))
    return ways


def _with_units(words: Sequence[str]) -> list[str]:
    """Join a word such as (Gbps) to the title before it."""
    titles: list[str] = []
    for word in words:
        titles.append(f"{titles.pop()} {word}" if titles and BRACKETS.fullmatch(word) else word)
    return titles


def _in_comments(
    lines: Sequence[Line], top: Sequence[Line], fields: Sequence[Field], separators: str
) -> Iterator[Header]:
    """Yield comments that start with a column's name, and are as wide as the first row."""
    above = list(takewhile(lambda line: line not in top[:1], lines))
    for number, text in reversed(above[-MAX_TITLE_LINES:]):
        if mark := COMMENT.match(text):
            line = Line(number, text[mark.end() :].lstrip("#% "))
            for found in _readings(line, fields, separators):
                fits = not top or len(split_line(top[0].text, found.separator)) == len(found.cells)
                if fits and (found.cells[0] in found.named or found.separator != BLANK):
                    yield found


def _could_be_data(header: Header, lines: Sequence[Line]) -> bool:
    """Return whether a line such as `s t` is a row, because other rows have names like its own."""
    titles = set(header.named)
    letters = all(len(title) == 1 for title in titles)
    has_number = UNNAMED in header.cells
    is_usual = set(map(fold, titles)) in ({"source", "target"}, {"from", "to"})
    if not has_number and (len(header.position) > 2 or is_usual):
        return False
    others = (line for line in content(lines) if line.number != header.line)
    cells = {cell for line in others for cell in split_line(line.text, header.separator)}
    if not cells:
        return letters or has_number
    if letters and has_number and not all(map(is_number, cells)):
        return True
    return bool(titles & cells) or (letters and any(len(c) == 1 and c.isalpha() for c in cells))
