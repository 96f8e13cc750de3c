"""The ways to make an instance simpler, the boldest first.

Hypothesis's own shrinker would take hundreds of runs where these take dozens, cannot use
several cores, and cannot be told that some runs are dear.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil, isqrt
from typing import TypeVar

from outerpaths._core.network import Edge, Network, edge
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import UNRESTRICTED
from outerpaths.strategies._contests import shortest_paths

Item = TypeVar("Item")
Pass = Callable[[Network], Iterator[Network]]


def complexity(network: Network) -> tuple[Number, ...]:
    """Every step of shrinking lowers this, so shrinking ends."""
    numbers = [*_capacities(network), *_weights(network), *_counts(network)]
    return (
        len(network.links),
        network.size,
        len(network.requests),
        sum(abs(n.numerator - 1) + n.denominator - 1 for n in numbers),
        sum(name != node for node, name in enumerate(network.ids)),
        sum(r.source + r.target for r in network.requests),
    )


def _runs(size: int) -> Iterator[range]:
    """Yield all, the halves, the quarters, and so on down to single places."""
    width = size
    while width:
        yield from (range(start, min(start + width, size)) for start in range(0, size, width))
        width //= 2


def _without(items: Sequence[Item], gone: Collection[int]) -> list[Item]:
    return [item for i, item in enumerate(items) if i not in gone]


def without_nodes(network: Network, gone: Collection[int]) -> Network:
    new = {old: i for i, old in enumerate(_without(range(network.size), gone))}
    return Network(
        [network.ids[old] for old in new],
        [(new[a], new[b], u) for a, b, u in network.links if a in new and b in new],
        [
            replace(r, source=new[r.source], target=new[r.target])
            for r in network.requests
            if r.source in new and r.target in new
        ],
    )


def _fewer_requests(network: Network) -> Iterator[Network]:
    for gone in _runs(len(network.requests)):
        yield replace(network, requests=_without(network.requests, gone))


def _fewer_nodes(network: Network) -> Iterator[Network]:
    for gone in _runs(network.size):
        yield without_nodes(network, gone)


def _fewer_edges(network: Network) -> Iterator[Network]:
    for gone in _runs(len(network.links)):
        yield replace(network, links=_without(network.links, gone))


def _contracted(network: Network) -> Iterator[Network]:
    """Merge the ends of an edge, and pool any edges that this makes parallel."""
    for a, b in network.capacity:
        for kept, gone in (a, b), (b, a):
            onto = [kept if node == gone else node for node in range(network.size)]
            links = [(onto[x], onto[y], u) for x, y, u in network.links if {x, y} != {a, b}]
            moved = [
                replace(r, source=onto[r.source], target=onto[r.target]) for r in network.requests
            ]
            merged = without_nodes(Network(network.ids, links, moved), [gone])
            yield from _pooled(merged)
            yield merged


def _pooled(network: Network) -> Iterator[Network]:
    largest: dict[Edge, Number] = {}
    for a, b, u in network.links:
        largest[edge(a, b)] = max(u, largest.get(edge(a, b), 0))
    if len(largest) < len(network.links):
        for capacity in network.capacity, largest:
            yield replace(network, links=[(a, b, u) for (a, b), u in capacity.items()])


def _capacities(network: Network) -> list[Number]:
    return [u for _, _, u in network.links]


def _weights(network: Network) -> list[Number]:
    return [r.weight for r in network.requests]


def _counts(network: Network) -> list[Number]:
    return [r.count for r in network.requests]


def _lower_numbers(network: Network) -> Iterator[Network]:
    def with_numbers(capacities: list[Number], counts: list[Number]) -> Network:
        links = [(a, b, u) for (a, b, _), u in zip(network.links, capacities, strict=True)]
        requests = [replace(r, count=int(n)) for r, n in zip(network.requests, counts, strict=True)]
        return replace(network, links=links, requests=requests)

    for weights in _lowered(_weights(network)):
        requests = [replace(r, weight=w) for r, w in zip(network.requests, weights, strict=True)]
        yield replace(network, requests=requests)
    # Capacities and counts are compared with each other, so they go down together.
    edges = len(network.links)
    for numbers in _lowered(_capacities(network) + _counts(network)):
        yield with_numbers(numbers[:edges], numbers[edges:])


def _lowered(numbers: list[Number]) -> Iterator[list[Number]]:
    values = sorted(set(numbers) - {0})
    yield [1 if n else 0 for n in numbers]
    yield [values.index(n) + 1 if n else 0 for n in numbers]
    for value in reversed(values):
        for lower in _below(value):
            yield [lower if n == value else n for n in numbers]
    for i, value in enumerate(numbers):
        for lower in _below(value):
            yield [*numbers[:i], lower, *numbers[i + 1 :]]


def _below(number: Number) -> list[Number]:
    whole = ceil(number)
    if whole != number or not whole:
        return [1, whole or 1]
    # A large number is worth a few runs, not the hunt for an exact threshold.
    near = [whole // 2, whole - 1] if whole <= 32 else [isqrt(whole), whole // 2]
    if whole > 2**16:
        near = [*(2**bits + 1 for bits in (8, 16, 32, 53, 64)), 10**30 + 1]
    return [simplest(n) for n in dict.fromkeys([1, 2, *near]) if 0 < n < whole]


def _plainer_ids(network: Network) -> Iterator[Network]:
    yield replace(network, ids=range(network.size))
    for node in range(network.size):
        if node not in network.ids:
            yield replace(network, ids=[*network.ids[:node], node, *network.ids[node + 1 :]])


def _moved_requests(network: Network) -> Iterator[Network]:
    """Move a request's end over an edge, which may free that edge to go."""
    for i, r in enumerate(network.requests):
        for a, b in network.capacity:
            for ends in [(a, r.target)] * (r.source == b) + [(r.source, a)] * (r.target == b):
                moved = replace(r, source=ends[0], target=ends[1])
                requests = [*network.requests[:i], moved, *network.requests[i + 1 :]]
                yield replace(network, requests=requests)


def _without_a_path(network: Network) -> Iterator[Network]:
    """Take a unit away with the edges of its likely path, which leaves the rest as it was."""
    onward = UNRESTRICTED.neighbours(network)
    for i, r in enumerate(network.requests):
        if r.count and (path := shortest_paths(onward, r.source).get(r.target)):
            used = {edge(a, b) for a, b in pairwise(path)}
            links = [link for link in network.links if edge(*link[:2]) not in used]
            requests = [
                *network.requests[:i],
                replace(r, count=r.count - 1),
                *network.requests[i + 1 :],
            ]
            yield replace(network, links=links, requests=requests)


PASSES: Sequence[Pass] = (
    _fewer_requests,
    _fewer_nodes,
    _fewer_edges,
    _pooled,
    _contracted,
    _plainer_ids,
    _lower_numbers,
    _moved_requests,
    _without_a_path,
)
