"""One request, beside a networkx script on the same file.

For `solve` it is a maximum flow, in rows named like `flow-grid60`. For `route --minimize length`
it is a flow of least cost, in rows named like `length/grid-directed-2`, where 2 is the number of
paths. SEED changes the instances, and an empty PEERS turns the script off in the latter rows.
"""

import os
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks import networks
from benchmarks.commands import Row, capped, peer_names, saved, selected, solved, timed
from benchmarks.minimizing import minimized
from outerpaths._core.network import Network, Request

SIDES = 60, 200
MOST_CAPACITY = 100
LIMIT = 60
LEAST_LENGTH = (  # the graph, the restriction and the number of paths
    *product(("grid", "random"), ("undirected", "directed"), (2, 10)),
    ("grid", "node-disjoint", 5),
)

_NETWORKX = """
import json, sys
import networkx as nx
with open(sys.argv[1]) as file:
    instance = json.load(file)
graph = nx.Graph()
for edge in instance["edges"]:
    graph.add_edge(edge["source"], edge["target"], capacity=edge["capacity"])
[request] = instance["requests"]
print(nx.maximum_flow(graph, request["source"], request["target"])[0])
"""

# `min_cost_flow` takes only arcs, and has no capacities on nodes, so these are split in two.
_NETWORKX_LEAST = """
import json, sys
import networkx as nx
with open(sys.argv[1]) as file:
    instance = json.load(file)
[request] = instance["requests"]
source, target = request["source"], request["target"]
graph, way_out = nx.DiGraph(), {}
if sys.argv[2] == "node-disjoint":
    inner = (node["id"] for node in instance["nodes"] if node["id"] not in (source, target))
    way_out = {v: ~v for v in inner}
    graph.add_edges_from(way_out.items(), capacity=1)
for edge in instance["edges"]:
    a, b = edge["source"], edge["target"]
    data = {"capacity": edge["capacity"], "weight": edge["length"]}
    graph.add_edge(way_out.get(a, a), b, **data)
    if sys.argv[2] != "directed":
        graph.add_edge(way_out.get(b, b), a, **data)
graph.nodes[source]["demand"], graph.nodes[target]["demand"] = -request["count"], request["count"]
print(nx.cost_of_flow(graph, nx.min_cost_flow(graph)))
"""


def _across_grid(side: int, random: Random) -> Network:
    """Return a request from the left side of a grid to the right, for more than can cross it."""
    cells = side * side
    source, sink, plenty = cells, cells + 1, cells * MOST_CAPACITY
    edges = [(v, v + 1) for v in range(cells) if (v + 1) % side]
    edges += [(v, v + side) for v in range(cells - side)]
    links = [(a, b, random.randint(1, MOST_CAPACITY)) for a, b in edges]
    for first in range(0, cells, side):
        links += [(source, first, plenty), (first + side - 1, sink, plenty)]
    return Network(range(cells + 2), links, [Request(source, sink, count=plenty)])


def _compared(file: Path, certificate: Path) -> str:
    ours = solved(file, certificate, capped(LIMIT))
    peer = timed("python", "-c", _NETWORKX, file)
    if ours.gap or ours.value != int(peer.printed):
        raise RuntimeError(f"on {file.stem} we have {ours}, but networkx has {int(peer.printed)}")
    return (
        f"{ours}, with a certificate of {ours.certificate_bytes / 1e6:.1f} MB; "
        f"networkx: {peer.seconds:.2f} s; we take {ours.seconds / peer.seconds:.2f} times as long"
    )


def _least_length(folder: Path) -> Iterator[Row]:
    proved, ratios = [], []
    for family, restriction, paths in LEAST_LENGTH:
        stem = f"{family}-{restriction}-{paths}"
        if not selected(name := f"length/{stem}"):
            continue
        random = Random(f"{stem} {os.environ.get('SEED', 1)}")
        network = networks.one_request(family, paths, random, directed=restriction == "directed")
        file = saved(network, folder / f"{stem}.json")
        flags = [] if restriction == "undirected" else [f"--{restriction}"]
        ours = minimized(file, "length", capped(LIMIT), *flags)
        proved.append(not ours.gap)
        measured = str(ours)
        if peer_names():
            peer = timed("python", "-c", _NETWORKX_LEAST, file, restriction)
            if not ours.bound <= (least := int(peer.printed)) <= ours.upper:
                raise RuntimeError(f"on {stem} we have {ours}, but networkx has {least}")
            measured += f"; networkx: {peer.seconds:.2f} s"
            if not ours.gap:
                ratios.append(ours.seconds / peer.seconds)
                measured += f"; we take {ratios[-1]:.2f} times as long"
        yield name, measured
    if proved:
        yield "length: proved (target: all)", f"{sum(proved)} of {len(proved)}"
    if ratios:
        yield (
            "length: our time over networkx's (target: at most 1)",
            f"from {min(ratios):.2f} to {max(ratios):.2f}",
        )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        for side in SIDES:
            if selected(name := f"flow-grid{side}"):
                network = _across_grid(side, Random(f"{name} {os.environ.get('SEED', 1)}"))
                file = saved(network, Path(folder, f"{name}.json"))
                yield name, _compared(file, Path(folder, "c"))
        yield from _least_length(Path(folder))
