"""Route every request in full (exit 0), or prove that the requests do not all fit (exit 1).

By default this carries out Theorem 1.2, which needs the graph to stay outerplanar when the
requests are added to it as edges. If it does not, the command says so and exits with 1 as well.
With --prove or a restriction, it searches, and any graph and requests will do. If the search
ends without an answer, the exit code is 3.

With --minimize, it searches for the routing of least length, of least congestion, or in the
fewest rounds, and proves a bound that no routing is below. With --prove as well, it goes on until
the two meet, or until a limit. Ctrl-C or SIGTERM ends the search, and the best answer so far is
checked and written.
"""

import argparse

from outerpaths._cli.inputs import add_input_arguments, load_network, note_no_requests
from outerpaths._cli.options import add_options
from outerpaths._cli.output import (
    Exit,
    StatusLine,
    add_certificate_option,
    collector_paused,
    deliver,
)
from outerpaths._cli.searching import checked
from outerpaths._cli.tables import add_tables_option
from outerpaths._core.claims import Objective
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, show
from outerpaths._core.summary import NO_FULL_ROUTING, Summary, cost_of, ending, in_decimals
from outerpaths._options.searching import RouteOptions
from outerpaths._tasks.route import route, why_not_routed, with_fullest_cut
from outerpaths._tasks.shorten import shorten_all

EXAMPLE = "outerpaths route network.json --prove -o paths.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_certificate_option(parser)
    add_tables_option(parser)
    add_options(parser, RouteOptions)


def run(arguments: argparse.Namespace) -> Exit:
    options = RouteOptions.among(vars(arguments))
    if options.minimize:
        return _minimize(arguments, options, options.minimize)
    if options.searches:
        return _decide(arguments, options)
    if "time_limit" in arguments:
        raise InputError("--time-limit is for --prove; without it, route does not search")
    with collector_paused():
        network = load_network(arguments)
        claims = route(network, options.method)
        if claims.obstruction:
            reason = why_not_routed(network, claims)
            return deliver(claims, arguments, Summary([reason], {"reason": reason}))
        return deliver(with_fullest_cut(shorten_all(claims, options.method)), arguments)


def _minimize(arguments: argparse.Namespace, options: RouteOptions, objective: Objective) -> Exit:
    from outerpaths._tasks.minimize import minimize  # plain `route` needs no search

    status = StatusLine()

    def progress(value: Number, bound: Number) -> None:
        found = cost_of(objective, value) if value else "no routing yet"
        status.show(f"{found:.40}, bound {in_decimals(bound):.30}")

    clock = Clock(options.time_limit, progress, punctual=True)
    network = load_network(arguments)
    note_no_requests(network, arguments)
    with clock.stopping_on_ctrl_c():
        with status:
            claims = minimize(
                network,
                clock,
                objective,
                problem=options.problem,
                restrictions=options.restrictions,
                prove=options.prove,
                seed=options.seed,
            )
        claims, text = checked(with_fullest_cut(claims), clock)
        decided = bool(claims.full_routing or claims.not_routable)
        outcome = Summary(
            [] if decided else [NO_FULL_ROUTING],
            {
                "objective": objective,
                "problem": options.problem,
                "routable": not claims.not_routable if decided else None,
            },
        )
        code = deliver(claims, arguments, outcome + ending(clock), text)
        return code if decided else Exit.UNDECIDED


def _decide(arguments: argparse.Namespace, options: RouteOptions) -> Exit:
    from outerpaths._tasks.fit import UNDECIDED, fit, undecided

    status = StatusLine()

    def progress(units: Number, _: Number) -> None:
        status.show(f"{show(units):.40} units fit so far")

    clock = Clock(options.time_limit, progress)
    network = load_network(arguments)
    with clock.stopping_on_ctrl_c():
        with status:
            claims = fit(network, clock, options.method, options.restrictions)
            claims = shorten_all(claims, options.method, clock.work)
        claims, text = checked(with_fullest_cut(claims), clock)
        if not undecided(claims):
            routable = Summary([], {"routable": not claims.not_routable})
            return deliver(claims, arguments, routable, text)
        deliver(claims, arguments, Summary([UNDECIDED], {"routable": None}) + ending(clock), text)
        return Exit.UNDECIDED
