"""Outerplanar graphs, grown a node at a time.

Every outerplanar graph has a node that is isolated, is a leaf, or has degree 2 in its block.
Undoing the removal of such a node is one of the four steps below, so the steps reach every
graph.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from enum import Enum, auto
from functools import partial
from itertools import combinations, pairwise
from random import Random
from typing import Any, Self

from outerpaths._core.network import Edge, Network, NodeId, edge
from outerpaths._graph.blocks import block_of_each_edge
from outerpaths._graph.components import components
from outerpaths._graph.embedding import outerplanar_order
from outerpaths.strategies._amounts import at_least, capacities, chance

MAX_NODES = 16

_Links = list[tuple[int, int, int]]  # each with its capacity


@dataclass(frozen=True, kw_only=True)
class Narrowing:
    @classmethod
    def among(cls, values: Mapping[str, Any], **more: Any) -> Self:
        """Pick the fields out of a strategy's `locals()`, or out of the options of a hunt."""
        given = {**values, **more}
        return cls(**{each.name: given[each.name] for each in fields(cls) if each.name in given})


@dataclass(frozen=True, kw_only=True)
class GraphScope(Narrowing):
    """The options of `outerplanar_graphs`, `any_graphs` and `trees`."""

    outerplanar: bool = True
    tree: bool = False
    min_nodes: int = 1
    max_nodes: int = MAX_NODES
    max_capacity: int | None = None
    connected: bool = False
    biconnected: bool = False
    simple: bool = False
    integer_ids: bool = False

    def __post_init__(self) -> None:
        at_least("min_nodes", self.min_nodes, 1)
        at_least("max_nodes", self.max_nodes, self.min_nodes)
        if self.max_capacity is not None:
            at_least("max_capacity", self.max_capacity, 1)
        if self.biconnected:
            at_least("with biconnected=True, max_nodes", self.max_nodes, 3)
            object.__setattr__(self, "min_nodes", max(3, self.min_nodes))

    def completion(self, size: int, edges: Collection[Edge]) -> list[Edge]:
        """Return the edges to add to a graph that must be connected or 2-connected and is not.

        They join its components, or close a cycle through all its nodes. Either way, an outerplanar
        graph stays outerplanar.
        """
        if self.connected and not self.biconnected:
            return [(root - 1, root) for root in sorted(set(components(size, edges)) - {0})]
        if not self.biconnected or is_biconnected(size, edges):
            return []
        circle = outerplanar_order(size, edges) or [*range(size)]
        return sorted({edge(a, b) for a, b in pairwise([*circle, circle[0]])}.difference(edges))


def is_biconnected(size: int, edges: Collection[Edge]) -> bool:
    blocks = set(block_of_each_edge(size, list(edges)))
    return size > 2 and len(blocks) == 1 and not any(components(size, edges))


class _Step(Enum):
    LEAF = auto()  # hang the new node from an old one
    EAR = auto()  # join it to both ends of an edge on the outer face
    SPLIT = auto()  # put it in the middle of such an edge
    ALONE = auto()


_LEAF, _EAR, _SPLIT, _ALONE = _Step
# A graph draws its steps from one mix: anything, long cycles, triangulations, trees, long paths.
_MIXES = (
    (_LEAF, _EAR, _SPLIT, _ALONE),
    (_LEAF, _EAR, _EAR, _SPLIT, _SPLIT),
    (_EAR, _SPLIT),
    (_EAR, _SPLIT, _SPLIT, _SPLIT, _SPLIT),
    (_EAR,),
    (_LEAF,),
    (_LEAF, _SPLIT, _SPLIT, _SPLIT, _SPLIT),
    (_LEAF, _LEAF, _EAR, _EAR, _SPLIT, _ALONE),
)
_LEAST_SIZES = 1, 2, 3, 3, 4, 4, 5, 6, 8, 12

# Ids that are false, negative, past a float, or that sort or print otherwise than they seem to.
_ODD_INTEGERS = 0, -1, 10, 2, -2, 100, 9, 257, 2**31, 2**53, 2**53 + 1, 2**64
_WORDS = "a", "b", "B", "10", "9", "ab", "n10", "n2", "0", "ba", "007", "7"
_ODD_WORDS = "a", "", "a b", "a-b", "b", "é", "a,b", 'a"', "None", " a", "#", "1.0"


def grown(random: Random, scope: GraphScope) -> Network:
    """Return a network without requests. Unless it must be outerplanar, it gets further edges."""
    capacity = partial(random.choice, capacities(random, scope.max_capacity))
    mix = (_LEAF,) if scope.tree else random.choice(_MIXES)
    kinds = [step for step in mix if step is not _ALONE or not scope.connected]
    least = min(max(random.choice(_LEAST_SIZES), scope.min_nodes), scope.max_nodes)
    most = scope.max_nodes if chance(random, 3) else min(scope.max_nodes, least + 3)
    size = random.randint(least, most)
    places = [random.randint(0, 2 * size) for _ in range(size - 1)]
    links = _grow([(random.choice(kinds), place, capacity(), capacity()) for place in places])
    if not scope.outerplanar:
        links += [(a, b, capacity()) for a, b in _further(random, size, links)]
    if not scope.connected and chance(random, 5):
        links = _severed(random, size, links, scope)
    missing = scope.completion(size, [(a, b) for a, b, u in links if u])
    links += [(a, b, capacity()) for a, b in missing]
    if not scope.simple:
        links += _extras(random, size, links, capacity)
    if chance(random, 2):  # hide the order in which the graph grew
        name = random.sample(range(size), size)
        links = [(name[a], name[b], u) for a, b, u in random.sample(links, len(links))]
    return Network(range(size) if scope.integer_ids else _ids(random, size), links)


def oriented(random: Random, network: Network) -> Network:
    """Turn each edge into an arc, or into two opposite ones, whose capacities may differ."""
    capacities = [u for _, _, u in network.links]
    one_way, turned, unequal = random.choice([1, 2, 4, 50]), chance(random, 2), chance(random, 2)
    arcs = []
    for a, b, u in network.links:
        arcs.append((b, a, u) if turned and chance(random, 2) else (a, b, u))
        if a != b and not chance(random, one_way):
            other = random.choice(capacities) if unequal and u else u
            arcs.append((arcs[-1][1], arcs[-1][0], other))
    return replace(network, links=arcs, directed=True)


def _grow(steps: Sequence[tuple[_Step, int, int, int]]) -> _Links:
    capacity: dict[tuple[int, int], int] = {}
    outer: list[tuple[int, int]] = []
    bridges: set[tuple[int, int]] = set()
    for node, (step, place, first, second) in enumerate(steps, start=1):
        if step is _ALONE:
            continue
        if step is _LEAF or not outer:
            new = {(place % node, node): first}
            bridges |= new.keys()
        else:
            a, b = side = outer[place % len(outer)]
            new = {(a, node): first, (b, node): second}
            if step is _SPLIT:
                outer.remove(side)
                del capacity[side]
                if side in bridges:
                    bridges |= new.keys()
            elif side in bridges:
                bridges.remove(side)  # its other side is still on the outer face
            else:
                outer.remove(side)
        capacity |= new
        outer += new
    return [(a, b, u) for (a, b), u in capacity.items()]


def _further(random: Random, size: int, links: _Links) -> list[Edge]:
    """Edges between any nodes that have none, so that every graph can come."""
    taken = {(a, b) for a, b, _ in links}
    free = [pair for pair in combinations(range(size), 2) if pair not in taken]
    most = min(len(free), random.choice([2, 5, size, 2 * size, len(free)]))
    return random.sample(free, random.randint(0, most))


def _severed(random: Random, size: int, links: _Links, scope: GraphScope) -> _Links:
    """Part the older nodes from the newer, by deleting the edges between or emptying them."""
    first_new = random.randrange(size)
    emptied = [(a, b, 0 if a < first_new <= b else u) for a, b, u in links]
    return emptied if not scope.simple and chance(random, 2) else [e for e in emptied if e[2]]


def _extras(random: Random, size: int, links: _Links, capacity: Callable[[], int]) -> _Links:
    """Parallel edges, loops and edges of capacity 0, none of which affects outerplanarity."""
    node, extras = partial(random.randrange, size), []
    if links and chance(random, 2):
        for a, b, _ in random.choices(links, k=random.randint(1, 4)):
            u = 0 if chance(random, 3) else capacity()
            extras.append((b, a, u) if chance(random, 2) else (a, b, u))
    if chance(random, 5):
        extras += [(v, v, capacity()) for v in random.choices(range(size), k=random.randint(1, 2))]
    if chance(random, 5):
        extras += [(node(), node(), 0) for _ in range(random.randint(1, 3))]
    return extras


def id_schemes(size: int) -> list[Sequence[NodeId]]:
    """Return lists of at least `size` ids, the plainest first."""
    twins = [name for i in range(size) for name in (i, str(i))]
    return [
        range(1, size + 1),
        [*_WORDS, *(f"v{i}" for i in range(size))],
        [*_ODD_INTEGERS, *range(1000, 1000 + size)],
        twins,
        [*_ODD_WORDS, *range(size)],
    ]


def _ids(random: Random, size: int) -> Sequence[NodeId]:
    scheme = random.choice([*[range(size)] * 3, *id_schemes(size)])
    return scheme if isinstance(scheme, range) else random.sample(scheme[: size + 2], size)
