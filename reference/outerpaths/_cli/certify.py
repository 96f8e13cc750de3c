"""Judge another program's paths or tree, on any graph.

SOLUTION is the answer as it was printed: lines, a log, JSON, a table, a MILP solver's solution
or a certificate. A wrong answer gets all of its faults (exit 1). A right one gets a certificate
with a bound on the optimum. A claimed ratio is proved (0), refuted (1) or left open (3).
Ctrl-C ends the search, and the best bound so far is checked and written.
"""

import argparse
import re
from contextlib import nullcontext
from typing import get_args

from outerpaths._audit.examine import Checked, examine
from outerpaths._audit.judge import Report, conclude
from outerpaths._audit.paths import CheckedPaths
from outerpaths._audit.ratio import read_ratio
from outerpaths._audit.restating import rejected_certificate
from outerpaths._audit.wording import summary_of
from outerpaths._cli.inputs import add_input_arguments, load_network, notices
from outerpaths._cli.output import (
    Exit,
    StatusLine,
    add_certificate_option,
    notice,
    print_summary,
    write_output,
)
from outerpaths._core.claims import Problem
from outerpaths._core.clock import DEFAULT_TIME_LIMIT, Clock
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, show
from outerpaths._core.restrictions import Restrictions
from outerpaths._core.summary import Summary, ending
from outerpaths._formats.answers.given import Task
from outerpaths._formats.answers.reading import AnswerStyle, read_answer, read_pattern
from outerpaths._formats.messages import quoted
from outerpaths._formats.nodes import NodeFinder
from outerpaths._formats.source import name_of, read_text

EXAMPLE = "outerpaths certify network.json paths.txt --claim-ratio 1 -o certificate.json"

_EXITS = {
    "accepted": Exit.DONE,
    "wrong": Exit.NO,
    "refuted": Exit.NO,
    "undecided": Exit.UNDECIDED,
}
_RESTRICTIONS = {
    "--directed": "each listed edge is an arc, with a capacity of its own",
    "--node-disjoint": "no node lies on two paths, unless it is an end of both",
    "--unsplittable": "a request's whole count goes on one path, or none of it",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("solution", metavar="SOLUTION", help="the answer to judge; - is standard input")
    add_certificate_option(parser)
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
        help="for bounding the optimum and deciding the claim (default %(default)g)",
    )
    add(
        "--rejected",
        metavar="CERT",
        help="write a wrong answer here as a false certificate, for outercheck and draw",
    )


def add_claim_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--claim-ratio",
        type=_ratio,
        metavar="R",
        help="claim that the optimum is at most R times the value (1: optimal), or that a tree "
        "keeps at least 1/R of every cut, in place of Theorem 1.3",
    )
    parser.add_argument(
        "--problem",
        choices=get_args(Problem),
        help="anf lets a unit be split between paths (default: what the answer says, or edp)",
    )
    add = parser.add_argument_group("the problem that is solved").add_argument
    for flag, meaning in _RESTRICTIONS.items():
        add(flag, action="store_true", help=meaning)
    add = parser.add_argument_group("reading the answer").add_argument
    add(
        "--paths",
        type=_pattern,
        metavar="REGEX",
        help="only lines that match are paths, and the first group holds the nodes",
    )
    add(
        "--whole-counts",
        action="store_true",
        help="with --unsplittable: each path stands for its request's whole count",
    )


def restrictions_of(arguments: argparse.Namespace) -> Restrictions:
    return Restrictions(
        directed=arguments.directed,
        node_disjoint=arguments.node_disjoint,
        unsplittable=arguments.unsplittable,
    )


def style_of(arguments: argparse.Namespace) -> AnswerStyle:
    style = AnswerStyle(paths=arguments.paths, whole_counts=arguments.whole_counts)
    return style.under(restrictions_of(arguments))


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return read_pattern(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def seconds(text: str) -> float:
    if not float(text) >= 0:
        raise argparse.ArgumentTypeError(f"{text} is not a number of seconds")
    return float(text)


def _ratio(text: str) -> Number:
    try:
        return read_ratio(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def run(arguments: argparse.Namespace) -> Exit:
    if arguments.solution == "-" and "-" in (arguments.file, arguments.requests):
        raise InputError("only one file can be standard input")
    network = load_network(arguments, fractional=True)
    name = name_of(arguments.solution)
    with notices() as notify:
        text = read_text(arguments.solution, notify, arguments.encoding)
        readings = read_answer(
            text, name, network, arguments.task, arguments.decimal, style_of(arguments)
        )
        checked = examine(
            network, readings, arguments.problem, restrictions_of(arguments), arguments.claim_ratio
        )
        if checked.faults and arguments.nodes_by is None:
            _refuse_two_meanings(network, checked, name)
        for note in checked.notes:
            notify(note if note.startswith(name) else f"{name}: {note}")
    status = StatusLine()

    def progress(best: Number, bound: Number) -> None:
        status.show(f"the optimum lies from {show(best)} to {show(bound)}")

    clock = Clock(arguments.time_limit, progress)
    # Only the searches for paths listen to the clock, so only they may take Ctrl-C over.
    with clock.stopping_on_ctrl_c() if isinstance(checked, CheckedPaths) else nullcontext():
        with status:
            report = conclude(network, checked, arguments.claim_ratio, clock, prove=arguments.prove)
        stopped = Summary() if report.decision in ("proved", "refuted") else ending(clock)
        print_summary(summary_of(report) + stopped + _write(report, arguments), arguments)
    return _EXITS[report.outcome]


def _refuse_two_meanings(network: Network, checked: Checked, name: str) -> None:
    """An answer that is wrong by the nodes' ids may be right by their labels."""
    if isinstance(checked, CheckedPaths):
        nodes = [node for path in checked.paths for node in path.nodes]
    else:
        nodes = [node for a, b, _ in checked.given.edges for node in (a, b)]
    finder = NodeFinder(network)
    for known_as in (str(network.ids[node]) for node in nodes if isinstance(node, int)):
        if finder.labelled_otherwise(known_as):
            raise InputError(
                f"{name}: {quoted(known_as)} is one node's id and another's label; "
                "give --nodes-by id, or --nodes-by label"
            )


def _write(report: Report, arguments: argparse.Namespace) -> Summary:
    written = Summary()
    if arguments.output is not None and report.certificate is None:
        notice(f"this answer has no certificate, so {arguments.output} is not written")
    elif arguments.output is not None and report.certificate is not None:
        better = report.standing and report.decision == "refuted"
        done = f"{'better solution' if better else 'certificate'} checked and written"
        written += write_output(arguments.output, report.certificate, "certificate", done)
    if arguments.rejected is not None and report.outcome == "wrong":
        if (text := rejected_certificate(report)) is None:
            notice(f"no certificate shows these faults, so {arguments.rejected} is not written")
        else:
            written += write_output(
                arguments.rejected, text, "rejected", "rejected certificate written"
            )
    return written
