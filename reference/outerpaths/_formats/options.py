"""How to read a file. Each field is the flag of the same name."""

from dataclasses import dataclass
from typing import Literal, get_args

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact, show

Format = Literal[
    "json", "gml", "graphml", "sndlib", "repetita", "rocketfuel", "medp", "dimacs", "pace",
    "graph6", "table", "csv", "tsv", "edgelist", "sized", "tagged",
]  # fmt: skip
NodesBy = Literal["id", "label"]
BothWays = Literal["merge", "pool"]
DecimalMark = Literal["point", "comma"]
WeightPer = Literal["unit", "request"]


@dataclass(frozen=True, kw_only=True)
class Options:
    format: Format | None = None
    capacity: str | None = None
    weight: str | None = None
    count: str | None = None
    weight_per: WeightPer | None = None
    literal: bool = False
    default_capacity: Number | None = None
    unit: Number | None = None
    graph: int | None = None
    both_ways: BothWays | None = None
    nodes_by: NodesBy | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None
    fractional: bool = False  # whether a capacity may be a fraction
    directed: bool = False  # whether each listed edge stays an arc of its own

    def __post_init__(self) -> None:
        for flag, value, kind in (
            ("--format", self.format, Format),
            ("--weight-per", self.weight_per, WeightPer),
            ("--both-ways", self.both_ways, BothWays),
            ("--nodes-by", self.nodes_by, NodesBy),
            ("--decimal", self.decimal, DecimalMark),
        ):
            if value is not None and value not in get_args(kind):
                choices = ", ".join(get_args(kind))
                raise InputError(f"{flag} must be one of {choices}, not {value!r}")
        named = {"--capacity": self.capacity, "--weight": self.weight, "--count": self.count}
        for flag, name in named.items():
            if name in ("source", "target", ""):
                raise InputError(f"{flag} must name an attribute that holds numbers, not {name!r}")
        if self.unit is not None and self.unit <= 0:
            raise InputError(f"--unit must be above 0, not {show(self.unit)}")
        default = self.default_capacity or 0
        if default < 0 or (default.denominator != 1 and not self.fractional):
            raise InputError(
                f"--default-capacity must be a whole number of at least 0, not {show(default)}"
            )
        if self.graph is not None and (type(self.graph) is not int or self.graph < 1):
            raise InputError(f"--graph counts from 1, so it cannot be {self.graph!r}")


def number_option(flag: str, given: object) -> Number | None:
    try:
        return None if given is None else exact(given)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None
