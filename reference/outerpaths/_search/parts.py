"""Independent parts of a model. Searched together, they would multiply each other's branchings.

Paths stay within the blocks that lie between their ends, so blocks that no demand links have
nothing to do with each other. Node-disjoint paths also compete for the nodes where blocks meet.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from outerpaths._graph.blocks import block_of_each_edge
from outerpaths._graph.components import components
from outerpaths._graph.embedding import Embedding, embed
from outerpaths._graph.forest import Forest
from outerpaths._search.model import Model, Route


@dataclass(frozen=True)
class Part:
    """A model in which all the other edges of the whole are contracted.

    `demands` and `edges` have their numbers in the whole, and `place` the part's node for each of
    the whole's nodes, or -1.
    """

    model: Model
    demands: Sequence[int]
    edges: Sequence[int]
    place: Sequence[int]

    def in_the_whole(self, route: Route) -> Route:
        return self.demands[route[0]], tuple(self.edges[e] for e in route[1])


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
    ends = [(demand.source, demand.target) for demand in model.demands]
    if model.restrictions.node_disjoint:
        part = components(model.size, model.edges)
        return [part[a] for a, _ in model.edges], [part[a] for a, _ in ends]
    blocks = dict(zip(model.edges, block_of_each_edge(model.size, model.edges), strict=True))
    forest, links, firsts = Forest(model.size, model.edges), set[tuple[int, int]](), []
    for a, b in ends:
        nodes = forest.path(a, b)
        met = [blocks.get(step, blocks.get(step[::-1], 0)) for step in pairwise(nodes)]
        firsts.append(met[0] if met else model.size)
        links.update((met[0], block) for block in met)
    part = components(model.size + 1, links)
    return [part[block] for block in blocks.values()], [part[block] for block in firsts]


def _contracted(model: Model, demands: Sequence[int], edges: Sequence[int]) -> Part:
    kept = set(edges)
    leader = components(model.size, (key for e, key in enumerate(model.edges) if e not in kept))
    ends = [model.edges[e] for e in edges] + [model.demands[i][1:3] for i in demands]
    number = {v: j for j, v in enumerate(dict.fromkeys(leader[v] for pair in ends for v in pair))}
    place = [number.get(v, -1) for v in leader]
    pairs = [model.restrictions.key(place[a], place[b]) for a, b in ends[: len(edges)]]
    embedding = embed(len(number), dict.fromkeys(pairs, 1)) if model.order is not None else None
    part = replace(
        model,
        size=len(number),
        edges=pairs,
        capacity=[model.capacity[e] for e in edges],
        demands=[
            d._replace(source=place[d.source], target=place[d.target])
            for d in map(model.demands.__getitem__, demands)
        ],
        order=embedding.order if isinstance(embedding, Embedding) else None,
    )
    return Part(part, demands, edges, place)
