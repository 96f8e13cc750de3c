"""Choose requests and route them within the capacities, earning as much weight as possible.

A request asks for up to `count` units between two nodes, and each unit that is routed earns its
`weight`. The answer comes with a bound that no solution exceeds. With --prove, the search goes
on until the bound meets the value. To keep the paths, give -o for the certificate or --tables.
Ctrl-C or SIGTERM ends the search, and the best answer so far is checked and written.
"""

import argparse

from outerpaths._beyond.methods import FACTOR
from outerpaths._cli.inputs import add_input_arguments, load_network, note_no_requests
from outerpaths._cli.options import add_options
from outerpaths._cli.output import Exit, StatusLine, add_certificate_option, deliver, notice
from outerpaths._cli.searching import checked
from outerpaths._cli.tables import add_tables_option
from outerpaths._core.claims import Claims, gap
from outerpaths._core.clock import Clock
from outerpaths._core.numbers import Number, show, show_percent
from outerpaths._core.summary import Summary, ending
from outerpaths._options.searching import SolveOptions
from outerpaths._tasks.shorten import shorten
from outerpaths._tasks.solve import solve

EXAMPLE = "outerpaths solve network.json -o plan.json --prove --time-limit 30"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_certificate_option(parser)
    add_tables_option(parser)
    add_options(parser, SolveOptions)


def run(arguments: argparse.Namespace) -> Exit:
    status = StatusLine()

    def progress(value: Number, bound: Number) -> None:
        status.show(f"gap {show_percent(gap(value, bound))}, value {show(value):.40}")

    options = SolveOptions.among(vars(arguments))
    method, clock = options.method, Clock(options.time_limit, progress, punctual=True)
    network = load_network(arguments, measures=method == "best")
    note_no_requests(network, arguments)
    if method != "best":
        if "time_limit" in arguments:
            notice(
                f"--method {method} has no partial answer, so it runs to its end whatever the limit"
            )
        claims = solve(network, clock, problem=options.problem, method=method)
        return deliver(claims, arguments, _guarantee(claims) + ending(clock))
    # The handlers stay while the answer is written, so that another signal does not lose it.
    with clock.stopping_on_ctrl_c():
        with status:
            claims = solve(
                network,
                clock,
                problem=options.problem,
                restrictions=options.restrictions,
                prove=options.prove,
                seed=options.seed,
            )
            claims = shorten(claims, clock)
        claims, text = checked(claims, clock)
        return deliver(claims, arguments, _guarantee(claims) + ending(clock), text)


def _guarantee(claims: Claims) -> Summary:
    """State the least of the theorems' factors that the certificate shows."""
    if not (claims.routing and claims.bound) or claims.restrictions:
        return Summary([], {"guarantee": False})
    value, bound, paper = claims.routing.value, claims.least_bound, FACTOR["paper"]
    if claims.obstruction:
        line = f"the guarantee of a factor {paper} does not apply; the gap is proved all the same"
        return Summary([line], {"guarantee": False})
    if bound > paper * value:
        line = f"the guarantee of a factor {paper} was not reached in time"
        return Summary([line], {"guarantee": False})
    factor = min(factor for factor in FACTOR.values() if bound <= factor * value)
    line = f"the guarantee holds: the bound is at most {factor} times the value"
    return Summary([line], {"guarantee": True, "factor": factor})
