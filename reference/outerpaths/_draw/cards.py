"""Cards: a thumbnail of the network with one thing picked out, and a few lines about it."""

from collections.abc import Sequence
from typing import NamedTuple

from outerpaths._core.network import Edge
from outerpaths._core.text import listed
from outerpaths._draw import svg
from outerpaths._draw.board import Board, Tag
from outerpaths._draw.layout import Circle, Curve, bow
from outerpaths._draw.style import BLUE, FAINT, INK, MUTED, PALE_BLUE, PAPER, Pen
from outerpaths._draw.words import brief, clipped, width_of

MOST_CARDS = 200
MOST_CARDS_WITHOUT_PATHS = 60

_THUMBNAIL = 22  # its radius
_TEXT_LEFT = 2 * _THUMBNAIL + 14
_SMALL = 11.5
_MOST_THUMBNAIL_EDGES = 50


class Card(NamedTuple):
    """`edges` are drawn in the badge's colour; with none, the `ends` are joined by dashes.

    The first end is hollow, and the second is black.
    """

    badge: Tag
    heading: str
    remark: str
    details: Sequence[str]
    edges: Sequence[Edge] = ()
    ends: Sequence[int] = ()


def card_width(board: Board) -> float:
    return 290 if all(len(name) <= 4 for name in board.names) else 410


def between(board: Board, a: int, b: int) -> str:
    source = clipped(board.names[a], 1, max(7, 14.5 - width_of(board.names[b], 1)))
    sign = "→" if board.directed else "–"
    return f"{source} {sign} {clipped(board.names[b], 1, 15 - width_of(source, 1))}"


def via(board: Board, nodes: Sequence[int]) -> str:
    """Name as many of a path's inner nodes as fit on a card."""
    if len(nodes) < 3:
        return "direct" if len(nodes) == 2 else "without an edge"
    names = [board.names[node] for node in nodes[1:-1]]
    choices = [f"via {listed(names, most)}" for most in range(12, 2, -1)]
    room = card_width(board) - _TEXT_LEFT - 12
    return next((words for words in choices if width_of(words, _SMALL) <= room), choices[-1])


def request_badge(position: int) -> Tag:
    return Tag(str(position), PALE_BLUE, BLUE, BLUE)


def request_cards(board: Board, positions: Sequence[int]) -> list[Card]:
    """Return the cards of requests that have no paths to show."""
    cards = []
    for position in positions[:MOST_CARDS_WITHOUT_PATHS]:
        request = board.subject.network.requests[position]
        ends = request.source, request.target
        noun = "size" if board.subject.restrictions.unsplittable else "count"
        details = [f"{noun} {brief(request.count)}, weight {brief(request.weight)}"]
        cards.append(Card(request_badge(position), between(board, *ends), "", details, (), ends))
    return cards


def draw_card(card: Card, board: Board) -> svg.Tile:
    width, height = card_width(board), max(2 * _THUMBNAIL + 6, 24 + 15 * len(card.details))
    room = width - _TEXT_LEFT
    top = complex(_TEXT_LEFT, (height - 15 * len(card.details)) / 2 - 1)
    indent = card.badge.size.real + 6
    remark = clipped(card.remark, 12, 0.7 * room)
    heading = clipped(card.heading, 13.5, room - indent - width_of(remark, 12))
    parts = [
        svg.moved(_thumbnail(card, board), complex(_THUMBNAIL + 3, height / 2)),
        card.badge.at(top + card.badge.size.real / 2),
        svg.text(top + indent, heading, 13, bold=bool(card.edges)),
        svg.text(top + room, remark, 12, anchor="end"),
    ]
    for row, detail in enumerate(card.details, 1):
        words = clipped(detail, _SMALL, room)
        parts.append(svg.text(top + (2 + 15 * row) * 1j, words, _SMALL, MUTED))
    return svg.Tile(width, height, "".join(parts))


def _thumbnail(card: Card, board: Board) -> str:
    layout = board.layout
    scale = _THUMBNAIL / layout.radius

    def small(curve: Curve) -> Curve:
        pieces = min(4, len(curve) - 1, 1 + int(abs(curve[-1] - curve[0]) * scale / 3))
        return [curve[(len(curve) - 1) * i // pieces] * scale for i in range(pieces + 1)]

    # A circle says where the nodes are without any edges, and a box does not.
    if len(board.capacity) <= _MOST_THUMBNAIL_EDGES * (1 if isinstance(layout, Circle) else 3):
        parts = [svg.lines((small(board.curve(key)) for key in board.capacity), Pen(FAINT, 1))]
    elif isinstance(layout, Circle):
        parts = [svg.disc(0j, _THUMBNAIL, "none", Pen(FAINT, 1))]
    else:
        parts = [svg.box(0j, _THUMBNAIL * (2 + 2j), "none", Pen(FAINT, 1))]
    if card.edges:
        curves = [small(board.curve(key)) for key in dict.fromkeys(card.edges)]
        drawn = svg.lines(curves, Pen(card.badge.fill, 3))
        if card.badge.colour != PAPER:  # a pale colour needs a rim
            drawn = svg.lines(curves, Pen(MUTED, 4)) + drawn
        parts.append(svg.element("g", drawn, stroke_linecap="round"))
    elif card.ends:
        arc = small(bow(layout.points[card.ends[0]], layout.points[card.ends[-1]]))
        parts.append(svg.lines([arc], Pen(MUTED, 1.2, "3 2")))
    for node, fill in zip(card.ends, (PAPER, INK), strict=False):
        parts.append(svg.disc(layout.points[node] * scale, 2.6, fill, Pen(INK, 1.2)))
    return "".join(parts)
