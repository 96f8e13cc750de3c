"""Routing every request (Theorem 1.2)."""

from collections import Counter
from dataclasses import replace

from outerpaths._beyond.faces import route_by_faces, violated_cut
from outerpaths._core.claims import Claims, Flow, Subdivision, routing_of
from outerpaths._core.cuts import cut_across
from outerpaths._core.network import Edge, Network, edge
from outerpaths._graph.embedding import embed
from outerpaths._graph.overload import fullest_cut
from outerpaths._graph.shortening import shortened
from outerpaths._options.searching import RouteMethod
from outerpaths._paper.peeling import route_by_peeling
from outerpaths._paper.routes import join


def route(network: Network, method: RouteMethod = "faces") -> Claims:
    """Return all the paths, or a violated cut, or an obstruction.

    An obstruction that needs the requests is a claim about another network, G + H.
    """
    if isinstance(found := route_if_outerplanar(network, method), Claims):
        return found
    capacity = network.integer_capacity
    if isinstance(alone := embed(network.size, capacity), Subdivision):
        return Claims(network, obstruction=shortened(alone, capacity))
    links = [*network.links, *((a, b, amount) for (a, b), amount in _demand(network).items())]
    both = replace(network, links=links, requests=())
    return Claims(both, obstruction=shortened(found, both.capacity))


def _demand(network: Network) -> Counter[Edge]:
    demand: Counter[Edge] = Counter()
    for request in network.requests:
        if request.count and request.source != request.target:
            demand[edge(request.source, request.target)] += request.count
    return demand


def route_if_outerplanar(network: Network, method: RouteMethod) -> Claims | Subdivision:
    """Return all the paths or a violated cut, or else an obstruction in G + H."""
    capacity, demand = network.integer_capacity, _demand(network)
    embedding = embed(network.size, {**capacity, **demand})
    if isinstance(embedding, Subdivision):
        return embedding
    routes = {}
    if demand:
        if (cut := violated_cut(embedding.dual, capacity, demand)) is not None:
            return Claims(network, violated_cut=cut)
        if method == "faces":
            routes = route_by_faces(embedding.dual, capacity, demand)
        else:
            routes = route_by_peeling(capacity, demand)
    paths = []
    for i, request in enumerate(network.requests):
        ends = edge(request.source, request.target)
        legs = [routes[ends]] if ends in routes else []
        paths += [Flow(i, *found) for found in join(request.source, legs, request.count)]
    return Claims(network, order=embedding.order, routing=routing_of(network.requests, paths))


def with_fullest_cut(claims: Claims) -> Claims:
    """Unless all is routed, look for the most overloaded cut, which may settle the matter."""
    network, rules = claims.network, claims.restrictions
    served = sum(flow.amount for flow in claims.routing.paths) if claims.routing else 0
    has_room = served == sum(request.count for request in network.requests) or claims.full_routing
    has_no_verdict = claims.obstruction or claims.objective in ("congestion", "rounds")
    if has_room or has_no_verdict or claims.cut_off:
        return claims
    if not (cut := fullest_cut(network, rules, claims.violated_cut or ())):
        return claims
    claims = replace(claims, fullest_cut=cut)
    if cut_across(network, cut, directed=False).is_overloaded:  # as the certificate counts
        return replace(claims, routing=None, violated_cut=cut)
    return claims


def why_not_routed(network: Network, claims: Claims) -> str:
    """Explain an obstruction that `route` found for this network."""
    about = "G" if claims.network is network else "G + H, with the requests as edges"
    return (
        "G + H is not outerplanar, so Theorem 1.2 does not say whether the requests fit; "
        f"use solve, which takes any requests, or route with --prove (the witness is about {about})"
    )
