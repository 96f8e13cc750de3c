"""Parse the command line, run one command, and turn every ending into an exit code.

A command's module has `EXAMPLE`, `add_arguments(parser)` and `run(arguments) -> Exit`, and
its docstring is its help.
"""

import argparse
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from outerpaths._cli.memory import shortage_as_memory_error
from outerpaths._cli.output import STANDARD_OUTPUT, Exit, notice
from outerpaths._cli.streams import write_aside, write_out
from outerpaths._cli.tables import check_tables
from outerpaths._core.errors import InputError
from outerpaths._core.files import check_writable, keep_apart
from outerpaths._core.version import VERSION

COMMANDS = {
    "solve": "choose and route requests, with a proved gap",
    "tree": "find one subtree that approximates every cut",
    "route": "route every request, or show a violated cut",
    "partition": "split a tree's requests into routable sets",
    "congestion": "find a spanning tree's worst fundamental cut",
    "certify": "judge another program's answer, or a claim about the optimum",
    "audit": "judge a table of instances and claims, row by row",
    "fuzz": "hunt for an instance on which another program is wrong",
    "convert": "write any supported file as an instance",
    "generate": "write an instance of a family",
    "draw": "draw an instance or a certificate as SVG",
}
_EPILOG = """\
example:
  outerpaths solve network.json -o plan.json
  outercheck plan.json --instance network.json

exit codes: 0 done, 1 the answer is no, 2 bad usage or input, 3 undecided, 4 our own fault"""


def main(argv: Sequence[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else list(argv)
    try:
        with shortage_as_memory_error():
            arguments = _parser(words[0] if words else "").parse_args(words)
            _check_outputs(arguments)
            return int(arguments.run(arguments))
    except BrokenPipeError:
        return Exit.BROKEN_PIPE
    except KeyboardInterrupt:
        code, message = Exit.INTERRUPTED, "interrupted"
    except InputError as error:
        code, message = Exit.BAD_INPUT, str(error)
    except MemoryError:
        code, message = Exit.BAD_INPUT, "out of memory, so there is no verdict"
    except OSError as error:  # such as no room for a temporary file
        code, message = Exit.BAD_INPUT, f"cannot go on: {error}"
    except Exception:
        with suppress(MemoryError):
            write_aside(traceback.format_exc())
        code, message = Exit.FAULT, "this is a fault of outerpaths, not a verdict on the input"
    with suppress(MemoryError):  # only now has the failed job's memory been let go
        notice(message, kind="error")
    return code


def _check_outputs(arguments: argparse.Namespace) -> None:
    """Refuse, before any work, an output that cannot be written or that is also an input."""

    def files(*options: str) -> list[str]:
        given = (getattr(arguments, option, None) for option in options)
        return [path for path in given if isinstance(path, str) and path != "-"]

    for output in files("output", "rejected"):  # an answer is right or wrong, so one is written
        keep_apart([output], files("file", "requests", "tree", "solution"))
    if not arguments.writes_a_folder:
        for output in files("output", "rejected", "requests_to", "tree_to", "subtree"):
            if output not in STANDARD_OUTPUT:
                check_writable(output)
    if getattr(arguments, "tables", None) is not None:
        check_tables(arguments)


class _Parser(argparse.ArgumentParser):
    """argparse itself ignores a stream that is full, and swaps a closed one for the other."""

    def _print_message(self, message: str, file: object = None) -> None:
        write_out(message)  # the help or the version

    def error(self, message: str) -> NoReturn:
        write_aside(f"{self.format_usage()}{self.prog}: error: {message}\n")
        raise SystemExit(int(Exit.BAD_INPUT))


def _parser(chosen: str) -> argparse.ArgumentParser:
    """Return a parser that knows the options of one command, so that no other is imported."""
    parser = _Parser(
        prog="outerpaths",
        description="Maximum-weight disjoint paths, with certificates that outercheck verifies.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, job in COMMANDS.items():
        # Abbreviated flags would stop working whenever a flag is added.
        command = commands.add_parser(
            name, help=job, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
        )
        if name == chosen:
            module = import_module(f"outerpaths._cli.{name}")
            command.description = module.__doc__
            command.epilog = f"example:\n  {module.EXAMPLE}"
            command.set_defaults(run=module.run, writes_a_folder=False)
            module.add_arguments(command)
            command.add_argument("--json", action="store_true", help="print the summary as JSON")
    return parser
