"""What holds without the restrictions, the checker accepts without their flags."""

import json

import networkx as nx
import pytest

import outercheck
from outerpaths import certify

each_restriction = pytest.mark.parametrize("name", ["directed", "node_disjoint", "unsplittable"])
SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]
CROSSING = [(0, 2, 3), (1, 3, 2)]


def certificate(name, edges, requests, answer, **options):
    graph = nx.DiGraph(edges) if name == "directed" else nx.Graph(edges)
    verdict = certify(graph, requests, answer, prove=True, **{name: True}, **options)
    assert verdict
    return json.dumps(verdict.certificate)


@each_restriction
@pytest.mark.parametrize("claim", [{}, {"claim_ratio": 1}, {"claim_optimum": 3}])
def test_a_proof_names_no_restriction_that_it_can_do_without(name, claim):
    text = certificate(name, SQUARE, CROSSING, [[0, 1, 2]], **claim)
    assert "restrictions" not in json.loads(text)["proof"]
    assert outercheck.check(text, require=["optimal"])
    assert outercheck.check(text, require=["optimal"], **{name: True})


@each_restriction
def test_a_bound_that_suffices_is_written(name):
    text = certificate(name, [(0, 1), (1, 2)], [(0, 2, 3), (0, 1, 2)], [[0, 1, 2]], claim_ratio=1)
    assert outercheck.check(text, require=["optimal"])
    assert outercheck.check(text, require=["optimal", "proof"], **{name: True})


def test_a_restriction_that_is_needed_stays():
    text = certificate("node_disjoint", SQUARE, CROSSING, [[0, 1, 2]], problem="anf")
    assert not outercheck.check(text, require=["optimal"])
    assert outercheck.check(text, require=["optimal"], node_disjoint=True)
