"""Measured backbones of internet providers, as REPETITA and Rocketfuel publish them."""

import re
from collections.abc import Hashable

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._formats.meaning.fields import SOURCE, TARGET, names
from outerpaths._formats.meaning.listing import Asked, Attributes, Entries, Listing
from outerpaths._formats.meaning.nodes import ask_for
from outerpaths._formats.readers.demands import refuse_graph
from outerpaths._formats.readers.numbered import check_count, natural, pair, words_by_line
from outerpaths._formats.tables.cells import check_line_lengths
from outerpaths._formats.text.messages import CUT_SHORT, quoted
from outerpaths._formats.text.source import Source

_SECTION = re.compile(r"(NODES|EDGES|DEMANDS)(?: ([0-9]{1,18}))?")
# uid @place [+] [bb] (degree) [&outside] -> <uid> ... {-outside uid} ... =name rN
_ROUTER = re.compile(
    r"([0-9]{1,18}) @(\S*) [^>]*->((?: <[0-9]{1,18}>)*)((?: \{-[0-9]+\})*) =\S* r\d"
)
_OUTSIDE_ROUTER = re.compile(r"-[0-9]+ =\S* r\d")


def _sections(text: str, source: Source) -> dict[str, Entries]:
    """Read sections that are each a line like `EDGES 8`, a line of titles, and that many rows."""
    check_line_lengths(text, source.name)
    lines = words_by_line(text)
    starts = [i for i, line in enumerate(lines) if _SECTION.fullmatch(" ".join(line.cells))]
    if starts[:1] != [0]:
        raise source.fault(1, 'no section is opened; start with a line like "NODES 4"')
    sections = {}
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        (top, (name, *declared)), *rows = lines[start:end]
        titles = rows.pop(0).cells if rows else []
        ends = [next((t for t in titles if names(t, field)), "") for field in (SOURCE, TARGET)]
        if name in sections or not titles or (name != "NODES" and not all(ends)):
            raise source.fault(top, f"{name} must stand once, above its titles; {CUT_SHORT}")
        check_count(int(declared[0]) if declared else len(rows), len(rows), "row", top, source)
        read: list[tuple[int, Attributes]] = []
        for position, (line, words) in enumerate(rows):
            if name == "NODES" and len(words) > len(titles):  # a label with blanks in it
                cut = len(words) - len(titles) + 1
                words = [" ".join(words[:cut]), *words[cut:]]
            if len(words) != len(titles):
                raise source.fault(line, f"this is not {' '.join(titles)}; {CUT_SHORT}")
            row: dict[str, str | int] = dict(zip(titles, words, strict=True))
            if name == "NODES":
                row["id"] = position
            else:
                row["source"], row["target"] = (
                    natural(str(row.pop(e, "")), line, source) for e in ends
                )
            read.append((line, row))
        sections[name] = Entries.on_lines(read)
    return sections


def list_repetita(text: str, source: Source) -> Listing:
    sections = _sections(text, source)
    if not {"NODES", "EDGES"} <= sections.keys():
        remedy = f"give a file of DEMANDS to --requests or, {CUT_SHORT}"
        raise InputError(f"{source.name}: NODES or EDGES are missing; {remedy}")
    requests = sections.get("DEMANDS", Entries())
    return Listing(sections["EDGES"], sections["NODES"], requests, directed=True, mirrors=True)


def ask_repetita(text: str, network: Network, source: Source) -> Asked:
    if demands := _sections(text, source).get("DEMANDS"):
        return ask_for(demands, network, source, by_id=True)
    return refuse_graph(text, network, source)


def list_rocketfuel(text: str, source: Source) -> Listing:
    """Read a list of links with their weights or latencies, or a map of routers."""
    check_line_lengths(text, source.name)
    lines = words_by_line(text)
    if not any("->" in line.cells for line in lines):
        source.note("a link's number is its routing weight or latency, and not a capacity")
        links = [pair(line, ["weight"], source, named=True) for line in lines]
        return Listing(Entries.on_lines(links), mirrors=True)
    nodes: list[tuple[int, Attributes]] = []
    edges: dict[Hashable, tuple[int, Attributes]] = {}
    outside = False
    for line, words in lines:
        if router := _ROUTER.fullmatch(written := " ".join(words)):
            node = int(router[1])
            nodes.append((line, {"id": node, "label": router[2].replace("+", " ")}))
            for other in map(int, re.findall("[0-9]+", router[3])):
                ends = (node, other) if source.options.directed else frozenset((node, other))
                edges.setdefault(ends, (line, {"source": node, "target": other}))
        elif not _OUTSIDE_ROUTER.fullmatch(written):
            raise source.fault(line, f"{quoted(written)} is not a router's line; {CUT_SHORT}")
        outside = outside or not router or bool(router[4])
    if outside:
        source.note("routers outside the provider, and the links to them, are ignored")
    return Listing(Entries.on_lines(list(edges.values())), Entries.on_lines(nodes))
