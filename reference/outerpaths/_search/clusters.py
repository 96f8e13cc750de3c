"""Clusters: the places where an optimum of the linear program is fractional, each solved alone.

In a large outerplanar graph most edges have room to spare. Contract those, and the rest falls into
small blocks. A cluster is a few of them, round some demands that are served in part. Alone, it
ignores the capacities elsewhere, and its demands pay the program's prices for those instead. Its
optimum gives a true lemma whatever the prices were (Lagrangian relaxation). Its *border* is the
demands that leave it. The lemmas are tight if each cluster has an optimum that serves its border
as the program does, so the clusters grow until each has one.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from outerpaths._graph.components import components
from outerpaths._search import tuning
from outerpaths._search.cuts.cut import Cut, Derivation, Steps
from outerpaths._search.master import Point
from outerpaths._search.model import Model
from outerpaths._search.parts import Part, blocks_on_the_way, relaxed_to
from outerpaths._search.pricing.pricer import Pricer
from outerpaths._search.variables import ROUGH_TOLERANCE, Box, Integers, Variables


class Solved(NamedTuple):
    """The paths that a best solution serves of each demand, and a bound with its proof."""

    served: Sequence[int]
    steps: Steps
    bound: int


class _ClusterResult(NamedTuple):
    """Of one cluster: its lemma, a solution, and the blocks into which it has to grow."""

    lemma: Cut
    served: Sequence[int]
    reached: set[int]


class ClusterRound(NamedTuple):
    """Lemmas, the bound that they promise, and a box that serves no more than their solutions."""

    lemmas: Sequence[Cut]
    bound: int
    box: Box
    final: bool


class Clusters:
    """Those of a point in floats. Edges with more than `room` to spare are contracted."""

    def __init__(self, variables: Variables, pricer: Pricer, point: Point, room: int) -> None:
        self._variables, self._pricer, self._point = variables, pricer, point
        model, first_z, matrix = variables.model, variables.first_z, point.duals.matrix
        spare = variables.first_box.hi[first_z:] - point.values[first_z:]
        tight = np.flatnonzero(spare <= room + ROUGH_TOLERANCE).tolist()
        block_of, met = blocks_on_the_way(model, tight)
        # A cut has one price, so its blocks stay together.
        cuts = (cut.variables - first_z for cut in compress(matrix.cuts, point.duals.multipliers))
        joint = _joined(model, ([block_of[e] for e in cut if e in block_of] for cut in cuts))
        self._block_of = {e: joint[block] for e, block in block_of.items()}
        self._met = [{joint[block] for block in blocks} for blocks in met]

    def rounds(self, search: Callable[[Model], Solved]) -> Iterator[ClusterRound]:
        """Solve the clusters, let them grow where they gain by changing a border, and repeat."""
        first, point = self._variables.first_box, self._point
        served = point.values[: self._variables.first_z]
        near = self._blocks_of(np.flatnonzero(np.abs(served - np.rint(served)) > ROUGH_TOLERANCE))
        known: dict[tuple[int, ...], _ClusterResult] = {}
        final = not near
        while not final:
            parts = list(self._parts(near))
            if max(len(part.demands) for part in parts) > tuning.LARGEST_CLUSTER * len(served):
                return
            lemmas, hi, reached = [], first.hi.copy(), set(near)
            for part in parts:
                key = tuple(part.edges)
                outcome = known[key] = known.get(key) or self._outcome(part, near, search)
                lemmas.append(outcome.lemma)
                hi[part.demands] = outcome.served
                reached |= outcome.reached
            loss = sum(cut.coefficients @ served[cut.variables] - cut.at_most for cut in lemmas)
            final, near = reached == near, reached
            bound = floor(point.earns - loss + ROUGH_TOLERANCE)
            yield ClusterRound(lemmas, bound, Box(first.lo, hi), final)

    def _outcome(
        self, part: Part, near: set[int], search: Callable[[Model], Solved]
    ) -> _ClusterResult:
        """Solve a cluster freely, and then with its border as in the point: that may do as well."""
        demands, own = np.array(part.demands), part.model.demands
        before = np.rint(self._point.values[demands]).astype(np.int64)
        border = np.array([not self._met[i] <= near for i in part.demands])
        free = search(part.model)
        lemma, changed = _lemma(part, free), border & (free.served != before)
        if not changed.any():
            return _ClusterResult(lemma, free.served, set())
        bonus = max(demand.profit for demand in own) + 1
        held = [
            demand._replace(profit=demand.profit + bonus, paths=paths) if stays else demand
            for demand, paths, stays in zip(own, before.tolist(), border.tolist(), strict=True)
        ]
        served = search(replace(part.model, demands=held)).served
        if sum(d.profit * y for d, y in zip(own, served, strict=True)) >= free.bound:
            changed = border & (served != before)
        return _ClusterResult(lemma, served, self._blocks_of(demands[changed]))

    def _blocks_of(self, demands: Integers) -> set[int]:
        return {block for i in demands.tolist() for block in self._met[i]}

    def _parts(self, near: set[int]) -> Iterator[Part]:
        model, inside = self._variables.model, [[*blocks & near] for blocks in self._met]
        cluster = _joined(model, inside)
        edges, demands = defaultdict(list), defaultdict(list)
        for e, block in self._block_of.items():
            if block in near:
                edges[cluster[block]].append(e)
        for i, blocks in enumerate(inside):
            if blocks:
                demands[cluster[blocks[0]]].append(i)
        profits = self._left_to_gain([e for own in edges.values() for e in own])
        for name, own in demands.items():
            yield relaxed_to(model, {i: profits[i] for i in own}, edges[name])

    def _left_to_gain(self, edges: Sequence[int]) -> list[int]:
        """Return each demand's profit, less what it pays outside these edges."""
        variables, duals, first_z = self._variables, self._point.duals, self._variables.first_z
        lengths, multipliers = duals.lengths.copy(), duals.multipliers.copy()
        lengths[edges] = 0
        multipliers[duals.matrix.rows[np.isin(duals.matrix.members - first_z, edges)]] = 0
        outside = duals._replace(lengths=lengths, multipliers=multipliers)
        priced, _ = self._pricer.price(outside, variables.first_box)
        gains = variables.profits[:first_z] - priced.costs / float(priced.scale)
        # Round so that what is left outside gives no reason to change the point.
        served = self._point.values[:first_z] > ROUGH_TOLERANCE
        return [
            max(0, floor(gain + ROUGH_TOLERANCE) if is_served else ceil(gain - ROUGH_TOLERANCE))
            for gain, is_served in zip(gains.tolist(), served.tolist(), strict=True)
        ]


def _joined(model: Model, groups: Iterable[Sequence[int]]) -> list[int]:
    """Give one name to the blocks of each group."""
    return components(model.size, {(blocks[0], block) for blocks in groups for block in blocks})


def _lemma(part: Part, solved: Solved) -> Cut:
    profits = np.array([demand.profit for demand in part.model.demands])
    demands = np.array(part.demands)[profits > 0]
    return Cut(demands, profits[profits > 0], solved.bound, Derivation(solved.steps, part))
