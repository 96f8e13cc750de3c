"""A path that is given as a list of its edges, in any order and either way round."""

from collections.abc import Sequence
from itertools import pairwise

from outerpaths._core.errors import InputError
from outerpaths._formats.answers.given import GivenPath, Node
from outerpaths._formats.answers.lexicon import Lexicon


def path_along(place: str, edges: Sequence[tuple[Node, Node]]) -> GivenPath:
    """Return the path that takes each edge once. It has no nodes if the edges do not join up."""
    return GivenPath(place, None, _trail(edges), edges=edges)


def refuse_lone_edges(paths: Sequence[GivenPath], name: str, lexicon: Lexicon) -> None:
    """Do not call `[[0, 1], [1, 2]]` two wrong paths if it would be the edges of a right one."""
    pairs = [path.nodes for path in paths if path.request is None and not path.edges]
    if len(pairs) < len(paths) or {*map(len, pairs)} != {2} or all(map(lexicon.has_ends, pairs)):
        return
    if lexicon.serves(_trail([(a, b) for a, b in pairs])):
        cause = "the pairs could be paths of their own or one path's edges"
        raise InputError(f"{name}: {cause}; for the edges, add brackets, or pass --paths '(.*)'")


def _trail(edges: Sequence[tuple[Node, Node]]) -> list[Node]:
    if all(head == tail for (_, head), (tail, _) in pairwise(edges)):
        return [edges[0][0], *(head for _, head in edges)]
    import networkx as nx

    for kind in nx.MultiDiGraph, nx.MultiGraph:
        graph: nx.MultiGraph[Node] = kind(list(edges))
        if nx.has_eulerian_path(graph):
            return _trail([(step[0], step[1]) for step in nx.eulerian_path(graph)])
    return []
