"""Where things are put, and how numbers and colours come out."""

from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

from support.private import (
    Circle,
    Network,
    Room,
    Subject,
    brief,
    clipped,
    generate,
    lay_out,
    style,
    width_of,
    widths,
    wrapped,
)


def cross(one, other):
    def side(p, q, r):
        return ((q - p).conjugate() * (r - p)).imag

    return any(
        side(p, q, r) * side(p, q, s) < 0 and side(r, s, p) * side(r, s, q) < 0
        for p, q in pairwise(one)
        for r, s in pairwise(other)
    )


@pytest.mark.parametrize("family", ["ring", "chords", "ladder", "fan", "blocks", "tree"])
@pytest.mark.parametrize("size", [6, 24])
def test_outerplanar_graph_is_drawn_without_crossings(family, size):
    network = generate(family, size, 0)
    layout = lay_out(Subject(network))
    assert isinstance(layout, Circle)
    for one, other in combinations(network.capacity, 2):
        if not set(one) & set(other):
            assert not cross(layout.curve(*one), layout.curve(*other))


def test_wrong_order_is_drawn_with_its_crossing():
    order = [0, 2, 1, *range(3, 40)]
    layout = lay_out(Subject(Network(range(40), [(0, 1, 1), (2, 3, 1)]), order=order))
    assert cross(layout.curve(0, 1), layout.curve(2, 3))


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(8),
        nx.complete_bipartite_graph(2, 30),
        nx.grid_2d_graph(6, 6),
        nx.barabasi_albert_graph(60, 2, seed=1),
        nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(9)),
    ],
)
def test_plain_layout_keeps_nodes_apart(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    layout = lay_out(Subject(Network(list(graph), [(a, b, 1) for a, b in graph.edges])))
    assert not isinstance(layout, Circle)
    assert min(abs(p - q) for p, q in combinations(layout.points, 2)) > layout.spacing / 2


def test_room_is_taken_across_the_cells_of_its_grid():
    room = Room()
    room.take(0j, 200 + 10j)
    assert not room.is_free(95 + 6j, 10 + 10j)
    assert room.is_free(95 + 11j, 10 + 10j)


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (9920, "9920"),
        (Fraction(-7, 2), "-7/2"),
        (None, "?"),
        (10**30 - 1, "≈1e30"),
        (-(25 * 10**5000), "≈-2.5e5001"),
        (Fraction(10**9 + 1, 3 * 10**9), "≈0.333"),
        (Fraction(1, 10**400), "≈1e-400"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_number_is_exact_or_marked_as_rough(value, written):
    assert brief(value) == written


def test_widths_follow_values_of_any_size():
    assert widths({"a": 1, "b": 4}, 1, 8) == pytest.approx({"a": 2, "b": 8})
    assert widths({"a": 1, "b": 10**400, "c": 10**800}, 2, 8) == pytest.approx(
        {"a": 2, "b": 5, "c": 8}
    )


def test_words_keep_to_their_room():
    assert width_of(clipped("W" * 10_000, 10, 120), 10) <= 120
    rows = wrapped("a few words " * 20, 10, 120)
    assert " ".join(rows).split() == ["a", "few", "words"] * 20
    assert all(width_of(row, 10) <= 120 for row in rows)


def luminance(colour):
    channels = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    red, green, blue = (((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def test_writing_stands_out_by_brightness_alone():
    on_paper = [(style.PAPER, ink) for ink in (style.MUTED, style.BLUE, style.AMBER, style.RED)]
    for pair in [*style.LANES, *on_paper]:
        dark, light = sorted(map(luminance, pair))
        assert (light + 0.05) / (dark + 0.05) >= 4.5, pair
