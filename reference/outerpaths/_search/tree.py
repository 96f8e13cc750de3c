"""Branch, cut and price: take the box with the highest bound, and dive from it to a solution.

In a box, the master solves the linear program, and pricing adds routes until none improves it.
The prices prove a bound. If that leaves the box open, cuts remove the optimum, or branching splits
the box. An optimum that serves whole units is turned into paths.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from heapq import heappop, heappush
from itertools import count

from outerpaths._core.claims import Branch, Fork
from outerpaths._core.errors import InternalError
from outerpaths._core.numbers import Number
from outerpaths._lp.solvers import PrecisionError
from outerpaths._search import branching
from outerpaths._search.cuts.separation import Separation
from outerpaths._search.generation import generate_columns
from outerpaths._search.heuristics import whole_units
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.master import Master, Point
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.pricing.pricer import Priced, Pricer
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.subproblem import Subproblem
from outerpaths._search.variables import Box, Variables

# Cutting gives way to branching once so many rounds have closed less than this share of the gap.
_ROUNDS, _SHARE = 4, Fraction(1, 20)
_PLAIN_SCALES = 2, 720  # short numbers, in which most optima of these programs can be written


class Tree:
    """Lowers the bounds of `root` and of the boxes that it is split into."""

    def __init__(
        self,
        variables: Variables,
        root: Subproblem,
        pricer: Pricer,
        greedy: Greedy,
        criterion: StoppingCriterion,
        settings: Settings,
    ) -> None:
        self._variables, self._root, self._pricer, self._greedy = variables, root, pricer, greedy
        self._criterion, self._incumbent, self._settings = criterion, criterion.incumbent, settings
        self._master = Master(variables, settings, criterion.expired)
        self._separation = Separation(variables, self._master, pricer.distances, criterion.expired)
        self._waiting: list[tuple[int, int, Subproblem]] = []
        self._newest_first = count(0, -1)
        self._next: Subproblem | None = root
        self._settled = 0  # the highest bound of a box that is closed or given up
        self._prices_kept = 0
        self.branchings = 0
        self.relaxed: Priced | None = None  # the first box's best prices that need no cut
        self.guide: Guide | None = None  # the first box's last optimum

    @property
    def work(self) -> int:
        return self._master.work + self._separation.work

    @property
    def exhausted(self) -> bool:
        return not (self._next or self._waiting)

    def add_routes(self, routes: Iterable[Route]) -> None:
        self._master.add_routes(routes)

    def advance(self) -> None:
        """Explore one box."""
        subproblem = self._next = self._next or heappop(self._waiting)[2]
        split = None
        if not self._closed(subproblem):
            box = subproblem.box(self._variables)
            try:
                split, point = self._explore(subproblem, box, exactly=False)
            except PrecisionError:
                split, point = self._explore(subproblem, box, exactly=True)
            self._prices_kept += len(subproblem.prices.lengths) + len(subproblem.prices.cuts)
        self._next = None
        most = self._settings
        if (
            split
            and self.branchings < most.most_branchings
            and self._prices_kept < most.most_prices
        ):
            self.branchings += 1
            subproblem.divide(split)
            second = branching.dives_second(self._variables, box, split, point)
            self._next, other = subproblem.halves[:: -1 if second else 1]
            heappush(self._waiting, (-other.bound, next(self._newest_first), other))
        else:
            self._settled = max(self._settled, subproblem.bound)
        self._announce()

    def _announce(self) -> None:
        diving = self._next.bound if self._next else 0
        waiting = -self._waiting[0][0] if self._waiting else 0
        self._incumbent.offer_bound(max(self._settled, diving, waiting))

    def _explore(
        self, subproblem: Subproblem, box: Box, *, exactly: bool
    ) -> tuple[Branch | Fork | None, Point]:
        """Close a box, or say how to split it. Raises `PrecisionError` if floats can do neither."""
        self._master.forget()
        self._master.enter(box)
        earnings: list[Number] = []
        while True:
            point, priced = self._optimum(subproblem, box, exactly)
            split = None
            if subproblem is self._root and not earnings:
                self._simplify(subproblem, box, point)
            if self._seems_closed(subproblem, point):
                break
            if subproblem is self._root and not earnings:
                self._round(subproblem, point, priced)
            split = (
                branching.fractional_node(self._variables, point)
                or branching.fractional_demand(self._variables, point)
                or self._route(box, point)
            )
            earnings.append(point.earns)
            if self._seems_closed(subproblem, point):
                split = None
                break
            if (split and self._stalled(earnings)) or not self._separation.tighten(box, point):
                break
        if not split:
            self._simplify(subproblem, box, point)
        elif subproblem is self._root or self.branchings.bit_count() == 1:  # ever more seldom
            self._round(subproblem, point, priced)
        if self._closed(subproblem):
            return None, point
        if not split:
            raise (
                PrecisionError
                if point.noise
                else InternalError("a box is neither closed nor split")
            )
        return split, point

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

    def _route(self, box: Box, point: Point) -> Branch | Fork | None:
        """Try to route a point that serves whole units; return a split in case it does not fit."""
        variables, model = self._variables, self._variables.model
        incumbent, stop = self._incumbent, self._criterion.expired
        units = [round(y) for y in point.values[: variables.first_z].tolist()]
        if not model.whole_paths:
            incumbent.offer_split(whole_units.split_exactly(model, units, [*point.amounts], stop))
            return None
        whole = [
            (r, int(x + point.noise) if point.noise else x // 1) for r, x in point.amounts.items()
        ]
        if not (split := branching.split_demands(point, units)):
            incumbent.offer(Packing(model, whole))
            return None
        if model.order is not None:
            capacity, branch = branching.evened(variables, box, point, units)
            incumbent.offer(whole_units.on_circle(model, units, capacity, stop))
            return branch
        if fork := branching.fork(variables, box, point, split):
            return fork
        if isinstance(rooms := branching.own_room(variables, box, point, split), Branch):
            return rooms
        whole = [(route, x) for route, x in whole if route[0] not in split]
        for i, room in rooms.items():
            whole += whole_units.within_own_room(model, i, room)
        incumbent.offer(Packing(model, whole))
        return None

    def _round(self, subproblem: Subproblem, point: Point, priced: Priced) -> None:
        guide = Guide(self._variables.model, point.amounts, priced)
        guide.rounded(self._greedy)
        if subproblem is self._root:
            self.guide = self.guide or guide

    def _closed(self, subproblem: Subproblem) -> bool:
        return subproblem.bound <= self._criterion.cutoff

    def _seems_closed(self, subproblem: Subproblem, point: Point) -> bool:
        return self._closed(subproblem) or point.earns_less_than(self._criterion.cutoff + 1)

    def _stalled(self, earnings: Sequence[Number]) -> bool:
        gap = earnings[-1] - self._criterion.cutoff
        return len(earnings) > _ROUNDS and earnings[-_ROUNDS - 1] - earnings[-1] < _SHARE * gap

    def _simplify(self, subproblem: Subproblem, box: Box, point: Point) -> None:
        """Prove the box's bound in short numbers, if they do as well. They may do better."""
        for scale in _PLAIN_SCALES if point.noise and not self._variables.model.sized else ():
            priced = self._pricer.rounded(point.duals, box, scale)
            if (
                priced
                and self._offer(subproblem, priced, plainer=True)
                and self._closed(subproblem)
            ):
                return

    def _offer(self, subproblem: Subproblem, priced: Priced, *, plainer: bool = False) -> bool:
        """Keep prices that prove a better bound, or the same in plainer numbers."""
        bound = priced.bound // 1
        if bound > subproblem.bound - (not plainer):
            return False
        subproblem.bound, subproblem.prices = bound, priced.prices
        if subproblem is self._root and not priced.prices.cuts:
            self.relaxed = priced
        self._announce()
        return True
