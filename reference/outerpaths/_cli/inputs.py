"""FILE and the options that say how to read it."""

import argparse
from contextlib import AbstractContextManager
from dataclasses import replace

from outerpaths._cli.options import add_options, section_of
from outerpaths._cli.output import collector_paused, notice
from outerpaths._core.network import Network
from outerpaths._formats.read import read_network
from outerpaths._formats.text.messages import Notify, held_back
from outerpaths._options.reading import READING, ReadOptions


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the network; - is standard input")
    add_reading_options(parser)


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    """Only some commands have a flag for arcs, for fractions, for lengths, or for an objective."""
    add = section_of(parser, READING).add_argument
    add("--requests", metavar="FILE", help="take the requests from this table or JSON file")
    add_options(parser, ReadOptions, without=("directed", "fractional", "length", "minimize"))


def options_of(arguments: argparse.Namespace, *, fractional: bool = False) -> ReadOptions:
    return ReadOptions.among({"fractional": fractional} | vars(arguments))


def notices() -> AbstractContextManager[Notify]:
    """Collect what is assumed while reading, and print it if reading succeeds."""
    return held_back(notice)


@collector_paused()
def load_network(
    arguments: argparse.Namespace, *, fractional: bool = False, measures: bool = False
) -> Network:
    """Read FILE, printing what was assumed. Only `fractional` lets capacities be fractions."""
    options = options_of(arguments, fractional=fractional)
    tables = getattr(arguments, "tables", None) is not None
    with notices() as notify:
        network = read_network(
            arguments.file,
            arguments.requests,
            options,
            notify,
            measures=measures,
            for_tables=tables,
        )
    return replace(network, doubts=())  # only the judge needs them, and they keep the file's rows


def note_no_requests(network: Network, arguments: argparse.Namespace) -> None:
    if not network.requests and arguments.requests is None:
        notice("there are no requests; if they are in a file of their own, give it as --requests")
