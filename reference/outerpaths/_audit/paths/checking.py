"""Checking a set of paths: all of its faults, its value, and the value that it states."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from outerpaths._answers.given import GivenPath, GivenPaths, Round, Rounded
from outerpaths._answers.snapping import TOLERANCE, as_written, may_stand_for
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
from outerpaths._core.claims import (
    Claims,
    Flow,
    FullRouting,
    Objective,
    Problem,
    RoutingClaim,
    routing_of,
)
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
from outerpaths._core.objectives import full_routing_of
from outerpaths._core.text import counted
from outerpaths._options.judging import AnswerOptions

_FLOAT_ERROR = Fraction(1, 10**15)


@dataclass
class CheckedPaths:
    """Paths under their best matching, and their value. `doubt` is what is undecided."""

    network: Network = field(repr=False)
    given: GivenPaths = field(repr=False)
    problem: Problem
    options: AnswerOptions
    paths: list[GivenPath]
    value: Number
    faults: list[Fault]
    notes: list[str]
    misstated: Number | None = None  # the stated value, if it is wrong
    doubt: str = ""

    @property
    def says_none(self) -> bool:
        """Whether the answer is empty, and so claims that the requests cannot all be served."""
        asks = any(request.count for request in self.network.requests)
        return self.options.serves_all and asks and not self.paths

    def rounds(self) -> list[int]:
        """Number each path's round: as the answer does, if all of its labels are integers."""
        labels = dict.fromkeys(path.round for path in self.paths)
        own: dict[Round, int] = {label: label for label in labels if isinstance(label, int)}
        numbers = own if len(own) == len(labels) else {label: n for n, label in enumerate(labels)}
        return [numbers[path.round] for path in self.paths]

    def routing(self) -> RoutingClaim:
        """Return the paths, which must have no faults, with what they earn."""
        return routing_of(self.network.requests, self._flows(), self.problem)

    def full_routing(self, objective: Objective) -> FullRouting:
        """Return the paths, which must keep to the edges, with their value."""
        network, restrictions = self.network, self.options.restrictions
        flows, rounds = self._flows(), self.rounds()
        return full_routing_of(network, restrictions, objective, self.problem, flows, rounds)

    def put_into(self, claims: Claims) -> Claims:
        """Return the claims with these paths as their solution, if they are one."""
        if self.says_none:
            return claims
        if objective := self.options.minimize:
            return replace(claims, full_routing=self.full_routing(objective))
        return replace(claims, routing=self.routing())

    def _flows(self) -> list[Flow]:
        return [
            Flow(request or 0, [int(node) for node in nodes], simplest(amount))
            for _, request, nodes, amount, *_ in self.paths
        ]


def check_paths(network: Network, answer: GivenPaths, options: AnswerOptions) -> CheckedPaths:
    """Check an answer to the options' problem; by default to the one that it names, or to edp."""
    problem, given = options.problem or answer.problem or "edp", answer
    objective, restrictions = options.minimize, options.restrictions
    if objective == "rounds" and problem == "anf":
        cause = "it names the problem anf, but a round holds whole paths"
        raise InputError(f"{answer.name}: {cause}; give --problem edp, if that is meant")
    faults: list[Fault] = []
    matcher, strays = Matcher(network, restrictions, answer.first), Strays(network, restrictions)
    if answer.whole_counts:
        answer = replace(answer, paths=[_in_units(network, matcher, p) for p in answer.paths])
    if answer.hops:
        answer, faults = join_hops(network, answer, options)
    for path in answer.paths:
        faults += shape_faults(path, problem)
        faults += listing_faults(network, path, restrictions)
        faults += strays.along(path.place, path.nodes)
    real = [path for path in answer.paths if path.nodes and path.amount > 0]
    matching = matcher.match(real)
    faults += matching.faults
    if options.serves_all and real and not matching.faults:
        faults += matcher.unserved(matching.paths)
    if objective != "congestion":
        faults += overloads(network, real, restrictions)
    if restrictions.node_disjoint:
        faults += shared_nodes(network, matcher, matching.paths, restrictions)

    weight: dict[int | None, Number] = {i: r.weight for i, r in enumerate(network.requests)}
    value = simplest(sum(weight.get(path.request, 0) * path.amount for path in matching.paths))
    paths = matching.paths + [p for p in answer.paths if not p.nodes or p.amount <= 0]
    checked = CheckedPaths(network, given, problem, options, paths, value, faults, [*answer.notes])
    if objective:
        astray = any(fault.kind in Strays.KINDS for fault in faults)
        checked.value = 0 if astray else checked.full_routing(objective).value
        if answer.value is not None and not faults:
            _check_cost(checked, objective, answer.value)
    elif answer.value is not None and answer.value != value:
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


def _check_cost(checked: CheckedPaths, objective: Objective, stated: Number) -> None:
    """Judge a stated length, congestion or number of rounds. No matching changes those."""
    value = checked.value
    if checked.says_none:
        _misstated(checked, stated, "there are no paths")
    elif stated != value and not may_stand_for(stated, value):
        _misstated(checked, stated, f"the paths have {cost_in_words(objective, value)}")
    elif stated != value:
        checked.notes.append(f"snapped the stated value {as_written(stated)} to {show(value)}")


def _misstated(checked: CheckedPaths, stated: Number, truth: str) -> None:
    checked.misstated = stated
    message = f"the stated value {as_written(stated)} is wrong: {truth}"
    at = {"stated": to_json(stated), "value": to_json(checked.value)}
    checked.faults.append(Fault("value", message, at))


def cost_in_words(objective: Objective, value: Number) -> str:
    return counted(int(value), "round") if objective == "rounds" else f"{objective} {show(value)}"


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
        _misstated(checked, stated, f"the paths earn {earns}")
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
