"""The network with its capacities and requests, and the obstruction to its outerplanarity."""

from collections import Counter
from collections.abc import Sequence
from string import ascii_uppercase

from outerpaths._core.claims import Subdivision
from outerpaths._draw.board import Board, Tag, tag_capacities, widths
from outerpaths._draw.layout import Circle, Layout
from outerpaths._draw.lists import MOST_ROWS, ListRow, SideList, between, via
from outerpaths._draw.page import Panel
from outerpaths._draw.requests import draw_requests
from outerpaths._draw.style import BACKGROUND_EDGE, LANES, MUTED, PAPER, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import brief
from outerpaths._graph.shortening import shortened

_SUBDIVISIONS = {
    "K2,3": "Three separate paths, none a single edge, join two nodes.",
    "K4": "Six separate paths join four nodes, each to each.",
}


def instance_panel(subject: Subject, layout: Layout) -> Panel:
    board = _network(subject, layout)
    requests = draw_requests(board, range(len(subject.network.requests)), "Requests")
    if subject.embedding is None:
        heading, caption = "Network that is not outerplanar", "Edges cross on any circle."
    elif isinstance(layout, Circle):
        heading, caption = "Outerplanar network", "With the nodes on this circle, no edges cross."
    else:
        heading, caption = "Outerplanar network", "On some circle, no edges would cross."
    return Panel(heading, caption, board, [requests])


def order_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    if proved or not subject.order:
        return instance_panel(subject, layout)
    caption = "The nodes stand clockwise from the top as listed, and then any that are left out."
    on_circle = isinstance(layout, Circle)
    return Panel("Claimed order", caption if on_circle else "", _network(subject, layout))


def _network(subject: Subject, layout: Layout) -> Board:
    board = Board(subject, layout)
    capacity = board.capacity
    if not capacity:
        return board
    [(usual, times)] = Counter(capacity.values()).most_common(1)
    alike = times == len(capacity)
    width = widths(capacity, 1.1, 1.8 if alike else board.bold)
    for key in capacity:
        board.stroke(key, Pen(MUTED, width[key]))
    tagged = list(capacity)
    is_common = alike or times > max(30, len(capacity) / 2)
    if is_common and not subject.edge_lengths:  # say the usual capacity just once
        tagged = [key for key in capacity if capacity[key] != usual]
        pen = next(Pen(MUTED, width[key]) for key in capacity if capacity[key] == usual)
        board.explain_line(f"edge of capacity {brief(usual)}", pen)
    if not alike:
        board.explain_line("thicker has more capacity", Pen(MUTED, 5))
    tag_capacities(board, tagged)
    return board


def obstruction_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    board = Board(subject, layout)
    paths: Sequence[Sequence[int]] = [path for path in subject.obstruction if path]
    heading, caption = "Claimed obstruction", ""
    if proved:
        stated = Subdivision("K4" if len(paths) == 6 else "K2,3", paths)
        short = shortened(stated, board.capacity)
        paths, caption = short.paths, _SUBDIVISIONS[short.kind]
        heading = f"Not outerplanar: it contains a subdivision of {short.kind}"
        if short is not stated:
            caption += f" The certificate lists a longer subdivision, of {stated.kind}."
    used = dict.fromkeys(key for path in paths for key in subject.steps(path))
    board.stroke_all([k for k in board.capacity if k not in used], BACKGROUND_EDGE, "other edge")
    rows, undrawn = [], set(board.capacity)
    for i, path in enumerate(paths[:MOST_ROWS]):
        badge = Tag(ascii_uppercase[i % 26], *LANES[i % len(LANES)], border=PAPER)
        for key in (key for key in subject.steps(path) if key in undrawn):
            undrawn.remove(key)
            board.stroke(key, Pen(badge.fill, board.bold + 2))
            board.badge(board.curve(key), badge)
        board.explain_badge("path of the subdivision", Pen(badge.fill, 6), badge)
        ends = path[0], path[-1]
        rows.append(ListRow(between(board, *ends), "", [via(board, path)], badge))
        board.mark(ends, "square", "branch node")
    board.stroke_non_edges(used)
    return Panel(heading, caption, board, [SideList("Paths", len(paths), rows)])
