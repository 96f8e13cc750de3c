"""Lower bounds on the number of rounds."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil

import numpy as np

from outerpaths._core.claims import Bound, LowerBound
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, greatest_common_divisor, quotient
from outerpaths._core.threads import Stop
from outerpaths._lp.solvers import Nonzeros, solve_exactly
from outerpaths._search import tuning
from outerpaths._search.model import Model, Route
from outerpaths._search.pricing.distances import Distances
from outerpaths._search.proof import proof_by_leaf
from outerpaths._search.settings import Settings
from outerpaths._search.split_flow import SplitFlow
from outerpaths._search.timetable import Entry
from outerpaths._search.variables import Variables, exacts
from outerpaths._tasks.fit import as_proof
from outerpaths._tasks.solve import solve


def at_least_one(network: Network, model: Model) -> LowerBound:
    demand, proof = model.demands[0], as_proof(network, Bound({}, 0), model.restrictions)
    return LowerBound("rounds", "edp", 1, proof, {demand.request: 1}, demand.paths)


def by_congestion(model: Model, requests: int, stop: Stop) -> Iterator[tuple[LowerBound, int]]:
    """Yield bounds that near the congestion of split paths, each with the work so far.

    One round holds no more than its resources cost, and each path costs at least its distance.
    """
    variables = Variables(model)
    flow = SplitFlow(variables, Distances(variables, Settings(), stop), stop)
    for found in flow.rounds():
        prices, distances = found.prices.tolist(), found.distances.tolist()
        terms = {d.request: x for d, x in zip(model.demands, distances, strict=True) if x}
        held = sum(x * limit for x, limit in zip(prices, model.limits, strict=True))
        proof = proof_by_leaf(model, requests, found.leaf._replace(scale=1))
        yield LowerBound("rounds", "edp", ceil(found.bound), proof, terms, held), flow.moves.work
        if ceil(found.bound) >= found.least_value:
            return


class Cover:
    """Column generation over rounds, which may be used in fractions.

    The dual gives each path a worth, such that no known round holds more than 1. The search for
    the most weight then finds a round that holds more, and proves how much any round can hold.
    """

    def __init__(self, network: Network, model: Model, clock: Clock, settings: Settings) -> None:
        self._network, self._model, self._clock = network, model, clock
        self._settings = replace(settings, most_work=tuning.ROUND_WORK)
        self._last_work = clock.work + tuning.COVERING_WORK
        self._wanted = [demand.paths for demand in model.demands]
        self._rounds: dict[tuple[int, ...], Counter[Route]] = {}  # by the paths of each demand
        self._times: list[Number] = []  # that the last cover uses each round

    def learn(self, entries: Iterable[Entry]) -> None:
        rounds = defaultdict[int, Counter[Route]](Counter)
        for route, paths, number in entries:
            rounds[number][route] += paths
        for routes in rounds.values():
            served = [0] * len(self._wanted)
            for (i, _), paths in routes.items():
                served[i] += paths
            self._rounds.setdefault(tuple(served), routes)

    def bounds(self) -> Iterator[LowerBound]:
        """Yield bounds for the paths that are still wanted, until no new round could raise them."""
        while True:
            worths = self._worths()
            if self._clock.work > self._last_work:
                return
            known, bound = len(self._rounds), self._priced(worths)
            yield bound
            if len(self._rounds) == known or bound.value >= sum(self._times):
                return

    def dive(self) -> Iterator[Entry]:
        """After `bounds`, take the cover's whole rounds, or else its largest part, and so on."""
        number = 0
        while any(self._wanted):
            times = [int(x) for x in self._times]
            if not any(times):
                times[self._times.index(max(self._times))] = 1
            for routes, repeats in zip(self._rounds.values(), times, strict=False):
                for _ in range(repeats):
                    for route, paths in routes.items():
                        if taken := min(paths, self._wanted[route[0]]):
                            self._wanted[route[0]] -= taken
                            yield Entry(route, taken, number)
                    number += 1
            if any(self._wanted):
                for _ in self.bounds():
                    pass

    def _worths(self) -> list[int]:
        """Solve the dual of the cover by known rounds, and return it in coprime integers."""
        wanted = exacts(self._wanted)
        served = np.minimum(np.array([*self._rounds], object), wanted)
        rows, columns = np.nonzero(served)
        entries, ones = Nonzeros(rows, columns, served[rows, columns]), exacts([1] * len(served))
        upper = 2 * np.minimum(wanted, 1)  # never reached, so that only the rounds have duals
        optimum = solve_exactly(wanted, entries, 0 * upper, upper, ones, self._clock.expired)
        self._times = optimum.duals.tolist()
        unit = greatest_common_divisor(optimum.values.tolist())
        return [worth // unit for worth in optimum.values.tolist()]

    def _priced(self, worths: list[int]) -> LowerBound:
        model, requests = self._model, [replace(r, weight=0) for r in self._network.requests]
        for d, worth, paths in zip(model.demands, worths, self._wanted, strict=True):
            weight, count = quotient(worth, d.size), paths * d.size
            requests[d.request] = replace(requests[d.request], weight=weight, count=count)
        network, clock = replace(self._network, requests=requests), self._clock.extended(0)
        found = solve(
            network,
            clock,
            restrictions=model.restrictions,
            prove=True,
            seed=self._settings.seed,
            settings=self._settings,
        )
        self._clock.work += clock.work + tuning.COLUMN_WORK
        assert found.routing and found.bound
        self.learn(Entry(route, int(n)) for route, n in model.routes_of(found.routing.paths))
        proof = found.proof or as_proof(network, found.bound, model.restrictions)
        terms = {d.request: x for d, x in zip(model.demands, worths, strict=True) if x}
        asked = sum(x * paths for x, paths in zip(worths, self._wanted, strict=True))
        held = int(proof.value)
        return LowerBound("rounds", "edp", -(-asked // held), proof, terms, held)
