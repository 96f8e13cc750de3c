"""The three steps of the sharp rounding, each against loads that are summed path by path."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil, floor
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.private import Forest, Request, colour_tightly, edge, round_sharply, round_with_excess
from support.private import maximise_maximise as maximise

SEEDS = st.integers(0, 2**32).map(Random)


def optimum(program):
    return maximise(program, stop=lambda: False)


def crowded_forest(random, most_requests):
    """Return one tree or two, from paths to stars, with many requests on each edge."""
    size, reach = random.randint(3, 14), random.choice([1, 3, 99])
    roots = random.sample(range(2, size), random.choice([0, 0, 1]))
    edges = [(random.randint(max(0, v - reach), v - 1), v) for v in range(1, size)]
    forest = Forest(size, [(a, b) for a, b in edges if b not in roots])
    pairs = [pair for pair in combinations(range(size), 2) if forest.joined(*pair)]
    weights = random.choice([[1], range(10), [Fraction(1, 3), 10**25, 10**25 + 1]])
    ends = random.choices(pairs, k=random.randint(1, most_requests))
    return forest, [Request(a, b, random.choice(weights)) for a, b in ends]


def loads(forest, requests, amounts):
    load = Counter({key: 0 for _, key in forest.edges()})
    for r, amount in zip(requests, amounts, strict=True):
        for hop in pairwise(forest.path(r.source, r.target)):
            load[edge(*hop)] += amount
    return load


def earned(requests, amounts):
    return sum(r.weight * amount for r, amount in zip(requests, amounts, strict=True))


def fractional_solution(random):
    """Return amounts, and the least integer capacities that they fit."""
    forest, requests = crowded_forest(random, 60)
    unit = random.choice([2, 3, 7, 16, 10**20 + 1])
    most = random.choice([1, unit // 2, 3 * unit])
    amounts = [Fraction(random.randint(0, most), unit) for _ in requests]
    capacity = {key: ceil(load) for key, load in loads(forest, requests, amounts).items()}
    return forest, capacity, requests, amounts


def assert_rounded(amounts, rounded):
    assert all(type(z) is int for z in rounded)
    assert all(floor(y) <= z <= ceil(y) for y, z in zip(amounts, rounded, strict=True))


@given(SEEDS.map(fractional_solution))
def test_no_weight_is_lost_and_the_excess_is_at_most_two(solution):
    forest, capacity, requests, amounts = solution
    rounded = round_with_excess(*solution, optimum)
    assert_rounded(amounts, rounded)
    assert earned(requests, rounded) >= earned(requests, amounts)
    assert all(z <= capacity[key] + 2 for key, z in loads(forest, requests, rounded).items())


@pytest.mark.parametrize(("requests", "served"), [(3, 3), (4, 1)])
def test_an_edge_is_active_from_an_excess_of_three(requests, served):
    amounts = [Fraction(1, requests)] * requests
    solution = Forest(2, [(0, 1)]), {(0, 1): 1}, [Request(0, 1)] * requests, amounts
    assert sum(round_with_excess(*solution, optimum)) == served


@given(SEEDS, st.integers(2, 6))
def test_each_of_the_4k_minus_5_colours_fits(random, k):
    forest, requests = crowded_forest(random, 50)
    most = random.randint(1, 2 * k - 2)
    units = [random.randint(1, most) for _ in requests]
    least = {key: max(1, -((k - 2 - z) // k)) for key, z in loads(forest, requests, units).items()}
    demands = [(r.source, r.target, z) for r, z in zip(requests, units, strict=True)]
    colours = colour_tightly(forest, demands, k)
    assert [len(set(own) & set(range(4 * k - 5))) for own in colours] == units
    for colour in range(4 * k - 5):
        load = loads(forest, requests, [colour in own for own in colours])
        assert all(load[key] <= u for key, u in least.items())


def test_a_bin_of_k_units_still_takes_a_smaller_one():
    """Six units on an edge of capacity 1 need six colours. The paper's bins would be two."""
    colours = colour_tightly(Forest(2, [(0, 1)]), [(0, 1, 4), (0, 1, 2)], k=4)
    assert sorted(colours[0] + colours[1]) == list(range(6))


@settings(max_examples=60)
@given(SEEDS.map(fractional_solution))
def test_any_feasible_amounts_keep_four_elevenths(solution):
    forest, capacity, requests, amounts = solution
    rounded = round_sharply(*solution, optimum).chosen
    assert_rounded(amounts, rounded)
    assert 11 * earned(requests, rounded) >= 4 * earned(requests, amounts)
    assert all(z <= capacity[key] for key, z in loads(forest, requests, rounded).items())
