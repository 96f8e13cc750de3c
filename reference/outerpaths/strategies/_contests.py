"""Requests that get in each other's way by design."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from random import Random

from outerpaths._core.network import Network, Request
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import Pair, Restrictions
from outerpaths._graph.embedding import outerplanar_order
from outerpaths._graph.forest import breadth_first
from outerpaths.strategies._amounts import banded, chance
from outerpaths.strategies._requests import RequestScope


def shortest_paths(onward: Sequence[Mapping[int, int]], source: int) -> dict[int, list[int]]:
    """Return a path to each node that steps of positive capacity reach."""
    usable = [[other for other, capacity in steps.items() if capacity > 0] for steps in onward]
    paths: dict[int, list[int]] = {}
    for node, previous in breadth_first([source], usable):
        paths[node] = [*paths.get(previous, ()), node]
    return paths


class Ways:
    """A network's shortest paths, and its nodes in their order on the circle."""

    def __init__(self, network: Network, restrictions: Restrictions) -> None:
        self.network, self.onward = network, restrictions.neighbours(network)

    def shortest(self, source: int) -> dict[int, list[int]]:
        return shortest_paths(self.onward, source)

    def long_path(self, random: Random) -> list[int]:
        """Return a shortest path between two nodes that are far apart."""
        start = random.choice([node for node, steps in enumerate(self.onward) if steps])
        paths = [max(self.shortest(start).values(), key=len)]
        paths.append(max(self.shortest(paths[0][-1]).values(), key=len))
        return max(paths, key=len)

    @cached_property
    def circle(self) -> list[int]:
        size = self.network.size
        return outerplanar_order(size, self.network.capacity) or list(range(size))


Design = Callable[[Ways, int, Random], list[Pair]]


def _anywhere(ways: Ways, number: int, random: Random) -> list[Pair]:
    ends = (random.sample(range(ways.network.size), 2) for _ in range(number))
    return [(source, target) for source, target in ends]


def _crossing(ways: Ways, number: int, random: Random) -> list[Pair]:
    """Pairs that cross each other on the circle, which opens a gap under the LP."""
    nodes = ways.circle
    places = sorted(random.sample(range(len(nodes)), min(len(nodes), 2 * number)))
    step = random.choice([len(places) // 2, random.randint(1, len(places) // 2)])
    pairs = [(nodes[places[i - step]], nodes[place]) for i, place in enumerate(places)]
    return random.sample(pairs, min(number, len(pairs)))


def _odd_cycle(ways: Ways, number: int, random: Random) -> list[Pair]:
    """A cycle of requests, of which the LP serves half each."""
    length = min(random.choice([3, 3, 5, 7]), ways.network.size)
    ends = random.sample(range(ways.network.size), length)
    return list(pairwise([*ends, ends[0]]))[:number]


def _blocked(ways: Ways, number: int, random: Random) -> list[Pair]:
    """A far pair, and short ones on its way: one side must move, or yield."""
    path = ways.long_path(random)
    starts = [random.randrange(len(path) - 1) for _ in range(number - 1)]
    pairs = [(path[i], path[min(i + random.randint(1, 3), len(path) - 1)]) for i in starts]
    return [(path[0], path[-1]), *pairs]


def _one_pair(ways: Ways, number: int, random: Random) -> list[Pair]:
    """A maximum flow: later paths go the long way round, or must undo earlier ones."""
    path = ways.long_path(random)
    hubs = sorted(range(ways.network.size), key=lambda node: -len(ways.onward[node]))
    choices = [(path[0], path[-1]), (path[0], path[1]), (hubs[0], hubs[1])]
    return [random.choice([*choices, *_anywhere(ways, 2, random)])] * number


def _trap(ways: Ways, number: int, random: Random) -> list[Pair]:
    """One pair, whose shortest path crosses a chord and so blocks both ways round."""
    circle, onward = ways.circle, ways.onward
    after = dict(pairwise([*circle, circle[0]]))
    traps = [
        (after[a], after[b])
        for a, b in ways.network.capacity
        if {after[a], after[b]}.isdisjoint((a, b))
        and after[a] in onward[a]
        and after[b] in onward[b]
    ]
    furthest = max((len(ways.shortest(s).get(t, [])) for s, t in traps), default=0)
    traps = [(s, t) for s, t in traps if len(ways.shortest(s).get(t, [])) == furthest]
    return [random.choice(traps)] * number if traps else _one_pair(ways, number, random)


def _at_a_hub(ways: Ways, number: int, random: Random) -> list[Pair]:
    hub = max(range(ways.network.size), key=lambda node: len(ways.onward[node]))
    others = [node for node in range(ways.network.size) if node != hub]
    return [(hub, random.choice(others)) for _ in range(number)]


_DESIGNS: list[Design] = [
    _anywhere,
    _anywhere,
    _crossing,
    _odd_cycle,
    _blocked,
    _one_pair,
    _trap,
    _at_a_hub,
]


def contested(random: Random, network: Network, scope: RequestScope) -> Network:
    """Return the network with requests of one design or two, and often more than fit."""
    if not network.capacity or not scope.max_requests:
        return network
    ways, most = Ways(network, scope.restrictions), scope.max_requests
    number = most if chance(random, 2) else random.randint(1, most)
    pairs = random.choice(_DESIGNS)(ways, random.choice([number, (number + 1) // 2]), random)
    if len(pairs) < number:
        pairs += random.choice(_DESIGNS)(ways, number - len(pairs), random)
    if chance(random, 2):
        pairs = [(t, s) if chance(random, 2) else (s, t) for s, t in pairs]
        random.shuffle(pairs)
    pairs = [(s, t) if t in ways.shortest(s) else (t, s) for s, t in pairs]
    numbers = zip(_weights(ways, pairs, random), _counts(ways, pairs, scope, random), strict=True)
    requests = [Request(*ends, *more) for ends, more in zip(pairs, numbers, strict=True)]
    if scope.restrictions.node_disjoint and chance(random, 2):
        scope = replace(scope, distinct_ends=True)  # as the problem is often stated
    return scope.fit(replace(network, requests=requests))


def _weights(ways: Ways, pairs: list[Pair], random: Random) -> list[Number]:
    """Equal or nearly so, which leaves close calls; or by distance, or far apart."""
    hops = [max(1, len(ways.shortest(s).get(t, [])) - 1) for s, t in pairs]
    rules: list[Callable[[int], int]] = [
        lambda _: 1,
        lambda _: random.randint(2, 3),
        lambda _: random.randint(1, 9),
        lambda _: random.randint(5, 9),
        lambda _: random.randint(100, 103),
        lambda _: random.randint(1, 100),
        lambda _: 3 ** random.randint(0, 6),
        lambda length: 10 * length + random.randint(-1, 1),
        lambda length: 100 + length,
        lambda length: max(1, 100 - length),
    ]
    weights = list(map(random.choice(rules), hops))
    if chance(random, 4):
        unit = max(1, banded(random) // random.choice(weights))
        return [w * unit + random.randint(0, 1) for w in weights]
    if chance(random, 8):
        return [banded(random) for _ in weights]
    below = random.choice([3, 10, banded(random)]) if chance(random, 8) else 1
    return [simplest(Fraction(w, below)) for w in weights]


def _counts(ways: Ways, pairs: list[Pair], scope: RequestScope, random: Random) -> list[int]:
    """Single units, a share of an edge, or all that can leave the source."""
    capacities = [u for steps in ways.onward for u in steps.values()]
    rules: list[Callable[[int], int]] = [
        lambda _: 1,
        lambda _: random.randint(1, 3) * min(capacities),
        lambda _: random.randint(1, random.choice(capacities)),
        lambda _: random.randint(1, 2 * random.choice(capacities)),
        lambda source: sum(ways.onward[source].values()) + random.randint(0, 1) or 1,
    ]
    # Counts that no edge can carry are never served unsplit.
    rule = random.choice(rules[:3] if scope.restrictions.unsplittable else rules)
    return [rule(source) for source, _ in pairs]
