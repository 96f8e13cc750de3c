"""Between the user's networkx graphs, with any hashable nodes, and numbered networks."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId, Request, edge
from outerpaths._core.numbers import Number, exact, show
from outerpaths._formats.coordinates import coordinates
from outerpaths._formats.fields import CAPACITY, COUNT, WEIGHT, assign, with_ends
from outerpaths._formats.listing import Attributes, Entries, Source
from outerpaths._formats.messages import quoted, quoted_list
from outerpaths._formats.options import Options
from outerpaths._formats.quantities import units_of

if TYPE_CHECKING:
    import networkx as nx

# A `Request`; its fields in order, as in (source, target, weight); or its fields by name.
RequestLike = Request[Any] | Sequence[Any] | Mapping[str, Any]

_FROM_EDGES = 'networkx.Graph(edges), where an edge is (u, v) or (u, v, {"capacity": 3})'
_CONVERSIONS = {
    "igraph": "graph.to_networkx()",
    "rustworkx": (
        "networkx.MultiGraph(list(graph.edge_list())); use weighted_edge_list() if each "
        'edge holds a dictionary such as {"capacity": 3}'
    ),
    "networkit": "networkit.nxadapter.nk2nx(graph)",
    "scipy": 'networkx.from_scipy_sparse_array(graph, edge_attribute="capacity")',
    "numpy": 'networkx.from_numpy_array(graph, edge_attr="capacity")',
    "pandas": "networkx.from_pandas_edgelist(graph, edge_attr=True)",
}


class Instance(NamedTuple):
    """A graph, with capacities in the edge attribute `capacity`, and its requests."""

    graph: nx.Graph[Any]
    requests: list[Request[Any]]


@dataclass(frozen=True)
class Numbering:
    """A network, and the user's node for each of its numbers."""

    network: Network
    nodes: Sequence[Any]

    @cached_property
    def index(self) -> Mapping[Hashable, int]:
        return {node: i for i, node in enumerate(self.nodes)}

    def named(self, numbers: Iterable[int]) -> tuple[Any, ...]:
        return tuple(self.nodes[number] for number in numbers)


def check_graph(graph: object) -> None:
    """Refuse whatever does not behave as a networkx graph, and say how to convert it."""
    if not all(hasattr(graph, name) for name in ("is_directed", "nodes", "edges")):
        library = type(graph).__module__.partition(".")[0]
        kind = f"{library}.{type(graph).__name__}".removeprefix("builtins.")
        is_path = isinstance(graph, str | os.PathLike)
        remedy = "outerpaths.read(graph)" if is_path else _CONVERSIONS.get(library, _FROM_EDGES)
        raise InputError(f"a networkx graph is needed, not {kind}; convert it with {remedy}")


def number(
    graph: nx.Graph[Any], requests: Iterable[RequestLike], capacity: str, *, directed: bool = False
) -> Numbering:
    """Read a graph and its requests, changing neither. Only `directed` lets it have arcs."""
    check_graph(graph)
    if graph.is_directed() and not directed:
        raise InputError("the graph is directed; pass graph.to_undirected() if that is meant")
    nodes = list(graph)
    index = {node: i for i, node in enumerate(nodes)}
    edges = list(graph.edges(data=True))
    given = list(requests)
    key, weight, count = _keys([data for _, _, data in edges], given, capacity)
    links = []
    for a, b, data in edges:
        try:
            links.append((index[a], index[b], _at_least_zero("capacity", data.get(key, 1))))
        except InputError as error:
            raise InputError(f"edge {a!r} - {b!r}: {error}") from None
    numbered = []
    for i, request in enumerate(given):
        try:
            numbered.append(_numbered(_request(request, weight, count), graph, index))
        except InputError as error:
            raise InputError(f"request {i}: {error}") from None
    labels = {
        index[node]: attributes["label"]
        for node, attributes in graph.nodes.items()
        if isinstance(attributes.get("label"), str)
    }
    places = coordinates(list(graph.nodes.values()))
    network = Network(_ids(nodes), links, numbered, labels, graph.is_directed(), None, places)
    return Numbering(network, nodes)


def instance_of(network: Network, *, directed: bool = False) -> Instance:
    """Return a network as a graph on its ids: a multigraph only if edges are parallel."""
    import networkx as nx

    ids = network.ids
    pairs = {(a, b) if directed else edge(a, b) for a, b, _ in network.links}
    simple, multiple = (nx.DiGraph, nx.MultiDiGraph) if directed else (nx.Graph, nx.MultiGraph)
    graph: nx.Graph[Any] = simple() if len(pairs) == len(network.links) else multiple()
    graph.add_nodes_from(ids)
    graph.add_nodes_from((ids[node], {"label": label}) for node, label in network.labels.items())
    graph.add_nodes_from((ids[v], {"x": x, "y": y}) for v, (x, y) in network.coordinates.items())
    graph.add_edges_from((ids[a], ids[b], {"capacity": u}) for a, b, u in network.links)
    requests = [Request(ids[r.source], ids[r.target], r.weight, r.count) for r in network.requests]
    return Instance(graph, requests)


def _keys(
    edges: Sequence[Attributes], requests: Sequence[RequestLike], capacity: str
) -> tuple[str, str, str]:
    """Return the keys of capacity, weight and count, as in a file. Its notes become warnings."""
    notes: list[str] = []
    on_edges = Entries(edges)
    asked = Entries([with_ends(row) for row in requests if isinstance(row, Mapping)])
    key: str | None = capacity
    if capacity == "capacity":
        [key] = assign(on_edges, "edge", {CAPACITY: None}, Source("graph", Options(), notes.append))
    elif edges and isinstance(capacity, str) and capacity not in on_edges.keys:
        notes.append(f"graph: no edge has {quoted(capacity)}, so every capacity is 1")
    source = Source("requests", Options(), notes.append)
    weight, count = assign(asked, "request", {WEIGHT: None, COUNT: None}, source)
    if isinstance(key, str) and count:
        units = {*units_of(on_edges, CAPACITY, key), *units_of(asked, COUNT, count)}
        if len({unit[1:] for unit in units if unit}) > 1:
            stated = quoted_list(sorted(unit.text for unit in units if unit))
            raise InputError(f"capacities and counts are in {stated}; give them in one unit")
    for note in notes:
        warnings.warn(note, stacklevel=4)
    return key or capacity, weight or "weight", count or "count"


def _request(given: RequestLike, weight: str, count: str) -> Request[Any]:
    if isinstance(given, Request):
        return given
    if isinstance(given, tuple | list) and 2 <= len(given) <= 4:
        return Request(*given)
    if isinstance(given, Mapping) and (row := with_ends(given)).keys() >= {"source", "target"}:
        return Request(row["source"], row["target"], row.get(weight, 1), row.get(count, 1))
    raise InputError(f"{given!r:.60} is not a Request or (source, target[, weight[, count]])")


def _numbered(
    request: Request[Any], graph: nx.Graph[Any], index: Mapping[Hashable, int]
) -> Request[int]:
    for end in request.source, request.target:
        if end not in graph:
            raise InputError(f"{end!r} is not a node of the graph")
    count = _at_least_zero("count", request.count)
    if not isinstance(count, int):
        raise InputError(f"count {show(count)} is not a whole number")
    weight = _at_least_zero("weight", request.weight)
    return Request(index[request.source], index[request.target], weight, count)


def _at_least_zero(name: str, given: object) -> Number:
    try:
        value = exact(given)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if value < 0:
        raise InputError(f"{name} {show(value)} is negative")
    return value


def _ids(nodes: Sequence[Hashable]) -> list[NodeId]:
    """Certificates know only strings and integers; other nodes go by a `repr`, made unique."""
    taken = {node for node in nodes if isinstance(node, str)}
    ids: list[NodeId] = []
    for i, node in enumerate(nodes):
        if isinstance(node, str):
            ids.append(node)
        elif isinstance(node, Integral) and not isinstance(node, bool):
            ids.append(int(node))
        else:
            name = repr(node)
            while name in taken:
                name += f"#{i}"
            taken.add(name)
            ids.append(name)
    return ids
