"""A routing: the loads on the network, the requests that it refuses, and what blocks them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from outerpaths._core.claims import Flow, gap
from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number, show_percent
from outerpaths._draw.board import Board, Tag, widths
from outerpaths._draw.layout import Circle, Layout
from outerpaths._draw.limits import blocking_edges, most_loaded_edges
from outerpaths._draw.page import Panel
from outerpaths._draw.pipes import Badges, Pipe, draw_pipe, explain_pipe, load_tag, number_lanes
from outerpaths._draw.requests import plan_listings
from outerpaths._draw.style import BACKGROUND_EDGE, LANES, PAPER, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief, measure, on_paths, share

Lanes = Mapping[int, Sequence[Flow]]  # the paths of each request, or of each round

_FEW_EDGES = 24  # among no more, there is room for a number or two beside each
_MOST_EDGES_TAGGED = 150


def routing_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    board, badges = loaded_board(subject, layout, subject.flows)
    refused, served = plan_listings(board, badges, proved=proved)
    blocks = proved and refused.size
    edges = blocking_edges(board) if blocks else most_loaded_edges(board, decisive=False)
    full = sum(subject.usage.load[key] == u for key, u in board.capacity.items())
    fullness = f"Full {'arcs' if board.directed else 'edges'}: {full} of {len(board.capacity)}."
    caption = f"{_worth(subject, proved)} {fullness}"
    return Panel(_heading(subject, proved), caption, board, [refused, edges, served])


def loaded_board(
    subject: Subject, layout: Layout, lanes: Lanes, lane: str = "request", times: Number = 1
) -> tuple[Board, Badges]:
    """Draw the paths. A pipe is full at so many `times` its edge's capacity.

    `lane` is the word for what a colour stands for. Without one, only loads are shown.
    """
    pipes = _pipes(subject, layout, lanes, times)
    board = Board(subject, layout, max((pipe.width for pipe in pipes), default=0))
    badges = _badges(lanes) if lane else {}
    uncrossed = isinstance(layout, Circle) and subject.embedding is not None
    crowded = not uncrossed and len(pipes) > _FEW_EDGES
    # Where pipes cross, the empty ones would hide the paths.
    idle = {pipe.key: None for pipe in pipes if crowded and not pipe.shares}
    board.stroke_all(idle, BACKGROUND_EDGE, "edge that no path uses")
    drawn = [pipe for pipe in pipes if pipe.key not in idle]
    for pipe in reversed(drawn):
        draw_pipe(board, pipe, badges)
    _explain(board, pipes, badges, lane, times)
    _tag_loads(board, drawn, beside=bool(badges) and not crowded and layout.spacing > 85)
    if badges:
        for pipe in pipes:
            number_lanes(board, pipe, badges)
    board.stroke_non_edges(key for flow in subject.paths for key in subject.steps(flow.nodes))
    return board, badges


def _pipes(subject: Subject, layout: Layout, lanes: Lanes, times: Number) -> list[Pipe]:
    """Return a pipe for each edge: the overloaded first, then the fullest."""
    room = {key: times * u for key, u in subject.capacity.items()}
    shares: defaultdict[Edge, dict[int, Number]] = defaultdict(dict)
    for lane, flows in lanes.items():
        for flow in flows:
            for key in subject.steps(flow.nodes):
                shares[key][lane] = shares[key].get(lane, 0) + flow.amount
    units = max(1, min(4, max(room.values(), default=1)))
    most = 30 if isinstance(layout, Circle) else 12  # elsewhere pipes cross
    widest = min(most, max(7, layout.spacing / 4.2), 8 * float(units))
    if subject.restrictions.directed:
        widest *= 0.55  # two pipes may lie side by side
    width = widths(room, min(3.5, widest / 3), widest)
    pipes = [Pipe(key, u, width[key], shares[key]) for key, u in room.items()]
    return sorted(pipes, key=lambda p: (p.load <= p.room, -share(p.load, p.room)))


def _badges(flows: Lanes) -> Badges:
    """Colour the requests so that no two of a colour meet; or none, if the colours run out."""
    uses = dict.fromkeys(LANES, 0)
    seen_at: defaultdict[int, set[tuple[str, str]]] = defaultdict(set)
    badges = {}
    for request, paths in flows.items():
        nodes = {node for flow in paths for node in flow.nodes}
        free = [lane for lane in LANES if not any(lane in seen_at[node] for node in nodes)]
        if not free:
            return {}
        lane = min(free, key=uses.__getitem__)
        uses[lane] += 1
        for node in nodes:
            seen_at[node].add(lane)
        badges[request] = Tag(brief(request), *lane, border=PAPER)
    return badges


def _tag_loads(board: Board, pipes: Sequence[Pipe], *, beside: bool) -> None:
    """Among many edges, numbers would bury the pipes. Where all hold 1, they also say less."""
    all_unit = {pipe.room for pipe in pipes} == {1}
    most = _MOST_EDGES_TAGGED / 2 if board.directed else _MOST_EDGES_TAGGED
    if len(board.capacity) > (_FEW_EDGES if all_unit else most):
        pipes = [pipe for pipe in pipes if pipe.load > pipe.room]
        board.explain("Each pipe holds 1." if all_unit else "Loads are too many to write here.")
    for pipe in pipes:
        tag = load_tag(pipe, board.capacity[pipe.key])
        board.tag(pipe.key, tag, beside=pipe.width / 2 + 7 if beside else 0)
        board.explain_tag("load/capacity", Tag("1/2"))


def _explain(board: Board, pipes: Sequence[Pipe], badges: Badges, lane: str, times: Number) -> None:
    if badges:
        badge = next(iter(badges.values()))
        board.explain_badge(f"path of {lane} {badge.words}", Pen(badge.fill, 6), badge)
    if any(pipe.load > pipe.room for pipe in pipes):
        explain_pipe(board, "overloaded edge", 3, 2, badges)
    full = "full edge" if times == 1 else f"edge with {measure(times)} times its capacity"
    explain_pipe(board, full, 2, 2, badges)
    explain_pipe(board, "edge with room left" if times == 1 else "edge with less", 1, 2, badges)


def _heading(subject: Subject, proved: bool) -> str:
    routed = sum(flow.amount for flow in subject.paths)
    asked = sum(request.count for request in subject.network.requests)
    value = ample(subject.stated["routing"]["value"])
    how = on_paths(subject.restrictions)
    words = f"{ample(routed)} of {ample(asked)} request units routed{how}, value {value}"
    return words if proved else f"Claimed routing: {words}"


def _worth(subject: Subject, proved: bool) -> str:
    value = subject.stated["routing"]["value"]
    sections = ["bound", "proof"] if subject.proof_bounds_routing else ["bound"]
    stated = {section: subject.stated.get(section, {}).get("value") for section in sections}
    bounds = [(bound, section) for section, bound in stated.items() if bound is not None]
    if value is None or not bounds:
        return ""
    bound, section = min(bounds)
    if not proved:
        return f"The claimed bound is {ample(bound)}."
    rivals = subject.proof.rivals if section == "proof" else "routing"
    if value == bound:
        return (
            f"This is optimal: the {section} shows that no {rivals} earns more than {ample(bound)}."
        )
    return (
        f"No {rivals} earns more than {ample(bound)}: a gap of {show_percent(gap(value, bound))}."
    )
