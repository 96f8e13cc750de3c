"""Demands between the same two nodes are one flow: a maximum one, or one of least cost."""

from collections import Counter, deque
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.model import Model, Route

Amounts = list[dict[int, int]]  # by one end of an arc, and then the other


class MaximumFlow(NamedTuple):
    routes: list[tuple[Route, int]]  # simple paths, with their amounts
    lengths: dict[int, int]  # a leaf's, by the key e for an edge and len(edges) + v for a node
    scale: int
    bound: int  # what the leaf proves, and what the routes earn


def is_one_flow(model: Model) -> bool:
    ends = (model.restrictions.key(d.source, d.target) for d in model.demands)
    first = next(ends, None)
    return first is not None and all(pair == first for pair in ends) and not model.sized


def maximum_flow(model: Model, stop: Stop) -> MaximumFlow:
    """Solve a model that `is_one_flow`, or raise `StoppedError`."""
    source, sink = model.demands[0].source, model.demands[0].target
    arcs = list(_arcs(model, {source, sink}))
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
        for nodes, amount in _wide_paths(inflow, source, sink, served, stop):
            routes.append((model.route_along(i, [v for v in nodes if v < model.size]), amount))
    # A path pays a node's length at two edges, so the edges' lengths are doubled to match.
    scale, lengths = 2 if model.restrictions.node_disjoint else 1, Counter[int]()
    for tail, head, _, key in arcs:
        if price and head in beyond and tail not in beyond:
            lengths[key] += price * scale if key < len(model.edges) else price
    return MaximumFlow(routes, lengths, scale, earned)


def cheapest_flow(model: Model, stop: Stop) -> MaximumFlow:
    """Serve a model with costs that `is_one_flow`, by successive shortest paths.

    If it does not fit, there are no routes and no lengths. May raise `StoppedError`.
    """
    source, sink = model.demands[0].source, model.demands[0].target
    arcs, edges = list(_arcs(model, {source, sink})), len(model.edges)
    onward: list[list[int]] = [[] for _ in range(model.size + model.nodes)]
    heads, room, cost = list[int](), list[int](), list[int]()  # a link is 2j, and back is 2j + 1
    for tail, head, _, key in arcs:
        for extra, capacity in (0, model.shortest_capacity(key)), *model.longer.get(key, ()):
            length = model.cost[key] + extra if key < edges else 0
            onward[tail].append(len(heads))
            onward[head].append(len(heads) + 1)
            heads += head, tail
            room += capacity, 0
            cost += length, -length
    potential, wanted, total = [0] * len(onward), sum(d.paths for d in model.demands), 0
    while wanted:
        if stop():
            raise StoppedError
        distance, entry, queue = {source: 0}, dict[int, int](), [(0, source)]
        while queue and queue[0][1] != sink:
            behind, tail = heappop(queue)
            if behind > distance[tail]:
                continue
            behind += potential[tail]
            for link in onward[tail]:
                if room[link]:
                    head = heads[link]
                    way = behind + cost[link] - potential[head]
                    if head not in distance or way < distance[head]:
                        distance[head], entry[head] = way, link
                        heappush(queue, (way, head))
        if not queue:
            return MaximumFlow([], {}, 1, model.floor)
        for node, way in distance.items():
            potential[node] += min(0, way - distance[sink])
        path = [entry[sink]]
        while heads[path[-1] ^ 1] != source:
            path.append(entry[heads[path[-1] ^ 1]])
        amount = min(wanted, *(room[link] for link in path))
        for link in path:
            room[link] -= amount
            room[link ^ 1] += amount
        wanted, total = wanted - amount, total + amount * (potential[sink] - potential[source])

    inflow: Amounts = [{} for _ in onward]
    for back in range(1, len(heads), 2):
        if room[back]:  # opposite flows cancel, as the two directions of an edge share its room
            tail, head = heads[back], heads[back - 1]
            inflow[head][tail] = inflow[head].get(tail, 0) + room[back]
            inflow[tail][head] = inflow[tail].get(head, 0) - room[back]
    routes = [
        (model.route_along(i, [v for v in nodes if v < model.size]), amount)
        for i, demand in enumerate(model.demands)
        for nodes, amount in _wide_paths(inflow, source, sink, demand.paths, stop)
    ]
    lengths = {e: 2 * x for e, x in enumerate(model.cost)}  # doubled, as in `maximum_flow`
    for tail, head, _, key in arcs:
        rise = (potential[head] - potential[tail]) * (2 if key < edges else 1)
        lengths[key] = max(lengths.get(key, 0), rise)
    return MaximumFlow(routes, {key: x for key, x in lengths.items() if x}, 2, -total)


def _arcs(model: Model, ends: set[int]) -> Iterator[tuple[int, int, int, int]]:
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


def _wide_paths(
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
