"""What the API returns. Every result has passed the checker, and carries its certificate."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from outerpaths._api.graphs import Numbering
from outerpaths._core.claims import Flow
from outerpaths._core.clock import Stopped
from outerpaths._core.files import FilePath, write_whole
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions


class Path(NamedTuple):
    """An amount of the request at position `request`, sent along `nodes`."""

    request: int
    nodes: tuple[Any, ...]
    amount: Number


def paths_of(flows: Iterable[Flow], numbering: Numbering) -> tuple[Path, ...]:
    return tuple(Path(request, numbering.named(nodes), amount) for request, nodes, amount in flows)


@dataclass(frozen=True)
class Result:
    """A checked answer. It prints as a summary, and shows as a picture in a notebook."""

    _text: str = field(repr=False)
    _summary: str = field(repr=False)
    _restrictions: Restrictions = field(default=UNRESTRICTED, repr=False, kw_only=True)

    @property
    def certificate(self) -> dict[str, Any]:
        """The certificate, as a fresh JSON object."""
        document: dict[str, Any] = json.loads(self._text)
        return document

    def save(self, path: FilePath) -> None:
        """Write the certificate, whole or not at all."""
        write_whole(path, self._text)

    def __str__(self) -> str:
        return self._summary

    def _repr_svg_(self) -> str:
        from outerpaths._draw import picture

        return picture(self._text, self._restrictions)


@dataclass(frozen=True)
class Embedding(Result):
    """The graph is outerplanar: no edges cross with the nodes on a circle in this order."""

    order: tuple[Any, ...]


@dataclass(frozen=True)
class Obstruction(Result):
    """The graph is not outerplanar: these paths in it form a subdivision of `kind`."""

    kind: Literal["K4", "K2,3"]
    paths: tuple[tuple[Any, ...], ...]


@dataclass(frozen=True)
class Routing(Result):
    """Paths that fit the capacities together, and the weight that they earn."""

    paths: tuple[Path, ...]
    value: Number


@dataclass(frozen=True)
class Solution(Routing):
    """A routing, a bound on every routing, and the gap (bound − value) / bound.

    `stopped` is None if the search ended by itself, "time-limit" if the limit ended it, and
    "size-limit" if it gave up on a proof that grew too large.
    """

    bound: Number
    gap: Number
    stopped: Stopped | None = None

    @property
    def optimal(self) -> bool:
        """Whether the certificate proves that nothing earns more."""
        return self.value == self.bound


@dataclass(frozen=True)
class Subtree(Result):
    """A spanning forest (edge → capacity) that keeps from `lower` to `upper` of every cut."""

    edges: Mapping[tuple[Any, Any], Number]
    lower: Number
    upper: Number


@dataclass(frozen=True)
class ViolatedCut(Result):
    """More request units leave these nodes than their edges can carry."""

    nodes: tuple[Any, ...]


@dataclass(frozen=True)
class Refutation(Result):
    """The certificate's `proof` shows that the requests do not all fit on whole paths."""


@dataclass(frozen=True)
class Partition(Result):
    """Routable sets, each as (times it is used, {request: units}); 4k − 5 uses at most, or one."""

    k: int
    sets: tuple[tuple[int, Mapping[int, int]], ...]


@dataclass(frozen=True)
class Congestion(Result):
    """The worst ratio of a fundamental cut to its tree edge, and one side of that cut."""

    value: Number
    nodes: tuple[Any, ...]


class NotOuterplanarError(Exception):
    """The operation needs an outerplanar graph, and `witness` proves that this is not one."""

    def __init__(self, message: str, witness: Obstruction) -> None:
        super().__init__(message, witness)
        self.witness = witness

    def __str__(self) -> str:
        return str(self.args[0])


class NotRoutableError(Exception):
    """The requests cannot all be routed, as `witness` proves."""

    def __init__(self, witness: ViolatedCut | Refutation) -> None:
        super().__init__(witness)
        self.witness = witness


class UndecidedError(Exception):
    """The search found neither all the paths nor a proof. `best` serves the most units it could."""

    def __init__(self, message: str, best: Routing) -> None:
        super().__init__(message, best)
        self.best = best

    def __str__(self) -> str:
        return str(self.args[0])
