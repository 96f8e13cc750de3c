"""The paper's results as functions on networkx graphs.

Each takes an undirected graph or multigraph whose edge attribute `capacity` defaults to 1,
and leaves its arguments unchanged. Theorems are those of Naves, Shepherd and Xia, "Maximum
Weight Disjoint Paths in Outerplanar Graphs via Single-Tree Cut Approximators" (2020).
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NoReturn, get_args

from outerpaths._api import results
from outerpaths._api.graphs import Instance, Numbering, RequestLike, instance_of, number
from outerpaths._core.claims import Claims, Obstruction, Problem, gap
from outerpaths._core.clock import DEFAULT_TIME_LIMIT, Clock
from outerpaths._core.errors import InputError, InternalError
from outerpaths._core.restrictions import Restrictions
from outerpaths._core.seal import seal, seal_or_drop_proof
from outerpaths._core.summary import summarise
from outerpaths._formats.options import WeightPer
from outerpaths._graph.embedding import embed as embed_network
from outerpaths._graph.shortening import shortened
from outerpaths._tasks import forests
from outerpaths._tasks.fit import UNDECIDED, fit, undecided
from outerpaths._tasks.generate import generate as generate_network
from outerpaths._tasks.route import RouteMethod, why_not_routed
from outerpaths._tasks.route import route as route_network
from outerpaths._tasks.solve import SolveMethod, check_method
from outerpaths._tasks.solve import solve as solve_network
from outerpaths._tasks.tree import TreeMethod
from outerpaths._tasks.tree import tree as tree_network

if TYPE_CHECKING:
    import networkx as nx


def embed(
    graph: nx.Graph[Any], *, capacity: str = "capacity"
) -> results.Embedding | results.Obstruction:
    """Decide outerplanarity in linear time, with a witness either way.

    >>> import networkx as nx
    >>> embed(nx.cycle_graph(4)).order
    (0, 1, 2, 3)
    >>> embed(nx.complete_bipartite_graph(2, 3)).kind
    'K2,3'
    """
    numbering = number(graph, (), capacity, fractional=True)
    network = numbering.network
    found = embed_network(network.size, network.capacity)
    if isinstance(found, Obstruction):
        found = shortened(found, network.capacity)
        return _obstruction(Claims(network, obstruction=found), found, numbering)
    sealed = _sealed(Claims(network, order=found.order))
    return results.Embedding(*sealed, numbering.named(found.order))


def solve(
    graph: nx.Graph[Any],
    requests: Iterable[RequestLike],
    *,
    capacity: str = "capacity",
    problem: Problem = "edp",
    method: SolveMethod = "best",
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    prove: bool = False,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    weight_per: WeightPer | None = None,
) -> results.Solution:
    """Choose requests and route them, with a bound that no solution exceeds.

    On an outerplanar graph the bound is within a constant factor of the value (Theorem 1.1),
    and `best` usually closes nearly all of that gap. On other graphs `best` has no guarantee
    beyond the gap that it proves, and `paper` raises `NotOuterplanarError`. With `prove`, the
    search goes on until the bound meets the value, or the time limit ends it.

    >>> import networkx as nx
    >>> solution = solve(nx.path_graph(3), [(0, 2, 5), (0, 1, 3), (1, 2, 3)])
    >>> solution.value, solution.optimal
    (6, True)
    """
    _choice("problem", problem, Problem)
    _choice("method", method, SolveMethod)
    restrictions = restrictions_on(graph, directed, node_disjoint, unsplittable)
    check_method(method, prove, restrictions)
    clock = Clock(time_limit)
    numbering = number(
        graph, requests, capacity, directed=restrictions.directed, weight_per=weight_per
    )
    claims = solve_network(
        numbering.network,
        clock,
        problem=problem,
        method=method,
        restrictions=restrictions,
        prove=prove,
        seed=seed,
    )
    if not (routing := claims.routing):
        _refuse(claims, numbering)
    claims, text = seal_or_drop_proof(claims, clock)
    value, bound = routing.value, claims.least_bound
    paths, summary = results.paths_of(routing.paths, numbering), str(summarise(claims))
    numbers = value, bound, gap(value, bound)
    return results.Solution(
        text, summary, paths, *numbers, clock.stopped, _restrictions=restrictions
    )


def tree(
    graph: nx.Graph[Any], *, capacity: str = "capacity", method: TreeMethod = "best"
) -> results.Subtree:
    """Return one subtree that approximates every cut, or raise `NotOuterplanarError`.

    `paper` has integer capacities and keeps from 1/14 to 1 of each cut (Theorem 1.3), and
    `best` is at least as tight. `rational` keeps from 1/4 to 2 (Section 2.2).

    >>> import networkx as nx
    >>> tree(nx.cycle_graph(5)).lower
    Fraction(1, 2)
    """
    _choice("method", method, TreeMethod)
    numbering = number(graph, (), capacity, fractional=method == "rational")
    claims = tree_network(numbering.network, method)
    if not claims.tree:
        _refuse(claims, numbering)
    nodes = numbering.nodes
    edges = {(nodes[a], nodes[b]): weight for (a, b), weight in claims.tree.capacity.items()}
    return results.Subtree(*_sealed(claims), edges, claims.tree.lower, claims.tree.upper)


def route(
    graph: nx.Graph[Any],
    requests: Iterable[RequestLike],
    *,
    capacity: str = "capacity",
    method: RouteMethod = "faces",
    prove: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    weight_per: WeightPer | None = None,
) -> results.Routing:
    """Route every request (Theorem 1.2), or raise `NotRoutableError` with a violated cut.

    Raises `NotOuterplanarError` unless the graph stays outerplanar with the requests as edges.
    With `prove`, any graph and requests will do. The error's witness may then be a proof, and
    `UndecidedError` is raised if the search ends without an answer.

    >>> import networkx as nx
    >>> [path.nodes for path in route(nx.cycle_graph(3), [(0, 1), (0, 1)]).paths]
    [(0, 1), (0, 2, 1)]
    """
    _choice("method", method, RouteMethod)
    clock = Clock(time_limit)
    restrictions = restrictions_on(graph, directed, node_disjoint, unsplittable)
    numbering = number(
        graph, requests, capacity, directed=restrictions.directed, weight_per=weight_per
    )
    network = numbering.network
    searches = prove or restrictions
    claims = (
        fit(network, clock, method, restrictions) if searches else route_network(network, method)
    )
    if not claims.routing:
        _refuse(claims, numbering, why_not_routed(network, claims))
    paths = results.paths_of(claims.routing.paths, numbering)
    routing = results.Routing(
        *_sealed(claims), paths, claims.routing.value, _restrictions=restrictions
    )
    if undecided(claims):
        raise results.UndecidedError(UNDECIDED, routing)
    return routing


def partition(
    graph: nx.Graph[Any], requests: Iterable[RequestLike], *, capacity: str = "capacity"
) -> results.Partition:
    """Split a forest's requests into at most 4k routable sets (Theorem 3.1).

    k is the least positive integer with at most k·u(e) request units on each edge e.
    A request between two components raises `NotRoutableError`.

    >>> import networkx as nx
    >>> partition(nx.star_graph(3), [(1, 2), (2, 3), (3, 1)]).k
    2
    """
    numbering = number(graph, requests, capacity)
    claims = forests.partition(numbering.network)
    if not claims.partition:
        _refuse(claims, numbering)
    sets = tuple((times, units) for times, units in claims.partition.sets)
    return results.Partition(*_sealed(claims), claims.partition.k, sets)


def congestion(
    graph: nx.Graph[Any], edges: Iterable[tuple[Any, Any]], *, capacity: str = "capacity"
) -> results.Congestion:
    """Return the worst fundamental cut of the spanning forest with these edges (Theorem 1.4).

    >>> import networkx as nx
    >>> congestion(nx.complete_graph(4), nx.path_graph(4).edges()).value
    4
    """
    numbering = number(graph, (), capacity)
    try:
        numbered = [(numbering.index[a], numbering.index[b]) for a, b in edges]
    except KeyError as error:
        raise InputError(f"the tree's node {error} is not a node of the graph") from None
    except (TypeError, ValueError):
        raise InputError("give the tree as pairs of nodes, such as tree.edges()") from None
    claims = forests.congestion(numbering.network, numbered)
    if not claims.congestion:
        _refuse(claims, numbering)
    worst = claims.congestion
    return results.Congestion(*_sealed(claims), worst.value, numbering.named(worst.nodes))


def generate(
    family: str,
    size: int,
    requests: int = 0,
    *,
    capacity: int | None = None,
    span: int | None = None,
    seed: int = 1,
) -> Instance:
    """Return the instance that `outerpaths generate` writes for the same arguments.

    >>> len(generate("lower-bound", 2).graph)
    12
    """
    network = generate_network(family, size, requests, capacity=capacity, span=span, seed=seed)
    return instance_of(network)


def _choice(name: str, value: str, options: object) -> None:
    if value not in get_args(options):
        raise InputError(f"{name} must be one of {', '.join(get_args(options))}, not {value!r}")


def restrictions_on(
    graph: nx.Graph[Any], directed: bool, node_disjoint: bool, unsplittable: bool
) -> Restrictions:
    if directed and hasattr(graph, "to_directed") and not graph.is_directed():
        raise InputError("an undirected graph has no arcs; pass a DiGraph, or graph.to_directed()")
    return Restrictions(
        directed=bool(directed), node_disjoint=bool(node_disjoint), unsplittable=bool(unsplittable)
    )


def _sealed(claims: Claims) -> tuple[str, str]:
    return seal(claims), str(summarise(claims))


def _obstruction(claims: Claims, found: Obstruction, numbering: Numbering) -> results.Obstruction:
    paths = tuple(numbering.named(path) for path in found.paths)
    return results.Obstruction(*_sealed(claims), found.kind, paths)


def _refuse(claims: Claims, numbering: Numbering, reason: str = "") -> NoReturn:
    """Raise the error that carries the witness found in place of an answer."""
    if claims.obstruction:
        witness = _obstruction(claims, claims.obstruction, numbering)
        raise results.NotOuterplanarError(reason or str(witness), witness)
    if claims.violated_cut is not None:
        cut = results.ViolatedCut(*_sealed(claims), numbering.named(claims.violated_cut))
        raise results.NotRoutableError(cut)
    if claims.not_routable:
        raise results.NotRoutableError(results.Refutation(*_sealed(claims)))
    raise InternalError("there is neither an answer nor a witness")
