"""The relaxations that come before the tree. Each yields whenever the search may as well end."""

from collections.abc import Callable, Generator, Iterator

import numpy as np

from outerpaths._search import tuning
from outerpaths._search.cuts.cut import Prices
from outerpaths._search.first_order import FirstOrder
from outerpaths._search.flow import maximum_flow
from outerpaths._search.heuristics.descent import Descent
from outerpaths._search.heuristics.rounding import Guide
from outerpaths._search.packing import Packing
from outerpaths._search.split_flow import SplitFlow
from outerpaths._search.state import SearchState
from outerpaths._search.stopping import first_grace
from outerpaths._search.variables import exacts

Relaxation = Callable[[SearchState], Iterator[None]]


def one_flow(state: SearchState) -> Iterator[None]:
    """A maximum flow is an optimum, and a minimum cut proves it."""
    criterion, first_z = state.criterion, len(state.model.demands)
    grace = first_grace(len(state.model.edges)) + tuning.FLOW_GRACE_SHARE * criterion.clock.limit
    flow = maximum_flow(state.model, lambda: criterion.expired(grace))
    state.incumbent.offer(Packing(state.model, flow.routes))
    loads = first_z + np.array([*flow.lengths], np.int64)
    state.keep_bound(Prices(flow.scale, loads, exacts([*flow.lengths.values()])), flow.bound)
    yield


def split_flow(state: SearchState) -> Iterator[None]:
    """Solve the linear program of least length, and look for whole paths among its routes."""
    model, criterion, incumbent = state.model, state.criterion, state.incumbent
    flow = SplitFlow(state.variables, state.pricer.distances, criterion.expired)
    state.guide = Guide(model, {})
    for found in flow.rounds():
        state.relaxing_work = flow.moves.work
        if (bound := -found.bound // 1) < state.root.bound:
            state.keep_bound(found.leaf, bound)
        yield
        if found.optimal:
            break
    routes = flow.moves.routes.routes()
    state.routes = lambda: [*incumbent.packing.amounts, *routes]
    incumbent.offer(Packing(model, ((r, int(x)) for r, x in flow.moves.in_rationals().items())))
    if flow.in_floats and not (model.single_paths or criterion.met()):
        incumbent.offer(Packing(model, flow.moves.whole_paths(tuning.MIP_NODES)))
    if not criterion.met():
        Descent(criterion, state.settings).improve()


def first_order(state: SearchState) -> Iterator[None]:
    """Come near the optimum of the linear program; and nearer, if the master will be slow."""
    method = FirstOrder(state.variables, state.pricer, state.criterion)
    guide = yield from _approach(state, method, tuning.ROUGH_ACCURACY)
    yield
    large = state.variables.dense > tuning.MANY_VARIABLES
    foreseen = method.simplex_work() if large or state.model.order is None else 0
    if large or foreseen > tuning.EASY_SIMPLEX:
        guide = yield from _approach(state, method, tuning.FINE_ACCURACY)
        state.simplex_work = foreseen
        yield
    if large:
        sparsest = method.sparsest()
        state.keep_bound(sparsest.prices, sparsest.bound // 1)
        yield
    state.guide, state.routes = guide, method.columns.routes


def _approach(
    state: SearchState, method: FirstOrder, accuracy: float
) -> Generator[None, None, Guide]:
    try:
        for priced in method.approach(accuracy):
            state.keep_bound(priced.prices, priced.bound // 1)
            yield
    finally:  # even an unfinished relaxation is worth rounding
        guide = method.guide()
        guide.offer_rounded(state.greedy)
    return guide
