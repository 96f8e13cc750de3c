"""A path that is given as a list of its edges, in any order and either way round."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, Node
from outerpaths._answers.lexicon import Lexicon


def path_along(place: str, edges: Sequence[tuple[Node, Node]]) -> GivenPath:
    """Return the path that takes each edge once. It has no nodes if the edges do not join up."""
    return GivenPath(place, None, _trail(edges), edges=edges)


def keyed_edges(rows: Sequence[Sequence[Node]], lexicon: Lexicon) -> list[tuple[Node, Node]]:
    """Return the edges of a path in a multigraph, where networkx adds each edge's key.

    Return none if the rows are anything else, or may be paths of three nodes.
    """
    if {*map(len, rows)} != {3} or all(map(lexicon.serves, rows)):
        return []
    edges = [(a, b) for a, b, _ in rows]
    keys = all(lexicon.integer(key) in range(lexicon.parallel(a, b)) for a, b, key in rows)
    return edges if keys and all(b == a for (_, b), (a, _) in pairwise(edges)) else []


def as_one_path(paths: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """`[[0, 1], [1, 2]]` is read as two paths, but may be meant as the edges of one."""
    rows = [path.nodes for path in paths if path.request is None and not path.edges]
    if len(rows) < max(1, len(paths)) or all(map(lexicon.has_ends, rows)):
        return
    pairs = [(a, b) for a, b in rows] if {*map(len, rows)} == {2} else keyed_edges(rows, lexicon)
    if pairs:
        cause = "the pairs could be paths of their own or one path's edges"
        remedy = "for the edges, add brackets, or pass --paths '(.*)'"
        yield Doubt(f"{cause}; {remedy}", GivenPaths([path_along("", pairs)]))


def _trail(edges: Sequence[tuple[Node, Node]]) -> list[Node]:
    if all(head == tail for (_, head), (tail, _) in pairwise(edges)):
        return [edges[0][0], *(head for _, head in edges)]
    import networkx as nx

    for kind in nx.MultiDiGraph, nx.MultiGraph:
        graph: nx.MultiGraph[Node] = kind(list(edges))
        if nx.has_eulerian_path(graph):
            return _trail([(step[0], step[1]) for step in nx.eulerian_path(graph)])
    return []
