"""Time limits, Ctrl-C and progress."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from math import inf, nan

import networkx as nx
import pytest

import outerpaths
from support.private import (
    GRACE,
    Clock,
    Incumbent,
    InputError,
    Restrictions,
    Settings,
    SolveOptions,
    StoppingCriterion,
    generate,
    master,
    model_of,
    proposals,
    seal_or_drop_proof,
)
from support.search_cases import EVERY_HEURISTIC, GRID, CountingClock, ctrl_c_inside_highs, solved

NETWORK = generate("chords", 30, 60, capacity=2, seed=3)
HUGE = replace(
    NETWORK,
    links=[(a, b, u * 10**30) for a, b, u in NETWORK.links],
    requests=[replace(r, count=10**30) for r in NETWORK.requests[:20]],
)
SIZED = replace(
    GRID,
    links=[(a, b, 11) for a, b, _ in GRID.links],
    requests=[replace(r, count=4 + i % 5) for i, r in enumerate(GRID.requests * 2)],
)


@pytest.mark.parametrize("limit", [-1, -inf, nan, None, "5", True])
def test_bad_limits_are_refused(limit):
    with pytest.raises(InputError, match="time limit"):
        SolveOptions(time_limit=limit)


@pytest.mark.parametrize("limit", [inf, 10**400, Fraction(10**6, 3)])
def test_a_far_limit_does_not_cut_in(limit):
    clock = Clock(SolveOptions(time_limit=limit).time_limit)
    solved(NETWORK, clock)
    assert not clock.cut_in


def test_a_limit_of_zero_keeps_the_guarantee_and_says_that_it_cut_in():
    instance = outerpaths.generate("chords", 30, 60, capacity=2, seed=3)
    hasty = outerpaths.solve(instance.graph, instance.requests, time_limit=0)
    assert hasty.value < hasty.bound <= 22 * hasty.value and hasty.stopped == "time-limit"
    assert outerpaths.solve(instance.graph, instance.requests, time_limit=inf).stopped is None


@pytest.mark.parametrize(
    ("network", "problem", "settings"),
    [
        (NETWORK, "anf", Settings()),
        (NETWORK, "anf", Settings(most_triangles=0)),
        (HUGE, "anf", Settings()),
        (GRID, "edp", EVERY_HEURISTIC),
    ],
)
def test_stopping_at_any_point_leaves_a_certified_answer(network, problem, settings):
    whole = CountingClock()
    final = solved(network, whole, problem=problem, settings=settings)
    for questions in sorted({whole.asked * i**2 // 170 for i in range(13)}):
        clock = CountingClock(questions)
        claims = solved(network, clock, problem=problem, settings=settings)
        assert clock.cut_in
        assert claims.bound.value >= final.bound.value
        assert clock.asked < questions + 20


def test_only_a_very_large_search_stops_early_to_round_what_it_has():
    model = model_of(NETWORK, "edp", Restrictions(), None)
    assert not StoppingCriterion(Incumbent(model), Clock(600), ()).expired()
    criterion = StoppingCriterion(Incumbent(replace(model, edges=range(10**9))), Clock(600), ())
    assert criterion.expired() and not criterion.expired(GRACE)


def test_progress_only_improves_and_ends_at_the_answer():
    heard = []
    claims = solved(NETWORK, Clock(inf, lambda *news: heard.append(news)))
    values, bounds = map(list, zip(*heard, strict=True))
    assert values == sorted(values) and bounds == sorted(bounds, reverse=True)
    assert heard[0] != heard[-1] and values[-1] == claims.routing.value <= bounds[-1]


@pytest.mark.parametrize(
    ("module", "network"), [(proposals, HUGE), (master, SIZED)], ids=["proposals", "master"]
)
def test_keyboard_interrupt_gets_out_of_highs(monkeypatch, module, network):
    rules = Restrictions(unsplittable=network is SIZED)
    inside = ctrl_c_inside_highs(monkeypatch, module)
    with inside as calls, pytest.raises(KeyboardInterrupt):
        solved(network, restrictions=rules, settings=EVERY_HEURISTIC)
    assert 0 < len(calls) < 20


def test_another_thread_can_solve():
    with ThreadPoolExecutor(1) as executor:
        assert executor.submit(solved, NETWORK).result().routing == solved(NETWORK).routing


@pytest.mark.parametrize(
    ("limit", "checking", "left"),
    [(100, 10, 100), (100, 45, 75), (100, 85, 50), (100, 900, 100), (1, 5, 1), (inf, 500, inf)],
)
def test_the_search_ends_early_enough_for_long_checking(limit, checking, left):
    clock, patient = Clock(limit, punctual=True), Clock(limit)
    patient.leave_room(checking)
    assert patient.remaining() == pytest.approx(limit, rel=0.2)
    clock.leave_room(checking)
    assert clock.remaining() == pytest.approx(left, rel=0.2)


def test_only_an_unfinished_proof_is_left_out_when_checking_is_overdue(monkeypatch):
    rules = Restrictions(node_disjoint=True)
    unfinished, finished = (
        solved(GRID, restrictions=rules, prove=True, settings=Settings(most_branchings=most))
        for most in (0, 10**6)
    )
    assert unfinished.routing.value < unfinished.proof.value
    clock, patient = Clock(0, punctual=True), Clock(0)
    assert patient.expired() and patient.room_for_checking() == inf
    assert clock.expired() and seal_or_drop_proof(unfinished, clock)[0].proof
    monkeypatch.setattr(Clock, "room_for_checking", lambda *_: -1)
    assert seal_or_drop_proof(unfinished, clock)[0] == replace(unfinished, proof=None)
    assert seal_or_drop_proof(finished, clock)[0] == finished


def test_a_limit_of_zero_still_solves_a_flow():
    graph = nx.grid_2d_graph(30, 30)
    nx.set_edge_attributes(graph, 10, "capacity")
    solution = outerpaths.solve(graph, [((5, 5), (24, 24), 1, 10**6)], time_limit=0)
    assert solution.value == solution.bound == 40
