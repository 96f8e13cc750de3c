"""Edges and requests as their source wrote them, for the tables of a plan."""

import re
from collections.abc import Iterator, Sequence

from outerpaths._core.network import Written
from outerpaths._core.numbers import Number, exact, quotient, simplest
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.meaning.units import Unit
from outerpaths._formats.meaning.values import FieldValues

# A number that a spreadsheet shows just as it is written. 007, 1.10 and 1E5 may be names.
_PLAIN = re.compile(r"(?=.{1,15}$)(?:0|-?[1-9][0-9]*|-?(?:0|[1-9][0-9]*)\.[0-9]*[1-9])")


def as_written(
    amount: FieldValues, others: Sequence[FieldValues], units: Sequence[Unit]
) -> Iterator[Written]:
    """`amount` is the capacity or the count, which was converted to the first of the `units`."""
    entries, divisor = amount.entries, amount.source.options.unit or 1
    # A field's column becomes the numbers that were read from it, unless it had numbers already.
    read = {
        field.key or field.field.name: field.as_read
        for field in (amount, *others)
        if not entries.has_types or (field.key or "").casefold() in ("", field.field.name)
    }
    numeric = _plain_numbers(entries, set(entries.keys) - {*ENDS, *read})
    for at, row in enumerate(entries.rows):
        kept = (key for key in row if isinstance(key, str) and key not in ENDS)
        columns = {key: exact(row[key]) if key in numeric else row[key] for key in kept}
        columns |= {key: numbers[at] for key, numbers in read.items() if numbers[at] is not None}
        unit = amount.units[at] or (units[0] if units else None)
        scale: Number = divisor
        if unit and units and unit.kind == units[0].kind:
            scale = simplest(quotient(divisor * units[0].size, unit.size))
        yield Written(columns, amount.as_read[at], scale, unit.text if unit else None)


def _plain_numbers(entries: Entries, keys: set[str]) -> set[str]:
    """Return those of these columns of text that can be taken for numbers without any loss."""
    if entries.has_types or not keys:
        return set()
    cells = (cell for row in entries.rows for cell in row.items() if cell[0] in keys)
    worded = {key for key, cell in cells if not (type(cell) is str and _PLAIN.fullmatch(cell))}
    return keys - worded
