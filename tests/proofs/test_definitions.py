"""The verifier's hypotheses describe the paper's recursion, and the code computes the same tree."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

import pytest
from sympy import Rational

from proofs.definitions import INTEGER, RATIONAL
from support.private import embed, generate, integer_subtree, rational_subtree


class Point(NamedTuple):
    node: int
    above: Fraction  # how far above that dual node, on the edge to its parent


class Recursion:
    """The paper's algorithm word for word, with no shortcut, noting each round's values."""

    def __init__(self, round_, dual, length):
        self.round, self.dual, self.length = round_, dual, length
        self.weights = Counter()
        self.seen = []
        self.depth = [0] * len(length)
        for node in range(1, len(length)):
            self.depth[node] = self.depth[dual.parent[node]] + length[node]
        self.run(Point(0, Fraction(0)))

    def level(self, point):
        return self.depth[point.node] - point.above

    def leaves(self, node):
        return [x for child in self.dual.children[node] for x in self.leaves(child)] or [node]

    def height(self, point):
        return min(self.depth[x] for x in self.leaves(point.node)) - self.level(point)

    def points(self, node, level):
        if self.depth[node] >= level:
            return [Point(node, self.depth[node] - level)]
        return [p for child in self.dual.children[node] for p in self.points(child, level)]

    def meeting(self, a, b):
        while a != b:
            a, b = min(a, b), self.dual.parent[max(a, b)]
        return a

    def run(self, r):
        """Return d*(x, r) for each leaf x below r."""
        if not self.dual.children[r.node]:
            return {r.node: 0}
        round_, h = self.round, self.height(r)
        level = self.level(r) + evaluate(round_.step, h)
        points = sorted(self.points(r.node, level), key=lambda p: (self.height(p), p.node))
        leaves = []
        for i, point in enumerate(points, start=1):
            w = evaluate(round_.weight, self.height(point)) if i > 1 else 0
            self.weights[self.dual.side[point.node]] += w
            for x, d_star in self.run(point).items():
                leaves.append((x, i, (self.depth[x] - level, d_star, self.height(point), w)))

        shared = {round_.h: h, round_.h_1: self.height(points[0])}
        shared[round_.to_r] = level - self.level(r)
        for (x, i, about_x), (y, j, about_y) in combinations(leaves, 2):
            if i < j:
                values = {
                    **shared,
                    round_.i: i,
                    round_.to_c: level - self.depth[self.meeting(x, y)],
                }
                for branch, about in (round_.x, about_x), (round_.y, about_y):
                    values.update(zip((*branch.leaf, branch.w), about, strict=True))
                self.seen.append(values)
        return {x: d_star + w for x, _, (_, d_star, _, w) in leaves}


@cache
def evaluate(function, value):
    result = function(Rational(value))
    return Fraction(result.p, result.q)


def block(nodes, capacity, seed):
    capacities = generate("chords", nodes, capacity=capacity, seed=seed).integer_capacity
    embedding = embed(nodes, capacities)
    (dual,) = embedding.blocks
    return embedding, capacities, dual


@pytest.mark.parametrize(
    ("round_", "subtree"), [(INTEGER, integer_subtree), (RATIONAL, rational_subtree)]
)
def test_the_code_computes_the_weights_of_the_recursion(round_, subtree):
    for seed in range(150):
        embedding, capacity, dual = block(3 + seed % 10, [1, 3, 10, 1000][seed % 4], seed)
        weights = Recursion(round_, dual, dual.lengths(capacity)).weights
        assert +weights == dict(subtree(embedding, capacity))


@pytest.mark.parametrize("round_", [INTEGER, RATIONAL])
def test_the_hypotheses_hold_in_every_round(round_):
    facts, checked = round_.two_leaves(), 0
    for seed in range(12):
        _, capacity, dual = block(4 + seed % 4, [2, 5, 40][seed % 3], seed)
        for values in Recursion(round_, dual, dual.lengths(capacity)).seen:
            point = {symbol: Rational(value) for symbol, value in values.items()}
            assert [name for name, fact in facts.items() if not fact.xreplace(point)] == []
            checked += 1
    assert checked > 100
