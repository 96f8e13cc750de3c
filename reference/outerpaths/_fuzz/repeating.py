"""How to run a solver on a saved instance again."""

import os
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from outerpaths._options.declaring import as_flags, as_keywords
from outerpaths._options.fuzzing import HuntOptions
from outerpaths._options.judging import AnswerOptions

SHELL_SCRIPT, PYTHON_SCRIPT = "repeat.sh", "repeat.py"


class Repeat(NamedTuple):
    text: str  # the command or the call
    line: str  # the same, in printable characters alone
    script_name: str
    script: str


def for_a_replay(options: HuntOptions) -> dict[str, Any]:
    """A replay may run the first example too, to learn whether silence is an answer."""
    needed = {"task", "time_limit", "claim_ratio", "input_format", "ok_exit"}
    needed |= {"min_nodes", "biconnected", *dict(AnswerOptions.declared())}
    needed |= {"integer_ids"} if options.input_format == "medp" else set()
    needed |= {"min_requests", "max_requests"} if options.min_requests else set()
    return {name: value for name, value in options.chosen().items() if name in needed}


def _in_full(options: HuntOptions) -> dict[str, Any]:
    return {"task": options.task, **for_a_replay(options), "time_limit": options.time_limit}


def repeat_command(words: Sequence[str], options: HuntOptions, instance: Path) -> Repeat:
    ours = ["fuzz", *as_flags(_in_full(options)), f"--replay={instance}", "--", *words]
    text = shlex.join(["outerpaths", *ours])
    # Shells do not agree on how to escape a line break, but each of them can run the script.
    line = text if text.isprintable() else _one_word(str(instance.absolute().parent / SHELL_SCRIPT))
    # The script works from any folder, and without the command on the PATH.
    again = " ".join(map(_quoted, [sys.executable, "-m", "outerpaths", *ours]))
    return Repeat(text, line, SHELL_SCRIPT, f"cd {_quoted(os.getcwd())} && exec {again}")


def _quoted(word: str) -> str:
    """Quote a word for a script in UTF-8, though the word's own bytes may be no such text."""
    pieces = (_one_word(c) if "\udc80" <= c <= "\udcff" else "" for c in word)
    if not any(escaped := list(pieces)):
        return shlex.quote(word)
    return "".join(piece or shlex.quote(c) for piece, c in zip(escaped, word, strict=True))


def _one_word(word: str) -> str:
    """Quote a word in printable characters. It must not end in a line break."""
    if word.isprintable():
        return shlex.quote(word)
    octal = "".join(f"\\{byte:03o}" for byte in os.fsencode(word))
    return f"\"$(printf '{octal}')\""


def repeat_function(options: HuntOptions, instance: Path) -> Repeat:
    def call(file: str) -> str:
        return f"outerpaths.fuzz(solver, {as_keywords(_in_full(options))}, replay={file})"

    script = (
        "import pathlib\n\nimport outerpaths\n\n\n"
        "def repeat(solver):\n"
        f"    instance = pathlib.Path(__file__).with_name({instance.name!r})\n"
        f"    return {call('instance')}"
    )
    text = call(repr(str(instance)))
    return Repeat(text, text, PYTHON_SCRIPT, script)
