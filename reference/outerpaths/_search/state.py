"""What the methods of one search share."""

from collections.abc import Callable, Sequence
from functools import cached_property
from random import Random

from outerpaths._search import tuning
from outerpaths._search.cuts.cut import Prices
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.heuristics.merging import merged
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.pricing.pricer import Pricer
from outerpaths._search.subproblem import Subproblem
from outerpaths._search.variables import Variables


class SearchState:
    def __init__(self, greedy: Greedy, routes: Sequence[Route]) -> None:
        self.criterion, self.greedy, self.settings = greedy.criterion, greedy, greedy.settings
        self.incumbent = incumbent = greedy.criterion.incumbent
        self.model = incumbent.model
        self.random = Random(self.settings.seed)
        self.root = Subproblem(incumbent.bound, Prices(1))
        if self.settings.all_or_none:
            self.root.start = self.variables.raised_box
        self.relaxed = self.root.prices, self.root.bound  # the best leaf that needs no cut
        self.guide: Guide | None = None  # the first near-optimum of the linear program
        self.routes: Callable[[], Sequence[Route]] = lambda: [*incumbent.packing.amounts, *routes]
        self.simplex_work = 0  # what the master's first solution will take, if that is much
        self.relaxing_work = 0  # of the relaxations, beside their pricing

    @cached_property
    def overfull(self) -> bool:
        """Whether it seems that not everything fits, to judge by the paths so far."""
        model, amounts = self.model, self.incumbent.packing.amounts
        hops = sum(len(path) * amount for (_, path), amount in amounts.items())
        asked = sum(demand.paths for demand in model.demands if demand.matters)
        room = model.nodes + asked if model.nodes else sum(model.capacity)
        return hops * asked > tuning.OVERFULL * room * sum(amounts.values())

    @cached_property
    def variables(self) -> Variables:
        return Variables(self.model)

    @cached_property
    def pricer(self) -> Pricer:
        return Pricer(self.variables, self.settings, self.criterion.expired)

    @property
    def pricing_work(self) -> int:
        return self.pricer.distances.work if "pricer" in vars(self) else 0

    @property
    def seconds_per_leaf(self) -> float:
        """Foresee the checker's time. It has a hierarchy of its own only for a plain graph."""
        if not self.pricing_work:
            return 0
        distances, model = self.pricer.distances, self.model
        work: float = distances.search_work
        if distances.hierarchy and model.restrictions:
            work = self.greedy.work_per_search * len(model.demands)
        work /= tuning.CHECKING_A_MESH if self.greedy.on_a_mesh else 1
        return tuning.CHECKING_SECONDS * (work + tuning.END_CUT_WORK * len(self.root.prices.cuts))

    @property
    def everything_may_fit(self) -> bool:
        return self.incumbent.bound == self.model.ceiling and not self.overfull

    def keep_bound(self, prices: Prices, bound: int) -> None:
        """Take a leaf for the first box, before the tree has begun."""
        self.root.prices, self.root.bound = self.relaxed = prices, bound
        self.incumbent.offer_bound(bound)

    def keep(self, packing: Packing) -> None:
        """Take what is better in a packing, and then what fits beside it."""
        incumbent, before = self.incumbent, self.incumbent.value
        if "merging" not in self.settings.without:
            incumbent.offer(merged(incumbent.packing, packing))
        incumbent.offer(packing)
        if self.guide and incumbent.value > before and not self.criterion.met():
            self.guide.complete(incumbent.packing.copy(), self.greedy)
