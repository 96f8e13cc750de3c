"""Requests for a given network: any at all, or ones that fit together."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil
from typing import Any

from hypothesis import strategies as st

from outerpaths._core.claims import Objective
from outerpaths._core.network import Network, Request, edge
from outerpaths._core.restrictions import UNRESTRICTED, Pair, Restrictions
from outerpaths._graph.embedding import outerplanar_order
from outerpaths._options.fuzzing import MAX_REQUESTS
from outerpaths.strategies._amounts import at_least, counts, weights
from outerpaths.strategies._graphs import Narrowing, one_in

_LEAST_SIZES = 0, 1, 2, 2, 3, 3, 4, 5


@dataclass(frozen=True, kw_only=True)
class RequestScope(Narrowing):
    """The options of `instances`."""

    max_requests: int = MAX_REQUESTS
    max_count: int | None = None
    max_weight: int | None = None
    integer_weights: bool = False
    plain_requests: bool = False
    distinct_ends: bool = False
    biconnected: bool = False
    restrictions: Restrictions = UNRESTRICTED
    minimize: Objective | None = None
    all_or_none: bool = False

    def __post_init__(self) -> None:
        at_least("max_requests", self.max_requests, 0)
        for name, most in ("max_count", self.max_count), ("max_weight", self.max_weight):
            if most is not None:
                at_least(name, most, 1)

    @property
    def serves_all(self) -> bool:
        return self.all_or_none or self.minimize is not None

    def fit(self, network: Network) -> Network:
        """Lower the numbers that are too large, and move or drop the requests that are barred."""
        requests, free = [], list(range(network.size))
        for r in network.requests[: self.max_requests]:
            ends = [r.source, r.target]
            if self.plain_requests and not (r.source != r.target and r.weight and r.count):
                continue
            if self.distinct_ends:
                if len(free) < 2:
                    break
                # Each end takes the next node that is free.
                ends = [free.pop(bisect_left(free, end) % len(free)) for end in ends]
            weight = ceil(r.weight) if self.integer_weights else r.weight
            weight = min(weight, self.max_weight or weight)
            count = min(r.count, self.max_count or r.count)
            requests.append(Request(ends[0], ends[1], weight, count))
        return replace(network, requests=requests)


def with_request(network: Network, place: int, **changes: Any) -> Network:
    requests = list(network.requests)
    requests[place] = replace(requests[place], **changes)
    return replace(network, requests=requests)


@st.composite
def with_requests(draw: st.DrawFn, network: Network, scope: RequestScope) -> Network:
    size = network.size
    if size < (2 if scope.plain_requests else 1):
        return network
    weight = draw(weights(scope.max_weight, whole=scope.integer_weights))
    count = draw(counts(scope.max_count))
    ends = st.tuples(st.integers(0, size - 1), st.integers(1, max(1, size - 1)))
    wishes = st.lists(st.tuples(ends, weight, count), **_sizes(draw, scope))
    requests = [Request(s, (s + away) % size, w, c) for (s, away), w, c in draw(wishes)]
    if not requests:
        return network

    place = st.integers(0, len(requests) - 1)
    if one_in(draw, 4):  # two requests between the same nodes, often the other way round
        model, i = requests[draw(place)], draw(place)
        s, t = (model.target, model.source) if draw(st.booleans()) else (model.source, model.target)
        requests[i] = replace(requests[i], source=s, target=t)
    fillable = [u for u in network.integer_capacity.values() if u < (scope.max_count or 2**128)]
    if fillable and one_in(draw, 4):  # a count that fills an edge, or is just too much for it
        i, units = draw(place), draw(st.sampled_from(fillable)) + draw(st.integers(0, 1))
        requests[i] = replace(requests[i], count=units)
    if not scope.plain_requests:
        if one_in(draw, 5):
            i = draw(place)
            requests[i] = replace(requests[i], target=requests[i].source)
        if one_in(draw, 5):
            i = draw(place)
            requests[i] = replace(requests[i], weight=0)
        if one_in(draw, 4):
            i = draw(place)
            requests[i] = replace(requests[i], count=0)
    return scope.fit(replace(network, requests=requests))


@st.composite
def with_routable_requests(
    draw: st.DrawFn, network: Network, scope: RequestScope, *, crossing: bool
) -> Network:
    """Draw paths in the capacity that is left, and ask for exactly those."""
    weight = draw(weights(scope.max_weight, whole=scope.integer_weights))
    count = draw(counts(scope.max_count))
    size = network.size
    plan = st.tuples(
        st.integers(0, size),
        st.lists(st.integers(0, size), min_size=1, max_size=size + 1),
        weight,
        st.none() | count,
    )
    plans = draw(st.lists(plan, **_sizes(draw, scope)))
    rules = scope.restrictions
    spare = rules.capacity(network)
    drawn = set(network.capacity)  # G + H
    requests, ends, inner = [], set[int](), set[int]()

    def barred(path: list[int]) -> bool:
        if scope.distinct_ends and ends & {path[0], path[-1]}:
            return True
        if rules.node_disjoint and (inner & {*path} or ends & {*path[1:-1]}):
            return True
        return not crossing and outerplanar_order(size, drawn | {edge(path[0], path[-1])}) is None

    for start, turns, w, wish in plans:
        path = _path(size, [key for key, left in spare.items() if left], rules, start, turns)
        while len(path) > 1 and barred(path):
            path.pop()
        if len(path) < 2:
            continue
        hops = [rules.key(a, b) for a, b in pairwise(path)]
        room = min(spare[hop] for hop in hops)
        if rules.node_disjoint and not rules.unsplittable and len(path) > 2:
            room = 1
        units = min(room, wish or scope.max_count or room)  # with no wish, fill an edge
        ends.update((path[0], path[-1]))
        inner.update(path[1:-1])
        for hop in hops:
            spare[hop] -= units
        drawn.add(edge(path[0], path[-1]))
        requests.append(Request(path[0], path[-1], w, units))
    return replace(network, requests=requests)


def _sizes(draw: st.DrawFn, scope: RequestScope) -> dict[str, Any]:
    least = min(draw(st.sampled_from(_LEAST_SIZES)), scope.max_requests)
    most = scope.max_requests if one_in(draw, 3) else min(scope.max_requests, least + 2)
    return {"min_size": least, "max_size": most}


def _path(
    size: int, edges: list[Pair], rules: Restrictions, start: int, turns: list[int]
) -> list[int]:
    """Follow the turns for as long as they lead to a new node."""
    if not edges:
        return []
    neighbours = rules.neighbours(Network(range(size), [(a, b, 1) for a, b in edges]))
    starts = [node for node in range(size) if neighbours[node]]
    path = [starts[start % len(starts)]]
    for turn in turns:
        if onward := [node for node in neighbours[path[-1]] if node not in path]:
            path.append(onward[turn % len(onward)])
    return path
