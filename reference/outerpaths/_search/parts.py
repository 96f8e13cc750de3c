"""Independent parts of a model. Searched together, they would multiply each other's branchings.

Paths stay within the blocks that lie between their ends, so blocks that no demand links have
nothing to do with each other. Node-disjoint paths also compete for the nodes where blocks meet.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from outerpaths._core.network import Edge, edge
from outerpaths._graph.blocks import block_of_each_edge
from outerpaths._graph.components import components
from outerpaths._graph.embedding import outerplanar_order
from outerpaths._graph.forest import Forest, breadth_first, neighbours_of
from outerpaths._search.model import Demand, Model, Route

UNLIMITED = -1  # in place of an edge's number, for one that stands for any way round the part
OUTSIDE = -1  # the place of a node that has none in the part


@dataclass(frozen=True)
class Part:
    """A model in which all the other edges of the whole are contracted.

    `demands` and `edges` have their numbers in the whole, and `place` the part's node for each of
    the whole's nodes, or OUTSIDE.
    """

    model: Model
    demands: Sequence[int]
    edges: Sequence[int]
    place: Sequence[int]

    def in_the_whole(self, route: Route) -> Route:
        i, path = route
        return self.demands[i], tuple(self.edges[e] for e in path)


def parts_of(model: Model, unsettled: Collection[int]) -> Iterator[Part]:
    """Yield each part that has one of these demands, and then the rest as one; if there are two."""
    of_edge, of_demand = _groups(model)
    apart = dict.fromkeys(of_demand[i] for i in sorted(unsettled))
    if len(apart) < 2:
        return
    for group in [*apart, None]:
        demands, edges = (
            [j for j, found in enumerate(groups) if (found if found in apart else None) == group]
            for groups in (of_demand, of_edge)
        )
        if demands:
            yield _contracted(model, demands, edges)


def _groups(model: Model) -> tuple[list[int], list[int]]:
    """Name the part of each edge and of each demand."""
    if model.nodes:
        part = components(model.size, model.edges)
        return [part[a] for a, _ in model.edges], [part[d.source] for d in model.demands]
    block_of, met = blocks_on_the_way(model, range(len(model.edges)))
    no_block = model.size  # for a demand whose ends are equal; blocks are named by nodes
    part = components(no_block + 1, {(blocks[0], b) for blocks in met for b in blocks})
    firsts = [blocks[0] if blocks else no_block for blocks in met]
    return [part[block] for block in block_of.values()], [part[block] for block in firsts]


def blocks_on_the_way(model: Model, edges: Sequence[int]) -> tuple[dict[int, int], list[list[int]]]:
    """Contract all other edges. Return the blocks of these, and those that each demand meets."""
    leader = _leaders(model, edges)
    ends = {e: edge(leader[model.edges[e][0]], leader[model.edges[e][1]]) for e in edges}
    pairs = list(dict.fromkeys((a, b) for a, b in ends.values() if a != b))
    block = dict(zip(pairs, block_of_each_edge(model.size, pairs), strict=True))
    forest = Forest(model.size, pairs)
    ways = (forest.path(leader[d.source], leader[d.target]) for d in model.demands)
    met = [list(dict.fromkeys(block[edge(a, b)] for a, b in pairwise(way))) for way in ways]
    return {e: block[pair] for e, pair in ends.items() if pair in block}, met


def _leaders(model: Model, kept: Iterable[int]) -> list[int]:
    kept = set(kept)
    return components(model.size, (key for e, key in enumerate(model.edges) if e not in kept))


def _contracted(model: Model, demands: Sequence[int], edges: Sequence[int]) -> Part:
    own = {i: model.demands[i] for i in demands}
    return _part(model, _leaders(model, edges), own, {model.edges[e]: e for e in edges})


def relaxed_to(model: Model, profits: Mapping[int, int], edges: Sequence[int]) -> Part:
    """Return a part for these demands, at these profits, in which only these edges have limits.

    The ends of those edges stay apart, so that none become parallel. Every other node is merged
    into the nearest of them.
    """
    kept = {model.edges[e]: e for e in edges}
    leader = [OUTSIDE] * model.size
    ends = dict.fromkeys(v for key in kept for v in key)
    for v, previous in breadth_first(ends, neighbours_of(model.size, model.edges)):
        leader[v] = v if v in ends else leader[previous]
    others = (edge(leader[a], leader[b]) for a, b in model.edges if (a, b) not in kept)
    unlimited = {(a, b): UNLIMITED for a, b in others if a != b}
    own = {i: model.demands[i]._replace(profit=profit) for i, profit in profits.items()}
    return _part(model, leader, own, kept | unlimited)


def _part(
    model: Model, leader: Sequence[int], demands: Mapping[int, Demand], edges: Mapping[Edge, int]
) -> Part:
    ends = [*edges, *((d.source, d.target) for d in demands.values())]
    number = {v: j for j, v in enumerate(dict.fromkeys(leader[v] for pair in ends for v in pair))}
    place = [number.get(v, OUTSIDE) for v in leader]
    pairs = [model.restrictions.key(place[a], place[b]) for a, b in edges]
    ample = 2 + sum(demand.paths for demand in demands.values())  # no cut or branch then uses it
    part = replace(
        model,
        size=len(number),
        edges=pairs,
        capacity=[ample if e == UNLIMITED else model.capacity[e] for e in edges.values()],
        demands=[
            d._replace(source=place[d.source], target=place[d.target]) for d in demands.values()
        ],
        order=None if model.order is None else outerplanar_order(len(number), dict.fromkeys(pairs)),
    )
    return Part(part, list(demands), list(edges.values()), place)
