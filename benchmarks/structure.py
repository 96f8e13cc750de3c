"""Benchmarks of everything but `solve`: trees, routing, obstructions and their checking."""

import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

import networkx as nx

from benchmarks.commands import Row, Usage, saved, timed
from outerpaths._core.claims import TreeClaim
from outerpaths._core.network import Network, Request
from outerpaths._options.searching import TreeMethod
from outerpaths._tasks.generate import generate
from outerpaths._tasks.tree import tree

FAMILIES = "chords", "ladder", "fan", "blocks"
SMALL, LARGE = 10_000, 100_000
REPEATS = 3  # single runs vary by a third, so both sides of a ratio take their quickest


def quickest(program: str, *words: object, expect: int = 0) -> Usage:
    return min(timed(program, *words, expect=expect) for _ in range(REPEATS))


def tree_of(network: Network, method: TreeMethod = "best") -> TreeClaim:
    found = tree(network, method).tree
    assert found, "the families are outerplanar"
    return found


def planarity_seconds(network: Network) -> float:
    graph: nx.Graph[int] = nx.Graph(list(network.capacity))
    graph.add_edges_from((-1, node) for node in range(network.size))
    start = time.perf_counter()
    nx.check_planarity(graph)
    return time.perf_counter() - start


def with_tree_as_requests(network: Network) -> Network:
    """Routable, and with detours: many of the tightest tree's edges exceed their capacity."""
    edges = tree_of(network).capacity
    return replace(
        network, requests=[Request(a, b, 1, int(units)) for (a, b), units in edges.items()]
    )


def with_obstruction(network: Network) -> Network:
    random = Random("extra")  # the generator's own seed would draw neighbours on the circle
    extra = [(a, b, 1) for a, b in (random.sample(range(network.size), 2) for _ in range(5))]
    return replace(network, links=[*network.links, *extra])


def tightness() -> Row:
    networks = [generate("chords", 200, seed=seed) for seed in range(101, 122)]
    methods: list[TreeMethod] = ["best", "sharp", "paper"]
    best, sharp, paper = (
        median(1 / float(tree_of(network, method).lower) for network in networks)
        for method in methods
    )
    measured = f"median ratio {best:.2f} (the sharp tree: {sharp:.1f}; the paper's: {paper:.1f})"
    return "`tree` on `chords 200 0`, 21 seeds", measured


def against_planarity(folder: Path) -> Iterator[Row]:
    for family in FAMILIES:
        network = generate(family, LARGE)
        file = saved(network, folder / "large.json")
        ours, memory, _ = quickest(
            "outerpaths", "tree", file, "--method", "paper", "-o", folder / "c"
        )
        theirs = min(planarity_seconds(network) for _ in range(REPEATS))
        yield (
            f"`tree --method paper` on `{family} {LARGE}`",
            f"{ours / theirs:.2f} of `check_planarity` ({ours:.1f} s against {theirs:.1f} s); "
            f"{memory:.0f} MB",
        )


def seconds_by_job(network: Network, folder: Path) -> dict[str, float]:
    routable = saved(with_tree_as_requests(network), folder / "routable.json")
    obstructed = saved(with_obstruction(network), folder / "obstructed.json")
    plain, certificate = saved(network, folder / "plain.json"), folder / "certificate.json"
    return {
        "`tree`": quickest("outerpaths", "tree", plain, "-o", certificate).seconds,
        "`outercheck` on a tree": quickest("outercheck", certificate).seconds,
        "`tree --method paper`": quickest("outerpaths", "tree", plain, "--method", "paper").seconds,
        "`route`": quickest("outerpaths", "route", routable, "-o", certificate).seconds,
        "`outercheck` on a routing": quickest("outercheck", certificate).seconds,
        "an obstruction": quickest("outerpaths", "tree", obstructed, expect=1).seconds,
    }


def growth(folder: Path) -> Iterator[Row]:
    ratios: dict[str, dict[str, float]] = {}
    for family in FAMILIES:
        small, large = (seconds_by_job(generate(family, n), folder) for n in (SMALL, LARGE))
        for job in small:
            ratios.setdefault(job, {})[family] = large[job] / small[job]
    for job, by_family in ratios.items():
        yield (
            f"{job}, {SMALL:,} to {LARGE:,} nodes",
            "times the time: "
            + ", ".join(f"{family} {ratio:.1f}" for family, ratio in by_family.items()),
        )


def rows() -> Iterator[Row]:
    yield tightness()
    with TemporaryDirectory() as folder:
        yield from against_planarity(Path(folder))
        yield from growth(Path(folder))
