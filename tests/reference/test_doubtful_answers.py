"""Answers that say more than their numbers do: units, names of fields, and names of requests."""

from collections import namedtuple

import networkx as nx
import pandas as pd
import pytest

from outerpaths import InputError, certify, tree

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

MEGABITS = "capacity (Mb/s)"


def line(nodes, size=1, key="capacity"):
    graph = nx.path_graph(nodes)
    nx.set_edge_attributes(graph, size, key)
    return graph


def asking(count, unit):
    return [{"source": "a", "target": "c", f"count ({unit})": count}]


@pytest.mark.parametrize(
    "answer",
    [
        "path,amount (Gb/s)\na b c,6\n",
        "Path 1: a b c (flow 6 Gb/s)\n",
        "Path 1: a b c (flow=6Gbps)\n",
        "request,source,target,flow_Gbps\n0,a,b,6\n0,b,c,6\n",
        "source,target,flow [GB/s]\na,b,6\nb,c,6\n",
        "seq,node,amount (Gb/s)\n1,a,6\n2,b,6\n3,c,6\n",
        "source,target,capacity (Gb/s)\na,b,1000\nb,c,1000\n",
    ],
)
@pytest.mark.parametrize("asked", [asking(6, "Gb/s"), asking(6000, "Mb/s")])
def test_an_answer_in_a_larger_unit_is_refused(answer, asked):
    with pytest.raises(InputError, match=r'are in "G.*", but the instance is read in "Mb/s"'):
        certify(line("abc", 1000, MEGABITS), asked, answer, claim_ratio=1)


def test_an_answer_in_a_smaller_unit_is_refused():
    graph = line("abc", 10, "capacity (Gb/s)")
    with pytest.raises(InputError, match='"Mb/s", but the instance is read in "Gb/s"'):
        certify(graph, asking(6, "Gb/s"), "path,amount (Mb/s)\na b c,6000\n")


@pytest.mark.parametrize("title", ["amount (Mb/s)", "flow_mbps", "amount (paths)", "flow (0/1)"])
def test_the_unit_in_use_and_a_remark_are_no_obstacle(title):
    graph = line("abc", 1000, MEGABITS)
    assert certify(graph, asking(6, "Gb/s"), f"path,{title}\na b c,1\n").value == 1


def test_a_stated_unit_settles_the_doubt_about_the_amounts():
    graph, asked = line("abc", 10000, MEGABITS), asking(6, "Gb/s")
    with pytest.raises(InputError, match="the verdict depends on which is meant"):
        certify(graph, asked, "path,amount\na b c,6\n", claim_ratio=1)
    verdict = certify(graph, asked, "path,amount (Mb/s)\na b c,6\n", claim_ratio=1)
    assert str(verdict).startswith("REFUTED")


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("collect", [list, iter])
def test_named_tuples_are_read_as_their_frame_is(index, collect):
    frame = pd.DataFrame({"source": [0], "target": [1], "flow": [2]})
    verdict = certify(line(4, 5), [(0, 1, 1, 2)], collect(frame.itertuples(index=index)))
    assert (bool(verdict), verdict.value) == (True, 2)
    assert not certify(line(4, 5), [(0, 2, 1, 2)], collect(frame.itertuples(index=index)))


def test_named_tuples_may_be_visits_or_hold_a_path_or_be_one():
    visit, route = namedtuple("Visit", "seq node"), namedtuple("Route", "source target nodes")
    assert certify(line(4), [(2, 3)], [visit(1, 2), visit(2, 3)]).value == 1
    assert certify(line(4), [(0, 2)], [route(0, 2, [0, 1, 2])]).value == 1
    assert certify(line(4), [(0, 2)], [namedtuple("Way", "source via target")(0, 1, 2)]).value == 1


def test_a_trees_edges_in_a_list_are_not_convicted_as_paths():
    square = nx.cycle_graph("abcd")
    edges = tree(square).edges
    for answer in list(edges), [(u, v, size) for (u, v), size in edges.items()]:
        with pytest.raises(InputError, match="may be the edges of a tree"):
            certify(square, [], answer)
    assert str(certify(square, [], [["a", "b"]])).startswith("WRONG")


@pytest.mark.parametrize(("there", "back", "noted"), [(9, 8, True), (2, 1, False)])
def test_a_note_tells_of_an_overload_that_only_a_dropped_cycle_causes(there, back, noted):
    arcs = nx.DiGraph([("a", "c", {"capacity": 4}), ("c", "a", {"capacity": 1})])
    answer = f"source,target,flow\na,c,{there}\nc,a,{back}\n"
    verdict = certify(arcs, [("a", "c")], answer, directed=True)
    assert verdict.value == 1
    assert any("carries 9 but has capacity 4" in note for note in verdict.notes) == noted


ASKED = [("a", "b"), ("c", "d"), ("d", "f")]


@pytest.mark.parametrize(
    "answer",
    [
        "request,path\n1,a b\n2,c d\n5,d e f\n",
        "request,source,target\n1,a,b\n2,c,d\n5,d,e\n5,e,f\n",
        {2: ["a", "b"], 0: ["c", "d"], 1: ["d", "e", "f"]},
    ],
)
def test_numbers_may_be_the_users_own_names_for_the_requests(answer):
    with pytest.raises(InputError, match="your own names for the requests"):
        certify(line("abcdef"), ASKED, answer)
    assert str(certify(line("abcdef"), ASKED, answer, first_request=0)).startswith("WRONG")


@pytest.mark.parametrize("rows", ["1,a b\n1,c d\n3,d e f", "1,a b\n2,c d\n5,d f", "0,a b\n2,c d"])
def test_other_names_for_the_requests_excuse_no_other_fault(rows):
    assert str(certify(line("abcdef"), ASKED, f"request,path\n{rows}\n")).startswith("WRONG")


def test_faults_count_from_one_if_only_then_the_last_request_exists():
    report = str(certify(line("abcdef"), ASKED, "request,path\n1,a b c\n2,c d e\n3,d e\n"))
    assert "request 1 is a - b" in report
    assert "request 3 is d - f" in report
