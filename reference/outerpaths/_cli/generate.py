"""Write a seeded outerplanar instance.

families:
  ring         a cycle
  chords       a cycle with 60% of the chords of a random triangulation
  ladder       a cycle with parallel chords: the deepest dual tree
  fan          a cycle with every chord from one node
  blocks       bridges and small blocks, joined at nodes
  tree         a random tree
  lower-bound  Theorem 1.4's graph; SIZE is n, and there are 3*2^n nodes
"""

import argparse
from dataclasses import replace

from outerpaths._cli.convert import add_writing_arguments, deliver_network, outputs_of
from outerpaths._cli.options import add_options
from outerpaths._cli.output import Exit, notice
from outerpaths._core.errors import InputError
from outerpaths._core.files import keep_apart, write_whole
from outerpaths._formats.writers import renumbered, write_network
from outerpaths._options.searching import GenerateOptions
from outerpaths._tasks.generate import FAMILIES, LOWER_BOUND, generate, tree_of

EXAMPLE = "outerpaths generate chords 200 400 --seed 7 -o network.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("family", choices=FAMILIES, metavar="FAMILY", help="one of the families above")
    add("size", type=int, metavar="SIZE", help="the number of nodes")
    add(
        "requests",
        type=int,
        nargs="?",
        default=0,
        metavar="REQUESTS",
        help="the number of requests (default 0)",
    )
    add_writing_arguments(parser)
    add_options(parser, GenerateOptions)
    add(
        "--tree",
        dest="tree_to",
        metavar="TREE",
        help="for lower-bound, also write a least congested spanning tree to this file",
    )


def run(arguments: argparse.Namespace) -> Exit:
    if arguments.tree_to is not None and arguments.family != LOWER_BOUND:
        raise InputError(f"--tree goes with the family {LOWER_BOUND} only")
    keep_apart([*outputs_of(arguments), arguments.tree_to])
    options, medp = GenerateOptions.among(vars(arguments)), arguments.to == "medp"
    network = generate(
        arguments.family,
        arguments.size,
        arguments.requests,
        capacity=1 if medp and options.capacity is None else options.capacity,
        span=options.span,
        seed=options.seed,
    )
    if medp:
        network = replace(network, requests=[replace(r, weight=1) for r in network.requests])
        network = renumbered(network)
    deliver_network(network, arguments)
    if medp:
        notice("for medp, all capacities and weights are 1, and the nodes are numbered from 1")
    if arguments.tree_to is not None:
        tree = tree_of(network, arguments.family, arguments.size)
        write_whole(arguments.tree_to, write_network(tree, arguments.to).instance)
    return Exit.DONE
