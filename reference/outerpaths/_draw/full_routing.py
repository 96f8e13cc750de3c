"""A routing of every request, with its length, its congestion or its rounds, and their bound."""

from dataclasses import replace

from outerpaths._core.claims import Flow, Objective, gap
from outerpaths._core.numbers import quotient, show_percent
from outerpaths._core.objectives import loads_of
from outerpaths._core.summary import cost_of
from outerpaths._core.text import counted, listed
from outerpaths._draw.board import Board, Tag
from outerpaths._draw.cards import MOST_CARDS, Card, between, via
from outerpaths._draw.cuts import cut_off_panel
from outerpaths._draw.faults import outline
from outerpaths._draw.instance import instance_panel
from outerpaths._draw.layout import Layout
from outerpaths._draw.page import Panel
from outerpaths._draw.routing import loaded_board, path_lines, request_listing
from outerpaths._draw.style import BLUE, PAPER
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import brief, on_paths


def full_routing_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    subject, objective = replace(subject, paths=subject.full.paths), subject.full.objective
    if objective == "rounds":
        panel = _in_rounds(subject, layout)
    else:
        panel = request_listing(*loaded_board(subject, layout, {}))
    if objective == "congestion":
        panel = replace(panel, caption=_outline_most_loaded(panel.board))
    cost = _cost(subject, "full_routing", objective)
    words = f"request routed{on_paths(subject.restrictions)}, with {cost}"
    heading = f"Every {words}" if proved else f"Claimed routing: every {words}"
    return replace(panel, heading=heading, caption=f"{_worth(subject, proved)} {panel.caption}")


def lower_bound_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    """Draw a bound that no routing's caption gives. It is about its own restrictions."""
    subject = replace(subject, restrictions=subject.lower.restrictions)
    if subject.cut_off:
        return cut_off_panel(subject, layout, *subject.cut_off, proved=proved)
    heading = f"{'Bound' if proved else 'Claimed bound'}: every {_lower_bound(subject)}"
    return replace(instance_panel(subject, layout), heading=heading, caption="")


def _in_rounds(subject: Subject, layout: Layout) -> Panel:
    """The rounds take the place of the requests: each has a colour, a lane and a card."""
    placed = list(zip(subject.full.rounds, subject.paths, strict=True))
    rounds: dict[int, list[Flow]] = {label: [] for label in sorted(subject.full.rounds)}
    for label, flow in placed:
        rounds[label].append(flow)
    lanes = replace(subject, paths=[flow._replace(request=label) for label, flow in placed])
    board, badges = loaded_board(lanes, layout, {}, rounds=len(rounds))
    cards = [
        _card(board, badges.get(label, Tag(brief(label), BLUE, PAPER, BLUE)), rounds[label])
        for label in list(rounds)[:MOST_CARDS]
    ]
    caption = "An edge's load and capacity are added up over the rounds."
    return Panel("", caption, board, "Rounds, with their paths", cards, len(rounds) - len(cards))


def _card(board: Board, badge: Tag, flows: list[Flow]) -> Card:
    def describe(flow: Flow) -> str:
        ends = between(board, flow.nodes[0], flow.nodes[-1]) if flow.nodes else "no nodes"
        times = "" if flow.amount == 1 else f" ×{brief(flow.amount)}"
        return f"{ends}{times}, {via(board, flow.nodes)}"

    edges = [key for flow in flows for key in board.subject.steps(flow.nodes)]
    return Card(badge, counted(len(flows), "path"), "", path_lines(flows, describe), edges)


def _outline_most_loaded(board: Board) -> str:
    """Mark the edges that decide the congestion, and return a caption that names them."""
    loads = loads_of(board.subject.paths, board.subject.restrictions)
    ratio = {key: quotient(loads[key], u) for key, u in board.capacity.items() if key in loads}
    if not (most := max(ratio.values(), default=0)):
        return ""
    worst = [key for key in ratio if ratio[key] == most]
    outline(board, worst, "most loaded for its capacity", is_fault=False)
    return f"Most loaded: {listed([between(board, *key) for key in worst], 4)}."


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
