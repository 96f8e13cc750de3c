"""Exact numbers, and the limits that keep a small file from asking for long work.

A short number costs the same whatever it is, so the file's size pays for it. A long one, though
written once, can be copied into many sums. Work of that kind is sized up before it is done.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from math import gcd, lcm
from operator import mul
from typing import NamedTuple

from ._verdict import Malformed, PastLimit
from ._words import SAFE_BASE, SAFE_DIGITS, name

Number = int | Fraction

LIMITS = {
    "bytes in a file": 2**30,
    "lists and objects in a file": 25_000_000,
    "levels of nesting": 100,
    "digits in a number": 20_000,
    "for an exponent": 1_000,
    "bits in a common denominator": 200_000,
    "bits to clear denominators": 1_000_000_000,
    "bits in sums of long numbers": 1_000_000_000,
    "bit operations on long numbers": 2_000_000_000_000,
    "for the right side of a knapsack cut": 100_000,
    "crossings of the cuts of a proof": 50_000_000,
    "steps to check a proof": 100_000_000,
    "steps to find distances": 1_000_000_000,
}
STEPS_EARNED = 500  # what each length, and the like, adds to the last two limits
SHORT_BITS = 512  # numbers up to this long count against no limit on bits
WORD_BITS = 32  # an addition counts as a multiplication by a number this long

_RATIO = re.compile(r"([+-]?[0-9]+)/(0*[1-9][0-9]*)")
_DECIMAL = re.compile(r"([+-]?[0-9]+)(?:\.([0-9]+))?(?:[eE]([+-]?[0-9]+))?")


class Scaled(NamedTuple):
    """Numbers as integers over one denominator."""

    numerators: list[int]
    denominator: int


def limit(what: str, size: int, earned: int = 0) -> None:
    if size > LIMITS[what] + earned:
        raise PastLimit(f"past the limit of {LIMITS[what] + earned:,} {what}")


def limit_copies(what: str, count: int, bits: int) -> None:
    """Refuse to hold too many numbers of this length."""
    if bits > SHORT_BITS:
        limit(what, count * bits)


def limit_products(bits: int, other_bits: int) -> None:
    """Refuse to multiply or divide numbers of `other_bits` in all, each by one of `bits`."""
    if bits > SHORT_BITS:
        limit("bit operations on long numbers", bits * other_bits)


def longest(integers: Iterable[int]) -> int:
    """Return the number of bits in the longest integer."""
    return max(map(int.bit_length, integers), default=0)


def total_bits(integers: Iterable[int]) -> int:
    return sum(map(int.bit_length, integers))


def parse_integer(text: str) -> int:
    """Read digits that may have a sign."""
    if len(text) <= SAFE_DIGITS:
        return int(text)
    digits = text.lstrip("+-")
    limit("digits in a number", len(digits))
    digits = "0" * (-len(digits) % SAFE_DIGITS) + digits
    value = 0
    for start in range(0, len(digits), SAFE_DIGITS):
        value = value * SAFE_BASE + int(digits[start : start + SAFE_DIGITS])
    return -value if text.startswith("-") else value


def parse_number(text: str) -> Number:
    """Read 7, 7/2, 3.5 or 35e-1. A whole number comes back as an int."""
    if match := _RATIO.fullmatch(text):
        numerator, denominator = parse_integer(match[1]), parse_integer(match[2])
    elif match := _DECIMAL.fullmatch(text):
        whole, decimals = match[1], match[2] or ""
        numerator, denominator = parse_integer(whole + decimals), 10 ** len(decimals)
        exponent = parse_integer(match[3] or "0")
        limit("for an exponent", abs(exponent))
        if exponent < 0:
            denominator *= 10**-exponent
        else:
            numerator *= 10**exponent
    else:
        raise Malformed(f'expected a number such as 7, 3.5 or "7/2", found {name(text)}')
    quotient, remainder = divmod(numerator, denominator)
    return Fraction(numerator, denominator) if remainder else quotient


def given_number(given: object) -> Number:
    """Read a number that the caller gives. A float means the decimal that it prints as."""
    return given if isinstance(given, Fraction | int) else parse_number(str(given))


def scale(values: Sequence[Number]) -> Scaled:
    """Put the values over their least common denominator."""
    numerators = [value.numerator for value in values]
    if set(map(type, values)) == {int}:
        return Scaled(numerators, 1)
    denominators = [value.denominator for value in values]
    common, written_bits = 1, total_bits(numerators) + total_bits(denominators)
    for denominator, _ in groupby(sorted(denominators)):  # a file can make a set of them slow
        common = lcm(common, denominator)
        limit("bits in a common denominator", common.bit_length())
        limit_copies("bits to clear denominators", len(values), common.bit_length())
        limit_products(common.bit_length(), written_bits)
    return Scaled(
        [p * (common // q) for p, q in zip(numerators, denominators, strict=True)], common
    )


def common_measure(values: Sequence[Number]) -> Fraction:
    """Return the largest rational of which each value is a whole multiple; 1 if all are 0."""
    return Fraction(gcd(*(value.numerator for value in values)) or 1, scale(values).denominator)


def products(left: Sequence[int], right: Sequence[int]) -> Iterator[int]:
    """Multiply the two lists, entry by entry."""
    if max(longest(left), longest(right)) > SHORT_BITS:
        work = sum(a.bit_length() * b.bit_length() for a, b in zip(left, right, strict=True))
        limit("bit operations on long numbers", work)
    return map(mul, left, right)
