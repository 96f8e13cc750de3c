"""Plain rows that are not a plain table: each is read as what it is, or refused with the cause."""

import networkx as nx
import pytest

from outerpaths import InputError
from support.formats_samples import read
from support.private import graph6

PATH = [(1, 2, 1), (2, 3, 1)]
RING = "1 2\n2 3\n3 4\n4 5\n5 1\n"
RING_LINKS = [(1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 5, 1), (5, 1, 1)]


@pytest.mark.parametrize(
    ("text", "kind", "links"),
    [
        ("5 5\n" + RING, "sized", RING_LINKS),
        ("5 5 5\n" + RING, "sized", RING_LINKS),
        ("5 7\n" + RING + "1 3\n1 4\n", "sized", [*RING_LINKS, (1, 3, 1), (1, 4, 1)]),
        ("3\n0 1\n1 2\n", "sized", [(0, 1, 1), (1, 2, 1)]),
        ("3;2\nx;y;4\ny;z;5\n", "sized", [("x", "y", 4), ("y", "z", 5)]),
        ("E 1 2\nE 2 3\n", "tagged", PATH),
        ("Nodes 3\nEdges 2\nedge 1 2 9\nedge 2 3 9\n", "tagged", PATH),
        ("x pp y\ny pp z\n", "tagged", [("x", "y", 1), ("y", "z", 1)]),
        ("2 1\n6 3\n", "edgelist", [(2, 1, 1), (6, 3, 1)]),
        ("Links\nx,y\nz,x\n", "csv", [("x", "y", 1), ("z", "x", 1)]),
        ("hub 1 5\nhub 2 7\n", "edgelist", [("hub", 1, 5), ("hub", 2, 7)]),
        ("1 2 1\n2 3 1\n3 1 1\n", "edgelist", [*PATH, (3, 1, 1)]),
        ("0 1 2\n1 2 3\n2 3 4\n", "edgelist", [(0, 1, 2), (1, 2, 3), (2, 3, 4)]),
        ("[(1, 2), (2, 3)]", "edgelist", PATH),
        ("[(1, 2, 0), (2, 3, 0)]", "edgelist", PATH),
        ("[\n ('x', 'y', {'bw': 4}),\n ('y', 'z', {'bw': 5}),\n]", "edgelist",
         [("x", "y", 4), ("y", "z", 5)]),
        ("(0, 0) (0, 1) {}\n", "edgelist", [("(0, 0)", "(0, 1)", 1)]),
        ("(A),(B)\n(B),(C)\n", "csv", [("(A)", "(B)", 1), ("(B)", "(C)", 1)]),
        ("1->2\n3 <- 2\n", "edgelist", PATH),
        ("1-2\n2 - 3\n", "edgelist", PATH),
        ('"Old Town" -- Port: 4;\n', "edgelist", [("Old Town", "Port", 4)]),
        ("A,FR B,CH 3\nB,CH C,AT 2\n", "edgelist", [("A,FR", "B,CH", 3), ("B,CH", "C,AT", 2)]),
        ("| u | v |\n+--+--+\n| 1 | 2 |\n| 2 | 3 |\n2 rows in set (0 sec)\n", "table", PATH),
        ("┌─┬─┐\n│ src │ dst │\n│ int32 │ int32 │\n├─┼─┤\n│ 1 │ 2 │\n│ 2 │ 3 │\n", "table", PATH),
        ("1 @Bern + bb (1) &1 -> <2> {-9} =a r0\n2 @? (2) -> <1> <3> =b! r0\n3 @? (0) -> =c r1\n"
         "-9 =d r1\n", "rocketfuel", PATH),
    ],
)  # fmt: skip
def test_what_shows_its_layout(text, kind, links):
    found = read(text)
    assert (found.network.format, found.links) == (kind, links)
    assert read(text, format=kind).links == links


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("3 2\n1 2\n1 3\n", {"edgelist": 3, "sized": 2}),
        ("3 4 2\n1 2 5\n2 3 5\n3 1 5\n1 2 7\n", {"edgelist": 5, "sized": 4}),
        ("a 1 2\na 2 3\na 3 1\n", {"edgelist": 3, "tagged": 3}),
        ("4 2 1\n1 2\n3 4\n1 3\n", {"edgelist": 4, "medp": 2}),
    ],
)
def test_two_readings_are_named_and_the_option_settles_them(text, readings):
    with pytest.raises(InputError, match=" or ".join(f"--format {kind}" for kind in readings)):
        read(text)
    assert {kind: len(read(text, format=kind).links) for kind in readings} == readings


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        ("1 2 4\n2 3\n3 4\n", "adjacency list"),
        ("1 2\n2 3\n3\n", "adjacency list"),
        ("s: t\nt: s\n", "adjacency list"),
        ("4 4\n2 3\n1 4\n1 4\n2 3\n", "METIS"),
        ("% weights\n4 2 11\n5 2 7\n5 1 7 3 4\n5 2 4\n5\n", "METIS"),
        ("3 3 1\n1 2 5\n2 3 5\n3 1 5\n1 3 2\n", "line `n m k`"),
        ("1 x\n2 y\n#\n1 2\n", "TGF"),
        ("0,4,0\n4,0,2\n0,2,0\n", "adjacency matrix"),
        (";x;y\nx;;1,0\ny;1;-\n", "adjacency matrix"),
        ("a,b,c\n0,1,1\n1,0,1\n1,1,0\n", "adjacency matrix"),
    ],
)
def test_layouts_that_are_not_read_are_refused_by_name(text, layout):
    with pytest.raises(InputError, match=f"looks like an? {layout}.*--format"):
        read(text)


def test_a_file_s_name_may_refuse_it_and_the_option_overrides():
    with pytest.raises(InputError, match="adjacency lists"):
        read("1 2 3\n", name="net.adjlist")
    assert read("1 2 3\n", name="net.adjlist", format="edgelist").links == [(1, 2, 3)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5 5\n" + RING + "1 3\n", "declares 5 edges, but lists 6"),
        ("E 1 2\nE 2 3\nD 1 3\n", 'line 3: found "D"'),
        ("Edges 3\nE 1 2\nE 2 3\n", "declares 3 edges, but lists 2"),
        ("[(1, 2), (2, 3),\n", "never closed"),
        ("(1, 2)\n(2, 3)\n3 4\n", 'line 3: "3 4" is not a pair'),
        ("(1, 2) (2, 3)\n", "several pairs to a line"),
        ("<1, 2>\n<2, 3>\n", '"<1" is hardly a node'),
        ("Links\n1 -> 2\n", '"->" is hardly a node'),
        ("1-2 5\n2-3 7\n", '"1-2" is hardly a node'),
        ("1 -> 2 3\n2 -> 3\n", "an adjacency list, or pairs with numbers"),
        ("x -> y cap 4\ny -> z cap 5\n", "5 cells"),
        ("u,v\n#1,2\n2,#1\n", 'line 2: this is a comment, or a row about the node "#1"'),
        ("#x y\ny z\nz #x\n", "line 1: this is a comment, or a row"),
        ("1,2,5\nsource,target,capacity\n2,3,5\n", "line 1: this looks like a row"),
        ("1 2\n2 3\n# Demands:\n1 3\n", "line 3: a second table"),
        ("u,v\n1,2\nfrom,to\n1,2\n", "line 3: a second table"),
        (" u | v\n--+--\n 1 | 2\n(3 rows)\n", "counts 3 rows, but there are 1"),
        ("LEDA.GRAPH\nstring\nint\n", "a LEDA file cannot be read"),
        ('graph [ node [ id 1 label "an "odd" name" ] ]', "a quote inside"),
    ],
)
def test_what_no_reader_accounts_for(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def repetita(size):
    nodes = "".join(f"{size - v} {v}.5 2.0\n" for v in range(size))
    arcs = nx.path_graph(size).to_directed().edges
    edges = "".join(f"link {a} {b} 9 40 3\n" for a, b in arcs)
    titles = "label src dest weight bw delay"
    return f"NODES {size}\nlabel x y\n{nodes}\nEDGES {len(arcs)}\n{titles}\n{edges}"


def test_repetita():
    found = read(repetita(60), "DEMANDS 1\nlabel src dest bw\nd 0 59 7\n")
    assert found.links == [(v, v + 1, 40) for v in range(59)]
    assert found.requests == [(0, 59, 1, 7)]
    assert (found.network.labels[0], found.network.coordinates[1]) == ("60", (1.5, 2.0))
    assert len(read(repetita(3), directed=True).links) == 4
    with pytest.raises(InputError, match="declares 4 rows, but lists 3"):
        read(repetita(3).removesuffix("link 2 1 9 40 3\n"))


def test_rocketfuel_s_numbers_are_no_capacities():
    text = "Old+Town,+CH1 Port2 2.5\nPort2 Old+Town,+CH1 3\n"
    assert read(text).links == [("Old+Town,+CH1", "Port2", 1)]


@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_is_refused_before_it_is_decoded(encode, monkeypatch):
    monkeypatch.setattr(graph6, "MAX_EDGES", 190)
    assert len(read(encode(nx.complete_graph(20))).links) == 190
    monkeypatch.delattr(nx, "from_graph6_bytes")
    monkeypatch.delattr(nx, "from_sparse6_bytes")
    with pytest.raises(InputError, match="limit of 190 edges"):
        read(encode(nx.complete_graph(23)))
