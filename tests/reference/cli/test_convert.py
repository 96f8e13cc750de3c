"""The commands convert and congestion, and the options for reading that all commands share."""

import json
from pathlib import Path

import networkx as nx
import pytest

import outercheck
from support.formats_samples import GML, JSON, SAMPLES
from support.private import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Write the files, run the command, and return its exit code, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(command, **files):
        for name, text in files.items():
            Path(name).write_text(text, encoding="utf-8")
        return main(command.split()), *capsys.readouterr()

    return run


def test_convert_prints_the_instance_and_says_what_it_assumed(run):
    code, out, err = run("convert net", net="a b\nb c\nb c\n")
    assert code == 0
    assert json.loads(out) == {
        "nodes": [{"id": node} for node in "abc"],
        "edges": [{"source": a, "target": b, "capacity": 1} for a, b in ("ab", "bc", "bc")],
        "requests": [],
    }
    assert [line[:36] for line in err.splitlines()] == [
        "outerpaths: note: net: no capacities",
        "outerpaths: note: net: 1 parallel ed",
    ]


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_converted_file_is_the_instance_of_the_original_s_certificates(run, kind):
    _, out, _ = run("convert net -o instance --json", net=SAMPLES[kind])
    assert json.loads(out).items() >= {"nodes": 4, "edges": 4, "output": "instance"}.items()
    instance = Path("instance").read_text()
    assert run("convert instance") == (0, instance, "")
    assert run("tree net --method paper -o certificate")[0] == 0
    assert outercheck.check(Path("certificate").read_text(), instance=instance).accepted


def test_the_options_reach_the_reader(run):
    code, out, _ = run(
        "convert net --requests wanted --format csv --capacity speed --weight price --unit 1e3 "
        "--default-capacity 7 --decimal comma --both-ways pool --graph 1 --encoding cp1250",
        net="from;to;speed\na;b;2.500\nb;a;2.500\nb;c;\nc;b;\n",
        wanted="from;to;price;demand\na;c;1,500;1.001\n",
    )
    instance = json.loads(out)
    assert code == 0 and [edge["capacity"] for edge in instance["edges"]] == [2, 2, 7, 7]
    assert instance["requests"] == [{"source": "a", "target": "c", "weight": "3/2", "count": 2}]


def test_an_error_is_one_line_and_nothing_is_written(run):
    code, out, err = run("convert net --requests wanted -o instance", net="a b", wanted="a,\x1b[0m")
    assert (code, out) == (2, "") and not Path("instance").exists()
    [line] = err.splitlines()
    assert line.startswith('outerpaths: error: wanted, line 1: "\\x1b[0m" is not a node')


def test_fractions_are_kept_only_for_the_rational_tree(run):
    assert run("convert net", net="a b 0.5\n")[0] == 2
    assert '"capacity": "1/2"' in run("convert net --fractional")[1]
    assert run("tree net --method paper")[0] == 2
    assert run("tree net --method rational")[0] == 0


TREE_EDGES = '[{"source": 1, "target": 2, "capacity": 0}, {"source": 2, "target": 3}, [3, 4]]'


@pytest.mark.parametrize(
    "tree",
    [
        "Bern 2\n2 3\n3 4\n",
        "from,to,capacity\n1,2,0\n2,3,0.5\n3,4,-1\n",
        "p tw 4 3\n1 2\n2 3\n3 4\n",
        "\n".join(nx.generate_gml(nx.path_graph(["4", "3", "2", "Bern"]))),
        json.dumps(nx.node_link_data(nx.path_graph([1, 2, 3, 4]), edges="links")),
        f'{{"tree": {{"edges": {TREE_EDGES}}}}}',
        f'{{"instance": {JSON}, "congestion": {{"edges": {TREE_EDGES}}}}}',
    ],
)
def test_congestion_of_a_tree_in_any_form(run, tree):
    code, out, _ = run("congestion net tree --json -o certificate", net=GML, tree=tree)
    assert (code, json.loads(out)["congestion"]) == (0, "12/5")
    assert outercheck.check(Path("certificate").read_text()).accepted
    assert json.loads(run("congestion net certificate --json")[1])["congestion"] == "12/5"


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        ("1 2\n2 9\n", "tree, line 2: 9 is not a node"),
        ("1 2\n2 3\n", "tree: not a spanning tree"),
        ("1 2\n2 3\n2 4\n", "tree: tree edge 2 - 4 is not an edge"),
        (GML, "tree: not a tree"),
    ],
)
def test_what_is_no_spanning_tree(run, tree, message):
    code, _, err = run("congestion net tree", net=GML, tree=tree)
    assert code == 2 and message in err
