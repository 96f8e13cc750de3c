"""Which search answers which request, and what it is charged (proofs/checker.md, "Pricing").

The requests of a source are charged as one search from there, which stops at their last target or
their largest cap, or for less. The work that is not charged is at most a fixed multiple of that.
"""

from collections import defaultdict
from typing import NamedTuple

from ._arcs import Arcs, Roads
from ._both_ends import BothEnds
from ._box import Half
from ._budget import Budget, step_cost
from ._landmarks import Landmarks
from ._numbers import SHORT_BITS

STEPS_BEFORE_LANDMARKS = 6  # for each edge
SOURCES_FOR_LANDMARKS = 32  # with fewer to come, the whole searches would not pay
FEW_TARGETS = 8  # of a source, so that a guided search for each beats one search for all


class Trip(NamedTuple):
    cap: int
    source: int
    target: int
    request: int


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
        return self._from_both_ends([trip], forwards, backwards)[trip.request]

    def together(self, trips: list[Trip]) -> dict[int, int]:
        """Answer the other requests, source by source, and set up landmarks once they pay."""
        by_source: dict[int, list[Trip]] = defaultdict(list)
        for trip in sorted(trips):
            by_source[trip.source].append(trip)
        roads, landmarks = self._roads, None
        found: dict[int, int] = {}
        for done, (source, group) in enumerate(by_source.items(), 1):
            if landmarks is not None:
                found |= self._guided(group, landmarks)
                continue
            found |= self._from_both_ends(group, roads.forwards, roads.backwards)
            if self._landmarks_pay(len(by_source) - done):
                landmarks = Landmarks(roads, source, self._budget.beat)
        return found

    def _landmarks_pay(self, sources_to_come: int) -> bool:
        graph = self._roads.graph
        return (
            sources_to_come >= SOURCES_FOR_LANDMARKS
            and self._steps > STEPS_BEFORE_LANDMARKS * len(graph.edges)
            and self._roads.far.bit_length() <= SHORT_BITS
            and graph.is_wide
        )

    def _from_both_ends(
        self, group: list[Trip], forwards: Arcs, backwards: Arcs | None
    ) -> dict[int, int]:
        """Answer requests of one source, which come in the order of their caps."""
        last, found = group[-1], {}
        search = BothEnds(forwards, backwards, last.source)
        for trip in group:
            later_cap = 0 if trip is last else last.cap
            found[trip.request] = search.distance(trip.target, trip.cap, later_cap)
        self._spend(search.steps, last.cap)
        return found

    def _guided(self, group: list[Trip], landmarks: Landmarks) -> dict[int, int]:
        """Answer requests of one source. Most are often so far that they need no search."""
        found = {trip.request: trip.cap for trip in group}
        near = [trip for trip in group if landmarks.at_least(trip.source, trip.target) < trip.cap]
        self._budget.beat(4 * len(group))
        if len(near) > FEW_TARGETS:
            return found | self._from_both_ends(near, self._roads.forwards, self._roads.backwards)
        most_steps = 0
        for trip in near:
            found[trip.request], steps = landmarks.distance(trip.source, trip.target, trip.cap)
            most_steps = max(most_steps, steps)
            self._budget.beat(steps)
        self._budget.spend(most_steps)
        return found

    def _spend(self, steps: int, cap: int) -> None:
        self._steps += steps
        self._budget.spend(steps * step_cost(cap.bit_length()) ** 2)
