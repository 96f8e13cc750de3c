"""Capacities and counts, brought to one unit and made whole."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact, quotient, show
from outerpaths._formats.meaning.doubts import Rescaling
from outerpaths._formats.meaning.units import Unit, is_measure, only_name_things
from outerpaths._formats.meaning.values import FieldValues
from outerpaths._formats.text.messages import quoted, quoted_list

# A float is off by a part in 10^16, a spreadsheet's by one in 10^15, and a long sum by more.
_NOISE = Fraction(1, 10**9)


def to_one_unit(capacity: FieldValues, count: FieldValues) -> list[Unit]:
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


def rescaling_of(
    capacity: FieldValues, count: FieldValues, units: Sequence[Unit], default: Number
) -> Rescaling | None:
    """Describe how the numbers are rescaled. They are in the first unit, and yet to be rounded."""
    source, used = capacity.source, capacity.source.options.unit or 1
    written = list(dict.fromkeys(quotient(unit.size, units[0].size) for unit in units)) or [1]
    numbers = {*capacity.values, *count.values} - {None} if source.options.unit else set()
    rounds = any(number % used and not _is_noise(number, used) for number in numbers)
    if written == [used] and not rounds:
        return None
    ours = " ".join([f"units of {show(used)}"] * (used != 1) + [unit.text for unit in units[:1]])
    theirs = quoted_list(unit.text for unit in units) or "units of 1"
    message = (
        f"{source.name}: capacities and counts are written in {theirs} but read in {ours}, and "
        "the verdict depends on which is meant; write them in the unit of the answer or the claim"
    )
    if written == [used]:
        message = (
            f"{source.name}: --unit 1 rounds capacities down and counts up, and the verdict "
            "depends on that rounding; write whole numbers, in the unit of the answer or the claim"
        )
    if source.is_file:
        message += f" or, if that is {ours}, use the instance that outerpaths convert writes"
    weighs_units = source.options.weight_per != "request"
    return Rescaling(
        message, written, used, capacity.values, count.values, weighs_units, rounds, default
    )


def make_whole(
    stated: FieldValues, to_whole: Callable[[Fraction], int], noun: str, way: str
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
