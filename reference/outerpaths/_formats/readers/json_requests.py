"""The requests in a JSON document, whatever it calls their section."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.network import NodeId
from outerpaths._core.text import counted
from outerpaths._formats.meaning.fields import COUNT, REQUESTS, SOURCE, TARGET, names
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.meaning.nodes import plain_id
from outerpaths._formats.readers.json_lists import REQUEST_KEYS, is_square_matrix, json_entries
from outerpaths._formats.text.messages import quoted, quoted_list
from outerpaths._formats.text.source import Source

_TOPOHUB = "graph.demands"


def graph_attributes(document: Mapping[str, Any]) -> dict[str, Any]:
    """Return the graph's own attributes, which networkx writes as an object or as pairs."""
    given = document.get("graph", document.get("data"))
    if type(given) is list:
        return {p[0]: p[1] for p in given if type(p) is list and len(p) == 2 and type(p[0]) is str}
    return given if type(given) is dict else {}


def json_requests(
    document: Mapping[str, Any], ids: Iterable[NodeId], source: Source, *, fixed: bool = False
) -> Entries | None:
    """Return a document's requests, whatever it calls them."""
    about = graph_attributes(document)
    parts = {key: value for key, value in document.items() if names(key, REQUESTS)}
    parts |= {f"graph.{key}": value for key, value in about.items() if names(key, REQUESTS)}
    is_plain = parts.keys() <= {"requests"} and not is_square_matrix(parts.get("requests"))
    known = set() if is_plain else set(ids)
    is_alone = not document.keys() & {"edges", "links"}  # then the names may be labels

    def is_node(end: Any) -> bool:
        if is_alone or type(end) not in (int, str):
            return is_alone or type(end) is list
        return end in known or (plain_id(end) if type(end) is str else quoted(end)) in known

    if "requests" in parts:
        paths = ["requests"]
    else:
        paths = [key for key, part in parts.items() if _holds_pairs(part, is_node)]
        if _TOPOHUB in paths or (source.options.literal and not is_alone):
            paths = [key for key in paths if key == _TOPOHUB]
    if len(paths) > 1:
        cause = f"{quoted_list(paths)} could each be the requests"
        raise InputError(f'{source.name}: {cause}; call just one of them "requests"')
    if unread := [key for key, value in parts.items() if value and key not in paths]:
        why = f"the file has {quoted(paths[0])}" if paths else "no pairs of nodes are listed there"
        why = "--literal is given" if source.options.literal and not paths else why
        source.note(f"ignored {quoted_list(unread)}, since {why}")
    if not paths:
        return None
    [path] = paths
    if is_square_matrix(parts[path]) and len(known) == len(parts[path]):
        raise source.fault(path, "this is a matrix, or else a list of pairs; write objects")
    if path == "requests":
        entries = json_entries(parts[path], path, REQUEST_KEYS, source, fixed=fixed)
    else:
        entries = replace(_demands(parts[path], path, known, source), free=False)
        source.note(
            f"{quoted(path)} is read as {counted(len(entries.rows), 'request')}; "
            "outercheck --instance sees them only in the file that convert writes"
        )
    return replace(entries, about={**about, **document})


def _holds_pairs(section: Any, is_node: Callable[[Any], bool]) -> bool:
    """Return whether a section lists pairs of nodes, which a `traffic` of measurements does not."""
    if type(section) is dict:
        if any(is_node(key) and type(row) is dict for key, row in section.items()):
            return True
        section = [row for row in section.values() if type(row) is dict]
    for row in section if type(section) is list else ():
        if type(row) is dict:
            ends = [value for key, value in row.items() if names(key, SOURCE) or names(key, TARGET)]
        else:
            ends = row[:2] if type(row) is list else []
        if len(ends) > 1 and any(map(is_node, ends)):
            return True
    return False


def _demands(given: Any, path: str, known: set[NodeId], source: Source) -> Entries:
    """Read a list, an object of them by name, or {source: {target: count}}."""
    if type(given) is dict and all(type(row) is dict for row in given.values()):
        keys = {key for row in given.values() for key in row} - known
        if not any(names(key, SOURCE) for key in keys):
            return _demand_matrix(given, path, known)
        given = list(given.values())
    # What a list calls a demand is an amount, so that is what follows its ends.
    entries = json_entries(
        given, path, (*ENDS, "count") if "demand" in path else REQUEST_KEYS, source
    )
    named = source.options.weight or source.options.count
    if "value" in entries.keys and not named and not any(names(k, COUNT) for k in entries.keys):
        cause = 'a demand\'s "value" is its count, or its weight'
        raise source.fault(path, f"{cause}; give --count value, or --weight value")
    return entries


def _demand_matrix(matrix: Mapping[str, Any], path: str, ids: set[NodeId]) -> Entries:
    def node(key: str) -> NodeId:  # keys are strings even where the ids are integers
        return key if key in ids else plain_id(key)

    pairs = [(a, b) for a, row in matrix.items() for b in row]
    rows = [{"source": node(a), "target": node(b), "count": matrix[a][b]} for a, b in pairs]
    return Entries(rows, lambda i: f"{path}[{quoted(pairs[i][0])}][{quoted(pairs[i][1])}]")
