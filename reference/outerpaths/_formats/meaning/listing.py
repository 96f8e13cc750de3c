"""What a file or a graph in Python lists, before anything is assumed about it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

from outerpaths._core.network import Network
from outerpaths._formats.text.source import Source

Attributes = Mapping[str, Any]
ENDS = ("source", "target")
UNSTATED = object()


@dataclass(frozen=True)
class Entries:
    """Nodes, edges or requests and where each stood.

    `id`, `source` and `target` hold `NodeId`s. Other keys are the file's own, and their numbers
    may still be text.
    """

    rows: Sequence[Attributes] = ()
    place: Callable[[int], int | str] = str
    about: Attributes = field(default_factory=dict)  # what the file says of its graph as a whole
    separator: str | None = None  # of a table, whose numbers are written as people write them
    header: Sequence[str] = ()
    ends: Sequence[str] = ENDS  # what the file calls `source` and `target`
    fixed: bool = False  # whether only the fields' own names count, as in the instance format
    # Whether these are free attributes, where a name such as `bandwidth` may mean something else.
    free: bool = False
    has_types: bool = False  # whether a number is told from text, as in JSON and in Python
    explicit: bool = False  # whether having no rows says that there are none
    # By field, what Python's tuples hold in its place, beside UNSTATED for the other rows.
    by_position: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    # By field, the name of a named tuple's field that is read as it only because of its place.
    placed: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def keys(self) -> Sequence[str]:
        keys: Iterable[object] = self.header or (self.rows[0] if self.rows else ())
        if not self.header and set().union(*self.rows) != set(keys):
            keys = dict.fromkeys(chain.from_iterable(self.rows))
        return [key for key in keys if isinstance(key, str)]

    @staticmethod
    def on_lines(rows: Sequence[tuple[int, Attributes]], *, free: bool = False) -> "Entries":
        return Entries([row for _, row in rows], lambda position: rows[position][0], free=free)

    def column(self, key: str) -> list[Any]:
        return list(map(itemgetter(key), self.rows))


class Asked(NamedTuple):
    """Requests, what lists them, and the numbers of their sources and of their targets."""

    entries: Entries
    source: Source
    ends: list[list[int]]


@dataclass(frozen=True)
class Listing:
    edges: Entries
    nodes: Entries | None = None  # None if the nodes are the edges' ends
    requests: Entries = field(default_factory=Entries)
    # Given the nodes, returns requests from another file or sheet, in place of those above.
    ask: Callable[[Network], Asked] | None = None
    # The numbers of the edges' sources and of their targets, where the rows do not name them.
    ends: list[list[int]] | None = None
    directed: bool = False
    two_way: Sequence[int] = ()  # the positions of the edges that the format marks as no arcs
    # Whether writers of this format list an undirected edge once from each end.
    mirrors: bool = False
    # Whether this is the instance format, where defaults and pooling are rules, not guesses.
    native: bool = False
    unstated_capacity: int = 1
    # Whether a capacity that is not guessed may be a fraction, until a task needs a whole one.
    keeps_fractions: bool = False
    format: str | None = None
