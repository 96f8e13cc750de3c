"""The least length of a path of each request in a leaf (proofs/checker.md, "Pricing")."""

from collections import defaultdict
from functools import cached_property

from ._arcs import Lengths, Roads
from ._both_ends import Trip
from ._box import Box
from ._budget import Budget, Forecast
from ._distances import Distances
from ._minors import Minor
from ._numbers import limit_copies, longest
from ._searches import Searches
from ._sweeps import Sweeps


class Pricing:
    """The distances in one graph, leaf after leaf."""

    def __init__(self, box: Box, graph: Minor, leaves: int, budget: Budget) -> None:
        self._box, self._variables, self._graph, self._budget = box, box.variables, graph, budget
        self.forecast = Forecast(budget, leaves, len(graph.requests))
        # Each leaf's lengths and caps are written out in full. In format 2 the file has done so.
        if box.variables.format == 3 and box.variables.plain:
            budget.spend(leaves * (len(graph.edges) + len(graph.requests)))

    def distances(self, lengths: Lengths, caps: dict[int, int]) -> dict[int, int]:
        """Return min(cap, distance) for each request in `caps`; for a blocked one, its cap."""
        variables, box = self._variables, self._box
        common = dict(caps)  # of the requests that have no lengths or forks of their own
        found = {r: common.pop(r) for r in caps if variables.p_of and box.passes_an_end_of(r)}
        own = {r: common.pop(r) for r in list(common) if r in lengths.extras or r in box.forks}
        if variables.plain:
            found |= self._searched(lengths, own, {})
            return self._all_at_once(lengths, common) | found if common else found
        self._budget.spend(len(caps))
        if variables.raised:
            nodes = len(self._graph.originals)
            limit_copies("bits in sums of long numbers", nodes, longest(caps.values()))
            found |= self._sweeps.distances(lengths, common)
            common = {request: cap for request, cap in common.items() if request not in found}
        return found | self._searched(lengths, own, common)

    def _all_at_once(self, lengths: Lengths, caps: dict[int, int]) -> dict[int, int]:
        """Without restrictions, these requests share one graph. Any other gets the cap 0."""
        along = [lengths.edges.get(edge, 0) for edge in self._graph.edges]
        all_caps = [caps.get(request, 0) for request in self._graph.requests]
        return dict(
            zip(self._graph.requests, self._undirected.capped(along, all_caps), strict=True)
        )

    @cached_property
    def _sweeps(self) -> Sweeps:
        return Sweeps(self._graph, self._variables, self._budget)

    @cached_property
    def _undirected(self) -> Distances:
        edges, pairs = self._graph.edges.values(), self._graph.requests.values()
        return Distances(len(self._graph.originals), list(edges), list(pairs), self.forecast)

    def _searched(
        self, lengths: Lengths, own: dict[int, int], common: dict[int, int]
    ) -> dict[int, int]:
        """A search pays for a node as it enters and as it leaves, so the two ends are refunded."""
        refunds: dict[int, int] = {}
        by_size: dict[int, list[Trip]] = defaultdict(list)
        for request, cap in (own | common).items():
            source, target = self._graph.requests[request]
            refunds[request] = lengths.nodes.get(source, 0) + lengths.nodes.get(target, 0)
            trip = Trip(cap + refunds[request], source, target, request)
            by_size[self._variables.sizes[request]].append(trip)

        found: dict[int, int] = {}
        for size, trips in by_size.items():
            far = max(trip.cap for trip in trips)
            roads = Roads(self._graph, self._variables.capacities, lengths, size, far)
            searches = Searches(roads, self._budget)
            for trip in trips:
                if trip.request in own:
                    extras = lengths.extras.get(trip.request, {})
                    forks = self._box.forks.get(trip.request, {})
                    found[trip.request] = searches.alone(trip, extras, forks)
            found |= searches.together([trip for trip in trips if trip.request in common])
        return {request: max(0, found[request] - refund) for request, refund in refunds.items()}
