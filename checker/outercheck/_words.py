"""Numbers and names as text that is safe on a terminal."""

import re
from collections.abc import Callable, Collection
from fractions import Fraction

SAFE_DIGITS = 640  # int and str may refuse more, by a setting that the whole process shares
SAFE_BASE: int = 10**SAFE_DIGITS
_MOST_LISTED = 12


def exact(number: int | Fraction) -> str:
    """Write a number in full, however long."""
    if not isinstance(number, int):
        above, below = exact(number.numerator), exact(number.denominator)
        return above if below == "1" else f"{above}/{below}"
    if number < 0:
        return "-" + exact(-number)
    tail = ""
    while number >= SAFE_BASE:
        number, piece = divmod(number, SAFE_BASE)
        tail = str(piece).zfill(SAFE_DIGITS) + tail
    return str(number) + tail


def figure(number: int | Fraction) -> str:
    """Write a number for a message: of a very long one, only the ends."""
    return abridged(exact(number))


def abridged(digits: str) -> str:
    return re.sub(r"(\d{20})\d{60,}(\d{20})", r"\1...\2", digits)


def printable(text: str, most: int = 60) -> str:
    """Shorten a text, and escape its control characters, line breaks and lone surrogates."""
    if len(text) > most:
        text = text[:most] + "..."
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def name(node: int | str, label: object = None) -> str:
    """Write an id. Only a plain word goes unquoted, so that 1 and "1" read differently."""
    text = figure(node) if isinstance(node, int) else printable(node)
    label_says_more = label not in ("", node, text)
    if isinstance(node, str) and not node.isidentifier():
        text = f'"{text}"'
    if type(label) is str and label_says_more:
        text += f" ({printable(label)})"
    return text


def counted(number: int | Fraction, noun: str) -> str:
    return f"{figure(number)} {noun}{'' if number == 1 else 's'}"


def listing(items: Collection[int], write: Callable[[int], str]) -> str:
    text = ", ".join(map(write, sorted(items)[:_MOST_LISTED]))
    if len(items) > _MOST_LISTED:
        text += f" and {len(items) - _MOST_LISTED} more"
    return text
