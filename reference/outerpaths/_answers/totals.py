"""An answer that is only a number: what the solver reached, without its paths."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

from outerpaths._answers.given import GivenPaths, OnlyClaimsError, Stated, number_as_printed
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.lines import without_noise
from outerpaths._answers.values import Values, stated_in
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number

_INFINITE = "inf", "infinity"


def lone_number(content: object) -> str | None:
    """Return the number that is all of a text, as it is written."""
    word = without_noise(content).strip() if isinstance(content, str) else ""
    with suppress(InputError):
        if word.lower() in _INFINITE or number_as_printed(word) is not None:
            return word
    return None


def total_in_text(text: str, name: str, lexicon: Lexicon, *, sure: bool) -> GivenPaths | None:
    """Unless it is `sure` to be a value, a number may count no paths, or be a path of one node."""
    if (word := lone_number(text)) is None:
        return None
    if not sure and (word in ("0", "-1") or lexicon.serves([lexicon.node(word)])):
        return None
    if _says_none(word, lexicon):
        return _no_paths(word)
    if word.lower() in _INFINITE:
        return None
    raise _only(number_as_printed(word), name, abridged="e" in word.lower())


def total_in_objects(given: Any, values: Values, lexicon: Lexicon) -> GivenPaths | None:
    """Return no paths for a number that stands for none. Raise `OnlyClaimsError` for any other."""
    if isinstance(given, Mapping):
        if len(given) != 1 or not lexicon.options.serves_all:
            return None
        [(key, entry)] = given.items()
        is_a_value = stated_in({key: 0}, values)[0].value is not None
        if is_a_value and (entry is None or _says_none(entry, lexicon)):
            return _no_paths(entry)
        return None
    if isinstance(given, bool) or not isinstance(given, Real | Decimal):
        return None
    if _says_none(given, lexicon):
        return _no_paths(given)
    raise _only(values.amount(given, "its value"), values.name)


def _says_none(given: object, lexicon: Lexicon) -> bool:
    with suppress(ValueError):  # too long to print
        word = str(given).lower()
        return word in ("-1", "-1.0") or (word in _INFINITE and lexicon.options.serves_all)
    return False


def _no_paths(given: object) -> GivenPaths:
    return GivenPaths([], notes=[f"{given} is read as an empty answer"])


def _only(value: Number, name: str, *, abridged: bool = False) -> OnlyClaimsError:
    error = OnlyClaimsError(f"{name}: there is only a number, and there are no paths")
    error.stated, error.bare, error.abridged = Stated(value), True, abridged
    return error
