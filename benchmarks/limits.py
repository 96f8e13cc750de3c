"""Plain `solve` under each restriction, where the time limit ends it.

The peers are the same command without the restriction, whose bound holds too; a greedy program for
node-disjoint paths; and the same instance in a unit that keeps its numbers small.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from heapq import heapify, heappop, heappush
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import networkx as nx

from benchmarks.commands import Row, capped, saved, selected, solved
from benchmarks.restricted import RESTRICTIONS
from benchmarks.scale import grid
from outerpaths._core.network import Network, Request
from outerpaths._core.numbers import Number, show_percent

LIMIT, SEED = 10, 101
BITS = 10**9  # in a gigabit


def mesh(side: int, pairs: int) -> Network:
    """Return a unit grid with weights up to 100, in which a third of the edges are turned round."""
    network, random = grid(side, pairs, SEED), Random(SEED)
    requests = [replace(request, weight=random.randint(1, 100)) for request in network.requests]
    links = [(a, b, u) if (a + b) % 3 else (b, a, u) for a, b, u in network.links]
    return Network(network.ids, links, requests)


def expander(size: int, pairs: int) -> Network:
    """Return a random graph of degree 4 with arcs both ways, and requests for up to 4 paths."""
    random, graph = Random(SEED), nx.random_regular_graph(4, size, seed=SEED).to_directed()
    ends = (random.sample(range(size), 2) for _ in range(pairs))
    requests = [Request(a, b, random.randint(1, 100), random.randint(1, 4)) for a, b in ends]
    return Network(range(size), [(a, b, random.randint(1, 5)) for a, b in graph.edges], requests)


def by_weight_per_node(network: Network) -> Number:
    """Return what node-disjoint shortest paths earn, the best weight for each node first."""
    graph = nx.Graph((a, b) for a, b, _ in network.links)
    waiting = [(-float(r.weight), r.source, r.target, r.weight) for r in network.requests]
    heapify(waiting)
    earned: Number = 0
    while waiting:
        hoped, source, target, weight = heappop(waiting)
        if source in graph and target in graph and nx.has_path(graph, source, target):
            path = nx.shortest_path(graph, source, target)
            if (now := -float(weight) / len(path)) > hoped:
                heappush(waiting, (now, source, target, weight))
            else:
                earned += weight
                graph.remove_nodes_from(path)
    return earned


INSTANCES: dict[str, Callable[[], Network]] = {
    "mesh of side 25, 250 requests": lambda: mesh(25, 250),
    "random, 2000 nodes, 1000 requests": lambda: expander(2000, 1000),
    "random, 6000 nodes, 12000 requests": lambda: expander(6000, 12_000),
    "mesh of side 141, 2000 requests": lambda: mesh(141, 2000),
    "random, 20000 nodes, 20000 requests": lambda: expander(20_000, 20_000),
}


def _in_small_units(folder: Path) -> Row:
    random, network = Random(SEED), expander(50, 300)
    rates = [random.uniform(1, 20) for _ in network.requests]
    gaps = []
    for unit in 1, BITS:
        links = [(a, b, 10 * u * unit) for a, b, u in network.links]
        pairs = zip(network.requests, rates, strict=True)
        requests = [replace(request, count=round(rate * unit)) for request, rate in pairs]
        file = saved(Network(network.ids, links, requests), folder / "instance.json")
        gaps.append(show_percent(solved(file, folder / "c", capped(LIMIT), "--unsplittable").gap))
    return "unsplittable, 50 nodes, 300 requests", f"gap {gaps[0]} in Gb/s, and {gaps[1]} in bit/s"


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder, limit = Path(name), capped(LIMIT)
        for work, made in INSTANCES.items():
            if not selected(work):
                continue
            file = saved(network := made(), folder / "instance.json")
            for flags in [], *([f"--{restriction}"] for restriction in RESTRICTIONS):
                run = solved(file, folder / "c", limit, *flags)
                measured = f"{run}, which is {run.seconds / limit:.2f} times the limit"
                if flags == ["--node-disjoint"] and network.size <= 2000:
                    measured += f"; greedy earns {by_weight_per_node(network)}"
                yield " ".join([work, *flags]), measured
        if selected("bits"):
            yield _in_small_units(folder)
