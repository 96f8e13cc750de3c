"""One vocabulary and one unit of measure, whatever form the instance comes in."""

import io
import json
import zipfile
from fractions import Fraction

import networkx as nx
import pytest

import outerpaths
from outerpaths import InputError
from support.formats_samples import GML, GRAPHML, read, workbook
from support.private import FORMAT
from support.private import workbook as workbooks

LINE = "source,target,capacity\nx,y,4\ny,z,4\n"
EDGES = [{"source": "x", "target": "y", "capacity": 4}]


def one_edge(**attributes):
    return nx.Graph([("x", "y", attributes)])


@pytest.mark.parametrize("title", ["Bandwidth", "cap", "linkCapacity", "capacity_Gbps"])
def test_a_capacity_has_the_same_names_everywhere(title):
    graph = one_edge(**{title: 3, "weight": 9})
    for text in (
        f"from,to,weight,{title}\nx,y,9,3\n",
        json.dumps(nx.node_link_data(graph, edges="edges")),
        *("\n".join(lines(graph)) for lines in (nx.generate_gml, nx.generate_graphml)),
        "\n".join(nx.generate_edgelist(graph)),
    ):
        assert [capacity for *_, capacity in read(text).links] == [3]
    with pytest.warns(UserWarning, match=f'"{title}" is read as the capacity'):
        assert outerpaths.route(graph, [("x", "y", 1, 3)]).value == 3


@pytest.mark.parametrize("title", ["demand", "demandValue", "bw", "Volume"])
def test_a_request_has_the_same_names_everywhere(title):
    row = {"from": "x", "to": "y", title: 3, "profit": 5, "max_hops": 1, "demand_id": 8}
    for found in (
        read(LINE, f"{','.join(row)}\n{','.join(map(str, row.values()))}\n"),
        read(LINE, json.dumps([row])),
        read(json.dumps({"edges": EDGES, "requests": [row]})),
        read(json.dumps({"links": EDGES, "demands": [row]})),
        read(json.dumps({"links": EDGES, "demands": {"D1": row}})),
        read(json.dumps({"links": EDGES, "graph": {"commodities": [row]}})),
    ):
        assert found.requests == [("x", "y", 5, 3)] and '"max_hops"' in found.notices
    with pytest.warns(UserWarning) as warned:
        assert outerpaths.route(one_edge(capacity=4), [row]).value == 15
    assert any("max_hops" in str(warning.message) for warning in warned)
    assert {warning.filename for warning in warned} == {__file__}


def test_a_certificate_means_only_what_the_checker_reads():
    instance = {"edges": EDGES, "requests": [{"source": "x", "target": "y", "demand": 3}]}
    certificate = {"format": FORMAT, "instance": instance, "order": ["x", "y"]}
    assert read(json.dumps(certificate)).requests == [("x", "y", 1, 1)]


def test_the_count_may_be_named():
    assert read(LINE, "s,t,demand,lanes\nx,z,2,3\n", count="lanes").requests == [("x", "z", 1, 3)]
    assert read(LINE, "x z 3\n", count="weight").requests == [("x", "z", 1, 3)]
    with pytest.raises(InputError, match='no request has "lanes"; give --count'):
        read(LINE, '[["x", "z"]]', count="lanes")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"demand": 1, "volume": 2}], '"demand", "volume" could each be the count.*--count'),
        ([{"count": 1}, {"demand": 2}], 'some have "count" and some "demand"'),
        ([{"value": 2}], "give --count value, or --weight value"),
    ],
)
def test_fields_that_could_be_read_in_two_ways(rows, message):
    demands = [{"source": "x", "target": "y", **row} for row in rows]
    with pytest.raises(InputError, match=message):
        read(json.dumps({"edges": EDGES, "demands": demands}))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (json.dumps({"edges": EDGES, "paths": [[1]]}), 'the list "paths"'),
        (json.dumps({"edges": EDGES, "requests": [], "demands": [[1, 2]]}), 'ignored "demands"'),
        (json.dumps({"edges": EDGES, "graph": {"demands": {"x": 1}}}), 'ignored "graph.demands"'),
        (json.dumps({"edges": [EDGES[0] | {"bandwidth": 9}]}), 'on edges: "bandwidth"'),
        (json.dumps({"edges": [EDGES[0] | {"data": {"cap": 9}}]}), 'on edges: "cap"'),
        (GML.replace("id 2 ", "id 2 capacity 1 "), 'on nodes: "capacity"'),
        (GML.replace("node [ id 3 ]", "node [ id 3 ] demand [ source 1 ]"), 'graph: "demand"'),
    ],
)
def test_what_may_matter_and_is_not_used_is_noted(text, said):
    assert said in read(text).notices


@pytest.mark.parametrize(
    ("capacity", "count", "wanted"),
    [
        ("cap (Gb/s)\nx,y,10", "demand [Mbit/s]\nx,y,2000", (10_000, 2000)),
        ("bw_kbps\nx,y,3000", "demand in Mbps\nx,y,0.5", (3000, 500)),
        ("cap\nx,y,2.5 Gbps", "demand,units\nx,y,30,Mbps", (2500, 30)),
        ("cap（Mbps）\nx,y,80", "demand (MB/s)\nx,y,2", (80, 16)),
        ("cap (max)\nx,y,80", "demand (avg)\nx,y,2", (80, 2)),
        ("cap (trucks)\nx,y,80", "demand\nx,y,2", (80, 2)),
    ],
)
def test_capacities_and_counts_are_brought_to_one_unit(capacity, count, wanted):
    found = read(f"from,to,{capacity}\n", f"from,to,{count}\n")
    assert (found.links[0][2], found.requests[0][3]) == wanted


def test_the_zoo_s_units():
    zoo = GML.replace("capacity 5.0", 'LinkSpeed "155" LinkSpeedUnits "M" LinkSpeedRaw 155e6')
    zoo = zoo.replace("capacity 1.2E3", 'LinkSpeed "10" LinkSpeedUnits "G"')
    assert read(zoo, capacity="LinkSpeed").links[:2] == [(1, 2, 155), (2, 3, 10_000)]
    found = read(zoo, "s,t,demand (Mbps)\n1,2,7\n", capacity="LinkSpeedRaw", unit=10**6)
    assert (found.links[0][2], found.requests[0][3]) == (155, 7)


@pytest.mark.parametrize(
    ("capacity", "count", "message"),
    [
        ("cap (MW)\nx,y,1", "demand (kW)\nx,y,1", '"kW" cannot be converted'),
        ("cap\nx,y,1 Gbps\nx,y,5", "demand\nx,y,1", "line 3: capacity: no unit is stated"),
        ("cap\nx,y,1 Gbps\nx,y,5 Mbps", "demand\nx,y,1", "count: no unit is stated"),
    ],
)
def test_units_that_cannot_be_brought_to_one(capacity, count, message):
    with pytest.raises(InputError, match=message):
        read(f"from,to,{capacity}\n", f"from,to,{count}\n")


def test_python_converts_rates_and_refuses_other_scales():
    request = {"source": "x", "target": "y", "demand_mbps": 3000}
    with pytest.warns(UserWarning) as warned:
        assert outerpaths.route(one_edge(capacity_gbps=4), [request]).value == 3000
    assert any('converted from "gbps" to mbps' in str(note.message) for note in warned)
    request = {"source": "x", "target": "y", "demand (kW)": 3}
    with pytest.raises(InputError, match="one unit"):
        outerpaths.route(one_edge(**{"capacity (MW)": 4}), [request])


def test_noise_of_floating_point():
    edges, requests = f"x,y,{0.7 + 0.1!r}\ny,z,0.799\n", f"s,t,count\nx,y,{0.1 + 0.2!r}\n"
    found = read(edges, requests, unit=Fraction(1, 10))
    assert (found.links[0][2], found.links[1][2], found.requests[0][3]) == (8, 7, 3)
    assert "0.7999999999999999 is read as 0.8" in found.notices
    assert read(f"x,y,{10**12 - 1}\n", unit=10**12).links[0][2] == 0
    with pytest.raises(InputError, match="--unit: 1 reads such noise of floating point as 3"):
        read("x,y,2.9999999999999996\n")


@pytest.mark.parametrize(
    "matrix",
    [
        ",x,y,z\nx,0,0,3\ny,,,1\nz,0,0,0\n",
        "from/to\tz\nx\t3\ny\t1\n",
        "Demands\nz y x\nx 3 0 0\ny 1 0 0\nz 0 0 0\n",
        "x;y;z\n0;0;3,0\n0;0;1\n0;0;0\n",
        '{"demands": {"x": {"z": 3}, "y": {"z": 1}}}',
    ],
)
def test_demand_matrices(matrix):
    assert read(LINE, matrix).requests == [("x", "z", 1, 3), ("y", "z", 1, 1)]


def test_a_matrix_without_names_needs_numbered_nodes():
    matrix = "0 0 0 0 3\n" + "0 0 0 0 0\n" * 4
    assert read("3 2\n2 1\n3 4\n4 5\n", matrix).requests == [(1, 5, 1, 3)]
    with pytest.raises(InputError, match="the order of the matrix is unknown"):
        read("v w\nw x\nx y\ny z\n", matrix)
    with pytest.raises(InputError, match="a matrix of demands or a table of requests"):
        read("0 1\n1 2\n", "0 1 2\n1 0 2\n2 1 0\n")


def test_nodes_that_networkx_has_numbered_afresh():
    text = "\n".join(nx.generate_gml(nx.path_graph([1, 2, 3])))
    assert read(text, "1 3\n").requests == [(0, 2, 1, 1)]
    with pytest.raises(InputError, match="--nodes-by label, or --nodes-by id"):
        read(text, "1 2\n")
    assert read(text, "1 2\n", nodes_by="id").requests == [(1, 2, 1, 1)]
    assert read(text, "1 2\n", nodes_by="label").network.ids == [1, 2, 3]
    assert read(text, "1 2\n", nodes_by="label").network.requests[0].source == 0


@pytest.mark.parametrize("form", [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data])
@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_networkx_s_json_with_tuples_and_nan(form):
    graph = nx.MultiGraph([((0, 1), (0.5, "a")), ((0.5, "a"), (0, 1)), ((0, 1), (0, 1))])
    graph.add_node(7, height=float("nan"), pos=(1, 2.5))
    network = read(json.dumps(form(graph))).network
    assert network.ids == [*map(repr, list(graph)[:2]), 7]
    assert (network.capacity, len(network.links)) == ({(0, 1): 2}, 3)
    assert network.coordinates == {2: (1.0, 2.5)}


def test_graphml_may_repeat_what_is_not_used():
    twice = '<data key="n">a</data><data key="n">b</data>'
    assert read(GRAPHML.replace("</edge>", twice + "</edge>")).links == read(GRAPHML).links


def test_directed_keeps_every_arc():
    found = read("x -> y: 2\ny -> x: 2\n", directed=True)
    assert found.links == [("x", "y", 2), ("y", "x", 2)] and found.network.directed
    assert "undirected" not in found.notices


LINKS = [("Survey",), ("From", "To", "Capacity"), ("#1", 7, 1.234), (7, "x", "2,5")]


def test_a_workbook_with_its_requests():
    book = workbook(Notes=[("a",)], Demands=[("s", "t", "demand"), ("#1", "x", 3)], Links=LINKS)
    found = read(book, fractional=True)
    assert found.links == [("#1", 7, Fraction("1.234")), (7, "x", Fraction("2.5"))]
    assert (found.requests, found.network.format) == ([("#1", "x", 1, 3)], "xlsx")
    assert 'ignored the sheet "Notes"' in found.notices
    assert read(LINE, workbook(Sheet1=[("x", "z")])).requests == [("x", "z", 1, 1)]


def test_bad_workbooks(monkeypatch):
    two = workbook(One=[(1, 2)], Two=[(3, 4)])
    assert read(two, graph=2).links == [(3, 4, 1)]
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.xml", "<")
    for book, message in (
        (two, "holds 2 graphs"),
        (workbook(One=[("u", "v", "cap"), (1, 2, "=2*3")]), "never calculated"),
        (stream.getvalue(), "damaged"),
    ):
        with pytest.raises(InputError, match=message):
            read(book)
    for limit in "MAX_CELLS", "MAX_WORKBOOK_BYTES":
        monkeypatch.setattr(workbooks, limit, 2)
        with pytest.raises(InputError, match="past the limit"):
            read(two)
