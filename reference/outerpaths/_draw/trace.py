"""The recursion of Theorem 1.3, with a panel for each step."""

from cmath import rect
from collections.abc import Mapping
from itertools import islice

from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number
from outerpaths._core.text import listed
from outerpaths._draw import svg
from outerpaths._draw.board import Board, Tag
from outerpaths._draw.dual import DualDrawing
from outerpaths._draw.layout import Circle, Layout, along
from outerpaths._draw.page import Panel
from outerpaths._draw.style import GOLD, INK, PAPER, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.tree import draw_subtree
from outerpaths._draw.words import ample, brief, share
from outerpaths._options.searching import RecursiveMethod
from outerpaths._tasks.trace import TracePoint, TraceStep, trace

MAX_STEPS = 100

_AROUND = [rect(radius, turn * 0.785) for radius in (20, 30, 42) for turn in range(8)]


def trace_panels(subject: Subject, circle: Layout, method: RecursiveMethod) -> list[Panel]:
    """Run a method's recursion on an accepted certificate, which must hold that very tree."""
    network, embedding = subject.network, subject.embedding
    if not (embedding and "tree" in subject.stated):
        raise InputError("there are no steps to draw: that takes an outerplanar graph, or its tree")
    if not isinstance(circle, Circle):
        raise InputError("the steps are drawn on a circle, so leave out --layout map")
    steps = trace(embedding, network.capacity, method, range(network.size))
    shown = list(islice(steps, MAX_STEPS))
    if next(steps, None):
        raise InputError(f"too large to draw: the recursion has more than {MAX_STEPS} steps")
    tree = {bridge: network.capacity[bridge] for bridge in embedding.bridges}
    if tree | {key: u for step in shown for key, u in step.weights.items()} != subject.tree:
        root = "the root that it states" if subject.root else "the default root; it states no other"
        raise InputError(
            f"the certificate's tree is not the one that the method {method} gives from {root}"
        )
    panels = []
    for number, step in enumerate(shown, 1):
        tree |= step.weights
        title = f"Step {number} of the method {method}"
        panels.append(_panel(Board(subject, circle), circle, title, step, tree))
    return panels


def _panel(
    board: Board, circle: Circle, title: str, step: TraceStep, tree: Mapping[Edge, Number]
) -> Panel:
    dual = DualDrawing(board, circle)
    dual.draw()
    points = {"r": step.r} | {f"r{i}": point for i, point in enumerate(step.points, 1)}
    places = {name: _place(board, dual, point) for name, point in points.items()}
    for name, place in places.items():
        board.over.append(svg.disc(place, 5, INK if name == "r" else GOLD, Pen(INK, 1.3)))
        board.reserve(place, 5)
    for name, place in places.items():
        words = f"{name}: {brief(points[name].height)}"
        tag = Tag(words, INK, PAPER, INK) if name == "r" else Tag(words, GOLD, INK, INK)
        if spot := next((p for way in _AROUND if board.place([tag], [p := place + way])), None):
            board.under.append(svg.lines([(place, spot)], Pen(INK, 1)))
    board.explain_tag("point, with its height", Tag("r1: 4", GOLD, INK, INK))
    draw_subtree(board, tree)
    given = [
        f"r{i} gives {ample(weight)} to {board.names[a]} – {board.names[b]}"
        for i, ((a, b), weight) in enumerate(step.weights.items(), 2)
    ]
    caption = (
        f"{listed(given)}; r1 gives no weight." if given else "There is only r1, so no weight."
    )
    heading = f"{title}: h(r) = {ample(step.h)}, so go down by {ample(step.distance)}"
    return Panel(heading, caption, board)


def _place(board: Board, dual: DualDrawing, point: TracePoint) -> complex:
    if point.edge is None:
        return dual.centre(point.face or ())
    curve = dual.curve(point.edge, towards=point.face or ())
    return along(curve, 1 - share(point.above, board.capacity[point.edge]))[0]
