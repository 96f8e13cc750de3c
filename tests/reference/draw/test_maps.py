"""Maps, and the choice between a map and a circle."""

import json
from itertools import combinations, pairwise
from pathlib import Path

import pytest

from support.private import Circle, DrawOptions, Map, Network, Subject, draw, lay_out, main

ABILENE = str(Path(__file__).parents[3] / "docs" / "examples" / "abilene.json")
ON_A_MAP = "Nodes that would crowd the map"


def network(places, edges=None, size=None):
    nodes = range(size or len(places))
    links = [(a, b, 1) for a, b in (pairwise(nodes) if edges is None else edges)]
    return Network(nodes, links, coordinates=dict(enumerate(places)))


def layout(*given, **more):
    return lay_out(Subject(network(*given, **more)), "map")


def test_north_is_up_and_a_degree_of_longitude_is_shorter_there():
    corner, east, north = layout([(10, 59), (12, 59), (10, 61)]).points
    assert (east - corner) / (north - corner) == pytest.approx(0.5j, abs=0.01)
    assert north.imag < corner.imag


def test_other_coordinates_keep_their_proportions():
    corner, east, north = layout([(100, 600), (300, 600), (100, 800)]).points
    assert (east - corner) / (north - corner) == pytest.approx(1j, abs=0.01)


@pytest.mark.parametrize("longitudes", [(140, 175, -158, -122), (-122, -74, 2, 140)])
def test_a_network_is_not_torn_at_an_ocean_that_it_crosses(longitudes):
    across = [point.real for point in layout([(x, 30) for x in longitudes]).points]
    assert across == sorted(across)


@pytest.mark.parametrize(
    "given",
    [
        network([(0, 0)] * 30 + [(1, 1)]),
        network([(0, i) for i in range(20)]),
        network([(1e308, -1e308), (-1e308, 1e308), (0, 0), (1, 1)]),
        network([(0, 0), (5e-324, 0)]),
        network([(1e308, 0), (1e308, 1e-300)]),
        network([(-180, 90), (180, 90)]),
        network([(1e15, 1), (1e15, 1 + 1e-15)]),
        network([(0, 0), (1, 1)], size=12),
        network([(0, 0), (1, 1)], edges=[(2, 3)], size=12),
        network([(0, 0), (1, 1)], edges=[]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_any_coordinates_leave_the_nodes_apart(given):
    found = lay_out(Subject(given), "map")
    assert all(abs(p - q) > found.spacing / 2 for p, q in combinations(found.points, 2))
    svg, _ = draw(given, DrawOptions(layout="map"))
    assert ("node without coordinates" in svg) == (len(given.coordinates) < given.size)


def test_an_edge_goes_round_a_node_in_its_way():
    found = layout([(0, 0), (1, 0), (2, 0)], edges=[(0, 1), (1, 2), (0, 2)])
    assert set(found.bends) == {(0, 2)}
    assert min(abs(point - found.points[1]) for point in found.curve(0, 2)) > 15
    assert found.curve(2, 0) == pytest.approx(found.curve(0, 2)[::-1])


@pytest.mark.parametrize(("size", "kind"), [(4, Map), (5, Circle)])
def test_a_map_is_chosen_if_half_the_nodes_have_a_place(size, kind):
    assert isinstance(lay_out(Subject(network([(0, 0), (1, 1)], size=size))), kind)


@pytest.mark.parametrize(
    ("job", "wanted", "on_a_map"),
    [
        ("convert", "auto", True),
        ("convert", "circle", False),
        ("solve", "auto", True),
        ("solve", "circle", False),
        ("tree", "auto", False),
        ("tree", "map", True),
    ],
)
def test_coordinates_reach_the_picture_through_files(job, wanted, on_a_map, tmp_path, capsys):
    saved = str(tmp_path / "saved.json")
    assert main([job, ABILENE, "-o", saved]) == main(["draw", saved, "--layout", wanted]) == 0
    assert (ON_A_MAP in capsys.readouterr().out) == on_a_map


def test_a_map_without_coordinates_is_refused_and_a_circle_never_is(tmp_path, capsys):
    edges = [{"source": a, "target": b} for a, b in combinations(range(4), 2)]
    (k4 := tmp_path / "k4.json").write_text(json.dumps({"edges": edges}))
    assert main(["draw", str(k4), "--layout", "map"]) == 2
    assert "longitude and latitude" in capsys.readouterr().err
    assert main(["draw", str(k4), "--layout", "circle"]) == 0
    assert "Network that is not outerplanar" in capsys.readouterr().out
