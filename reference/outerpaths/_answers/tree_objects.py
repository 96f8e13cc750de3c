"""A tree in parsed JSON, and which attribute of its edges holds their capacities."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from outerpaths._answers.given import GivenTree, Node
from outerpaths._answers.values import Values, shown
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import exact
from outerpaths._formats.text.messages import fault, quoted_list

_NOT_SIZES = {"source", "target", "id", "key", "label", "name"}


def read_tree(given: Mapping[str, Any], values: Values, capacity: str) -> GivenTree:
    """`capacity` is the attribute that the edges are expected to have."""
    listing = "links" if "links" in given and "edges" not in given else "edges"
    values.note_others(given, {listing, "lower", "upper", "integral"}, "in the tree")
    entries = values.listed(given.get(listing), "tree.edges", "edges")
    rows = [_edge(entry, f"tree edge {i}", values, capacity) for i, entry in enumerate(entries)]
    key = capacity_key([attributes for _, _, attributes in rows], capacity, values.name)
    if key != capacity:
        values.notes.append(f'the tree\'s capacities are read from "{key}"')
    elif key != "weight" and any(
        row.get("weight", row.get(key)) != row.get(key) for _, _, row in rows
    ):
        values.notes.append(f'the tree\'s capacities are read from "{key}", and not from "weight"')
    edges = [
        (a, b, values.number(attributes, key, f"tree edge {i}, {key}"))
        for i, (a, b, attributes) in enumerate(rows)
    ]
    if bare := sum(size is None for _, _, size in edges):
        values.notes.append(f"{bare} of the tree's edges have no capacity, and are given 1")
    integral = given.get("integral", False)
    if not isinstance(integral, bool):
        raise fault(values.name, "tree.integral", f"found {shown(integral)}; write true or false")
    return GivenTree(
        [(a, b, 1 if size is None else size) for a, b, size in edges],
        values.number(given, "lower", "tree.lower"),
        values.number(given, "upper", "tree.upper"),
        integral,
        values.notes,
    )


def _edge(
    entry: Any, place: str, values: Values, capacity: str
) -> tuple[Node, Node, Mapping[str, Any]]:
    if isinstance(entry, list | tuple) and len(entry) == 3:
        *ends, rest = entry
        attributes = rest if isinstance(rest, Mapping) else {capacity: rest}
    elif isinstance(entry, Mapping) and {"source", "target"} <= entry.keys():
        ends, attributes = [entry["source"], entry["target"]], entry
    else:
        raise fault(values.name, place, 'write its "source", "target" and "capacity"')
    a, b = values.nodes(ends, place)
    return a, b, attributes


def capacity_key(edges: Sequence[Mapping[Any, Any]], preferred: str, name: str) -> str:
    """Return the attribute that is meant. An edge may lack it only if it has no other number."""
    keys = {key for edge in edges for key, value in edge.items() if value is not None}
    usual = [preferred] if preferred in keys else sorted(keys & {"capacity", "weight"})
    chosen = usual[0] if len(usual) == 1 else preferred
    lacking = (edge for edge in edges if edge.get(chosen) is None)
    if others := {str(k) for e in lacking for k in e.keys() - _NOT_SIZES if _is_number(e[k])}:
        raise InputError(
            f'{name}: some tree edges have no "{chosen}", but have {quoted_list(sorted(others))}; '
            f'give every edge its capacity as "{chosen}"'
        )
    return chosen


def _is_number(value: object) -> bool:
    with suppress(InputError):
        exact(value)
        return True
    return False
