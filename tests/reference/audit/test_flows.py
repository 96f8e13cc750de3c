"""The general ways in: named groups in `--paths`, and dictionaries of flow variables."""

import json

import networkx as nx
import numpy as np
import openpyxl
import pytest

from outerpaths import InputError, certify

RING, ASKED = nx.cycle_graph(5), [(0, 2, 5), (2, 4, 3)]
HOPS = [(0, 0, 1), (0, 1, 2), (1, 2, 3), (1, 3, 4)]
LINK = r"link (?P<source>\d+) to (?P<target>\d+)"


def log(hops, label=str, amount=""):
    lines = (f"demand {label(k)} uses link {u} to {v}{amount}\n" for k, u, v in hops)
    return "search finished\n" + "".join(lines)


@pytest.mark.parametrize("label", [str, lambda k: k + 1, lambda k: ["ink", "tea"][k]])
def test_each_match_is_a_hop(label):
    pattern = rf"demand (?P<request>\w+) uses {LINK}"
    assert certify(RING, ASKED, log(HOPS[::-1], label), paths=pattern).value == 8
    assert certify(RING, ASKED, log(HOPS[1:], label), paths=pattern).outcome == "wrong"


def test_hops_need_no_request_even_where_one_path_starts_at_the_end_of_another():
    assert certify(RING, ASKED, log(HOPS), paths=LINK).value == 8
    assert certify(RING, ASKED, log(HOPS[:-1]), paths=LINK).outcome == "wrong"
    assert certify(RING, ASKED[:1], log(HOPS[1::-1]), paths=LINK).value == 5
    with pytest.raises(InputError, match="name no requests"):
        certify(RING, ASKED, log([HOPS[i] for i in (3, 0, 2, 1)]), paths=LINK)


def test_a_hop_may_have_an_amount():
    text = log(HOPS, amount=" = True") + log([(0, 0, 4)], amount=" = 0")
    assert certify(RING, ASKED, text, paths=LINK + r" = (?P<amount>\w+)").value == 8
    with pytest.raises(InputError, match="a group named amount"):
        certify(RING, ASKED, text, paths=rf"(?P<request>\d) uses {LINK}")


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        (rf"(?P<k>\d) uses {LINK}", '"k", which is not known'),
        (r"link (?P<u>\d) to (?P<v>\d)", '"u", which is not known'),
        (r"link (?P<source>\d)", "none named target"),
    ],
)
def test_a_group_that_is_not_known_is_refused(pattern, cause):
    with pytest.raises(InputError, match=cause):
        certify(RING, ASKED, log(HOPS), paths=pattern)


@pytest.mark.parametrize(
    "pattern", [r": (?P<mine>.*)", r"(?P<source>\d)-(?P<target>\d): (.*)", r"(?P<request>\d): (.*)"]
)
def test_a_pattern_for_whole_paths_may_name_its_groups(pattern):
    assert certify(RING, ASKED, "0-2: 0 1 2\n2-4: 2 3 4", paths=pattern).value == 8


@pytest.mark.parametrize(
    "flow",
    [
        dict.fromkeys(HOPS, 1) | {(0, 0, 4): 0, (1, 0, 4): None},
        {(np.int64(k), u, v): np.True_ for k, u, v in HOPS},
        {(k + 1, (u, v)): 0.9999999 for k, u, v in HOPS},
        {(ASKED[k][:2], u, v): True for k, u, v in HOPS},
        {0: {(0, 1): 1, (2, 1): 1}, 1: {2: {3: 1}, 3: {4: 1}}},
        {0: {1: 1}, 1: {2: 1}, 2: {3: 1}, 3: {4: 1}, 4: {}},
        {f"x[{k},{u},{v}]": 1.0 for k, u, v in HOPS},
        repr(dict.fromkeys(HOPS, 1.0)),
    ],
)
def test_a_dictionary_of_flow_variables(flow):
    assert certify(RING, ASKED, flow, claim_ratio=1).value == 8


def test_a_wrong_flow_is_wrong_and_an_odd_one_is_refused():
    assert certify(RING, ASKED, dict.fromkeys(HOPS[1:], 1)).outcome == "wrong"
    assert "carries 2" in str(certify(RING, ASKED, dict.fromkeys(HOPS, 2)))
    with pytest.raises(InputError, match="give the variable's value"):
        certify(RING, ASKED, dict.fromkeys(HOPS, object()))
    with pytest.raises(InputError, match="start with the edge"):
        certify(RING, ASKED, {(u, v, k): 1 for k, u, v in HOPS})


def test_the_flow_dictionary_of_networkx():
    grid = nx.grid_2d_graph(3, 3)
    nx.set_edge_attributes(grid, 2, "capacity")
    value, flow = nx.maximum_flow(grid, (0, 0), (2, 2))
    assert certify(grid, [((0, 0), (2, 2), 1, 9)], flow, claim_ratio=1).value == value == 4


@pytest.mark.parametrize("form", [list, json.dumps, lambda paths: "\n".join(map(str, paths))])
def test_the_keyed_edges_of_a_multigraph(form):
    double = nx.MultiGraph([(1, 2), (1, 2), (2, 3), (2, 3)])
    paths = [[(1, 2, key), (2, 3, key)] for key in (0, 1)]
    assert certify(double, [(1, 3, 1, 2)], form(paths)).value == 2
    assert certify(double, [(1, 3, 1, 3)], form([*paths, paths[0]])).outcome == "wrong"


def test_a_pandas_frame_of_paths():
    assert certify(RING, ASKED, ",0,1,2,3\n0,0,4,3,2.0\n1,2,1,0,4.0\n").outcome == "wrong"
    assert certify(RING, ASKED, ",0,1,2,3\n0,0,1,2,\n1,2,3,4,\n").value == 8
    assert certify(RING, ASKED, 'Run 7\n\n"";"0";"1";"2"\n0;0;1;2\n;;;\n1;2;3;4\n').value == 8


def test_a_workbook_of_hops(tmp_path):
    book = openpyxl.Workbook()
    for row in [("request", "source", "target"), *HOPS]:
        book.active.append(row)
    book.create_sheet("costs").append(["none"])
    book.save(path := tmp_path / "hops.xlsx")
    with pytest.raises(InputError, match="could each hold the answer"):
        certify(RING, ASKED, path)
    book.active.title = "Solution"
    book.save(path)
    assert certify(RING, ASKED, path).value == 8
