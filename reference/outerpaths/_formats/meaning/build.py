"""From a listing to a network: the same checks and the same notices for every format."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from operator import itemgetter

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId, many_requests
from outerpaths._core.numbers import Number
from outerpaths._core.text import counted
from outerpaths._formats.meaning.coordinates import coordinates
from outerpaths._formats.meaning.keys import note_unused
from outerpaths._formats.meaning.listing import Asked, Entries, Listing, Source
from outerpaths._formats.meaning.nodes import plain_id, shown_names
from outerpaths._formats.meaning.quantities import quantities
from outerpaths._formats.text.messages import quoted

ListedEdge = tuple[int, int, Number]


def build(listing: Listing, source: Source) -> Network:
    index = _index(listing, source)
    nodes = listing.nodes or Entries()
    network = Network(list(index), (), (), _labels(nodes), listing.directed, listing.format)
    if source.options.nodes_by == "label":
        network = _named_by_label(network, source)
    ends = _ends(listing.edges, index, source)
    own = Asked(listing.requests, source, _ends(listing.requests, index, source))
    asked = listing.ask(network) if listing.ask else own
    capacities, weights, counts = quantities(listing, source, asked)
    links = list(zip(*ends, capacities, strict=True))
    note_unused(nodes.keys, "on nodes", source)
    note_unused(sorted(listing.edges.about.keys() - {"directed"}), "on the graph", source)
    if not source.options.directed:
        if listing.directed:
            source.note("the graph is directed; it is read as undirected")
        links = _one_way(links, listing, source)
        if not listing.native:
            _note_pooling(links, source)
    wanted = many_requests(*asked.ends, weights, counts)
    return replace(network, links=links, requests=wanted, coordinates=coordinates(nodes.rows))


def _named_by_label(network: Network, source: Source) -> Network:
    labels = shown_names(network)
    if repeated := [label for label, uses in Counter(labels).items() if uses > 1]:
        cause = f"several nodes are labelled {quoted(repeated[0])}"
        raise InputError(f"{source.name}: {cause}; leave out --nodes-by label")
    return replace(network, ids=list(map(plain_id, labels)), labels={})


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
        if type(label := row.get("label")) is str and label and label != str(row["id"])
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


def _one_way(links: list[ListedEdge], listing: Listing, source: Source) -> list[ListedEdge]:
    """If every edge is listed both ways, say so, and keep one of each pair where that is meant."""
    # The sum is a quick test that nearly every other file fails.
    tails, heads = (sum(map(itemgetter(end), links)) for end in (0, 1))
    if tails != heads or not _mirrored([(a, b, 0) for a, b, _ in links]):
        return links
    both = "every edge is listed both ways"
    if not _mirrored(links):
        source.note(f"{both}, but with different capacities, so the two are added")
        return links
    if (source.options.both_ways or ("merge" if listing.mirrors else "pool")) == "pool":
        source.note(f"{both}; the two capacities are added (--both-ways merge keeps one)")
        return links
    source.note(f"{both}; each pair is read as one edge (--both-ways pool adds them)")
    awaited: Counter[ListedEdge] = Counter()
    kept = []
    for a, b, capacity in links:
        if a != b and awaited[a, b, capacity]:
            awaited[a, b, capacity] -= 1
        else:
            awaited[b, a, capacity] += 1
            kept.append((a, b, capacity))
    return kept


def _mirrored(links: Sequence[ListedEdge]) -> bool:
    up = [link for link in links if link[0] < link[1]]
    down = [(b, a, capacity) for a, b, capacity in links if a > b]
    return len(up) == len(down) > 0 and Counter(up) == Counter(down)


def _note_pooling(links: Sequence[ListedEdge], source: Source) -> None:
    pairs = [(a, b) if a < b else (b, a) for a, b, _ in links if a != b]
    if repeats := len(pairs) - len(set(pairs)):
        source.note(f"{counted(repeats, 'parallel edge')} pooled, with capacities added")
    if loops := len(links) - len(pairs):
        source.note(f"{counted(loops, 'loop')} kept, though a loop plays no part")
