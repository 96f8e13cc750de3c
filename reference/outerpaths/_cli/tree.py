"""Find one capacitated subtree that approximates every cut of an outerplanar graph.

A graph that is not outerplanar gets a subdivision of K4 or K2,3 instead, and exit 1.
"""

import argparse
from typing import get_args

from outerpaths._cli.inputs import add_input_arguments, load_network
from outerpaths._cli.output import Exit, add_certificate_option, collector_paused, deliver
from outerpaths._tasks.tree import TreeMethod, tree

EXAMPLE = "outerpaths tree network.json --method paper -o tree.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_certificate_option(parser)
    parser.add_argument(
        "--method",
        choices=get_args(TreeMethod),
        default="best",
        help="which tree to build: best (the default) is the tightest integer tree that a short "
        "search finds; sharp is an integer tree that keeps from 1/8 to 1 of every cut; paper is "
        "the integer tree of Appendix A, which keeps from 1/14 to 1; rational is the tree of "
        "Section 2.2, which keeps from 1/4 to 2",
    )


@collector_paused()
def run(arguments: argparse.Namespace) -> Exit:
    network = load_network(arguments, fractional=arguments.method == "rational")
    return deliver(tree(network, arguments.method), arguments)
