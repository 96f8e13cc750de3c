"""Theorem 1.1 (Section 3.2): disjoint paths within a constant factor of the optimum.

1. Take the subtree T, with capacities û, of Theorem 1.3 (subtree.py).
2. Choose requests S that are routable in T, by the 4-approximation for trees (tree_paths.py).
3. As û ≤ u on every cut, the edges of T are routable in G by Theorem 1.2; and so is S.

This file is the third step. `_beyond/methods.py` runs all three.
"""

from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise

from outerpaths._core.claims import Flow
from outerpaths._core.network import Edge, Request, edge
from outerpaths._graph.forest import Forest
from outerpaths._paper.routes import CarriedPath, join

# Any method for Theorem 1.2: it takes demands between pairs of nodes, and routes them all in G.
Router = Callable[[Mapping[Edge, int]], Mapping[Edge, deque[CarriedPath]]]


def paths_in_graph(
    forest: Forest, requests: Sequence[Request[int]], chosen: Sequence[int], route: Router
) -> Iterator[Flow]:
    """Route the loads of the tree's edges as demands in G, and lead the chosen units along them."""
    served = [(i, requests[i], units) for i, units in enumerate(chosen) if units]
    load = forest.loads((r.source, r.target, units) for _, r, units in served)
    demand = {key: load[node] for node, key in forest.edges() if load[node]}
    routes = route(demand) if demand else {}
    for i, request, units in served:
        way = forest.path(request.source, request.target)
        legs = [routes[edge(a, b)] for a, b in pairwise(way)]
        for nodes, amount in join(request.source, legs, units):
            yield Flow(i, nodes, amount)
