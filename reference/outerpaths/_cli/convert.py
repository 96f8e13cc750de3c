"""Write any supported file as an instance, with its nodes, edges and requests as listed.

The default, json, is the file to give to `outercheck --instance`. The other formats are for other
programs; an instance that one of them cannot say is refused. An edge's length is left out
unless --length names it, and is then written as `length`.
"""

import argparse
from typing import get_args

from outerpaths._cli.inputs import add_input_arguments, load_network
from outerpaths._cli.options import add_option
from outerpaths._cli.output import Exit, collector_paused, deliver_file, notice
from outerpaths._core.errors import InputError
from outerpaths._core.files import keep_apart, write_whole
from outerpaths._core.network import Network
from outerpaths._core.summary import Summary, describe
from outerpaths._core.text import printable
from outerpaths._formats.writers import left_out, renumbered, write_network
from outerpaths._options.reading import ReadOptions, Writable

EXAMPLE = "outerpaths convert Eenet.gml --capacity LinkSpeedRaw --unit 1e8 -o eenet.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_writing_arguments(parser)
    for name in "directed", "fractional", "length":
        add_option(parser, name, dict(ReadOptions.declared())[name]._replace(section=""))
    parser.add_argument(
        "--renumber", action="store_true", help="call the nodes 1 to n, in the order of FILE"
    )


def add_writing_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", metavar="INSTANCE", help="write to this file instead of standard output")
    add(
        "--to",
        choices=get_args(Writable),
        default="json",
        metavar="NAME",
        help="the format to write, one of %(choices)s (default %(default)s)",
    )
    add(
        "--requests-to",
        metavar="FILE",
        help="write the requests to this file; json keeps them in the instance",
    )


@collector_paused()
def run(arguments: argparse.Namespace) -> Exit:
    keep_apart(outputs_of(arguments), [arguments.file, arguments.requests])
    network, directed = load_network(arguments, measures=True), "directed" in arguments
    if network.directed and not directed and arguments.to != "json":
        raise InputError(
            "the graph is directed; --directed keeps its arcs, and converting to json first "
            "drops their directions"
        )
    network = renumbered(network) if arguments.renumber else network
    return deliver_network(network, arguments, directed=directed)


def outputs_of(arguments: argparse.Namespace) -> list[str | None]:
    """Return where the instance and its requests go. Standard output may be a file too."""
    instance = "/dev/stdout" if arguments.output in (None, "-") else arguments.output
    return [instance, arguments.requests_to]


def deliver_network(
    network: Network, arguments: argparse.Namespace, *, directed: bool = False
) -> Exit:
    """Write a network as `--to` says, and nothing if the format cannot say it."""
    kind, apart = arguments.to, arguments.requests_to
    if apart is not None and (kind == "json" or apart == "-"):
        raise InputError("--requests-to takes a file's name, and goes with medp, csv or graphml")
    written = write_network(network, kind, apart=apart is not None, directed=directed)
    if directed and kind in ("medp", "csv"):
        notice(f"each line is an arc, which {kind} does not say; read it with --directed")
    if lost := left_out(network, kind):
        notice(f"{kind} has no place for the nodes' {' and '.join(lost)}; graphml and json do")
    if kind == "medp" and network.lengths:
        notice("medp has no place for the edges' lengths; csv, graphml and json do")
    if kind == "medp" and 0 in network.ids:
        notice("the nodes are numbered from 0, and most solvers count from 1; see --renumber")
    summary = describe(network, directed=directed)
    if written.requests is not None:
        write_whole(apart, written.requests)
        summary += Summary([f"requests written to {printable(apart)}"], {"requests_to": apart})
    return deliver_file(written.instance, summary, arguments)
