"""The ways to make an instance simpler, the boldest first.

Hypothesis's own shrinker would take hundreds of runs where these take dozens, cannot use
several cores, and cannot be told that some runs are dear.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, repeat
from math import ceil, isqrt
from typing import TypeVar

from outerpaths._core.network import Edge, Network, edge
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import UNRESTRICTED
from outerpaths.strategies._contests import shortest_paths
from outerpaths.strategies._requests import with_request

Item = TypeVar("Item")
Pass = Callable[[Network], Iterator[Network]]
MeasuredLink = tuple[int, int, Number, Number]  # its ends, its capacity and its length


def links_of(network: Network) -> list[MeasuredLink]:
    lengths = network.lengths or repeat(1)
    return [(*link, length) for link, length in zip(network.links, lengths, strict=False)]


def relinked(network: Network, links: Sequence[MeasuredLink]) -> Network:
    """Return the network with other links. Their lengths are kept only if it has lengths."""
    lengths = None if network.lengths is None else [length for *_, length in links]
    return replace(network, links=[link[:3] for link in links], lengths=lengths)


def complexity(network: Network) -> tuple[Number, ...]:
    """Every step of shrinking lowers this, so shrinking ends."""
    numbers = [n for *_, capacity, length in links_of(network) for n in (capacity, length)]
    numbers += (n for r in network.requests for n in (r.weight, r.count))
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


def without(items: Sequence[Item], gone: Collection[int]) -> list[Item]:
    return [item for i, item in enumerate(items) if i not in gone]


def without_nodes(network: Network, gone: Collection[int]) -> Network:
    new = {old: i for i, old in enumerate(without(range(network.size), gone))}
    return _mapped(replace(network, ids=[network.ids[old] for old in new]), new)


def _mapped(network: Network, new: Mapping[int, int]) -> Network:
    """Move the ends of the links and the requests. One with an end that has no place is lost."""
    links = [(new[a], new[b], u, x) for a, b, u, x in links_of(network) if a in new and b in new]
    requests = [
        replace(r, source=new[r.source], target=new[r.target])
        for r in network.requests
        if r.source in new and r.target in new
    ]
    return replace(relinked(network, links), requests=requests)


def _fewer_requests(network: Network) -> Iterator[Network]:
    for gone in _runs(len(network.requests)):
        yield replace(network, requests=without(network.requests, gone))


def _fewer_nodes(network: Network) -> Iterator[Network]:
    for gone in _runs(network.size):
        yield without_nodes(network, gone)


def _fewer_edges(network: Network) -> Iterator[Network]:
    for gone in _runs(len(network.links)):
        yield relinked(network, without(links_of(network), gone))


def _contracted(network: Network) -> Iterator[Network]:
    """Merge the ends of an edge, and pool any edges that this makes parallel.

    The edges that move take on its length, so that a path through it stays as long.
    """
    links = links_of(network)
    for a, b in network.capacity:
        span = min(length for x, y, _, length in links if {x, y} == {a, b})
        rest = [link for link in links if {*link[:2]} != {a, b}]
        for kept, gone in (a, b), (b, a):
            longer = [(x, y, u, length + span * (gone in (x, y))) for x, y, u, length in rest]
            onto = {node: kept if node == gone else node for node in range(network.size)}
            merged = without_nodes(_mapped(relinked(network, longer), onto), [gone])
            yield from _pooled(merged)
            yield merged


def _pooled(network: Network) -> Iterator[Network]:
    largest, least = dict[Edge, Number](), dict[Edge, Number]()
    for a, b, u, length in links_of(network):
        largest[edge(a, b)] = max(u, largest.get(edge(a, b), 0))
        least[edge(a, b)] = min(length, least.get(edge(a, b), length))
    if len(largest) < len(network.links):
        for capacity in network.capacity, largest:
            yield relinked(network, [(a, b, u, least[a, b]) for (a, b), u in capacity.items()])


def _lower_numbers(network: Network) -> Iterator[Network]:
    links, requests = network.links, network.requests
    for weights in _lowered([r.weight for r in requests]):
        lighter = [replace(r, weight=w) for r, w in zip(requests, weights, strict=True)]
        yield replace(network, requests=lighter)
    if network.lengths:
        yield from (replace(network, lengths=lengths) for lengths in _lowered([*network.lengths]))
    # Capacities and counts are compared with each other, so they go down together.
    for numbers in _lowered([u for _, _, u in links] + [r.count for r in requests]):
        capacities, counts = numbers[: len(links)], numbers[len(links) :]
        narrower = [(a, b, u) for (a, b, _), u in zip(links, capacities, strict=True)]
        fewer = [replace(r, count=int(n)) for r, n in zip(requests, counts, strict=True)]
        yield replace(network, links=narrower, requests=fewer)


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
            if r.source == b:
                yield with_request(network, i, source=a)
            if r.target == b:
                yield with_request(network, i, target=a)


def _without_a_path(network: Network) -> Iterator[Network]:
    """Take a unit away with the edges of its likely path, which leaves the rest as it was."""
    onward = UNRESTRICTED.neighbours(network)
    for i, r in enumerate(network.requests):
        if r.count and (path := shortest_paths(onward, r.source).get(r.target)):
            used = {edge(a, b) for a, b in pairwise(path)}
            links = [link for link in links_of(network) if edge(*link[:2]) not in used]
            yield with_request(relinked(network, links), i, count=r.count - 1)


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
