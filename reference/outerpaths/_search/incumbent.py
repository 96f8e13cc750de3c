"""The best solution and the best bound so far, both exact and in the model's profits."""

from collections.abc import Mapping

from outerpaths._core.numbers import Number
from outerpaths._search.model import Model, Route
from outerpaths._search.packing import Packing


class Incumbent:
    """Starts with no paths and the bound of serving everything, and only ever improves."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.packing = Packing(model)  # the best solution that splits no unit
        self.amounts: Mapping[Route, Number] = {}  # the best solution
        self.value = 0
        self.bound = sum(demand.profit * demand.paths for demand in model.demands)

    @property
    def gap(self) -> float:
        return (self.bound - self.value) / (self.bound or 1)

    def offer(self, packing: Packing) -> None:
        """Keep a packing if it is the best. It must not change afterwards."""
        if packing.value > self.packing.value:
            self.packing = packing
            self.offer_split(packing.amounts)

    def offer_split(self, amounts: Mapping[Route, Number]) -> None:
        """Keep a solution, whose units may be split, if it is the best."""
        demands = self.model.demands
        value = int(sum(demands[i].profit * amount for (i, _), amount in amounts.items()))
        if value > self.value:
            self.amounts, self.value = amounts, value

    def offer_bound(self, bound: int) -> None:
        self.bound = min(self.bound, bound)
