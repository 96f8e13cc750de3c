"""Hunt for an instance on which another program is wrong, and shrink it.

COMMAND is run without a shell. It gets an instance on standard input, or as a file in place of
the word {}. It prints an answer that `certify` can read, or writes it to the file {answer}. If
it reads its requests from a second file, that is {requests}. A crash, a hang, unreadable output,
an infeasible answer, a wrong stated value and a refuted ratio are findings (exit 1).
"""

import argparse
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module

from outerpaths._cli.inputs import notices
from outerpaths._cli.options import add_option, add_options
from outerpaths._cli.output import Exit, StatusLine, print_summary
from outerpaths._core.errors import InputError
from outerpaths._core.files import check_folder
from outerpaths._formats.read import read_network
from outerpaths._formats.writers import WITHOUT_REQUESTS, write_network
from outerpaths._fuzz.command import Command
from outerpaths._fuzz.process import REQUESTS
from outerpaths._options.fuzzing import HuntOptions
from outerpaths._options.reading import ReadOptions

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
    task = dict(HuntOptions.declared())["task"]
    add_option(parser, "task", task._replace(default=None)).required = True
    add(
        "-o",
        "--output",
        default="outerpaths-finding",
        metavar="DIR",
        help="the folder in which a finding is saved (default %(default)s)",
    )
    parser.set_defaults(writes_a_folder=True)
    add("--replay", metavar="INSTANCE", help="run on this instance alone, and save nothing")
    add_options(parser, HuntOptions, without=["task"])


def run(arguments: argparse.Namespace) -> Exit:
    options = HuntOptions.among(vars(arguments))
    command = Command(arguments.command, options.input_format)
    _check(command, options)
    from outerpaths._fuzz.hunt import hunt_for
    from outerpaths._fuzz.repeating import repeat_command
    from outerpaths._fuzz.reporting import summary_of_hunt
    from outerpaths._fuzz.session import search, to_replay

    folder = arguments.output if arguments.replay is None else None
    check_folder(folder)
    with StatusLine() as status, _ending_like_ctrl_c():
        hunt = hunt_for(command, options, status.show)
        if arguments.replay is None:
            search(hunt)
        else:
            with notices() as notify:
                reading = ReadOptions.among(vars(options))
                network = to_replay(read_network(arguments.replay, None, reading, notify), hunt)
            # This refuses an instance that the format cannot say.
            apart = command.has(REQUESTS)
            write_network(network, command.format, apart=apart, directed=options.directed)
            hunt.replay(network)
    repeating = partial(repeat_command, command.words, options)
    print_summary(summary_of_hunt(hunt, folder, repeating), arguments)
    if hunt.findings:
        return Exit.NO
    return Exit.UNDECIDED if hunt.undecided == hunt.tried else Exit.DONE


def _check(command: Command, options: HuntOptions) -> None:
    """Refuse now what would otherwise fail only after the hunt."""
    if os.name != "posix":
        raise InputError("fuzz needs process groups; use Linux, macOS or WSL")
    if command.format == "json" and command.has(REQUESTS):
        raise InputError(f"json holds its requests, so {REQUESTS} needs another --input-format")
    if options.task == "solve" and command.format in WITHOUT_REQUESTS and not command.has(REQUESTS):
        raise InputError(
            f"{command.format} has no place for requests; put {REQUESTS} in COMMAND for a table "
            "of them, or use --input-format medp or json"
        )
    try:
        import_module("outerpaths.strategies")  # if Hypothesis is missing, this says so
    except ModuleNotFoundError as error:
        raise InputError(str(error)) from None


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
