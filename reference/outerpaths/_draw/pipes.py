"""Loaded edges: each is a pipe, wider for more capacity, that the paths fill side by side."""

from collections.abc import Mapping
from typing import NamedTuple

from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number
from outerpaths._draw import svg
from outerpaths._draw.board import SAMPLE_LINE, Board, Tag
from outerpaths._draw.layout import along, length_of, shifted
from outerpaths._draw.style import BLUE, EMPTY, GREY, INK, PAPER, RED, SKY, Pen
from outerpaths._draw.words import brief, out_of, share

Badges = Mapping[int, Tag]  # request → its colour and number; empty if paths go uncoloured


class Pipe(NamedTuple):
    key: Edge
    room: Number  # the load that fills it
    width: float
    shares: Mapping[int, Number]  # request → its load here

    @property
    def load(self) -> Number:
        return sum(self.shares.values())


def draw_pipe(board: Board, pipe: Pipe, badges: Badges) -> None:
    curve = board.curve(pipe.key)
    wall, fill = _wall_and_fill(pipe.load, pipe.room, pipe.width, min(2.6, board.bold / 2.3))
    board.stroke(pipe.key, wall, f", load {brief(pipe.load)}")
    parts = [svg.lines([curve], Pen(EMPTY, pipe.width))]
    lanes = _lanes(pipe if badges else pipe._replace(shares={0: pipe.load}))
    for request, (offset, width) in lanes.items():
        pen = Pen(badges[request].fill, width - 0.8 * (width > 3)) if badges else Pen(fill, width)
        parts.append(svg.lines([shifted(curve, offset)], pen))
    # The pointer passes through to the wall, which has the tooltip.
    board.edges.append(svg.element("g", "".join(parts), pointer_events="none"))


def number_lanes(board: Board, pipe: Pipe, badges: Badges) -> None:
    """Write each request's number on its lane, staggered along the pipe."""
    curve, lanes = board.curve(pipe.key), _lanes(pipe)
    length = length_of(curve)
    if length < 2 * board.node_radius + 30:
        return
    for i, (request, (offset, _)) in enumerate(lanes.items()):
        first = length / 2 + 22 * (i - (len(lanes) - 1) / 2)
        stops = [(first + nudge) / length for nudge in (0, 5, -5, 28, -28, 46, -46)]
        spots = (along(curve, stop) for stop in stops if 0 < stop < 1)
        board.place([badges[request]], (point + normal * offset for point, normal in spots))


def load_tag(pipe: Pipe, capacity: Number) -> Tag:
    words = out_of(pipe.load, capacity)
    if pipe.load > pipe.room:
        return Tag(words, RED, PAPER, RED)
    return Tag(words, INK, PAPER, INK) if pipe.load == pipe.room else Tag(words)


def explain_pipe(board: Board, meaning: str, load: int, capacity: int, badges: Badges) -> None:
    wall, fill = _wall_and_fill(load, capacity, 8, 2.2)
    filled = 8 * share(load, capacity)
    sample = svg.lines([SAMPLE_LINE], wall) + svg.lines([SAMPLE_LINE], Pen(EMPTY, 8))
    lane = shifted(SAMPLE_LINE, 4 - filled / 2)
    sample += svg.lines([lane], Pen(SKY if badges else fill, filled))
    board.explain(meaning, sample, 30)


def _wall_and_fill(load: Number, capacity: Number, width: float, wall: float) -> tuple[Pen, str]:
    if load < capacity:
        return Pen(GREY, width + 1.6), SKY
    if load == capacity:
        return Pen(INK, width + 2 * wall), BLUE
    return Pen(RED, width + 4 * wall + 3, "4 3"), RED


def _lanes(pipe: Pipe) -> dict[int, tuple[float, float]]:
    """Return each request's (offset, width) within a pipe. Even a tiny share stays visible."""
    carried = {request: amount for request, amount in pipe.shares.items() if amount > 0}
    whole = max(pipe.room, sum(carried.values()))
    wide = {i: max(1.2, pipe.width * share(amount, whole)) for i, amount in carried.items()}
    shrink = min(1, pipe.width / sum(wide.values())) if wide else 1
    side, lanes = -pipe.width / 2, {}
    for request, width in wide.items():
        lanes[request] = side + width * shrink / 2, width * shrink
        side += width * shrink
    return lanes
