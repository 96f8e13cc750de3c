"""Shorter paths for a routing. Every request keeps its amount, so the claims stay as they are."""

from collections import Counter
from dataclasses import replace
from math import inf

from outerpaths._core.claims import Claims, Flow, routing_of
from outerpaths._core.clock import Clock
from outerpaths._core.numbers import common_denominator, quotient
from outerpaths._options.searching import RouteMethod
from outerpaths._search import tuning
from outerpaths._search.heuristics.descent import Descent
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.model import Route, length_model_of
from outerpaths._search.packing import Packing
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion


def shorten(claims: Claims, clock: Clock) -> Claims:
    """Move single paths to shorter ones, and under the network's own lengths several at once."""
    routing, by_length = claims.routing, claims.network.lengths is not None
    if not routing or all(len(flow.nodes) <= 2 - by_length for flow in routing.paths):
        return claims
    if not (by_length or clock.work):  # no search has run, and greedy's paths have the fewest hops
        return claims
    share = tuning.LENGTH_GRACE_SHARE if by_length else tuning.HOPS_GRACE_SHARE
    extra = clock.extended(max(tuning.SHORTENING_GRACE, share * clock.limit))
    size = len(claims.network.links) + len(claims.network.requests)
    if extra.expired(-tuning.SETTING_UP * size):
        return claims
    parts = common_denominator(flow.amount for flow in routing.paths)  # of a unit that is split
    served = Counter[int]()
    for i, _, amount in routing.paths:
        served[i] += int(amount * parts)
    model = length_model_of(claims.network, "edp", claims.restrictions, served, parts)
    model = replace(model, longer={})  # the descent knows only the shortest of parallel links
    packing = Packing(model, ((r, int(x * parts)) for r, x in model.routes_of(routing.paths)))
    incumbent, alone = Incumbent(model), []
    incumbent.offer(packing)
    descent = Descent(StoppingCriterion(incumbent, extra, ()), Settings())
    work: float = clock.work // tuning.SHORTENING_SHARE
    if by_length and not clock.expired():  # past the limit, the descent needs all that is left
        criterion = StoppingCriterion(incumbent, clock.extended(0), (), tuning.LENGTH_TOLERANCE)
        alone = descent.alone()
        slow_to_start = ["short_negotiation", "split_flow"]
        settings = Settings(most_work=tuning.LEAST_LENGTH_SEARCH + work, without=slow_to_start)
        _search(criterion, alone, settings)
    work += tuning.LEAST_SHORTENING + tuning.SHORTENING_PER_PATH * len(packing.amounts)
    descent.shorten(packing := incumbent.packing.copy(), alone, inf if by_length else work)
    paths = (Flow(i, nodes, quotient(x, parts)) for i, nodes, x in model.flows_of(packing.amounts))
    return replace(claims, routing=routing_of(claims.network.requests, paths, routing.problem))


def shorten_all(claims: Claims, method: RouteMethod, work: int = 0) -> Claims:
    """Shorten what `route` has found with so much work. That work alone sets the limit."""
    clock = Clock(inf)
    clock.work = 1 + work
    return claims if method == "paper" else shorten(claims, clock)


def _search(criterion: StoppingCriterion, alone: list[Route], settings: Settings) -> None:
    """Search for a short while, unless the paths are nearly as short as if each were alone."""
    incumbent, model = criterion.incumbent, criterion.incumbent.model
    wished = [(route, model.demands[route[0]].paths) for route in alone]
    incumbent.offer(Packing(model, wished))
    incumbent.offer_bound(sum(model.profit_of(route) * paths for route, paths in wished))
    if not criterion.met():
        from outerpaths._search.search import Search  # numpy and HiGHS take a while to load

        Search(Greedy(criterion, settings), alone).run()
