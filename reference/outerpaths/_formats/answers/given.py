"""Another program's answer as it was given, right or wrong, and what can be wrong with it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from outerpaths._core.claims import Problem
from outerpaths._core.encode import Document
from outerpaths._core.network import Network, NodeId
from outerpaths._core.numbers import Number, exact
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.text import listed, printable

Task = Literal["solve", "tree"]

# A node's number; or, for something that is no node of the graph, how it was written.
Node = int | str


class Rounded(Fraction):
    """A number that was given as a decimal or a float, and so may stand for one nearby."""

    __slots__ = ()


def number_as_printed(text: str) -> Number:
    number = exact(text)
    return Rounded(number) if any(mark in text for mark in ".eE") else number


class GivenPath(NamedTuple):
    """A path that was given as `edges` has no nodes if these do not join up."""

    place: str  # where to find it in the answer, such as "path 3" or "line 4"
    request: int | None
    nodes: Sequence[Node]
    amount: Number = 1
    edges: Sequence[tuple[Node, Node]] = ()
    ends: Sequence[Node] = ()  # where the answer says that it runs from and to, if it does


@dataclass(frozen=True)
class GivenPaths:
    """Paths; or, if `hops`, their pieces of two nodes each, which are yet to be joined."""

    paths: Sequence[GivenPath]
    hops: bool = False
    problem: Problem | None = None
    value: Number | None = None
    notes: Sequence[str] = ()
    own_numbering: bool = False  # whether the form leaves it open where requests count from
    whole_counts: bool = False  # whether an amount is a share of its request's count
    rejection: str = ""  # why the checker refuses the certificate that they came in


@dataclass(frozen=True)
class GivenTree:
    edges: Sequence[tuple[Node, Node, Number]]
    lower: Number | None = None
    upper: Number | None = None
    integral: bool = False
    notes: Sequence[str] = ()
    rejection: str = ""


Answer = GivenPaths | GivenTree


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong. `at` has the edge, cut or request, for programs."""

    kind: str
    message: str
    at: Document = field(default_factory=dict)


def name_of(network: Network, node: Node) -> str:
    return printable(node) if isinstance(node, str) else network.name(node)


def ids_of(network: Network, nodes: Sequence[Node]) -> list[NodeId]:
    return [node if isinstance(node, str) else network.ids[node] for node in nodes]


def places(paths: Iterable[GivenPath]) -> str:
    return listed(list(dict.fromkeys(path.place for path in paths)))


def cut_name(network: Network, nodes: Sequence[int]) -> str:
    return "the cut round {" + listed([network.name(node) for node in sorted(nodes)]) + "}"


class Strays:
    """Finds the names that are not nodes, and the pairs that are not usable edges."""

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
