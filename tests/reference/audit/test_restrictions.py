"""Directed, node-disjoint and unsplittable paths, against the definitions tried by brute force."""

import json
from collections import Counter
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise, product
from random import Random

import networkx as nx
import pytest

import outercheck
from outerpaths import InputError, certify
from support.private import Restrictions, main

NAMES = "directed", "node_disjoint", "unsplittable"
ALL = [dict(zip(NAMES, flags, strict=True)) for flags in product([False, True], repeat=3)]
SEEDS = 12


def drawn(random, rules, scale=1):
    """Few nodes, so that links are parallel, opposite or loops, and requests share their ends."""
    nodes = range(random.randint(3, 5))
    graph = nx.MultiDiGraph() if rules["directed"] else nx.MultiGraph()
    graph.add_nodes_from(nodes)
    for _ in range(random.randint(4, 10)):
        graph.add_edge(*random.choices(nodes, k=2), capacity=random.choice([0, 1, 1, 2, 3]) * scale)
    weights = [0, 1, 2, 3, Fraction(5, 2), 10**25]
    return graph, [
        (*random.choices(nodes, k=2), random.choice(weights), random.choice([0, 1, 1, 2]) * scale)
        for _ in range(random.randint(2, 4))
    ]


def allowed(graph, paths, rules):
    """Each path is (request, nodes, amount), and is one path in the sense of the definitions."""
    key = tuple if rules["directed"] else frozenset
    spare = Counter()
    for a, b, capacity in graph.edges(data="capacity"):
        spare[key((a, b))] += capacity
    for _, nodes, amount in paths:
        for step in pairwise(nodes):
            spare[key(step)] -= amount
    apart = all(
        node in (p[0], p[-1]) and node in (q[0], q[-1])
        for (_, p, _), (_, q, _) in combinations(paths, 2)
        for node in set(p) & set(q)
    )
    return min(spare.values()) >= 0 and (apart or not rules["node_disjoint"])


def ways_to_serve(graph, i, request, rules):
    source, target, _, count = request
    simple = nx.DiGraph(graph) if rules["directed"] else nx.Graph(graph)
    routes = [[source]] if source == target else list(nx.all_simple_paths(simple, source, target))
    if rules["unsplittable"]:
        return [[], *([(i, route, count)] for route in routes if count)]
    chosen = (c for n in range(count + 1) for c in combinations_with_replacement(routes, n))
    return [[(i, route, 1) for route in some] for some in chosen]


def solutions(graph, requests, rules):
    found = [[]]
    for i, request in enumerate(requests):
        ways = ways_to_serve(graph, i, request, rules)
        found = [old + new for old in found for new in ways if allowed(graph, old + new, rules)]
    return found


def worth(requests, paths):
    return sum(requests[i][2] * amount for i, _, amount in paths)


def written(paths, *, named=True):
    return [{"nodes": p, "amount": x} | ({"request": i} if named else {}) for i, p, x in paths]


def label(rules):
    return "+".join(name for name in NAMES if rules[name]) or "none"


@pytest.mark.parametrize("rules", ALL, ids=label)
def test_feasibility_is_that_of_the_definitions(rules):
    verdicts = set()
    for seed in range(3 * SEEDS):
        random = Random(seed)
        graph, requests = drawn(random, rules)
        ways = (ways_to_serve(graph, *numbered, rules) for numbered in enumerate(requests))
        paths = [path for some in ways for path in random.choice(some)]
        right = allowed(graph, paths, rules)
        verdicts.add(right)
        named = certify(graph, requests, written(paths), time_limit=0, **rules)
        assert bool(named) == right, seed
        if right:
            answer = {"paths": written(paths, named=False), "value": worth(requests, paths)}
            assert certify(graph, requests, answer, time_limit=0, **rules).value >= named.value
    assert verdicts == {True, False}


@pytest.mark.parametrize("rules", ALL, ids=label)
def test_claims_are_judged_against_the_restricted_optimum(rules):
    for seed in range(SEEDS):
        # Whole counts stay few to try when they are huge.
        random, scale = Random(seed), 10**20 + 1 if rules["unsplittable"] and seed % 2 else 1
        graph, requests = drawn(random, rules, scale)
        if scale > 1:
            requests = [(s, t, w, max(0, n + random.randint(-1, 1))) for s, t, w, n in requests]
        by_value = {worth(requests, paths): paths for paths in solutions(graph, requests, rules)}
        *others, best = sorted(by_value)
        # A unit gains nothing by being split if its paths must be apart, or it may not be.
        problem = "anf" if seed % 3 == 0 and label(rules) not in ("none", "directed") else "edp"
        options = {"claim_ratio": 1, "problem": problem, "prove": seed % 4 > 0, **rules}
        verdict = certify(graph, requests, written(by_value[best]), **options)
        assert verdict, seed
        if options["prove"]:
            assert outercheck.check(json.dumps(verdict.certificate), require="optimal", **rules)
        else:
            assert verdict.certificate["format"].endswith("/1")
        if others:
            verdict = certify(graph, requests, written(by_value[others[-1]]), **options)
            assert (verdict.outcome, worth(requests, verdict.better)) == ("refuted", best), seed
            assert outercheck.check(json.dumps(verdict.certificate), **rules)


def test_directed_units_gain_by_being_split():
    """Each request has two ways, and each way shares an arc with both ways of the other."""
    graph, requests = nx.DiGraph(), [("s", "t"), ("u", "v")]
    for ends, ways in ("st", ["ab", "cd"]), ("uv", ["ac", "bd"]):
        for first, second in ways:
            nx.add_path(graph, [ends[0], first, first.upper(), second, second.upper(), ends[1]])
    one = [["s", "a", "A", "b", "B", "t"]]
    assert certify(graph, requests, one, claim_ratio=1, directed=True)
    split = certify(graph, requests, one, claim_ratio=1, directed=True, problem="anf")
    assert (split.outcome, {path.amount for path in split.better}) == ("refuted", {Fraction(1, 2)})


WIDE = nx.Graph([(a, b, {"capacity": 9}) for a, b in ["ab", "bc", "cd", "da"]])
ARCS = nx.DiGraph(["ab", "bc", "cb", "ca"])
HOPS = "request,source,target\n"


@pytest.mark.parametrize(
    ("graph", "requests", "answer", "rule", "fault"),
    [
        (ARCS, ["ac"], "a c", "directed", "a -> c runs against the direction of the arc"),
        (ARCS, ["ac"], "c a", "directed", "no request has these ends in this order"),
        (ARCS, ["ac", "bc"], "a b c\nb c", "directed", "arc b -> c carries 2 but has capacity 1"),
        (ARCS, ["ac"], "(a,b) (c,b)", "directed", "join up only if some are turned round"),
        (ARCS, ["ac"], HOPS + "0,a,b\n0,c,b", "directed", "runs from a to b"),
        (WIDE, ["ac", "bc"], "a b c\nb c", "node_disjoint", "node b lies on 2 paths"),
        (WIDE, ["ac", "bb"], "a b c\nb", "node_disjoint", "node b lies on 2 paths"),
        (WIDE, [("a", "c", 1, 2)], "a b c x2", "node_disjoint", "node b lies on 2 paths"),
        (WIDE, [("a", "c", 1, 2)], "a b c\na d c", "unsplittable", "not whole requests"),
        (WIDE, [("a", "c", 1, 2)], {0: ["abc", "adc"]}, "unsplittable", "may not be split"),
        (WIDE, [("a", "c", 1, 2)], {0: ["abc"]}, "unsplittable", "all of its 2 or nothing"),
    ],
)
def test_faults_are_named(graph, requests, answer, rule, fault):
    if isinstance(answer, dict):
        answer = {0: [*map(list, answer[0])]}
    assert fault in certify(graph, map(tuple, requests), answer, **{rule: True}).faults[0]


def test_an_end_that_needs_no_hop_is_not_credited_where_a_path_passes():
    verdict = certify(WIDE, [("a", "c"), ("b", "b")], HOPS + "0,a,b\n0,b,c", node_disjoint=True)
    assert (verdict.outcome, verdict.value) == ("accepted", 1)


def test_unnamed_paths_are_packed_with_whole_requests():
    requests = [("a", "c", 1, 5), ("a", "c", 4, 2), ("a", "c", 3, 3), ("a", "c", 1, 1)]
    five = [{"nodes": ["a", "b", "c"], "amount": 5}]

    def judged(answer, **more):
        return certify(WIDE, requests, answer, unsplittable=True, **more)

    assert (judged(five).value, judged(five, node_disjoint=True).value) == (17, 5)
    assert [v for v in range(20) if judged({"paths": five, "value": v})] == [5, 17]
    assert judged([{"request": 2, "nodes": list("abc")}, list("cba"), list("abc")]).value == 9
    assert not judged([{"request": 2, "nodes": list("abc")}, list("adc"), list("adc")])


def test_a_path_may_stand_for_its_request_s_whole_count():
    requests = [("a", "c", 2, 5), ("b", "c", 1, 5)]
    assert "--whole-counts" in certify(WIDE, requests, "a b c", unsplittable=True).notes[0]
    options = {"unsplittable": True, "whole_counts": True}
    assert certify(WIDE, requests, "x[0,a,b] 1\nx[0,b,c] 1", **options).value == 10
    assert "carries 10" in certify(WIDE, requests, "a b c\nb c", **options).faults[0]
    assert "do not join up" in certify(WIDE, requests, "a-b c-d", **options).faults[0]
    with pytest.raises(InputError, match="different counts"):
        certify(WIDE, [*requests, ("a", "c")], "a b c", **options)


def test_a_large_instance_is_refuted_only_by_a_solution_that_keeps_to_the_rules():
    grid = nx.grid_2d_graph(20, 20)
    requests = [((0, i), (19, 19 - i)) for i in range(20)]
    verdict = certify(grid, requests, [], claim_ratio=9, node_disjoint=True, prove=True)
    assert (verdict.outcome, verdict.by_search) == ("refuted", False)
    assert outercheck.check(json.dumps(verdict.certificate), node_disjoint=True)


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (WIDE, {"directed": True}, "has no arcs"),
        (ARCS, {}, "directed=True"),
        (WIDE, {"whole_counts": True}, "needs --unsplittable"),
        (WIDE, {"node_disjoint": True}, "the answer is a tree"),
        (WIDE, {"paths": "(.*)"}, "not text"),
    ],
)
def test_options_that_make_no_sense(graph, options, cause):
    with pytest.raises(InputError, match=cause):
        certify(graph, [], nx.path_graph("abcd"), **options)


def test_the_command_says_what_became_of_the_directions(tmp_path, capsys):
    edges = [{"source": a, "target": b} for a, b in ["xy", "zy"]]
    instance = {"directed": True, "edges": edges, "requests": [{"source": "x", "target": "z"}]}
    (tmp_path / "net.json").write_text(json.dumps(instance))

    def run(answer, *options):
        (tmp_path / "answer").write_text(answer)
        files = [str(tmp_path / name) for name in ("net.json", "answer")]
        code = main(["certify", *files, "--json", "--claim-ratio", "1", *options])
        return code, json.loads(capsys.readouterr().out)

    for answer, expected in ("x y z", 0), ("x z", 1):
        code, report = run(answer)
        assert (code, report["directions_dropped"]) == (expected, True)
    code, report = run("x y z", *Restrictions(directed=True).flags)
    assert (code, report["faults"][0]["kind"]) == (1, "against-arc")
    code, report = run("", "--directed")
    assert (code, report["bound"], report["at_most"], report["basis"]) == (0, 1, 0, "search")
    assert report["rests_on_our_code"] == ["restrictions", "search"]
    assert "directions_dropped" not in report
    code, report = run("", "--directed", "--prove")
    assert (code, report["optimal"], report["basis"]) == (0, True, "certificate")
    assert report["rests_on_our_code"] == []
