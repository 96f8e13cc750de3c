"""Find the worst fundamental cut of a spanning tree (Theorem 1.4).

Removing a tree edge splits the nodes into two sides, and the graph's edges between them are its
fundamental cut. The congestion is the largest ratio of such a cut's capacity to that of its tree
edge. All capacities are taken from FILE.
"""

import argparse

from outerpaths._cli.inputs import add_input_arguments, notices, options_of
from outerpaths._cli.output import Exit, add_certificate_option, collector_paused, deliver
from outerpaths._core.errors import InputError
from outerpaths._formats.read import read_network, read_tree
from outerpaths._formats.text.decoding import name_of
from outerpaths._tasks.forests import congestion

EXAMPLE = "outerpaths congestion network.json tree.csv -o congestion.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "tree",
        metavar="TREE",
        help="the spanning tree, as a graph file or a certificate; only its edges are read",
    )
    add_certificate_option(parser)


@collector_paused()
def run(arguments: argparse.Namespace) -> Exit:
    options = options_of(arguments)
    with notices() as notify:
        network = read_network(arguments.file, arguments.requests, options, notify)
        edges = read_tree(arguments.tree, network, options, notify)
        try:
            claims = congestion(network, edges)
        except InputError as error:
            raise InputError(f"{name_of(arguments.tree)}: {error}") from None
    return deliver(claims, arguments)
