"""A spanning tree of a network that is already read."""

from dataclasses import replace
from typing import Any

from outerpaths._core.network import Network
from outerpaths._formats.catalogue import by_content, by_suffix
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.meaning.nodes import NodeFinder, ask_for
from outerpaths._formats.readers.graphs import list_graph
from outerpaths._formats.readers.instance import list_document
from outerpaths._formats.readers.json_lists import EDGE_KEYS, json_entries
from outerpaths._formats.tables.workbook import Workbook
from outerpaths._formats.text.exact_json import parse_json
from outerpaths._formats.text.source import Source


def tree_in(opened: str | Workbook, network: Network, source: Source) -> list[tuple[int, int]]:
    """Read the edges of a graph file, or of the `tree` or `congestion` in a JSON file."""
    name = source.name
    if isinstance(opened, str) and (by_content(opened, name) or by_suffix(name)) == "json":
        edges, typed = _json_tree(parse_json(opened, name, allow_nan=True), source), True
    else:
        listing = list_graph(opened, source)
        edges, typed, nodes = listing.edges, False, listing.nodes or Entries()
        # Labels come first, since GML writers number each file's nodes afresh.
        if found := NodeFinder(network).all_labelled([row.get("label") for row in nodes.rows]):
            ids = dict(zip(nodes.column("id"), (network.ids[v] for v in found), strict=True))
            renamed = [{end: ids.get(row[end], row[end]) for end in ENDS} for row in edges.rows]
            edges, typed = replace(edges, rows=renamed), True
    sources, targets = ask_for(edges, network, source, typed=typed, by_id=typed).ends
    return list(zip(sources, targets, strict=True))


def _json_tree(document: Any, source: Source) -> Entries:
    if isinstance(document, list):
        return json_entries(document, "edges", EDGE_KEYS, source)
    for name in ("tree", "congestion"):
        section = document.get(name) if isinstance(document, dict) else None
        if isinstance(section, dict) and "edges" in section:
            return json_entries(section["edges"], f"{name}.edges", EDGE_KEYS, source)
    return list_document(document, source).edges
