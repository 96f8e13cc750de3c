"""Requests as Python's objects: tuples, named tuples, dictionaries and pandas' frames."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.network import Request
from outerpaths._core.numbers import exact
from outerpaths._formats.meaning.fields import COUNT, WEIGHT, ends_of, names, with_ends
from outerpaths._formats.meaning.keys import says_what_it_is
from outerpaths._formats.meaning.listing import ENDS, UNSTATED, Asked, Attributes, Entries
from outerpaths._formats.text.messages import quoted, quoted_list
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import is_missing

Index = Mapping[Hashable, int]

_PADDING = {2: (UNSTATED, UNSTATED), 3: (UNSTATED,), 4: ()}
_NO_ATTRIBUTES: Attributes = {}


def ask_objects(requests: Any, index: Index, source: Source) -> Asked:
    """List the requests, and find their ends among the nodes of the index."""
    if isinstance(requests, Mapping) and set(map(repr, requests.values())) - {"None", "{}"}:
        source.note("only the keys of the mapping are read, and its values are ignored")
    placed: dict[str, str] = {}
    if hasattr(requests, "iloc") and hasattr(requests, "columns"):
        given, header = _frame_rows(requests, source)
    else:
        given, header = _named_rows(list(requests), index, placed, source)
    rows, fields, ends = [], [], tuple[str, ...](ENDS)
    for i, request in enumerate(given):
        row = _NO_ATTRIBUTES
        if isinstance(request, tuple | list) and len(request) in _PADDING:
            fields.append((*request, *_PADDING[len(request)]))
        elif isinstance(request, Request):
            fields.append((request.source, request.target, request.weight, request.count))
        elif isinstance(request, Mapping) and (row := with_ends(request)).keys() >= {*ENDS}:
            fields.append((row["source"], row["target"], UNSTATED, UNSTATED))
            ends = ends_of(request) if row is not request and ends == ENDS else ends
        else:
            cause = f"{request!r:.60} is not a Request or (source, target[, weight[, count]])"
            raise source.fault(f"request {i}", cause)
        rows.append(row)
    sources, targets, weights, counts = zip(*fields, strict=True) if fields else [()] * 4
    entries = Entries(
        rows,
        "request {}".format,
        header=list(with_ends(dict.fromkeys(header))),
        ends=ends,
        free=ends == ENDS and not header,
        has_types=True,
        explicit=True,
        by_position={"weight": weights, "count": counts},
        placed=placed,
    )
    with suppress(KeyError, TypeError):
        return Asked(entries, source, [[index[end] for end in side] for side in (sources, targets)])
    unknown = ((i, end) for i, row in enumerate(fields) for end in row[:2] if not _in(end, index))
    i, end = next(unknown)
    raise source.fault(f"request {i}", f"{end!r} is not a node of the graph")


def _in(end: Any, index: Index) -> bool:
    with suppress(TypeError):
        return end in index
    return False


def _frame_rows(frame: Any, source: Source) -> tuple[list[Any], Sequence[str]]:
    """Return a frame's rows and their titles. Its index counts if the ends are not in columns."""
    if not _names_ends(frame.columns) and set(frame.index.names) - {None, *frame.columns}:
        frame = frame.reset_index()
    elif not _names_ends(frame.columns) and frame.index.nlevels == 2:
        frame = frame.rename_axis(list(ENDS)).reset_index()
    titles = list(frame.columns)
    if 2 <= len(titles) <= 4 and titles == list(range(len(titles))):
        titles = [*ENDS, "weight", "count"][: len(titles)]
        source.note(f"the columns have no names, so they are read as {', '.join(titles)}")
    elif titles[-1:] == [0] and not any(names(str(title), COUNT) for title in titles):
        source.note('the column "0" is read as the count')  # as pandas calls counted groups
        titles[-1] = "count"
    titles = list(map(str, titles))
    if len(frame) and (not _names_ends(titles) or len(set(titles)) < len(titles)):
        remedy = 'call one "source" and one "target", and give no two the same name'
        raise InputError(f"{source.name}: the columns are {quoted_list(titles)}; {remedy}")
    columns = (frame.iloc[:, at] for at in range(len(titles)))
    # As a Python float, a narrower one would no longer print as the decimal that was meant.
    cells = [
        c.to_numpy() if str(c.dtype) in ("float16", "float32") else c.tolist() for c in columns
    ]
    return [_row(titles, row) for row in zip(*cells, strict=True)], titles


def _named_rows(
    given: list[Any], index: Index, placed: dict[str, str], source: Source
) -> tuple[list[Any], Sequence[str]]:
    """Turn named tuples into dictionaries. If there is nothing else, return their titles too."""
    kinds = set(map(type, given))
    named = [kind for kind in kinds if issubclass(kind, tuple) and hasattr(kind, "_fields")]
    header: dict[str, None] = {}
    for kind in sorted(named, key=repr):
        rows = {at: row for at, row in enumerate(given) if type(row) is kind}
        first = next(iter(rows.values()))
        fields = list(first._fields)
        if fields[:1] == ["Index"] and not _names_ends(fields) and _is_pair(first[0], index):
            fields, rows = [*ENDS, *fields[1:]], {at: (*r[0], *r[1:]) for at, r in rows.items()}
        elif fields[:1] == ["Index"] and _is_mere_index(fields, first, index):
            fields, rows = fields[1:], {at: row[1:] for at, row in rows.items()}
        if titles := _titles(fields, list(rows.values()), placed, source):
            header |= dict.fromkeys(titles)
            for at, row in rows.items():
                given[at] = _row(titles, row)
    return given, list(header) if len(kinds) == len(named) == 1 else ()


def _is_pair(value: Any, index: Index) -> bool:
    return type(value) is tuple and len(value) == 2 and not _in(value, index)


def _is_mere_index(fields: Sequence[str], row: Sequence[Any], index: Index) -> bool:
    """`itertuples` puts a frame's index first, which may number the rows or hold the sources."""
    if _names_ends(fields):
        return True
    is_target_next = ends_of(fields[1:2])[1] in fields[1:2]
    has_ends_next = len(row) > 2 and _in(row[1], index) and _in(row[2], index)
    return has_ends_next and not is_target_next and not _is_field(fields[2])


def _titles(
    fields: Sequence[str], rows: Sequence[Sequence[Any]], placed: dict[str, str], source: Source
) -> list[str]:
    """Read a tuple's fields by name. One that says nothing means what a tuple has in its place."""
    titles = list(fields)
    ends = ends_of(fields)
    # Letters such as `b, a` say less than their places do.
    if not _names_ends(fields) or (ends == tuple(fields[1::-1]) and len("".join(ends)) == 2):
        if not 2 <= len(fields) <= 4:
            return []
        if fields[0] != "source" or fields[1] != "target":
            a, b = map(quoted, fields[:2])
            source.note(f"{a} and {b} are read as the source and the target, by their places")
        others = (f"{title}_" if title in ENDS else title for title in fields[2:])
        titles = [*ENDS, *others]
    if len(titles) > 4 or set(ends_of(titles)) != set(titles[:2]):
        return titles
    for at, field in zip(range(2, len(titles)), (WEIGHT, COUNT), strict=False):
        is_known = _is_field(titles[at]) or says_what_it_is(titles[at])
        is_taken = any(names(title, field) for title in titles[2:])
        if not is_known and not is_taken and all(_may_be_a_number(row[at]) for row in rows):
            remedy = 'if it is not, call it "weight" or "count", or leave it out'
            source.note(f"{quoted(titles[at])} is read as the {field.name}, by its place; {remedy}")
            placed[field.name], titles[at] = titles[at], field.name
    return titles


def _is_field(title: str) -> bool:
    return names(title, WEIGHT) or names(title, COUNT)


def _may_be_a_number(value: Any) -> bool:
    with suppress(InputError):
        return _is_empty(value) or exact(value) is not None
    return False


def _names_ends(titles: Iterable[object]) -> bool:
    return set(ends_of(titles := list(titles))) <= set(titles)


def _row(titles: Sequence[str], cells: Sequence[Any]) -> dict[str, Any]:
    ends = ends_of(titles)
    return {
        t: cell for t, cell in zip(titles, cells, strict=True) if t in ends or not _is_empty(cell)
    }


def _is_empty(cell: Any) -> bool:
    """None, NaN, and pandas' NA and NaT all print as a missing number."""
    return type(cell) is not int and is_missing(str(cell))
