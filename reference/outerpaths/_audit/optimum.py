"""Finding out where the optimum lies, as far as an answer or a claim calls for it."""

from collections.abc import Sequence
from dataclasses import replace

from outerpaths._audit.claim import Claim, thresholds_of
from outerpaths._audit.report import PathsReport, routing_in
from outerpaths._core.claims import Claims, Objective, Problem, bound_of
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, greatest_common_divisor, quotient
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._options.judging import AnswerOptions
from outerpaths._tasks.fit import fit
from outerpaths._tasks.minimize import minimize
from outerpaths._tasks.solve import solve

_FOR_THE_PLAIN_BOUND = 1 / 4  # of the time, under restrictions


def decide(known: Claims, claims: Sequence[Claim], clock: Clock) -> Claims:
    """Search until the claims are decided; if there are none, until the optimum is proved."""
    start = routing_in(known)
    found = solve(
        known.network,
        clock,
        problem=start.problem,
        restrictions=known.restrictions,
        prove=True,
        start=start,
        thresholds=thresholds_of(claims, _steps(known.network), 1),
    )
    return replace(found, obstruction=None)


def without_needless_restrictions(found: Claims, claims: Sequence[Claim], clock: Clock) -> Claims:
    """Show without the restrictions what holds without them, so that any checker counts it."""
    if not (found.restrictions and found.proof and clock.remaining()):
        return found
    routing, proof = routing_in(found), found.proof
    plain = solve(
        found.network,
        _Share(clock, _FOR_THE_PLAIN_BOUND),
        problem=routing.problem,
        prove=True,
        start=routing,
        thresholds=[proof.value, *thresholds_of(claims, _steps(found.network), 1)],
    )
    if plain.proof and plain.proof.value <= proof.value:
        proof = plain.proof
    return replace(found, bound=plain.bound, proof=proof)


def narrow(known: Claims, claims: Sequence[Claim], clock: Clock) -> Claims:
    """Decide the claims, and find as good a solution and as low a bound as `solve` does.

    The result's `bound` is of use without its proof. It can say nothing of restrictions, so it
    takes a search that ignores them.
    """
    network, restrictions, start = known.network, known.restrictions, routing_in(known)
    bounds, problem = list[Claims](), start.problem
    if restrictions:
        share = _Share(clock, _FOR_THE_PLAIN_BOUND)
        bounds.append(solve(network, share, problem=problem, start=start))
        clock.cut_in |= share.cut_in
    if claims:
        bounds.append(decide(known, claims, clock))
        start = routing_in(bounds[-1])
    is_optimal = any(found.bound and found.bound.value == start.value for found in bounds)
    if not (is_optimal or (claims and not clock.remaining())):
        bounds.append(
            solve(network, clock, problem=problem, restrictions=restrictions, start=start)
        )
        start = routing_in(bounds[-1])
    bound = min((found.bound for found in bounds if found.bound), key=lambda bound: bound.value)
    proofs = (found.proof for found in bounds if found.proof and found.proof.value < bound.value)
    proof = min(proofs, key=lambda proof: proof.value, default=None)
    return replace(known, order=bounds[0].order, routing=start, bound=bound, proof=proof)


def least(
    reports: Sequence[PathsReport], objective: Objective, clock: Clock, *, prove: bool
) -> Claims:
    """Search until the claims are decided; if some report has none, for the least value."""
    network, restrictions = reports[0].network, reports[0].restrictions
    problem = reports[0].checked.problem
    answers = [r.checked.full_routing(objective) for r in reports if not r.checked.says_none]
    claims = [claim for report in reports for claim in report.all_claims]
    steps = steps_of(network, reports[0].checked.options, problem)
    # No threshold decides an answer of none, but any search finds out whether there is a routing.
    all_claim = all(report.all_claims and not report.says_none for report in reports)
    return minimize(
        network,
        clock,
        objective,
        problem=problem,
        restrictions=restrictions,
        prove=prove or bool(claims),
        start=min(answers, key=lambda paths: paths.value, default=None),
        thresholds=thresholds_of(claims, steps, -1) if all_claim else (),
    )


def all_served(reports: Sequence[PathsReport], clock: Clock) -> Claims:
    """Find out whether every request can be served, unless some answer shows it."""
    network, restrictions = reports[0].network, reports[0].restrictions
    if routing := next((r.checked.routing() for r in reports if not r.checked.says_none), None):
        bound = bound_of(network, {}, [0] * len(network.requests))
        return Claims(network, routing=routing, bound=bound, restrictions=restrictions)
    return fit(network, clock, restrictions=restrictions, problem=reports[0].checked.problem)


def steps_of(network: Network, options: AnswerOptions, problem: Problem) -> set[Number]:
    """Return the steps of any solution's value. The cost of split units has none."""
    rules = options.restrictions
    whole = problem == "edp" or rules.node_disjoint or rules.unsplittable
    return _steps(network, options.minimize, rules) if whole or not options.minimize else set()


def _steps(
    network: Network, objective: Objective | None = None, restrictions: Restrictions = UNRESTRICTED
) -> set[Number]:
    """Return numbers such that the value of whole units is always a multiple of one of them."""
    if objective == "congestion":
        return {quotient(1, capacity) for capacity in restrictions.capacity(network).values()}
    weights = [request.weight for request in network.requests]
    sizes = {None: weights, "length": network.lengths or (), "rounds": ()}[objective]
    return {greatest_common_divisor(sizes) or 1}


class _Share(Clock):
    """A part of the time that another clock has left. It stops when that one does."""

    def __init__(self, whole: Clock, share: float) -> None:
        super().__init__(whole.remaining() * share)
        self._whole = whole

    def expired(self, grace: float = 0.0) -> bool:
        return self._whole.expired(grace) or super().expired(grace)
