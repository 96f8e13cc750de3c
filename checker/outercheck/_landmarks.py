"""Searches that a few whole searches guide to their targets (proofs/checker.md, "Landmarks")."""

from collections.abc import Callable
from heapq import heappop, heappush
from operator import add, sub

from ._arcs import Arcs, Roads

LANDMARKS = 8
GUIDES = 3  # how many of the potentials guide one search


class Landmarks:
    """Potentials, of which none rises along an arc by more than the arc's length.

    They are the distances from each landmark, and the negated distances to it. Every arc is shorter
    than `far`, and so is every distance that is asked for.
    """

    def __init__(self, roads: Roads, first: int, beat: Callable[[int], None]) -> None:
        forwards, backwards = roads.forwards, roads.backwards
        self._arcs, self._nodes = forwards, range(len(forwards.ways))
        self._no_way, self._beat = roads.far * len(self._nodes), beat
        from_each, to_each, landmark = [], [], first
        nearest = [self._no_way] * len(self._nodes)
        for _ in range(LANDMARKS):
            away = self._whole_search(forwards, landmark)
            from_each.append(away)
            to_each.append(
                away if backwards is forwards else self._whole_search(backwards, landmark)
            )
            nearest = list(map(min, nearest, away))
            reached = [node for node in self._nodes if nearest[node] < self._no_way]
            landmark = max(reached, key=nearest.__getitem__)
        self._potentials = from_each + [[-way for way in ways] for ways in to_each]
        self._potentials_at = list(zip(*self._potentials, strict=True))
        self._from_at = list(zip(*from_each, strict=True))
        self._to_at = list(zip(*to_each, strict=True))

    def _whole_search(self, arcs: Arcs, start: int) -> list[int]:
        distance, queue = [self._no_way] * len(self._nodes), [(0, start)]
        distance[start] = 0
        while queue:
            reached, node = heappop(queue)
            if reached == distance[node]:
                for length, head in arcs[node]:
                    way = reached + length
                    if way < distance[head]:
                        distance[head] = way
                        heappush(queue, (way, head))
        self._beat(4 * len(distance))
        return distance

    def at_least(self, source: int, target: int) -> int:
        """Return a lower bound on the distance."""
        return max(self._rises(source, target))

    def _rises(self, source: int, target: int) -> list[int]:
        return list(map(sub, self._potentials_at[target], self._potentials_at[source]))

    def distance(self, source: int, target: int, cap: int) -> tuple[int, int]:
        """Return min(cap, distance) by the algorithm A*, and the steps that it took."""
        rises = self._rises(source, target)
        steepest = sorted(range(len(rises)), key=rises.__getitem__)[-GUIDES:]
        guides = [(self._potentials[i], self._potentials[i][target]) for i in steepest]
        by_a_landmark = min(map(add, self._to_at[source], self._from_at[target]))
        best = 0 if source == target else min(cap, by_a_landmark)

        arcs, ways, steps = self._arcs, self._arcs.ways, 0
        distance, queue = {source: 0}, [(max(rises), source, 0)]
        while queue and queue[0][0] < best:
            _, node, reached = heappop(queue)
            if reached > distance[node]:
                continue
            steps += len(ways[node])
            for length, head in arcs[node]:
                way = reached + length
                if head not in distance or way < distance[head]:
                    distance[head] = way
                    if head == target:
                        best = min(best, way)
                    ahead = 0
                    for potential, at_target in guides:
                        if at_target - potential[head] > ahead:
                            ahead = at_target - potential[head]
                    if way + ahead < best:
                        heappush(queue, (way + ahead, head, way))
        return best, steps
