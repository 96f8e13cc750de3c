"""Small random changes to an instance."""

from collections.abc import Callable
from dataclasses import replace
from math import ceil
from random import Random

from outerpaths._core.network import Network, Request
from outerpaths._core.numbers import Number
from outerpaths._fuzz.scope import Scope
from outerpaths._fuzz.smaller import links_of, relinked, without, without_nodes
from outerpaths.strategies._amounts import chance
from outerpaths.strategies._requests import with_request

Change = Callable[[Network, Random], Network]

_TRIES = 8  # to find a change that stays in the scope


def changed(network: Network, scope: Scope, random: Random) -> Network:
    """Return the network after one change or a few."""
    for _ in range(random.choice([1, 2, 2, 3, 4])):
        changes = _OF_GRAPHS + _OF_REQUESTS * bool(network.requests)
        changes += [_other_length] * 4 * bool(network.lengths)
        for _ in range(_TRIES if network.links else 0):
            fitted = scope.fit(random.choice(changes)(network, random))
            if fitted and (fitted != network or fitted.lengths != network.lengths):
                network = fitted
                break
    return network


def _near(number: Number, others: list[Number], random: Random) -> Number:
    other = random.choice(others)
    return random.choice([number + 1, number - 1, 2 * number, number // 2, other, other + 1])


def _other_capacity(network: Network, random: Random) -> Network:
    links = list(network.links)
    a, b, u = links[i := random.randrange(len(links))]
    links[i] = a, b, max(1, _near(u, [u for _, _, u in links], random))
    return replace(network, links=links)


def _other_length(network: Network, random: Random) -> Network:
    lengths = [length for *_, length in links_of(network)]
    i = random.randrange(len(lengths))
    lengths[i] = max(0, _near(lengths[i], lengths, random))
    return replace(network, lengths=lengths)


def _new_edge(network: Network, random: Random) -> Network:
    """Close a triangle, which often keeps the graph outerplanar."""
    a, middle, u, length = random.choice(links := links_of(network))
    b = random.choice([x + y - middle for x, y, _ in network.links if middle in (x, y)])
    return network if a == b else relinked(network, [*links, (a, b, u, length)])


def _new_node(network: Network, random: Random) -> Network:
    """Put it in the middle of an edge, or beside it."""
    links, node = links_of(network), network.size
    a, b, u, length = links[i := random.randrange(len(links))]
    links[i : i + chance(random, 2)] = (a, node, u, length), (node, b, *random.choice(links)[2:])
    return replace(relinked(network, links), ids=range(node + 1))


def _lost_edge(network: Network, random: Random) -> Network:
    return relinked(network, without(links_of(network), [random.randrange(len(network.links))]))


def _lost_node(network: Network, random: Random) -> Network:
    return without_nodes(network, [random.randrange(network.size)])


def _reordered(network: Network, random: Random) -> Network:
    links, requests = links_of(network), list(network.requests)
    random.shuffle(requests if requests and chance(random, 2) else links)
    return replace(relinked(network, links), requests=requests)


def _other_request(network: Network, random: Random) -> Network:
    """Change a weight, a count or an end."""
    requests = network.requests
    r = requests[i := random.randrange(len(requests))]
    weight = max(1, _near(r.weight, [other.weight for other in requests], random))
    count = max(1, ceil(_near(r.count, [other.count for other in requests], random)))
    node = random.randrange(network.size)
    end = random.choice(["source", "target"])
    field, value = random.choice([("weight", weight), ("count", count), (end, node)])
    return with_request(network, i, **{field: value})


def _new_request(network: Network, random: Random) -> Network:
    """Ask for one edge, or for another pair once more. It may push out the last request."""
    requests, model = list(network.requests), random.choice(network.requests)
    a, b = (model.source, model.target) if chance(random, 3) else random.choice(network.links)[:2]
    new = Request(a, b, random.choice(requests).weight, model.count)
    requests.insert(random.randrange(len(requests) + 1), new)
    return replace(network, requests=requests)


def _lost_request(network: Network, random: Random) -> Network:
    gone = random.randrange(len(network.requests))
    return replace(network, requests=without(network.requests, [gone]))


_OF_GRAPHS: list[Change] = [
    *[_other_capacity] * 3,
    _new_edge,
    _new_node,
    _lost_edge,
    _lost_node,
    _reordered,
]
_OF_REQUESTS: list[Change] = [*[_other_request] * 5, *[_new_request] * 2, _lost_request]
