"""Running a command on one instance, within limits, and leaving nothing of it behind."""

import os
import re
import selectors
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import Literal

from outerpaths._core.errors import InputError

MOST_OUTPUT = 2**22  # bytes; an honest answer to these instances has a few thousand
_MOST_ERRORS = 2**12  # bytes, from the end
_POLL = 0.02  # seconds

INSTANCE, REQUESTS, ANSWER = "{}", "{requests}", "{answer}"
# Only a word of its own, or an option's value, is replaced: a script may hold braces too.
_PLACEHOLDER = re.compile(r"(?:--?[\w-]+=)?(\{\})|(?:[\w.-]+=|-\w)?(\{requests\}|\{answer\})")


@dataclass(frozen=True)
class Execution:
    """`status` is the exit status, or minus a signal's number, or why we ended the run.

    Where a file holds the answer, `output` is that file, and `log` the end of standard output.
    Where a function `gave_objects`, they are in `objects`, and `output` only shows them.
    """

    status: int | Literal["hang", "flood", "exception"]
    output: bytes
    errors: bytes = b""
    seconds: float = 0.0
    log: bytes = b""
    unwritten: bool = False  # whether that file is missing
    raised: str = ""  # the name of a function's exception, and its place
    gave_objects: bool = False
    objects: object = None


def placeholder(word: str) -> str | None:
    found = _PLACEHOLDER.fullmatch(word)
    return found and (found[1] or found[2])


def run_command(
    command: Sequence[str], given: Sequence[tuple[str, str]], limit: float, cancelled: Event
) -> Execution:
    """`given` has the name and the text of the instance, and of its requests if they go apart."""
    with TemporaryDirectory(prefix="outerpaths-", ignore_cleanup_errors=True) as folder:
        files = {ANSWER: Path(folder, "answer.txt")}
        for place, (name, text) in zip((INSTANCE, REQUESTS), given, strict=False):
            files[place] = Path(folder, name)
            files[place].write_bytes(text.encode())
        marks = [placeholder(word) for word in command]
        words = [
            word.removesuffix(mark) + str(files[mark]) if mark else word
            for word, mark in zip(command, marks, strict=True)
        ]
        answer = files[ANSWER] if ANSWER in marks else None
        with open(os.devnull if INSTANCE in marks else files[INSTANCE], "rb") as stdin:
            try:
                process = subprocess.Popen(
                    words,
                    stdin=stdin,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    start_new_session=True,
                )
            except OSError as error:
                hint = "; there is no shell, so give its words separately" * (" " in command[0])
                raise InputError(f"cannot start {command[0]}: {error.strerror}{hint}") from None
        with process:
            try:
                run = _watch(process, limit, cancelled, answer)
            finally:
                _end(process)
        return _with_answer(run, answer) if answer else run


def _with_answer(run: Execution, answer: Path) -> Execution:
    if not _flooded(answer):
        # A full disk is no fault of the command's, so it must end the hunt with an error.
        answer.with_name("room").write_bytes(bytes(_MOST_ERRORS))
    if not answer.is_file():
        return replace(run, output=b"", log=run.output, unwritten=True)
    with answer.open("rb") as stream:
        status = "flood" if _flooded(answer) else run.status
        return replace(run, status=status, output=stream.read(MOST_OUTPUT), log=run.output)


def _flooded(answer: Path) -> bool:
    try:
        return answer.stat().st_size > MOST_OUTPUT
    except OSError:
        return False


def _watch(
    process: subprocess.Popen[bytes], limit: float, cancelled: Event, answer: Path | None
) -> Execution:
    start = time.monotonic()
    output, errors = bytearray(), bytearray()
    status: int | Literal["hang", "flood"] | None = None
    with selectors.DefaultSelector() as selector:
        for stream, kept in (process.stdout, output), (process.stderr, errors):
            if stream:
                selector.register(stream, selectors.EVENT_READ, kept)
        while status is None:
            if not selector.get_map():
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL)
            # Asked before reading, so that nothing written before the exit is missed.
            code = process.poll()
            ready = selector.select(_POLL if code is None else 0) if selector.get_map() else []
            for key, _ in ready:
                if piece := os.read(key.fd, 2**16):
                    key.data.extend(piece)
                else:
                    selector.unregister(key.fileobj)
            del errors[:-_MOST_ERRORS]
            if answer:
                del output[:-_MOST_ERRORS]
            over = cancelled.is_set() or time.monotonic() - start > limit
            if len(output) > MOST_OUTPUT or (answer and _flooded(answer)):
                status = "flood"
            elif code is not None and not any(key.data is output for key, _ in ready):
                status = code
            elif over:
                status = "hang"
    return Execution(status, bytes(output[:MOST_OUTPUT]), bytes(errors), time.monotonic() - start)


def _end(process: subprocess.Popen[bytes]) -> None:
    """Kill the command's process group, and those of its offspring that have left it."""
    strays = _offspring(process.pid)
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    for pid in strays:
        with suppress(ProcessLookupError, PermissionError):
            os.kill(pid, signal.SIGKILL)


def _has_members(session: int) -> bool:
    """Most commands leave nothing behind, and this tells so without reading a file for each."""
    with suppress(OSError):
        for name in filter(str.isdigit, os.listdir("/proc")):
            with suppress(OSError):
                if os.getsid(int(name)) == session:
                    return True
    return False


def _offspring(leader: int) -> list[int]:
    """Return the processes in the leader's session and their descendants, where /proc tells."""
    family, children = [], dict[int, list[int]]()
    if not _has_members(leader):
        return []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError, ValueError):
            _, parent, _, session, *_ = stat.read_bytes().rpartition(b")")[2].split()
            if int(session) == leader:
                family.append(int(stat.parent.name))
            else:
                children.setdefault(int(parent), []).append(int(stat.parent.name))
    for pid in family:
        family += children.pop(pid, [])
    return family
