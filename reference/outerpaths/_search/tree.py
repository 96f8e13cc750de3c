"""Branch, cut and price: take the box with the highest bound, and dive from it to a solution.

In a box, the master solves the linear program, and pricing adds routes until none improves it.
The prices prove a bound. If that leaves the box open, cuts remove the optimum, or branching splits
the box. An optimum that serves whole units is turned into paths.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from outerpaths._core.errors import InternalError
from outerpaths._core.numbers import Number
from outerpaths._lp.solvers import PrecisionError
from outerpaths._search import tuning
from outerpaths._search.cuts.cut import Cut
from outerpaths._search.cuts.separation import Separation, Separator
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.master import Master, Point
from outerpaths._search.pricing.pricer import Priced
from outerpaths._search.pseudocosts import ReliabilityBranching
from outerpaths._search.rules import OpenBox, Rule
from outerpaths._search.state import SearchState
from outerpaths._search.subproblem import Subproblem
from outerpaths._search.variables import Box, Split


@dataclass
class _Visit:
    """The work on one box: whether floats have failed there, and what each round earned."""

    box: Box
    exactly: bool
    earnings: list[Number] = field(default_factory=list)


class _Waiting(NamedTuple):
    negated_bound: int
    tie_break: int
    subproblem: Subproblem


class TreePlan(NamedTuple):
    """What the tree does with a box. In each list, the first to succeed ends the turn."""

    constraints: Sequence[Separator]  # of the problem itself, which every optimum has to meet
    separators: Sequence[Separator]
    rules: Sequence[Rule]
    rounds_below_the_root: int | None  # of cutting, if they are limited
    dive_depth: Fraction | None  # the share of the gap at which a dive ends
    plain_scales: Sequence[int]
    splits_before_trials: int


class SearchTree:
    """Lowers the bounds of the state's root and of the boxes that it is split into."""

    def __init__(self, state: SearchState, plan: TreePlan, master: Master) -> None:
        self._state, self._plan, self._master = state, plan, master
        variables, pricer, root = state.variables, state.pricer, state.root
        self._variables, self._pricer, self._root = variables, pricer, root
        self._criterion, self._incumbent = state.criterion, state.incumbent
        self._separation = Separation(variables, master, pricer.distances, self._criterion.expired)
        self._waiting: list[_Waiting] = []
        self._newest_first = count(0, -1)
        self._next: Subproblem | None = root
        self._visit: _Visit | None = None
        self._branching = ReliabilityBranching(variables, master, plan.splits_before_trials)
        self._settled = state.model.floor  # the highest bound of a box that is closed or given up
        self._prices_kept = 0
        self.branchings = 0
        self.guide: Guide | None = None  # the first box's first optimum
        self.split_point: Point | None = None  # and its last, if the box had to be split

    @property
    def work(self) -> int:
        return self._master.work + self._separation.work

    @property
    def exhausted(self) -> bool:
        return not (self._next or self._waiting)

    def restart(self, cuts: Sequence[Cut]) -> None:
        """Take back the first branching, which must be the only one, and add these cuts."""
        self._root.split, self._root.halves = None, ()
        self._next, self._visit, self._waiting, self.branchings = self._root, None, [], 0
        self._master.add_cuts(cuts)

    def probe(self, box: Box, value: int) -> None:
        """Look briefly in a box for solutions that earn more than this. Nothing is proved."""
        best = Incumbent(self._variables.model)
        best.value = value
        state = copy(self._state)
        state.incumbent, state.criterion = best, self._criterion.for_part(best)
        state.root = Subproblem(self._root.bound, self._root.prices, start=box)
        state.settings = replace(state.settings, most_branchings=tuning.PROBE_BRANCHINGS)
        tree = SearchTree(state, self._plan, self._master)
        tree.guide, self._visit = self.guide, None
        while not (tree.exhausted or state.criterion.answered):
            tree.advance()
            self._incumbent.offer(best.packing)

    def advance(self) -> None:
        """Solve the program of one box. Then close the box, cut the optimum off, or split it."""
        subproblem = self._next = self._next or heappop(self._waiting).subproblem
        if self._closed(subproblem):
            self._leave(subproblem)
            return
        if self._visit is None:
            self._visit = _Visit(subproblem.box(self._variables), not self._master.has_floats)
            self._master.forget()
            self._master.enter(self._visit.box)
        try:
            self._work_on(subproblem, self._visit)
        except PrecisionError:
            if self._visit.exactly:
                raise InternalError("a box can be neither closed nor split") from None
            self._visit.exactly = True

    def _work_on(self, subproblem: Subproblem, visit: _Visit) -> None:
        box, at_root = visit.box, subproblem is self._root
        if not (optimum := self._optimum(subproblem, box, visit.exactly)):
            return
        point, priced = optimum
        visit.earnings.append(point.earns)
        if not self.guide and not self._closed(subproblem):
            self._simplify(subproblem, box, point)  # these prices make the `bound` section
            self.guide = self._round(point, priced)
            self._state.guide = self._state.guide or self.guide
        splits = []
        if not self._seems_closed(subproblem, point):
            splits = self._splits(OpenBox(self._variables, box, point, self._criterion))
        if self._seems_closed(subproblem, point):  # perhaps only now, by the point's own paths
            splits = []
        else:
            wants_cuts = not (splits and self._enough_cuts(visit, at_root))
            if wants_cuts and self._cut_off(self._plan.separators, box, point):
                return
        if not splits:
            self._simplify(subproblem, box, point)
        elif self.branchings.bit_count() <= 1:  # ever more seldom
            self._round(point, priced)
        most = self._state.settings
        if self._closed(subproblem):
            self._leave(subproblem)
        elif not splits:
            raise PrecisionError
        elif self.branchings < most.most_branchings and self._prices_kept < most.most_prices:
            self._divide(subproblem, box, splits, point)
        else:
            self._leave(subproblem)

    def _splits(self, at: OpenBox) -> list[Split]:
        return next(splits for rule in self._plan.rules if (splits := rule(at)) is not None)

    def _cut_off(self, separators: Sequence[Separator], box: Box, point: Point) -> bool:
        return any(separate(self._separation, box, point) for separate in separators)

    def _divide(
        self, subproblem: Subproblem, box: Box, splits: Sequence[Split], point: Point
    ) -> None:
        self.branchings += 1
        self.split_point = self.split_point or point
        self._prices_kept += 2 * (len(subproblem.prices.lengths) + len(subproblem.prices.cuts))
        split, second = self._branching.choose(box, splits, point, self._criterion.cutoff)
        subproblem.divide(split)
        self._next, other = reversed(subproblem.halves) if second else subproblem.halves
        self._visit = None
        self._postpone(other)
        if self._ends_dive(subproblem):
            self._postpone(self._next)
            self._next = None

    def _postpone(self, subproblem: Subproblem) -> None:
        heappush(self._waiting, _Waiting(-subproblem.bound, next(self._newest_first), subproblem))

    def _ends_dive(self, subproblem: Subproblem) -> bool:
        highest, cutoff = self._incumbent.bound, self._criterion.cutoff
        depth = self._plan.dive_depth
        return depth is not None and highest - subproblem.bound > depth * (highest - cutoff)

    def _leave(self, subproblem: Subproblem) -> None:
        self._settled = max(self._settled, subproblem.bound)
        self._next = self._visit = None
        self._announce()

    def _announce(self) -> None:
        diving = self._next.bound if self._next else self._settled
        waiting = -self._waiting[0].negated_bound if self._waiting else self._settled
        self._incumbent.offer_bound(max(self._settled, diving, waiting))

    def _optimum(
        self, subproblem: Subproblem, box: Box, exactly: bool
    ) -> tuple[Point, Priced] | None:
        """Generate routes until the program is solved, or the box is closed; or pause."""
        master, pause = self._master, self._master.work + tuning.WORK_BETWEEN_PAUSES
        rounds = master.rounds(self._pricer, exactly=exactly)
        while master.work < pause:
            point, priced, final = next(rounds)
            self._offer(subproblem, priced)
            if self._closed(subproblem):
                return point, priced
            if not self._cut_off(self._plan.constraints, box, point) and final:
                if not point.artificial or self._seems_closed(subproblem, point):
                    return point, priced
                master.raise_penalty(point)
        return None

    def _round(self, point: Point, priced: Priced) -> Guide:
        guide = Guide(self._variables.model, point.amounts, priced)
        guide.offer_rounded(self._state.greedy)
        return guide

    def _closed(self, subproblem: Subproblem) -> bool:
        return subproblem.bound <= self._criterion.cutoff

    def _seems_closed(self, subproblem: Subproblem, point: Point) -> bool:
        return self._closed(subproblem) or point.earns_less_than(self._criterion.cutoff + 1)

    def _enough_cuts(self, visit: _Visit, at_root: bool) -> bool:
        earnings = visit.earnings
        costly = self._separation.work * tuning.MASTER_OVER_SEPARATION > self._master.work
        rounds = None if at_root else self._plan.rounds_below_the_root
        if rounds is not None and (costly or len(earnings) > rounds):
            return True
        gap = earnings[-1] - self._criterion.cutoff
        share = tuning.ROOT_CUT_SHARE if at_root else tuning.CUT_SHARE
        return (
            len(earnings) > tuning.CUT_ROUNDS
            and earnings[-tuning.CUT_ROUNDS - 1] - earnings[-1] < share * gap
        )

    def _simplify(self, subproblem: Subproblem, box: Box, point: Point) -> None:
        """Prove the box's bound in short numbers, if they do as well. They may do better."""
        if not point.in_floats:
            return
        for scale in self._plan.plain_scales:
            priced = self._pricer.rounded(point.duals, box, scale)
            kept = priced and self._offer(subproblem, priced, plainer=True)
            if kept and self._closed(subproblem):
                return

    def _offer(self, subproblem: Subproblem, priced: Priced, *, plainer: bool = False) -> bool:
        """Keep prices that prove a better bound, or the same in plainer numbers."""
        bound = priced.bound // 1
        tie_wins = plainer and bound == subproblem.bound
        if not (bound < subproblem.bound or tie_wins):
            return False
        subproblem.bound, subproblem.prices = bound, priced.prices
        if subproblem is self._root and not priced.prices.cuts:
            self._state.relaxed = priced.prices, bound
        self._announce()
        return True
