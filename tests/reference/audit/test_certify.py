"""The command and the function."""

import doctest
import json
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

import outercheck
import outerpaths
from outerpaths import InputError, certify
from support.audit_cases import CROSSING
from support.private import certifying, dumps, instance_document, main, tasks_solve_module
from support.search_cases import ctrl_c_inside_highs

SQUARE, DIAGONALS = nx.cycle_graph(4), [(0, 2), (1, 3)]


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.json").write_text(dumps(instance_document(CROSSING)))

    def run(answer, *options, encoding="utf-8"):
        (tmp_path / "answer").write_text(answer, encoding=encoding)
        return main(["certify", "net.json", "answer", *options]), *capsys.readouterr()

    return run


def test_a_right_answer_gets_a_certificate(command, tmp_path):
    code, out, _ = command("0 1 2\r\n", "-o", "c.json", encoding="utf-16")
    assert (code, out.split(":")[0]) == (0, "ACCEPTED")
    text, instance = ((tmp_path / name).read_text() for name in ("c.json", "net.json"))
    assert outercheck.check(text, instance=instance, max_ratio=2)
    assert json.loads(text)["routing"]["paths"] == [{"request": 0, "nodes": [0, 1, 2], "amount": 1}]


def test_a_wrong_answer_gets_faults_and_no_certificate(command, tmp_path):
    code, out, err = command("0 1 2\n1 2 3\n", "-o", "c.json", "--rejected", "r.json", "--json")
    [fault] = json.loads(out)["faults"]
    assert (code, fault["edge"], fault["load"], fault["capacity"]) == (1, [1, 2], 2, 1)
    assert "c.json is not written" in err
    assert not (tmp_path / "c.json").exists()
    assert outercheck.check((tmp_path / "r.json").read_text()).verdict == "rejected"


@pytest.mark.parametrize(
    ("answer", "options", "code"),
    [
        ("", [], 0),
        ("", ["--claim-ratio", "56"], 1),
        ("0 1 2", ["--claim-ratio", "1"], 0),
        ("0 1 2", ["--claim-ratio", "1.5", "--problem", "anf"], 1),
        ("0 1 2", ["--claim-ratio", "1", "--time-limit", "0"], 3),
        ("{", [], 2),
    ],
)
def test_exit_codes(command, answer, options, code):
    assert command(answer, *options)[0] == code


def test_snapping_is_announced(command):
    code, _, err = command("request,source,target,amount\n0,0,1,0.9999997\n0,1,2,1\n")
    assert code == 0
    assert "snapped 1 amount" in err


def test_a_tree_gets_its_extremes_and_their_cuts(command):
    code, out, _ = command('{"tree": {"edges": [[0, 1, 1], [1, 2, 3], [2, 3, 1]]}}', "--json")
    report = json.loads(out)
    assert (code, report["lower"], report["upper"]) == (1, "1/2", 2)
    assert report["faults"][0]["cut"] == report["upper_cut"]


def test_ids_that_are_other_nodes_labels_are_not_guessed_at(command, tmp_path):
    relabelled = replace(CROSSING, labels={0: "1", 1: "0", 2: "2", 3: "3"})
    (tmp_path / "net.json").write_text(dumps(instance_document(relabelled)))
    code, _, err = command("1 0 2")
    assert (code, "--nodes-by" in err) == (2, True)
    assert [command("1 0 2", "--nodes-by", by)[0] for by in ("id", "label")] == [1, 0]


def test_the_command_reads_a_log_and_writes_a_proof(command, tmp_path):
    options = "--paths", "kept (.*)", "--claim-ratio", "1", "--prove", "-o", "c.json"
    assert command("tried 1 2 3\nkept 0 1 2\n", *options)[0] == 0
    assert outercheck.check((tmp_path / "c.json").read_text(), require="optimal")


def test_ctrl_c_leaves_a_certificate_and_the_claim_open(command, tmp_path, monkeypatch):
    with ctrl_c_inside_highs(monkeypatch, tasks_solve_module):
        code, out, _ = command("0 1 2", "--claim-ratio", "1", "--prove", "-o", "c.json", "--json")
    assert (code, json.loads(out)["stopped"]) == (3, "interrupt")
    assert outercheck.check((tmp_path / "c.json").read_text(), max_ratio=2)


def test_a_verdict_is_true_only_if_accepted_and_says_why_in_one_line():
    assert certify(SQUARE, DIAGONALS, [[0, 1, 2]], claim_ratio=1).by_search
    wrong = certify(SQUARE, DIAGONALS, [[0, 2]])
    assert (bool(wrong), repr(wrong)) == (False, "<WRONG: path 0: 0 - 2 is not an edge>")
    assert (wrong.value, wrong.certificate) == (None, None)
    assert not certify(SQUARE, DIAGONALS, [[0, 1, 2]], claim_ratio=1, time_limit=0)
    refuted = certify(SQUARE, DIAGONALS, [], claim_ratio=3)
    assert (refuted.outcome, refuted.value, len(refuted.better)) == ("refuted", 0, 1)


def test_answers_in_python_s_forms_on_any_nodes(tmp_path):
    graph, requests = nx.grid_2d_graph(2, 2), [((0, 0), (1, 1), 0.5)]
    nodes = [(0, 0), (0, 1), (1, 1)]
    solution = outerpaths.solve(graph, requests)
    solution.save(tmp_path / "plan.json")
    for answer in (
        [nodes],
        (path for path in [tuple(nodes)]),
        {"paths": [{"nodes": nodes, "amount": 0.9999997}], "value": 0.5},
        {"paths": solution.paths},
        solution,
        solution.paths,
        solution.certificate,
        tmp_path / "plan.json",
    ):
        verdict = certify(graph, requests, answer, claim_ratio=1)
        assert (verdict.outcome, verdict.value) == ("accepted", Fraction(1, 2))
    assert "is not a node" in certify(graph, requests, [[(0, 0), [0, 1], (1, 1)]]).faults[0]


def test_the_docstring_s_example():
    failed, attempted = doctest.testmod(certifying)
    assert attempted and not failed


def test_a_graph_is_a_tree(tmp_path):
    verdict = certify(SQUARE, [], nx.path_graph(4))
    assert (bool(verdict), verdict.lower, verdict.upper) == (True, Fraction(1, 2), 1)
    verdict.save(tmp_path / "tree.json")
    assert outercheck.check((tmp_path / "tree.json").read_text(), require="theorem-1.3")
    assert certify(SQUARE, [], outerpaths.tree(SQUARE), claim_ratio=2)


def test_right_and_wrong_verdicts_display_themselves():
    assert "ACCEPTED" in certify(SQUARE, DIAGONALS, [[0, 1, 2]])._repr_svg_()
    assert "REJECTED" in certify(SQUARE, DIAGONALS, [[0, 1, 2], [1, 2, 3]])._repr_svg_()
    meeting = certify(nx.star_graph(4), [(1, 2), (3, 4)], "1 0 2\n3 0 4", node_disjoint=True)
    assert "another path meets" in meeting._repr_svg_()


@pytest.mark.parametrize(
    "options",
    [
        {"answer": None},
        {"problem": "mcf"},
        {"task": "tree"},
        {"claim_ratio": 0},
        {"time_limit": -1},
    ],
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        certify(SQUARE, DIAGONALS, **{"answer": [], **options})


def test_odd_python_values_get_a_verdict_or_an_input_error():
    graph = nx.path_graph(3)
    assert certify(graph, [(0, 2)], [[0, (1, []), 2]]).outcome == "wrong"
    with pytest.raises(InputError, match="time limit"):
        certify(graph, [], [], time_limit=None)
