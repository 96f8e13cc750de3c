"""Choose requests and route them within the capacities, earning as much weight as possible.

The answer comes with a bound that no solution exceeds, and so with a proved gap.
With --prove the search goes on until the two meet, and the certificate holds the proof.
Ctrl-C ends the search, and the best answer so far is checked and written.
"""

import argparse
from contextlib import nullcontext
from typing import get_args

from outerpaths._beyond.methods import FACTOR
from outerpaths._cli.inputs import add_input_arguments, load_network
from outerpaths._cli.output import (
    Exit,
    StatusLine,
    add_certificate_option,
    collector_paused,
    deliver,
    notice,
)
from outerpaths._core.claims import Claims, Problem, gap
from outerpaths._core.clock import DEFAULT_TIME_LIMIT, Clock
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, show, show_percent
from outerpaths._core.summary import Summary, ending
from outerpaths._tasks.prove import PAPER_CANNOT_PROVE, prove
from outerpaths._tasks.solve import SolveMethod, solve

GUARANTEE = FACTOR["paper"]
EXAMPLE = "outerpaths solve network.json -o plan.json --prove --time-limit 30"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_certificate_option(parser)
    parser.add_argument(
        "--prove",
        action="store_true",
        help="search until the answer is proved optimal, and write the best bound proved",
    )
    parser.add_argument(
        "--problem",
        choices=get_args(Problem),
        default="edp",
        help="edp (default) keeps each unit on one path; anf may split it over several",
    )
    parser.add_argument(
        "--method",
        choices=get_args(SolveMethod),
        default="best",
        help="best (default) is near-optimal on any graph; paper is Theorem 1.1 alone",
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="S",
        help=f"end the search of best after S seconds (default {DEFAULT_TIME_LIMIT:g}; inf: never)",
    )
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="vary the search of best (default 0)"
    )


def run(arguments: argparse.Namespace) -> Exit:
    status = StatusLine()

    def progress(value: Number, bound: Number) -> None:
        status.show(f"gap {show_percent(gap(value, bound))}, value {show(value):.40}")

    if arguments.prove and arguments.method == "paper":
        raise InputError(PAPER_CANNOT_PROVE)
    limit = arguments.time_limit
    clock = Clock(DEFAULT_TIME_LIMIT if limit is None else limit, progress)
    network = load_network(arguments)
    if arguments.method == "paper":
        if limit is not None:
            notice("--method paper has no partial answer, so it runs to its end whatever the limit")
        claims = solve(network, clock, problem=arguments.problem, method="paper")
        return deliver(claims, arguments, _guarantee(claims) + ending(clock))
    # The handler stays while the answer is written, so that a second Ctrl-C does not lose it.
    with clock.stopping_on_ctrl_c():
        search = prove if arguments.prove else solve
        # A proof's search leaves cycles behind, and may go on for ever.
        with status, nullcontext() if arguments.prove else collector_paused():
            claims = search(network, clock, problem=arguments.problem, seed=arguments.seed)
        return deliver(claims, arguments, _guarantee(claims) + ending(clock))


def _guarantee(claims: Claims) -> Summary:
    """Claim the factor only where the certificate shows it."""
    if not (claims.routing and claims.bound):
        return Summary([], {"guarantee": False})
    holds = not claims.obstruction and claims.least_bound <= GUARANTEE * claims.routing.value
    if holds:
        line = f"the guarantee holds: the bound is at most {GUARANTEE} times the value"
    elif claims.obstruction:
        line = (
            f"the guarantee of a factor {GUARANTEE} does not apply; the gap is proved all the same"
        )
    else:
        line = f"the guarantee of a factor {GUARANTEE} was not reached in time"
    return Summary([line], {"guarantee": holds})
