"""A plan's three tables, against its paths and against the graph."""

import copy
import dataclasses
import json
import pickle
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from random import Random

import networkx as nx
import pandas as pd
import pytest

import outerpaths

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def crowded(random, directed):
    graph = nx.gnm_random_graph(8, random.randint(6, 18), random.randrange(999), directed)
    for *_, data in graph.edges(data=True):
        data["capacity"] = random.choice([0, 1, 1, 2, 3])
    ends = (random.sample(range(8), 2) for _ in range(7))
    return graph, [(a, b, random.randint(1, 5), random.randint(1, 3)) for a, b in ends]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"problem": "anf"},
        {"directed": True},
        {"unsplittable": True},
        {"node_disjoint": True},
        {"directed": True, "node_disjoint": True, "unsplittable": True},
    ],
    ids=str,
)
def test_the_tables_add_up_and_a_blockade_is_a_minimal_cut_without_room(options):
    random, blocked = Random(str(options)), 0
    for _ in range(12):
        graph, requests = crowded(random, "directed" in options)
        found = outerpaths.solve(graph, requests, **options)
        key = tuple if graph.is_directed() else frozenset
        loads, served = Counter(), Counter()
        for row, path in zip(found.path_table(), found.paths, strict=True):
            assert (row["request"], row["nodes"], row["amount"]) == path
            assert row["hops"] == len(path.nodes) - 1
            served[path.request] += path.amount
            loads.update({key(step): path.amount for step in pairwise(path.nodes)})
        edges = {(row["source"], row["target"]): row for row in found.edge_table()}
        assert list(edges) == list(graph.edges)
        for edge, row in edges.items():
            capacity = graph.edges[edge]["capacity"]
            assert (row["capacity"], row["load"]) == (capacity, loads[key(edge)])
            assert row["utilisation"] == (Fraction(row["load"], capacity) if capacity else None)
        rows = found.request_table()
        assert sum(row["earned"] for row in rows) == found.value
        blocks = Counter(edge for row in rows for edge in row["blocked_by"])
        assert blocks == +Counter({edge: row["blocks"] for edge, row in edges.items()})
        for row, (source, target, weight, count) in zip(rows, requests, strict=True):
            assert (row["source"], row["target"], row["weight"]) == (source, target, weight)
            assert (row["count"], row["served"]) == (count, served[row["request"]])
            cut, nodes = set(row["blocked_by"]), set(row.get("blocked_at", ()))
            if row["served"] == count:
                assert not (cut or nodes or row["reason"])
                continue
            blocked += bool(cut or nodes)
            need = count if "unsplittable" in options else 1
            assert all(edges[e]["capacity"] - edges[e]["load"] < need for e in cut)
            assert nodes <= {node for path in found.paths for node in path.nodes}
            if nodes & {source, target}:
                assert nodes <= {node for path in found.paths for node in path.nodes[1:-1]}
                continue
            assert not nx.has_path(nx.restricted_view(graph, nodes, cut), source, target)
            for spared in [*cut, *nodes]:
                rest = nx.restricted_view(graph, nodes - {spared}, cut - {spared})
                assert nx.has_path(rest, source, target)
    assert blocked > 10


def test_the_reason_of_a_request_that_nothing_blocks():
    graph = nx.Graph([("a", "b", {"capacity": 9}), ("c", "d", {"capacity": 9})])
    rows = outerpaths.solve(graph, [("a", "c"), ("a", "b", 0, 9)]).request_table()  # earns nothing
    assert [(row["blocked_by"], row["reason"]) for row in rows] == [
        ((), "no path joins its ends"),
        ((), "there is room for more of it"),
    ]


def test_columns_come_back_and_none_is_lost_to_one_of_ours():
    graph = nx.Graph()
    graph.add_edge((0, 0), "b", lanes=2, capacity="wide", load=0.5, owner="=A1")
    graph.add_edge("b", "c", lanes=1)
    wanted = pd.DataFrame(
        {"from": [(0, 0)] * 2, "to": ["b", "c"], "demand": [1, 2], "revenue": [0.1, 5]}
    ).assign(request=["007", "008"], served=[None, "yes"])
    found = outerpaths.solve(graph, wanted, capacity="lanes")
    graph.edges[(0, 0), "b"]["owner"] = "changed"
    first, second = found.edge_table()
    assert first == {
        "source": (0, 0),
        "target": "b",
        "capacity": 2,
        "load": 2,
        "utilisation": 1,
        "blocks": first["blocks"],
        "lanes": 2,
        "owner": "=A1",
        "capacity (input)": "wide",
        "load (input)": 0.5,
    }
    assert list(second) == list(first) and second["owner"] is None
    frame = pd.DataFrame(found.request_table())
    assert frame[["request", "served", "demand", "revenue"]].values.tolist() == [
        [0, 1, 1, 0.1],
        [1, 1, 2, 5],
    ]
    assert list(frame["request (input)"]) == ["007", "008"]
    assert frame["served (input)"][1] == "yes"


def test_amounts_are_in_the_users_unit_and_rounding_adds_no_traffic():
    graph = nx.Graph([("a", "b", {"capacity": 55})])
    found = outerpaths.solve(graph, [("a", "b", 9, 22.5), ("a", "b", 1, 40)], unit=10)
    half = Fraction(45, 2)
    assert [(r["count"], r["served"]) for r in found.request_table()] == [(half, half), (40, 20)]
    assert [row["amount"] for row in found.path_table()] == [half, 20]
    [edge] = found.edge_table()
    assert (edge["capacity"], edge["load"], edge["reserved"]) == (55, half + 20, 50)


def test_each_table_keeps_its_own_data_rate():
    graph = nx.Graph([("a", "b", {"capacity (Gb/s)": 2}), ("b", "c", {"capacity (Gb/s)": 0.5})])
    found = outerpaths.solve(graph, [{"source": "a", "target": "c", "demand (Mb/s)": 800}])
    [request], [path] = found.request_table(), found.path_table()
    assert (request["count"], request["served"], request["unit"]) == (800, 500, "Mb/s")
    assert (path["amount"], path["unit"]) == (500, "Mb/s")
    edges = [(row["capacity"], row["load"], row["unit"]) for row in found.edge_table()]
    assert edges == [(2, 0.5, "Gb/s"), (0.5, 0.5, "Gb/s")]


@pytest.mark.parametrize(
    ("objective", "count", "loads", "utilisations"),
    [
        ("length", 4, [1, 3], [1, 1]),
        ("length", 2, [0, 2], [0, Fraction(2, 3)]),
        ("congestion", 8, [2, 6], [2, 2]),
        ("rounds", 8, [2, 6], [1, 1]),
    ],
)
def test_parallel_edges_share_a_load_as_the_objective_does(objective, count, loads, utilisations):
    graph = nx.MultiGraph()
    graph.add_edge("a", "b", capacity=1, length=7)
    graph.add_edge("a", "b", capacity=3, length=2)
    graph.add_edge("a", "a", capacity=3, length=2)
    found = outerpaths.route(graph, [("a", "b", 1, count)], minimize=objective)
    assert [row["load"] for row in found.edge_table()] == [*loads, 0]
    assert [row["utilisation"] for row in found.edge_table()] == [*utilisations, 0]
    paths = found.path_table()
    assert ("length" in paths[0], "round" in paths[0]) == (
        objective == "length",
        objective == "rounds",
    )
    if objective == "length":
        assert sum(row["amount"] * row["length"] for row in paths) == found.value
    if objective == "rounds":
        assert len({row["round"] for row in paths}) == found.value


def test_the_columns_of_a_file_follow_its_edges_and_requests(tmp_path):
    links, asked = tmp_path / "links.csv", tmp_path / "asked.csv"
    links.write_text("from,to,capacity,id,km\nb,c,1,007,4.5\na,b,1,8,2\nc,b,1,9,3\n")
    asked.write_text("from,to,customer\na,b,first\na,b,second\n")
    graph, requests = outerpaths.read(links, requests=asked, length="km")
    found = outerpaths.solve(graph, [requests[1], ("b", "c")])
    assert [row["customer"] for row in found.request_table()] == ["second", None]
    edges = {row["id"]: (row["km"], row["load"]) for row in found.edge_table()}
    assert edges == {"007": (4.5, 0), "8": (2, 1), "9": (3, 1)}
    assert [row["length"] for row in found.path_table()] == [2, 3]


def test_a_result_is_still_plain_data_and_can_be_pickled():
    graph = nx.Graph([("a", "b", {"cost": lambda: 0, "km": 3})])
    found = outerpaths.solve(graph, [("a", "b")])
    assert json.loads(json.dumps(dataclasses.asdict(found)))["value"] == 1
    for twin in pickle.loads(pickle.dumps(found)), copy.deepcopy(found):
        assert twin == found and twin.edge_table()[0]["km"] == 3


def test_a_name_is_shown_as_it_is_from_a_file(tmp_path):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: "Oslo", 1: "Bergen"}, "name")
    file = tmp_path / "named.json"
    file.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))
    found, read = (outerpaths.solve(g, [(0, 1)]) for g in (graph, outerpaths.read(file).graph))
    assert found.certificate == read.certificate and ">Oslo<" in found._repr_svg_()
    assert found.path_table()[0]["names"] == ("Oslo", "Bergen")


def test_a_name_that_is_another_nodes_id_does_not_change_how_an_answer_is_read():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: "1", 1: "2", 2: "0"}, "name")
    assert outerpaths.certify(graph, [(0, 1)], "0 1")


def test_saving_under_a_tables_name_warns(tmp_path):
    found = outerpaths.solve(nx.path_graph(2), [(0, 1)])
    with pytest.warns(UserWarning, match="holds JSON, and not XLSX"):
        found.save(tmp_path / "plan.xlsx")
    assert json.loads(Path(tmp_path, "plan.xlsx").read_text()) == found.certificate


def test_a_picture_says_if_its_bottlenecks_are_not_those_of_all_the_refused():
    found = outerpaths.solve(nx.path_graph(2), [(0, 1)] * 2002)
    assert found.edge_table()[0]["blocks"] == 2001
    svg = outerpaths.draw(found).svg
    assert "Bottlenecks of the first 2000 refused" in svg and "blocks 2000" in svg
