"""The loop that carries out a plan, and shares the work between the bound and the heuristics.

The relaxations give an early bound and a guide. The tree then lowers the bound and finds solutions,
and the heuristics get a share of the work that shrinks while they find nothing. Independent parts
of the model, and the clusters of a large one, get searches of their own.

Every decision goes by counts of work, and none by the clock, which can only end the search.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from math import inf

from outerpaths._core.claims import Bound, Proof
from outerpaths._core.errors import StoppedError
from outerpaths._search import tuning
from outerpaths._search.clusters import Clusters, Solved
from outerpaths._search.cuts.cut import Steps
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.heuristics.schedule import Schedule
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.master import Master
from outerpaths._search.model import Model, Route
from outerpaths._search.packing import Packing
from outerpaths._search.parts import Part, parts_of
from outerpaths._search.plan import plan_for
from outerpaths._search.proof import bound_of, proof_of, whole_of
from outerpaths._search.settings import Settings
from outerpaths._search.state import SearchState
from outerpaths._search.tree import SearchTree, TreePlan
from outerpaths._search.variables import TOLERANCE

_ENDED = object()  # what `next` gives for turns that have run out


class Search:
    """Improves the incumbent of greedy's criterion. The model must have a demand."""

    def __init__(self, greedy: Greedy, routes: Sequence[Route] = ()) -> None:
        """The linear program starts with these routes, beside the incumbent's."""
        self._criterion, self._settings = greedy.criterion, greedy.settings
        self._state = state = SearchState(greedy, routes)
        self._incumbent, self._model = state.incumbent, state.model
        self._plan = plan = plan_for(self._model, self._settings)
        self._routers = Schedule(state, plan.routers, tuning.ROUTERS_LAG)
        self._improvers = Schedule(state, plan.improvers)
        self._tree: SearchTree | None = None
        self._parts: list[tuple[Part, Search]] = []

    @property
    def _exact_work(self) -> int:
        state = self._state
        return state.pricing_work + state.relaxing_work + (self._tree.work if self._tree else 0)

    @property
    def work(self) -> int:
        heuristic = self._routers.work + self._improvers.work
        return self._exact_work + heuristic + sum(search.work for _, search in self._parts)

    def run(self, between_turns: Callable[[], None] = lambda: None) -> None:
        """Search until the criterion is met, the time is up or nothing is left."""
        turns, beside = self._turns_while_worthwhile(), self._plan.beside

        def go_on(until: int) -> None:
            while self.work < until and next(turns, _ENDED) is not _ENDED:
                pass

        with suppress(StoppedError), closing(turns):
            for _ in turns:
                between_turns()
                late = self._state.guide and self.work > self._settings.work_before_second_core
                if beside and late and self._incumbent.gap > tuning.NARROW_GAP:
                    work = min(self.work, tuning.MOST_BESIDE)
                    beside(self._state, partial(go_on, self.work + work), work)

    def _turns_while_worthwhile(self) -> Generator[None, None, None]:
        value, last_gain, settings = self._incumbent.value, 0, self._settings
        for _ in self._turns():
            if self._criterion.is_whole:
                self._criterion.clock.leave_room(self._state.seconds_per_leaf)
            if self._criterion.met() or self.work > settings.most_work:
                return
            if self._incumbent.value > value:
                value, last_gain = self._incumbent.value, self.work
            hopeful = self._routers.active and self._state.everything_may_fit
            patience = settings.patience * (tuning.ROUTERS_PATIENCE if hopeful else 1)
            if not settings.prove and self._state.guide and self.work - last_gain > patience:
                return
            yield
        self._criterion.clock.gave_up |= settings.prove and not self._criterion.answered

    def _turns(self) -> Iterator[None]:
        """Work on, and yield whenever the caller may as well end the search."""
        with closing(self._turns_of_the_bound()) as turns:
            while self._turn_of_a_heuristic() or next(turns, _ENDED) is not _ENDED:
                yield

    def _turn_of_a_heuristic(self) -> bool:
        state, plan, done = self._state, self._plan, self._exact_work
        if self._parts:
            return False
        credit = min(state.simplex_work, tuning.MOST_CREDIT)
        budget = ((credit or plan.routers_start) + done) * tuning.ROUTERS_SHARE
        if self._routers.active and state.everything_may_fit and self._routers.take_turn(budget):
            return True
        share = tuning.WIDE_SHARE if self._incumbent.gap > tuning.WIDE_GAP else 1
        budget = ((tuning.IMPROVERS_CREDIT * credit or plan.improvers_start) + done) * share
        return bool(state.guide) and self._improvers.take_turn(budget)

    def _turns_of_the_bound(self) -> Generator[None, None, None]:
        for relax in self._plan.relaxations:
            yield from relax(self._state)
            yield
        if self._plan.tree:
            yield from self._turns_of_the_tree(self._plan.tree)

    def _turns_of_the_tree(self, plan: TreePlan) -> Iterator[None]:
        state = self._state
        master = Master(state.variables, self._settings, self._criterion.expired)
        master.add_routes(state.routes())
        state.routes = lambda: master.routes
        self._tree = tree = SearchTree(state, plan, master)
        restarts = self._restarts(tree)
        while not tree.exhausted:
            yield
            tree.advance()
            if tree.branchings == 1:
                next(restarts, None)
            if tree.branchings == self._settings.branchings_before_parts and self._divide():
                yield from self._turns_of_parts()
                return
        yield

    def _restarts(self, tree: SearchTree) -> Iterator[None]:
        """At each turn, restart the tree with the lemmas of wider clusters, if there are any."""
        variables, pricer, point = self._state.variables, self._state.pricer, tree.split_point
        if not (self._plan.clusters and point and point.precise):
            return
        for room in tuning.CLUSTER_ROOMS:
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
        patience = self._settings.patience
        patience *= tuning.CLUSTER_PATIENCE if self._settings.prove else 1
        search = self._search_of(cluster, replace(self._settings, prove=False, patience=patience))
        search.run()
        self._criterion.check_time()
        left = zip(cluster.demands, search._incumbent.packing.wanted, strict=True)
        return Solved([d.paths - wanted for d, wanted in left], *search._steps(whole=True))

    def _search_of(self, part: Model, settings: Settings) -> "Search":
        """Return a search that will not take its part apart again."""
        settings = replace(settings, branchings_before_parts=inf, variables_for_clusters=inf)
        criterion = self._criterion.for_part(Incumbent(part))
        greedy = Greedy(criterion, settings)
        greedy.start()
        criterion.check_time()
        return Search(greedy)

    def _divide(self) -> bool:
        """Set up a search for each independent part, if at least two are in doubt."""
        self._settings = replace(self._settings, branchings_before_parts=inf)
        amounts = self._tree.guide.amounts if self._tree and self._tree.guide else {}
        doubtful = {i for (i, _), x in amounts.items() if TOLERANCE < x % 1 < 1 - TOLERANCE}
        parts = parts_of(self._model, doubtful) if self._plan.parts else ()
        self._parts = [(part, self._search_of(part.model, self._settings)) for part in parts]
        return bool(self._parts)

    def _turns_of_parts(self) -> Iterator[None]:
        turns = {search: search._turns() for _, search in self._parts}
        while turns:
            share = min(search.work for search in turns) + tuning.PART_TURN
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
        return bound_of(self._model, *self._state.relaxed)

    def proof(self, requests: int) -> Proof | None:
        """Return the proof of the best bound that there is time to check, for so many requests."""
        model, whole = self._model, self._criterion.answered
        if not whole and self._leaves_to_check() < 1 / 3:  # the forecast is rough
            return None
        together = [(whole_of(model), *self._steps(whole))]
        apart = [(part, *search._steps(whole)) for part, search in self._parts] or together
        better = min(together, apart, key=lambda parts: sum(bound for _, _, bound in parts))
        return proof_of(model, requests, better)

    def _leaves_to_check(self) -> float:
        return self._criterion.clock.room_for_checking() / (self._state.seconds_per_leaf or 1e-9)

    def _steps(self, whole: bool) -> tuple[Steps, int]:
        """The bound falls ever more slowly, so most of an unfinished tree is not worth checking."""
        root, model = self._state.root, self._model
        bounds = list(root.bounds())
        cheap = tuning.CHEAP_PROOF // (len(model.demands) * len(model.edges) + 1000)
        if not (whole or self._criterion.answered):
            del bounds[1 + max(cheap, len(bounds) // 4) :]
            del bounds[1 + int(min(len(bounds), max(0, self._leaves_to_check()) / 2)) :]
        bound = max(bounds[-1], min(self._incumbent.value, root.bound))
        return root.steps(bound), bound
