"""Finding the parity cuts that a point violates (Letchford, Reinelt and Theis 2008).

Give each variable the weight of its distance to its nearer bound. A violated cut weighs less
than 1, so nodes that are joined more tightly are merged. Light cuts are then sought by merging
on, greedily; and in a Gomory-Hu tree, which has a violated cut if there is any.
"""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._graph.components import components
from outerpaths._graph.forest import NO_PARENT, Forest
from outerpaths._search import tuning
from outerpaths._search.cuts.cut import Cut, Parity
from outerpaths._search.variables import TOLERANCE, Box, Flags, Numbers, Variables

_Support = dict[int, dict[int, float]]


class ParitySeparator:
    """Finds cuts that cross no edge but the `usable` ones. All sizes must be 1."""

    def __init__(
        self, variables: Variables, box: Box, values: Numbers, usable: Flags | bool = True
    ) -> None:
        self._variables, crossers = variables, slice(variables.first_p)
        down, up = (margin[crossers] for margin in box.margins(values))
        lo, hi = box.lo[crossers], box.hi[crossers]
        # Loads count from above only. The program could meet any other cut by raising a load for
        # nothing, and such cuts took up to eight times the rounds to reach the same bound.
        down[variables.first_z :] = np.inf
        up[variables.first_z :] += 2 * np.logical_not(usable)
        self._high = up < down
        self._weight = np.minimum(down, up)
        self._swap = np.where(lo < hi, np.abs(up - down), np.inf)
        self._odd = (np.where(self._high, hi, lo) % 2).astype(bool)

        size, tails, heads = variables.model.size, variables.tails, variables.heads
        heavy = self._weight >= tuning.LIGHT
        root = components(size, zip(tails[heavy].tolist(), heads[heavy].tolist(), strict=True))
        self._members: dict[int, list[int]] = {}
        for node in range(size):
            self._members.setdefault(root[node], []).append(node)
        self._graph: _Support = {group: {} for group in self._members}
        weights = self._weight.tolist()
        for i in np.flatnonzero(self._weight > TOLERANCE).tolist():
            a, b = root[tails[i]], root[heads[i]]
            if a != b:
                self._graph[a][b] = self._graph[b][a] = self._graph[a].get(b, 0) + weights[i]
        # An even group that only whole values cross. Most groups of a large graph are such.
        ends = np.array(root)[np.append(tails[crossers][self._odd], heads[crossers][self._odd])]
        odd = np.bincount(ends, minlength=size) % 2
        self._settled = {v for v, edges in self._graph.items() if not (edges or odd[v])}

    def greedily(self) -> list[Cut]:
        return self._violated(_light_groups(self._graph))

    def exactly(self, stop: Stop) -> list[Cut]:
        return self._violated(_gomory_hu_shores(self._graph, stop))

    def _violated(self, shores: Iterator[list[int]]) -> list[Cut]:
        found = {}
        for shore in shores:
            if len(shore) == 1 and shore[0] in self._settled:
                continue
            nodes = [node for group in shore for node in self._members[group]]
            members = self._variables.crossing(nodes)
            if not len(members):
                continue
            high, weight = self._high[members], self._weight[members].sum()
            if np.count_nonzero(self._odd[members]) % 2 == 0:
                cheapest = self._swap[members].argmin()
                weight += self._swap[members[cheapest]]
                high[cheapest] ^= True
            if weight < tuning.LIGHT:
                cut = Cut(members, np.where(high, 1, -1), 0, Parity(nodes))
                found[cut.key] = weight, cut
        return [cut for _, cut in sorted(found.values(), key=lambda pair: pair[0])]


def _light_groups(graph: _Support) -> Iterator[list[int]]:
    """Merge the most tightly joined groups again and again, yielding those with light cuts."""
    graph = {v: dict(edges) for v, edges in graph.items()}
    group = {v: [v] for v in graph}
    degree = {v: sum(edges.values()) for v, edges in graph.items()}
    yield from (group[v] for v in graph if degree[v] < tuning.LIGHT)
    queue = [(-weight, a, b) for a in graph for b, weight in graph[a].items() if a < b]
    heapify(queue)
    while queue:
        _, a, b = heappop(queue)
        if a not in graph or b not in graph:
            continue
        if len(graph[a]) < len(graph[b]):
            a, b = b, a
        degree[a] += degree[b] - 2 * graph[a].pop(b)
        group[a] = group[a] + group.pop(b)
        for other, weight in graph.pop(b).items():
            if other != a:
                del graph[other][b]
                graph[a][other] = graph[other][a] = graph[a].get(other, 0) + weight
                heappush(queue, (-graph[a][other], a, other))
        if degree[a] < tuning.LIGHT:
            yield group[a]


def _gomory_hu_shores(graph: _Support, stop: Stop) -> Iterator[list[int]]:
    """Yield the light cuts of a Gomory-Hu tree, by Gusfield's method.

    Flows stop at weight 1. A node that is joined so tightly to its parent becomes one with it.
    """
    forest = Forest(max(graph) + 1, ((a, b) for a in graph for b in graph[a] if a < b))
    parent = {v: forest.root[v] for v in graph}
    same = {v: {v} for v in graph if parent[v] == v}
    for v in forest.preorder:
        if v not in graph or v in same:
            continue
        if stop():
            return
        target = parent[v]
        shore = _light_cut(graph, v, same[target])
        if shore is None:
            same[target].add(v)
            continue
        same[v] = {v}
        for other in shore:
            if other != v and parent[other] == target:
                parent[other] = v
        if parent[target] in shore:
            parent[v], parent[target] = parent[target], v
    tree = Forest(max(graph) + 1, ((v, parent[v]) for v in same if parent[v] != v))
    below = {v: sorted(nodes) for v, nodes in same.items()}
    for v in reversed(tree.preorder):
        if v in below and tree.parent[v] != NO_PARENT:
            yield below[v]
            below[tree.parent[v]] += below[v]


def _light_cut(graph: _Support, source: int, targets: set[int]) -> set[int] | None:
    """Return the source's side of a least cut, if that is light, by shortest augmenting paths."""
    sent: dict[tuple[int, int], float] = {}
    total = 0.0
    while total < tuning.LIGHT:
        before, queue, end = {source: source}, [source], None
        for v in queue:
            for other, weight in graph[v].items():
                if other not in before and weight - sent.get((v, other), 0) > TOLERANCE:
                    before[other] = v
                    queue.append(other)
                    if other in targets:
                        end = other
            if end is not None:
                break
        if end is None:
            return set(before)
        path = []
        while end != source:
            path.append((before[end], end))
            end = before[end]
        amount = min(graph[a][b] - sent.get((a, b), 0) for a, b in path)
        for a, b in path:
            sent[a, b] = sent.get((a, b), 0) + amount
            sent[b, a] = -sent[a, b]
        total += amount
    return None
