"""An audit of many rows on few instances, against solving just those instances."""

import json
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import Row, member, saved, timed

FAMILY, INSTANCES, ROWS_EACH, LIMIT = "chords 200 400", 20, 30, 120


def rows() -> Iterator[Row]:
    """Each instance has a true claim of its optimum, so the audit cannot stop any earlier."""
    with TemporaryDirectory() as name:
        folder, table, solving = Path(name), ["instance,value,bound,optimum"], 0.0
        for seed in range(INSTANCES):
            file = saved(member(FAMILY, seed), folder / f"{seed}.json")
            words = "--prove", "--time-limit", LIMIT, "--json", "-o", folder / "plan.json"
            usage = timed("outerpaths", "solve", file, *words)
            summary, solving = json.loads(usage.printed), solving + usage.seconds
            if not summary["optimal"]:
                yield f"{FAMILY}, seed {seed}", "not proved within the limit, so there is no ratio"
                return
            best = Fraction(summary["value"])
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
                f"{usage.seconds:.1f} s, {usage.seconds / solving:.2f} times as long as "
                f"`solve --prove` on each instance in turn",
            )
