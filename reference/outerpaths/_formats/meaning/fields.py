"""One vocabulary: what tables, JSON, GML, GraphML and Python may call each field."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._formats.meaning.listing import ENDS, Attributes
from outerpaths._formats.meaning.units import split_title
from outerpaths._formats.text.messages import quoted_list


class Field(NamedTuple):
    """A wanted column or attribute. Case, spacing, punctuation and a (unit) do not matter."""

    name: str
    synonyms: Sequence[str] = ()
    required: bool = False
    numeric: bool = False
    fallbacks: Sequence[str] = ()  # names that count only where there is no other


_PAIRS = """
    src/tgt src/trg src/dst src/dest from/to origin/destination orig/dest start/end tail/head
    source/sink first/second ingress/egress node1/node2 nodea/nodeb end1/end2 enda/endb aend/bend
    aend/zend endpoint1/endpoint2 endpointa/endpointb vertex1/vertex2 city1/city2 citya/cityb
    site1/site2 sitea/siteb id1/id2 n1/n2 v1/v2 u/v s/t i/j a/b a/z o/d
"""
_SOURCES, _TARGETS = zip(*(pair.split("/") for pair in _PAIRS.split()), strict=True)
SOURCE = Field("source", _SOURCES, required=True)
TARGET = Field("target", _TARGETS, required=True)
CAPACITY = Field(
    "capacity",
    ("cap", "capacities", "link capacity", "edge capacity", "bandwidth", "bw"),
    numeric=True,
    fallbacks=("installed capacity", "preinstalled capacity"),
)
WEIGHT = Field(
    "weight",
    ("weights", "profit", "value", "revenue", "benefit", "reward", "prize", "priority", "wt", "w"),
    numeric=True,
)
COUNT = Field(
    "count",
    ("demand", "demand value", "units", "quantity", "qty", "amount", "volume", "multiplicity"),
    numeric=True,
    fallbacks=("bandwidth", "bw", "traffic"),
)
LENGTH = Field("length", numeric=True)  # read only on request, and never under another name
UNITLESS = WEIGHT, LENGTH
# What a list of requests is called: a key of JSON, a sheet, or a heading.
REQUESTS = Field(
    "requests",
    ("request", "demands", "demand", "commodities", "pairs", "terminal pairs", "od pairs"),
    fallbacks=("traffic", "traffic matrix", "demand matrix"),
)

_FILLER = re.compile(r"node|vertex|city|site|name|(?<=..)id$")


def named_field(field: Field, named: str | None) -> Field:
    """Return the field, or what stands in for it where an option gives its name."""
    return Field(named, numeric=True) if named else field


def fold(title: str) -> str:
    return re.sub(r"[\W_]", "", title.casefold())


@lru_cache
def _folded(*titles: str) -> frozenset[str]:
    return frozenset(map(fold, titles))


@lru_cache(maxsize=4096)
def _spellings(title: str, name: str) -> frozenset[str]:
    bare = fold(split_title(title)[0])
    # "from node" is an end, but "demand id" is no amount.
    is_amount = name in ("capacity", "weight", "count", "amount", "length")
    return frozenset({fold(title), bare, bare if is_amount else _FILLER.sub("", bare)})


@lru_cache(maxsize=4096)
def names(title: str, field: Field) -> bool:
    """Return whether a column's title, or an attribute's key, is one of the field's names."""
    known = _folded(field.name, *field.synonyms, *field.fallbacks)
    return bool(title) and not known.isdisjoint(_spellings(title, field.name))


def choose(titles: Iterable[str], field: Field, remedy: str = "") -> str | None:
    """Return the title that best names a field: its own name, or else a word before a letter."""

    def rank(title: str) -> tuple[bool, ...]:
        spellings = _spellings(title, field.name)
        return (
            title != field.name,
            fold(title) != fold(field.name),
            fold(field.name) not in spellings,
            spellings.isdisjoint(_folded(field.name, *field.synonyms)),
            len(title) == 1,
        )

    ranks = {title: rank(title) for title in titles if names(title, field)}
    least = min(ranks.values(), default=())
    best = [title for title in ranks if ranks[title] == least]
    if len(best) > 1 and len(best[0]) > 1:
        remedy = remedy or f'call just one of them "{field.name}"'
        raise InputError(f"{quoted_list(best)} could each be the {field.name}; {remedy}")
    return best[0] if best else None


def with_ends(row: Attributes) -> Attributes:
    """Return an object with whatever names its two ends called `source` and `target`."""
    if "source" in row and "target" in row:
        return row
    ends = dict(zip(ends_of(row), ENDS, strict=True))
    return {ends.get(key, key): value for key, value in row.items()}


def ends_of(keys: Iterable[object]) -> tuple[str, ...]:
    """Return the keys that name the source and the target, or else those names themselves."""
    return _ends_among(tuple(key for key in keys if isinstance(key, str)))


@lru_cache
def _ends_among(keys: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(choose(keys, field) or field.name for field in (SOURCE, TARGET))
