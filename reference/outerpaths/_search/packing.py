"""Whole paths, within the limits of the resources and the counts."""

from collections.abc import Iterable, Iterator
from copy import copy
from itertools import compress

from outerpaths._core.network import Edge
from outerpaths._search.model import Model, Route, Uses


class Packing:
    """It takes no more than fits, whatever is proposed. It is a solution once it is `complete`."""

    def __init__(self, model: Model, amounts: Iterable[tuple[Route, int]] = ()) -> None:
        self.model = model
        self.amounts: dict[Route, int] = {}
        self.room = list(model.limits)
        self.sharers = [0] * len(self.room)  # the paths that end at each resource
        self.wanted = [demand.paths for demand in model.demands]
        self.value = 0
        for route, amount in amounts:
            self.add(route, amount)

    def copy(self) -> "Packing":
        twin = copy(self)
        twin.amounts, twin.wanted = dict(self.amounts), self.wanted[:]
        twin.room, twin.sharers = self.room[:], self.sharers[:]
        return twin

    @property
    def complete(self) -> bool:
        demands = self.model.demands
        return all(self.served(i) >= demands[i].least for i in self.model.required)

    def served(self, i: int) -> int:
        return self.model.demands[i].paths - self.wanted[i]

    def has_ends(self, i: int) -> bool:
        """Return whether no path passes through an end of this demand."""
        return all(self.sharers[end] or self.room[end] for end in self.model.ends_of(i))

    def open_edges(self) -> Iterator[Edge]:
        """Yield the edges that have room, as their nodes do."""
        edges, nodes = compress(self.model.edges, self.room), self.room[len(self.model.edges) :]
        return ((a, b) for a, b in edges if nodes[a] and nodes[b]) if nodes else edges

    def room_for(self, route: Route) -> int:
        """Return how many more times a route fits."""
        return self._room_for(route[0], self.model.uses(route))

    def _room_for(self, i: int, uses: Uses) -> int:
        amount, model = self.wanted[i], self.model
        if not model.demands[i].matters or (model.nodes and not self.has_ends(i)):
            return 0
        for resources, use in uses:
            if resources:
                amount = min(amount, min(map(self.room.__getitem__, resources)) // use)
        return amount

    def add(self, route: Route, most: int) -> int:
        """Take a route up to `most` times, and return how often it fitted."""
        if most <= 0:
            return 0
        uses = self.model.uses(route)
        if amount := min(most, self._room_for(route[0], uses)):
            self._change(route, uses, amount)
        return amount

    def remove(self, route: Route, amount: int) -> None:
        self._change(route, self.model.uses(route), -amount)
        if not self.amounts[route]:
            del self.amounts[route]

    def _change(self, route: Route, uses: Uses, amount: int) -> None:
        (i, _), room, sharers = route, self.room, self.sharers
        for resources, use in uses:
            for resource in resources:
                room[resource] -= amount * use
        for end in self.model.ends_of(i):
            sharers[end] += amount
            room[end] = 0 if sharers[end] else 1
        self.wanted[i] -= amount
        self.value += amount * self.model.profit_of(route)
        self.amounts[route] = self.amounts.get(route, 0) + amount
