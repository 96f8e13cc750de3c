"""Whole paths, within the capacities, the counts and the restrictions."""

from collections.abc import Iterable
from copy import copy

from outerpaths._search.model import Model, Route


class Packing:
    """A solution. It takes no more than fits, so whatever is proposed it stays one."""

    def __init__(self, model: Model, amounts: Iterable[tuple[Route, int]] = ()) -> None:
        self.model = model
        self.amounts: dict[Route, int] = {}
        self.room = list(model.capacity)
        self.wanted = [demand.paths for demand in model.demands]
        self.value = 0
        # Kept only for node-disjoint paths: the nodes on some path, and those inside one.
        self.touched: set[int] = set()
        self.inner: set[int] = set()
        for route, amount in amounts:
            self.add(route, amount)

    def copy(self) -> "Packing":
        twin = copy(self)
        twin.amounts, twin.room, twin.wanted = dict(self.amounts), self.room[:], self.wanted[:]
        twin.touched, twin.inner = set(self.touched), set(self.inner)
        return twin

    def add(self, route: Route, most: int) -> int:
        """Take a route up to `most` times, and return how often it fitted."""
        i, path = route
        room, demand = self.room, self.model.demands[i]
        profit, size = demand.profit, demand.size
        amount = min(most, self.wanted[i]) if profit else 0
        if path:
            amount = min(amount, min(map(room.__getitem__, path)) // size)
        if amount > 0 and self.model.restrictions.node_disjoint:
            amount = self._occupy(route, amount)
        if amount <= 0:
            return 0
        for e in path:
            room[e] -= amount * size
        self.wanted[i] -= amount
        self.value += amount * profit
        self.amounts[route] = self.amounts.get(route, 0) + amount
        return amount

    def fits(self, route: Route) -> bool:
        i, path = route
        return self.wanted[i] > 0 and all(self.room[e] >= self.model.demands[i].size for e in path)

    def _occupy(self, route: Route, amount: int) -> int:
        nodes = self.model.nodes_of(route)
        inner = nodes[1:-1]
        if not (self.inner.isdisjoint(nodes) and self.touched.isdisjoint(inner)):
            return 0
        self.touched.update(nodes)
        self.inner.update(inner)
        return 1 if inner else amount
