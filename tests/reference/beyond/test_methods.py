from dataclasses import replace
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import small
from support.private import Claims, Network, Request, approximate, embed, generate, routing_of, seal
from support.private import program_StoppedError as StoppedError

FACTORS = {"paper": 56, "sharp": 22}
CLOSE_WEIGHTS = st.one_of(small.WEIGHTS, st.integers(10**25, 10**25 + 9))

pytestmark = pytest.mark.parametrize("method", FACTORS)


def checked(network, method, problem="edp", **options):
    embedding = embed(network.size, network.integer_capacity)
    _, paths, bound = approximate(network, embedding, method, **options)
    claims = Claims(network, routing=routing_of(network.requests, paths, problem), bound=bound)
    seal(claims)
    served = zip(network.requests, small.served_by(network, paths), strict=True)
    assert claims.routing.value == sum(r.weight * units for r, units in served)
    assert bound.value <= FACTORS[method] * claims.routing.value
    return claims


@given(small.outerplanar(st.integers(0, 2), max_nodes=6, most=4, counts=st.integers(0, 2)))
def test_the_optimum_lies_between_value_and_bound(method, network):
    claims = checked(network, method)
    assert claims.routing.value <= small.optimum(network) <= claims.bound.value


@settings(max_examples=settings().max_examples // 2)
@given(
    small.outerplanar(small.HUGE, max_nodes=12, weights=CLOSE_WEIGHTS, counts=small.HUGE),
    st.sampled_from(["edp", "anf"]),
)
def test_numbers_beyond_floats(method, network, problem):
    checked(network, method, problem)


@pytest.mark.parametrize("family", ["chords", "tree", "blocks"])
def test_crowded_graphs_with_fractional_optima(method, family):
    checked(generate(family, 60, 400, capacity=3), method)


@pytest.mark.parametrize("heavier", [0, 1])
def test_the_twenty_fifth_digit_decides(method, heavier):
    requests = [Request(0, 1, 10**25 + (i == heavier)) for i in range(2)]
    claims = checked(Network(range(2), [(0, 1, 1)], requests), method)
    assert [flow.request for flow in claims.routing.paths] == [heavier]


def test_work_follows_digits_not_size(method):
    network = generate("chords", 60, 120, capacity=10**400)
    requests = [replace(r, count=10**400) for r in network.requests]
    assert len(checked(replace(network, requests=requests), method).routing.paths) < 300


def test_it_stops_whenever_it_is_told_to(method):
    network, asked = generate("chords", 8, 12), count()
    checked(network, method, stop=lambda: next(asked) < 0)
    for turn in 0, 3, next(asked) - 1:
        turns = count()
        with pytest.raises(StoppedError):
            checked(network, method, stop=lambda turns=turns, turn=turn: next(turns) >= turn)
