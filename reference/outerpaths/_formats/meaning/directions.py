"""Edges that are listed both ways, and edges that are marked as two-way among arcs."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import itemgetter

from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.text import counted
from outerpaths._formats.meaning.doubts import Alternative
from outerpaths._formats.meaning.fields import fold
from outerpaths._formats.meaning.listing import Listing
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source

ListedEdge = tuple[int, int, Number]

_YES, _NO = {"true", "1", "yes", "y", "t"}, {"false", "0", "no", "n", "f"}
_BOTH = {"undirected", "bidirectional", "bidirected", "twoway", "both", "mutual", "duplex"}
_ONE = {"directed", "oneway", "unidirectional", "forward", "arc"}
# By attribute, the values that mark an edge as two-way, and those that mark it as an arc.
DIRECTION_KEYS = {
    **dict.fromkeys(["type", "edgetype", "linktype"], (_BOTH, _ONE)),
    **dict.fromkeys(["dir", "direction", "directionality"], ({*_BOTH, "none", "b"}, _ONE)),
    **dict.fromkeys([*_ONE, "isdirected", "isoneway"], (_NO, _YES)),
    **dict.fromkeys([*sorted(_BOTH), "bothways", "symmetric", "isbidirectional"], (_YES, _NO)),
}


def as_undirected(
    links: list[ListedEdge], listing: Listing, source: Source
) -> tuple[list[ListedEdge], list[Alternative]]:
    """If every edge is listed both ways, say so, and keep one of each pair where that is meant."""
    if listing.directed:
        source.note("the graph is directed; it is read as undirected")
    # The sum is a quick test that nearly every other file fails.
    tails, heads = (sum(map(itemgetter(end), links)) for end in (0, 1))
    if tails != heads or not _mirrored([(a, b, 0) for a, b, _ in links]):
        return links, []
    both, chosen = "every edge is listed both ways", source.options.both_ways
    if not _mirrored(links):
        source.note(f"{both}, but with different capacities, so the two are added")
        return links, []
    if (chosen or ("merge" if listing.mirrors else "pool")) == "pool":
        source.note(f"{both}; the two capacities are added (--both-ways merge keeps one)")
        other = "merge"
    else:
        source.note(f"{both}; each pair is read as one edge (--both-ways pool adds them)")
        links, other = _one_of_each_pair(links), "pool"
    if chosen or listing.native or listing.edges.fixed:
        return links, []
    remedy = "give --both-ways merge if each pair is one edge, or --both-ways pool if it is two"
    return links, [Alternative(f"{source.name}: {both}; {remedy}", {"both_ways": other})]


def _one_of_each_pair(links: Sequence[ListedEdge]) -> list[ListedEdge]:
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


def note_pooling(links: Sequence[ListedEdge], source: Source) -> None:
    pairs = [(a, b) if a < b else (b, a) for a, b, _ in links if a != b]
    if repeats := len(pairs) - len(set(pairs)):
        source.note(f"{counted(repeats, 'parallel edge')} pooled, with capacities added")
    if loops := len(links) - len(pairs):
        source.note(f"{counted(loops, 'loop')} kept, though a loop plays no part")


def two_way_edges(network: Network, listing: Listing, source: Source) -> Iterator[Alternative]:
    """Each listed edge is read as one arc, though its source may say that it runs both ways."""
    marked, edges = set(listing.two_way), listing.edges
    for key in edges.keys:
        if values := DIRECTION_KEYS.get(fold(key)):
            said = [fold(str(row.get(key, "")).removesuffix(".0")) for row in edges.rows]
            marked |= {at for at, word in enumerate(said) if word in values[0]}
            marked -= {at for at, word in enumerate(said) if word in values[1]}
    ends = {at: network.links[at][:2] for at in sorted(marked)}
    listed = set(ends.values())
    if not (lacking := [at for at, (a, b) in ends.items() if (b, a) not in listed]):
        return
    a, b = (quoted(network.name(end)) for end in ends[lacking[0]])
    cause = f"the edge {a} - {b} is marked as two-way, but is read as one arc, from {a} to {b}"
    if lacking[1:]:
        cause += f" (and likewise {counted(len(lacking) - 1, 'other edge')})"
    message = f"{cause}; list such an edge once in each direction, or mark it as one-way"
    source.note(message)

    def with_both_arcs(read: Network) -> Network:
        back = [(b, a, capacity) for a, b, capacity in map(read.links.__getitem__, lacking)]
        return replace(read, links=[*read.links, *back])

    yield Alternative(f"{source.name}: {message}", change=with_both_arcs)
