"""networkx lists the edges of a multigraph with a key after their ends, which is no capacity."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from outerpaths._formats.meaning.nodes import plain_id
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source


def are_keys(rows: Sequence[Sequence[Any]], source: Source) -> bool:
    """Return whether the third values number the edges of each pair from 0, and say so.

    Naming the capacity with `--capacity` settles that they are no keys.
    """
    if source.options.capacity and all(len(row) == 3 for row in rows):
        return False
    highest: Counter[frozenset[str]] = Counter()
    for row in rows:
        key = row[2] if row[2:] else None
        key = plain_id(key) if type(key) is str else key
        pair = frozenset(quoted(end) if type(end) is int else str(end) for end in row[:2])
        if type(key) is not int or not 0 <= key <= highest[pair]:
            return False
        highest[pair] = max(highest[pair], key + 1)
    if rows:
        source.note("the third values count parallel pairs from 0, so they are read as keys")
    return bool(rows)


def without_keys(rows: Sequence[Any], source: Source) -> list[Any]:
    """Drop the keys from lists such as [a, b, key], [a, b, key, 7] and [a, b, key, {...}]."""
    keyed = all(type(row) is list for row in rows) and (
        all(len(row) == 4 and type(row[3]) is dict for row in rows) or are_keys(rows, source)
    )
    return [row[:2] + row[3:] for row in rows] if keyed else list(rows)
