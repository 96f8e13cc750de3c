"""The outercheck command."""

import argparse
import gc
import json
import os
import signal
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TextIO

from . import __version__
from ._check import CLAIMS, check
from ._claimed import PROBLEMS, misuse, read_claimed
from ._format import NO_CONGESTION, OBJECTIVES, RESTRICTIONS
from ._numbers import limit
from ._verdict import Fault, Malformed, Verdict
from ._words import counted, name, printable

_EXIT_CODES = {"accepted": 0, "rejected": 1, "malformed": 2}
_NO_VERDICT = 4
_INTERRUPTED = 130
_CHUNK_BYTES = 2**20
_ABOUT = """Check outerpaths certificates in exact arithmetic. The exit code is the highest over the
files: 0 accepted, 1 rejected, 2 malformed or bad usage, 4 no verdict could be given."""
_EXAMPLE = "example: outercheck plan.json --instance network.json --max-ratio 1.05"
_HELP = {
    "files": "the JSON file of a certificate to check",
    "instance": "reject a certificate unless it is about the instance in this JSON file",
    "require": "reject a certificate that does not prove this claim (may be repeated): "
    + ", ".join(CLAIMS),
    "max-ratio": "reject a certificate unless it proves that no solution earns more than "
    "R times what its routing earns; with --minimize, that its value is at most R times the least",
    "minimize": "mean the problem of serving every request in full at the least length, congestion "
    "or number of rounds",
    "proves": "reject a certificate unless it proves this claimed number (may be repeated): "
    "value=V says that some solution is at least as good as V, bound=V that none is better, and "
    "optimum=V both",
    "refutes": "reject a certificate unless it shows that this claimed number is false (may be "
    "repeated)",
    "problem": "the problem that the claimed numbers are about: edp (the default) has whole paths, "
    "and anf may split a unit",
    "all-or-none": "the claimed numbers are about solutions that serve every request in full or "
    "are empty",
    "directed": "read each edge as an arc from its source to its target, which paths must follow",
    "node-disjoint": "require that paths share no node, except where they all start or end",
    "unsplittable": "require that each request is served in full along one route, or not at all",
    "json": "print one line of JSON for each certificate",
    "version": "print the version of outercheck and exit",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Check the files named on the command line, and return the exit code."""
    try:
        if sys.stdout is None:
            raise OSError(0, "standard output is closed")
        try:
            return _run(_options(argv))
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        _complain("outercheck: interrupted, no verdict")
        if argv is None and os.name == "posix":  # end by the signal, so that a shell's loop stops
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            signal.raise_signal(signal.SIGINT)
        return _INTERRUPTED
    except BrokenPipeError:  # the reader has gone, and wants no more
        _discard(sys.stdout)
        return _NO_VERDICT
    except OSError as error:
        _discard(sys.stdout)
        complaint = f"outercheck: cannot write the verdict: {error.strerror}"
    except MemoryError:
        complaint = "outercheck: out of memory, no verdict"
    except Exception:
        complaint = f"{traceback.format_exc()}outercheck: internal error, no verdict"
    _complain(complaint)  # only now has the failed check let go of its memory
    return _NO_VERDICT


def _options(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _parser()
    options = parser.parse_intermixed_args(argv)
    if options.minimize == "congestion" and options.node_disjoint:
        parser.error(NO_CONGESTION)
    try:
        claimed = read_claimed(options.proves, options.refutes)
    except Fault as fault:
        parser.error(f"argument --{fault.place}: {fault.reason}")
    if complaint := misuse(bool(claimed), options.problem, options.all_or_none, options.minimize):
        parser.error(complaint)
    return options


def _kind_and_number(word: str) -> tuple[str, str]:
    kind, equals, number = word.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected KIND=V, such as bound=7/2, found {name(word)}")
    return kind, number


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("outercheck", description=_ABOUT, epilog=_EXAMPLE)
    add = parser.add_argument
    add("files", nargs="+", metavar="CERT", help=_HELP["files"])
    add("--instance", help=_HELP["instance"])
    add("--require", action="append", choices=CLAIMS, metavar="CLAIM", help=_HELP["require"])
    # Its short forms, older than --refutes.
    add("--r", "--re", dest="require", action="append", choices=CLAIMS, help=argparse.SUPPRESS)
    for verb in ("proves", "refutes"):
        add(
            f"--{verb}",
            action="append",
            default=[],
            type=_kind_and_number,
            metavar="KIND=V",
            help=_HELP[verb],
        )
    add("--problem", choices=PROBLEMS, help=_HELP["problem"])
    add("--all-or-none", action="store_true", help=_HELP["all-or-none"])
    for restriction in RESTRICTIONS:
        add(f"--{restriction}", action="store_true", help=_HELP[restriction])
    add("--version", action="version", version=f"outercheck {__version__}", help=_HELP["version"])
    add("--minimize", choices=OBJECTIVES, help=_HELP["minimize"])
    add("--max-ratio", metavar="R", help=_HELP["max-ratio"])
    add("--m", dest="max_ratio", help=argparse.SUPPRESS)  # its short form, older than --minimize
    add("--json", action="store_true", help=_HELP["json"])
    return parser


def _run(options: argparse.Namespace) -> int:
    worst, instance, required = 0, None, options.require or ()
    for file in options.files:
        try:
            if options.instance is not None and instance is None:
                instance = _read(options.instance)
            with _collector_paused():
                verdict = check(
                    _read(file),
                    instance=instance,
                    require=required,
                    max_ratio=options.max_ratio,
                    directed=options.directed,
                    node_disjoint=options.node_disjoint,
                    unsplittable=options.unsplittable,
                    minimize=options.minimize,
                    proves=options.proves,
                    refutes=options.refutes,
                    problem=options.problem,
                    all_or_none=options.all_or_none,
                )
        except Fault as fault:
            verdict = fault.verdict()
        _say(_as_json(file, verdict) if options.json else _as_text(file, verdict))
        worst = max(worst, _EXIT_CODES[verdict.verdict])
    return worst


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A check makes no cycles. Only the command may pause the collector: it owns the process."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _read(file: str) -> bytes:
    data = bytearray()
    try:
        with open(file, "rb") as stream:
            limit("bytes in a file", os.fstat(stream.fileno()).st_size)
            while chunk := stream.read(_CHUNK_BYTES):  # a pipe does not tell its size beforehand
                data += chunk
                limit("bytes in a file", len(data))
    except OSError as error:
        raise Malformed(f"cannot read {printable(file, len(file))}: {error.strerror}") from None
    return bytes(data)


def _as_text(file: str, verdict: Verdict) -> str:
    word = "CONFIRMED" if verdict.decided else verdict.verdict.upper()
    head = f"{word} {printable(file, len(file))}"
    if not verdict.accepted:
        return f"{head}: {verdict.reason}"
    size = ", ".join(map(counted, verdict.size, ("node", "edge", "request")))
    decisions = "; ".join(claim.sentence for claim in verdict.decided)
    lines = [f"{head}: {decisions}", f"  size: {size}"] if decisions else [f"{head}: {size}"]
    lines.append(f"  digest: {verdict.digest}")
    lines += [
        f"  {claim}: {sentence}"
        for claim, sentence in zip(verdict.claims, verdict.proved, strict=True)
    ]
    if verdict.note:
        lines.append(f"  note: {verdict.note}")
    return "\n".join(lines)


def _as_json(file: str, verdict: Verdict) -> str:
    keys = ("claims", "proved", "size", "digest") if verdict else ("reason", "past_limit")
    fields = {key: getattr(verdict, key) for key in keys}
    if verdict.note:
        fields["note"] = verdict.note
    if verdict.decided:
        fields["decided"] = [claim._asdict() for claim in verdict.decided]
    return json.dumps({"file": file, "verdict": verdict.verdict, **fields})


def _say(text: str) -> None:
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)


def _complain(text: str) -> None:
    try:
        if sys.stderr is not None:
            print(text, file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def _discard(stream: TextIO | None) -> None:
    """Drop what a stream could not write, or Python would try again as it exits, and complain."""
    if stream is not None:
        with suppress(OSError), open(os.devnull, "w") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())


if __name__ == "__main__":
    sys.exit(main())
