"""SNDlib networks, native and XML. A link's capacity is what is installed on it already."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from outerpaths._formats.meaning.listing import Attributes, Entries, Listing
from outerpaths._formats.meaning.nodes import plain_id
from outerpaths._formats.tables.cells import Line, check_line_lengths
from outerpaths._formats.text.messages import CUT_SHORT, quoted
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.xml_tree import Element

_Rows = list[tuple[int, Attributes]]

_SECTION = re.compile(r"([A-Z_]+)\s*\(\s*(\))?")
_WORD = re.compile(r"[()]|[^\s()]+")
# Each kind of line, as a pattern over its words (w) and brackets, and as a person would put it.
_SHAPES = {
    "NODES": (re.compile(r"w(\(w*\))?"), "id ( x y )"),
    "LINKS": (re.compile(r"w\(ww\)w+(\((ww)*\))?"), "id ( u v ) capacity costs ( modules )"),
    "DEMANDS": (re.compile(r"w\(ww\)www?"), "id ( s t ) unit value hop-limit"),
}
_ZERO = re.compile(r"0*+\.?0*")
_ONE = re.compile(r"1(\.0*)?")


def list_native(text: str, source: Source) -> Listing:
    check_line_lengths(text, source.name)
    sections = _sections(text, source)
    missing = next((name for name in _SHAPES if name not in sections), None)
    if missing == "DEMANDS" and text.rstrip().endswith(")"):
        source.note("there is no section of DEMANDS")
    elif missing:
        last = text.rstrip().count("\n") + 1
        raise source.fault(last, f"the file ends with no {missing}; add them or, {CUT_SHORT}")
    nodes: _Rows = [
        (n, {"id": plain_id(words[0]), "pos": words[2:-1]})
        for n, words in _words(sections, "NODES", source)
    ]
    links: _Rows = []
    routing_costs = []
    for line, (_, _, a, b, _, capacity, *rest) in _words(sections, "LINKS", source):
        bracket = rest.index("(") if "(" in rest else len(rest)
        costs, modules = rest[:bracket], rest[bracket + 1 : -1]
        links.append((line, _link(a, b, capacity, modules[0] if modules else "")))
        routing_costs.append(costs[1] if costs[1:] else "0")
    links = _with_costs(links, routing_costs, source)
    demands: _Rows = [
        (line, _demand(a, b, value, unit, "".join(limit)))
        for line, (_, _, a, b, _, unit, value, *limit) in _words(sections, "DEMANDS", source)
    ]
    meta = dict(line.text.replace(" ", "").partition("=")[::2] for line in sections.get("META", ()))
    paths = bool(sections.get("ADMISSIBLE_PATHS"))
    return _listing(nodes, links, demands, paths, meta.get("unit", ""), source)


def _sections(text: str, source: Source) -> dict[str, list[Line]]:
    sections: dict[str, list[Line]] = {}
    name, opened, depth = "", 0, 0
    for number, written in enumerate(text.split("\n"), 1):
        line = written.partition("#")[0].strip()
        if not line or (line.startswith("?") and not sections):
            continue
        if depth == 1 and line == ")":
            depth = 0
        elif depth:
            sections[name].append(Line(number, line))
            if name == "ADMISSIBLE_PATHS":
                depth = max(1, depth + line.count("(") - line.count(")"))
        elif (start := _SECTION.fullmatch(line)) and start[1] not in sections:
            name, opened, depth = start[1], number, 0 if start[2] else 1
            sections[name] = []
        else:
            cause = f"{quoted(line)} does not open a new section"
            raise source.fault(number, f'{cause}; write it like "LINKS (" or, {CUT_SHORT}')
    if depth:
        raise source.fault(opened, f"{quoted(name)} is never closed; add ) or, {CUT_SHORT}")
    for name in sorted(sections.keys() - {*_SHAPES, "META", "ADMISSIBLE_PATHS"}):
        source.note(f"the section {quoted(name)} is ignored")
    return sections


def _words(
    sections: Mapping[str, list[Line]], name: str, source: Source
) -> Iterator[tuple[int, list[str]]]:
    shape, example = _SHAPES[name]
    for number, line in sections.get(name, ()):
        words = _WORD.findall(line)
        if not shape.fullmatch("".join(word if word in ("(", ")") else "w" for word in words)):
            raise source.fault(number, f"{quoted(line)} does not fit {name}; write {example}")
        yield number, words


def list_xml(root: Element, source: Source) -> Listing:
    def needed(element: Element, *tags: str) -> list[str]:
        for tag in tags:
            if len(element.at(tag)) != 1 or not element.text_at(tag):
                raise source.fault(element.line, f"<{element.tag}> needs one <{tag}>; give it one")
        return [element.text_at(tag) for tag in tags]

    if not root.at("networkStructure"):
        raise source.fault(root.line, "<network> has no <networkStructure>; add nodes and links")
    nodes: _Rows = []
    for node in root.at("networkStructure", "nodes", "node"):
        place = [node.text_at("coordinates", axis) for axis in "xy"]
        nodes.append((node.line, {"id": plain_id(node.require("id", source)), "pos": place}))
    links: _Rows = []
    elements = root.at("networkStructure", "links", "link")
    for link in elements:
        a, b = needed(link, "source", "target")
        module = link.text_at("additionalModules", "addModule", "capacity")
        links.append(
            (link.line, _link(a, b, link.text_at("preInstalledModule", "capacity"), module))
        )
    links = _with_costs(links, [link.text_at("routingCost") or "0" for link in elements], source)
    demands: _Rows = []
    for demand in root.at("demands", "demand"):
        a, b, value = needed(demand, "source", "target", "demandValue")
        row = _demand(a, b, value, demand.text_at("routingUnit"), demand.text_at("maxPathLength"))
        demands.append((demand.line, row))
    paths = root.at("demands", "demand", "admissiblePaths", "admissiblePath")
    return _listing(nodes, links, demands, bool(paths), root.text_at("meta", "unit"), source)


def _link(a: str, b: str, installed: str, module: str) -> Attributes:
    link: dict[str, Any] = {"source": plain_id(a), "target": plain_id(b)}
    # The XML leaves out a capacity of 0, so in both forms --default-capacity takes its place.
    if not _ZERO.fullmatch(installed):
        link["capacity"] = installed
    if module:
        link["module"] = module
    return link


def _with_costs(links: _Rows, costs: list[str], source: Source) -> _Rows:
    """Routing costs may serve as lengths. In most networks they are 0, and not worth a note."""
    options = source.options
    if not (options.length or (options.length_name and not all(map(_ZERO.fullmatch, costs)))):
        return links
    pairs = zip(links, costs, strict=True)
    return [(line, {**link, "routing_cost": cost}) for (line, link), cost in pairs]


def _demand(a: str, b: str, value: str, unit: str, limit: str) -> Attributes:
    demand: dict[str, Any] = {"source": plain_id(a), "target": plain_id(b), "count": value}
    if unit and not _ONE.fullmatch(unit):
        demand["routing units"] = unit
    if limit.upper() not in ("", "UNLIMITED"):
        demand["hop limits"] = limit
    return demand


def _listing(
    nodes: _Rows, links: _Rows, demands: _Rows, paths: bool, unit: str, source: Source
) -> Listing:
    if paths:
        source.note("the admissible paths are ignored")
    if source.options.capacity != "module" and any("module" in row for _, row in links):
        source.note("the modules that could be bought are ignored")
    edges, requests = (replace(Entries.on_lines(r), about={"unit": unit}) for r in (links, demands))
    return Listing(edges, Entries.on_lines(nodes), requests, unstated_capacity=0)
