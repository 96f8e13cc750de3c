"""Which search answers which request, and what it is charged (proofs/checker.md, "Pricing").

Only the steps from the source, in a search from both ends, are charged. So the requests of a source
never cost more than one search from there, up to their last target or their largest cap. An aid is
free, but it may take only a fixed multiple of the steps that were charged.
"""

from collections import defaultdict

from ._aid import Aid
from ._arcs import Arcs, Roads
from ._both_ends import Trip, from_both_ends
from ._box import Half
from ._budget import Budget, step_cost
from ._numbers import SHORT_BITS

STEPS_BEFORE_AID = 4  # for each node and edge, as an aid reads the whole graph several times
SOURCES_FOR_AID = 32  # with fewer to come, that would not pay
AIDED_STEPS = 8  # for each step that is charged


class Searches:
    """In one leaf, min(cap, distance) for requests of one size."""

    def __init__(self, roads: Roads, budget: Budget) -> None:
        self._roads, self._budget, self._steps = roads, budget, 0

    def alone(self, trip: Trip, extras: dict[int, int], forks: dict[int, list[Half]]) -> int:
        """Answer a request with lengths or forks of its own. Forks are read only forwards."""
        roads, backwards = self._roads, None
        if forks:
            forwards = roads.with_forks(extras, forks, lambda steps: self._spend(steps, trip.cap))
        else:
            forwards = roads.with_extras(roads.forwards, extras)
            backwards = roads.with_extras(roads.backwards, extras)
        return self._charged([trip], forwards, backwards)[trip.request]

    def together(self, trips: list[Trip]) -> dict[int, int]:
        """Answer the other requests, source by source. Set up an aid once it is likely to pay."""
        by_source: dict[int, list[Trip]] = defaultdict(list)
        for trip in sorted(trips):
            by_source[trip.source].append(trip)
        roads, aid = self._roads, None
        found: dict[int, int] = {}
        for done, (source, group) in enumerate(by_source.items()):
            if aid is None and self._aid_pays(len(by_source) - done):
                aid = Aid(roads, source, self._budget.beat)
            if aid is not None:
                found |= aid.answers(group, AIDED_STEPS * self._steps)
            if left := [trip for trip in group if trip.request not in found]:
                found |= self._charged(left, roads.forwards, roads.backwards)
        return found

    def _aid_pays(self, sources_to_come: int) -> bool:
        graph = self._roads.graph
        return (
            sources_to_come >= SOURCES_FOR_AID
            and self._steps > STEPS_BEFORE_AID * (len(graph.originals) + len(graph.edges))
            and self._roads.far.bit_length() <= SHORT_BITS
        )

    def _charged(self, group: list[Trip], forwards: Arcs, backwards: Arcs | None) -> dict[int, int]:
        found, steps = from_both_ends(group, forwards, backwards)
        self._spend(steps, group[-1].cap)
        return found

    def _spend(self, steps: int, cap: int) -> None:
        self._steps += steps
        self._budget.spend(steps * step_cost(cap.bit_length()) ** 2)
