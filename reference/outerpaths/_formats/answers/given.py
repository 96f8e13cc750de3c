"""Another program's answer as it was given, right or wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from outerpaths._core.claims import Problem
from outerpaths._core.network import Network, NodeId
from outerpaths._core.numbers import Number, exact
from outerpaths._core.text import printable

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


def name_of(network: Network, node: Node) -> str:
    return printable(node) if isinstance(node, str) else network.name(node)


def ids_of(network: Network, nodes: Sequence[Node]) -> list[NodeId]:
    return [node if isinstance(node, str) else network.ids[node] for node in nodes]
