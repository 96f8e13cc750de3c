"""Seeded instances on the real networks of the `topohub` package, and on grids."""

import json
from collections.abc import Iterable, Sequence
from importlib.resources import files
from math import ceil
from random import Random
from typing import Any

import networkx as nx

from outerpaths._core.network import Edge, Network, Request
from outerpaths._formats.read import read_network
from outerpaths._options.reading import ReadOptions

_DATA = files("topohub") / "data"


def _names(collection: str) -> list[str]:
    return sorted(file.name.removesuffix(".json") for file in (_DATA / collection).iterdir())


def zoo_names() -> list[str]:
    return _names("topozoo")


def sndlib_names() -> list[str]:
    return _names("sndlib")


def _topology(name: str) -> tuple[dict[str, int], list[Edge], Any]:
    """Return the nodes' numbers, the edges, and what else the file says of the graph."""
    document = json.loads((_DATA / f"{name}.json").read_bytes())
    index = {str(node["id"]): i for i, node in enumerate(document["nodes"])}
    edges = [(index[str(link["source"])], index[str(link["target"])]) for link in document["edges"]]
    return index, edges, document["graph"]


def _both_ways(edges: Iterable[Edge]) -> list[Edge]:
    return [arc for a, b in edges for arc in ((a, b), (b, a))]


def _random_requests(
    random: Random, size: int, number: int, heaviest: int, largest: int = 1
) -> list[Request[int]]:
    requests = []
    for _ in range(number):
        (a, b), weight = random.sample(range(size), 2), random.randint(1, heaviest)
        requests.append(Request(a, b, weight, random.randint(1, largest) if largest > 1 else 1))
    return requests


def zoo(name: str, most_capacity: int) -> Network:
    """Return a Zoo network with twice as many requests as nodes."""
    (index, edges, _), random = _topology(f"topozoo/{name}"), Random(f"{name}.json")
    size, links = len(index), [(a, b, random.randint(1, most_capacity)) for a, b in edges]
    return Network(range(size), links, _random_requests(random, size, 2 * size, 100))


def restricted_zoo(name: str, restriction: str, random: Random) -> Network:
    """Return a Zoo network with enough requests that many must be left out."""
    index, edges, _ = _topology(f"topozoo/{name}")
    size = len(index)
    capacities: Sequence[int]
    if restriction == "directed":
        edges, capacities = _both_ways(edges), (1, 2, 3)
        requests = _random_requests(random, size, 3 * size, heaviest=100)
    elif restriction == "node-disjoint":
        capacities, requests = (1,), _random_requests(random, size, size, heaviest=100)
    else:
        capacities = 10, 20, 40
        requests = _random_requests(random, size, 2 * size, heaviest=20, largest=10)
    return Network(range(size), [(a, b, random.choice(capacities)) for a, b in edges], requests)


def restricted_grid(side: int, restriction: str, random: Random) -> Network:
    """Return a unit grid: with a request for each node if directed, else with distinct ends."""
    size = side * side
    edges = [*nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side)).edges]
    if restriction == "directed":
        edges, requests = _both_ways(edges), _random_requests(random, size, size, heaviest=1)
    else:
        ends = random.sample(range(size), size // 5 * 2)
        requests = [Request(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True)]
    return Network(range(size), [(a, b, 1) for a, b in edges], requests)


def sndlib(name: str, random: Random, heaviest: int) -> Network:
    """Return SNDlib's graph and demands. Each capacity is 70% of the mean shortest-path load."""
    index, edges, about = _topology(f"sndlib/{name}")
    requests = [
        Request(index[a], index[b], random.randint(1, heaviest), ceil(demand))
        for a, demands in about["demands"].items()
        for b, demand in demands.items()
    ]
    hops = dict(nx.all_pairs_shortest_path_length(nx.Graph(edges)))
    load = sum(r.count * hops[r.source][r.target] for r in requests)
    capacity = 7 * load // (10 * len(edges))
    return Network(range(len(index)), [(a, b, capacity) for a, b in edges], requests)


def sndlib_in_km(name: str, capacity: int) -> Network:
    """Return SNDlib's graph and demands, with topohub's distances. Each unit earns 1."""
    options = ReadOptions(length="dist", default_capacity=capacity)
    return read_network(str(_DATA / f"sndlib/{name}.json"), None, options, lambda _: None)


def small(random: Random) -> Network:
    """Return 6 to 10 nodes and 12 requests with counts, on a multigraph that may have loops."""
    size = random.randint(6, 10)
    links = [
        (random.randrange(size), random.randrange(size), random.randint(1, 4))
        for _ in range(random.randint(2 * size, 4 * size))
    ]
    return Network(range(size), links, _random_requests(random, size, 12, heaviest=20, largest=3))


def one_request(family: str, paths: int, random: Random, *, directed: bool) -> Network:
    """Return 10,000 nodes with unit capacities and lengths up to 100, and two more as the ends.

    The graph is a grid, or a ring with twice as many random edges. Each end is joined to 20
    nodes, which in a grid lie on opposite sides. A directed grid has each edge both ways.
    """
    side, size = 100, 10_000
    if family == "grid":
        edges = [(v, v + 1) for v in range(size) if (v + 1) % side]
        edges += [(v, v + side) for v in range(size - side)]
        edges = _both_ways(edges) if directed else edges
    else:
        graph = nx.cycle_graph(size)
        graph.add_edges_from(random.sample(range(size), 2) for _ in range(2 * size))
        edges = [(a, b) if b - a == 1 or random.random() < 0.5 else (b, a) for a, b in graph.edges]
    edges += [(size, v) for v in random.sample(range(side), 20)]
    edges += [(v, size + 1) for v in random.sample(range(size - side, size), 20)]
    return Network(
        range(size + 2),
        [(a, b, 1) for a, b in edges],
        [Request(size, size + 1, count=paths)],
        lengths=[random.randint(1, 100) for _ in edges],
    )
