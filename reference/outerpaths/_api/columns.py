"""The columns of a file, which its graph and requests do not hold, kept for a plan's tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from outerpaths._core.network import Network, Written

if TYPE_CHECKING:
    import networkx as nx

# By the identity of a request, or of an edge's attributes: that object, and its row in the file.
_ROWS: WeakKeyDictionary[nx.Graph[Any], dict[int, tuple[object, Mapping[str, Any]]]]
_ROWS = WeakKeyDictionary()


def remember_columns(graph: nx.Graph[Any], requests: Sequence[object], network: Network) -> None:
    """The graph has just been made of the network, so its parallel edges are in that order."""
    ids, parallels, edges = network.ids, dict[int, int](), list[object]()
    for a, b, _ in network.links:
        data: Any = graph.get_edge_data(ids[a], ids[b])
        key = parallels[id(data)] = parallels.get(id(data), -1) + 1
        edges.append(data[key] if graph.is_multigraph() else data)
    written = zip(
        [*edges, *requests], [*network.written_links, *network.written_requests], strict=True
    )
    _ROWS[graph] = {id(thing): (thing, each.columns) for thing, each in written}


def with_all_columns(network: Network, graph: nx.Graph[Any], requests: Iterable[object]) -> Network:
    """Add every attribute of the edges, and the file's columns to what came from `read`."""
    rows = {}
    with suppress(KeyError, TypeError):  # an object that only behaves as a graph may be no key
        rows = _ROWS[graph]

    def in_full(written: Written, thing: object, given: Mapping[Any, Any]) -> Written:
        named = {key: value for key, value in given.items() if isinstance(key, str)}
        _, in_file = rows.get(id(thing), (None, {}))
        return written._replace(columns={**named, **written.columns, **in_file})

    edges = zip(network.written_links, graph.edges(data=True), strict=True)
    links = [in_full(written, data, data) for written, (*_, data) in edges]
    asked = network.written_requests
    if rows and isinstance(requests, list | tuple):
        asked = [in_full(*pair, {}) for pair in zip(asked, requests, strict=True)]
    return replace(network, written_links=links, written_requests=asked)
