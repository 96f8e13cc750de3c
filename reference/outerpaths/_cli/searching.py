"""What the commands that search have in common: the restrictions, and checking a long proof."""

import argparse

from outerpaths._cli.output import StatusLine, collector_paused
from outerpaths._core.claims import Claims
from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._core.restrictions import Restrictions
from outerpaths._core.seal import seal_or_drop_proof

_RESTRICTIONS = {
    "--directed": "each listed edge is an arc, with a capacity of its own",
    "--node-disjoint": "no node lies on two paths, unless it is an end of both",
    "--unsplittable": "a request's whole count goes on one path, or none of it does",
}


def add_restrictions(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("restrictions on the paths")
    for flag, meaning in _RESTRICTIONS.items():
        group.add_argument(flag, action="store_true", help=meaning)


def restrictions_of(arguments: argparse.Namespace) -> Restrictions:
    return Restrictions(
        directed=arguments.directed,
        node_disjoint=arguments.node_disjoint,
        unsplittable=arguments.unsplittable,
    )


def checked(claims: Claims, clock: Clock) -> tuple[Claims, str]:
    """Return claims and their certificate: without the proof, if the user will not wait for it."""
    status = StatusLine()

    def progress(done: int, total: int) -> None:
        if clock.abandoned:
            raise StoppedError
        again = "Ctrl-C again" if clock.interrupted else "Ctrl-C twice"
        status.show(f"checking the proof, step {done} of {total}; {again} leaves it out")

    with status, collector_paused():
        return seal_or_drop_proof(claims, clock, progress)
