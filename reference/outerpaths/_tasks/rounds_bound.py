"""Lower bounds on the number of rounds."""

from contextlib import suppress
from math import ceil

from outerpaths._core.claims import LowerBound
from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search.model import Model
from outerpaths._search.pricing.distances import Distances
from outerpaths._search.proof import proof_by_leaf
from outerpaths._search.settings import Settings
from outerpaths._search.split_flow import SplitFlow
from outerpaths._search.variables import Variables


def by_congestion(model: Model, requests: int, stop: Stop) -> tuple[LowerBound, list[int]]:
    """Return the congestion of split paths, rounded up, and the resources' prices that prove it.

    One round holds no more than its resources cost, and each path costs at least its distance.
    """
    bound, prices = LowerBound("rounds", "edp"), [0] * len(model.limits)
    with suppress(StoppedError):
        variables = Variables(model)
        for found in SplitFlow(variables, Distances(variables, Settings(), stop), stop).rounds():
            if ceil(found.bound) > bound.value:
                prices, distances = found.prices.tolist(), found.distances.tolist()
                terms = {d.request: x for d, x in zip(model.demands, distances, strict=True) if x}
                held = sum(x * limit for x, limit in zip(prices, model.limits, strict=True))
                proof = proof_by_leaf(model, requests, found.leaf._replace(scale=1))
                bound = LowerBound("rounds", "edp", ceil(found.bound), proof, terms, held)
            if bound.value >= found.least_value:
                break
    return bound, prices
