"""Least length, congestion and rounds by brute force, and provers of their lower bounds.

Whole paths are enumerated. Split units are a linear program, solved in fractions.
"""

import json
from collections import Counter
from fractions import Fraction
from itertools import accumulate, combinations_with_replacement, pairwise, product
from math import ceil, gcd, inf, lcm

import networkx as nx

from outercheck import check
from support.checker_restricted import COMBINATIONS, Box, Problem, most, steps_for

QUESTIONS = [
    (objective, problem, restrictions)
    for objective in ("length", "congestion", "rounds")
    for problem in ("edp", "anf")
    for restrictions in COMBINATIONS
    if (objective, problem) != ("rounds", "anf")
    and not (objective == "congestion" and "node-disjoint" in restrictions)
]
HUGE = 1000  # stands for the value of a linear program that has no solution


class Least(Problem):
    """A path is a request, its nodes and an amount, and for rounds also a round."""

    def __init__(self, instance, objective, problem, restrictions):
        listed = [{"capacity": 1, "length": 1} | edge for edge in instance["edges"]]
        ends = dict.fromkeys(edge[end] for edge in listed for end in ("source", "target"))
        requests = [{"weight": 1, "count": 1} | request for request in instance["requests"]]
        nodes = instance.get("nodes", [{"id": node} for node in ends])
        super().__init__({"nodes": nodes, "edges": listed, "requests": requests}, restrictions)
        self.instance, self.objective, self.problem = instance, objective, problem
        self.whole = problem == "edp" or self.node_disjoint or self.unsplittable
        self.asked = [count // size for count, size in zip(self.counts, self.sizes, strict=True)]
        self.units = [[] for _ in self.edges]  # the length of each unit of capacity
        for edge in listed:
            if edge["source"] != edge["target"] and edge["capacity"]:
                length = Fraction(str(edge["length"])) if objective == "length" else Fraction(1)
                units = self.units[self.position(edge["source"], edge["target"])]
                units[:] = sorted(units + [length] * edge["capacity"])
        lengths = [length for units in self.units for length in units]
        common = lcm(*(length.denominator for length in lengths))
        self.g = Fraction(gcd(*(int(length * common) for length in lengths)) or common, common)

    def verdict(self, **sections):
        document = {"format": "outerpaths-certificate/4", "instance": self.instance, **sections}
        flags = {name.replace("-", "_"): True for name in self.restrictions}
        return check(json.dumps(document), minimize=self.objective, **flags)

    def routing(self, paths, value):
        rows = [(r, nodes, str(amount), *rest) for r, nodes, amount, *rest in paths]
        keys = ("request", "nodes", "amount", "round")
        head = {"objective": self.objective, "problem": self.problem, "value": str(value)}
        return head | {"paths": [dict(zip(keys, row, strict=False)) for row in rows]}

    def bound(self, value, steps, cuts=(), **more):
        return self.proof(value, steps, cuts, self.problem) | {"objective": self.objective} | more

    def cut_off(self, request, nodes):
        head = {"objective": self.objective, "problem": self.problem}
        witness = {"request": request, "nodes": list(nodes)}
        return head | {"restrictions": self.restrictions, "cut_off": witness}

    def value(self, paths):
        """Return the value of a full routing, or inf if the paths are not one."""
        served = Counter()
        for r, _, amount, *_ in paths:
            served[r] += amount
            if amount <= 0 or (self.problem == "edp" and amount % 1):
                return inf
        if served != Counter(dict(enumerate(self.counts))):
            return inf
        if self.objective == "rounds":
            rounds = {path[3] for path in paths}
            each = ([path[:3] for path in paths if path[3] == one] for one in rounds)
            return len(rounds) if all(map(self.allows, each)) else inf
        if not self.allows(paths, within_capacities=self.objective == "length"):
            return inf
        load = Counter()
        for _, nodes, amount in paths:
            for step in pairwise(nodes):
                load[self.position(*step)] += amount
        if self.objective == "congestion":
            return max((Fraction(load[j], len(self.units[j])) for j in load), default=0)
        filled = ((load[j] - i, length) for j in load for i, length in enumerate(self.units[j]))
        return sum(min(max(left, 0), 1) * length for left, length in filled)

    def routes(self, r):
        return list(map(tuple, nx.all_simple_paths(self.graph, *self.ends[r])))

    def candidates(self, parts=1):
        """Yield every way to give all requests simple paths, with so many parts to a path."""
        ways = [
            combinations_with_replacement(
                [(r, route, Fraction(self.sizes[r], parts)) for route in self.routes(r)],
                self.asked[r] * parts,
            )
            for r in range(self.k)
        ]
        for choice in product(*ways):
            paths = [path for some in choice for path in some]
            yield from self._in_rounds(paths) if self.objective == "rounds" else [paths]

    def _in_rounds(self, paths):
        if not paths:
            yield []
            return
        for others in self._in_rounds(paths[1:]):
            for one in range(len({path[3] for path in others}) + 1):
                if self.allows([paths[0], *(path[:3] for path in others if path[3] == one)]):
                    yield [(*paths[0], one), *others]

    def optimum(self):
        """Return the least value and a routing that has it, or inf and None."""
        best = min(self.candidates(), key=self.value, default=None) if self.whole else self._lp()[0]
        value = inf if best is None else self.value(best)
        return value, best if value < inf else None

    def start_from_the_box_for(self, value):
        """Make the first box that of a bound with this value."""
        if self.objective != "rounds":
            rooms = [len(units) for units in self.units]
            if self.objective == "congestion":
                rooms = [ceil(value * room) - 1 for room in rooms]
            high = rooms + [n for n in self.asked for _ in rooms] + [1] * len(self.nodes)
            self.first_box = Box([(n, n) for n in self.asked] + [(0, hi) for hi in high])

    def costs(self):
        if self.objective != "length":
            return None
        wholes = ([int(length / self.g) for length in units] for units in self.units)
        return {z: [0, *accumulate(units)] for z, units in zip(self.z, wholes, strict=True)}

    def prove(self, rng, value):
        """Return a bound on length or congestion, given that `value` is true."""
        if value <= 0:
            return self.bound(value, [], edges=[], nodes=[])
        if not self.whole:
            return self.bound(value, [{"leaf": self._lp()[1]}])
        self.start_from_the_box_for(value)
        target = 1 - ceil(value / self.g) if self.objective == "length" else 0
        return self.bound(value, steps_for(rng, self, {}, target, self.costs()))

    def prove_rounds(self, rng, terms):
        """Return the best bound that these terms give."""
        at_most = most(terms, self.points())
        needed = sum(a * self.asked[r] for r, a in terms.items())
        if needed <= 0:
            return self.bound(0, [], edges=[], nodes=[])
        value = ceil(Fraction(needed, at_most)) if at_most else HUGE
        steps = steps_for(rng, self, terms, at_most + 1)
        return self.bound(value, steps, terms=terms, at_most=at_most)

    def _lp(self):
        """Solve the dual: a distance for each request, a length for each edge, and refunds.

        Return the paths, which are its own dual solution, and a leaf.
        """
        paths = [(r, route) for r in range(self.k) for route in self.routes(r)]
        rows = [
            ({r: 1} | {self.z[self.position(*step)]: -1 for step in pairwise(route)}, 0)
            for r, route in paths
        ]
        gains = dict(enumerate(self.counts))
        if self.objective == "congestion":
            rows.append(({z: len(units) for z, units in zip(self.z, self.units, strict=True)}, 1))
        else:
            for z, units in zip(self.z, self.units, strict=True):
                for i, length in enumerate(units):
                    gains[z, i] = -1
                    rows.append(({z: 1, (z, i): -1}, length))
        point, prices = _simplex(gains, [*rows, (gains, HUGE)])
        lengths = [point.get(z, 0) / self.g for z in self.z]
        scale = lcm(*(length.denominator for length in lengths))
        leaf = {"scale": scale, "lengths": [int(scale * length) for length in lengths]}
        used = [(*path, amount) for path, amount in zip(paths, prices, strict=False) if amount]
        return _trimmed(used, self.counts), leaf


def _trimmed(paths, counts):
    """The linear program may serve more than is asked where that costs nothing."""
    left, kept = list(counts), []
    for r, route, amount in paths:
        if left[r]:
            kept.append((r, route, min(amount, left[r])))
            left[r] -= kept[-1][2]
    return kept


def _simplex(gains, rows):
    """Maximise over variables >= 0, given rows whose right sides are >= 0. Bland's rule.

    Return the variables, and the price of each row.
    """
    names = list(dict.fromkeys(name for terms, _ in rows for name in terms))
    basis = list(range(len(names), len(names) + len(rows)))
    table = [
        [Fraction(terms.get(name, 0)) for name in names] + [int(i == j) for j in basis] + [right]
        for i, (terms, right) in zip(basis, rows, strict=True)
    ]
    table.append([-gains.get(name, 0) for name in names] + [0] * (len(rows) + 1))
    while entering := [j for j, cost in enumerate(table[-1][:-1]) if cost < 0]:
        j = entering[0]
        tight = enumerate(table[:-1])
        *_, i = min((Fraction(row[-1], row[j]), basis[i], i) for i, row in tight if row[j] > 0)
        basis[i], pivot = j, [a and Fraction(a, table[i][j]) for a in table[i]]
        table = [
            [a - row[j] * b if b else a for a, b in zip(row, pivot, strict=True)] if row[j] else row
            for row in table
        ]
        table[i] = pivot
    point = {names[j]: row[-1] for j, row in zip(basis, table, strict=False) if j < len(names)}
    return point, table[-1][len(names) : -1]


def paths_of(routing):
    return [
        (path["request"], tuple(path["nodes"]), Fraction(path.get("amount", 1)))
        + ((path["round"],) if "round" in path else ())
        for path in routing["paths"]
    ]
