"""Marking what the checker found wrong, and the nodes that a claim has made up or missed."""

from collections import Counter
from math import ceil

from outercheck import Verdict
from outerpaths._core.numbers import Number
from outerpaths._draw.board import Board
from outerpaths._draw.marks import outline, shade
from outerpaths._draw.style import FAULT
from outerpaths._draw.subject import Subject


def mark_fault(board: Board, verdict: Verdict) -> None:
    subject = board.subject
    index = {name: node for node, name in enumerate(subject.network.ids)}
    if side := {index[name] for name in verdict.fault_cut if name in index}:
        shade(board, side, "one side of the cut at fault", FAULT)
        if 20 * len(side) < subject.network.size:  # too small to catch the eye
            outline(board, [(node, node) for node in sorted(side)], "", FAULT)
    pairs = [
        subject.restrictions.key(index[a], index[b])
        for a, b in verdict.fault_edges
        if {a, b} <= index.keys()
    ]
    if verdict.fault_path is not None and verdict.fault_path < len(subject.paths):
        nodes = subject.paths[verdict.fault_path].nodes
        outline(board, subject.steps(nodes), "the path at fault", FAULT)
        board.mark([*nodes[:1], *nodes[-1:]], "square", "its ends")
    elif pairs:
        outline(board, pairs, "at fault", FAULT)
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
        outline(board, [(node, node) for node in wrong], "", FAULT)
    board.mark(subject.strays, "cross", "not a node of the graph")
