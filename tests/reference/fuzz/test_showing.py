"""What a finding shows: code that repeats it, and the better answer."""

import re
import subprocess
import sys
from fractions import Fraction
from itertools import chain, islice

import networkx as nx
import pytest

import outerpaths
from support.private import HuntOptions, Scope, Steering, instance_of, main, rounds

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def codes(result):
    """Return the code as it is printed, and as it stands in one line."""
    printed = str(result).partition("in a test:\n")[2].splitlines()
    whole = "\n".join(line[4:] for line in printed if line.startswith("    "))
    return whole, re.search(r"; ((?:from fractions|import networkx) .*)>$", repr(result))[1]


def in_every_order(graph, requests):
    around = [graph.adj, graph.pred] if graph.is_directed() else [graph.adj]
    neighbours = [[(node, [*at[node].items()]) for node in at] for at in around]
    return type(graph), repr(neighbours), requests


@pytest.mark.parametrize(
    "keywords",
    [{}, {"directed": True, "unsplittable": True}, {"minimize": "length"}, {"task": "tree"}],
    ids=str,
)
def test_the_code_gives_the_solver_the_very_same_instance(keywords):
    def solver(graph, requests):
        given.append(in_every_order(graph, requests))
        raise ValueError

    options = HuntOptions(max_nodes=7, **keywords)
    for network in islice(chain.from_iterable(rounds(Scope.of(options), 0, Steering())), 20):
        instance = instance_of(network, directed=options.directed)
        given = [in_every_order(*instance)]
        for code in codes(outerpaths.fuzz(solver, replay=instance, **keywords)):
            with pytest.raises(AssertionError):
                exec(code, {"solver": solver})
        assert given == given[:1] * 4


def test_odd_names_and_fractions_stay_as_they_are():
    names = ["a'\"\n", "", 1, "1", "é\x1b", "__import__('os')"]
    graph = nx.MultiGraph()
    graph.add_nodes_from(names)
    graph.add_edges_from([(1, "1"), ("", ""), (names[0], "1"), ("1", 1)], capacity=2**70)
    requests = [outerpaths.Request(names[0], 1, Fraction(7, 2), 3)]
    result = outerpaths.fuzz(lambda *_: [], replay=(graph, requests), claim_ratio="3/2")
    assert repr(result).isprintable()
    given = []
    for code in codes(result):
        with pytest.raises(AssertionError):
            exec(code, {"solver": lambda *instance: given.append(instance) or []})
        assert in_every_order(*given.pop()) == in_every_order(graph, requests)
        exec(code, {"solver": lambda *instance: outerpaths.solve(*instance).paths})


def test_the_code_calls_the_solver_as_the_caller_does():
    class Router:
        def route(self, graph, requests):
            raise ValueError

    router = Router()
    assert "fuzz(router.route, " in repr(outerpaths.fuzz(router.route, examples=1, max_nodes=2))
    assert "fuzz(nx.is_tree, " in repr(outerpaths.fuzz(nx.is_tree, replay=(nx.Graph(), [])))


FAILING = """
import networkx as nx, outerpaths
def idle(graph, requests): return []
def test_it(): assert outerpaths.fuzz(idle, claim_ratio=1, replay=(nx.path_graph(30), [(0, 29)]))
"""


def test_pytest_shows_all_of_a_large_finding(tmp_path):
    (tmp_path / "test_it.py").write_text(FAILING)
    words, plain = [sys.executable, "-m", "pytest", "-q"], {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    shown = subprocess.run(words, cwd=tmp_path, env=plain, capture_output=True, text=True).stdout
    assert f"    graph.add_edges_from({[*nx.path_graph(30).edges]}, capacity=1)\n" in shown
    assert "    assert outerpaths.fuzz(idle, claim_ratio=1, replay=(graph, requests))\n" in shown


TRIANGLE = nx.Graph()
TRIANGLE.add_edges_from([(0, 1), (1, "x"), (0, "x")], capacity=2, length=1)
DETOUR = {"nodes": [0, "x", 1], "amount": 2}


@pytest.mark.parametrize(
    ("keywords", "answer", "theirs", "ours"),
    [
        ({}, [[0, 1]], ", with value 1: 0 - 1 (request 0)", "value 2: "),
        ({"all_or_none": True}, [], ": no paths", "value 2: "),
        (
            {"minimize": "length"},
            [DETOUR],
            ", with total length 4: 0 - 'x' - 1 (request 0, amount 2)",
            "total length 2: 0 - 1 (request 0, amount 2)",
        ),
        ({"minimize": "congestion"}, [DETOUR], ", with congestion 1: ", "congestion 0.5: "),
        (
            {"minimize": "rounds"},
            [[[0, 1]], [[0, 1]]],
            ", with 2 rounds: 0 - 1 (request 0, round 0), 0 - 1 (request 0, round 1)",
            "1 round: ",
        ),
        ({}, 1, ": optimum 1", "value 2: "),
    ],
)
def test_a_refuted_answer_stands_beside_the_better_one(keywords, answer, theirs, ours):
    instance = TRIANGLE, [(0, 1, 1, 2)]
    result = outerpaths.fuzz(lambda *_: answer, replay=instance, claim_ratio=1, **keywords)
    _, first, second, *_ = result.findings[0].reason.splitlines()
    assert first.startswith(f"its answer{theirs}")
    assert second.startswith(f"better, with {ours}")


def test_the_command_shows_the_better_answer_too(capsys, tmp_path):
    words = ["fuzz", "--task", "solve", "--claim-ratio", "1", "-o", str(tmp_path)]
    assert main([*words, "--", "echo", "[]"]) == 1
    assert "  its answer: no paths\n  better, with value 1: " in capsys.readouterr().out


def test_a_refuted_tree_is_shown_with_its_worst_cut():
    square = nx.cycle_graph(4)
    tree = nx.path_graph(4)
    result = outerpaths.fuzz(lambda *_: tree, task="tree", claim_ratio=1, replay=(square, []))
    assert "least ratio 1/2: the cut round " in result.findings[0].reason
