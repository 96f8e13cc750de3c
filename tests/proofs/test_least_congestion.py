"""The least congestion on the family of Theorem 1.4 is exactly 2n + 2."""

from functools import cache

import networkx as nx
import pytest
from sympy import Matrix

import outerpaths
from support.private import least_congested_tree


def family(n):
    return outerpaths.generate("lower-bound", n).graph


def spanning_trees(edges, component):
    """Yield each way to join the components; `component` names that of each node."""
    missing = len(set(component)) - 1
    if not missing:
        yield []
        return
    for place, (a, b) in enumerate(edges[: len(edges) - missing + 1]):
        if component[a] != component[b]:
            joined = [component[a] if c == component[b] else c for c in component]
            rest = [(c, d) for c, d in edges[place + 1 :] if joined[c] != joined[d]]
            if len(rest) >= missing - 1:
                yield from ([(a, b), *tree] for tree in spanning_trees(rest, joined))


def fundamental_sides(tree):
    """Yield one side of each fundamental cut, as a bit mask."""
    neighbours = [[] for _ in range(len(tree) + 1)]
    for a, b in tree:
        neighbours[a].append(b)
        neighbours[b].append(a)
    visits = [(0, 0)]
    for node, parent in visits:
        visits += [(other, node) for other in neighbours[node] if other != parent]
    side = [1 << node for node in range(len(neighbours))]
    for node, parent in reversed(visits[1:]):
        side[parent] |= side[node]
        yield side[node]


def count_by_kirchhoff(graph):
    others = range(1, len(graph))
    return Matrix(
        [[graph.degree(a) if a == b else -graph.has_edge(a, b) for a in others] for b in others]
    ).det()


@pytest.mark.parametrize("n", range(3))
def test_no_spanning_tree_does_better(n):
    graph = family(n)
    edges = list(graph.edges())

    @cache
    def cut(side):
        return sum((side >> a ^ side >> b) & 1 for a, b in edges)

    trees = list(spanning_trees(edges, list(range(len(graph)))))
    assert len({tuple(tree) for tree in trees}) == len(trees) == count_by_kirchhoff(graph)
    congestions = [max(map(cut, fundamental_sides(tree))) for tree in trees]
    assert min(congestions) == 2 * n + 2
    for place in range(0, len(trees), len(trees) // 100 + 1):
        assert outerpaths.congestion(graph, trees[place]).value == congestions[place]


@pytest.mark.parametrize("n", range(10))
def test_a_tree_attains_it(n):
    assert outerpaths.congestion(family(n), least_congested_tree(n)).value == 2 * n + 2


@pytest.mark.parametrize("n", range(5))
def test_the_family_is_the_paper_s_with_the_last_side_ending_at_3_times_2_to_the_n(n):
    size = 3 * 2**n
    sides = [(0, 2**n), (2**n, 2 ** (n + 1)), (2 ** (n + 1), size)]
    for a, b in sides:
        if b - a > 1:
            sides += [(a, (a + b) // 2), ((a + b) // 2, b)]
    assert nx.utils.edges_equal(family(n).edges(), [(a, b % size) for a, b in sides])
