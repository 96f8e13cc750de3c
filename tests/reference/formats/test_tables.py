import csv
import io
import unicodedata
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from outerpaths import InputError
from support.formats_samples import GML, SNDLIB, read
from support.private import written_number

CLEAN = "source,target,capacity\nZürich,St Gallen,9920\nSt Gallen,7,3\n"
LINKS = [("Zürich", "St Gallen", 9920), ("St Gallen", 7, 3)]
SAVED = {
    "mark": CLEAN.encode("utf-8-sig"),
    "excel unicode": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "windows": CLEAN.encode("cp1252"),
    "mac": unicodedata.normalize("NFD", CLEAN).replace("\n", "\r"),
    "decimal comma": CLEAN.replace(",", ";").replace("9920", "9.920,00"),
    "quoted comma": CLEAN.replace("9920", '"9920,00"'),
    "thousands": CLEAN.replace("9920", '"9,920"').replace(",3", ",3.0"),
    "point": CLEAN.replace("9920", "9920.00").rstrip(),
    "synonyms": "Bandwidth (Gb/s),TO node,from_id\n9920,St Gallen,Zürich\n3,7,St Gallen\n",
    "unit": CLEAN.replace("capacity", "capacity_Gbps"),
    "wrapped header": CLEAN.replace("capacity", '"Capacity\n(Gb/s)"'),
    "wrapped cells": CLEAN.replace("y\n", "y,note\n").replace("9920", '9920,"new,\n\n#2 of 3"'),
    "quotes in comments": '# see,"a\n' + CLEAN.replace("9920\n", '9920\n# b"\n'),
    "letters": CLEAN.replace("source,target,capacity", "u,v,cap"),
    "padding": ' source , target , capacity \n "Zürich" ,St Gallen ,  9920\nSt Gallen,7,3 ,,\n',
    "comments": "# links\n" + CLEAN.replace("9920\n", "9920 # new\n\n,,\n% old\n  \n"),
    "title": "Links from A to B\nexported,2024\n\n" + CLEAN,
    "hint": "sep=|\n" + CLEAN.replace(",", "|"),
    "index": ",source,target,capacity\n0,Zürich,St Gallen,9920\n1,St Gallen,7,3\n",
    "numbered": "#,capacity,source,target\n0,9920,Zürich,St Gallen\n1,3,St Gallen,7\n",
    "total": CLEAN + "Total,,9923\n",
    "joined": CLEAN.replace("9920\n", "9920\nsource,target,capacity\n"),
    "no header": CLEAN.partition("\n")[2],
    "title only": "My links\n" + CLEAN.partition("\n")[2],
    "commented header": "# capacity;from;to\n9920;Zürich;St Gallen\n3;St Gallen;7\n",
    "aligned tabs": "source\t\ttarget\t\tcapacity\nZürich\t\tSt Gallen\t9920\nSt Gallen\t7\t\t3\n",
    "blanks": 'from to cap (Gb)\nZürich  "St Gallen"  9920,0\n"St Gallen" 7 3 # old\n',
    "markdown": "| from | to | cap |\n|--|--|-:|\n|Zürich|St Gallen|9920|\n|St Gallen|7|3|\n",
}


@pytest.mark.parametrize("saved", SAVED)
def test_tables_as_people_save_them(saved):
    assert read(SAVED[saved]).links == LINKS


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (SAVED["title"], "skipped 2 lines above the table"),
        (SAVED["total"], "line 4 is skipped as a row of totals"),
        (SAVED["no header"], "read as source, target, capacity"),
        ("source,target,weight\na,b,3\n", 'ignored 1 column: "weight"'),
        ("source,target,size,owner\na,b,3,x\n", "to use one, give --capacity size"),
        (CLEAN.replace(",3", ","), "1 of 2 edges (first: line 3)"),
        (CLEAN + "#1,7,3\n", "line 4 is skipped as a comment"),
        ('source,target,note\na,b,x\nb,c,"\nc,d,"', "line 3: a quoted cell runs over"),
        (SAVED["wrapped header"] + "#1,7,3\n", "line 5 is skipped as a comment"),
        ("Von,Nach\nBern,Thun\n", "line 1 is read as a row"),
        ("1,2\nNaN,3\n", "may mark a missing one"),
        ("a\tb\t1.000\n", "read as a decimal point"),
    ],
)
def test_what_is_assumed_is_said(text, said):
    assert said in read(text).notices


def test_a_clean_table_needs_no_notice():
    assert not read(CLEAN).notices


@pytest.mark.parametrize(
    "text",
    ["a b\nb c\n", "a b\nc d\n", "s t\n", "u v\nv w\n", "start end\nend x\n", "source a\na sink\n"],
)
def test_nodes_named_like_columns_stay_nodes(text):
    assert read(text).links == [(*line.split(), 1) for line in text.splitlines()]


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("u v\n1 2\n", [(1, 2, 1)]),
        ("# FromNodeId\tToNodeId\n1\t2\n", [(1, 2, 1)]),
        ("# Format: source target\n1 2 5\n", [(1, 2, 5)]),
        ("1 2\t5\n2\t3 6\n", [(1, 2, 5), (2, 3, 6)]),
        ("a b 12,0\n", [("a", "b", 12)]),
        ("1.0,2.0\n2,3.000000000000000000e+00\n", [(1, 2, 1), (2, 3, 1)]),
        ("1.0,1.1\n007,7\n", [("1.0", "1.1", 1), ("007", 7, 1)]),
        ("１,2\n", [(1, 2, 1)]),
        ("Router #1,b\n", [("Router #1", "b", 1)]),
    ],
)
def test_small_lists(text, links):
    assert read(text).links == links


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("9920", '"9,920"'), 'line 2: capacity: "9,920" is ambiguous.*--decimal'),
        ("a;b;1.000\n", "ambiguous"),
        ("a;b;1.000\nb;c;1,5\nc;d;2.5\n", "ambiguous"),
        (CLEAN.replace("9920", "2.5"), "line 2: capacity: 2.5 is a fraction.*--unit"),
        (CLEAN.replace("9920", "-1"), "line 2: capacity: -1 is negative"),
        (CLEAN.replace("9920", "many"), 'line 2: capacity: "many" is not a number'),
        (CLEAN.replace("9920", "12,5"), "line 2: 4 cells under a header of 3"),
        (CLEAN.replace("Zürich", "#REF!"), "line 2: source: #REF! is a spreadsheet's error"),
        (CLEAN.replace("Zürich", ""), "line 2: no source"),
        (CLEAN.replace("Zürich", '"Zürich'), "line 2: a cell is malformed"),
        (CLEAN + "7,Zür", "line 4: the last row is shorter.*cut short"),
        ("from,origin,to\n1,2,3\n", "could each be the source"),
        ("Von,Nach\n1,2\n", "line 1: .* looks like a header"),
        ("Source Node  Target Node\n1 2\n", "the header has 4 words"),
        ("1 2 3 4\n", "no header"),
        ("source,target\n", "no edges"),
    ],
)
def test_bad_tables(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_options_settle_numbers_and_columns():
    assert read("a;b;1.000\n", decimal="comma").links == [("a", "b", 1000)]
    assert read("a;b;1.000\n", decimal="point").links == [("a", "b", 1)]
    text = "from,to,capacity,Speed (Mb/s)\na,b,1,2500\n"
    assert read(text, capacity="speed", unit=1000).links == [("a", "b", 2)]
    with pytest.raises(InputError, match=r'no column "rate"; give --capacity NAME, with one of'):
        read(text, capacity="rate")


@pytest.mark.parametrize(
    "text",
    ["1234.5", "1234,5", "1,234.5", "1.234,5", "1\u00a0234,5", "1'234.50", "1,2345E+03", "2469/2"],
)
def test_ways_to_write_a_number(text):
    assert written_number(text) == Fraction(2469, 2)


@pytest.mark.parametrize("text", ["1,23,4", "1.2.3", "12 34", "1/0", "1e", "2²", "5%", "1e9999"])
def test_what_is_no_number(text):
    with pytest.raises(InputError):
        written_number(text)


NAMES = st.text('abé ,;"|#\t北', min_size=1, max_size=6).map(lambda name: f"n{name}n")


@given(
    st.lists(st.tuples(NAMES, NAMES, st.integers(0, 10**30)), min_size=1, max_size=4),
    st.sampled_from(",;\t"),
    st.permutations(range(3)),
)
def test_whatever_a_csv_writer_writes(links, separator, order):
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=separator, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([row[i] for i in order] for row in [("Source", "Target", "Capacity"), *links])
    assert read(stream.getvalue(), both_ways="pool").links == links


@pytest.mark.parametrize(
    "requests",
    [
        "source,target,weight,count\n1,4,2.5,3\n",
        "Demand;Profit;Destination;Origin\n3;2,5;4.0;Bern\n",
        "1\n1 4 5/2 3\n",
        '{"requests": [{"source": "Bern", "target": "4", "weight": 2.5, "count": 3}]}',
        "[[1, 4, 2.5, 3]]",
    ],
)
def test_requests_in_a_file_of_their_own(requests):
    assert read(GML, requests).requests == [(1, 4, Fraction(5, 2), 3)]


def test_requests_replace_the_file_s_own_and_share_its_unit():
    found = read(SNDLIB, "s,t,count\n2,3,11\n3,4,\n", unit=5)
    assert found.requests == [(2, 3, 1, 3), (3, 4, 1, 1)]
    assert "replace its 1 request" in found.notices and "no count in 1 of" in found.notices
    assert read(GML, SNDLIB).requests == [(1, 4, 1, 30)]


def test_a_named_weight():
    assert read(GML, "from,to,weight,demand\n1,2,3,4\n", weight="demand").requests == [(1, 2, 4, 1)]
    requests = '[{"source": 1, "target": 2, "price": 6}]'
    assert read(GML, requests, weight="price").requests == [(1, 2, 6, 1)]
    with pytest.raises(InputError, match=r'no request has "cost".*"price"'):
        read(GML, requests, weight="cost")


NAMESAKES = """{"edges": [], "nodes": [{"id": 7}, {"id": "7"}, {"id": 1, "label": "None"},
  {"id": 2, "label": "None"}, {"id": 3, "label": "1"}, {"id": 4, "label": "Genève"}]}"""


def test_ids_come_before_labels():
    found = read(NAMESAKES, "1,Gene\u0300ve\n")
    assert found.requests == [(1, 4, 1, 1)] and "ids come first" in found.notices
    assert read(NAMESAKES, '[[7, "7"]]').requests == [(7, "7", 1, 1)]


@pytest.mark.parametrize(
    ("requests", "message"),
    [
        ("1,2\n7,1\n", 'line 2: "7" could be any of the nodes 7, "7"'),
        ("None,1\n", "nodes 1, 2; give its id"),
        ("1,geneve\n", 'requests, line 1: "geneve" is not a node .* "Genève" meant'),
        ("from,to,count\n1,2,1.5\n", "line 2: count: 1.5 is a fraction"),
        (GML, "a graph, with no requests"),
        ("{}", 'no list of "requests"'),
    ],
)
def test_bad_requests(requests, message):
    with pytest.raises(InputError, match=message):
        read(NAMESAKES, requests)
