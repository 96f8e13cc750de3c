"""Edges and requests as their source wrote them, for the tables of a plan."""

import re
from collections.abc import Sequence
from functools import cache

from outerpaths._core.network import AsWritten
from outerpaths._core.numbers import Number, exact, quotient
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.meaning.units import Unit
from outerpaths._formats.meaning.values import FieldValues

# A number that a spreadsheet shows just as it is written. 007, 1.10 and 1E5 may be names.
_PLAIN = re.compile(r"(?=.{1,15}$)(?:0|-?[1-9][0-9]*|-?(?:0|[1-9][0-9]*)\.[0-9]*[1-9])")


def as_written(
    amount: FieldValues, others: Sequence[FieldValues], units: Sequence[Unit]
) -> list[AsWritten]:
    """`amount` is the capacity or the count, which was converted to the first of the `units`."""
    entries, divisor = amount.entries, amount.source.options.unit or 1
    # A field's column becomes the numbers that were read from it, unless it had numbers already.
    read = {
        field.key or field.field.name: field.as_read
        for field in (amount, *others)
        if not entries.has_types or (field.key or "").casefold() in ("", field.field.name)
    }
    rows = list(map(dict, entries.rows))
    for key in _plain_numbers(entries, set(entries.keys) - {*ENDS, *read}):
        read[key] = [exact(row[key]) if key in row else None for row in rows]
    for key, numbers in read.items():
        for row, number in zip(rows, numbers, strict=True):
            if number is not None:
                row[key] = number
    if rows:  # the first row keeps the order of the columns, and those that are empty
        rows[0] = dict.fromkeys(entries.header) | rows[0]
    for row in rows if set(ENDS) <= set(entries.keys) else ():
        for end in ENDS:
            row.pop(end, None)

    @cache
    def scale_and_name(stated: Unit | None) -> tuple[Number, str | None]:
        if not (unit := stated or (units[0] if units else None)):
            return divisor, None
        is_converted = units and unit.kind == units[0].kind
        return quotient(divisor * units[0].size, unit.size) if is_converted else divisor, unit.text

    described = zip(rows, amount.as_read, amount.units, strict=True)
    return [AsWritten(row, number, *scale_and_name(unit)) for row, number, unit in described]


def _plain_numbers(entries: Entries, keys: set[str]) -> set[str]:
    """Return those of these columns of text that can be taken for numbers without any loss."""
    if entries.has_types or not keys:
        return set()
    cells = (cell for row in entries.rows for cell in row.items() if cell[0] in keys)
    worded = {key for key, cell in cells if not (type(cell) is str and _PLAIN.fullmatch(cell))}
    return keys - worded
