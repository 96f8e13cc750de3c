"""Between the user's networkx graphs, with any hashable nodes, and numbered networks."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

from outerpaths._api.calling import warn
from outerpaths._api.columns import with_the_files_columns
from outerpaths._core.errors import InputError
from outerpaths._core.network import InstanceDoubt, Network, Request, edge
from outerpaths._core.numbers import Number
from outerpaths._formats.meaning.build import build
from outerpaths._formats.meaning.doubts import LazyDoubts
from outerpaths._formats.readers.python_graphs import list_objects, with_capacity
from outerpaths._formats.text.source import Source
from outerpaths._options.reading import ReadOptions

if TYPE_CHECKING:
    import networkx as nx

# A `Request`; its fields in order, as in (source, target, weight); or its fields by name.
RequestLike = Request[Any] | Sequence[Any] | Mapping[str, Any]
NumberLike = Number | float | Decimal | str

_AS_READ: WeakKeyDictionary[nx.Graph[Any], Network] = WeakKeyDictionary()
_LENGTH_AS_READ: WeakKeyDictionary[nx.Graph[Any], str] = WeakKeyDictionary()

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


class HasGraph:
    """A result that stands for its `graph` wherever a graph is needed."""

    @property
    def graph(self) -> nx.Graph[Any]:
        raise NotImplementedError


def as_graph(graph: nx.Graph[Any] | HasGraph, capacity: str = "capacity") -> nx.Graph[Any]:
    """Refuse whatever does not behave as a networkx graph, and say how to convert it.

    A result has no attributes to choose from, so its capacities go under the key that is read.
    """
    if isinstance(graph, HasGraph):
        fresh = graph.graph
        for *_, data in fresh.edges(data=True):
            data[capacity] = data.pop("capacity")
        return fresh
    if not all(hasattr(graph, name) for name in ("is_directed", "nodes", "edges")):
        library = type(graph).__module__.partition(".")[0]
        kind = f"{library}.{type(graph).__name__}".removeprefix("builtins.")
        is_path = isinstance(graph, str | os.PathLike)
        remedy = "outerpaths.read(graph)" if is_path else _CONVERSIONS.get(library, _FROM_EDGES)
        raise InputError(f"a networkx graph is needed, not {kind}; convert it with {remedy}")
    return graph


def number(
    graph: nx.Graph[Any] | HasGraph,
    requests: Iterable[RequestLike],
    *,
    directed: bool = False,
    fractional: bool = False,
    whole: bool = False,
    for_tables: bool = False,
    **keywords: Any,
) -> Numbering:
    """Read a graph and its requests as a file is read, and give the notes as warnings.

    `keywords` are the options of reading that the calling function has, such as `unit`.
    Only `directed` lets the graph have arcs. Unless the caller can use `fractional` capacities, an
    attribute that holds fractions is not guessed to be one; `whole` refuses all fractions at once.
    """
    offered, capacity, notes = set(keywords), keywords.pop("capacity", "capacity"), list[str]()
    graph = as_graph(graph, capacity)
    if graph.is_directed() and not directed:
        raise InputError("the graph is directed; pass graph.to_undirected() if that is meant")
    if directed and hasattr(graph, "to_directed") and not graph.is_directed():
        raise InputError("an undirected graph has no arcs; pass a DiGraph, or graph.to_directed()")
    if "length" in keywords and keywords.get("minimize", "length") == "length":
        keywords["length"] = _length_key(graph, keywords["length"])
    options = ReadOptions(directed=directed, fractional=fractional, **keywords)
    source = Source("graph", options, notes.append, offered, for_tables=for_tables)
    listing = replace(list_objects(graph, requests, source), keeps_fractions=not whole)
    own = build(*with_capacity(listing, capacity, source))
    warn(notes)
    if for_tables:
        own = with_the_files_columns(own, graph, requests)
    doubts = LazyDoubts(lambda: chain(own.doubts, _doubts_carried(graph, own)))
    return Numbering(replace(own, doubts=doubts), list(graph), list(dict.fromkeys(notes)))


def _length_key(graph: nx.Graph[Any], named: str | None) -> str | None:
    """The lengths that `read` called `length` need no naming, or may go by the file's name."""
    with suppress(KeyError, TypeError):  # an object that only behaves as a graph may be no key
        if named in (None, _LENGTH_AS_READ[graph]):
            return named if any(named in row for *_, row in graph.edges(data=True)) else "length"
    return named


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
    for at, (a, b, capacity) in enumerate(network.links):
        length = {"length": network.lengths[at]} if network.lengths else {}
        graph.add_edge(ids[a], ids[b], capacity=capacity, **length)
    requests = [Request(ids[r.source], ids[r.target], r.weight, r.count) for r in network.requests]
    return Instance(graph, requests)


def remember(graph: nx.Graph[Any], network: Network, length: str | None) -> None:
    """Let `number` find a file's doubts and the name of its lengths, while its graph lives."""
    if length:
        _LENGTH_AS_READ[graph] = length
    if isinstance(network.doubts, LazyDoubts) or network.doubts:
        _AS_READ[graph] = network


def _doubts_carried(graph: nx.Graph[Any], network: Network) -> Iterator[InstanceDoubt]:
    """Yield the doubts about the file that a graph was read from, if the graph is unchanged."""

    def content(each: Network) -> object:
        arcs = graph.is_directed()
        links = Counter(((a, b) if arcs else edge(a, b), u) for a, b, u in each.links)
        return list(each.ids), links

    with suppress(KeyError, TypeError):  # an object that only behaves as a graph may be no key
        if content(read := _AS_READ[graph]) == content(network):
            for doubt in filter(None, (_with_requests(d, read, network) for d in read.doubts)):
                yield doubt._replace(message=f"{doubt.message} (when outerpaths.read reads it)")


def _with_requests(doubt: InstanceDoubt, read: Network, given: Network) -> InstanceDoubt | None:
    """Restate a doubt for the caller's requests. For new ones, only a doubt about edges holds."""
    if (reading := doubt.reading) is None:
        return None if given.requests else doubt
    if list(given.requests) == list(read.requests):
        return doubt
    in_reading = dict(zip(read.requests, reading.requests, strict=False))
    if all(request in in_reading for request in given.requests):
        requests = [in_reading[request] for request in given.requests]
    elif (doubt.scale, reading.ids, reading.requests) == (1, read.ids, read.requests):
        requests = list(given.requests)
    else:
        return None
    return doubt._replace(reading=replace(reading, requests=requests))
