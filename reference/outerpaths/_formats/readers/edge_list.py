"""Edge lists: tables, and pairs as programs print them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import filterfalse
from typing import Any, cast

from outerpaths._core.errors import InputError
from outerpaths._core.network import NodeId
from outerpaths._formats.meaning.fields import CAPACITY, SOURCE, TARGET, Field, named_field
from outerpaths._formats.meaning.listing import ENDS, Entries, Listing
from outerpaths._formats.meaning.nodes import plain_id, whole_id
from outerpaths._formats.readers.multigraphs import are_keys
from outerpaths._formats.readers.printed import ARROW
from outerpaths._formats.tables.grid import Grid
from outerpaths._formats.tables.rows import table_entries
from outerpaths._formats.text.messages import CUT_SHORT, quoted
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import is_number

_SAMPLE = 5000  # rows that are enough to show a layout
_NO_VALUE = {"nan", "n/a", "na", "null", "none", "inf", "-", "?"}
# Pieces of a notation that is not a table: an arrow, a colon, or half of a pair of brackets.
_NO_NAME = re.compile(
    rf"(?:^|\s)(?:{ARROW}|[:=])(?:\s|$)|^[(\[{{<][^)\]}}>]*$|^[^(\[{{<]*[)\]}}>]$"
)
_TWO_NODES = re.compile(r"([^\s,;|:-]+)(?:[\s,;|:]+|-)([^\s,;|:-]+)")
_NODE_AND_NUMBERS = re.compile(r"(.{1,200}?)(?:[\s,;|:=]++[0-9][0-9.]*+){1,3}")


def chained(pairs: Sequence[Sequence[str]]) -> bool:
    """Return whether some name is first in one pair and second in another, as nodes mostly are."""
    return not {pair[0] for pair in pairs}.isdisjoint(pair[1] for pair in pairs if pair[1:])


def edge_fields(source: Source) -> list[Field]:
    return [SOURCE, TARGET, named_field(CAPACITY, source.options.capacity)]


def list_table(grid: Grid, source: Source) -> Listing:
    edges = table_entries(grid, edge_fields(source), source)
    if not edges.rows:
        raise InputError(f"{source.name}: there are no edges in it; {CUT_SHORT}")
    if not grid.header and _has_keys(edges, source):
        edges = replace(edges, rows=[{end: row[end] for end in ENDS} for row in edges.rows])
    return with_ids(Listing(edges), source, doubtful=not grid.header and not source.options.format)


def _has_keys(edges: Entries, source: Source) -> bool:
    """A table of nothing but zeros is more likely one of capacities than of a multigraph's keys."""
    if edges.rows[0].get("capacity") != "0" or all(r.get("capacity") == "0" for r in edges.rows):
        return False
    return are_keys([list(row.values()) for row in edges.rows], source)


def with_ids(listing: Listing, source: Source, *, doubtful: bool = False) -> Listing:
    """Turn the ends from text into ids. `doubtful` ones must at least look like names."""
    edges = listing.edges
    names = list(dict.fromkeys(row[end] for row in edges.rows for end in ENDS))
    pieces = filter(_NO_NAME.search, filterfalse(str.isalnum, names))
    if doubtful and (piece := next(pieces, None) or _with_other_separator(edges, source)):
        at = next(i for i, row in enumerate(edges.rows) if piece in (row["source"], row["target"]))
        remedy = "use one separator throughout or, if it is a name, give --format table"
        raise source.fault(edges.place(at), f"{quoted(piece)} is hardly a node's name; {remedy}")
    ids = _ids(names, source)
    for row in cast(Sequence[dict[str, Any]], edges.rows):
        row["source"], row["target"] = ids[row["source"]], ids[row["target"]]
    return replace(listing, mirrors=True)


def _with_other_separator(edges: Entries, source: Source) -> str | None:
    """Return a name that is two cells, as in rows such as `1,2 10` or `a-b 5`.

    That shows when most rows have such a name, and splitting those leaves a graph with numbers.
    """
    pairs = [(row["source"], row["target"]) for row in edges.rows[:_SAMPLE]]
    split: list[Sequence[str]] = []
    joined = []
    for a, b in pairs:
        if (found := _TWO_NODES.fullmatch(a)) and is_number(b):
            split.append(found.groups())
        elif found := _NODE_AND_NUMBERS.fullmatch(b):
            split.append((a, found[1]))
        else:
            split.append((a, b))
        joined += [found[0]] if found else []
    on_both_sides = {a for a, _ in pairs} & {b for _, b in pairs}
    if 2 * len(joined) < len(pairs) or not joined or not on_both_sides.isdisjoint(joined):
        return None
    if any(a == b for a, b in split) or any(_NODE_AND_NUMBERS.fullmatch(a) for a, _ in split):
        return None  # all names are of that kind, as `Room 1` and `Room 2` are
    if chained(split) or all(is_number(end) for pair in split for end in pair):
        return joined[0]
    if len(joined) == len(pairs) and min(len(set(ends)) for ends in zip(*split, strict=True)) > 1:
        source.note(f"{quoted(joined[0])} is read as one name; if it is two, separate them")
    return None


def _ids(names: Sequence[str], source: Source) -> dict[str, NodeId]:
    """Read 7.0 as node 7, but only where no name suggests that 7.0 and 7.1 are versions."""
    ids = {name: plain_id(name) for name in names}
    whole = {name: whole_id(name) for name, node in ids.items() if isinstance(node, str)}
    if whole and None not in whole.values():
        name, node = next(iter(whole.items()))
        source.note(f"ids such as {quoted(name)} are read as integers, here {node}")
        ids.update((name, node) for name, node in whole.items() if node is not None)
    elif len(ids) > len(whole) and (gaps := [name for name in whole if name.lower() in _NO_VALUE]):
        source.note(f"{quoted(gaps[0])} is read as a node's id, though it may mark a missing one")
    return ids
