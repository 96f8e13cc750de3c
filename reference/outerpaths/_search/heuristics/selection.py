"""The best choice among some routes, as an integer program that HiGHS proposes an answer to.

The rest of the incumbent stays as it is, and so does the bulk of a large amount. The program's
numbers are therefore small, however large the instance's.
"""

from collections.abc import Iterable

import highspy
import numpy as np

from outerpaths._lp.highs import Highs
from outerpaths._search.columns import Columns
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.stopping import StoppingCriterion

_MOBILE = 1000  # the paths of one route that may be taken off it
_OPTIONS: dict[str, bool | int | float] = {
    "mip_rel_gap": 0.0,
    "mip_max_nodes": 30,  # most gains come at the root
    # The program starts from a good solution, and a long hunt for cuts seldom betters it.
    "mip_heuristic_run_feasibility_jump": False,
    "mip_allow_restart": False,
    "mip_pool_soft_limit": 1,
    "mip_lp_age_limit": 2,
}


def select(criterion: StoppingCriterion, offered: Iterable[Route]) -> int:
    """Offer the incumbent what HiGHS finds among these routes, and return the work."""
    best = criterion.incumbent.packing
    model, routes = best.model, list(dict.fromkeys(offered))
    start = {route: min(best.amounts.get(route, 0), _MOBILE) for route in routes}
    kept = Packing(model, ((route, x - start.get(route, 0)) for route, x in best.amounts.items()))
    columns, count = Columns.of(model, routes), len(routes)
    sizes = np.array([model.demands[i].size for i, _ in routes], dtype=float)
    values = np.where(columns.rows < len(model.edges), np.repeat(sizes, columns.sizes), 1)
    limits = np.array([min(room, 10**15) for room in kept.room + kept.wanted], dtype=float)
    profits = np.array(model.worth)[columns.demands] * sizes * float(min(model.heaviest, 1000))

    highs, none = Highs(criterion.expired), np.zeros(0, dtype=np.int32)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    highs.addRows(len(limits), np.full(len(limits), -np.inf), limits, 0, none, none, np.zeros(0))
    matrix = len(values), columns.starts.astype(np.int32), columns.rows.astype(np.int32), values
    highs.addCols(count, profits, np.zeros(count), np.full(count, 2.0 * _MOBILE), *matrix)
    every = np.arange(count, dtype=np.int32)
    highs.changeColsIntegrality(count, every, np.ones(count, dtype=np.uint8))
    highs.setSolution(count, every, np.array([*start.values()], dtype=float))
    # HiGHS does not call back from all its heuristics, but they do heed its time limit.
    for name, value in (_OPTIONS | {"time_limit": criterion.clock.remaining()}).items():
        highs.setOptionValue(name, value)
    highs.run()
    if (solution := highs.getSolution()).value_valid:
        for route, amount in zip(routes, solution.col_value, strict=True):
            kept.add(route, round(amount))
        criterion.incumbent.offer(kept)
    pivots = max(0, highs.getInfo().simplex_iteration_count)
    return 12 * len(values) + pivots * (1200 + len(values) // 5)  # as timed against a negotiation
