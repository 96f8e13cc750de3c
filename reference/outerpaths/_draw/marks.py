"""Picking out a part of a drawing: a set of nodes by a tint, or some edges by a band."""

from collections.abc import Collection, Iterator, Sequence
from math import tau

from outerpaths._core.network import Edge
from outerpaths._draw import svg
from outerpaths._draw.board import Board
from outerpaths._draw.layout import Circle, Curve, arc
from outerpaths._draw.style import Pen, Tint


def outline(board: Board, keys: Sequence[Edge], meaning: str, tint: Tint) -> None:
    """Lay a wide band with a dark rim under the edges. A loop stands for its node."""
    if not keys:
        return
    edges = [board.curve(key) for key in dict.fromkeys(keys) if key[0] != key[1]]
    nodes = [board.layout.points[a] for a, b in keys if a == b]
    width = board.widest + 14 + board.layout.radius / 50  # a large drawing is shrunk
    board.enclose([at + width * way for at in nodes for way in (1 + 1j, -1 - 1j)])
    for pen in Pen(tint.rim, width + 3), Pen(tint.ground, width):
        discs = "".join(svg.disc(at, board.node_radius + pen.width / 2, pen.colour) for at in nodes)
        board.under.append(svg.element("g", svg.lines(edges, pen) + discs, stroke_linecap="round"))
    if meaning:
        board.explain_line(meaning, Pen(tint.rim, 15), Pen(tint.ground, 12))


def shade(board: Board, side: Collection[int], meaning: str, tint: Tint) -> None:
    """Pick out one side of a cut, by square nodes on a tinted ground."""
    layout = board.layout
    board.mark(sorted(side), "square", meaning)
    if isinstance(layout, Circle):
        for cap in _caps(layout, side):
            board.under.append(svg.lines([cap], Pen(tint.rim, 1.5, "7 4"), fill=tint.ground))
        return
    reach = board.node_radius + 8
    inside = [board.curve(key) for key in board.capacity if key[0] in side and key[1] in side]
    board.under.append(svg.lines(inside, Pen(tint.ground, 2 * reach)))
    board.under += [svg.disc(layout.points[node], reach, tint.ground) for node in sorted(side)]


def _caps(circle: Circle, side: Collection[int]) -> Iterator[Curve]:
    """Yield the outline of the part of the disc that holds each run of nodes of the side."""
    inside = [node in side for node in circle.order]
    size = len(inside)
    for first in range(size):
        if inside[first] and not inside[first - 1]:
            run = next(step for step in range(size) if not inside[(first + step) % size])
            start, end = circle.gap(first - 1), circle.gap(first + run - 1)
            rim = arc(start * (circle.radius + 11), tau * run / size)
            yield [*rim, *circle.line(end, start), rim[0]]
