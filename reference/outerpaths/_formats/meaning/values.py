"""The numbers of one field: found under its name, and read exactly."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact, show
from outerpaths._formats.meaning.fields import CAPACITY, LENGTH, UNITLESS, WEIGHT, Field
from outerpaths._formats.meaning.keys import assign, units_of
from outerpaths._formats.meaning.listing import ENDS, UNSTATED, Entries
from outerpaths._formats.meaning.units import Unit, split_amount
from outerpaths._formats.text.messages import place_name, quoted
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import (
    decimal_mark,
    is_missing,
    plain_number,
    written_number,
)

_SURELY_WITHIN_LIMIT = 10**100


@dataclass
class FieldValues:
    """One field of each edge or request, with None where the number or its unit is not given."""

    entries: Entries
    source: Source
    field: Field
    key: str | None
    values: list[Any]
    units: list[Unit | None]
    departs: bool  # whether the instance format would give these entries another meaning
    marked: list[int]  # the positions where a mark, such as NA, says that the number is missing
    as_read: Sequence[Number | None] = ()  # the values before they are converted or rounded

    def fault(self, position: int, message: str) -> InputError:
        subject = f"{self.field.name}:" if self.source.is_file else self.field.name
        if self.field == LENGTH and self.source.is_file:
            a, b = (quoted(self.entries.rows[position][end]) for end in ENDS)
            subject = f"length of edge {a} - {b}:"
            message = message.removesuffix(", or leave it out")  # a length has no default
        return self.source.fault(self.entries.place(position), f"{subject} {message}")

    def first_missing(self) -> str:
        return f"first: {place_name(self.entries.place(self.values.index(None)))}"


def field_values(
    entries: Entries, noun: str, wanted: Mapping[Field, str | None], source: Source, guess: bool
) -> Iterator[FieldValues]:
    keys = assign(entries, noun, wanted, source, guess=guess)
    given = [_column(entries, field, key) for field, key in zip(wanted, keys, strict=True)]
    cells = [set(column) - {UNSTATED} for column in given if entries.separator]
    for field, key, values in zip(wanted, keys, given, strict=True):
        parse: Callable[[str], Number] = plain_number if source.is_file else exact
        if entries.separator:
            # The capacities mean the same whether or not lengths are read beside them.
            shown = cells[0] if field == CAPACITY else set().union(*cells)
            mark = decimal_mark({split_amount(t)[0] for t in shown}, entries.separator, source)
            parse = partial(written_number, mark=mark)
        units = units_of(entries, field, key)
        if entries.fixed and not wanted[field]:
            if field != WEIGHT and (unit := next(filter(None, units), None)):
                remedy = f"to use it, give --{field.name} {field.name}"
                source.note(f"ignored the unit {quoted(unit.text)} of the {field.name}; {remedy}")
            units = [None] * len(units)
        departs = key not in (None, field.name) or tuple(entries.ends) != ENDS
        stated = FieldValues(entries, source, field, key, values, units, departs, [])
        _read_numbers(stated, cache(parse))
        stated.as_read = list(stated.values)
        yield stated


def _column(entries: Entries, field: Field, key: str | None) -> list[Any]:
    placed = entries.by_position.get(field.name)
    if key is None:
        return list(placed or [UNSTATED] * len(entries.rows))
    if placed:
        return [row.get(key, other) for row, other in zip(entries.rows, placed, strict=True)]
    try:
        return entries.column(key)
    except KeyError:
        return [row.get(key, UNSTATED) for row in entries.rows]


def _read_numbers(stated: FieldValues, parse: Callable[[str], Number]) -> None:
    values, kinds = stated.values, set(map(type, stated.values))
    if kinds == {str} and all(v.isascii() and v.isdigit() and len(v) < 20 for v in set(values)):
        values[:] = map(int, values)
        return
    if kinds == {int} and min(values) >= 0 and max(values) < _SURELY_WITHIN_LIMIT:
        return
    in_table, is_file = stated.entries.separator or stated.entries.header, stated.source.is_file
    for position, value in enumerate(values):
        if value is UNSTATED or (in_table and type(value) is str and is_missing(value)):
            values[position] = None
            # In Python, a table's gaps were None or NaN.
            if value is not UNSTATED or (in_table and stated.key and not is_file):
                stated.marked.append(position)
            continue
        if type(value) is str and value[-1:].isalpha() and stated.field not in UNITLESS:
            value, unit = split_amount(value)
            stated.units[position] = unit or stated.units[position]
        try:
            values[position] = _at_least_zero(value, parse, is_file)
        except InputError as error:
            raise stated.fault(position, str(error)) from None


def _at_least_zero(given: object, parse: Callable[[str], Number], is_file: bool) -> Number:
    if is_file and type(given) not in (str, int, Fraction):
        raise InputError(f"{quoted(given)} is not a number; write one, or leave it out")
    value = parse(given) if isinstance(given, str) else exact(given)
    if value < 0:
        raise InputError(f"{show(value)} is negative; write 0 or more")
    return value


def numeric_keys(stated: FieldValues) -> Iterator[str]:
    """Yield the keys that hold a number, for the user to choose from."""
    for key in stated.entries.keys:
        last = next((row[key] for row in reversed(stated.entries.rows) if key in row), None)
        with suppress(InputError):
            _at_least_zero(last, plain_number, stated.source.is_file)
            if key not in ("source", "target", "id", "key", stated.source.options.length_name):
                yield key
