"""A routing: the loads on the network, and a card for each request with its paths."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from outerpaths._core.claims import Flow, gap
from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number, show_percent
from outerpaths._core.objectives import loads_of
from outerpaths._draw.board import Board, Tag, widths
from outerpaths._draw.bound import LENGTH_MEANING, length_tag
from outerpaths._draw.cards import MOST_CARDS, MOST_CARDS_WITHOUT_PATHS, Card, between, via
from outerpaths._draw.ends import mark_ends
from outerpaths._draw.layout import Circle, Layout
from outerpaths._draw.page import Panel
from outerpaths._draw.pipes import (
    Badges,
    Pipe,
    draw_pipe,
    explain_pipe,
    load_tag,
    number_lanes,
    size_tag,
)
from outerpaths._draw.style import BACKGROUND_EDGE, BLUE, LANES, MUTED, PAPER, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief, on_paths, share

FEW_EDGES = 24  # among no more, there is room for a number or two beside each
_MOST_PATHS_ON_A_CARD = 4
_MOST_EDGES_ALL_TAGGED = 60
_LISTING = "Requests, with units routed and the weight of a unit"
_SIZES = "Requests, with their sizes and the weight of a unit"


def routing_panel(
    subject: Subject, layout: Layout, *, proved: bool, with_lengths: bool = False
) -> Panel:
    panel = request_listing(*loaded_board(subject, layout, subject.lengths if with_lengths else {}))
    caption = f"{_worth(subject, proved)} {panel.caption}"
    return replace(panel, heading=_heading(subject, proved), caption=caption)


def loaded_board(
    subject: Subject, layout: Layout, lengths: Mapping[Edge, Number | None], *, rounds: int = 0
) -> tuple[Board, Badges]:
    """Draw the paths. With `rounds`, an edge holds that many times its capacity."""
    pipes = _pipes(subject, layout, rounds or 1)
    board = Board(subject, layout, max((pipe.width for pipe in pipes), default=0))
    badges = _badges(by_request(subject))
    uncrossed = isinstance(layout, Circle) and subject.embedding is not None
    crowded = not uncrossed and len(pipes) > FEW_EDGES
    # Where pipes cross, the empty ones would hide the paths.
    idle = {pipe.key: None for pipe in pipes if crowded and not pipe.shares}
    board.stroke_all(idle, BACKGROUND_EDGE, "edge that no path uses")
    drawn = [pipe for pipe in pipes if pipe.key not in idle]
    for pipe in reversed(drawn):
        draw_pipe(board, pipe, badges)
    _explain(board, pipes, badges, "round" if rounds else "request")
    mark_ends(board, {pipe.key: pipe for pipe in pipes}, badges)
    beside = bool(badges) and not crowded
    _tag_loads(board, drawn, lengths, beside=beside)
    if badges:
        for pipe in pipes:
            number_lanes(board, pipe, badges)
    board.stroke_non_edges(key for flow in subject.paths for key in subject.steps(flow.nodes))
    return board, badges


def request_listing(board: Board, badges: Badges) -> Panel:
    """Return a panel that lists the requests, and that has no heading yet."""
    subject, flows = board.subject, by_request(board.subject)
    unrouted = [i for i in range(len(subject.network.requests)) if i not in flows]
    listed = [*flows, *unrouted[:MOST_CARDS_WITHOUT_PATHS]][:MOST_CARDS]
    cards = [_card(board, i, flows.get(i, []), badges) for i in listed]
    loads = loads_of(subject.paths, subject.restrictions)
    full = sum(loads.get(key) == capacity for key, capacity in board.capacity.items())
    noun = "arcs" if board.directed else "edges"
    caption = f"Full {noun}: {full} of {len(board.capacity)}."
    listing = _SIZES if subject.restrictions.unsplittable else _LISTING
    return Panel("", caption, board, listing, cards, len(flows) + len(unrouted) - len(cards))


def by_request(subject: Subject) -> dict[int, list[Flow]]:
    flows: dict[int, list[Flow]] = {}
    for flow in sorted(subject.paths, key=lambda flow: flow.request):
        flows.setdefault(flow.request, []).append(flow)
    return flows


def _pipes(subject: Subject, layout: Layout, times: int) -> list[Pipe]:
    """Return a pipe for each edge: the overloaded first, then the fullest."""
    capacity = {key: times * u for key, u in subject.capacity.items()}
    shares: defaultdict[Edge, dict[int, Number]] = defaultdict(dict)
    for request, nodes, amount in sorted(subject.paths, key=lambda flow: flow.request):
        for key in subject.steps(nodes):
            shares[key][request] = shares[key].get(request, 0) + amount
    units = max(1, min(4, max(capacity.values(), default=1)))
    most = 30 if isinstance(layout, Circle) else 14  # elsewhere pipes cross
    widest = min(most, max(7, layout.spacing / 4.2), 8 * float(units))
    if subject.restrictions.directed:
        widest *= 0.7  # two pipes may lie side by side
    width = widths(capacity, min(3.5, widest / 3), widest)
    pipes = [Pipe(key, u, width[key], shares[key]) for key, u in capacity.items()]
    return sorted(pipes, key=lambda p: (p.load <= p.capacity, -share(p.load, p.capacity)))


def _badges(flows: Mapping[int, Sequence[Flow]]) -> Badges:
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


def _tag_loads(
    board: Board, pipes: Sequence[Pipe], lengths: Mapping[Edge, Number | None], *, beside: bool
) -> None:
    """Among many edges, spare the tags that say no more than the pipes do."""
    roomy, many = board.layout.spacing > 85, len(board.capacity) > _MOST_EDGES_ALL_TAGGED
    all_unit = set(board.capacity.values()) == {1}
    if many and all_unit:
        board.explain("Every capacity is 1.")
    for pipe in pipes:
        if many and pipe.load in ((0, 1) if all_unit else (0,)):
            continue
        tags = [load_tag(pipe.load, pipe.capacity, roomy=roomy and not many)]
        board.explain_tag("load/capacity", Tag("1/2"))
        if (length := lengths.get(pipe.key, 0)) != 0:
            tags.append(length_tag(length))
            board.explain_tag(LENGTH_MEANING, length_tag(2))
        board.tag(pipe.key, *tags, beside=pipe.width / 2 + 7 if beside and roomy else 0)


def _explain(board: Board, pipes: Sequence[Pipe], badges: Badges, lane: str) -> None:
    if badges:
        badge = next(iter(badges.values()))
        board.explain_badge(f"path of {lane} {badge.words}", Pen(badge.fill, 6), badge)
        if board.subject.restrictions.unsplittable:
            board.explain_tag("size of a path", size_tag(3))
    if any(pipe.load > pipe.capacity for pipe in pipes):
        explain_pipe(board, "overloaded edge", 3, 2, badges)
    explain_pipe(board, "full edge", 2, 2, badges)
    explain_pipe(board, "edge with room left", 1, 2, badges)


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


def path_lines(flows: Sequence[Flow], describe: Callable[[Flow], str]) -> list[str]:
    """Return a line for each path, or for as many as fit on a card."""
    lines = [describe(flow) for flow in flows[:_MOST_PATHS_ON_A_CARD]]
    if len(flows) > len(lines):
        lines[-1] = f"and {len(flows) - len(lines) + 1} more paths"
    return lines


def _card(board: Board, position: int, flows: Sequence[Flow], badges: Badges) -> Card:
    plain = Tag(brief(position), BLUE, PAPER, BLUE) if flows else Tag(brief(position), colour=MUTED)
    badge = badges.get(position, plain)
    details = path_lines(
        flows,
        lambda flow: (f"{brief(flow.amount)} " if len(flows) > 1 else "") + via(board, flow.nodes),
    )
    edges = [key for flow in flows for key in board.subject.steps(flow.nodes)]
    request = board.subject.request(position)
    if request is None:
        return Card(badge, "no such request", "", details, edges)
    ends = request.source, request.target
    served = sum(flow.amount for flow in flows)
    routed = f"{brief(served)} of {brief(request.count)}"
    if board.subject.restrictions.unsplittable and served in (0, request.count):
        routed = f"size {brief(request.count)}"
    remark = f"{routed}, weight {brief(request.weight)}"
    return Card(badge, between(board, *ends), remark, details or ["not routed"], edges, ends)
