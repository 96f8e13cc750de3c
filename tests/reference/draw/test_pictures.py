"""What the pictures say, read back from the SVG."""

import json
import os
import random
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import outercheck
import outerpaths
from support.private import MAX_CHARACTERS, MAX_NODES, picture, style

SVG = "{http://www.w3.org/2000/svg}"
CORPUS = sorted((Path(__file__).parents[2] / "checker" / "corpus").glob("*/*.json"))
SQUARE = {
    "edges": [{"source": a, "target": b, "capacity": 2} for a, b in ("ab", "bc", "cd", "da")],
    "requests": [
        {"source": "a", "target": "c", "weight": 5, "count": 3},
        {"source": "b", "target": "d"},
    ],
}


def certificate(instance=SQUARE, **sections):
    return json.dumps({"format": "outerpaths-certificate/1", "instance": instance, **sections})


def routing(value, *paths):
    rows = [{"request": 0, "nodes": list(nodes), "amount": amount} for nodes, amount in paths]
    return {"problem": "edp", "value": value, "paths": rows}


def tree(lower, pairs=("ab", "bc", "cd")):
    rows = [{"source": a, "target": b, "capacity": 1} for a, b in pairs]
    return {"edges": rows, "lower": lower, "upper": 1}


def parsed(svg):
    """Parse a picture, which must be ASCII and hold nothing but shapes and text."""
    root = ElementTree.fromstring(svg.encode("ascii"))
    for element in root.iter():
        assert element.tag.removeprefix(SVG) in {
            "svg",
            "g",
            "path",
            "circle",
            "rect",
            "text",
            "title",
        }
        for key, value in element.attrib.items():
            assert not key.startswith("on") and "href" not in key and key != "style"
            assert not any(word in value for word in ("url(", "nan", "inf"))
    return root


def texts(text, **options):
    svg = outerpaths.draw(json.loads(text), **options).svg if options else picture(text)
    return [element.text or "" for element in parsed(svg).iter(f"{SVG}text")]


def prose(text, **options):
    return " ".join(texts(text, **options))


def text_of(result):
    return json.dumps(result.certificate)


def test_routing_shows_loads_paths_and_what_is_left_out():
    shown = texts(certificate(routing=routing(15, ("abc", 2), ("adc", 1))))
    assert shown[0] == "ACCEPTED"
    assert "3 of 4 request units routed, value 15" in shown
    assert shown.count("2/2") == 2
    assert shown.count("1/2") == 2 + 1  # and the legend's
    assert {"a – c", "3 of 3, weight 5", "2 via b", "1 via d", "b – d"} <= set(shown)
    assert "loses 1, blocked at a – b, b – c" in shown


def test_bound_shows_its_lengths_and_the_gap():
    bound = {"value": 19, "lengths": [{"source": "a", "target": "b", "length": "3/2"}]}
    assert "ℓ=3/2" in texts(certificate(bound=bound))
    both = prose(certificate(bound=bound, routing=routing(10, ("abc", 2))))
    assert "No routing earns more than 19: a gap of 47.37%" in both


def test_only_an_accepted_certificate_is_called_optimal():
    paths = routing(15, ("abc", 2), ("adc", 1))
    assert "optimal" not in prose(certificate(routing=paths, bound={"value": 15}))
    assert "optimal" in prose(text_of(outerpaths.solve(nx.path_graph(3), [(0, 2)])))


def test_dual_tree_has_a_node_in_each_face_and_a_leaf_beyond_each_outer_edge():
    graph = nx.ladder_graph(5)
    root = parsed(picture(text_of(outerpaths.tree(graph))))
    dual = [element.tag for element in root.iter() if element.get("fill") == style.AMBER]
    assert dual.count(f"{SVG}path") == 4 + 2  # and the legend has two
    assert dual.count(f"{SVG}circle") == 10 + 1


def test_violated_cut_lists_the_requests_across_it():
    instance = SQUARE | {
        "requests": [{"source": "a", "target": "c", "count": 5}, *SQUARE["requests"][1:]]
    }
    shown = texts(certificate(instance, violated_cut={"nodes": ["a"]}))
    assert "Violated cut: demand 5, capacity 4" in shown
    assert "a – c" in shown and "b – d" not in shown


@pytest.mark.parametrize(
    ("graph", "kind", "letters"),
    [(nx.complete_graph(4), "K4", "ABCDEF"), (nx.complete_bipartite_graph(2, 3), "K2,3", "ABC")],
)
def test_obstruction_letters_its_paths(graph, kind, letters):
    shown = texts(text_of(outerpaths.embed(graph)))
    assert f"Not outerplanar: it contains a subdivision of {kind}" in shown
    assert {word for word in shown if len(word) == 1 and word.isupper()} == set(letters)


def test_congestion_and_partition_show_their_numbers():
    worst = outerpaths.congestion(nx.complete_graph(4), nx.path_graph(4).edges())
    assert "has capacity 4, of which 1 is in the tree" in prose(text_of(worst))
    split = outerpaths.partition(nx.star_graph(3), [(1, 2), (2, 3), (3, 1)])
    shown = texts(text_of(split))
    assert "Partition: k = 2, routable sets: 3" in shown
    assert shown.count("2/1") == 3 and {"set 0", "set 1", "set 2"} <= set(shown)


@pytest.mark.parametrize(
    ("sections", "marks"),
    [
        ({"routing": routing(15, ("abc", 3))}, ["3/2", "overloaded edge", "at fault"]),
        ({"routing": routing(5, ("ac", 1))}, ["not an edge of the graph", "the path at fault"]),
        ({"routing": routing(5, ("axc", 1))}, ["x", "not a node of the graph"]),
        ({"routing": routing(-5, ("abc", -1))}, ["-1/2", "the path at fault"]),
        ({"routing": routing(5, ("abc", 10**400))}, ["≈1e400/2"]),
        ({"order": list("acbd")}, ["Claimed order", "at fault"]),
        ({"order": list("abc")}, ["d", "left out of the order, or listed twice"]),
        ({"order": list("abcda")}, ["left out of the order, or listed twice"]),
        ({"order": list("abcd"), "tree": tree(1)}, ["one side of the cut at fault"]),
        (
            {"order": list("abcd"), "tree": tree(0, ["ab", "bc", "bd"])},
            ["not an edge of the graph"],
        ),
        ({"violated_cut": {"nodes": ["a"]}}, ["Claimed violated cut: demand 3, capacity 4"]),
    ],
)
def test_rejected_certificate_has_the_reason_and_the_fault(sections, marks):
    text = certificate(**sections)
    shown = texts(text)
    assert shown[0] == "REJECTED"
    assert outercheck.check(text).reason in " ".join(shown)
    assert set(marks) <= set(shown)


def test_a_tree_in_a_wrong_order_has_no_dual_tree():
    text = certificate(order=list("acbd"), tree=tree(0))
    assert "Edges cross in this order, so there is no dual tree." in texts(text, panels="tree")


def test_a_node_at_fault_has_a_disc_to_catch_the_eye():
    instance = {"edges": [{"source": i, "target": i + 1} for i in range(99)]}
    root = parsed(picture(certificate(instance, order=list(range(99)))))
    assert [c for c in root.iter(f"{SVG}circle") if c.get("fill") == style.FAULT.ground]


def test_certificate_cut_short_is_drawn_as_far_as_it_goes():
    text = certificate(routing=routing(10, ("abc", 2)), bound={"value": 16})
    shown = texts(text[:-6])
    assert shown[0] == "MALFORMED"
    assert "via b" in shown


def test_every_certificate_of_the_corpus_is_drawn_with_its_verdict():
    assert CORPUS
    for path in CORPUS:
        text = path.read_bytes().decode(errors="replace")
        verdict = outercheck.check(text).verdict
        allowed = {verdict.upper(), "NOT DRAWN"} if verdict == "malformed" else {verdict.upper()}
        assert texts(text)[0] in allowed, path.name


JUNK = [None, True, -1, 0, 99, 1.5, "1e19999", "-7/3", "x", "", [], {}, [[]], ["a", "a"], 10**500]


def spoil(document, rng):
    """Replace, drop or repeat one value somewhere in a document."""
    holder = document
    while True:
        key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        if not (isinstance(holder[key], dict | list) and holder[key] and rng.random() < 0.9):
            break
        holder = holder[key]
    action = rng.random()
    if action < 0.15:
        del holder[key]
    elif action < 0.3 and isinstance(holder, list):
        holder.insert(key, holder[key])
    else:
        holder[key] = json.loads(json.dumps(rng.choice(JUNK)))


def test_any_damage_still_gives_a_picture():
    rng = random.Random(1)
    sound = [path for path in CORPUS if path.parent.name == "accepted"]
    for _ in range(200):
        document = json.loads(rng.choice(sound).read_bytes())
        for _ in range(rng.randint(1, 2)):
            spoil(document, rng)
        text = json.dumps(document)
        assert (texts(text)[0] == "ACCEPTED") == outercheck.check(text).accepted, text


@pytest.mark.parametrize("text", ["", "[]", "{", '{"instance": ' + "[" * 100_000], ids=len)
def test_text_with_nothing_to_draw_says_why(text):
    assert "malformed, with nothing to draw" in prose(text)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("<script>&amp;", "<script>&amp;"),
        ("\"'/>]]>", "\"'/>]]>"),
        ("a\x00\x1b\nb", "a\\x00\\x1b\\nb"),
        ("\ud800\uffff", "\\ud800\\uffff"),
        ("a\u202eb", "a\\u202eb"),
        ("Zürich 東京", "Zürich 東京"),
    ],
    ids=ascii,
)
def test_names_stay_text(name, shown):
    instance = {
        "nodes": [{"id": name}, {"id": 1, "label": name + "!"}],
        "edges": [{"source": name, "target": 1}],
        "requests": [{"source": name, "target": 1}],
    }
    words = texts(certificate(instance, routing=routing(1, ([name, name, 1], 1))))
    assert {shown, shown + "!"} <= set(words)
    assert all(word.isprintable() for word in words)


def test_right_to_left_names_keep_their_places_in_a_line():
    ends = {"source": "חיפה", "target": "עכו"}
    text = certificate({"edges": [ends], "requests": [ends]}, order=list(ends.values()))
    assert "חיפה\u200e – עכו" in texts(text)


def test_long_and_repeated_labels_still_tell_nodes_apart():
    labels = [f"Point of presence number {i} in the north of the country" for i in (1, 2)]
    nodes = [{"id": i, "label": label} for i, label in enumerate([*labels, "Hub", "Hub"])]
    shown = texts(certificate({"nodes": nodes, "edges": []}, order=[0, 1, 2, 3]))
    assert {"…1 in the north o…", "…2 in the north o…", "Hub [2]", "Hub [3]"} <= set(shown)


def test_past_a_limit_the_picture_is_a_note():
    nodes = list(range(MAX_NODES + 1))
    text = certificate({"nodes": [{"id": node} for node in nodes], "edges": []}, order=nodes)
    assert "too large to draw: 1,001 nodes" in prose(text)
    assert "too large to draw" in prose(" " * (MAX_CHARACTERS + 1))


def test_bytes_are_the_same_in_another_process():
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda node: f"n{node}")
    text = text_of(outerpaths.solve(graph, [("n0", "n7"), ("n1", "n8")]))
    command = [sys.executable, "-m", "outerpaths", "draw", "-"]
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    done = subprocess.run(command, input=text, capture_output=True, text=True, env=environment)
    assert done.stdout == picture(text)


@pytest.mark.parametrize("nodes", ["abcd", "dcba"])
def test_a_path_is_read_from_its_source_however_it_is_listed(nodes):
    instance = SQUARE | {"requests": [{"source": "a", "target": "d"}]}
    assert "via b, c" in texts(certificate(instance, routing=routing(1, (nodes, 1))))


def test_only_a_true_obstruction_is_shortened():
    edges = [{"source": a, "target": b} for a, b in nx.complete_graph(8).edges]
    paths = [[0, 2, 3, 1], [0, 4, 5, 1], [0, 6, 7, 1]]
    shown = prose(certificate({"edges": edges}, obstruction={"kind": "K2,3", "paths": paths}))
    assert "The certificate lists a longer subdivision" in shown and "via 2, 3" not in shown
    shown = prose(certificate({"edges": edges}, obstruction={"kind": "K4", "paths": paths}))
    assert "Claimed obstruction" in shown and "via 2, 3" in shown


def with_proof(value, *, objective="weight", length=1, problem=None):
    """Two requests for one edge, of which one fits; routed, if a problem is named."""
    ends = {"source": "a", "target": "b"}
    steps = [{"leaf": {"scale": 1, "lengths": [length]}}]
    proof = {"problem": "edp", "value": value, "objective": objective, "edges": [ends]}
    paths = {"routing": routing(1, ("ab", 1)) | {"problem": problem}} if problem else {}
    text = certificate(
        {"edges": [ends], "requests": [ends, ends]},
        **paths,
        bound={"value": 2},
        proof=proof | {"steps": steps},
    )
    return prose(text.replace("certificate/1", "certificate/2"), panels="all")


def test_a_proof_s_bound_is_shown_where_it_covers_the_routing():
    assert "This is optimal: the proof shows" in with_proof(1, problem="edp")
    split = with_proof(1, problem="anf")
    assert "optimal" not in split and "No routing earns more than 2" in split
    assert "Proof: no routing earns more than 1" in split and "each unit on one path" in split


def test_a_proof_says_that_not_all_requests_fit_only_if_it_shows_that():
    assert "Proof: not all requests fit" in with_proof(1, objective="units")
    assert "more than 1, so not all requests fit" in with_proof(1)
    assert "fit" not in with_proof(2)


def test_a_false_proof_is_only_a_claim():
    shown = with_proof(1, length=0, problem="edp")
    assert shown.startswith("REJECTED") and "optimal" not in shown
    assert shown.index("Claimed proof: ") < shown.index("Claimed routing: ")
