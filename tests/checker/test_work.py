"""The limits on work. Each case has the exact amount that it counts for, by the format page."""

from itertools import combinations, pairwise

import pytest

from outercheck import check
from support.checker_samples import rows, text
from support.private import LIMITS, checker_budget, checker_distances, checker_elimination

DENOMINATORS = "bits to clear denominators"
SUMS = "bits in sums of long numbers"
OPERATIONS = "bit operations on long numbers"
CROSSINGS = "crossings of the cuts of a proof"
PROOF = "steps to check a proof"
DISTANCES = "steps to find distances"
KNAPSACK = "for the right side of a knapsack cut"
LONG = 2**599  # 600 bits
LONGER = 2**2047  # 2,048 bits, for which a step counts three times


def path(edges, **fields):
    return [{"source": a, "target": b, **fields} for a, b in pairwise(range(edges + 1))]


def ends(source, target, **fields):
    return [{"source": source, "target": target, **fields}]


def routed(edges, amount, weight=0):
    paths = [{"request": 0, "nodes": [*range(edges + 1)], "amount": amount}]
    routing = {"problem": "edp", "value": weight * amount, "paths": paths}
    request = ends(0, edges, count=amount, weight=weight)
    return text(path(9, capacity=amount), request, routing=routing)


def halved(capacity):
    tiny = [f"1/{LONG}", f"{LONG - 1}/{LONG}"]
    paths = [{"request": 0, "nodes": [0], "amount": amount} for amount in tiny]
    routing = {"problem": "anf", "value": 1, "paths": paths}
    return text(path(9, capacity=capacity), ends(0, 0), routing=routing)


def with_tree(lower):
    tree = {"edges": path(3, capacity=4), "lower": lower, "upper": 1}
    return text(path(3, capacity=4), order=[0, 1, 2, 3], tree=tree)


def partitioned(times):
    sets = [{"times": times, "requests": [{"request": i, "count": 1} for i in (0, 1)]}]
    return text(path(1, capacity=2), path(1, count=times) * 2, partition={"k": times, "sets": sets})


def bounded(length, requests=1, weight=LONGER):
    """On a ring of four, eliminating the nodes tries two shortcuts."""
    ring = path(3) + ends(3, 0)
    bound = {"value": 9 * LONGER, "lengths": [edge | {"length": length} for edge in ring]}
    return text(ring, ends(0, 2, weight=weight) * requests, bound=bound)


def proved(
    leaves, uses=0, cuts=1, scale=1, length=0, multiplier=0, cut=0, weights=(1, 1), capacity=1
):
    """Each cut is crossed by both requests and by the first of two edges."""
    multipliers = [{"cut": cut, "multiplier": multiplier}] * uses
    leaf = {"scale": scale, "lengths": [length, 0], "multipliers": multipliers}
    steps = [{"branch": {"variable": 3, "at_most": i}} for i in reversed(range(leaves - 1))]
    proof = {
        "problem": "edp",
        "value": 9 * LONGER,
        "edges": path(2),
        "cuts": [{"nodes": [0], "high": [2]}] * cuts,
        "steps": steps + [{"leaf": leaf}] * leaves,
    }
    requests = [request for weight in weights for request in path(1, weight=weight)]
    return text(ends(0, 1, capacity=capacity) + ends(1, 2, capacity=9), requests, proof=proof)


def in_format_3(steps, cuts=(), restrictions=(), count=1, value=9 * LONGER):
    """Two requests along a path of two edges. The variables 2 and 3 are z, and 4 to 7 are x."""
    proof = {"problem": "edp", "value": value, "edges": path(2), "steps": steps}
    proof |= {"cuts": list(cuts), "restrictions": restrictions}
    certificate = text(path(2, capacity=3), ends(0, 2, count=count) * 2, proof=proof)
    return certificate.replace("certificate/2", "certificate/3")


def searching(steps):
    """Only the distances show that the capacity of 3 bounds the value."""
    return in_format_3(steps, (), ["directed"], value=3)


def leaf(lengths=(), multipliers=(), scale=1):
    return {"leaf": {"scale": scale, "lengths": dict(lengths), "multipliers": dict(multipliers)}}


def lemma(terms, at_most=9):
    return {"terms": terms, "at_most": at_most, "steps": [leaf()]}


def knapsack(at_most, position=0):
    return {"terms": {0: 1, 1: 1}, "at_most": at_most, "knapsack": position}


FORK = {"fork": {"request": 0, "node": 1, "edges": [1]}}
THREE = lemma({0: 1, 1: 1, 2: 1})
CONGESTED = text(
    path(2, capacity=4) + ends(0, 2, capacity=LONG),
    congestion={"edges": path(2), "nodes": [0], "value": LONG // 4 + 1},
)
CASES = {
    "capacities": (text(path(3, capacity=f"3/{LONG}"), order=[0, 1, 2, 3]), DENOMINATORS, 3 * 600),
    "scaling": (text(path(1, capacity=f"3/{LONG}"), order=[0, 1]), OPERATIONS, 600 * (2 + 600)),
    "parts of a unit": (halved(1), DENOMINATORS, 9 * 600),
    "capacities in parts": (halved(LONG), OPERATIONS, 600 * 9 * 600),
    "a long lower": (with_tree(-LONG), DENOMINATORS, 6 * (1 + 600)),
    "times a long lower": (with_tree(f"1/{LONG}"), OPERATIONS, 600 * 6 * 3),
    "loads of a short path": (routed(2, LONG), SUMS, 3 * 600),
    "loads of a long path": (routed(9, LONG), SUMS, 9 * 600),
    "adding up loads": (routed(9, LONG), OPERATIONS, 600 * 10 * 32),
    "earnings": (routed(1, 8, weight=LONGER), OPERATIONS, 4 * 2048),
    "comparing ratios": (CONGESTED, OPERATIONS, 2 * 2 * 600 * 3),
    "copies of a set": (partitioned(LONG), SUMS, 2 * 600),
    "long distances": (bounded(LONG // 4), SUMS, (4 + 2) * 600),
    "long distances under a long cap": (bounded(LONGER, weight=LONG), SUMS, (4 + 2) * 600),
    "shortcuts": (bounded(1), DISTANCES, (4 + 2) - 500 * (4 + 1)),
    "long shortcuts": (bounded(LONGER, 2), DISTANCES, 3 * (4 + 2) - 500 * (4 + 2)),
    "shortcuts in each leaf": (proved(5), DISTANCES, 5 * 3 - 500 * (5 * 2 + 2)),
    "profits": (proved(1, weights=(LONG, 2 * LONG)), OPERATIONS, 600 * (600 + 601)),
    "gains": (proved(1, scale=LONG), SUMS, 4 * 600),
    "crossings": (proved(1, cuts=7), CROSSINGS, 7 * 3),
    "reading cuts": (proved(1, cuts=7), PROOF, 7 * 3 - 500 * (2 + 7)),
    "leaves": (proved(5, uses=2), PROOF, 5 * (4 + 2 + 2 * 3) - 500 * (10 + 1)),
    "no such cut": (proved(1, uses=20, cut=1), PROOF, 4 + 20 - 500 * 3),
    "a long scale": (proved(1, uses=1, scale=LONGER), PROOF, 9 * 5 + 3 * 3 - 500 * 3),
    "a long length": (proved(1, length=LONGER), PROOF, 9 * 4 - 500 * (2 + 2 + 1)),
    "a long multiplier": (proved(1, uses=1, multiplier=LONGER), PROOF, 9 * 5 + 3 * 3 - 500 * 3),
    "a long capacity": (proved(1, capacity=LONGER), PROOF, 9 * 4 - 500 * 3),
    "a map of lengths": (in_format_3([leaf({2: 1})]), PROOF, 2 + 1 - 5000),
    "a long length in a map": (in_format_3([leaf({2: LONGER})]), PROOF, 9 * 3 - 5000),
    "a lemma": (in_format_3([leaf((), {0: 1})], [THREE]), PROOF, 3 + (2 + 3 + 1) - 5000 * 4),
    "a long coefficient": (in_format_3([leaf()], [lemma({0: -LONGER})]), PROOF, 9 * 3 - 5000),
    "a long right side": (in_format_3([leaf()], [lemma({0: 1}, LONGER)]), PROOF, 9 * 3 - 5000),
    "a long size": (in_format_3([leaf()], (), ["unsplittable"], LONGER), PROOF, 9 * 2),
    "a knapsack": (in_format_3([leaf()], [THREE, knapsack(7)]), PROOF, 5 + 2 * 9 + 3 - 5000 * 5),
    "no such knapsack": (in_format_3([leaf()], [knapsack(-9, 1)]), PROOF, 2 + 2 * 2 - 5000 * 2),
    "long sizes in a knapsack": (
        in_format_3([leaf()], [lemma({0: 1}, LONGER), knapsack(7)]),
        PROOF,
        9 * 3 + 3 * 2 * 9 + 1 - 5000 * 3,
    ),
    "a large knapsack": (in_format_3([leaf()], [THREE, knapsack(7)]), KNAPSACK, 7),
    "a map written out": (in_format_3([leaf()]), DISTANCES, (2 + 2) + 3 - 500 * 2),
    "a minor": (
        in_format_3([leaf()], [THREE]),
        DISTANCES,
        (1 + 2) + 2 + 3 + 7 - 500 * 2 - 5000 * 3,
    ),
    "a shared search": (searching([leaf({3: 1})]), DISTANCES, 2 + 2 - 500 * 2 - 5000),
    "a long search": (
        searching([leaf({3: LONGER}, scale=LONGER)]),
        DISTANCES,
        2 + 9 * 2 - 500 * 2 - 5000,
    ),
    "searches past a fork": (
        searching([FORK, leaf({3: 1}), leaf({3: 1})]),
        DISTANCES,
        2 * (2 + (2 + 2) + 2) - 500 * 2 - 5000 * 2,
    ),
}


def is_past(certificate, limit):
    verdict = check(certificate)
    return verdict.past_limit and verdict.reason.endswith(limit)


@pytest.mark.parametrize(("certificate", "limit", "amount"), CASES.values(), ids=CASES)
def test_both_sides_of_a_limit(certificate, limit, amount, monkeypatch):
    monkeypatch.setitem(LIMITS, limit, amount)
    assert check(certificate).verdict != "malformed"
    monkeypatch.setitem(LIMITS, limit, amount - 1)
    assert is_past(certificate, limit)


@pytest.mark.parametrize("limit", [DENOMINATORS, SUMS, OPERATIONS])
@pytest.mark.parametrize("bits", [512, 513])
def test_short_numbers_count_against_no_limit_on_bits(limit, bits, monkeypatch):
    monkeypatch.setitem(LIMITS, limit, 0)
    number = 2 ** (bits - 1)
    fraction = text(path(1, capacity=f"1/{number}"), order=[0, 1])
    weighty = text(path(1), path(1, weight=number), bound={"value": number})
    congested = {"edges": path(1), "nodes": [0], "value": 1}
    certificates = {
        DENOMINATORS: [fraction],
        SUMS: [routed(1, number)],
        OPERATIONS: [fraction, weighty, text(path(1, capacity=number), congestion=congested)],
    }
    assert {is_past(one, limit) for one in certificates[limit]} == {bits > 512}


def test_a_wide_proof_is_refused_before_its_first_leaf(monkeypatch):
    monkeypatch.setitem(LIMITS, PROOF, 0)
    wide = proved(3, weights=[1] * 2000, scale=-1)
    assert check(wide).reason == f"proof: past the limit of 3,500 {PROOF}"


@pytest.fixture
def searches(monkeypatch):
    """Return whether a bound on K30, whose every search takes 870 steps, fits into some steps."""
    monkeypatch.setattr(checker_elimination, "SMALL_CORE", 0)
    monkeypatch.setattr(checker_budget, "HEAD_START", 0)
    monkeypatch.setattr(checker_distances, "STEPS_EARNED", 0)

    def fit(pairs, steps):
        monkeypatch.setitem(LIMITS, DISTANCES, steps)
        edges = list(combinations(range(30), 2))
        bound = {"value": 9999, "lengths": rows(edges, length=lambda *_: 1)}
        return not is_past(
            text(rows(edges), rows(pairs, weight=lambda *_: 5), bound=bound), DISTANCES
        )

    return fit


def test_searches_stop_at_their_limit(searches):
    pairs = [(i, i + 1) for i in range(0, 20, 2)]
    assert searches(pairs, 9 * 870 + 10)
    assert not searches(pairs, 9 * 870 + 9)


def test_the_forecast_covers_every_leaf_and_long_numbers_count_more(monkeypatch):
    """The first of 40 requests takes two steps, each of which counts three times."""
    monkeypatch.setattr(checker_budget, "HEAD_START", -2 * 2)
    certificate = proved(2, scale=2 * LONGER, length=LONGER, weights=[1] * 40)
    earned = 500 * (2 * 2 + 40)
    monkeypatch.setitem(LIMITS, DISTANCES, 3 * 2 * 2 * 40 - earned)
    assert not is_past(certificate, DISTANCES)
    monkeypatch.setitem(LIMITS, DISTANCES, 3 * 2 * 2 * 40 - earned - 1)
    assert is_past(certificate, DISTANCES)


@pytest.mark.parametrize("hub", [0, 29])
def test_one_search_serves_all_the_requests_of_a_hub(hub, searches):
    assert searches([(hub, i) for i in range(1, 29)], 30)


def test_a_few_lone_requests_do_not_forecast_the_cost_of_many(searches):
    assert searches([(0, 1), (2, 3), *[(14, 15)] * 100, (26, 27), (28, 29)], 4 * 870 + 104)


def test_the_requests_of_a_source_need_not_be_listed_together(searches):
    assert searches([(0, 1), (2, 3)] * 20, 2 * 870)
