"""What the instance tells a reader: which words are nodes, and which lists of them are paths."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby, pairwise

from outerpaths._answers.given import Node
from outerpaths._core.network import Network, edge
from outerpaths._formats.meaning.nodes import NodeFinder, tidy, whole_id
from outerpaths._formats.text.messages import quoted
from outerpaths._options.judging import AnswerOptions
from outerpaths._options.patterns import ROUND_NAMES

_RUNS = (
    (re.compile(r"-?\d+(?:\.0+)?"), "0"),
    (re.compile(r"[^\W\d_]{2,}"), "xx"),
    (re.compile(r"(?<!x)[^\W\d_](?!x)"), "x"),
)
_ZEROS_IN_FRONT = re.compile(r"^0+(?=\d)")
_PADDING = "[]()_#, "
_JOINING_WORDS = {"to", "via", "then", "and", "from", "through"}


class Lexicon:
    """Directions play no part here: a reader must not hide a path for being wrong."""

    def __init__(
        self, network: Network, options: AnswerOptions | None = None, *, any_case: bool = False
    ) -> None:
        self.network, self._any_case = network, any_case
        self.options = options or AnswerOptions()
        self.round_names = ROUND_NAMES if self.options.minimize == "rounds" else ()
        self.finder = NodeFinder(network)
        self._ends = [edge(request.source, request.target) for request in network.requests]
        self._asked = set(self._ends)
        self._found: dict[str, Node] = {}

    def node(self, text: str) -> Node:
        """Return the node of this name, which may be in quotes, or else the name in quotes."""
        if text not in self._found:
            bare = text.strip().strip("'\"")
            found = map(self.finder.find, (text, self.respelled(bare)))
            self._found[text] = next((node for node in found if node is not None), quoted(bare))
        return self._found[text]

    def respelled(self, name: str) -> str:
        """If case is not to matter, return the name as the instance has it."""
        if self._any_case and self.finder.find(name) is None:
            return self._by_case.get(tidy(name).casefold(), name)
        return name

    def miscased(self, text: str) -> tuple[str, str] | None:
        """Return a word of the text that is one in a node's name but for its case, and that one."""
        words = self._parts
        folded = {word.casefold(): word for word in sorted(words)}
        others = (word for word in _letters(tidy(text)).split() if word not in words)
        return next(((w, folded[w.casefold()]) for w in others if w.casefold() in folded), None)

    def in_a_variable(self, text: str) -> Node:
        """Return the node in a variable's name, where a solver may have put `_` for other marks."""
        for name in text.strip("[] "), (bare := text.strip(_PADDING)), bare.replace("_", " "):
            if isinstance(node := self.node(name), int):
                return node
        nodes = self._by_letters.get(_letters(text), set())
        return min(nodes) if len(nodes) == 1 and nodes <= self._marked else self.node(bare)

    def integer(self, node: Node) -> int | None:
        """Return the number that was read as this node, or as no node, if it was one."""
        if isinstance(node, int):
            return self._integers[node]
        return whole_id(_ZEROS_IN_FRONT.sub("", node.strip('"')))

    def has_ends(self, nodes: Sequence[Node], request: int | None = None) -> bool:
        """Return whether these are the ends of some request, or of the one at that position."""
        if not nodes or isinstance(first := nodes[0], str) or isinstance(last := nodes[-1], str):
            return False
        if request is None:
            return edge(first, last) in self._asked
        return 0 <= request < len(self._ends) and self._ends[request] == edge(first, last)

    def is_step(self, a: Node, b: Node) -> bool:
        return isinstance(a, int) and isinstance(b, int) and edge(a, b) in self.network.capacity

    def parallel(self, a: Node, b: Node) -> int:
        """Return how many edges the instance lists between two nodes."""
        return self._parallel[frozenset((a, b))]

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
        return max((len(w) for w in walks if len(w) > 1 and self.holds_ends({*w})), default=0)

    def holds_ends(self, nodes: set[Node]) -> bool:
        return any(a != b and a in nodes and b in nodes for a, b in self._asked)

    def resembles(self, name: str) -> bool:
        """Return whether an unknown name is built like the nodes' names, as v17 is like v3."""
        return all(_build(word) in self._builds for word in name.strip('"').split())

    def is_miscut(self, name: str) -> bool:
        """Return whether an unknown name shows that a line was cut up in the wrong places.

        It is then like `->`, `--2` or `to`; or it holds two nodes, or a part of one.
        """
        bare = name.strip('"')
        marks = {*re.findall(r"[\W_]", re.sub(r"^-(?=\d+$)", "", bare))}
        if bare.lower() in _JOINING_WORDS or not marks <= self.finder.characters:
            return True
        parts = _letters(bare).split()
        return {*parts} <= self._parts and not (len(parts) == 1 and parts[0] in self._by_letters)

    def named_in(self, text: str) -> list[Node]:
        """Return the nodes that a text names, whatever stands between them."""
        words, nodes = _letters(text).split(), list[Node]()
        for start in range(len(words)):
            names = (" ".join(words[start : start + n]) for n in range(self._most_parts, 0, -1))
            nodes += next(([min(self._by_letters[n])] for n in names if n in self._by_letters), [])
        return nodes

    @cached_property
    def _by_case(self) -> dict[str, str]:
        return {name.casefold(): name for _, name in self._spellings}

    @cached_property
    def _integers(self) -> list[int | None]:
        return [whole_id(str(given)) for given in self.network.ids]

    @cached_property
    def _parts(self) -> set[str]:
        return {part for name in self._by_letters for part in name.split()}

    @cached_property
    def _most_parts(self) -> int:
        return max((len(name.split()) for name in self._by_letters), default=1)

    @cached_property
    def spelled_alike(self) -> frozenset[int]:
        """The nodes whose names differ from another's only in their marks."""
        return frozenset().union(*(nodes for nodes in self._by_letters.values() if len(nodes) > 1))

    @cached_property
    def _by_letters(self) -> dict[str, set[int]]:
        nodes: dict[str, set[int]] = {}
        for node, name in self._spellings:
            for spelling in name, re.sub(r"[^ -~]", "_", name):  # Pyomo keeps only ASCII
                nodes.setdefault(_letters(spelling), set()).add(node)
        nodes.pop("", None)
        return nodes

    @cached_property
    def _marked(self) -> set[int]:
        return {node for node, name in self._spellings if not (name.isalnum() and name.isascii())}

    @cached_property
    def _spellings(self) -> list[tuple[int, str]]:
        names = [*enumerate(self.network.ids), *self.network.labels.items()]
        return [(node, tidy(str(name))) for node, name in names]

    @cached_property
    def _parallel(self) -> Counter[frozenset[Node]]:
        return Counter(frozenset((a, b)) for a, b, _ in self.network.links)

    @cached_property
    def words(self) -> frozenset[str]:
        """All that occur in the nodes' ids and labels."""
        return frozenset(word for _, name in self._spellings for word in name.split())

    @cached_property
    def most_words(self) -> int:
        return max((len(name.split()) for _, name in self._spellings), default=1)

    @cached_property
    def _builds(self) -> frozenset[str]:
        return frozenset(map(_build, self.words))


def known(nodes: Sequence[Node]) -> int:
    return sum(isinstance(node, int) for node in nodes)


def _letters(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", name))


def _build(word: str) -> str:
    built = word
    for run, mark in _RUNS:
        built = run.sub(mark, built)
    return built.upper() if word[:1].isupper() else built
