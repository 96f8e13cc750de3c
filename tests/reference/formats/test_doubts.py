"""A guess about the instance convicts nobody, and its remedy settles the matter."""

import json
import pickle

import networkx as nx
import pytest

import outerpaths
from outerpaths import InputError, certify
from support.formats_samples import SAMPLES, read

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

LINE = "source,target,capacity\nx,y,1\ny,z,1\n"
ACROSS = "source,target,count\nx,z,2\n"
TWICE = "x y z\nx y z\n"
RATES = "from,to,capacity (Mb/s)\nx,y,8000\ny,z,8000\n"
ORDERS = "from,to,count (Gb/s),weight\nx,z,5,2\nx,y,3,7\n"


@pytest.fixture
def judged(tmp_path):
    """Return the outcome for the files, or the message with which they are refused."""

    def judge(edges, requests, answer=None, reading=(), **options):
        (tmp_path / "edges").write_text(edges)
        (tmp_path / "requests").write_text(requests or "")
        instance = outerpaths.read(
            tmp_path / "edges",
            requests=requests and tmp_path / "requests",
            directed=options.get("directed", False),
            **dict(reading),
        )
        try:
            return certify(*instance, answer, **options).outcome
        except InputError as error:
            return str(error)

    return judge


def amounts(first, second):
    return f"path,amount\nx y z,{first}\nx y,{second}\n"


def test_missing_requests_convict_nobody_unless_none_are_meant(judged):
    assert "there are no requests" in judged(LINE, None, claim_optimum=2)
    assert "there are no requests" in judged(LINE, "source,target\n", "x y z\n")
    none = json.dumps({"edges": [["x", "y"]], "requests": []})
    assert judged(none, None, claim_optimum=2) == judged(LINE, "[]", claim_value=1) == "refuted"
    assert certify(nx.path_graph(2), [], claim_value=1).outcome == "refuted"


@pytest.mark.parametrize("unit", [None, 500, 300, 4000])
def test_amounts_and_values_in_a_written_unit(judged, unit):
    def outcome(answer=None, **options):
        return judged(RATES, ORDERS, answer, {"unit": unit}, **options)

    stated = {
        "value": 31,
        "paths": [{"nodes": list("xyz"), "amount": 5}, {"nodes": list("xy"), "amount": 3}],
    }
    for found in (
        outcome(amounts(5, 3), unsplittable=True),
        outcome(amounts(5000, 3000), unsplittable=True),
        outcome(amounts(5, 3), claim_ratio=1),
        outcome(amounts(2.5, 3)),
        outcome(stated),
        outcome(claim_optimum=31),
        outcome(claim_optimum=31_000),
    ):
        assert found == "accepted" or "Gb/s" in found
    assert outcome(amounts(6000, 3000)) == outcome("x z\n") == "wrong"
    assert outcome(claim_optimum=32) == "refuted"


def test_a_unit_that_divides_plain_numbers(judged):
    edges, asked = LINE.replace("1", "10"), "from,to,count\nx,z,5\nx,y,5\n"
    assert "units of 3" in judged(edges, asked, amounts(5, 5), {"unit": 3})
    assert "units of 3" in judged(edges, asked, None, {"unit": 3}, claim_optimum=10)
    assert judged(edges, asked, amounts(6, 5), {"unit": 3}) == "wrong"
    # Without counts, a request is one path in the new unit.
    assert judged(edges, "x,z\nx,z\n", TWICE, {"unit": 10}) == "wrong"
    graph = nx.Graph([(0, 1, {"capacity": 10})])
    with pytest.raises(InputError, match="units of 5"):
        certify(graph, [(0, 1, 1, 10)], claim_optimum=10, unit=5)


GRAPHML = """<graphml><graph edgedefault="{}"><node id="x"/><node id="y"/><node id="z"/>
<edge source="y" target="x" {}/><edge source="y" target="z"/></graph></graphml>"""
GML = """graph [ directed {} node [ id "x" ] node [ id "y" ] node [ id "z" ]
edge [ source "y" target "x" {} ] edge [ source "y" target "z" ] ]"""


@pytest.mark.parametrize(
    "edges",
    [
        GRAPHML.format("directed", 'directed="false"'),
        GRAPHML.format("undirected", ""),
        GML.format(1, "directed 0"),
        GML.format(0, ""),
        '{"directed": false, "edges": [["y", "x"], ["y", "z"]]}',
        '{"edges": [["y", "x", {"directed": false}], ["y", "z"]]}',
        "y <-> x\ny -> z\n",
        "y -- x\ny -> z\n",
        "Source,Target,Type\ny,x,Undirected\ny,z,Directed\n",
        "from,to,oneway\ny,x,False\ny,z,True\n",
        "from,to,bidirectional\ny,x,yes\ny,z,no\n",
    ],
)
def test_a_two_way_edge_among_arcs(judged, edges):
    assert '"y" - "x" is marked as two-way' in judged(edges, ACROSS, "x y z\n", directed=True)
    assert judged(edges, ACROSS, TWICE, directed=True) == "wrong"
    assert "two-way" in read(edges, directed=True).notices
    assert "two-way" not in read(edges).notices


@pytest.mark.parametrize(
    "edges",
    [
        "y,x\ny,z\n",
        GML.format(1, ""),
        GML.format(0, "directed 1"),
        "from,to,oneway\ny,x,True\ny,z,False\nz,y,False\n",
    ],
)
def test_arcs_stay_arcs(judged, edges):
    assert judged(edges, ACROSS, "x y z\n", directed=True) == "wrong"


def test_nodes_that_differ_only_in_case(judged):
    edges = "from,to\nx,HUB\nHub,z\n"
    assert '"HUB" and "Hub" differ only in case' in read(edges).notices
    for answer in "x HUB z\n", "x Hub z\n", [["x", "Hub", "z"]]:
        assert "only in case" in judged(edges, ACROSS, answer)
    assert "only in case" in judged(edges, ACROSS, claim_optimum=1)
    assert judged(edges, ACROSS, claim_optimum=2) == "refuted"
    listed = {"nodes": ["x", "HUB", "Hub", "z"], "edges": [["x", "HUB"], ["Hub", "z"]]}
    assert judged(json.dumps(listed), ACROSS, claim_optimum=1) == "refuted"


def test_edges_that_are_listed_both_ways(judged):
    edges = "x,y\ny,x\ny,z\nz,y\n"
    assert "both_ways='pool'" in judged(edges, ACROSS, TWICE)
    assert judged(edges, ACROSS, TWICE, {"both_ways": "merge"}) == "wrong"


def test_a_weight_that_may_be_for_the_whole_request(judged):
    edges, asked = LINE.replace("1", "9"), "from,to,demand,profit\nx,z,3,5\n"
    assert "weight_per='request'" in judged(edges, asked, claim_optimum=5)
    assert judged(edges, asked, None, {"weight_per": "unit"}, claim_optimum=5) == "refuted"
    assert judged(edges, asked, claim_optimum=6) == "refuted"
    # Two guesses may be wrong at once.
    assert "also" in judged("x,y\ny,x\ny,z\nz,y\n", asked, claim_optimum="10/3")


@pytest.mark.parametrize(
    "edges",
    [
        "from,to,gbps\nx,y,10\ny,z,10\n",
        "from,to,speed (Mb/s)\nx,y,10\ny,z,10\n",
        "from,to,line\nx,y,10 Gbps\ny,z,10 Gbps\n",
        "x y {'bandwidth': 2.5}\ny z {'bandwidth': 2.5}\n",
    ],
)
def test_a_rate_that_was_not_read(judged, edges):
    assert "may be the capacity" in judged(edges, ACROSS, TWICE)
    assert judged(edges, ACROSS, TWICE, {"literal": True}) == "wrong"


def test_a_count_that_was_given_up():
    graph = nx.Graph([(0, 1, {"capacity": 9})])
    with pytest.raises(InputError, match='"demand" is not read, but may be the count'):
        certify(graph, [{"source": 0, "target": 1, "demand": 2.5}], [[0, 1], [0, 1]])


def test_ordinary_instances_have_no_doubts(judged):
    assert judged("from,to,length (m),speed\nx,y,70,50\ny,z,9,30\n", ACROSS, TWICE) == "wrong"
    for name, text in SAMPLES.items():
        assert not read(text, "1 2\n").network.doubts, name


def test_doubts_survive_pickling():
    network = read(RATES, ORDERS).network
    assert list(pickle.loads(pickle.dumps(network)).doubts) == list(network.doubts) != []


def test_doubts_last_while_the_instance_is_unchanged(tmp_path):
    (path := tmp_path / "edges").write_text(LINE)
    graph, requests = outerpaths.read(path)
    assert not graph.graph
    assert certify(graph, [("x", "z")], claim_value=2).outcome == "refuted"
    with pytest.raises(InputError, match="no requests"):
        certify(graph, requests, claim_value=2)
    graph.add_edge("x", "z")
    assert certify(graph, requests, claim_value=2).outcome == "refuted"
