"""The whole `solve --method sharp` command against `solve --method paper`, at two sizes."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.commands import Row, member, saved, solved

FAMILIES = "chords {} {}", "chords {} {} --span 50", "ladder {} {}", "blocks {} {}"
SIZES = 2_000, 20_000  # nodes, with twice as many requests


def rows() -> Iterator[Row]:
    for family in FAMILIES:
        for size in SIZES:
            words = family.format(size, 2 * size)
            with TemporaryDirectory() as folder:
                file = saved(member(words, seed=1), Path(folder, "instance.json"))
                paper, sharp = (
                    solved(file, Path(folder, "plan.json"), 0, "--method", method)
                    for method in ("paper", "sharp")
                )
            yield (
                f"`solve --method sharp` on `{words}`",
                f"{sharp.seconds / paper.seconds:.2f} of the time of `paper` "
                f"({sharp.seconds:.1f} s), and {float(sharp.value / paper.value):.2f} times its "
                f"value; the bound is {float(sharp.bound / sharp.value):.1f} times the value",
            )
