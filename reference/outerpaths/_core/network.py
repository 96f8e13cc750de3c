"""An instance as the algorithms see it: nodes are 0, 1, 2, ... and numbers are exact."""

from collections import deque
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import repeat
from typing import Any, Generic, NamedTuple, TypeVar

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, show
from outerpaths._core.text import printable

NodeId = int | str
Edge = tuple[int, int]  # the smaller end first
Node_co = TypeVar("Node_co", bound=Hashable, covariant=True)


def edge(a: int, b: int) -> Edge:
    return (a, b) if a < b else (b, a)


@dataclass(frozen=True, slots=True)
class Request(Generic[Node_co]):
    """A wish for up to `count` paths from `source` to `target`, each earning `weight`."""

    source: Node_co
    target: Node_co
    weight: Number = 1
    count: int = 1


def many_requests(*columns: Sequence[Number]) -> list[Request[int]]:
    """Return a request for each source, target, weight and count in these four columns.

    Filling one field at a time is twice as quick as a frozen class's constructor.
    """
    requests = list(map(object.__new__, repeat(Request, len(columns[0]))))
    for slot, column in zip(fields(Request), columns, strict=True):
        deque(map(getattr(Request, slot.name).__set__, requests, column), maxlen=0)
    return requests


class InstanceDoubt(NamedTuple):
    """Something else that an instance's source may mean. The message gives cause and remedy.

    `reading` is that other instance, or None if the requests are missing and so cannot be told.
    An amount of 1 in an answer stands for `scale` of its units.
    """

    message: str
    reading: "Network | None" = None
    scale: Number = 1


class AsWritten(NamedTuple):
    """An edge or a request as its source has it, before any conversion or rounding."""

    columns: Mapping[str, Any]  # all but its ends
    amount: Number | None  # its capacity or its count, if it states one
    scale: Number  # how much of its own unit one unit of the network is
    unit: str | None

    def __reduce__(self) -> tuple[Any, ...]:
        """An attribute that cannot be pickled must not keep a result from being pickled."""
        columns = {title: _picklable(cell) for title, cell in self.columns.items()}
        return AsWritten, (columns, *self[1:])


def _picklable(cell: object) -> object:
    import pickle

    try:
        pickle.dumps(cell)
    except Exception:  # an object fails in its own way
        return repr(cell)
    return cell


@dataclass(frozen=True)
class Network:
    """A valid instance. Node v is called `ids[v]` in files, and shown as `labels[v]` if set.

    `links` are the edges as their source listed them, as (tail, head, capacity), with any
    parallels, loops and zeros. Algorithms work on `capacity`, which has no directions.

    Five fields describe the source and not the instance, so equality ignores them:
    whether it calls itself `directed`, the `format` that was read, where it draws its nodes,
    the `doubts` about its reading, which keep the judge from convicting anyone on a guess, and the
    `unit` of its capacities and counts, such as (10, "Mb/s"), if it states one.

    Equality also ignores what is read only on request: `lengths`, one for each of `links`, and
    how each link and each request was written.
    """

    ids: Sequence[NodeId]
    links: Sequence[tuple[int, int, Number]]
    requests: Sequence[Request[int]] = ()
    labels: Mapping[int, str] = field(default_factory=dict)
    directed: bool = field(default=False, compare=False)
    format: str | None = field(default=None, compare=False)
    coordinates: Mapping[int, tuple[float, float]] = field(default_factory=dict, compare=False)
    doubts: Sequence[InstanceDoubt] = field(default=(), compare=False)
    unit: tuple[Number, str] | None = field(default=None, compare=False)
    lengths: Sequence[Number] | None = field(default=None, compare=False)
    written_links: Sequence[AsWritten] = field(default=(), compare=False, repr=False)
    written_requests: Sequence[AsWritten] = field(default=(), compare=False, repr=False)

    @property
    def size(self) -> int:
        return len(self.ids)

    @cached_property
    def capacity(self) -> Mapping[Edge, Number]:
        """The simple graph G: parallel links pooled, loops and zeros left out."""
        pooled: dict[Edge, Number] = {}
        for a, b, capacity in self.links:
            if a != b and capacity:
                key = (a, b) if a < b else (b, a)
                pooled[key] = pooled.get(key, 0) + capacity
        return pooled

    @cached_property
    def integer_capacity(self) -> Mapping[Edge, int]:
        """`capacity` for the operations that need integers, which is all but one."""
        for a, b, capacity in self.links:
            if capacity.denominator != 1:
                raise InputError(
                    f"edge {self.edge_name(a, b)} has capacity {show(capacity)}, but only the "
                    "rational tree takes fractions; give capacities in a unit that makes them whole"
                )
        return {key: capacity.numerator for key, capacity in self.capacity.items()}

    def label(self, node: int) -> str:
        """A node's label, or its id where it has none."""
        return self.labels.get(node, str(self.ids[node]))

    def name(self, node: int) -> str:
        """A node as messages show it: its label, with its id where the two differ."""
        known_as, label = str(self.ids[node]), self.label(node)
        return printable(label if label == known_as else f"{label} [{known_as}]")

    def edge_name(self, a: int, b: int) -> str:
        return f"{self.name(a)} - {self.name(b)}"
