"""Branch, cut and price: take the box with the highest bound, and dive from it to a solution.

In a box, the master solves the linear program, and pricing adds routes until none improves it.
The prices prove a bound. If that leaves the box open, cuts remove the optimum, or branching splits
the box. An optimum that serves whole units is turned into paths.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from outerpaths._core.errors import InternalError
from outerpaths._core.numbers import Number
from outerpaths._lp.solvers import PrecisionError
from outerpaths._search.candidates import branching_candidates
from outerpaths._search.cuts.cut import Cut
from outerpaths._search.cuts.separation import Separation
from outerpaths._search.generation import generate_columns
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.master import Master, Point
from outerpaths._search.model import Route
from outerpaths._search.pricing.pricer import Priced, Pricer
from outerpaths._search.pseudocosts import ReliabilityBranching
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.subproblem import Subproblem
from outerpaths._search.variables import Box, Split, Variables

# Cutting gives way to branching once so many rounds have closed less than this share of the gap.
_ROUNDS, _SHARE, _ROOT_SHARE = 4, Fraction(1, 20), Fraction(1, 50)
_PLAIN_SCALES = 2, 720  # short numbers, in which most optima of these programs can be written
# Below the root, and unless parity settles the problem, cutting gets few rounds and little work.
_ROUNDS_BELOW_THE_ROOT, _MASTER_OVER_SEPARATION = 2, 3
_DIVE_DEPTH = Fraction(1, 4)  # of the gap
_PROBE_BRANCHINGS = 8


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


class SearchTree:
    """Lowers the bounds of `root` and of the boxes that it is split into."""

    def __init__(
        self,
        variables: Variables,
        master: Master,
        root: Subproblem,
        pricer: Pricer,
        greedy: Greedy,
        criterion: StoppingCriterion,
        settings: Settings,
    ) -> None:
        self._variables, self._root, self._pricer, self._greedy = variables, root, pricer, greedy
        self._master = master
        self._criterion, self._incumbent, self._settings = criterion, criterion.incumbent, settings
        self._separation = Separation(variables, master, pricer.distances, criterion.expired)
        self._waiting: list[_Waiting] = []
        self._newest_first = count(0, -1)
        self._next: Subproblem | None = root
        self._visit: _Visit | None = None
        self._branching = ReliabilityBranching(variables, master)
        self._settled = 0  # the highest bound of a box that is closed or given up
        self._prices_kept = 0
        self.branchings = 0
        self.relaxed: Priced | None = None  # the first box's best prices that need no cut
        self.guide: Guide | None = None  # the first box's first optimum
        self.split_point: Point | None = None  # and its last, if the box had to be split

    @property
    def work(self) -> int:
        return self._master.work + self._separation.work

    @property
    def exhausted(self) -> bool:
        return not (self._next or self._waiting)

    @property
    def routes(self) -> list[Route]:
        return self._master.routes

    def restart(self, cuts: Sequence[Cut]) -> None:
        """Take back the first branching, which must be the only one, and add these cuts."""
        self._root.split, self._root.halves = None, ()
        self._next, self._visit, self._waiting, self.branchings = self._root, None, [], 0
        self._master.add_cuts(cuts)

    def probe(self, box: Box, value: int) -> None:
        """Look briefly in a box for solutions that earn more than this. Nothing is proved."""
        best = Incumbent(self._variables.model)
        best.value = value
        criterion = self._criterion.for_part(best)
        root = Subproblem(self._root.bound, self._root.prices, start=box)
        brief = replace(self._settings, most_branchings=_PROBE_BRANCHINGS)
        tree = SearchTree(
            self._variables, self._master, root, self._pricer, self._greedy, criterion, brief
        )
        tree.guide, self._visit = self.guide, None
        while not (tree.exhausted or criterion.answered):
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
        point, priced = self._optimum(subproblem, box, visit.exactly)
        visit.earnings.append(point.earns)
        if not self.guide and not self._closed(subproblem):
            self._simplify(subproblem, box, point)  # these prices make the `bound` section
            self.guide = self._round(point, priced)
        splits = []
        if not self._seems_closed(subproblem, point):
            splits = branching_candidates(self._variables, box, point, self._criterion)
        if self._seems_closed(subproblem, point):  # perhaps only now, by the point's own paths
            splits = []
        else:
            wants_cuts = not (splits and self._enough_cuts(visit, at_root))
            if wants_cuts and self._separation.tighten(box, point):
                return
        if not splits:
            self._simplify(subproblem, box, point)
        elif self.branchings.bit_count() <= 1:  # ever more seldom
            self._round(point, priced)
        most = self._settings
        if self._closed(subproblem):
            self._leave(subproblem)
        elif not splits:
            raise PrecisionError
        elif self.branchings < most.most_branchings and self._prices_kept < most.most_prices:
            self._divide(subproblem, box, splits, point)
        else:
            self._leave(subproblem)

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
        """With sizes, dives seldom beat the heuristics, so the tree keeps to its highest bounds."""
        highest, cutoff = self._incumbent.bound, self._criterion.cutoff
        deep = highest - subproblem.bound > _DIVE_DEPTH * (highest - cutoff)
        return self._variables.model.sized and deep

    def _leave(self, subproblem: Subproblem) -> None:
        self._settled = max(self._settled, subproblem.bound)
        self._next = self._visit = None
        self._announce()

    def _announce(self) -> None:
        diving = self._next.bound if self._next else 0
        waiting = -self._waiting[0].negated_bound if self._waiting else 0
        self._incumbent.offer_bound(max(self._settled, diving, waiting))

    def _optimum(self, subproblem: Subproblem, box: Box, exactly: bool) -> tuple[Point, Priced]:
        """Generate routes until the program is solved, or the box is closed."""
        master = self._master
        solve = partial(master.solve, exactly=exactly)
        rounds = generate_columns(
            solve, lambda new: master.add_routes(new.routes()), self._pricer, box
        )
        while True:
            point, priced, final = next(rounds)
            self._offer(subproblem, priced)
            if self._closed(subproblem):
                return point, priced
            if not self._separation.enforce(point) and final:
                if not point.artificial or self._seems_closed(subproblem, point):
                    return point, priced
                master.raise_penalty(point)

    def _round(self, point: Point, priced: Priced) -> Guide:
        guide = Guide(self._variables.model, point.amounts, priced)
        guide.offer_rounded(self._greedy)
        return guide

    def _closed(self, subproblem: Subproblem) -> bool:
        return subproblem.bound <= self._criterion.cutoff

    def _seems_closed(self, subproblem: Subproblem, point: Point) -> bool:
        return self._closed(subproblem) or point.earns_less_than(self._criterion.cutoff + 1)

    def _enough_cuts(self, visit: _Visit, at_root: bool) -> bool:
        earnings = visit.earnings
        costly = self._separation.work * _MASTER_OVER_SEPARATION > self._master.work
        limited = not at_root and self._variables.model.order is None
        if limited and (costly or len(earnings) > _ROUNDS_BELOW_THE_ROOT):
            return True
        gap = earnings[-1] - self._criterion.cutoff
        share = _ROOT_SHARE if at_root else _SHARE
        return len(earnings) > _ROUNDS and earnings[-_ROUNDS - 1] - earnings[-1] < share * gap

    def _simplify(self, subproblem: Subproblem, box: Box, point: Point) -> None:
        """Prove the box's bound in short numbers, if they do as well. They may do better."""
        if not point.in_floats or self._variables.model.sized:
            return
        for scale in _PLAIN_SCALES:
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
            self.relaxed = priced
        self._announce()
        return True
