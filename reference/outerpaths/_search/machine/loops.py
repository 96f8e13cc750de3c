"""The hot loops, in the part of Python that numba compiles.

Each runs as it stands on lists, or compiled on arrays, and gives the same result either way.
They allocate nothing. They share this file because numba renews its cache file by file.
"""

from typing import Any, NamedTuple

Buffer = Any  # of numbers: a list, a memoryview or a numpy array


class Graph(NamedTuple):
    """The arcs of a graph, and room for one search from both ends.

    The arcs, the queues and what is kept for each node have a first half for the source's side,
    and a second for the target's. An arc's length and room are found under its `label`.
    """

    first_arc: Buffer  # of each node
    head: Buffer  # of each arc
    label: Buffer  # of each arc
    room: Buffer  # of each label
    barred: Buffer  # of each node: whether paths must keep off it
    distance: Buffer
    entry: Buffer  # the label of the arc by which a node was reached
    previous: Buffer  # the node from which it was
    visited: Buffer  # the last search that reached a node
    queued_keys: Buffer
    queued_nodes: Buffer
    path: Buffer  # the labels that the last search found
    work: Buffer  # one number: the nodes reached so far. It also serves to name each search


def push(keys: Buffer, nodes: Buffer, root: int, size: int, key: float, node: int) -> None:
    """Add to the binary heap of this size that starts at `root`."""
    hole = root + size
    while hole > root:
        parent = (root + hole - 1) >> 1
        if keys[parent] <= key:
            break
        keys[hole], nodes[hole] = keys[parent], nodes[parent]
        hole = parent
    keys[hole], nodes[hole] = key, node


def pop(keys: Buffer, nodes: Buffer, root: int, size: int) -> None:
    """Remove the first of the binary heap of this size that starts at `root`."""
    last = root + size - 1
    hole, child = root, root + 1
    while child < last:
        child += keys[child + 1] < keys[child]
        if keys[child] >= keys[last]:
            break
        keys[hole], nodes[hole] = keys[child], nodes[child]
        hole, child = child, 2 * child - root + 1
    keys[hole], nodes[hole] = keys[last], nodes[last]


def shortest_path(
    graph: Graph, lengths: Buffer, source: int, target: int, size: float, limit: float
) -> int:
    """Put a shortest path with room for `size` in `graph.path`, and return its hops.

    Return 0 if none is shorter than `limit`. The ends must differ.
    """
    first_arc, head, label, room, barred = graph[:5]
    distance, entry, previous, visited, keys, nodes, path, work = graph[5:]
    search = work[0] + 1
    near, near_root, near_queued, near_reached = 0, 0, 1, 1
    far, far_root, far_queued, far_reached = len(distance) // 2, len(keys) // 2, 1, 1
    visited[near + source] = visited[far + target] = search
    distance[near + source] = distance[far + target] = keys[near_root] = keys[far_root] = 0
    nodes[near_root], nodes[far_root] = source, target
    meeting = -1
    # No node is opened from both sides, even where rounding hides a short edge.
    # So the two halves meet only once, and the path is simple.
    while near_queued and keys[near_root] + keys[far_root] < limit:
        node, rival = near + nodes[near_root], far + nodes[far_root]
        # Grow the side that stays smaller, so that a hub is met rather than opened.
        degree = first_arc[node + 1] - first_arc[node]
        if near_reached + degree > far_reached + first_arc[rival + 1] - first_arc[rival]:
            node, near, far, near_root, far_root = rival, far, near, far_root, near_root
            near_queued, far_queued = far_queued, near_queued
            near_reached, far_reached = far_reached, near_reached
        behind = keys[near_root]
        pop(keys, nodes, near_root, near_queued)
        near_queued -= 1
        if behind > distance[node]:
            continue
        for arc in range(first_arc[node], first_arc[node + 1]):
            other, way = head[arc], behind + lengths[label[arc]]
            new = visited[near + other] != search
            if way < limit and (new or way < distance[near + other]):
                if room[label[arc]] < size or barred[other]:
                    continue
                visited[near + other], distance[near + other] = search, way
                entry[near + other], previous[near + other] = label[arc], node - near
                near_reached += new
                if visited[far + other] == search and way + distance[far + other] < limit:
                    limit, meeting = way + distance[far + other], other
                if way + keys[far_root] < limit:
                    push(keys, nodes, near_root, near_queued, way, other)
                    near_queued += 1
    work[0] += near_reached + far_reached
    if meeting < 0:
        return 0
    hops = 0
    for side, end in (0, source), (len(distance) // 2, target):
        node = meeting
        while node != end:
            path[hops] = entry[side + node]
            node = previous[side + node]
            hops += 1
    return hops


class Units(NamedTuple):
    """Wanted paths. Each has `hops` labels from `start` in `store`, or none if it is unserved.

    A unit has no use for a path that is as long as its `worth`.
    """

    source: Buffer
    target: Buffer
    size: Buffer
    worth: Buffer
    start: Buffer
    hops: Buffer
    store: Buffer
    stored: Buffer  # one number: how much of `store` is taken


def keep_path(graph: Graph, units: Units, unit: int, hops: int) -> None:
    units.start[unit], units.hops[unit] = units.stored[0], hops
    for hop in range(hops):
        units.store[units.stored[0] + hop] = graph.path[hop]
    units.stored[0] += hops


class Tolls(NamedTuple):
    """A label is `per_size` long for each unit of size, plus `fixed`, plus a unit's own extras."""

    per_size: Buffer
    fixed: Buffer
    first_extra: Buffer  # of each unit
    extra_label: Buffer
    extra: Buffer
    lengths: Buffer  # room for the sums
    distance: Buffer  # the result for each unit: at most its worth


def price(graph: Graph, units: Units, tolls: Tolls, first: int, most_work: int) -> int:
    """Give the units from `first` on their shortest paths. Equal sizes should stand together.

    Return the first that has not had its turn, since the work or the store ran out.
    """
    per_size, fixed, first_extra, extra_label, extra, lengths, distance = tolls
    for unit in range(first, len(distance)):
        if graph.work[0] >= most_work or units.stored[0] + len(graph.path) > len(units.store):
            return unit
        size, worth = units.size[unit], units.worth[unit]
        if unit == 0 or size != units.size[unit - 1]:
            for label in range(len(lengths)):
                lengths[label] = size * per_size[label] + fixed[label]
            graph.work[0] += len(lengths) // 16
        for place in range(first_extra[unit], first_extra[unit + 1]):
            lengths[extra_label[place]] += extra[place]
        hops = shortest_path(graph, lengths, units.source[unit], units.target[unit], size, worth)
        keep_path(graph, units, unit, hops)
        distance[unit] = 0 if hops else worth
        for hop in range(hops):
            distance[unit] += lengths[graph.path[hop]]
        for place in range(first_extra[unit], first_extra[unit + 1]):
            label = extra_label[place]
            lengths[label] = size * per_size[label] + fixed[label]
    return len(distance)


class EdgeCosts(NamedTuple):
    """For each edge: its load less its capacity, and the parts and sum of its `edge_cost`."""

    excess: Buffer
    base: Buffer
    history: Buffer
    cost: Buffer


def edge_cost(edges: EdgeCosts, e: int, present: float, size: float) -> float:
    """Return what one more path of this size pays for an edge, for each unit of its size.

    That is `present` times half the overload that it would end with, or the room before it.
    """
    over = edges.excess[e] + size
    price: float = edges.history[e] + present * (over / 2 if 0 < over < size else over - size / 2)
    base: float = edges.base[e]
    return base + price if price > 0 else base


def reroute(
    graph: Graph,
    units: Units,
    edges: EdgeCosts,
    present: float,
    order: Buffer,
    due: Buffer,
    most_work: int,
) -> int:
    """Rip up and reroute, in this order, the units that are `due` or on an overloaded edge.

    Return how many have had their turn: fewer than all if the work or the store runs out.
    """
    source, target, sizes, worth, start, hops, store, stored = units
    excess, cost, size = edges.excess, edges.cost, 0.0
    for turn in range(len(order)):
        unit = order[turn]
        overloaded = False
        for place in range(start[unit], start[unit] + hops[unit]):
            overloaded |= excess[store[place]] > 0
        if not (overloaded or due[unit]):
            continue
        if graph.work[0] >= most_work or stored[0] + len(graph.path) > len(store):
            return turn
        if sizes[unit] != size:
            size = sizes[unit]
            for e in range(len(cost)):
                cost[e] = edge_cost(edges, e, present, size)
            graph.work[0] += len(cost) // 16
        paid = 0.0
        for place in range(start[unit], start[unit] + hops[unit]):
            e = store[place]
            excess[e] -= size
            cost[e] = edge_cost(edges, e, present, size)
            paid += cost[e]
        if paid >= worth[unit]:
            hops[unit] = 0
        # A path that is only as good as the old one, but for rounding, is not worth storing.
        limit = paid * (1 - 1e-9) if hops[unit] else worth[unit]
        found = shortest_path(graph, cost, source[unit], target[unit], size, limit)
        if found:
            keep_path(graph, units, unit, found)
        for place in range(start[unit], start[unit] + hops[unit]):
            e = store[place]
            excess[e] += size
            cost[e] = edge_cost(edges, e, present, size)
    return len(order)


def column_totals(sizes: Buffer, rows: Buffer, by_row: Buffer, totals: Buffer) -> None:
    """Set each column's total to the sum of its rows' numbers."""
    start = 0
    for column in range(len(sizes)):
        total = 0.0
        for place in range(start, start + sizes[column]):
            total += by_row[rows[place]]
        totals[column] = total
        start += sizes[column]


def row_loads(sizes: Buffer, rows: Buffer, amounts: Buffer, loads: Buffer) -> None:
    """Add each column's amount to the loads of its rows."""
    start = 0
    for column in range(len(sizes)):
        if amounts[column]:
            for place in range(start, start + sizes[column]):
                loads[rows[place]] += amounts[column]
        start += sizes[column]


CALLED_BY_LOOPS = push, pop, shortest_path, keep_path, edge_cost
