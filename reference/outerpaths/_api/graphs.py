"""Between the user's networkx graphs, with any hashable nodes, and numbered networks."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple

from outerpaths._api.calling import warn
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId, Request, edge
from outerpaths._core.numbers import Number, exact, show
from outerpaths._formats.meaning.coordinates import coordinates
from outerpaths._formats.meaning.fields import CAPACITY, COUNT, WEIGHT, ends_of, with_ends
from outerpaths._formats.meaning.keys import assign, units_of, with_or_without_guesses
from outerpaths._formats.meaning.listing import ENDS, Entries, Source
from outerpaths._formats.meaning.quantities import share_of_one_unit
from outerpaths._formats.meaning.units import Unit, only_name_things
from outerpaths._formats.text.messages import Notify, quoted, quoted_list
from outerpaths._options.reading import ReadOptions, WeightPer

if TYPE_CHECKING:
    import networkx as nx

# A `Request`; its fields in order, as in (source, target, weight); or its fields by name.
RequestLike = Request[Any] | Sequence[Any] | Mapping[str, Any]

_Link = tuple[int, int, Number]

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
    "pandas": "networkx.from_pandas_edgelist(graph, edge_attr=list(graph))",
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
    notes: Sequence[str] = ()  # what was assumed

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
    graph: nx.Graph[Any],
    requests: Iterable[RequestLike],
    capacity: str,
    *,
    directed: bool = False,
    fractional: bool = False,
    weight_per: WeightPer | None = None,
) -> Numbering:
    """Read a graph and its requests, changing neither. Only `directed` lets it have arcs.

    Fields are found as in a file, and the notes on that become warnings. Unless the caller can
    use `fractional` capacities, an attribute that holds fractions is not guessed to be one.
    """
    check_graph(graph)
    if graph.is_directed() and not directed:
        raise InputError("the graph is directed; pass graph.to_undirected() if that is meant")
    if directed and hasattr(graph, "to_directed") and not graph.is_directed():
        raise InputError("an undirected graph has no arcs; pass a DiGraph, or graph.to_directed()")
    options = ReadOptions(weight_per=weight_per)
    nodes = list(graph)
    index = {node: i for i, node in enumerate(nodes)}
    edges, given = list(graph.edges(data=True)), list(requests)
    on_edges, asked = Entries([data for _, _, data in edges], free=True), _entries(given)

    def attempt(guess: bool, notify: Notify) -> tuple[list[_Link], list[Request[int]], set[Unit]]:
        key = _capacity_key(on_edges, capacity, guess, Source("graph", options, notify))
        source, wanted = Source("requests", options, notify), dict.fromkeys([WEIGHT, COUNT])
        weight, count = assign(asked, "request", wanted, source, guess=guess, flags=False)
        links, numbered = [], []
        for a, b, data in edges:
            try:
                links.append((index[a], index[b], _at_least_zero("capacity", data.get(key, 1))))
                if key != capacity and not fractional and links[-1][2].denominator != 1:
                    raise InputError(f"{key} {show(links[-1][2])} is not a whole number")
            except InputError as error:
                raise InputError(f"edge {a!r} - {b!r}: {error}") from None
        for i, request in enumerate(given):
            try:
                named = _request(request, weight or "weight", count or "count")
                numbered.append(_numbered(named, graph, index))
            except InputError as error:
                raise InputError(f"request {i}: {error}") from None
        units = []
        if isinstance(key, str) and count:
            units = units_of(on_edges, CAPACITY, key) + units_of(asked, COUNT, count)
        return links, numbered, set(filter(None, units))

    notes: list[str] = []
    links, numbered, units = with_or_without_guesses(attempt, notes.append)
    _check_units(units, notes.append)
    warn(notes)
    if weight_per == "request":
        numbered = [replace(r, weight=share_of_one_unit(r.weight, r.count)) for r in numbered]
    labels = {
        index[node]: attributes["label"]
        for node, attributes in graph.nodes.items()
        if isinstance(attributes.get("label"), str)
    }
    places = coordinates(list(graph.nodes.values()))
    network = Network(_ids(nodes), links, numbered, labels, graph.is_directed(), None, places)
    return Numbering(network, nodes, notes)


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


def _entries(requests: Sequence[RequestLike]) -> Entries:
    """Return those requests that are dictionaries."""
    rows = [row for row in requests if isinstance(row, Mapping)]
    ends = next((ends_of(row) for row in rows if not row.keys() >= set(ENDS)), ENDS)
    return Entries(list(map(with_ends, rows)), ends=ends, free=ends == ENDS)


def _capacity_key(edges: Entries, capacity: str, guess: bool, source: Source) -> str:
    if capacity == "capacity":
        [key] = assign(edges, "edge", {CAPACITY: None}, source, guess=guess, flags=False)
        return key or capacity
    if edges.rows and isinstance(capacity, str) and capacity not in edges.keys:
        source.note(f"no edge has {quoted(capacity)}, so every capacity is 1")
    return capacity


def _check_units(units: set[Unit], notify: Notify) -> None:
    """Numbers from Python are never converted, so their units must agree."""
    if len({unit[1:] for unit in units}) > 1:
        stated = f"capacities and counts are in {quoted_list(sorted(u.text for u in units))}"
        if not only_name_things(units):
            raise InputError(f"{stated}; give them in one unit")
        notify(f"{stated}; they are compared one for one")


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
