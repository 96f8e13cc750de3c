"""A partition: the demand on each edge of a forest, and the requests in each set."""

from outerpaths._core.network import Edge
from outerpaths._draw.board import Board, Tag
from outerpaths._draw.layout import Layout
from outerpaths._draw.lists import ListRow, SideList, naming
from outerpaths._draw.page import Panel
from outerpaths._draw.requests import request_listing
from outerpaths._draw.style import BLUE, INK, PAPER, SKY, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief, out_of, share
from outerpaths._graph.forest import Forest


def partition_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    board = Board(subject, layout)
    demand = _demand(subject)
    rounds = {key: -(-demand.get(key, 0) // u) for key, u in board.capacity.items()}
    most = max([1, *rounds.values()])
    for key in sorted(rounds, key=lambda key: -rounds[key]):
        load, words = demand.get(key, 0), out_of(demand.get(key, 0), board.capacity[key])
        if rounds[key] == most:
            pen, tag = Pen(INK, board.bold + 2), Tag(words, INK, PAPER, INK)
            board.explain_line("edge that decides k", Pen(INK, 7))
        else:
            pen, tag = Pen(SKY, 1.4 + (board.bold - 1) * share(rounds[key], most)), Tag(words)
            board.explain_line("other edge: thicker is more loaded", Pen(SKY, 3))
        board.stroke(key, pen, f", demand {brief(load)}")
        board.tag(key, tag)
        board.explain_tag("request units/capacity", Tag("5/2"))
    sets = SideList("Sets", len(subject.sets), (_row(subject, i) for i in range(len(subject.sets))))
    requests = request_listing(board, range(len(subject.network.requests)), "Requests")
    used = ample(sum(times for times, _ in subject.sets))
    k = ample(subject.stated["partition"]["k"])
    heading = f"{'Partition' if proved else 'Claimed partition'}: k = {k}, routable sets: {used}"
    caption = (
        "If no edge is asked for more than k times its capacity, "
        "the requests split into at most 4k sets that each fit."
    )
    return Panel(heading, caption, board, [sets, requests])


def _demand(subject: Subject) -> dict[Edge, int]:
    forest, requests = Forest(subject.network.size, subject.capacity), subject.network.requests
    load = forest.loads(
        [(r.source, r.target, r.count) for r in requests if forest.joined(r.source, r.target)]
    )
    return {key: load[node] for node, key in forest.edges()}


def _row(subject: Subject, index: int) -> ListRow:
    times, units = subject.sets[index]
    members = [brief(i) + (f" (×{brief(n)})" if n != 1 else "") for i, n in units.items()]
    return ListRow(
        f"size {brief(sum(units.values()))}",
        "used once" if times == 1 else f"used {brief(times)} times",
        [naming("requests", members or ["none"])],
        Tag(f"set {index}", BLUE, PAPER, BLUE),
    )
