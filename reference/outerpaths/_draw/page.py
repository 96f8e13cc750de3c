"""Setting the page: the verdict, then panels, each with its caption, lists and legend."""

from collections.abc import Mapping, Sequence
from math import ceil
from typing import NamedTuple

from outerpaths._draw import lists, svg
from outerpaths._draw.board import Board
from outerpaths._draw.style import FAINT, FONTS, INK, MUTED, PAPER, Pen
from outerpaths._draw.svg import Tile
from outerpaths._draw.words import clipped, width_of, wrapped

_MARGIN = 22
_NARROWEST = 700
_FRAME = 1000 + 860j  # a larger drawing is shrunk into this, so that every panel is one page


class Panel(NamedTuple):
    heading: str
    caption: str
    board: Board
    listings: Sequence[lists.SideList] = ()


class Banner(NamedTuple):
    """What the page is: a word on a coloured ground, a line beside it and any reason below."""

    word: str
    colour: str
    line: str
    reason: str = ""


def page(
    banner: Banner,
    panels: Sequence[Panel],
    title: str = "",
    footer: str = "",
    *,
    lists_in_full: bool = False,
) -> str:
    drawings = [panel.board.tile() for panel in panels]
    listings = [[each for each in panel.listings if each.size] for panel in panels]
    bodies = [
        _body(drawing, [] if lists_in_full else listed)
        for drawing, listed in zip(drawings, listings, strict=True)
    ]
    width = max([_NARROWEST, *(max(body.width, body.height) for body in bodies)])
    if lists_in_full:
        width = max(width, lists.THREE_COLUMNS)
    title = clipped(title, 26, 2 * width)
    tiles = [_paragraph(title, 26, width, INK, bold=True), _banner(banner, width)]
    for panel, body, listed in zip(panels, bodies, listings, strict=True):
        prose = [
            _paragraph(panel.heading, 19, width, INK, bold=True),
            _paragraph(panel.caption, 13, width, MUTED),
        ]
        tiles += [
            Tile(width, 1, svg.lines([(0j, width + 0j)], Pen(FAINT, 1))),
            svg.stacked(prose, 2),
            Tile(width, body.height, svg.moved(body.markup, (width - body.width) / 2)),
            _legend(panel.board.legend, width),
        ]
        if lists_in_full:
            tiles += [lists.in_full(listing, width) for listing in listed]
    tiles.append(_paragraph(footer, 12, width, MUTED))
    about = "; ".join([f"{banner.word}: {banner.line}", *(panel.heading for panel in panels)])
    return _document(svg.stacked(tiles, 12), title or about, max(map(_excess, drawings), default=1))


def _excess(drawing: Tile) -> float:
    return max(1, drawing.width / _FRAME.real, drawing.height / _FRAME.imag)


def _body(drawing: Tile, listings: Sequence[lists.SideList]) -> Tile:
    """Return the drawing in its frame, with as much of the lists as fits beside it."""
    scale, column = 1 / _excess(drawing), lists.beside(listings, _FRAME.imag)
    height = max(drawing.height * scale, column.height)
    markup = svg.element("g", drawing.markup, transform=f"scale({scale:.3f})")
    markup = svg.moved(markup, (height - drawing.height * scale) * 0.5j)
    return svg.stacked([Tile(drawing.width * scale, height, markup), column], 28, across=True)


def _document(content: Tile, title: str, zoom: float) -> str:
    """The page brings its own white ground, so that it reads the same on a dark one.

    It asks to be shown larger by `zoom`, at which a drawing that was shrunk has its own size.
    """
    width, height = ceil(content.width) + 2 * _MARGIN, ceil(content.height) + 2 * _MARGIN
    size = complex(width, height)
    ground = svg.box(size / 2, size - 1 - 1j, PAPER, Pen(FAINT, 1), rx=8)
    return svg.element(
        "svg",
        f"\n{svg.tooltip(title)}\n{ground}{svg.moved(content.markup, _MARGIN * (1 + 1j))}",
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {height}",
        width=ceil(width * zoom),
        height=ceil(height * zoom),
        role="img",
        font_family=FONTS,
        fill="none",
        stroke_linejoin="round",
    )


def _banner(banner: Banner, width: float) -> Tile:
    size = complex(width_of(banner.word, 14) + 18, 24)
    markup = (
        svg.box(size / 2, size, banner.colour, rx=5)
        + svg.text(size / 2, banner.word, 13, PAPER, anchor="middle", bold=True)
        + svg.text(complex(size.real + 10, 12), banner.line, 13, MUTED)
    )
    reason = _paragraph(banner.reason, 15, width, banner.colour, bold=True)
    return svg.stacked([Tile(width, 24, markup), reason], 8)


def _paragraph(words: str, size: float, width: float, colour: str, *, bold: bool = False) -> Tile:
    rows = wrapped(words, size * (1.1 if bold else 1), width)
    markup = "".join(
        svg.text((i + 0.5) * 1.4j * size, row, size, colour, bold=bold)
        for i, row in enumerate(rows)
    )
    return Tile(width, len(rows) * 1.4 * size, markup)


def _legend(entries: Mapping[str, Tile], width: float) -> Tile:
    at, parts = 11j, []
    for meaning, sample in sorted(entries.items(), key=lambda entry: not entry[1].markup):
        indent = sample.width + 7 if sample.markup else 0
        needed = indent + width_of(meaning, 12)
        if at.real and at.real + needed > width:
            at = (at.imag + 23) * 1j
        parts.append(svg.moved(sample.markup + svg.text(indent, meaning, 12, MUTED), at))
        at += needed + 18
    return Tile(width, at.imag + 11, "".join(parts))
