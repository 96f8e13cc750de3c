"""Judge another program's paths or tree, or a claim about the optimum, on any graph.

SOLUTION is the answer as it was printed: lines, a log, JSON, a table, a MILP solver's solution
or a certificate. A wrong answer gets a list of its faults (exit 1). A right one gets a
certificate with a bound on the optimum. A claim is proved (0), refuted (1) or left open (3), and
needs no SOLUTION unless it is a ratio. Ctrl-C ends the search, and the best bound so far is
checked and written.
"""

import argparse
import os
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache
from typing import TypeVar, get_args

from outerpaths._audit.answer import open_report, refuse_two_meanings
from outerpaths._audit.claim import KINDS, Claim, read_ratio
from outerpaths._audit.judge import Report, judge
from outerpaths._audit.paths import CheckedPaths
from outerpaths._audit.restating import rejected_certificate
from outerpaths._audit.wording import summary_of
from outerpaths._cli.inputs import add_input_arguments, load_network, notices, options_of
from outerpaths._cli.output import (
    Exit,
    StatusLine,
    add_certificate_option,
    collector_paused,
    notice,
    print_summary,
    write_output,
)
from outerpaths._cli.searching import add_restrictions, checked, restrictions_of
from outerpaths._core.claims import Problem
from outerpaths._core.clock import DEFAULT_TIME_LIMIT, Clock
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, exact, show
from outerpaths._core.summary import Summary, ending
from outerpaths._formats.answers.given import Answer, GivenTree, Task
from outerpaths._formats.answers.patterns import read_pattern
from outerpaths._formats.answers.reading import AnswerStyle, answer_text, read_answer
from outerpaths._formats.messages import held_back
from outerpaths._formats.read import read_network
from outerpaths._formats.source import name_of

T = TypeVar("T")

EXAMPLE = "outerpaths certify network.json paths.txt --claim-ratio 1 -o certificate.json"

_EXITS = {
    "accepted": Exit.DONE,
    "wrong": Exit.NO,
    "refuted": Exit.NO,
    "undecided": Exit.UNDECIDED,
}
_CLAIMS = {
    "--claim-value": "claim that some solution earns at least V",
    "--claim-bound": "claim that no solution earns more than V",
    "--claim-optimum": "claim that the best solution earns exactly V",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    solution = add("solution", metavar="[SOLUTION]", help="the answer; - is standard input")
    solution.required = False  # with nargs="?", no option could stand between the two files
    add_certificate_option(parser)
    for flag, meaning in _CLAIMS.items():
        add(flag, type=_option(exact), metavar="V", help=meaning)
    add_claim_arguments(parser)
    add(
        "--prove",
        action="store_true",
        help="write the proof of the bound beside the paths, and stop once the claim is decided",
    )
    add("--task", choices=get_args(Task), help="judge the paths or the tree, if there are both")
    add(
        "--time-limit",
        type=seconds,
        default=DEFAULT_TIME_LIMIT,
        metavar="S",
        help="search for at most S seconds (default %(default)g)",
    )
    add(
        "--rejected",
        metavar="CERT",
        help="write a wrong answer here as a false certificate, for outercheck and draw",
    )


def add_claim_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--claim-ratio",
        type=_option(read_ratio),
        metavar="R",
        help="claim that the optimum is at most R times the value (1: optimal), or that a tree "
        "keeps at least 1/R of every cut, in place of Theorem 1.3",
    )
    add_problem_arguments(parser)


def add_problem_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--problem",
        choices=get_args(Problem),
        help="anf lets a unit be split between paths (default: what the answer says, or edp)",
    )
    add_restrictions(parser)
    add = parser.add_argument_group("reading the answer").add_argument
    add(
        "--paths",
        type=_option(read_pattern),
        metavar="REGEX",
        help="read only what matches: the first group holds a path's nodes, or groups named "
        "source and target, and perhaps request and amount, hold one hop",
    )
    add(
        "--first-request",
        type=int,
        metavar="0|1",
        help="the number that the answer gives the first request (default: whichever fits)",
    )
    add(
        "--whole-counts",
        action="store_true",
        help="with --unsplittable: each path stands for its request's whole count",
    )


def style_of(arguments: argparse.Namespace) -> AnswerStyle:
    style = AnswerStyle(
        paths=arguments.paths,
        whole_counts=arguments.whole_counts,
        first_request=arguments.first_request,
    )
    return style.under(restrictions_of(arguments))


def _option(read: Callable[[str], T]) -> Callable[[str], T]:
    def typed(text: str) -> T:
        try:
            return read(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return typed


def seconds(text: str) -> float:
    if not float(text) >= 0:
        raise argparse.ArgumentTypeError(f"{text} is not a number of seconds")
    return float(text)


def run(arguments: argparse.Namespace) -> Exit:
    report, status = _open(arguments), StatusLine()

    def progress(best: Number, bound: Number) -> None:
        status.show(f"the optimum lies from {show(best)} to {show(bound)}")

    clock = Clock(arguments.time_limit, progress)
    # Only the searches for paths listen to the clock, so only they may take Ctrl-C over.
    with clock.stopping_on_ctrl_c() if isinstance(report.checked, CheckedPaths) else nullcontext():
        with status:
            report = judge(report, clock, prove=arguments.prove, check=checked)
        stopped = Summary() if report.decision in ("proved", "refuted") else ending(clock)
        print_summary(summary_of(report) + stopped + _write(report, arguments), arguments)
    return _EXITS[report.outcome]


def _open(arguments: argparse.Namespace) -> Report:
    numbers = {kind: getattr(arguments, f"claim_{kind}") for kind in KINDS}
    claimed = [Claim(kind, number) for kind, number in numbers.items() if number is not None]
    solution, style = arguments.solution, style_of(arguments)
    if solution is None and not claimed:
        raise InputError(f"there is nothing to judge; give SOLUTION, or {' or '.join(_CLAIMS)}")
    if solution == "-" and "-" in (arguments.file, arguments.requests):
        raise InputError("only one file can be standard input")
    name = name_of(solution or "")
    with notices() as notify:
        text = cache(lambda: answer_text(solution, notify, arguments.encoding))

        def read(network: Network) -> list[Answer]:
            return read_answer(text(), name, network, arguments.task, arguments.decimal, style)

        network = _load(arguments, None if solution is None else read)
        report = open_report(
            network,
            None if solution is None else lambda: read(network),
            arguments.problem,
            restrictions_of(arguments),
            claimed,
            ratio=arguments.claim_ratio,
        )
        if arguments.nodes_by is None:
            refuse_two_meanings(report, name)
        for note in report.checked.notes:
            notify(note if note.startswith(name) else f"{name}: {note}")
    return report


@collector_paused()
def _load(arguments: argparse.Namespace, read: Callable[[Network], list[Answer]] | None) -> Network:
    """Only a tree goes with capacities that are fractions, so the answer says how to read FILE."""
    file, requests, notes = arguments.file, arguments.requests, list[str]()
    with held_back(notes.append) as notify:
        network = read_network(file, requests, options_of(arguments, fractional=True), notify)
    is_whole = all(capacity.denominator == 1 for _, _, capacity in network.links)
    can_reread = all(os.path.isfile(path) for path in (file, requests or file))
    if not is_whole and can_reread and not (read and isinstance(read(network)[0], GivenTree)):
        return load_network(arguments)
    for note in notes:
        notice(note)
    return network


def _write(report: Report, arguments: argparse.Namespace) -> Summary:
    written = Summary()
    if arguments.output is not None and report.certificate is None:
        notice(f"this answer has no certificate, so {arguments.output} is not written")
    elif arguments.output is not None and report.certificate is not None:
        better = report.has_answer and not report.shows_the_answer
        done = f"{'better solution' if better else 'certificate'} checked and written"
        written += write_output(arguments.output, report.certificate, "certificate", done)
    if arguments.rejected is not None and report.outcome == "wrong":
        if (text := rejected_certificate(report)) is None:
            notice(f"no certificate shows these faults, so {arguments.rejected} is not written")
        else:
            written += write_output(
                arguments.rejected, text, "rejected", "rejected certificate written"
            )
            if flags := " ".join(report.restrictions.flags):
                written += Summary([f"give {flags} to outercheck and draw too"])
    return written
