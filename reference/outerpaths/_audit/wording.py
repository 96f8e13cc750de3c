"""A report in lines for people, and in fields for programs."""

from dataclasses import replace
from fractions import Fraction

from outerpaths._audit.judge import Report, tree_ratio
from outerpaths._audit.paths import CheckedPaths
from outerpaths._audit.ratio import Standing
from outerpaths._audit.trees import CheckedTree, cut_sizes
from outerpaths._core.claims import Claims, gap
from outerpaths._core.encode import Document
from outerpaths._core.numbers import Number, show, show_percent, to_json
from outerpaths._core.restrictions import UNRESTRICTED
from outerpaths._core.summary import Summary, describe, summarise
from outerpaths._core.text import counted
from outerpaths._formats.answers.given import ids_of
from outerpaths._formats.answers.snapping import as_written


def summary_of(report: Report) -> Summary:
    """The first line is the verdict, and says why by itself unless it lists faults."""
    checked = report.checked
    if isinstance(checked, CheckedTree):
        reason, details = _tree(report, checked)
    elif report.standing and report.claims:
        reason, details = _paths(report, checked, report.standing, report.claims)
    else:
        reason, details = "", Summary()
    restrictions = checked.restrictions if isinstance(checked, CheckedPaths) else UNRESTRICTED
    if report.network.directed and not restrictions.directed and not report.standing:
        details += describe(report.network)
    if restrictions:
        details += Summary([], {"restrictions": restrictions.names})
    if checked.faults:
        reason = counted(len(checked.faults), "fault")
    elif checked.doubt and report.decision != "refuted":
        reason = checked.doubt
    fields: Document = {
        "verdict": report.outcome,
        "reason": reason,
        "faults": [{"kind": f.kind, "message": f.message, **f.at} for f in checked.faults],
        "notes": checked.notes,
    }
    if report.ratio is not None and report.decision:
        fields |= {"claim_ratio": to_json(report.ratio), "claim": report.decision}
    faults = [f"  {fault.message}" for fault in checked.faults]
    return Summary([f"{report.outcome.upper()}: {reason}", *faults], fields) + details


def _paths(
    report: Report, checked: CheckedPaths, standing: Standing, claims: Claims
) -> tuple[str, Summary]:
    value, best, bound = checked.value, standing.best.value, claims.least_bound
    network, restrictions = report.network, checked.restrictions
    if restrictions.directed:  # the directions are kept, so the summary must not say otherwise
        network = replace(network, directed=False)
    details = summarise(
        replace(claims, network=network, order=None, routing=checked.routing(network))
    )
    known = [f"our own best solution earns {show(best)}"] if best > value else []
    fields = {"best": to_json(best), "at_most": to_json(standing.at_most)}
    details += Summary(known if report.ratio is None else [], fields)
    under = f" ({', '.join(restrictions.names)})" if restrictions else ""
    earns = f"the paths are feasible{under} and earn {show(value)}"
    if report.ratio is None:
        short = gap(value, bound)
        within = f"within {show_percent(short)} of the optimum" if short else "which is optimal"
        return f"{earns}, {within}", details + _beyond_the_certificate(
            report, checked, standing, bound
        )

    claim = "optimality" if report.ratio == 1 else f"the ratio {show(report.ratio)}"
    if report.decision == "refuted":
        which = "a solution under the same restrictions" if restrictions else "a certified solution"
        reason = f"{claim} is refuted: {which} earns {show(best)}"
    elif report.decision == "undecided":
        reason = f"{claim} is open: the optimum lies from {show(best)} to {show(standing.at_most)}"
        if value:
            reason += f", a ratio from {_over(best, value)} to {_over(standing.at_most, value)}"
    elif standing.exhausted is not None and report.by_search:
        reason = f"{claim} is proved by exhaustive search"
    else:
        proving = standing.at_most if report.by_search else bound
        reason = f"{claim} is proved by the bound {show(proving)}"
    if report.decision != "undecided":
        details += Summary([], {"basis": "search" if report.by_search else "certificate"})
    return f"{earns}; {reason}", details + _beyond_the_certificate(report, checked, standing, bound)


def _beyond_the_certificate(
    report: Report, checked: CheckedPaths, standing: Standing, bound: Number
) -> Summary:
    """Say what the verdict rests on, where `outercheck` on the certificate would not show it."""
    lines, ours = [], []
    if checked.restrictions:
        whose = "the better solution keeps" if report.decision == "refuted" else "the paths keep"
        lines.append(
            "the certificate and its bound ignore the restrictions; "
            f"that {whose} to them rests on our code"
        )
        ours.append("restrictions")
    shown = f"not on the certificate, which shows only that the optimum is at most {show(bound)}"
    by_search = report.decision == "proved" and report.by_search
    if by_search and standing.exhausted is not None:
        lines.append(f"the verdict rests on the search, which is our code, {shown}")
        ours.append("search")
    elif standing.at_most < bound and (report.decision == "undecided" or by_search):
        lines.append(
            f"the bound {show(standing.at_most)} rests on a proof that outercheck has accepted, "
            f"{shown}; --prove would write the proof"
        )
    return Summary(lines, {"rests_on_our_code": ours})


def _over(above: Number, below: Number) -> str:
    return show(Fraction(above, below))


def _tree(report: Report, tree: CheckedTree) -> tuple[str, Summary]:
    network, least, greatest = report.network, tree.least, tree.greatest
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
