"""What the judge is given, and what it returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import Literal

from outerpaths._answers.opening import RawAnswer
from outerpaths._audit.claim import Claim, Decision, Enclosure, together
from outerpaths._audit.paths.checking import CheckedPaths
from outerpaths._audit.trees.checking import CheckedTree
from outerpaths._core.claims import Claims, Objective, RoutingClaim
from outerpaths._core.errors import InternalError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._options.judging import Task
from outerpaths._tasks.fit import undecided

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


@dataclass(frozen=True, kw_only=True)
class Evidence(Enclosure):
    """What a search has shown of the optimum."""

    known: Claims  # the best solution, and the best bound with its proof
    shown: Claims  # as much of that as the certificate holds, or the answer's paths
    proving: bool  # whether the certificate may hold a proof


@dataclass(frozen=True, kw_only=True)
class PathsReport(Report):
    checked: CheckedPaths
    claimed: Sequence[Claim] = ()
    has_answer: bool = True  # if not, `checked` has no paths, and says only which problem is meant
    evidence: Evidence | None = None  # None if there was no search
    unjudged: Sequence[Objective] = ()  # those that the answer speaks of, but that were not named

    @property
    def restrictions(self) -> Restrictions:
        return self.checked.options.restrictions

    @property
    def says_none(self) -> bool:
        return self.has_answer and self.checked.says_none

    @property
    def all_claims(self) -> list[Claim]:
        """A claimed ratio of paths is a claimed bound. It adds nothing to an answer of none."""
        if self.ratio is None or self.says_none:
            return [*self.claimed]
        return [*self.claimed, Claim("bound", self.bound_within_ratio(self.checked.value))]

    def bound_within_ratio(self, value: Number) -> Number:
        return simplest(value * Fraction(self.ratio or 1) ** self.checked.options.sign)

    @property
    def claims_something(self) -> bool:
        return self.says_none or bool(self.all_claims)

    def optimum_in(self, claims: Claims) -> Enclosure:
        options, full, lower = self.checked.options, claims.full_routing, claims.lower_bound
        if not options.serves_all:
            return Enclosure(routing_in(claims).value, claims.least_bound)
        served = full or (claims.routing and not undecided(claims))
        routable = False if claims.not_routable else True if served else None
        if options.minimize:
            bound = inf if claims.not_routable else lower.value if lower else 0
            return Enclosure(full.value if full else inf, bound, -1, routable)
        total = simplest(sum(request.weight * request.count for request in self.network.requests))
        return Enclosure(total if served else 0, 0 if claims.not_routable else total, 1, routable)

    def decision_by(self, claims: Claims) -> Decision | None:
        known = self.optimum_in(claims)
        decisions = [claim.decision(known) for claim in self.all_claims]
        return together(decisions + [known.on_none] * self.says_none)

    @property
    def by_search(self) -> bool:
        """Whether the decision takes a proof that the certificate leaves out."""
        return self.evidence is not None and self.decision_by(self.evidence.shown) != self.decision

    def is_beaten_in(self, claims: Claims) -> bool:
        """Whether the claims hold a better solution than the answer's paths, or than none."""
        known = self.optimum_in(claims)
        if self.checked.says_none:
            return bool(known.routable)
        return known.is_better(known.best, self.checked.value)

    @property
    def shows_a_better_solution(self) -> bool:
        """Whether the certificate holds a solution of our own in place of the answer."""
        return bool(self.has_answer and self.evidence and self.is_beaten_in(self.evidence.shown))


def routing_in(claims: Claims) -> RoutingClaim:
    if claims.routing is None:
        raise InternalError("the search gave no routing")
    return claims.routing
