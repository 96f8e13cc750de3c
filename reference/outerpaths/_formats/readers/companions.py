"""Files about a network that is already read: its requests, and a spanning tree of it."""

from collections import Counter
from dataclasses import replace
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId
from outerpaths._formats.meaning.listing import ENDS, Asked, Entries, Source
from outerpaths._formats.meaning.nodes import shown_names
from outerpaths._formats.readers import detect
from outerpaths._formats.readers.backbones import repetita_sections
from outerpaths._formats.readers.demands import ask_for, table_requests
from outerpaths._formats.readers.graphs import list_graph
from outerpaths._formats.readers.instance import is_certificate, list_json, open_json
from outerpaths._formats.readers.json_lists import EDGE_KEYS, json_entries
from outerpaths._formats.readers.json_requests import json_requests
from outerpaths._formats.tables.workbook import SHEET, pick_sheets
from outerpaths._formats.text.exact_json import parse_json


def requests_in(text: str, network: Network, source: Source) -> Asked:
    """Read requests from a table, a matrix or JSON, or the demands of SNDlib or REPETITA."""
    kind = detect.by_content(text, source.name) or detect.by_suffix(source.name)
    if text.startswith(SHEET):
        asked = table_requests(pick_sheets(text, source, has_graph=False)[1], network, source)
    elif kind == "json":
        entries = _json_requests(text, network, source)
        asked = ask_for(entries, network, source, typed=True, by_id=network.format == "json")
    elif kind == "sndlib":
        asked = ask_for(list_graph(text, source).requests, network, source)
    elif kind == "repetita" and (demands := repetita_sections(text, source).get("DEMANDS")):
        asked = ask_for(demands, network, source, by_id=True)
    elif kind in ("gml", "graphml", "dimacs", "repetita"):
        raise InputError(f"{source.name}: a graph, with no requests; give a table or JSON")
    else:
        asked = table_requests(text, network, source)
    if not asked.entries.rows:
        source.note("there are no requests in it")
    return asked


def _json_requests(text: str, network: Network, source: Source) -> Entries:
    document, fixed = open_json(text, source)
    if is_certificate(document):
        return list_json(document, source).requests
    given = document if isinstance(document, dict) else {"requests": document}
    if (entries := json_requests(given, network.ids, source, fixed=fixed)) or "graph" in given:
        return entries or Entries()
    example = '{"requests": [{"source": 1, "target": 2}]}'
    raise InputError(f'{source.name}: there is no list of "requests"; write it like {example}')


def tree_in(text: str, network: Network, source: Source) -> list[tuple[int, int]]:
    """Read the edges of a graph file, or of the `tree` or `congestion` in a JSON file."""
    typed = (detect.by_content(text, source.name) or detect.by_suffix(source.name)) == "json"
    if typed:
        edges = _json_tree(parse_json(text, source.name, allow_nan=True), source)
    else:
        listing = list_graph(text, source)
        edges = listing.edges
        if listing.nodes and (ids := _by_label(listing.nodes, network)):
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
    return list_json(document, source).edges


def _by_label(nodes: Entries, network: Network) -> dict[NodeId, NodeId] | None:
    """Match nodes by label if all can be, since GML writers number each file's nodes afresh."""
    shown = shown_names(network)
    uses = Counter(shown)
    ids = {
        label: given for label, given in zip(shown, network.ids, strict=True) if uses[label] == 1
    }
    labels = [row.get("label") for row in nodes.rows]
    if not all(isinstance(label, str) and label in ids for label in labels):
        return None
    return {row["id"]: ids[row["label"]] for row in nodes.rows}
