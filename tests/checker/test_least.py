"""Format 4 against brute force, under every objective, problem and combination of restrictions."""

import json
import os
import random
from fractions import Fraction
from itertools import combinations, islice
from math import inf
from pathlib import Path

import networkx as nx
import pytest

from support import checker_samples as samples
from support.checker_least import HUGE, QUESTIONS, Least, paths_of
from support.checker_restricted import NAMES, random_lemma, random_steps

CORPUS = Path(__file__).parent / "corpus" / "format-4"
TIMES = 25 if os.environ.get("HYPOTHESIS_PROFILE") == "long" else 1
A_LITTLE = Fraction(1, 10**9)


def for_each(test=lambda objective, whole: True):
    questions = [
        (objective, problem, names)
        for objective, problem, names in QUESTIONS
        if test(objective, problem == "edp" or bool(set(names) - {"directed"}))
    ]
    ids = ["+".join([objective, problem, *names]) for objective, problem, names in questions]
    return pytest.mark.parametrize("question", questions, ids=ids)


def small_problems(question, number, n=4, m=8, k=2):
    """With parallel edges, loops, equal ends, and lengths, capacities and counts of 0."""
    rng = random.Random(str(question))
    for _ in range(number * TIMES):
        nodes = rng.sample(samples.NAMES, n)
        pairs = [
            rng.sample(nodes, 2) if rng.random() < 0.9 else nodes[:1] * 2 for _ in range(m + k)
        ]
        edges = samples.rows(
            pairs[:m],
            capacity=lambda *_: rng.choice([0, 1, 1, 1, 2, 2, 3]),
            length=lambda *_: rng.choice([0, 2, 2, 4, 6, "2/3", "3/2"]),
        )
        requests = samples.rows(pairs[m:], count=lambda *_: rng.choice([0, 1, 1, 1, 2, 2]))
        instance = {"nodes": [{"id": node} for node in nodes], "edges": edges, "requests": requests}
        yield rng, Least(instance, *question)


def tampered(rng, section):
    """Return a copy in which a number of the witness has changed, or an entry has gone or moved."""
    changed = json.loads(json.dumps(section))
    witness = [value for value in changed.values() if isinstance(value, dict | list)]
    witness.remove(changed["restrictions"])
    samples.nudge(witness, rng)
    return changed


def assert_no_false_bound(rng, problem, bound, least):
    false = bound | {"value": str(least + A_LITTLE)}
    assert problem.verdict(lower_bound=false).verdict == "rejected"
    for _ in range(4):
        assert not problem.verdict(lower_bound=tampered(rng, false))


def disturbed(rng, problem, paths):
    """Return the paths with a detour, a turn, another amount or round, or one path more or less."""
    if not paths:
        return paths
    (r, nodes, amount, *rounds), *others = rng.sample(paths, len(paths))
    other = rng.choice(problem.routes(r))
    changes = [
        [(r, nodes, amount, *rounds)],
        [(r, nodes[:2] + nodes if len(nodes) > 1 else nodes, amount, *rounds)],
        [(r, nodes[::-1], amount, *rounds)],
        [(r, nodes, amount / 3, *rounds), (r, other, 2 * amount / 3, *rounds)],
        [(r, nodes, amount / 2, *rounds), (r, other, amount / 2, *(one - 1 for one in rounds))],
        [(r, nodes, amount, *(rng.randint(-1, 1) for _ in rounds))],
        [(r, nodes, amount, *rounds)] * rng.choice([0, 2]),
    ]
    return others + rng.choice(changes)


@for_each()
def test_just_the_full_routings_are_accepted_and_only_with_their_values(question):
    outcomes = set()
    for rng, problem in small_problems(question, 10, m=13, k=3):
        candidates = list(islice(problem.candidates(), 20))
        best = sorted(candidates, key=problem.value)[:2]
        for paths in best + rng.sample(candidates, len(best)):
            paths = disturbed(rng, problem, paths)
            value = problem.value(paths)
            verdict = problem.verdict(full_routing=problem.routing(paths, min(value, HUGE)))
            outcomes.add(verdict.verdict)
            if value == inf:
                assert verdict.verdict == "rejected"
                assert "not the stated" not in verdict.reason
            else:
                assert "all-routed" in verdict.claims
                other = value + rng.choice([-A_LITTLE, A_LITTLE])
                assert not problem.verdict(full_routing=problem.routing(paths, other))
    assert outcomes == {"accepted", "rejected"}


@for_each(lambda objective, whole: objective != "rounds")
def test_just_the_true_bounds_on_length_and_congestion_have_a_proof(question):
    for rng, problem in small_problems(question, 3, m=6):
        least, paths = problem.optimum()
        bound = problem.prove(rng, min(least, HUGE if problem.objective == "length" else 5))
        if paths is None:
            assert problem.verdict(lower_bound=bound).claims == ("lower_bound",)
        else:
            routing = problem.routing(paths, least)
            assert "optimal" in problem.verdict(full_routing=routing, lower_bound=bound).claims
            assert_no_false_bound(rng, problem, bound, least)


@for_each(lambda objective, whole: objective == "rounds")
def test_the_bounds_on_rounds_are_accepted_and_true(question):
    for rng, problem in small_problems(question, 5, m=5, k=3):
        least, _ = problem.optimum()
        bound = problem.prove_rounds(rng, {r: rng.choice([-1, 1, 1, 2]) for r in range(problem.k)})
        value = int(bound["value"])
        assert problem.verdict(lower_bound=bound).claims == ("lower_bound",)
        assert value <= least
        if value < HUGE:
            assert not problem.verdict(lower_bound=bound | {"value": str(value + A_LITTLE)})
        if least < inf:
            assert_no_false_bound(rng, problem, bound, least)
            understated = {"value": least + 1, "at_most": rng.randint(0, bound.get("at_most", 0))}
            assert not problem.verdict(lower_bound=bound | understated)


def random_cuts(rng, problem):
    side = rng.sample(list(problem.graph), 2)
    cuts = [{"nodes": side, "high": [v for v in problem.crossing(side) if rng.random() < 0.5]}]
    lemma = random_lemma(rng, problem, cuts)
    return [*cuts, lemma | {"at_most": max(lemma["at_most"], -HUGE)}]


@for_each(lambda objective, whole: objective != "rounds" and whole)
def test_random_steps_prove_exactly_what_their_sums_say_and_that_is_true(question):
    for rng, problem in small_problems(question, 8):
        value = Fraction(rng.randint(1, 6), 3)
        problem.start_from_the_box_for(value)
        cuts = random_cuts(rng, problem)
        steps, largest = random_steps(rng, problem, {}, cuts, 0.1, problem.costs())
        if problem.objective == "length":
            value = problem.g * min(-largest, HUGE)
        holds = problem.objective == "length" or largest < 0
        assert problem.verdict(lower_bound=problem.bound(value, steps, cuts)).accepted == holds
        assert not holds or value <= problem.optimum()[0]
        if problem.objective == "length" and largest > -inf:
            assert not problem.verdict(lower_bound=problem.bound(value + A_LITTLE, steps, cuts))
        if cuts[1]["at_most"] > -HUGE:
            cuts[1]["at_most"] -= 1
            reason = problem.verdict(lower_bound=problem.bound(value, steps, cuts)).reason
            assert reason.startswith("lower_bound.cuts[1]")


@for_each(lambda objective, whole: not whole)
def test_no_lengths_prove_more_than_the_linear_program(question):
    for rng, problem in small_problems(question, 6, k=3):
        least, _ = problem.optimum()
        for _ in range(5 if least < inf else 0):
            leaf = {"scale": rng.randint(0, 2), "lengths": [rng.randint(0, 9) for _ in problem.z]}
            false = problem.bound(least + A_LITTLE, [{"leaf": leaf}])
            assert problem.verdict(lower_bound=false).verdict == "rejected"


@pytest.mark.parametrize("names", [["node-disjoint"], ["directed", "node-disjoint"]], ids="+".join)
def test_halves_make_no_node_disjoint_routing_shorter(names):
    for _, problem in small_problems(("length", "anf", names), 8, m=7):
        assert min(map(problem.value, problem.candidates(2)), default=inf) == problem.optimum()[0]


@for_each()
def test_a_request_is_cut_off_just_if_it_has_no_routing_by_itself(question):
    for _, problem in small_problems(question, 3, m=4, k=1):
        sides = [side for size in range(5) for side in combinations(problem.graph, size)]
        verdicts = [problem.verdict(lower_bound=problem.cut_off(0, side)) for side in sides]
        is_cut_off = any("not-routable" in verdict.claims for verdict in verdicts)
        if problem.objective == "length" and problem.asked[0] > 1:  # two paths may not both fit
            assert not is_cut_off or problem.optimum()[0] == inf
        else:
            assert is_cut_off == (problem.optimum()[0] == inf)


@pytest.mark.parametrize("names", [[], ["directed"], ["directed", "unsplittable"]], ids="+".join)
@pytest.mark.parametrize("shape", [(2, 60), (9, 9)], ids=["thin", "wide"])
def test_busy_and_quiet_sources_get_their_true_distances(names, shape):
    rng = random.Random(1)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(*shape)).to_directed()
    nodes, narrow = list(graph), rng.sample(list(graph.edges), 4)
    ends = [(source, rng.choice(nodes)) for source in [0, 30] * 20 + nodes]
    instance = {
        "edges": samples.rows(
            graph.edges,
            capacity=lambda *edge: 2 if edge in narrow else 4,
            length=lambda *_: rng.randint(1, 9),
        ),
        "requests": samples.rows(ends, count=lambda *_: rng.randint(0, 3)),
    }
    problem = Least(instance, "length", "edp", names)
    lengths = [int(units[0] / problem.g) for units in problem.units]
    total = 0
    for (source, target), size, count in zip(ends, problem.sizes, problem.counts, strict=True):
        fitting = nx.create_empty_copy(problem.graph)
        for edge, units in zip(problem.edges, problem.units, strict=True):
            if len(units) >= size:
                fitting.add_edge(*edge, weight=int(units[0]))
        total += count and count * nx.dijkstra_path_length(fitting, source, target)
    steps = [{"leaf": {"scale": 1, "lengths": lengths}}]
    assert problem.verdict(lower_bound=problem.bound(total, steps))
    assert not problem.verdict(lower_bound=problem.bound(total + A_LITTLE, steps))


def truths(path):
    """Yield for each section of format 4 in a file whether what it claims is so."""
    document = json.loads(path.read_text())
    instance = {"edges": document["instance"].get("links")} | document["instance"]
    if routing := document.get("full_routing"):
        flags = [name for name in NAMES if name in path.stem.split("+")]
        problem = Least(instance, routing["objective"], routing["problem"], flags)
        yield problem.value(paths_of(routing)) == Fraction(routing["value"])
    if bound := document.get("lower_bound"):
        problem = Least(
            instance, bound["objective"], bound["problem"], bound.get("restrictions", [])
        )
        yield problem.optimum()[0] >= (Fraction(bound["value"]) if "value" in bound else inf)


def test_the_accepted_files_are_true_and_each_slip_is_false():
    assert [path.name for path in CORPUS.glob("accepted/*") if not all(truths(path))] == []
    slips = [path for path in CORPUS.glob("rejected/slip-*") if "in-a-proof" not in path.name]
    assert len(slips) > 30
    assert [path.name for path in slips if all(truths(path))] == []
