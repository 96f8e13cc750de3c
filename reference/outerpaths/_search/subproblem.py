"""A node of the tree: a box, the best prices known for it, and its halves."""

from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count, pairwise

from outerpaths._core.claims import Branch, Fork
from outerpaths._search.cuts.cut import Prices, Steps
from outerpaths._search.variables import Box, Variables


@dataclass(eq=False, slots=True)
class Subproblem:
    """`prices` prove `bound`; until they have lowered it, the parent's do."""

    bound: int
    prices: Prices
    parent: "Subproblem | None" = None
    split: Branch | Fork | None = None
    halves: tuple["Subproblem", ...] = ()
    start: Box | None = None  # the box of a root, if it is not the first box

    def box(self, variables: Variables) -> Box:
        """Boxes are not kept, since each is as large as the instance."""
        line = [self]
        while line[-1].parent:
            line.append(line[-1].parent)
        box = line[-1].start or variables.first_box
        for parent, child in pairwise(reversed(line)):
            if parent.split:
                box = variables.half(box, parent.split, second=child is parent.halves[1])
        return box

    def divide(self, split: Branch | Fork) -> None:
        self.split = split
        self.halves = tuple(Subproblem(self.bound, self.prices, self) for _ in range(2))

    def bounds(self) -> Iterator[int]:
        """Yield the bound that the tree proves without a branching, then with one, and so on."""
        order = count()
        waiting = [(-self.bound, next(order), self)]
        while True:
            _, _, highest = heappop(waiting)
            yield highest.bound
            if not highest.halves:
                return
            for half in highest.halves:
                heappush(waiting, (-half.bound, next(order), half))

    def steps(self, bound: int) -> Steps:
        """Return the smallest part of the tree that proves one of those bounds."""
        steps: list[Branch | Fork | Prices] = []
        stack = [self]
        while stack:
            if (subproblem := stack.pop()).bound > bound and subproblem.split:
                steps.append(subproblem.split)
                stack += reversed(subproblem.halves)
            else:
                steps.append(subproblem.prices)
        return steps
