"""The edges that limit a routing: outlined on the drawing, and listed."""

from collections.abc import Callable, Mapping

from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number, quotient
from outerpaths._draw.board import Board
from outerpaths._draw.lists import ListRow, SideList, between
from outerpaths._draw.marks import outline
from outerpaths._draw.style import LIMIT
from outerpaths._draw.words import brief, out_of

_MOST_REFUSED = 2000  # each takes a search of the graph


def blocking_edges(board: Board) -> SideList:
    """A node that blocks is taken for a loop. A request counts at each place that cuts it off."""
    usage = board.subject.usage
    refused = usage.refused()
    lost = usage.bottlenecks(refused[:_MOST_REFUSED])
    _outline(board, lost, quotient(max(lost.values(), default=0), 2), "among the worst bottlenecks")
    title = "Bottlenecks, by the lost value that they block"
    if len(refused) > _MOST_REFUSED:
        title = f"Bottlenecks of the first {_MOST_REFUSED} refused requests"
    return _ranked(board, title, lost, lambda value: f"blocks {brief(value)}")


def most_loaded_edges(board: Board, *, decisive: bool) -> SideList:
    """If they are `decisive` for the routing's value, outline the first."""
    load = board.subject.usage.load
    ratio = {key: quotient(load[key], u) for key, u in board.capacity.items() if load[key] > 0}
    if decisive:
        _outline(board, ratio, max(ratio.values(), default=0), "most loaded for its capacity")
    # Rounded down, so that only a full edge has 100%.
    return _ranked(board, "Most loaded edges", ratio, lambda part: f"{brief(100 * part // 1)}%")


def _ranked(
    board: Board, title: str, score: Mapping[Edge, Number], write: Callable[[Number], str]
) -> SideList:
    load, capacity = board.subject.usage.load, board.subject.usage.capacity

    def row(key: Edge) -> ListRow:
        fullness = out_of(load[key], capacity[key]) if key in load else "node"
        return ListRow(between(board, *key), f"{fullness}, {write(score[key])}")

    return SideList(title, len(score), map(row, sorted(score, key=lambda key: -score[key])))


def _outline(board: Board, score: Mapping[Edge, Number], least: Number, meaning: str) -> None:
    if least > 0 and board.subject.highlight is None:  # else bands show what blocks that request
        outline(board, [key for key in score if score[key] >= least], meaning, LIMIT)
