"""From a listing to a network: the same checks, notes and doubts, whatever the source."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from outerpaths._core.network import InstanceDoubt, Network, NodeId, many_requests
from outerpaths._formats.meaning.coordinates import coordinates
from outerpaths._formats.meaning.directions import as_undirected, note_pooling, two_way_edges
from outerpaths._formats.meaning.doubts import (
    MARKS,
    Interpretation,
    LazyDoubts,
    differing_in_case,
    other_readings,
)
from outerpaths._formats.meaning.keys import note_unused
from outerpaths._formats.meaning.listing import Asked, Entries, Listing
from outerpaths._formats.meaning.nodes import with_labels_as_ids
from outerpaths._formats.meaning.quantities import quantities
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source


def build(listing: Listing, source: Source) -> Network:
    index = _index(listing, source)
    nodes = listing.nodes or Entries()
    places = coordinates(nodes.rows)
    bare = Network(list(index), (), (), _labels(nodes), listing.directed, listing.format, places)
    if source.options.nodes_by == "label":
        bare = with_labels_as_ids(bare, source)
    listing = replace(listing, ends=listing.ends or _ends(listing.edges, index, source))
    own = Asked(listing.requests, source, _ends(listing.requests, index, source))
    asked = listing.ask(bare) if listing.ask else own
    first = _interpret(bare, listing, source, asked, {})

    def read_with(**options: Any) -> Interpretation:
        unlimited = {name: options.pop(key) for name, key in MARKS.items() if key in options}
        again = asked._replace(source=asked.source.on_trial(**options))
        return _interpret(bare, listing, source.on_trial(**options), again, unlimited)

    missing = [] if asked.entries.rows or asked.entries.explicit else [_no_requests(asked.source)]
    if not first.alternatives and not first.rescaling:
        return replace(first.network, doubts=missing)
    doubts = LazyDoubts(lambda: chain(missing, other_readings(first, read_with)))
    return replace(first.network, doubts=doubts)


def _interpret(
    bare: Network, listing: Listing, source: Source, asked: Asked, unlimited: Mapping[str, bool]
) -> Interpretation:
    """Give numbered nodes their edges and requests."""
    found = quantities(listing, source, asked, unlimited)
    links = list(zip(*listing.ends or (), found.capacities, strict=True))
    network = replace(
        bare,
        links=links,
        lengths=found.lengths,
        unit=found.unit,
        written_links=found.written_links,
        written_requests=found.written_requests,
    )
    note_unused((listing.nodes or Entries()).keys, "on nodes", source)
    note_unused(sorted(listing.edges.about.keys() - {"directed"}), "on the graph", source)
    if source.options.directed:
        others = list(two_way_edges(network, listing, source))
    else:
        network, others = as_undirected(network, listing, source)
        if not listing.native:
            note_pooling(network.links, source)
    if listing.nodes is None:
        others += differing_in_case(network, source)
    requests = many_requests(*asked.ends, found.weights, found.counts)
    network = replace(network, requests=requests)
    return Interpretation(network, [*found.alternatives, *others], found.rescaling)


def _no_requests(source: Source) -> InstanceDoubt:
    remedy = (
        'name a file of them with --requests, or write "requests": [] in JSON if none are meant'
    )
    return InstanceDoubt(f"{source.name}: there are no requests; {remedy}")


def _index(listing: Listing, source: Source) -> dict[NodeId, int]:
    if listing.nodes is None:
        pairs = zip(listing.edges.column("source"), listing.edges.column("target"), strict=True)
        return {node: i for i, node in enumerate(dict.fromkeys(chain.from_iterable(pairs)))}
    ids = listing.nodes.column("id")
    index: dict[NodeId, int] = dict(zip(ids, range(len(ids)), strict=True))
    if len(index) == len(ids):
        return index
    index.clear()
    for position, node in enumerate(ids):
        if index.setdefault(node, position) != position:
            message = f"node {quoted(node)} is listed twice; give each node an id of its own"
            raise source.fault(listing.nodes.place(position), message)
    return index


def _labels(nodes: Entries) -> dict[int, str]:
    return {
        node: label
        for node, row in enumerate(nodes.rows if "label" in nodes.keys else ())
        if isinstance(label := row.get("label"), str) and label and label != str(row["id"])
    }


def _ends(records: Entries, index: Mapping[NodeId, int], source: Source) -> list[list[int]]:
    columns = [records.column(end) for end in ("source", "target")]
    if list(index) == list(range(len(index))):  # nodes that are their own numbers need no look-up
        with suppress(TypeError, ValueError):
            if all(min(column) >= 0 and max(column) < len(index) for column in columns):
                return columns
    try:
        return [list(map(index.__getitem__, column)) for column in columns]
    except KeyError as error:
        [node] = error.args
    position = next(
        i for i, row in enumerate(records.rows) if node in (row["source"], row["target"])
    )
    twin = next((known for known in index if str(known) == str(node)), None)
    remedy = "correct the id, or list the node"
    if twin is not None:
        remedy = f"write {quoted(twin)}, since a string and an integer are different ids"
    raise source.fault(records.place(position), f"{quoted(node)} is not a node; {remedy}")
