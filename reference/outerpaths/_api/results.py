"""What the API returns. Every result has passed the checker, and carries its certificate."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

from outerpaths._answers.given import BOUNDS_KEY
from outerpaths._api.calling import save_as
from outerpaths._api.graphs import HasGraph, Numbering, instance_of
from outerpaths._core.claims import Claims, Flow, Objective, TreeClaim
from outerpaths._core.clock import Stopped
from outerpaths._core.files import FilePath
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._graph.central import CentralCut, CentralCuts
from outerpaths._options.searching import RecursiveMethod, TreeMethod
from outerpaths._tasks.plan import PlanTables
from outerpaths._tasks.trace import TraceStep, numbered, trace
from outerpaths._tasks.tree import embedding_of

if TYPE_CHECKING:
    import networkx as nx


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
        save_as("JSON", path, self._text)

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

    def request_table(self) -> list[dict[str, Any]]:
        """Return a row for each request, in your own units and with your own columns.

        A row has `request`, `source`, `target`, `count` and `served`. If the request is not served
        in full, `blocked_by` has the edges that keep it out, and `reason` says so in words.
        """
        return self._plan.requests()

    def edge_table(self) -> list[dict[str, Any]]:
        """Return a row for each edge, in your own units and with your own attributes.

        A row has `source`, `target`, `capacity`, `load` and `utilisation`, and the number of
        requests that the edge `blocks`.
        """
        return self._plan.edges()

    def path_table(self) -> list[dict[str, Any]]:
        """Return a row for each path, with its `request`, `nodes`, `amount` and `hops`.

        A row also has the path's `length` or its `round`, if the problem has those.
        """
        return self._plan.paths()

    @property
    def _plan(self) -> PlanTables:
        """This is no field, so that `dataclasses.asdict` gives only plain data."""
        plan: PlanTables = vars(self)["_planned"]
        return plan

    def _with_plan(self, claims: Claims, numbering: Numbering) -> Self:
        vars(self)["_planned"] = PlanTables(claims, numbering.nodes)
        return self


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
    _steps: Callable[[], SolutionSteps] | None = field(
        default=None, repr=False, compare=False, kw_only=True
    )

    @cached_property
    def steps(self) -> SolutionSteps | None:
        """How the method "paper" or "sharp" came to these paths. For other methods it is None."""
        return self._steps() if self._steps else None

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
class SolutionSteps:
    """The chain of Theorem 1.1. A request is named by its position, and left out if it gets 0.

    Attributes:
        tree: The `Subtree`.
        fractional: The units of each request in an optimal solution of the tree's linear program.
        k: The fractional parts are multiplied by this, and then coloured as in Theorem 3.1.
        classes: The whole units of each request in each colour class. Every class fits the tree.
            It has the integer parts of `fractional`, and one unit of each request of its colour.
        times: How many colours each class stands for. In all they are 4k, or 11 for "sharp".
        chosen: A class that earns the most. The solution's paths serve exactly these units.
    """

    tree: Subtree
    fractional: Mapping[int, Number]
    k: int
    classes: tuple[Mapping[int, int], ...]
    times: tuple[int, ...]
    chosen: Mapping[int, int]


class Trace(tuple[TraceStep, ...]):
    """The steps of the recursion, each a `TraceStep`, in the order in which they are taken.

    It prints as `tree --trace` does, and shows in a notebook as a panel for each step.
    """

    _drawn_from: tuple[str, RecursiveMethod]

    def __str__(self) -> str:
        return "\n".join(numbered(self))

    def _repr_svg_(self) -> str:
        from outerpaths._draw import picture

        text, method = self._drawn_from
        return picture(text, trace=method)


@dataclass(frozen=True)
class Subtree(Result, HasGraph):
    """A spanning tree or forest whose cuts approximate those of the graph.

    Every function that takes a graph or a tree takes it too.

    Attributes:
        edges: The capacity of each of its edges, keyed by the pair of nodes.
        lower, upper: The least and the greatest ratio, over all cuts, of a cut's capacity in the
            tree to its capacity in the graph.
    """

    edges: Mapping[tuple[Any, Any], Number]
    lower: Number
    upper: Number
    _numbering: Numbering = field(repr=False, compare=False, kw_only=True)
    _claim: TreeClaim = field(repr=False, compare=False, kw_only=True)
    _method: TreeMethod = field(repr=False, compare=False, kw_only=True)

    @property
    def graph(self) -> nx.Graph[Any]:
        """A fresh networkx graph with all the nodes, and these edges with their `capacity`."""
        numbering = self._numbering
        graph, _ = instance_of(
            replace(numbering.network, ids=numbering.nodes, links=(), requests=())
        )
        graph.add_edges_from((a, b, {"capacity": u}) for (a, b), u in self.edges.items())
        if bounds := getattr(self.edges, "bounds", None):
            graph.graph[BOUNDS_KEY] = dict(bounds)
        return graph

    def cuts(self) -> Iterator[CentralCut]:
        """Yield each central cut once. A block of n nodes has n(n − 1)/2, and a bridge has one."""
        return iter(self._central_cuts())

    @cached_property
    def lowest_cut(self) -> CentralCut | None:
        """A central cut whose ratio is `lower`, or None if the graph has no edge."""
        return self._central_cuts().attaining(self._claim.lower, 1)

    @cached_property
    def highest_cut(self) -> CentralCut | None:
        """A central cut whose ratio is `upper`, or None if the graph has no edge."""
        return self._central_cuts().attaining(self._claim.upper, -1)

    @cached_property
    def trace(self) -> Trace | None:
        """The steps of the recursion. It is None for "best" and "tightest", which have none."""
        method, network = self._method, self._numbering.network
        if method in ("best", "tightest"):
            return None
        embedding = embedding_of(network, self._claim.root)
        steps = Trace(trace(embedding, network.capacity, method, self._numbering.nodes))
        steps._drawn_from = self._text, method
        return steps

    def _central_cuts(self) -> CentralCuts:
        network, nodes = self._numbering.network, self._numbering.nodes
        embedding = embedding_of(network, self._claim.root)
        return CentralCuts(embedding, network.capacity, self._claim.capacity, nodes)


@dataclass(frozen=True)
class ViolatedCut(Result):
    """A witness that the requests do not all fit: a cut that is too small for them.

    Attributes:
        nodes: One side of the cut. The requests with just one end among these nodes ask for more
            units than the edges across the cut can carry. The printed summary lists those edges.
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
