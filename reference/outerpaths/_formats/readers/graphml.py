"""GraphML. networkx's reader would round numbers to floats, and cannot say where a fault is."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from outerpaths._formats.meaning.directions import direction_sense
from outerpaths._formats.meaning.fields import CAPACITY, Field, fold, names
from outerpaths._formats.meaning.listing import Attributes, Entries, Listing
from outerpaths._formats.meaning.nodes import plain_id
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.xml_tree import Element

MAX_DEFAULTS = 20


def list_graphml(root: Element, source: Source) -> Listing:
    graph = source.pick(root.at("graph"))
    members = _members(graph)
    if hyperedge := next((member for member in members if member.tag == "hyperedge"), None):
        raise source.fault(hyperedge.line, "a <hyperedge> is not an edge; replace it by edges")
    if any(member.at("graph") for member in members):
        source.note("nested graphs are read as part of the graph that holds them")
    edges = [member for member in members if member.tag == "edge"]
    nodes = [member for member in members if member.tag == "node"]
    default = "true" if graph.attributes.get("edgedefault") == "directed" else "false"
    arcs = [edge.attributes.get("directed", default) in ("true", "1") for edge in edges]
    about = _data(graph, _declared(root.at("key"), "graph", source)[0], source)
    return Listing(
        replace(_records(edges, root.at("key"), "edge", source), about=about),
        _records(nodes, root.at("key"), "node", source),
        directed=any(arcs),
        two_way=[at for at, is_arc in enumerate(arcs) if not is_arc],
        mirrors=all(arcs),
    )


def _members(graph: Element) -> list[Element]:
    members = list(graph.children)
    for member in members:  # the list grows by the members of nested graphs
        members += (inner for nested in member.at("graph") for inner in nested.children)
    return members


def _records(
    elements: Sequence[Element], keys: Sequence[Element], kind: str, source: Source
) -> Entries:
    titles, defaults = _declared(keys, kind, source)
    rows: list[tuple[int, Attributes]] = []
    for element in elements:
        data = _data(element, titles, source)
        own = {key: value for key, value in element.attributes.items() if key != "directed"}
        row: dict[str, Any] = defaults | own | data
        # igraph numbers the nodes afresh, and keeps what they were called as data.
        former = row.get("_nx_name") or data.get("id")
        for end in ("source", "target") if kind == "edge" else ("id",):
            row[end] = plain_id(element.require(end, source))
        if kind == "node" and "label" not in row:
            row["label"] = row.get("name") or _drawn_label(element) or former
        rows.append((element.line, row))
    return Entries.on_lines(rows, free=True)


def _is_used(title: str, source: Source) -> bool:
    others = ("label", "name", *filter(None, [source.options.length_name]))
    named = Field(source.options.capacity or "capacity", others, numeric=True)
    return names(title, CAPACITY) or names(title, named) or fold(title).endswith(("unit", "units"))


def _declared(
    keys: Sequence[Element], kind: str, source: Source
) -> tuple[dict[str, str], dict[str, str]]:
    """Return the attributes' titles by their ids, and the defaults by title."""
    titles: dict[str, str] = {}
    defaults: dict[str, str] = {}
    for key in keys:
        if key.attributes.get("for", "all") in (kind, "all"):
            known_as = key.require("id", source)
            title = key.attributes.get("attr.name", known_as)
            first = titles.setdefault(known_as, title)
            if first != title and (_is_used(first, source) or _is_used(title, source)):
                raise source.fault(key.line, f"a second key {quoted(known_as)}; keep one")
            # Copying every default to every element would let a small file fill the memory.
            is_direction = source.options.directed and direction_sense(title)
            if (default := key.text_at("default")) and (_is_used(title, source) or is_direction):
                defaults[title] = default
            if len(defaults) > MAX_DEFAULTS:
                raise source.fault(
                    key.line, f"past the limit of {MAX_DEFAULTS} defaults; keep fewer"
                )
    return titles, defaults


def _data(element: Element, titles: Mapping[str, str], source: Source) -> dict[str, str]:
    values: dict[str, str] = {}
    for data in element.at("data"):
        key, text = data.require("key", source), data.text
        title = titles.get(key, key)
        if text and values.setdefault(title, text) != text and _is_used(title, source):
            raise source.fault(data.line, f"a second value for {quoted(title)}; keep one")
    return values


def _drawn_label(node: Element) -> str | None:
    """Return the label that yEd keeps among a node's graphics."""
    inner = (element for data in node.at("data") for element in data.walk())
    return next((element.text for element in inner if element.tag == "NodeLabel"), None)
