"""Outerplanar graphs, grown a node at a time.

Every outerplanar graph has a node that is isolated, is a leaf, or has degree 2 in its block.
Undoing the removal of such a node is one of the four steps below, so the steps reach every
graph. Any list of steps is valid, so Hypothesis can shrink a graph by deleting some.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from enum import Enum, auto
from functools import cache
from itertools import combinations, pairwise
from random import Random
from typing import Any, Self

from hypothesis import strategies as st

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
    """The options of `outerplanar_graphs` and `any_graphs`."""

    outerplanar: bool = True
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
        """Return the edges to add to a graph that must be 2-connected and is not.

        They close a cycle through all the nodes, which keeps an outerplanar graph outerplanar.
        """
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


@st.composite
def networks(draw: st.DrawFn, scope: GraphScope, *, tree: bool = False) -> Network:
    """A network without requests. Unless it must be outerplanar, it gets further edges."""
    capacity = draw(capacities(scope.max_capacity))
    mix = (_LEAF,) if tree else draw(st.sampled_from(_MIXES))
    kinds = st.sampled_from([s for s in mix if s is not _ALONE or not scope.connected])
    # Lists alone would seldom be long, so a least size is drawn first.
    least = min(max(draw(st.sampled_from(_LEAST_SIZES)), scope.min_nodes), scope.max_nodes)
    step = st.tuples(kinds, st.integers(0, 2 * scope.max_nodes), capacity, capacity)
    most = scope.max_nodes if one_in(draw, 3) else min(scope.max_nodes, least + 3)
    steps = draw(st.lists(step, min_size=least - 1, max_size=most - 1))
    size, links = len(steps) + 1, _grow(steps)
    if not scope.outerplanar and size > 1:
        links += _further(draw, size, links, capacity)
    if not scope.connected and one_in(draw, 5):
        links = _severed(draw, size, links, scope)
    missing = scope.completion(size, [(a, b) for a, b, u in links if u])
    links += [(a, b, draw(capacity)) for a, b in missing]
    if not scope.simple:
        links += _extras(draw, size, links, capacity)
    if draw(st.booleans()):
        links = _shuffled(draw, size, links)
    return Network(range(size) if scope.integer_ids else _ids(draw, size), links)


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


def one_in(draw: st.DrawFn, times: int) -> bool:
    """A rare event, which shrinks to not happening."""
    return draw(_rarely(times))


@cache
def _rarely(times: int) -> st.SearchStrategy[bool]:
    return st.sampled_from([False] * (times - 1) + [True])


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


def _further(draw: st.DrawFn, size: int, links: _Links, capacity: st.SearchStrategy[int]) -> _Links:
    """Edges between any nodes that have none, so that every graph can come."""
    taken = {(a, b) for a, b, _ in links}
    free = [pair for pair in combinations(range(size), 2) if pair not in taken]
    if not free:
        return []
    least = min(len(free), draw(st.sampled_from([0, 1, 2, size // 2, size])))
    pairs = draw(st.lists(st.sampled_from(free), min_size=least, unique=True))
    return [(a, b, draw(capacity)) for a, b in pairs]


def _severed(draw: st.DrawFn, size: int, links: _Links, scope: GraphScope) -> _Links:
    """Part the older nodes from the newer, by deleting the edges between or emptying them."""
    first_new = draw(st.integers(0, size - 1))
    emptied = [(a, b, 0 if a < first_new <= b else u) for a, b, u in links]
    return emptied if not scope.simple and draw(st.booleans()) else [e for e in emptied if e[2]]


def _extras(draw: st.DrawFn, size: int, links: _Links, capacity: st.SearchStrategy[int]) -> _Links:
    """Parallel edges, loops and edges of capacity 0, none of which affects outerplanarity."""
    node = st.integers(0, size - 1)
    extras = []
    if links and one_in(draw, 2):
        copy = st.tuples(st.sampled_from(links), st.booleans(), capacity | st.just(0) | capacity)
        for (a, b, _), turned, u in draw(st.lists(copy, min_size=1, max_size=4)):
            extras.append((b, a, u) if turned else (a, b, u))
    if one_in(draw, 5):
        loops = draw(st.lists(st.tuples(node, capacity), min_size=1, max_size=2))
        extras += [(v, v, u) for v, u in loops]
    if one_in(draw, 5):
        extras += draw(st.lists(st.tuples(node, node, st.just(0)), min_size=1, max_size=3))
    return extras


def _shuffled(draw: st.DrawFn, size: int, links: _Links) -> _Links:
    """Hide the order in which the graph grew."""
    name = draw(st.permutations(range(size)))
    return [(name[a], name[b], u) for a, b, u in draw(st.permutations(links))]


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


def _ids(draw: st.DrawFn, size: int) -> Sequence[NodeId]:
    scheme = draw(st.sampled_from([*[range(size)] * 3, *id_schemes(size)]))
    if isinstance(scheme, range):
        return scheme
    return draw(st.permutations(scheme[: size + 2]))[:size]
