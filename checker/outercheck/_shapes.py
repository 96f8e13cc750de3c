"""Readers of parsed JSON, from which the format is put together.

A reader takes a column of values that should all have one shape, such as the capacity of every
edge, and returns what each means. That is several times quicker than taking one value at a time.
If a value has another shape it raises Malformed, whose `row` says which.
"""

import json
import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from itertools import accumulate, chain, pairwise
from operator import attrgetter, is_
from typing import Any

from ._json import DecimalText
from ._numbers import Number, parse_integer, parse_number
from ._verdict import Fault, Malformed, within
from ._words import figure, printable

Column = list[Any]
Reader = Callable[[Column], Column]

_ABSENT = object()  # stands in a column for a key that is left out
_INDEX = re.compile("0|[1-9][0-9]*")
_KINDS = {dict: "an object", list: "a list", object: "nothing"}


def read_one(read: Reader, value: object) -> Any:
    [result] = read([value])
    return result


def anything(column: Column) -> Column:
    return column


def exactly(what: str, *types: type) -> Reader:
    """Read these very types and no subclass: to Python, True is an int."""

    def read(column: Column) -> Column:
        if not set(map(type, column)).issubset(types):
            raise _first_misfit(what, column, [type(value) in types for value in column])
        return column

    return read


def one_of(*words: str) -> Reader:
    def read(column: Column) -> Column:
        fits = [value in words for value in column]
        if not all(fits):
            raise _first_misfit(" or ".join(words), column, fits)
        return column

    return read


def number(column: Column) -> Column:
    if set(map(type, column)) == {int}:
        return column
    parsed: dict[str, Number] = {}  # the same few fractions tend to come again and again
    for row, value in enumerate(exactly("a number", int, str, DecimalText)(column)):
        if isinstance(value, str) and value not in parsed:
            try:
                parsed[value] = parse_number(value)
            except Fault as fault:
                fault.row = row
                raise
    return [parsed[value] if isinstance(value, str) else value for value in column]


def integer(column: Column) -> Column:
    numbers = number(column)
    if Fraction in set(map(type, numbers)):
        raise _first_misfit("an integer", column, [type(value) is int for value in numbers])
    return numbers


def unsigned(read_number: Reader) -> Reader:
    def read(column: Column) -> Column:
        numbers = read_number(column)
        if min(map(attrgetter("numerator"), numbers), default=0) < 0:
            raise _first_misfit("0 or more", column, [value >= 0 for value in numbers])
        return numbers

    return read


def when(test: Callable[[Any], bool], read_if: Reader, read_else: Reader) -> Reader:
    """Read the values that pass a test in one way, and the others in another."""

    def read(column: Column) -> Column:
        passed, results = list(map(test, column)), list(column)
        for outcome, read_part in ((True, read_if), (False, read_else)):
            rows = [row for row, passes in enumerate(passed) if passes == outcome]
            try:
                values = read_part([column[row] for row in rows])
            except Fault as fault:
                fault.row = rows[fault.row]
                raise
            for row, value in zip(rows, values, strict=True):
                results[row] = value
        return results

    return read


def optional(read_present: Reader, default: object) -> Reader:
    read_some = when(partial(is_, _ABSENT), lambda absent: [default] * len(absent), read_present)

    def read(column: Column) -> Column:
        if column == [_ABSENT]:  # as for each section that a certificate leaves out
            return [default]
        return read_some(column) if _ABSENT in column else read_present(column)

    return read


def map_of(make: Callable[[Iterable[tuple[int, Any]]], object], read_value: Reader) -> Reader:
    """Read an object whose keys are indices as `make` of its pairs."""

    def read(column: Column) -> Column:
        objects = exactly("an object", dict)(column)
        index_of = dict.fromkeys(chain.from_iterable(objects), 0)  # the same keys come again
        for key in index_of:
            if not _INDEX.fullmatch(key):
                row = [key in one for one in objects].index(True)
                raise Malformed(f'the key "{printable(key)}" is not an index such as 7', row=row)
            index_of[key] = parse_integer(key)
        results = []
        for row, one in enumerate(objects):
            try:
                values = read_value(list(one.values()))
            except Fault as fault:
                fault.place, fault.row = f'["{printable(list(one)[fault.row])}"]', row
                raise
            results.append(make(zip(map(index_of.__getitem__, one), values, strict=True)))
        return results

    return read


def list_of(read_entry: Reader) -> Reader:
    """Read the entries of all the lists as one column, and then part them again."""

    def read(column: Column) -> Column:
        starts = list(accumulate(map(len, exactly("a list", list)(column)), initial=0))
        try:
            entries = read_entry(list(chain.from_iterable(column)))
        except Fault as fault:
            row = bisect_right(starts, fault.row) - 1
            fault.place = f"[{fault.row - starts[row]}]{fault.place}"
            fault.row = row
            raise
        return [entries[start:end] for start, end in pairwise(starts)]

    return read


def record(make: Callable[..., object], /, *, strict: bool = True, **fields: Reader) -> Reader:
    """Read an object as `make` of its fields. Other keys are a fault only if `strict`."""

    def read(column: Column) -> Column:
        return list(map(make, *_fields(column, fields, strict)))

    return read


def either(**choices: Reader) -> Reader:
    """Read an object that has just one of these keys, as that key's value."""
    fields = {key: optional(read, None) for key, read in choices.items()}

    def read(column: Column) -> Column:
        values = dict(zip(fields, _fields(column, fields, strict=True), strict=True))
        for row, keys in enumerate(column):
            if len(keys) != 1:
                raise Malformed(f"expected just one key, {' or '.join(choices)}", row=row)
        return [values[key][row] for row, [key] in enumerate(column)]

    return read


def table(make: Callable[..., object], /, *, strict: bool = True, **fields: Reader) -> Reader:
    """Read a long list of objects as one `make` of a column for each field."""

    def read_table(objects: Column) -> object:
        try:
            return make(*_fields(objects, fields, strict))
        except Fault as fault:
            fault.place = f"[{fault.row}]{fault.place}"
            fault.row = 0  # no table stands in a list, so its column holds it alone
            raise

    return lambda column: list(map(read_table, exactly("a list", list)(column)))


def _fields(column: Column, fields: dict[str, Reader], strict: bool) -> list[Column]:
    objects = exactly("an object", dict)(column)
    if strict and (unknown := set().union(*objects) - fields.keys()):
        key = min(unknown)
        row = [key in one for one in objects].index(True)
        known = ", ".join(fields)
        raise Malformed(f'unknown key "{printable(key)}"; the keys are {known}', row=row)
    columns = []
    for key, read in fields.items():
        with within(f".{key}"):
            columns.append(read([one.get(key, _ABSENT) for one in objects]))
    return columns


def _first_misfit(what: str, column: Column, fits: list[bool]) -> Malformed:
    row = fits.index(False)
    return Malformed(f"expected {what}, found {_describe(column[row])}", row=row)


def _describe(value: object) -> str:
    if type(value) in _KINDS:
        return _KINDS[type(value)]
    if type(value) is int:
        return printable(figure(value))
    return printable(value if type(value) is DecimalText else json.dumps(value))
