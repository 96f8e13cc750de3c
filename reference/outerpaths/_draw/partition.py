"""A partition: the demand on each edge of a forest, and the requests in each set."""

from dataclasses import replace

from outerpaths._core.claims import Flow
from outerpaths._draw.board import Tag
from outerpaths._draw.layout import Layout
from outerpaths._draw.limits import most_loaded_edges
from outerpaths._draw.lists import ListRow, SideList, naming
from outerpaths._draw.page import Panel
from outerpaths._draw.requests import request_listing
from outerpaths._draw.routing import loaded_board
from outerpaths._draw.style import BLUE, PAPER
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief
from outerpaths._graph.forest import Forest


def partition_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    k, subject = subject.stated["partition"]["k"], replace(subject, paths=_demand(subject))
    board, _ = loaded_board(subject, layout, subject.flows, "", max(1, k or 1))
    sets = SideList("Sets", len(subject.sets), (_row(subject, i) for i in range(len(subject.sets))))
    requests = request_listing(board, range(len(subject.network.requests)), "Requests")
    used = ample(sum(times for times, _ in subject.sets))
    name = "Partition" if proved else "Claimed partition"
    caption = (
        "If no edge is asked for more than k times its capacity, "
        "the requests split into at most 4k sets that each fit."
    )
    listings = [sets, most_loaded_edges(board, decisive=True), requests]
    return Panel(f"{name}: k = {ample(k)}, routable sets: {used}", caption, board, listings)


def _demand(subject: Subject) -> list[Flow]:
    """Return the demand on each edge, as a path of that edge alone."""
    forest, requests = Forest(subject.network.size, subject.capacity), subject.network.requests
    load = forest.loads(
        [(r.source, r.target, r.count) for r in requests if forest.joined(r.source, r.target)]
    )
    return [Flow(0, key, load[node]) for node, key in forest.edges() if load[node]]


def _row(subject: Subject, index: int) -> ListRow:
    times, units = subject.sets[index]
    members = [brief(i) + (f" (×{brief(n)})" if n != 1 else "") for i, n in units.items()]
    return ListRow(
        f"size {brief(sum(units.values()))}",
        "used once" if times == 1 else f"used {brief(times)} times",
        [naming("requests", members or ["none"])],
        Tag(f"set {index}", BLUE, PAPER, BLUE),
    )
