"""Requests for a given network: what they may be, and awkward ones."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from math import ceil
from random import Random
from typing import Any

from outerpaths._core.claims import Objective
from outerpaths._core.network import Network, Request
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._options.fuzzing import MAX_REQUESTS
from outerpaths.strategies._amounts import at_least, chance, counts, weights
from outerpaths.strategies._graphs import Narrowing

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


def with_requests(random: Random, network: Network, scope: RequestScope) -> Network:
    size = network.size
    if size < (2 if scope.plain_requests else 1):
        return network
    requests = []
    for weight, count in wishes(random, scope):
        source, away = random.randrange(size), random.randint(1, max(1, size - 1))
        requests.append(Request(source, (source + away) % size, weight, count))
    if not requests:
        return network

    def change(**fields: Any) -> None:
        i = random.randrange(len(requests))
        requests[i] = replace(requests[i], **fields)

    if chance(random, 4):  # two requests between the same nodes, often the other way round
        model = random.choice(requests)
        source, target = random.sample([model.source, model.target], 2)
        change(source=source, target=target)
    fillable = [u for u in network.integer_capacity.values() if u < (scope.max_count or 2**128)]
    if fillable and chance(random, 4):  # a count that fills an edge, or is just too much for it
        change(count=random.choice(fillable) + random.randint(0, 1))
    if not scope.plain_requests:
        if chance(random, 5):
            node = random.choice(requests).source
            change(source=node, target=node)
        if chance(random, 5):
            change(weight=0)
        if chance(random, 4):
            change(count=0)
    return scope.fit(replace(network, requests=requests))


def wishes(random: Random, scope: RequestScope) -> list[tuple[Number, int]]:
    """Return a weight and a count for each of some requests."""
    least = min(random.choice(_LEAST_SIZES), scope.max_requests)
    most = scope.max_requests if chance(random, 3) else min(scope.max_requests, least + 2)
    worth = weights(random, scope.max_weight, whole=scope.integer_weights)
    units = counts(random, scope.max_count)
    number = random.randint(least, most)
    return [(random.choice(worth), random.choice(units)) for _ in range(number)]
