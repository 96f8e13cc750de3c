"""Judge another program's paths or tree, or a claim about the optimum, on any graph.

SOLUTION is the answer as it was printed: lines, a log, JSON, a table, a MILP solver's solution
or a certificate. A wrong answer gets a list of its faults (exit 1). A right one gets a
certificate with a bound on the optimum. A claim is proved (0), refuted (1) or left open (3), and
needs no SOLUTION unless it is a ratio. Ctrl-C ends the search, and the best bound so far is
checked and written. With --minimize, less is better, and the claims turn round.
"""

import argparse
import os
from contextlib import ExitStack

from outerpaths._answers.given import GivenTree
from outerpaths._answers.opening import open_answer_file
from outerpaths._answers.reading import read_answer
from outerpaths._audit.claim import KINDS, claims_of
from outerpaths._audit.deciding import Effort
from outerpaths._audit.judge import judge
from outerpaths._audit.report import PathsReport, Report, Submission
from outerpaths._audit.restating import rejected_certificate
from outerpaths._audit.wording import summary_of
from outerpaths._cli.inputs import add_input_arguments, options_of
from outerpaths._cli.options import add_options
from outerpaths._cli.output import (
    Exit,
    StatusLine,
    add_certificate_option,
    collector_paused,
    notice,
    print_summary,
    write_output,
)
from outerpaths._cli.searching import checked
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, show
from outerpaths._core.summary import Summary, ending
from outerpaths._formats.read import read_network
from outerpaths._formats.text.decoding import name_of
from outerpaths._formats.text.messages import held_back
from outerpaths._options.judging import CertifyOptions
from outerpaths._options.reading import Spelling

EXAMPLE = "outerpaths certify network.json paths.txt --claim-ratio 1 -o certificate.json"

_EXITS = {
    "accepted": Exit.DONE,
    "wrong": Exit.NO,
    "refuted": Exit.NO,
    "undecided": Exit.UNDECIDED,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    solution = add("solution", metavar="[SOLUTION]", help="the answer; - is standard input")
    solution.required = False  # with nargs="?", no option could stand between the two files
    add_certificate_option(parser)
    add(
        "--rejected",
        metavar="CERT",
        help="write a wrong answer here as a false certificate, for outercheck and draw",
    )
    add_options(parser, CertifyOptions)


def run(arguments: argparse.Namespace) -> Exit:
    options, status = CertifyOptions.among(vars(arguments)), StatusLine()
    network, submission = _open(arguments, options)

    def progress(best: Number, bound: Number) -> None:
        status.show(f"the optimum lies from {show(min(best, bound))} to {show(max(best, bound))}")

    clocks: list[Clock] = []
    with ExitStack() as handlers:

        def start() -> Clock:
            """Only a search listens to the clock, so only it may take Ctrl-C over."""
            if not clocks:
                clocks.append(Clock(options.time_limit, progress))
                handlers.enter_context(clocks[0].stopping_on_ctrl_c())
            return clocks[0]

        with status:
            effort = Effort(start, "gap", options.prove, checked)
            report = judge(network, submission, options, effort)
        name = name_of(arguments.solution or "")
        for note in dict.fromkeys(report.notes[len(submission.notes) :]):
            notice(note if note.startswith(name) else f"{name}: {note}")
        summary = summary_of(report)
        if report.decision not in ("proved", "refuted"):
            summary += ending(clocks[0] if clocks else Clock(0))
        print_summary(summary + _write(report, arguments, options), arguments)
    return _EXITS[report.outcome]


def _open(arguments: argparse.Namespace, options: CertifyOptions) -> tuple[Network, Submission]:
    solution, claims = arguments.solution, claims_of(options)
    if solution is None and not claims:
        flags = " or ".join(f"--claim-{kind}" for kind in KINDS)
        raise InputError(f"there is nothing to judge; give SOLUTION, or {flags}")
    if solution == "-" and "-" in (arguments.file, arguments.requests):
        raise InputError("only one file can be standard input")
    network, notes = _load(arguments, fractional=True)
    answer = None
    if solution is not None:
        answer = open_answer_file(solution, Spelling.among(vars(arguments)))
    # Only a tree goes with capacities that are fractions, so the answer says how to read FILE.
    is_whole = all(capacity.denominator == 1 for _, _, capacity in network.links)
    can_reread = all(map(os.path.isfile, [arguments.file, arguments.requests or arguments.file]))
    if not is_whole and can_reread:
        readings = read_answer(answer, network, options.task, options) if answer else []
        if not any(isinstance(reading, GivenTree) for reading in readings):
            network, notes = _load(arguments, fractional=False)
    for note in notes:
        notice(note)
    return network, Submission(answer, claims, options.claim_ratio, options.task, notes=notes)


@collector_paused()
def _load(arguments: argparse.Namespace, *, fractional: bool) -> tuple[Network, list[str]]:
    options, notes = options_of(arguments, fractional=fractional), list[str]()
    with held_back(notes.append) as notify:
        return read_network(arguments.file, arguments.requests, options, notify), notes


def _write(report: Report, arguments: argparse.Namespace, options: CertifyOptions) -> Summary:
    written = Summary()
    if arguments.output is not None and report.certificate is None:
        notice(f"this answer has no certificate, so {arguments.output} is not written")
    elif arguments.output is not None and report.certificate is not None:
        better = isinstance(report, PathsReport) and report.shows_a_better_solution
        done = f"{'better solution' if better else 'certificate'} checked and written"
        written += write_output(arguments.output, report.certificate, "certificate", done)
    if arguments.rejected is not None and report.outcome == "wrong":
        if (text := rejected_certificate(report)) is None:
            notice(f"no certificate shows these faults, so {arguments.rejected} is not written")
        else:
            written += write_output(
                arguments.rejected, text, "rejected", "rejected certificate written"
            )
            if flags := " ".join(options.checker_flags):
                written += Summary([f"give {flags} to outercheck and draw too"])
    return written
