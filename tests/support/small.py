"""Small networks for property tests, and the truth about them by brute force."""

from collections import Counter
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, pairwise

import networkx as nx
from hypothesis import strategies as st

from support.private import Network, Request, edge

ORDINARY = st.integers(0, 9)
HUGE = st.one_of(ORDINARY, st.integers(0, 10**30), st.integers(10**30, 10**30 + 9))
# `st.fractions` would build and validate new strategies for each number that it draws.
_FRACTIONS = dict.fromkeys(Fraction(n, d) for d in range(1, 7) for n in range(9 * d + 1))
WEIGHTS = st.one_of(ORDINARY, st.sampled_from(list(_FRACTIONS)))


@st.composite
def uncrossed_pairs(draw, size):
    """The sides and diagonals of a triangulated polygon, under shuffled names."""
    pairs = [(0, size - 1)] if size > 1 else []
    for low, high in pairs:
        if high - low > 1:
            apex = draw(st.integers(low + 1, high - 1))
            pairs += [(low, apex), (apex, high)]
    names = draw(st.permutations(range(size)))
    return [(names[a], names[b]) for a, b in pairs]


def _request(drawn):
    ends, weight, count = drawn
    return Request(*ends, weight, count)


@lru_cache
def requests_among(ends, weights=WEIGHTS, counts=ORDINARY, most=8):
    return st.lists(st.tuples(ends, weights, counts).map(_request), max_size=most)


@cache
def any_pair(size):
    return st.tuples(st.integers(0, size - 1), st.integers(0, size - 1))


@st.composite
def outerplanar(draw, capacities=ORDINARY, max_nodes=8, **request_options):
    """Zero capacities make bridges and components; some links are doubled, and one is a loop."""
    size = draw(st.integers(1, max_nodes))
    pairs = [*draw(uncrossed_pairs(size)), (0, 0)]
    pairs += [(b, a) for a, b in draw(st.lists(st.sampled_from(pairs), max_size=2))]
    links = [(a, b, draw(capacities)) for a, b in pairs]
    return Network(range(size), links, draw(requests_among(any_pair(size), **request_options)))


@st.composite
def forests(draw, capacities=ORDINARY, max_nodes=9, **request_options):
    size = draw(st.integers(1, max_nodes))
    links = [(draw(st.integers(0, v - 1)), v, draw(capacities)) for v in range(1, size)]
    return Network(range(size), links, draw(requests_among(any_pair(size), **request_options)))


def graph_of(network):
    graph = nx.empty_graph(network.size)
    graph.add_edges_from(network.capacity)
    return graph


def is_outerplanar(graph):
    return nx.is_planar(nx.Graph([*graph.edges(), *(("apex", node) for node in graph)]))


def shores(size):
    return (set(nodes) for k in range(1, size) for nodes in combinations(range(size), k))


def across(weights, shore):
    return sum(w for (a, b), w in weights.items() if (a in shore) != (b in shore))


def demand_across(network, shore):
    return sum(r.count for r in network.requests if (r.source in shore) != (r.target in shore))


def cut_ratios(network, tree):
    return [
        Fraction(across(tree, shore), capacity)
        for shore in shores(network.size)
        if (capacity := across(network.capacity, shore))
    ]


def spans(network, edges):
    forest = nx.empty_graph(network.size)
    forest.add_edges_from(edges)
    components = nx.number_connected_components(graph_of(network))
    inside = set(edges) <= set(network.capacity)
    return inside and nx.is_forest(forest) and len(edges) == network.size - components


def served_by(network, paths):
    """Return the units of each request, having asserted that the paths are simple and fit."""
    load, served = Counter(), [0] * len(network.requests)
    for i, nodes, amount in paths:
        request = network.requests[i]
        assert (nodes[0], nodes[-1]) == (request.source, request.target)
        assert len(set(nodes)) == len(nodes)
        assert amount > 0
        served[i] += amount
        for a, b in pairwise(nodes):
            load[edge(a, b)] += amount
    assert all(amount <= network.capacity.get(key, 0) for key, amount in load.items())
    assert all(units <= r.count for units, r in zip(served, network.requests, strict=True))
    return served


def optimum(network):
    """The most that any integer routing earns, by trying them all."""
    # The capacities left are the fields of one integer. A field loses its top bit if overdrawn.
    graph, width = graph_of(network), max(network.capacity.values(), default=0).bit_length() + 1
    unit = {key: 1 << width * i for i, key in enumerate(network.capacity)}
    tops = sum(unit.values()) << width - 1
    earned = {tops + sum(u * unit[key] for key, u in network.capacity.items()): 0}
    for r in network.requests:
        paths = nx.all_simple_paths(graph, r.source, r.target)
        uses = [sum(unit[edge(a, b)] for a, b in pairwise(path)) for path in paths]
        for _ in range(r.count):
            for left, value in list(earned.items()):
                more = value + r.weight
                for used in uses:
                    after = left - used
                    if after & tops == tops and earned.get(after, -1) < more:
                        earned[after] = more
    return max(earned.values())
