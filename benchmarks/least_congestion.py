"""`route --minimize congestion` on SNDlib's networks, beside HiGHS and CP-SAT, and on planted ones.

Rows are named like `edp/polska`, `anf/polska` and `unsplittable/polska`. CP-SAT has only whole
numbers, so it sits out `anf`. PEERS lists the peers, with commas between them; it may be empty.

The networks and their demands come from `topohub`. A fractional demand would be rounded up, but it
has none. It has no capacities either, so every edge gets the same. SNDLIB_DIR may name a folder of
SNDlib's own NAME.txt files: one with a capacity installed on every link is used instead.

PLANTED_DIR names a folder of instances, as NAME.json.gz, whose requests are known to fit with
`--directed --unsplittable`. Their rows are named like `planted/grid_30_3_2_0`, and have no peers.
"""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks import networks, published
from benchmarks.commands import Row, capped, peer_names, saved, selected
from benchmarks.minimizing import ANF, against_peers, compared, minimized, proved
from outerpaths._core.network import Network
from outerpaths._formats.read import read_network
from outerpaths._options.reading import ReadOptions

LIMIT = 30
FLAGS = {"edp": (), "anf": (ANF,), "unsplittable": ("--unsplittable",)}
WIDEST_GAP = Fraction(2, 100)  # if unsplittable
LARGE_CAPACITY = 1000


def _read(file: Path, options: ReadOptions) -> Network:
    return read_network(str(file), None, options, lambda _: None)


def _sndlib(name: str) -> tuple[Network, str]:
    """Return a network, and where its capacities come from."""
    for file in published.given("SNDLIB_DIR", "*.txt"):
        if file.stem == name:
            network = _read(file, ReadOptions(unit=1))  # which rounds the demands up
            if all(capacity for _, _, capacity in network.links):
                return network, "installed"
    return networks.sndlib(name, Random(name), heaviest=1), "uniform"


def _real(kind: str, folder: Path) -> Iterator[Row]:
    comparisons = []
    for stem in networks.sndlib_names():
        if selected(name := f"{kind}/{stem}"):
            network, capacities = _sndlib(stem)
            file = saved(network, folder / f"{stem}.json")
            comparisons.append(compared(file, "congestion", LIMIT, *FLAGS[kind]))
            yield f"{name}, {capacities} capacities", str(comparisons[-1])
    if not (runs := [each.ours for each in comparisons]):
        return
    if kind == "unsplittable":
        near = sum(run.gap <= WIDEST_GAP for run in runs)
        yield (
            f"{kind}: within {float(WIDEST_GAP):.0%} (target: all)",
            f"{near} of {len(runs)}; {proved(runs, LIMIT)}",
        )
    else:
        yield f"{kind}: proved (target: all)", proved(runs, LIMIT)
    if peer_names():
        yield f"{kind}: peers", against_peers(comparisons)


def _planted(folder: Path) -> Iterator[Row]:
    if not (packed := published.given("PLANTED_DIR", "*.json.gz")):
        yield "the planted instances", "skipped, as PLANTED_DIR is not set"
    large, small = list[bool](), list[bool]()
    for file in (published.unpacked(each, folder) for each in packed):
        if selected(name := f"planted/{file.stem}"):
            run = minimized(file, "congestion", capped(LIMIT), "--directed", "--unsplittable")
            if run.bound > 1:
                raise RuntimeError(f"on {file.stem} we have {run}, but the requests fit")
            if max(_read(file, ReadOptions()).capacity.values()) >= LARGE_CAPACITY:
                large.append(run.upper <= Fraction(105, 100))
            else:
                small.append(run.upper <= 1)
            yield name, str(run)
    if large:
        yield "planted: large capacities, at most 1.05 (target: 2)", f"{sum(large)} of {len(large)}"
    if small:
        yield "planted: small capacities, at most 1 (target: 2)", f"{sum(small)} of {len(small)}"


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        for kind in FLAGS:
            yield from _real(kind, Path(folder))
        yield from _planted(Path(folder))
