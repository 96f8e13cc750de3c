"""The integer program that a careful user would give a general solver, with a greedy start.

It imports nothing of outerpaths, so that it is an independent check and starts quickly.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, Protocol

Arc = tuple[int, int]
Capacities = Mapping[Arc, int]  # of arcs, or of edges with the smaller end first


class Wish(Protocol):
    """A request, with an integer weight."""

    @property
    def source(self) -> int: ...
    @property
    def target(self) -> int: ...
    @property
    def weight(self) -> int | Fraction: ...
    @property
    def count(self) -> int: ...


class Variable(NamedTuple):
    most: int  # the least is 0
    profit: int
    whole: bool
    start: int


class Constraint(NamedTuple):
    terms: Mapping[int, int]
    most: int
    equal: bool = False


@dataclass
class Program:
    """Maximise the profit. If `started`, the variables' starts are a solution."""

    variables: list[Variable] = field(default_factory=list)
    constraints: list[Constraint] = field(default_factory=list)
    started: bool = True

    def add(self, most: int, start: int, profit: int = 0, *, whole: bool = True) -> int:
        self.variables.append(Variable(most, profit, whole, start))
        return len(self.variables) - 1


def path_size(request: Wish, restrictions: Collection[str]) -> int:
    """Return the capacity that one of the request's paths takes."""
    return max(1, request.count) if "unsplittable" in restrictions else 1


def _shortest(
    room: Mapping[int, Mapping[int, int]], ends: Arc, size: int, taken: Collection[int]
) -> list[int]:
    """Search from both ends, so that a request whose end is shut in costs little."""
    source, target = ends
    back, fronts = ({source: source}, {target: target}), [[source], [target]]
    while not (met := [node for node in fronts[0] if node in back[1]]):
        if not all(fronts):
            return []
        side = len(back[1]) < len(back[0])
        reached = {
            other: node
            for node in fronts[side]
            for other, left in room.get(node, {}).items()
            if (room[other][node] if side else left) >= size
            and other not in back[side]
            and (other not in taken or other in ends)
        }
        back[side].update(reached)
        fronts[side] = list(reached)
    path = met[:1]
    for steps in back:
        path.reverse()
        while steps[path[-1]] != path[-1]:
            path.append(steps[path[-1]])
    return path[::-1] if path[0] != source else path


def greedy_paths(
    capacity: Capacities, requests: Sequence[Wish], restrictions: Collection[str] = ()
) -> Iterator[tuple[int, list[int]]]:
    """Give each path, by falling weight of a unit, a shortest route that has room."""
    directed = "directed" in restrictions
    room: dict[int, dict[int, int]] = {}
    for (a, b), u in capacity.items():
        room.setdefault(a, {})[b] = u
        room.setdefault(b, {}).setdefault(a, 0 if directed else u)
    taken, inner = set[int](), set[int]()
    for i, request in sorted(enumerate(requests), key=lambda pair: -pair[1].weight):
        ends, size = (request.source, request.target), path_size(request, restrictions)
        for _ in range(request.count // size if inner.isdisjoint(ends) else 0):
            if not (path := _shortest(room, ends, size, taken)):
                break
            for a, b in pairwise(path):
                room[a][b] -= size
                room[b][a] -= 0 if directed else size
            if "node-disjoint" in restrictions:
                taken.update(path)
                inner.update(path[1:-1])
            yield i, path


def flows_of(
    requests: Sequence[Wish], restrictions: Collection[str]
) -> list[tuple[int, list[int]]]:
    """Return the source and the requests of each flow. Requests share a flow where they can."""
    if "unsplittable" in restrictions:
        return [(r.source, [i]) for i, r in enumerate(requests)]
    waiting = {
        i: {r.source} if "directed" in restrictions else {r.source, r.target}
        for i, r in enumerate(requests)
    }
    flows = []
    while waiting:  # a greedy cover, so that few sources are needed
        ((node, _),) = Counter(v for ends in waiting.values() for v in ends).most_common(1)
        flows.append((node, [i for i, ends in waiting.items() if node in ends]))
        waiting = {i: ends for i, ends in waiting.items() if node not in ends}
    return flows


def program_of(
    capacity: Capacities,
    requests: Sequence[Wish],
    restrictions: Collection[str] = (),
    problem: str = "edp",
) -> Program:
    """Variable i counts the paths of request i. Each flow has a variable for each useful arc."""
    program, edge_of = Program(), {arc: arc for arc in capacity}
    if "directed" not in restrictions:
        edge_of |= {(b, a): (a, b) for a, b in capacity}
    start = defaultdict[int, list[list[int]]](list)
    for i, path in greedy_paths(capacity, requests, restrictions):
        start[i].append(path)
    for i, request in enumerate(requests):
        size = path_size(request, restrictions)
        program.add(request.count // size, len(start[i]), int(request.weight * size))

    loads = defaultdict[Arc, dict[int, int]](dict)
    passing = defaultdict[int, dict[int, int]](dict)  # the paths that enter a node and go on
    for source, members in flows_of(requests, restrictions):
        size = path_size(requests[members[0]], restrictions)
        paths = sum(program.variables[i].most for i in members)
        far_end = {i: requests[i].source + requests[i].target - source for i in members}
        sink = far_end[members[0]] if len(members) == 1 else None
        walks = (p if p[0] == source else p[::-1] for i in members for p in start[i])
        used = Counter(arc for walk in walks for arc in pairwise(walk))
        balance = defaultdict[int, dict[int, int]](dict)
        for (a, b), key in edge_of.items():
            if b != source and a != sink and capacity[key] >= size:
                x = program.add(
                    min(paths, capacity[key] // size), used[a, b], whole=problem == "edp"
                )
                balance[a][x], balance[b][x], passing[b][x], loads[key][x] = -1, 1, 1, size
        for i, end in far_end.items():
            if end != source:
                balance[source][i], balance[end][i], passing[end][i] = 1, -1, -1
        program.constraints += (Constraint(terms, 0, equal=True) for terms in balance.values())
    program.constraints += (Constraint(terms, capacity[key]) for key, terms in loads.items())
    if "node-disjoint" in restrictions:
        _keep_nodes_apart(program, passing, requests)
    return program


def _keep_nodes_apart(
    program: Program, passing: Mapping[int, Mapping[int, int]], requests: Sequence[Wish]
) -> None:
    """At most one path passes through a node, and then no path ends there."""
    through = {}
    for node, terms in passing.items():
        through[node] = program.add(
            1, sum(a * program.variables[j].start for j, a in terms.items())
        )
        program.constraints.append(Constraint({**terms, through[node]: -1}, 0, equal=True))
    for i, request in enumerate(requests):
        most = program.variables[i].most
        for end in {request.source, request.target} & through.keys():
            program.constraints.append(Constraint({i: 1, through[end]: most}, most))
