"""Capacities, weights and counts: found under their names, checked, and put in one unit."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import ceil, floor
from typing import Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact, greatest_common_divisor, quotient, show
from outerpaths._core.text import counted
from outerpaths._formats.meaning.doubts import Alternative, Rescaling
from outerpaths._formats.meaning.fields import CAPACITY, COUNT, WEIGHT, Field, names
from outerpaths._formats.meaning.keys import (
    assign,
    how_to_use,
    passed_over,
    units_of,
    with_or_without_guesses,
)
from outerpaths._formats.meaning.listing import ENDS, UNSTATED, Asked, Entries, Listing
from outerpaths._formats.meaning.units import Unit, is_measure, only_name_things, split_amount
from outerpaths._formats.text.messages import (
    NOT_FOR_THE_CHECKER,
    Notify,
    place_name,
    quoted,
    quoted_list,
)
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import (
    decimal_mark,
    is_missing,
    plain_number,
    written_number,
)

_SURELY_WITHIN_LIMIT = 10**100
# A float is off by a part in 10^16, a spreadsheet's by one in 10^15, and a long sum by more.
_NOISE = Fraction(1, 10**9)
_FINEST = Fraction(1, 10**6)  # numbers that need a finer unit than this are noise
_EARNINGS = Field("profit", ("value", "revenue", "benefit", "reward", "prize"))


class Quantities(NamedTuple):
    capacities: list[Number]
    weights: list[Number]
    counts: list[int]
    alternatives: list[Alternative]
    rescaling: Rescaling | None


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
        subject = f"{self.field.name}:" if self.source.is_file else self.field.name
        return self.source.fault(self.entries.place(position), f"{subject} {message}")

    def first_missing(self) -> str:
        return f"first: {place_name(self.entries.place(self.values.index(None)))}"


def quantities(listing: Listing, source: Source, asked: Asked) -> Quantities:
    """Return the capacities, and the weights and counts of the requests."""

    def attempt(guess: bool, notify: Notify) -> Quantities | InputError:
        options = source.options
        of_edges, of_requests = (replace(one, notify=notify) for one in (source, asked.source))
        [capacity] = _stated(listing.edges, "edge", {CAPACITY: options.capacity}, of_edges, guess)
        wanted = {WEIGHT: options.weight, COUNT: options.count}
        weight, count = _stated(asked.entries, "request", wanted, of_requests, guess)
        try:
            written = _to_one_unit(capacity, count)
        except InputError as clash:  # which is no reason to give up the fields
            return clash
        rescaling = _rescaling(capacity, count, written)
        is_guessed = capacity.key != (options.capacity or "capacity")
        keeps_fractions = options.fractional or (listing.keeps_fractions and not is_guessed)
        if options.unit is not None or not keeps_fractions:
            _make_whole(capacity, floor, "capacities", "down")
        capacities = _capacities(capacity, listing)
        _make_whole(count, ceil, "demands", "up")
        counts = _or_one(count, options.count)
        weights, others = _per_unit(weight, counts)
        others += _unused_keys(capacity, weight, count)
        in_file = [capacity, weight, count] if asked.source is source else [capacity]
        if listing.format == "json" and any(stated.departs for stated in in_file):
            of_edges.note(NOT_FOR_THE_CHECKER)
        return Quantities(capacities, weights, counts, others, rescaling)

    found = with_or_without_guesses(attempt, source.notify)
    if isinstance(found, InputError):
        raise found
    return found


def _stated(
    entries: Entries, noun: str, wanted: Mapping[Field, str | None], source: Source, guess: bool
) -> Iterator[_Quantity]:
    keys = assign(entries, noun, wanted, source, guess=guess)
    given = [_column(entries, field, key) for field, key in zip(wanted, keys, strict=True)]
    parse: Callable[[str], Number] = plain_number if source.is_file else exact
    if entries.separator:
        texts = {split_amount(text)[0] for text in set().union(*given) - {UNSTATED}}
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


def _read_numbers(stated: _Quantity, parse: Callable[[str], Number]) -> None:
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
            continue
        if type(value) is str and value[-1:].isalpha() and stated.field != WEIGHT:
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


def _to_one_unit(capacity: _Quantity, count: _Quantity) -> list[Unit]:
    """Bring capacities and counts to the smallest unit that they state; return all of those."""
    sides, offers_literal = (capacity, count), capacity.source.offers("literal")
    if capacity.source.options.literal or not any(any(side.units) for side in sides):
        return []
    used = [[u for u, value in zip(s.units, s.values, strict=True) if value] for s in sides]
    known = [unit for unit in dict.fromkeys(used[0] + used[1]) if unit]
    if not known:
        return []
    # Within one column, a measure such as Gb/s beside anything else is a real difference.
    columns = [set(units) for units in used]
    is_mixed = any(len(c) > 1 and any(map(is_measure, filter(None, c))) for c in columns)
    has_several = any(len(c) > 1 for c in columns) or len({unit.kind for unit in known}) > 1
    if has_several and not is_mixed and only_name_things(known):
        stated = quoted_list(unit.text for unit in known)
        count.source.note(f"numbers in {stated} are compared one for one, with no conversion")
        return []
    least = min(known, key=lambda unit: unit.size)
    differ = any(unit[1:] != least[1:] for unit in known)
    for side, units in zip(sides, used, strict=True):
        for position, (unit, value) in enumerate(zip(side.units, side.values, strict=True)):
            if not value:
                continue
            if unit and unit.kind == least.kind:
                side.values[position] = quotient(value * unit.size, least.size)
            elif unit or differ or (any(units) and offers_literal):
                cause = f"{quoted(unit.text)} cannot be converted" if unit else "no unit is stated"
                others = quoted_list(other.text for other in known if other != unit)
                remedy = "use one unit" + ", or give --literal to ignore the units" * offers_literal
                raise side.fault(position, f"{cause}, while others are in {others}; {remedy}")
            else:
                side.source.note(f"no unit on the {side.field.name}; it is taken as {least.text}")
                break
        if others := quoted_list(u.text for u in known if u in units and u.size != least.size):
            side.source.note(f"the {side.field.name} is converted from {others} to {least.text}")
            side.departs = True
    return sorted(known, key=lambda unit: unit.size)


def _rescaling(capacity: _Quantity, count: _Quantity, units: Sequence[Unit]) -> Rescaling | None:
    """Describe how the numbers are rescaled. They are in one unit, and yet to be rounded."""
    source, used = capacity.source, capacity.source.options.unit or 1
    written = list(dict.fromkeys(quotient(unit.size, units[0].size) for unit in units)) or [1]
    if written == [used] and source.options.unit is None:
        return None
    counts = set(count.values) - {None}
    finest = greatest_common_divisor({used, 1, *counts, *capacity.values} - {None})
    if finest < _FINEST * min(used, 1):
        finest = greatest_common_divisor([used, 1])
    ours = " ".join([f"units of {show(used)}"] * (used != 1) + [unit.text for unit in units[:1]])
    theirs = quoted_list(unit.text for unit in units) or "units of 1"
    remedy = "use what outerpaths convert writes" if source.is_file else "convert them beforehand"
    message = (
        f"{source.name}: capacities and counts are written in {theirs} and counted in "
        f"{ours or theirs}, and the verdict depends on the unit of the amounts and values that are "
        f"judged; write the instance in their unit or, if that is {ours or theirs}, {remedy}"
    )
    whole = [unit for unit in written if all(each % unit == 0 for each in counts)]
    weighs_units = source.options.weight_per != "request"
    return Rescaling(message, written, used, finest, whole, bool(counts), weighs_units)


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
        if source.is_file:
            cause = f"{_as_decimal(value)} is a fraction, not a whole number; give --unit: {remedy}"
        else:
            cause = f"{show(value)} is not a whole number"
            cause += f"; give --unit U, where {remedy}" if source.offers("unit") else ""
        raise stated.fault(at, cause)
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


def _per_unit(weight: _Quantity, counts: Sequence[int]) -> tuple[list[Number], list[Alternative]]:
    """Return what one unit of each request earns, which is how an instance states a weight."""
    source, options = weight.source, weight.source.options
    weights, has_several = _or_one(weight, options.weight), max(counts, default=0) > 1
    if options.weight_per == "request":
        weight.departs |= has_several
        return [quotient(w, count or 1) for w, count in zip(weights, counts, strict=True)], []
    earns = weight.key and (options.weight or names(weight.key, _EARNINGS))
    if not (earns and has_several and source.offers("weight_per")) or options.weight_per:
        return weights, []
    message = (
        f"{quoted(weight.key)} is taken as earned per unit of the count; "
        "if it is for the whole request, give --weight-per request"
    )
    source.note(message)
    message = f"{source.name}: {message}, and otherwise --weight-per unit"
    return weights, [Alternative(message, {"weight_per": "request"})]


def _unused_keys(*fields: _Quantity) -> Iterator[Alternative]:
    """A field that got its default throughout may stand under a key that was not read."""
    for stated in fields:
        entries, source, field = stated.entries, stated.source, stated.field
        options, used = source.options, {each.key for each in fields if each.entries is entries}
        is_settled = options.literal or (field == CAPACITY and options.default_capacity is not None)
        if stated.key or entries.fixed or is_settled:
            continue
        for key in [key for key in passed_over(entries, field) if key not in used][:2]:
            cause = f"{source.name}: {quoted(key)} is not read, but may be the {field.name}"
            use = how_to_use([(key, field)], source)
            or_else = "give --literal" if source.offers("literal") else "leave it out"
            changes = {field.name: key, "unit": options.unit or 1}
            yield Alternative(f"{cause}; if it is, {use}, and otherwise {or_else}", changes)


def _nowhere(stated: _Quantity, noun: str, named: str, or_else: str = "") -> InputError:
    others = quoted_list(_numeric_keys(stated)) or "they have none"
    remedy = f"give --{stated.field.name} NAME, with one of their attributes ({others}){or_else}"
    return InputError(f"{stated.source.name}: no {noun} has {quoted(named)}; {remedy}")


def _capacities(stated: _Quantity, listing: Listing) -> list[Number]:
    """Fill in the default, and say so unless that is a rule of the format or the user's choice."""
    values, source = stated.values, stated.source
    named, chosen = source.options.capacity, source.options.default_capacity
    default = listing.unstated_capacity if chosen is None else chosen
    key, missing = quoted(stated.key or named or "capacity"), values.count(None)
    is_a_rule = listing.native and stated.key == "capacity"
    adjustable = source.offers("default_capacity")
    if missing < len(values):
        if not missing and chosen is not None:
            source.note(f"every edge has {key}, so --default-capacity is not used")
        elif missing and (named or (chosen is None and not is_a_rule)):
            source.note(
                f"no {key} on {missing} of {len(values)} edges ({stated.first_missing()}); "
                f"each has capacity {show(default)}{', which --default-capacity sets' * adjustable}"
            )
        if not any(values) and not (missing and default):
            source.note("all capacities are 0, so no edge plays a part")
    elif values and named:
        if chosen is None:
            raise _nowhere(stated, "edge", named, ", or give --default-capacity")
        source.note(f"no edge has {key}, so every capacity is {show(default)}")
    elif values and chosen is None:
        others = quoted_list(_numeric_keys(stated))
        found = f"no capacities found, so every capacity is {show(default)}"
        if not default:
            found = "all capacities are 0, so no edge plays a part"
        if others or not listing.native:
            offers = ["--default-capacity"] * adjustable
            if others and source.offers("capacity"):
                offers.append(f"--capacity NAME, with one of {others}")
            remedy = (
                f"give {', or '.join(offers)}" if offers else f'call one of {others} "capacity"'
            )
            source.note(f"{found}; to change that, {remedy}")
    return [default if value is None else value for value in values] if missing else values


def _numeric_keys(stated: _Quantity) -> Iterator[str]:
    """Yield the keys that hold a number, for the user to choose from."""
    for key in stated.entries.keys:
        last = next((row[key] for row in reversed(stated.entries.rows) if key in row), None)
        with suppress(InputError):
            _at_least_zero(last, plain_number, stated.source.is_file)
            if key not in ("source", "target", "id", "key"):
                yield key
