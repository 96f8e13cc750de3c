"""Deciding whether all the requests fit, crossing ones too."""

from contextlib import suppress
from dataclasses import replace

from outerpaths._core.claims import Bound, Claims, Leaf, Problem, Proof, RoutingClaim, routing_of
from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._core.network import Network
from outerpaths._core.numbers import common_denominator, quotient, simplest
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._graph.embedding import outerplanar_order
from outerpaths._graph.forest import Forest
from outerpaths._options.searching import RouteMethod
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import first_grace
from outerpaths._tasks.route import route_if_outerplanar
from outerpaths._tasks.solve import solve

UNDECIDED = "undecided: not all requests were routed, and it was not proved that they do not fit"


def fit(
    network: Network,
    clock: Clock,
    method: RouteMethod = "faces",
    restrictions: Restrictions = UNRESTRICTED,
    problem: Problem = "edp",
    settings: Settings | None = None,
) -> Claims:
    """Return all the paths, or a violated cut, or a proof that they do not fit.

    If that stays undecided, return the routing that has served the most paths.
    """

    def too_late() -> bool:
        return clock.expired(first_grace(len(network.links) + len(network.requests)))

    if not (restrictions or too_late()):
        claims = route_if_outerplanar(network, method)
        if isinstance(claims, Claims):
            return claims
    with suppress(StoppedError):
        if settled := _by_cuts(network, clock, restrictions):
            return settled
    if too_late():
        return Claims(network, routing=RoutingClaim("edp", [], 0), restrictions=restrictions)
    return _by_search(network, clock, restrictions, problem, settings)


def undecided(claims: Claims) -> bool:
    """Return whether a routing that `fit` gave leaves some unit unserved."""
    asked = sum(request.count for request in claims.network.requests)
    return bool(claims.routing and sum(flow.amount for flow in claims.routing.paths) < asked)


def _by_cuts(network: Network, clock: Clock, restrictions: Restrictions) -> Claims | None:
    """Settle all that the cut condition settles; this needs no linear program."""
    # numpy takes a while to load.
    from outerpaths._graph.arcs import violated_arc
    from outerpaths._search.heuristics.okamura_seymour import route_on_circle

    if clock.expired():
        return None
    capacity, requests = network.integer_capacity, network.requests
    circle = outerplanar_order(network.size, capacity)
    order = circle or Forest(network.size, capacity).preorder
    if (cut := violated_arc(network, order, clock.expired)) is not None:
        return Claims(network, violated_cut=cut, restrictions=restrictions)
    if not circle or restrictions:
        return None
    if (paths := route_on_circle(circle, capacity, requests, clock.expired)) is None:
        return None
    return Claims(network, order=order, routing=routing_of(requests, paths))


def _by_search(
    network: Network,
    clock: Clock,
    restrictions: Restrictions,
    problem: Problem,
    settings: Settings | None,
) -> Claims:
    """Let each path earn 1, and ask whether more than all but one can be served."""
    requests = network.requests
    sizes = [r.count if restrictions.unsplittable and r.count else 1 for r in requests]
    pairs = list(zip(requests, sizes, strict=True))
    paths = replace(network, requests=[replace(r, weight=quotient(1, size)) for r, size in pairs])
    asked = sum(request.count // size for request, size in pairs)
    found = solve(
        paths,
        clock,
        problem=problem,
        restrictions=restrictions,
        prove=True,
        thresholds=[asked - 1],
        settings=settings,
    )
    answer = Claims(network, order=found.order, restrictions=restrictions)
    if found.bound and found.least_bound < asked:
        proof = found.proof or as_proof(paths, found.bound, restrictions)
        return replace(answer, proof=_of_units(network, replace(proof, problem=problem)))
    flows = found.routing.paths if found.routing else []
    return replace(answer, routing=routing_of(requests, flows, problem))


def proof_that_one_is_blocked(
    network: Network, restrictions: Restrictions, problem: Problem
) -> Proof:
    proof = as_proof(network, Bound({}, 0), restrictions)
    return _of_units(network, replace(proof, problem=problem))


def _of_units(network: Network, proof: Proof) -> Proof:
    """Restate a proof that some path is missing, which costs at least the lightest unit."""
    lightest = min(request.weight for request in network.requests if request.count)
    everything = sum(request.count * request.weight for request in network.requests)
    return replace(proof, objective="units", value=simplest(everything - lightest))


def as_proof(network: Network, bound: Bound, restrictions: Restrictions) -> Proof:
    """A bound under unit weights is a proof with one leaf. Under restrictions it has no lengths."""
    edges, scale = list(restrictions.capacity(network)), common_denominator(bound.lengths.values())
    loads = enumerate(edges, len(network.requests))
    lengths = {z: int(bound.lengths[key] * scale) for z, key in loads if key in bound.lengths}
    steps = [Leaf(scale, lengths, {})]
    return Proof("edp", bound.value, edges, [], steps, restrictions=restrictions)
