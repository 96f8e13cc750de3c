"""Pictures of routings that serve every request, and of their bounds."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support.private import Restrictions, main, picture, style

LINKS = [("a", "b", 1, 3), ("a", "b", 1, "9/2"), ("b", "c", 4, 7), ("d", "c", 1, 0)]
LINE = {
    "edges": [{"source": a, "target": b, "capacity": u, "length": x} for a, b, u, x in LINKS],
    "requests": [{"source": "a", "target": "c", "count": 2}, {"source": "b", "target": "c"}],
}
PATHS = [{"request": 0, "nodes": list("abc"), "amount": 2}, {"request": 1, "nodes": list("bc")}]


def certificate(instance=LINE, **sections):
    return json.dumps({"format": "outerpaths-certificate/4", "instance": instance, **sections})


def section(objective, **fields):
    return {"objective": objective, "problem": "edp", **fields}


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).iter() if each.tag.endswith("text")]


def words(svg):
    return " ".join(" ".join(ElementTree.fromstring(svg).itertext()).split())


def test_lengths_are_shown_only_where_they_are_minimized():
    short = picture(certificate(full_routing=section("length", value="57/2", paths=PATHS)))
    assert "Every request routed, with total length 28.5" in words(short)
    assert {"ACCEPTED", "3, 4.5", "7", "length"} <= set(texts(short))
    even = picture(certificate(full_routing=section("congestion", value=1, paths=PATHS)))
    assert "with congestion 1" in words(even) and "most loaded for its capacity" in texts(even)
    assert not {"3, 4.5", "length"} & set(texts(even))


@pytest.mark.parametrize(("capacity", "outlined"), [(4, 1), (3, 2)])
def test_the_most_loaded_edges_are_listed_first_and_outlined(capacity, outlined):
    edges = [{"source": "b", "target": "c", "capacity": capacity}, *LINE["edges"][:2]]
    routing = section("congestion", value=1, paths=PATHS)
    svg = picture(certificate(LINE | {"edges": edges}, full_routing=routing))
    assert ("Most loaded edges b – a 2/2, 100% b – c 3/4, 75%" in words(svg)) == (capacity == 4)
    band = next(
        e for e in ElementTree.fromstring(svg).iter() if e.get("stroke") == style.LIMIT.ground
    )
    assert band.get("d").count("M") == outlined


@pytest.mark.parametrize(("value", "overloaded"), [("3/2", False), ("5/4", True)])
def test_a_pipe_is_full_at_the_stated_congestion(value, overloaded):
    edges = [{"source": a, "target": b, "capacity": 2} for a, b in ("ab", "bc")]
    routing = section("congestion", value=value, paths=PATHS)
    shown = texts(picture(certificate(LINE | {"edges": edges}, full_routing=routing)))
    assert "3/2" in shown and ("overloaded edge" in shown) == overloaded


@pytest.mark.parametrize(("number", "rest"), [(3, "path of round -1"), (300, "more; see --panels")])
def test_each_round_is_listed_and_adds_to_the_pipes(number, rest):
    instance = {
        "edges": [{"source": "a", "target": "b"}],
        "requests": [{"source": "a", "target": "b", "count": number}],
    }
    paths = [{"request": 0, "nodes": ["a", "b"], "round": 7 * i - 1} for i in range(number)]
    svg = picture(certificate(instance, full_routing=section("rounds", value=number, paths=paths)))
    assert f"with {number} rounds" in words(svg) and rest in words(svg)
    assert {"ACCEPTED", "13", "a – b, direct", f"{number}/1"} <= set(texts(svg))
    assert "overloaded edge" not in texts(svg)


def test_a_round_that_is_overloaded_is_marked():
    paths = [{"request": 0, "nodes": list("abc"), "amount": 3, "round": 1}]
    instance = LINE | {"requests": [{"source": "a", "target": "c", "count": 3}]}
    svg = picture(certificate(instance, full_routing=section("rounds", value=1, paths=paths)))
    assert {"REJECTED", "at fault"} <= set(texts(svg)) and "Claimed routing" in words(svg)


@pytest.mark.parametrize(
    ("objective", "problem", "counts"),
    [("congestion", "anf", True), ("congestion", "edp", False), ("length", "anf", False)],
)
def test_a_bound_gives_a_gap_only_if_it_covers_the_routing(objective, problem, counts):
    routing = section("congestion", problem="anf", value=1, paths=PATHS)
    bound = section(objective, problem=problem, value=0)
    shown = words(picture(certificate(full_routing=routing, lower_bound=bound)))
    assert "ACCEPTED" in shown and ("a gap of 100.00%" in shown) == counts


def test_a_false_bound_is_only_a_claim():
    routing, bound = section("congestion", value=1, paths=PATHS), section("congestion", value=1)
    shown = words(picture(certificate(full_routing=routing, lower_bound=bound)))
    assert "Claimed bound: every unsplit routing" in shown and "optimal" not in shown


def test_a_request_is_cut_off_under_the_bound_s_restrictions():
    instance = LINE | {"requests": [{"source": "a", "target": "d"}]}
    cut = {"request": 0, "nodes": list("abc")}
    bound = section("rounds", restrictions=["directed"], cut_off=cut)
    for given in Restrictions(), Restrictions(unsplittable=True):
        shown = words(picture(certificate(instance, lower_bound=bound), given))
        assert "Not routable on directed paths: request 0 is cut off" in shown
        assert "edge across the cut" not in shown  # the arc from d only comes in


def test_the_command_takes_an_objective(tmp_path, monkeypatch, capsys):
    def draw(flags):
        return main(["draw", *flags.split()]), *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    Path("net").write_text(json.dumps(LINE))
    Path("plan").write_text(certificate(full_routing=section("congestion", value=1, paths=PATHS)))
    assert "3, 4.5" not in texts(draw("net")[1])
    assert "3, 4.5" in texts(draw("net --minimize length")[1])
    meant, other = (words(draw(f"plan --minimize {x}")[1]) for x in ("congestion", "rounds"))
    assert "checked by outercheck --minimize congestion" in meant and "has no full" not in meant
    assert "It has no full routing and no lower bound for --minimize rounds" in other
    assert "drawn as it stands" in draw("plan --minimize length --length km")[2]
    assert draw("plan --minimize congestion --node-disjoint")[0] == 2
