"""Find one capacitated subtree that approximates every cut of an outerplanar graph.

A graph that is not outerplanar gets a subdivision of K4 or K2,3 instead, and exit 1.
"""

import argparse

from outerpaths._cli.inputs import add_input_arguments, load_network
from outerpaths._cli.options import add_options
from outerpaths._cli.output import Exit, add_certificate_option, collector_paused, deliver
from outerpaths._options.searching import TreeOptions
from outerpaths._tasks.tree import tree

EXAMPLE = "outerpaths tree network.json --method paper -o tree.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_certificate_option(parser)
    add_options(parser, TreeOptions)


@collector_paused()
def run(arguments: argparse.Namespace) -> Exit:
    method = TreeOptions.among(vars(arguments)).method
    network = load_network(arguments, fractional=method == "rational")
    return deliver(tree(network, method), arguments)
