"""The best solution and the best bound so far, both exact and in the model's profits."""

from collections.abc import Iterable, Mapping

from outerpaths._core.claims import Flow
from outerpaths._core.numbers import Number
from outerpaths._search.model import Model, Route
from outerpaths._search.packing import Packing


class Incumbent:
    """Starts with no paths, and only ever improves. It may have no solution at first."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.packing = Packing(model)  # the best solution that splits no unit
        self.amounts: Mapping[Route, Number] = {}  # the best solution
        self.value = self._whole_value = model.floor
        self.bound = model.ceiling

    @property
    def gap(self) -> float:
        return (self.bound - self.value) / max(self.bound, -self.value, 1)

    def offer(self, packing: Packing) -> None:
        """Keep a packing if it is the best solution. It must not change afterwards."""
        value = int(self.model.value_of(packing.amounts)) if self.model.longer else packing.value
        if value > self._whole_value and packing.complete:
            self.packing, self._whole_value = packing, value
            if value > self.value:
                self.amounts, self.value = packing.amounts, value

    def offer_flows(self, flows: Iterable[Flow]) -> None:
        """Keep as much of some paths as fits. Whole units of them may be split, if they all fit."""
        model, amounts = self.model, dict[Route, Number]()
        for route, amount in model.routes_of(flows):
            amounts[route] = amounts.get(route, 0) + amount
        self.offer(Packing(model, ((route, amount // 1) for route, amount in amounts.items())))
        if model.problem == "anf" and any(amount % 1 for amount in amounts.values()):
            self.offer_split(amounts)

    def offer_split(self, amounts: Mapping[Route, Number]) -> None:
        """Keep a solution, whose units may be split, if it is the best."""
        value = self.model.value_of(amounts) // 1
        if value > self.value and amounts:
            self.amounts, self.value = amounts, value

    def offer_bound(self, bound: int) -> None:
        self.bound = min(self.bound, bound)
