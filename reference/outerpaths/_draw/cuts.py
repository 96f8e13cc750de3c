"""Cuts: a violated one, the worst one of a spanning tree, and how any cut is shown."""

from collections.abc import Collection, Iterator, Sequence
from math import tau

from outerpaths._core.network import Edge
from outerpaths._draw import svg
from outerpaths._draw.board import Board, Tag, tag_capacities
from outerpaths._draw.cards import request_cards
from outerpaths._draw.instance import draw_requests
from outerpaths._draw.layout import Circle, Curve, Layout, arc
from outerpaths._draw.page import Panel
from outerpaths._draw.style import AMBER, BACKGROUND_EDGE, BLUE, INK, PALE_AMBER, PAPER, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief, on_paths


def violated_cut_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    side = set(subject.violated_cut)
    cut = _crossing(subject.capacity, side)
    requests = subject.network.requests
    across = [i for i, r in enumerate(requests) if (r.source in side) != (r.target in side)]
    board = _cut_board(subject, layout, side, cut, across)
    demand = ample(sum(requests[i].count for i in across))
    capacity = ample(sum(board.capacity[key] for key in cut))
    name = "Violated cut" if proved else "Claimed violated cut"
    heading = f"{name}: demand {demand}, capacity {capacity}"
    caption = "More request units must cross the cut than its edges can carry." if proved else ""
    cards = request_cards(board, across)
    unlisted = len(across) - len(cards)
    return Panel(heading, caption, board, "Requests across the cut", cards, unlisted)


def cut_off_panel(
    subject: Subject, layout: Layout, request: int, nodes: Sequence[int], *, proved: bool
) -> Panel:
    side, across = set(nodes), [request] if subject.request(request) else []
    crossing = _crossing(subject.capacity, side)
    cut = {key: None for key in crossing if key[0] in side or not subject.restrictions.directed}
    board = _cut_board(subject, layout, side, cut, across)
    name = "Not routable" if proved else "Claimed not routable"
    heading = f"{name}{on_paths(subject.restrictions)}: request {brief(request)} is cut off"
    caption = "No edge out of the shaded nodes can carry its path." if proved else ""
    return Panel(heading, caption, board, "The request", request_cards(board, across))


def _cut_board(
    subject: Subject, layout: Layout, side: set[int], cut: Collection[Edge], across: Sequence[int]
) -> Board:
    board = Board(subject, layout)
    others = [key for key in board.capacity if key not in cut]
    board.stroke_all(others, BACKGROUND_EDGE, "other edge")
    board.stroke_all(cut, Pen(INK, board.bold), "edge across the cut")
    _tag_cut(board, cut)
    shade(board, side, PALE_AMBER, AMBER, "one side of the cut")
    draw_requests(board, across, "request across the cut")
    return board


def congestion_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    board = Board(subject, layout)
    side, tree = set(subject.congested_cut), set(subject.congested_tree)
    cut = _crossing(board.capacity, side)
    others = [key for key in board.capacity if key not in tree and key not in cut]
    board.stroke_all(others, BACKGROUND_EDGE, "other edge")
    in_tree = [key for key in board.capacity if key in tree]
    board.stroke_all(in_tree, Pen(BLUE, board.bold), "spanning tree")
    outside = [key for key in cut if key not in tree]
    board.stroke_all(outside, Pen(INK, board.bold / 2, "7 3"), "other edge across the cut")
    board.stroke_non_edges(subject.congested_tree)
    _tag_cut(board, cut)
    tag_capacities(board, [key for key in in_tree if key not in cut])
    shade(board, side, PALE_AMBER, AMBER, "one side of the cut")
    value = ample(subject.stated["congestion"]["value"])
    whole = ample(sum(board.capacity[key] for key in cut))
    part = ample(sum(board.capacity[key] for key in cut if key in tree))
    heading = f"{'Congestion' if proved else 'Claimed congestion'} {value}"
    which = "The tree's worst fundamental cut" if proved else "The cut"
    return Panel(heading, f"{which} has capacity {whole}, of which {part} is in the tree.", board)


def shade(board: Board, side: Collection[int], tint: str, colour: str, meaning: str) -> None:
    """Pick out one side of a cut, by square nodes on a tinted ground."""
    layout = board.layout
    board.mark(sorted(side), "square", meaning)
    if isinstance(layout, Circle):
        for cap in _caps(layout, side):
            board.under.append(svg.lines([cap], Pen(colour, 1.5, "7 4"), fill=tint))
        return
    reach = board.node_radius + 8
    inside = [board.curve(key) for key in board.capacity if key[0] in side and key[1] in side]
    board.under.append(svg.lines(inside, Pen(tint, 2 * reach)))
    board.under += [svg.disc(layout.points[node], reach, tint) for node in sorted(side)]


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


def _crossing(edges: Collection[Edge], side: Collection[int]) -> dict[Edge, None]:
    return dict.fromkeys((a, b) for a, b in edges if (a in side) != (b in side))


def _tag_cut(board: Board, cut: Collection[Edge]) -> None:
    for key in cut:
        board.tag(key, Tag(brief(board.capacity[key]), INK, PAPER, INK))
        board.explain_tag("capacity across the cut", Tag("3", INK, PAPER, INK))
