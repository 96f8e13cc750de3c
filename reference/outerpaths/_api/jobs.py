"""Solving, routing and the paper's results, as functions on networkx graphs.

No function changes its arguments. Theorems are those of Naves, Shepherd and Xia, "Maximum Weight
Disjoint Paths in Outerplanar Graphs via Single-Tree Cut Approximators" (2020).
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn, cast

from outerpaths._answers.given import TreeEdges
from outerpaths._api import results
from outerpaths._api.calling import public
from outerpaths._api.graphs import (
    Instance,
    Numbering,
    NumberLike,
    RequestLike,
    as_graph,
    instance_of,
    number,
)
from outerpaths._core.claims import Claims, Objective, Problem, Subdivision, TreeClaim, gap
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError, InternalError
from outerpaths._core.network import Edge
from outerpaths._core.seal import seal, seal_or_drop_proof
from outerpaths._core.summary import NO_FULL_ROUTING, summarise
from outerpaths._graph.embedding import embed as embed_network
from outerpaths._graph.shortening import shortened
from outerpaths._options.reading import WeightPer
from outerpaths._options.searching import (
    DEFAULT_TIME_LIMIT,
    RouteMethod,
    RouteOptions,
    SolveMethod,
    SolveOptions,
    TreeMethod,
    TreeOptions,
)
from outerpaths._paper.tree_paths import TreeRounding
from outerpaths._tasks import forests
from outerpaths._tasks.fit import UNDECIDED, fit, undecided
from outerpaths._tasks.generate import generate as generate_network
from outerpaths._tasks.generate import tree_of
from outerpaths._tasks.minimize import minimize as minimize_network
from outerpaths._tasks.route import route as route_network
from outerpaths._tasks.route import why_not_routed
from outerpaths._tasks.shorten import shorten, shorten_all
from outerpaths._tasks.solve import solve as solve_network
from outerpaths._tasks.tree import tree as tree_network

if TYPE_CHECKING:
    import networkx as nx


@public
def embed(
    graph: nx.Graph[Any] | results.Subtree, *, capacity: str = "capacity"
) -> results.Embedding | results.Obstruction:
    """Test whether a graph is outerplanar, and give a witness either way.

    A graph is outerplanar if its nodes can be put on a circle so that no edges cross.

    Args:
        graph: An undirected networkx graph. Loops and edges of capacity 0 are ignored.
        capacity: The name of the edges' attribute that holds the capacity.

    Returns:
        An `Embedding`, whose `order` lists the nodes round such a circle. If there is none, an
        `Obstruction`, whose `paths` form a subdivision of K4 or K2,3. Tell the two apart with
        `isinstance`.

    Raises:
        InputError: The graph is directed, or a capacity is not a number of at least 0.

    >>> import networkx as nx
    >>> embed(nx.cycle_graph(4)).order
    (0, 1, 2, 3)
    >>> embed(nx.complete_bipartite_graph(2, 3)).kind
    'K2,3'
    """
    numbering = number(graph, (), capacity=capacity, fractional=True)
    network = numbering.network
    found = embed_network(network.size, network.capacity)
    if isinstance(found, Subdivision):
        found = shortened(found, network.capacity)
        return _obstruction(Claims(network, obstruction=found), found, numbering)
    sealed = _sealed(Claims(network, order=found.order))
    return results.Embedding(*sealed, numbering.named(found.order))


@public
def dual_tree(
    graph: nx.Graph[Any] | results.Subtree, *, capacity: str = "capacity"
) -> nx.Graph[int]:
    """Build the dual tree of Section 2.1 of Naves, Shepherd and Xia, one for each block.

    It has a node in each inner face, and a leaf beyond each edge of the outer face. A path from
    leaf to leaf crosses the edges of one central cut. A bridge is a block too, whose dual tree is
    one edge between two leaves.

    Args:
        graph: An undirected, outerplanar networkx graph. Parallel edges count as one, with the sum
            of their capacities. Loops and edges of capacity 0 are ignored.
        capacity: The name of the edges' attribute that holds the capacity.

    Returns:
        A networkx forest on the numbers from 0. An inner node has the attribute `face`, a tuple of
        the graph's nodes round that face. An edge has `edge`, the pair of the graph's nodes that it
        crosses, and `length`, their capacity. A block's least number is its default root.

    Raises:
        InputError: The graph is directed, or a capacity is not a number of at least 0.
        NotOuterplanarError: The graph is not outerplanar, as the error's `witness` shows.

    >>> import networkx as nx
    >>> dual = dual_tree(nx.cycle_graph("abc"))
    >>> dual.nodes[0], dual.edges[0, 1]
    ({'face': ('a', 'b', 'c')}, {'edge': ('a', 'b'), 'length': 1})
    """
    import networkx as nx

    numbering = number(graph, (), capacity=capacity, fractional=True)
    network, named = numbering.network, numbering.named
    embedding = embed_network(network.size, network.capacity)
    if isinstance(embedding, Subdivision):
        _refuse(Claims(network, obstruction=shortened(embedding, network.capacity)), numbering)
    forest: nx.Graph[int] = nx.Graph()

    def cross(a: int, b: int, key: Edge) -> None:
        forest.add_edge(a, b, edge=named(key), length=network.capacity[key])

    for dual in embedding.blocks:
        first = len(forest)
        for node, parent in enumerate(dual.parent):
            if node:
                cross(first + parent, first + node, dual.side[node])
            if face := dual.face(node):
                forest.add_node(first + node, face=named(face))
    for bridge in embedding.bridges:
        cross(len(forest), len(forest) + 1, bridge)
    return forest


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
        _refuse(claims, numbering)
    claims, text = seal_or_drop_proof(claims, clock)
    value, bound = routing.value, claims.least_bound
    paths, summary = results.paths_of(routing.paths, numbering), str(summarise(claims))
    numbers = value, bound, gap(value, bound)
    steps = None
    if claims.tree:
        steps = partial(_steps, claims.order, claims.tree, _kept(numbering), method, *roundings)
    return results.Solution(
        text, summary, paths, *numbers, clock.stopped, _restrictions=restrictions, _steps=steps
    )


@public
def tree(
    graph: nx.Graph[Any] | results.Subtree,
    *,
    capacity: str = "capacity",
    method: TreeMethod = "best",
    root: Iterable[Any] | None = None,
) -> results.Subtree:
    """Find a spanning tree, with new capacities, that approximates every cut of the graph.

    A cut *keeps* 1/8 if its capacity in the tree is 1/8 of its capacity in the graph.

    Args:
        graph: An undirected, outerplanar networkx graph. An edge without a capacity has
            capacity 1. Capacities must be whole, except for the method "rational".
        capacity: The name of the edges' attribute that holds the capacity.
        method: Which tree to build. "paper" is Theorem 1.3 of Naves, Shepherd and Xia, under
            which every cut keeps from 1/14 to 1. Under "sharp" it keeps from 1/8 to 1, and
            "best" searches for a tree that is tighter than both. "tightest" finds the tree with
            the greatest `lower` of all, if no block is too large. These four give whole
            capacities. "rational" gives fractions, and every cut keeps from 1/4 to 2.
        root: For "paper", "sharp" and "rational", the nodes of the face from which the recursion
            starts. A tie goes to the point that comes first on the way round from the first of
            these nodes, towards whichever of its two neighbours on the face is given first.

    Returns:
        A `Subtree`. Its `edges` map pairs of nodes to capacities, and `lower` and `upper` are the
        least and the greatest share that any cut keeps. A disconnected graph gets a forest.
        It also has the tree as a `graph`, the `cuts`, and the `trace` of the recursion.

    Raises:
        InputError: An argument is bad, a block is too large for "tightest", or the fractions of
            "rational" would grow too long.
        NotOuterplanarError: The graph is not outerplanar, as the error's `witness` shows.

    >>> import networkx as nx
    >>> tree(nx.cycle_graph(5)).lower
    Fraction(1, 2)
    """
    method = TreeOptions(method=method).method
    numbering = number(graph, (), capacity=capacity, fractional=method == "rational")
    face = [] if root is None else _face(root, numbering)
    claims = tree_network(numbering.network, method, face)
    if not claims.tree:
        _refuse(claims, numbering)
    return _subtree(claims.order, claims.tree, _kept(numbering), method)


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
        return _full_solution(claims, numbering, clock)
    if options.searches:
        claims = fit(network, clock, method, restrictions)
    else:
        claims = route_network(network, method)
    claims = shorten_all(claims, method, clock.work)
    if not claims.routing:
        _refuse(claims, numbering, why_not_routed(network, claims))
    paths = results.paths_of(claims.routing.paths, numbering)
    routing = results.Routing(
        *_sealed(claims), paths, claims.routing.value, _restrictions=restrictions
    )
    if undecided(claims):
        raise results.UndecidedError(UNDECIDED, routing)
    return routing


@public
def partition(
    graph: nx.Graph[Any] | results.Subtree,
    requests: Iterable[RequestLike],
    *,
    capacity: str = "capacity",
    unit: NumberLike | None = None,
) -> results.Partition:
    """Split the requests on an overloaded tree into sets that each fit its capacities.

    Let k be the least positive integer such that no edge is asked to carry more than k times its
    capacity. Theorem 3.1 of Naves, Shepherd and Xia says that 4k sets suffice. This function
    needs at most 4k − 5, or a single set if k is 1.

    Args:
        graph: An undirected networkx graph that is a tree or a forest. An edge's capacity is the
            whole number of paths that it can carry, and is 1 if the edge states none.
        requests: Each is `(source, target)`, perhaps followed by a weight and a count, which are
            1 by default. It asks for `count` paths between its ends. The other forms that
            `solve` takes will do too.
        capacity: The name of the edges' attribute that holds the capacity.
        unit: Divide the capacities, which round down, and the counts, which round up, by this.

    Returns:
        A `Partition`, with `k` and the `sets`. Each is a pair `(times, {request: units})`, which
        stands for `times` equal sets. A request is named by its position in `requests`.

    Raises:
        InputError: An argument is bad, or the graph has a cycle.
        NotRoutableError: No path joins the two ends of some request.

    >>> import networkx as nx
    >>> found = partition(nx.star_graph(3), [(1, 2), (2, 3), (3, 1)])
    >>> found.k, sum(times for times, _ in found.sets)
    (2, 3)
    """
    numbering = number(graph, requests, whole=True, capacity=capacity, unit=unit)
    claims = forests.partition(numbering.network)
    if not claims.partition:
        _refuse(claims, numbering)
    sets = tuple((times, units) for times, units in claims.partition.sets)
    return results.Partition(*_sealed(claims), claims.partition.k, sets)


@public
def congestion(
    graph: nx.Graph[Any] | results.Subtree,
    edges: Iterable[tuple[Any, Any]] | nx.Graph[Any] | results.Subtree,
    *,
    capacity: str = "capacity",
) -> results.Congestion:
    """Measure how well a spanning tree stands in for a graph, by its worst cut.

    Removing an edge from the tree splits the nodes into two sides. The congestion is the largest
    ratio of the graph's capacity between two such sides to the capacity of the removed edge.

    Args:
        graph: An undirected networkx graph of any shape, with whole capacities. An edge without
            a capacity has capacity 1.
        edges: The tree, as pairs of nodes, a networkx graph or a `Subtree`. Each edge must be one
            of `graph`, and has its capacity from there. A disconnected graph takes a forest.
        capacity: The name of the edges' attribute that holds the capacity.

    Returns:
        A `Congestion`. Its `value` is that ratio, and its `nodes` are one side of the worst cut.

    Raises:
        InputError: An argument is bad, or the edges do not form a spanning tree of the graph.

    >>> import networkx as nx
    >>> congestion(nx.complete_graph(4), nx.path_graph(4).edges()).value
    4
    """
    numbering = number(graph, (), capacity=capacity)
    if isinstance(edges, results.Subtree) or hasattr(edges, "adj"):
        edges = as_graph(cast(Any, edges)).edges()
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
    >>> family, least = generate("lower-bound", 3), generate("lower-bound", 3, tree=True)
    >>> congestion(family.graph, least.graph).value
    8
    """
    network = generate_network(family, size, requests, capacity=capacity, span=span, seed=seed)
    return instance_of(tree_of(network, family, size) if tree else network)


def _face(root: Iterable[Any], numbering: Numbering) -> list[int]:
    try:
        face = [numbering.index[node] for node in root]
    except KeyError as error:
        raise InputError(f"the root's node {error} is not a node of the graph") from None
    except TypeError:
        face = []
    if not face:
        raise InputError(f"give the root as the nodes of a face, not as {root!r:.60}")
    return sorted(face) if isinstance(root, Set) else face  # a set's own order may vary


def _kept(numbering: Numbering) -> Numbering:
    """What a result remembers of its graph. The doubts would keep the user's objects alive."""
    network = replace(numbering.network, doubts=(), lengths=None)
    return Numbering(network, numbering.nodes)


def _subtree(
    order: Sequence[int] | None, tree: TreeClaim, numbering: Numbering, method: TreeMethod
) -> results.Subtree:
    nodes = numbering.nodes
    edges = TreeEdges({(nodes[a], nodes[b]): u for (a, b), u in tree.capacity.items()})
    if method == "rational":
        edges.bounds = {"lower": Fraction(1, 4), "upper": 2}
    sealed = _sealed(Claims(numbering.network, order=order, tree=tree))
    return results.Subtree(
        *sealed, edges, tree.lower, tree.upper, _numbering=numbering, _claim=tree, _method=method
    )


def _steps(
    order: Sequence[int] | None,
    tree: TreeClaim,
    numbering: Numbering,
    method: SolveMethod,
    rounding: TreeRounding,
) -> results.SolutionSteps:
    times, classes = zip(*rounding.classes(), strict=True)
    return results.SolutionSteps(
        _subtree(order, tree, numbering, method),
        {i: amount for i, amount in enumerate(rounding.amounts) if amount},
        rounding.k,
        classes,
        times,
        {i: units for i, units in enumerate(rounding.chosen) if units},
    )


def _full_solution(claims: Claims, numbering: Numbering, clock: Clock) -> results.FullSolution:
    claims, text = seal_or_drop_proof(claims, clock)
    if claims.not_routable:
        _refuse(claims, numbering)
    full, lower, summary = claims.full_routing, claims.lower_bound, str(summarise(claims))
    if not (full and lower):
        empty = results.Routing(text, summary, (), 0, _restrictions=claims.restrictions)
        raise results.UndecidedError(NO_FULL_ROUTING, empty)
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
    )


def _sealed(claims: Claims) -> tuple[str, str]:
    return seal(claims), str(summarise(claims))


def _obstruction(claims: Claims, found: Subdivision, numbering: Numbering) -> results.Obstruction:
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
