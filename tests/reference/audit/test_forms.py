"""Answers as programs print them. Each form is tried on nodes with letters and with numbers."""

import re

import pytest

from support.audit_cases import examined, kinds, network
from support.private import InputError, read_pattern

NAMINGS = {"letters": ["a", "b", "c", "d", "z"], "numbers": [0, 1, 2, 3, 9]}


class Square:
    """The square A B C D with two requests from A to C. Z is no node."""

    def __init__(self, names):
        a, b, c, d, _ = self.names = names
        self.network = network([(a, b), (b, c), (c, d), (d, a)], [(a, c), (a, c)])

    def text(self, form):
        """`A` is the node as text, and `$A` as a literal."""

        def name(found):
            node = self.names["ABCDZ".index(found[2])]
            return repr(node) if found[1] else str(node)

        text = re.sub(r"(\$?)(?<![A-Za-z])([ABCDZ])(?![A-Za-z])", name, form)
        return text.replace("'", '"') if form.startswith(" ") else text

    def judged(self, form, pattern=None):
        return examined(self.network, self.text(form), paths=pattern)


@pytest.fixture(params=NAMINGS.values(), ids=NAMINGS)
def square(request):
    return Square(request.param)


def flow(name):
    hops = (0, "A", "B"), (0, "B", "C"), (1, "A", "D"), (1, "D", "C")
    return "".join(name.format(k=k, K=k + 1, i=i, j=j) + "\n" for k, i, j in hops)


VISITS = [(1, 1, "A", 7), (1, 2, "B", 8), (1, 3, "C", -1), (2, 1, "A", 5), (2, 2, "D", 6)]
VISITS += [(2, 3, "C", -1)]


def visits(header, row, rows=VISITS):
    lines = (row.format(seq=i, p=p, s=s, v=v, e=e) for i, (p, s, v, e) in enumerate(rows, 1))
    return "\n".join([header, *lines, ""])


RIGHT = [
    "A -> B -> C -> \nA -> D -> C -> ",
    "-> A -> B -> C\n-> A -> D -> C",
    "A->B->C->NULL\nA->D->C->NULL",
    "A-B-C-\nA-D-C-",
    "A - B - C - \nA - D - C - ",
    "C <- B <- A\nC <- D <- A",
    "A B C.\nA D C.",
    "A B C; A D C",
    "A -> B -> C # the first\nA-D-C # the second",
    "2\nA B C\nA D C",
    "A B C\n-1\nA D C\nNone",
    "Reading the graph...\nA B C\nA D C\nDone in 0.2 s\nFound 2 paths",
    "[($A, $B), ($B, $C)]\n[($A, $D), ($D, $C)]",
    "[[$A, $B], [$B, $C]]\n[[$A, $D], [$D, $C]]",
    "(A,B) (B,C)\n(A,D) (D,C)",
    "(A,B)(B,C)\n(A,D)->(D,C)",
    "A-B B-C\nA-D, D-C",
    "A->B, B->C\nA -> D; D -> C",
    "{($B, $C), ($A, $B)}\n{($A, $D), ($C, $D)}",
    "[np.int64(A), np.int64(B), np.int64(C)]\n\x1b[32m A D C\x1b[0m",
    " [[[$A, $B], [$B, $C]], [[$A, $D], [$C, $D]]]",
    "[[($A, $B), ($B, $C)], [($A, $D), ($D, $C)]]",
    "[[$A, $B, $C], None, [$A, $D, $C]]",
    "[($A, $B, $C), ($A, $D, $C)]",
    " {'0': [$A, $B, $C], '1': [$A, $D, $C]}",
    " {'1': [$A, $B, $C], '2': [$A, $D, $C]}",
    " {'0': 'A -> B -> C', '1': ['A-D', 'D-C']}",
    " {'r0': [$A, $B, $C], 'r1': [$A, $D, $C]}",
    " {'paths': {'0': [[$A, $B], [$B, $C]], '1': [[$A, $D, $C]]}, 'value': 2}",
    " {'A->C': [[$A, $B, $C], [$A, $D, $C]]}",
    "{0: [$A, $B, $C], 1: [$A, $D, $C]}",
    "{($A, $C): [[$A, $B, $C], [$A, $D, $C]]}",
    " {'routes': [{'path': [$A, $B, $C]}, {'edges': [{'u': $A, 'v': $D}, {'u': $D, 'v': $C}]}]}",
    "Loading... ok\nPath 1: A B C\nPath 2: A D C\nTotal: 2 paths in 0.01 s",
    "Nodes: 4, edges: 4\nPath 0: A -> B -> C -> \nPath 1: A -> D -> C -> \nObjective: 2",
    "Request 0 (A -> C): A B C\nRequest 1 (A -> C): A D C\nRouted: 2 / 2",
    "Request 0: A -> C\n  Path: A B C\nRequest 1: A -> C\n  Path: A D C",
    "A -> C: A B C\nA -> C: A D C",
    "Path: A B C\nPath: A D C\nPaths: 2",
    "0: A B C\n1: A D C",
    "1. A B C\n2. A D C",
    "[0] A B C\n[1] A D C",
    "#1: A B C\n#2: A D C",
    "path A B C\npath A D C\nvalue 2",
    "path[0] = [$A, $B, $C]\npath[1] = [$A, $D, $C]",
    "P1 = A,B,C\nP2 = A,D,C",
    "Flow 1: A B C\nFlow 2: A D C",
    "Route #1: A B C (cost 2)\nRoute #2: A D C (2 hops)\nRoute #3: none\nCost 4",
    "Path 1: A B C, length=2\nPath 2: A D C, length=2",
    "Path 1: (A,B) (B,C)\nPath 2: (A,D) (D,C)",
    "[INFO] 12:00:01 start\n[INFO] 12:00:02 path 1: A B C\n[INFO] 12:00:03 path 2: A D C",
    "Solving\nPaths: [[$A, $B, $C], [$A, $D, $C]]",
    "Path 1:\n  A B C\nPath 2:\n  A D C",
    "No path for request 7: A -> C\nPath: A B C\nPath: A D C",
    visits("seq,path_id,path_seq,start_vid,end_vid,node,edge,cost", "{seq},{p},{s},A,C,{v},{e},1"),
    visits(" seq | path_seq | node | edge\n-----+------", " {seq} | {s} | {v} | {e}"),
    visits("seq\tnode\tedge", "{seq}\t{v}\t{e}"),
    visits("path step node", "{p} {s} {v}", VISITS[::-1]),
    "request,source,target,path\n0,A,C,A B C\n1,A,C,A-D-C",
    "# Objective value = 2\n" + flow("x[{k},{i},{j}] 1") + "x[0,B,A] -0\ny[0] 1\ny[1] 1",
    flow("x[{i},{j},{k}] 1"),
    flow("x[{K},{i},{j}] 1"),
    flow("flow_var_{k}_{i}_{j} = 0.9999999"),
    flow("f_{i}_{j}_{k} 1e+00"),
    flow("x[{k}][{i}][{j}]: 1"),
    flow("x_({k},_'{i}',_'{j}') = 1.0"),
    flow("x[{k},('{i}', '{j}')] 1"),
    flow("x({k}_{i}_{j}) 1"),
    "name,value\n" + flow('"x[{k},{i},{j}]",1'),
    "solution status: optimal\nobjective value: 2\n" + flow("x#{k}#{i}#{j}   1 \t(obj:0)"),
    "Optimal - objective value 2\n" + flow("      7 x({k},{i},{j})   1   0"),
    "Optimal\n# Columns 4\n" + flow("x[{k},{i},{j}] 1") + "# Rows 1\ncap[0,A,B] 2\n",
    " {" + flow("'x[{k},{i},{j}]': 1.0,") + "'y[0]': 1}",
    " {'Vars': [" + flow("{{'VarName': 'x[{k},{i},{j}]', 'X': 1}},")[:-2] + "]}",
    "<variables>\n" + flow('<variable name="x_{k}_{i}_{j}" index="3" value="1"/>'),
]


@pytest.mark.parametrize("form", RIGHT)
def test_a_right_answer_is_read_whole(square, form):
    checked = square.judged(form)
    routes = sorted(min([*path.nodes], [*path.nodes][::-1]) for path in checked.paths)
    assert (checked.faults, routes, checked.value) == ([], [[0, 1, 2], [0, 3, 2]], 2)


@pytest.mark.parametrize("form", RIGHT)
@pytest.mark.parametrize("instead", ["B", "Z"])
def test_a_wrong_path_is_never_lost_among_the_right_ones(square, form, instead):
    """D gives way to a node that overloads two edges, or to one that is not there."""
    try:
        checked = square.judged(re.sub(r"(?<![A-Za-z])D(?![A-Za-z])", instead, form))
    except InputError:
        assert instead == "Z"
    else:
        assert ("overload" if instead == "B" else "unknown-node") in kinds(checked)


@pytest.mark.parametrize(
    ("form", "fault"),
    [
        ("[($A, $B), ($D, $C)]\n[($A, $D), ($D, $C)]", "broken"),
        ("Path 1: (D,A) (A,B) (B,C)", "wrong-ends"),
        ("A,B,C\nA,nowhere", "unknown-node"),
        ("[A, B, C]\n[nowhere, C]", "unknown-node"),
        ("Path 1: A B nowhere", "unknown-node"),
        ("Path 1: A C\nDone", "not-an-edge"),
        ("Path 1: A B C\nPath 2: A", "wrong-ends"),
        ("Path 1: A B C (flow 2)", "overload"),
        ("Path 1 (2 units): A B C", "overload"),
        ("A B C x2", "overload"),
        (" [{'path': [$A, $B, $C], 'flow': 2}]", "overload"),
        ("flow 0.5: A B C", "amount"),
        (" {'0': [$A, $B, $C], '2': [$A, $D, $C]}", "wrong-ends"),
        (" {'A-B': [$A, $B, $C]}", "wrong-ends"),
        ("path_id,start_vid,end_vid,node\n1,A,B,A\n1,A,B,B\n1,A,B,C", "wrong-ends"),
        ("x[0,A,B] 1\nx[0,B,C] 0\nx[1,A,D] 1\nx[1,D,C] 1", "wrong-ends"),
    ],
)
def test_wrong_answers(square, form, fault):
    assert fault in kinds(square.judged(form))


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ("Trying: A B C\nFinal: A D C", "line 2: .* not like line 1"),
        ("Path 1: A B C\nand then we took A D C too", "line 2: .* may hold a path"),
        ("Path 1: A B C\nPath 2: A D C [slow]", "line 2: .* not just nodes"),
        ("A B C\nA D C and so on", "line 2: .* not just nodes"),
        ("A B C\nZ Z Z", "line 2: .* names no node"),
        ("Path 1: nowhere A B C", "line 1: .* not just nodes"),
        ("Route 1: e1 e2\nRoute 2: none", "line 1: .* not just nodes"),
        ("Request 0: no path\nRequest 1: e1 e2", "line 2: .* not just nodes"),
        ("Path 1: A B C\nPath 2: A D None", "line 2: .* not just nodes"),
        ("A B C\nNone D C", "line 2: .* not just nodes"),
        ("[A, B, C]\n[here, there]", "line 2: .* not just nodes"),
        (
            "0 0 1 1 Integer x[0,A,B]\n1 0 1 1 Integer x[0,B,C]",
            "is no path|may hold a path|not just",
        ),
        ("(A, C) -> [A, B, C]", "may hold a path|not just nodes"),
        ("near,far\nA,B\nB,C\nC,D", "line 1: .* may head a table"),
        (" [[[$A, $B, $C], [$A, $D, $C]]]", "neither nodes nor edges"),
        (" ['A B C', 'A D C']", "neither nodes nor edges"),
        (
            " {'request': 0, 'nodes': [$A, $B, $C]}\n{'request': 1, 'nodes': [$A, $D, $C]}",
            "not valid JSON",
        ),
        ("Path 1:\n  A -> B\n  B -> C\nPath 2:\n  A -> D\n  D -> C", "pieces of paths"),
        (
            "path,source,target\n7,A,B\n7,B,C\n8,A,D\n8,C,D",
            "may hold a path|may head a table|not just",
        ),
        ("7: A B C", "may be an amount"),
        ("A B\nB C", "pieces of paths"),
        ("A\nB\nC", "pieces of paths|or a total"),
        ("Reading the graph...\nKilled!", "nor is any other line"),
        ("{0: [$A, $B, $C], 0: [$A, $D, $C]}", "is no path|may hold a path"),
        (flow("x[{k},{i},{j}] 1") + "f[0,A,B] 1", '"f", "x" could each be the flow'),
        (flow("x[{k},{i},{j}] 1") + "x[0,A,B] 0", "line 5: .* second value"),
        (flow("x[{k},{i},{j}] 1") + "x[0,A,D]\n  1", "line 5: .* without a value"),
        (flow("x[{k},{i},{j}] 1") + "x[0,A,D,C] 1", "line 5: .* as others do"),
    ],
)
def test_what_is_unclear_is_refused(square, form, cause):
    with pytest.raises(InputError, match=cause):
        square.judged(form)


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ("3 A B C\n3 A D C", "seems to start with a number"),
        ("A B C -1\nA D C -1", "seems to end with a number"),
        ("Path 1 A B C\nPath 2 A D C", "not just nodes"),
        ("A B C\n3\n", "or a total"),
        ("1|1|1|A|1\n2|1|2|B|1\n3|1|3|C|1", "rows of a table"),
    ],
)
def test_a_number_that_may_be_a_node_is_not_guessed_at(form, cause):
    with pytest.raises(InputError, match=cause):
        Square(NAMINGS["numbers"]).judged(form)


@pytest.mark.parametrize(
    "form",
    [
        "Total: 0 paths",
        "Paths: 0",
        "No path found",
        "Path 1: none",
        "{}",
        "-1",
        "0",
        "# Objective value = 0\ny[0] 0",
    ],
)
def test_an_answer_may_say_that_it_has_no_paths(square, form):
    checked = square.judged(form)
    assert (checked.faults, checked.paths) == ([], [])


def test_whatever_is_skipped_is_named(square):
    notes = square.judged("Loading...\nA B C\n# A D C\nFinished!").notes
    assert notes[0] == 'skipped 2 lines of a log, starting with line 1, "Loading..."'
    assert notes[1].startswith("skipped 1 line with a path in a comment, starting with line 3")
    notes = square.judged("# Objective value = 7\n" + flow("x[{k},{i},{j}] 1") + "y[0] 1").notes
    assert 'not "y"' in notes[1]
    assert "Objective value = 7" in notes[2]


def test_a_pattern_picks_the_lines(square):
    log = "Trying: A B C\nFinal: A D C\nFinal: none\n"
    checked = square.judged(log, "Final: (.*)")
    assert [path.place for path in checked.paths] == ["line 2"]
    assert "1 line that may hold a path all the same, starting with line 1" in checked.notes[1]
    assert square.judged("<A B C> <A D C>", "<(.*?)>").value == 2
    assert "overload" in kinds(square.judged("2 A B C", r"(?P<amount>\d) (.*)"))
    assert "finds no path" in square.judged(log, "Path: (.*)").notes[0]
    with pytest.raises(InputError, match=r"line 1: .* not just nodes"):
        square.judged("Final: all is well", "Final: (.*)")


@pytest.mark.parametrize(("pattern", "cause"), [("Path", "no group"), ("(", "not a regular")])
def test_bad_patterns(pattern, cause):
    with pytest.raises(InputError, match=cause):
        read_pattern(pattern)


@pytest.mark.parametrize(
    "text",
    [
        "[(0, 0), (0, 1), (1, 1)]",
        "[[[0, 0], [0, 1], [1, 1]]]",
        "Path 1: (0, 0) -> (0, 1) -> (1, 1)",
        "[((0, 0), (0, 1)), ((0, 1), (1, 1))]",
    ],
)
def test_nodes_that_are_pairs_are_not_edges(text):
    grid = network([("(0, 0)", "(0, 1)"), ("(0, 1)", "(1, 1)")], [("(0, 0)", "(1, 1)")])
    checked = examined(grid, text)
    assert (checked.faults, checked.value) == ([], 1)


@pytest.mark.parametrize(
    "text",
    [
        "Done.\nNew York to Winston-Salem: New York -> Reno -> Winston-Salem (cost 2)",
        "x_0_New_York_Reno 1\nx_0_Reno_Winston-Salem 1",
        "x[0,New York,Reno] 1\nx[0,Reno,Winston-Salem] 1",
        "[('New York', 'Reno'), ('Reno', 'Winston-Salem')]",
    ],
)
def test_long_names(text):
    names = "New York", "Reno", "Winston-Salem"
    checked = examined(network([names[:2], names[1:]], [names[::2]]), text)
    assert (checked.faults, checked.value) == ([], 1)


def test_a_request_s_paths_of_one_edge_are_not_one_path_s_edges():
    net = network([(0, 1, 2), (1, 2)], [(0, 1, 1, 2), (1, 2), (0, 2)])
    assert examined(net, {"0": [[0, 1], [0, 1]]}).value == 2
    assert examined(net, [[0, 1], [1, 2]]).value == 2
    assert examined(net, "[(0, 1), (1, 2)]").value == 1
    for text in "Paths: [[0, 1], [1, 2]]", "[(0, 1), (0, 1)]":
        with pytest.raises(InputError, match=r"paths of their own|may hold a path"):
            examined(net, text)


def test_a_request_that_the_log_repeats_is_not_a_path():
    net = network([(0, 1), (1, 2)], [(1, 2), (0, 0)])
    checked = examined(net, "Request 0: 1 -> 2\nPath: 1 2\nRequest 1: 0 -> 0\nPath: 0")
    assert (checked.faults, checked.value) == ([], 2)
    assert examined(net, "Request 1 (0 -> 0): 0\nValue: 0").value == 1
