"""Units of measure, as titles and cells state them: `capacity (Gb/s)`, `bw_kbps`, `10 Gbps`."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")

_PREFIX = "kilo|mega|giga|tera|[kmgt]"
_PER_SECOND = "ps|[/_ ]?(?:per[_ ]?)?s(?:ec(?:ond)?)?"
_DATA = re.compile(rf"(?i)({_PREFIX})? ?(?:(bits?|bytes?|b)({_PER_SECOND})?)?")
_RATE = rf"(?:{_PREFIX})(?:bits?|bytes?|b)(?:{_PER_SECOND})?|bps|bits?/s"
_AFTER_TITLE = re.compile(rf"(?i)(?<=\w\w)(?:[_ ]in[_ ])?({_RATE})$|[\W_](?:in[_ ])?({_RATE})$")
_AFTER_NUMBER = re.compile(rf"(?i)(?<=[0-9]) ?({_RATE})$")
_REMARK = re.compile(
    r"(?i)|#|%|n|max\w*|min|avg|average|mean|peak|total|optional|required|default.*|int(eger)?"
    r"|units?|count|number|column \d+"
)
_NO_TRAFFIC = re.compile(
    r"[kcm]?m|[mµun]?s|[$€£]|(?i:km|mi(les?)?|ft|feet|(kilo)?met(er|re)s?|(milli)?sec(ond)?s?"
    r"|min(ute)?s?|h(ours?)?|eur(os?)?|usd|gbp|chf)"
)
_SCALE = re.compile(r"(?i)hundred|thousand|illion|dozen|000(?![0-9])")
_MEASURE = re.compile(
    r"(?i)[/%]|\bper\b|^(?:[kmgtc]|kilo|mega|giga|milli)?"
    r"(?:w|wh|va|hz|g|t|l|m[23²³]?|pps|watt|gram|ton|tonne|liter|litre|lb|pound|gal|gallon)s?$"
)


class Unit(NamedTuple):
    """Two units can be converted if they are of one kind."""

    text: str
    kind: str
    size: int


def unit_named(text: str) -> Unit | None:
    """Return the unit that a text names, or None for a remark such as `max`."""
    text = text.strip().removeprefix("in ")
    if _REMARK.fullmatch(text):
        return None
    if not (data := _DATA.fullmatch(text)):
        return Unit(text, text.casefold().removesuffix("s"), 1)
    prefix, base, per_second = data.groups("")
    size = 1000 ** (1 + "kmgt".find(prefix.casefold()[:1] or "?"))
    if not (base.lower().startswith("byte") or (base == "B" and not per_second.isupper())):
        return Unit(text, "bit/s", size)  # people write 10 G and 10 Gb for 10 Gb/s
    return Unit(text, "bit/s", 8 * size) if per_second else Unit(text, "byte", size)


def is_data(text: str) -> bool:
    return bool(_DATA.fullmatch(text.strip()))


def measures_no_traffic(text: str) -> bool:
    """Return whether this is a unit of length, time or money."""
    return bool(_NO_TRAFFIC.fullmatch(text.strip()))


def only_name_things(units: Iterable[Unit]) -> bool:
    """Return whether these say what is counted, as lanes and trucks do, and not on what scale.

    MW beside kW, or trucks beside thousands of trucks, would make the numbers incomparable.
    """
    texts = list({unit[1:]: unit.text for unit in units}.values())
    if len({text.partition("/")[2] for text in texts}) == 1:  # all per hour, say
        texts = [text.partition("/")[0] for text in texts]
    measures = sum(bool(is_data(text) or _MEASURE.search(text)) for text in texts)
    return measures < 2 and not any(map(_SCALE.search, texts))


def is_measure(unit: Unit) -> bool:
    return any((is_data(unit.text), _MEASURE.search(unit.text), _SCALE.search(unit.text)))


def split_title(title: str) -> tuple[str, Unit | None]:
    """Return a title without its unit, and the unit."""
    title = unicodedata.normalize("NFKC", title)
    bare = BRACKETS.sub("", title).strip()
    if rate := _AFTER_TITLE.search(bare):
        return bare[: rate.start()], unit_named(rate[1] or rate[2])
    units = (unit_named(inner[1:-1]) for inner in BRACKETS.findall(title))
    return bare, next(filter(None, units), None)


def split_amount(text: str) -> tuple[str, Unit | None]:
    """Return the number in a text such as `2.5 Gbps`, and its unit."""
    rate = _AFTER_NUMBER.search(text) if text[-1:].isalpha() else None
    return (text[: rate.start()], unit_named(rate[1])) if rate else (text, None)
