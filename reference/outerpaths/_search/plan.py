"""The plan: which methods serve a model. No other part of the search chooses among them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import TypeVar

from outerpaths._search import relaxations, rules
from outerpaths._search.cuts.separation import Separation
from outerpaths._search.flow import is_one_flow
from outerpaths._search.heuristics import runs
from outerpaths._search.heuristics.sat import formula_size
from outerpaths._search.heuristics.schedule import Heuristic
from outerpaths._search.model import Model
from outerpaths._search.relaxations import MANY_VARIABLES, Relaxation
from outerpaths._search.settings import Settings
from outerpaths._search.state import SearchState
from outerpaths._search.tree import TreePlan

Method = TypeVar("Method", bound=Callable[..., object])

_TIGHT_HEAD_START = 4  # times the usual; the tree then has about as long as numba takes to load
_ROUNDS_BELOW_THE_ROOT = 2
_DIVE_DEPTH = Fraction(1, 4)  # of the gap
_PLAIN_SCALES = 2, 720  # short numbers, in which most optima of these programs can be written
_FIRST_SPLITS = 8  # without sizes most trees end by then, and trials would only slow them
_MOST_FORMULA = 500_000
_ROUTERS_START, _ROUTERS_START_PER_NODE = 1_500_000, 100


@dataclass(frozen=True, kw_only=True)
class Plan:
    """A `start` is the work by which those heuristics may be ahead of the bound's, or behind it."""

    relaxations: Sequence[Relaxation]  # in turn, before the tree
    tree: TreePlan | None
    routers: Sequence[Heuristic]  # for as long as everything may fit
    routers_start: float
    improvers: Sequence[Heuristic]  # once the linear program guides them
    improvers_start: float
    beside: Callable[[SearchState, Callable[[], None], int], None] | None  # on a second core
    clusters: bool
    parts: bool


def plan_for(model: Model, settings: Settings) -> Plan:
    nodes, sized, whole = bool(model.nodes), model.sized, model.whole_paths
    circle = model.order is not None  # there parity settles the paths, and the tree finds them
    weights_only = not (model.cost or model.required)
    variables = len(model.demands) + len(model.limits)
    in_floats = not sized or model.most_load < settings.most_float_load * model.load_unit
    flow, local = weights_only and is_one_flow(model), weights_only
    first_order = variables > settings.few_variables
    many_demands = len(model.demands) >= settings.demands_for_diving
    everything = local and model.ends_have_room
    # Their linear programs are so tight that the tree seldom needs the heuristics.
    tight = (model.restrictions.directed or nodes) and not sized
    head_start = settings.head_start * (_TIGHT_HEAD_START if tight else 1)

    def those(*methods: tuple[Method, bool]) -> list[Method]:
        return [it for it, applies in methods if applies and it.__name__ not in settings.without]

    tree = TreePlan(
        constraints=those((Separation.end_cuts, nodes)),
        separators=those(
            (Separation.knapsack_cuts, sized and not nodes),
            (Separation.parity_cuts, whole and not (sized or nodes)),
            (Separation.bridge_cuts, not whole),
        ),
        rules=those(
            (rules.on_nodes, nodes and any(demand.paths > 1 for demand in model.demands)),
            (rules.on_demands_edges_and_routes, sized),
            (rules.on_demands, not sized),
            (rules.accept_split_units, not whole),
            (rules.accept_whole_paths, True),
            (rules.on_parity, circle),
            (rules.on_routes, not sized),
            (rules.on_own_flows, True),
        ),
        rounds_below_the_root=None if circle else _ROUNDS_BELOW_THE_ROOT,
        dive_depth=_DIVE_DEPTH if sized else None,  # with sizes, dives seldom beat the heuristics
        plain_scales=() if sized else _PLAIN_SCALES,
        splits_before_trials=0 if sized else _FIRST_SPLITS,
    )
    return Plan(
        relaxations=those(
            (relaxations.one_flow, flow),
            (relaxations.first_order, first_order and weights_only and in_floats and not flow),
        ),
        tree=tree if settings.prove or variables <= MANY_VARIABLES else None,
        routers=those(
            (runs.clause_learning, everything and nodes and formula_size(model) <= _MOST_FORMULA),
            (runs.path_finder, everything and not (sized or circle or flow)),
        ),
        routers_start=_ROUTERS_START + _ROUTERS_START_PER_NODE * model.size
        if nodes
        else -head_start,
        improvers=those(
            (runs.negotiation, local and not sized),
            (runs.diving, weights_only and sized and many_demands and in_floats and not nodes),
            (runs.ejection, local and (sized or "x" in settings.without)),
        ),
        improvers_start=-inf if circle else -head_start,
        beside=runs.ejection_beside
        if local and sized and "ejection" not in settings.without
        else None,
        clusters=circle and whole and variables >= settings.variables_for_clusters,
        parts=weights_only,
    )
