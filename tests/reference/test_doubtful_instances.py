"""What the reader guessed convicts nobody, and what is certain still does."""

from collections import namedtuple
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

from outerpaths import InputError, certify, solve
from support.private import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

EDGE = nx.Graph([("a", "b", {"capacity": 10})])


@pytest.fixture
def judged(tmp_path, monkeypatch, capsys):
    """Return the exit code and the last line of errors. In the files, | is a line break."""
    monkeypatch.chdir(tmp_path)

    def judge(edges, requests, answer, *flags):
        for name, text in ("edges", edges), ("requests", requests), ("answer", answer):
            Path(name).write_text(text.replace("|", "\n") + "\n")
        files = ["edges", "answer"] if answer else ["edges"]
        code = main(["certify", *files, "--requests=requests", *flags])
        return code, capsys.readouterr().err.strip().rpartition("\n")[2]

    return judge


def is_refused(result, cause):
    return result[0] == 2 and cause in result[1]


@pytest.mark.parametrize(
    "name",
    [
        "requested",
        "limit",
        "demanded",
        "n_requests",
        "max_flow",
        "capacity",
        "bandwidth_needed",
        "required_capacity",
        "max_paths",
        "n",
    ],
)
def test_a_fourth_field_is_the_count_unless_it_says_otherwise(name):
    requests = [namedtuple("Row", f"source target weight {name}")("a", "b", 2, 7)]
    assert solve(EDGE, requests).value == 14
    assert certify(EDGE, requests, claim_optimum=14).outcome == "accepted"
    assert certify(EDGE, requests, claim_optimum=2).outcome == "refuted"


@pytest.mark.parametrize(("more", "optimum"), [({}, 10), ({"profit ($)": [2]}, 20)])
def test_a_weight_by_its_place_may_be_the_count(more, optimum):
    frame = pd.DataFrame({"source": ["a"], "target": ["b"], "demand (Mb/s)": [12], **more})
    with pytest.raises(InputError, match="is read as the weight, but may be the count"):
        certify(EDGE, frame.itertuples(), claim_optimum=optimum)
    assert certify(EDGE, frame.itertuples(), claim_optimum=99).outcome == "refuted"


@pytest.mark.parametrize("mark", ["-", "nil", "None", "NA"])
def test_a_mark_of_a_missing_number_convicts_nobody(judged, mark):
    edges, asked = "a,b,3|a,c,4|b,c,5", f"source,target,count|a,c,4|a,b,{mark}"
    assert is_refused(judged(edges, asked, "", "--claim-optimum=4"), "line 3: the count is marked")
    assert is_refused(judged(edges, asked, "a b|a b"), "may be unlimited")
    assert judged(edges, asked, "", "--claim-optimum=3")[0] == 1
    assert judged(edges, asked, "path,amount|a b,4")[0] == 1
    asked = f"source,target,weight|a,c,4|a,b,{mark}"
    assert is_refused(judged(edges, asked, "", "--claim-optimum=4"), "the weight is marked")

    edges, asked = f"a,b,{mark}|b,c,5", "source,target,count|a,c,9"
    assert is_refused(judged(edges, asked, "path,amount|a b c,5"), "may be unlimited")
    assert is_refused(judged(edges, asked, "", "--claim-optimum=0"), "may be 0")
    assert judged(edges, asked, "path,amount|a b c,6")[0] == 1
    assert judged(edges, asked, "path,amount|a b c,5", "--default-capacity=1")[0] == 1


def test_an_empty_cell_is_no_mark_but_a_gap_in_a_frame_is(judged):
    assert judged("a,b,3", "source,target,count|a,b,1|a,b,", "", "--claim-optimum=1")[0] == 1
    frame = pd.DataFrame({"source": ["a", "a"], "target": ["b", "b"], "count": [4, None]})
    with pytest.raises(InputError, match="marked as missing"):
        certify(EDGE, frame, claim_optimum=4)


def test_rounding_to_whole_numbers_convicts_nobody(judged):
    asked, whole = "source,target,count|a,c,4.5|a,c,5.5", ["--unsplittable", "--whole-counts"]
    for edges, *flags in ["a,c,10"], ["a,c", "--default-capacity=10"]:
        found = judged(edges, asked, "request,path|0,a c|1,a c", "--unit=1", *whole, *flags)
        assert is_refused(found, "depends on that rounding")
    assert is_refused(judged("a,c,10", asked, "request,path,amount|0,a c,4.5", "--unit=1"), "round")
    assert judged("a,c,9", asked, "request,path|0,a c|1,a c", "--unit=1", *whole)[0] == 1
    assert judged("a,c,10", asked, "request,path,amount|0,a c,6", "--unit=1")[0] == 1
    whole_numbers = asked.replace(".5", "")
    assert judged("a,c,10", whole_numbers, "path,amount|a c,3.5", "--unit=1")[0] == 1


@pytest.mark.parametrize(
    "column",
    [
        *(f"direction,{mark},->" for mark in ["<->", "both ways", "2-way", "bi", "either", ""]),
        "is_undirected,True,False",
        "is_two_way,True,False",
        "bidir,1,0",
        "reversible,True,False",
        "bidirectional,x,",
        "oneway,,yes",
        "oneway,-1,1",
        "oneway,B,F",
        "oneway,F,T",
        "kind,undirected,directed",
        "mode,duplex,simplex",
        "type,full-duplex,fibre",
    ],
)
def test_what_is_not_known_to_be_one_way_may_be_two_way(judged, column):
    edges = "Source,Target,{}|g,s,{}|p,s,{}".format(*column.split(","))
    found = judged(edges, "source,target|p,g", "p s g", "--directed")
    assert is_refused(found, '"g" - "s" is') and "likewise" not in found[1]
    assert judged(edges, "source,target|g,p", "g s p", "--directed")[0] == 1


def test_a_direction_among_inner_attributes(judged):
    edges = '{"edges": [{"source": "g", "target": "s", "attributes": {"directed": false}}]}'
    assert is_refused(judged(edges, "source,target|s,g", "s g", "--directed"), "two-way")


def test_a_two_way_edge_in_python_gets_a_warning():
    graph = nx.DiGraph([("a", "b", {"direction": "<->"})])
    with pytest.warns(UserWarning, match="two-way"), pytest.raises(InputError, match="two-way"):
        certify(graph, [("b", "a")], [["b", "a"]], directed=True)


def test_an_edge_between_two_spellings_shows_two_nodes(judged):
    edges, asked = "source,target|a,A|b,B|a,b|A,B", "source,target,count|a,b,2"
    assert judged(edges, asked, "a b|a b")[0] == 1
    assert is_refused(judged(f"{edges}|a,c|C,b", asked, "a c b"), "only in case")


@pytest.mark.parametrize(
    "key",
    [
        "node_cap",
        "max_connections",
        "ports",
        "transit",
        "available",
        "reserved",
        "residual",
        "enabled",
    ],
)
def test_an_attribute_that_limits_the_routing_gets_a_warning(key):
    graph = EDGE.copy()
    graph.nodes["a"][key] = graph["a"]["b"][key] = 1
    notes = certify(graph, [("a", "b")], [["a", "b"]]).notes
    assert {f'graph: ignored on {owner}: "{key}"' for owner in ("nodes", "edges")} <= set(notes)


def test_a_capacity_on_only_some_edges_gets_a_warning():
    graph = nx.Graph([("a", "b", {"capacity": 2}), ("b", "c", {"capacity": 2}), ("a", "c")])
    with pytest.warns(UserWarning, match='no "capacity" on 1 of 3 edges'):
        assert solve(graph, [("a", "c", 1, 9)]).value == 3
