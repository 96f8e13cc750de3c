"""From a certificate or a network to a page: the limits, the verdict and the choice of panels."""

import re
from collections.abc import Callable
from dataclasses import asdict, replace
from functools import cache, partial

import outercheck
from outerpaths._core.claims import Objective
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.summary import flags_of
from outerpaths._core.text import counted
from outerpaths._draw.bound import bound_panel
from outerpaths._draw.cuts import congestion_panel, violated_cut_panel
from outerpaths._draw.faults import mark_fault, mark_wrong_nodes
from outerpaths._draw.full_routing import full_routing_panel, lower_bound_panel
from outerpaths._draw.instance import instance_panel, obstruction_panel, order_panel
from outerpaths._draw.layout import Arrangement, lay_out
from outerpaths._draw.page import Banner, Panel, page
from outerpaths._draw.partition import partition_panel
from outerpaths._draw.proof import proof_panel
from outerpaths._draw.routing import FEW_EDGES, routing_panel
from outerpaths._draw.style import BLUE, MUTED, RED
from outerpaths._draw.subject import Subject, read_subject
from outerpaths._draw.trace import trace_panels
from outerpaths._draw.tree import tree_panel
from outerpaths._options.searching import RecursiveMethod

MAX_NODES = 1_000
MAX_EDGES = 5_000
MAX_CHARACTERS = 10_000_000

_PANELS: dict[str, Callable[..., Panel]] = {
    "full_routing": full_routing_panel,
    "routing": routing_panel,
    "violated_cut": violated_cut_panel,
    "lower_bound": lower_bound_panel,
    "proof": proof_panel,
    "bound": bound_panel,
    "tree": tree_panel,
    "partition": partition_panel,
    "congestion": congestion_panel,
    "obstruction": obstruction_panel,
}
_ABOUT_CUTS = {"violated_cut", "tree", "partition", "congestion"}
# The other sections keep their meaning under restrictions.
_ABOUT_PATHS = {"routing", "proof", "full_routing", "lower_bound"}


def picture(
    text: str,
    restrictions: Restrictions = UNRESTRICTED,
    minimize: Objective | None = None,
    trace: RecursiveMethod | None = None,
) -> str:
    """Return an SVG of any text. Past a limit, it is a note that says so."""
    try:
        return draw_certificate(text, "auto", restrictions, minimize, trace)[0]
    except InputError as error:
        return page(
            Banner("NOT DRAWN", MUTED, "outerpaths has no picture of this certificate", str(error)),
            [],
        )


def draw_network(
    network: Network, wanted: Arrangement = "auto", restrictions: Restrictions = UNRESTRICTED
) -> str:
    subject = Subject(network, restrictions=restrictions)
    _check_size(subject)
    panels = [instance_panel(subject, lay_out(subject, wanted))] if network.size else []
    return page(Banner("INSTANCE", MUTED, _size(subject)), panels)


def draw_certificate(
    text: str,
    wanted: Arrangement = "auto",
    restrictions: Restrictions = UNRESTRICTED,
    minimize: Objective | None = None,
    trace: RecursiveMethod | None = None,
) -> tuple[str, outercheck.Verdict]:
    """Return an SVG of a certificate, and the checker's verdict, which it shows.

    If no restrictions are given, those of the certificate's proof or lower bound apply.
    With `trace`, the steps of that method's recursion come first, if the certificate is accepted.
    """
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"too large to draw: the limit is {MAX_CHARACTERS:,} characters")
    subject = read_subject(text, restrictions)
    _check_size(subject)
    verdict = outercheck.check(text, minimize=minimize, **asdict(subject.restrictions))
    if not (subject.network.size or verdict.size):
        raise InputError(f"the certificate is malformed, with nothing to draw: {verdict.reason}")
    command = " ".join(["outercheck", *flags_of(subject.restrictions, minimize)])
    line = f"certificate checked by {command}; {_size(subject)}"
    reason = verdict.reason
    if verdict and minimize and minimize not in (subject.full.objective, subject.lower.objective):
        reason = f"It has no full routing and no lower bound for --minimize {minimize}."
    banner = Banner(verdict.verdict.upper(), BLUE if verdict else RED, line, reason)
    panels = _panels(subject, verdict, wanted) if subject.network.size else []
    if trace and verdict and panels:
        plain = replace(subject, restrictions=UNRESTRICTED)
        panels[:0] = trace_panels(plain, lay_out(plain, wanted, for_cuts=True), trace)
    return page(banner, panels), verdict


def _panels(subject: Subject, verdict: outercheck.Verdict, wanted: Arrangement) -> list[Panel]:
    """Return a panel for each section. The one at fault comes first, and has the marks."""
    blamed = re.split(r"[.:\[]", verdict.reason)[0]
    sections = [section for section in _PANELS if section in subject.stated]
    if blamed == "order" or not sections:
        sections.append("order")
    sections.sort(key=lambda section: section != blamed)
    draw = _PANELS | {"order": order_panel}
    # A bound's lengths are on edges, so they have no place among arcs.
    roomy = len(subject.capacity) <= FEW_EDGES and not subject.restrictions.directed
    overlay = roomy or not any(subject.lengths.values())
    if overlay and blamed != "bound" and {"routing", "bound"} <= set(sections):
        sections.remove("bound")
        draw["routing"] = partial(routing_panel, with_lengths=True)
    if subject.proof_bounds_routing and blamed != "proof" and not subject.proof.about_units:
        sections.remove("proof")  # the routing's caption has its bound
    says_nothing = subject.stated.get("lower_bound", {}).get("value") == 0 and sections[1:]
    if (subject.bounds_full_routing or says_nothing) and blamed != "lower_bound":
        sections.remove("lower_bound")
    layout, panels = cache(partial(lay_out, subject, wanted)), []
    for section in sections:
        for_cuts = section in _ABOUT_CUTS or (section == "order" and blamed == "order")
        shown = subject if section in _ABOUT_PATHS else replace(subject, restrictions=UNRESTRICTED)
        panels.append(draw[section](shown, layout(for_cuts=for_cuts), proved=verdict.accepted))
    mark_fault(panels[0].board, verdict)
    for panel in panels:
        mark_wrong_nodes(panel.board)
    return panels


def _check_size(subject: Subject) -> None:
    """Whatever a claim takes for a node or an edge is drawn, so it counts as one."""
    walks = [*(flow.nodes for flow in (*subject.paths, *subject.full.paths)), *subject.obstruction]
    edges = {*subject.capacity, *subject.tree, *subject.lengths, *subject.congested_tree}
    edges.update(key for walk in walks for key in subject.steps(walk))
    if subject.network.size > MAX_NODES or len(edges) > MAX_EDGES:
        raise InputError(
            f"too large to draw: {subject.network.size:,} nodes and {len(edges):,} edges, "
            f"where the limits are {MAX_NODES:,} and {MAX_EDGES:,}"
        )


def _size(subject: Subject) -> str:
    network = subject.network
    sizes = {
        "node": network.size - len(subject.strays),
        "arc" if subject.restrictions.directed else "edge": len(subject.capacity),
        "request": len(network.requests),
    }
    return ", ".join(counted(size, noun) for noun, size in sizes.items())
