"""The instance format, and the JSON of networkx, Cytoscape, topohub and SNDlib that is like it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import exact
from outerpaths._formats.meaning.fields import REQUESTS, names
from outerpaths._formats.meaning.listing import ENDS, Asked, Entries, Listing
from outerpaths._formats.meaning.nodes import ask_for, plain_id
from outerpaths._formats.readers.graph6 import looks_like_graph6
from outerpaths._formats.readers.json_lists import (
    EDGE_KEYS,
    REQUEST_KEYS,
    has_ids,
    is_adjacency_list,
    is_square_matrix,
    json_entries,
)
from outerpaths._formats.readers.json_requests import graph_attributes, json_requests
from outerpaths._formats.text.exact_json import parse_json, wraps_instance
from outerpaths._formats.text.messages import NOT_FOR_THE_CHECKER, quoted_list
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import plain_number

_START = re.compile(r'\s*(?:\{\s*(?:["}\']|$)|\[\s*[\[{"\]])')
_NETWORKX_KEYS = {"directed", "multigraph", "graph", "links"}
_SECTIONS = {"nodes", "edges", "links", "adjacency", "elements", "graph", "data"}
_NUMBER = re.compile(r"[+-]?[0-9]+(?:/[0-9]+|(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)")


def looks_like_json(head: str) -> bool:
    return bool(_START.match(head)) and not looks_like_graph6(head)


def list_json(text: str, source: Source) -> Listing:
    document, fixed = _open(text, source)
    return list_document(document, source, fixed=fixed)


def ask_json(text: str, network: Network, source: Source) -> Asked:
    document, fixed = _open(text, source)
    given = document if isinstance(document, dict) else {"requests": document}
    if wraps_instance(document):
        entries: Entries | None = list_document(document, source).requests
    else:
        entries = json_requests(given, network.ids, source, fixed=fixed)
    if not entries and "graph" not in given:
        remedy = 'write it like {"requests": [{"source": 1, "target": 2}]}'
        raise InputError(f'{source.name}: there is no list of "requests"; {remedy}')
    by_id = network.format == "json"
    return ask_for(entries or Entries(), network, source, typed=True, by_id=by_id)


def _open(text: str, source: Source) -> tuple[Any, bool]:
    """Return a document, and whether it is an instance with requests as the checker accepts them.

    Such a file means what docs/certificates.md says, so nothing is guessed about it.
    """
    try:
        document = parse_json(text, source.name)
    except InputError:
        return parse_json(text, source.name, allow_nan=True), False
    return document, type(document) is dict and _is_instance(document)


def _is_instance(document: Mapping[str, Any]) -> bool:
    """Faults that every reading refuses, such as a negative count, are not looked for."""
    edges = [document[key] for key in ("edges", "links") if key in document]
    requests: Any = document.get("requests")
    if len(edges) != 1 or not has_ids(requests, ENDS) or not has_ids(edges[0], ENDS):
        return False
    columns = [
        [row[key] for row in rows if type(row.get(key, 1)) is not int]
        for rows, key in ((edges[0], "capacity"), (requests, "weight"), (requests, "count"))
    ]
    return (
        has_ids(document.get("nodes", []), ["id"])
        and all(_NUMBER.fullmatch(v) for column in columns for v in column if type(v) is str)
        and all(map(_is_whole, columns[2]))
    )


def _is_whole(given: Any) -> bool:
    try:
        return (plain_number(given) if type(given) is str else exact(given)).denominator == 1
    except InputError:
        return False


def list_document(document: Any, source: Source, *, fixed: bool = False) -> Listing:
    """List a parsed document. It is `fixed` if it is in the instance format."""
    inside = wraps_instance(document)
    prefix = "instance." if inside else ""
    if inside:
        document = document["instance"]
    if is_list := type(document) is list and not inside:
        document = {"links": document}
    given = _node_link(document, source) if isinstance(document, dict) else {}
    keys = [key for key in ("edges", "links") if key in given]
    if len(keys) != 1:
        cause = 'both "edges" and "links" are given' if keys else 'there is no list of "edges"'
        example = '{"edges": [{"source": 1, "target": 2}]}'
        raise InputError(f"{source.name}: {cause}; an instance is like {example}")
    native = inside or not document.keys() & {*_NETWORKX_KEYS, "adjacency", "elements"}
    if is_square_matrix(given[keys[0]]) or is_adjacency_list(given[keys[0]]):
        cause = "this is a matrix or an adjacency list, or else a list of pairs"
        raise source.fault(prefix + keys[0], f"{cause}; write objects with a source and a target")
    edges = json_entries(given[keys[0]], prefix + keys[0], EDGE_KEYS, source, fixed=fixed)
    nodes = _nodes(given["nodes"], f"{prefix}nodes", native, source) if "nodes" in given else None
    edges = _by_position(edges, nodes, source) if nodes and not (fixed or inside) else edges
    directed = given.get("directed") is True
    two_way = range(len(edges.rows) if given.get("directed") is False else 0)
    listing = Listing(edges, nodes, directed=directed, two_way=two_way, native=native)
    if inside:  # a certificate means what the checker takes it to mean
        asked = json_entries(given.get("requests", []), "instance.requests", REQUEST_KEYS, source)
        return replace(
            listing, edges=replace(edges, fixed=True), requests=replace(asked, fixed=True)
        )
    rest = {k: v for k, v in given.items() if k not in _SECTIONS and not names(k, REQUESTS)}
    if unread := [key for key, value in rest.items() if type(value) is list and value]:
        source.note(f"ignored the {'lists' if unread[1:] else 'list'} {quoted_list(unread)}")
    about = {
        key: value for key, value in graph_attributes(given).items() if not names(key, REQUESTS)
    }
    about |= {key: value for key, value in rest.items() if key not in unread}
    ids = (row[key] for row in (nodes or edges).rows for key in (["id"] if nodes else ENDS))
    return replace(
        listing,
        edges=replace(edges, about=about),
        requests=json_requests(given, ids, source, fixed=fixed) or Entries(),
        mirrors=is_list or ("adjacency" in document and not directed and not fixed),
    )


def _by_position(edges: Entries, nodes: Entries, source: Source) -> Entries:
    """D3 and networkx 1 give an edge's ends as positions in the list of nodes."""
    if not edges.rows or not nodes.rows or type(nodes.rows[0]["id"]) is not str:
        return edges
    ids = nodes.column("id")
    ends = (row[end] for row in edges.rows for end in ENDS)
    if not all(type(end) is int and 0 <= end < len(ids) for end in ends):
        return edges
    if not all(type(node) is str and plain_id(node) == node for node in ids):
        return edges
    source.note("the ends of the edges are read as positions in the list of nodes, from 0")
    source.note(NOT_FOR_THE_CHECKER)
    return replace(edges, rows=[{**row, **{e: ids[row[e]] for e in ENDS}} for row in edges.rows])


def _node_link(document: dict[str, Any], source: Source) -> dict[str, Any]:
    """Rewrite the other forms with a list of nodes and one of edges at the top."""
    if document.keys() & {"edges", "links"}:
        return document
    if "adjacency" in document:
        nodes = _nodes(document.get("nodes"), "nodes", False, source).column("id")
        lists = document["adjacency"]
        if type(lists) is not list or len(lists) != len(nodes):
            raise source.fault("adjacency", "write a list of neighbours for each of the nodes")
        edges = [
            {**row, "source": node, "target": row["id"]}
            for i, node in enumerate(nodes)
            for row in json_entries(lists[i], f"adjacency[{i}]", ["id"], source).rows
        ]
        return document | {"edges": edges}
    elements = document.get("elements")
    if type(elements) is dict and all(type(part) is list for part in elements.values()):
        elements = [element for part in elements.values() for element in part]
    if type(elements) is not list:
        return _lifted(document)
    if not all(type(one) is dict and type(one.get("data")) is dict for one in elements):
        raise source.fault("elements", 'write each as an object with "data"')
    rows = [element["data"] for element in elements]
    # In networkx's form "id" is always a string, and edges name a node by its "value".
    key = "value" if "multigraph" in document else "id"
    return document | {
        "nodes": [
            {**row, "id": row.get(key, row.get("id"))} for row in rows if "source" not in row
        ],
        "edges": [row for row in rows if "source" in row],
    }


def _lifted(document: dict[str, Any]) -> dict[str, Any]:
    """Move a graph out of the one object that holds it."""
    holders = [k for k, v in document.items() if type(v) is dict and v.keys() & {"edges", "links"}]
    if len(holders) != 1:
        return document
    outer = {key: value for key, value in document.items() if key not in holders}
    inner = document[holders[0]]
    if outer.keys() & inner.keys() & {*_SECTIONS, "requests"}:
        return document
    lifted: dict[str, Any] = outer | inner
    if "traffics" in lifted and "traffic" not in lifted:
        lifted["traffic"] = lifted.pop("traffics")
    return lifted


def _nodes(given: Any, path: str, native: bool, source: Source) -> Entries:
    """Read objects, or bare ids. Outside the instance format, `name` stands in for `label`."""
    if type(given) is list and dict not in set(map(type, given)):
        given = [{"id": node} for node in given]
    elif type(given) is list and all(type(row) is dict and "id" not in row for row in given):
        given = [{**row, "id": row["name"]} if "name" in row else row for row in given]
    nodes = json_entries(given, path, ["id"], source)
    if native or "name" not in nodes.keys:
        return nodes
    return replace(nodes, rows=[{"label": row.get("name"), **row} for row in nodes.rows])
