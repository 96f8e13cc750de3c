"""Deciding the claims on answers that have no faults, and choosing what to certify."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from outerpaths._audit.certainty import confirm_refutation
from outerpaths._audit.claim import Decision
from outerpaths._audit.optimum import (
    all_served,
    decide,
    least,
    narrow,
    without_needless_restrictions,
)
from outerpaths._audit.report import Evidence, PathsReport, TreeReport, routing_in
from outerpaths._audit.trees.checking import CheckedTree
from outerpaths._core.claims import Claims, TreeClaim
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.seal import seal, seal_or_drop_proof

# How far the search goes:
Goal = Literal[
    "claims",  # until the claims are decided, so not at all if there are none
    "gap",  # and on, as `solve` does, unless the certificate is to hold a proof
    "optimum",  # until the optimum is proved, if some submission claims nothing
]


@dataclass(frozen=True)
class Effort:
    """How hard the judge works. None of this changes a verdict that is reached in time."""

    start: Callable[[], Clock]  # is called as a search begins, so that reading takes none of it
    goal: Goal
    prove: bool = False  # whether a certificate may hold a proof even if no number is claimed
    check: Callable[[Claims, Clock], tuple[Claims, str]] = seal_or_drop_proof


def search(reports: Sequence[PathsReport], effort: Effort, clock: Clock) -> Claims:
    """Return what one search, from the best of the answers, shows of the optimum."""
    if objective := reports[0].checked.options.minimize:
        return least(reports, objective, clock, prove=effort.prove or effort.goal == "optimum")
    if reports[0].checked.options.all_or_none:
        return all_served(reports, clock)
    start = max((report.checked.routing() for report in reports), key=lambda paths: paths.value)
    known = Claims(reports[0].network, routing=start, restrictions=reports[0].restrictions)
    claims = [claim for report in reports for claim in report.all_claims]
    if effort.goal == "gap" and not (effort.prove or any(report.claimed for report in reports)):
        known = narrow(known, claims, clock)
    else:
        if not all(report.all_claims for report in reports):
            claims = []
        known = decide(known, claims, clock)
        if effort.goal != "claims":
            known = without_needless_restrictions(known, claims, clock)
    return replace(known, routing=start) if routing_in(known).value == start.value else known


def decided(report: PathsReport, known: Claims, effort: Effort) -> PathsReport:
    """The certificate will hold the answer's paths, unless a claim turns on a better solution."""
    checked, optimum = report.checked, report.optimum_in(known)
    decision = report.decision_by(known)
    numbers = {claim.decision(optimum) for claim in report.claimed}
    if decision == "refuted" and report.has_answer and "refuted" not in numbers:
        bound = report.bound_within_ratio
        confirm_refutation(checked, lambda value: optimum.is_better(optimum.best, bound(value)))
    shown = checked.put_into(known)
    if not report.has_answer or report.decision_by(shown) != decision:
        shown = known
    # A certificate that nobody will read keeps its proof, which spares the checker a second one.
    unread = effort.goal == "claims" and decision != "refuted"
    proving = effort.prove or bool(report.claimed) or not report.has_answer or unread
    proving |= checked.options.serves_all  # there, nothing but a proof is of any use
    shown = shown if proving else replace(shown, proof=None)
    evidence = Evidence(**vars(optimum), known=known, shown=shown, proving=proving)
    return replace(report, decision=decision, evidence=evidence)


def certified(
    reports: Sequence[PathsReport], known: Claims, effort: Effort, clock: Clock
) -> list[str] | Claims:
    """Return each report's certificate; or, if the proof could not be checked, what is left known.

    All that is `known` is checked too, as the reports quote it, be it written or not.
    """
    shown = [report.evidence.shown for report in reports if report.evidence]
    rest = known
    if known not in shown and any(claims.proof or claims.lower_bound for claims in shown):
        rest = replace(known, proof=None, lower_bound=None)
    distinct: list[Claims] = []
    texts: list[str] = []
    for claims in [*shown, rest]:
        if claims not in distinct:
            sealed, text = effort.check(claims, clock)
            if sealed != claims:
                routing = known.routing or sealed.routing
                return replace(known, routing=routing, proof=None, lower_bound=sealed.lower_bound)
            distinct.append(claims)
            texts.append(text)
    return [texts[distinct.index(claims)] for claims in shown]


def tree_decided(report: TreeReport) -> TreeReport:
    tree, ratio = report.checked, report.ratio
    decision = None if ratio is None else _decision_on(tree, ratio)
    return replace(report, decision=decision, certificate=_certificate_of(tree, report.network))


def tree_ratio(least: Number, greatest: Number) -> Number | None:
    """Return the least R such that a tree, scaled down if need be, keeps 1/R to 1 of each cut."""
    return simplest(Fraction(max(1, greatest), least)) if least > 0 else None


def _decision_on(tree: CheckedTree, ratio: Number) -> Decision:
    if tree.least is None or tree.greatest is None:
        return "undecided"
    if max(1, tree.greatest.ratio) > ratio * tree.least.ratio:
        return "refuted"
    return "proved" if max(1, tree.ceiling) <= ratio * tree.least.ratio else "undecided"


def _certificate_of(tree: CheckedTree, network: Network) -> str | None:
    if tree.order is None or tree.least is None or tree.greatest is None:
        return None
    numbers = [*tree.capacity.values(), *(capacity for _, _, capacity in network.links)]
    integral = all(number.denominator == 1 for number in numbers)
    claim = TreeClaim(tree.capacity, tree.least.ratio, tree.greatest.ratio, integral)
    return seal(Claims(network, order=tree.order, tree=claim))
