"""From the decimals that a floating-point solver prints to the numbers that it meant.

Snapping only proposes. Whatever it yields is judged exactly, like any other answer.
"""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal, localcontext
from fractions import Fraction

from outerpaths._answers.given import Answer, GivenPaths, Rounded
from outerpaths._core.numbers import Number, magnitude, show, simplest
from outerpaths._core.text import counted

TOLERANCE = Fraction(1, 10**5)  # the loosest integrality tolerance that MILP solvers default to
# (distance, largest denominator): the more digits agree, the finer the fraction may be.
_FRACTIONS = (Fraction(1, 10**9), 3000), (TOLERANCE, 100)


def snap(number: Number) -> Number:
    """Return the simple fraction or integer that a decimal is near, or else the number itself."""
    if isinstance(number, Rounded):
        for distance, denominator in _FRACTIONS:
            near = number.limit_denominator(denominator)
            if abs(near - number) <= distance:
                return simplest(near)
    return number


def may_stand_for(printed: Number, value: Number) -> bool:
    """Return whether a decimal is the value within tolerance, or rounded to two places or more."""
    if not isinstance(printed, Rounded):
        return False
    off = magnitude(printed - value)
    if off <= TOLERANCE * value and (2 * off < 1 or value.denominator > 1):
        return True
    return any(printed * 10**n % 1 == 0 and 2 * off * 10**n <= 1 for n in range(2, 20))


def snapped(answer: Answer) -> Answer | None:
    """Return the answer with its amounts or capacities snapped, if that changes it."""
    if isinstance(answer, GivenPaths):
        note = _note("amount", (path.amount for path in answer.paths))
        paths = [
            path._replace(amount=amount)
            for path in answer.paths
            if (amount := snap(path.amount)) or not isinstance(path.amount, Rounded)
        ]
        if len(paths) < len(answer.paths):
            note += [f"left out {counted(len(answer.paths) - len(paths), 'amount')} of 0"]
        return replace(answer, paths=paths, notes=[*answer.notes, *note]) if note else None
    note = _note("tree edge", (capacity for _, _, capacity in answer.edges))
    edges = [(a, b, snap(capacity)) for a, b, capacity in answer.edges]
    return replace(answer, edges=edges, notes=[*answer.notes, *note]) if note else None


def scaled(answer: Answer, factor: Number) -> Answer:
    """Return the answer with its amounts or capacities in a unit that is so many times smaller."""

    def times(number: Number) -> Number:
        return simplest(snap(number) * factor)

    if not isinstance(answer, GivenPaths):
        return replace(answer, edges=[(a, b, times(capacity)) for a, b, capacity in answer.edges])

    def paths(way: GivenPaths) -> GivenPaths:
        return replace(way, paths=[path._replace(amount=times(path.amount)) for path in way.paths])

    doubts = [
        doubt._replace(reading=doubt.reading and paths(doubt.reading)) for doubt in answer.doubts
    ]
    return replace(paths(answer), others=[*map(paths, answer.others)], doubts=doubts)


def as_written(number: Number) -> str:
    """Show a decimal as a decimal, and any other number as a fraction."""
    if not isinstance(number, Rounded) or number.denominator == 1:
        return show(number)
    with localcontext(prec=40):
        return f"{Decimal(number.numerator) / Decimal(number.denominator):g}"


def _note(noun: str, numbers: Iterable[Number]) -> list[str]:
    moved = [number for number in numbers if snap(number) != number]
    if not moved:
        return []
    furthest = max(moved, key=lambda number: magnitude(snap(number) - number))
    return [
        f"snapped {counted(len(moved), noun)} (the furthest from {as_written(furthest)} to "
        f"{show(snap(furthest))}), and checked the snapped answer exactly"
    ]
