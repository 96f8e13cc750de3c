"""GML, as the Topology Zoo, networkx, igraph, Gephi and yEd write it.

networkx's reader refuses most of the Zoo (for repeated labels, and for parallel edges without
a flag) and rounds numbers to floats, so the grammar, a tree of keys and values, is read here.
"""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from outerpaths._formats.meaning.listing import Attributes, Entries, Listing
from outerpaths._formats.meaning.nodes import plain_id
from outerpaths._formats.text.messages import CUT_SHORT, quoted
from outerpaths._formats.text.source import Source

_TOKEN = re.compile(r'#.*|"[^"]*"?|[\[\]]|[^\s\[\]"]+|\n')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_REFERENCE = re.compile(r"&#?\w{1,31};")


class _Setting(NamedTuple):
    key: str
    value: "str | list[_Setting]"
    line: int


def list_gml(text: str, source: Source) -> Listing:
    graph = source.pick([entries for _, entries in _lists(_parse(text, source), "graph", source)])
    directed = any(key == "directed" and value in ("1", "true") for key, value, _ in graph)
    about = {key: value for key, value, _ in graph}
    edges = replace(_records(graph, "edge", ("source", "target"), source), about=about)
    nodes = _records(graph, "node", ("id",), source)
    two_way = range(0 if directed else len(edges.rows))
    return Listing(edges, nodes, directed=directed, two_way=two_way, mirrors=directed)


def _tokens(text: str, source: Source) -> Iterator[tuple[str, int]]:
    line = 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == '"' and token.count('"') == 1:
            raise source.fault(line, f"a string is never closed; close it or, {CUT_SHORT}")
        if token[0] == '"' and text[match.end() : match.end() + 1] not in " \t\n]#":
            raise source.fault(line, "a string has a quote inside it; write that as &quot;")
        if token[0] not in "#\n":
            yield token, line
        line += token.count("\n")


def _parse(text: str, source: Source) -> list[_Setting]:
    top: list[_Setting] = []
    open_lists = [("", top, 0)]
    tokens = _tokens(text, source)
    for key, line in tokens:
        if key == "]" and len(open_lists) > 1:
            open_lists.pop()
            continue
        if not _KEY.fullmatch(key):
            remedy = "check the quotes and brackets before it"
            raise source.fault(line, f"found {quoted(key)} where a key belongs; {remedy}")
        value, _ = next(tokens, ("]", line))
        if value == "]":
            raise source.fault(line, f"{quoted(key)} has no value; give one or, {CUT_SHORT}")
        entries = open_lists[-1][1]
        if value == "[":
            inner: list[_Setting] = []
            entries.append(_Setting(key, inner, line))
            open_lists.append((key, inner, line))
        else:
            entries.append(_Setting(key, _unquoted(value), line))
    if len(open_lists) > 1:
        key, _, line = open_lists[-1]
        raise source.fault(line, f"{quoted(key)} is never closed; add ] or, {CUT_SHORT}")
    return top


def _unquoted(value: str) -> str:
    text = value.strip('"')
    return _REFERENCE.sub(lambda found: html.unescape(found[0]), text) if "&" in text else text


def _lists(
    entries: Sequence[_Setting], wanted: str, source: Source
) -> Iterator[tuple[int, list[_Setting]]]:
    for key, value, line in entries:
        if key.lower() == wanted:
            if isinstance(value, str):
                raise source.fault(line, f"{wanted} is not a list; write {wanted} [ ... ]")
            yield line, value


def _records(
    graph: Sequence[_Setting], kind: str, id_keys: Sequence[str], source: Source
) -> Entries:
    rows: list[tuple[int, Attributes]] = []
    for line, entries in _lists(graph, kind, source):
        row: dict[str, Any] = {}
        for key, value, _ in entries:
            if isinstance(value, list) or row.get(key, value) != value:
                row[key] = [row.get(key), value]  # an error wherever one value is needed
            elif value:
                row[key] = value
        for key in id_keys:
            if not isinstance(row.get(key), str):
                raise source.fault(line, f"this {kind} has no {key}, or several; give it one")
            row[key] = plain_id(row[key])
        if kind == "node":
            row.setdefault("label", row.get("name") or row.get("igraphnxname"))
        rows.append((line, row))
    return Entries.on_lines(rows, free=True)
