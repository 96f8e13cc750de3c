"""What the judge is given, and what it returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from outerpaths._answers.opening import RawAnswer
from outerpaths._audit.claim import Claim, Decision, together
from outerpaths._audit.paths.checking import CheckedPaths
from outerpaths._audit.trees.checking import CheckedTree
from outerpaths._core.claims import Claims, RoutingClaim
from outerpaths._core.errors import InternalError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._options.judging import Task

Outcome = Literal["accepted", "wrong", "refuted", "undecided"]


@dataclass(frozen=True)
class Submission:
    """An answer, claims about the optimum, or both."""

    answer: RawAnswer | None = None
    claims: Sequence[Claim] = ()
    ratio: Number | None = None
    task: Task | None = None
    must_earn: Number | None = None  # judged like a value that the answer states, and beside it
    notes: Sequence[str] = ()  # what was assumed in reading the instance


@dataclass(frozen=True, kw_only=True)
class Report:
    """What the reports on paths and on trees share."""

    network: Network
    checked: CheckedPaths | CheckedTree
    ratio: Number | None = None
    notes: Sequence[str] = ()  # all that was assumed, about the instance and about the answer
    decision: Decision | None = None  # on all the claims together
    certificate: str | None = None

    @property
    def restrictions(self) -> Restrictions:
        return UNRESTRICTED

    @property
    def outcome(self) -> Outcome:
        if self.checked.faults:
            return "wrong"
        if self.decision == "refuted":
            return "refuted"
        return "undecided" if self.checked.doubt or self.decision == "undecided" else "accepted"


@dataclass(frozen=True, kw_only=True)
class TreeReport(Report):
    checked: CheckedTree


class Evidence(NamedTuple):
    """What a search has shown of the optimum, which lies from `best` to `at_most`."""

    known: Claims  # the best solution, and the least bound with its proof
    shown: Claims  # as much of that as the certificate holds, or the answer's paths
    proving: bool  # whether the certificate may hold a proof

    @property
    def best(self) -> Number:
        return routing_in(self.known).value

    @property
    def at_most(self) -> Number:
        return self.known.least_bound


@dataclass(frozen=True, kw_only=True)
class PathsReport(Report):
    checked: CheckedPaths
    claimed: Sequence[Claim] = ()
    has_answer: bool = True  # if not, `checked` has no paths, and says only which problem is meant
    evidence: Evidence | None = None  # None if there was no search

    @property
    def restrictions(self) -> Restrictions:
        return self.checked.restrictions

    @property
    def all_claims(self) -> list[Claim]:
        """A claimed ratio of paths is a claimed bound."""
        if self.ratio is None:
            return [*self.claimed]
        return [*self.claimed, Claim("bound", self.ratio * self.checked.value)]

    def decision_by(self, claims: Claims) -> Decision | None:
        best, at_most = routing_in(claims).value, claims.least_bound
        return together([claim.decision(best, at_most) for claim in self.all_claims])

    @property
    def by_search(self) -> bool:
        """Whether the decision takes a proof that the certificate leaves out."""
        return self.evidence is not None and self.decision_by(self.evidence.shown) != self.decision

    @property
    def shows_a_better_solution(self) -> bool:
        """Whether the certificate holds a solution of our own in place of the answer."""
        if self.evidence is None or not self.has_answer:
            return False
        return routing_in(self.evidence.shown).value != self.checked.value


def routing_in(claims: Claims) -> RoutingClaim:
    if claims.routing is None:
        raise InternalError("the search gave no routing")
    return claims.routing
