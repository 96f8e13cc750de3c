"""Solvers that serve every request: one that is right, by brute force, and slips of it.

Each is hunted without shrinking, and with a claim of optimality. The greedy ones get instances
of the default size. Those that try every routing get smaller ones.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, permutations
from math import ceil, inf
from typing import Any, NamedTuple

import networkx as nx

from benchmarks.planted.backward import SEEDS, settings
from outerpaths import Request
from outerpaths._fuzz.function import Function
from outerpaths._fuzz.hunt import LEAST_EXAMPLES, MOST_EXAMPLES, Hunt, hunt_for
from outerpaths._options.fuzzing import HuntOptions

SMALL = {"max_nodes": 7, "max_requests": 3, "max_count": 2}
BUGS = {
    "all-or-none": {
        "one-order": "it takes shortest paths in the listed order, and gives up if one has no room",
        "every-order": "it tries every order of the requests, but never undoes a shortest path",
        "short-detours": "it leaves out paths of over two hops more than the shortest",
        "keeps-what-fits": "where it should give up, it serves as many requests as it can",
        "skips-weight-0": "it does not serve a request that earns nothing",
    },
    "length": {
        "shortest-first": "it takes the shortest path first, and undoes it only when it is stuck",
        "counts-hops": "it counts hops for lengths",
        "zero-is-missing": "it takes a length of 0 for a missing one, which counts 1",
        "shortest-parallel": "it gives parallel edges the length of the shortest",
    },
    "congestion": {
        "one-order": "each unit in turn takes the path that is best for now",
        "load-alone": "it minimizes the load, and not load over capacity",
        "rounds-up": "it rounds load over capacity up to a whole number",
        "short-detours": "it leaves out paths of over two hops more than the shortest",
    },
    "rounds": {
        "one-order": "it is first-fit in the listed order, and claims the optimum",
        "checks-the-end-links": "its first-fit checks only the first and the last link of a path",
        "checks-one-direction": "its first-fit takes a - b and b - a for two links",
        "fewest-hops": "it gives the fewest rounds to paths of the fewest hops",
    },
}
_GREEDY = "one-order", "checks-the-end-links", "checks-one-direction"

Value = Fraction | float


class Placed(NamedTuple):
    request: int
    amount: int
    nodes: tuple[Any, ...]
    round: int = 0


@dataclass(frozen=True)
class Solver:
    goal: str
    bug: str = ""
    directed: bool = False
    node_disjoint: bool = False
    unsplittable: bool = False

    def __call__(self, graph: "nx.Graph[Any]", requests: list[Request[Any]]) -> list[Any]:
        search = _Backtracking(self, graph, requests)
        wanted = [i for i, r in enumerate(requests) if r.weight or self.bug != "skips-weight-0"]
        orders: Iterable[Sequence[int]] = [wanted]
        if self.bug == "every-order":
            orders = permutations(wanted)
        elif self.bug == "keeps-what-fits":
            orders = (wanted[:most] for most in range(len(wanted), 0, -1))
        fields = Placed._fields if self.goal == "rounds" else Placed._fields[:-1]
        best = next(filter(None, map(search.best, orders)), [])
        return [dict(zip(fields, path, strict=False)) for path in best]

    @property
    def keywords(self) -> dict[str, Any]:
        """The keywords of `fuzz` with which it is hunted."""
        # A slip of first-fit is to be caught by its paths, and not by its many rounds.
        least = {"minimize": self.goal, "claim_ratio": None if "checks" in self.bug else 1}
        return {
            **({"all_or_none": True} if self.goal == "all-or-none" else least),
            **({"max_count": 5} if self.bug in _GREEDY else SMALL),
            "directed": self.directed,
            "node_disjoint": self.node_disjoint,
            "unsplittable": self.unsplittable,
            "time_limit": 300,
        }

    def hunt(self, seed: int) -> Hunt:
        hunt = hunt_for(Function(self), HuntOptions(seed=seed, **self.keywords))
        hunt.search(MOST_EXAMPLES if self.bug else LEAST_EXAMPLES)
        return hunt

    @property
    def applies(self) -> bool:
        """Whether the problem has a meaning, and the bug is hunted in it."""
        if self.goal == "congestion" and self.node_disjoint:
            return False
        return {
            "checks-one-direction": not self.directed,
            "checks-the-end-links": not self.node_disjoint,  # its check of the nodes is right
            # Node-disjoint paths share only a direct edge, and 2 hunts of 5 then miss this bug.
            "shortest-parallel": not (self.unsplittable or self.node_disjoint),
        }.get(self.bug, True)


class _Backtracking:
    def __init__(self, solver: Solver, graph: "nx.Graph[Any]", requests: list[Request[Any]]):
        self.solver, self.bug, self.requests = solver, solver.bug, requests
        self.links = defaultdict[Any, list[tuple[int, int]]](list)  # lengths, with capacities
        self.usable: nx.Graph[Any] = nx.DiGraph() if solver.directed else nx.Graph()
        self.usable.add_nodes_from(graph)
        for a, b, edge in graph.edges(data=True):
            if a != b and (capacity := edge.get("capacity", 1)):
                length = 1 if self.bug == "counts-hops" else edge.get("length", 1)
                length = length or int(self.bug == "zero-is-missing")
                self.links[self._key(a, b)].append((length, capacity))
                self.usable.add_edge(a, b)
        self.capacity = {key: sum(u for _, u in links) for key, links in self.links.items()}

    def _key(self, a: Any, b: Any) -> Any:
        return (a, b) if self.solver.directed else frozenset((a, b))

    @cached_property
    def paths(self) -> list[list[tuple[Any, ...]]]:
        detour = {"short-detours": 2, "fewest-hops": 0}.get(self.bug, inf)
        every = (nx.all_simple_paths(self.usable, r.source, r.target) for r in self.requests)
        by_hops = [sorted(map(tuple, paths), key=len) for paths in every]
        return [[p for p in paths if len(p) <= len(paths[0]) + detour] for paths in by_hops]

    def best(self, order: Sequence[int]) -> list[Placed]:
        """Return a routing of least value, or no paths if there is none."""
        jobs = []  # each is a request, with the amount of one of its paths
        for i in order:
            count = self.requests[i].count
            jobs += [(i, count)] * bool(count) if self.solver.unsplittable else [(i, 1)] * count
        best: list[Placed] = []
        least: Value = inf
        seen = set()

        def extend(placed: list[Placed], value: Value, left: list[tuple[int, int]]) -> None:
            nonlocal best, least
            state = frozenset(Counter(placed).items())
            if value >= least or state in seen:
                return
            seen.add(state)
            if not left:
                best, least = placed, -inf if self.bug == "shortest-first" else value
                return
            if self.bug in (*_GREEDY, "every-order"):
                job, steps = left[0], self._steps(placed, left[0])[:1]
            else:
                each = {job: self._steps(placed, job) for job in dict.fromkeys(left)}
                soonest = [each[job][0][0] if each[job] else inf for job in left]
                adds_up = self.solver.goal == "length"
                if (value + sum(v - value for v in soonest) if adds_up else max(soonest)) >= least:
                    return
                hardest = min(left, key=lambda job: sum(v < least for v, _ in each[job]))
                job = left[0] if self.bug == "shortest-first" else hardest
                steps = each[job]
            rest = [*left]
            rest.remove(job)
            for after, path in steps:
                extend([*placed, path], after, rest)

        extend([], 0, jobs)
        return best

    def _steps(self, placed: list[Placed], job: tuple[int, int]) -> list[tuple[Value, Placed]]:
        """Return the ways to serve a job, each with the value that it leads to, the least first."""
        rounds = len({path.round for path in placed}) + 1 if self.solver.goal == "rounds" else 1
        ways = (Placed(*job, nodes, n) for n in range(rounds) for nodes in self.paths[job[0]])
        steps = [(self._value([*placed, new]), new) for new in ways if self._fits(placed, new)]
        return sorted(steps, key=lambda step: step[0])

    def _loads(self, placed: Iterable[Placed]) -> Counter[Any]:
        loads = Counter[Any]()
        for path in placed:
            for hop in pairwise(path.nodes):
                loads[self._key(*hop)] += path.amount
        return loads

    def _fits(self, placed: list[Placed], new: Placed) -> bool:
        if self.solver.goal == "congestion":
            return True
        beside, hops = [p for p in placed if p.round == new.round], list(pairwise(new.nodes))
        if self.bug == "checks-the-end-links":
            hops = hops[:1] + hops[-1:]
        if self.bug == "checks-one-direction":
            beside = [p for p in beside if not {*pairwise(p.nodes[::-1])} & {*hops}]
        if self.solver.node_disjoint and any(
            {*p.nodes[1:-1]} & {*new.nodes} or {*new.nodes[1:-1]} & {*p.nodes} for p in beside
        ):
            return False
        loads, keys = self._loads(beside), (self._key(a, b) for a, b in hops)
        return all(loads[key] + new.amount <= self.capacity[key] for key in keys)

    def _value(self, placed: list[Placed]) -> Value:
        if self.solver.goal == "rounds":
            return len({path.round for path in placed})
        if self.solver.goal == "all-or-none":
            return 0
        loads = self._loads(placed).items()
        if self.solver.goal == "length":
            return sum(self._length(key, load) for key, load in loads)
        if self.bug == "load-alone":
            return max((load for _, load in loads), default=0)
        most = max((Fraction(load, self.capacity[key]) for key, load in loads), default=Fraction())
        return ceil(most) if self.bug == "rounds-up" else most

    def _length(self, key: Any, load: int) -> int:
        total = 0
        for length, capacity in sorted(self.links[key]):
            units = load if self.bug == "shortest-parallel" else min(load, capacity)
            total, load = total + length * units, load - units
        return total


def measure() -> bool:
    """Print a table, and return whether each bug is found on each seed, and no solver accused."""
    print("| problem | bug | restrictions | found at example | undecided |\n" + "| --- " * 5 + "|")
    passed = True
    for goal, bugs in BUGS.items():
        for bug in *bugs, "":
            for restrictions in settings():
                solver = Solver(goal, bug, **restrictions)
                if not solver.applies or (bug and len(restrictions) > 1):
                    continue
                hunts = [solver.hunt(seed) for seed in (SEEDS if bug else SEEDS[:1])]
                kinds = [list(hunt.findings) for hunt in hunts]
                passed &= all(k in (["infeasible"], ["refuted"]) if bug else not k for k in kinds)
                found = " ".join(str(hunt.tried if hunt.findings else "-") for hunt in hunts)
                undecided = str(sum(hunt.undecided for hunt in hunts))
                cells = goal, bug or "none", ", ".join(restrictions) or "none", found, undecided
                print(f"| {' | '.join(cells)} |", flush=True)
    return passed
