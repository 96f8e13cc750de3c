"""What an answer claims if it states numbers and has no paths."""

from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from outerpaths._answers.given import OnlyClaimsError, Rounded
from outerpaths._answers.snapping import TOLERANCE, as_written
from outerpaths._audit.claim import Claim
from outerpaths._audit.optimum import steps_of
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, magnitude, show, simplest
from outerpaths._options.judging import AnswerOptions

NO_PATHS = "the answer has no paths, so it is judged as"
_FLOAT_ERROR = Fraction(1, 10**12)  # of a long sum


class Statement(NamedTuple):
    claims: list[Claim]
    value: Number | None  # to which a claimed ratio applies
    notes: list[str]


def statement_of(
    answer: OnlyClaimsError,
    ratio: Number | None,
    network: Network,
    options: AnswerOptions,
    *,
    is_rounded: bool,
) -> Statement:
    """A value is one that some solution reaches. It is the optimum if anything says so."""
    value, bound, optimal = answer.stated
    steps = steps_of(network, options, options.problem or "edp")
    # An answer to all or none is worth all or nothing, so no other value than the optimum is right.
    optimal |= ratio == 1 or (answer.bare and options.all_or_none and not options.minimize)
    claims, readings, notes = list[Claim](), list[str](), list[str]()

    def ends(number: Number) -> tuple[Number, ...]:
        """Return the worst and the best value that a number may stand for."""
        leeway = _leeway(number, answer, steps, options) if is_rounded else 0
        low, high = _meant(number, leeway, steps)
        if (low, high) != (number, number):
            meant = show(low) if low == high else f"any value from {show(low)} to {show(high)}"
            notes.append(f"the decimal {as_written(number)} is read as {meant}")
        return (low, high)[:: options.sign]

    if value is not None:
        worst, value = ends(value)
        if optimal and worst == value:
            claims.append(Claim("optimum", value))
        else:
            claims += [Claim("value", worst)] + [Claim("bound", value)] * optimal
        readings.append("the optimum" if optimal else "a value that some solution reaches")
    if bound is not None:
        claims.append(Claim("bound", ends(bound)[-1]))
        readings.append("a bound that no solution beats")
    reading = f"{NO_PATHS} {' and '.join(readings)}"
    if value is not None and not optimal and ratio is None:
        reading += "; --claim-ratio 1 would judge it as the optimum"
    return Statement(claims, value, [reading, *notes])


def _leeway(
    number: Number, answer: OnlyClaimsError, steps: Collection[Number], options: AnswerOptions
) -> Number:
    """Return how far a decimal may be from what was meant, much as for a value beside paths."""
    if not isinstance(number, Rounded):
        return 0
    size = max(magnitude(number), min(steps, default=1))
    leeway = TOLERANCE * size
    if not answer.abridged:
        leeway = max(min(leeway, Fraction(1, 2)), _FLOAT_ERROR * size)
    if answer.bare or options.minimize:
        places = next((n for n in range(2, 20) if number * 10**n % 1 == 0), 20)
        leeway = max(leeway, Fraction(1, 2 * 10**places))
    return leeway


def _meant(number: Number, leeway: Number, steps: Collection[Number]) -> tuple[Number, Number]:
    """Return the least and the greatest multiple of a step that is so near, or else the number."""
    low, high = number - leeway, number + leeway
    low = min((-(-low // step) * step for step in steps), default=low)
    high = max((high // step * step for step in steps), default=high)
    return (simplest(low), simplest(high)) if low <= high else (number, number)
