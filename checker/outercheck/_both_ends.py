"""Dijkstra's algorithm from both ends of a request (proofs/checker.md, "Both ends")."""

from heapq import heappop, heappush
from typing import NamedTuple

from ._arcs import Arcs

LEAST_TURN = 32  # steps; a side takes many in a turn, as changing sides takes time


class Trip(NamedTuple):
    """A request whose distance matters up to a cap."""

    cap: int
    source: int
    target: int
    request: int


class _Ball:
    """What a search has found around one end. A step is one edge at a node that it has left."""

    def __init__(self, arcs: Arcs, centre: int) -> None:
        self.arcs, self.steps = arcs, 0
        self.distance, self.queue = {centre: 0}, [(0, centre)]

    def may_improve(self, other: "_Ball", best: int) -> bool:
        """Return whether there can still be a path that is shorter than `best`."""
        return bool(self.queue and other.queue) and self.queue[0][0] + other.queue[0][0] < best

    def grow(self, other: "_Ball", best: int, steps: int, keep_below: int = 0) -> int:
        """Take at most so many steps. Return `best`, or the length of a shorter path.

        A way is dropped if it cannot lead to a shorter path, unless it is below `keep_below`.
        """
        arcs, ways, distance, queue = self.arcs, self.arcs.ways, self.distance, self.queue
        beyond, radius, left = other.distance, other.queue[0][0], steps
        useful = best - radius
        kept = max(useful, keep_below)
        while queue:
            reached, node = queue[0]
            if reached > distance[node]:
                heappop(queue)
                continue
            degree = len(ways[node])
            if reached >= useful or degree > left:
                break
            heappop(queue)
            left -= degree
            for length, head in arcs[node]:
                way = reached + length
                if way >= kept:
                    break
                if head not in distance or way < distance[head]:
                    distance[head] = way
                    heappush(queue, (way, head))
                    if head in beyond and way + beyond[head] < best:
                        best = way + beyond[head]
                        useful = best - radius
                        kept = max(useful, keep_below)
        self.steps += steps - left
        return best


def from_both_ends(
    group: list[Trip], forwards: Arcs, backwards: Arcs | None
) -> tuple[dict[int, int], int]:
    """Return min(cap, distance) by request, and the steps from the one source of the group.

    The group is in the order of its caps. The search from the source goes on from target to target.
    The searches from the targets together take no more steps than it does, and none without
    `backwards`. So a few targets are met halfway, and many cost at most two whole searches.
    """
    last, found = group[-1], {}
    ahead, steps_back = _Ball(forwards, last.source), 0
    for trip in group:
        behind = _Ball(forwards if backwards is None else backwards, trip.target)
        best = min(trip.cap, ahead.distance.get(trip.target, trip.cap))
        needed_later = 0 if trip is last else last.cap
        while ahead.may_improve(behind, best):
            lead = ahead.steps - steps_back - behind.steps
            if backwards is not None and lead > 0:
                best = behind.grow(ahead, best, lead)
            if ahead.may_improve(behind, best):
                _, nearest = ahead.queue[0]
                turn = len(forwards.ways[nearest]) + LEAST_TURN + ahead.steps // 8
                best = ahead.grow(behind, best, turn, needed_later)
        steps_back += behind.steps
        found[trip.request] = best
    return found, ahead.steps
