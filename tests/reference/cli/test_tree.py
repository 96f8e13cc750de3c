"""The options of `tree` and `draw` that show the paper's steps."""

import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import outercheck
import outerpaths
from support.private import main, picture

OCTAGON = Path(__file__).parents[3] / "docs/examples/octagon.json"
PAPER = ["tree", "g.json", "--method", "paper"]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(OCTAGON, "g.json")


def words(svg):
    return " ".join(text for element in ElementTree.fromstring(svg) for text in element.itertext())


def marks(svg, tip):
    """Return the shapes that have this tooltip."""
    shapes = ElementTree.fromstring(svg).iter()
    return [shape for shape in shapes if len(shape) == 1 and tip in (shape[0].text or "")]


def test_the_command_prints_the_trace_that_python_has(capsys):
    found = outerpaths.tree(outerpaths.read("g.json").graph, method="rational", root="fca")
    options = ["tree", "g.json", "--method", "rational", "--root", *"fca", "--trace"]
    assert main(options) == 0
    assert str(found.trace) in capsys.readouterr().out
    assert main([*options, "--json"]) == 0
    steps = json.loads(capsys.readouterr().out)["trace"]
    assert steps[0]["r"] == {"height": 2, "edge": None, "above": 0, "face": ["f", "c", "a"]}
    given = {(w["source"], w["target"]): str(w["capacity"]) for s in steps for w in s["weights"]}
    assert given == {pair: str(weight) for pair, weight in found.edges.items()}


def test_nodes_that_print_alike_keep_their_own_weights(capsys):
    graph = nx.cycle_graph([1, 2, "1", "2"])
    outerpaths.embed(graph).save("g.json")
    assert main([*PAPER, "--trace"]) == 0
    assert capsys.readouterr().out.count("weight 1") == 3
    assert main([*PAPER, "--root", *"1212"]) == 2
    assert "only JSON and Python tell them apart" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (["tree", "g.json", "--trace"], "best is no recursion"),
        (["tree", "g.json", "--method", "tightest", "--root", *"abc"], "has no root"),
        ([*PAPER, "--root", *"abx"], '"x" is not a node'),
        ([*PAPER, "--root", *"abd"], "one face is {a, b, c}"),
        (["draw", "g.json", "--trace", "paper", "--directed"], "leave out --directed"),
        (["draw", "g.json", "--trace", "paper", "--minimize", "rounds"], "leave out --minimize"),
        ([*PAPER, "--subtree", "g.json"], "would overwrite"),
        ([*PAPER, "--subtree", "t.json", "-o", "t.json"], "would overwrite"),
        ([*PAPER, "--subtree", "-", "-o", "-"], "would overwrite"),
    ],
)
def test_what_cannot_be_done_is_refused(command, cause, capsys):
    assert main(command) == 2
    assert cause in capsys.readouterr().err
    assert [path.name for path in Path().iterdir()] == ["g.json"]


def test_the_subtree_is_written_as_an_instance_with_the_requests(capsys):
    assert main([*PAPER, "--subtree", "-"]) == 0
    Path("tree.json").write_text(capsys.readouterr().out)
    (graph, requests), (tree, kept) = outerpaths.read("g.json"), outerpaths.read("tree.json")
    assert nx.utils.graphs_equal(tree, outerpaths.tree(graph, method="paper").graph)
    assert kept == requests
    assert main(["partition", "tree.json"]) == main(["congestion", "g.json", "tree.json"]) == 0


def test_a_chosen_root_is_drawn_and_changes_no_digest():
    assert main([*PAPER, "-o", "plain.json"]) == 0
    assert main([*PAPER, "--root", *"cdef", "-o", "rooted.json"]) == 0
    plain, rooted = (Path(f"{name}.json").read_text() for name in ("plain", "rooted"))
    assert outercheck.check(plain).digest == outercheck.check(rooted).digest
    (default,) = marks(picture(plain), "default root")
    (chosen,) = marks(picture(rooted), "chosen root")
    assert float(chosen.get("cy")) > 0 > float(default.get("cy"))  # c, d, e, f are at the bottom
    for junk in '"cdef"', '["c", "d"]', '["c", "d", "zz"]', "[[1], {}, null]":
        other = rooted.replace('"root": ["c", "d", "e", "f"]', f'"root": {junk}')
        assert other != rooted and marks(picture(other), "default root")


def test_the_extreme_cuts_are_drawn_along_their_paths_whatever_the_stated_bounds():
    found = outerpaths.tree(outerpaths.read("g.json").graph, method="paper")
    loose = found.certificate
    loose["tree"] |= {"lower": "1/14", "upper": 1}
    svg = picture(json.dumps(loose))
    for name, cut in ("lowest", found.lowest_cut), ("highest", found.highest_cut):
        (path,) = marks(svg, f"{name} cut, which keeps {cut.tree_capacity} of {cut.capacity}")
        assert path.get("d").count("M") == len(cut.edges)


def test_each_block_has_its_own_dual_tree_and_root_in_the_picture():
    graph = nx.Graph([*nx.cycle_graph("abc").edges, "cd", *nx.cycle_graph("defg").edges, "xy"])
    assert len(marks(outerpaths.tree(graph)._repr_svg_(), "default root")) == 2
    assert "highest cut" in words(outerpaths.tree(nx.path_graph(2))._repr_svg_())


@pytest.mark.parametrize("method", ["paper", "sharp", "rational"])
def test_a_trace_is_drawn_with_a_panel_for_each_step(method, capsys):
    graph = nx.relabel_nodes(outerpaths.generate("blocks", 14, seed=3).graph, lambda v: f"<{v}>&")
    found = outerpaths.tree(graph, method=method)
    found.save("tree.json")
    assert main(["draw", "tree.json", "--trace", method]) == 0
    svg = capsys.readouterr().out
    assert svg == found.trace._repr_svg_()
    title = ElementTree.fromstring(svg)[0].text
    assert re.findall(r"h\(r\) = ([\d/]+)", title) == [str(step.h) for step in found.trace]
    assert len(found.trace) > 2


def test_a_trace_is_drawn_only_of_the_tree_that_it_gives(capsys):
    assert main(["draw", "g.json", "--trace", "sharp", "-o", "steps.svg"]) == 0
    assert "Step 1 of the method sharp" in words(Path("steps.svg").read_text())
    assert main([*PAPER, "-o", "tree.json"]) == 0
    outerpaths.embed(nx.complete_graph(4)).save("k4.json")
    for file, cause in ("tree.json", "not the one that the method sharp"), ("k4.json", "no steps"):
        assert main(["draw", file, "--trace", "sharp"]) == 2
        assert cause in capsys.readouterr().err
    assert main([*PAPER, "--root", *"cdef", "-o", "rooted.json"]) == 0
    for file, root in ("tree.json", "the default root"), ("rooted.json", "the root that it states"):
        assert main(["draw", file, "--trace", "sharp"]) == 2
        assert f"gives from {root}" in capsys.readouterr().err
    long = outerpaths.tree(nx.ladder_graph(150), method="paper").trace
    assert "more than 100 steps" in words(long._repr_svg_())
