"""graph6 and sparse6: a graph a line, on the nodes 0, 1, 2, ... networkx decodes them."""

import re
from typing import Any

from outerpaths._formats.meaning.listing import Entries, Listing
from outerpaths._formats.readers.numbered import check_size
from outerpaths._formats.tables.cells import Line
from outerpaths._formats.text.messages import CUT_SHORT
from outerpaths._formats.text.source import Source

# networkx takes a step for each pair of nodes.
MAX_DENSE_NODES = 5000
# An edge takes one bit in a file, but hundreds of bytes in memory.
MAX_EDGES = 1_000_000

_HEADER = re.compile(r">>(?:graph|sparse)6<<")
_GRAPH = re.compile(r"(?P<sparse>:)?(?P<size>[?-}]|~[?-}][?-~]{2}|~~[?-~]{6})(?P<bits>[?-~]*)")


def looks_like_graph6(head: str) -> bool:
    lines = _lines(head)[:5]
    if _HEADER.match(head.lstrip()):
        return True
    graphs = [_GRAPH.fullmatch(line.text) for line in lines]
    return all(graphs) and any(graph and _is_whole(graph) for graph in graphs[:1])


def list_graph6(text: str, source: Source) -> Listing:
    line, code = source.pick(_lines(text))
    graph = _GRAPH.fullmatch(code)
    if not graph or not _is_whole(graph):
        raise source.fault(line, f"not a whole graph in graph6 or sparse6; {CUT_SHORT}")
    size = _size(graph)
    check_size(size, line, source)
    if size > MAX_DENSE_NODES and not graph["sparse"]:
        raise source.fault(line, f"past graph6's limit of {MAX_DENSE_NODES:,} nodes; use sparse6")
    if _least_edges(graph) > MAX_EDGES:
        limit = f"graph6's limit of {MAX_EDGES:,} edges"
        raise source.fault(line, f"past {limit}; give a smaller graph, or an edge list")
    import networkx as nx

    decode: Any = nx.from_sparse6_bytes if graph["sparse"] else nx.from_graph6_bytes
    edges = [{"source": a, "target": b} for a, b in decode(code.encode()).edges()]
    nodes = Entries([{"id": v} for v in range(size)])
    return Listing(Entries(edges, lambda _: line), nodes, two_way=range(len(edges)))


def _lines(text: str) -> list[Line]:
    lines = (Line(n, line.strip()) for n, line in enumerate(_HEADER.sub("", text).split("\n"), 1))
    return [line for line in lines if line.text and not line.text.startswith("#")]


def _size(graph: re.Match[str]) -> int:
    digits = graph["size"].removeprefix("~").removeprefix("~")
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _least_edges(graph: re.Match[str]) -> int:
    """Count without decoding. In sparse6, each step is an edge or leads on to a later node."""
    bits, size = graph["bits"], _size(graph)
    if graph["sparse"]:
        return 6 * len(bits) // (1 + max(1, (size - 1).bit_length())) - size
    return sum(bits.count(chr(63 + six)) * six.bit_count() for six in range(64))


def _is_whole(graph: re.Match[str]) -> bool:
    """Return whether there is a bit for each pair of nodes, at six bits a character."""
    size = _size(graph)
    return bool(graph["sparse"]) or len(graph["bits"]) == -(-size * (size - 1) // 12)
