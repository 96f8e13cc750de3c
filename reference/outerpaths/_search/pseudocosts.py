"""Which of several splits to take, and which half to dive into (reliability branching).

A split is good if the program earns much less in both halves. What splits on the same demand
have lost before (their pseudocosts) stands in for that. Without such a record, the halves are tried
on the master (strong branching).
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from outerpaths._core.claims import Branch, Fork
from outerpaths._search import tuning
from outerpaths._search.master import Master, Point
from outerpaths._search.variables import Box, Floats, Split, Variables

_LARGEST = 10**100  # for earnings whose products are floats


class ReliabilityBranching:
    def __init__(self, variables: Variables, master: Master, splits_before_trials: int) -> None:
        self._variables, self._master = variables, master
        # For each demand and kind of split: what each trial lost in each half, per unit moved.
        self._pseudocosts: defaultdict[object, list[Floats]] = defaultdict(list)
        self._untried = splits_before_trials

    def choose(
        self, box: Box, splits: Sequence[Split], point: Point, cutoff: int
    ) -> tuple[Split, bool]:
        """Return a split, and whether to dive into its second half."""
        self._untried -= 1
        cheap = (
            point.in_floats
            and -_LARGEST < point.earns < _LARGEST
            and self._variables.dense <= tuning.MOST_VARIABLES_FOR_TRIALS
        )
        best = splits[0]
        if len(splits) > 1 and self._untried < 0 and cheap:
            best = self._strongest(box, splits, point, cutoff)
        return best, self._dives_second(box, best, point)

    def _strongest(self, box: Box, splits: Sequence[Split], point: Point, cutoff: int) -> Split:
        best, trials, highest = splits[0], 0, -1.0
        for split in splits:
            gap, moves = float(point.earns - cutoff), self._moves(split, point)
            record = self._pseudocosts[self._kind(split)]
            if len(record) < tuning.RELIABLE and trials < tuning.MOST_TRIALS:
                trials += 1
                halves = (self._variables.half(box, split, second) for second in (False, True))
                earnings = np.array([self._master.estimate(half) for half in halves])
                losses = np.clip(float(point.earns) - earnings, 0, gap)
                record.append(losses / moves)
            elif record:
                losses = np.mean(record, axis=0) * moves
            else:
                continue
            if (score := float(np.prod(losses + gap / 1000))) > highest:
                best, highest = split, score
        return best

    def _kind(self, split: Split) -> object:
        if isinstance(split, Fork):
            return split.request, "fork"
        if split.variable < self._variables.dense:
            return split.variable, "dense"
        demand, _ = self._variables.demand_and_edge(split.variable)
        return demand, "on an edge"

    def _moves(self, split: Split, point: Point) -> tuple[float, float]:
        """Return how far each half is from the point."""
        if isinstance(split, Fork):
            shares = sorted(float(x) for (i, _), x in point.amounts.items() if i == split.request)
            return shares[-2], shares[-1]
        if split.variable < self._variables.dense:
            down = float(point.values[split.variable] % 1)
        else:
            i, e = self._variables.demand_and_edge(split.variable)
            down = float(sum(x for (j, path), x in point.amounts.items() if j == i and e in path))
        return down, 1 - down

    def _dives_second(self, box: Box, split: Split, point: Point) -> bool:
        """Choose the half that is nearer to the point; for a variable split before, the narrower.

        Otherwise a dive could walk along a wide range, one unit at a time.
        """
        if isinstance(split, Fork) or split.variable >= self._variables.dense:
            return isinstance(split, Branch)
        i, at_most = split
        if box.hi[i] - box.lo[i] < self._variables.first_box.hi[i]:
            return bool(box.hi[i] - at_most <= at_most - box.lo[i])
        return bool(2 * (point.values[i] - at_most) >= 1)
