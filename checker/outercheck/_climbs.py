"""Distances along arcs, in a graph that is close to a tree (proofs/checker.md, "Climbs")."""

from collections.abc import Callable
from heapq import heappop, heappush

from ._arcs import Roads
from ._distances import Reach


class Climbs:
    """Each node's arcs to and from higher ranks, with the shortcuts past lower ones.

    Inside, a node goes by its rank.
    """

    def __init__(self, roads: Roads, rank: list[int], beat: Callable[[int], None]) -> None:
        self._rank, self._far = rank, roads.far
        self._up: list[Reach] = [{} for _ in rank]  # by the head of the arc
        self._down: list[Reach] = [{} for _ in rank]  # by its tail
        for tail in range(len(rank)):
            for length, head in roads.forwards[tail]:
                self._add(rank[tail], rank[head], length)
            beat(len(roads.forwards[tail]))
        for down, up in zip(self._down, self._up, strict=True):
            for tail, to_node in down.items():
                for head, from_node in up.items():
                    self._add(tail, head, to_node + from_node)
            beat(len(down) * len(up))

    def _add(self, tail: int, head: int, length: int) -> None:
        arcs, other = (self._up[tail], head) if tail < head else (self._down[head], tail)
        if tail != head and length < arcs.get(other, self._far):
            arcs[other] = length

    def distance(self, source: int, target: int, cap: int) -> tuple[int, int]:
        """Return min(cap, distance), and the steps that it took."""
        there, steps_there = _climb(self._up, self._rank[source], cap)
        back, steps_back = _climb(self._down, self._rank[target], cap)
        ways = [there[node] + back[node] for node in there.keys() & back.keys()]
        return min([cap, *ways]), steps_there + steps_back


def _climb(arcs: list[Reach], start: int, cap: int) -> tuple[Reach, int]:
    """Every arc leads to a higher rank, so the lowest waiting node has its final distance."""
    distance, waiting, steps = {start: 0}, [start], 0
    while waiting:
        node = heappop(waiting)
        reached = distance[node]
        steps += len(arcs[node])
        for higher, length in arcs[node].items():
            if reached + length < distance.get(higher, cap):
                if higher not in distance:
                    heappush(waiting, higher)
                distance[higher] = reached + length
    return distance, steps
