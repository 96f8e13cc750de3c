"""Spelling an example out in Hypothesis's choices, so that it shrinks.

An example is made from a seed, and a smaller seed would only give an unrelated one. So we go on to
draw its nodes, links and requests, number by number, each from a range that holds that number
alone. The seed 0 makes no example, and opens those ranges instead. When the shrinker tries it, the
same choices give the same example, and from then on it can delete or lower each of them.

Nodes have labels, which go round the circle. An end whose label no node has belongs to the node
before it. So to delete a node merges it with that neighbour, which mostly contracts an edge.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from math import lcm
from random import Random

from hypothesis import assume
from hypothesis import strategies as st

from outerpaths._core.network import Network, NodeId, Request
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import Pair
from outerpaths._graph.embedding import outerplanar_order
from outerpaths.strategies._graphs import GraphScope, id_schemes
from outerpaths.strategies._requests import RequestScope
from outerpaths.strategies._routable import Routed

_SEEDS = st.binary(min_size=16, max_size=16)  # integers would often be small, and so repeat
_MOST_CHOICES = 2000  # Hypothesis gives up on an example of about 4,000

# The shrinker lowers equal choices together, so labels and amounts have no choice in common.
# An amount n is the choice n − 1, which shrinks to 1. Labels count down from the end of a list.
_END = -2
_FIRST_LABEL = -3
_SAME = -(2**31)  # marks a loop or equal ends, so that merging nodes does not make any
# Capacities and counts must often go down together, so one choice makes them all 1.
_IN_UNITS, _AS_WRITTEN = -2, -3
_UNBOUNDED = 10**1000

# Returns the next choice, which lies between two bounds.
_Choose = Callable[[int, int], int]


@dataclass(frozen=True)
class Transcript:
    """The choices for `Examples` with the same fields. With `paths`, each request has one."""

    graphs: GraphScope | Network
    requests: RequestScope
    paths: bool = False

    def draw(self, draw: st.DrawFn, example: Callable[[Random], Routed]) -> Routed:
        # Hypothesis would waste time on mutating draws from `integers`, but leaves these alone.
        seed, choose = draw(_SEEDS), draw(st.randoms()).randint
        if not any(seed):
            return self.read(choose)
        choices = self.written(example(Random(seed)))
        if len(choices) <= _MOST_CHOICES:  # a larger example is used, but does not shrink
            for choice in choices:
                choose(choice, choice)
        coming = iter(choices)
        return self.read(lambda low, high: next(coming))

    def written(self, example: Routed) -> list[int]:
        """Return the choices: a list of nodes, a list of links, and a list of requests."""
        network, choices = example.network, list[int]()
        label = [_FIRST_LABEL - node for node in range(network.size)]

        def ends(a: int, b: int) -> Pair:
            return label[a], _SAME if a == b else label[b]

        if isinstance(self.graphs, GraphScope):
            circle = outerplanar_order(network.size, network.capacity) or range(network.size)
            for place, node in enumerate(circle):
                label[node] = _FIRST_LABEL - place
            ids = self._ids(self.graphs)
            choices.append(_AS_WRITTEN)
            for node, name in enumerate(network.ids):
                choices += label[node], 0 if name == node else ids.index(name)
            choices.append(_END)
            for i, (a, b, u) in enumerate(network.links):
                choices += *ends(a, b), int(u) - 1
                if network.lengths:
                    choices.append(int(network.lengths[i]) - 1)
            choices.append(_END)
        below = lcm(*(r.weight.denominator for r in network.requests))  # one for all the weights
        choices.append(below - 1)
        for i, r in enumerate(network.requests):
            choices += *ends(r.source, r.target), int(r.weight * below) - 1, r.count - 1
            if self.paths:
                choices += *(label[node] for node in example.inner[i]), _END
        choices.append(_END)
        if isinstance(self.graphs, Network):
            choices += (int(length) - 1 for length in network.lengths or ())
        return choices

    def read(self, choose: _Choose) -> Routed:
        """Return an example within the scopes, or else reject the choices."""
        cursor, scope = _Cursor(choose), self.requests
        if isinstance(self.graphs, GraphScope):
            graphs = self.graphs
            if choose(_AS_WRITTEN, _IN_UNITS) == _IN_UNITS:
                graphs = replace(graphs, simple=True, max_capacity=1)
                scope = replace(scope, max_count=1)
            network = self._graph(cursor, graphs)
        else:
            network = self.graphs
            cursor.number(range(network.size))
        below = cursor.amount(1, 1 if scope.integer_weights else None)
        least, requests, inner = int(scope.plain_requests), [], []
        for ends in cursor.pairs():
            weight = cursor.amount(least, scope.max_weight and scope.max_weight * below)
            units = cursor.amount(least, scope.max_count)
            way = [cursor.node(label) for label in cursor.labels()] if self.paths else []
            if ends:
                requests.append(Request(*ends, simplest(Fraction(weight, below)), units))
                inner.append(way)
        assume(len(requests) <= scope.max_requests)
        network = replace(network, requests=requests)
        if isinstance(self.graphs, Network) and scope.minimize == "length":
            network = replace(network, lengths=[cursor.amount(0, None) for _ in network.links])
        return Routed(network if self.paths else scope.fit(network), inner)

    @staticmethod
    def _ids(scope: GraphScope) -> list[NodeId | None]:
        """None stands for the least natural number that is free."""
        schemes = [] if scope.integer_ids else id_schemes(scope.max_nodes + 2)
        return [None, *dict.fromkeys(name for scheme in schemes for name in scheme)]

    def _graph(self, cursor: "_Cursor", scope: GraphScope) -> Network:
        """What the scope needs and the choices lack is added, so the simplest ones are valid."""
        ids, rules = self._ids(scope), self.requests.restrictions
        names = {label: ids[cursor.choose(0, len(ids) - 1)] for label in cursor.labels()}
        unused = (label for label in count() if label not in names)
        while len(names) < scope.min_nodes:
            names[next(unused)] = None
        size = len(names)
        assume(size <= scope.max_nodes)
        cursor.number(list(names))
        measured = self.requests.minimize == "length"
        links: list[tuple[int, int, int]] = []
        lengths: list[Number] = []
        seen: set[Pair] = set()
        for ends in cursor.pairs():
            u = cursor.amount(int(scope.simple), scope.max_capacity)
            length = cursor.amount(0, None) if measured else 1
            if ends and not (scope.simple and (ends[0] == ends[1] or rules.key(*ends) in seen)):
                seen.add(rules.key(*ends))
                links.append((*ends, u))
                lengths.append(length)
        edges = Network(range(size), links).capacity
        assume(not scope.outerplanar or outerplanar_order(size, edges) is not None)
        missing = scope.completion(size, edges)
        assume(not scope.tree or len(edges) + len(missing) < size)
        links += [(a, b, 1) for a, b in missing]
        lengths += [1] * len(missing)
        taken = [name for name in names.values() if name is not None]
        assume(len(set(taken)) == len(taken))
        plain = (number for number in count() if number not in taken)
        chosen = [next(plain) if name is None else name for name in names.values()]
        return Network(chosen, links, lengths=lengths if measured else None)


class _Cursor:
    """Turns the next choices into amounts and nodes."""

    def __init__(self, choose: _Choose) -> None:
        self.choose = choose

    def number(self, labels: Sequence[int]) -> None:
        """Let these be the labels of the nodes 0, 1, 2, ..."""
        self._circle = sorted((label, node) for node, label in enumerate(labels))

    def node(self, label: int) -> int:
        assume(self._circle)
        place = bisect_right(self._circle, label, key=lambda entry: entry[0])
        return self._circle[place - 1][1]

    def amount(self, least: int, most: int | None) -> int:
        return self.choose(least - 1, (most or _UNBOUNDED) - 1) + 1

    def labels(self) -> Iterator[int]:
        """Yield the label with which each entry of a list begins."""
        while (choice := self.choose(_SAME + 1, _END)) != _END:
            yield _FIRST_LABEL - choice

    def pairs(self) -> Iterator[Pair | None]:
        """Yield the ends with which each entry begins, or None if they were merged."""
        for first in map(self.node, self.labels()):
            if (choice := self.choose(_SAME, _FIRST_LABEL)) == _SAME:
                yield first, first
            else:
                second = self.node(_FIRST_LABEL - choice)
                yield None if first == second else (first, second)
