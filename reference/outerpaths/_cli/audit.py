"""Judge a table of instances and claims, such as the results in a paper, row by row.

TABLE is CSV or a workbook. Its column `instance`, and perhaps `requests`, names files relative to
the table. Any of `value`, `bound` and `optimum` is a claim, as for `certify`. `answer` is a file
of paths, which must then have the row's `value`. The folder gets the table with its verdicts, the
certificates and a summary. After Ctrl-C or a crash, the same command goes on where it stopped.

The exit is 1 if a row is wrong or refuted; else 2 if one is an error; else 3 if one is undecided.
"""

import argparse
import time
from math import inf

from outerpaths._audit.table.auditing import audit_table
from outerpaths._audit.table.results import Audit
from outerpaths._cli.inputs import add_reading_options, options_of
from outerpaths._cli.options import add_options
from outerpaths._cli.output import Exit, StatusLine, notice, print_summary
from outerpaths._cli.streams import aside_is_a_terminal
from outerpaths._core.encode import Document
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, to_json
from outerpaths._core.summary import Summary
from outerpaths._core.text import printable
from outerpaths._options.judging import AuditOptions

EXAMPLE = "outerpaths audit results.csv --directed --time-limit 60 -o audit"

_EXITS = {
    "wrong": Exit.NO,
    "refuted": Exit.NO,
    "error": Exit.BAD_INPUT,
    "undecided": Exit.UNDECIDED,
}
_SECONDS_BETWEEN_LINES = 10  # of progress, in a log


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("table", metavar="TABLE", help="the table of instances and claims")
    add(
        "-o",
        "--output",
        default="outerpaths-audit",
        metavar="FOLDER",
        help="write the results here, and resume from here (default %(default)s)",
    )
    parser.set_defaults(writes_a_folder=True)
    add_options(parser, AuditOptions)
    add_reading_options(parser)


def run(arguments: argparse.Namespace) -> Exit:
    if "-" in (arguments.output, arguments.requests):
        raise InputError("audit needs names for --output and --requests, and cannot take -")
    options, reading = AuditOptions.among(vars(arguments)), options_of(arguments)
    progress = _RowCounter()
    try:
        with progress:
            audit = audit_table(
                arguments.table,
                options,
                reading,
                arguments.output,
                requests=arguments.requests,
                executor=None,
                notify=notice,
                progress=progress.count,
            )
    except KeyboardInterrupt:
        if progress.text:
            notice(f"{progress.text}; run the same command to go on")
        raise
    if audit.resumed:
        notice(f"{audit.resumed} of the rows were taken from the earlier run in {arguments.output}")
    lines = [str(audit), "", f"the verdicts are written to {printable(arguments.output)}"]
    print_summary(Summary(lines, _fields(audit) | {"output": arguments.output}), arguments)
    found = {str(row.verdict) for row in audit.rows}
    return next((code for verdict, code in _EXITS.items() if verdict in found), Exit.DONE)


class _RowCounter(StatusLine):
    """A long audit often runs without a terminal, and then its log gets a line now and then."""

    text = ""

    def __init__(self) -> None:
        super().__init__()
        self._next_line = -inf

    def count(self, finished: int, rows: int) -> None:
        self.text = f"{finished} of {rows} rows are finished"
        if time.monotonic() < self._next_line:
            self.show(self.text)
        elif finished < rows:
            notice(self.text, kind="progress")
            wait = inf if aside_is_a_terminal() else _SECONDS_BETWEEN_LINES
            self._next_line = time.monotonic() + wait


def _fields(audit: Audit) -> Document:
    def number(value: Number | None) -> int | str | None:
        return None if value is None else to_json(value)

    ends = "best", "at_most", "at_least"
    rows = [vars(r) | {end: number(getattr(r, end)) for end in ends} for r in audit.rows]
    counts = {"counts": audit.counts, "instances": audit.instances, "resumed": audit.resumed}
    return {"rows": rows, **counts, "summary": str(audit)}
