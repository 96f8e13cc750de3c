"""Capacities, weights, counts and lengths.

An instance draws one palette of each and takes all its numbers from it. Ties and full edges
are common that way, where independent numbers would almost never meet.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from random import Random
from statistics import mode
from typing import NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, simplest

SMALL_COUNT = 5  # the most that a solver is asked for if it finds each unit's path by itself

# Where integers of 32 and 64 bits end, and where a float stops telling neighbours apart.
_LANDMARKS = 2**31 - 1, 2**53, 2**63 - 1, 2**64 - 1, 10**30
_PAST_FLOATS = 10**400
_WORD_SIZES = 7, 8, 15, 16, 24, 31, 32, 53, 63, 64  # bits
_MOST_BITS = 70


class _Progression(NamedTuple):
    """The numbers base + step·k, for k from 0 to `spread`."""

    bases: tuple[Number, ...]
    spread: int
    step: Number = 1

    def numbers(self) -> list[Number]:
        steps = range(self.spread + 1)
        return [simplest(base + self.step * k) for base in self.bases for k in steps]


_SMALL = _Progression((1,), 0), _Progression((1,), 1), _Progression((1,), 2)
_CAPACITIES = (
    *_SMALL,
    *_SMALL,
    _Progression((1,), 9),
    _Progression((1,), 99),
    _Progression((1, 7, 14, 28, 255, 1000), 1),
    _Progression((2**53,), 3),
    _Progression((10**30,), 2),
    _Progression((1, 1, 1, *_LANDMARKS, _PAST_FLOATS), 2),
)
_WEIGHTS = (
    *_SMALL,
    _Progression((1,), 9),
    _Progression((1,), 99),
    _Progression((1, 10, 1000), 1),
    _Progression((1, Fraction(1, 2)), 4, Fraction(1, 2)),
    _Progression((Fraction(1, 10),), 11, Fraction(1, 10)),
    _Progression((1, Fraction(1, 3), Fraction(1, 7)), 5, Fraction(1, 3)),
    _Progression((1,), 3, Fraction(1, 10**25)),
    _Progression((10**25,), 3),
    _Progression((1, *_LANDMARKS), 2),
)
_COUNTS = (*_SMALL, _SMALL[0], _Progression((1, 1, 3), 2), _Progression((SMALL_COUNT,), 0))
# A request with no end to its count fills a cut, and so shows any capacity that is miscounted.
_HUGE_COUNTS = (
    _Progression((1, 100, *_LANDMARKS), 2),
    _Progression((10**30,), 2),
    _Progression((10**32,), 0),
)
# Whole and small, so that a solver may add them in floats. With 1 beside 10, detours are short.
_LENGTHS = (
    *_SMALL,
    _Progression((0,), 2),
    _Progression((0,), 9),
    _Progression((1,), 99),
    _Progression((1, 1, 10), 1),
    _Progression((0, 1, 1000), 1),
)


def at_least(name: str, bound: object, least: int) -> None:
    """Refuse an option that leaves nothing to draw."""
    if type(bound) is not int or bound < least:
        raise InputError(f"{name} must be an integer of at least {least}, not {bound!r}")


def chance(random: Random, times: int) -> bool:
    """An event of one in so many times."""
    return random.randrange(times) == times - 1


def banded(random: Random) -> int:
    """Return a number of any length in bits, or one near the end of a machine's word."""
    bits = random.choice([random.randint(4, _MOST_BITS), random.choice(_WORD_SIZES)])
    near = [1 << bits, 10 ** (bits * 3 // 10)]
    anywhere = [random.randrange(1 << low, 2 << low) for low in (bits - 1, bits)]
    return random.choice([*anywhere, random.choice(near) + random.randint(-1, 1)])


def capacities(random: Random, most: int | None) -> list[int]:
    return [_cut(ceil(u), most) for u in random.choice(_CAPACITIES).numbers()]


def counts(random: Random, most: int | None) -> list[int]:
    small = most is not None and most <= SMALL_COUNT
    palette = random.choice(_COUNTS if small else (*_COUNTS, *_HUGE_COUNTS))
    return [_cut(ceil(count), most) for count in palette.numbers()]


def weights(random: Random, most: int | None, *, whole: bool) -> list[Number]:
    palette = random.choice(_WEIGHTS).numbers()
    return [min(ceil(w) if whole else w, most or ceil(w)) for w in palette]


def busiest(edges: Sequence[Sequence[object]]) -> object:
    return mode(node for ends in edges for node in ends[:2])


def lengths(random: Random, edges: Sequence[Sequence[object]]) -> list[Number]:
    """Often only the edges at the busiest node are short, so that paths compete for them."""
    if edges and chance(random, 2):
        hub = busiest(edges)
        return [random.randint(0, 2) if hub in e[:2] else random.randint(3, 20) for e in edges]
    palette = random.choice(_LENGTHS).numbers()
    return [random.choice(palette) for _ in edges]


def _cut(number: int, most: int | None) -> int:
    return number if most is None else min(number, most)
