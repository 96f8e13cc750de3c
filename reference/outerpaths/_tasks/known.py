"""What is known while minimising: claims with a lower bound, and perhaps a full routing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from outerpaths._core.claims import Claims, Problem
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.objectives import full_routing_of
from outerpaths._core.restrictions import Restrictions
from outerpaths._search.model import Model, Route, model_of


def unit_model_of(network: Network, problem: Problem, restrictions: Restrictions) -> Model:
    """Return the model in which every unit earns 1, as weights play no part."""
    units = replace(network, requests=[replace(request, weight=1) for request in network.requests])
    return model_of(units, problem, restrictions, None)


def with_amounts(known: Claims, model: Model, amounts: Mapping[Route, Number]) -> Claims:
    """Take a full routing, if it is one and is the best so far."""
    if not (amounts and known.objective):
        return known
    paths = model.flows_of(amounts)
    found = full_routing_of(
        known.network, known.restrictions, known.objective, model.problem, paths
    )
    if known.full_routing and known.full_routing.value <= found.value:
        return known
    return replace(known, full_routing=found)


def lower_of(known: Claims) -> Number:
    return known.lower_bound.value if known.lower_bound else 0


def open_questions(known: Claims, thresholds: Sequence[Number]) -> list[Number]:
    """Return the thresholds that are undecided; without any, the bound if the optimum is."""
    lower, routing = lower_of(known), known.full_routing
    return [t for t in thresholds or [lower] if lower <= t and not (routing and routing.value <= t)]


def report(known: Claims, clock: Clock) -> None:
    clock.report(known.full_routing.value if known.full_routing else 0, lower_of(known))
