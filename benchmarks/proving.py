"""`solve --prove`, beside the solvers of `peers`. Each row starts with the name that ONLY matches.

MEDP_DIR names a folder of the MEDP instances. SCIP's rows need `scip` on the PATH.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import cycle, islice, product
from pathlib import Path
from random import Random
from shutil import which
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from time import perf_counter

from benchmarks import networks
from benchmarks.commands import (
    Row,
    Solved,
    by_peer,
    capped,
    member,
    saved,
    selected,
    solved,
    speedup,
    timed,
)
from benchmarks.model import greedy_paths
from outerpaths._core.claims import Subdivision
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import show_percent
from outerpaths._core.restrictions import UNRESTRICTED
from outerpaths._graph.embedding import embed
from outerpaths._tasks.fit import fit
from outerpaths._tasks.solve import solve

LIMIT, PEER_LIMIT, LARGEST_LIMIT = 60, 90, 120
FAMILIES, CAPACITIES = ("chords", "fan", "ladder", "blocks"), (1, 3, 10)
LARGE = "chords 1000 2000 --capacity 1", "chords 1000 2000", "blocks 2000 5000"
LARGEST, HUGE = "chords 10000 20000 --span 50", "chords 100000 200000 --span 50"
MEDP = "steinb10.txt_com40_ins1", "mesh15x15.bb_com25_ins1"
OPEN_MEDP = (
    "steinb16.txt_com40_ins1",
    "mesh25x25.bb_com10_ins1",
    "mesh25x25.bb_com40_ins1",
    "planar-n500.ins1.txt_com25_ins1",
    "planar-n500.ins1.txt_com40_ins1",
    "steinc6.txt_com40_ins1",
)
INSTANCE, CERTIFICATE = "instance.json", "certificate.json"


def _instances(count: int, least: int, most: int, first_seed: int) -> Iterator[Network]:
    """Take each family and capacity in turn, at seeded sizes, with twice as many requests."""
    kinds = islice(cycle(product(CAPACITIES, FAMILIES)), count)
    for seed, (capacity, family) in enumerate(kinds, first_seed):
        size = Random(seed).randint(least, most)
        yield member(f"{family} {size} {2 * size} --capacity {capacity}", seed)


def _zoo(most_capacity: int) -> Iterator[Network]:
    return (networks.zoo(name, most_capacity) for name in networks.zoo_names())


def _is_outerplanar(network: Network) -> bool:
    return not isinstance(embed(network.size, network.capacity), Subdivision)


def _proved(network: Network, folder: Path, limit: float = LIMIT) -> Solved:
    return solved(saved(network, folder / INSTANCE), folder / CERTIFICATE, capped(limit), "--prove")


def _all_proved(instances: Iterable[Network], folder: Path) -> str:
    runs, shares = [], []
    for network in instances:
        runs.append(run := _proved(network, folder))
        claim = "solution" if run.gap else "optimal"
        checking = timed("outercheck", folder / CERTIFICATE, "--require", claim)
        shares.append(checking.seconds / run.seconds)
    seconds = [run.seconds for run in runs]
    return (
        f"{sum(not run.gap for run in runs)} of {len(runs)} proved optimal; median "
        f"{median(seconds):.2f} s, slowest {max(seconds):.2f} s; `outercheck` takes at most "
        f"{max(shares):.2f} of that time"
    )


def _against(peer: str, instances: Iterable[Network], folder: Path) -> str:
    pairs = []
    for network in instances:
        ours = _proved(network, folder)
        pairs.append((ours, by_peer(peer, folder / INSTANCE, capped(PEER_LIMIT), ours)))
    parts = [speedup(pairs)]
    for name, runs in zip(("outerpaths", peer), zip(*pairs, strict=True), strict=True):
        kilobytes = median(run.certificate_bytes for run in runs) / 1000
        parts.append(
            f"{name} finishes {sum(not run.gap for run in runs)} of {len(runs)}, with a median of "
            f"{median(run.seconds for run in runs):.2f} s"
            + (f" and a certificate of {kilobytes:.0f} kB" if kilobytes else "")
        )
    return "; ".join(parts)


def _plain_against_proved(instances: Iterable[Network], folder: Path) -> str:
    pairs = []
    for network in instances:
        proved = _proved(network, folder)
        pairs.append((solved(folder / INSTANCE, folder / CERTIFICATE, capped(LIMIT)), proved))
    known = [(plain, proved) for plain, proved in pairs if not proved.gap]
    measured = (
        f"`--prove` finishes {len(known)} of {len(pairs)}, and plain `solve` reaches the optimum "
        f"on {sum(plain.value == proved.value for plain, proved in known)} of those"
    )
    ended = [(plain, proved) for plain, proved in known if plain.seconds < capped(LIMIT)]
    if ratios := [plain.seconds / proved.seconds for plain, proved in ended]:
        measured += (
            f"; on the {len(ratios)} where it ends by itself, it takes "
            f"{geometric_mean(ratios):.2f} times as long in the geometric mean, "
            f"and at most {max(ratios):.2f} times"
        )
    return measured


def _large(family: str, folder: Path) -> str:
    runs = [_proved(member(family, seed), folder) for seed in range(101, 106)]
    return (
        f"{sum(not run.gap for run in runs)} of {len(runs)} seeds proved optimal; worst gap "
        f"{show_percent(max(run.gap for run in runs))}; "
        f"slowest {max(run.seconds for run in runs):.1f} s; "
        f"{max(run.megabytes for run in runs):.0f} MB"
    )


def _in_full(run: Solved) -> str:
    return f"{run}; gap {show_percent(run.gap)}; {run.megabytes:.0f} MB"


def _largest(folder: Path) -> str:
    return _in_full(_proved(member(LARGEST, 101), folder, LARGEST_LIMIT))


def _brain(folder: Path) -> str:
    return _in_full(_proved(networks.sndlib("brain", Random(0), heaviest=1), folder))


def _medp(file: Path, folder: Path) -> str:
    return _in_full(solved(file, folder / CERTIFICATE, capped(LIMIT), "--prove"))


def _overrun(command: str, limit: float, folder: Path) -> str:
    """Time the whole command, and then its search alone, in this process."""
    network, limit = member(HUGE, 101), capped(limit)
    if command == "route":  # these requests all fit, so no cut ends the search early
        fitting = dict(greedy_paths(network.integer_capacity, network.requests))
        network = replace(network, requests=[network.requests[i] for i in sorted(fitting)])
    words = saved(network, folder / INSTANCE), "--prove", "--time-limit", limit
    usage = timed("outerpaths", command, *words, "-o", folder / CERTIFICATE, expect=(0, 3))
    start, clock = perf_counter(), Clock(limit)
    if command == "route":
        fit(network, clock, "faces", UNRESTRICTED)
    else:
        solve(network, clock, prove=True)
    return (
        f"with a limit of {limit:g} s, the search ends after {perf_counter() - start:.1f} s and "
        f"the command after {usage.seconds:.1f} s; {usage.megabytes:.0f} MB"
    )


def _works() -> Iterator[tuple[str, Callable[[Path], str]]]:
    """Yield each row's name, and how to measure it in a scratch folder."""
    yield "zoo-all: capacities to 3", partial(_all_proved, _zoo(3))
    outerplanar = filter(_is_outerplanar, _zoo(10))
    yield "zoo-outerplanar: capacities to 10", partial(_all_proved, outerplanar)
    yield "medium: 100 to 300 nodes", partial(_all_proved, _instances(100, 100, 300, 101))
    yield "highs-small: 60 to 100 nodes", partial(_against, "HiGHS", _instances(24, 60, 100, 1060))
    yield (
        "highs-medium: 200 to 300 nodes",
        partial(_against, "HiGHS", _instances(12, 200, 300, 1200)),
    )
    if which("scip"):
        yield (
            "scip: exact mode, 30 to 100 nodes",
            partial(_against, "SCIP", _instances(6, 30, 100, 1030)),
        )
    yield (
        "plain: 200 to 1,000 nodes",
        partial(_plain_against_proved, _instances(12, 200, 1000, 2000)),
    )
    yield from ((f"thousands: `{family}`", partial(_large, family)) for family in LARGE)
    yield f"largest: `{LARGEST}`", _largest
    yield "brain: SNDlib's 14,311 demands", _brain
    yield "overrun-solve: 100,000 nodes", partial(_overrun, "solve", 10)
    yield "overrun-route: 100,000 nodes", partial(_overrun, "route", 2)
    if folder := os.environ.get("MEDP_DIR"):
        for kind, files in ("medp-known", MEDP), ("medp-open", OPEN_MEDP):
            yield from (
                (f"{kind}: `{f}`", partial(_medp, Path(folder, f).resolve())) for f in files
            )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        yield from ((work, measure(Path(folder))) for work, measure in _works() if selected(work))
