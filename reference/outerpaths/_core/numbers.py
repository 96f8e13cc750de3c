"""Exact numbers: reading, writing and showing them.

Digits pass through `Decimal`, which is free of Python's limit on converting long integers.
"""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from numbers import Rational, Real

from outerpaths._core.errors import InputError

Number = int | Fraction

MAX_DIGITS = 20_000
_TOO_LARGE = 10**MAX_DIGITS
# Longer integers are written as strings, since many JSON readers refuse them.
_LARGEST_JSON_INTEGER = 10**4000
_DECIMAL = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?", re.ASCII)
_QUOTIENT = re.compile(r"([+-]?\d+)/(\d+)", re.ASCII)


def simplest(value: Number) -> Number:
    """Return a whole number as an `int`, whose arithmetic is much faster."""
    return value.numerator if value.denominator == 1 else value


def quotient(a: Number, b: Number) -> Number:
    """Divide exactly, without making a `Fraction` where the result is whole."""
    whole, rest = divmod(a, b)
    return Fraction(a, b) if rest else whole


def magnitude(value: Number) -> Number:
    """Return `abs(value)`, whose type mypy cannot follow through the union."""
    return -value if value < 0 else value


def exact(value: object) -> Number:
    """Read a number exactly. A float stands for the decimal that it prints as: 0.1 is 1/10."""
    if type(value) is int and -_TOO_LARGE < value < _TOO_LARGE:
        return value
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise InputError(f"{value!r:.40} is not a number")
    if isinstance(value, Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    else:
        number = _parse(str(value).strip())
    if max(abs(number.numerator), number.denominator) >= _TOO_LARGE:
        raise _too_long()
    return simplest(number)


def _parse(text: str) -> Fraction:
    if len(text) > 2 * MAX_DIGITS + 2:
        raise _too_long()
    if ratio := _QUOTIENT.fullmatch(text):
        above, below = (int(Decimal(part)) for part in ratio.groups())
        if below:
            return Fraction(above, below)
    elif decimal := _DECIMAL.fullmatch(text):
        if Decimal(decimal["exponent"] or 0).copy_abs() > MAX_DIGITS:
            raise _too_long()
        return Fraction(Decimal(text))
    raise InputError(f"{text!r:.40} is not a number; write it like 7, 3.5 or 7/2")


def _too_long() -> InputError:
    return InputError(f"a number is past the limit of {MAX_DIGITS:,} digits; use a coarser unit")


def spell(value: Number) -> str:
    """Write a number in full, as `7` or `7/2`."""
    above = str(Decimal(value.numerator))
    return above if value.denominator == 1 else f"{above}/{Decimal(value.denominator)}"


def in_full(value: Number) -> str:
    """Write a number exactly: as `3.5` if a short decimal will do, and otherwise as `7/3`."""
    for places in range(16):
        if (scaled := value * 10**places).denominator == 1:
            return f"{Decimal(f'{spell(scaled)}e-{places}'):f}"
    return spell(value)


def to_json(value: Number) -> int | str:
    """Write a number as the formats do: an integer or a string, never a float."""
    if value.denominator == 1 and abs(value.numerator) < _LARGEST_JSON_INTEGER:
        return value.numerator
    return spell(value)


def show(value: Number) -> str:
    """Write a number for people: exactly, unless that would fill the line."""
    text = spell(value)
    if len(text) <= 64:
        return text
    return f"about {Decimal(value.numerator) / Decimal(value.denominator):.9g}"


def show_percent(share: Number) -> str:
    """Write a share as a percentage, rounded up so that a gap is never understated."""
    hundredths = -(-share * 10_000 // 1)
    return f"{show(hundredths // 100)}.{hundredths % 100:02}%"


def common_denominator(values: Iterable[Number]) -> int:
    """Return the least factor that makes all the values whole."""
    factor = 1
    for denominator in {value.denominator for value in values}:
        factor = lcm(factor, denominator)
        if factor >= _TOO_LARGE:
            raise InputError(
                f"the fractions' common denominator is past the limit of {MAX_DIGITS:,} digits; "
                "round them to decimals"
            )
    return factor


def greatest_common_divisor(values: Iterable[Number]) -> Number:
    """Return the largest rational of which every value is a multiple; 0 if all are 0."""
    distinct = set(values)
    above = gcd(*(value.numerator for value in distinct))
    return simplest(Fraction(above, common_denominator(distinct)))
