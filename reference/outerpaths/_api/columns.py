"""The columns of a file, which its graph and requests do not hold, kept for a plan's tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from outerpaths._core.network import AsWritten, Network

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


def with_the_files_columns(
    network: Network, graph: nx.Graph[Any], requests: Iterable[object]
) -> Network:
    """If the graph came from `read`, add the columns of the file to its edges and requests."""
    try:
        rows = _ROWS[graph]
    except (KeyError, TypeError):  # an object that only behaves as a graph may be no key
        return network

    def in_full(written: AsWritten, thing: object) -> AsWritten:
        _, in_file = rows.get(id(thing), (None, {}))
        return AsWritten({**written.columns, **in_file}, *written[1:])

    links = map(in_full, network.written_links, (data for *_, data in graph.edges(data=True)))
    asked = network.written_requests
    if isinstance(requests, list | tuple):
        asked = list(map(in_full, asked, requests))
    return replace(network, written_links=list(links), written_requests=asked)
