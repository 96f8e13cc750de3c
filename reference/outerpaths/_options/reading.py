"""The options that say how to read an instance."""

from dataclasses import dataclass
from functools import partial
from typing import Literal

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact, show
from outerpaths._options.declaring import (
    SWITCH,
    TEXT,
    Options,
    OptionType,
    at_least,
    one_of,
    option,
)
from outerpaths._options.searching import ATTRIBUTE, Direction, Measuring, Minimizing

Format = Literal[
    "json", "gml", "graphml", "sndlib", "repetita", "rocketfuel", "medp", "dimacs", "pace",
    "graph6", "table", "csv", "tsv", "edgelist", "sized", "tagged",
]  # fmt: skip
Writable = Literal["json", "medp", "csv", "graphml"]
NodesBy = Literal["id", "label"]
BothWays = Literal["merge", "pool"]
DecimalMark = Literal["point", "comma"]
WeightPer = Literal["unit", "request"]

READING = "reading FILE"


def _above_zero(given: object) -> Number:
    if (number := exact(given)) <= 0:
        raise InputError(f"must be above 0, not {show(number)}")
    return number


def _not_negative(given: object) -> Number:
    if (number := exact(given)) < 0:
        raise InputError(f"must be a whole number of at least 0, not {show(number)}")
    return number


_reading = partial(option, under=READING)


@dataclass(frozen=True, kw_only=True)
class Spelling(Options):
    """How names and numbers are written, in an instance and in the files about it."""

    nodes_by: NodesBy | None = _reading(
        one_of(NodesBy), "whether other files name the nodes by id or by label, where the two clash"
    )
    decimal: DecimalMark | None = _reading(
        one_of(DecimalMark),
        "the decimal mark of a table in which a number such as 1,234 is ambiguous",
    )
    encoding: str | None = _reading(TEXT, "the code page of files that are not Unicode", "NAME")


@dataclass(frozen=True, kw_only=True)
class ReadOptions(Spelling, Direction, Measuring, Minimizing):
    format: Format | None = _reading(
        one_of(Format), "the format of FILE, if it is not recognised: one of %(choices)s", "NAME"
    )
    capacity: str | None = _reading(
        ATTRIBUTE, "the column or attribute that holds an edge's capacity", "NAME"
    )
    weight: str | None = _reading(
        ATTRIBUTE, "the column or attribute that holds a request's weight", "NAME"
    )
    count: str | None = _reading(
        ATTRIBUTE, "the column or attribute that holds a request's count", "NAME"
    )
    weight_per: WeightPer | None = _reading(
        one_of(WeightPer),
        "whether a request's weight is for each unit (the default) or for the whole request",
    )
    literal: bool = _reading(
        SWITCH,
        "do not guess fields from names such as bandwidth or demand, and do not convert units",
    )
    default_capacity: Number | None = _reading(
        OptionType(_not_negative), "the capacity of each edge that states none", "N"
    )
    unit: Number | None = _reading(
        OptionType(_above_zero),
        "divide the capacities and the counts by U, rounding capacities down and counts up",
        "U",
    )
    graph: int | None = _reading(
        at_least(1), "read the Nth graph of a file that has several, counting from 1", "N"
    )
    both_ways: BothWays | None = _reading(
        one_of(BothWays),
        "if every edge is listed both ways, keep one of each pair, or add their capacities",
    )
    fractional: bool = option(
        SWITCH, "keep capacities that are fractions, which only `tree --method rational` takes"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        default = self.default_capacity or 0
        if default.denominator != 1 and not self.fractional:
            cause = f"must be a whole number of at least 0, not {show(default)}"
            raise InputError(f"--default-capacity {cause}")

    @property
    def length_name(self) -> str | None:
        """What the edges' lengths are called, or None if they are not to be read."""
        return self.length or ("length" if self.minimize == "length" else None)
