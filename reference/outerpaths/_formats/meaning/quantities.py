"""Capacities, weights and counts: found under their names, checked, and put in one unit."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import ceil, floor
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact, quotient, show
from outerpaths._core.text import counted
from outerpaths._formats.meaning.fields import CAPACITY, COUNT, WEIGHT, Field, names
from outerpaths._formats.meaning.keys import assign, units_of, with_or_without_guesses
from outerpaths._formats.meaning.listing import ENDS, Asked, Entries, Listing, Source
from outerpaths._formats.meaning.units import Unit, is_measure, only_name_things, split_amount
from outerpaths._formats.text.messages import (
    NOT_FOR_THE_CHECKER,
    Notify,
    place_name,
    quoted,
    quoted_list,
)
from outerpaths._formats.text.written_numbers import decimal_mark, plain_number, written_number

_UNSTATED = object()
_SURELY_WITHIN_LIMIT = 10**100
# A float is off by a part in 10^16, a spreadsheet's by one in 10^15, and a long sum by more.
_NOISE = Fraction(1, 10**9)
_EARNINGS = Field("profit", ("value", "revenue", "benefit", "reward", "prize"))

_Quantities = tuple[list[Number], list[Number], list[int]]


@dataclass
class _Quantity:
    """One field of each edge or request, with None where the number or its unit is not given."""

    entries: Entries
    source: Source
    field: Field
    key: str | None
    values: list[Any]
    units: list[Unit | None]
    departs: bool  # whether the instance format would give these entries another meaning

    def fault(self, position: int, message: str) -> InputError:
        return self.source.fault(self.entries.place(position), f"{self.field.name}: {message}")

    def first_missing(self) -> str:
        return f"first: {place_name(self.entries.place(self.values.index(None)))}"


def quantities(listing: Listing, source: Source, asked: Asked) -> _Quantities:
    """Return the capacities, and the weights and counts of the requests."""

    def attempt(guess: bool, notify: Notify) -> _Quantities | InputError:
        options = source.options
        of_edges, of_requests = (replace(one, notify=notify) for one in (source, asked.source))
        [capacity] = _stated(listing.edges, "edge", {CAPACITY: options.capacity}, of_edges, guess)
        wanted = {WEIGHT: options.weight, COUNT: options.count}
        weight, count = _stated(asked.entries, "request", wanted, of_requests, guess)
        try:
            _to_one_unit(capacity, count)
        except InputError as clash:  # which is no reason to give up the fields
            return clash
        if options.unit is not None or not options.fractional:
            _make_whole(capacity, floor, "capacities", "down")
        capacities = _capacities(capacity, listing)
        _make_whole(count, ceil, "demands", "up")
        counts = _or_one(count, options.count)
        weights = _per_unit(weight, counts)
        in_file = [capacity, weight, count] if asked.source is source else [capacity]
        if listing.format == "json" and any(stated.departs for stated in in_file):
            of_edges.note(NOT_FOR_THE_CHECKER)
        return capacities, weights, counts

    found = with_or_without_guesses(attempt, source.notify)
    if isinstance(found, InputError):
        raise found
    return found


def _stated(
    entries: Entries, noun: str, wanted: Mapping[Field, str | None], source: Source, guess: bool
) -> Iterator[_Quantity]:
    keys = assign(entries, noun, wanted, source, guess=guess)
    given = [_column(entries, key) for key in keys]
    parse: Callable[[str], Number] = plain_number
    if entries.separator:
        texts = {split_amount(text)[0] for text in set().union(*given) - {_UNSTATED}}
        mark = decimal_mark(texts, entries.separator, source)
        parse = lambda text: written_number(text, mark)  # noqa: E731
    for field, key, values in zip(wanted, keys, given, strict=True):
        units = units_of(entries, field, key)
        if entries.fixed and not wanted[field]:
            if field != WEIGHT and (unit := next(filter(None, units), None)):
                remedy = f"to use it, give --{field.name} {field.name}"
                source.note(f"ignored the unit {quoted(unit.text)} of the {field.name}; {remedy}")
            units = [None] * len(units)
        departs = key not in (None, field.name) or tuple(entries.ends) != ENDS
        stated = _Quantity(entries, source, field, key, values, units, departs)
        _read_numbers(stated, cache(parse))
        yield stated


def _column(entries: Entries, key: str | None) -> list[Any]:
    if key is None:
        return [_UNSTATED] * len(entries.rows)
    try:
        return entries.column(key)
    except KeyError:
        return [row.get(key, _UNSTATED) for row in entries.rows]


def _read_numbers(stated: _Quantity, parse: Callable[[str], Number]) -> None:
    values, kinds = stated.values, set(map(type, stated.values))
    if kinds == {str} and all(v.isascii() and v.isdigit() and len(v) < 20 for v in set(values)):
        values[:] = map(int, values)
        return
    if kinds == {int} and min(values) >= 0 and max(values) < _SURELY_WITHIN_LIMIT:
        return
    for position, value in enumerate(values):
        if type(value) is str and value[-1:].isalpha() and stated.field != WEIGHT:
            value, unit = split_amount(value)
            stated.units[position] = unit or stated.units[position]
        try:
            values[position] = None if value is _UNSTATED else _at_least_zero(value, parse)
        except InputError as error:
            raise stated.fault(position, str(error)) from None


def _at_least_zero(given: object, parse: Callable[[str], Number]) -> Number:
    if type(given) not in (str, int, Fraction):
        raise InputError(f"{quoted(given)} is not a number; write one, or leave it out")
    value = parse(given) if isinstance(given, str) else exact(given)
    if value < 0:
        raise InputError(f"{show(value)} is negative; write 0 or more")
    return value


def _to_one_unit(capacity: _Quantity, count: _Quantity) -> None:
    """Bring capacities and counts to the smallest unit that any of them states."""
    sides = capacity, count
    if capacity.source.options.literal or not any(any(side.units) for side in sides):
        return
    used = [[u for u, value in zip(s.units, s.values, strict=True) if value] for s in sides]
    known = [unit for unit in dict.fromkeys(used[0] + used[1]) if unit]
    if not known:
        return
    # Within one column, a measure such as Gb/s beside anything else is a real difference.
    columns = [set(units) for units in used]
    is_mixed = any(len(c) > 1 and any(map(is_measure, filter(None, c))) for c in columns)
    has_several = any(len(c) > 1 for c in columns) or len({unit.kind for unit in known}) > 1
    if has_several and not is_mixed and only_name_things(known):
        stated = quoted_list(unit.text for unit in known)
        count.source.note(f"numbers in {stated} are compared one for one, with no conversion")
        return
    least = min(known, key=lambda unit: unit.size)
    differ = any(unit[1:] != least[1:] for unit in known)
    for side, units in zip(sides, used, strict=True):
        for position, (unit, value) in enumerate(zip(side.units, side.values, strict=True)):
            if not value:
                continue
            if unit and unit.kind == least.kind:
                side.values[position] = quotient(value * unit.size, least.size)
            elif unit or differ or any(units):
                cause = f"{quoted(unit.text)} cannot be converted" if unit else "no unit is stated"
                others = quoted_list(other.text for other in known if other != unit)
                remedy = "use one unit, or give --literal to ignore the units"
                raise side.fault(position, f"{cause}, while others are in {others}; {remedy}")
            else:
                side.source.note(f"no unit on the {side.field.name}; it is taken as {least.text}")
                break
        if others := quoted_list(u.text for u in known if u in units and u.size != least.size):
            side.source.note(f"the {side.field.name} is converted from {others} to {least.text}")
            side.departs = True


def _make_whole(
    stated: _Quantity, to_whole: Callable[[Fraction], int], noun: str, way: str
) -> None:
    """Divide by `--unit` and round. Without that option, a fraction is an error."""
    values, source, unit = stated.values, stated.source, stated.source.options.unit
    if unit is None:
        if Fraction not in set(map(type, values)):
            return
        at, value = next((i, v) for i, v in enumerate(values) if type(v) is Fraction)
        remedy = f"1 rounds {noun} {way}, 0.1 counts them in tenths"
        if _is_noise(value, 1):
            remedy = f"1 reads such noise of floating point as {show(round(value))}"
        cause = f"{_as_decimal(value)} is a fraction, not a whole number"
        raise stated.fault(at, f"{cause}; give --unit: {remedy}")
    given = [value for value in values if value is not None]
    scaled = {value: Fraction(value, unit) for value in dict.fromkeys(given)}
    if noisy := [value for value in scaled if _is_noise(value, unit)]:
        scaled.update((value, Fraction(round(scaled[value]))) for value in noisy)
        example = f"{_as_decimal(noisy[0])} is read as {_as_decimal(scaled[noisy[0]] * unit)}"
        source.note(f"noise of floating point is dropped from {noun}: {example}")
    try:
        whole = {value: exact(to_whole(share)) for value, share in scaled.items()}
    except InputError as error:
        raise InputError(f"{source.name}: {error}") from None
    if rounded := [whole[value] for value in given if whole[value] != scaled[value]]:
        lost = f", {rounded.count(0)} of them to 0" if 0 in rounded else ""
        share = f"{len(rounded)} of {len(given)} {noun}"
        source.note(f"in units of {show(unit)}, {share} were rounded {way}{lost}")
    elif given and not noisy:
        source.note(f"{noun} are counted in units of {show(unit)}; none needed rounding")
    stated.values = list(map(whole.get, values))


def _is_noise(value: Number, unit: Number) -> bool:
    """Return whether a fraction misses a whole number of units only in a far decimal place."""
    nearest = round(Fraction(value, unit)) * unit
    allowed = min(max(nearest, unit) * _NOISE, Fraction(1, 1000))
    return value.denominator != 1 and value != nearest and -allowed <= value - nearest <= allowed


def _as_decimal(value: Number) -> str:
    """Show 2.5 as its file most likely did, and not as 5/2."""
    whole, decimals = divmod(value * 10**30, 10**30)
    if decimals.denominator != 1 or whole >= 10**30:
        return show(value)
    return f"{whole}.{decimals.numerator:030}".rstrip("0").removesuffix(".")


def _or_one(stated: _Quantity, named: str | None) -> list[Any]:
    values, source, name = stated.values, stated.source, stated.field.name
    if not (missing := values.count(None)):
        return values
    if named and missing == len(values):
        raise _nowhere(stated, "request", named)
    if stated.key and (stated.key != name or stated.entries.header):
        share = f"{missing} of {counted(len(values), 'request')}"
        source.note(f"no {name} in {share} ({stated.first_missing()}); it is 1")
    return [1 if value is None else value for value in values]


def _per_unit(weight: _Quantity, counts: Sequence[int]) -> list[Number]:
    """Return what one unit of each request earns, which is how an instance states a weight."""
    options = weight.source.options
    weights = _or_one(weight, options.weight)
    if options.weight_per == "request":
        weight.departs |= max(counts, default=0) > 1
        return list(map(share_of_one_unit, weights, counts))
    earns = weight.key and (options.weight or names(weight.key, _EARNINGS))
    if earns and not options.weight_per and max(counts, default=0) > 1:
        weight.source.note(
            f"{quoted(weight.key)} is taken as earned per unit of the count; "
            "if it is for the whole request, give --weight-per request"
        )
    return weights


def share_of_one_unit(weight: Number, count: int) -> Number:
    return quotient(weight, count or 1)


def _nowhere(stated: _Quantity, noun: str, named: str, or_else: str = "") -> InputError:
    others = quoted_list(_numeric_keys(stated.entries)) or "they have none"
    remedy = f"give --{stated.field.name} one of their attributes ({others}){or_else}"
    return InputError(f"{stated.source.name}: no {noun} has {quoted(named)}; {remedy}")


def _capacities(stated: _Quantity, listing: Listing) -> list[Number]:
    """Fill in the default, and say so unless that is a rule of the format or the user's choice."""
    values, source = stated.values, stated.source
    named, chosen = source.options.capacity, source.options.default_capacity
    default = listing.unstated_capacity if chosen is None else chosen
    key, missing = quoted(stated.key or named or "capacity"), values.count(None)
    if missing < len(values):
        if not missing and chosen is not None:
            source.note(f"every edge has {key}, so --default-capacity is not used")
        elif missing and (named or (chosen is None and not listing.native)):
            source.note(
                f"no {key} on {missing} of {len(values)} edges ({stated.first_missing()}); "
                f"each has capacity {show(default)}, which --default-capacity sets"
            )
        if not any(values) and not (missing and default):
            source.note("all capacities are 0, so no edge plays a part")
    elif values and named:
        if chosen is None:
            raise _nowhere(stated, "edge", named, ", or give --default-capacity")
        source.note(f"no edge has {key}, so every capacity is {show(default)}")
    elif values and chosen is None:
        others = quoted_list(_numeric_keys(stated.entries))
        found = f"no capacities found, so every capacity is {show(default)}"
        if not default:
            found = "all capacities are 0, so no edge plays a part"
        if others or not listing.native:
            offer = f", or --capacity with one of {others}" if others else ""
            source.note(f"{found}; to change that, give --default-capacity{offer}")
    return [default if value is None else value for value in values] if missing else values


def _numeric_keys(entries: Entries) -> Sequence[str]:
    """Return the keys that hold a number, for the user to choose from."""
    keys = [key for key in entries.keys if key not in ("source", "target", "id", "key")]
    last = {key: value for row in entries.rows for key, value in row.items()} if keys else {}
    return [key for key in keys if _is_number(last.get(key))]


def _is_number(value: object) -> bool:
    try:
        _at_least_zero(value, plain_number)
    except InputError:
        return False
    return True
