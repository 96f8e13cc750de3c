"""Published instances, from folders that the user names, written as instance JSON."""

import csv
import gzip
import os
import re
import tarfile
from collections import Counter
from collections.abc import Collection
from pathlib import Path

from benchmarks.commands import saved
from outerpaths._core.network import Network, Request


def given(variable: str, pattern: str) -> list[Path]:
    """Return the files in the folder that a setting names, with `grid2` before `grid10`."""
    if not (folder := os.environ.get(variable)):
        return []
    if not (files := [*Path(folder).resolve().glob(pattern)]):
        raise SystemExit(f"{variable} is {folder}, but there is no {pattern} in that folder")
    return sorted(files, key=lambda file: re.sub(r"\d+", lambda n: n[0].zfill(9), file.name))


def stem(name: str) -> str:
    return Path(name).name.partition(".")[0]


def table(variable: str, file: str, column: str) -> dict[str, str]:
    """Return a column of a table that has a row for each instance."""
    return {
        stem(row["instance"]): row[column]
        for found in given(variable, file)
        for row in csv.DictReader(found.read_text().splitlines())
    }


def unpacked(packed: Path, folder: Path) -> Path:
    file = folder / packed.stem
    file.write_bytes(gzip.decompress(packed.read_bytes()))
    return file


def lightpaths(archive: Path, names: Collection[str], folder: Path) -> list[Path]:
    """Convert the named files. Each has its three sizes, its arcs, and a pair for each path."""
    files = []
    with tarfile.open(archive) as members:
        for member in members:
            if (name := stem(member.name)) in names and (text := members.extractfile(member)):
                size, arcs, paths, *ends = map(int, text.read().split())
                pairs = [*zip(ends[::2], ends[1::2], strict=True)]
                if len(pairs) != arcs + paths:
                    raise SystemExit(f"{member.name} does not have the sizes that it states")
                links = [(a, b, 1) for a, b in pairs[:arcs]]
                requests = [Request(*pair, count=n) for pair, n in Counter(pairs[arcs:]).items()]
                files.append(saved(Network(range(size), links, requests), folder / f"{name}.json"))
    return sorted(files)
