"""What can be wrong with an answer, and how a fault names its place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from outerpaths._answers.given import GivenPath, Node, ids_of
from outerpaths._core.encode import Document
from outerpaths._core.network import Network
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.text import listed, printable


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong. `at` has the edge, cut or request, for programs."""

    kind: str
    message: str
    at: Document = field(default_factory=dict)


def places(paths: Iterable[GivenPath]) -> str:
    return listed(list(dict.fromkeys(path.place for path in paths)))


def cut_name(network: Network, nodes: Sequence[int]) -> str:
    return "the cut round {" + listed([network.name(node) for node in sorted(nodes)]) + "}"


class Strays:
    """Finds the names that are not nodes, and the pairs that are not usable edges."""

    KINDS = "unknown-node", "not-an-edge", "against-arc"

    def __init__(self, network: Network, restrictions: Restrictions = UNRESTRICTED) -> None:
        self._network, self._restrictions = network, restrictions
        self._listed = {restrictions.key(a, b) for a, b, _ in network.links}
        self._usable = {restrictions.key(a, b) for a, b, u in network.links if u and a != b}

    def along(self, place: str, nodes: Sequence[Node]) -> Iterator[Fault]:
        for name in dict.fromkeys(node for node in nodes if isinstance(node, str)):
            yield Fault("unknown-node", f"{place}: {printable(name)} is not a node of the graph")
        key = self._restrictions.key
        for a, b in dict.fromkeys(pairwise(nodes)):
            if isinstance(a, str) or isinstance(b, str) or key(a, b) in self._usable:
                continue
            kind, why = "not-an-edge", "is not an edge"
            if a == b:
                why = "is a loop, which plays no part"
            elif key(a, b) in self._listed:
                why = "has capacity 0"
            elif key(b, a) in self._listed:
                kind, why = "against-arc", "runs against the direction of the arc"
            step = self._restrictions.pair_name(self._network, a, b)
            yield Fault(kind, f"{place}: {step} {why}", {"edge": ids_of(self._network, [a, b])})
