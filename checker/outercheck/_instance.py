"""The instance, reduced to its meaning (proofs/checker.md, "Instance")."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ._numbers import Number, scale
from ._verdict import Id, Malformed, Rejected
from ._words import figure, listing, name

Edge = tuple[int, int]  # two node numbers; the smaller first, unless the instance is directed


class Nodes(NamedTuple):
    ids: list[Id]
    labels: list[object]


class EdgeValues(NamedTuple):
    """A number on each listed pair: its capacity, or its length."""

    sources: list[Id]
    targets: list[Id]
    values: list[Number]


class ListedEdges(NamedTuple):
    sources: list[Id]
    targets: list[Id]
    capacities: list[Number]
    lengths: Sequence[Number] = ()  # unless they are read


class Tier(NamedTuple):
    """All the listed edges of one pair that have one length."""

    length: Number
    capacity: Number


class Requests(NamedTuple):
    sources: list[Id]
    targets: list[Id]
    weights: list[Number]
    counts: list[int]


class Instance:
    """Nodes numbered from 0, pooled positive capacities, and the requests in order."""

    def __init__(
        self,
        nodes: Nodes | None,
        edges: ListedEdges,
        requests: Requests,
        says_directed: bool,
        directed: bool = False,
    ) -> None:
        self.directed = directed
        self.says_directed = says_directed  # the file's own word, which leads only to a note
        self._listed = (nodes, edges, requests, says_directed)
        self.ids, self._labels = nodes or _ends_as_nodes(edges)
        self._ids_are_numbers = self.ids == list(range(len(self.ids)))
        if not self._ids_are_numbers and len(self._number) < len(self.ids):
            [(key, _)] = Counter(_keys(self.ids)).most_common(1)
            raise Malformed(f"{name(self.ids[self._number[key]])} is repeated", ".nodes")

        self.fractional = scale(edges.capacities).denominator > 1  # its limits guard the pooling
        self.capacity: dict[Edge, Number] = {}
        self.idle: set[Edge] = set()  # listed as a loop or with capacity 0
        for edge, capacity in zip(
            self.ordered(self._ends_of(edges, "edges")), edges.capacities, strict=True
        ):
            a, b = edge
            if a == b or capacity == 0:
                self.idle.add(edge)
            elif edge in self.capacity:
                self.capacity[edge] += capacity
            else:
                self.capacity[edge] = capacity

        self.courses = list(self._ends_of(requests, "requests"))  # from source to target
        self.ends = self.ordered(self.courses)
        self.weights = requests.weights
        self.counts = requests.counts

    @cached_property
    def tiers(self) -> dict[Edge, list[Tier]]:
        """The tiers of each edge, the shortest first. The lengths must have been read."""
        edges = self._listed[1]
        pairs = self.ordered(self._ends_of(edges, "edges"))
        rows = zip(pairs, edges.lengths, edges.capacities, strict=True)
        listed = [(pair, Tier(length, room)) for pair, length, room in rows if room > 0]
        listed = [(pair, tier) for pair, tier in listed if pair in self.capacity]  # not the loops
        order = scale([tier.length for _, tier in listed]).numerators  # fractions compare slowly
        found: dict[Edge, list[Tier]] = {edge: [] for edge in self.capacity}
        for row in sorted(range(len(listed)), key=order.__getitem__):
            pair, tier = listed[row]
            tiers = found[pair]
            if tiers and tiers[-1].length == tier.length:
                tier = Tier(tier.length, tier.capacity + tiers.pop().capacity)
            tiers.append(tier)
        return found

    def read_as(self, directed: bool) -> "Instance":
        """Return the same listing, with each pair in its own order or without directions."""
        return self if directed == self.directed else self._read_the_other_way

    @cached_property
    def _read_the_other_way(self) -> "Instance":
        return Instance(*self._listed, directed=not self.directed)

    @cached_property
    def _number(self) -> dict[str, int]:
        return {key: number for number, key in enumerate(_keys(self.ids))}

    def _ends_of(self, rows: ListedEdges | Requests, key: str) -> Iterator[tuple[int, int]]:
        try:
            return self._as_listed(rows.sources, rows.targets)
        except Rejected as unknown_node:
            raise Malformed(unknown_node.reason, f".{key}[{unknown_node.row // 2}]") from None

    def nodes(self, ids: list[Id]) -> list[int]:
        """Return the number of each node."""
        if self._ids_are_numbers:  # the commonest ids need no looking up
            n = len(self.ids)
            numbers = [node for node in ids if type(node) is int and 0 <= node < n]
            if len(numbers) == len(ids):
                return numbers
        try:
            return list(map(self._number.__getitem__, _keys(ids)))
        except KeyError:
            row = next(i for i, key in enumerate(_keys(ids)) if key not in self._number)
            raise Rejected(f"{name(ids[row])} is not a node of the graph", row=row) from None

    def pairs(self, sources: list[Id], targets: list[Id]) -> list[Edge]:
        return self.ordered(self._as_listed(sources, targets))

    def _as_listed(self, sources: list[Id], targets: list[Id]) -> Iterator[tuple[int, int]]:
        ends = self.nodes(_in_turn(sources, targets))
        return zip(ends[0::2], ends[1::2], strict=True)

    def ordered(self, pairs: Iterable[tuple[int, int]]) -> list[Edge]:
        return list(pairs) if self.directed else undirected(pairs)

    def edges(self, pairs: Iterable[Edge]) -> list[Edge]:
        """Reject unless each pair of node numbers is an edge. Return those edges."""
        edges = self.ordered(pairs)
        for edge in edges:
            if edge not in self.capacity:
                raise self.no_edge_fault(edge)
        return edges

    def whole_capacity(self, edge: Edge) -> int:
        """For the sections that the format allows only with integer capacities."""
        return self.capacity[edge].numerator

    def whole_capacities(self) -> list[int]:
        return [capacity.numerator for capacity in self.capacity.values()]

    def request_ends(self, request: int) -> Edge:
        if not 0 <= request < len(self.ends):
            raise Rejected(f"there is no request {figure(request)} among {len(self.ends)}")
        return self.ends[request]

    def name(self, *nodes: int) -> str:
        """Write a node, or the ends of an edge, with any labels."""
        dash = " -> " if self.directed else " - "
        return dash.join(name(self.ids[node], self._labels[node]) for node in nodes)

    def cut_name(self, side: Collection[int]) -> str:
        return f"the cut around {{{listing(side, self.name)}}}"

    def edge_fault(self, edge: Edge, complaint: str, *others: Edge) -> Rejected:
        edges = tuple((self.ids[a], self.ids[b]) for a, b in (edge, *others))
        return Rejected(f"{self.name(*edge)} {complaint}", edges=edges)

    def no_edge_fault(self, pair: Edge) -> Rejected:
        edge = "arc" if self.directed else "edge"
        return self.edge_fault(pair, f"is not an {edge} of the graph with positive capacity")

    def cut_fault(self, side: Collection[int], complaint: str) -> Rejected:
        cut = tuple(self.ids[node] for node in sorted(side))
        return Rejected(f"{self.cut_name(side)} {complaint}", cut=cut)


def undirected(pairs: Iterable[tuple[int, int]]) -> list[Edge]:
    return [(a, b) if a < b else (b, a) for a, b in pairs]


def across(side: set[int], sizes: Iterable[tuple[Edge, Number]]) -> Number:
    """Add up the sizes of the pairs that have just one end in `side`."""
    return sum(size for (a, b), size in sizes if (a in side) != (b in side))


def _keys(ids: list[Id]) -> list[str]:
    """Ids are looked up as text, since a file can choose integers that Python hashes alike."""
    return [hex(node) if type(node) is int else f'"{node}' for node in ids]


def _in_turn(sources: list[Id], targets: list[Id]) -> list[Id]:
    return list(chain.from_iterable(zip(sources, targets, strict=True)))


def _ends_as_nodes(edges: ListedEdges) -> Nodes:
    ends = _in_turn(edges.sources, edges.targets)
    distinct = dict(zip(_keys(ends), ends, strict=True))
    return Nodes(list(distinct.values()), [None] * len(distinct))
