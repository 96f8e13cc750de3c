"""A hunt's summary, and the files that record its findings."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import get_args

from outerpaths._audit.restating import rejected_certificate
from outerpaths._core.errors import InputError
from outerpaths._core.files import write_whole
from outerpaths._core.network import Network
from outerpaths._core.summary import Summary, describe
from outerpaths._core.text import counted, printable
from outerpaths._fuzz.command import Command
from outerpaths._fuzz.findings import Failure, FailureKind
from outerpaths._fuzz.hunt import Hunt
from outerpaths._fuzz.repeating import PYTHON_SCRIPT, SHELL_SCRIPT, Repeat

_LISTING = re.compile(r"^# saved with: ([\w. ]+)$", re.MULTILINE)
_UNLISTED = "stderr.txt", "certificate.json", "rejected.json"  # beside a script with no such line


Repeating = Callable[[Path], Repeat]  # how to try the instance in a file again
Showing = Callable[[Network], list[str]]  # the lines that show an instance


def folder_of(hunt: Hunt, name: str, output: str) -> str:
    return os.path.join(output, name) if hunt.options.keep_going else output


def summary_of_hunt(
    hunt: Hunt, output: str | None, repeating: Repeating, showing: Showing = lambda _: []
) -> Summary:
    """Sum a hunt up, and save its findings in the folder `output`, if there is one."""
    fields = {
        "examples": hunt.tried,
        "seed": hunt.options.seed,
        "undecided": hunt.undecided,
        "notes": hunt.notes,
    }
    said = {reason for finding in hunt.findings.values() for reason in finding.reasons}
    notes = Summary([line for note in hunt.notes if (line := f"note: {note}") not in said], fields)
    if output is not None and hunt.findings:
        _clear(Path(output))
    each = [_found(finding, showing) for finding in hunt.findings.values()]
    if output is not None:
        each = [
            found + _saved(hunt, name, repeating, output, found + notes)
            for name, found in zip(hunt.findings, each, strict=True)
        ]
    listed = Summary(
        [], {"findings": [found.fields for found in each]} if hunt.options.keep_going else {}
    )
    if not each:
        line = f"no finding in {counted(hunt.tried, 'example')}"
        if hunt.undecided:
            line += f"; on {hunt.undecided} of them the claim was neither proved nor refuted"
        return Summary([line], {"finding": None}) + notes + listed
    return (
        Summary([line for found in each for line in found.lines], each[0].fields) + notes + listed
    )


def _found(finding: Failure, showing: Showing) -> Summary:
    size = describe(replace(finding.network, format=None), directed=True)
    return Summary(
        [
            f"FINDING ({finding.kind}) on an instance of {size}",
            *(f"  {reason}" for reason in finding.reasons),
            *showing(finding.network),
        ],
        {"finding": finding.kind, "reason": "\n".join(finding.reasons), **size.fields},
    )


def _saved(hunt: Hunt, name: str, repeating: Repeating, output: str, summary: Summary) -> Summary:
    finding, output = hunt.findings[name], folder_of(hunt, name, output)
    folder, number = Path(output), hunt.found_at[name]
    repeat = repeating(folder / "instance.json")
    given = hunt.solver.files(finding.network) if isinstance(hunt.solver, Command) else []
    files = _save(finding, given, folder, f"{summary}\nrepeat: {repeat.line}", repeat)
    return Summary(
        [
            f"found at example {number}; saved in {printable(str(folder))}: {', '.join(files)}",
            f"repeat: {repeat.line}",
        ],
        {"example": number, "output": output, "repeat": repeat.text},
    )


def _clear(folder: Path) -> None:
    """Remove earlier findings, whose scripts list their files, and nothing else."""
    places = *(folder / kind for kind in get_args(FailureKind)), *folder.glob("crash-*"), folder
    for place, script_name in product(places, (SHELL_SCRIPT, PYTHON_SCRIPT)):
        if (script := place / script_name).is_file():
            listed = _LISTING.search(script.read_text(errors="replace"))
            unlisted = _UNLISTED if script_name == SHELL_SCRIPT else ()
            for name in listed[1].split() if listed else unlisted:
                (place / name).unlink(missing_ok=True)
            if place != folder:
                with suppress(OSError):  # it holds something of the user's
                    place.rmdir()


def _save(
    finding: Failure, given: list[tuple[str, str]], folder: Path, reason: str, repeat: Repeat
) -> list[str]:
    """Write a finding, and return the files' names."""
    report, run = finding.report, finding.run

    def text(printed: bytes) -> str:
        return printed.decode(errors="backslashreplace")

    files = {
        **dict(Command([]).files(finding.network)),
        **dict(given),
        "answer.txt": text(run.output),
        "stdout.txt": text(run.log) or None,
        "stderr.txt": text(run.errors) or None,
        "reason.txt": f"{reason}\n",
        repeat.script_name: "",
        "certificate.json": report.certificate if report else None,
        "rejected.json": rejected_certificate(report) if report and report.checked.faults else None,
    }
    written = {name: content for name, content in files.items() if content is not None}
    shell = repeat.script_name == SHELL_SCRIPT
    heading = "#!/bin/sh\n" * shell + f"# saved with: {' '.join(written)}\n"
    written[repeat.script_name] = f"{heading}{repeat.script}\n"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in written.items():
            write_whole(folder / name, content)
        if shell:
            (folder / SHELL_SCRIPT).chmod(0o755)
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from None
    return list(written)
