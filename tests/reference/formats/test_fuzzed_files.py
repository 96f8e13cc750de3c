"""Whatever the bytes, a reader gives a valid network or a one-line InputError."""

import contextlib
import re
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from outerpaths import InputError
from support.formats_samples import GML, SAMPLES, read
from support.private import Format, ReadOptions, Source, dumps, instance_document, tree_in

SEEDS = SAMPLES | {
    "graph6": "G?zTb_\n",
    "sparse6": ":Fa@x^\n",
    "table": 'sep=;\nA title\n# note\nFrom;To;Cap;Weight;Count\n"1";2;1.200,5;3;4\nTotal;;3\n',
    "topohub": '{"graph": {"demands": {"1": {"2": 3}}}, "links": [{"source": 1, "target": 2}]}',
    "repetita": "NODES 2\nlabel x y\na 0 0\nb 0 1\n\nEDGES 1\nlabel src dest bw\ne 0 1 3\n",
    "rocketfuel": "1 @A,+B bb (1) -> <2> {-3} =a r0\n2 @? (1) -> <1> =b r0\n-3 =c r1\n",
    "matrix": ",1,2,3\n1,0,5,0\n2,5,0,1\n3,0,1,0\n",
    "metis": "3 2 11\n1 2 7\n1 1 7 3 4\n1 2 4\n",
    "sized": "3 3\n1 2\n2 3\n3 1\n",
    "tagged": "Nodes 3\nE 1 2\nE 2 3\n",
    "tgf": "1 a b\n2 c\n#\n1 2 d\n",
    "adjlist": "1: 2, 3\n2: 3\n3:\n",
    "printed": "[(1, 2, {'bw': '3 Mbps'}), ('2', (3, 4))]\n",
    "arrows": "1 -> 2: 3\n2 -- 4\n",
    "adjacency": '{"graph": [["a", 1]], "nodes": [{"id": [1]}], "adjacency": [[{"id": [1]}]]}',
    "cytoscape": '{"elements": [{"data": {"id": "1"}}, {"data": {"source": "1", "target": "1"}}]}',
    "tree": '{"tree": {"edges": [[1, 2], {"source": 2, "target": 3}]}, "requests": [[1, 2, 3]]}',
}
PIECES = [
    *"\n\n\n \t\"'#,;|()[]{}<>:~?-./\\0129\x1b\x85\u2028²٣",
    *("", "", "", '""', "[]", "{}", "null", "true", "1e999", "1e9999999", "9" * 5000, "1/0"),
    *('"\\ud800"', "&#0;", "&#99999999999;", "&a;", "source", "target", "id", "p", "e", "END"),
]
OPTIONS = st.sampled_from(
    [{}, {}, {}, {"unit": 3}, {"capacity": "id"}, {"weight": "count"}, {"fractional": True}]
)


@st.composite
def damaged(draw, text):
    """Swap a few words or marks for awkward ones, or for others from the same file."""
    parts = re.findall(r"\w+|.", text, re.DOTALL)
    for _ in range(draw(st.integers(1, 4))):
        at, span = draw(st.integers(0, len(parts) - 1)), draw(st.sampled_from([0, 1, 1, 1, 3, 20]))
        parts[at : at + span] = [draw(st.sampled_from(PIECES) | st.sampled_from(parts))]
    return "".join(parts)


def assert_orderly(*files, **options):
    try:
        network, notices = read(*files, **options)
    except InputError as error:
        assert str(error).isprintable() and len(str(error)) < 1500
        assert re.search("network|requests", str(error))
        return
    assert all(notice.isprintable() for notice in notices.split("\n"))
    again = read(dumps(instance_document(network)), fractional=True).network
    assert again == network


@pytest.mark.parametrize("kind", SEEDS)
@settings(max_examples=settings().max_examples // 4)
@given(st.data(), OPTIONS)
def test_damaged_files(kind, data, options):
    assert_orderly(data.draw(damaged(SEEDS[kind])), **options)


@given(st.sampled_from(list(SEEDS.values())).flatmap(damaged), st.sampled_from(get_args(Format)))
def test_files_in_the_wrong_format(text, kind):
    assert_orderly(text, format=kind)


@pytest.mark.parametrize("kind", SEEDS)
@pytest.mark.parametrize("space", ["\x85", "\xa0", "\x0c"])
def test_a_line_of_unusual_space_anywhere(kind, space):
    lines = SEEDS[kind].split("\n")
    for at in range(len(lines)):
        assert_orderly("\n".join([*lines[:at], space, *lines[at:]]))


def test_a_line_of_unusual_space_does_not_hide_a_tgf_graph():
    with pytest.raises(InputError, match="TGF"):
        read("1 a\n\xa0\n2 c\n#\n1 2\n")


ASKING = ["table", "tree", "csv", "sndlib", "topohub", "matrix", "printed", "arrows"]


@given(st.sampled_from(ASKING), st.data(), OPTIONS)
def test_damaged_requests_and_trees(kind, data, options):
    text = data.draw(damaged(SEEDS[kind]))
    assert_orderly(GML, text, **(options | {"capacity": None}))
    with contextlib.suppress(InputError):
        edges = tree_in(text, read(GML).network, Source("tree", ReadOptions(), lambda _: None))
        assert all(0 <= node < 4 for edge in edges for node in edge)


@given(st.binary() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_arbitrary_content(content):
    assert_orderly(content)
