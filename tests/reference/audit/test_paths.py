import json
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import outercheck
from support import small
from support.audit_cases import CROSSING, examined, judged, kinds, network, ring, within
from support.private import FORMAT, instance_document, rejected_certificate, sums

LINE = network([("a", "b", 2), ("b", "c", 2)], [("a", "c", 5, 2), ("b", "b", 3)])


def path(nodes, **fields):
    return {"nodes": list(nodes), **fields}


@pytest.mark.parametrize(
    ("answer", "value"),
    [
        ([], 0),
        ([["c", "b", "a"]], 5),
        ([["b"]], 3),
        ([["b", "a", "b"]], 3),
        ([["a", "b", "c"], [], None], 5),
        ({"paths": [path("abc", request=0, amount=2), path("b")], "value": 13}, 13),
    ],
)
def test_feasible_answers(answer, value):
    checked = examined(LINE, answer)
    assert (checked.faults, checked.value) == ([], value)


@pytest.mark.parametrize(
    ("paths", "expected"),
    [
        ([path("ac")], ["not-an-edge"]),
        ([path("aabc")], ["not-an-edge"]),
        ([path("axc")], ["unknown-node"]),
        ([path("ab")], ["wrong-ends"]),
        ([path("abc", request=1)], ["wrong-ends"]),
        ([path("b", request=-1)], ["wrong-ends"]),
        ([path("b", request=2)], ["wrong-ends"]),
        ([path("", request=1)], ["no-nodes"]),
        ([path("ababc")], ["overload"]),
        ([path("b"), path("b", request=1)], ["over-count"]),
        ([path("b", request=1, amount=2)], ["over-count"]),
        ([path("abc", amount=0)], ["amount"]),
        (
            [path("abc", amount=3), path("abc", amount=-1)],
            ["amount", "over-count", *["overload"] * 2],
        ),
        ([path("abc", amount="1/2")] * 2, ["amount", "amount"]),
    ],
)
def test_each_fault_is_found_and_the_checker_agrees(paths, expected):
    report = judged(LINE, {"paths": paths})
    assert kinds(report.checked) == expected
    assert rejected_certificate(report)


def test_all_faults_are_given_with_their_numbers():
    net = network([*ring(4), (0, 2, 0)], [(0, 2, 7), (0, 1)])
    answer = {"paths": [[0, 2], [0, 1, 2], [0, 1], [2, 3]], "value": 99}
    assert [fault.message for fault in examined(net, answer).faults] == [
        "path 0: 0 - 2 has capacity 0",
        "path 3: the path runs from 2 to 3, but no request has these ends",
        "between 0 and 2, 2 is sent by path 0, path 1, but only 1 is asked for",
        "edge 0 - 1 carries 2 but has capacity 1 (path 1, path 2)",
        "the stated value 99 is wrong: the paths earn 15",
    ]


def test_units_may_be_split_only_in_anf():
    halves = [path(p, amount=0.5) for p in ([0, 1, 2], [0, 3, 2], [1, 0, 3], [1, 2, 3])]
    assert examined(CROSSING, {"paths": halves, "problem": "anf"}).value == 2
    assert not examined(CROSSING, {"paths": halves}, "anf").faults
    assert kinds(examined(CROSSING, {"paths": halves})) == ["amount"] * 4
    assert examined(CROSSING, {"paths": halves, "problem": "anf"}, "edp").faults
    assert kinds(examined(CROSSING, {"paths": halves[:3]}, "anf")) == ["part-of-a-unit"]


@given(small.outerplanar(st.integers(0, 3), max_nodes=4, counts=st.integers(0, 2)), st.data())
def test_named_paths_get_the_checkers_verdict(net, data):
    graph, paths = small.graph_of(net), []
    problem = data.draw(st.sampled_from(["edp", "anf"]))
    amounts = st.sampled_from([1, 1, 1, 2, Fraction(1, 2), 0])
    for i, r in enumerate(net.requests[:3]):
        walks = [*nx.all_simple_paths(graph, r.source, r.target), [r.source, r.target]]
        for nodes in data.draw(st.lists(st.sampled_from(walks), max_size=2)):
            paths.append(path(nodes, request=i, amount=data.draw(amounts)))
    value = sum(net.requests[p["request"]].weight * p["amount"] for p in paths)
    routing = {"problem": problem, "paths": paths, "value": value}
    document = {"format": FORMAT, "instance": instance_document(net), "routing": routing}
    verdict = outercheck.check(json.dumps(document, default=str))
    assert verdict.accepted == (not examined(net, routing).faults)


HALVES = st.integers(1, 4).map(lambda k: Fraction(k, 2))


@given(
    st.lists(st.tuples(st.booleans(), small.WEIGHTS, st.integers(0, 3)), min_size=2, max_size=5),
    st.lists(st.tuples(st.integers(0, 4), st.booleans(), HALVES), max_size=4),
)
@example([(False, 0, 1), (False, 0, 0)] * 2, [(1, True, 1), (3, True, Fraction(1, 2))])
def test_matching_is_the_best_and_every_attainable_value_is_accepted(asked, sent):
    net = network([(0, 1, 99), (0, 2, 99)], [(0, 1 + far, w, n) for far, w, n in asked])
    sent = [(i % len(asked), named, amount) for i, named, amount in sent]
    sent += [(i, False, amount % 1) for i, _, amount in sent[1:] if amount % 1]
    ends = [r.target for r in net.requests]
    paths = [path([ends[i], 0], request=i if named else None, amount=x) for i, named, x in sent]

    def possible(units):
        return all(
            sum(x for j, named, x in sent if named and j == i) <= units[i]
            and sum(x for j, _, x in sent if ends[j] == end)
            == sum(n for j, n in enumerate(units) if ends[j] == end)
            for i, end in enumerate(ends)
        )

    choices = list(product(*(range(r.count + 1) for r in net.requests)))
    earned = {u: sum(r.weight * n for r, n in zip(net.requests, u, strict=True)) for u in choices}
    values = {earned[units] for units in choices if possible(units)}
    checked = examined(net, {"paths": paths}, "anf", first_request=0)
    assert bool(checked.faults) == (not values)
    if values:
        assert checked.value == max(values)
        assert judged(net, {"paths": paths}, "anf", first_request=0).certificate
        for stated in sorted(set(earned.values()))[:25]:
            again = examined(net, {"paths": paths, "value": stated}, "anf", first_request=0)
            assert (kinds(again), again.doubt) == ([] if stated in values else ["value"], "")


@given(
    st.lists(st.lists(st.tuples(st.integers(0, 12), st.integers(0, 3)), max_size=3), max_size=3),
    st.data(),
)
def test_sums_against_enumeration(slots, data):
    batches, values = [], {0}
    for batch in (sorted(batch, reverse=True) for batch in slots):
        weights, rooms = [w for w, _ in batch], [room for _, room in batch]
        batches.append(sums.Batch(data.draw(st.integers(0, sum(rooms))), weights, rooms))
        ways = [t for t in product(*(range(n + 1) for n in rooms)) if sum(t) == batches[-1].units]
        earned = {sum(w * n for w, n in zip(weights, way, strict=True)) for way in ways}
        values = {a + b for a in values for b in earned}
    assert {v for v in range(-1, max(values) + 2) if sums.can_earn(batches, v)} == values


def test_huge_counts_are_matched_in_bulk():
    big = 10**30
    net = network([(0, 1, 3 * big)], [(0, 1, w, big) for w in (1, 5, 11)])
    paths = [path([0, 1], amount=2 * big)]
    assert examined(net, {"paths": paths}).value == 16 * big
    for stated, faults in (6 * big, []), (11 * big + 2, []), (11 * big + 1, ["value"]):
        checked = examined(net, {"paths": paths, "value": stated})
        assert (kinds(checked), checked.doubt) == (faults, "")


def test_a_value_too_hard_to_match_is_undecided(monkeypatch):
    monkeypatch.setattr(sums, "_MOST_WORK", 0)
    star = [(0, leaf) for leaf in range(1, 17)]
    net = network(star, [(0, leaf, w) for _, leaf in star for w in (1, 1000 + leaf**3)])
    answer = {"paths": [[0, leaf] for _, leaf in star], "value": 17_001}
    report = judged(net, answer, effort=within(1))
    assert not report.checked.faults
    assert report.outcome == "undecided"


def test_amounts_are_snapped_and_then_checked():
    checked = examined(LINE, {"paths": [path("abc", amount=0.9999997), path("ac", amount=1e-9)]})
    assert (checked.faults, checked.value) == ([], 5)
    assert "0.9999997 to 1" in checked.notes[0]
    assert "overload" in kinds(examined(LINE, {"paths": [path("abc", amount=2.9999997)]}))
    for amount in 0.999, "9999997/10000000":
        assert "amount" in kinds(examined(LINE, {"paths": [path("abc", amount=amount)]}))


def test_an_answer_that_is_right_as_written_is_not_snapped():
    paths = [path([0, 1, 2], amount=0.9999997), path([0, 3, 2], amount=0.0000003)]
    checked = examined(CROSSING, {"paths": paths}, "anf")
    assert (checked.faults, checked.notes, len(checked.paths)) == ([], [], 2)


@pytest.mark.parametrize("parts", [(0.333333, 0.666666), (37 / 1201, 1164 / 1201)])
def test_fractions_are_recovered_from_floats(parts):
    paths = [path([0, 1, 2], amount=parts[0]), path([0, 3, 2], amount=parts[1])]
    checked = examined(CROSSING, {"paths": paths}, "anf")
    assert (checked.faults, checked.value) == ([], 1)


@pytest.mark.parametrize(
    ("weights", "stated", "right"),
    [
        (["1/10", "2/10"], 0.1 + 0.2, True),
        (["1/3", "1/3"], 0.666667, True),
        (["1/3", "1/3"], 0.67, False),
        ([1, 1], "2000000001/1000000000", False),
        ([2**53, 1], float(2**53), False),
        ([10**6, "1/10"], 1000000.0, False),
        (["1e-9", "1e-9"], 1e-9, False),
    ],
)
def test_a_stated_value_is_snapped_by_rounding_error_only(weights, stated, right):
    net = network([(0, 1), (1, 2)], [(i, i + 1, Fraction(w)) for i, w in enumerate(weights)])
    assert (not examined(net, {"paths": [[0, 1], [1, 2]], "value": stated}).faults) == right
