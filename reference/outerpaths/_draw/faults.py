"""Marking what the checker found wrong, and the nodes that a claim has made up or missed."""

from collections import Counter
from collections.abc import Sequence
from math import ceil

from outercheck import Verdict
from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number
from outerpaths._draw import svg
from outerpaths._draw.board import Board
from outerpaths._draw.cuts import shade
from outerpaths._draw.style import AMBER, PALE_AMBER, PALE_RED, RED, Pen
from outerpaths._draw.subject import Subject


def mark_fault(board: Board, verdict: Verdict) -> None:
    subject = board.subject
    index = {name: node for node, name in enumerate(subject.network.ids)}
    if side := {index[name] for name in verdict.fault_cut if name in index}:
        shade(board, side, PALE_RED, RED, "one side of the cut at fault")
        _point_out(board, sorted(side))
    pairs = [
        subject.restrictions.key(index[a], index[b])
        for a, b in verdict.fault_edges
        if {a, b} <= index.keys()
    ]
    if verdict.fault_path is not None and verdict.fault_path < len(subject.paths):
        nodes = subject.paths[verdict.fault_path].nodes
        outline(board, subject.steps(nodes), "the path at fault")
        board.mark([*nodes[:1], *nodes[-1:]], "square", "its ends")
    elif pairs:
        outline(board, pairs, "at fault")
        board.mark([a for a, b in pairs if a == b], "cross", "node at fault")
    if subject.restrictions.node_disjoint and verdict.reason.startswith("routing"):
        board.mark(_shared_nodes(subject), "cross", "inner node of a path that another path meets")


def _shared_nodes(subject: Subject) -> list[int]:
    """Return the inner nodes that more than one path meets, counting paths as the checker does."""
    rules = subject.restrictions
    on_route: dict[tuple[int, ...], dict[int, Number]] = {}
    for request, nodes, amount in subject.paths:
        route = tuple(nodes) if rules.directed else min(tuple(nodes), tuple(nodes[::-1]))
        amounts = on_route.setdefault(route, {})
        amounts[request] = amounts.get(request, 0) + amount
    paths: Counter[int] = Counter()
    for route, amounts in on_route.items():
        number = len(amounts) if rules.unsplittable else ceil(sum(amounts.values()))
        paths.update(dict.fromkeys(route, number))
    return sorted({node for route in on_route for node in route[1:-1] if paths[node] > 1})


def mark_wrong_nodes(board: Board) -> None:
    subject = board.subject
    if subject.order:
        times = Counter(subject.order)
        wrong = [node for node in range(subject.strays.start) if times[node] != 1]
        board.mark(wrong, "cross", "left out of the order, or listed twice")
        _point_out(board, wrong)
    board.mark(subject.strays, "cross", "not a node of the graph")


def outline(board: Board, keys: Sequence[Edge], meaning: str, *, is_fault: bool = True) -> None:
    """Lay a wide band with a dark rim under the edges."""
    curves = [board.curve(key) for key in dict.fromkeys(keys)]
    rim, tint, margin = (RED, PALE_RED, 10) if is_fault else (AMBER, PALE_AMBER, 32)
    width = 1.6 * board.node_radius + margin
    band = svg.lines(curves, Pen(rim, width + 4)) + svg.lines(curves, Pen(tint, width))
    board.under.append(svg.element("g", band, stroke_linecap="round"))
    board.explain_line(meaning, Pen(rim, 15), Pen(tint, 11))
    _point_out(board, [node for key in keys for node in key], rim)


def _point_out(board: Board, nodes: Sequence[int], colour: str = RED) -> None:
    """Ring a fault that is too small to catch the eye among many nodes."""
    points = [board.layout.points[node] for node in nodes]
    if not points or len(board.layout.points) < 60:
        return
    centre = sum(points) / len(points)
    radius = max(abs(point - centre) for point in points) + 55
    if radius < board.layout.radius / 4:
        board.under.append(svg.disc(centre, radius, "none", Pen(colour, 4)))
        board.reserve(centre, radius + 2)
