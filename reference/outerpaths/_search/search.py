"""The plan of the search, which shares its work between the tree and the heuristics.

The first-order method gives an early bound and a guide. The tree then lowers the bound and finds
solutions, and the heuristics get a share of the work that shrinks while they find
nothing. Independent parts of the model, and the clusters of a large one, get searches of their own.

Every decision goes by counts of work, and none by the clock, which can only end the search.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import inf

from outerpaths._core.claims import Bound, Proof
from outerpaths._search.clusters import Clusters, Solved
from outerpaths._search.cuts.cut import Prices, Steps
from outerpaths._search.heuristics.first_order import FINE_ACCURACY, ROUGH_ACCURACY, FirstOrder
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.heuristics.schedule import Heuristics
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.master import Master
from outerpaths._search.model import Model
from outerpaths._search.packing import Packing
from outerpaths._search.parts import Part, parts_of
from outerpaths._search.pricing.pricer import Priced, Pricer
from outerpaths._search.proof import bound_of, proof_of
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.subproblem import Subproblem
from outerpaths._search.tree import SearchTree
from outerpaths._search.variables import TOLERANCE, Variables

_EASY_SIMPLEX = 4_000_000  # work; with more foreseen, the heuristics go first
_MANY_VARIABLES = 100_000  # from here on, the master would need a gigabyte and minutes
_WIDE_GAP, _WIDE_SHARE = 0.015, 4  # such a gap is more likely to narrow from below
_TIGHT_HEAD_START = 4  # times the usual; the tree then has about as long as numba takes to load
_MOST_CREDIT = 100_000_000  # work that they may then do before the tree begins
_NARROW_GAP, _MOST_BESIDE = 0.002, 70_000_000  # for annealing on a second core: some five seconds
_TURN = 2_000_000  # the work that each independent part gets at a time
_CLUSTER_ROOMS = 1, 3  # an edge with more to spare is taken to have no limit
_CLUSTER_PATIENCE = 10  # times the usual, where the lemma is wanted for a proof
_CHEAP_PROOF = 20_000_000  # demands × edges × branchings, which the checker does in seconds
_ENDED = object()  # what `next` gives for turns that have run out


class Search:
    """Improves the criterion's incumbent. The model must have a demand."""

    def __init__(self, criterion: StoppingCriterion, greedy: Greedy, settings: Settings) -> None:
        self._criterion, self._greedy, self._settings = criterion, greedy, settings
        self._incumbent = incumbent = criterion.incumbent
        self._model = incumbent.model
        self._root = Subproblem(incumbent.bound, Prices(1))
        self._relaxed = self._root.prices, self._root.bound  # the best leaf that needs no cut
        self._pricer: Pricer | None = None
        self._tree: SearchTree | None = None
        self._heuristics: Heuristics | None = None
        self._parts: list[tuple[Part, Search]] = []

    @property
    def _exact_work(self) -> int:
        pricing = self._pricer.distances.work if self._pricer else 0
        return pricing + (self._tree.work if self._tree else 0)

    @property
    def work(self) -> int:
        heuristic = self._heuristics.work if self._heuristics else 0
        return self._exact_work + heuristic + sum(s.work for _, s in self._parts)

    def run(self) -> None:
        """Search until the criterion is met or nothing is left. May raise `StoppedError`."""
        turns, settings = self._turns_while_worthwhile(), self._settings

        def go_on(until: int) -> None:
            while self.work < until and next(turns, _ENDED) is not _ENDED:
                pass

        for _ in turns:
            heuristics, late = self._heuristics, self.work > settings.work_before_second_core
            if late and heuristics and heuristics.ejects and self._incumbent.gap > _NARROW_GAP:
                work = min(self.work, _MOST_BESIDE)
                heuristics.eject_beside(partial(go_on, self.work + work), work)

    def _turns_while_worthwhile(self) -> Iterator[None]:
        value, last_gain = self._incumbent.value, 0
        for _ in self._turns():
            if self._criterion.met():
                return
            if self._incumbent.value > value:
                value, last_gain = self._incumbent.value, self.work
            if not self._settings.prove and self.work - last_gain > self._settings.patience:
                return
            yield
        self._criterion.clock.gave_up |= self._settings.prove and not self._criterion.answered

    def _turns(self) -> Iterator[None]:
        """Work on, and yield whenever the caller may as well end the search."""
        criterion, settings, model = self._criterion, self._settings, self._model
        variables = Variables(model)
        self._pricer = pricer = Pricer(variables, settings, criterion.expired)
        criterion.check_time()
        routes, guide = list(self._incumbent.packing.amounts), None
        rules = model.restrictions
        # With these, the program is so tight that the tree seldom needs the heuristics.
        tight = (rules.directed or rules.node_disjoint) and not model.sized
        credit = -settings.head_start * (_TIGHT_HEAD_START if tight else 1)
        huge_sizes = model.sized and model.most_load >= settings.most_float_load
        applies = model.edges and not (rules.node_disjoint or huge_sizes)
        if settings.first_order and applies and variables.dense > settings.few_variables:
            method = FirstOrder(variables, pricer, criterion)
            guide = self._approach(method, ROUGH_ACCURACY)
            yield
            large = variables.dense > _MANY_VARIABLES
            foreseen = method.simplex_work() if large or model.order is None else 0
            if large or foreseen > _EASY_SIMPLEX:
                guide = self._approach(method, FINE_ACCURACY)
                credit = min(4 * foreseen, _MOST_CREDIT)
                yield
            if large:
                self._keep_bound(method.sparsest())
                yield
            routes = method.columns.routes()

        tree: SearchTree | None = None
        while not (tree and tree.exhausted):
            if not self._heuristics and (guide := guide or (tree.guide if tree else None)):
                self._heuristics = Heuristics(guide, self._greedy, criterion, settings)
            if self._heuristics and self._heuristics.charged_work < self._work_budget(credit):
                self._heuristics.take_turn(tree.routes if tree else routes)
            elif variables.dense > _MANY_VARIABLES and not settings.prove:
                return
            elif not tree:
                master = Master(variables, settings, criterion.expired)
                master.add_routes(routes)
                self._tree = tree = SearchTree(
                    variables, master, self._root, pricer, self._greedy, criterion, settings
                )
                restarts = self._restarts(variables, pricer, tree)
            else:
                tree.advance()
                if tree.branchings == 1:
                    next(restarts, None)
                if tree.branchings == self._settings.branchings_before_parts and self._divide():
                    yield from self._turns_of_parts()
                    return
            yield

    def _work_budget(self, credit: int) -> int:
        """Return the charged work up to which the heuristics may run."""
        if self._model.order is not None and credit <= 0:
            return 0  # there the tree finds the paths by itself
        return (credit + self._exact_work) * (_WIDE_SHARE if self._incumbent.gap > _WIDE_GAP else 1)

    def _approach(self, method: FirstOrder, accuracy: float) -> Guide:
        try:
            for priced in method.approach(accuracy):
                self._keep_bound(priced)
        finally:  # even an unfinished relaxation is worth rounding
            guide = method.guide()
            guide.offer_rounded(self._greedy)
        return guide

    def _keep_bound(self, priced: Priced) -> None:
        self._root.prices, self._root.bound = priced.prices, priced.bound // 1
        self._relaxed = self._root.prices, self._root.bound
        self._incumbent.offer_bound(self._root.bound)

    def _restarts(self, variables: Variables, pricer: Pricer, tree: SearchTree) -> Iterator[None]:
        """At each turn, restart the tree with the lemmas of wider clusters, if there are any."""
        model, point = self._model, tree.split_point
        large = variables.dense >= self._settings.variables_for_clusters
        applies = large and model.order is not None and model.whole_paths
        if not (applies and point and point.precise):
            return
        for room in _CLUSTER_ROOMS:
            found = None
            for found in Clusters(variables, pricer, point, room).rounds(self._solved):
                tree.probe(found.box, self._incumbent.value if found.final else found.bound - 1)
                if self._incumbent.value >= found.bound:
                    break
            if not found:
                return
            tree.restart(found.lemmas)
            yield

    def _solved(self, cluster: Model) -> Solved:
        patience = self._settings.patience * (_CLUSTER_PATIENCE if self._settings.prove else 1)
        search = self._search_of(cluster, replace(self._settings, prove=False, patience=patience))
        search.run()
        self._criterion.check_time()
        left = zip(cluster.demands, search._incumbent.packing.wanted, strict=True)
        return Solved([d.paths - wanted for d, wanted in left], *search._steps(whole=True))

    def _search_of(self, part: Model, settings: Settings) -> "Search":
        """Return a search that will not take its part apart again."""
        settings = replace(settings, branchings_before_parts=inf, variables_for_clusters=inf)
        criterion = self._criterion.for_part(Incumbent(part))
        greedy = Greedy(part, criterion, settings)
        greedy.start()
        criterion.check_time()
        return Search(criterion, greedy, settings)

    def _divide(self) -> bool:
        """Set up a search for each independent part, if at least two are in doubt."""
        self._settings = replace(self._settings, branchings_before_parts=inf)
        amounts = self._tree.guide.amounts if self._tree and self._tree.guide else {}
        doubtful = {i for (i, _), x in amounts.items() if TOLERANCE < x % 1 < 1 - TOLERANCE}
        parts = parts_of(self._model, doubtful)
        self._parts = [(part, self._search_of(part.model, self._settings)) for part in parts]
        return bool(self._parts)

    def _turns_of_parts(self) -> Iterator[None]:
        turns = {search: search._turns() for _, search in self._parts}
        while turns:
            share = min(search.work for search in turns) + _TURN
            try:
                for search in list(turns):
                    while search in turns and search.work < share:
                        if search._criterion.answered or next(turns[search], _ENDED) is _ENDED:
                            del turns[search]
            finally:
                self._gather()
            yield

    def _gather(self) -> None:
        bests = [(part, search._incumbent) for part, search in self._parts]
        whole = (
            (p.in_the_whole(r), x) for p, best in bests for r, x in best.packing.amounts.items()
        )
        self._incumbent.offer(Packing(self._model, whole))
        split = {p.in_the_whole(r): x for p, best in bests for r, x in best.amounts.items()}
        self._incumbent.offer_split(split)
        self._incumbent.offer_bound(sum(best.bound for _, best in bests))

    def bound(self) -> Bound:
        """Return the best bound that lengths alone prove. The model must have no restrictions."""
        relaxed = self._tree and self._tree.relaxed
        prices, bound = (relaxed.prices, relaxed.bound // 1) if relaxed else self._relaxed
        return bound_of(self._model, prices, bound)

    def proof(self, requests: int) -> Proof:
        """Return the proof of the best bound, for an instance with so many requests."""
        model, whole = self._model, self._criterion.answered
        everything = Part(
            model, range(len(model.demands)), range(len(model.edges)), range(model.size)
        )
        together = [(everything, *self._steps(whole))]
        apart = [(part, *search._steps(whole)) for part, search in self._parts] or together
        better = min(together, apart, key=lambda parts: sum(bound for _, _, bound in parts))
        return proof_of(model, requests, better)

    def _steps(self, whole: bool) -> tuple[Steps, int]:
        """The bound falls ever more slowly, so most of an unfinished tree is not worth checking."""
        bounds, model = list(self._root.bounds()), self._model
        cheap = _CHEAP_PROOF // (len(model.demands) * len(model.edges) + 1000)
        if not (whole or self._criterion.answered):
            del bounds[1 + max(cheap, len(bounds) // 4) :]
        bound = max(bounds[-1], min(self._incumbent.value, self._root.bound))
        return self._root.steps(bound), bound
