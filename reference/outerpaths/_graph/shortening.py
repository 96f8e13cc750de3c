"""An obstruction small enough to check by eye.

The first one found follows a depth-first search, and can wind through the whole graph. So look
for another in small balls, and then move each path to a shortest way that avoids the others.
The balls are bounded in number and size, so the time is linear. The result need not be least.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import nlargest
from itertools import chain, islice

from outerpaths._core.claims import Subdivision
from outerpaths._core.network import Edge
from outerpaths._graph.embedding import embed
from outerpaths._graph.forest import Neighbours, breadth_first

_LEAST_EDGES = 6  # of K4, and of K2,3
_LARGEST_BALL = 256
_HUBS = 4  # balls are tried round so many nodes of highest degree, besides the branch nodes


def shortened(obstruction: Subdivision, edges: Iterable[Edge]) -> Subdivision:
    """Return an obstruction in the same graph with fewer edges, of either kind, or this one."""
    if _edge_count(obstruction) == _LEAST_EDGES:
        return obstruction
    neighbours: defaultdict[int, list[int]] = defaultdict(list)
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    branch_nodes = [path[end] for path in obstruction.paths for end in (0, -1)]
    hubs = nlargest(_HUBS, neighbours, key=lambda node: len(neighbours[node]))
    best = obstruction
    for centre in dict.fromkeys(branch_nodes + hubs):
        if near := _near(centre, neighbours):
            best = min(best, near, key=_edge_count)
        if _edge_count(best) == _LEAST_EDGES:
            return best
    return min(best, _straightened(best, neighbours), key=_edge_count)


def _edge_count(obstruction: Subdivision) -> int:
    return sum(len(path) - 1 for path in obstruction.paths)


def _near(centre: int, neighbours: Neighbours) -> Subdivision | None:
    """Take nodes outwards from the centre until they hold an obstruction.

    Each obstruction among them passes through the last, so a second ball is grown from there.
    """
    for _ in range(2):
        ball = [node for node, _ in islice(breadth_first([centre], neighbours), _LARGEST_BALL)]
        size = _least_prefix(ball, neighbours)
        if size > len(ball):
            return None
        inside = set(ball[:size])
        neighbours = {node: [v for v in neighbours[node] if v in inside] for node in ball[:size]}
        centre = ball[size - 1]
    found = _among(ball[:size], neighbours)
    return found and _straightened(found, neighbours)


def _least_prefix(ball: Sequence[int], neighbours: Neighbours) -> int:
    """Return how many of the nodes it takes to hold an obstruction; more than all, if none do."""
    sizes = range(len(ball) + 1)
    return bisect_left(sizes, True, key=lambda size: _among(ball[:size], neighbours) is not None)


def _among(nodes: Sequence[int], neighbours: Neighbours) -> Subdivision | None:
    place = {node: i for i, node in enumerate(nodes)}
    edges = [
        (place[b], i) for i, a in enumerate(nodes) for b in neighbours[a] if place.get(b, i) < i
    ]
    found = embed(len(nodes), edges)
    if not isinstance(found, Subdivision):
        return None
    return Subdivision(found.kind, [[nodes[i] for i in path] for path in found.paths])


def _straightened(obstruction: Subdivision, neighbours: Neighbours) -> Subdivision:
    """Shorten the paths in turn. The second round uses the room that the first has freed."""
    paths = list(obstruction.paths)
    fewest_inner = 1 if obstruction.kind == "K2,3" else 0
    for i in [*range(len(paths))] * 2:
        start, *inner, end = paths[i]
        if len(inner) <= fewest_inner:
            continue
        taken = set(chain.from_iterable(paths)).difference(inner)
        beside_end, before = set(neighbours[end]), {}
        for node, previous in breadth_first([start], neighbours, taken):
            before[node] = previous
            if node in beside_end and (node != start or obstruction.kind == "K4"):
                break
        way = [end, node]
        while way[-1] != start:
            way.append(before[way[-1]])
        paths[i] = way[::-1]
    return Subdivision(obstruction.kind, paths)
