"""Instances in the formats that other programs read.

`write_network` reads its text back, so a format never says another instance than the user's.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from html import escape
from typing import NamedTuple, cast

from outerpaths._core.encode import dumps, instance_document
from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge, Network, edge
from outerpaths._core.numbers import Number, show, spell
from outerpaths._formats.catalogue import FORMATS
from outerpaths._formats.text.csv_text import csv_text
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source
from outerpaths._options.reading import ReadOptions, Writable

# These need a second file for them.
WITHOUT_REQUESTS = [key for key, kind in FORMATS.items() if kind.write and not kind.holds_requests]

_RENUMBER = "--renumber calls the nodes 1 to n"
_NOT_IN_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class Written(NamedTuple):
    """The text of an instance's file, and of its requests if they are kept apart."""

    instance: str
    requests: str | None = None


def write_network(
    network: Network, kind: Writable, *, apart: bool = False, directed: bool = False
) -> Written:
    """Write a network, or say what the format cannot. `directed` makes its links arcs."""
    network = replace(network, directed=directed)
    written = write_unchecked(network, kind, apart=apart, verbatim=False)
    if kind != "json":
        _read_back(network, kind, written)
    return written


def write_unchecked(
    network: Network, kind: Writable, *, apart: bool, verbatim: bool = True
) -> Written:
    """Write a network that was made to fit the format, without the time that reading takes.

    Tables are `verbatim` for a program, and otherwise safe to open in a spreadsheet.
    """
    if network.requests and kind in WITHOUT_REQUESTS and not apart:
        raise InputError(f"{kind} has no place for requests; --requests-to FILE writes them apart")
    if kind != "json" and not network.directed:  # JSON never merges a-b with b-a
        network = _repeats_aligned(network)
    write = FORMATS[kind].write
    assert write, "Writable lists the formats that have a writer"
    return cast(Written, write(network, apart, verbatim))


def renumbered(network: Network) -> Network:
    return replace(network, ids=range(1, network.size + 1))


def left_out(network: Network, kind: Writable) -> list[str]:
    """Name what only pictures and messages use, and the format has no place for."""
    extras = {"labels": network.labels, "coordinates": network.coordinates}
    return [name for name, given in extras.items() if given and not FORMATS[kind].holds_labels]


def _repeats_aligned(network: Network) -> Network:
    """List parallel edges the same way round: a-b with b-a may be read as one edge."""
    first: dict[Edge, tuple[int, int]] = {}
    links = [(*first.setdefault(edge(a, b), (a, b)), u) for a, b, u in network.links]
    return replace(network, links=links)


def _edge_columns(network: Network) -> dict[str, Sequence[Number]]:
    lengths = {"length": network.lengths} if network.lengths else {}
    return {"capacity": [u for _, _, u in network.links]} | lengths


def write_json(network: Network, apart: bool, verbatim: bool) -> Written:
    marked = {"directed": True} if network.directed else {}
    return Written(dumps(marked | instance_document(network, lengths=True)))


def write_medp(network: Network, apart: bool, verbatim: bool) -> Written:
    """The benchmarks' one file; or their `.bb` and `.rpairs`, whose readers split at tabs."""
    ids, size = network.ids, network.size
    numbers = [(f"edge {network.edge_name(a, b)} has capacity", u) for a, b, u in network.links]
    for i, r in enumerate(network.requests):
        numbers += (f"request {i} has weight", r.weight), (f"request {i} has count", r.count)
    for what, number in numbers:
        if number != 1:
            raise InputError(f"{what} {show(number)}, but in medp it can only be 1; use json")
    if set(ids) not in (set(range(size)), set(range(1, size + 1))):
        raise InputError(f"medp numbers its nodes from 1 or from 0, with no gaps; {_RENUMBER}")
    edges = [(ids[a], ids[b], 1) for a, b, _ in network.links]
    pairs = [(ids[r.source], ids[r.target]) for r in network.requests]

    def lines(rows: Iterable[Sequence[object]]) -> str:
        return "".join(("\t" if apart else " ").join(map(str, row)) + "\n" for row in rows)

    if apart:
        return Written(lines([[size], [len(edges)], *edges]), lines(pairs))
    return Written(lines([[size, len(edges)], *edges, [len(pairs)], *pairs]))


def write_csv(network: Network, apart: bool, verbatim: bool) -> Written:
    ids = network.ids
    if lonely := set(range(network.size)) - {v for a, b, _ in network.links for v in (a, b)}:
        cause = f"node {network.name(min(lonely))} is on no edge, so csv cannot list it"
        raise InputError(f"{cause}; use graphml or json")
    columns = _edge_columns(network)
    edges = zip(network.links, *columns.values(), strict=True)
    rows = [(ids[a], ids[b], *map(spell, numbers)) for (a, b, _), *numbers in edges]
    text = csv_text([("source", "target", *columns), *rows], verbatim=verbatim)
    return Written(text, _request_table(network, verbatim) if apart else None)


def _request_table(network: Network, verbatim: bool) -> str:
    ids = network.ids
    rows = [
        (ids[r.source], ids[r.target], spell(r.weight), spell(r.count)) for r in network.requests
    ]
    return csv_text([("source", "target", "weight", "count"), *rows], verbatim=verbatim)


def write_graphml(network: Network, apart: bool, verbatim: bool) -> Written:
    ids = [_xml(str(name)) for name in network.ids]
    columns = _edge_columns(network)
    whole = {key: all(x.denominator == 1 for x in column) for key, column in columns.items()}
    keys = [(key, "edge", "long" if whole[key] else "string") for key in columns]
    keys += [("label", "node", "string")] * bool(network.labels)
    keys += [("x", "node", "double"), ("y", "node", "double")] * bool(network.coordinates)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'<key id="{k}" for="{of}" attr.name="{k}" attr.type="{t}"/>' for k, of, t in keys),
        f'<graph edgedefault="{"directed" if network.directed else "undirected"}">',
    ]
    for node, name in enumerate(ids):
        data = dict(zip("xy", map(repr, network.coordinates.get(node, ())), strict=False))
        data |= {"label": _xml(network.labels[node])} if node in network.labels else {}
        inside = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
        lines.append(f'<node id="{name}">{inside}</node>')
    for at, (a, b, _) in enumerate(network.links):
        inside = "".join(f'<data key="{key}">{spell(columns[key][at])}</data>' for key in columns)
        lines.append(f'<edge source="{ids[a]}" target="{ids[b]}">{inside}</edge>')
    text = "\n".join([*lines, "</graph>", "</graphml>", ""])
    return Written(text, _request_table(network, verbatim) if apart else None)


def _xml(text: str) -> str:
    if _NOT_IN_XML.search(text):
        raise InputError(f"{quoted(text)} has a character that XML cannot hold; use json")
    return re.sub("[\t\n\r]", lambda blank: f"&#{ord(blank[0])};", escape(text))


def _read_back(network: Network, kind: Writable, written: Written) -> None:
    # `generate` starts sooner without the readers.
    from outerpaths._formats.meaning.build import build
    from outerpaths._formats.readers.graphs import list_graph, requests_in

    source = Source(
        f"the {kind} text", ReadOptions(fractional=True, directed=network.directed), lambda _: None
    )
    stored = written.instance.encode(errors="replace").decode()
    try:
        listing = list_graph(stored, source)
        if written.requests and network.requests:
            listing = replace(listing, ask=partial(requests_in, written.requests, source=source))
        again = build(listing, source)
    except InputError as error:
        raise InputError(f"this instance would not read back ({error}); use json") from None
    known = set(again.ids)
    for name in network.ids:
        if name not in known:
            raise InputError(f"in {kind}, node {quoted(name)} would not read back; {_RENUMBER}")
    if _content(again, network.directed) != _content(network, network.directed):
        raise InputError(f"in {kind}, this would read back as another instance; use json")


def _content(network: Network, directed: bool) -> object:
    """Everything but the order of the nodes, and of an undirected edge's ends."""
    ids, ends = network.ids, tuple if directed else frozenset
    return (
        set(ids),
        [(ends((ids[a], ids[b])), u) for a, b, u in network.links],
        [(ids[r.source], ids[r.target], r.weight, r.count) for r in network.requests],
    )
