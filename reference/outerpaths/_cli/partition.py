"""Split the requests of a tree or forest into few routable sets (Theorem 3.1).

k is the least positive integer for which every edge e carries at most k*u(e) request units.
The theorem allows 4k sets. You get at most 4k - 5, or a single set if k is 1.
"""

import argparse

from outerpaths._cli.inputs import add_input_arguments, load_network
from outerpaths._cli.output import Exit, add_certificate_option, collector_paused, deliver
from outerpaths._tasks.forests import partition

EXAMPLE = "outerpaths partition star.json -o sets.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_certificate_option(parser)


@collector_paused()
def run(arguments: argparse.Namespace) -> Exit:
    return deliver(partition(load_network(arguments)), arguments)
