"""`solve --prove` for directed, node-disjoint and unsplittable paths, beside HiGHS and CP-SAT.

Rows are named like `seeded/directed-TataNld`, and SEED changes those instances. VARIANTS_DIR
names a folder of further instances, `given/...`, whose file names start with their restriction.
PEERS lists the peers to run, with commas between them; it may be empty.
"""

import os
from collections.abc import Iterator, Sequence
from itertools import compress, product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks import networks
from benchmarks.commands import (
    Row,
    Solved,
    by_peer,
    capped,
    peer_names,
    saved,
    selected,
    solved,
    speedup,
    timed,
)
from benchmarks.peers import highs, read_program
from outerpaths._core.network import Network
from outerpaths._core.numbers import show_percent

RESTRICTIONS = "directed", "node-disjoint", "unsplittable"
ZOO = "Nsfnet", "Renater2010", "Bellcanada", "Uninett2011", "VtlWavenet2011", "TataNld"
SNDLIB = "di-yuan", "polska", "nobel-germany", "newyork", "geant", "nobel-eu"
GRID_SIDES = 8, 12
LIMIT, GRID_LIMIT = 30, 60
SMALL_INSTANCES = 5  # for each combination of restrictions
SLOW_PEER, QUICK_PEER = 2, 3  # seconds


class Trial(NamedTuple):
    name: str
    ours: Solved
    checking: float  # the time of `outercheck`, as a share of ours
    peers: dict[str, Solved]

    @property
    def finisher(self) -> Solved | None:
        """The quickest peer that reached the optimum and showed it."""
        finished = [run for run in self.peers.values() if not run.gap]
        return min(finished, key=lambda run: run.seconds, default=None)


def _random(name: str) -> Random:
    return Random(f"{name} {os.environ.get('SEED', 1)}")


def _seeded() -> Iterator[tuple[str, Network]]:
    for restriction in RESTRICTIONS:
        for name in ZOO:
            random = _random(f"{restriction} {name}")
            yield f"{restriction}-{name}", networks.restricted_zoo(name, restriction, random)
    for name in SNDLIB:
        yield f"unsplittable-sndlib-{name}", networks.sndlib(name, _random(name), heaviest=10)
    for restriction, side in product(RESTRICTIONS[:2], GRID_SIDES):
        name = f"{restriction}-grid{side}"
        yield name, networks.restricted_grid(side, restriction, _random(name))


def _trial(file: Path, certificate: Path) -> Trial:
    [restriction] = [name for name in RESTRICTIONS if file.name.startswith(name)]
    limit = capped(GRID_LIMIT if "grid" in file.name else LIMIT)
    ours = solved(file, certificate, limit, "--prove", f"--{restriction}")
    claim = "solution" if ours.gap else "optimal"
    checking = timed("outercheck", certificate, f"--{restriction}", "--require", claim).seconds
    peers = {}
    for peer in peer_names():
        run = peers[peer] = by_peer(peer, file, limit, ours, restriction)
        if not run.gap:  # only the better peer counts, so the next need not run for longer
            limit = min(limit, max(QUICK_PEER, run.seconds))
    return Trial(file.stem, ours, checking / ours.seconds, peers)


def _proved(trials: Sequence[Trial]) -> str:
    seconds = [trial.ours.seconds for trial in trials if not trial.ours.gap]
    slowest = f", the slowest in {max(seconds):.1f} s" if seconds else ""
    return f"{len(seconds)} of {len(trials)} proved optimal{slowest}"


def _summary(trials: Sequence[Trial]) -> Iterator[Row]:
    grids = [t for t in trials if "grid" in t.name]
    unsplittable = [t for t in trials if t not in grids and t.name.startswith("unsplittable")]
    quick = [t for t in unsplittable if t.finisher and t.finisher.seconds <= QUICK_PEER]
    if zoo := [t for t in trials if t not in grids + unsplittable]:
        slow = [(t.ours, t.finisher) for t in zoo if t.finisher and t.finisher.seconds > SLOW_PEER]
        yield (
            "directed and node-disjoint networks",
            f"{_proved(zoo)}; where the better peer takes over {SLOW_PEER} s, {speedup(slow)}; "
            f"no peer finishes {sum(not t.finisher for t in zoo)}",
        )
    if grids:
        widest = max(t.ours.bound - t.ours.value for t in grids)
        yield "grids", f"{_proved(grids)}; a bound exceeds its value by at most {widest}"
    if quick:
        yield f"unsplittable, where a peer finishes within {QUICK_PEER} s", _proved(quick)
    if rest := [t for t in unsplittable if t not in quick]:
        measured = f"{_proved(rest)}; worst gap {show_percent(max(t.ours.gap for t in rest))}"
        shares = [t.ours.value / run.value for t in rest for run in t.peers.values() if run.value]
        if shares:
            measured += f"; our value is at least {float(min(shares)):.2%} of the best peer's"
        yield "unsplittable, the rest", measured
    if trials:
        yield "`outercheck`", f"at most {max(t.checking for t in trials):.2f} of our time"


def _compared(source: str, files: Sequence[Path], certificate: Path) -> Iterator[Row]:
    trials = []
    for file in files:
        if selected(name := f"{source}/{file.stem}"):
            trials.append(trial := _trial(file, certificate))
            runs = [f"{peer}: {run}" for peer, run in trial.peers.items()]
            ours = f"{trial.ours}, `outercheck` {trial.checking:.2f} of that"
            yield name, "; ".join([ours, *runs])
    yield from ((f"{source}: {work}", measured) for work, measured in _summary(trials))


def _small(folder: Path) -> Row:
    runs = []
    for *holds, seed in product((0, 1), (0, 1), (0, 1), range(SMALL_INSTANCES)):
        restrictions = [*compress(RESTRICTIONS, holds)]
        file = saved(networks.small(_random(f"{holds} {seed}")), folder / "small.json")
        flags = [f"--{name}" for name in restrictions]
        runs.append(run := solved(file, folder / "c", capped(LIMIT), "--prove", *flags))
        peer = highs(read_program(file, restrictions), LIMIT)
        if peer.value > run.bound or peer.bound < run.value:
            raise RuntimeError(f"we have {run}, but HiGHS has {peer}: {flags} {file.read_text()}")
    return (
        "small: up to 10 nodes and 12 requests, under every combination of restrictions",
        f"{sum(not run.gap for run in runs)} of {len(runs)} proved optimal, and HiGHS agrees; "
        f"slowest {max(run.seconds for run in runs):.2f} s",
    )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        if selected("small"):
            yield _small(folder)
        files = [saved(network, folder / f"{stem}.json") for stem, network in _seeded()]
        yield from _compared("seeded", files, folder / "c")
        if given := os.environ.get("VARIANTS_DIR"):
            yield from _compared(
                "given", sorted(Path(given).resolve().glob("*.json")), folder / "c"
            )
