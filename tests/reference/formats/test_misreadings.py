"""Files as pandas, networkx, igraph and XlsxWriter write them, and their look-alikes."""

import io
import json
import zipfile

import igraph
import networkx as nx
import pandas as pd
import pytest
import xlsxwriter

from outerpaths import InputError
from support.formats_samples import read, workbook
from support.private import cells

FRAME = pd.DataFrame(
    {"source": [11, 11, 12], "target": [12, 14, 13], "capacity": [5, None, 7], "km": [8, 9, 10]}
).assign(remark=float("nan"))
LINKS = [(11, 12, 5), (11, 14, 1), (12, 13, 7)]
RING = "0,1\n1,2\n2,3\n3,4\n4,0\n"
TRIPS = pd.DataFrame({"source": [0, 0, 1], "target": [2, 2, 3]})


@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize("columns", ["0 1 2", "0 1 2 3", "0 1 2 4", "0 1 2 3 4", "0 4 1 2 3"])
def test_an_index_or_an_empty_cell_shifts_no_column(columns, index):
    frame = FRAME.iloc[:, list(map(int, columns.split()))]
    texts = [frame.to_csv(sep=separator, index=index) for separator in ",\t "]
    for text in *texts, frame.to_string(index=index, na_rep=""):
        assert read(text).links == LINKS, text


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("\tsource\ttarget\tcapacity\tnote\n0\t7\t8\t5\n1\t8\t9\t6\n", [(7, 8, 5), (8, 9, 6)]),
        ("from  to  cap  km\na     b        80\nb     c   5    90\n",
         [("a", "b", 1), ("b", "c", 5)]),
        ("# from  to  cap  km\n  a     b   5    80\n  b     c        9\n",
         [("a", "b", 5), ("b", "c", 1)]),
        ("from to cap km\na b 80\nb c 5 90\n", [("a", "b", 80), ("b", "c", 5)]),
        ("0,1,2\na,b,5\n", [("a", "b", 5)]),
        (",0,1,2\n0,a,b,5\n", [("a", "b", 5)]),
        ("source,target,0\na,b,5\n", [("a", "b", 5)]),
        ("source,target,0\ntarget,b,5\n", [("source", "target", 0), ("target", "b", 5)]),
        ("a,b,0\nBern,Graz,2\n", [("a", "b", 0), ("Bern", "Graz", 2)]),
        ("hub,Room 1\nhub,Room 2\n", [("hub", "Room 1", 1), ("hub", "Room 2", 1)]),
        ("A,Gate 1\nGate 1,B\n", [("A", "Gate 1", 1), ("Gate 1", "B", 1)]),
        ("#a b 4\na b 5\n", [("a", "b", 5)]),
        ("#nodes 2\n1 2\n", [(1, 2, 1)]),
        ("# 1\n1 2\n# 2\n2 3\n", [(1, 2, 1), (2, 3, 1)]),
        ("(0, 0) (1, 0) 3\n(1, 0),(1, 1),4\n", [("(0, 0)", "(1, 0)", 3), ("(1, 0)", "(1, 1)", 4)]),
        ('{"graph": {"n": 2, "edges": [{"source": 0, "target": 1}]}}', [(0, 1, 1)]),
        ('{"nodes": [{"id": "x"}, {"id": "y"}], "links": [{"source": 1, "target": 0}]}',
         [("y", "x", 1)]),
    ],
)  # fmt: skip
def test_ordinary_files(text, links):
    assert read(text).links == links


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *(
            (f"1{a}2{b}10\n2{a}3{b}20\n", "one separator")
            for a, b in (", ", " ,", ";,", ",\t", ",:")
        ),
        ("New York,Boston 5\nBoston,Salem 6\n", "one separator"),
        ("#core east 4\neast west 6\n", 'a row about the node "#core"'),
        ("source,target\n%core,east\neast,west\n", 'a row about the node "%core"'),
        ("#core east {}\neast west {}\n", 'a row about the node "#core"'),
        ("east #core 4\neast west 6\n", "starts with #"),
        ("# p\nq 10\ns 40\n# q\nr 20\n", "LGL"),
        ("source,target,2024\na,b,5\n", "looks like a header"),
        ("source  target  capacity\na               5\n", "no target"),
        (" MULTIGEN.DAT:\n 2 1 1\n", "network design"),
    ],
)
def test_what_is_refused_names_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("separator", ",\t ")
@pytest.mark.parametrize("columns", ["0 1 2 3", "0 1 2 4", "0 1 4 3", "0 1 3 4 2"])
@pytest.mark.parametrize("row", [0, 1])
def test_empty_cells_do_not_make_a_row_a_comment(row, columns, separator):
    frame = FRAME.assign(source=["a", "a", "b"], target=["b", "c", "c"])
    frame.loc[row, "source"] = "#core"
    with pytest.raises(InputError, match='a row about the node "#core"'):
        read(frame.iloc[:, list(map(int, columns.split()))].to_csv(sep=separator, index=False))


def test_an_index_without_a_title_is_refused_or_noted():
    with pytest.raises(InputError, match="give an index column a title"):
        read(FRAME.iloc[:, :4].to_csv(index_label=False))
    assert "an index" in read(FRAME.iloc[:, [0, 1, 3, 4]].to_csv(index_label=False)).notices
    assert not read("source,target,capacity\n1,2,5,\n1,3,6,\n").notices


def test_a_named_format_settles_a_doubtful_name_or_comment():
    assert read("1,2 10\n", format="table").links == [(1, "2 10", 1)]
    found = read("#old east 4\neast west 6\n", format="edgelist")
    assert found.links == [("east", "west", 6)] and "skipped as a comment" in found.notices


@pytest.mark.parametrize("write", [json.dumps, str])
@pytest.mark.parametrize("keys", [True, False])
@pytest.mark.parametrize("data", [True, False, "capacity"])
def test_a_multigraph_s_keys_are_no_capacities(write, keys, data):
    graph = nx.MultiGraph(
        [(1, 2, {"capacity": 4}), (1, 2, {"capacity": 5}), (2, 3, {"capacity": 6})]
    )
    links = read(write(list(graph.edges(keys=keys, data=data)))).links
    assert links == [(a, b, u if data else 1) for a, b, u in graph.edges(data="capacity")]


def test_keys_in_a_table_and_the_option_that_makes_them_capacities():
    assert read("1,2,0\n1,2,1\n").links == [(1, 2, 1), (1, 2, 1)]
    for text in "1,2,0\n1,2,1\n", "[[1, 2, 0], [1, 2, 1]]":
        assert read(text, capacity="capacity").links == [(1, 2, 0), (1, 2, 1)]


@pytest.mark.parametrize(
    "counts",
    [
        TRIPS.groupby(["source", "target"]).size(),
        TRIPS.groupby(["source", "target"]).size().reset_index(),
        TRIPS.pivot_table(index="source", columns="target", aggfunc="size"),
        pd.crosstab(TRIPS.source, TRIPS.target),
        pd.crosstab(TRIPS.target, TRIPS.source),
    ],
)
def test_requests_that_pandas_has_counted(counts):
    assert read(RING, counts.to_csv()).requests == [(0, 2, 1, 2), (1, 3, 1, 1)]


def test_requests_with_empty_or_numbered_columns():
    assert read(RING, "0\t2\t\t5\n1\t3\t3\t\n").requests == [(0, 2, 1, 5), (1, 3, 3, 1)]
    pairs = pd.DataFrame([(0, 2), (1, 3), (4, 2)])
    assert [request[:2] for request in read(RING, pairs.to_csv()).requests] == [
        (0, 2),
        (1, 3),
        (4, 2),
    ]
    with pytest.raises(InputError, match="a matrix of demands or a table"):
        read(RING, pairs[:2].to_csv())


@pytest.mark.parametrize("kind", ["gml", "graphml"])
def test_names_that_igraph_moved(kind, tmp_path):
    igraph.Graph.from_networkx(nx.path_graph([1, 2, 3, 4])).write(str(tmp_path / "f"), kind)
    text = (tmp_path / "f").read_text()
    assert read(text, "1,4\n").network.requests[0].target == 3
    assert read(text, "1,3\n", nodes_by="label").requests == [(1, 3, 1, 1)]
    if kind == "gml":
        with pytest.raises(InputError, match="--nodes-by"):
            read(text, "1,3\n")


def test_a_map_of_routers_keeps_each_listed_arc():
    text = "1 @A (1) -> <2> =a r0\n2 @B (1) -> <1> =b r0\n"
    assert read(text, directed=True).links == [(1, 2, 1), (2, 1, 1)]


def by_xlsxwriter(fill):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([("source", "target", "capacity", "km"), (1, 2, 5), (2, 3, 6)]):
            sheet.write_row(at, 0, row)
        fill(sheet, book)
    return stream.getvalue()


@pytest.mark.parametrize(
    "fill",
    [
        lambda sheet, _: sheet.write("C3", "=C2*2"),
        lambda sheet, _: sheet.write("A3", "=B2"),
        lambda sheet, _: sheet.write_array_formula("C2:C3", "{=A2:A3}", None, 1),
        lambda sheet, book: (book.set_calc_mode("manual"), sheet.write("C3", "=C2*2")),
    ],
)
def test_a_formula_that_was_never_calculated_is_not_zero(fill):
    with pytest.raises(InputError, match=r"line 3.*never calculated"):
        read(by_xlsxwriter(fill))


@pytest.mark.parametrize(
    "fill",
    [
        lambda sheet, _: sheet.write_formula("C3", "=C2+1", None, 6),
        lambda sheet, _: sheet.write("D2", "=C2*2"),
        lambda sheet, _: sheet.write_row(3, 0, ["Total", None, "=SUM(C2:C3)"]),
    ],
)
def test_a_formula_with_its_result_or_out_of_the_way_does_no_harm(fill):
    assert read(by_xlsxwriter(fill)).links == [(1, 2, 5), (2, 3, 6)]


def test_a_hidden_sheet_gives_way():
    def fill(_, book):
        (stale := book.add_worksheet("edges")).write_row(0, 0, [8, 9])
        stale.hide()

    assert len(read(by_xlsxwriter(fill)).links) == 2
    assert read(by_xlsxwriter(fill), graph=1).links == [(8, 9, 1)]


@pytest.mark.parametrize(
    ("row", "limit"),
    [
        (b'<row r="2000000000"/>', "rows in a sheet"),
        (b"<row>" + b"<c/>" * 300_000 + b"</row>", "cells in a row"),
    ],
    ids=["far", "wide"],
)
def test_a_workbook_meets_its_limits_before_it_is_parsed(row, limit, monkeypatch):
    plain = zipfile.ZipFile(io.BytesIO(workbook(edges=[(1, 2)])))
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as book:
        for name in plain.namelist():
            book.writestr(name, plain.read(name).replace(b"</sheetData>", row + b"</sheetData>"))
    monkeypatch.delattr("openpyxl.load_workbook")
    with pytest.raises(InputError, match=f"past the limit of .* {limit}"):
        read(stream.getvalue())


@pytest.mark.parametrize("start", ["", "a,b\n", "p edge 2 1\n"])
def test_a_line_past_the_limit(start, monkeypatch):
    monkeypatch.setattr(cells, "MAX_LINE", 20)
    with pytest.raises(InputError, match="limit of 20 characters in a row"):
        read(start + "1," * 11 + "\n")
    assert len(read("source,target\n" + "1,2\n" * 30).links) == 30
