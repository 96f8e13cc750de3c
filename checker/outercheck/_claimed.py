"""The numbers that a caller wants proved or refuted (proofs/checker.md, "Claimed numbers")."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import inf
from typing import Literal, NamedTuple

from ._enclosure import Enclosure, End, Meant
from ._numbers import Number, given_number
from ._verdict import DecidedClaim, Malformed, Rejected, within
from ._words import abridged, exact, figure, name

KINDS = ("value", "bound", "optimum")
PROBLEMS = ("edp", "anf")

_Written = Fraction | float | str
KindsAndNumbers = Mapping[str, _Written] | Iterable[tuple[str, _Written]]
_Truth = Literal["proved", "refuted", "open"]


class ClaimedNumber(NamedTuple):
    kind: str
    number: Number
    written: str
    wanted: Literal["proved", "refuted"]


class _Shown(NamedTuple):
    """What an enclosure shows of a statement, and a clause that says why."""

    truth: _Truth
    cause: str = ""


def read_claimed(proves: KindsAndNumbers, refutes: KindsAndNumbers) -> list[ClaimedNumber]:
    with within("proves"):
        claimed = [_read_one(*pair, "proved") for pair in _pairs(proves)]
    with within("refutes"):
        return claimed + [_read_one(*pair, "refuted") for pair in _pairs(refutes)]


def _read_one(kind: object, given: object, wanted: Literal["proved", "refuted"]) -> ClaimedNumber:
    if str(kind) not in KINDS:
        raise Malformed(f"{name(str(kind))} is none of {', '.join(KINDS)}")
    number = given_number(given)
    written = exact(number) if isinstance(given, Fraction | int) else str(given)
    return ClaimedNumber(str(kind), number, written, wanted)


def _pairs(given: object) -> list[tuple[object, object]]:
    complaint = 'expected a mapping or pairs from kind to number, such as {"bound": 7}'
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise Malformed(complaint)
    pairs = list(given.items() if isinstance(given, Mapping) else given)
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise Malformed(complaint)
    return [(kind, number) for kind, number in pairs]


def misuse(claimed: bool, problem: str | None, all_or_none: bool, minimize: str | None) -> str:
    """Say why these options mean nothing together, or return "" if they do mean something."""
    if not claimed and (problem is not None or all_or_none):
        flag = "--all-or-none" if problem is None else "--problem"
        return f"{flag} says what a claimed number is about, so it needs --proves or --refutes"
    if problem == "anf" and minimize == "rounds":
        return "--problem anf cannot be combined with --minimize rounds, which needs whole paths"
    return ""


def decide(claim: ClaimedNumber, enclosure: Enclosure, meant: Meant) -> DecidedClaim:
    """Reject unless the enclosure decides the claim as the caller wants."""
    at_least, at_most = _at_least(enclosure, claim.number), _at_most(enclosure, claim.number)
    value, bound = (at_least, at_most) if meant.minimize is None else (at_most, at_least)
    shown = {"value": value, "bound": bound, "optimum": _both(value, bound)}[claim.kind]

    subject = f"the claimed {claim.kind} {abridged(claim.written)}"
    if shown.truth == "open":
        raise Rejected(f"{subject} is not {claim.wanted}: it is left open, as {_span(enclosure)}")
    if shown.truth != claim.wanted:
        raise Rejected(f"{subject} is not {claim.wanted}: it is {shown.truth}, as {shown.cause}")
    sentence = f"{subject} is {claim.wanted}, as {shown.cause}"
    return DecidedClaim(claim.kind, claim.written, claim.wanted, sentence)


def _at_least(enclosure: Enclosure, number: Number) -> _Shown:
    """Is the optimum this number or more?"""
    if enclosure.low.number >= number:
        return _Shown("proved", enclosure.low.cause)
    if enclosure.high.number < number:
        return _Shown("refuted", enclosure.high.cause)
    return _Shown("open")


def _at_most(enclosure: Enclosure, number: Number) -> _Shown:
    """Is the optimum this number or less?"""
    if enclosure.high.number <= number:
        return _Shown("proved", enclosure.high.cause)
    if enclosure.low.number > number:
        return _Shown("refuted", enclosure.low.cause)
    return _Shown("open")


def _both(value: _Shown, bound: _Shown) -> _Shown:
    if value.truth == bound.truth == "proved":
        return _Shown("proved", f"{value.cause} and {bound.cause}")
    return next((half for half in (value, bound) if half.truth == "refuted"), _Shown("open"))


def _span(enclosure: Enclosure) -> str:
    optimum, low, high = enclosure
    if high.number == inf:
        return f"the certificate shows only that {optimum} is at least {_written(low)}"
    between = f"between {_written(low)} and {_written(high)}"
    return f"the certificate shows only that {optimum} lies {between}"


def _written(end: End) -> str:
    return figure(Fraction(end.number))
