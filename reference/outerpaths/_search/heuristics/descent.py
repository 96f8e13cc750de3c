"""Shortening a packing, one path at a time, by the costs of the edges."""

from functools import cached_property
from math import inf

from outerpaths._search.heuristics.path_search import PathSearch
from outerpaths._search.machine.graphs import as_float
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing

_TIE = 0.5  # what all the hops of a path may add to its cost, which is a whole number


class Descent(PathSearch):
    def alone(self) -> list[Route]:
        """Return the route that each demand would take if no other stood in its way."""
        demands = range(len(self._model.demands))
        self._begin(Packing(self._model), self._costs, len(demands))
        found = (self._cheapest(i) for i in demands if not self.criterion.expired())
        return [route for route in found if route]

    def improve(self) -> None:
        """Shorten the incumbent's paths."""
        incumbent = self.criterion.incumbent
        self.shorten(packing := incumbent.packing.copy(), [], inf)
        incumbent.offer(packing)

    def shorten(self, packing: Packing, alone: list[Route], work: float) -> None:
        """Move paths to cheaper ones with room, until none can move or the work is done."""
        model, moved, one_hop = self._model, True, -min(self._model.cost)
        unbeatable = {route[0]: model.profit_of(route) for route in alone}
        self._begin(packing, self._costs, len(packing.amounts), work)
        while moved:
            moved = False
            for route in sorted(packing.amounts, key=model.profit_of):
                if self._search.work > self._last_work or self.criterion.clock.expired():
                    return
                if model.profit_of(route) < unbeatable.get(route[0], one_hop):
                    moved |= self._move(route)

    def _move(self, route: Route) -> bool:
        (i, path), packing, profit_of = route, self._packing, self._model.profit_of
        amount = left = packing.amounts[route]
        limit = sum(map(self._lengths.__getitem__, path)) - _TIE / self._model.size / 2
        packing.remove(route, amount)
        self._note(route)
        while left and (other := self._cheapest(i, limit)):
            gains = (profit_of(other), len(path)) > (profit_of(route), len(other[1]))
            if not (gains and (added := packing.add(other, left))):
                break
            self._note(other)
            left -= added
        packing.add(route, left)
        self._note(route)
        return left < amount

    @cached_property
    def _costs(self) -> list[float]:
        """Of two paths that cost the same, the one with fewer hops is shorter."""
        model = self._model
        return [as_float(cost) + _TIE / model.size for cost in model.cost] + [0.0] * model.nodes
