"""The paper's embeddings and trees, as functions on networkx graphs, which they never change."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, cast

from outerpaths._answers.given import TreeEdges
from outerpaths._api import results
from outerpaths._api.calling import public
from outerpaths._api.graphs import Numbering, NumberLike, RequestLike, as_graph, number
from outerpaths._api.witnesses import obstruction_of, refuse, sealed
from outerpaths._core.claims import Claims, Subdivision, TreeClaim
from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge
from outerpaths._graph.embedding import embed as embed_network
from outerpaths._graph.shortening import shortened
from outerpaths._options.searching import SolveMethod, TreeMethod, TreeOptions
from outerpaths._paper.tree_paths import TreeRounding
from outerpaths._tasks import forests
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
        return obstruction_of(Claims(network, obstruction=found), found, numbering)
    checked = sealed(Claims(network, order=found.order))
    return results.Embedding(*checked, numbering.named(found.order))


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
        refuse(Claims(network, obstruction=shortened(embedding, network.capacity)), numbering)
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
        refuse(claims, numbering)
    return _subtree(claims.order, claims.tree, remembered(numbering), method)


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
        refuse(claims, numbering)
    sets = tuple((times, units) for times, units in claims.partition.sets)
    return results.Partition(*sealed(claims), claims.partition.k, sets)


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
        refuse(claims, numbering)
    worst = claims.congestion
    return results.Congestion(*sealed(claims), worst.value, numbering.named(worst.nodes))


def solution_steps(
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


def remembered(numbering: Numbering) -> Numbering:
    """What a result remembers of its graph. The doubts would keep the user's objects alive."""
    network = replace(
        numbering.network, doubts=(), lengths=None, written_links=(), written_requests=()
    )
    return Numbering(network, numbering.nodes)


def _face(root: Iterable[Any], numbering: Numbering) -> list[int]:
    try:
        face = [numbering.index[node] for node in root]
    except KeyError as error:
        raise InputError(f"the root's node {error} is not a node of the graph") from None
    except TypeError:
        face = []
    if not face:
        raise InputError(f"give the root as the nodes of a face, not as {root!r:.60}")
    return sorted(face) if isinstance(root, set | frozenset) else face  # their order varies


def _subtree(
    order: Sequence[int] | None, tree: TreeClaim, numbering: Numbering, method: TreeMethod
) -> results.Subtree:
    nodes = numbering.nodes
    edges = TreeEdges({(nodes[a], nodes[b]): u for (a, b), u in tree.capacity.items()})
    if method == "rational":
        edges.bounds = {"lower": Fraction(1, 4), "upper": 2}
    checked = sealed(Claims(numbering.network, order=order, tree=tree))
    return results.Subtree(
        *checked, edges, tree.lower, tree.upper, _numbering=numbering, _claim=tree, _method=method
    )
