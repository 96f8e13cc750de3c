"""An audit of many rows on few instances, against solving just those instances."""

import json
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import Row, member, saved, timed

FAMILY, INSTANCES, ROWS_EACH, LIMIT = "chords 200 400", 20, 30, 120
_SOLVING = f"""
import sys, outerpaths
for file in sys.argv[1:]:
    solution = outerpaths.solve(*outerpaths.read(file), prove=True, time_limit={LIMIT})
    solution.save(file + ".plan")
    print(solution.value, solution.bound)
"""


def rows() -> Iterator[Row]:
    """Each instance has a true claim of its optimum, so the audit cannot stop any earlier."""
    with TemporaryDirectory() as name:
        folder, table = Path(name), ["instance,value,bound,optimum"]
        files = [saved(member(FAMILY, seed), folder / f"{seed}.json") for seed in range(INSTANCES)]
        solving = timed("python", "-c", _SOLVING, *files)
        for file, line in zip(files, solving.printed.splitlines(), strict=True):
            best, bound = map(Fraction, line.split())
            if best < bound:
                yield f"`{FAMILY}`, {file.name}", "not proved within the limit, so no ratio"
                return
            table += [f"{file.name},,,{best}", f"{file.name},{best + 1},,"]
            table += [f"{file.name},{best - i},{best + i}," for i in range(ROWS_EACH - 2)]
        (folder / "table.csv").write_text("\n".join(table))
        for label, jobs, output in ("one job", 1, "a"), ("two jobs", 2, "b"), ("resumed", 1, "a"):
            options = "--jobs", jobs, "--time-limit", LIMIT, "--json", "-o", folder / output
            usage = timed("outerpaths", "audit", folder / "table.csv", *options, expect=1)
            counts = json.loads(usage.printed)["counts"]
            if (counts["accepted"], counts["refuted"]) != (len(table) - 1 - INSTANCES, INSTANCES):
                raise RuntimeError(f"the audit's verdicts are {counts}")
            yield (
                f"{len(table) - 1} rows over {INSTANCES} instances of `{FAMILY}`, {label}",
                f"{usage.seconds:.1f} s, {usage.seconds / solving.seconds:.2f} times as long as "
                "proving each optimum in turn, in one process",
            )
