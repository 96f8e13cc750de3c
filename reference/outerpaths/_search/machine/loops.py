"""The hot loops, in the part of Python that numba compiles.

Each runs as it stands on lists, or compiled on arrays, and gives the same result either way.
They allocate nothing. They share this file because numba renews its cache file by file.
"""

from math import inf, log
from typing import Any, NamedTuple

Buffer = Any  # of numbers: a list, a memoryview or a numpy array

ANY_ROOM = 0.0  # the size of a path that takes no notice of room
CURRENT, BEST, SPARE = range(3)  # the solutions that ejection keeps; the spare undoes a move
NOT_BEGUN = -inf  # the worth of the best, until the starting solution is in place
_OFF = 0  # the hops of a unit that is not served
_NONE = -1  # in place of a node or a unit, as machine code has no None


class Graph(NamedTuple):
    """The arcs of a graph, and room for one search from both ends.

    The arcs, the queues and what is kept for each node have a first half for the source's side,
    and a second for the target's. An arc's length and room are found under its `label`.
    """

    first_arc: Buffer  # of each node
    head: Buffer  # of each arc
    label: Buffer  # of each arc
    room: Buffer  # of each label
    edges: int  # a path takes its size of so many labels, and 1 of each later one
    distance: Buffer
    entry: Buffer  # the label of the arc by which a node was reached
    previous: Buffer  # the node from which it was
    visited: Buffer  # the last search that reached a node
    queued_keys: Buffer
    queued_nodes: Buffer
    path: Buffer  # the labels that the last search found
    work: Buffer  # one number: the nodes reached so far. It also serves to name each search
    landmarks: Buffer  # for each node in turn, about how far each landmark is; or nothing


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


def lead(graph: Graph, node: int, start: int, goal: int) -> float:
    """Return half of how much further the goal is than the start, by the landmarks (A* search)."""
    landmarks, count = graph.landmarks, len(graph.landmarks) // len(graph.path)
    ahead = behind = 0.0
    for k in range(count):
        here = landmarks[node * count + k]
        ahead = max(ahead, abs(here - landmarks[goal * count + k]))
        behind = max(behind, abs(here - landmarks[start * count + k]))
    return (ahead - behind) / 2


def shortest_path(
    graph: Graph,
    lengths: Buffer,
    source: int,
    target: int,
    size: float,
    crowding: float,
    limit: float,
) -> int:
    """Put a shortest path in `graph.path` and return its hops, or 0 if none is below `limit`.

    The ends must differ. Unless `size` is ANY_ROOM, an arc is longer by `crowding` for each unit of
    the size for which it lacks room.
    """
    first_arc, head, label, room, edges, distance, entry, previous, visited = graph[:9]
    keys, nodes, path, work = graph.queued_keys, graph.queued_nodes, graph.path, graph.work
    needs_room, steered, start, goal = size != ANY_ROOM, len(graph.landmarks) > 0, source, target
    search = work[0] + 1
    near, near_root, near_queued, near_reached = 0, 0, 1, 1
    far, far_root, far_queued, far_reached = len(distance) // 2, len(keys) // 2, 1, 1
    visited[near + source] = visited[far + target] = search
    distance[near + source] = distance[far + target] = keys[near_root] = keys[far_root] = 0
    nodes[near_root], nodes[far_root] = source, target
    if steered:
        keys[near_root] = keys[far_root] = lead(graph, source, source, target)
    meeting = _NONE
    # No node is opened from both sides, even where rounding hides a short edge.
    # So the two halves meet only once, and the path is simple.
    while near_queued and keys[near_root] + keys[far_root] < limit:
        node, rival = near + nodes[near_root], far + nodes[far_root]
        # Grow the side that stays smaller, so that a hub is met rather than opened.
        degree = first_arc[node + 1] - first_arc[node]
        if near_reached + degree > far_reached + first_arc[rival + 1] - first_arc[rival]:
            node, near, far, near_root, far_root = rival, far, near, far_root, near_root
            near_queued, far_queued = far_queued, near_queued
            near_reached, far_reached, start, goal = far_reached, near_reached, goal, start
        key, behind, here = keys[near_root], distance[node], node - near
        pop(keys, nodes, near_root, near_queued)
        near_queued -= 1
        if key > (behind + lead(graph, here, start, goal) if steered else behind):
            continue
        for arc in range(first_arc[node], first_arc[node + 1]):
            other, way = head[arc], behind + lengths[label[arc]]
            if needs_room:
                left = room[label[arc]] if label[arc] < edges else size * room[label[arc]]
                if left < size:
                    way += crowding * (size - left)
            new = visited[near + other] != search
            if way < limit and (new or way < distance[near + other]):
                visited[near + other], distance[near + other] = search, way
                entry[near + other], previous[near + other] = label[arc], here
                near_reached += new
                if visited[far + other] == search and way + distance[far + other] < limit:
                    limit, meeting = way + distance[far + other], other
                key = way + lead(graph, other, start, goal) if steered else way
                if key + keys[far_root] < limit and near_queued < len(keys) // 2:
                    push(keys, nodes, near_root, near_queued, key, other)
                    near_queued += 1
    work[0] += near_reached + far_reached
    if meeting == _NONE:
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
    ends: Buffer  # the two resources that each shares, or none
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
        source, target = units.source[unit], units.target[unit]
        needed = size if size > 1 else ANY_ROOM  # a single unit fits on every edge
        hops = shortest_path(graph, lengths, source, target, needed, worth, worth)
        keep_path(graph, units, unit, hops)
        distance[unit] = 0 if hops else worth
        for hop in range(hops):
            distance[unit] += lengths[graph.path[hop]]
        for place in range(first_extra[unit], first_extra[unit + 1]):
            label = extra_label[place]
            lengths[label] = size * per_size[label] + fixed[label]
    return len(distance)


class Tariff(NamedTuple):
    """For each resource: its load less its limit, the paths that share it, and its `toll`."""

    excess: Buffer
    sharers: Buffer
    base: Buffer
    history: Buffer
    present: Buffer
    cost: Buffer


def toll(tariff: Tariff, resource: int) -> float:
    """Return what one more unit pays for a resource."""
    price: float = tariff.history[resource] + tariff.present[resource] * (
        tariff.excess[resource] + 0.5
    )
    base: float = tariff.base[resource]
    return base + price if price > 0 else base


def shift(units: Units, tariff: Tariff, unit: int, sign: int) -> float:
    """Add a unit's path to the loads, or take it away. Return what the path then costs."""
    excess, sharers, cost, paid = tariff.excess, tariff.sharers, tariff.cost, 0.0
    for place in range(units.start[unit], units.start[unit] + units.hops[unit]):
        resource = units.store[place]
        excess[resource] += sign
        cost[resource] = toll(tariff, resource)
        paid += cost[resource]
    if units.hops[unit] and len(units.ends):
        for end in units.ends[2 * unit], units.ends[2 * unit + 1]:
            excess[end] += int(sharers[end] + sign > 0) - int(sharers[end] > 0)
            sharers[end] += sign
            cost[end] = toll(tariff, end)
    return paid


def reroute(
    graph: Graph, units: Units, tariff: Tariff, order: Buffer, due: Buffer, most_work: int
) -> int:
    """Rip up and reroute, in this order, the units that are `due` or on an overloaded resource.

    Return how many have had their turn: fewer than all if the work or the store runs out.
    """
    source, target, ends, _, worth, start, hops, store, stored = units
    excess, cost = tariff.excess, tariff.cost
    for turn in range(len(order)):
        unit = order[turn]
        overloaded = False
        for place in range(start[unit], start[unit] + hops[unit]):
            overloaded |= excess[store[place]] > 0
        if hops[unit] and len(ends):
            overloaded |= excess[ends[2 * unit]] > 0 or excess[ends[2 * unit + 1]] > 0
        if not (overloaded or due[unit]):
            continue
        if graph.work[0] >= most_work or stored[0] + len(graph.path) > len(store):
            return turn
        paid, limit = shift(units, tariff, unit, -1), worth[unit]
        if len(ends):
            for end in ends[2 * unit], ends[2 * unit + 1]:
                limit -= 0.0 if tariff.sharers[end] else cost[end]
        if paid >= limit:
            hops[unit] = _OFF
        if hops[unit]:  # a path that is only as good, but for rounding, is not worth storing
            limit = paid * (1 - 1e-9)
        found = shortest_path(graph, cost, source[unit], target[unit], ANY_ROOM, 0.0, limit)
        if found:
            keep_path(graph, units, unit, found)
        shift(units, tariff, unit, 1)
    return len(order)


class Ledger(NamedTuple):
    """Which units use each resource, in circular lists of slots, and what a move may undo.

    Slot j heads the list of resource j. Then each unit has a slot for each end that it shares, and
    one for each hop.
    """

    sharers: Buffer  # of each resource
    shared: int  # the ends that a unit shares
    most_hops: int  # of a path
    following: Buffer  # of each slot
    preceding: Buffer
    spare_hops: Buffer  # of each unit, before the move
    best_hops: Buffer  # of each unit, in the best solution
    moved: Buffer  # the units of the move
    unsaved: Buffer  # of each unit: whether it has moved since the best solution
    totals: Buffer  # the worth of the CURRENT solution, and of the BEST


class Annealing(NamedTuple):
    """The parameters of annealing, which stay the same during one call of `eject`."""

    prices: Buffer  # of each resource, by which moves are judged
    lengths: Buffer  # of each resource, by which paths are found
    temperature: float
    crowding: float
    random: Buffer  # numbers from 0 to 1, used in turn


def resource(units: Units, ledger: Ledger, unit: int, slot: int) -> int:
    """Return the resource of one of a unit's slots."""
    if slot < ledger.shared:
        return int(units.ends[2 * unit + slot])
    return int(units.store[units.start[unit] + slot - ledger.shared])


def occupy(
    graph: Graph, units: Units, ledger: Ledger, prices: Buffer, unit: int, hops: int
) -> float:
    """Put a unit on so many hops of its stored path, or take it off. Return the gain."""
    following, preceding, sharers = ledger.following, ledger.preceding, ledger.sharers
    sign, count = (1, hops) if hops else (-1, units.hops[unit])
    if not count:
        return 0.0
    net: float = units.worth[unit]
    for j in range(ledger.shared + count):
        entry = resource(units, ledger, unit, j)
        slot = len(graph.room) + unit * (ledger.shared + ledger.most_hops) + j
        if hops:
            following[slot], preceding[slot] = following[entry], entry
            preceding[following[entry]] = slot
            following[entry] = slot
        else:
            before, after = preceding[slot], following[slot]
            following[before], preceding[after] = after, before
        if j < ledger.shared:
            sharers[entry] += sign
            if sharers[entry] > (1 if hops else 0):  # another end has taken it
                continue
        graph.room[entry] -= sign * (units.size[unit] if entry < graph.edges else 1)
        net -= prices[entry]
    units.hops[unit] = hops
    graph.work[0] += count // 2
    size: float = sign * units.size[unit]
    ledger.totals[CURRENT] += size * units.worth[unit]
    return size * net


def copy_path(units: Units, ledger: Ledger, unit: int, origin: int, goal: int) -> None:
    """Copy between a unit's places in the store, which are CURRENT, BEST and SPARE."""
    start, most = units.start[unit], ledger.most_hops
    for hop in range(units.hops[unit] if origin == CURRENT else ledger.spare_hops[unit]):
        units.store[start + goal * most + hop] = units.store[start + origin * most + hop]


def insert(
    graph: Graph, units: Units, ledger: Ledger, annealing: Annealing, unit: int, crowding: float
) -> float:
    """Put an unserved unit on its cheapest path, if it has one. Return the gain."""
    source, target, size = units.source[unit], units.target[unit], units.size[unit]
    for j in range(ledger.shared if crowding == inf else 0):
        end = units.ends[2 * unit + j]
        if not (ledger.sharers[end] or graph.room[end] > 0):
            return 0.0
    hops = shortest_path(graph, annealing.lengths, source, target, size, crowding / size, inf)
    if not 0 < hops <= ledger.most_hops:
        return 0.0
    net = units.worth[unit]
    for hop in range(hops):
        units.store[units.start[unit] + hop] = graph.path[hop]
        net -= annealing.prices[graph.path[hop]]
    if net < 0:
        return 0.0
    return occupy(graph, units, ledger, annealing.prices, unit, hops)


def eject(graph: Graph, units: Units, ledger: Ledger, annealing: Annealing, most_work: int) -> int:
    """Make moves until the work is done, and return how many random numbers that took."""
    moved, following = ledger.moved, ledger.following
    random, prices = annealing.random, annealing.prices
    count, slots, drawn = len(units.hops), ledger.shared + ledger.most_hops, 0
    if ledger.totals[BEST] == NOT_BEGUN:  # the starting solution waits in the spares
        ledger.totals[BEST] = -1.0
        for unit in range(count):
            copy_path(units, ledger, unit, SPARE, CURRENT)
            occupy(graph, units, ledger, prices, unit, ledger.spare_hops[unit])
    while graph.work[0] < most_work:
        if ledger.totals[CURRENT] > ledger.totals[BEST]:
            ledger.totals[BEST] = ledger.totals[CURRENT]
            for unit in range(count):
                if ledger.unsaved[unit]:
                    ledger.best_hops[unit], ledger.unsaved[unit] = units.hops[unit], 0
                    copy_path(units, ledger, unit, CURRENT, BEST)
        drawn += 3
        first = unit = int(random[drawn % len(random)] * count)
        crowding = annealing.crowding * random[(drawn - 1) % len(random)] ** 2 * 3
        gain, involved, j = 0.0, 0, 0
        # Take the unit off. Then put it back by force, and take off others where it does not fit.
        while unit != _NONE:
            moved[involved], ledger.spare_hops[unit] = unit, units.hops[unit]
            involved += 1
            copy_path(units, ledger, unit, CURRENT, SPARE)
            gain += occupy(graph, units, ledger, prices, unit, _OFF)
            if unit == first:
                gain += insert(graph, units, ledger, annealing, first, crowding)
            unit = _NONE
            while unit == _NONE and units.hops[first] and j < ledger.shared + units.hops[first]:
                entry = resource(units, ledger, first, j)
                slot, least = following[entry], inf
                while graph.room[entry] < 0 and slot != entry:
                    other, drawn = (slot - len(graph.room)) // slots, drawn + 1
                    key = units.worth[other] * max(units.size[other], -graph.room[entry])
                    key *= random[drawn % len(random)]
                    if other != first and key < least:
                        unit, least = other, key
                    slot = following[slot]
                if graph.room[entry] < 0 and unit == _NONE:  # it would not fit even alone
                    gain += occupy(graph, units, ledger, prices, first, _OFF)
                if unit == _NONE:
                    j += 1
        for turn in range(1, involved):
            gain += insert(graph, units, ledger, annealing, moved[turn], inf)
        graph.work[0] += 5
        if gain >= annealing.temperature * log(1 - random[(drawn + 1) % len(random)]):
            for turn in range(involved):
                ledger.unsaved[moved[turn]] = 1
        else:
            for turn in range(involved):
                unit = moved[turn]
                occupy(graph, units, ledger, prices, unit, _OFF)
                copy_path(units, ledger, unit, SPARE, CURRENT)
                occupy(graph, units, ledger, prices, unit, ledger.spare_hops[unit])
    return drawn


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


CALLED_BY_LOOPS = (
    push,
    pop,
    lead,
    shortest_path,
    keep_path,
    toll,
    resource,
    occupy,
    copy_path,
    shift,
    insert,
)
