"""A JSON list of nodes, edges or requests, each written as an object or as a list."""

from collections.abc import Sequence
from fractions import Fraction
from operator import itemgetter
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._formats.meaning.fields import ends_of, with_ends
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.readers.multigraphs import without_keys
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source

MAX_ID_DIGITS = 600
_ID_LIMIT = 10**MAX_ID_DIGITS
EDGE_KEYS, REQUEST_KEYS = (*ENDS, "capacity"), (*ENDS, "weight", "count")


def json_entries(
    given: Any, path: str, keys: Sequence[str], source: Source, *, fixed: bool = False
) -> Entries:
    """Read a list of nodes or of pairs. A pair may be a list, of the values of these keys.

    A `fixed` list is already known to be in the instance format.
    """
    if type(given) is not list:
        raise source.fault(path, f"found {quoted(given)}; write a list of objects")

    def place(position: int) -> str:
        return f"{path}[{position}]"

    if fixed or has_ids(given, keys[:2]):
        return Entries(given, place, fixed=fixed, free=True, has_types=True, explicit=True)
    rows, ends = without_keys(given, source) if keys == EDGE_KEYS else list(given), None
    for position, row in enumerate(rows):
        try:
            rows[position] = _with_ids(row, keys)
            if not ends and type(row) is dict and row.keys() != rows[position].keys():
                ends = ends_of(row)
        except InputError as error:
            raise source.fault(place(position), str(error)) from None
    return Entries(rows, place, ends=ends or ENDS, free=not ends, has_types=True)


def has_ids(rows: Any, keys: Sequence[str]) -> bool:
    """Return whether these are objects with an id under each key, without a step for each."""
    for key in keys:
        try:
            ids = list(map(itemgetter(key), rows))
        except (KeyError, TypeError):
            return False
        types = set(map(type, ids))
        numbers = ids if types == {int} else [node for node in ids if type(node) is int]
        if not types <= {int, str} or (numbers and max(max(numbers), -min(numbers)) >= _ID_LIMIT):
            return False
    return type(rows) is list


def is_square_matrix(rows: Any) -> bool:
    """Return whether lists that could be pairs form a matrix with an empty diagonal."""
    return (
        type(rows) is list
        and len(rows) in (3, 4)
        and all(type(r) is list and len(r) == len(rows) and r[i] == 0 for i, r in enumerate(rows))
    )


def is_adjacency_list(rows: Any) -> bool:
    """Return whether lists of numbers may be the neighbours of each node, and not pairs."""
    if type(rows) is not list or len(rows) < 4:
        return False
    if not all(type(row) is list and len(row) <= 4 for row in rows):
        return False
    ends = ((i, j) for i, row in enumerate(rows) for j in row)
    return all(type(j) is int and 0 <= j < len(rows) and i != j and i in rows[j] for i, j in ends)


def _with_ids(row: Any, keys: Sequence[str]) -> Any:
    """Return an object with its ends under their own names, and tuples as Python prints them."""
    if type(row) is list and len(row) == 3 and type(row[2]) is dict and "source" in keys:
        row = row[2] | dict(zip(ENDS, row, strict=False))  # as networkx lists edges with their data
    elif type(row) is list and 2 <= len(row) <= len(keys):
        row = dict(zip(keys, row, strict=False))
    wanted = f"write an object with {' and '.join(map(quoted, keys[:2]))}"
    if type(row) is not dict:
        raise InputError(f"found {quoted(row)}; {wanted}")
    row = dict(with_ends(row) if "source" in keys else row)
    for key in keys[:2]:
        if key not in row:
            raise InputError(f'"{key}" is missing; {wanted}')
        node = row[key]
        if type(node) is int and abs(node) >= _ID_LIMIT:
            raise InputError(f'"{key}" is past the limit of {MAX_ID_DIGITS} digits; write a string')
        if type(node) not in (int, str, list):
            found = (
                "a number with a point or an exponent" if type(node) is Fraction else quoted(node)
            )
            raise InputError(f'"{key}" is {found}; a node\'s id is a string or an integer')
        row[key] = _printed(node) if type(node) is list else node
    return row


def _printed(part: Any, depth: int = 0) -> str:
    if type(part) is list and depth < 10:
        inner = ", ".join(_printed(item, depth + 1) for item in part)
        return f"({inner},)" if len(part) == 1 else f"({inner})"
    if type(part) in (list, dict) or (type(part) in (int, Fraction) and abs(part) > 10**300):
        raise InputError("this list cannot be a node's id; write a string")
    return repr(float(part) if type(part) is Fraction else part)
