"""Where paths start and end: a dot at the source, and an arrowhead at the target.

Among arcs, whose own arrowheads show directions, a path ends at a square.
"""

from collections.abc import Iterator, Mapping

from outerpaths._core.network import Edge
from outerpaths._draw import svg
from outerpaths._draw.board import SAMPLE_LINE, Board
from outerpaths._draw.layout import along, length_of
from outerpaths._draw.pipes import Badges, Pipe, lanes_of
from outerpaths._draw.style import INK, PAPER, SKY, Pen
from outerpaths._draw.subject import Subject

_ROOMY = 40  # the spacing of nodes from which a lane has room for its marks
_ARROWHEAD = 1.1, -0.9 + 1j, -0.9 - 1j
_SQUARE = 0.75 + 0.75j, -0.75 + 0.75j, -0.75 - 0.75j, 0.75 - 0.75j


def mark_ends(board: Board, pipes: Mapping[Edge, Pipe], badges: Badges) -> None:
    """Mark each request's lane, if it can be told from the others; else mark the nodes."""
    if badges and board.layout.spacing >= _ROOMY:
        _mark_lanes(board, pipes, badges)
        return
    walks = [flow.nodes for flow in board.subject.paths if flow.nodes]
    starts, ends = ({nodes[side] for nodes in walks} for side in (0, -1))
    board.mark(starts - ends, "start", "paths start")
    board.mark(ends - starts, "end", "paths end")
    board.mark(starts & ends, "start and end", "paths start and end")


def _mark_lanes(board: Board, pipes: Mapping[Edge, Pipe], badges: Badges) -> None:
    size = min(max(6, board.layout.radius / 100), board.layout.spacing / 9)
    for request, node, neighbour, starts in dict.fromkeys(_ends(board.subject)):
        [key] = board.subject.steps((node, neighbour) if starts else (neighbour, node))
        if (pipe := pipes.get(key)) is None:
            continue
        curve = board.curve(pipe.key)
        length = length_of(curve)
        leaving = abs(curve[0] - board.layout.points[node]) < length / 2
        offset = lanes_of(pipe).get(request, (0, 0))[0]
        spots: list[tuple[complex, complex]] = []
        for step in range(4):
            away = board.node_radius + 2 + size * (1.4 + 2.5 * step)
            if away + size < length / 2 or not spots:
                point, normal = along(curve, away / length if leaving else 1 - away / length)
                spots.append((point + normal * offset, normal * (1j if leaving else -1j)))
        spot, way = next((s for s in spots if board.is_free(s[0], size * 0.7)), spots[0])
        fill = badges[request].fill
        board.over.append(_dot(spot, size, fill) if starts else _end(board, spot, way, size, fill))
        board.reserve(spot, size)
        _explain(board)


def _ends(subject: Subject) -> Iterator[tuple[int, int, int, bool]]:
    """Yield a request, an end of one of its paths, the next node, and whether it starts there."""
    for flow in subject.paths:
        if len(flow.nodes) > 1:
            yield flow.request, flow.nodes[0], flow.nodes[1], True
            yield flow.request, flow.nodes[-1], flow.nodes[-2], False


def _explain(board: Board) -> None:
    sample = svg.lines([SAMPLE_LINE], Pen(SKY, 4)) + _dot(4 + 0j, 5, SKY)
    board.explain("a path starts, and ends", sample + _end(board, 26 + 0j, 1, 5, SKY), 33)


def _dot(centre: complex, size: float, fill: str) -> str:
    halo = svg.disc(centre, size * 1.2, PAPER)  # parts a dark mark from a dark lane
    return halo + svg.disc(centre, size * 0.8, fill, Pen(INK, size / 5))


def _end(board: Board, centre: complex, way: complex, size: float, fill: str) -> str:
    shape = _SQUARE if board.directed else _ARROWHEAD
    corners = [centre + size * way * corner for corner in (*shape, shape[0])]
    halo = svg.lines([corners], Pen(PAPER, size * 0.75))
    return halo + svg.lines([corners], Pen(INK, size / 5), fill=fill)
