"""What the commands print and write, and how they exit."""

import argparse
import gc
import json
import time
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from outerpaths._cli.streams import aside_is_a_terminal, write_aside, write_out
from outerpaths._cli.tables import tables_of
from outerpaths._core.claims import Claims
from outerpaths._core.files import misleading_suffix, write_whole
from outerpaths._core.seal import seal
from outerpaths._core.summary import Summary, summarise
from outerpaths._core.text import printable

STANDARD_OUTPUT = "-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"


class Exit(IntEnum):
    DONE = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    FAULT = 4
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def notice(message: str, kind: str = "note") -> None:
    """Say something beside the answer, in one line on standard error."""
    write_aside(f"outerpaths: {kind}: {printable(message)}\n")


def add_certificate_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", metavar="CERT", help="write the certificate here; - is standard output"
    )


def print_summary(summary: Summary, arguments: argparse.Namespace) -> None:
    """Print on standard output, unless the command's product has gone there."""
    products = (getattr(arguments, name, None) for name in ("output", "rejected", "subtree"))
    write = write_aside if any(path in STANDARD_OUTPUT for path in products) else write_out
    write(f"{json.dumps(summary.fields) if arguments.json else summary}\n")


def write_output(path: str, text: str, key: str, done: str = "written") -> Summary:
    """Write a product, and return the summary's line and its field `key` that say so."""
    if path in STANDARD_OUTPUT:
        write_out(text, "utf-8")
        return Summary()
    write_whole(path, text)
    kind = "JSON" if text.startswith("{") else "SVG" if text.startswith("<svg") else None
    if kind and (note := misleading_suffix(path, kind)):
        notice(note)
    return Summary([f"{done} to {printable(path)}"], {key: path})


def deliver(
    claims: Claims,
    arguments: argparse.Namespace,
    remarks: Summary | None = None,
    sealed: str | None = None,
) -> Exit:
    """Have the claims checked unless they are `sealed`, write them, and print their summary."""
    with collector_paused():
        text = sealed or seal(claims)
    summary = summarise(claims) + (remarks or Summary())
    if arguments.output is not None:
        summary += write_output(
            arguments.output, text, "certificate", "certificate checked and written"
        )
    if getattr(arguments, "tables", None):
        summary += tables_of(claims, arguments.tables)
    print_summary(summary, arguments)
    refused = claims.not_routable or (claims.obstruction and not claims.routing)
    return Exit.NO if refused else Exit.DONE


def deliver_file(text: str, summary: Summary, arguments: argparse.Namespace) -> Exit:
    """Write a command's product where `-o` says, or else print it in place of the summary."""
    if arguments.output is None:
        write_out(text, "utf-8")
    else:
        print_summary(summary + write_output(arguments.output, text, "output"), arguments)
    return Exit.DONE


@contextmanager
def collector_paused() -> Iterator[None]:
    """Spare a large job the cycle collector's passes over data that has no cycles."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class StatusLine:
    """A line of progress on standard error, on terminals only and once a run is long."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._due = self._start + 1
        self._width = 0

    def show(self, text: str) -> None:
        now = time.monotonic()
        if now >= self._due and aside_is_a_terminal():
            self._due = now + 0.2
            line = f"{now - self._start:5.1f} s  {text}"
            write_aside("\r" + line.ljust(self._width))
            self._width = len(line)

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            write_aside("\r" + " " * self._width + "\r")
