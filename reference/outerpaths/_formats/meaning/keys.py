"""Which column or attribute holds each field and its unit, and the notes on those left over."""

import re
import shlex
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from outerpaths._core.errors import InputError
from outerpaths._core.text import counted, printable
from outerpaths._formats.meaning.fields import (
    LENGTH,
    SOURCE,
    TARGET,
    UNITLESS,
    WEIGHT,
    Field,
    choose,
    fold,
    named_field,
    names,
)
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.meaning.units import (
    Unit,
    is_data,
    measures_no_traffic,
    split_title,
    unit_named,
)
from outerpaths._formats.text.messages import UNCALCULATED, Notify, quoted, quoted_list
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import is_missing

T = TypeVar("T")

_MAY_MATTER = re.compile(
    r"capacit|bandwidth|^cap$|^bw|demand|request|commodit|terminal|supply|^count$|multiplicity"
    r"|oneway|^directed$|^lower|^upper|^[lu]b$|hops$|limit|throughput|[kmgt]bps|[kmgt]bit"
    r"|^m(?:ax|in)(?:imum)?(?:hop|len|path|dist|delay|latency|flow|load|deg|traffic|conn)"
    r"|^(?:node|vertex)cap|^(?:n|num|max)?ports$|^(?:is|no)?transit$|^(?:is)?(?:en|dis)abled$"
    r"|^available|^reserved|^residual"
)
_RATE = re.compile(
    r"(?i)bps(?![a-z])|b(?:its?|ytes?)?/s|[kmgt]bit|throughput|(?:bit|data|line).?rate"
    r"|(?:link|port).?speed|^module$"
)
_NO_AMOUNT = re.compile(r"hop|len|dist|delay|latency|^lower|^lb$|oneway|direct")
_A_LENGTH = re.compile(r"(?:link|edge)?(?:length|len$|dist(?!ri)|km$|kilomet|mile|delay|latency)")
_A_COST = re.compile(r"cost|weight|metric|length|distance|time$")
_ONLY_DESCRIBES = {"id", "key", "name", "label", "comment", "note", "description"}
_AN_ID = re.compile(r"(?:[\W_][iI]|I)[dD]$")
_NUMERAL = re.compile(rf"\s*[-+.]?[0-9]|{UNCALCULATED}")
_BARE_UNIT = {"unit", "units", "uom"}
_DOCUMENTED_UNITS = {"LinkSpeedRaw": "bit/s"}  # the Topology Zoo


def with_or_without_guesses(attempt: Callable[[bool, Notify], T], notify: Notify) -> T:
    """Read with fields guessed from other names or, if only the guesses fail, without them.

    A graph whose `bandwidth` is 2.5 is still a graph, so a guess must not get it refused.
    """
    notes: list[str] = []
    try:
        result = attempt(True, notes.append)
    except InputError as error:
        notes = [f"guessing fields from other names was given up, because of this: {error}"]
        try:
            result = attempt(False, notes.append)
        except InputError:
            raise error from None
    for note in notes:
        notify(note)
    return result


def assign(
    entries: Entries, noun: str, wanted: Mapping[Field, str | None], source: Source, *, guess: bool
) -> list[str | None]:
    """Return the key of each field, which the user may have named, and note what is left over."""
    spare = [key for key in entries.keys if key not in ENDS]
    try:
        keys = {f: choose(spare, named_field(f, named)) for f, named in wanted.items() if named}
        for field in [field for field in wanted if field not in keys]:
            # Naming a length must not change the instance, so it takes no key from another field.
            taken = [key for other, key in keys.items() if other != LENGTH]
            others = [key for key in spare if entries.fixed or field == LENGTH or key not in taken]
            keys[field] = _recognised(entries, others, field, guess or field == LENGTH, source)
    except InputError as error:
        raise InputError(f"{source.name}: {error}") from None
    for field, named in wanted.items():
        if named and entries.header and not keys[field]:
            remedy = f"give --{field.name} NAME, with one of {quoted_list(entries.header)}"
            raise InputError(f"{source.name}: there is no column {quoted(named)}; {remedy}")
    if not all(map(_is_own_name, entries.ends, (SOURCE, TARGET))):
        a, b = map(quoted, entries.ends)
        source.note(f"{a} and {b} are read as the source and the target")
    used = {*keys.values(), *(_unit_key(entries, field, key) for field, key in keys.items())}
    unused = [key for key in spare if key not in used]
    offers = [(key, field) for key in unused for field in wanted if names(key, field)]
    if entries.header and not offers:
        numeric = [key for key in unused if _holds_numbers(entries, key)]
        offers = [(key, field) for key in numeric for field in wanted if not keys[field]]
    if noun == "edge" and LENGTH not in wanted and source.offers("length"):
        offers += [(key, LENGTH) for key in like_lengths(entries) if key in unused]
    _note_left_over(entries, noun, unused, offers, source)
    return [keys[field] for field in wanted]


def _is_own_name(title: str, field: Field) -> bool:
    return names(title, Field(field.name))


def _recognised(
    entries: Entries, keys: Sequence[str], field: Field, guess: bool, source: Source
) -> str | None:
    """Choose by name. An attribute such as `priority`, if it holds words, is something else."""
    literal = source.options.literal
    if entries.fixed or (entries.free and (literal or not guess)):
        return field.name if field.name in keys else None
    if literal:
        field = Field(field.name)
    elif entries.separator and not guess:
        field = field._replace(fallbacks=())

    def is_candidate(key: str) -> bool:
        strict = key == field.name or (entries.separator and fold(key) != "units")
        return names(key, field) and bool(strict or _holds_numbers(entries, key))

    candidates = list(filter(is_candidate, keys))
    remedy = f"name one with --{field.name}, or rename the other"
    if not source.offers(field.name):
        remedy = f'call the one that is meant "{field.name}", and rename the other'
    if (key := choose(candidates, field, remedy)) is None:
        return None
    for other in () if entries.separator else candidates:
        if other != key and any(other in row and key not in row for row in entries.rows):
            raise InputError(f"some have {quoted(key)} and some {quoted(other)}; {remedy}")
    if key != field.name and not (entries.separator and _is_own_name(key, field)):
        source.note(f"{quoted(key)} is read as the {field.name}")
    return key


def _holds_numbers(entries: Entries, key: str) -> bool:
    values = (row[key] for row in entries.rows if key in row and type(row[key]) is not bool)
    return any(_NUMERAL.match(v) if isinstance(v, str) else hasattr(v, "real") for v in values)


def _note_left_over(
    entries: Entries,
    noun: str,
    unused: Sequence[str],
    offers: Sequence[tuple[str, Field]],
    source: Source,
) -> None:
    where = counted(len(unused), "column") if entries.header else f"on {noun}s"
    if noun == "request" and not entries.header:
        unused = [key for key in unused if not _only_describes(key)]
    elif not entries.header:
        # Some writers put an edge's attributes in an object of their own, such as `data`.
        values = (row.get(key) for key in unused for row in entries.rows)
        inner = dict.fromkeys(key for value in values if type(value) is dict for key in value)
        offered = {key for key, _ in offers}
        unused = [k for k in dict.fromkeys([*unused, *inner]) if k in offered or _matters(k)]
    if unused:
        remedy = f"; to use {'one' if unused[1:] else 'it'}, {how_to_use(offers[:8], source)}"
        source.note(f"ignored {where}: {quoted_list(unused)}{remedy if offers else ''}")


def how_to_use(offers: Sequence[tuple[str, Field]], source: Source) -> str:
    """Say how to have one of these keys read as its field."""
    if not all(source.offers(field.name) for _, field in offers):
        return "call it " + " or ".join(dict.fromkeys(quoted(field.name) for _, field in offers))
    return "give " + " or ".join(f"--{f.name} {printable(shlex.quote(key))}" for key, f in offers)


def passed_over(entries: Entries, field: Field) -> list[str]:
    """Return the keys with numbers that name a field which got its default, or that hold a rate."""
    if field == LENGTH:
        return like_lengths(entries, or_costs=True)

    def holds_a_rate(key: str) -> bool:
        first = next(row for row in entries.rows if key in row)
        unit = first.get(_unit_key(entries, field, key) or "")
        texts = [text for text in (key, first[key], unit) if isinstance(text, str)]
        return field != WEIGHT and any(map(_RATE.search, texts))

    keys = [key for key in entries.keys if key not in ENDS and not _only_describes(key)]
    numeric = (key for key in keys if _holds_numbers(entries, key))
    return [key for key in numeric if names(key, field) or holds_a_rate(key)]


def like_lengths(entries: Entries, *, or_costs: bool = False) -> list[str]:
    """Return the keys with numbers that a user may mean by an edge's length."""
    keys = (key for key in entries.keys if not _only_describes(key))
    likely = (k for k in keys if _A_LENGTH.match(fold(k)) or (or_costs and _A_COST.search(fold(k))))
    return [key for key in likely if _holds_numbers(entries, key)]


def _only_describes(key: str) -> bool:
    return fold(key) in _ONLY_DESCRIBES or bool(_AN_ID.search(key))


def says_what_it_is(key: str) -> bool:
    """Return whether a key says that it is neither a request's weight nor its count."""
    return _only_describes(key) or (_matters(key) and bool(_NO_AMOUNT.search(fold(key))))


def note_unused(keys: Iterable[str], where: str, source: Source) -> None:
    """Speak up about those attributes that look as if they bear on what can be routed."""
    if notable := list(filter(_matters, keys)):
        source.note(f"ignored {where}: {quoted_list(notable)}")


def _matters(key: object) -> bool:
    folded = fold(key) if isinstance(key, str) else ""
    return bool(_MAY_MATTER.search(folded)) and not folded.endswith(("unit", "units"))


def units_of(entries: Entries, field: Field, key: str | None) -> list[Unit | None]:
    """Return the unit that stands beside each number, or else in its title, or above them all."""
    if not key:
        return [None] * len(entries.rows)
    titles = _unit_titles(field, key)
    above = (v for k, v in entries.about.items() if fold(k) in titles and isinstance(v, str))
    text = next((v for v in above if not measures_no_traffic(v)), _DOCUMENTED_UNITS.get(key, ""))
    common = split_title(key)[1] or unit_named(text)
    if beside := _unit_key(entries, field, key):
        texts = [str(row.get(beside) or "") for row in entries.rows]
        units = {text: None if is_missing(text) else unit_named(text) for text in set(texts)}
        return [units[text] or common for text in texts]
    return [common] * len(entries.rows)


def _unit_titles(field: Field, key: str) -> set[str]:
    """Return what a unit that is stated beside a field may be called, folded."""
    owners = (split_title(key)[0], field.name, *field.synonyms)
    return {fold(owner + word) for owner in owners for word in ("unit", "units")} | _BARE_UNIT


def _unit_key(entries: Entries, field: Field, key: str | None) -> str | None:
    """Return the column or attribute that gives each entry's unit for a field."""
    if not key or field in UNITLESS:
        return None
    titles = _unit_titles(field, key)
    for other in entries.keys:
        is_unit = other != key and fold(other) in titles and not _holds_numbers(entries, other)
        if is_unit and (fold(other) not in _BARE_UNIT or _belongs_to(entries, other, key)):
            return other
    return None


def _belongs_to(entries: Entries, unit: str, key: str) -> bool:
    """Return whether a column called just `unit` is this key's, and not that of a length, say."""
    spare = [other for other in entries.keys if other not in (*ENDS, unit, "id")]
    numeric = [other for other in spare if other == key or _holds_numbers(entries, other)]
    texts = {str(row[unit]) for row in entries.rows if row.get(unit)}
    if all(map(measures_no_traffic, texts)):
        return numeric == [key] and all(map(is_data, texts))  # m is also mega
    before = [other for other in entries.keys[: entries.keys.index(unit)] if other in numeric]
    return all(map(is_data, texts)) or numeric == [key] or before[-1:] == [key]
