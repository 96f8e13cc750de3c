"""Quicker ways to answer many requests, which read the whole graph (proofs/checker.md, "Pricing").

None helps on a random graph with few arcs of length 0, where searches from both ends soon meet.
"""

from collections.abc import Callable

from ._arcs import Roads
from ._both_ends import Trip, from_both_ends
from ._climbs import Climbs
from ._landmarks import LANDMARKS, Landmarks
from ._merging import merged, zero_parts

FEW_TARGETS = 16  # of a source, so that a search by landmarks for each beats one search for all


class Aid:
    """Merging if it shrinks the graph; then climbs if that is thin, or landmarks if it is wide."""

    def __init__(self, roads: Roads, source: int, beat: Callable[[int], None]) -> None:
        self._steps, self._beat = 0, beat
        self._part = zero_parts(roads)
        beat(len(roads.graph.edges))
        self._is_merged = 4 * max(self._part) < 3 * len(self._part)
        if self._is_merged:
            roads = merged(roads, self._part)
        else:
            self._part = list(range(len(self._part)))
        self._roads = roads
        self._climbs: Climbs | None = None
        self._landmarks: Landmarks | None = None
        if rank := roads.graph.thin_ranks(beat):
            self._climbs = Climbs(roads, rank, beat)
        elif roads.graph.is_wide:
            self._landmarks = Landmarks(roads, self._part[source], beat)

    def answers(self, group: list[Trip], most_steps: int) -> dict[int, int]:
        """Answer some of a source's requests. Begin no search after `most_steps` in all."""
        found: dict[int, int] = {}
        left = []
        for cap, source, target, request in group:
            trip = Trip(cap, self._part[source], self._part[target], request)
            if self._landmarks and self._landmarks.at_least(trip.source, trip.target) >= cap:
                found[request] = cap
            else:
                left.append(trip)
        self._beat(LANDMARKS * len(group))

        one_by_one = self._climbs or (self._landmarks if len(left) <= FEW_TARGETS else None)
        if one_by_one:
            for cap, source, target, request in left:
                if self._steps < most_steps:
                    found[request], steps = one_by_one.distance(source, target, cap)
                    self._count(steps)
        elif self._is_merged and left and self._steps < most_steps:
            distances, steps = from_both_ends(left, self._roads.forwards, self._roads.backwards)
            found |= distances
            self._count(steps)
        return found

    def _count(self, steps: int) -> None:
        self._steps += steps
        self._beat(steps)
