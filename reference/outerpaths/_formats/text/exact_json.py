"""JSON without floats: an integer is an `int`, and any other number a `Fraction`.

So 1.0 is `Fraction(1)`, which a reader can tell from the id 1.
"""

import json
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import chain
from typing import Any, NoReturn

from outerpaths._core.errors import InputError
from outerpaths._formats.text.messages import CUT_SHORT, fault, line_at, quoted
from outerpaths._formats.text.written_numbers import plain_number

_TOKEN = re.compile(r'(?P<string>"(?:[^"\\]|\\.)*+")(?P<colon>\s*:)?|[{}]|[-+.\w]+')


class _BadNumberError(Exception):
    """Carries the number as written, and what is wrong with it."""


def parse_json(text: str, name: str, *, allow_nan: bool = False) -> Any:
    """Parse strictly: repeated keys, endless numbers and deep nesting are errors.

    So are NaN and Infinity, unless they are allowed: they are then the document's only floats.
    """
    try:
        document = _load(text, float if allow_nan else _refuse_constant)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise fault(name, place, f"not valid JSON ({cause}); {_remedy(error)}") from None
    except RecursionError:
        raise InputError(f"{name}: the JSON is nested too deeply; flatten it") from None
    except _BadNumberError as error:
        written, cause = error.args
        at = next((token.start() for token in _TOKEN.finditer(text) if token[0] == written), 0)
        raise fault(name, line_at(text, at), cause) from None
    if not _has_every_key(document, text):
        _refuse_repeated_key(text, name)
    return document


def wraps_instance(document: Any) -> bool:
    """Return whether a document keeps its graph under "instance", as a certificate does."""
    keys = document.keys() if isinstance(document, Mapping) else ()
    return "instance" in keys and "edges" not in keys and "links" not in keys


def is_certificate(document: Any) -> bool:
    return wraps_instance(document) and "format" in document


def _remedy(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].rstrip()
    # Python 3.13 points at the comma, and earlier versions at the bracket.
    if re.match(r",\s*[]}]", after) or (before.endswith(",") and after.startswith(("]", "}"))):
        return "delete the comma before the bracket"
    if after.startswith(("//", "/*", "#")):
        return "delete the comment"
    return "correct it there, or just before" if "\n" in after else f"correct it or, {CUT_SHORT}"


def _load(text: str, constant: Callable[[str], float]) -> Any:
    def load(parse_int: Callable[[str], int]) -> Any:
        return json.loads(text, parse_int=parse_int, parse_float=_fraction, parse_constant=constant)

    try:
        return load(int)
    except json.JSONDecodeError:
        raise
    except ValueError:  # `int` is fast, but stops at a few thousand digits
        return load(lambda written: _fraction(written).numerator)


def _fraction(written: str) -> Fraction:
    whole, _, decimals = written.partition(".")
    if len(written) < 40 and decimals.isdigit():  # the usual case, at a quarter of the cost
        return Fraction(int(whole + decimals), 10 ** len(decimals))
    try:
        return Fraction(plain_number(written))
    except InputError as error:
        raise _BadNumberError(written, str(error)) from None


def _refuse_constant(written: str) -> NoReturn:
    raise _BadNumberError(written, f"{written} is not a JSON number; write a finite one")


def _has_every_key(document: Any, text: str) -> bool:
    """Return whether as many keys were kept as the text can hold, so that none was repeated.

    This takes a fraction of the time of looking at each object while it is parsed.
    """
    missing = text.count(":")
    if missing != (after_quote := text.count('":')):
        missing = after_quote + sum(text.count(f"{blank}:") for blank in " \t\n\r")
    level = [document]
    while level:
        objects = [value for value in level if type(value) is dict]
        missing -= sum(map(len, objects))
        if not missing:
            return True
        lists = (value for value in level if type(value) is list)
        level = [*chain.from_iterable(lists), *chain.from_iterable(map(dict.values, objects))]
    return False


def _refuse_repeated_key(text: str, name: str) -> None:
    open_objects: list[set[str]] = []
    for token in _TOKEN.finditer(text):
        if token[0] == "{":
            open_objects.append(set())
        elif token[0] == "}":
            open_objects.pop()
        elif token["colon"]:
            key = json.loads(token["string"])
            if key in open_objects[-1]:
                message = f"the key {quoted(key)} is repeated in one object; keep one"
                raise fault(name, line_at(text, token.start()), message)
            open_objects[-1].add(key)
