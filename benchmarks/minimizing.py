"""Timing `route --minimize` and its peers as whole commands, for the parts on the objectives."""

import json
from collections.abc import Sequence
from fractions import Fraction
from math import inf
from pathlib import Path
from typing import NamedTuple

from benchmarks.commands import capped, peer_names, speedup, timed
from outerpaths._core.claims import gap
from outerpaths._core.numbers import Number

ANF = "--problem=anf"
UNDECIDED = 3  # the exit code of `route`
SLOW_PEER = 2  # seconds
# HiGHS lets a variable miss a whole number by 1e-6, and congestion multiplies that by a count.
HIGHS_TOLERANCE = Fraction(1, 10**6)


def _shown(number: Fraction) -> str:
    return str(number) if number.denominator == 1 else f"{float(number):.10g}"


class Minimized(NamedTuple):
    value: Fraction | None  # None if no routing was found
    bound: Fraction
    seconds: float

    @property
    def upper(self) -> Fraction | float:
        return inf if self.value is None else self.value

    @property
    def gap(self) -> Number:
        return 1 if self.value is None else gap(self.value, self.bound)

    def __str__(self) -> str:
        bound = _shown(self.bound)
        if self.value is None:
            found = f"no routing, bound {bound}"
        elif self.gap:
            found = f"value {_shown(self.value)}, bound {bound}, gap {float(100 * self.gap):.3g}%"
        else:
            found = f"optimum {bound}"
        return f"{found} in {self.seconds:.2f} s"


class Comparison(NamedTuple):
    ours: Minimized
    peers: dict[str, Minimized | None]  # None if the peer's program is too large

    @property
    def finisher(self) -> Minimized | None:
        """The quickest peer that reached the optimum and showed it."""
        finished = [run for run in self.peers.values() if run and not run.gap]
        return min(finished, key=lambda run: run.seconds, default=None)

    def __str__(self) -> str:
        parts = [str(self.ours)]
        parts += (f"{peer}: {run or 'too large to run'}" for peer, run in self.peers.items())
        if self.finisher and not self.ours.gap:
            parts.append(f"we are {self.finisher.seconds / self.ours.seconds:.2f} times as fast")
        return "; ".join(parts)


def _run(value: int | str | None, bound: int | str, seconds: float) -> Minimized:
    return Minimized(None if value is None else Fraction(value), Fraction(bound), seconds)


def minimized(file: Path, objective: str, limit: float, *flags: str) -> Minimized:
    """Run all of `route`: starting, reading, searching, checking, and writing beside the file.

    Every instance here has a routing, so a proof that there is none fails the benchmark.
    """
    words = "--minimize", objective, *flags, "--prove", "--time-limit", limit, "--json"
    certificate = file.with_suffix(".certificate")
    usage = timed("outerpaths", "route", file, *words, "-o", certificate, expect=(0, UNDECIDED))
    certificate.unlink(missing_ok=True)
    summary = json.loads(usage.printed)
    return _run(summary["value"], summary["bound"] or 0, usage.seconds)


def compared(file: Path, objective: str, seconds: float, *flags: str) -> Comparison:
    """Run `route` and then each peer, and fail if a peer contradicts our value or bound."""
    limit = capped(seconds)
    ours, peers = minimized(file, objective, limit, *flags), dict[str, Minimized | None]()
    for peer in peer_names():
        if peer == "CP-SAT" and ANF in flags:
            continue
        usage = timed(
            "python", "-m", "benchmarks.least_peers", peer, file, objective, limit, *flags
        )
        if (answer := json.loads(usage.printed)) is None:
            peers[peer] = None
            continue
        value, bound = answer
        run = peers[peer] = _run(value, bound, usage.seconds)
        slack = 1 + HIGHS_TOLERANCE if (peer, objective) == ("HiGHS", "congestion") else 1
        if run.bound > ours.upper * slack or ours.bound > run.upper * slack:
            raise RuntimeError(f"on {file.stem} {flags} we have {ours}, but {peer} has {run}")
        if not run.gap:  # only the better peer counts, so the next need not run for longer
            limit = min(limit, max(SLOW_PEER, run.seconds))
    return Comparison(ours, peers)


def proved(runs: Sequence[Minimized], limit: float) -> str:
    seconds = [run.seconds for run in runs if not run.gap]
    measured = f"{sum(taken <= limit for taken in seconds)} of {len(runs)} proved within {limit} s"
    if seconds:
        measured += f"; the slowest proof took {max(seconds):.1f} s"
    if len(seconds) < len(runs):
        measured += f"; worst gap {float(100 * max(run.gap for run in runs)):.3g}%"
    return measured


def against_peers(comparisons: Sequence[Comparison]) -> str:
    pairs = [(each.ours, each.finisher) for each in comparisons if each.finisher]
    slow = [(ours, peer) for ours, peer in pairs if peer.seconds > SLOW_PEER]
    return (
        f"a peer finishes {len(pairs)} of {len(comparisons)}, and we prove "
        f"{sum(not ours.gap for ours, _ in pairs)} of those; "
        f"where the better peer takes over {SLOW_PEER} s, {speedup(slow)}"
    )
