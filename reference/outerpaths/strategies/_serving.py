"""Requests for a solver that has to serve them all.

Of requests drawn at will, nearly all sets either fit with ease or are hopeless. So we ask for too
much, route what fits on paths that need not be short, and keep that, or that and one path more.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import inf
from random import Random

from outerpaths._core.clock import Clock
from outerpaths._core.network import Network, Request
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.model import Model
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._tasks.known import unit_model_of
from outerpaths.strategies._amounts import busiest, chance
from outerpaths.strategies._contests import Ways, contested
from outerpaths.strategies._requests import RequestScope, with_request

_AS_DRAWN = 12  # one instance in so many keeps its requests, whether or not they can be joined
_PRICES = 1, 2, 4, 30  # of edges: a dear one sends a path the long way round


def to_serve_in_full(random: Random, network: Network, scope: RequestScope) -> Network:
    """Return the network with requests that compete, and that about fill it if it can be full."""
    if not random.randrange(_AS_DRAWN):
        return network
    limited = scope.minimize not in ("congestion", "rounds")
    requests = [*network.requests, *contested(random, network, scope).requests]
    if scope.minimize == "length" and network.capacity and chance(random, 4):
        requests = _beside_a_hub(random, network)
    elif random.randrange(4 if limited else 2):
        most = scope.max_count or sum(network.integer_capacity.values())
        requests = [replace(r, count=r.count and max(r.count, most)) for r in requests]
    network = scope.fit(replace(network, requests=requests))
    network = replace(network, requests=[*_joined(network, scope)])
    return _at_the_limit(random, network, scope) if limited else network


def _beside_a_hub(random: Random, network: Network) -> list[Request[int]]:
    """Each has an edge of its own to fall back on, so the wrong order costs only length."""
    hub = busiest(network.links)
    rim = [Request(a, b) for a, b, _ in network.links if hub not in (a, b)]
    return random.sample(rim, min(len(rim), random.randint(2, 4)))


def _joined(network: Network, scope: RequestScope) -> Iterable[Request[int]]:
    """Yield the requests that have a path, each with a count that could be served by itself."""
    ways = Ways(network, scope.restrictions)
    in_one_piece = scope.restrictions.unsplittable and scope.minimize != "congestion"
    for r in network.requests:
        if path := ways.shortest(r.source).get(r.target):
            widths = [ways.onward[a][b] for a, b in pairwise(path) if in_one_piece]
            yield replace(r, count=min([r.count, *widths]))


def _at_the_limit(random: Random, network: Network, scope: RequestScope) -> Network:
    asked = network.requests
    model = unit_model_of(network, "edp", scope.restrictions)
    prices = [random.choice(_PRICES) for _ in model.limits]
    packing = filled(model, random.sample(range(len(model.demands)), len(model.demands)), prices)
    refused = [i for i, wanted in enumerate(packing.wanted) if wanted]
    # These odds bring the routable share near a half. Requests beside a hub nearly always fit,
    # and node-disjoint ones seldom do.
    odds = 6 if scope.minimize else 2 if scope.restrictions.node_disjoint else 3
    overfull = refused and not chance(random, odds)
    favoured = random.choice(refused) if overfull else None
    for i, demand in enumerate(model.demands):
        paths = packing.served(i) + (i == favoured)
        network = with_request(network, demand.request, count=paths * demand.size)
    kept = [r for r, old in zip(network.requests, asked, strict=True) if r.count or not old.count]
    return replace(network, requests=kept)


def filled(model: Model, order: Iterable[int], prices: Sequence[float]) -> Packing:
    """Give each demand in turn the cheapest paths that have room."""
    packing = Packing(model)
    greedy = Greedy(StoppingCriterion(Incumbent(model), Clock(inf), ()), Settings())
    greedy.fill(packing, order, prices)
    return packing
