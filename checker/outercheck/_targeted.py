"""Searches for just a source's targets, in place of the core's (proofs/checker.md, "Distances").

They are not charged, so they never bring a certificate nearer to the limit. In return they go on
only while they have taken fewer steps than the searches of the core, and while they save time.
"""

from collections import defaultdict
from collections.abc import Callable

from ._arcs import Lengths, Roads
from ._both_ends import Trip, from_both_ends
from ._budget import Forecast
from ._landmarks import Landmarks
from ._merging import merged, zero_parts
from ._minors import Minor

STEPS_BEFORE = 16  # in the core, for each node and edge, as setting up reads the graph many times
STEPS_TO_COME = 100  # likewise; with fewer, setting up would not pay
SLOWER = 4  # a targeted step takes about as long as this many in the core
TRIAL = 8  # where targeted searches save nothing, they may waste one part in this many
FEW_TARGETS = 16  # of a source, so that a search by landmarks for each beats one search for all


class _Targeted:
    """The searches of restricted leaves, on the whole graph, without shortcuts."""

    def __init__(self, roads: Roads, first: int, beat: Callable[[int], None]) -> None:
        self._part = zero_parts(roads)
        if max(self._part) + 1 < len(self._part):
            roads = merged(roads, self._part)
        else:
            self._part = list(range(len(self._part)))
        self._arcs = roads.forwards
        self._landmarks = Landmarks(roads, self._part[first], beat) if roads.graph.is_wide else None

    def search(self, group: list[Trip]) -> tuple[dict[int, int], int]:
        """Return the distance to each target that is below its cap, and the steps taken."""
        part = self._part
        trips = sorted(Trip(cap, part[a], part[b], request) for cap, a, b, request in group)
        if self._landmarks and len(trips) <= FEW_TARGETS:
            found, steps = {}, 0
            for cap, source, target, request in trips:
                found[request], more = self._landmarks.distance(source, target, cap)
                steps += more
        else:
            found, steps = from_both_ends(trips, self._arcs, self._arcs)
            steps *= 2  # those from the targets are at most as many
        below = [trip for trip in group if found[trip.request] < trip.cap]
        return {trip.target: found[trip.request] for trip in below}, steps


class Chooser:
    """Under one set of lengths, picks the search for each source. The choice affects only speed."""

    def __init__(
        self,
        graph: Minor,
        lengths: list[int],
        caps: list[int],
        through_core: Callable[[int], dict[int, int]],
        forecast: Forecast,
    ) -> None:
        self._graph, self._lengths, self._far = graph, lengths, max(caps, default=0)
        self._through_core, self._forecast = through_core, forecast
        self._groups: dict[int, list[Trip]] = defaultdict(list)
        for request, (source, target) in graph.requests.items():
            if source != target and caps[request] > 0:
                self._groups[source].append(Trip(caps[request], source, target, request))
        self._targeted: _Targeted | None = None
        self._core_searches = self._core_steps = self._targeted_steps = self._saved_steps = 0

    def spread(self, source: int) -> dict[int, int]:
        """Return the search through the core, or the distances to the targets below their caps."""
        mean = self._core_steps // max(self._core_searches, 1)
        if self._targeted is None and self._setting_up_pays(mean):
            lengths = Lengths(dict(enumerate(self._lengths)), {}, {})
            roads = Roads(self._graph, [1] * len(self._lengths), lengths, 1, self._far)
            self._targeted = _Targeted(roads, source, self._forecast.beat)

        if self._targeted is not None and self._may_target():
            reach, steps = self._targeted.search(self._groups[source])
            self._targeted_steps += steps
            self._saved_steps += mean
            self._forecast.beat(steps)
        else:
            before = self._forecast.total
            reach = self._through_core(source)
            self._core_steps += self._forecast.total - before
            self._core_searches += 1
        return reach

    def _setting_up_pays(self, mean: int) -> bool:
        size = len(self._graph.originals) + len(self._graph.edges)
        to_come = mean * (len(self._groups) - self._core_searches)
        return self._core_steps >= STEPS_BEFORE * size and to_come >= STEPS_TO_COME * size

    def _may_target(self) -> bool:
        saves_time = SLOWER * self._targeted_steps <= self._saved_steps + self._core_steps // TRIAL
        return saves_time and self._targeted_steps <= self._core_steps
