"""The plan: which methods serve a model, once greedy has given a first answer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import TypeVar

from outerpaths._search import relaxations, rules, tuning
from outerpaths._search.cuts.separation import Separation
from outerpaths._search.flow import is_one_flow
from outerpaths._search.heuristics import runs
from outerpaths._search.heuristics.sat import formula_size
from outerpaths._search.heuristics.schedule import Heuristic
from outerpaths._search.model import Model
from outerpaths._search.relaxations import Relaxation
from outerpaths._search.settings import Settings
from outerpaths._search.state import SearchState
from outerpaths._search.tree import TreePlan

Component = TypeVar("Component", bound=Callable[..., object])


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
    def those(*methods: tuple[Component, bool]) -> list[Component]:
        return [it for it, applies in methods if applies and it.__name__ not in settings.without]

    nodes, sized, whole = bool(model.nodes), model.sized, model.whole_paths
    circle = model.order is not None  # there parity settles the paths, and the tree finds them
    by_weight = not (model.cost or model.required)  # all that the heuristics know of
    lemmas = by_weight and not settings.all_or_none  # their steps branch on who is served
    variables = len(model.demands) + len(model.limits)
    in_floats = not sized or model.most_load < settings.most_float_load * model.load_unit
    flow = by_weight and is_one_flow(model)
    first_order = by_weight and in_floats and not flow and variables > settings.few_variables
    everything = by_weight and not (flow or circle) and model.ends_have_room
    puzzle = everything and nodes and formula_size(model) <= tuning.MOST_FORMULA
    dives = in_floats and not nodes and len(model.demands) >= settings.demands_for_diving
    tight = (model.restrictions.directed or nodes) and not sized  # so the tree seldom needs help
    head_start = settings.head_start * (tuning.TIGHT_HEAD_START if tight else 1)
    if not by_weight:  # the linear program settles large demands, and single paths need help
        large = variables > settings.few_variables
        head_start = -settings.head_start if large and model.single_paths else tuning.FIRST_FIT
    routers_first = tuning.ROUTERS_START + tuning.ROUTERS_START_PER_NODE * model.size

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
        rounds_below_the_root=None if circle else tuning.ROUNDS_BELOW_THE_ROOT,
        dive_depth=tuning.DIVE_DEPTH if sized else None,
        plain_scales=() if sized else tuning.PLAIN_SCALES,
        splits_before_trials=0 if sized else tuning.FIRST_SPLITS,
    )
    improvers = those(
        (runs.negotiation, by_weight and not sized),
        (runs.short_negotiation, not (by_weight or sized)),
        (runs.diving, by_weight and sized and dives),
        (runs.ejection, by_weight and sized),
    )
    return Plan(
        relaxations=those(
            (relaxations.one_flow, flow),
            (relaxations.first_order, first_order),
            (relaxations.split_flow, not by_weight),
        ),
        tree=tree if settings.prove or variables <= tuning.MANY_VARIABLES else None,
        routers=those(
            (runs.clause_learning, puzzle),
            (runs.path_finder, everything and not sized),
        ),
        routers_start=routers_first if nodes else -head_start,
        improvers=improvers,
        improvers_start=-inf if circle else -head_start,
        beside=runs.ejection_beside if runs.ejection in improvers else None,
        clusters=lemmas and circle and whole and variables >= settings.variables_for_clusters,
        parts=lemmas,
    )
