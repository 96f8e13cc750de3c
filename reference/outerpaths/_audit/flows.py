"""The problem, with any restrictions, as an integer program: a flow for each request.

Where a request may not be split, its variables count whole requests, and are 0 or 1.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import gcd

from outerpaths._audit.hops import arcs_of, split_flow
from outerpaths._core.claims import Flow
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Pair, Restrictions
from outerpaths._formats.answers.given import GivenPath
from outerpaths._lp.program import Column

_COARSEST = 10**4  # no coefficient is larger, so that HiGHS can propose


class FlowProgram:
    """Every solution is a point of this program.

    The rows may allow more, where exact ones would need large coefficients. So a whole point is a
    solution only if it has no `rivals` either.
    """

    def __init__(self, network: Network, restrictions: Restrictions) -> None:
        self._network, self._restrictions = network, restrictions
        self._rows: dict[object, int] = {}
        self._entries: list[dict[int, int]] = []
        self.columns: list[Column] = []
        self.served: dict[int, int] = {}  # request → its column, the most valuable first
        self.arcs: dict[int, dict[Pair, int]] = {}  # request → arc → its column
        self._inner: dict[int, int] = {}  # node → the column that says if a path passes through
        self._loads: defaultdict[Pair, dict[int, int]] = defaultdict(dict)  # column → its size
        self._capacity = restrictions.capacity(network)
        onward, asked = restrictions.neighbours(network), network.requests
        for i in sorted(range(len(asked)), key=lambda i: -asked[i].weight * self._size(i)):
            if asked[i].weight and asked[i].count:
                self._add_request(i, onward)
        for key, sizes in self._loads.items():
            self._add_limit(sizes, self._capacity[key])
        for served, inner in self._ends_and_inner_nodes():
            if (most := self.columns[served].upper) <= _COARSEST:
                self._add_limit({served: 1, inner: most}, most)

    @property
    def rows(self) -> int:
        return len(self._rows)

    def rivals_at_a_node(self, values: Sequence[Number]) -> Sequence[int]:
        """Return two columns that are both positive, though in a solution one of them is 0."""
        pairs = self._ends_and_inner_nodes()
        return next((pair for pair in pairs if all(values[j] for j in pair)), ())

    def rivals_on_an_edge(self, values: Sequence[Number]) -> Sequence[int]:
        """Return columns of a whole point that are all 1, though in a solution one of them is 0."""
        for key, sizes in self._loads.items():
            rivals = []
            load: Number = 0
            for j in sorted(filter(values.__getitem__, sizes), key=lambda j: -sizes[j]):
                rivals.append(j)
                if (load := load + sizes[j] * values[j]) > self._capacity[key]:
                    return rivals
        return ()

    def paths(self, values: Sequence[Number]) -> Iterator[Flow]:
        for i, served in self.served.items():
            request, size = self._network.requests[i], self._size(i)
            if request.source == request.target and values[served]:
                yield Flow(i, [request.source], values[served] * size)
            hops = [
                GivenPath("", i, arc, values[j]) for arc, j in self.arcs[i].items() if values[j]
            ]
            for nodes, amount in split_flow(arcs_of(hops))[0]:
                yield Flow(i, [*map(int, nodes)], amount * size)

    def _size(self, i: int) -> int:
        return self._network.requests[i].count if self._restrictions.unsplittable else 1

    def _add_request(self, i: int, onward: Sequence[Mapping[int, int]]) -> None:
        request, size = self._network.requests[i], self._size(i)
        s, t, most = request.source, request.target, request.count // size
        room = {} if s == t else _usable(onward, s, t, size)
        if self._restrictions.node_disjoint:
            room = {arc: n if arc == (s, t) else 1 for arc, n in room.items()}
        if s != t:
            ends = (sum(n for arc, n in room.items() if end in arc) for end in (s, t))
            most = min(most, *ends)
        self.served[i] = self._add_column(
            {(i, s): -1} if s != t else {}, request.weight * size, most
        )
        self.arcs[i] = {}
        for (a, b), n in room.items():
            entries: dict[object, int] = {(i, a): 1} if b == t else {(i, a): 1, (i, b): -1}
            if self._restrictions.node_disjoint and b != t:
                entries[b] = 1
                if b not in self._inner:
                    self._inner[b] = self._add_column({b: -1}, 0, 1)
            self.arcs[i][a, b] = j = self._add_column(entries, 0, min(n, most))
            self._loads[self._restrictions.key(a, b)][j] = size

    def _ends_and_inner_nodes(self) -> Iterator[tuple[int, int]]:
        for i, served in self.served.items():
            request = self._network.requests[i]
            for end in {request.source, request.target} & self._inner.keys():
                yield served, self._inner[end]

    def _add_column(self, entries: Mapping[object, int], profit: Number, upper: int) -> int:
        rows = {self._rows.setdefault(name, len(self._rows)): a for name, a in entries.items()}
        self._entries.append(rows)
        self.columns.append(Column(rows, profit, upper))
        return len(self.columns) - 1

    def _add_limit(self, sizes: Mapping[int, int], limit: int) -> None:
        """Dividing a limit and its sizes, and rounding down, keeps it true of whole numbers."""
        if sum(size * self.columns[j].upper for j, size in sizes.items()) <= limit:
            return
        unit = gcd(*sizes.values())
        unit *= -(-max(sizes.values()) // (unit * _COARSEST))
        name = "limit", len(self._rows)
        self._add_column({name: -1}, 0, limit // unit)
        for j, size in sizes.items():
            if size >= unit:
                self._entries[j][self._rows[name]] = size // unit


def _usable(onward: Sequence[Mapping[int, int]], s: int, t: int, size: int) -> dict[Pair, int]:
    """Return how many times `size` fits on each arc that leads from s on to t, nearest first."""
    room, reached = {}, [s]
    behind: dict[int, list[int]] = {s: []}
    for a in reached:
        for b, capacity in onward[a].items():
            if capacity >= size and b != s and a != t:
                room[a, b] = capacity // size
                reached += [] if b in behind else [b]
                behind.setdefault(b, []).append(a)
    leading, waiting = {t}, [t]
    while waiting:
        fresh = set(behind.get(waiting.pop(), ())) - leading
        leading |= fresh
        waiting += fresh
    return {arc: n for arc, n in room.items() if arc[1] in leading}
