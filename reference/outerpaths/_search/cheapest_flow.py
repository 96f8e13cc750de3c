"""Demands between the same two nodes, at least cost, are one flow. Potentials are the proof."""

from heapq import heappop, heappush
from operator import mul
from typing import NamedTuple

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._lp.maximise import maximise
from outerpaths._lp.program import Column, Program
from outerpaths._search import tuning
from outerpaths._search.flow import Amounts, OneFlow, arcs_of, wide_paths
from outerpaths._search.model import Model


class _Residual(NamedTuple):
    """Link 2j runs along an arc, and link 2j + 1 takes its flow back."""

    onward: list[list[int]]  # the links out of each node
    heads: list[int]
    room: list[int]
    cost: list[int]


def cheapest_flow(model: Model, stop: Stop) -> OneFlow | None:
    """Solve a model with costs that `is_one_flow`, unless it does not fit. May be stopped."""
    source, sink = model.demands[0].source, model.demands[0].target
    arcs, edges = list(arcs_of(model, {source, sink})), len(model.edges)
    onward, heads, room, cost = residual = _Residual(
        [[] for _ in range(model.size + model.nodes)], [], [], []
    )
    for tail, head, capacity, key in arcs:
        length, links = model.cost[key] if key < edges else 0, [(0, capacity)]
        if key in model.longer:
            links = [(0, model.shortest_capacity(key)), *model.longer[key]]
        for extra, width in links:
            onward[tail].append(len(heads))
            onward[head].append(len(heads) + 1)
            heads += head, tail
            room += width, 0
            cost += length + extra, -length - extra
    wanted = sum(demand.paths for demand in model.demands)
    send = _path_by_path if wanted <= tuning.MOST_SUCCESSIVE_PATHS else _by_simplex
    if (potential := send(residual, source, sink, wanted, stop)) is None:
        return None

    inflow: Amounts = [{} for _ in onward]
    for back in range(1, len(heads), 2):
        if room[back]:  # opposite flows cancel, as the two directions of an edge share its room
            tail, head = heads[back], heads[back - 1]
            inflow[head][tail] = inflow[head].get(tail, 0) + room[back]
            inflow[tail][head] = inflow[tail].get(head, 0) - room[back]
    routes = [
        (model.route_along(i, [v for v in nodes if v < model.size]), amount)
        for i, demand in enumerate(model.demands)
        for nodes, amount in wide_paths(inflow, source, sink, demand.paths, stop)
    ]
    # A path pays a node's length at two edges, so the edges' lengths are doubled to match.
    lengths = {e: 2 * x for e, x in enumerate(model.cost) if x}
    for tail, head, _, key in arcs:
        rise = (potential[head] - potential[tail]) * (2 if key < edges else 1)
        if rise > lengths.get(key, 0):
            lengths[key] = rise
    return OneFlow(routes, lengths, 2, sum(map(mul, cost[1::2], room[1::2])))


def _path_by_path(
    residual: _Residual, source: int, sink: int, wanted: int, stop: Stop
) -> list[int] | None:
    """Send so much along successive shortest paths, and return the potentials if it fits."""
    potential, room = [0] * len(residual.onward), residual.room
    while wanted:
        if stop():
            raise StoppedError
        if not (path := _shortest_path(residual, potential, source, sink)):
            return None
        amount = min(wanted, *(room[link] for link in path))
        for link in path:
            room[link] -= amount
            room[link ^ 1] += amount
        wanted -= amount
    return potential


def _by_simplex(
    residual: _Residual, source: int, sink: int, wanted: int, stop: Stop
) -> list[int] | None:
    """Do the same as a circulation, whose way back earns more than any path costs."""
    onward, heads, room, cost = residual
    links = range(0, len(heads), 2)
    columns = [Column({heads[j + 1]: -1, heads[j]: 1}, -cost[j], room[j]) for j in links]
    way_back = Column({sink: -1, source: 1}, 1 + sum(cost[::2]), wanted)
    optimum = maximise(Program(len(onward), [*columns, way_back]), stop)
    for j, amount in zip(links, optimum.values, strict=False):
        room[j], room[j + 1] = room[j] - int(amount), int(amount)
    fits = optimum.values[len(columns)] == wanted
    return [*map(int, optimum.reduced[len(columns) + 1 :])] if fits else None


def _shortest_path(residual: _Residual, potential: list[int], source: int, sink: int) -> list[int]:
    """Return its links, and change the potentials so that each rises by just its link's cost."""
    onward, heads, room, cost = residual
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
        return []
    for node, way in distance.items():
        potential[node] += min(0, way - distance[sink])
    path = [entry[sink]]
    while heads[path[-1] ^ 1] != source:
        path.append(entry[heads[path[-1] ^ 1]])
    return path
