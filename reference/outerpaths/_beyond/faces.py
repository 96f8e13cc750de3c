"""Theorem 1.2, face by face: routing in time linear in the input and the paths.

This method is ours; the paper's, in `_paper/peeling.py`, can take quadratic time. The dual tree
is that of G + H, so every demand is a side of some face. Capacities and demands are integers.
"""

from collections import deque
from collections.abc import Mapping

from outerpaths._core.network import Edge
from outerpaths._graph.dual import DualTree
from outerpaths._paper.routes import CarriedPath

Traversal = tuple[int, bool]  # a side, and whether it is walked in the circle's direction


def violated_cut(
    dual: DualTree, capacity: Mapping[Edge, int], demand: Mapping[Edge, int]
) -> list[int] | None:
    """Return one side of the cut at which the cut condition fails worst, if it fails."""
    surplus, cut = dual.lightest_cut(_surplus(dual, capacity, demand))
    return dual.shore(cut) if surplus < 0 else None


def route_by_faces(
    dual: DualTree, capacity: Mapping[Edge, int], demand: Mapping[Edge, int]
) -> dict[Edge, deque[CarriedPath]]:
    """Route every demand, given the cut condition."""
    faces = _Faces(dual, capacity, demand)
    return {
        dual.side[side]: faces.route(side, amount)
        for side, amount in enumerate(dual.lengths(demand))
        if amount
    }


def _surplus(dual: DualTree, capacity: Mapping[Edge, int], demand: Mapping[Edge, int]) -> list[int]:
    return [u - d for u, d in zip(dual.lengths(capacity), dual.lengths(demand), strict=True)]


class _Faces:
    """What each side has left of its three ways to pass a unit between its ends.

    It uses its own edge first, then the spare routes round the face below it, and last
    goes round the face above it.
    """

    def __init__(
        self, dual: DualTree, capacity: Mapping[Edge, int], demand: Mapping[Edge, int]
    ) -> None:
        self.dual = dual
        self.direct = dual.lengths(capacity)
        least_surplus_below, _ = dual.heights(_surplus(dual, capacity, demand))
        self.spare = [max(0, surplus) for surplus in least_surplus_below]

    def route(self, side: int, amount: int) -> deque[CarriedPath]:
        routes: deque[CarriedPath] = deque()
        while amount:
            path, sent = self._send(side, amount)
            routes.append((path, sent))
            amount -= sent
        return routes

    def _send(self, demand: int, amount: int) -> CarriedPath:
        """Send as many of the units as fit on one path."""
        dual = self.dual
        path = [dual.order[dual.start[demand]]]
        steps: list[Traversal] = [(demand, True)]  # the next one last
        used = []
        while steps:
            side, forward = steps.pop()
            if self.direct[side]:
                used.append((self.direct, side))
                a, b = dual.side[side]
                path.append(b if path[-1] == a else a)
                continue
            if self.spare[side]:
                used.append((self.spare, side))
                detour = [(child, True) for child in dual.children[side]]
            else:
                detour = self._round_the_face_above(side)
            steps += reversed(detour) if forward else [(s, not way) for s, way in detour]
        sent = min(amount, *(left[side] for left, side in used))
        for left, side in used:
            left[side] -= sent
        return path, sent

    def _round_the_face_above(self, side: int) -> list[Traversal]:
        face = self.dual.parent[side]
        sides = self.dual.children[face]
        place = sides.index(side)
        before = [(other, False) for other in reversed(sides[:place])]
        after = [(other, False) for other in reversed(sides[place + 1 :])]
        return [*before, (face, True), *after] if face else before + after
