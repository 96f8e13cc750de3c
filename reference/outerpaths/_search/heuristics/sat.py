"""Node-disjoint paths for all demands at once, by clause learning.

Each edge has a variable, and each node a label: the number of its path, in binary. An end has
degree 1, any other node 0 or 2, and an edge in use joins equal labels. The solver only proposes
paths. Nothing checks its "no", so that proves nothing.
"""

from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import combinations, count, cycle, islice

from outerpaths._search.model import Model, Route

Clause = Sequence[int]

_LOW_DEGREE = 6  # above it, listing a node's triples of edges and its squares takes too long
_CLAUSES_PER_SLICE = 50_000
_CONFLICTS = 2000
_CLAUSE_WORK = 20
_PROPAGATION_WORK = 2


def formula_size(model: Model) -> int:
    """Estimate the number of clauses."""
    paths = sum(demand.paths for demand in model.demands if demand.profit)
    return (len(model.edges) + 4 * paths) * (4 * paths.bit_length() + 10)


def sat_slices(model: Model, seed: int) -> Iterator[tuple[int, list[Route]]]:
    """Yield each slice's work, and with the last a route for each path wanted, if all fit."""
    # On the main thread python-sat takes SIGINT for itself, and jumps out of the solver.
    with closing(_slices(model, seed)) as slices, ThreadPoolExecutor(1) as thread:
        while result := thread.submit(next, slices, None).result():
            yield result


def _slices(model: Model, seed: int) -> Generator[tuple[int, list[Route]], None, None]:
    from pysat.solvers import Cadical195

    routes, wanted = _direct_routes(model)
    formula = _Formula(model, wanted)
    with Cadical195() as solver:
        solver.configure({"seed": seed % 10**9})
        clauses = formula.clauses()
        while batch := list(islice(clauses, _CLAUSES_PER_SLICE)):
            solver.append_formula(batch)
            yield _CLAUSE_WORK * len(batch), []
        cases, done = [formula.full, -formula.full], 0
        while cases:
            case = cases.pop(0)
            solver.conf_budget(_CONFLICTS)
            found = solver.solve_limited([case])
            before, done = done, _PROPAGATION_WORK * solver.accum_stats()["propagations"]
            if found:
                yield done - before, routes + formula.routes(set(solver.get_model()))
                return
            if found is None:
                cases.append(case)
            yield done - before, []


def _direct_routes(model: Model) -> tuple[list[Route], list[int]]:
    """Return the routes that need no inner node, and the demand of each path that does."""
    room = dict(zip(model.edges, model.capacity, strict=True))
    routes, wanted = [], []
    for i, demand in enumerate(model.demands):
        ends = model.restrictions.key(demand.source, demand.target)
        for _ in range(demand.paths if demand.profit else 0):
            if demand.source == demand.target:
                routes.append(model.route_along(i, [demand.source]))
            elif room.get(ends, 0) >= demand.size:
                room[ends] -= demand.size
                routes.append(model.route_along(i, ends))
            else:
                wanted.append(i)
    return routes, wanted


class _Formula:
    """Path p gets copies of its ends, the nodes size + 2p and size + 2p + 1, so none is shared."""

    def __init__(self, model: Model, wanted: Sequence[int]) -> None:
        self.model, self.wanted = model, wanted
        self.variables = count(1)
        self.full = next(self.variables)  # every node is used
        tails = [[v] for v in range(model.size)]
        for demand in model.demands:
            if demand.profit:
                tails[demand.source], tails[demand.target] = [], []
        heads = [copies[:] for copies in tails]
        for p, i in enumerate(wanted):
            tails[model.demands[i].source].append(model.size + 2 * p)
            heads[model.demands[i].target].append(model.size + 2 * p + 1)
        nodes = range(model.size + 2 * len(wanted))
        self.out: list[dict[int, int]] = [{} for _ in nodes]
        self.into: list[dict[int, int]] = [{} for _ in nodes]
        largest = max((model.demands[i].size for i in wanted), default=0)
        directed = model.restrictions.directed
        for (u, v), capacity in zip(model.edges, model.capacity, strict=True):
            if capacity >= largest:
                for s, t in [(u, v)] if directed else [(u, v), (v, u)]:
                    for a in tails[s]:
                        for b in heads[t]:
                            if min(a, b) < model.size:
                                back = None if directed else self.out[b].get(a)
                                self.out[a][b] = self.into[b][a] = back or next(self.variables)

    def clauses(self) -> Iterator[Clause]:
        size, directed = self.model.size, self.model.restrictions.directed
        bits = range((len(self.wanted) - 1).bit_length())
        label = [[next(self.variables) for _ in bits] for _ in self.out]
        used = [next(self.variables) for _ in self.out]
        near = [out | into for out, into in zip(self.out, self.into, strict=True)]
        inner = [v for v in range(size) if len(near[v]) > 1]
        yield from ([-self.full, used[v]] for v in inner)
        yield [self.full, *(-used[v] for v in inner)]
        for v, around in enumerate(near):
            if v >= size:
                yield [used[v]]
                yield from ([x if (v - size) // 2 >> j & 1 else -x] for j, x in enumerate(label[v]))
                yield from self._exactly(1, [*around.values()], used[v])
            elif directed:
                yield from self._exactly(1, [*self.out[v].values()], used[v])
                yield from self._exactly(1, [*self.into[v].values()], used[v])
            else:
                yield from self._exactly(2, [*around.values()], used[v])
        for a, out in enumerate(self.out):
            for b, edge in out.items():
                back = self.out[b].get(a)
                if back == edge and a > b:
                    continue
                for x, y in zip(label[a], label[b], strict=True):
                    yield -edge, x, -y
                    yield -edge, -x, y
                if max(a, b) >= size or (back and a < b):
                    differ = [next(self.variables) for _ in bits]
                    yield [edge, back or edge, -used[a], -used[b], *differ]
                    for d, x, y in zip(differ, label[a], label[b], strict=True):
                        yield -d, x, y
                        yield -d, -x, -y
        if not directed:
            low = [around if len(around) <= _LOW_DEGREE else {} for around in near]
            for a, around in enumerate(low):
                for b, d in combinations([v for v in around if v > a], 2):
                    for c in low[b]:
                        if c > a and c in low[d]:
                            sides = -near[a][b], -near[b][c], -near[c][d], -near[d][a]
                            yield from combinations(sides, 3)

    def _exactly(self, degree: int, edges: list[int], used: int) -> Iterator[Clause]:
        if len(edges) > _LOW_DEGREE:
            from pysat.card import CardEnc

            counter = CardEnc.equals(edges + [-used] * degree, degree, top_id=next(self.variables))
            self.variables = count(counter.nv + 1)
            yield from counter.clauses
            return
        yield from ([used, -edge] for edge in edges)
        yield from combinations([-edge for edge in edges], degree + 1)
        for rest in combinations(edges, max(0, len(edges) - degree + 1)):
            yield [-used, *rest]

    def routes(self, true: set[int]) -> list[Route]:
        routes = []
        for p, i in enumerate(self.wanted):
            walk = [-1, self.model.size + 2 * p]
            while out := self.out[walk[-1]]:
                walk.append(next(v for v, edge in out.items() if edge in true and v != walk[-2]))
            demand = self.model.demands[i]
            routes.append(self.model.route_along(i, [demand.source, *walk[2:-1], demand.target]))
        return routes
