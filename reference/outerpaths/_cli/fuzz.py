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
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from outerpaths._cli.certify import add_claim_arguments, restrictions_of, seconds, style_of
from outerpaths._cli.inputs import notices
from outerpaths._cli.output import Exit, StatusLine, print_summary
from outerpaths._core.errors import InputError
from outerpaths._formats.answers.given import Task
from outerpaths._formats.options import Options
from outerpaths._formats.read import read_network
from outerpaths._formats.writers import WITHOUT_REQUESTS, Writable, write_network
from outerpaths._fuzz.command import Command
from outerpaths._fuzz.process import REQUESTS

if TYPE_CHECKING:
    from outerpaths._fuzz.hunt import Hunt

EXAMPLE = "outerpaths fuzz --task solve --claim-ratio 1 -o finding -- python my_solver.py"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    parser.usage = "%(prog)s --task {solve,tree} [options] -- COMMAND..."
    add("command", nargs="+", metavar="COMMAND", help="the program and its arguments")
    add("--task", choices=get_args(Task), required=True, help="what it prints: paths, or a tree")
    add(
        "--examples",
        type=_at_least(1),
        metavar="N",
        help="instances to try (default: 200, and on up to 2000 until 40 seconds have passed)",
    )
    add("--seed", type=int, default=0, metavar="S", help="of the examples (default %(default)s)")
    add_claim_arguments(parser)
    add(
        "-o",
        "--output",
        default="outerpaths-finding",
        metavar="DIR",
        help="save a finding here (default %(default)s)",
    )
    add("--time-limit", type=seconds, default=10, metavar="S", help="for one run (default 10)")
    add("--jobs", type=_at_least(1), default=1, metavar="N", help="runs at once (default 1)")
    add("--keep-going", action="store_true", help="report one finding of each kind")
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

    add = parser.add_argument_group("narrowing the instances").add_argument
    add("--min-nodes", type=_at_least(1), default=1, metavar="N", help="no smaller graph")
    add(
        "--max-nodes",
        type=_at_least(2),
        metavar="N",
        help="no larger graph (default 16, or twice a larger --min-nodes)",
    )
    add(
        "--max-requests",
        type=_at_least(1),
        default=8,
        metavar="N",
        help="in one instance (default %(default)s)",
    )
    add("--max-capacity", type=_at_least(1), metavar="N", help="of an edge as it is listed")
    add("--max-weight", type=_at_least(1), metavar="N", help="of a request")
    add(
        "--max-count",
        type=_at_least(1),
        metavar="N",
        help="of a request (default: none if COMMAND uses amounts, or else 5)",
    )
    for flag, meaning in (
        ("--simple", "no parallel edges, loops or edges of capacity 0"),
        ("--unit-capacities", "the same as --simple --max-capacity 1"),
        ("--connected", "one component"),
        ("--integer-ids", "the nodes are 0 to n-1, in order"),
        ("--integer-weights", "no fractions"),
        ("--plain-requests", "no request with equal ends, weight 0 or count 0"),
        ("--distinct-ends", "no node is an end twice"),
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
    folder = arguments.output if arguments.replay is None else None
    with StatusLine() as status, _ending_like_ctrl_c():
        hunt = _hunt(arguments, command, status.show)
        if arguments.replay is None:
            _search(hunt, command, arguments)
        else:
            options = Options(directed=arguments.directed)
            with notices() as notify:
                network = read_network(arguments.replay, None, options, notify)
            if network.directed and not arguments.directed:
                hunt.notes.append("the instance's directions were dropped; see --directed")
            network = replace(network, directed=arguments.directed)
            if arguments.task == "tree" and command.format != "json":
                network = replace(network, requests=[])
            # This refuses an instance that the format cannot say.
            write_network(
                network, command.format, apart=command.has(REQUESTS), directed=network.directed
            )
            hunt.replay(network)
    from outerpaths._fuzz.reporting import summary_of_hunt

    print_summary(summary_of_hunt(hunt, command, arguments.seed, folder), arguments)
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
    folder = Path(arguments.output).absolute()
    nearest = next(path for path in (folder, *folder.parents) if path.exists())
    if arguments.replay is None and not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError(f"cannot save a finding in {arguments.output}; name a folder with -o")


def _hunt(arguments: argparse.Namespace, command: Command, progress: Callable[[str], None]) -> Hunt:
    try:
        from outerpaths.strategies._graphs import MAX_NODES, GraphScope
        from outerpaths.strategies._requests import RequestScope
    except ModuleNotFoundError as error:
        raise InputError(str(error)) from None
    from outerpaths._fuzz.findings import Expectation
    from outerpaths._fuzz.hunt import Hunt
    from outerpaths._fuzz.scope import Scope

    least, restrictions = arguments.min_nodes, restrictions_of(arguments)
    graphs = GraphScope(
        min_nodes=least,
        max_nodes=arguments.max_nodes or (MAX_NODES if least <= MAX_NODES else 2 * least),
        max_capacity=1 if arguments.unit_capacities else arguments.max_capacity,
        connected=arguments.connected,
        simple=arguments.simple or arguments.unit_capacities,
        integer_ids=arguments.integer_ids,
    )
    requests = RequestScope(
        max_requests=arguments.max_requests,
        max_count=arguments.max_count,
        max_weight=arguments.max_weight,
        integer_weights=arguments.integer_weights,
        plain_requests=arguments.plain_requests,
        distinct_ends=arguments.distinct_ends,
        restrictions=restrictions,
    )
    scope = Scope(arguments.task, graphs, requests, distinct_pairs=arguments.whole_counts)
    if restrictions.unsplittable and arguments.claim_ratio is not None and not graphs.simple:
        scope = replace(scope, without_parallels=True)
    expectation = Expectation(
        arguments.task,
        arguments.problem,
        arguments.claim_ratio,
        restrictions,
        style_of(arguments),
        arguments.ok_exit,
    )
    return Hunt(
        command,
        scope.narrowed_to(command.format),
        expectation,
        arguments.time_limit,
        arguments.jobs,
        arguments.keep_going,
        progress,
    )


def _search(hunt: Hunt, command: Command, arguments: argparse.Namespace) -> None:
    from outerpaths._fuzz.hints import hints

    hunt.notes += hunt.scope.narrowing()
    try:
        hunt.search(arguments.examples, arguments.seed)
        hunt.shrink()
        hunt.notes += hints(hunt, command)
    except KeyboardInterrupt:
        if not hunt.findings:
            raise
        hunt.notes.append("the hunt was interrupted, so a smaller instance may fail too")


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
