"""FILE and the options that say how to read it."""

import argparse
from contextlib import AbstractContextManager
from typing import get_args

from outerpaths._cli.output import collector_paused, notice
from outerpaths._core.network import Network
from outerpaths._formats.messages import Notify, held_back
from outerpaths._formats.options import (
    BothWays,
    DecimalMark,
    Format,
    NodesBy,
    Options,
    WeightPer,
    number_option,
)
from outerpaths._formats.read import read_network


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the network; - is standard input")
    add_reading_options(parser)


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading FILE").add_argument
    add("--requests", metavar="FILE", help="take the requests from this table or JSON file")
    add(
        "--format",
        choices=get_args(Format),
        metavar="NAME",
        help="the format of FILE, if it is not recognised: one of %(choices)s",
    )
    add("--capacity", metavar="NAME", help="the column or attribute that holds an edge's capacity")
    add("--weight", metavar="NAME", help="the column or attribute that holds a request's weight")
    add("--count", metavar="NAME", help="the column or attribute that holds a request's count")
    add(
        "--weight-per",
        choices=get_args(WeightPer),
        help="whether a request's weight is for each unit (the default) or for the whole request",
    )
    add(
        "--literal",
        action="store_true",
        help="do not guess fields from names such as bandwidth or demand, and do not convert units",
    )
    add("--default-capacity", metavar="N", help="the capacity of each edge that states none")
    add(
        "--unit",
        metavar="U",
        help="divide the capacities and the counts by U, rounding capacities down and counts up",
    )
    add(
        "--graph",
        type=int,
        metavar="N",
        help="read the Nth graph of a file that has several, counting from 1",
    )
    add(
        "--both-ways",
        choices=get_args(BothWays),
        help="if every edge is listed both ways, keep one of each pair, or add their capacities",
    )
    add(
        "--nodes-by",
        choices=get_args(NodesBy),
        help="whether other files name the nodes by id or by label, where the two clash",
    )
    add(
        "--decimal",
        choices=get_args(DecimalMark),
        help="the decimal mark of a table in which a number such as 1,234 is ambiguous",
    )
    add("--encoding", metavar="NAME", help="the code page of files that are not Unicode")


def options_of(arguments: argparse.Namespace, *, fractional: bool = False) -> Options:
    return Options(
        format=arguments.format,
        capacity=arguments.capacity,
        weight=arguments.weight,
        count=arguments.count,
        weight_per=arguments.weight_per,
        literal=arguments.literal,
        default_capacity=number_option("--default-capacity", arguments.default_capacity),
        unit=number_option("--unit", arguments.unit),
        graph=arguments.graph,
        both_ways=arguments.both_ways,
        nodes_by=arguments.nodes_by,
        decimal=arguments.decimal,
        encoding=arguments.encoding,
        fractional=fractional,
        directed=getattr(arguments, "directed", False),  # only some commands have the flag
    )


def notices() -> AbstractContextManager[Notify]:
    """Collect what is assumed while reading, and print it if reading succeeds."""
    return held_back(notice)


@collector_paused()
def load_network(arguments: argparse.Namespace, *, fractional: bool = False) -> Network:
    """Read FILE, printing what was assumed. Only `fractional` lets capacities be fractions."""
    options = options_of(arguments, fractional=fractional)
    with notices() as notify:
        return read_network(arguments.file, arguments.requests, options, notify)
