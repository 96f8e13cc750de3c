"""Solving, routing and generating, as functions on networkx graphs.

No function changes its arguments. Theorems are those of Naves, Shepherd and Xia, "Maximum Weight
Disjoint Paths in Outerplanar Graphs via Single-Tree Cut Approximators" (2020).
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from outerpaths._api import results
from outerpaths._api.calling import public
from outerpaths._api.graphs import Instance, Numbering, NumberLike, RequestLike, instance_of, number
from outerpaths._api.trees import remembered, solution_steps
from outerpaths._api.witnesses import refuse, sealed
from outerpaths._core.claims import Claims, Objective, Problem, gap
from outerpaths._core.clock import Clock
from outerpaths._core.seal import seal_or_drop_proof
from outerpaths._core.summary import NO_FULL_ROUTING, summarise
from outerpaths._options.reading import WeightPer
from outerpaths._options.searching import (
    DEFAULT_TIME_LIMIT,
    RouteMethod,
    RouteOptions,
    SolveMethod,
    SolveOptions,
)
from outerpaths._paper.tree_paths import TreeRounding
from outerpaths._tasks.fit import UNDECIDED, fit, undecided
from outerpaths._tasks.generate import generate as generate_network
from outerpaths._tasks.generate import tree_of
from outerpaths._tasks.minimize import minimize as minimize_network
from outerpaths._tasks.route import route as route_network
from outerpaths._tasks.route import why_not_routed, with_fullest_cut
from outerpaths._tasks.shorten import shorten, shorten_all
from outerpaths._tasks.solve import solve as solve_network

if TYPE_CHECKING:
    import networkx as nx


@public
def solve(
    graph: nx.Graph[Any] | results.Subtree,
    requests: Iterable[RequestLike],
    *,
    capacity: str = "capacity",
    length: str | None = None,
    problem: Problem = "edp",
    method: SolveMethod = "best",
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    prove: bool = False,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    weight_per: WeightPer | None = None,
    unit: NumberLike | None = None,
) -> results.Solution:
    """Choose requests and route them within the capacities, earning as much as possible.

    Args:
        graph: A networkx graph or multigraph of any shape. An edge's capacity is the whole
            number of paths that it can carry, and is 1 if the edge states none.
        requests: Each is `(source, target)`, perhaps followed by a weight and a count, which are
            1 by default. It asks for up to `count` units between its ends, and each unit that
            is routed earns `weight`. A `Request`, a dictionary or a named tuple with those four
            names will do too, and so will a pandas frame of them all.
        capacity: The name of the edges' attribute that holds the capacity.
        length: The name of the attribute by which paths should be short, in place of hops. A graph
            that `read` was given a `length` for needs none. The value and the bound stay the same.
        problem: "edp" (edge-disjoint paths) keeps each unit on one path. "anf" (all-or-nothing
            flow) lets a unit be split between several paths.
        method: "best" searches, on any graph. "paper" and "sharp" are approximation algorithms
            for outerplanar graphs, and usually earn far less. "paper" takes its tree and its
            rounding from Theorem 1.1 of Naves, Shepherd and Xia, and "sharp" has better
            constants. Both find the paths by our own method, face by face. Neither takes
            `prove` or a restriction, or heeds the time limit.
        time_limit: The most seconds to search; `math.inf` means no limit. When the time is up,
            the best solution so far is returned.
        seed: Another seed makes the search break its ties in another way.
        prove: Search until the solution is proved optimal, and put the proof in the certificate.
        directed: Paths must follow the arcs. This takes a `DiGraph`.
        node_disjoint: No node may lie on two paths, unless it is an end of both.
        unsplittable: A request's whole count goes on one path, or none of it does.
        weight_per: "request" if a request's weight is for its whole count, and not for each unit.
        unit: Divide the capacities, which round down, and the counts, which round up, by this.

    Returns:
        A `Solution`, with the `paths`, the `value` that they earn, and a `bound` that no solution
        exceeds. Its `optimal` says whether the two meet. Its `save` method writes a certificate
        of all this, which `outercheck` can check. For "paper" and "sharp", its `steps` show the
        tree, the fractional solution in it, and how that was rounded.

    Raises:
        InputError: An argument is bad, such as a request for a node that the graph lacks.
        NotOuterplanarError: The method is "paper" or "sharp", and the graph is not outerplanar.

    On the path 0 - 1 - 2, two short requests that earn 3 each beat a long one that earns 5:

    >>> import networkx as nx
    >>> solution = solve(nx.path_graph(3), [(0, 2, 5), (0, 1, 3), (1, 2, 3)])
    >>> solution.value, solution.optimal
    (6, True)
    >>> sorted(path.nodes for path in solution.paths)
    [(0, 1), (1, 2)]
    """
    options = SolveOptions.among(locals())
    clock, restrictions = Clock(options.time_limit, punctual=True), options.restrictions
    numbering = number(
        graph,
        requests,
        directed=options.directed,
        whole=True,
        for_tables=True,
        capacity=capacity,
        length=length,
        unit=unit,
        weight_per=weight_per,
    )
    roundings: list[TreeRounding] = []
    claims = solve_network(
        numbering.network,
        clock,
        problem=problem,
        method=method,
        restrictions=restrictions,
        prove=prove,
        seed=seed,
        keep=roundings.append,
    )
    if method == "best":
        claims = shorten(claims, clock)
    if not (routing := claims.routing):
        refuse(claims, numbering)
    claims, text = seal_or_drop_proof(claims, clock)
    value, bound = routing.value, claims.least_bound
    paths, summary = results.paths_of(routing.paths, numbering), str(summarise(claims))
    numbers = value, bound, gap(value, bound)
    steps = None
    if claims.tree:
        steps = partial(
            solution_steps, claims.order, claims.tree, remembered(numbering), method, *roundings
        )
    return results.Solution(
        text, summary, paths, *numbers, clock.stopped, _restrictions=restrictions, _steps=steps
    )._with_plan(claims, numbering)


@public
def route(
    graph: nx.Graph[Any] | results.Subtree,
    requests: Iterable[RequestLike],
    *,
    capacity: str = "capacity",
    minimize: Objective | None = None,
    length: str | None = None,
    problem: Problem = "edp",
    seed: int = 0,
    method: RouteMethod = "faces",
    prove: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    weight_per: WeightPer | None = None,
    unit: NumberLike | None = None,
) -> results.Routing:
    """Route every request in full, or prove that the requests do not all fit.

    By default this carries out Theorem 1.2 of Naves, Shepherd and Xia, which needs the graph to
    stay outerplanar when the requests are added to it as edges. With `prove`, `minimize` or a
    restriction, it searches, and any graph and requests will do.

    Args:
        graph: A networkx graph or multigraph. An edge's capacity is the whole number of paths
            that it can carry, and is 1 if the edge states none.
        requests: Each is `(source, target)`, perhaps followed by a weight and a count, which are
            1 by default. It asks for `count` paths between its ends. The other forms that
            `solve` takes will do too.
        capacity: The name of the edges' attribute that holds the capacity.
        minimize: "length" asks for the least sum of amount times path length. "congestion" asks
            for the least ratio of load to capacity on the worst edge, which may exceed 1.
            "rounds" asks for the fewest rounds, each of which alone keeps to the capacities.
        length: For "length", the name of the edges' attribute that holds it. The default is
            "length", and if no edge has that, each counts 1.
        problem: For "length" and "congestion", "anf" lets a unit be split between several paths.
        seed: Another seed makes the search of `minimize` break its ties in another way.
        method: How to carry out the theorem. "faces" is our own method, which takes linear time,
            and "paper" follows the paper's proof.
        prove: Where the theorem does not apply, search for the paths or for a proof that there
            are none. With `minimize`, search until the routing is proved optimal.
        time_limit: The most seconds to search; `math.inf` means no limit.
        directed: Paths must follow the arcs. This takes a `DiGraph`.
        node_disjoint: No node may lie on two paths, unless it is an end of both.
        unsplittable: A request's whole count goes on one path.
        weight_per: "request" if a request's weight is for its whole count, and not for each unit.
            Weights bear only on the result's `value`, and on nothing under `minimize`.
        unit: Divide the capacities, which round down, and the counts, which round up, by this.

    Returns:
        A `Routing`, whose `paths` serve all the requests. Under `minimize` it is a `FullSolution`,
        whose `value` is that of the objective, with a `bound` that no routing is below.

    Raises:
        InputError: An argument is bad, such as a request for a node that the graph lacks.
        NotRoutableError: The requests do not fit. The error's `witness` is a cut that is too
            small for them, or a proof.
        NotOuterplanarError: The theorem does not apply, and no search was asked for.
        UndecidedError: The search ended without an answer. The error's `best` is the routing
            that served the most.

    >>> import networkx as nx
    >>> [path.nodes for path in route(nx.cycle_graph(3), [(0, 1), (0, 1)]).paths]
    [(0, 1), (0, 2, 1)]
    >>> route(nx.path_graph(3), [(0, 2), (0, 1), (1, 2)], minimize="rounds").value
    2
    """
    options = RouteOptions.among(locals())
    clock = Clock(options.time_limit, punctual=bool(minimize))
    numbering = number(
        graph,
        requests,
        directed=options.directed,
        whole=True,
        for_tables=True,
        capacity=capacity,
        minimize=minimize,
        length=length,
        unit=unit,
        weight_per=weight_per,
    )
    network, restrictions = numbering.network, options.restrictions
    if minimize:
        claims = minimize_network(
            network,
            clock,
            minimize,
            problem=problem,
            restrictions=restrictions,
            prove=prove,
            seed=seed,
        )
        return _full_solution(with_fullest_cut(claims), numbering, clock)
    if options.searches:
        claims = fit(network, clock, method, restrictions)
    else:
        claims = route_network(network, method)
    claims = with_fullest_cut(shorten_all(claims, method, clock.work))
    if not claims.routing:
        refuse(claims, numbering, why_not_routed(network, claims))
    paths = results.paths_of(claims.routing.paths, numbering)
    routing = results.Routing(
        *sealed(claims), paths, claims.routing.value, _restrictions=restrictions
    )._with_plan(claims, numbering)
    if undecided(claims):
        raise results.UndecidedError(UNDECIDED, routing)
    return routing


def generate(
    family: str,
    size: int,
    requests: int = 0,
    *,
    capacity: int | None = None,
    span: int | None = None,
    seed: int = 1,
    tree: bool = False,
) -> Instance:
    """Make an outerplanar instance for a test or a benchmark, as `outerpaths generate` does.

    Args:
        family: "ring" is a cycle. "chords" adds random chords to it, "ladder" parallel chords,
            and "fan" every chord from one node. "blocks" has bridges and small blocks, and
            "tree" is a random tree. "lower-bound" is the graph of Theorem 1.4 of Naves,
            Shepherd and Xia.
        size: The number of nodes; but "lower-bound" has 3 * 2**size of them.
        requests: The number of requests. Each asks for one path between two random nodes, and
            has a random weight from 1 to 100.
        capacity: The largest capacity of an edge. The default is 10, or 1 for "lower-bound".
        span: If given, a request's ends are at most this many steps apart on the circle.
        seed: The seed of the random choices. The same arguments give the same instance.
        tree: For "lower-bound", give a spanning tree of that graph in its place, without requests.
            At capacity 1 it has the least congestion of all, which is 2 * size + 2.

    Returns:
        An `Instance`, which is the pair of a networkx graph and a list of `Request`s.

    Raises:
        InputError: The family is unknown, or a number is out of range.

    >>> graph, requests = generate("chords", 20, 40)
    >>> len(graph), len(requests)
    (20, 40)
    >>> from outerpaths import congestion
    >>> family, least = generate("lower-bound", 3), generate("lower-bound", 3, tree=True)
    >>> len(least.graph), len(least.graph.edges), congestion(family.graph, least.graph).value
    (24, 23, 8)
    """
    network = generate_network(family, size, requests, capacity=capacity, span=span, seed=seed)
    return instance_of(tree_of(network, family, size) if tree else network)


def _full_solution(claims: Claims, numbering: Numbering, clock: Clock) -> results.FullSolution:
    claims, text = seal_or_drop_proof(claims, clock)
    if claims.not_routable:
        refuse(claims, numbering)
    full, lower, summary = claims.full_routing, claims.lower_bound, str(summarise(claims))
    if not (full and lower):
        empty = results.Routing(text, summary, (), 0, _restrictions=claims.restrictions)
        raise results.UndecidedError(NO_FULL_ROUTING, empty._with_plan(claims, numbering))
    paths = results.paths_of(full.paths, numbering)
    rounds: dict[int, list[results.Path]] = {label: [] for label in sorted(full.rounds)}
    for label, path in zip(full.rounds, paths, strict=False):
        rounds[label].append(path)
    return results.FullSolution(
        text,
        summary,
        paths,
        full.value,
        lower.value,
        gap(full.value, lower.value),
        clock.stopped,
        objective=full.objective,
        rounds=list(rounds.values()) if full.objective == "rounds" else None,
        _restrictions=claims.restrictions,
    )._with_plan(claims, numbering)
