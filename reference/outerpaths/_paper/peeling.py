"""Theorem 1.2 as the paper proves it: Lemma 1, then peel demands off the outer face.

Using up an edge breaks its block apart, so Lemma 1 is applied again each time
(proofs/slips.md). That makes the method quadratic in the worst case.
"""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from outerpaths._core.claims import Subdivision
from outerpaths._core.network import Edge, edge
from outerpaths._graph.blocks import OuterCycle, outer_cycles
from outerpaths._graph.embedding import edges_by_block
from outerpaths._graph.forest import Forest
from outerpaths._paper.routes import CarriedPath, join


@dataclass
class _PeeledDemand:
    source: int
    target: int
    unserved: int
    routes: deque[CarriedPath] = field(default_factory=deque)
    spawned: list["_PeeledDemand"] = field(default_factory=list)  # these carry the unserved units


def route_by_peeling(
    capacity: Mapping[Edge, int], demand: Mapping[Edge, int]
) -> dict[Edge, deque[CarriedPath]]:
    """Route every demand, given the cut condition and that G + H is outerplanar."""
    left = dict(capacity)
    given = {key: _PeeledDemand(*key, amount) for key, amount in demand.items()}
    pending = [(list(capacity), list(given.values()))] if given else []
    while pending:
        for cycle, edges, demands in _lemma_1(*pending.pop()):
            _peel(cycle, demands, left)
            if unserved := [d for d in demands if d.unserved]:
                pending.append(([key for key in edges if left[key]], unserved))

    everyone = list(given.values())
    for d in everyone:
        everyone += d.spawned
    for d in reversed(everyone):
        d.routes += join(d.source, [part.routes for part in d.spawned], d.unserved)
    return {key: d.routes for key, d in given.items()}


def _lemma_1(
    edges: list[Edge], demands: list[_PeeledDemand]
) -> Iterator[tuple[OuterCycle, list[Edge], list[_PeeledDemand]]]:
    """Yield the blocks that have demands; a demand spawns one in each block on its way."""
    nodes = sorted({node for key in edges for node in key})
    index = {node: i for i, node in enumerate(nodes)}
    numbered = [(index[a], index[b]) for a, b in edges]
    blocks = outer_cycles(len(nodes), numbered)
    assert not isinstance(blocks, Subdivision)  # a subgraph of G is outerplanar
    # In this tree of nodes and blocks, block i is number len(nodes) + i.
    memberships = [(node, len(nodes) + i) for i, block in enumerate(blocks) for node in block]
    block_tree = Forest(len(nodes) + len(blocks), memberships)

    inside: list[list[_PeeledDemand]] = [[] for _ in blocks]
    for d in demands:
        way = block_tree.path(index[d.source], index[d.target])
        if len(way) > 3:
            d.spawned = [
                _PeeledDemand(nodes[a], nodes[b], d.unserved) for a, b in pairwise(way[::2])
            ]
        for block_number, part in zip(way[1::2], d.spawned or [d], strict=True):
            inside[block_number - len(nodes)].append(part)
    for block, own, local in zip(blocks, edges_by_block(blocks, numbered), inside, strict=True):
        if local:
            yield [nodes[i] for i in block], [(nodes[a], nodes[b]) for a, b in own], local


def _peel(cycle: OuterCycle, demands: list[_PeeledDemand], left: dict[Edge, int]) -> None:
    """Route each demand v_i v_j along the outer face, until one meets a used-up edge.

    Figure 4 asks for one with no terminal v_k for i < k < j. The one of least j − i is such.
    """
    position = {node: i for i, node in enumerate(cycle)}
    for d in sorted(demands, key=lambda d: abs(position[d.source] - position[d.target])):
        i, j = sorted((position[d.source], position[d.target]))
        path = cycle[i : j + 1]  # P = v_i, ..., v_j
        edges = [edge(a, b) for a, b in pairwise(path)]
        sent = min(d.unserved, *(left[key] for key in edges))
        if sent:
            d.routes.append((path, sent))
            d.unserved -= sent
            for key in edges:
                left[key] -= sent
        if d.unserved:
            return
