"""A report in lines for people, and in fields for programs."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from outerpaths._answers.given import ids_of
from outerpaths._answers.snapping import as_written
from outerpaths._audit.claim import Claim
from outerpaths._audit.deciding import tree_ratio
from outerpaths._audit.report import Evidence, PathsReport, Report, TreeReport
from outerpaths._audit.trees.checking import cut_sizes
from outerpaths._core.claims import gap
from outerpaths._core.encode import Document
from outerpaths._core.numbers import Number, magnitude, show, show_percent, to_json
from outerpaths._core.summary import Summary, describe, summarise
from outerpaths._core.text import counted

_ROUNDING = Fraction(1, 10**5)  # a claim that misses by so small a share of it gets a remark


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
        numbers = [("ratio", report.ratio), *claimed]
        fields |= {f"claim_{kind}": to_json(x) for kind, x in numbers if x is not None}
        fields["claim"] = report.decision
    faults = [f"  {fault.message}" for fault in checked.faults]
    verdict = Summary([f"{report.outcome.upper()}: {reason}", *faults], fields)
    return verdict + details + Summary(remarks)


def reasons_of(report: Report) -> list[str]:
    """Return the faults, or else the one reason for the verdict."""
    faults = [fault.message for fault in report.checked.faults]
    return faults or [summary_of(report).fields["reason"]]


def _reason(report: PathsReport, evidence: Evidence) -> str:
    value, best, at_most = report.checked.value, evidence.best, evidence.at_most
    under = f" ({', '.join(report.restrictions.names)})" if report.restrictions else ""
    earns = f"the paths are feasible{under} and earn {show(value)}"
    between = f"the optimum lies from {show(best)} to {show(at_most)}"
    if not report.all_claims and not report.has_answer:
        return f"nothing is claimed; {between}{under}"
    if not report.all_claims:
        short = gap(value, at_most)
        within = f"within {show_percent(short)} of the optimum" if short else "which is optimal"
        return f"{earns}, {within}"

    which = "a solution under the same restrictions" if under else "a certified solution"
    solution = f"{which} earns {show(best)}"
    bound = f"the bound {show(at_most if report.by_search else evidence.shown.least_bound)}"

    def verdict_on(claim: Claim) -> str:
        if claim.is_too_low(best):
            return f"is refuted: {solution}"
        if claim.is_too_high(at_most):
            return f"is refuted: no solution earns more than {show(at_most)}"
        if claim.decision(best, at_most) == "undecided":
            return f"is open: {between}"
        return {
            "value": f"is proved: {solution}",
            "bound": f"is proved by {bound}",
            "optimum": "is proved: a solution earns it, and none earns more",
        }[claim.kind]

    parts = [earns] * report.has_answer
    for claim in report.claimed:
        name = f"the claimed {claim.kind} {show(claim.number)}"
        parts.append(f"{name}{'' if parts else under} {verdict_on(claim)}")
    if report.ratio is not None:
        name = "optimality" if report.ratio == 1 else f"the ratio {show(report.ratio)}"
        claim = report.all_claims[-1]
        parts.append(f"{name} {verdict_on(claim)}")
        if value and claim.decision(best, at_most) == "undecided":
            parts[-1] += f", a ratio from {_over(best, value)} to {_over(at_most, value)}"
    return "; ".join(parts)


def _details(report: PathsReport, evidence: Evidence) -> Summary:
    checked, shown = report.checked, evidence.shown
    routing = checked.routing() if report.has_answer else shown.routing
    details = summarise(replace(shown, order=None, routing=routing))
    if report.has_answer and not report.all_claims and evidence.best > checked.value:
        details += Summary([f"our own best solution earns {show(evidence.best)}"])
    # A certificate of format 1 says nothing of restrictions, so its reader takes our word for them.
    ours = ["restrictions", *["search"] * report.by_search] if checked.restrictions else []
    fields: Document = {
        "best": to_json(evidence.best),
        "at_most": to_json(evidence.at_most),
        "rests_on_our_code": [] if evidence.proving else ours,
    }
    if report.decision in ("proved", "refuted"):
        fields["basis"] = "search" if report.by_search else "certificate"
    return details + Summary([], fields)


def _remarks(report: PathsReport, evidence: Evidence) -> Iterator[str]:
    """Say what a reader of the certificate, or of the figures alone, might not expect."""
    at_most, bound = evidence.at_most, evidence.shown.least_bound
    value = report.checked.value if report.has_answer else evidence.best
    if at_most < bound and (report.by_search or report.decision in (None, "undecided")):
        yield (
            f"outercheck has accepted a proof that the optimum is at most {show(at_most)}, but the "
            f'certificate leaves it out, so "bound", "gap" and "optimal" go by its weaker bound '
            f"{show(bound)}; --prove would write the proof"
        )
    elif report.decision == "proved" and value < bound:
        paths = "the paths are" if report.has_answer else "the solution is"
        yield f"the claim holds whether or not {paths} optimal, which is not shown"
    yield from on_rounding(report, evidence)


def on_rounding(report: PathsReport, evidence: Evidence) -> Iterator[str]:
    """Point out a claim that is refuted by no more than a solver's floats are usually off."""
    best, at_most = evidence.best, evidence.at_most
    for claim in report.claimed:
        missed = best if claim.is_too_low(best) else at_most
        near = magnitude(claim.number - missed) <= _ROUNDING * missed
        if near and claim.number.denominator > 1 and claim.decision(best, at_most) == "refuted":
            yield f"the claimed {claim.kind} is read exactly, but may be a float for {show(missed)}"


def _over(above: Number, below: Number) -> str:
    return show(Fraction(above, below))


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
