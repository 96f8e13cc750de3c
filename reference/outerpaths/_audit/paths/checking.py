"""Checking a set of paths: all of its faults, what it earns, and the value that it states."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from outerpaths._answers.given import GivenPath, GivenPaths, Rounded
from outerpaths._answers.snapping import TOLERANCE, as_written
from outerpaths._audit.faults import Fault, Strays
from outerpaths._audit.paths.feasibility import (
    listing_faults,
    overloads,
    shape_faults,
    shared_nodes,
)
from outerpaths._audit.paths.hops import join_hops
from outerpaths._audit.paths.matching import Matcher, Matching
from outerpaths._audit.paths.sums import some_choice_earns
from outerpaths._core.claims import Flow, Problem, RoutingClaim, routing_of
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import (
    Number,
    greatest_common_divisor,
    magnitude,
    show,
    simplest,
    to_json,
)
from outerpaths._core.restrictions import Restrictions

_FLOAT_ERROR = Fraction(1, 10**15)


@dataclass
class CheckedPaths:
    """Paths under their best matching, and what they earn. `doubt` is what is undecided."""

    network: Network = field(repr=False)
    given: GivenPaths = field(repr=False)
    problem: Problem
    restrictions: Restrictions
    paths: list[GivenPath]
    value: Number
    faults: list[Fault]
    notes: list[str]
    misstated: Number | None = None  # the stated value, if it is wrong
    doubt: str = ""

    def routing(self) -> RoutingClaim:
        """Return the paths, which must have no faults, as a claim."""
        flows = [
            Flow(request, [int(node) for node in nodes], simplest(amount))
            for _, request, nodes, amount, *_ in self.paths
            if request is not None
        ]
        return routing_of(self.network.requests, flows, self.problem)


def check_paths(
    network: Network, answer: GivenPaths, problem: Problem | None, restrictions: Restrictions
) -> CheckedPaths:
    """Check an answer to `problem`; by default to the one that it names, or else to edp."""
    problem, given = problem or answer.problem or "edp", answer
    faults: list[Fault] = []
    matcher, strays = Matcher(network, restrictions, answer.first), Strays(network, restrictions)
    if answer.whole_counts:
        answer = replace(answer, paths=[_in_units(network, matcher, p) for p in answer.paths])
    if answer.hops:
        answer, faults = join_hops(network, answer, restrictions)
    for path in answer.paths:
        faults += shape_faults(path, problem)
        faults += listing_faults(network, path, restrictions)
        faults += strays.along(path.place, path.nodes)
    real = [path for path in answer.paths if path.nodes and path.amount > 0]
    matching = matcher.match(real)
    faults += matching.faults
    faults += overloads(network, real, restrictions)
    if restrictions.node_disjoint:
        faults += shared_nodes(network, matcher, matching.paths, restrictions)

    weight: dict[int | None, Number] = {i: r.weight for i, r in enumerate(network.requests)}
    value = simplest(sum(weight.get(path.request, 0) * path.amount for path in matching.paths))
    paths = matching.paths + [p for p in answer.paths if not p.nodes or p.amount <= 0]
    checked = CheckedPaths(
        network, given, problem, restrictions, paths, value, faults, [*answer.notes]
    )
    if answer.value is not None and answer.value != value:
        _check_value(network, checked, matching, answer.value)
    if matching.faults and matcher.counts_from_one(real):
        checked.notes.append(
            "the answer seems to number requests from 1; if so, pass --first-request 1"
        )
    if problem == "edp" and any(path.amount.denominator != 1 for path in real):
        checked.notes.append("if units may be split between paths, the problem to name is anf")
    split = any(fault.kind == "split" for fault in faults)
    if split and not answer.whole_counts and all(path.amount == 1 for path in answer.paths):
        checked.notes.append("if a path stands for its request's whole count, pass --whole-counts")
    return checked


def _in_units(network: Network, matcher: Matcher, path: GivenPath) -> GivenPath:
    """Turn a share of a request's count into units."""
    requests = matcher.candidates(path) if path.nodes else []
    counts = {network.requests[i].count for i in requests} - {0}
    if len(counts) > 1:
        raise InputError(
            f"{path.place} fits requests of different counts, so its whole count is unclear; "
            "name its request"
        )
    return path._replace(amount=path.amount * max(counts, default=1))


def _check_value(
    network: Network, checked: CheckedPaths, matching: Matching, stated: Number
) -> None:
    """Judge a stated value that is not exactly that of the best matching."""
    meant = _meant(network, stated, checked.value)
    says, earns = f"the stated value {as_written(stated)}", show(checked.value)
    if meant == checked.value:
        attained: bool | None = True
    elif matching.faults:
        # With paths that serve nothing, only an overstatement is surely a fault of its own.
        if meant < checked.value:
            return
        attained = False
    else:
        attained = some_choice_earns(matching.choices, meant - matching.fixed)

    if attained is None:
        checked.doubt = (
            f"the paths earn {earns} at best, and it is too hard to tell whether another "
            f"matching earns {says}; name each path's request"
        )
    elif not attained:
        checked.misstated = stated
        at = {"stated": to_json(stated), "value": to_json(checked.value)}
        checked.faults.append(Fault("value", f"{says} is wrong: the paths earn {earns}", at))
        if magnitude(stated - checked.value) <= _FLOAT_ERROR * checked.value:
            checked.notes.append(
                'this may be a float\'s rounding; state the value exactly, like 7 or "7/2"'
            )
    else:
        if meant != stated:
            checked.notes.append(f"snapped {says} to {show(meant)}")
        if meant != checked.value:
            checked.notes.append(f"{says} fits one matching of the paths; the best earns {earns}")


def _meant(network: Network, stated: Number, best: Number) -> Number:
    """Snap a decimal to a value that paths can earn, but never by a unit or a request's worth."""
    weights = [request.weight for request in network.requests if request.weight]
    if not isinstance(stated, Rounded) or not weights:
        return stated
    step, lightest = greatest_common_divisor(weights), min(weights)
    for near in best, round(stated / step) * step:
        off = magnitude(near - stated)
        if off <= TOLERANCE * max(near, lightest) and off < Fraction(min(1, lightest), 2):
            return simplest(near)
    return stated
