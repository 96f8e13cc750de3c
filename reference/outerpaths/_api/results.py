"""What the API returns. Every result has passed the checker, and carries its certificate."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from outerpaths._api.graphs import Numbering
from outerpaths._core.claims import Flow, Objective
from outerpaths._core.clock import Stopped
from outerpaths._core.files import FilePath, write_whole
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions


class Path(NamedTuple):
    """One path of a routing.

    Attributes:
        request: The position of the request that it serves, counting from 0.
        nodes: The nodes that it visits, in order.
        amount: The units that it carries. This is a fraction only for the problem "anf".
    """

    request: int
    nodes: tuple[Any, ...]
    amount: Number


def paths_of(flows: Iterable[Flow], numbering: Numbering) -> tuple[Path, ...]:
    return tuple(Path(request, numbering.named(nodes), amount) for request, nodes, amount in flows)


@dataclass(frozen=True)
class Result:
    """An answer whose certificate the checker has accepted.

    It prints as a short summary, and shows as a picture in a notebook. `save` writes the
    certificate, so that anyone can check it again with `outercheck`.
    """

    _text: str = field(repr=False)
    _summary: str = field(repr=False)
    _restrictions: Restrictions = field(default=UNRESTRICTED, repr=False, kw_only=True)

    @property
    def certificate(self) -> dict[str, Any]:
        """The certificate, as a fresh JSON object."""
        document: dict[str, Any] = json.loads(self._text)
        return document

    def save(self, path: FilePath) -> None:
        """Write the certificate to a JSON file. If that fails, an old file stays as it was."""
        write_whole(path, self._text)

    def __str__(self) -> str:
        return self._summary

    def _repr_svg_(self) -> str:
        from outerpaths._draw import picture

        return picture(self._text, self._restrictions)


@dataclass(frozen=True)
class Embedding(Result):
    """A witness that the graph is outerplanar.

    Attributes:
        order: All the nodes. If they are put on a circle in this order, no edges cross.
    """

    order: tuple[Any, ...]


@dataclass(frozen=True)
class Obstruction(Result):
    """A witness that the graph is not outerplanar.

    Attributes:
        kind: "K4" or "K2,3". No outerplanar graph contains a subdivision of either.
        paths: Paths of the graph, each a tuple of nodes, that form such a subdivision.
    """

    kind: Literal["K4", "K2,3"]
    paths: tuple[tuple[Any, ...], ...]


@dataclass(frozen=True)
class Routing(Result):
    """Paths that fit the capacities together.

    Attributes:
        paths: Each is a `Path(request, nodes, amount)`. A request may have several, or none.
        value: What they earn, which is the sum of each amount times its request's weight.
    """

    paths: tuple[Path, ...]
    value: Number


@dataclass(frozen=True)
class Solution(Routing):
    """What `solve` found: paths, and a bound that shows how good they are.

    Attributes:
        paths: Each is a `Path(request, nodes, amount)`. A request may have several, or none.
        value: What they earn, which is the sum of each amount times its request's weight.
        bound: The certificate proves that no solution earns more than this.
        gap: The exact fraction (bound − value) / bound. It is 0 if the paths are proved optimal.
        stopped: None if the search ended by itself, "time-limit" if the time ran out, and
            "size-limit" if the search gave up, as on a proof that grew too large.
    """

    bound: Number
    gap: Number
    stopped: Stopped | None = None

    @property
    def optimal(self) -> bool:
        """Whether the certificate proves that no routing is better."""
        return self.value == self.bound


@dataclass(frozen=True, kw_only=True)
class FullSolution(Solution):
    """What `route` found under `minimize`: paths that serve every request, and a lower bound.

    Attributes:
        objective: "length", "congestion" or "rounds".
        paths: Each is a `Path(request, nodes, amount)`. A request may have several.
        value: Their total length, their congestion, or their number of rounds.
        bound: The certificate proves that no routing of every request has a lower value.
        gap: The exact fraction (value − bound) / value. It is 0 if the paths are proved optimal.
        stopped: As in a `Solution`.
        rounds: For the objective "rounds", a list of each round's paths. Otherwise None.
    """

    objective: Objective
    rounds: list[list[Path]] | None = field(default=None, hash=False)


@dataclass(frozen=True)
class Subtree(Result):
    """A spanning tree or forest whose cuts approximate those of the graph.

    Attributes:
        edges: The capacity of each of its edges, keyed by the pair of nodes.
        lower, upper: The least and the greatest ratio, over all cuts, of a cut's capacity in the
            tree to its capacity in the graph.
    """

    edges: Mapping[tuple[Any, Any], Number]
    lower: Number
    upper: Number


@dataclass(frozen=True)
class ViolatedCut(Result):
    """A witness that the requests do not all fit: a cut that is too small for them.

    Attributes:
        nodes: One side of the cut. The requests with just one end among these nodes ask for more
            units than the edges across the cut can carry.
    """

    nodes: tuple[Any, ...]


@dataclass(frozen=True)
class Refutation(Result):
    """A witness that the requests do not all fit on whole paths, or that one of them is cut off.

    It has no attributes of its own. The argument is the `proof` or the `lower_bound` section of
    its `certificate`.
    """


@dataclass(frozen=True)
class Partition(Result):
    """The requests on a tree, split into sets that each fit its capacities.

    Attributes:
        k: The least positive integer such that no edge is asked to carry more than k times its
            capacity.
        sets: Pairs `(times, {request: units})`, each of which stands for `times` equal sets. A
            request is named by its position, counting from 0.
    """

    k: int
    sets: tuple[tuple[int, Mapping[int, int]], ...]


@dataclass(frozen=True)
class Congestion(Result):
    """The worst of the cuts that arise when one edge is removed from a spanning tree.

    Attributes:
        value: That cut's capacity in the graph, divided by the capacity of the removed edge.
        nodes: One side of that cut.
    """

    value: Number
    nodes: tuple[Any, ...]


class NotOuterplanarError(Exception):
    """The operation needs an outerplanar graph, and this is not one.

    Attributes:
        witness: An `Obstruction`. From `route`, it may use requests as well as edges.
    """

    def __init__(self, message: str, witness: Obstruction) -> None:
        super().__init__(message, witness)
        self.witness = witness

    def __str__(self) -> str:
        return str(self.args[0])


class NotRoutableError(Exception):
    """The requests cannot all be routed.

    Attributes:
        witness: A `ViolatedCut` or a `Refutation`, whose certificate proves it.
    """

    def __init__(self, witness: ViolatedCut | Refutation) -> None:
        super().__init__(witness)
        self.witness = witness


class UndecidedError(Exception):
    """The search of `route` found neither all the paths nor a proof that they do not fit.

    Attributes:
        best: The best `Routing` that it found, which serves only some of the requests. Under
            `minimize` it has no paths, and its certificate holds the bound.
    """

    def __init__(self, message: str, best: Routing) -> None:
        super().__init__(message, best)
        self.best = best

    def __str__(self) -> str:
        return str(self.args[0])
