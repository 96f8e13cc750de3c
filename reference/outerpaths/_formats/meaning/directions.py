"""Edges that are listed both ways, and edges that are marked as two-way among arcs."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import itemgetter

from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.text import counted
from outerpaths._formats.meaning.doubts import Alternative
from outerpaths._formats.meaning.fields import fold
from outerpaths._formats.meaning.listing import ENDS, Entries, Listing
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source

ListedEdge = tuple[int, int, Number]

_YES, _NO = {"true", "1", "yes", "y", "t"}, {"false", "0", "no", "n", "f"}
_BOTH = r"undirected|bidir(?:ected|ectional)?|(?:two|2|both)ways?|(?:full|half)?duplex|<[-=]*>|↔"
_ONE = r"directed|(?:one|1)way|uni(?:dir|directional)?|forwards?|fwd|arc|simplex|[-=]*>|→"
_TWO_WAY, _ONE_WAY = re.compile(_BOTH), re.compile(_ONE)
# What an attribute about direction may be called. The last group that matches tells its sense.
_TITLE = re.compile(
    rf"(?:is|edge|link|flow)?(?:(?P<one>{_ONE})|(?P<way>dir|direction|directionality)|(?P<type>type)"
    rf"|(?P<both>{_BOTH}|both|mutual|symmetric|reversible))"
)


def as_undirected(
    network: Network, listing: Listing, source: Source
) -> tuple[Network, list[Alternative]]:
    """If every edge is listed both ways, say so, and keep one of each pair where that is meant."""
    links = network.links
    if listing.directed:
        source.note("the graph is directed; it is read as undirected")
    # The sum is a quick test that nearly every other file fails.
    tails, heads = (sum(map(itemgetter(end), links)) for end in (0, 1))
    if tails != heads or not _mirrored([(a, b, 0) for a, b, _ in links]):
        return network, []
    both, chosen = "every edge is listed both ways", source.options.both_ways
    if not _mirrored(links):
        source.note(f"{both}, but with different capacities, so the two are added")
        return network, []
    if (chosen or ("merge" if listing.mirrors else "pool")) == "pool":
        source.note(f"{both}; the two capacities are added (--both-ways merge keeps one)")
        other = "merge"
    else:
        source.note(f"{both}; each pair is read as one edge (--both-ways pool adds them)")
        network, other = _one_of_each_pair(network, source), "pool"
    if chosen or listing.native or listing.edges.fixed:
        return network, []
    remedy = "give --both-ways merge if each pair is one edge, or --both-ways pool if it is two"
    return network, [Alternative(f"{source.name}: {both}; {remedy}", {"both_ways": other})]


def _one_of_each_pair(network: Network, source: Source) -> Network:
    awaited: defaultdict[ListedEdge, list[int]] = defaultdict(list)
    twin = {}  # by the position of each link that is kept
    for at, (a, b, capacity) in enumerate(network.links):
        if a != b and awaited[a, b, capacity]:
            twin[awaited[a, b, capacity].pop(0)] = at
        else:
            awaited[b, a, capacity].append(at)
            twin[at] = at
    if lengths := network.lengths:
        if uneven := [at for at in twin if lengths[at] != lengths[twin[at]]]:
            name = network.edge_name(*network.links[uneven[0]][:2])
            source.note(f"where an edge's two lengths differ, the shorter is kept (first: {name})")
        lengths = [min(lengths[at], lengths[twin[at]]) for at in twin]
    links, written = [network.links[at] for at in twin], network.written_links
    written = written and [written[at] for at in twin]
    return replace(network, links=links, lengths=lengths, written_links=written)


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


def direction_sense(title: str) -> str | None:
    """Return what an attribute says about an edge's direction, if that is its subject."""
    found = _TITLE.fullmatch(fold(title))
    return found.lastgroup if found else None


def _directions(edges: Entries) -> tuple[dict[int, bool], set[int]]:
    """Return the edges that may run both ways, with whether that is plain, and the marked arcs."""
    columns: dict[str, dict[int, str]] = {}
    for at, row in enumerate(edges.rows):
        for key, value in row.items():
            # Some writers put an edge's attributes in an object of their own.
            for title, cell in value.items() if type(value) is dict else [(key, value)]:
                if type(title) is str and title not in ENDS and cell is not None:
                    columns.setdefault(title, {})[at] = cell
    two_way, arcs = dict[int, bool](), set[int]()
    for title, cells in columns.items():
        sense = direction_sense(title)
        texts = {at: str(c) for at, c in cells.items() if sense or isinstance(c, str)}
        meanings = _meanings(sense, set(texts.values()))
        if sense in ("one", "way") and False in meanings.values():
            texts = dict.fromkeys(range(len(edges.rows)), "") | texts  # a blank beside a yes
        for at, text in texts.items():
            if (is_two_way := meanings.get(text)) is False:
                arcs.add(at)
            elif is_two_way or sense in ("one", "way") or (sense == "both" and text):
                two_way[at] = bool(is_two_way or two_way.get(at))
    return two_way, arcs


def _meanings(sense: str | None, texts: set[str]) -> dict[str, bool]:
    """Return whether each text of a column means two-way, for those whose meaning is known."""
    words = {text: re.sub(r"(?<=\w)[-_ ]|\s|\.0$", "", text.casefold()) for text in texts}
    known = {"both": True, "mutual": True} if sense else {}
    if sense in ("one", "both"):
        known |= dict.fromkeys(_YES, sense == "both") | dict.fromkeys(_NO, sense == "one")
    if sense == "way" or (sense == "one" and "b" in words.values()):
        known |= {"b": True, "bi": True, "none": True, "f": False, "ft": False}  # both, and forward
    known |= {word: False for word in words.values() if sense and _ONE_WAY.fullmatch(word)}
    known |= {word: True for word in words.values() if _TWO_WAY.fullmatch(word)}
    return {text: known[word] for text, word in words.items() if word in known}


def two_way_edges(network: Network, listing: Listing, source: Source) -> Iterator[Alternative]:
    """Each listed edge is read as one arc, though its source may say that it runs both ways."""
    said, arcs = _directions(listing.edges)
    marked = dict.fromkeys(set(listing.two_way) - arcs, True) | said
    ends = {at: network.links[at][:2] for at in sorted(marked)}
    listed = set(ends.values())
    if not (lacking := [at for at, (a, b) in ends.items() if (b, a) not in listed]):
        return
    a, b = (quoted(network.name(end)) for end in ends[lacking[0]])
    how = "marked as two-way" if marked[lacking[0]] else "not clearly marked as one-way"
    cause = f"the edge {a} - {b} is {how}, but is read as one arc, from {a} to {b}"
    if lacking[1:]:
        cause += f" (and likewise {counted(len(lacking) - 1, 'other edge')})"
    message = f"{cause}; list such an edge once in each direction, or mark it as one-way"
    source.note(message)

    def with_both_arcs(read: Network) -> Network:
        back = [(b, a, capacity) for a, b, capacity in map(read.links.__getitem__, lacking)]
        lengths = read.lengths and [*read.lengths, *(read.lengths[at] for at in lacking)]
        return replace(read, links=[*read.links, *back], lengths=lengths)

    yield Alternative(f"{source.name}: {message}", change=with_both_arcs)
