"""Hunt for an instance on which another program is wrong, and shrink it.

COMMAND is run without a shell. It gets an instance on standard input, or as a file in place of
the word {}. It prints an answer that `certify` can read, or writes it to the file {answer}. If
it reads its requests from a second file, that is {requests}. A crash, a hang, unreadable output,
an infeasible answer, a wrong stated value and a refuted ratio are findings (exit 1).
"""

from __future__ import annotations

import argparse
import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, get_args

from outerpaths._cli.certify import add_claim_arguments, seconds, style_of
from outerpaths._cli.inputs import notices
from outerpaths._cli.output import Exit, StatusLine, print_summary
from outerpaths._cli.searching import restrictions_of
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._formats import options as reading
from outerpaths._formats.answers.given import Task
from outerpaths._formats.read import read_network
from outerpaths._formats.writers import WITHOUT_REQUESTS, Writable, write_network
from outerpaths._fuzz.command import Command
from outerpaths._fuzz.process import REQUESTS

if TYPE_CHECKING:
    from outerpaths._fuzz.hunt import Hunt
    from outerpaths._fuzz.options import Options

EXAMPLE = "outerpaths fuzz --task solve --claim-ratio 1 -o finding -- python my_solver.py"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    parser.usage = "%(prog)s --task {solve,tree} [options] -- COMMAND..."
    add(
        "command",
        nargs="+",
        metavar="COMMAND",
        help="the program to test, followed by its arguments",
    )
    add(
        "--task",
        choices=get_args(Task),
        required=True,
        help="what the program answers with: paths (solve) or a subtree (tree)",
    )
    add(
        "--examples",
        type=_at_least(1),
        metavar="N",
        help="how many instances to try (default: 200, and then more, up to 2000, until 40 "
        "seconds have passed)",
    )
    add(
        "--seed",
        type=int,
        default=0,
        metavar="S",
        help="the seed from which the examples are drawn (default %(default)s)",
    )
    add_claim_arguments(parser)
    add(
        "-o",
        "--output",
        default="outerpaths-finding",
        metavar="DIR",
        help="the folder in which a finding is saved (default %(default)s)",
    )
    add(
        "--time-limit",
        type=seconds,
        default=10,
        metavar="S",
        help="the seconds after which one run counts as a hang (default 10)",
    )
    add(
        "--jobs",
        type=_at_least(1),
        default=1,
        metavar="N",
        help="how many runs to make at once (default 1)",
    )
    add(
        "--keep-going",
        action="store_true",
        help="go on after a failure, and report one finding of each kind",
    )
    add("--replay", metavar="INSTANCE", help="run on this instance alone, and save nothing")

    add = parser.add_argument_group("running COMMAND").add_argument
    add(
        "--input-format",
        choices=get_args(Writable),
        default="json",
        metavar="NAME",
        help="give it the instance as one of %(choices)s (default %(default)s)",
    )
    add(
        "--ok-exit",
        type=_exit_codes,
        default=(0,),
        metavar="CODES",
        help="exit codes that are no crash, such as 0,1 (default 0)",
    )

    add = parser.add_argument_group("choosing the instances").add_argument
    add(
        "--graphs",
        choices=("outerplanar", "any"),
        default="outerplanar",
        help="which graphs to try; any adds grids and planar, dense and layered graphs "
        "(default %(default)s)",
    )
    add(
        "--min-nodes",
        type=_at_least(1),
        default=1,
        metavar="N",
        help="the fewest nodes in a graph (default 1)",
    )
    add(
        "--max-nodes",
        type=_at_least(2),
        metavar="N",
        help="the most nodes in a graph (default 16, or twice --min-nodes if that is above 16)",
    )
    add(
        "--max-requests",
        type=_at_least(1),
        default=8,
        metavar="N",
        help="the most requests in an instance (default %(default)s)",
    )
    add(
        "--max-capacity",
        type=_at_least(1),
        metavar="N",
        help="the largest capacity of an edge, before parallel edges are added up",
    )
    add("--max-weight", type=_at_least(1), metavar="N", help="the largest weight of a request")
    add(
        "--max-count",
        type=_at_least(1),
        metavar="N",
        help="the largest count of a request (default: 5, or no limit if the program gives its "
        "paths amounts)",
    )
    for flag, meaning in (
        ("--simple", "leave out parallel edges, loops and edges of capacity 0"),
        ("--unit-capacities", "the same as --simple --max-capacity 1"),
        ("--connected", "try only connected graphs"),
        ("--integer-ids", "name the nodes 0 to n-1, in order"),
        ("--integer-weights", "give requests whole weights only"),
        ("--plain-requests", "leave out requests with equal ends, weight 0 or count 0"),
        ("--distinct-ends", "let no node be an end of two requests"),
    ):
        add(flag, action="store_true", help=meaning)


def _at_least(least: int) -> Callable[[str], int]:
    def integer(text: str) -> int:
        if int(text) < least:
            raise argparse.ArgumentTypeError(f"it must be at least {least}, not {text}")
        return int(text)

    return integer


def _exit_codes(text: str) -> tuple[int, ...]:
    words = [word.strip() for word in text.split(",")]
    if not all(word.isdecimal() and len(word) < 4 and int(word) < 256 for word in words):
        raise argparse.ArgumentTypeError(f"give codes from 0 to 255, as in 0,1; not {text}")
    return tuple(map(int, words))


def run(arguments: argparse.Namespace) -> Exit:
    command = Command(arguments.command, arguments.input_format)
    _check(arguments, command)
    options = _options(arguments)
    from outerpaths._fuzz.repeating import repeat_command
    from outerpaths._fuzz.reporting import check_folder, summary_of_hunt
    from outerpaths._fuzz.session import search

    folder = arguments.output if arguments.replay is None else None
    check_folder(folder, "-o")
    with StatusLine() as status, _ending_like_ctrl_c():
        hunt = options.hunt(command, status.show)
        if arguments.replay is None:
            search(hunt, options, arguments.examples)
        else:
            hunt.replay(_to_replay(arguments.replay, command, hunt))
    repeating = partial(repeat_command, command.words, options)
    print_summary(summary_of_hunt(hunt, arguments.seed, folder, repeating), arguments)
    if hunt.findings:
        return Exit.NO
    return Exit.UNDECIDED if hunt.undecided == hunt.tried else Exit.DONE


def _check(arguments: argparse.Namespace, command: Command) -> None:
    """Refuse now what would otherwise fail only after the hunt."""
    if os.name != "posix":
        raise InputError("fuzz needs process groups; use Linux, macOS or WSL")
    if not arguments.time_limit:
        raise InputError("--time-limit must be above 0")
    if arguments.min_nodes > (arguments.max_nodes or arguments.min_nodes):
        raise InputError("--min-nodes must not be above --max-nodes")
    for_paths = restrictions_of(arguments).flags + ["--paths"] * bool(style_of(arguments).paths)
    if arguments.task == "tree" and for_paths:
        raise InputError(f"{for_paths[0]} is about paths, so it does not go with --task tree")
    if command.format == "json" and command.has(REQUESTS):
        raise InputError(f"json holds its requests, so {REQUESTS} needs another --input-format")
    if (
        arguments.task == "solve"
        and command.format in WITHOUT_REQUESTS
        and not command.has(REQUESTS)
    ):
        raise InputError(
            f"{command.format} has no place for requests; put {REQUESTS} in COMMAND for a table "
            "of them, or use --input-format medp or json"
        )


def _options(arguments: argparse.Namespace) -> Options:
    try:
        import_module("outerpaths.strategies")  # if Hypothesis is missing, this says so
    except ModuleNotFoundError as error:
        raise InputError(str(error)) from None
    from outerpaths._fuzz.options import Options

    given: dict[str, Any] = vars(arguments) | {
        "restrictions": restrictions_of(arguments),
        "style": style_of(arguments),
    }
    return Options(**{field.name: given[field.name] for field in fields(Options)})


def _to_replay(file: str, command: Command, hunt: Hunt) -> Network:
    from outerpaths._fuzz.session import to_replay

    directed = hunt.expectation.restrictions.directed
    with notices() as notify:
        network = to_replay(
            read_network(file, None, reading.Options(directed=directed), notify), hunt
        )
    # This refuses an instance that the format cannot say.
    write_network(network, command.format, apart=command.has(REQUESTS), directed=directed)
    return network


@contextmanager
def _ending_like_ctrl_c() -> Iterator[None]:
    """The commands run in sessions of their own, which a signal to us would not reach."""
    endings = [s for s in (signal.SIGTERM, signal.SIGHUP) if signal.getsignal(s) == signal.SIG_DFL]
    if threading.current_thread() is not threading.main_thread():
        endings = []  # only the main thread may set a handler
    try:
        for ending in endings:
            signal.signal(ending, signal.default_int_handler)
        yield
    finally:
        for ending in endings:
            signal.signal(ending, signal.SIG_DFL)
