"""What a full routing and a lower bound prove to this caller (proofs/checker.md, "Least value")."""

from fractions import Fraction

from ._format import Certificate, LeastValue, LowerBound, NoRouting
from ._lower_bound import MEASURES
from ._numbers import Number
from ._proof import solutions
from ._restrictions import Restrictions, qualified
from ._verdict import Proved, Rejected
from ._words import figure


def for_the_caller(
    certificate: Certificate, minimize: str | None, restrictions: Restrictions, proved: Proved
) -> tuple[Certificate, list[str]]:
    """Take out of `proved` what is about another problem than the caller's.

    Return the certificate without the sections of format 4 that do not count, and notes on those.
    """
    routing, bound = certificate.full_routing, certificate.lower_bound
    flags = {}  # under which each of those sections would count
    if routing is not None and routing.objective != minimize:
        flags["full_routing"] = f"--minimize {routing.objective}"
        certificate = certificate._replace(full_routing=None)
    if bound is not None and not (bound.objective == minimize and _covers(bound, restrictions)):
        exactly = "exactly " if bound.restrictions else ""
        its_own = "".join(f" --{restriction}" for restriction in sorted(bound.restrictions))
        flags["lower_bound"] = f"{exactly}--minimize {bound.objective}{its_own}"
        certificate = certificate._replace(lower_bound=None)
        if not _covers(bound, restrictions):
            del proved["lower_bound"]

    if minimize is not None:
        for claim in (*flags, "edp", "all-routed"):
            proved.pop(claim, None)
        if minimize != "length":  # the others may serve what does not fit the capacities at once
            proved.pop("not-routable", None)

    other = "valid but about another problem"
    if len(flags) == 2 and flags["full_routing"] == flags["lower_bound"]:
        both = "the full_routing and the lower_bound"
        return certificate, [f"{both} are {other}; they count with {flags['lower_bound']}"]
    return certificate, [f"the {key} is {other}; it counts with {flags[key]}" for key in flags]


def _covers(bound: LowerBound, restrictions: Restrictions) -> bool:
    return not bound.restrictions or set(bound.restrictions) == restrictions


def check_least(
    certificate: Certificate, max_ratio: Number | None, restrictions: Restrictions
) -> Proved:
    """The least value lies between a lower bound and a full routing. Both count, if present."""
    routing, bound, claims = certificate.full_routing, certificate.lower_bound, {}
    if routing is not None:
        if routing.problem == "edp":
            claims["edp"] = "no unit is split between paths"
        claims["all-routed"] = "every request is served in full"
    if isinstance(bound, NoRouting):
        claims["not-routable"] = f"no {solutions(bound, 'routing')} serves every request in full"

    if routing is None or not isinstance(bound, LeastValue):
        lack = "and that needs both a full_routing and a lower_bound with a value"
    elif bound.problem not in (routing.problem, "anf"):
        lack = "but a lower_bound for edp says nothing of anf"
    else:
        problem = qualified(restrictions, routing.problem)
        least = f"the least {MEASURES[routing.objective]} for {problem}"
        return claims | _check_gap(least, bound.value, routing.value, max_ratio)
    if max_ratio is not None:
        raise Rejected(f"a ratio is required, {lack}")
    return claims


def _check_gap(least: str, bound: Number, value: Number, max_ratio: Number | None) -> Proved:
    # A negative ratio would turn a negative bound into a large one.
    if max_ratio is not None and (max_ratio < 0 or value > max_ratio * bound):
        excess = f"not within {figure(max_ratio)} times the bound {figure(bound)}"
        raise Rejected(f"the required ratio is not proved: the value {figure(value)} is {excess}")
    if value == bound:
        return {"solution": f"{least} is {figure(value)}", "optimal": "the full routing is optimal"}
    ratio = f", a ratio of at most {figure(Fraction(value, bound))}" if bound > 0 else ""
    return {"solution": f"{least} lies between {figure(bound)} and {figure(value)}{ratio}"}
