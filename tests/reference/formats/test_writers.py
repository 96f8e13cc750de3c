"""`convert --to` and `generate --to`."""

import csv
import json
import os
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest

import outerpaths
from support.formats_samples import read
from support.private import main, write_unchecked

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def convert(edges, *options, requests=(), nodes=None):
    document = {
        "edges": [dict(zip(("source", "target", "capacity"), e, strict=False)) for e in edges],
        "requests": [
            dict(zip(("source", "target", "weight", "count"), r, strict=False)) for r in requests
        ],
    }
    Path("in.json").write_text(json.dumps(document | ({"nodes": nodes} if nodes else {})))
    return main(["convert", "in.json", "-o", "out", *options])


def content(*paths, **options):
    graph, requests = outerpaths.read(*paths, **options)
    edges = sorted((sorted(map(repr, e[:2])), e[2]) for e in graph.edges(data="capacity"))
    return set(graph), edges, requests


def test_medp_has_the_layouts_of_the_benchmarks():
    edges, requests = [(1, 2), (3, 2)], [(1, 3)]
    assert convert(edges, "--to", "medp", requests=requests) == 0
    assert Path("out").read_text() == "3 2\n1 2 1\n3 2 1\n1\n1 3\n"
    assert convert(edges, "--to", "medp", "--requests-to", "pairs", requests=requests) == 0
    assert Path("out").read_text() == "3\n2\n1\t2\t1\n3\t2\t1\n"
    assert Path("pairs").read_text() == "1\t3\n"


@pytest.mark.parametrize("kind", ["csv", "graphml"])
def test_awkward_instances_read_back(kind):
    edges = [("#a", 'b,"c', 10**30), ('b,"c', "#a", 10**30), ("<é> &", 7, 0), (7, 7, 2)]
    requests = [("#a", 7, "7/2", 3), (7, 7, 0, 0)]
    assert convert(edges, "--to", kind, "--requests-to", "r", requests=requests) == 0
    assert content("out", requests="r") == content("in.json")


def test_other_programs_read_what_is_written():
    nodes = [{"id": "a,b", "label": "A & B", "pos": ["1.5", "2.0"]}, {"id": "c"}]
    assert convert([("a,b", "c", 5)], "--to", "graphml", nodes=nodes) == 0
    graph = nx.read_graphml("out")
    assert graph.nodes["a,b"] == {"label": "A & B", "x": 1.5, "y": 2.0}
    assert list(graph.edges(data="capacity")) == [("a,b", "c", 5)]
    assert convert([("a,b", "c", 5)], "--to", "csv", nodes=nodes) == 0
    rows = csv.DictReader(Path("out").read_text().splitlines())
    assert list(rows) == [{"source": "a,b", "target": "c", "capacity": "5"}]


def test_labels_are_not_left_out_in_silence(capsys):
    assert convert([(1, 2)], "--to", "medp", nodes=[{"id": 1, "label": "A"}, {"id": 2}]) == 0
    assert "no place for the nodes' labels" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("kind", "edges", "more", "cause"),
    [
        ("medp", [(1, 2, 3)], {}, "edge 1 - 2 has capacity 3"),
        ("medp", [(1, 2)], {"requests": [(1, 2, 5)]}, "request 0 has weight 5"),
        ("medp", [(1, 2)], {"requests": [(1, 2, 1, 0)]}, "request 0 has count 0"),
        ("medp", [("a", "b")], {}, "--renumber"),
        ("medp", [(1, 2)], {"nodes": [{"id": i} for i in range(3)]}, "--renumber"),
        ("csv", [(1, 2)], {"nodes": [{"id": i} for i in range(3)]}, "node 0 is on no edge"),
        ("csv", [(1, 2)], {"requests": [(1, 2)]}, "--requests-to"),
        ("graphml", [(1, 2)], {"requests": [(1, 2)]}, "--requests-to"),
        ("csv", [(1, "1")], {}, "--renumber"),
        ("graphml", [("1", "2")], {}, "--renumber"),
        ("graphml", [("a\x01", "b")], {}, "XML cannot hold"),
    ],
)
def test_what_a_format_cannot_say_is_refused(kind, edges, more, cause, capsys):
    assert convert(edges, "--to", kind, **more) == 2
    assert cause in capsys.readouterr().err
    assert not Path("out").exists()


@pytest.mark.parametrize("kind", ["csv", "graphml"])
@pytest.mark.parametrize("name", ["", " a", "a\nb", "a\rb", "\ud800", "e\u0301", "7.0", "total"])
def test_an_odd_id_is_kept_or_refused(kind, name):
    code = convert([(1, 2), (name, 2)], "--to", kind)
    assert code == 2 or content("out") == content("in.json")


def test_renumbering_follows_the_order_of_the_file():
    assert (
        convert([("b", "a"), ("a", "c")], "--to", "medp", "--renumber", requests=[("c", "b")]) == 0
    )
    assert Path("out").read_text() == "3 2\n1 2 1\n2 3 1\n1\n3 1\n"


@pytest.mark.parametrize("name", ["in.json", "./out"])
def test_the_requests_overwrite_no_other_file(name, capsys):
    assert convert([(1, 2)], "--to", "csv", "--requests-to", name) == 2
    assert "overwrite" in capsys.readouterr().err


def test_generate_keeps_to_what_medp_can_say(capsys):
    assert main(["generate", "fan", "6", "4", "--to", "medp", "-o", "out"]) == 0
    assert "weights are 1" in capsys.readouterr().err
    graph, requests = outerpaths.read("out")
    assert (list(graph), len(graph.edges), len(requests)) == ([1, 2, 3, 4, 5, 6], 9, 4)
    assert main(["generate", "fan", "6", "--to", "medp", "--capacity", "9"]) == 2


def test_directions_are_kept_on_request_and_otherwise_refused(capsys):
    arcs = [{"source": 1, "target": 2}, {"source": 2, "target": 1}]
    Path("in.json").write_text(json.dumps({"directed": True, "edges": arcs}))
    words = ["convert", "in.json", "-o", "out", "--to"]
    assert main([*words, "medp"]) == 2
    assert "--directed" in capsys.readouterr().err
    assert main([*words, "graphml", "--directed"]) == 0
    assert list(nx.read_graphml("out").edges) == [("1", "2"), ("2", "1")]


@pytest.mark.parametrize("existing", [False, True])
@pytest.mark.parametrize("option", ["--tree", "--requests-to"])
@pytest.mark.parametrize("name", ["out", "./out", "folder/../out", "link", "here/out"])
def test_two_outputs_never_share_a_file(name, option, existing, capsys):
    Path("folder").mkdir()
    Path("link").symlink_to("out")
    Path("here").symlink_to(".")
    if existing:
        Path("out").write_text("kept")
    assert main(["generate", "lower-bound", "1", "--to", "csv", "-o", "out", option, name]) == 2
    assert "would overwrite out" in capsys.readouterr().err
    assert Path("out").read_text() == "kept" if existing else not Path("out").exists()


def test_a_hard_link_is_the_same_file_but_a_device_may_take_both():
    Path("out").touch()
    Path("twin").hardlink_to("out")
    assert main(["generate", "lower-bound", "1", "-o", "out", "--tree", "twin"]) == 2
    assert main(["generate", "lower-bound", "1", "-o", os.devnull, "--tree", os.devnull]) == 0


def test_names_stay_text_in_a_spreadsheet_and_as_they_are_for_a_program():
    names = ["=1+1", "@SUM(A1)", "-A1", "+1+1", "-1-1", "'=1+1", -7]
    edges, asked = list(pairwise(names)), [("=1+1", "-A1")]
    assert convert(edges, "--to", "csv", "--requests-to", "asked", requests=asked) == 0
    texts = [Path(name).read_text() for name in ("out", "asked")]
    cells = {cell for text in texts for row in csv.reader(text.splitlines()) for cell in row}
    assert {cell for cell in cells if cell[0] in "=+-@"} == {"-7"}
    found = read(*texts)
    assert (found.network.ids, found.requests) == (names, [("=1+1", "-A1", 1, 1)])
    assert '\n"=1+1",' in write_unchecked(found.network, "csv", apart=True).instance
