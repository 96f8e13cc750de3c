"""Cuts: a violated one, the worst one of a spanning tree, and how any cut is shown."""

from collections.abc import Collection, Sequence

from outerpaths._core.network import Edge
from outerpaths._draw.board import Board, Tag, tag_capacities
from outerpaths._draw.layout import Layout
from outerpaths._draw.marks import shade
from outerpaths._draw.page import Panel
from outerpaths._draw.requests import draw_requests
from outerpaths._draw.style import BACKGROUND_EDGE, BLUE, CUT, INK, PAPER, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief, on_paths


def violated_cut_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    side = set(subject.violated_cut)
    cut = _crossing(subject.capacity, side)
    requests = subject.network.requests
    across = [i for i, r in enumerate(requests) if (r.source in side) != (r.target in side)]
    board = _cut_board(subject, layout, side, cut)
    demand = ample(sum(requests[i].count for i in across))
    capacity = ample(sum(board.capacity[key] for key in cut))
    name = "Violated cut" if proved else "Claimed violated cut"
    heading = f"{name}: demand {demand}, capacity {capacity}"
    caption = "More request units must cross the cut than its edges can carry." if proved else ""
    return Panel(heading, caption, board, [draw_requests(board, across, "Requests across the cut")])


def cut_off_panel(
    subject: Subject, layout: Layout, request: int, nodes: Sequence[int], *, proved: bool
) -> Panel:
    side, across = set(nodes), [request] if subject.request(request) else []
    crossing = _crossing(subject.capacity, side)
    cut = {key: None for key in crossing if key[0] in side or not subject.restrictions.directed}
    board = _cut_board(subject, layout, side, cut)
    name = "Not routable" if proved else "Claimed not routable"
    heading = f"{name}{on_paths(subject.restrictions)}: request {brief(request)} is cut off"
    caption = "No edge out of the shaded nodes can carry its path." if proved else ""
    return Panel(heading, caption, board, [draw_requests(board, across, "The request")])


def _cut_board(subject: Subject, layout: Layout, side: set[int], cut: Collection[Edge]) -> Board:
    board = Board(subject, layout)
    others = [key for key in board.capacity if key not in cut]
    board.stroke_all(others, BACKGROUND_EDGE, "other edge")
    board.stroke_all(cut, Pen(INK, board.bold), "edge across the cut")
    _tag_cut(board, cut)
    shade(board, side, "one side of the cut", CUT)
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
    shade(board, side, "one side of the cut", CUT)
    value = ample(subject.stated["congestion"]["value"])
    whole = ample(sum(board.capacity[key] for key in cut))
    part = ample(sum(board.capacity[key] for key in cut if key in tree))
    heading = f"{'Congestion' if proved else 'Claimed congestion'} {value}"
    which = "The tree's worst fundamental cut" if proved else "The cut"
    return Panel(heading, f"{which} has capacity {whole}, of which {part} is in the tree.", board)


def _crossing(edges: Collection[Edge], side: Collection[int]) -> dict[Edge, None]:
    return dict.fromkeys((a, b) for a, b in edges if (a in side) != (b in side))


def _tag_cut(board: Board, cut: Collection[Edge]) -> None:
    for key in cut:
        board.tag(key, Tag(brief(board.capacity[key]), INK, PAPER, INK))
        board.explain_tag("capacity across the cut", Tag("3", INK, PAPER, INK))
