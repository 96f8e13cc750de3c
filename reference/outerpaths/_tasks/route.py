"""Routing every request (Theorem 1.2)."""

from collections import Counter
from dataclasses import replace

from outerpaths._beyond.faces import route_by_faces, violated_cut
from outerpaths._core.claims import Claims, Flow, Subdivision, routing_of
from outerpaths._core.network import Edge, Network, edge
from outerpaths._graph.embedding import embed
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


def why_not_routed(network: Network, claims: Claims) -> str:
    """Explain an obstruction that `route` found for this network."""
    about = "G" if claims.network is network else "G + H, with the requests as edges"
    return (
        "G + H is not outerplanar, so Theorem 1.2 does not say whether the requests fit; "
        f"use solve, which takes any requests, or route with --prove (the witness is about {about})"
    )
