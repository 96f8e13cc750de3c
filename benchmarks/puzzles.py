"""`route --node-disjoint` on Numberlink puzzles, beside CP-SAT.

Rows are named like `seeded/20-holes0-1`, and SEED changes those instances. PUZZLES_DIR and
LAYERED_DIR name folders of further instances, `puzzles/...` and `layered/...`, in which every
request is for one path and has its ends to itself. An empty PEERS turns the peer off.

`python -m benchmarks.puzzles INSTANCE SECONDS [fill]` is the peer as a whole command.
"""

import json
import os
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from pathlib import Path
from random import Random
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from time import monotonic
from typing import NamedTuple

from benchmarks.commands import Row, capped, saved, selected, timed
from benchmarks.peers import CORES
from outerpaths._core.network import Network, Request

SIDES, HOLES, REPEATS = (20, 25, 30), (0, 20, 60), 3
LIMIT, LAYERED_LIMIT = 10, 60
MOVES = 200  # for each cell; by then the paths have stopped growing longer
UNDECIDED = 3  # the exit code of `route`


class Run(NamedTuple):
    routed: bool
    seconds: float

    def __str__(self) -> str:
        return f"{'routed' if self.routed else 'not routed'} in {self.seconds:.2f} s"


def puzzle(side: int, holes: int, random: Random) -> Network:
    """Return the ends of paths that fill a grid with holes, and never run beside themselves.

    They start as dominoes. Then, again and again, an end that is next to the end of another path
    swallows that path, or else one cell of it. A cell that stays alone becomes a hole too.
    """
    cells = sorted(random.sample([*product(range(side), repeat=2)], side * side - holes))
    number = {cell: v for v, cell in enumerate(cells)}
    near = [
        [number[c] for c in ((x, y - 1), (x, y + 1), (x - 1, y), (x + 1, y)) if c in number]
        for x, y in cells
    ]
    owner: list[list[int]] = []
    for v in range(len(cells)):
        owner.append(owner[-1] if v - 1 in near[v] and len(owner[-1]) == 1 else [])
        owner[v].append(v)
    steps = [(v, w) for v, around in enumerate(near) for w in around]
    for v, w in random.choices(steps, k=MOVES * len(steps)):
        path, other = owner[v], owner[w]
        if path is other or v not in (path[0], path[-1]) or w not in (other[0], other[-1]):
            continue
        if path[-1] != v:
            path.reverse()
        if other[0] != w:
            other.reverse()
        contacts = [u for u in other for beside in near[u] if owner[beside] is path]
        if contacts == [w] or (contacts.count(w) == 1 and len(other) > 2):
            for _ in range(len(other) if contacts == [w] else 1):
                path.append(other.pop(0))
                owner[path[-1]] = path
    links = [(v, w, 1) for v, w in steps if v < w and min(len(owner[v]), len(owner[w])) > 1]
    requests = [Request(v, path[-1]) for v, path in enumerate(owner) if path[0] == v != path[-1]]
    return Network(range(len(cells)), links, requests)


def cp_sat(file: Path, seconds: float, fill: bool) -> bool:
    """Label the nodes and choose the edges. With `fill`, every node must be on a path."""
    from ortools.sat.python import cp_model

    document = json.loads(file.read_bytes())
    requests = document["requests"]
    ends = {row[end]: i for i, row in enumerate(requests) for end in ("source", "target")}
    if len(ends) != 2 * len(requests):
        raise ValueError(f"the requests of {file} share ends")
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    label = defaultdict[object, cp_model.IntVar](
        lambda: model.new_int_var(0, len(requests) - 1, "")
    )
    around = defaultdict[object, dict[object, cp_model.IntVar]](dict)
    for link in document["edges"]:
        a, b, taken = link["source"], link["target"], model.new_bool_var("")
        model.add(label[a] == label[b]).only_enforce_if(taken)
        if fill:  # no path runs beside itself
            model.add(label[a] != label[b]).only_enforce_if(~taken)
        around[a][b] = around[b][a] = taken
    # No path takes three sides of a square. Without this CP-SAT is over 20 times slower.
    squares = {
        frozenset((a, b, c, d)): (edges[b], around[b][c], around[d][c], edges[d])
        for a, edges in around.items()
        for b, d in combinations(edges, 2)
        for c in around[b]
        if c != a and c in around[d]
    }
    for sides in squares.values():
        model.add(sum(sides) <= 2)
    for v, i in ends.items():
        model.add(label[v] == i)
        model.add_exactly_one(around.pop(v, {}).values())
    for edges in around.values():
        model.add(sum(edges.values()) == (2 if fill else 2 * model.new_bool_var("")))
    solver.parameters.max_time_in_seconds = max(seconds, 0)
    solver.parameters.num_workers = CORES
    return solver.solve(model) == cp_model.OPTIMAL


def main(file: str, seconds: str, fill: str = "") -> None:
    """A puzzle is meant to fill its grid. If that is refuted, the time left goes to the rest."""
    deadline = monotonic() + float(seconds)
    routed = bool(fill) and cp_sat(Path(file), float(seconds), fill=True)
    if not routed and monotonic() < deadline:
        routed = cp_sat(Path(file), deadline - monotonic(), fill=False)
    print(json.dumps(routed))


def _ours(file: Path, limit: float) -> Run:
    flags = "--node-disjoint", "--time-limit", limit, "--json"
    usage = timed("outerpaths", "route", file, *flags, expect=(0, UNDECIDED))
    return Run(json.loads(usage.printed)["routable"] is True, usage.seconds)


def _peer(file: Path, limit: float, *words: str) -> Run:
    usage = timed("python", "-m", "benchmarks.puzzles", file, limit, *words)
    return Run(json.loads(usage.printed), usage.seconds)


def _tally(runs: Sequence[Run], limit: float) -> str:
    seconds = [run.seconds for run in runs if run.routed]
    counts = [
        f"{sum(taken <= within for taken in seconds)} of {len(runs)} within {within:g} s"
        for within in sorted({capped(LIMIT), limit})
    ]
    if seconds:
        counts.append(f"median {median(seconds):.2f} s, slowest {max(seconds):.2f} s")
    return ", ".join(counts)


def _compared(source: str, files: Sequence[Path]) -> Iterator[Row]:
    limit, words = (capped(LAYERED_LIMIT), []) if source == "layered" else (capped(LIMIT), ["fill"])
    with_peer = "CP-SAT" in os.environ.get("PEERS", "CP-SAT").split(",")
    ours, peers = [], []
    for file in files:
        if selected(name := f"{source}/{file.stem}"):
            ours.append(_ours(file, limit))
            if with_peer:
                peers.append(_peer(file, limit, *words))
            yield name, f"{ours[-1]}; CP-SAT: {peers[-1]}" if with_peer else str(ours[-1])
    if ours:
        yield f"{source}: routed", _tally(ours, limit)
    if peers:
        yield f"{source}: routed by CP-SAT", _tally(peers, limit)
        both = [(a, b) for a, b in zip(ours, peers, strict=True) if a.routed and b.routed]
        if ratios := [b.seconds / a.seconds for a, b in both]:
            yield (
                f"{source}: CP-SAT's time over ours",
                f"{geometric_mean(ratios):.1f} in the geometric mean over the {len(ratios)} "
                f"that both route, from {min(ratios):.1f} to {max(ratios):.1f}",
            )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        files = []
        for side, holes, repeat in product(SIDES, HOLES, range(1, REPEATS + 1)):
            name = f"{side}-holes{holes}-{repeat}"
            if selected(f"seeded/{name}"):
                random = Random(f"{name} {os.environ.get('SEED', 1)}")
                files.append(saved(puzzle(side, holes, random), Path(folder, f"{name}.json")))
        yield from _compared("seeded", files)
    for source in "puzzles", "layered":
        if given := os.environ.get(f"{source.upper()}_DIR"):
            yield from _compared(source, sorted(Path(given).resolve().glob("*.json")))


if __name__ == "__main__":
    main(*sys.argv[1:])
