"""From a solution that is fractional, or does not quite fit, to a packing."""

from collections.abc import Callable, Mapping

from outerpaths._core.numbers import Number
from outerpaths._search import tuning
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.model import Model, Route
from outerpaths._search.packing import Packing
from outerpaths._search.pricing.pricer import Priced
from outerpaths._search.variables import TOLERANCE


def _shares(model: Model, priced: Priced) -> Callable[[int, int], float]:
    """Return what puts a length, for a path of some size, on the scale of the model's `worth`."""
    top, bottom = (priced.scale * model.heaviest).as_integer_ratio()
    return lambda length, size: min(length * bottom, 2 * top * size) / (top * size)


def resource_prices(model: Model, priced: Priced) -> list[float]:
    """A node's price is spread over the largest size, as a path pays it only once."""
    share, lengths, edges = _shares(model, priced), priced.lengths.tolist(), len(model.edges)
    largest = max(demand.size for demand in model.demands) if model.nodes else 1
    return [share(x, 1) for x in lengths[:edges]] + [share(2 * x, largest) for x in lengths[edges:]]


class Guide:
    """What a linear program suggests, in floats on the scale of the model's `worth`."""

    def __init__(
        self, model: Model, amounts: Mapping[Route, Number | float], priced: Priced | None = None
    ) -> None:
        self.model, self.amounts, worth = model, amounts, model.worth
        # The gains are what each demand would gain, or lose, on its cheapest path.
        self.prices, self.gains = [0.0] * len(model.limits), worth
        if priced:
            self.prices, share = resource_prices(model, priced), _shares(model, priced)
            costs = zip(worth, priced.costs.tolist(), model.demands, strict=True)
            self.gains = [w - share(cost, demand.size) for w, cost, demand in costs]
        # What the demands in doubt are worth, which sets the scale of the local search.
        split = [worth[i] for (i, _), amount in amounts.items() if 1e-3 < amount % 1 < 1 - 1e-3]
        doubtful = sorted(max(w, 1e-300) for w in split or worth)
        self.light_worth = doubtful[int(tuning.LIGHT_QUANTILE * len(doubtful))]
        self.typical_worth = doubtful[len(doubtful) // 2]
        self.tolls = [price + self.typical_worth / 100 for price in self.prices]
        self._order = sorted(range(len(worth)), key=lambda i: -self.gains[i] - worth[i] / 10)

    def offer_rounded(self, greedy: Greedy) -> None:
        """Offer the whole parts, then the largest fractions that still fit, then anything."""
        packing = Packing(self.model, ((r, int(x)) for r, x in self.amounts.items() if x >= 1))
        fractions = [(float(x % 1), r) for r, x in self.amounts.items() if x % 1 > TOLERANCE]
        for _, route in sorted(fractions, reverse=True):
            packing.add(route, 1)
        self.complete(packing, greedy)

    def complete(self, packing: Packing, greedy: Greedy) -> None:
        greedy.fill(packing, self._order, self.tolls)
