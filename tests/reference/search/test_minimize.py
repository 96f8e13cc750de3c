"""The least length and the least congestion: the search against brute force and the checker."""

from collections import Counter
from dataclasses import asdict, replace
from fractions import Fraction
from itertools import combinations_with_replacement, pairwise, product
from math import inf
from random import Random

import networkx as nx
import pytest

import outercheck
from support.private import (
    Clock,
    Network,
    Request,
    Restrictions,
    Settings,
    minimize,
    seal,
    search_moves,
)
from support.search_cases import EVERY, each_combination, from_graph

LENGTHS = 0, 1, 2, 3, 9, Fraction(1, 2), Fraction(7, 3)
OBJECTIVES = "length", "congestion"
PLAIN = EVERY[0]


def measured(seed, edges=15, scale=1, stretch=1, nodes=5, requests=3):
    """Has parallel edges of different lengths, loops, equal ends, and zeros of every kind."""
    random = Random(seed)

    def amount(choices):
        return (x := random.choice(choices)) and x * scale + random.randrange(scale)

    pairs = [random.choices(range(nodes), k=2) for _ in range(edges + requests)]
    links = [(a, b, amount([0, 1, 1, 2, 3])) for a, b in pairs[requests:]]
    asked = [Request(a, b, random.randrange(2), amount([0, 1, 1, 2])) for a, b in pairs[:requests]]
    lengths = [random.choice(LENGTHS) * stretch + random.randrange(stretch) for _ in links]
    return Network(range(nodes), links, asked, lengths=lengths)


def least(network, rules, objective):
    """Try every choice of simple paths. Return inf if none serves everything."""
    capacity, graph = rules.capacity(network), nx.empty_graph(network.size, nx.DiGraph)
    graph.add_edges_from([*capacity, *([] if rules.directed else [(b, a) for a, b in capacity])])
    choices = []
    for r in filter(lambda r: r.count, network.requests):
        size = r.count if rules.unsplittable else 1
        paths = [(path, size) for path in nx.all_simple_paths(graph, r.source, r.target)]
        choices.append([*combinations_with_replacement(paths, r.count // size)])
    slots = {key: [] for key in capacity}
    for (a, b, u), length in zip(network.links, network.lengths, strict=True):
        slots.get(rules.key(a, b), []).extend([length] * u)

    def value(chosen):
        paths = [path for group in chosen for path in group]
        load = Counter(rules.key(*hop) for path, n in paths for hop in [*pairwise(path)] * n)
        if objective == "congestion":
            return max((Fraction(n, capacity[key]) for key, n in load.items()), default=0)
        visits = Counter(node for path, _ in paths for node in path)
        meet = rules.node_disjoint and any(visits[v] > 1 for path, _ in paths for v in path[1:-1])
        if meet or not load <= Counter(capacity):
            return inf
        return sum(sum(sorted(slots[key])[:n]) for key, n in load.items())

    return min(map(value, product(*choices)), default=inf)


def proved(network, rules, objective, **options):
    """Return the optimum, which the checker has accepted as such, or inf if there is no routing."""
    claims = minimize(network, Clock(inf), objective, restrictions=rules, prove=True, **options)
    required = "not-routable" if claims.not_routable else "optimal"
    verdict = outercheck.check(seal(claims), minimize=objective, require=required, **asdict(rules))
    assert verdict.accepted, verdict.reason
    return inf if claims.not_routable else claims.full_routing.value


def objectives_under(rules):
    return OBJECTIVES[:1] if rules.node_disjoint else OBJECTIVES


@each_combination
def test_the_optimum_is_that_of_brute_force(rules):
    values = set()
    for seed, objective in product(range(14), objectives_under(rules)):
        network = measured(seed)
        values.add(expected := least(network, rules, objective))
        assert proved(network, rules, objective) == expected
        split = proved(network, rules, objective, problem="anf")
        assert split == expected if rules.node_disjoint or rules.unsplittable else split <= expected
    assert inf in values
    assert len(values) > 3


@pytest.mark.parametrize("digits", [3, 10, 19, 400])
def test_large_numbers_are_proved_too(digits):
    values = [
        proved(measured(seed, 28, 10**digits, 10**digits), rules, objective, problem=problem)
        for seed, rules in enumerate(EVERY)
        for objective in objectives_under(rules)
        for problem in ("edp", "anf")
    ]
    assert sum(value < inf for value in values) > 10


@pytest.mark.parametrize("problem", ["edp", "anf"])
def test_one_huge_number_on_an_unused_edge_does_no_harm(problem):
    for capacity, length in (10**19, 9), (1, 10**400):
        links, asked = [(0, 1, 3), (1, 2, 3), (0, 2, capacity)], [Request(0, 2), Request(0, 1)]
        network = Network(range(3), links, asked, lengths=[1, 1, length])
        assert proved(network, PLAIN, "length", problem=problem) == 3


@pytest.mark.parametrize("problem", ["edp", "anf"])
def test_a_narrow_bridge_is_noticed_beside_huge_capacities(problem, monkeypatch):
    solve, solved = search_moves.Moves.solve, []
    monkeypatch.setattr(
        search_moves.Moves, "solve", lambda *a, **k: solved.append(1) or solve(*a, **k)
    )
    links, asked = [(0, 1, 1), (1, 2, 10**400)], [Request(0, 2), Request(0, 1)]
    assert proved(Network(range(3), links, asked), PLAIN, "length", problem=problem) == inf
    assert 0 < len(solved) < 20


def test_split_paths_that_fit_in_floats_are_kept_when_the_search_is_stopped(monkeypatch):
    """Rounded to whole units, none of the amounts would fit."""
    monkeypatch.setattr(search_moves, "_PARTS", 1)
    clock, solve = Clock(inf), search_moves.Moves.solve

    def until_they_fit(moves, *, exactly):
        found = solve(moves, exactly=exactly)
        if not moves.overflows:
            clock.interrupt()
        return found

    monkeypatch.setattr(search_moves.Moves, "solve", until_they_fit)
    square = from_graph(nx.cycle_graph(4), [(0, 2), (1, 3)])
    claims = minimize(square, clock, "length", problem="anf")
    assert clock.interrupted
    assert outercheck.check(seal(claims), minimize="length", require="all-routed")


def test_an_optimum_is_not_reported_as_stopped():
    clock = Clock(0)
    claims = minimize(from_graph(nx.path_graph(2), [(0, 1)]), clock, "congestion")
    assert (claims.full_routing.value, claims.lower_bound.value, clock.stopped) == (1, 1, None)


def test_splitting_a_unit_can_pay():
    square = from_graph(nx.cycle_graph(4), [(0, 2), (1, 3)])
    assert [proved(square, PLAIN, "length", problem=p) for p in ("edp", "anf")] == [inf, 4]
    assert [proved(square, PLAIN, "congestion", problem=p) for p in ("edp", "anf")] == [2, 1]


def test_branching_knows_the_longer_links():
    """Half paths fit the square's short links. Whole ones need one long link."""
    square = from_graph(nx.cycle_graph(4), [(0, 2), (1, 3)])
    doubled = replace(square, links=square.links * 2, lengths=[1] * 4 + [50, 60, 70, 80])
    assert proved(doubled, PLAIN, "length", problem="anf") == 4
    assert proved(doubled, PLAIN, "length") == 53
    assert proved(doubled, PLAIN, "length", settings=Settings(most_float_load=0)) == 53


@pytest.mark.parametrize(("directed", "count"), [*product([False, True], [4, 400])])
def test_one_request_is_a_flow_of_least_cost(directed, count):
    for seed in range(5):
        random, graph = Random(seed), nx.gnm_random_graph(30, 200, seed, directed)
        for *_, data in graph.edges(data=True):
            data.update(capacity=random.randint(count // 4, count), weight=random.randrange(6))
        links = [*graph.edges(data="capacity")]
        lengths = [length for *_, length in graph.edges(data="weight")]
        network = Network(range(30), links, [Request(0, 1, count=count)], lengths=lengths)
        arcs = nx.DiGraph(graph)
        arcs.nodes[0]["demand"], arcs.nodes[1]["demand"] = -count, count
        expected = nx.min_cost_flow_cost(arcs)
        assert proved(network, Restrictions(directed=directed), "length") == expected


def on_a_grid(side, requests, capacity, count):
    random, grid = Random(3), nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    asked = [(*random.sample(range(side**2), 2), 1, count) for _ in range(requests)]
    network = from_graph(grid, asked, capacity)
    return replace(network, lengths=[random.randint(1, 9) for _ in network.links])


def test_negotiation_alone_finds_short_paths():
    network, work = on_a_grid(7, 8, 1, 1), 100_000
    settings = Settings(few_variables=0, most_work=work, work_before_compiling=inf)
    early = minimize(network, Clock(inf), "length", settings=settings)
    optimum = proved(network, PLAIN, "length")
    assert early.lower_bound.value < optimum <= early.full_routing.value <= 1.1 * optimum


def test_large_demands_are_rounded_without_a_branching():
    network = on_a_grid(6, 30, 45, 9)
    claims = minimize(network, Clock(inf), "length")
    assert claims.full_routing.value == claims.lower_bound.value
    assert claims.lower_bound.proof.branchings == 0
    assert proved(network, PLAIN, "length", problem="anf") <= claims.full_routing.value


def test_many_demands_are_spread_before_the_program_is_solved():
    """All pairs on a ring of 2n nodes put n² units across a cut of two edges."""
    ring = from_graph(nx.cycle_graph(24), [(a, b) for a in range(24) for b in range(a)])
    assert proved(ring, PLAIN, "congestion", problem="anf") == 72


@pytest.mark.parametrize(("objective", "problem"), [*product(OBJECTIVES, ["edp", "anf"])])
def test_a_limit_of_zero_still_gives_a_routing(objective, problem):
    claims = minimize(on_a_grid(6, 10, 6, 3), Clock(0), objective, problem=problem)
    assert outercheck.check(seal(claims), minimize=objective, require="solution")


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_thresholds_are_decided_and_a_start_is_kept(objective):
    network, rules = on_a_grid(4, 7, 7, 3), Restrictions(unsplittable=True)
    best = minimize(network, Clock(inf), objective, restrictions=rules, prove=True).full_routing
    for threshold in best.value, best.value - Fraction(1, 100):
        found = minimize(
            network, Clock(inf), objective, restrictions=rules, prove=True, thresholds=[threshold]
        )
        seal(found)
        assert (found.lower_bound.value > threshold) == (threshold < best.value)
        assert threshold < best.value or found.full_routing.value == best.value
    kept = minimize(network, Clock(0), objective, restrictions=rules, start=best)
    assert kept.full_routing.value == best.value


@pytest.mark.parametrize("objective", [*OBJECTIVES, "rounds"])
def test_a_request_without_a_path_is_named(objective):
    network = Network(range(3), [(0, 1, 5), (2, 1, 5)], [Request(0, 1), Request(0, 2)])
    claims = minimize(network, Clock(inf), objective, restrictions=Restrictions(directed=True))
    assert (claims.cut_off.request, claims.cut_off.nodes) == (1, [0, 1])
    for asked in None, objective:
        assert outercheck.check(seal(claims), directed=True, minimize=asked, require="not-routable")
