"""`--length` gives each link its length, and changes nothing else about the instance."""

import io
import json
import warnings
from fractions import Fraction
from pathlib import Path

import networkx as nx
import openpyxl
import pytest

import outerpaths
from outerpaths import InputError
from support.formats_samples import SNDLIB, read
from support.private import api_jobs_module, main

KM = [Fraction("123.45"), 0]
CSV = "source,target,capacity,km\n1,2,4,123.45\n2,3,5,0\n"
JSON = """{"edges": [{"source": 1, "target": 2, "capacity": 4, "km": 123.45},
 {"source": 2, "target": 3, "capacity": 5, "km": 0}], "requests": [{"source": 1, "target": 3}]}"""
GML = """graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]
 edge [ source 1 target 2 capacity 4 km 123.45 ] edge [ source 2 target 3 capacity 5 km 0 ] ]"""
GRAPHML = """<graphml><key id="d" for="edge" attr.name="km"><default>0</default></key><graph>
 <node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"><data key="d">123.45</data>
 </edge><edge source="2" target="3"/></graph></graphml>"""
PRINTED = "1 2 {'km': 123.45}\n2 3 {'km': 0}\n"
GERMAN = "from;to;capacity;KM\n1;2;4;123,45\n2;3;5;0\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command beside net.json and net.csv, and return its exit code and its two outputs."""
    monkeypatch.chdir(tmp_path)
    Path("net.json").write_text(JSON)
    Path("net.csv").write_text(CSV)
    return lambda words: (main(words.split()), *capsys.readouterr())


@pytest.fixture
def lengths_given(monkeypatch):
    """Call `solve`, and return the lengths that reach the algorithm."""
    seen, solve = [], api_jobs_module.solve_network

    def spy(network, *arguments, **keywords):
        seen.append(network.lengths)
        return solve(network, *arguments, **keywords)

    def call(*arguments, **keywords):
        outerpaths.solve(*arguments, **keywords)
        return seen.pop()

    monkeypatch.setattr(api_jobs_module, "solve_network", spy)
    return call


@pytest.mark.parametrize("text", [CSV, JSON, GML, GRAPHML, PRINTED, GERMAN])
def test_lengths_are_exact_and_are_read_only_on_request(text):
    plain, measured = read(text).network, read(text, length="km").network
    assert (plain.lengths, measured.lengths) == (None, KM)
    assert measured == plain


def test_a_merged_cell_gives_its_length_to_each_row():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in ["source", "target", "km"], [1, 2, 123.45], [2, 3]:
        book.active.append(row)
    book.active.merge_cells("C2:C3")
    book.save(saved)
    assert read(saved.getvalue(), length="km").network.lengths == [KM[0], KM[0]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CSV.replace(",0", ",-1"), "line 3: length of edge 2 - 3: -1 is negative"),
        (CSV.replace(",0", ","), 'line 3: length of edge 2 - 3: "km" is missing'),
        (CSV.replace(",0", ",NA"), 'edge 2 - 3: "km" is missing'),
        (CSV.replace(",0", ",inf"), 'edge 2 - 3: "inf" is not a number'),
        (CSV.replace(",0", ",3 Gbps"), 'edge 2 - 3: "3 Gbps" is not a number'),
        (JSON.replace(": 0", ": Infinity"), "edge 2 - 3: Infinity is not a number; write one$"),
        (JSON.replace(', "km": 0', ""), 'edge 2 - 3: "km" is missing'),
        (CSV.replace("km", "dist"), 'no column "km"; give --length NAME, with one of .*"dist"'),
        (JSON.replace("km", "dist"), 'no edge has "km"; give --length NAME, .*"dist"'),
        ("1,2,5\n2,3,7\n", "or any other named column or attribute; use a table with a header"),
        ("p edge 2 1\ne 1 2\n", "or any other named column or attribute"),
    ],
)
def test_a_bad_length_is_refused_with_its_edge_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text, length="km")


def test_the_capacity_keeps_its_column_when_that_is_also_the_length():
    text, both = "source,target,bw\n1,2,4\n", "both the capacity and the length"
    found = read(text, length="bw")
    assert (found.links, found.network.lengths) == ([(1, 2, 4)], [4])
    assert both in found.notices
    assert both not in read(text, length="bw", capacity="bw").notices


def test_the_lengths_do_not_decide_the_capacities_decimal_mark():
    text = "source\ttarget\tcapacity\tkm\n1\t2\t2.000\t1,5\n"
    assert read(text, length="km").links == read(text).links


def test_a_unit_leaves_the_lengths_alone_in_every_reading():
    network = read(CSV, "source,target,count\n1,3,3\n", length="km", unit=2).network
    assert network.doubts
    assert all(each.lengths == KM for each in [network, *(d.reading for d in network.doubts)])


def test_other_readings_keep_one_length_for_each_link():
    text = "source,target,km,oneway\nMill,b,7,no\nb,MILL,8,yes\n"
    network = read(text, length="km", directed=True).network
    readings = {tuple(doubt.reading.lengths) for doubt in network.doubts if doubt.reading}
    assert readings == {(7, 8), (7, 8, 7)}


def test_an_edge_that_is_listed_both_ways_keeps_its_shorter_length():
    text = "source,target,km\n1,2,7\n2,1,7\n2,3,9\n3,3,1\n3,2,8\n"
    merged = read(text, length="km")
    assert merged.network.lengths == [7, 8, 1]
    assert "the shorter is kept (first: 2 - 3)" in merged.notices
    assert read(text, length="km", both_ways="pool").network.lengths == [7, 7, 9, 1, 8]


@pytest.mark.parametrize("kind", ["json", "csv", "graphml"])
def test_convert_writes_the_length_only_on_request(run, kind):
    assert "length" not in run(f"convert net.csv --to {kind}")[1]
    written = run(f"convert net.csv --length km --to {kind}")[1]
    assert read(written, length="length").network.lengths == KM


def test_convert_says_that_medp_has_no_lengths(run):
    Path("net.csv").write_text("source,target,km\n1,2,7\n")
    code, _, notes = run("convert net.csv --length km --to medp")
    assert code == 0
    assert "medp has no place for the edges' lengths" in notes


def test_a_certificate_holds_no_lengths(run):
    run("solve net.json -o plain.json")
    run("solve net.json --length km -o short.json")
    assert json.loads(Path("short.json").read_text()) == json.loads(Path("plain.json").read_text())


@pytest.mark.parametrize("file", ["net.csv", "net.json"])
def test_only_a_command_that_takes_the_option_recommends_it(run, file):
    for command in "solve", "convert":
        assert "to use it, give --length km" in run(f"{command} {file}")[2]
    for command in "tree", "route", "solve --method paper", "solve --length km":
        assert "--length" not in run(f"{command} {file}")[2]


def test_words_and_requests_are_not_recommended_as_lengths(run):
    Path("net.csv").write_text("source,target,capacity,distance,wavelengths\n1,2,4,far,8\n")
    Path("asked.csv").write_text("source,target,weight,count,km\n1,2,1,1,7\n")
    assert "--length" not in run("convert net.csv --requests asked.csv")[2]


@pytest.mark.parametrize("method", ["paper", "sharp"])
def test_the_methods_that_keep_their_paths_refuse_a_length(run, method):
    code, _, error = run(f"solve net.json --length km --method {method}")
    assert code == 2
    assert f"the method {method} keeps its paths" in error


def test_python_passes_on_the_lengths_that_are_named(lengths_given):
    graph = nx.MultiGraph([(1, 2, {"km": 123.45}), (1, 2, {"km": 0})])
    nx.set_edge_attributes(graph, 1, "capacity")
    assert lengths_given(graph, [(1, 2)], length="km") == KM
    with warnings.catch_warnings(action="error"):  # many graphs have lengths, for other purposes
        assert lengths_given(graph, [(1, 2)]) is None
    with pytest.warns(UserWarning, match='no edge has "lanes"'):
        assert lengths_given(graph, [(1, 2)], capacity="lanes", length="km") == KM


@pytest.mark.parametrize("named", [None, "km", "length"])
def test_solve_uses_the_lengths_that_were_read(run, lengths_given, named):
    graph, requests = outerpaths.read("net.json", length="km")
    assert graph.edges[1, 2] == {"capacity": 4, "length": KM[0]}
    assert lengths_given(graph, requests, length=named) == KM
    assert outerpaths.solve(graph, requests, method="paper").bound == 1


@pytest.mark.parametrize(
    ("km", "named", "message"),
    [
        (float("nan"), "km", "edge 1 - 2: length 'nan' is not a number"),
        (None, "km", "edge 1 - 2: length None is not a number"),
        (-1, "km", "edge 1 - 2: length -1 is negative"),
        (1, "dist", 'no edge has "dist"; give length=NAME, .*"km"'),
        (1, len, "length must be the name of an attribute"),
    ],
)
def test_python_refuses_a_bad_length(km, named, message):
    with pytest.raises(InputError, match=message):
        outerpaths.solve(nx.Graph([(1, 2, {"km": km})]), [(1, 2)], length=named)


@pytest.mark.parametrize("text", [CSV, JSON, GML, GRAPHML, PRINTED])
def test_the_default_name_is_read_only_for_least_length(text):
    text = text.replace("km", "length")
    assert read(text, minimize="length").network.lengths == KM
    for objective in None, "congestion", "rounds":
        assert read(text.replace("123.45", "-1"), minimize=objective).network.lengths is None
    with pytest.raises(InputError, match="length of edge 1 - 2: -1 is negative"):
        read(text.replace("123.45", "-1"), minimize="length")


@pytest.mark.parametrize("text", [CSV.replace(",0", ","), GML.replace("km 0", "")])
@pytest.mark.parametrize("name", ["length", "Length"])
def test_a_default_length_that_only_some_edges_have_is_refused(text, name):
    with pytest.raises(InputError, match=f'edge 2 - 3: "{name}" is missing'):
        read(text.replace("km", name), minimize="length")


@pytest.mark.parametrize("name", ["km", "cost", "weight"])
@pytest.mark.parametrize("text", [CSV, GML])
def test_another_name_is_offered_and_doubted_but_never_guessed(text, name):
    text, requests = text.replace("km", name), "source,target\n1,3\n"
    found = read(text, requests, minimize="length")
    assert found.network.lengths is None
    assert f"each counts 1; to measure by another name, give --length {name}" in found.notices
    assert [doubt.reading.lengths for doubt in found.network.doubts] == [KM]
    assert not read(text, requests, minimize="length", literal=True).network.doubts
    assert not read(text, requests, minimize="rounds").network.doubts


def test_our_own_format_has_only_the_length_that_the_checker_reads():
    text = JSON.replace("km", "Length")
    assert read(text, minimize="length").network.lengths is None
    assert "outercheck" in read(text, minimize="length", length="Length").notices
    assert "outercheck" not in read(JSON.replace("km", "length"), minimize="length").notices


def test_lengths_that_are_all_0_get_a_note():
    assert "all lengths are 0" in read(SNDLIB, minimize="length", length="routing_cost").notices
    assert "all lengths are 0" not in read(CSV, minimize="length", length="km").notices


SNDLIB_LINKS = """?SNDlib native format; type: network; version: 1.0
NODES (\n1\n2\n3\n)
LINKS (\nA ( 1 2 ) 4 11 7 13 ( 155 9 )\nB ( 2 3 ) 5 11 0 13\n)
DEMANDS (\n)
"""
SNDLIB_TAGS = """<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes><node id="1"/><node id="2"/><node id="3"/></nodes><links>
<link><source>1</source><target>2</target><routingCost>7</routingCost></link>
<link><source>2</source><target>3</target></link></links></networkStructure></network>"""


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (SNDLIB_LINKS, "routing_cost"),
        (SNDLIB_TAGS, "routingCost"),
        ("p min 3 2\na 1 2 0 4 7\na 2 3 0 5 0\n", "cost"),
        ("p sp 3 2\na 1 2 7\na 2 3 0\n", None),
        ("p edge 3 2\ne 1 2 7\ne 2 3 0\n", "weight"),
        ("3 2\n1 2 7\n2 3 0\n1\n1 3\n", "weight"),
        ("Nodes 3\nEdges 2\nE 1 2 7\nE 2 3 0\n", "weight"),
    ],
)
def test_each_format_s_own_cost_can_be_the_length(text, name):
    measured, plain = read(text, minimize="length", length=name), read(text)
    assert measured.network.lengths == [7, 0]
    assert measured.network == plain.network and "routing_cost" not in plain.notices


def test_sndlib_s_costs_are_offered_unless_they_are_all_0():
    assert "give --length routing_cost" in read(SNDLIB_LINKS, minimize="length").notices
    assert "routing_cost" not in read(SNDLIB, minimize="length").notices


def test_a_third_value_without_a_header_is_no_length():
    found = read("a,b,5\nb,c,7\n", minimize="length")
    assert found.network.lengths is None and "a table needs a header" in found.notices
