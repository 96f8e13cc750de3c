"""A proof: what it shows, over the network and the requests that it is about."""

from dataclasses import replace

from outerpaths._core.restrictions import UNRESTRICTED
from outerpaths._core.text import counted
from outerpaths._draw.instance import instance_panel
from outerpaths._draw.layout import Layout
from outerpaths._draw.page import Panel
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import ample, on_paths, qualified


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
    caption = (
        f"This {'holds' if proved else 'is to hold'} {scope}. "
        f"The proof has {counted(proof.cuts, 'cut')} "
        f"and {counted(proof.branchings, 'branching')}."
    )
    if proof.restrictions not in (UNRESTRICTED, subject.restrictions):
        caption += " It is about another problem than the one drawn, and does not count for it."
    heading = f"{'Proof' if proved else 'Claimed proof'}: {claim}"
    return replace(instance_panel(subject, layout), heading=heading, caption=caption)
