"""A routing of every request, with its length, its congestion or its rounds, and their bound."""

from dataclasses import replace

from outerpaths._core.claims import Flow, Objective, gap
from outerpaths._core.numbers import show_percent
from outerpaths._core.summary import cost_of
from outerpaths._core.text import counted
from outerpaths._draw.board import Board, Tag
from outerpaths._draw.cuts import cut_off_panel
from outerpaths._draw.instance import instance_panel
from outerpaths._draw.layout import Layout
from outerpaths._draw.limits import most_loaded_edges
from outerpaths._draw.lists import ListRow, SideList, between, via
from outerpaths._draw.page import Panel
from outerpaths._draw.pipes import Badges
from outerpaths._draw.requests import plan_listings
from outerpaths._draw.routing import loaded_board
from outerpaths._draw.style import BLUE, PAPER
from outerpaths._draw.subject import Subject, grouped
from outerpaths._draw.words import brief, on_paths


def full_routing_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    subject, objective = replace(subject, paths=subject.full.paths), subject.full.objective
    if objective == "rounds":  # each round has a colour and a lane, in place of each request
        placed = zip(subject.full.rounds, subject.paths, strict=True)
        rounds = grouped(flow._replace(request=label) for label, flow in placed)
        board, badges = loaded_board(subject, layout, rounds, "round", max(1, len(rounds)))
        rows = (_round(board, label, flows, badges) for label, flows in rounds.items())
        listings = [SideList("Rounds, with their paths", len(rounds), rows, share=2)]
    else:
        congestion = objective == "congestion" and subject.stated["full_routing"]["value"]
        board, badges = loaded_board(subject, layout, subject.flows, times=max(1, congestion or 1))
        listings = list(plan_listings(board, badges, proved=False))
    listings.insert(0, most_loaded_edges(board, decisive=objective != "length"))
    cost = _cost(subject, "full_routing", objective)
    words = f"request routed{on_paths(subject.restrictions)}, with {cost}"
    heading = f"Every {words}" if proved else f"Claimed routing: every {words}"
    return Panel(heading, _worth(subject, proved), board, listings)


def lower_bound_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    """A bound is about its own restrictions."""
    subject = replace(subject, restrictions=subject.lower.restrictions)
    if subject.cut_off:
        return cut_off_panel(subject, layout, *subject.cut_off, proved=proved)
    heading = f"{'Bound' if proved else 'Claimed bound'}: every {_lower_bound(subject)}"
    return instance_panel(subject, layout)._replace(heading=heading, caption="")


def _round(board: Board, label: int, flows: list[Flow], badges: Badges) -> ListRow:
    def describe(flow: Flow) -> str:
        ends = between(board, flow.nodes[0], flow.nodes[-1]) if flow.nodes else "no nodes"
        times = "" if flow.amount == 1 else f" ×{brief(flow.amount)}"
        return via(board, flow.nodes, f"{ends}{times}, ")

    badge = badges.get(label, Tag(brief(label), BLUE, PAPER, BLUE))
    return ListRow(counted(len(flows), "path"), "", [describe(flow) for flow in flows], badge)


def _cost(subject: Subject, section: str, objective: Objective | None) -> str:
    value = subject.stated[section]["value"]
    return "value ?" if objective is None or value is None else cost_of(objective, value)


def _lower_bound(subject: Subject) -> str:
    cost = _cost(subject, "lower_bound", subject.lower.objective)
    return f"{subject.lower.rivals} of all the requests has {cost} or more"


def _worth(subject: Subject, proved: bool) -> str:
    if not subject.bounds_full_routing:
        return ""
    value, bound = (subject.stated[section]["value"] for section in ("full_routing", "lower_bound"))
    if not proved or value is None or bound is None:
        return f"It is claimed that every {_lower_bound(subject)}."
    if value == bound:
        return f"This is optimal: every {_lower_bound(subject)}."
    return f"Every {_lower_bound(subject)}: a gap of {show_percent(gap(value, bound))}."
