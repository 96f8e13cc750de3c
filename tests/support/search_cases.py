"""Instances and stopping aids for the tests of the search."""

import signal
from contextlib import contextmanager
from itertools import product
from math import inf
from random import Random
from traceback import walk_stack

import highspy
import networkx as nx
import pytest
from hypothesis import strategies as st

from support.private import Clock, Network, Request, Restrictions, Settings, seal
from support.private import solve_solve as solve
from support.small import WEIGHTS, any_pair, requests_among, served_by

FEW = st.integers(0, 2)


EVERY = [
    Restrictions(directed=a, node_disjoint=b, unsplittable=c)
    for a, b, c in product([False, True], repeat=3)
]
each_combination = pytest.mark.parametrize("rules", EVERY, ids=lambda r: "+".join(r.names))


def tangled(seed, nodes, requests, scale=1):
    """Has parallel edges, loops, equal ends, and capacities, counts and weights of 0."""
    random = Random(seed)
    pairs = [random.choices(range(nodes), k=2) for _ in range(2 * nodes + 2 + requests)]
    links = [(a, b, scale * random.choice([0, 1, 1, 2, 3])) for a, b in pairs[requests:]]
    asked = [
        Request(a, b, random.choice([0, 3, 4, 5]), scale * random.choice([0, 1, 1, 2, 2]))
        for a, b in pairs[:requests]
    ]
    return Network(range(nodes), links, asked)


def solved(network, clock=None, **options):
    """Return claims that the checker accepts, on simple paths."""
    claims = solve(network, clock or Clock(inf), **options)
    seal(claims)
    served_by(network, claims.routing.paths)
    return claims


def from_graph(graph, requests, capacity=1):
    links = [(a, b, capacity) for a, b in graph.edges]
    return Network(range(len(graph)), links, [Request(*request) for request in requests])


_RANDOM = Random(5)
GRID = from_graph(
    nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 5)),
    [(*_RANDOM.sample(range(25), 2), _RANDOM.randint(7, 9)) for _ in range(16)],
)
# Makes the search of a small instance go the way of a large one's, with machine code and threads.
EVERY_HEURISTIC = Settings(
    work_before_compiling=0, few_variables=0, head_start=0, long_sweeps=40, demands_for_diving=0
)


@st.composite
def any_networks(draw, capacities=FEW, weights=WEIGHTS, counts=FEW):
    size = draw(st.integers(2, 6))
    pairs = [(a, b) for b in range(size) for a in range(b)]
    links = [(a, b, draw(capacities)) for a, b in pairs[-10:]]
    return Network(range(size), links, draw(requests_among(any_pair(size), weights, counts, 6)))


class CountingClock(Clock):
    """Is interrupted once it has been asked so many times."""

    def __init__(self, questions=inf):
        super().__init__(inf)
        self.questions, self.asked = questions, 0

    def expired(self, grace=0.0):
        self.asked += 1
        if self.asked > self.questions:
            self.interrupt()
        return super().expired(grace)


@contextmanager
def ctrl_c_inside_highs(monkeypatch, module):
    """Send SIGINT when HiGHS, run by this module, first calls back; yield the calls from then."""
    # Beside a scheduler that another test has left, HiGHS would run on a thread of its own.
    highspy.Highs.resetThreadScheduler(True)
    expired, calls = Clock.expired, []

    def spy(clock, grace=0.0):
        running = {frame.f_globals["__name__"] for frame, _ in walk_stack(None)}
        if calls or {"highspy.highs", module.__name__} <= running:
            calls.append(grace)
            if len(calls) == 1:
                signal.raise_signal(signal.SIGINT)
        return expired(clock, grace)

    monkeypatch.setattr(Clock, "expired", spy)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield calls
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, previous)
