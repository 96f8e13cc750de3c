import json
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import outercheck
from outerpaths import InputError
from support.formats_samples import JSON, read
from support.private import FORMAT, instance_document, parse_json


def test_numbers_are_exact():
    parsed = parse_json(f"[0.1, 1.0, 1, 1e30, -25e-1, {'9' * 5000}]", "f")
    assert parsed == [Fraction(1, 10), 1, 1, 10**30, Fraction(-5, 2), 10**5000 - 1]
    assert [type(number) for number in parsed[1:3]] == [Fraction, int]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": 1,\n"a": 1}', 'line 2: the key "a" is repeated'),
        ('[{"a": {"b"\n: 1, "\\u0062" : 2}}]', 'line 2: the key "b" is repeated'),
        ('{"a": {"b": 1}, "a": {"b": 1}}', "repeated"),
        ('["NaN",\nNaN]', "line 2: NaN"),
        ("[-Infinity]", "-Infinity"),
        ("[1e999999999]", "exponent"),
        ("[1e-1001]", "exponent"),
        ("9" * 30_000, "digits"),
        ("[" * 100_000, "nested too deeply"),
        ('{"a": [1,\n]}', "delete the comma"),
        ("// note\n{}", "delete the comment"),
        ('{"a": "b', "cut short"),
    ],
    ids=lambda value: value[:20],
)
def test_refused_json(text, message):
    with pytest.raises(InputError, match=message):
        parse_json(text, "f")


KEYS = st.sampled_from(["a", "b", '":', " :", "{", "\\"])
DOCUMENTS = st.recursive(
    KEYS, lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner), max_leaves=8
)


@given(DOCUMENTS, st.sampled_from([":", " : "]))
def test_colons_in_strings_are_not_keys(document, colon):
    text = json.dumps(document, separators=(",", colon))
    assert parse_json(text, "f") == document
    with pytest.raises(InputError, match="repeated"):
        parse_json(f'[{text}, {{"k": {text}, "k"{colon}0}}]', "f")


def test_the_format_s_own_rules_need_no_notice():
    edges = [{"source": a, "target": b} for a, b in [(1, "1"), ("1", 1), (1, 1), (1, 2)]]
    found = read(json.dumps({"edges": edges}))
    assert found.network.ids == [1, "1", 2]
    assert found.network.capacity == {(0, 1): 2, (0, 2): 1}
    assert not found.notices


def test_edges_listed_both_ways_pool_as_they_do_for_the_checker():
    text = '{"edges": [{"source": 1, "target": 2}, {"source": 2, "target": 1}]}'
    assert read(text).network.capacity == {(0, 1): 2}
    assert "both ways" in read(text).notices
    assert read(text, both_ways="merge").links == [(1, 2, 1)]


def test_a_certificate_stands_for_its_instance():
    certificate = f'{{"format": "{FORMAT}", "instance": {JSON}, "order": [1, 2, 3, 4]}}'
    assert read(certificate) == read(JSON)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"id": 2', '"id": true', r"nodes\[1\].*true"),
        ('"id": 2', '"id": 2.0', r"nodes\[1\].*a point"),
        ('"id": 2', '"id": 1', r"nodes\[1\].*listed twice"),
        ('"id": 2', '"id": "2"', r'edges\[0\]: 2 is not a node; write "2"'),
        ('"id": 2', '"id": ' + "9" * 700, "past the limit"),
        ('{"id": 2}', "2", r"nodes\[1\]: found 2"),
        ('"target": 4, "count"', '"target": 9, "count"', r"requests\[0\]: 9 is not a node"),
        ('"capacity": 5', '"capacity": 2.5', r"edges\[0\]: capacity: 2.5 is a fraction.*--unit"),
        ('"capacity": 5', '"capacity": -5', "negative"),
        ('"capacity": 5', '"capacity": null', "null is not a number"),
        ('"capacity": 5', '"capacity": true', "true is not a number"),
        ('"count": 30', '"count": 0.5', "count: 0.5 is a fraction"),
        ('"count": 30', '"weight": -1', "weight: -1 is negative"),
        ('"edges"', '"arcs"', 'no list of "edges"'),
        ('"requests"', '"links"', "both"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_instances(old, new, message):
    with pytest.raises(InputError, match=message):
        read(JSON.replace(old, new))


def test_fractions_only_where_they_are_allowed():
    text = JSON.replace('"capacity": 5', '"capacity": 0.1')
    assert read(text, fractional=True).links[0] == (1, 2, Fraction(1, 10))


IDS = st.sampled_from([1, 2, "1", "a"] * 8 + [True, 1.0, None])
AMOUNTS = st.sampled_from([0, 1, 3, 2.0, "4", "6/2", 10**30] * 4 + [0.5, -1, True, None, "x"])
ENDS = {"source": IDS, "target": IDS}
EDGES = st.fixed_dictionaries(ENDS, optional={"capacity": AMOUNTS})
REQUESTS = st.fixed_dictionaries(ENDS, optional={"weight": AMOUNTS, "count": AMOUNTS})
NODES = st.lists(st.fixed_dictionaries({"id": IDS}), max_size=4) | st.just(
    [{"id": node} for node in ("a", 2, "1", 1)]
)


@given(
    st.fixed_dictionaries(
        {"edges": st.lists(EDGES, max_size=4)},
        optional={"nodes": NODES, "requests": st.lists(REQUESTS, max_size=2)},
    )
)
def test_an_instance_means_to_us_what_it_means_to_the_checker(instance):
    def verdict(carried, **options):
        claim = {"format": FORMAT, "instance": carried, "bound": {"value": 10**70}}
        return outercheck.check(json.dumps(claim), **options)

    text = json.dumps(instance)
    try:
        network = read(text).network
    except InputError:
        assert verdict(instance).verdict == "malformed"
    else:
        assert verdict(instance_document(network), instance=text).accepted


@pytest.mark.parametrize("key", ["edges", "links"])
def test_node_link_json(key):
    graph = nx.MultiDiGraph([(0, 1, {"speed": 2.0}), (0, 1, {"speed": 3}), (1, 2, {"speed": 4})])
    found = read(json.dumps(nx.node_link_data(graph, edges=key)), capacity="speed")
    assert found.links == [(0, 1, 2), (0, 1, 3), (1, 2, 4)]
    assert "read as undirected" in found.notices and "1 parallel edge pooled" in found.notices


@pytest.mark.parametrize("kind", [int, str])
def test_topohub_s_names_and_demands(kind):
    document = {
        "graph": {"demands": {"0": {"1": 3580.0}, "1": {"0": 2}}},
        "nodes": [{"id": kind(0), "name": "Bern"}, {"id": kind(1)}],
        "edges": [{"source": kind(0), "target": kind(1), "dist": 1.5}],
    }
    found = read(json.dumps(document))
    assert found.requests == [(kind(0), kind(1), 1, 3580), (kind(1), kind(0), 1, 2)]
    assert found.network.labels == {0: "Bern"}
    assert "no capacities found" in found.notices and "2 requests" in found.notices
    assert not read(json.dumps(document | {"requests": []})).requests
