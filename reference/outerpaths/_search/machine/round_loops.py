"""The hot loops of the search for fewest rounds, under the same rules as `loops`.

One search finds a piece's cheapest path in all rounds at once: a node has a row of labels, one for
each round, and machine code relaxes eight of them at a time.
"""

from typing import NamedTuple

from numpy import int32  # numba would widen each sum to 64 bits, and so halve that number

from outerpaths._search.machine.loops import Buffer, Graph, pop, push

HOP, FAR = 100, 2**30  # the cost of a free step, and of what has not been reached
NOBODY = -1
LANES = 8  # rows are a multiple of this long
ROUNDS, WAITING, MOVES, RANDOM = range(4)  # the counters of `Pieces`


class Occupancy(NamedTuple):
    """A row for each resource, with a cell for each round.

    A cell heads a circular list of the slots that use it, oldest first. Slots follow the cells.
    """

    width: int  # of a row
    room: Buffer
    owner: Buffer  # the oldest piece in a cell
    toll: Buffer  # its weight
    following: Buffer
    preceding: Buffer


class Pieces(NamedTuple):
    """Paths that move together. Each piece has `slots` places in `store` for its resources."""

    source: Buffer
    target: Buffer
    on_edge: Buffer  # what a piece takes of an edge
    on_node: Buffer  # and of a node that it passes. It takes 1 of each end
    weight: Buffer
    round: Buffer
    used: Buffer  # how many of its slots
    store: Buffer
    slots: int
    ends: int  # so many of the first slots hold its ends
    waiting: Buffer  # the pieces that have no round
    counters: Buffer


class Labels(NamedTuple):
    cost: Buffer  # a row for each node
    crossed: Buffer  # likewise: the piece that was in the way on the last step
    ahead: Buffer  # for some targets, a row with each node's distance from it
    aims: Buffer  # those targets


def draw(pieces: Pieces, below: int) -> int:
    """Return a random number, by Park and Miller's generator."""
    pieces.counters[RANDOM] = pieces.counters[RANDOM] * 48271 % (2**31 - 1)
    return int(pieces.counters[RANDOM] % below)


def need(graph: Graph, pieces: Pieces, piece: int, resource: int) -> int:
    return int(pieces.on_edge[piece] if resource < graph.edges else pieces.on_node[piece])


def seat(graph: Graph, cells: Occupancy, pieces: Pieces, piece: int, sign: int) -> None:
    """Add a piece to the cells of its path and round, or take it away."""
    following, preceding, first_slot = cells.following, cells.preceding, len(cells.room)
    for j in range(pieces.used[piece]):
        resource = pieces.store[piece * pieces.slots + j]
        cell = resource * cells.width + pieces.round[piece]
        slot = first_slot + piece * pieces.slots + j
        cells.room[cell] -= sign * (1 if j < pieces.ends else need(graph, pieces, piece, resource))
        if sign > 0:
            following[slot], preceding[slot] = cell, preceding[cell]
            following[preceding[cell]] = slot
            preceding[cell] = slot
        else:
            following[preceding[slot]] = following[slot]
            preceding[following[slot]] = preceding[slot]
        if following[cell] != cell:
            cells.owner[cell] = (following[cell] - first_slot) // pieces.slots
            cells.toll[cell] = pieces.weight[cells.owner[cell]]
    graph.work[0] += pieces.used[piece]


def wait(pieces: Pieces, piece: int) -> None:
    pieces.round[piece], pieces.waiting[pieces.counters[WAITING]] = NOBODY, piece
    pieces.counters[WAITING] += 1


def force(graph: Graph, cells: Occupancy, pieces: Pieces, piece: int) -> None:
    """Seat a piece, and eject the oldest ones wherever it does not fit."""
    seat(graph, cells, pieces, piece, 1)
    for j in range(pieces.used[piece]):
        cell = pieces.store[piece * pieces.slots + j] * cells.width + pieces.round[piece]
        while cells.room[cell] < 0 and cells.owner[cell] != piece:
            other = cells.owner[cell]
            seat(graph, cells, pieces, other, -1)
            wait(pieces, other)


def aim_at(graph: Graph, labels: Labels, target: int) -> int:
    """Return where the distances to a target start in `labels.ahead`, and fill them in if new."""
    size, row = len(graph.path), target % len(labels.aims)
    ahead, queue = labels.ahead[row * size :], graph.path
    if labels.aims[row] != target:
        for node in range(size):
            ahead[node] = FAR
        labels.aims[row], ahead[target], queue[0], done, queued = target, 0, target, 0, 1
        while done < queued:
            node, done = queue[done], done + 1
            for arc in range(graph.first_arc[size + node], graph.first_arc[size + node + 1]):
                if ahead[graph.head[arc]] == FAR:
                    ahead[graph.head[arc]], queue[queued] = ahead[node] + HOP, graph.head[arc]
                    queued += 1
        graph.work[0] += size // 4
    return row * size


def relax(
    cells: Occupancy, labels: Labels, tail: int, head: int, resource: int, use: int, lanes: int
) -> int:
    """Take a step in every round, and return the least label that this has lowered.

    A piece that is in the way for several steps in a row is paid for once.
    """
    here, there, cell = tail * cells.width, head * cells.width, resource * cells.width
    behind, cost = labels.cost[here:], labels.cost[there:]
    before, crossed = labels.crossed[here:], labels.crossed[there:]
    room, owner, toll = cells.room[cell:], cells.owner[cell:], cells.toll[cell:]
    least, needed = int32(FAR), int32(use)
    for k in range(lanes):
        other, weight, old, old_other = owner[k], toll[k], cost[k], crossed[k]
        full = room[k] < needed
        way = int32(behind[k] + HOP + (weight if full & (other != before[k]) else 0))
        cost[k] = min(way, old)
        crossed[k] = (other if full else int32(NOBODY)) if way < old else old_other
        least = min(least, way if way < old else int32(FAR))
    return int(least)


def sweep(graph: Graph, cells: Occupancy, pieces: Pieces, labels: Labels, piece: int) -> int:
    """Label the nodes by A* search, and return the target's least label."""
    source, target, rounds = pieces.source[piece], pieces.target[piece], pieces.counters[ROUNDS]
    ahead = labels.ahead[aim_at(graph, labels, target) :]
    keys, nodes = graph.queued_keys, graph.queued_nodes
    search, due, lanes = graph.work[0] + 1, graph.distance, -(-rounds // LANES) * LANES
    limit = FAR
    for k in range(lanes):
        paid = 0 if k < rounds else FAR
        for j in range(pieces.ends if k < rounds else 0):
            cell = pieces.store[piece * pieces.slots + j] * cells.width + k
            paid += 0 if cells.room[cell] > 0 else cells.toll[cell]
        labels.cost[source * cells.width + k] = paid
        labels.crossed[source * cells.width + k] = NOBODY
        limit = min(limit, paid if source == target else FAR)
    graph.visited[source], due[source], keys[0], nodes[0] = search, 0, 0, source
    queued, steps = int(source != target), 1
    while queued and keys[0] < limit:
        key, node = keys[0], nodes[0]
        pop(keys, nodes, 0, queued)
        queued -= 1
        if key != due[node]:
            continue
        due[node] = FAR
        for arc in range(graph.first_arc[node], graph.first_arc[node + 1]):
            other, resource = graph.head[arc], graph.label[arc]
            use, detour = need(graph, pieces, piece, resource), ahead[other] - ahead[node]
            hopeless = key + HOP + detour >= limit or ahead[other] == FAR
            if hopeless or other == source or use > graph.room[resource]:
                continue
            if graph.visited[other] != search:
                graph.visited[other], due[other] = search, FAR
                cost = labels.cost[other * cells.width :]
                for k in range(lanes):
                    cost[k] = FAR
            way = relax(cells, labels, node, other, resource, use, lanes) + ahead[other]
            steps += 1
            if other == target:
                limit = min(limit, way)
            elif way < min(limit, due[other]) and queued < len(keys):
                due[other] = way
                push(keys, nodes, 0, queued, float(way), other)
                queued += 1
    graph.work[0] += steps * (1 + lanes // 64)
    return limit


def trace(
    graph: Graph, cells: Occupancy, pieces: Pieces, labels: Labels, piece: int, k: int
) -> bool:
    """Store the path that the labels of round k lead back along, if it has slots enough."""
    node, used, size, width = pieces.target[piece], pieces.ends, len(graph.path), cells.width
    search = graph.visited[node]
    while node != pieces.source[piece] and used < pieces.slots:
        least, here = 2 * FAR, labels.cost[node * width + k]
        for arc in range(graph.first_arc[size + node], graph.first_arc[size + node + 1]):
            tail, resource = graph.head[arc], graph.label[arc]
            use, cell = need(graph, pieces, piece, resource), resource * width + k
            way = labels.cost[tail * width + k]
            if graph.visited[tail] != search or way >= here or use > graph.room[resource]:
                continue
            if cells.room[cell] < use and cells.owner[cell] != labels.crossed[tail * width + k]:
                way += cells.toll[cell]
            if way < least:
                least, node = way, int32(tail)
                pieces.store[piece * pieces.slots + used] = resource
        used += 1
    pieces.used[piece] = used
    return bool(node == pieces.source[piece])


def displace(
    graph: Graph, cells: Occupancy, pieces: Pieces, labels: Labels, step: int, most_work: int
) -> int:
    """Force waiting pieces in, each a `step` heavier than before. Return how many still wait.

    If none waits at the start, the last round is closed first.
    """
    counters, waiting = pieces.counters, pieces.waiting
    if not counters[WAITING]:
        begun = graph.work[0] > 0
        counters[ROUNDS] -= 1
        for piece in range(len(waiting)):
            if not begun:
                force(graph, cells, pieces, piece)
            if pieces.round[piece] == counters[ROUNDS]:
                seat(graph, cells, pieces, piece, -1)
                wait(pieces, piece)
        graph.work[0] += 1 + len(waiting) // 64
    while counters[WAITING] and graph.work[0] < most_work:
        place = draw(pieces, counters[WAITING])
        piece, k = waiting[place], draw(pieces, counters[ROUNDS])
        least = sweep(graph, cells, pieces, labels, piece)
        while least < FAR and labels.cost[pieces.target[piece] * cells.width + k] != least:
            k = k + 1 if k + 1 < counters[ROUNDS] else 0
        counters[MOVES] += 1
        if least < FAR and trace(graph, cells, pieces, labels, piece, k):
            counters[WAITING] -= 1
            waiting[place], pieces.round[piece] = waiting[counters[WAITING]], k
            pieces.weight[piece] += step
            force(graph, cells, pieces, piece)
    return int(counters[WAITING])


CALLED_BY_LOOPS = draw, need, seat, wait, force, aim_at, relax, sweep, trace
