"""Demands between the same two nodes are one maximum flow, and a minimum cut is the proof."""

from collections import Counter, deque
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.model import Model, Route

Amounts = list[dict[int, int]]  # by one end of an arc, and then the other


class OneFlow(NamedTuple):
    routes: list[tuple[Route, int]]  # simple paths, with their amounts
    lengths: dict[int, int]  # a leaf's, by the key e for an edge and len(edges) + v for a node
    scale: int
    bound: int  # what the leaf proves, and what the routes earn


def is_one_flow(model: Model) -> bool:
    ends = (model.restrictions.key(d.source, d.target) for d in model.demands)
    first = next(ends, None)
    return first is not None and all(pair == first for pair in ends) and not model.sized


def maximum_flow(model: Model, stop: Stop) -> OneFlow:
    """Solve a model that `is_one_flow`, or raise `StoppedError`."""
    source, sink = model.demands[0].source, model.demands[0].target
    arcs = list(arcs_of(model, {source, sink}))
    size = 2 * model.size if model.restrictions.node_disjoint else model.size
    room: Amounts = [{} for _ in range(size)]
    for tail, head, capacity, _ in arcs:
        room[tail][head] = capacity
        room[head].setdefault(tail, 0)
    wanted = sum(demand.paths for demand in model.demands if demand.profit)
    left, beyond = _push_relabel(room, source, sink, wanted, stop)
    inflow: Amounts = [{} for _ in room]
    for tail, head, capacity, _ in arcs:
        if room[tail][head] < capacity:
            inflow[head][tail] = capacity - room[tail][head]

    # The heaviest demands are served first, and the cut costs what the next path would earn.
    routes, earned, price = [], 0, 0
    for i, demand in sorted(enumerate(model.demands), key=lambda pair: -pair[1].profit):
        served = min(demand.paths, left)
        left -= served
        earned += served * demand.profit
        if served < demand.paths:
            price = max(price, demand.profit)
        for nodes, amount in wide_paths(inflow, source, sink, served, stop):
            routes.append((model.route_along(i, [v for v in nodes if v < model.size]), amount))
    # A path pays a node's length at two edges, so the edges' lengths are doubled to match.
    scale, lengths = 2 if model.restrictions.node_disjoint else 1, Counter[int]()
    for tail, head, _, key in arcs:
        if price and head in beyond and tail not in beyond:
            lengths[key] += price * scale if key < len(model.edges) else price
    return OneFlow(routes, lengths, scale, earned)


def arcs_of(model: Model, ends: set[int]) -> Iterator[tuple[int, int, int, int]]:
    """Yield each tail, head, capacity and key. A node of capacity 1 is left by way of a copy."""
    way_out = list(range(model.size))
    if model.restrictions.node_disjoint:
        for v in set(way_out) - ends:
            way_out[v] = model.size + v
            yield v, way_out[v], 1, len(model.edges) + v
    for e, (a, b) in enumerate(model.edges):
        yield way_out[a], b, model.capacity[e], e
        if not model.restrictions.directed:
            yield way_out[b], a, model.capacity[e], e


def _push_relabel(
    room: Amounts, source: int, sink: int, wanted: int, stop: Stop
) -> tuple[int, set[int]]:
    """Return how much gets to the sink, and the nodes that still reach it. The rest stays put."""
    far = len(room)
    excess = [0] * far
    excess[source] = wanted
    while not stop():
        # Labels that rise one by one fall behind the distances, so each round starts afresh.
        label, reaching = [far] * far, [sink]
        label[sink] = 0
        for head in reaching:
            for tail in room[head]:
                if label[tail] == far and room[tail][head]:
                    label[tail] = label[head] + 1
                    reaching.append(tail)
        active = deque(node for node in reversed(reaching) if excess[node] and node != sink)
        if not active:
            return excess[sink], set(reaching)
        relabels = 0
        while active and relabels <= far * tuning.RELABELS_PER_NODE:
            tail = active.popleft()
            below, lowest = label[tail] - 1, far
            for head, free in room[tail].items():
                if free and label[head] == below:
                    if not excess[head] and head != sink:
                        active.append(head)
                    amount = min(free, excess[tail])
                    room[tail][head] -= amount
                    room[head][tail] += amount
                    excess[tail] -= amount
                    excess[head] += amount
                    if not excess[tail]:
                        break
                elif free and label[head] < lowest:
                    lowest = label[head]
            else:
                label[tail] = lowest + 1
                relabels += 1
                if label[tail] < far:
                    active.append(tail)
    raise StoppedError


def wide_paths(
    inflow: Amounts, source: int, sink: int, total: int, stop: Stop
) -> Iterator[tuple[list[int], int]]:
    """Trace paths back from the sink, by the widest arcs so that they are few. Cancel cycles."""
    while total:
        if stop():
            raise StoppedError
        width, node = dict[int, int](), sink  # of the arc into each node of the walk
        while node != source and node not in width:
            head, widest = node, 0
            for tail, amount in inflow[head].items():
                if amount > widest:
                    node, widest = tail, amount
            width[head] = widest
        nodes = [*width, node]
        if node == source:
            amount = min([total, *width.values()])
            total -= amount
            yield nodes[::-1], amount
        else:
            nodes = nodes[nodes.index(node) :]
            amount = min(width[v] for v in nodes)
        for head, tail in pairwise(nodes):
            inflow[head][tail] -= amount
