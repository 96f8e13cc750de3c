"""What the instance tells a reader: which words are nodes, and which lists of them are paths."""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby, pairwise

from outerpaths._core.network import Network, edge
from outerpaths._formats.answers.given import Node
from outerpaths._formats.messages import quoted
from outerpaths._formats.nodes import NodeFinder, tidy

_RUNS = (
    (re.compile(r"-?\d+(?:\.0+)?"), "0"),
    (re.compile(r"[^\W\d_]{2,}"), "xx"),
    (re.compile(r"(?<!x)[^\W\d_](?!x)"), "x"),
)


class Lexicon:
    """Directions play no part here: a reader must not hide a path for being wrong."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.finder = NodeFinder(network)
        self._ends = [edge(request.source, request.target) for request in network.requests]
        self._asked = set(self._ends)
        self._found: dict[str, Node] = {}

    def node(self, text: str) -> Node:
        """Return the node of this name, which may be in quotes, or else the name in quotes."""
        if text not in self._found:
            bare = text.strip().strip("'\"")
            found = (self.finder.find(name) for name in (text, bare))
            self._found[text] = next((node for node in found if node is not None), quoted(bare))
        return self._found[text]

    def has_ends(self, nodes: Sequence[Node], request: int | None = None) -> bool:
        """Return whether these are the ends of some request, or of the one at that position."""
        if not nodes or isinstance(first := nodes[0], str) or isinstance(last := nodes[-1], str):
            return False
        if request is None:
            return edge(first, last) in self._asked
        return 0 <= request < len(self._ends) and self._ends[request] == edge(first, last)

    def is_step(self, a: Node, b: Node) -> bool:
        return isinstance(a, int) and isinstance(b, int) and edge(a, b) in self.network.capacity

    def serves(self, nodes: Sequence[Node]) -> bool:
        """Return whether the nodes lead along edges from one end of a request to the other."""
        return self.has_ends(nodes) and all(self.is_step(a, b) for a, b in pairwise(nodes))

    def longest_path(self, nodes: Sequence[Node]) -> int:
        """Return the most nodes in a row that lead along edges and pass both ends of a request."""
        walks: list[list[Node]] = []
        for node, _ in groupby(nodes):  # a list of edges names each node twice
            if walks and self.is_step(walks[-1][-1], node):
                walks[-1].append(node)
            else:
                walks.append([node])
        return max((len(w) for w in walks if len(w) > 1 and self._holds_ends({*w})), default=0)

    def _holds_ends(self, nodes: set[Node]) -> bool:
        return any(a != b and a in nodes and b in nodes for a, b in self._asked)

    def resembles(self, name: str) -> bool:
        """Return whether an unknown name is built like the nodes' names, as v17 is like v3."""
        return all(_build(word) in self._builds for word in name.strip('"').split())

    @cached_property
    def words(self) -> frozenset[str]:
        """All that occur in the nodes' ids and labels."""
        return frozenset(word for name in self._names for word in name)

    @cached_property
    def most_words(self) -> int:
        return max(map(len, self._names), default=1)

    @cached_property
    def _names(self) -> list[list[str]]:
        names = [*self.network.ids, *self.network.labels.values()]
        return [tidy(str(name)).split() for name in names]

    @cached_property
    def _builds(self) -> frozenset[str]:
        return frozenset(map(_build, self.words))


def known(nodes: Sequence[Node]) -> int:
    return sum(isinstance(node, int) for node in nodes)


def _build(word: str) -> str:
    built = word
    for run, mark in _RUNS:
        built = run.sub(mark, built)
    return built.upper() if word[:1].isupper() else built
