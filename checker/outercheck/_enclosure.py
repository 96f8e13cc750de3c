"""Where a checked certificate puts the caller's optimum (proofs/checker.md, "Enclosure").

Each function takes a certificate from which the sections that are about other restrictions or
another objective have been removed. What is left to match is the problem, edp or anf.
"""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from ._format import Certificate, LeastValue, NoRouting
from ._instance import Instance
from ._lower_bound import MEASURES
from ._numbers import Number, products, scale
from ._restrictions import Restrictions, qualified
from ._words import figure


class Meant(NamedTuple):
    """The problem that the caller means. `problem` and `all_or_none` are for claimed numbers."""

    problem: str
    restrictions: Restrictions
    minimize: str | None
    all_or_none: bool


class End(NamedTuple):
    """One end of an enclosure, and a clause that says why it is one."""

    number: Number | float  # the only float is infinity, with which every comparison is exact
    cause: str


class Enclosure(NamedTuple):
    """low <= optimum <= high. A least value is infinite if the requests cannot all be served."""

    optimum: str
    low: End
    high: End


_NO_END = End(inf, "")
_EMPTY = End(0, "the empty routing earns 0")


def enclose(certificate: Certificate, meant: Meant, all_routed: bool) -> Enclosure:
    """`all_routed` says whether the `routing` serves every request in full."""
    if meant.minimize is not None:
        return _least_value(certificate, meant, meant.minimize)
    if meant.all_or_none:
        return _all_or_none(certificate, meant, all_routed)
    return _most_earned(certificate, meant)


def least_bound(certificate: Certificate, problem: str) -> Number | None:
    """Return the lowest bound on what a solution of the problem earns."""
    bounds = []
    if certificate.bound is not None:
        bounds.append(certificate.bound.value)
    if certificate.proof is not None and _is_within(problem, certificate.proof.problem):
        bounds.append(certificate.proof.value)
    return min(bounds, default=None)


def passed_over(certificate: Certificate, meant: Meant) -> list[str]:
    """Return a note on each section that would count, were it not for edp or anf."""
    paths = "routing" if meant.minimize is None else "full_routing"
    bounds = ["lower_bound", "proof"] if meant.minimize in (None, "length") else ["lower_bound"]
    keys, other = ([paths], "anf") if meant.problem == "edp" else (bounds, "edp")
    sections = {key: getattr(certificate, key) for key in keys}
    return [
        f"the {key} is for {other}, and does not count for {meant.problem}"
        for key, section in sections.items()
        if section is not None and section.problem == other
    ]


def _is_within(problem: str, other: str) -> bool:
    """Return whether every solution of the problem is one of the other."""
    return problem == "edp" or other == "anf"


def _most_earned(certificate: Certificate, meant: Meant) -> Enclosure:
    problem, low, high = qualified(meant.restrictions, meant.problem), _EMPTY, _NO_END
    routing, bound = certificate.routing, least_bound(certificate, meant.problem)
    if routing is not None and _is_within(routing.problem, meant.problem):
        low = End(routing.value, f"a routing earns {figure(routing.value)}")
    if bound is not None:
        high = End(bound, f"no {problem} solution earns more than {figure(bound)}")
    return Enclosure(f"the {problem} optimum", low, high)


def _all_or_none(certificate: Certificate, meant: Meant, all_routed: bool) -> Enclosure:
    routing, total = certificate.routing, _total_weight(certificate.instance)
    low, high = _EMPTY, End(total, f"all requests together earn {figure(total)}")
    if routing is not None and all_routed and _is_within(routing.problem, meant.problem):
        low = End(total, f"a routing of every request earns {figure(total)}")
    if _do_not_all_fit(certificate, meant.problem):
        high = End(0, _none_serves_all(meant))
    problem = qualified(meant.restrictions, meant.problem)
    return Enclosure(f"the all-or-none {problem} optimum", low, high)


def _least_value(certificate: Certificate, meant: Meant, objective: str) -> Enclosure:
    problem, measure = qualified(meant.restrictions, meant.problem), MEASURES[objective]
    routing, bound = certificate.full_routing, certificate.lower_bound
    covers = bound is not None and _is_within(meant.problem, bound.problem)

    low, high = End(0, f"no {measure} is below 0"), _NO_END
    if routing is not None and _is_within(routing.problem, meant.problem):
        value = figure(routing.value)
        high = End(routing.value, f"a routing of every request has a {measure} of {value}")
    if covers and isinstance(bound, LeastValue) and bound.value > 0:
        below = f"has a {measure} below {figure(bound.value)}"
        low = End(bound.value, f"no {problem} routing of every request {below}")
    # The other objectives may serve what does not fit the capacities at once.
    overfull = objective == "length" and _do_not_all_fit(certificate, meant.problem)
    if overfull or (covers and isinstance(bound, NoRouting)):
        low = End(inf, _none_serves_all(meant))
    return Enclosure(f"the least {measure} for {problem}", low, high)


def _do_not_all_fit(certificate: Certificate, problem: str) -> bool:
    """Return whether it is shown that no solution of the problem serves every request in full."""
    proof, bound = certificate.proof, least_bound(certificate, problem)
    if certificate.violated_cut is not None:
        return True
    if proof is not None and proof.objective == "units" and _is_within(problem, proof.problem):
        return True
    return bound is not None and bound < _total_weight(certificate.instance)


def _none_serves_all(meant: Meant) -> str:
    return f"no {qualified(meant.restrictions, meant.problem)} routing serves every request in full"


def _total_weight(instance: Instance) -> Fraction:
    weights, denominator = scale(instance.weights)
    return Fraction(sum(products(weights, instance.counts)), denominator)
