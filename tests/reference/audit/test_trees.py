from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import outercheck
from outerpaths import InputError, certify
from support import small
from support.audit_cases import examined, judged, kinds, network, ring
from support.private import Network, edge, rejected_certificate

TRIANGLE = network([*ring(3, 7), (2, 3, 0)])


def tree(*edges, **claims):
    return {"tree": {"edges": list(edges), **claims}}


@st.composite
def any_graphs(draw):
    size = draw(st.integers(4, 7))
    links = [(a, b, draw(st.integers(0, 5))) for a in range(size) for b in range(a)]
    return Network(range(size), links)


@given(small.outerplanar(small.HUGE, most=0) | any_graphs(), st.data())
def test_extremes_and_verdicts_agree_with_all_cuts(net, data):
    graph = small.graph_of(net)
    nx.set_edge_attributes(graph, {e: data.draw(st.integers(0, 3)) for e in graph.edges}, "weight")
    spanning = nx.minimum_spanning_edges(graph, data=False)
    weights = {edge(*e): data.draw(st.integers(0, 6)) for e in spanning}
    report = judged(net, tree(*([a, b, w] for (a, b), w in weights.items())))
    checked = report.checked
    ratios = small.cut_ratios(net, weights) or [1]
    for extreme, expected in (checked.least, min(ratios)), (checked.greatest, max(ratios)):
        shore = set(extreme.nodes)
        assert extreme.ratio == expected
        assert small.across(weights, shore) == expected * small.across(net.capacity, shore)
        assert small.across(net.capacity, shore) or not net.capacity
    right = min(ratios) >= Fraction(1, 14) and max(ratios) <= 1
    assert report.outcome == ("accepted" if right else "wrong")
    if small.is_outerplanar(graph):
        certificate = report.certificate or rejected_certificate(report)
        assert outercheck.check(certificate, require="theorem-1.3").accepted == right


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        (tree([0, 1, 1], [1, 2, 1]), []),
        (tree([0, 1, 0.9999997], [1, 2, 1]), []),
        ("source,target,capacity\n0,1,1\n1,2,1\n", []),
        (tree([0, 1, "3/2"], [1, 2, 1]), ["fractional"]),
        (tree([0, 1, "1/2"], [1, 2, 1], lower="1/28", upper=1), []),
        (tree([0, 1, "1/2"], [1, 2, 1], lower="1/28", upper=1, integral=True), ["fractional"]),
        (tree([0, 1, 1], [1, 2, 1], lower="1/13"), ["cut-below"]),
        (tree([0, 1, 1], [1, 2, 1], lower=0.0714286), ["cut-below"]),
        (tree([0, 1, 1], [1, 2, 1], lower=1 / 14, upper=1 / 7), []),
        (tree([0, 1, 8], [1, 2, 7]), ["cut-above"]),
        (tree([0, 1, 8], [1, 2, 7], lower="1/4", upper=2), []),
        (tree([0, 1, -1], [1, 2, 1]), ["cut-below", "negative"]),
        (tree([0, 1, 1], [1, 2, 1], [0, 2, 1]), ["cycle"]),
        (tree([0, 1, 1], [1, 0, 1], [1, 2, 1]), ["cycle"]),
        (tree([0, 1, 1]), ["cut-below", "not-spanning"]),
        (tree([0, 1, 1], [1, 2, 1], [2, 3, 0]), ["not-an-edge"]),
        (tree([0, 1, 1], [1, "x", "1/2"]), ["fractional", "not-spanning", "unknown-node"]),
    ],
)
def test_faults_of_a_tree(answer, expected):
    assert kinds(examined(TRIANGLE, answer)) == expected


@pytest.mark.parametrize(("claim", "outcome"), [(14, "accepted"), (Fraction(27, 2), "refuted")])
def test_the_ratio_of_a_tree(claim, outcome):
    assert judged(TRIANGLE, tree([0, 1, 1], [1, 2, 1]), ratio=claim).outcome == outcome


@pytest.mark.parametrize(
    ("sizes", "claim", "outcome"),
    [
        (("7/10", "7/10"), 100, "accepted"),
        (("7/10", "7/10"), 20, "accepted"),
        (("7/10", "7/10"), 19, "refuted"),
        ((0, 1), 100, "refuted"),
        ((14, 14), 2, "accepted"),
        ((14, 14), "3/2", "wrong"),
        ((8, 7), 100, "wrong"),
    ],
)
def test_a_claimed_ratio_takes_the_theorem_s_place(sizes, claim, outcome):
    graph = nx.Graph([(a, b, {"capacity": u}) for a, b, u in ring(3, 7)])
    answer = tree([0, 1, sizes[0]], [1, 2, sizes[1]])
    assert certify(graph, [], answer, claim_ratio=claim).outcome == outcome


def path_with(**attributes):
    return nx.Graph([(a, a + 1, attributes) for a in range(3)])


def test_a_tree_s_numbers_are_read_from_the_attribute_that_is_meant():
    square = nx.cycle_graph(4)
    for answer in (
        path_with(weight=50),
        path_with(capacity=50, weight=1),
        tree(*path_with(weight=50).edges(data=True)),
        tree(*({"source": a, "target": a + 1, "weight": 50} for a in range(3))),
    ):
        verdict = certify(square, [], answer)
        assert (verdict.outcome, verdict.lower) == ("wrong", 25)
    nx.set_edge_attributes(square, 1, "bw")
    assert certify(square, [], path_with(bw=50, weight=1), capacity="bw").lower == 25
    assert certify(square, [], path_with(capacity=50), capacity="bw").lower == 25


def test_a_tree_whose_numbers_are_unclear_is_refused():
    square, partly = nx.cycle_graph(4), path_with(weight=50)
    partly.edges[0, 1]["capacity"] = 1
    for answer in path_with(bw=50), partly, tree({"source": 0, "target": 1, "cap": 50}):
        with pytest.raises(InputError, match='have no "capacity", but have'):
            certify(square, [], answer)


@pytest.mark.parametrize("key", ["weight", "length", "bandwidth"])
def test_what_a_spanning_tree_inherits_is_not_its_capacity(key):
    square = nx.cycle_graph(4)
    nx.set_edge_attributes(square, 50, key)
    verdict = certify(square, [], nx.minimum_spanning_tree(square))
    assert (verdict.outcome, verdict.upper) == ("accepted", 1)
    assert f'the graph\'s own "{key}"' in verdict.notes[0]


@pytest.mark.parametrize(("spoke", "outcome"), [(1, "accepted"), (2, "undecided"), (4, "wrong")])
def test_a_large_graph_that_is_not_outerplanar_is_never_guessed_at(spoke, outcome):
    wheel = network([*ring(30), *((30, rim, 1 + (rim == 9)) for rim in range(30))])
    report = judged(wheel, tree([30, 0, spoke], *([30, rim, 1] for rim in range(1, 30))))
    assert report.checked.least.ratio == Fraction(1, 4)
    assert (report.outcome, report.certificate) == (outcome, None)
