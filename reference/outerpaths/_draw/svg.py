"""SVG markup, in ASCII. Points are complex numbers, and all text goes through `escape`."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from outerpaths._core.text import printable
from outerpaths._draw.style import INK, Pen

_PUNCTUATION = re.compile(r'(.)([,:")]| [-–\[])')
_LEFT_TO_RIGHT_MARK = "\u200e"


class Tile(NamedTuple):
    """A part of the page, drawn with its top left corner at the origin."""

    width: float
    height: float
    markup: str


def escape(words: str) -> str:
    """Return words as inert character data."""
    safe = printable(words)
    if not safe.isascii():
        safe = _PUNCTUATION.sub(_anchored, safe)
    return "".join(c if c.isascii() and c not in "<>&\"'" else f"&#{ord(c)};" for c in safe)


def _anchored(found: re.Match[str]) -> str:
    """Keep a Hebrew or Arabic name in its place in a list, which runs from left to right."""
    letter, punctuation = found.groups()
    reversing = unicodedata.bidirectional(letter) in ("R", "AL")
    return letter + _LEFT_TO_RIGHT_MARK * reversing + punctuation


def figure(value: float) -> str:
    return f"{round(value, 1) + 0.0:g}"  # adding 0.0 turns -0.0 into 0.0


def element(tag: str, content: str = "", **attributes: float | str | None) -> str:
    written = "".join(
        f' {key.replace("_", "-")}="{value if isinstance(value, str) else figure(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{written}>{content}</{tag}>\n" if content else f"<{tag}{written}/>\n"


def tooltip(words: str) -> str:
    return f"<title>{escape(words)}</title>" if words else ""


def lines(curves: Iterable[Sequence[complex]], pen: Pen, tip: str = "", fill: str = "") -> str:
    outline = "".join(
        "M" + " ".join(f"{figure(p.real)},{figure(p.imag)}" for p in curve) for curve in curves
    )
    if not outline:
        return ""
    return element("path", tooltip(tip), d=outline, **_paint(fill, pen))


def disc(centre: complex, radius: float, fill: str, pen: Pen | None = None, tip: str = "") -> str:
    paint = _paint(fill, pen)
    return element("circle", tooltip(tip), cx=centre.real, cy=centre.imag, r=radius, **paint)


def box(centre: complex, size: complex, fill: str, pen: Pen | None = None, rx: float = 3) -> str:
    corner, paint = centre - size / 2, _paint(fill, pen)
    return element(
        "rect", "", x=corner.real, y=corner.imag, width=size.real, height=size.imag, rx=rx, **paint
    )


def _paint(fill: str, pen: Pen | None) -> dict[str, float | str | None]:
    return {
        "fill": fill or None,
        "stroke": pen and pen.colour,
        "stroke_width": pen and pen.width,
        "stroke_dasharray": (pen and pen.dashes) or None,
    }


def text(
    at: complex,
    words: str,
    size: float,
    colour: str = INK,
    *,
    anchor: str | None = None,
    bold: bool = False,
    degrees: float = 0,
) -> str:
    """Write one line, with `at` half way up its letters."""
    turned = f"rotate({figure(degrees)} {figure(at.real)} {figure(at.imag)})" if degrees else None
    return element(
        "text",
        escape(words),
        x=at.real,
        y=at.imag + 0.35 * size,
        font_size=size,
        fill=colour,
        text_anchor=anchor,
        font_weight="bold" if bold else None,
        transform=turned,
    )


def moved(markup: str, by: complex) -> str:
    return element("g", markup, transform=f"translate({figure(by.real)} {figure(by.imag)})")


def stacked(tiles: Iterable[Tile], gap: float, *, across: bool = False) -> Tile:
    """Put tiles one below another, or else side by side."""
    at, width, height, parts = 0j, 0.0, 0.0, []
    for tile in tiles:
        if tile.markup:
            parts.append(moved(tile.markup, at))
            width, height = max(width, at.real + tile.width), max(height, at.imag + tile.height)
            at += tile.width + gap if across else (tile.height + gap) * 1j
    return Tile(width, height, "".join(parts))
