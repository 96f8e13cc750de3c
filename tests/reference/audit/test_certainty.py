"""WRONG and REFUTED need a certain reading, and a refusal names the option that settles it."""

import networkx as nx
import pytest

from outerpaths import InputError, certify

# A hexagon with one chord. The right answer is 1 2 3 and 6 5 4.
NET, ASKED = nx.Graph([*nx.cycle_graph(range(1, 7)).edges, (2, 5)]), [(1, 3), (6, 4)]
PIPE = nx.Graph([("p", "q")])
WIDE = nx.Graph([("a", "b", {"capacity": 3}), ("b", "c", {"capacity": 3})])
HOP = r"(?P<source>\d+) -> (?P<target>\d+) ; (?P<request>\d+)"
SYMBOLS = "{ 1 -> 2 ; 1 }\n{ 2 -> 3 ; 1 }\n{ 6 -> 5 ; 2 }\n{ 5 -> 4 ; 2 }\n"


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (SYMBOLS, "part of the layout.*--paths"),
        ("1 --2-3\n6 --5-4", "part of the layout"),
        ("1 to 2 to 3\n6 to 5 to 4", "--paths"),
        ("1 2 0\n2 3 0\n6 5 1\n5 4 1", "named groups"),
        ("1 2\n6 5\n2 3\n5 4", "pieces of paths"),
        ("1 3 3 1 2 3\n6 4 3 6 5 4", "start with a number"),
        ("3\n1 2 3\n3\n6 5 4", "counts|total"),
        ("1 3\n1 2 3\n6 4\n6 5 4", "announce a path"),
        ("0 1 2\n5 4 3", "count the nodes from 0"),
        ("0,1,2\n1,2,3\n6,5,4", "number the columns"),
        ("1,6\n2,5\n3,4", "each column"),
        ("0,1\n1,6\n2,5\n3,2\n,3\n,4", "each column|number the columns"),
        ("1,6\n2,5\n3,2\n,3\n,4", "each column"),
        ([[0, 1, 2], [5, 4, 3]], "count the nodes from 0"),
        ([[1, 2, 3, -1, -1], [6, 5, 2, 3, 4]], "filled up"),
        ("1 2 3 3 3\n6 5 2 3 4", "filled up"),
        ("1 2 2 3\n6 5 5 4", "both its ends"),
        ("1 2 3 6 5 4", "several paths"),
        ("1 1 1 1 1 1\n3 3 3 6 6 6", "make no sense"),
        ([(0, 1, 2), (0, 2, 3), (1, 6, 5), (1, 5, 4)], "table"),
        ([[(1, 2), (2, 3), (6, 5), (5, 4)]], "several paths"),
        ({101: [1, 2, 3], 102: [6, 5, 4]}, "--first-request"),
        ([{"request": 1, "nodes": [1, 2, 3]}, {"request": 2, "nodes": [6, 5, 4]}], "from 1"),
        ("x[0,1,2] 1\nx[0,3,2] -1", "negative amount"),
        ("request,source,target,solution\n0,1,2,1\n0,2,3,1\n0,2,5,0", '"solution" may hold'),
    ],
)
def test_a_right_answer_that_is_misread_is_refused(answer, cause):
    with pytest.raises(InputError, match=cause):
        certify(NET, ASKED, answer)


@pytest.mark.parametrize(
    "answer",
    [
        "1 3",
        "2 4",
        "1 2",
        "1 2 3 4",
        "1 9 3",
        "1 2 2 3",
        "1 2 2 3\n6 5 4",
        "1 2 3 -1\n6 5 4",
        "1 3\n6 4",
        "1 2\n6 5",
        "1 2 3\n1 2 3",
        "1 2 3\n6 1 2 3 4",
        "Path 1: 2 4",
        "request,source,target\n0,1,4\n1,6,3",
        "x[0,1,2] 1\nx[0,2,4] 1\nx[0,4,3] 1",
        {0: [6, 5, 4], 1: [1, 2, 3]},
        [{"request": 1, "nodes": [1, 2, 3]}],
        [[1, 4], [3, 6, 2], [5, 5, 5, 5, 5]],
    ],
)
def test_a_plainly_wrong_answer_is_wrong(answer):
    assert certify(NET, ASKED, answer).outcome == "wrong"


@pytest.mark.parametrize("answer", ["0 1 3", "[1, 3, 4]", "1 1 0 1", "[0, 1, 1, 1]"])
def test_a_list_of_the_requests_that_are_served_is_no_path(answer):
    with pytest.raises(InputError, match="--claim-value"):
        certify(nx.path_graph(9), [(0, 2), (2, 4), (4, 6), (6, 8)], answer)


def test_zeros_in_front_make_no_other_node():
    with pytest.raises(InputError, match="zeros in front"):
        certify(nx.path_graph(16), [(9, 12), (13, 15)], "09 10 11 12\n13 14 15")


def test_a_first_line_of_totals_may_be_an_edge_by_chance():
    with pytest.raises(InputError, match="counts"):
        certify(NET, [*ASKED, (1, 4)], "2 3\n1 2 3\n6 5 4")


def test_ends_in_front_of_a_path_may_be_an_edge_by_chance():
    graph, asked = nx.path_graph("abcde"), [("a", "b"), ("b", "c"), ("c", "e")]
    with pytest.raises(InputError, match="no part of its path"):
        certify(graph, asked, "a b a b\nb c b c\nc e c d e")


def test_the_option_that_is_named_settles_the_form():
    assert certify(NET, ASKED, SYMBOLS, paths=HOP).value == 2
    assert certify(NET, ASKED, "1 1 1 1 1 1\n3 3 3 6 6 6", paths="(.*)").outcome == "wrong"
    from_one = [{"request": 1, "nodes": [1, 2, 3]}, {"request": 2, "nodes": [6, 5, 4]}]
    assert certify(NET, ASKED, from_one, first_request=1).value == 2
    assert certify(NET, ASKED, from_one, first_request=0).outcome == "wrong"
    with pytest.raises(InputError, match="names request 0"):
        certify(NET, ASKED, {0: [1, 2, 3]}, first_request=1)


def test_two_numberings_that_fit_refute_only_if_both_do():
    twins, answer = [("p", "q", 7), ("p", "q", 4)], "x_1_p_q 1"
    with pytest.raises(InputError, match="--first-request"):
        certify(PIPE, twins, answer, claim_ratio=1)
    assert certify(PIPE, twins, answer, claim_ratio=1, first_request=1)
    assert certify(PIPE, twins, answer, claim_ratio=1, first_request=0).outcome == "refuted"
    assert certify(PIPE, [*twins, ("p", "q", 9)], answer, claim_ratio=1).outcome == "refuted"
    assert certify(PIPE, twins, f"objective 4\n{answer}", claim_ratio=1).outcome == "refuted"
    assert "from 1 fits too" in certify(PIPE, twins, answer).notes[-1]


@pytest.mark.parametrize(("objective", "outcome"), [(7, "refuted"), (9, "accepted")])
def test_a_stated_objective_tells_two_numberings_apart(objective, outcome):
    answer = f"objective value: {objective}\nx_1_p_q 1"
    assert certify(PIPE, [("p", "q", 7), ("p", "q", 9)], answer, claim_ratio=1).outcome == outcome


@pytest.mark.parametrize(
    "answer",
    [
        "Path 1 (bw 3): a b c",
        [{"nodes": ["a", "b", "c"], "bandwidth": 3}],
        "request,path,bandwidth\n0,a->b->c,3",
        "request,source,target,bandwidth\n0,a,b,3\n0,b,c,3",
        "x[0,a,b] 3\nx[0,b,a] 3\nx[0,b,c] 3\nx[0,c,b] 3",
        "# a b c",
        "it uses the link a to b\nit uses the link b to c\n0 paths failed",
    ],
)
def test_what_was_not_read_may_be_what_would_save_a_claim(answer):
    assert certify(WIDE, [("a", "c", 1, 3)], answer)
    with pytest.raises(InputError):
        certify(WIDE, [("a", "c", 1, 3)], answer, claim_ratio=1)


@pytest.mark.parametrize(
    "answer", ["Path 3: a b c (cost 3)", [{"nodes": ["a", "b", "c"], "length": 3}], "No path found"]
)
def test_a_number_that_is_no_amount_saves_no_claim(answer):
    assert certify(WIDE, [("a", "c", 1, 3)], answer, claim_ratio=1).outcome == "refuted"
