import json
from contextlib import suppress

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from support.audit_cases import CROSSING, examined, judged, kinds, network
from support.private import Clock, InputError, seal, summary_of
from support.private import solve_solve as solve

CITIES = network([("New York", "Reno"), ("Reno", "Winston-Salem")], [("New York", "Winston-Salem")])


@pytest.mark.parametrize(
    "text",
    [
        "0 1 2",
        "# one path\n\n 0\t1\t2 \n",
        "0, 1, 2,,\n",
        "0;1;2",
        "0 -> 1 -> 2",
        "0-1-2",
        "0.0 1.0 2.0",
        "(0, 1, 2)",
        "[0, 1, 2]",
        "[0 1 2]\n[]\n",
        '[["0", "1", "2"]]',
        '{"routing": {"paths": [[0, 1, 2]]}}',
        "0,0,1\n0,1,2\n",
        "0\t0\t1\t1.0\n0\t1\t2\t1.0\n",
        "0--1--2",
        "My paths\n0 1 2\nObjective: 1\n",
        "k i j val\n0 0 1 1\n0 1 2 1\n0 2 3 0\n",
        "Run 7\n\nTo;From;Commodity;Flow\n1;0;0;1,0\n2;1;0;0,9999997\n",
    ],
)
def test_forms_of_one_path(text):
    checked = examined(CROSSING, text)
    assert (checked.faults, [[*path.nodes] for path in checked.paths]) == ([], [[0, 1, 2]])


@pytest.mark.parametrize(
    "text",
    [
        "New York Reno Winston-Salem",
        '"New York" Reno Winston-Salem',
        "New York,Reno,Winston-Salem",
        "New York - Reno - Winston-Salem",
        "['New York', 'Reno', 'Winston-Salem']",
        "0,New York,Reno\n0,Reno,Winston-Salem",
    ],
)
def test_names_with_blanks(text):
    checked = examined(CITIES, text)
    assert (checked.faults, checked.value) == ([], 1)


def test_an_unknown_name_is_a_fault_and_is_named():
    [fault] = examined(CITIES, "New York, Las Vegas, Winston-Salem").faults
    assert fault.message == 'line 1: "Las Vegas" is not a node of the graph'


def test_three_nodes_between_blanks_are_not_taken_for_a_hop():
    net = network([(0, 1), (1, 2)], [(1, 2)])
    assert kinds(examined(net, "0 1 2")) == ["wrong-ends"]


def test_a_path_is_not_taken_for_a_header():
    net = network([("s", "r"), ("r", "t")], [("s", "t")])
    assert examined(net, "s r t").value == 1
    assert examined(net, "r s t\n0 s r\n0 r t").value == 1


def test_only_json_tells_one_from_its_string():
    net = network([(1, 2), ("1", 3)], [(1, 2)], ids=[1, "1", 2, 3])
    assert not examined(net, [[1, 2]]).faults
    assert examined(net, [["1", 2]]).faults
    with pytest.raises(InputError, match=r"line 1: .* could be any of"):
        examined(net, "1 2")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"paths": [[0, 1', "not valid JSON"),
        ('{"paths": []} done', "not valid JSON"),
        ('{"path": []}', 'no "paths"'),
        ('{"paths": null}', "write a list"),
        ('{"paths": [{"request": 0}]}', '"nodes" is missing'),
        ('{"paths": [{"request": true, "nodes": [0]}]}', "not a number"),
        ('{"paths": [{"request": 0.5, "nodes": [0]}]}', "not a position"),
        ('{"paths": [], "problem": "mcf"}', "edp"),
        ('{"paths": [], "value": NaN}', "NaN"),
        ("[[0, true, 2]]", "string or an integer"),
        pytest.param(f"[[0, [{'9' * 5000}]]]", "string or an integer", id="a long number"),
        ("[[0, 1.0, 2]]", "string or an integer"),
        ('took 2 s\n{"paths": []}', "line 1, column 1: not valid JSON"),
        ("request,source,target,amount\n0,0,1,1\n0,1,2,\n", "line 3: no amount"),
        ("Segmentation fault", "is no path"),
        ("request,source,target\n0,0,1\n0,1", "line 3"),
        ('{"tree": {"edges": [[0, 1]]}}', "tree edge 0"),
    ],
)
def test_unreadable_answers_say_why(text, cause):
    with pytest.raises(InputError, match=cause):
        examined(CROSSING, text)


def test_the_task_refuses_the_other_kind_of_answer():
    for answer, task in ([], "tree"), ("0 1 2", "tree"), ({"tree": {"edges": []}}, "solve"):
        with pytest.raises(InputError, match="tree"):
            examined(CROSSING, answer, task=task)


def test_a_certificate_is_an_answer_and_all_of_it_must_hold():
    text = seal(solve(CROSSING, Clock(10), method="paper"))
    assert examined(CROSSING, text).value == 1
    assert examined(CROSSING, text, task="tree").least.ratio > 0
    document = json.loads(text)
    document["bound"]["value"] = 1
    assert kinds(examined(CROSSING, document)) == ["certificate"]


KEYS = "paths routing tree edges nodes request amount value problem source target capacity lower"
LEAVES = st.none() | st.booleans() | st.integers(-1, 4) | st.sampled_from([0.5, "1/0", "anf", "x"])
DOCUMENTS = st.recursive(
    LEAVES,
    lambda inner: st.lists(inner) | st.dictionaries(st.sampled_from(KEYS.split()), inner),
    max_leaves=12,
)
WORDS = [*'012 ,;\n\t"-[]#.x', "->", "request,source,target\n", "source,target,capacity\n", "1e99"]


@given(DOCUMENTS.map(json.dumps) | st.lists(st.sampled_from(WORDS), max_size=25).map("".join))
@example('{"tree": {"edges": [[0, 0, 1], [0, "x", -1], [0, 2, 0.5]], "lower": 0}}')
def test_any_text_gets_a_verdict_or_an_input_error(text):
    with suppress(InputError):
        report = judged(CROSSING, text, ratio=2)
        assert str(summary_of(report)).startswith(report.outcome.upper())


def test_a_header_in_a_comment_still_makes_a_table():
    checked = examined(CROSSING, "# request source target\n0 0 1\n0 1 2\n")
    assert (checked.faults, checked.value) == ([], 1)


def test_an_unknown_name_may_have_the_marks_that_other_names_have():
    net = network([("r:1", "r:2")], [("r:1", "r:2")])
    assert kinds(examined(net, "r:1 r:9 r:2")) == ["unknown-node"]


@pytest.mark.parametrize("line", ["-1 2", "-1-2"])
def test_a_minus_sign_does_not_separate_nodes(line):
    net = network([(0, 1), (1, 2)], [(0, 1), (1, 1), (1, 2)])
    assert "unknown-node" in kinds(examined(net, f"0 1\n{line}\n"))


def test_a_false_path_to_node_0_is_not_taken_for_an_idle_hop():
    assert "wrong-ends" in kinds(examined(CROSSING, "1,2,3,0\n"))


def test_lines_that_may_be_hops_are_refused():
    with pytest.raises(InputError, match="--paths and named groups"):
        examined(CROSSING, "0 0 1\n0 1 2\n")


@pytest.mark.parametrize(
    ("answer", "note"),
    [
        ({"paths": [], "score": 9}, 'ignored beside the paths: "score"'),
        ({"routing": {"paths": []}, "value": 9}, 'ignored beside the routing: "value"'),
        ({"tree": {"edges": []}, "lower": 1}, 'ignored beside the tree: "lower"'),
        ({"tree": {"edges": [], "ratio": 1}}, 'ignored in the tree: "ratio"'),
    ],
)
def test_a_claim_that_is_not_judged_is_named(answer, note):
    assert examined(CROSSING, answer).notes == [note]


@pytest.mark.parametrize(
    ("answer", "stated"),
    [
        ({"paths": [], "objective": 9, "bound": 12, "optimal": True}, (9, 12, True)),
        ({"paths": [], "value": 0, "upper_bound": 2}, (None, 2, False)),
        ("Status: Optimal\nObjective 3\nObjective_bound 4\nx[0,0,1] 1\nx[0,1,2] 1", (3, 4, True)),
    ],
)
def test_what_an_answer_says_of_itself_is_handed_on(answer, stated):
    checked = examined(CROSSING, answer)
    assert checked.given.stated == stated
    assert not any("ignored" in note for note in checked.notes)


def test_a_dash_may_be_followed_by_a_minus_sign():
    net = network([(-1, -2), (-2, 3)], [(-1, 3)], ids=[-1, -2, 3])
    assert examined(net, "-1--2-3").value == 1


def test_a_value_that_a_float_cannot_hold_is_wrong_and_the_cause_is_named():
    net = network([(0, 1)], [(0, 1, 2**53 + 1)])
    checked = examined(net, {"paths": [[0, 1]], "value": float(2**53 + 1)})
    assert kinds(checked) == ["value"]
    assert "float's rounding" in checked.notes[0]
    assert not examined(net, {"paths": [[0, 1]], "value": 2**52}).notes
