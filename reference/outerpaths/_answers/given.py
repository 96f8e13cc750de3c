"""Another program's answer as it was given, right or wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from outerpaths._core.claims import Problem
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId
from outerpaths._core.numbers import Number, exact
from outerpaths._core.text import printable
from outerpaths._formats.meaning.units import Unit, only_name_things, unit_named

# How it is known what the answer's numbers and names mean:
Form = Literal[
    "stated",  # by its keys
    "picked",  # by the user's pattern, or by the header of a table of hops
    "lists",  # they are lists in JSON or Python
    "bare",  # they are lines of nodes alone
    "captioned",  # they follow a caption such as `Path 2:`
    "guessed",
]
# Requests count from 0 in our own format; as the user has said; or from 0 or 1, whichever fits.
RequestNumbering = Literal["ours", "given", "open"]

# A node's number; or, for something that is no node of the graph, how it was written.
Node = int | str
Round = int | str | None  # the answer's own label; None unless rounds are judged


class Rounded(Fraction):
    """A number that was given as a decimal or a float, and so may stand for one nearby."""

    __slots__ = ()


def number_as_printed(text: str) -> Number:
    number = exact(text)
    return Rounded(number) if any(mark in text for mark in ".eE") else number


def amount_as_printed(text: str) -> Number:
    """A Boolean variable is 0 or 1, and one that the model never used has no value."""
    truth = {"true": 1, "false": 0, "none": 0}.get(text.strip().lower())
    return number_as_printed(text) if truth is None else truth


class GivenPath(NamedTuple):
    """A path that was given as `edges` has no nodes if these do not join up."""

    place: str  # where to find it in the answer, such as "path 3" or "line 4"
    request: int | None
    nodes: Sequence[Node]
    amount: Number = 1
    edges: Sequence[tuple[Node, Node]] = ()
    ends: Sequence[Node] = ()  # where the answer says that it runs from and to, if it does
    group: str = ""  # the label that a hop shares with the others of its request, if not a number
    round: Round = None


class Stated(NamedTuple):
    """What an answer says of itself that its paths alone cannot show to be true or false."""

    value: Number | None = None  # a model's objective, which may count more than weights
    bound: Number | None = None
    optimal: bool = False


class Doubt(NamedTuple):
    """Something else that an answer may mean. The message gives the cause and the remedy.

    Where that `reading` cannot be spelled out, only faults of the `certain` kinds stand. If
    there are no such kinds, it may even have paths that were not read at all.
    """

    message: str
    reading: "GivenPaths | None" = None
    certain: Sequence[str] = ("overload", "unknown-node", "not-an-edge", "against-arc")


@dataclass(frozen=True)
class GivenPaths:
    """Paths; or, if `hops`, their pieces of two nodes each, which are yet to be joined."""

    paths: Sequence[GivenPath]
    hops: bool = False
    problem: Problem | None = None
    value: Number | None = None
    notes: Sequence[str] = ()
    stated: Stated = field(default_factory=Stated)
    whole_counts: bool = False  # whether an amount is a share of its request's count
    certificate: str = ""  # the one that they came in
    name: str = "the answer"
    form: Form = "stated"
    remedy: str = ""  # what would settle the form, if it is not stated
    numbering: RequestNumbering = "ours"
    first: int = 0  # the answer's own number for the first request; `paths` count from 0
    others: Sequence["GivenPaths"] = ()  # other ways to join the same hops, each as good
    doubts: Sequence[Doubt] = ()
    units: Sequence[Unit] = ()  # those that it states for its amounts


@dataclass(frozen=True)
class GivenTree:
    edges: Sequence[tuple[Node, Node, Number]]
    lower: Number | None = None
    upper: Number | None = None
    integral: bool = False
    notes: Sequence[str] = ()
    certificate: str = ""
    doubt: str = ""  # why it may be no tree at all, and what would settle that
    units: Sequence[Unit] = ()


class TreeEdges(dict[tuple[Any, Any], Number]):
    """The capacities of one of our own trees by edge, which would otherwise pass for a flow."""

    bounds: Mapping[str, Number] = {}  # `lower` and `upper`, where they are not Theorem 1.3's


BOUNDS_KEY = "outerpaths_bounds"  # the same, as an attribute of the tree's graph


Answer = GivenPaths | GivenTree


class NoPathsError(InputError):
    """There is only a log, and it does not say that nothing was routed."""


class OnlyClaimsError(InputError):
    """The answer states a value or a bound, and has no paths."""

    stated = Stated()
    bare = False  # whether it is one number, under no key
    abridged = False  # whether that was printed with an exponent, as C prints only six digits


def other_unit(answer: Answer, network: Network | None, scale: Number) -> Unit | None:
    """Return a unit that an answer states, and that is not `scale` of the instance's units."""
    if network and network.unit and (ours := unit_named(network.unit[1])):
        for theirs in answer.units:
            if theirs.kind != ours.kind and only_name_things([theirs, ours]):
                continue
            if (theirs.kind, theirs.size) != (ours.kind, scale * network.unit[0] * ours.size):
                return theirs
    return None


def name_of(network: Network, node: Node) -> str:
    return printable(node) if isinstance(node, str) else network.name(node)


def ids_of(network: Network, nodes: Sequence[Node]) -> list[NodeId]:
    return [node if isinstance(node, str) else network.ids[node] for node in nodes]
