import doctest
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import outerpaths
from outerpaths import InputError, Request, strategies
from outerpaths.strategies import instances, outerplanar_graphs, routable_instances, trees
from support.private import _graphs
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

    @settings(max_examples=300, phases=[Phase.generate], derandomize=True)
    @given(instances())
    def look(instance):
        seen.update([name for name, has in AWKWARD.items() if name not in seen and has(*instance)])

    look()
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
