"""From a certificate or a network to a page: the limits, the verdict and the choice of panels."""

import re
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import cache, partial

import outercheck
from outerpaths._core.claims import Objective
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.seal import seal
from outerpaths._core.summary import flags_of
from outerpaths._core.text import counted
from outerpaths._draw.bound import bound_panel, proof_panel
from outerpaths._draw.cuts import congestion_panel, violated_cut_panel
from outerpaths._draw.faults import mark_fault, mark_wrong_nodes
from outerpaths._draw.full_routing import full_routing_panel, lower_bound_panel
from outerpaths._draw.instance import obstruction_panel, order_panel
from outerpaths._draw.layout import lay_out
from outerpaths._draw.page import Banner, Panel, page
from outerpaths._draw.partition import partition_panel
from outerpaths._draw.requests import highlight
from outerpaths._draw.routing import routing_panel
from outerpaths._draw.style import BLUE, MUTED, RED
from outerpaths._draw.subject import Subject, read_subject
from outerpaths._draw.trace import trace_panels
from outerpaths._draw.tree import tree_panel
from outerpaths._options.drawing import DrawOptions
from outerpaths._options.searching import RecursiveMethod
from outerpaths._tasks.tree import tree

MAX_NODES = 1_000
MAX_EDGES = 5_000
MAX_CHARACTERS = 10_000_000

# By default only the first that a certificate has is drawn.
_PANELS: dict[str, Callable[..., Panel]] = {
    "full_routing": full_routing_panel,
    "violated_cut": violated_cut_panel,
    "routing": routing_panel,
    "lower_bound": lower_bound_panel,
    "proof": proof_panel,
    "bound": bound_panel,
    "tree": tree_panel,
    "partition": partition_panel,
    "congestion": congestion_panel,
    "obstruction": obstruction_panel,
    "order": order_panel,
}
_NAMES = {section: section for section in _PANELS} | {
    "full_routing": "routing",
    "order": "instance",
}
_ABOUT_CUTS = {"violated_cut", "tree", "partition", "congestion"}
# The other sections keep their meaning under restrictions.
_ABOUT_PATHS = {"routing", "proof", "full_routing", "lower_bound", "order"}


def picture(
    text: str,
    restrictions: Restrictions = UNRESTRICTED,
    minimize: Objective | None = None,
    trace: RecursiveMethod | None = None,
) -> str:
    """Return an SVG of any text. Past a limit, it is a note that says so."""
    try:
        return draw(text, DrawOptions(**asdict(restrictions), minimize=minimize, trace=trace))[0]
    except InputError as error:
        line = "outerpaths has no picture of this certificate"
        return page(Banner("NOT DRAWN", MUTED, line, str(error)), [])


def draw(thing: Network | str, options: DrawOptions) -> tuple[str, outercheck.Verdict | None]:
    """Return an SVG of a network; or one of a certificate, and the verdict that it shows.

    If no restrictions are given, those of the certificate's proof or lower bound apply.
    """
    if isinstance(thing, Network) and options.trace:
        if flags := flags_of(options.restrictions, options.minimize):
            raise InputError(f"--trace is about the cuts of a graph; leave out {' '.join(flags)}")
        thing = seal(tree(thing, options.trace))
    subject, verdict = _subject(thing, options), None
    banner = Banner("INSTANCE", MUTED, _size(subject))
    if isinstance(thing, str):
        verdict = outercheck.check(thing, minimize=options.minimize, **asdict(subject.restrictions))
        banner = _banner(subject, verdict, options.minimize)
    sections = _sections(subject, verdict, options)
    shown = _chosen(sections, options.panels or ())
    panels = _panels(subject, shown, verdict, options) if subject.network.size else []
    others = dict.fromkeys(_NAMES[section] for section in sections if section not in shown)
    footer = f"Not shown: {', '.join(others)}; see --panels all." if others else ""
    in_full = not {"all", "lists"}.isdisjoint(options.panels or ())
    return page(banner, panels, options.title or "", footer, lists_in_full=in_full), verdict


def _subject(thing: Network | str, options: DrawOptions) -> Subject:
    if isinstance(thing, Network):
        subject = Subject(thing, restrictions=options.restrictions)
    elif len(thing) > MAX_CHARACTERS:
        raise InputError(f"too large to draw: the limit is {MAX_CHARACTERS:,} characters")
    else:
        subject = read_subject(thing, options.restrictions)
    _check_size(subject)
    if options.highlight is not None and not subject.request(options.highlight):
        last = len(subject.network.requests) - 1
        known = f"the requests are numbered from 0 to {last}" if last >= 0 else "there are none"
        raise InputError(f"--highlight {options.highlight} names no request; {known}")
    return replace(subject, highlight=options.highlight)


def _banner(subject: Subject, verdict: outercheck.Verdict, minimize: Objective | None) -> Banner:
    if not (subject.network.size or verdict.size):
        raise InputError(f"the certificate is malformed, with nothing to draw: {verdict.reason}")
    command = " ".join(["outercheck", *flags_of(subject.restrictions, minimize)])
    line = f"certificate checked by {command}; {_size(subject)}"
    reason = verdict.reason
    if verdict and minimize and minimize not in (subject.full.objective, subject.lower.objective):
        reason = f"It has no full routing and no lower bound for --minimize {minimize}."
    return Banner(verdict.verdict.upper(), BLUE if verdict else RED, line, reason)


def _blamed(verdict: outercheck.Verdict | None) -> str:
    return "" if verdict is None else re.split(r"[.:\[]", verdict.reason)[0]


def _sections(
    subject: Subject, verdict: outercheck.Verdict | None, options: DrawOptions
) -> list[str]:
    """Return the sections that have a panel. The main one, or the one at fault, comes first."""
    main = _blamed(verdict) or ("tree" if options.trace else "")
    if not (main or subject.paths or "full_routing" in subject.stated):
        main = "lower_bound"  # beside it, an empty routing says nothing
    sections = [section for section in _PANELS if section in subject.stated and section != "order"]
    if main == "order" or not sections or "instance" in (options.panels or ()):
        sections.append("order")
    return sorted(sections, key=lambda section: section != main)


def _chosen(sections: list[str], wanted: Sequence[str]) -> list[str]:
    names = dict.fromkeys(_NAMES[section] for section in sections)
    for name in wanted:
        if name not in (*names, "all", "lists"):
            raise InputError(f"--panels: there is no {name} to draw, only {', '.join(names)}")
    chosen = [section for section in sections if _NAMES[section] in wanted or "all" in wanted]
    return chosen or sections[:1]


def _panels(
    subject: Subject, sections: list[str], verdict: outercheck.Verdict | None, options: DrawOptions
) -> list[Panel]:
    blamed, proved = _blamed(verdict), verdict is None or verdict.accepted
    layout, panels = cache(partial(lay_out, subject, options.layout)), []
    plain = replace(subject, restrictions=UNRESTRICTED)
    if options.trace and proved:
        panels += trace_panels(plain, layout(for_cuts=True), options.trace)
    for section in sections:
        planned = _NAMES[section] == "routing"
        shown = subject if section in _ABOUT_PATHS else plain
        for_cuts = section in _ABOUT_CUTS or section == blamed == "order"
        panel = _PANELS[section](shown, layout(for_cuts=for_cuts), proved=proved)
        if subject.highlight is not None:
            picked = highlight(panel.board, subject.highlight, planned=planned, proved=proved)
            panel = panel._replace(listings=[picked, *panel.listings])
        if verdict is not None and (section == blamed or blamed not in _PANELS):
            mark_fault(panel.board, verdict)
        mark_wrong_nodes(panel.board)
        panels.append(panel)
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
