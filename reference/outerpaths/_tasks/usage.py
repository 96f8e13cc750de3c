"""What a routing serves, what it leaves of the network, and what keeps the other requests out."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from outerpaths._core.claims import Flow
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.objectives import loads_of
from outerpaths._core.restrictions import Pair, Restrictions


class Blockade(NamedTuple):
    """Edges and nodes that cut a request off, and of which none can be spared.

    The edges have no room for the request, and the nodes belong to other paths. If there are none
    of either, no path joins its ends at all.
    """

    edges: Sequence[Pair] = ()
    nodes: Sequence[int] = ()

    @property
    def places(self) -> list[Pair]:
        """The edges, and each node v as the loop (v, v)."""
        return [*self.edges, *((node, node) for node in self.nodes)]


class Usage:
    """`capacity` and `load` have every edge or arc, with parallel links pooled and zeros kept."""

    def __init__(self, network: Network, paths: Sequence[Flow], restrictions: Restrictions) -> None:
        self.network, self.paths, self.restrictions = network, paths, restrictions
        self.capacity: dict[Pair, Number] = {}
        for a, b, capacity in network.links:
            if a != b:
                key = restrictions.key(a, b)
                self.capacity[key] = self.capacity.get(key, 0) + capacity
        loads = loads_of(paths, restrictions)
        self.load = {key: simplest(loads.get(key, 0)) for key in self.capacity}
        self.served: list[Number] = [0] * len(network.requests)
        for request, _, amount in paths:
            self.served[request] = simplest(self.served[request] + amount)

    def lost(self, request: int) -> Number:
        """Return the weight that a request's unserved units would earn."""
        asked = self.network.requests[request]
        return simplest(asked.weight * (asked.count - self.served[request]))

    def refused(self) -> list[int]:
        """Return the requests that are not served in full, from the one that loses the most."""
        short = (i for i, r in enumerate(self.network.requests) if self.served[i] < r.count)
        return sorted(short, key=self.lost, reverse=True)

    def bottlenecks(self, requests: Iterable[int]) -> dict[Pair, Number]:
        """Return the weight that these requests lose at each place that blocks them."""
        lost = defaultdict[Pair, Number](int)
        for request in requests:
            for key in (self.blockade(request) or Blockade()).places:
                lost[key] += self.lost(request)
        return lost

    def blockade(self, request: int) -> Blockade | None:
        """Return what keeps a request from getting another path, or None if there is room."""
        asked, key = self.network.requests[request], self.restrictions.key
        ends = asked.source, asked.target
        if crossed := [end for end in dict.fromkeys(ends) if end in self._inner_nodes]:
            return Blockade(nodes=crossed)
        need = asked.count if self.restrictions.unsplittable else 1

        def is_taken(node: int) -> bool:
            return node in self._used_nodes and node not in ends

        def open_steps(way: int) -> Callable[[int], Iterable[int]]:
            steps = self._steps[way]
            return lambda a: (b for b, room in steps[a].items() if room >= need and not is_taken(b))

        floods = [_Flood([ends[way]], open_steps(way)) for way in (0, 1)]
        if floods[0].meets(floods[1]):
            return None
        way = 1 if floods[0].frontier else 0
        inside, steps = floods[way].seen, self._steps[way]
        exits = [(a, b) for a in inside for b in steps[a] if b not in inside]
        taken = {b for _, b in exits if is_taken(b)}

        def beyond(way: int) -> Callable[[int], Iterable[int]]:
            return lambda a: (b for b in self._steps[way][a] if b not in inside and b not in taken)

        # A step into a dead end blocks nothing, however full it is.
        onward, goal = beyond(way), _Flood([ends[1 - way]], beyond(1 - way))
        edges = [(a, b) for a, b in exits if b not in taken and _Flood([b], onward).meets(goal)]
        nodes = [node for node in taken if _Flood(onward(node), onward).meets(goal)]
        return Blockade(sorted(key(b, a) if way else key(a, b) for a, b in edges), sorted(nodes))

    @cached_property
    def _steps(self) -> Sequence[Sequence[dict[int, Number]]]:
        """For each node, the room that is left on each step out of it; and on each step into it."""
        forward: list[dict[int, Number]] = [{} for _ in self.network.ids]
        backward = [{} for _ in self.network.ids] if self.restrictions.directed else forward
        for (a, b), capacity in self.capacity.items():
            forward[a][b] = backward[b][a] = capacity - self.load[a, b]
        return forward, backward

    @cached_property
    def _used_nodes(self) -> set[int]:
        paths = self.paths if self.restrictions.node_disjoint else ()
        return {node for path in paths for node in path.nodes}

    @cached_property
    def _inner_nodes(self) -> set[int]:
        paths = self.paths if self.restrictions.node_disjoint else ()
        return {node for path in paths for node in path.nodes[1:-1]}


class _Flood:
    """A breadth-first search that goes on only as far as it is asked to."""

    def __init__(self, start: Iterable[int], onward: Callable[[int], Iterable[int]]) -> None:
        self.frontier, self._onward = deque(start), onward
        self.seen = set(self.frontier)

    def meets(self, other: "_Flood") -> bool:
        """Spread both in turn, until they meet or one has nowhere left to go."""
        met = not self.seen.isdisjoint(other.seen)
        while not met and self.frontier and other.frontier:
            met = self._spread(other) or other._spread(self)
        return met

    def _spread(self, other: "_Flood") -> bool:
        new = [node for node in self._onward(self.frontier.popleft()) if node not in self.seen]
        self.seen.update(new)
        self.frontier.extend(new)
        return not other.seen.isdisjoint(new)
