"""A report in lines for people, and in fields for programs."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from outerpaths._answers.given import ids_of
from outerpaths._answers.snapping import as_written
from outerpaths._audit.claim import WORST_FIRST, Claim, Enclosure, Extended, finite
from outerpaths._audit.deciding import tree_ratio
from outerpaths._audit.paths.checking import cost_in_words
from outerpaths._audit.report import Evidence, PathsReport, Report, TreeReport
from outerpaths._audit.trees.checking import cut_sizes
from outerpaths._core.claims import gap
from outerpaths._core.encode import Document
from outerpaths._core.numbers import Number, magnitude, show, show_percent, to_json
from outerpaths._core.summary import Summary, describe, summarise
from outerpaths._core.text import counted

_ROUNDING = Fraction(1, 10**5)  # a claim that misses by so small a share of it gets a remark
_NONE = "the requests cannot all be served"


def summary_of(report: Report) -> Summary:
    """The first line is the verdict, and says why by itself unless it lists faults."""
    checked, restrictions, remarks = report.checked, report.restrictions, list[str]()
    claimed = report.claimed if isinstance(report, PathsReport) else ()
    if isinstance(report, PathsReport) and report.evidence:
        reason, details = _reason(report, report.evidence), _details(report, report.evidence)
        remarks = [*_remarks(report, report.evidence)]
    else:
        reason, details = _tree(report) if isinstance(report, TreeReport) else ("", Summary())
        if report.network.directed and not restrictions.directed:
            details += describe(report.network)
        if restrictions:
            details += Summary([], {"restrictions": restrictions.names})
        if claimed:
            remarks = ["the claims are not judged; to have them judged, leave the answer out"]
    if checked.faults:
        reason = counted(len(checked.faults), "fault")
    elif checked.doubt and report.decision != "refuted":
        reason = checked.doubt
    fields: Document = {
        "verdict": report.outcome,
        "reason": reason,
        "faults": [{"kind": f.kind, "message": f.message, **f.at} for f in checked.faults],
        "notes": [*report.notes, *remarks],
    }
    if report.decision:
        numbers = [("ratio", report.ratio), *((claim.kind, claim.number) for claim in claimed)]
        fields |= {f"claim_{kind}": to_json(x) for kind, x in numbers if x is not None}
        fields["claim"] = report.decision
    faults = [f"  {fault.message}" for fault in checked.faults]
    verdict = Summary([f"{report.outcome.upper()}: {reason}", *faults], fields)
    return verdict + details + Summary(remarks)


def reasons_of(report: Report) -> list[str]:
    """Return the faults, or else the one reason for the verdict."""
    faults = [fault.message for fault in report.checked.faults]
    return faults or [summary_of(report).fields["reason"]]


def _reason(report: PathsReport, known: Evidence) -> str:
    value, options, names = report.checked.value, report.checked.options, report.restrictions.names
    names += ["all-or-none"] * (options.all_or_none and not options.minimize)
    under, parts = f" ({', '.join(names)})" if names else "", []
    if report.says_none:
        why = ": a certified solution serves them all" if known.routable else ""
        decision = "open" if known.routable is None else known.on_none
        parts = [f"the answer is empty; its claim that {_NONE}{under} is {decision}{why}"]
    elif report.has_answer and options.minimize:
        cost = cost_in_words(options.minimize, value)
        parts = [f"the paths serve every request{under} and have {cost}"]
    elif report.has_answer:
        parts = [f"the paths are feasible{under} and earn {show(value)}"]
    if not report.claims_something and not report.has_answer:
        return f"nothing is claimed; {_between(known)}{under}"
    if not report.claims_something:
        short = gap(value, finite(known.bound) or 0)
        near = f"within {show_percent(short)} of the optimum"
        near = f"and none is below {_show(known.bound)}" if options.minimize else near
        parts[0] += f", {near if short else 'which is optimal'}"
    for claim in sorted(report.claimed, key=lambda claim: WORST_FIRST.index(claim.decision(known))):
        name = f"the claimed {claim.kind} {claim.written or show(claim.number)}"
        parts.append(f"{name}{'' if parts else under} {_verdict_on(claim, report, known)}")
    if report.ratio is not None and not report.says_none:
        name = "optimality" if report.ratio == 1 else f"the ratio {show(report.ratio)}"
        claim = report.all_claims[-1]
        parts.append(f"{name} {_verdict_on(claim, report, known)}")
        if value and known.bound and claim.decision(known) == "undecided":
            low, high = ((Fraction(x) / value) ** known.sign for x in (known.best, known.bound))
            parts[-1] += f", a ratio from {show(low)} to {show(high)}"
    if report.unjudged and not report.says_none:
        parts.append(f"this says nothing of their {' or '.join(report.unjudged)}")
    return "; ".join(parts)


def _show(value: Extended) -> str:
    return "infinity" if isinstance(value, float) else show(value)


def _between(known: Enclosure) -> str:
    low, high = map(_show, sorted([known.best, known.bound]))
    return _NONE if known.routable is False else f"the optimum lies from {low} to {high}"


def _best(report: PathsReport, known: Enclosure) -> str:
    best, objective = finite(known.best) or 0, report.checked.options.minimize
    return f"has {cost_in_words(objective, best)}" if objective else f"earns {show(best)}"


def _verdict_on(claim: Claim, report: PathsReport, known: Evidence) -> str:
    decision = claim.decision(known)
    if decision == "undecided" or known.routable is False:
        return f"is {'open' if decision == 'undecided' else decision}: {_between(known)}"
    if claim.is_beaten(known) or (decision, claim.kind) == ("proved", "value"):
        which = (
            "solution under the same restrictions" if report.restrictions else "certified solution"
        )
        return f"is {decision}: a {which} {_best(report, known)}"
    has, more = ("earns", "more") if known.sign > 0 else ("has", "less")
    if decision == "refuted":
        return f"is refuted: no solution {has} {more} than {_show(known.bound)}"
    if claim.kind == "optimum":
        return f"is proved: a solution {has} it, and none {has} {more}"
    basis = known if report.by_search else report.optimum_in(known.shown)
    return f"is proved by the bound {_show(basis.bound)}"


def _details(report: PathsReport, known: Evidence) -> Summary:
    shown = report.checked.put_into(known.shown) if report.has_answer else known.shown
    details = summarise(replace(shown, order=None))
    if report.has_answer and not report.claims_something and report.is_beaten_in(known.known):
        details += Summary([f"our own best solution {_best(report, known)}"])
    # A certificate of format 1 says nothing of restrictions, so its reader takes our word for them.
    ours = ["restrictions", *["search"] * report.by_search] if report.restrictions else []
    fields: Document = {key: None if x is None else to_json(x) for key, x in ends_of(known).items()}
    fields["rests_on_our_code"] = [] if known.proving else ours
    if report.checked.options.serves_all:
        fields |= {"objective": report.checked.options.minimize, "routable": known.routable}
    if report.decision in ("proved", "refuted"):
        fields["basis"] = "search" if report.by_search else "certificate"
    return details + Summary([], fields)


def ends_of(known: Enclosure) -> dict[str, Number | None]:
    """Return the numbers between which the optimum lies, by the names that programs see."""
    bound = "at_most" if known.sign > 0 else "at_least"
    return {"best": finite(known.best), bound: finite(known.bound)}


def _remarks(report: PathsReport, known: Evidence) -> Iterator[str]:
    """Say what a reader of the certificate, or of the figures alone, might not expect."""
    bound = report.optimum_in(known.shown).bound
    value = report.checked.value if report.has_answer else known.best
    if known.bound < bound and (report.by_search or report.decision in (None, "undecided")):
        yield (
            f"outercheck has accepted a proof that the optimum is at most {_show(known.bound)}, "
            f'but the certificate leaves it out, so "bound", "gap" and "optimal" go by its weaker '
            f"bound {_show(bound)}; --prove would write the proof"
        )
    elif report.decision == "proved" and known.is_better(bound, value) and not report.says_none:
        paths = "the paths are" if report.has_answer else "the solution is"
        yield f"the claim holds whether or not {paths} optimal, which is not shown"
    yield from on_rounding(report, known)


def on_rounding(report: PathsReport, known: Enclosure) -> Iterator[str]:
    """Point out a claim that is refuted by no more than a solver's floats are usually off."""
    for claim in report.claimed:
        missed = finite(known.best if claim.is_beaten(known) else known.bound) or 0
        near = magnitude(claim.number - missed) <= _ROUNDING * missed
        if near and claim.number.denominator > 1 and claim.decision(known) == "refuted":
            yield f"the claimed {claim.kind} is read exactly, but may be a float for {show(missed)}"


def _tree(report: TreeReport) -> tuple[str, Summary]:
    network, tree = report.network, report.checked
    least, greatest = tree.least, tree.greatest
    if least is None or greatest is None:
        return "", Summary()
    exact = greatest.ratio == tree.ceiling
    lines = [
        f"least ratio {show(least.ratio)}: {cut_sizes(network, least)}",
        f"greatest ratio {'' if exact else 'found '}{show(greatest.ratio)}: "
        + cut_sizes(network, greatest),
    ]
    if not exact:
        lines.append(f"no ratio is above {show(tree.ceiling)}")
    fields = {
        "lower": to_json(least.ratio),
        "lower_cut": ids_of(network, sorted(least.nodes)),
        "upper": to_json(greatest.ratio),
        "upper_cut": ids_of(network, sorted(greatest.nodes)),
        "upper_at_most": to_json(tree.ceiling),
    }
    stated = tree.given.lower is not None or tree.given.upper is not None
    reason = (
        f"the tree keeps from {as_written(tree.lower)} to {as_written(tree.upper)} of every cut, "
        f"as {'it states' if stated else 'Theorem 1.3 asks'}"
    )
    if report.ratio is not None:
        if not stated:
            reason = "the tree spans the graph"
        low, high = (tree_ratio(least.ratio, top) for top in (greatest.ratio, tree.ceiling))
        reason += f"; the ratio {show(report.ratio)} is {report.decision}: "
        if low is None or high is None:
            reason += "some cut keeps nothing"
        else:
            reason += f"it is {show(low)}" if low == high else f"from {show(low)} to {show(high)}"
    return reason, Summary(lines if network.capacity else [], fields)
