"""Demands that share an end, the hub, are one maximum flow, and its minimum cuts are the proof.

The demands send what they can to the hub, the heaviest first. When one is stuck, its profit becomes
the potential of the nodes that it is the first to reach. The lengths are the drops in potential.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search.model import Model, Route

Arc = tuple[int, int, int, int]  # tail, head, capacity, and the key of its length
Amounts = list[dict[int, int]]  # by tail and head


class MaximumFlow(NamedTuple):
    routes: list[tuple[Route, int]]  # simple paths, with their amounts
    lengths: dict[int, int]  # a leaf's, by the key e for an edge and len(edges) + v for a node
    scale: int
    bound: int  # what the leaf proves, and what the routes earn


def is_one_flow(model: Model) -> bool:
    rules = model.restrictions
    if rules.node_disjoint and len({rules.key(d.source, d.target) for d in model.demands}) > 1:
        return False  # a node's capacity would depend on whether a path ends there
    return not model.sized and bool(_hubs(model))


def maximum_flow(model: Model, stop: Stop) -> MaximumFlow:
    """Solve a model that `is_one_flow`, or raise `StoppedError`."""
    hub, size, demands = min(_hubs(model)), model.size, model.demands
    starts = [d.source if d.target == hub else d.target for d in demands]
    forwards = 1 if all(d.target == hub for d in demands) else -1
    arcs = list(_arcs(model, {hub, starts[0]}, forwards))
    residual = _Residual(2 * size if model.restrictions.node_disjoint else size, arcs, hub, stop)
    served = Counter[int]()
    for i in sorted(range(len(demands)), key=lambda i: -demands[i].profit):
        if demands[i].profit:
            served[i] = residual.send(starts[i], demands[i].paths, demands[i].profit)

    # A path pays a node's length at two edges, so the edges' lengths are doubled to match.
    scale, lengths = 2 if model.restrictions.node_disjoint else 1, Counter[int]()
    flow: Amounts = [{} for _ in residual.room]
    for tail, head, capacity, key in arcs:
        if (amount := capacity - residual.room[tail][head]) > 0:
            flow[tail][head] = amount
        if (drop := residual.potential[tail] - residual.potential[head]) > 0:
            lengths[key] += drop * scale if key < len(model.edges) else drop
    routes = [
        (model.route_along(i, [v for v in nodes[::forwards] if v < size]), amount)
        for i, paths in served.items()
        for nodes, amount in _wide_paths(flow, starts[i], hub, paths, stop)
    ]
    return MaximumFlow(routes, lengths, scale, sum(demands[i].profit * served[i] for i in served))


def _hubs(model: Model) -> set[int]:
    if model.restrictions.directed:
        sides = {d.source for d in model.demands}, {d.target for d in model.demands}
        return {min(side) for side in sides if len(side) == 1}
    ends = [{d.source, d.target} for d in model.demands]
    return set.intersection(*ends) if ends else set()


def _arcs(model: Model, ends: set[int], forwards: int) -> Iterator[Arc]:
    """Yield the arcs, turned round if `forwards` is -1. A node of capacity 1 is left by a copy."""
    way_out = list(range(model.size))
    if model.restrictions.node_disjoint:
        for v in set(way_out) - ends:
            way_out[v] = model.size + v
            yield v, way_out[v], 1, len(model.edges) + v
    for e, capacity in enumerate(model.capacity):
        a, b = model.edges[e][::forwards]
        yield way_out[a], b, capacity, e
        if not model.restrictions.directed:
            yield way_out[b], a, capacity, e


def _check(stop: Stop) -> None:
    if stop():
        raise StoppedError


class _Residual:
    """Ahuja and Orlin's shortest augmenting paths. A label is at most the distance to the hub."""

    def __init__(self, size: int, arcs: list[Arc], hub: int, stop: Stop) -> None:
        self.hub, self.stop, self.potential = hub, stop, [0] * size
        self.room: Amounts = [{} for _ in range(size)]
        for tail, head, capacity, _ in arcs:
            self.room[tail][head] = capacity
            self.room[head].setdefault(tail, 0)
        self.label = [size] * size
        self._label_exactly()

    def _label_exactly(self) -> None:
        """Labels that rise one by one fall behind, so this is repeated after so many rises."""
        _check(self.stop)
        room, label, far = self.room, self.label, len(self.room)
        label[:] = [far] * far
        label[self.hub], queue = 0, [self.hub]
        for head in queue:
            for tail in room[head]:
                if label[tail] == far and room[tail][head]:
                    label[tail] = label[head] + 1
                    queue.append(tail)
        self.with_label, self.relabels_left = Counter(label), far

    def _shortest_path(self, start: int) -> list[int]:
        room, label, far, path = self.room, self.label, len(self.room), [start]
        while label[start] < far:
            node = path[-1]
            if node == self.hub:
                return path
            below, lowest = label[node] - 1, far - 1
            for head, left in room[node].items():
                if left and label[head] <= lowest:
                    lowest = label[head]
                    if lowest == below:
                        path.append(head)
                        break
            else:
                if self.with_label[label[node]] == 1:
                    break  # a gap in the labels, which no path can cross
                self.with_label[label[node]] -= 1
                label[node] = lowest + 1
                self.with_label[label[node]] += 1
                if node != start:
                    path.pop()
                self.relabels_left -= 1
                if not self.relabels_left:
                    self._label_exactly()
                    path = [start]
        return []

    def send(self, start: int, wanted: int, profit: int) -> int:
        """Return how much gets to the hub. If that is not all, mark the start's side of the cut."""
        room, potential, sent = self.room, self.potential, 0
        while sent < wanted and not potential[start] and (path := self._shortest_path(start)):
            _check(self.stop)
            amount = min([wanted - sent, *(room[a][b] for a, b in pairwise(path))])
            for a, b in pairwise(path):
                room[a][b] -= amount
                room[b][a] += amount
            sent += amount
        stuck = [start] if sent < wanted else []
        for node in stuck:
            if not potential[node]:
                potential[node] = profit
                stuck += [head for head, left in room[node].items() if left]
        return sent


def _wide_paths(
    flow: Amounts, start: int, hub: int, total: int, stop: Stop
) -> Iterator[tuple[list[int], int]]:
    """Take paths out of a flow, always by the widest arc so that they are few. Cancel cycles."""
    while total:
        _check(stop)
        walk, node = dict[int, None](), start
        while node != hub and node not in walk:
            walk[node] = None
            node = max(flow[node], key=flow[node].__getitem__)
        nodes = [*walk, node]
        steps = list(pairwise(nodes if node == hub else nodes[nodes.index(node) :]))
        amount = min((flow[a][b] for a, b in steps), default=total)
        if node == hub:
            amount = min(amount, total)
            total -= amount
            yield nodes, amount
        for a, b in steps:
            flow[a][b] -= amount
