"""Making instances, and timing whole commands on them."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple, Protocol

from outerpaths._core.claims import gap
from outerpaths._core.encode import dumps, instance_document
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._tasks.generate import generate

_BIN = Path(sys.executable).parent
_ROOT = Path(__file__).parents[1]
# A child's peak memory starts at its parent's, so a small process stands between.
_PROBE = (
    "import resource, subprocess, sys, time; start = time.perf_counter(); "
    "code = subprocess.call(sys.argv[1:]); "
    "print(); print(code, time.perf_counter() - start, "
    "resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)

Row = tuple[str, str]  # the work, and what was measured


class Usage(NamedTuple):
    seconds: float
    megabytes: float
    printed: str


class Solved(NamedTuple):
    value: Fraction
    bound: Fraction
    seconds: float
    megabytes: float
    certificate_bytes: int

    @property
    def gap(self) -> Number:
        return gap(self.value, self.bound)

    def __str__(self) -> str:
        found = f"value {self.value}, bound {self.bound}" if self.gap else f"optimum {self.value}"
        return f"{found} in {self.seconds:.2f} s"


class Attempt(Protocol):
    """A run that has finished if it has no gap."""

    @property
    def gap(self) -> Number: ...
    @property
    def seconds(self) -> float: ...


def selected(name: str) -> bool:
    """Whether the regular expression in ONLY, if there is one, is found in a name."""
    return bool(re.search(os.environ.get("ONLY", ""), name))


def capped(seconds: float) -> float:
    """Return a time limit, cut down to LIMIT if that is set."""
    return min(seconds, float(os.environ.get("LIMIT", "inf")))


def peer_names() -> list[str]:
    """Return the peers that PEERS lists, with commas between them. It may be empty."""
    return [*filter(None, os.environ.get("PEERS", "HiGHS,CP-SAT").split(","))]


def member(family: str, seed: int) -> Network:
    """Return the instance that `outerpaths generate` makes of these words."""
    name, size, requests, *words = family.split()
    options = {flag[2:]: int(value) for flag, value in zip(words[::2], words[1::2], strict=True)}
    return generate(name, int(size), int(requests), seed=seed, **options)


def saved(network: Network, path: Path) -> Path:
    path.write_text(dumps(instance_document(network, lengths=True)))
    return path


def timed(program: str, *words: object, expect: int | tuple[int, ...] = 0) -> Usage:
    command = [sys.executable, "-c", _PROBE, str(_BIN / program), *map(str, words)]
    ran = subprocess.run(command, capture_output=True, text=True, check=True, cwd=_ROOT)
    printed, _, last = ran.stdout.rstrip().rpartition("\n")
    code, seconds, kilobytes = map(float, last.split())
    if code not in (expect if isinstance(expect, tuple) else (expect,)):
        raise RuntimeError(f"{program} {words} exited {code:.0f}\n{ran.stderr}")
    return Usage(seconds, kilobytes / 1024, printed)


def solved(file: Path, certificate: Path, limit: float, *flags: str) -> Solved:
    """Run all of `solve`: starting, reading, solving, checking and writing."""
    usage = timed(
        "outerpaths", "solve", file, "--time-limit", limit, "--json", "-o", certificate, *flags
    )
    summary: dict[str, Any] = json.loads(usage.printed)
    value, bound = Fraction(summary["value"]), Fraction(summary["bound"])
    return Solved(value, bound, *usage[:2], certificate.stat().st_size)


def by_peer(peer: str, file: Path, limit: float, ours: Solved, *restrictions: str) -> Solved:
    """Run a solver of `peers` as a command, and fail if its answer contradicts ours."""
    usage = timed("python", "-m", "benchmarks.peers", peer, file, limit, *restrictions)
    value, bound, proof_bytes = json.loads(usage.printed)
    if value > ours.bound or bound < ours.value:
        raise RuntimeError(f"on {file} we have {ours}, but {peer} has {value} to {bound}")
    return Solved(Fraction(value), Fraction(bound), *usage[:2], proof_bytes)


def speedup(pairs: Sequence[tuple[Attempt, Attempt]]) -> str:
    """Compare our runs with a peer's. A run that hit its limit gives no ratio."""
    ratios = [peer.seconds / ours.seconds for ours, peer in pairs if not (ours.gap or peer.gap)]
    if not ratios:
        return "there is no instance that both finish"
    return (
        f"{geometric_mean(ratios):.1f} times faster in the geometric mean over the {len(ratios)} "
        f"that both finish, from {min(ratios):.1f} to {max(ratios):.1f}"
    )
