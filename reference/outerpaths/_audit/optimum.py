"""Finding out where the optimum lies, as far as an answer or a claim calls for it."""

from collections.abc import Sequence
from dataclasses import replace

from outerpaths._audit.claim import Claim, thresholds_of
from outerpaths._audit.report import routing_in
from outerpaths._core.claims import Claims, RoutingClaim
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.restrictions import Restrictions
from outerpaths._tasks.solve import solve

_FOR_THE_PLAIN_BOUND = 1 / 4  # of the time, under restrictions


def decide(
    network: Network,
    restrictions: Restrictions,
    start: RoutingClaim,
    claims: Sequence[Claim],
    clock: Clock,
) -> Claims:
    """Search until the claims are decided; if there are none, until the optimum is proved."""
    found = solve(
        network,
        clock,
        problem=start.problem,
        restrictions=restrictions,
        prove=True,
        start=start,
        thresholds=thresholds_of(claims, network),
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
        thresholds=[proof.value, *thresholds_of(claims, found.network)],
    )
    if plain.proof and plain.proof.value <= proof.value:
        proof = plain.proof
    return replace(found, bound=plain.bound, proof=proof)


def narrow(
    network: Network,
    restrictions: Restrictions,
    start: RoutingClaim,
    claims: Sequence[Claim],
    clock: Clock,
) -> Claims:
    """Decide the claims, and find as good a solution and as low a bound as `solve` does.

    The result's `bound` is of use without its proof. It can say nothing of restrictions, so it
    takes a search that ignores them.
    """
    bounds, problem = list[Claims](), start.problem
    if restrictions:
        share = _Share(clock, _FOR_THE_PLAIN_BOUND)
        bounds.append(solve(network, share, problem=problem, start=start))
        clock.cut_in |= share.cut_in
    if claims:
        bounds.append(decide(network, restrictions, start, claims, clock))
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
    order = bounds[0].order
    return Claims(
        network, order, routing=start, bound=bound, proof=proof, restrictions=restrictions
    )


class _Share(Clock):
    """A part of the time that another clock has left. It stops when that one does."""

    def __init__(self, whole: Clock, share: float) -> None:
        super().__init__(whole.remaining() * share)
        self._whole = whole

    def expired(self, grace: float = 0.0) -> bool:
        return self._whole.expired(grace) or super().expired(grace)
