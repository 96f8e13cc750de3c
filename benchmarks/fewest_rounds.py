"""`route --directed --minimize rounds` on the instances of routing and wavelength assignment.

RWA_DIR names a folder with `instances.tar.xz`, and with `best-known.csv`, whose columns include
`instance` and `best_known`. Rows are named like `real/EON` and `generated/Y3-020-1`.
EVERY=4 takes every fourth instance of the table, and JOBS=2 runs two generated ones at a time.
The real networks run alone, beside HiGHS and CP-SAT. PEERS lists the peers; it may be empty.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from multiprocessing.pool import ThreadPool
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import published
from benchmarks.commands import Row, capped, peer_names, selected
from benchmarks.minimizing import Comparison, Minimized, against_peers, compared, minimized

REAL_LIMIT, LIMIT = 30, 60
NEAR = Fraction(105, 100)


def _is_real(stem: str) -> bool:
    return not stem.startswith(("Y", "Z"))


def _name(stem: str) -> str:
    return f"{'real' if _is_real(stem) else 'generated'}/{stem}"


def _generated(file: Path) -> tuple[str, Comparison]:
    return file.stem, Comparison(minimized(file, "rounds", capped(LIMIT), "--directed"), {})


def _comparisons(files: Sequence[Path]) -> Iterator[tuple[str, Comparison]]:
    for file in files:
        if _is_real(file.stem):
            yield file.stem, compared(file, "rounds", REAL_LIMIT, "--directed")
    with ThreadPool(int(os.environ.get("JOBS", 1))) as pool:
        yield from pool.imap_unordered(_generated, [f for f in files if not _is_real(f.stem)])


def _summary(comparisons: Mapping[str, Comparison], best: Mapping[str, int]) -> Iterator[Row]:
    def tally(met: Sequence[bool]) -> str:
        return f"{sum(met)} of {len(met)}"

    runs: dict[str, Minimized] = {stem: each.ours for stem, each in comparisons.items()}
    if real := {stem: run for stem, run in runs.items() if _is_real(stem)}:
        met = [r.value == r.bound == best[s] and r.seconds <= REAL_LIMIT for s, r in real.items()]
        yield (
            f"real: the best known value, proved, in {REAL_LIMIT} s (target: all 13)",
            f"{tally(met)}; slowest {max(run.seconds for run in real.values()):.1f} s",
        )
        if peer_names():
            yield "real: peers", against_peers([comparisons[stem] for stem in real])
    if runs:
        yield (
            "all: the bound meets the best known value (target: 88 of 113)",
            tally([run.bound == best[stem] for stem, run in runs.items()]),
        )
        yield (
            "all: the value is within 5% of the best known (target: 90 of 113)",
            tally([run.upper <= NEAR * best[stem] for stem, run in runs.items()]),
        )
        yield "all: proved (target: 50 of 113)", tally([not run.gap for run in runs.values()])
        yield "all: the slowest command", f"{max(run.seconds for run in runs.values()):.1f} s"


def rows() -> Iterator[Row]:
    if not (archives := published.given("RWA_DIR", "instances.tar.xz")):
        yield "the published instances", "skipped, as RWA_DIR is not set"
        return
    table = published.table("RWA_DIR", "best-known.csv", "best_known")
    stems = [*table][:: int(os.environ.get("EVERY", 1))]
    best = {stem: int(table[stem]) for stem in stems if selected(_name(stem))}
    comparisons = {}
    with TemporaryDirectory() as folder:
        for stem, each in _comparisons(published.lightpaths(archives[0], best, Path(folder))):
            if each.ours.bound > best[stem]:
                raise RuntimeError(f"on {stem} we have {each.ours}, but {best[stem]} is known")
            comparisons[stem] = each
            yield f"{_name(stem)}, best known {best[stem]}", str(each)
    yield from _summary(comparisons, best)
