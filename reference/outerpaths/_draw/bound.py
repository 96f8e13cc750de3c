"""Bounds on the value: the edges to which a `bound` gives a length, and what a `proof` shows."""

from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED
from outerpaths._draw.board import Board, Tag, widths
from outerpaths._draw.instance import instance_panel
from outerpaths._draw.layout import Layout
from outerpaths._draw.page import Panel
from outerpaths._draw.style import AMBER, BACKGROUND_EDGE, PAPER, Pen
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, brief, on_paths, qualified


def _length_tag(length: Number | None) -> Tag:
    return Tag(f"ℓ={brief(length)}", PAPER, AMBER, AMBER)


def bound_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    board = Board(subject, layout)
    listed = {key: length for key, length in subject.lengths.items() if length != 0}
    positive = {key: length for key, length in listed.items() if length and length > 0}
    board.stroke_all([k for k in board.capacity if k not in listed], BACKGROUND_EDGE, "length 0")
    width = widths(positive, 2.6, 2 * board.bold)
    for key, length in listed.items():
        if key in board.capacity:
            board.stroke(key, Pen(AMBER, width.get(key, 2.6)), f", length {brief(length)}")
            board.explain_line("thicker is longer", Pen(AMBER, 5))
            board.explain_tag("edge length in the bound", _length_tag(2))
    for key in sorted(listed, key=lambda key: (key in positive, -width.get(key, 0))):
        board.tag(key, _length_tag(listed[key]))
    board.stroke_non_edges(listed)
    value = ample(subject.stated["bound"]["value"])
    heading = f"{'Bound' if proved else 'Claimed bound'}: no routing earns more than {value}"
    caption = (
        "Read a length as a toll. No routing earns more than the tolls on all the capacity, plus "
        "what each request would have left of its weight after its cheapest path."
    )
    return Panel(heading, caption, board)


def proof_panel(subject: Subject, layout: Layout, *, proved: bool) -> Panel:
    proof, value = subject.proof, subject.stated["proof"]["value"]
    everything = sum(request.count * request.weight for request in subject.network.requests)
    if proof.about_units:
        claim = f"not all requests fit{on_paths(proof.restrictions)}"
    else:
        claim = f"no {qualified(proof.restrictions, 'routing')} earns more than {ample(value)}"
        if value is not None and value < everything:
            claim += ", so not all requests fit" + (" on such paths" if proof.restrictions else "")
    scope = "even if units are split" if proof.covers_splitting else "with each unit on one path"
    caption = f"This {'holds' if proved else 'is to hold'} {scope}."
    if proof.restrictions not in (UNRESTRICTED, subject.restrictions):
        caption += " It is about another problem than the one drawn, and does not count for it."
    heading = f"{'Proof' if proved else 'Claimed proof'}: {claim}"
    return instance_panel(subject, layout)._replace(heading=heading, caption=caption)
