"""The instance format means what the checker takes it to mean, and guesses elsewhere are noted."""

import json
import random
import warnings
from fractions import Fraction

import networkx as nx
import pytest

import outercheck
import outerpaths
from outerpaths import InputError
from support.formats_samples import read
from support.private import FORMAT, fields, instance_document

KNOWN = (
    fields.SOURCE,
    fields.TARGET,
    fields.CAPACITY,
    fields.WEIGHT,
    fields.COUNT,
    fields.REQUESTS,
)
KEYS = [name for field in KNOWN for name in (field.name, *field.synonyms, *field.fallbacks)]
KEYS += ["unit", "units", "uom", "capacity_unit", "count unit", "Capacity", "capacity (Gb/s)"]
KEYS += ["directed", "multigraph", "graph", "adjacency", "elements", "data", "instance", "name"]
KEYS += ["label", "pos", "x", "y", "id", "key", "format", "Weight", "demand_mbps", "", "\n"]
RESERVED = {"nodes", "edges", "links", "requests", *(field.name for field in KNOWN)}
EDGES = [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
ASKED = {"source": "a", "target": "c"}
LINE = "source,target,capacity\na,b,4\nb,c,4\n"


def anything(rng, depth=0):
    plain = [0, 3, -1, 2.5, True, None, "7", "Gbps", "kbit/s", "km", "NaN", "a", [[0, 1], [1, 2]]]
    if depth > 1 or rng.random() < 0.8:
        return rng.choice(plain)
    return rng.choice([extra(rng, depth + 1), [extra(rng, depth + 1) | {"source": 0, "target": 1}]])


def extra(rng, depth=0):
    keys = (key for key in rng.sample(KEYS, rng.randint(0, 8)) if depth or key not in RESERVED)
    return {key: anything(rng, depth) for key in keys}


def random_instance(rng):
    ids = rng.sample([0, 1, 2, "1", "a", "b"], rng.randint(2, 4))

    def pair(**numbers):
        given = {key: rng.choice(values) for key, values in numbers.items() if rng.random() < 0.5}
        return extra(rng) | {"source": rng.choice(ids), "target": rng.choice(ids)} | given

    edges = [pair(capacity=[0, 2, 3.0, "8/2"]) for _ in range(rng.randint(1, 4))]
    if rng.random() < 0.3:
        edges += [edge | {"source": edge["target"], "target": edge["source"]} for edge in edges]
    return extra(rng) | {
        "nodes": [extra(rng) | {"id": node} for node in ids],
        rng.choice(["edges", "links"]): edges,
        "requests": [
            pair(weight=[0, 2.5, "1/3"], count=[0, 2, "3"]) for _ in range(rng.randint(0, 3))
        ],
    }


def digest(instance):
    routing = {"problem": "edp", "value": 0, "paths": []}
    verdict = outercheck.check(
        json.dumps({"format": FORMAT, "instance": instance, "routing": routing})
    )
    assert verdict.accepted, verdict.reason
    return verdict.digest


def test_no_other_key_changes_an_instance():
    rng = random.Random(17)
    for _ in range(300):
        instance = random_instance(rng)
        text = json.dumps(instance, indent=rng.choice([None, 0]))
        for network in read(text).network, read(text, text).network:
            assert digest(instance_document(network)) == digest(instance), text


@pytest.mark.parametrize(
    ("on_edges", "on_requests", "option", "value"),
    [
        ({"bandwidth": 9}, {}, "capacity", "bandwidth"),
        ({}, {"priority": 9}, "weight", "priority"),
        ({}, {"demand": 9}, "count", "demand"),
    ],
)
def test_a_key_like_a_field_is_noted_with_its_option(on_edges, on_requests, option, value):
    text = json.dumps({"edges": [EDGES[0] | on_edges, EDGES[1]], "requests": [ASKED | on_requests]})
    plain, named = read(text), read(text, **{option: value})
    assert f"give --{option} {value}" in plain.notices and "outercheck" not in plain.notices
    assert 9 not in plain.links[0] + plain.requests[0] and 9 in named.links[0] + named.requests[0]
    assert "outercheck --instance would not read" in named.notices


@pytest.mark.parametrize(
    "change",
    [{"height": float("nan")}, {"edges": [["a", "b"], ["b", "c"]]}, {"nodes": ["a", "b", "c"]}],
)
def test_json_that_the_checker_refuses_keeps_the_other_names(change):
    found = read(json.dumps({"edges": EDGES, "requests": [ASKED | {"priority": 9}]} | change))
    assert found.requests == [("a", "c", 9, 1)]
    assert '"priority" is read as the weight' in found.notices and "convert" in found.notices


def test_a_table_says_which_names_it_took_and_literal_takes_none():
    asked = "from,to,profit,bandwidth\na,c,5,3\n"
    found = read(LINE, asked)
    for said in '"from" and "to" are', '"profit" is read as the weight', '"bandwidth" is read as':
        assert said in found.notices
    assert read(LINE, asked, literal=True).requests == [("a", "c", 1, 1)]
    rates = read("s,t,capacity (Gb/s)\n1,2,4\n", "s,t,count (Mb/s)\n1,2,3\n", literal=True)
    assert (rates.links, rates.requests) == ([(1, 2, 4)], [(1, 2, 1, 3)])


@pytest.mark.parametrize("data", [{"bandwidth": 2.5}, {"bw": 2, "bandwidth": 3}, {"cap": -1}])
def test_a_guess_never_gets_a_graph_refused(data):
    graph = nx.Graph([("a", "b", data)])
    for write in nx.generate_gml, nx.generate_graphml, nx.generate_edgelist:
        found = read("\n".join(write(graph)))
        assert found.links[0][2] == 1 and "was given up" in found.notices
    with pytest.warns(UserWarning) as warned:
        assert outerpaths.solve(graph, [("a", "b", 1, 5)], method="paper").value == 1
    assert "was given up" in str(warned[0].message)


@pytest.mark.parametrize(
    "asked",
    [
        json.dumps([ASKED | {"weight": 2, "bandwidth": 2.5}]),
        json.dumps({"requests": [ASKED | {"weight": 2, "demand": 2, "volume": 3}]}),
        "source,target,weight,traffic\na,c,2,voice\n",
        "source,target,weight,count,unit\na,c,2,1,EUR\n",
    ],
)
def test_a_guess_never_gets_requests_refused(asked):
    assert read(LINE, asked).requests == [("a", "c", 2, 1)]


@pytest.mark.parametrize(
    "section", [[{"t": 1, "load": 3}], {"monday": [1, 2]}, {"peak": {"in": 3}}, [["x", "y"]]]
)
def test_a_section_without_pairs_of_nodes_holds_no_requests(section):
    found = read(json.dumps({"edges": EDGES, "traffic": section}))
    assert not found.requests and 'ignored "traffic"' in found.notices


@pytest.mark.parametrize(
    ("titles", "first", "second", "count"),
    [
        ("capacity,length,unit", "2,3,km", "2,300,m", "count (Mb/s)"),
        ("length,capacity,unit", "3,2,m", "300,2,m", "count (Gb/s)"),
        ("capacity,unit", "2,lanes", "2,", "count"),
        ("capacity (lanes)", "2", "2", "count (trucks)"),
        ("capacity (cars/h)", "2", "2", "count (trips/h)"),
    ],
)
def test_units_that_do_not_scale_the_numbers(titles, first, second, count):
    found = read(f"from,to,{titles}\na,b,{first}\nb,c,{second}\n", f"from,to,{count}\na,c,3\n")
    assert (found.links, found.requests) == ([("a", "b", 2), ("b", "c", 2)], [("a", "c", 1, 3)])


@pytest.mark.parametrize("units", [("t", "kg"), ("cars/h", "cars/day"), ("1000 cars", "cars")])
def test_units_that_do_stay_refused(units):
    with pytest.raises(InputError, match="--literal"):
        read(f"from,to,cap ({units[0]})\na,b,2\n", f"from,to,count ({units[1]})\na,b,3\n")


def test_pairs_are_no_matrix_unless_the_graph_is_of_that_size():
    ring = "0,1\n1,2\n2,3\n3,0\n"
    assert len(read(ring, "[[1, 3], [0, 2], [1, 3], [0, 2]]").requests) == 4
    rows = "[[0, 1, 2], [1, 0, 2], [2, 1, 0]]"
    assert len(read(ring, rows).requests) == 3
    with pytest.raises(InputError, match="a matrix"):
        read("0,1\n1,2\n", rows)


def test_a_weight_for_the_whole_request(tmp_path):
    asked = "source,target,demand,profit\na,b,12,4\na,c,3,9\nb,c,0,5\n"
    assert "give --weight-per request" in read(LINE, asked).notices
    assert "--weight-per" not in read(LINE, asked, weight_per="unit").notices
    assert [r[2] for r in read(LINE, asked, weight_per="request").requests] == [
        Fraction(1, 3),
        3,
        5,
    ]
    rounded = read(LINE, asked, weight_per="request", unit=2).requests
    assert [weight * count for *_, weight, count in rounded] == [4, 9, 0]
    (path := tmp_path / "f").write_text(
        json.dumps({"edges": EDGES, "requests": [ASKED | {"count": 4}]})
    )
    with pytest.warns(UserWarning, match="outercheck"):
        assert outerpaths.read(path, weight_per="request").requests[0].weight == Fraction(1, 4)
    with pytest.raises(InputError, match="--weight-per must be one of"):
        outerpaths.read(path, weight_per="path")


def test_a_graph_of_another_library_is_told_how_to_convert():
    import igraph
    import numpy as np
    import pandas as pd

    frame = pd.DataFrame({"source": [0], "target": [1]})
    for graph in igraph.Graph([(0, 1)]), np.array([[0, 1], [1, 0]]), frame:
        with pytest.raises(InputError, match="a networkx graph is needed") as error:
            outerpaths.embed(graph)
        converted = eval(
            str(error.value).partition("convert it with ")[2], {"networkx": nx, "graph": graph}
        )
        with warnings.catch_warnings(action="ignore"):
            assert outerpaths.route(converted, [(0, 1)]).value == 1
