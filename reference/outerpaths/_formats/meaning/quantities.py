"""Capacities, lengths, weights and counts: what is stated, and the defaults for the rest."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import ceil, floor
from typing import Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.network import AsWritten
from outerpaths._core.numbers import Number, quotient, show
from outerpaths._core.text import counted
from outerpaths._formats.meaning.doubts import MARKS, Alternative, Rescaling
from outerpaths._formats.meaning.fields import CAPACITY, COUNT, LENGTH, WEIGHT, Field, names
from outerpaths._formats.meaning.keys import (
    how_to_use,
    passed_over,
    with_or_without_guesses,
)
from outerpaths._formats.meaning.listing import ENDS, Asked, Listing
from outerpaths._formats.meaning.scales import make_whole, rescaling_of, to_one_unit
from outerpaths._formats.meaning.values import FieldValues, field_values, numeric_keys
from outerpaths._formats.meaning.written import as_written
from outerpaths._formats.text.messages import (
    NOT_FOR_THE_CHECKER,
    Notify,
    place_name,
    quoted,
    quoted_list,
)
from outerpaths._formats.text.source import Source

_EARNINGS = Field("profit", ("value", "revenue", "benefit", "reward", "prize"))


class Quantities(NamedTuple):
    capacities: list[Number]
    weights: list[Number]
    counts: list[int]
    alternatives: list[Alternative]
    rescaling: Rescaling | None
    unit: tuple[Number, str] | None
    lengths: list[Number] | None
    written_links: list[AsWritten]
    written_requests: list[AsWritten]


def quantities(
    listing: Listing, source: Source, asked: Asked, unlimited: Mapping[str, bool]
) -> Quantities:
    """Return the capacities, and the weights and counts of the requests.

    For the fields in `unlimited`, a mark such as NA means no limit, or else 0, and not the default.
    """
    chosen = source.options.default_capacity
    default = listing.unstated_capacity if chosen is None else chosen

    def attempt(guess: bool, notify: Notify) -> Quantities | InputError:
        options = source.options
        of_edges, of_requests = (replace(one, notify=notify) for one in (source, asked.source))
        wanted = {CAPACITY: options.capacity}
        if options.length_name:
            wanted[LENGTH] = options.length
        capacity, *length = field_values(listing.edges, "edge", wanted, of_edges, guess)
        lengths = _lengths(length[0], capacity) if length else None
        wanted = {WEIGHT: options.weight, COUNT: options.count}
        weight, count = field_values(asked.entries, "request", wanted, of_requests, guess)
        try:
            written = to_one_unit(capacity, count)
        except InputError as clash:  # which is no reason to give up the fields
            return clash
        rescaling = rescaling_of(capacity, count, written, default)
        is_guessed = capacity.key != (options.capacity or "capacity")
        keeps_fractions = options.fractional or (listing.keeps_fractions and not is_guessed)
        if options.unit is not None or not keeps_fractions:
            make_whole(capacity, floor, "capacities", "down")
        capacities = _capacities(capacity, listing, default)
        make_whole(count, ceil, "demands", "up")
        counts = _or_one(count, options.count)
        weights, others = _per_unit(weight, counts)
        others += [*_unused_keys(capacity, weight, count, *length), *_misplaced(count)]
        for stated, numbers in (weight, weights), (count, counts), (capacity, capacities):
            others += _marks(stated)
            if (name := stated.field.name) in unlimited:
                meant = ceil(sum(capacities) + sum(counts)) if unlimited[name] else 0
                for position in stated.marked:
                    numbers[position] = meant
        in_file = [capacity, weight, count] if asked.source is source else [capacity]
        in_file += length if options.minimize else []
        if listing.format == "json" and any(stated.departs for stated in in_file):
            of_edges.note(NOT_FOR_THE_CHECKER)
        unit = (options.unit or 1, written[0].text) if written else None
        links, requests = (
            as_written(amount, beside, written) if source.for_tables else []
            for amount, beside in ((capacity, length), (count, [weight]))
        )
        return Quantities(
            capacities, weights, counts, others, rescaling, unit, lengths, links, requests
        )

    found = with_or_without_guesses(attempt, source.notify)
    if isinstance(found, InputError):
        raise found
    return found


def _lengths(stated: FieldValues, capacity: FieldValues) -> list[Number] | None:
    """All edges have a length or none has, since a default would make some look too short."""
    edges, source, named = stated.entries, stated.source, stated.source.options.length
    is_bare = not edges.header if edges.separator else set(edges.keys) <= set(ENDS)
    if edges.rows and not stated.key:
        if not named:
            offers = [(key, LENGTH) for key in passed_over(edges, LENGTH)[:8]]
            remedy = f"; to measure by another name, {how_to_use(offers, source)}" if offers else ""
            if edges.separator and not edges.header:
                remedy = "; to give lengths, a table needs a header"
            source.note(f'no edge has "length", so each counts 1{remedy}')
            return None
        if not is_bare:
            raise _nowhere(stated, "edge", named)
        cause = f"no edge has {quoted(named)}, or any other named column or attribute"
        remedy = "use a table with a header, JSON, GML or GraphML" if source.is_file else "add it"
        raise InputError(f"{source.name}: {cause}; {remedy}")
    if None in stated.values:
        cause = f"{quoted(stated.key)} is missing; give every edge a number of at least 0"
        raise stated.fault(stated.values.index(None), cause)
    if stated.key and stated.key == capacity.key and not source.options.capacity:
        source.note(f"{quoted(stated.key)} is read as both the capacity and the length")
    if source.options.minimize and stated.values and not any(stated.values):
        source.note("all lengths are 0, so no routing is shorter than another")
    return stated.values


def _or_one(stated: FieldValues, named: str | None) -> list[Any]:
    values, source, name = stated.values, stated.source, stated.field.name
    if not (missing := values.count(None)):
        return values
    if named and missing == len(values):
        raise _nowhere(stated, "request", named)
    if stated.key and (stated.key != name or stated.entries.header):
        share = f"{missing} of {counted(len(values), 'request')}"
        source.note(f"no {name} in {share} ({stated.first_missing()}); it is 1")
    return [1 if value is None else value for value in values]


def _per_unit(weight: FieldValues, counts: Sequence[int]) -> tuple[list[Number], list[Alternative]]:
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


def _unused_keys(*fields: FieldValues) -> Iterator[Alternative]:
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


def _marks(stated: FieldValues) -> Iterator[Alternative]:
    """A mark such as - or None gets the default, but may mean none, or no limit."""
    source, field = stated.source, stated.field
    if not stated.marked or (field == CAPACITY and source.options.default_capacity is not None):
        return
    place = place_name(stated.entries.place(stated.marked[0]))
    cause = f"{source.name}, {place}: the {field.name} is marked as missing, and is read as 1"
    remedy = "write the number that is meant"
    if field == CAPACITY and source.offers("default_capacity"):
        remedy += ", or give --default-capacity"
    for meaning in ["0"] if field == WEIGHT else ["unlimited", "0"]:
        message = f"{cause}, but may be {meaning}; {remedy}"
        yield Alternative(message, {MARKS[field.name]: meaning != "0"})


def _misplaced(count: FieldValues) -> Iterator[Alternative]:
    """What is the weight only by its place may be the count, unless a name says which that is."""
    placed, source = count.entries.placed, count.source
    if "weight" in placed and (not count.key or "count" in placed):
        cause = f"{quoted(placed['weight'])} is read as the weight, but may be the count"
        changes = {"count": "weight", "weight": count.key, "unit": source.options.unit or 1}
        yield Alternative(f'{source.name}: {cause}; call it "weight" or "count"', changes)


def _nowhere(stated: FieldValues, noun: str, named: str, or_else: str = "") -> InputError:
    others = quoted_list(numeric_keys(stated)) or "they have none"
    remedy = f"give --{stated.field.name} NAME, with one of their attributes ({others}){or_else}"
    return InputError(f"{stated.source.name}: no {noun} has {quoted(named)}; {remedy}")


def _capacities(stated: FieldValues, listing: Listing, default: Number) -> list[Number]:
    """Fill in the default, and say so unless that is a rule of the format or the user's choice."""
    values, source = stated.values, stated.source
    named, chosen = source.options.capacity, source.options.default_capacity
    key, missing = quoted(stated.key or named or "capacity"), values.count(None)
    is_a_rule = listing.native and source.is_file and stated.key == "capacity"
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
        others = quoted_list(numeric_keys(stated))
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
