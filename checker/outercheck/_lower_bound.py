"""The `lower_bound` section: no full routing does better (proofs/checker.md, "Lower bound")."""

from math import ceil

from ._costs import costs_of
from ._format import LeastValue, LowerBound, NoRouting, Proof
from ._instance import Instance
from ._leaf import Goal
from ._numbers import products
from ._proof import Progress, derive, solutions
from ._split_units import check_split_congestion, check_split_length
from ._variables import Variables
from ._verdict import Proved, Rejected, within
from ._words import counted, figure

MEASURES = {"length": "total length", "congestion": "congestion", "rounds": "number of rounds"}


def check_lower_bound(instance: Instance, bound: LowerBound, progress: Progress | None) -> Proved:
    """Under the bound's restrictions, no full routing exists, or none is below the value."""
    instance = instance.read_as("directed" in bound.restrictions)
    nothing = f"no {solutions(bound, 'routing')} of every request"
    measure = MEASURES[bound.objective]
    if isinstance(bound, NoRouting):
        with within(".cut_off"):
            cause = _check_cut_off(instance, bound)
        return {"lower_bound": f"{nothing} exists, whatever its {measure}: {cause}"}
    if bound.steps:
        _check_steps(instance, bound, progress)
    elif bound.value > 0:
        raise Rejected(f"without steps it proves 0, not the stated {figure(bound.value)}")
    elif bound.edges.sources or bound.nodes or bound.cuts or bound.terms:
        raise Rejected("without steps it may have no edges, nodes, cuts or terms")
    return {"lower_bound": f"{nothing} has a {measure} below {figure(bound.value)}"}


def _check_cut_off(instance: Instance, bound: NoRouting) -> str:
    """No edge out of the set can take a path of the request. Return a clause that says so."""
    request = bound.cut_off.request
    instance.request_ends(request)
    side = set(instance.nodes(bound.cut_off.nodes))
    (source, target), count = instance.courses[request], instance.counts[request]
    if count == 0:
        raise Rejected(f"request {request} asks for no unit")
    if source not in side:
        complaint = f"does not hold {instance.name(source)}, the source of request {request}"
        raise instance.cut_fault(side, complaint)
    if target in side:
        complaint = f"holds {instance.name(target)}, the target of request {request}"
        raise instance.cut_fault(side, complaint)
    size = count if "unsplittable" in bound.restrictions and bound.objective != "congestion" else 1
    for (a, b), capacity in instance.capacity.items():
        leads_out = a in side and b not in side if instance.directed else (a in side) != (b in side)
        if leads_out and capacity >= size:
            room = f"its capacity {figure(capacity)} takes a path of {counted(size, 'unit')}"
            raise instance.edge_fault((a, b), f"leads out of the set, and {room}")
    return f"request {request} cannot cross {instance.cut_name(side)}"


def _check_steps(instance: Instance, bound: LeastValue, progress: Progress | None) -> None:
    if bound.objective == "congestion" and bound.value <= 0:
        raise Rejected(f"with steps, the value must be positive, and not {figure(bound.value)}")
    shared = {key: getattr(bound, key) for key in Proof._fields if key != "format"}
    proof = Proof(format=3, **shared)
    variables = Variables(instance, proof)
    if bound.objective == "rounds":
        derive(variables, proof, _goal_of_a_round(variables, bound), progress)
    elif bound.objective == "length":
        measure, by_edge = costs_of(instance)
        goal = Goal({}, 1 - ceil(bound.value / measure), [by_edge[e] for e in variables.edges])
        if variables.whole_paths:
            derive(variables, proof, goal, progress)
        else:
            check_split_length(variables, proof, goal, measure, progress)
    elif variables.whole_paths:
        derive(variables, proof, Goal({}, 0), progress)  # nothing fits the lowered capacities
    else:
        check_split_congestion(variables, proof, progress)


def _goal_of_a_round(variables: Variables, bound: LeastValue) -> Goal:
    """If one round holds `at_most` of the terms, fewer rounds than `value` cannot hold them all."""
    with within(".terms"):
        for request, _ in bound.terms:
            variables.instance.request_ends(request)
    if bound.at_most < 0:
        raise Rejected(f"at_most is {figure(bound.at_most)}, which is negative")
    terms = dict(bound.terms)
    needed = sum(products(list(terms.values()), [variables.asked[r] for r in terms]))
    fewer = ceil(bound.value) - 1
    if fewer * bound.at_most >= needed:
        room = f"{counted(fewer, 'round')} of at most {figure(bound.at_most)}"
        raise Rejected(f"the terms of all requests add up to {figure(needed)}, which fits {room}")
    return Goal(terms, bound.at_most + 1)
