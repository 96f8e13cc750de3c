"""Fitting words and numbers into the room that a picture has for them."""

import unicodedata
from math import floor, log10

from outerpaths._core.numbers import Number, magnitude, spell
from outerpaths._core.restrictions import Restrictions
from outerpaths._core.summary import in_decimals
from outerpaths._core.text import printable


def brief(value: Number | None, digits: int = 7) -> str:
    """Write a number exactly if it is short, else roughly after a ≈; `?` if it was unreadable."""
    if value is None:
        return "?"
    if abs(value.numerator) * value.denominator < 10**digits:
        return spell(value)
    power = logarithm(magnitude(value))
    rough = f"{10**power:.3g}" if -3 < power < 2.9 else _scientific(power)
    return f"≈{'-' if value < 0 else ''}{rough}"


def measure(value: Number) -> str:
    """Write a length as a decimal if that is short, since 51/2 would look like a load."""
    decimal = in_decimals(value)
    return decimal if len(decimal) <= 8 and " " not in decimal else brief(value)


def ample(value: Number | None) -> str:
    """Write a number for a heading or a caption, where there is more room."""
    return brief(value, 36)


def qualified(restrictions: Restrictions, noun: str) -> str:
    """Write, for example, "directed unsplittable routing"."""
    return " ".join([*restrictions.names, noun])


def on_paths(restrictions: Restrictions) -> str:
    """Write " on directed paths" or the like, and nothing if the paths are not restricted."""
    return f" on {qualified(restrictions, 'paths')}" if restrictions else ""


def _scientific(power: float) -> str:
    exponent = floor(power + 2e-4)  # so that 9.999 becomes 1e1
    return f"{10 ** (power - exponent):.3g}e{exponent}"


def logarithm(value: Number) -> float:
    """Return log10 of a positive number, which may be far beyond the range of floats."""
    return log10(value.numerator) - log10(value.denominator)


def share(part: Number, whole: Number) -> float:
    """Return part / whole, held between 0 and 1."""
    if part <= 0:
        return 0.0
    return 1.0 if part >= whole else 10 ** (logarithm(part) - logarithm(whole))


def out_of(part: Number | None, whole: Number) -> str:
    """Return `2/3`, or `1/2 of 3` where a second stroke would mislead."""
    above, below = brief(part), brief(whole)
    return f"{above} of {below}" if "/" in above + below else f"{above}/{below}"


def width_of(words: str, size: float) -> float:
    """Estimate a line's width, generously, since the reader's font is unknown."""
    return size * sum(map(_advance, words))


def _advance(letter: str) -> float:
    if letter in " ijlft.,:;'|!/()[]-rI":
        return 0.36
    if letter in "mwMW@%…→—" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.72 if letter.isupper() or not letter.isalnum() else 0.61


def clipped(words: str, size: float, room: float) -> str:
    """Leave out the middle of what is too wide: long names tend to differ at their ends."""
    if len(words) > 400:
        words = f"{words[:200]}…{words[-200:]}"
    words = printable(words)
    shown, kept = words, min(len(words), int(room / size * 3))
    while kept > 2 and width_of(shown, size) > room:
        kept -= 1
        shown = f"{words[: kept - kept // 2]}…{words[-(kept // 2) :]}"
    return shown


def wrapped(words: str, size: float, room: float) -> list[str]:
    rows: list[str] = []
    for word in printable(words).split():
        if rows and width_of(f"{rows[-1]} {word}", size) <= room:
            rows[-1] += f" {word}"
        else:
            rows.append(clipped(word, size, room))
    return rows
