"""Requests: as dashed curves, as rows of a list, and one of them picked out."""

from collections.abc import Callable, Sequence
from functools import partial

from outerpaths._core.numbers import Number
from outerpaths._draw import svg
from outerpaths._draw.board import Board, Tag
from outerpaths._draw.layout import bow
from outerpaths._draw.lists import ListRow, SideList, between, naming, via
from outerpaths._draw.marks import outline
from outerpaths._draw.pipes import Badges
from outerpaths._draw.style import BLUE, HIGHLIGHT, LIMIT, MAGENTA, PALE_BLUE, PAPER, REQUEST, Pen
from outerpaths._draw.words import brief

_MOST_CURVES = 24


def draw_requests(board: Board, positions: Sequence[int], title: str) -> SideList:
    """List requests, and join the ends of each by a curve unless that would bury the network."""
    if len(positions) > _MOST_CURVES:
        board.explain("The requests are too many to draw over the network.")
    elif board.subject.highlight is None:
        for position in positions:
            _join(board, position, REQUEST, _badge(position))
    return request_listing(board, positions, title)


def request_listing(
    board: Board,
    positions: Sequence[int],
    title: str,
    row: Callable[[Board, int], ListRow] | None = None,
) -> SideList:
    """Few requests keep their order. Of many, the page will have room for only the first."""
    if len(positions) > _MOST_CURVES:
        requests = board.subject.network.requests
        positions = sorted(positions, key=lambda i: -requests[i].count * requests[i].weight)
        title += ", from the most valuable"
    return SideList(title, len(positions), ((row or _asked)(board, i) for i in positions))


def plan_listings(board: Board, badges: Badges, *, proved: bool) -> tuple[SideList, SideList]:
    """Return the requests that a routing does not serve in full, and those that it does."""
    usage, row = board.subject.usage, partial(_planned, badges=badges, proved=proved)
    refused = usage.refused()
    served = sorted(set(range(len(usage.served))).difference(refused))
    title = f"Refused in whole or in part: {len(refused):,}, by the value lost"
    refusals = SideList(title, len(refused), (row(board, i) for i in refused), share=2)
    others = request_listing(board, served, "Served in full", row)
    return refusals, others._replace(share=0.3) if refused else others


def highlight(board: Board, position: int, *, planned: bool, proved: bool) -> SideList:
    """Mark a request's ends; and in a plan, its paths and whatever keeps it from having more."""
    subject, badge = board.subject, Tag(str(position), MAGENTA, PAPER, MAGENTA)
    request = subject.network.requests[position]
    flows = subject.flows.get(position, []) if planned else []
    ends = request.source, request.target
    curves = [board.curve(key) for flow in flows for key in subject.steps(flow.nodes)]
    pens = Pen(PAPER, board.bold + 3), Pen(MAGENTA, board.bold)
    board.over += [svg.lines(curves, pen) for pen in pens]
    outline(board, [(end, end) for end in ends], "", HIGHLIGHT)
    board.mark(ends, "square", f"ends of request {position}")
    if flows:
        board.explain_line("its paths", *pens)
    else:
        _join(board, position, Pen(MAGENTA, board.bold * 0.7, "9 6"), badge)
    if planned and proved and subject.usage.served[position] < request.count:
        outline(board, _blocking(board, position) or [], "what blocks it", LIMIT)
    row = _planned(board, position, {}, proved=proved) if planned else _asked(board, position)
    return SideList("Highlighted request", 1, [row._replace(badge=badge)])


def _join(board: Board, position: int, pen: Pen, badge: Tag) -> None:
    request = board.subject.network.requests[position]
    curve = bow(board.layout.points[request.source], board.layout.points[request.target])
    board.over.append(svg.lines([curve], pen))
    board.enclose(curve)
    board.badge(curve, badge)
    board.explain_badge("request, with its number", pen, badge)


def _badge(position: int) -> Tag:
    return Tag(str(position), PALE_BLUE, BLUE, BLUE)


def _asked(board: Board, position: int, served: Number | None = None) -> ListRow:
    request = board.subject.network.requests[position]
    units = "count" if served is None else f"{brief(served)} of"
    remark = f"{units} {brief(request.count)}, weight {brief(request.weight)}"
    return ListRow(between(board, request.source, request.target), remark, (), _badge(position))


def _planned(board: Board, position: int, badges: Badges, *, proved: bool) -> ListRow:
    usage, flows = board.subject.usage, board.subject.flows.get(position, [])
    request, details = usage.network.requests[position], []
    if proved and usage.served[position] < request.count:
        details.append(_why_refused(board, position))
    for _, nodes, amount in flows:
        backwards = request.source not in nodes[:1]
        times = f"{brief(amount)} " if len(flows) > 1 else ""
        details.append(via(board, nodes[::-1] if backwards else nodes, times))
    row = _asked(board, position, usage.served[position])
    return row._replace(details=details, badge=badges.get(position, row.badge))


def _why_refused(board: Board, position: int) -> str:
    loss, blocking = (
        f"loses {brief(board.subject.usage.lost(position))}",
        _blocking(board, position),
    )
    if blocking is None:
        return f"{loss}, though there is room for more"
    names = [between(board, *key) for key in blocking]
    return naming(f"{loss}, blocked at", names) if names else f"{loss}, as no path joins its ends"


def _blocking(board: Board, position: int) -> list[tuple[int, int]] | None:
    """Return the edges that cut a request off, and the nodes as loops; or None if it has room."""
    found = board.subject.usage.blockade(position)
    return None if found is None else found.places
