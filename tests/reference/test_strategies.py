import doctest
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import HealthCheck, Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

import outerpaths
from benchmarks.planted.given import groups
from outerpaths import InputError, Request, strategies
from outerpaths.strategies import instances, outerplanar_graphs, routable_instances, trees
from support.private import (
    GraphScope,
    RequestScope,
    Restrictions,
    Routed,
    Transcript,
    _examples,
    _graphs,
)
from support.small import is_outerplanar


def support(graph):
    """The edges that play a part."""
    simple = nx.empty_graph(graph)
    simple.add_edges_from((a, b) for a, b, u in graph.edges(data="capacity") if u and a != b)
    return simple


def capacities(graph):
    return [u for _, _, u in graph.edges(data="capacity")]


def everything(requests):
    return sum(r.weight * r.count for r in requests)


@given(instances(max_count=None))
def test_instances_are_valid(instance):
    assert is_outerplanar(support(instance.graph))
    assert outerpaths.certify(*instance, [], time_limit=0)


@given(
    instances(
        outerplanar_graphs(
            min_nodes=3, max_nodes=5, max_capacity=2, connected=True, simple=True, integer_ids=True
        ),
        max_requests=3,
        max_count=2,
        max_weight=4,
        integer_weights=True,
        plain_requests=True,
    )
)
def test_options_narrow_the_instances(instance):
    graph, requests = instance
    assert list(graph) in [list(range(size)) for size in (3, 4, 5)]
    assert nx.is_connected(graph)
    assert len(support(graph).edges) == len(graph.edges)
    assert set(capacities(graph)) <= {1, 2}
    assert len(requests) <= 3
    assert all(r.source != r.target and r.count in (1, 2) for r in requests)
    assert all(r.weight in (1, 2, 3, 4) for r in requests)


@settings(max_examples=40)
@given(trees(), outerplanar_graphs(connected=True))
def test_trees_are_trees_and_connected_needs_no_empty_edge(tree, graph):
    assert nx.is_tree(tree)
    assert all(capacities(tree))
    assert nx.is_connected(support(graph))


@settings(max_examples=60)
@given(routable_instances(max_count=None))
def test_routable_instances_are_routed_by_theorem_1_2(instance):
    assert outerpaths.route(*instance).value == everything(instance.requests)


@settings(max_examples=30)
@given(routable_instances(st.just(nx.grid_2d_graph(3, 3)), crossing=True))
def test_routable_instances_on_a_given_graph(instance):
    verdict = outerpaths.certify(*instance, [])
    assert verdict.bound == everything(instance.requests)


def test_the_steps_reach_every_outerplanar_graph_of_up_to_six_nodes():
    level, reached = [[]], [nx.empty_graph(1)]
    for size in range(2, 7):
        by_degrees = {}
        for steps, kind, place in product(level, _graphs._Step, range(2 * size - 3)):
            longer = [*steps, (kind, place, 1, 1)]
            graph = nx.empty_graph(size)
            graph.add_weighted_edges_from(_graphs._grow(longer))
            alike = by_degrees.setdefault(tuple(nx.degree_histogram(graph)), {})
            if not any(nx.is_isomorphic(graph, other) for other in alike):
                alike[graph] = longer
        level = [steps for alike in by_degrees.values() for steps in alike.values()]
        reached += [graph for alike in by_degrees.values() for graph in alike]
    assert all(map(is_outerplanar, reached))
    atlas = [graph for graph in nx.graph_atlas_g() if 0 < len(graph) <= 6 and is_outerplanar(graph)]
    assert Counter(map(len, reached)) == Counter(map(len, atlas))


def full_edge(graph, requests):
    return any(
        sum(r.count for r in requests if (r.source == v) != (r.target == v)) == degree > 0
        for v, degree in graph.degree(weight="capacity")
    )


AWKWARD = {
    "a full edge": full_edge,
    "parallel edges": lambda g, _: g.is_multigraph(),
    "a loop": lambda g, _: nx.number_of_selfloops(g),
    "capacity 0": lambda g, _: 0 in capacities(g),
    "a bridge and a cycle": lambda g, _: nx.has_bridges(support(g)) and nx.cycle_basis(support(g)),
    "components": lambda g, _: sum(len(c) > 1 for c in nx.connected_components(support(g))) > 1,
    "an isolated node": lambda g, _: len(g) > 1 and any(True for _ in nx.isolates(g)),
    "a long face": lambda g, _: any(len(c) > 5 for c in nx.chordless_cycles(support(g))),
    "a dozen nodes": lambda g, _: len(g) >= 12,
    "a negative id": lambda g, _: any(isinstance(v, int) and v < 0 for v in g),
    "an id beside its string": lambda g, _: len(set(map(str, g))) < len(g),
    "a huge capacity": lambda g, _: any(u > 2**64 for u in capacities(g)),
    "a count": lambda _, requests: any(r.count > 1 for r in requests),
    "a fractional weight": lambda _, requests: any(type(r.weight) is Fraction for r in requests),
    "a huge weight": lambda _, requests: any(r.weight > 2**64 for r in requests),
    "weight 0": lambda _, requests: any(not r.weight for r in requests),
    "equal ends": lambda g, requests: len(g) > 1 and any(r.source == r.target for r in requests),
}


def test_awkward_cases_come_soon():
    seen = set()

    def completes(instance):
        seen.update([name for name, has in AWKWARD.items() if name not in seen and has(*instance)])
        return len(seen) == len(AWKWARD)

    soon = settings(max_examples=300, phases=[Phase.generate], derandomize=True)
    with suppress(NoSuchExample):
        find(instances(), completes, settings=soon)
    assert seen == set(AWKWARD)


def smallest(strategy, condition):
    phases = [Phase.generate, Phase.shrink]
    return find(strategy, condition, settings=settings(derandomize=True, phases=phases))


def test_graphs_shrink_to_the_smallest():
    triangle = smallest(outerplanar_graphs(), lambda g: nx.cycle_basis(support(g)))
    assert (list(triangle), capacities(triangle)) == ([0, 1, 2], [1, 1, 1])
    claw = smallest(trees(), lambda g: max(degree for _, degree in g.degree) > 2)
    assert (list(claw), capacities(claw)) == ([0, 1, 2, 3], [1, 1, 1])


def test_instances_shrink_to_the_smallest():
    graph, requests = smallest(instances(), lambda instance: full_edge(*instance))
    assert (list(graph.edges(data="capacity")), requests) == ([(0, 1, 1)], [Request(0, 1)])


def test_a_false_ratio_is_found_and_shrunk_to_a_path_with_three_rivals():
    [greedy, _] = groups()["false ratio"]
    graph, requests = next(filter(None, (greedy.given(s, shrink=True).smallest for s in (0, 1))))
    assert len(graph) <= 5 and len(graph.edges) <= 4 and len(requests) <= 4


def test_the_keywords_hold_while_an_instance_shrinks():
    def has_two_requests(instance):
        graph, requests = instance
        assert len(graph) >= 4 and nx.is_tree(graph) and set(capacities(graph)) <= {1, 2}
        assert all(r.source != r.target and 0 < r.weight <= 2 and r.count for r in requests)
        return len(requests) > 1

    narrow = instances(trees(min_nodes=4, max_capacity=2), max_weight=2, plain_requests=True)
    graph, requests = smallest(narrow, has_two_requests)
    assert (capacities(graph), everything(requests)) == ([1, 1, 1], 2)


def test_requests_that_fit_still_fit_while_they_shrink_on_a_given_graph():
    def has_a_long_one(instance):
        graph, requests = instance
        loads = Counter(e for r in requests for e in range(*sorted([r.source, r.target])))
        assert graph is path and set(loads.values()) <= {1} and all(r.count == 1 for r in requests)
        return any(abs(r.source - r.target) > 1 for r in requests)

    path = nx.path_graph(6)
    [request] = smallest(routable_instances(st.just(path)), has_a_long_one).requests
    assert (abs(request.source - request.target), request.weight) == (2, 1)


@pytest.mark.parametrize(
    ("graphs", "requests"),
    [
        ({}, {}),
        ({"outerplanar": False, "simple": True, "max_capacity": 2}, {"max_weight": 3}),
        (
            {"biconnected": True},
            {"minimize": "length", "restrictions": Restrictions(directed=True)},
        ),
    ],
)
@settings(max_examples=20)
@given(random=st.randoms(use_true_random=True))
def test_an_example_is_the_same_when_shrinking_begins(graphs, requests, random):
    def choose(low, high):
        assert low <= choices[0] <= high
        return choices.pop(0)

    scopes = GraphScope(**graphs), RequestScope(**requests)
    made = _examples.Examples(*scopes).mixed(random)
    choices = Transcript(*scopes).written(Routed(made))
    read = Transcript(*scopes).read(choose).network
    assert (read.links, read.lengths or None) == (made.links, made.lengths or None)
    assert (read.requests, choices) == (list(made.requests), [])


def test_the_first_example_is_one_node_and_the_others_are_unrelated():
    seen = []

    # All the health checks apply, but for the one that reads the clock.
    @settings(max_examples=40, derandomize=True, suppress_health_check=[HealthCheck.too_slow])
    @given(instances())
    def look(instance):
        seen.append(instance)

    look()
    assert (list(seen[0].graph), seen[0].requests) == ([0], [])
    assert len({str(graph.edges) for graph, _ in seen}) > 30


def test_a_failure_shows_the_graph():
    with pytest.raises(AssertionError) as failure:

        @settings(phases=[Phase.generate])
        @given(instances(trees(min_nodes=2, max_nodes=2, max_capacity=1, integer_ids=True)))
        def fails(instance):
            assert not instance.graph.edges

        fails()
    assert "Graph({0: {1: {'capacity': 1}}, 1: {}})" in "".join(failure.value.__notes__)


@pytest.mark.parametrize(
    "make",
    [
        lambda: outerplanar_graphs(min_nodes=5, max_nodes=4),
        lambda: trees(max_capacity=0),
        lambda: instances(max_count=0.5),
        lambda: routable_instances(nx.path_graph(3)),
    ],
)
def test_bad_options_are_refused_at_once(make):
    with pytest.raises(InputError):
        make()


@pytest.mark.parametrize("name", strategies.__all__)
def test_each_strategy_s_example_runs(name):
    [examples] = doctest.DocTestFinder().find(getattr(strategies, name))
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed
