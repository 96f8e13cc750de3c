"""More requests for an example that has too few. Dropping it would lose most designs."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, cycle, islice, pairwise

from outerpaths._core.network import Network, Request
from outerpaths._core.restrictions import Pair, Restrictions
from outerpaths.strategies._contests import shortest_paths


def split_up(network: Network, least: int) -> Network:
    """Give single units requests of their own, which asks for no more than before."""
    requests = list(network.requests)
    for i, r in enumerate(network.requests):
        units = max(0, min(r.count - 1, least - len(requests)))
        requests[i] = replace(r, count=r.count - units)
        requests += [replace(r, count=1)] * units
    return replace(network, requests=requests)


def padded(network: Network, least: int, rules: Restrictions, *, twins: bool) -> Network:
    """Add light requests that disturb the others little. Only `twins` may have the same ends."""
    weight = min((r.weight for r in network.requests if r.weight), default=1)
    pairs = islice(_pairs(network, rules, twins), max(0, least - len(network.requests)))
    return replace(network, requests=[*network.requests, *(Request(*p, weight) for p in pairs)])


def _pairs(network: Network, rules: Restrictions, twins: bool) -> Iterator[Pair]:
    """Yield the edges with the most room first, and then any other pairs."""
    spare, onward = rules.capacity(network), rules.neighbours(network)
    for r in network.requests:
        for a, b in pairwise(shortest_paths(onward, r.source).get(r.target, [])):
            spare[rules.key(a, b)] -= r.count
    edges = sorted(spare, key=lambda pair: -spare[pair])
    pairs = dict.fromkeys([*edges, *combinations(range(network.size), 2)])
    asked = {rules.key(r.source, r.target) for r in network.requests}
    yield from (pair for pair in pairs if pair not in asked)
    if twins:
        yield from cycle(pairs or [(node, node) for node in range(network.size)])
