import json
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import outerpaths
from support.private import (
    Board,
    Restrictions,
    _shared_nodes,
    along,
    lay_out,
    main,
    picture,
    read_subject,
)

DIRECTED, NODE_DISJOINT = Restrictions(directed=True), Restrictions(node_disjoint=True)
ARCS = [("a", "b", {"capacity": 2}), ("b", "a", {"capacity": 1}), ("b", "c", {"capacity": 3})]


def words(svg):
    return " ".join(" ".join(ElementTree.fromstring(svg).itertext()).split())


def through_a_hub():
    """Both requests fit on disjoint edges, but only one on disjoint nodes."""
    return nx.star_graph(4), [(1, 2, 5), (3, 4, 3)]


def test_loads_are_by_arc():
    result = outerpaths.route(nx.DiGraph(ARCS), [("a", "c"), ("b", "a")], directed=True)
    shown = words(result._repr_svg_())
    assert "checked by outercheck --directed; 3 nodes, 3 arcs" in shown
    assert "a → b: capacity 2, load 1" in shown and "b → a: capacity 1, load 1" in shown
    assert "direction of an arc" in shown and "Full arcs: 1 of 3" in shown


def test_opposite_arcs_run_their_own_ways_and_apart():
    result = outerpaths.route(nx.DiGraph(ARCS), [("a", "b")], directed=True)
    subject = read_subject(json.dumps(result.certificate), DIRECTED)
    board = Board(subject, lay_out(subject), widest=10)
    there, back = board.curve((0, 1)), board.curve((1, 0))
    assert abs(along(there, 0.5)[0] - along(back, 0.5)[0]) > 10
    assert max(abs(end - board.layout.points[0]) for end in (there[0], back[-1])) < 10


def test_path_against_an_arc_is_marked():
    certificate = outerpaths.route(nx.DiGraph(ARCS), [("b", "c")], directed=True).certificate
    certificate["routing"]["paths"][0]["nodes"].reverse()
    assert "ACCEPTED" in picture(json.dumps(certificate))
    shown = words(picture(json.dumps(certificate), DIRECTED))
    assert "REJECTED" in shown and "not an arc of the graph" in shown


def test_an_unsplittable_request_is_blocked_by_an_edge_with_too_little_room():
    graph = nx.Graph([("a", "b", {"capacity": 10})])
    requests = [outerpaths.Request("a", "b", count=size) for size in (7, 6)]
    shown = words(outerpaths.solve(graph, requests, unsplittable=True)._repr_svg_())
    assert "0 of 6, weight 1 loses 6, blocked at a – b" in shown and "7/10, blocks 6" in shown
    assert "no unsplittable routing earns more than 7" in shown


def test_shared_node_is_marked():
    text = json.dumps(outerpaths.solve(*through_a_hub()).certificate)
    assert _shared_nodes(read_subject(text, NODE_DISJOINT)) == [0]
    assert "another path meets" in words(picture(text, NODE_DISJOINT))
    assert "another path meets" not in words(picture(text))


def test_a_node_that_blocks_is_a_bottleneck():
    shown = words(outerpaths.draw(outerpaths.solve(*through_a_hub(), node_disjoint=True)).svg)
    assert "loses 3, blocked at 0" in shown and "0 node, blocks 3" in shown


def test_shared_end_is_not_marked():
    result = outerpaths.solve(nx.path_graph(5), [(0, 2), (2, 4)])
    assert _shared_nodes(read_subject(json.dumps(result.certificate), NODE_DISJOINT)) == []


def test_restricted_bound_is_never_shown_as_general():
    result = outerpaths.solve(*through_a_hub(), node_disjoint=True, prove=True)
    text = json.dumps(result.certificate)
    own = words(picture(text))
    other = words(outerpaths.draw(result, unsplittable=True, panels="all").svg)
    assert "outercheck --node-disjoint;" in own and "This is optimal" in own
    assert "This is optimal" not in other and "about another problem" in other
    for shown in own, other:
        assert "no node-disjoint routing earns more than 5" in shown
        assert "no routing earns more than 5" not in shown.lower()


def test_restricted_refutation_names_its_restriction():
    with pytest.raises(outerpaths.NotRoutableError) as raised:
        outerpaths.route(*through_a_hub(), node_disjoint=True)
    assert "not all requests fit on node-disjoint paths" in words(raised.value.witness._repr_svg_())


def test_command_takes_the_flags(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("arcs.csv").write_text("source,target,capacity\na,b,2\nb,a,1\n")
    assert main(["draw", "arcs.csv", "--directed"]) == 0
    assert "b → a: capacity 1" in words(capsys.readouterr().out)

    outerpaths.solve(*through_a_hub()).save("plan.json")
    assert main(["draw", "plan.json", "--directed", "--node-disjoint", "-o", "out.svg"]) == 0
    assert "the certificate is rejected" in capsys.readouterr().out
