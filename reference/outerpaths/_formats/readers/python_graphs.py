"""A networkx graph and its requests, as a listing."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from outerpaths._core.network import NodeId
from outerpaths._formats.meaning.listing import ENDS, Entries, Listing
from outerpaths._formats.readers.python_requests import ask_objects
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source


def list_objects(graph: Any, requests: Any, source: Source) -> Listing:
    """Nodes are numbered in the graph's order. Neither argument is changed."""
    nodes = list(graph)
    index = {node: i for i, node in enumerate(nodes)}
    tails, heads, rows = [], [], []
    for a, b, attributes in graph.edges(data=True):
        tails.append(index[a])
        heads.append(index[b])
        rows.append(attributes)
    about = {key: value for key, value in getattr(graph, "graph", {}).items() if type(key) is str}
    edges = Entries(
        rows,
        lambda i: f"edge {nodes[tails[i]]!r} - {nodes[heads[i]]!r}",
        about,
        free=True,
        has_types=True,
    )
    pairs = zip(graph.nodes.values(), _ids(nodes), strict=True)
    described = [{**attributes, "id": given} for attributes, given in pairs]
    return Listing(
        edges,
        Entries(described if source.options.nodes_by else _labelled_by_name(described)),
        ask=lambda _: ask_objects(requests, index, replace(source, name="requests")),
        ends=[tails, heads],
        directed=graph.is_directed(),
        native=True,
    )


def _labelled_by_name(nodes: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """As in a file, `name` stands in for `label`, unless an answer could take it for an id."""
    named = [(row["name"], row["id"]) for row in nodes if isinstance(row.get("name"), str)]
    ids = {str(row["id"]) for row in nodes} if named else set()
    if not named or any(name.strip() in ids and name != str(given) for name, given in named):
        return nodes
    return [{"label": row.get("name"), **row} for row in nodes]


def with_capacity(listing: Listing, key: Hashable, source: Source) -> tuple[Listing, Source]:
    """Take the capacities from just this attribute. As in networkx, any key will do."""
    edges = listing.edges
    if key == "capacity":
        return listing, source
    if isinstance(key, str) and key in edges.keys and key not in (*ENDS, ""):
        return listing, replace(source, options=replace(source.options, capacity=key))
    if edges.rows and isinstance(key, str) and key not in edges.keys:
        source.note(f"no edge has {quoted(key)}, so every capacity is 1")
    rows: Sequence[Any] = edges.rows
    keeps_others = source.options.length_name or source.for_tables
    rows = [{**(row if keeps_others else {}), "capacity": row.get(key, 1)} for row in rows]
    return replace(listing, edges=replace(edges, rows=rows)), source


def _ids(nodes: Sequence[Hashable]) -> list[NodeId]:
    """Certificates know only strings and integers; other nodes go by a `repr`, made unique."""
    taken = {node for node in nodes if isinstance(node, str)}
    ids: list[NodeId] = []
    for i, node in enumerate(nodes):
        if type(node) is int or isinstance(node, str):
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
