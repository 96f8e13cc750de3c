"""Judging an examined answer against the optimum."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from outerpaths._audit.examine import Checked
from outerpaths._audit.paths import CheckedPaths, check_paths
from outerpaths._audit.ratio import Decision, Standing, Weighing
from outerpaths._audit.trees import CheckedTree
from outerpaths._core.claims import Claims, Routing, Tree
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InternalError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import Restrictions
from outerpaths._core.seal import seal
from outerpaths._formats.answers.given import GivenPath, GivenPaths

Outcome = Literal["accepted", "wrong", "refuted", "undecided"]


@dataclass(frozen=True)
class Report:
    """`certificate` holds the answer; or, if paths are refuted, the solution that beats them."""

    network: Network
    checked: Checked
    ratio: Number | None = None
    decision: Decision | None = None
    standing: Standing | None = None
    claims: Claims | None = None  # those of the certificate, if it is of paths
    certificate: str | None = None

    @property
    def by_search(self) -> bool:
        """Whether the decision on a claim about paths takes more than the certificate shows."""
        if self.claims is None or self.ratio is None or not isinstance(self.checked, CheckedPaths):
            return False
        if self.decision == "refuted":
            return bool(self.checked.restrictions)
        return (
            self.decision == "proved" and self.claims.least_bound > self.ratio * self.checked.value
        )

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
    """Certify an answer that has no faults, and decide the ratio that is claimed for it.

    `prove` lets the certificate hold a proof. With it or with `hurry`, the work ends as soon as
    the claim is decided; otherwise it goes on to narrow the gap that the report shows.
    """
    report = Report(network, checked, ratio)
    if checked.faults:
        return report
    if isinstance(checked, CheckedTree):
        decision = None if ratio is None else _decide_tree(checked, ratio)
        return replace(report, decision=decision, certificate=_tree_certificate(network, checked))

    theirs, clock = checked.routing(network), limit if isinstance(limit, Clock) else Clock(limit)
    allowed = None if ratio is None else ratio * theirs.value
    weighing = Weighing(network, checked.restrictions, theirs, clock)
    if prove or hurry:
        standing = weighing.decide(allowed)
    else:
        standing = weighing.narrow(None if allowed is None else weighing.decide(allowed))
    decision = None if allowed is None else standing.decision(allowed)

    # Whatever the report quotes is checked, be it written or not.
    adds = standing.proof and standing.proof.value < standing.bound.value
    whole = Claims(
        network,
        standing.order,
        routing=standing.best,
        bound=standing.bound,
        proof=standing.proof if adds else None,
    )
    if standing.best is not theirs and checked.restrictions:
        _check_our_own(network, standing.best, checked.restrictions)
    shown = replace(
        whole,
        routing=standing.best if decision == "refuted" else theirs,
        proof=whole.proof if prove else None,
    )
    if shown != whole:
        seal(whole)
    return Report(network, checked, ratio, decision, standing, shown, seal(shown))


def _check_our_own(network: Network, routing: Routing, restrictions: Restrictions) -> None:
    """The checker knows no restrictions, so our solution is held to them as theirs was."""
    paths = [GivenPath(f"path {i}", *flow) for i, flow in enumerate(routing.paths)]
    if faults := check_paths(network, GivenPaths(paths), routing.problem, restrictions).faults:
        raise InternalError(f"our own solution breaks a restriction: {faults[0].message}")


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
