"""Routings and format 3 proofs against brute force, under every combination of restrictions."""

import json
import random
from fractions import Fraction
from itertools import combinations, pairwise, product

import networkx as nx
import pytest

from support import checker_samples as samples
from support.checker_restricted import COMBINATIONS, Problem, most, prove, random_lemma

A_LITTLE = Fraction(1, 1000)
ARCS = ["ab", "ba", "bc", "cb", "ca", "ac", "cd", "dc"]
WALKS = [
    walk
    for size in range(1, 6)
    for walk in product("abcd", repeat=size)
    if all(a + b in ARCS for a, b in pairwise(walk))
]

under_every_combination = pytest.mark.parametrize(
    "restrictions", COMBINATIONS, ids=lambda names: "+".join(names) or "none"
)


def small_problem(rng, restrictions, n=4, m=8, k=3):
    """With parallel edges, loops, capacities and counts of 0, and equal ends."""
    nodes = rng.sample(samples.NAMES, n)
    pairs = [rng.sample(nodes, 2) if rng.random() < 0.9 else nodes[:1] * 2 for _ in range(m + k)]
    instance = {
        "nodes": [{"id": node} for node in nodes],
        "edges": samples.rows(pairs[:m], capacity=lambda *_: rng.choice([0, 1, 1, 1, 1, 1, 2, 3])),
        "requests": samples.rows(
            pairs[m:],
            weight=lambda *_: rng.choice([0, 1, 2, 3, "3/2"]),
            count=lambda *_: rng.choice([0, 1, 1, 1, 2, 2, 3]),
        ),
    }
    return Problem(instance, restrictions)


def some_paths(rng, problem):
    """Mostly whole requests along edges, but in either direction, and with detours."""
    paths, graph = [], problem.graph.to_undirected()
    for r in rng.sample(range(problem.k), 2):
        routes = list(nx.all_simple_paths(graph, *problem.ends[r]))
        units = rng.choice([1, problem.counts[r] or 1])
        for amount in rng.choice([[units], [units], [Fraction(units, 2)] * 2]) if routes else ():
            route = rng.choice(routes[:2])
            if rng.random() < 0.1:
                route = route[:2] + route if len(route) > 1 else route
            paths.append((r, tuple(route[::-1] if rng.random() < 0.1 else route), amount))
    return paths


@under_every_combination
def test_just_the_routings_that_keep_to_the_restrictions_are_accepted(restrictions):
    rng, outcomes = random.Random(1), set()
    for _ in range(60):
        problem = small_problem(rng, restrictions, m=12)
        paths = some_paths(rng, problem)
        verdict = problem.verdict(routing=routing_of(problem, paths)).verdict
        assert verdict == ("accepted" if problem.allows(paths) else "rejected")
        outcomes.add(verdict)
    assert len(outcomes) == 2


def problem_with_walks(rng, restrictions):
    """Return a problem and paths for it that often revisit a node, or have only one."""

    def any_walk():
        size = rng.randint(1, 5)
        return rng.choice([walk for walk in WALKS if len(walk) == size])

    first = any_walk()
    routes = [first, rng.choice([first, first[::-1], any_walk(), any_walk()])]
    counts = [rng.choice([1, 1, 2]) for _ in routes]
    paths = []
    for r, (route, count) in enumerate(zip(routes, counts, strict=True)):
        alike = [walk for walk in WALKS if (walk[0], walk[-1]) == (route[0], route[-1])]
        other = rng.choice([route, route, route[::-1], rng.choice(alike)])
        halves = [(r, route, Fraction(count, 2)), (r, other, Fraction(count, 2))]
        paths += rng.choice([[], [(r, route, 1)], [(r, route, count)], halves])
    requests = [
        {"source": route[0], "target": route[-1], "weight": 1, "count": count}
        for route, count in zip(routes, counts, strict=True)
    ]
    instance = {
        "nodes": [{"id": node} for node in "abcd"],
        "edges": samples.rows(ARCS, capacity=lambda *_: rng.choice([1, 2, 9])),
        "requests": requests,
    }
    return Problem(instance, restrictions), paths


def routing_of(problem, paths):
    return {
        "problem": "anf",
        "value": str(sum(problem.weights[r] * amount for r, _, amount in paths)),
        "paths": [{"request": r, "nodes": nodes, "amount": str(a)} for r, nodes, a in paths],
    }


@under_every_combination
def test_a_walk_is_judged_as_it_is_written(restrictions):
    rng, outcomes = random.Random(2), set()
    for _ in range(150):
        problem, paths = problem_with_walks(rng, restrictions)
        verdict = problem.verdict(routing=routing_of(problem, paths)).verdict
        assert verdict == ("accepted" if problem.allows(paths) else "rejected")
        outcomes.add(verdict)
    assert len(outcomes) == 2


def tampered(rng, proof):
    """Return a copy in which a number has changed, or an entry has gone or moved."""
    changed = json.loads(json.dumps(proof))
    samples.nudge([changed["steps"], changed["edges"]], rng)
    return changed


@under_every_combination
@pytest.mark.parametrize("seed", [0, 3, 5, 6])
def test_just_the_true_bounds_have_a_proof(restrictions, seed):
    rng = random.Random(seed)
    problem = small_problem(rng, restrictions, m=6)
    best = most(problem.earnings(), problem.points())
    steps = prove(rng, problem, best)
    assert "proof" in problem.verdict(proof=problem.proof(best, steps)).claims
    false = problem.proof(best - A_LITTLE, steps)
    assert problem.verdict(proof=false).verdict == "rejected"
    for _ in range(4):
        assert not problem.verdict(proof=tampered(rng, false))


def with_cuts(problem, cuts):
    everything = sum(w * count for w, count in zip(problem.weights, problem.counts, strict=True))
    return problem.proof(everything, [{"leaf": {"scale": 1, "lengths": {}}}], cuts)


def assert_proves_no_more(problem, cuts, lemma):
    stronger = lemma | {"at_most": lemma["at_most"] - 1}
    reason = problem.verdict(proof=with_cuts(problem, [*cuts, stronger])).reason
    assert reason.startswith(f"proof.cuts[{len(cuts)}]")
    assert "the leaf's sum" in reason


@under_every_combination
@pytest.mark.parametrize("seed", range(6))
def test_random_steps_prove_exactly_what_their_sums_say_and_that_is_true(restrictions, seed):
    rng = random.Random(seed)
    problem = small_problem(rng, restrictions, n=5, m=10)
    points, cuts = problem.points(), []
    for side in (rng.sample(list(problem.graph), 2) for _ in range(2)):
        high = [v for v in problem.crossing(side) if rng.random() < 0.5]
        cuts.append({"nodes": side, "high": high})
    for _ in range(4):
        lemma = random_lemma(rng, problem, cuts)
        assert most(lemma["terms"], points) <= lemma["at_most"]
        assert_proves_no_more(problem, cuts, lemma)
        cuts.append(lemma)
    assert problem.verdict(proof=with_cuts(problem, cuts))


@pytest.mark.parametrize("seed", range(12))
def test_a_lemma_that_touches_few_edges_has_the_distances_of_the_whole_graph(seed):
    rng = random.Random(seed)
    problem, cuts = small_problem(rng, (), n=9, m=12), []
    for _ in range(5):
        lemma = random_lemma(rng, problem, cuts, density=0.04)
        for leaf in (step["leaf"] for step in lemma["steps"] if "leaf" in step):
            if leaf["lengths"].keys() <= set(problem.z) and rng.random() < 0.5:
                leaf["lengths"] = [leaf["lengths"].get(z, 0) for z in problem.z]
        assert_proves_no_more(problem, cuts, lemma)
        cuts.append(lemma)
    assert problem.verdict(proof=with_cuts(problem, cuts))


@pytest.mark.parametrize("seed", range(40))
def test_a_knapsack_cut_holds_just_if_no_set_that_fits_is_worth_more(seed):
    rng = random.Random(seed)
    sizes, room = [rng.randint(1, 9) for _ in range(7)], rng.randint(9, 25)
    instance = {
        "nodes": [{"id": 0}, {"id": 1}],
        "edges": [{"source": 0, "target": 1, "capacity": room}],
        "requests": [{"source": 0, "target": 1, "weight": 1, "count": size} for size in sizes],
    }
    problem = Problem(instance, ["unsplittable"])
    load = {x: size for [x], size in zip(problem.x, sizes, strict=True)}
    leaf = {"scale": 1, "lengths": {problem.z[0]: 1} | {x: -size for x, size in load.items()}}
    knapsack = {"terms": load, "at_most": room, "steps": [{"leaf": leaf}]}

    worth = {v: rng.randint(0, 6) for v in rng.sample([0, *load], 7)}
    sets = [some for size in range(8) for some in combinations(worth, size)]
    best = max(sum(map(worth.get, s)) for s in sets if sum(load.get(v, 0) for v in s) <= room)
    for at_most in (best - 1, best):
        cuts = [knapsack, {"terms": worth, "at_most": at_most, "knapsack": 0}]
        assert problem.verdict(proof=with_cuts(problem, cuts)).accepted == (at_most == best)
