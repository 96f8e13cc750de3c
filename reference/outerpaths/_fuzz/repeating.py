"""How to run a solver on a saved instance again."""

import os
import shlex
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from outerpaths._core.numbers import spell
from outerpaths._fuzz.options import Options

SHELL_SCRIPT, PYTHON_SCRIPT = "repeat.sh", "repeat.py"


class Repeat(NamedTuple):
    text: str  # the command or the call
    line: str  # the same, in printable characters alone
    script_name: str
    script: str


def repeat_command(words: Sequence[str], options: Options, instance: Path) -> Repeat:
    ours = ["fuzz", "--task", options.task, *options.restrictions.flags, *options.style.flags]
    if options.claim_ratio is not None:
        ours += "--claim-ratio", spell(options.claim_ratio)
    if options.problem is not None:
        ours += "--problem", options.problem
    if options.input_format != "json":
        ours += "--input-format", options.input_format
    if options.ok_exit != (0,):
        ours += "--ok-exit", ",".join(map(str, options.ok_exit))
    # A replay may run the first example too, to learn whether silence is an answer.
    if options.min_nodes > 1:
        ours += "--min-nodes", str(options.min_nodes)
    ours += ["--integer-ids"] * (options.input_format == "medp" and options.integer_ids)
    ours += "--time-limit", f"{options.time_limit:g}", f"--replay={instance}", "--", *words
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


def repeat_function(options: Options, instance: Path) -> Repeat:
    ratio, style = options.claim_ratio, options.style
    keywords = {
        "task": options.task,
        **asdict(options.restrictions),
        **asdict(style),
        "paths": style.paths and style.paths.pattern,
        "claim_ratio": ratio if ratio is None or isinstance(ratio, int) else str(ratio),
        "problem": options.problem,
        "min_nodes": options.min_nodes if options.min_nodes > 1 else None,
        "time_limit": min(options.time_limit, sys.float_info.max),
    }
    given = [f"{k}={v!r}" for k, v in keywords.items() if v is not None and v is not False]

    def call(file: str) -> str:
        return f"outerpaths.fuzz(solver, {', '.join(given)}, replay={file})"

    script = (
        "import pathlib\n\nimport outerpaths\n\n\n"
        "def repeat(solver):\n"
        f"    instance = pathlib.Path(__file__).with_name({instance.name!r})\n"
        f"    return {call('instance')}"
    )
    text = call(repr(str(instance)))
    return Repeat(text, text, PYTHON_SCRIPT, script)
