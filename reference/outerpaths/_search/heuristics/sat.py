"""Node-disjoint paths for all demands at once, by clause learning.

Each edge has a variable, and each node a label: the number of its path, in binary. An end has
degree 1, any other node 0 or 2, and an edge in use joins equal labels. The solver only proposes
paths. Nothing checks its "no", so that proves nothing.
"""

from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from itertools import chain, combinations, count, islice, product
from random import Random

from outerpaths._search import tuning
from outerpaths._search.model import Model, Route

Constraint = Sequence[int] | tuple[list[int], int]  # a clause, or "at most so many of these"


def formula_size(model: Model) -> int:
    """Estimate the number of constraints, with more for a hub, which slows each propagation."""
    degree = Counter(chain.from_iterable(model.edges))
    served = [demand for demand in model.demands if demand.profit]
    paths = sum(d.paths for d in served)
    at_ends = sum(d.paths * (1 + degree[d.source] + degree[d.target]) for d in served)
    at_hubs = max(degree.values(), default=0) ** 2 * tuning.SCANNED
    return model.size + (len(model.edges) + at_ends) * (4 * paths.bit_length() + 4) + at_hubs


def sat_slices(model: Model, seed: int) -> Generator[tuple[int, list[Route]], None, None]:
    """Yield the work of each slice, and with the last a route for each path wanted, if all fit.

    A tight instance is far easier on the assumption that every node is used. Where the solver
    refutes that, we give it up for some nodes of the core, and each round starts afresh.
    """
    # Quicker here than CaDiCaL, and unlike Glucose it does not overrun its budget.
    from pysat.solvers import Minicard

    routes, wanted = _direct_routes(model)
    formula, random = _Formula(model, wanted), Random(seed)
    with Minicard() as solver:
        constraints = chain(formula.degrees(), formula.labels(), formula.squares())
        while batch := list(islice(constraints, tuning.SAT_SLICE // tuning.CONSTRAINT_WORK)):
            solver.append_formula(batch)
            yield tuning.CONSTRAINT_WORK * len(batch), []
        cost = tuning.PROPAGATION_WORK + max(map(len, formula.near), default=0) // tuning.SCANNED
        assumed, spent = formula.all_used, 0
        while True:
            free = spent // tuning.SAT_SLICE % tuning.SAT_ROUND >= tuning.ASSUMING
            solver.prop_budget(tuning.SAT_SLICE // cost)
            # Unless it expects an interrupt, python-sat takes SIGINT away from Python.
            found = solver.solve_limited([] if free else assumed, expect_interrupt=True)
            before, spent = spent, cost * solver.accum_stats()["propagations"]
            work = spent - before + len(assumed)
            if found:
                yield work, routes + formula.routes(set(solver.get_model()))
                return
            yield work, []
            if found is False:
                if not (core := solver.get_core()):
                    return
                relaxed = set(random.sample(core, 1 + int(tuning.RELAXED * len(core))))
                assumed = [used for used in assumed if used not in relaxed]
            elif free:
                assumed = formula.all_used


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
    """Path p has copies of its ends, the nodes size + 2p and size + 2p + 1, so none is shared.

    `out[a][b]` is the variable of the step from a to b. An edge has the same one both ways.
    """

    def __init__(self, model: Model, wanted: Sequence[int]) -> None:
        self.model, self.wanted = model, wanted
        self.variables = count(1)
        ends = {v for d in model.demands if d.profit for v in (d.source, d.target)}
        tails = [[] if v in ends else [v] for v in range(model.size)]
        heads = [copies[:] for copies in tails]
        for p, i in enumerate(wanted):
            tails[model.demands[i].source].append(model.size + 2 * p)
            heads[model.demands[i].target].append(model.size + 2 * p + 1)
        nodes = range(model.size + 2 * len(wanted))
        self.out: list[dict[int, int]] = [{} for _ in nodes]
        self.into: list[dict[int, int]] = [{} for _ in nodes]
        directed = model.restrictions.directed
        # Only edges that every path fits: we may miss a solution if the sizes differ.
        largest = max((model.demands[i].size for i in wanted), default=0)
        arcs = [e for e, room in zip(model.edges, model.capacity, strict=True) if room >= largest]
        for u, v in arcs if directed else [arc for e in arcs for arc in (e, e[::-1])]:
            if u not in ends or v not in ends:
                for a, b in product(tails[u], heads[v]):
                    back = None if directed else self.out[b].get(a)
                    self.out[a][b] = self.into[b][a] = back or next(self.variables)
        self.near = [out | into for out, into in zip(self.out, self.into, strict=True)]
        self.used = [next(self.variables) for _ in nodes]
        self.all_used = [self.used[v] for v in range(model.size) if len(self.near[v]) > 1]

    def degrees(self) -> Iterator[Constraint]:
        for v, used in enumerate(self.used):
            if v >= self.model.size:
                yield [used]
                yield from _exactly(1, [*self.near[v].values()], used)
            elif self.model.restrictions.directed:
                yield from _exactly(1, [*self.out[v].values()], used)
                yield from _exactly(1, [*self.into[v].values()], used)
            else:
                yield from _exactly(2, [*self.near[v].values()], used)

    def labels(self) -> Iterator[Constraint]:
        size, bits = self.model.size, range((len(self.wanted) - 1).bit_length())
        label = [[next(self.variables) for _ in bits] for _ in self.out]
        for copy, own in enumerate(label[size:]):
            yield from ([own[j] if (copy // 2) >> j & 1 else -own[j]] for j in bits)
        for a, out in enumerate(self.out):
            for b, step in out.items():
                back = self.out[b].get(a)
                if back == step and a > b:
                    continue
                for x, y in zip(label[a], label[b], strict=True):
                    yield -step, x, -y
                    yield -step, -x, y
                # A shortest path has no chord, unless that is an arc which may point backwards.
                if max(a, b) >= size or (back and a < b):
                    differ = [next(self.variables) for _ in bits]
                    yield [step, back or step, -self.used[a], -self.used[b], *differ]
                    for d, x, y in zip(differ, label[a], label[b], strict=True):
                        yield -d, x, y
                        yield -d, -x, -y

    def squares(self) -> Iterator[Constraint]:
        """No path takes three sides of a square. That is implied, but propagates much sooner."""
        if self.model.restrictions.directed:
            return
        near = [steps if len(steps) <= tuning.LOW_DEGREE else {} for steps in self.near]
        for a, steps in enumerate(near):
            for b, d in combinations([v for v in steps if v > a], 2):
                for c in near[b]:
                    if c > a and c in near[d]:
                        yield from combinations([-steps[b], -near[b][c], -near[d][c], -steps[d]], 3)

    def routes(self, true: set[int]) -> list[Route]:
        """Follow each path from its source, which leaves out any detached cycles."""
        routes = []
        for p, i in enumerate(self.wanted):
            walk = [-1, self.model.size + 2 * p]
            while out := self.out[walk[-1]]:
                walk.append(next(v for v, step in out.items() if step in true and v != walk[-2]))
            demand = self.model.demands[i]
            routes.append(self.model.route_along(i, [demand.source, *walk[2:-1], demand.target]))
        return routes


def _exactly(degree: int, steps: list[int], used: int) -> Iterator[Constraint]:
    """So many of these steps are taken if the node is used, and none if not. Repeats count."""
    yield steps + [-used] * degree, degree
    yield [-step for step in steps] + [used] * degree, len(steps)
