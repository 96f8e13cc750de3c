"""One page by default, the options that change it, and `outerpaths.draw`."""

import re
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import outerpaths
from outerpaths import InputError, draw
from support.private import main

# Requests 1 and 2 take the line a - b - c, which keeps 0 and 3 out. K4 is an obstruction.
GRAPH = nx.compose(nx.path_graph("abc"), nx.complete_graph("cxyz"))
REQUESTS = [("a", "b", 2), ("a", "b", 30), ("b", "c", 40), ("a", "c", 5)]


@pytest.fixture(scope="module")
def plan():
    return outerpaths.solve(GRAPH, REQUESTS)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def texts(picture):
    return [e.text for e in ElementTree.fromstring(picture.svg).iter() if e.tag.endswith("text")]


def prose(picture):
    return " | ".join(texts(picture))


def tall_plan(requests, objective=None):
    """A line from south to north. Only the first request is served, or else all are."""
    nodes, served = list(range(12)), range(requests if objective else 1)
    paths = [{"request": i, "nodes": nodes} for i in served]
    if objective == "rounds":
        paths = [path | {"round": i} for i, path in enumerate(paths)]
    claim = {"problem": "edp", "value": len(served), "paths": paths}
    section = (
        {"full_routing": claim | {"objective": objective}} if objective else {"routing": claim}
    )
    instance = {
        "nodes": [{"id": node, "x": 0, "y": node} for node in nodes],
        "edges": [{"source": a, "target": b} for a, b in pairwise(nodes)],
        "requests": [{"source": 0, "target": 11}] * requests,
    }
    return {"format": "outerpaths-certificate/4", "instance": instance, **section}


@pytest.mark.parametrize("objective", [None, "congestion", "rounds"])
@pytest.mark.parametrize("requests", [1, 150])
def test_a_plan_is_one_page(requests, objective):
    picture = draw(tall_plan(requests, objective), title="A long title " * 50)
    root = ElementTree.fromstring(picture.svg)
    assert "ACCEPTED" in texts(picture)
    assert float(root.get("height")) <= 1.4 * float(root.get("width"))


def test_what_a_list_leaves_out_is_counted_and_can_be_had():
    page, whole = (prose(draw(tall_plan(150), panels=panels)) for panels in (None, "lists"))
    rest = int(re.search(r"and (\d+) more; see --panels lists", page)[1])
    assert page.count("loses 1") + rest == whole.count("loses 1") == 149
    assert "--panels" not in whole


def test_the_greatest_loss_and_the_worst_bottleneck_come_first(plan):
    shown = prose(draw(plan))
    assert shown.index("loses 5, blocked at a – b") < shown.index("loses 2, blocked at a – b")
    assert "that they block | a – b | 1/1, blocks 7" in shown


@pytest.mark.parametrize(
    ("panels", "headings", "foot"),
    [
        (None, ["request units"], "Not shown: bound, obstruction; see --panels all."),
        ("obstruction, bound", ["Bound:", "Not outerplanar"], "Not shown: routing; see"),
        (["instance"], ["Network that"], "Not shown: routing, bound, obstruction; see"),
        ("all", ["request units", "Bound:", "Not outerplanar"], ""),
    ],
)
def test_panels_are_chosen_by_name(plan, panels, headings, foot):
    shown = prose(draw(plan, panels=panels))
    assert re.findall("request units|Bound:|Not outerplanar|Network that", shown) == headings
    assert foot in shown and ("Not shown" in shown) == bool(foot)


def test_the_section_at_fault_is_the_one_that_is_drawn(plan):
    certificate = plan.certificate
    certificate["bound"]["value"] = 1
    shown = prose(draw(certificate))
    assert "Claimed bound" in shown and "Not shown: routing, obstruction" in shown


def test_a_highlighted_request_has_its_paths_or_what_blocks_it(plan):
    refused, served = (set(texts(draw(plan, highlight=i))) for i in (np.int64(0), 1))
    assert {"Highlighted request", "ends of request 0", "what blocks it"} <= refused
    assert {"ends of request 1", "its paths"} <= served
    assert "its paths" not in refused and "what blocks it" not in served
    assert "ends of request 3" in texts(draw(GRAPH, REQUESTS, highlight=3))


def test_a_title_stays_text(plan):
    assert texts(draw(plan, title="<b>Köln & \x1b</b>"))[0] == "<b>Köln & \\x1b</b>"


def test_the_function_gives_the_command_s_picture(plan, capsys):
    plan.save("plan.json")
    assert main(["draw", "plan.json", "--title", "T", "--highlight", "3", "--panels", "all"]) == 0
    printed = capsys.readouterr().out
    for thing in plan, plan.certificate, "plan.json", Path("plan.json"):
        assert draw(thing, title="T", highlight=3, panels="all").svg == printed
    assert draw(plan)._repr_svg_() == plan._repr_svg_()


def test_traces_and_verdicts_are_drawn_as_in_a_notebook():
    trace = outerpaths.tree(nx.cycle_graph(4), method="paper").trace
    verdict = outerpaths.certify(nx.DiGraph(["ab"]), [("b", "a")], [["b", "a"]], directed=True)
    for thing in trace, verdict:
        assert draw(thing).svg == thing._repr_svg_()


@pytest.mark.filterwarnings("ignore:.*counted in units of 1000")
def test_an_instance_may_be_given_in_any_way():
    graph, requests = nx.Graph([("a", "b", {"speed": 7000})]), [("a", "b", 1, 2000)]
    reading = {"capacity": "speed", "unit": 1000}
    picture = draw(graph, requests, **reading)
    assert "a - b: capacity 7<" in picture.svg and "count 2, weight 1" in texts(picture)
    assert draw(outerpaths.Instance(graph, requests), **reading) == picture
    Path("net.csv").write_text("source,target,speed\na,b,7000\n")
    Path("asks.csv").write_text("source,target,count\na,b,2000\n")
    assert draw("net.csv", "asks.csv", **reading) == picture
    assert "1 arc, 0 requests" in draw(nx.DiGraph(["ab"])).svg
    assert "2 nodes, 1 edge" in draw({"edges": [[0, 1]]}).svg


def test_save_writes_svg_whatever_the_name(plan):
    picture = draw(plan)
    picture.save("map.svg")
    with pytest.warns(UserWarning, match="holds SVG, and not PNG"):
        picture.save("map.png")
    assert Path("map.svg").read_text() == Path("map.png").read_text() == picture.svg


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"highlight": 4}, "highlight=4 names no request; the requests are numbered from 0 to 3"),
        ({"highlight": -1}, "highlight must be a whole number"),
        ({"highlight": True}, "highlight must be a whole number"),
        ({"panels": "map"}, "panels must name some of all, lists, routing"),
        ({"panels": 3}, "panels must name some of"),
        ({"panels": "tree"}, "panels: there is no tree to draw, only routing, bound, obstruction"),
        ({"title": 3}, "title must be text"),
        ({"unit": 2}, "a result is drawn as it stands; leave out unit="),
        ({"requests": []}, "leave out requests="),
    ],
)
def test_a_bad_option_is_named(plan, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        draw(plan, **options)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ([3], {}, "a networkx graph is needed, not int"),
        ([GRAPH], {"format": "gml"}, "a graph is no file; leave out format="),
        ([(GRAPH, []), []], {}, "leave out requests="),
        (["net.csv", REQUESTS], {}, "a file takes its requests from a file"),
        ([{"edges": Fraction(1, 2)}], {}, "only what JSON can"),
        ([{"instance": {}}], {}, "nothing to draw"),
    ],
)
def test_what_cannot_be_drawn_is_refused(arguments, options, message):
    with pytest.raises(InputError, match=message):
        draw(*arguments, **options)
