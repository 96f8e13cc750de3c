"""Single answers that must not be convicted, or must be blamed in their own terms."""

import json
from collections import namedtuple
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import outerpaths
from outerpaths import InputError, certify

PORTS = nx.path_graph(["Quay", "Ferry", "Old Town"])
TRIP = [("Quay", "Old Town")]


@pytest.mark.parametrize(
    "answer",
    [
        "Quay FERRY Old Town",
        "Path 1: quay -> ferry -> old town",
        '[["Quay", "Ferry", "OLD TOWN"]]',
        [["Quay", "ferry", "Old Town"]],
        "request,source,target\n0,QUAY,Ferry\n0,Ferry,Old Town",
        "x[0,QUAY,FERRY] 1\nx[0,Ferry,Old_Town] 1",
        {"tree": {"edges": [["QUAY", "Ferry", 1], ["Ferry", "Old Town", 1]]}},
    ],
    ids=str,
)
def test_a_name_in_another_case_is_refused(answer):
    with pytest.raises(InputError):
        certify(PORTS, TRIP, answer)


def test_a_line_in_another_case_is_not_skipped_to_refute_a_claim():
    line, requests = nx.path_graph("abcde"), [("a", "c"), ("c", "e")]
    with pytest.raises(InputError, match='"C" differs from the instance\'s "c" only in case'):
        certify(line, requests, "a b c\nC D E", claim_ratio=1)


def test_a_fault_that_case_does_not_explain_is_still_wrong():
    assert certify(PORTS, TRIP, [["Quay", "FERRY", "Pier", "Old Town"]]).outcome == "wrong"


def test_ids_that_are_also_labels_convict_only_if_both_readings_do():
    line = nx.path_graph(3)
    nx.set_node_attributes(line, {0: "1", 1: "0"}, "label")
    for answer in "1 0 2", [[1, 0, 2]]:
        with pytest.raises(InputError, match="give nodes_by='id', or nodes_by='label'"):
            certify(line, [(0, 2)], answer)
        assert certify(line, [(0, 2)], answer, nodes_by="id").outcome == "wrong"
        assert certify(line, [(0, 2)], answer, nodes_by="label").value == 1
    assert certify(line, [(0, 2)], [[0, 1, 2], [0, 1, 2]]).outcome == "wrong"


@pytest.mark.parametrize(
    ("answer", "options", "blamed"),
    [
        ("request,source,target\n1,0,1\n2,2,3\n3,3,4", {}, "request 3: the path runs from 3 to 4"),
        ({1: [0, 1], 2: [2, 3], 3: [3, 4]}, {}, "but request 3 is 3 - 5"),
        ({3: [[3, 4, 5], [3, 4, 5]]}, {"first_request": 1}, "request 3 (3 - 5) gets 2"),
        ({4: [0, 1]}, {"first_request": 1}, "no request 4; the 3 requests are numbered from 1"),
        ({0: [0, 1], 2: [3, 4]}, {}, "but request 2 is 3 - 5"),
    ],
)
def test_a_fault_names_a_request_as_the_answer_numbers_it(answer, options, blamed):
    verdict = certify(nx.path_graph(6), [(0, 1), (2, 3), (3, 5)], answer, **options)
    assert blamed in verdict.faults[0]


def test_our_own_tree_is_a_tree_with_or_without_requests():
    ring = nx.cycle_graph(5)
    edges = outerpaths.tree(ring).edges
    assert certify(ring, [(0, 2)], edges).lower == certify(ring, [], dict(edges)).lower == 1 / 2
    assert certify(ring, [(0, 2)], dict(edges), task="tree")


def test_a_flow_without_requests_serves_the_only_one():
    ring, flow = nx.cycle_graph(4), "source,target,flow\n0,1,1\n1,2,1\n0,3,1\n3,2,1\n"
    assert certify(ring, [(0, 2, 5, 9)], flow, claim_ratio=1).value == 10
    with pytest.raises(InputError):
        certify(ring, [(0, 2, 5, 9), (1, 3)], flow)


def test_a_flow_beside_its_capacities_is_not_called_a_wrong_tree():
    flow = "source,target,capacity,flow\n0,1,1,1\n1,2,1,1\n0,3,1,0\n3,2,1,0\n"
    with pytest.raises(InputError, match="a tree or a flow"):
        certify(nx.cycle_graph(4), [(0, 2)], flow)
    assert certify(nx.cycle_graph(4), [(0, 2)], flow, task="tree").outcome == "wrong"


def test_text_beside_the_nodes_names_the_remedy():
    log = "Path 1: 0 1 2 (colour 1)"
    with pytest.raises(InputError, match="paths=REGEX"):
        certify(nx.path_graph(3), [(0, 2)], log)
    assert certify(nx.path_graph(3), [(0, 2)], log, paths=r": (.*) \(").value == 1


def test_a_named_tuple_is_read_by_its_names():
    Route = namedtuple("Route", ["amount", "path"])
    link = nx.Graph([(0, 1, {"capacity": 3})])
    assert certify(link, [(0, 1, 1, 3)], [Route(2, [0, 1])]).value == 2
    assert certify(link, [(0, 1, 1, 3)], {0: [Route(2, [0, 1]), Route(1, [1, 0])]}).value == 3


def test_the_notes_on_the_instance_are_among_the_verdict_s(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    edges, requests = [{"source": 0, "target": 1}], [{"source": 0, "target": 1}]
    nodes = [{"id": 0, "capacity": 1}, {"id": 1}]
    Path("net.json").write_text(json.dumps({"nodes": nodes, "edges": edges, "requests": requests}))
    Path("table.csv").write_text("instance,value\nnet.json,1")
    graph = nx.path_graph(2)
    graph.nodes[0]["capacity"] = 1
    with pytest.warns(UserWarning, match='ignored on nodes: "capacity"'):
        notes = certify(graph, [(0, 1)], [[0, 1]]).notes
        notes += outerpaths.audit("table.csv").rows[0].notes
    assert [note.partition(": ")[2] for note in notes] == ['ignored on nodes: "capacity"'] * 2


def test_no_bound_is_proved_of_an_instance_whose_requests_are_missing(tmp_path):
    (tmp_path / "links.csv").write_text("source,target,capacity\na,b,5\n")
    (tmp_path / "t.csv").write_text("instance,bound\nlinks.csv,3\nlinks.csv,0\n")
    positive, zero = outerpaths.audit(tmp_path / "t.csv").rows
    assert (positive.verdict, zero.verdict) == ("error", "accepted")
    assert "there are no requests" in positive.reason
    assert certify(PORTS, [], claim_bound=3).outcome == "accepted"


@pytest.mark.filterwarnings("ignore:.*(merged cell|totals)")
def test_merged_cells_repeat_an_instance_but_no_path(tmp_path):
    (tmp_path / "l.csv").write_text("source,target,capacity\na,b,3\nb,c,3\n")
    (tmp_path / "r.csv").write_text("source,target,count\na,c,9\n")
    hops = pd.DataFrame({"path": "a b c", "amount": 3, "link": ["ab", "bc"], "km": [1, 2]})
    hops.set_index(["path", "amount", "link"]).to_excel(tmp_path / "hops.xlsx")
    table = pd.DataFrame({"instance": "l.csv", "requests": "r.csv", "run": [*"xyz", "Total"]})
    table = table.assign(optimum=[3, 3, 3, 9], answer=["", "", "hops.xlsx", ""])
    table.set_index(["instance", "requests", "run"]).to_excel(tmp_path / "t.xlsx")
    rows = outerpaths.audit(tmp_path / "t.xlsx").rows
    assert [row.verdict for row in rows] == ["accepted", "accepted", "error"]
    assert "line 3: by its merged cells" in rows[2].reason


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_graph_keeps_its_doubts_under_other_requests(tmp_path):
    (links := tmp_path / "l.csv").write_text("Source,Target,Type\nb,a,Undirected\nb,c,Directed\n")
    graph = outerpaths.read(links, directed=True).graph
    with pytest.raises(InputError, match=r"when outerpaths\.read reads it"):
        certify(graph, [("a", "b")], [["a", "b"]], directed=True)
    assert certify(graph, [("c", "b")], [["c", "b"]], directed=True).outcome == "wrong"

    links.write_text("source,target,capacity (Mb/s)\na,b,10000\n")
    (asked := tmp_path / "r.csv").write_text(
        "source,target,weight,count (Gb/s)\na,b,1,6\nb,a,2,3\n"
    )
    graph, requests = outerpaths.read(links, requests=asked)
    with pytest.raises(InputError, match=r"when outerpaths\.read reads it"):
        certify(graph, requests[::-1], claim_optimum=12)
    assert certify(graph, requests[::-1], claim_optimum=11).outcome == "refuted"
