"""Restricted paths by brute force, format 3 as its page words it, and a complete prover.

Nothing here is clever: every box is a copy, and every variable is stored.
"""

import json
from collections import Counter
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise, product
from math import ceil, gcd, inf, lcm
from typing import NamedTuple

import networkx as nx

from outercheck import check

NAMES = ("directed", "node-disjoint", "unsplittable")
COMBINATIONS = [names for size in range(4) for names in combinations(NAMES, size)]


class Box(NamedTuple):
    bounds: list
    closed: frozenset = frozenset()


class Problem:
    """An instance under some restrictions, with a variable for each of its nodes if it may."""

    def __init__(self, instance, restrictions):
        self.instance, self.restrictions = instance, restrictions
        self.directed, self.node_disjoint, self.unsplittable = (n in restrictions for n in NAMES)
        self.graph = nx.DiGraph() if self.directed else nx.Graph()
        self.graph.add_nodes_from(node["id"] for node in instance["nodes"])
        for edge in instance["edges"]:
            a, b, capacity = edge["source"], edge["target"], edge["capacity"]
            if a != b and capacity:
                self.graph.add_edge(a, b, u=self.graph.edges.get((a, b), {"u": 0})["u"] + capacity)
        self.edges = list(self.graph.edges)
        self.nodes = list(self.graph) if self.node_disjoint else []
        self.ends = [(r["source"], r["target"]) for r in instance["requests"]]
        self.counts = [r["count"] for r in instance["requests"]]
        self.weights = [Fraction(r["weight"]) for r in instance["requests"]]
        self.sizes = [max(count, 1) if self.unsplittable else 1 for count in self.counts]

        self.k, self.m = k, m = len(self.ends), len(self.edges)
        self.z = list(range(k, k + m))
        self.x = [[k + (r + 1) * m + j for j in range(m)] for r in range(k)]
        self.p = {node: k + (k + 1) * m + i for i, node in enumerate(self.nodes)}
        joined = self.graph.to_undirected()
        most = [
            self.counts[r] // self.sizes[r] * nx.has_path(joined, *self.ends[r]) for r in range(k)
        ]
        high = most + [self.graph.edges[edge]["u"] for edge in self.edges]
        high += [most[r] for r in range(k) for _ in range(m)] + [1] * len(self.nodes)
        self.first_box = Box([(0, hi) for hi in high])

    def verdict(self, **sections):
        document = {"format": "outerpaths-certificate/3", "instance": self.instance, **sections}
        flags = {name.replace("-", "_"): True for name in self.restrictions}
        return check(json.dumps(document), **flags)

    def proof(self, value, steps, cuts=(), problem="edp"):
        edges = [{"source": a, "target": b} for a, b in self.edges]
        head = {"problem": problem, "restrictions": self.restrictions, "value": str(value)}
        return head | {"edges": edges, "nodes": self.nodes, "cuts": list(cuts), "steps": steps}

    def position(self, a, b):
        return self.edges.index((a, b) if (a, b) in self.edges else (b, a))

    def allows(self, paths, within_capacities=True):
        """Return whether triples of a request, nodes and an amount are a solution."""
        load, served, on_route = Counter(), Counter(), {}
        for r, nodes, amount in paths:
            if (nodes[0], nodes[-1]) not in (self.ends[r], self.ends[r][:: 2 * self.directed - 1]):
                return False
            if not all(self.graph.has_edge(*step) for step in pairwise(nodes)):
                return False
            for step in pairwise(nodes):
                load[self.edges[self.position(*step)]] += amount
            served[r] += amount
            route = nodes if self.directed or nodes[::-1] not in on_route else nodes[::-1]
            on_route.setdefault(route, Counter())[r] += amount
        if within_capacities and any(load[edge] > self.graph.edges[edge]["u"] for edge in load):
            return False
        if any(served[r] % 1 or served[r] > self.counts[r] for r in served):
            return False
        shares = [(r, amount) for users in on_route.values() for r, amount in users.items()]
        if self.unsplittable and any(amount != self.counts[r] for r, amount in shares):
            return False
        through = Counter()
        for route, users in on_route.items():
            paths = len(users) if self.unsplittable else ceil(users.total())
            through.update(dict.fromkeys(route, paths))
        inner = [node for route in on_route for node in route[1:-1]]
        return not self.node_disjoint or all(through[node] == 1 for node in inner)

    def points(self):
        """Return the point of every edp solution whose paths are simple."""
        solutions = [[]]
        for r, (source, target) in enumerate(self.ends):
            routes = map(tuple, nx.all_simple_paths(self.graph, source, target))
            paths = [(r, route, self.sizes[r]) for route in routes]
            numbers = range(self.counts[r] // self.sizes[r] + 1)
            more = [list(some) for n in numbers for some in combinations_with_replacement(paths, n)]
            solutions = [a + b for a, b in product(solutions, more) if self.allows(a + b)]
        return [self._point(solution) for solution in solutions]

    def _point(self, solution):
        point = Counter()
        for r, nodes, amount in solution:
            point[r] += 1
            point.update(self.p[node] for node in nodes[1:-1] if node in self.p)
            for step in pairwise(nodes):
                point[self.z[self.position(*step)]] += amount
                point[self.x[r][self.position(*step)]] += 1
        return point

    def earnings(self):
        return {r: self.weights[r] * self.sizes[r] for r in range(self.k)}

    def goal(self, value):
        """Return the profits and the target that prove this value."""
        earnings = self.earnings()
        common = lcm(*(one.denominator for one in earnings.values()))
        g = Fraction(gcd(*(int(one * common) for one in earnings.values())) or 1, common)
        return {r: int(one / g) for r, one in earnings.items()}, value // g + 1

    def crossing(self, side):
        odd = [(r, ends) for r, ends in enumerate(self.ends) if self.sizes[r] % 2]
        pairs = [*odd, *zip(self.z, self.edges, strict=True)]
        return [v for v, (a, b) in pairs if (a in side) != (b in side)]

    def ways_out(self, node):
        """Return the other end of each edge by which a path can leave the node."""
        return {self.position(node, other): other for other in self.graph[node]}

    def halves(self, box, step):
        """Return the two boxes in the order in which they are pushed."""
        if "branch" in step:
            v, at_most = step["branch"]["variable"], step["branch"]["at_most"]
            (lo, hi), before, after = box.bounds[v], box.bounds[:v], box.bounds[v + 1 :]
            both = [(at_most + 1, hi), (lo, at_most)]
            return [Box([*before, bounds, *after], box.closed) for bounds in both]
        r, node, listed = (step["fork"][key] for key in ("request", "node", "edges"))
        ways = self.ways_out(node).items()
        both = [{(r, node, b) for j, b in ways if (j in listed) == kept} for kept in (False, True)]
        return [Box(box.bounds, box.closed | steps) for steps in both]

    def leaf_sum(self, box, leaf, profits, cuts, costs=None):
        """Return the leaf's sum: inf if it breaks a rule, and -inf if it holds at once.

        In a bound on length, `costs` has for each z a list with the cost of each load.
        """
        c = Counter({v: leaf["scale"] * profit for v, profit in profits.items()})
        total = 0
        for index, mu in leaf.get("multipliers", {}).items():
            terms, b = self._inequality(box, cuts[index])
            total += mu * b if b < inf else inf
            c.subtract({v: mu * a for v, a in terms.items()})
        length = Counter({x: max(0, -c[x]) for row in self.x for x in row})
        for v, listed in leaf["lengths"].items():
            length[v] = listed
        c.update({v: length[v] * (2 if v in self.p.values() else 1) for v in length})

        empty = False
        for r, ends in enumerate(self.ends):
            at = Counter({node: length[p] for node, p in self.p.items() if node not in ends})
            along = [
                self.sizes[r] * length[self.z[j]] + length[self.x[r][j]] + at[a] + at[b]
                for j, (a, b) in enumerate(self.edges)
            ]
            if min(along, default=0) < 0:
                return inf
            distance = self._distance(box, r, along)
            if distance == inf or any(box.bounds[self.p[v]][0] for v in ends if v in self.p):
                empty |= box.bounds[r][0] > 0
                c[r] = 0
            else:
                c[r] -= distance
        if empty and total < inf:
            return -inf
        for z, cost in (costs or {}).items():
            gain, (lo, hi) = c.pop(z, 0), box.bounds[z]
            total += max(gain * load - leaf["scale"] * cost[load] for load in range(lo, hi + 1))
        return total + sum(max(c[v] * bound for bound in box.bounds[v]) for v in c if c[v])

    def _inequality(self, box, cut):
        if "terms" in cut:
            return cut["terms"], cut["at_most"]
        terms = {v: 1 if v in cut["high"] else -1 for v in self.crossing(cut["nodes"])}
        corner = sum(box.bounds[v][1] if a > 0 else -box.bounds[v][0] for v, a in terms.items())
        return terms, corner - 1 if corner % 2 else inf

    def _distance(self, box, r, along):
        """Bellman and Ford's algorithm."""
        steps = [
            (a, b, along[j])
            for j, edge in enumerate(self.edges)
            for a, b in ([edge] if self.directed else [edge, edge[::-1]])
            if self.first_box.bounds[self.z[j]][1] >= self.sizes[r] and (r, a, b) not in box.closed
        ]
        distance = dict.fromkeys(self.graph, inf) | {self.ends[r][0]: 0}
        for a, b, length in steps * len(distance):
            if distance[a] + length < distance[b]:
                distance[b] = distance[a] + length
        return distance[self.ends[r][1]]


def prove(rng, problem, value):
    """Return steps which show that no solution earns more than `value`, or None if one does."""
    return steps_for(rng, problem, *problem.goal(value))


def steps_for(rng, problem, profits, target, costs=None):
    """Return steps which show that no solution reaches the target, or None if one does."""
    steps, stack = [], [problem.first_box]
    while stack:
        box = stack.pop()
        for leaf in _leaves(problem, box, costs):
            if problem.leaf_sum(box, leaf, profits, [], costs) < leaf["scale"] * target:
                steps.append({"leaf": leaf})
                break
        else:
            free = [v for v in range(problem.k) if box.bounds[v][0] < box.bounds[v][1]]
            served = [problem.x[r] for r in range(problem.k) if box.bounds[r][0]]
            others = [*problem.p.values(), *(x for row in served for x in row)]
            free = free or [v for v in others if box.bounds[v][0] < box.bounds[v][1]]
            if not free:
                return None
            steps.append(branch(rng, box, free[0]))
            stack += problem.halves(box, steps[-1])
    return steps


def branch(rng, box, variable):
    return {"branch": {"variable": variable, "at_most": rng.randrange(*box.bounds[variable])}}


def _leaves(problem, box, costs):
    """Yield the leaves of the proof of completeness that have a chance in this box."""
    yield {"scale": 1, "lengths": {}}
    yield {"scale": 0, "lengths": {}}
    low, high = zip(*box.bounds, strict=True)
    if costs:
        yield {"scale": 1, "lengths": dict(_marginal_lengths(problem, low, costs))}
    for j, z in enumerate(problem.z):
        loads = {row[j]: size for row, size in zip(problem.x, problem.sizes, strict=True)}
        if sum(size * low[x] for x, size in loads.items()) > high[z]:
            yield {"scale": 0, "lengths": {z: 1} | {x: -size for x, size in loads.items()}}
    for node, p in problem.p.items():
        rows = [row for row, ends in zip(problem.x, problem.ends, strict=True) if node not in ends]
        at_node = [row[j] for row in rows for j, edge in enumerate(problem.edges) if node in edge]
        if sum(low[x] for x in at_node) > 2 * high[p]:
            yield {"scale": 0, "lengths": {p: 1} | dict.fromkeys(at_node, -1)}
    for r, (source, target) in enumerate(problem.ends):
        others = [node for node in problem.graph if node not in (source, target)]
        for size in range(len(others) + 1) if low[r] and source != target else ():
            for side in ({source, *some} for some in combinations(others, size)):
                out = [j for a in side for j, b in problem.ways_out(a).items() if b not in side]
                if sum(high[problem.x[r][j]] for j in out) < low[r]:
                    yield {"scale": 0, "lengths": {problem.x[r][j]: 1 for j in out}}


def _marginal_lengths(problem, low, costs):
    for j, z in enumerate(problem.z):
        sizes = {row[j]: size for row, size in zip(problem.x, problem.sizes, strict=True)}
        load = sum(size * low[x] for x, size in sizes.items())
        if 0 < load < len(costs[z]):
            length = costs[z][load] - costs[z][load - 1]
            yield z, length
            yield from ((x, -size * length) for x, size in sizes.items())


def most(terms, points):
    return max(sum(a * point[v] for v, a in terms.items()) for point in points)


def random_split(rng, problem, box):
    single = [r for r in range(problem.k) if box.bounds[r][1] <= 1]
    free = [v for v, (lo, hi) in enumerate(box.bounds) if lo < hi]
    if single and rng.random() < 0.4:
        r = rng.choice(single)
        node = rng.choice([problem.ends[r][0], *problem.graph])
        edges = [j for j in problem.ways_out(node) if rng.random() < 0.5]
        return {"fork": {"request": r, "node": node, "edges": edges}}
    likely = [v for v in free if v < problem.k or v in problem.p.values()]
    return branch(rng, box, rng.choice(free + 4 * likely))


def random_leaf(rng, problem, box, terms, cuts, density, costs=None):
    """Return a leaf of scale 1 that keeps to every rule but perhaps the last, and its sum."""
    while True:
        lengths = {v: rng.randint(0, 3) for v in [*problem.z, *problem.p.values()]}
        lengths = {v: length for v, length in lengths.items() if rng.random() < 5 * density}
        own = [x for row in problem.x for x in row if rng.random() < density]
        lengths |= {x: rng.randint(-2, 3) for x in own}
        multipliers = {i: rng.randint(0, 2) for i in range(len(cuts)) if rng.random() < 0.3}
        leaf = {"scale": 1, "lengths": lengths, "multipliers": multipliers}
        total = problem.leaf_sum(box, leaf, terms, cuts, costs)
        if total < inf:
            return leaf, total


def random_lemma(rng, problem, cuts, density=0.08):
    """Return random terms and steps, with the least right side that the steps prove."""
    variables = range(len(problem.first_box.bounds))
    terms = {v: rng.randint(-2, 3) for v in variables if rng.random() < density}
    terms |= {r: rng.randint(-2, 14) for r in range(problem.k) if rng.random() < 0.7}
    steps, largest = random_steps(rng, problem, terms, cuts, density)
    return {"terms": terms, "at_most": largest, "steps": steps}


def random_steps(rng, problem, terms, cuts, density, costs=None):
    """Return random steps, and the largest sum of a leaf."""
    steps, sums, stack = [], [], [problem.first_box]
    while stack:
        box = stack.pop()
        if len(steps) < 4 and rng.random() < 0.6 and any(lo < hi for lo, hi in box.bounds):
            steps.append(random_split(rng, problem, box))
            stack += problem.halves(box, steps[-1])
        else:
            leaf, total = random_leaf(rng, problem, box, terms, cuts, density, costs)
            steps.append({"leaf": leaf})
            sums.append(total)
    return steps, max(sums)
