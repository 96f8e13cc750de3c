"""The variables of a proof as arrays, and the boxes that branching confines them to.

A solution gives a value to y(i), the paths of each demand; to z(e), the load of each edge; if
paths are node-disjoint, to p(v), the paths through each node; and to x(i, e), the paths of one
demand on one edge. They are numbered in that order. The x are too many to store, and the others
are called *dense*.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from outerpaths._core.claims import Branch, Fork
from outerpaths._lp.solvers import Nonzeros, combined, joined
from outerpaths._search.model import Model

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Numbers = NDArray[Any]  # floats, or int64 where nothing can overflow, or Python's own numbers
Split = Branch | Fork

TOLERANCE = 1e-6  # floats this close count as equal; it is ten times HiGHS's tolerances
ROUGH_TOLERANCE = 1e-4  # likewise, where a rounding error would only spoil a guess


def exacts(values: Sequence[Any]) -> Numbers:
    return np.array(values, dtype=object)


def ranges(starts: Integers, sizes: Integers) -> Integers:
    """Return the ranges with these starts and sizes, end to end."""
    shifts: Integers = np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)
    return shifts + np.arange(len(shifts))


@dataclass(frozen=True)
class Box:
    """Bounds on the dense variables and on some x, and the steps that some demands may not take.

    Step 2e runs along edge e, and step 2e + 1 against it.
    """

    lo: Numbers
    hi: Numbers
    narrowed: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    closed: Mapping[int, frozenset[int]] = field(default_factory=dict)

    def margins(self, values: Numbers) -> tuple[Floats, Floats]:
        """Return how far the values are from their lower and their upper bounds, up to 2."""
        down, up = (np.clip(gap, 0, 2) for gap in (values - self.lo, self.hi - values))
        return down.astype(np.float64), up.astype(np.float64)


class Variables:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.first_z = len(model.demands)
        self.first_p = self.first_z + len(model.edges)
        self.dense = self.first_p + model.nodes
        _, sources, targets, profits, paths, sizes, least = zip(*model.demands, strict=True)
        most = [*paths, *model.limits]
        self.dtype = np.dtype(np.int64 if sum(most) + sum(sizes) < 2**60 else object)
        self.sizes = np.array(sizes, self.dtype)
        self.profits = np.zeros(self.dense, dtype=object)  # the objective
        self.profits[: self.first_z + len(model.cost)] = [*profits, *(-x for x in model.cost)]
        dearest = max(model.cost, default=0) + max(
            (links[-1][0] for links in model.longer.values()), default=0
        )
        self.most_profit = max(*profits, max(sizes) * dearest, 1)  # of a step
        self.shares: Floats = (self.profits[: self.first_z] / self.most_profit).astype(float)
        edges = np.array(model.edges, dtype=np.int64).reshape(-1, 2)
        # The two ends of each y and z.
        self.tails, self.heads = np.append(sources, edges[:, 0]), np.append(targets, edges[:, 1])
        lo = np.array([*least, *[0] * len(model.limits)], self.dtype)
        self.first_box = Box(lo, np.array(most, self.dtype))

    @property
    def raised_box(self) -> Box:
        """The first box, with every demand served in full."""
        lo, hi = self.first_box.lo, self.first_box.hi
        return Box(np.append(hi[: self.first_z], lo[self.first_z :]), hi)

    def x(self, demands: Any, edges: Any) -> Any:
        return self.dense + demands * len(self.model.edges) + edges

    def demand_and_edge(self, x: Any) -> Any:
        return divmod(x - self.dense, len(self.model.edges))

    def uses(self, owners: Integers, demands: Integers, edges: Integers) -> Nonzeros:
        """Return what some routes take of each resource, given all their hops.

        A path has two edges at each inner node, which is why p counts twice in its row.
        """
        on_edges = Nonzeros(edges, owners, self.sizes[demands])
        if not self.model.nodes:
            return on_edges
        nodes = np.append(self.tails[self.first_z + edges], self.heads[self.first_z + edges])
        owners, demands = np.tile(owners, 2), np.tile(demands, 2)
        inner = (nodes != self.tails[demands]) & (nodes != self.heads[demands])
        resources = len(self.model.edges) + nodes[inner]
        return joined(on_edges, combined(resources, owners[inner], np.ones_like(resources)))

    def bounds(self, box: Box, variable: int) -> tuple[int, int]:
        if variable < self.dense:
            return int(box.lo[variable]), int(box.hi[variable])
        i, _ = self.demand_and_edge(variable)
        return box.narrowed.get(variable, (0, self.model.demands[i].paths))

    def leaving(self, node: int) -> list[int]:
        """Return the edges by which a path can leave a node."""
        edges, both_ways = self.model.edges, not self.model.restrictions.directed
        return [e for e, _ in self.model.incident[node] if both_ways or edges[e][0] == node]

    def step(self, e: int, node: int) -> int:
        """Return the step that leaves a node by an edge."""
        return 2 * e + (self.model.edges[e][0] != node)

    def half(self, box: Box, split: Split, second: bool) -> Box:
        """Return the first or the second of the two boxes into which a step splits this one."""
        if isinstance(split, Fork):
            i, node, edges = split
            if second:
                edges = [e for e in self.leaving(node) if e not in edges]
            steps = box.closed.get(i, frozenset()) | {self.step(e, node) for e in edges}
            return replace(box, closed={**box.closed, i: steps})
        variable, at_most = split
        low, high = self.bounds(box, variable)
        low, high = (at_most + 1, high) if second else (low, at_most)
        if variable >= self.dense:
            return replace(box, narrowed={**box.narrowed, variable: (low, high)})
        lo, hi = box.lo.copy(), box.hi.copy()
        lo[variable], hi[variable] = low, high
        return replace(box, lo=lo, hi=hi)

    def crossing(self, nodes: Sequence[int]) -> Integers:
        """Return the y and z that have one end among these nodes."""
        inside = np.zeros(self.model.size, dtype=bool)
        inside[nodes] = True
        return np.flatnonzero(inside[self.tails] != inside[self.heads])
