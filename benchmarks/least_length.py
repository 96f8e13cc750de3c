"""`route --minimize length` on the planar and grid instances of Larsson and Yuan.

LENGTH_DIR names a folder with each directed instance as NAME.json.gz, and with `published.csv`,
whose columns are `instance` and `fractional_optimum`. Rows are named like `anf/grid1`, where units
may be split, and `edp/grid1`, where paths are whole and HiGHS and CP-SAT run too.
PEERS lists the peers to run, with commas between them; it may be empty.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import published
from benchmarks.commands import Row, capped, peer_names, selected
from benchmarks.minimizing import ANF, against_peers, compared, minimized, proved

LIMIT = 60
NEAR = 1e-6  # to the published optimum, as a share of it
WIDEST_GAP = Fraction(1, 10_000)


def _split(files: Sequence[Path]) -> Iterator[Row]:
    optima = published.table("LENGTH_DIR", "published.csv", "fractional_optimum")
    runs = []
    for file in files:
        if selected(name := f"anf/{file.stem}"):
            run = minimized(file, "length", capped(LIMIT), "--directed", ANF)
            value, bound = (x / float(optima[file.stem]) - 1 for x in (run.upper, run.bound))
            runs.append((max(abs(value), abs(bound)), run.seconds))
            yield name, f"{run}; from the published optimum, value {value:+.1e}, bound {bound:+.1e}"
    if runs:
        met = sum(distance <= NEAR and seconds <= LIMIT for distance, seconds in runs)
        furthest, slowest = map(max, zip(*runs, strict=True))
        yield (
            f"anf: value and bound within {NEAR:g} of the published, in {LIMIT} s (target: all)",
            f"{met} of {len(runs)}; furthest {furthest:.1e}, slowest {slowest:.1f} s",
        )


def _whole(files: Sequence[Path]) -> Iterator[Row]:
    comparisons = []
    for file in files:
        if selected(name := f"edp/{file.stem}"):
            comparisons.append(compared(file, "length", LIMIT, "--directed"))
            yield name, str(comparisons[-1])
    if runs := [each.ours for each in comparisons]:
        near = sum(run.gap <= WIDEST_GAP for run in runs)
        yield (
            f"edp: within {float(WIDEST_GAP):.2%} (target: all)",
            f"{near} of {len(runs)}; {proved(runs, LIMIT)}",
        )
        if peer_names():
            yield (
                "edp: peers (target: proved where one finishes, and 10 times faster)",
                against_peers(comparisons),
            )


def rows() -> Iterator[Row]:
    if not (packed := published.given("LENGTH_DIR", "*.json.gz")):
        yield "the published instances", "skipped, as LENGTH_DIR is not set"
    with TemporaryDirectory() as folder:
        files = [published.unpacked(file, Path(folder)) for file in packed]
        yield from _split(files)
        yield from _whole(files)
