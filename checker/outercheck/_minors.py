"""The part of the graph that each lemma is about (proofs/checker.md, "Minors").

In a lemma, an edge that no step touches has length 0 and is open to every request, so it can be
contracted. Then a small lemma costs little, however large the graph is.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count
from typing import NamedTuple

from ._cuts import CuttingPlane, variables_of
from ._elimination import thin_ranks
from ._forest import components
from ._format import Branch, Fork, Lemma, Map
from ._instance import Edge
from ._variables import Variables
from ._verdict import Rejected

Ways = list[list[tuple[int, int]]]  # for each node, the other end and the position of some edges


@dataclass
class Minor:
    """A graph on nodes numbered from 0, with the ends of some of the proof's edges and requests."""

    originals: Sequence[int]  # for each node, one of the instance's nodes that it stands for
    edges: dict[int, Edge]
    requests: dict[int, Edge]
    directed: bool = False
    _ranks: list[int] | None = None

    @cached_property
    def ways_out(self) -> Ways:
        ways: Ways = [[] for _ in self.originals]
        for edge, (a, b) in self.edges.items():
            ways[a].append((b, edge))
            if not self.directed:
                ways[b].append((a, edge))
        return ways

    @cached_property
    def ways_in(self) -> Ways:
        if not self.directed:
            return self.ways_out
        ways: Ways = [[] for _ in self.originals]
        for edge, (a, b) in self.edges.items():
            ways[b].append((a, edge))
        return ways

    def thin_ranks(self, beat: Callable[[int], None]) -> list[int]:
        """Return the ranks for climbs if the graph is close to a tree, and none otherwise."""
        if self._ranks is None:
            self._ranks = thin_ranks(len(self.originals), list(self.edges.values()), beat)
        return self._ranks

    @cached_property
    def is_wide(self) -> bool:
        """Whether some nodes are many edges apart, as in a mesh and unlike in a random graph."""
        seen: set[int] = set()
        for start in range(len(self.originals)):
            layer, depth = {start} - seen, 0
            while layer:
                seen |= layer
                ways = (way for node in layer for way in self.ways_out[node] + self.ways_in[node])
                layer, depth = {other for other, _ in ways} - seen, depth + 1
            if depth > 2 * len(self.originals).bit_length():
                return True
        return False


def whole_graph(variables: Variables) -> Minor:
    instance = variables.instance
    edges, requests = dict(enumerate(variables.edges)), dict(enumerate(instance.courses))
    return Minor(range(len(instance.ids)), edges, requests, instance.directed)


class _Touched(NamedTuple):
    variables: set[int]
    edges: set[int]
    nodes: set[int]  # of forks, which touch all the edges there


def minors(
    graph: Minor, lemmas: list[Lemma], variables: Variables, cuts: list[CuttingPlane]
) -> Iterator[Minor]:
    """Yield each lemma's minor. What is contracted for half of the lemmas is contracted once."""
    graph = _contracted(graph, _touched(lemmas, variables, cuts))
    if len(lemmas) == 1:
        yield graph
    else:
        middle = len(lemmas) // 2
        yield from minors(graph, lemmas[:middle], variables, cuts)
        yield from minors(graph, lemmas[middle:], variables, cuts)


def _touched(lemmas: list[Lemma], variables: Variables, cuts: list[CuttingPlane]) -> _Touched:
    """Return what the lemmas mention, directly or through a cut. Their faults are found later."""
    mentioned = [variable for lemma in lemmas for variable, _ in lemma.terms]
    edges: set[int] = set()
    nodes: set[int] = set()
    used: set[int] = set()
    for step in (step for lemma in lemmas for step in lemma.steps):
        if isinstance(step, Branch):
            mentioned.append(step.variable)
        elif isinstance(step, Fork):
            with suppress(Rejected):
                nodes.update(variables.instance.nodes([step.node]))
        else:
            used.update(index for index, _ in step.multipliers if 0 <= index < len(cuts))
            if isinstance(step.lengths, Map):
                mentioned += [variable for variable, _ in step.lengths]
            else:
                edges.update(compress(count(), step.lengths))
    touched = {variable for variable in mentioned if 0 <= variable < variables.count}
    touched.update(*(variables_of(cuts[index]) for index in used))
    k, m = variables.first_z, len(variables.edges)
    edges.update((variable - k) % m for variable in touched if variable >= k)
    return _Touched(touched, edges, nodes)


def _contracted(graph: Minor, touched: _Touched) -> Minor:
    """Keep just the touched edges and requests, and contract every other edge."""
    originals, edges, others = graph.originals, {}, []
    for edge, (a, b) in graph.edges.items():
        if edge in touched.edges or originals[a] in touched.nodes or originals[b] in touched.nodes:
            edges[edge] = a, b
        else:
            others.append((a, b))
    requests = {r: ends for r, ends in graph.requests.items() if r in touched.variables}

    part = components(len(originals), others).part
    left = dict.fromkeys(part[v] for ends in (*edges.values(), *requests.values()) for v in ends)
    number = {node: index for index, node in enumerate(left)}

    def renumbered(pairs: dict[int, Edge]) -> dict[int, Edge]:
        return {key: (number[part[a]], number[part[b]]) for key, (a, b) in pairs.items()}

    return Minor([originals[node] for node in left], renumbered(edges), renumbered(requests))
