"""Judging an examined answer, and the claims that are made, against the optimum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from outerpaths._audit.certainty import confirm_refutation
from outerpaths._audit.claim import Claim, Decision, together
from outerpaths._audit.examine import Checked
from outerpaths._audit.optimum import decide, narrow, routing_in
from outerpaths._audit.paths import CheckedPaths
from outerpaths._audit.trees import CheckedTree
from outerpaths._core.claims import Claims, Tree
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError, InternalError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.seal import seal, seal_or_drop_proof

Outcome = Literal["accepted", "wrong", "refuted", "undecided"]


@dataclass(frozen=True)
class Report:
    """An answer, what is claimed, and as much of the verdict as has been reached."""

    network: Network
    checked: Checked
    ratio: Number | None = None
    claimed: Sequence[Claim] = ()
    has_answer: bool = True  # if not, `checked` has no paths, and says only which problem is meant
    proving: bool = False  # whether the certificate may hold a proof
    decision: Decision | None = None
    known: Claims | None = None  # the best solution, and the least bound with its proof
    shown: Claims | None = None  # as much of that as the certificate holds, or the answer's paths
    certificate: str | None = None

    @property
    def restrictions(self) -> Restrictions:
        return self.checked.restrictions if isinstance(self.checked, CheckedPaths) else UNRESTRICTED

    @property
    def best(self) -> Number:
        return routing_in(self.known).value if self.known else 0

    @property
    def all_claims(self) -> list[Claim]:
        """A claimed ratio of paths is a claimed bound."""
        if self.ratio is None or not isinstance(self.checked, CheckedPaths):
            return [*self.claimed]
        return [*self.claimed, Claim("bound", self.ratio * self.checked.value)]

    def decision_by(self, claims: Claims) -> Decision | None:
        best, at_most = routing_in(claims).value, claims.least_bound
        return together([claim.decision(best, at_most) for claim in self.all_claims])

    @property
    def by_search(self) -> bool:
        """Whether the decision takes a proof that the certificate leaves out."""
        return self.shown is not None and self.decision_by(self.shown) != self.decision

    @property
    def shows_the_answer(self) -> bool:
        """Whether the certificate holds the answer, and not a solution of our own."""
        if self.shown and isinstance(self.checked, CheckedPaths):
            return self.has_answer and routing_in(self.shown).value == self.checked.value
        return True

    @property
    def outcome(self) -> Outcome:
        if self.checked.faults:
            return "wrong"
        if self.decision == "refuted":
            return "refuted"
        return "undecided" if self.checked.doubt or self.decision == "undecided" else "accepted"


def conclude(
    network: Network,
    checked: Checked,
    ratio: Number | None,
    limit: Clock | float,
    *,
    prove: bool = False,
    hurry: bool = False,
) -> Report:
    """Certify an answer that has no faults, and decide the ratio that is claimed for it."""
    clock = limit if isinstance(limit, Clock) else Clock(limit)
    return judge(Report(network, checked, ratio), clock, prove=prove, hurry=hurry)


def judge(
    report: Report,
    clock: Clock,
    *,
    prove: bool = False,
    hurry: bool = False,
    check: Callable[[Claims, Clock], tuple[Claims, str]] = seal_or_drop_proof,
) -> Report:
    """Complete a report with the decision on its claims and the certificate.

    `prove` lets the certificate hold a proof, and so does a claim other than a ratio. With that
    or with `hurry`, the work ends as soon as the claims are decided. Otherwise it goes on to
    narrow the gap that the report shows.
    """
    network, checked = report.network, report.checked
    if isinstance(checked, CheckedTree) and report.claimed:
        kind = report.claimed[0].kind
        raise InputError(f"--claim-{kind} is about paths, but the answer is a tree")
    if checked.faults:
        return report
    if isinstance(checked, CheckedTree):
        decision = None if report.ratio is None else _decide_tree(checked, report.ratio)
        return replace(report, decision=decision, certificate=_tree_certificate(network, checked))

    prove = prove or bool(report.claimed)
    search, theirs = decide if prove or hurry else narrow, checked.routing(network)
    known = search(network, checked.restrictions, theirs, report.all_claims, clock)
    if routing_in(known).value == theirs.value:
        known = replace(known, routing=theirs)
    if hurry and report.decision_by(known) != "refuted":
        prove = True  # which spares the checker a second certificate, without the proof
    return _certified(report, known, prove, lambda claims: check(claims, clock))


def _certified(
    report: Report, known: Claims, prove: bool, check: Callable[[Claims], tuple[Claims, str]]
) -> Report:
    """Have all that the report quotes checked, be it written or not, and the proof only once."""
    report = decided(report, known, prove=prove)
    shown = report.shown or known
    with_proof, other = (shown, known) if prove else (known, shown)
    sealed, text = check(with_proof)
    if with_proof.proof and not sealed.proof:
        return _certified(report, replace(known, proof=None), prove, check)
    other_text = text if other == with_proof else seal(replace(other, proof=None))
    return replace(report, certificate=text if prove else other_text)


def decided(report: Report, known: Claims, *, prove: bool) -> Report:
    """Decide the claims on feasible paths by what is known, and choose what to certify.

    The certificate holds the answer's paths, unless a claim turns on a better solution.
    """
    checked = report.checked
    if not isinstance(checked, CheckedPaths):
        raise InternalError("a tree has no optimum")
    report = replace(report, known=known, proving=prove, decision=report.decision_by(known))
    ratio, best = report.ratio, report.best
    by_the_ratio = replace(report, ratio=None).decision_by(known) != "refuted" == report.decision
    if ratio is not None and by_the_ratio:
        confirm_refutation(checked, lambda earned: best > ratio * earned)
    shown = replace(known, routing=checked.routing(report.network))
    if not report.has_answer or report.decision_by(shown) != report.decision:
        shown = known
    return replace(report, shown=shown if prove else replace(shown, proof=None))


def tree_ratio(least: Number, greatest: Number) -> Number | None:
    """Return the least R such that a tree, scaled down if need be, keeps 1/R to 1 of each cut."""
    return simplest(Fraction(max(1, greatest), least)) if least > 0 else None


def _decide_tree(tree: CheckedTree, ratio: Number) -> Decision:
    if tree.least is None or tree.greatest is None:
        return "undecided"
    if max(1, tree.greatest.ratio) > ratio * tree.least.ratio:
        return "refuted"
    return "proved" if max(1, tree.ceiling) <= ratio * tree.least.ratio else "undecided"


def _tree_certificate(network: Network, tree: CheckedTree) -> str | None:
    if tree.order is None or tree.least is None or tree.greatest is None:
        return None
    numbers = [*tree.capacity.values(), *(capacity for _, _, capacity in network.links)]
    integral = all(number.denominator == 1 for number in numbers)
    claim = Tree(tree.capacity, tree.least.ratio, tree.greatest.ratio, integral)
    return seal(Claims(network, order=tree.order, tree=claim))
