"""`solve` on one request, which is a maximum flow, beside a networkx script on the same file.

Rows are named like `flow-grid60`, and SEED changes the capacities.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.commands import Row, capped, saved, selected, solved, timed
from outerpaths._core.network import Network, Request

SIDES = 60, 200
MOST_CAPACITY = 100
LIMIT = 60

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


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        for side in SIDES:
            if selected(name := f"flow-grid{side}"):
                network = _across_grid(side, Random(f"{name} {os.environ.get('SEED', 1)}"))
                file = saved(network, Path(folder, f"{name}.json"))
                yield name, _compared(file, Path(folder, "c"))
