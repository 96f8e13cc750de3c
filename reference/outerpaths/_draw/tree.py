"""A subtree, with the dual tree whose leaf-to-leaf paths are the cuts that it must keep."""

from collections.abc import Mapping
from contextlib import suppress

from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number
from outerpaths._draw import svg
from outerpaths._draw.board import Board, Tag, tag_capacities
from outerpaths._draw.dual import DualDrawing
from outerpaths._draw.layout import Circle, Layout
from outerpaths._draw.page import Panel
from outerpaths._draw.style import BACKGROUND_EDGE, BLUE, GOLD, MUTED, PAPER, ROSE, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief
from outerpaths._graph.central import CentralCuts
from outerpaths._graph.dual import CrossingError
from outerpaths._graph.embedding import Outerplane
from outerpaths._graph.ratios import extreme_ratios


def tree_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    board, caption = Board(subject, layout), ""
    if isinstance(layout, Circle) and board.capacity:
        try:
            dual = DualDrawing(board, layout)
        except CrossingError:
            caption = "Edges cross in this order, so there is no dual tree."
        else:
            dual.draw()
            caption = (
                "The dual tree has a node in each face and a leaf beyond each outer edge. "
                "A path from leaf to leaf crosses the edges of one cut."
            )
            if proved and subject.embedding:
                with suppress(InputError):  # the checker takes longer fractions than we do
                    _mark_roots_and_extremes(board, dual, subject.embedding)
    draw_subtree(board, subject.tree)
    stated = subject.stated["tree"]
    ratios = f"every cut keeps from {ample(stated['lower'])} to {ample(stated['upper'])}"
    heading = f"{'Subtree' if proved else 'Claimed subtree'}: {ratios} of its capacity"
    return Panel(heading, caption, board)


def draw_subtree(board: Board, tree: Mapping[Edge, Number | None]) -> None:
    for key, value in tree.items():
        if key in board.capacity:
            board.stroke(key, Pen(BLUE, board.bold), f", in the subtree {brief(value)}")
            board.tag(key, _kept_tag(brief(value)), Tag(brief(board.capacity[key]), colour=MUTED))
            board.explain_badge("subtree, with its own capacity", Pen(BLUE, 5), _kept_tag("2"))
            board.explain_tag("capacity", Tag("3", colour=MUTED))
    others = [key for key in board.capacity if key not in tree]
    board.stroke_all(others, BACKGROUND_EDGE, "other edge")
    tag_capacities(board, others)
    board.stroke_non_edges(tree)


def _kept_tag(words: str) -> Tag:
    return Tag(words, BLUE, PAPER, BLUE)


def _mark_roots_and_extremes(board: Board, dual: DualDrawing, embedding: Outerplane) -> None:
    """The extremes are found afresh, since a certificate's bounds need not be tight."""
    subject, network = board.subject, board.subject.network
    for block in embedding.blocks:
        which = "chosen" if set(block.face(0)) == set(subject.root) else "default"
        dual.ring(block.face(0), f"{which} root of the paper's recursion")
    tree = {key: value or 0 for key, value in subject.tree.items()}
    cuts = CentralCuts(embedding, network.capacity, tree, range(network.size))
    least, greatest = extreme_ratios(embedding, network.capacity, tree)
    for name, cut, pen in (
        ("lowest", cuts.attaining(least.ratio, 1), Pen(ROSE, 2.4 * board.bold)),
        ("highest", cuts.attaining(greatest.ratio, -1), Pen(GOLD, 1.4 * board.bold, "9 4")),
    ):
        assert cut, "there is an edge"
        meaning = f"{name} cut, which keeps {brief(cut.tree_capacity)} of {brief(cut.capacity)}"
        board.under.append(svg.lines(map(dual.curve, cut.edges), pen, meaning))
        board.explain_line(meaning, pen)
