"""Dijkstra's algorithm from both ends of a request (proofs/checker.md, "Both ends")."""

from heapq import heappop, heappush

from ._arcs import Arcs

LEAST_TURN = 32  # steps; a side takes many in a turn, as changing sides takes time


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


class BothEnds:
    """The distances from one source. The search from there goes on from target to target.

    The searches from the targets together take no more steps than it does, and none without
    `backwards`. So a few targets are met halfway, and many cost at most two whole searches.
    """

    def __init__(self, forwards: Arcs, backwards: Arcs | None, source: int) -> None:
        self._ahead, self._backwards = _Ball(forwards, source), backwards
        self._steps_back = 0

    @property
    def steps(self) -> int:
        """The steps from the source."""
        return self._ahead.steps

    def distance(self, target: int, cap: int, later_cap: int) -> int:
        """Return min(cap, distance). No later call may have a cap above `later_cap`."""
        ahead, both_ways = self._ahead, self._backwards is not None
        behind = _Ball(ahead.arcs if self._backwards is None else self._backwards, target)
        best = min(cap, ahead.distance.get(target, cap))
        while ahead.may_improve(behind, best):
            steps_back = self._steps_back + behind.steps
            if both_ways and steps_back < ahead.steps:
                best = behind.grow(ahead, best, ahead.steps - steps_back)
            if ahead.may_improve(behind, best):
                _, nearest = ahead.queue[0]
                turn = len(ahead.arcs.ways[nearest]) + LEAST_TURN + ahead.steps // 8
                best = ahead.grow(behind, best, turn, later_cap)
        self._steps_back += behind.steps
        return best
