"""Solvers that give only a number."""

import json
import math
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import outerpaths
from support.private import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SQUARE = nx.cycle_graph(4), [(0, 2, 3), (1, 3, 2)]  # the optimum is 3
THIRD = nx.Graph([(0, 1, {"capacity": 3})]), [(0, 1, Fraction(1, 3))]
APART = nx.empty_graph(2), [(0, 1)]
LARGE = nx.path_graph(2), [(0, 1, 2**70 + 1)]
EXACT = {"claim_ratio": 1}
LENGTH, CONGESTION = ({"minimize": name, **EXACT} for name in ("length", "congestion"))


@pytest.mark.parametrize(
    ("instance", "keywords", "right", "wrong"),
    [
        (SQUARE, {}, [3, 2, 0, -1, "3\n", {"value": 1}, {"bound": 4}], [4, "4", {"optimum": 2}]),
        (
            SQUARE,
            EXACT,
            [3, Decimal(3), np.int64(3), np.float32(3), np.array(3), 2.9999999, {"value": 3.0}],
            [2, 4, 2.9, 3.5, -1, "0", "2", {"value": 2}],
        ),
        (SQUARE, {"claim_ratio": "3/2"}, [2, 3, {"value": 2}], [1, 4, {"optimum": 2}]),
        (THIRD, EXACT, [Fraction(1, 3), 1 / 3, "1/3", "0.33", {"optimum": 1 / 3}], [0.3, 1]),
        (LARGE, EXACT, [2**70 + 1, float(2**70), f"{2**70:g}"], [2**70, 1.001 * 2**70]),
        (THIRD, CONGESTION, [1 / 3, 0.33, "0.333333"], [0.5, 0, math.inf, -1]),
        (THIRD, CONGESTION | {"problem": "anf"}, [1 / 3], [0.32]),
        (THIRD, LENGTH | {"claim_ratio": 2}, [1, 2], [0, 3]),
        (APART, LENGTH, [math.inf, -1, "inf", {"optimum": None}, {"value": math.inf}], [1]),
        (SQUARE, {"all_or_none": True}, [0], [3, 5]),
        (THIRD, {"all_or_none": True}, [1 / 3], [0, 1]),
        (SQUARE, {"minimize": "rounds", **EXACT}, [2], [1, 3]),
    ],
)
def test_a_number_is_judged(instance, keywords, right, wrong):
    for answer, is_right in [(each, True) for each in right] + [(each, False) for each in wrong]:
        answers = iter([answer, "1"])  # after a printed number, the plainest example is tried too
        result = outerpaths.fuzz(lambda *_, each=answers: next(each), replay=instance, **keywords)
        assert [found.kind for found in result.findings] == ["refuted"] * (not is_right), answer
        if type(answer) is int:
            verdict = outerpaths.certify(*instance, answer, **keywords)
            assert verdict.outcome == ("accepted" if is_right else "refuted"), answer


def test_certify_takes_no_printed_number_for_a_value_and_reads_a_decimal_exactly():
    assert outerpaths.certify(*SQUARE, "2\n").outcome == "wrong"  # as if its paths were cut off
    for claim in {"optimum": 2.9999999}, {"value": 3.0000001}, 3.0000001:
        assert outerpaths.certify(*SQUARE, claim).outcome == "refuted"


@pytest.mark.parametrize(
    ("answer", "keywords"),
    [
        (True, {}),
        (np.True_, {}),
        (None, {}),
        (math.nan, {}),
        (math.inf, {}),
        (3, {"task": "tree"}),
        ({"value": 0}, {"task": "tree"}),
        ({"bound": 3}, EXACT),
    ],
)
def test_what_is_no_value_is_unreadable_and_gets_no_advice_that_fuzz_cannot_take(answer, keywords):
    [finding] = outerpaths.fuzz(lambda *_: answer, replay=SQUARE, **keywords).findings
    assert finding.kind == "unreadable"
    assert not any(f"--claim-{kind}" in finding.reason for kind in ("value", "bound", "optimum"))


def one_pair(graph, requests):
    """The optimum of at most one request."""
    for r in requests:
        most = r.count if r.source == r.target else nx.edge_connectivity(graph, r.source, r.target)
        return r.weight * min(r.count, most)
    return 0


ONE_PAIR = {"max_requests": 1, "unit_capacities": True, "max_nodes": 4, "examples": 20}


@pytest.mark.parametrize("form", [float, str])
def test_a_right_number_passes_and_the_report_says_how_it_was_read(form):
    result = outerpaths.fuzz(lambda *given: form(one_pair(*given)), **ONE_PAIR)
    [note] = result.notes
    assert result and "a value that some solution reaches; --claim-ratio 1" in note


def test_a_number_that_is_also_a_path_is_read_as_the_first_answer_was():
    instance = nx.path_graph(3), [(1, 1, 5)]

    def kinds(solver):
        return [found.kind for found in outerpaths.fuzz(solver, replay=instance, **EXACT).findings]

    assert kinds(lambda *given: str(one_pair(*given))) == []
    assert kinds(lambda graph, _: "1") == ["refuted"]
    assert kinds(lambda graph, _: "1" if len(graph) == 3 else "0 1\n0 1") == []
    assert kinds(lambda graph, _: "2" if len(graph) == 3 else "0 1\n0 1") == ["infeasible"]
    assert outerpaths.certify(*instance, "1", **EXACT).value == 5


def test_a_program_that_prints_a_number_is_judged(capsys, tmp_path):
    words = ["fuzz", "--task", "solve", "--claim-ratio", "1", "--json", "-o", str(tmp_path)]
    assert main([*words, "--max-nodes", "3", "--", "echo", "2"]) == 1
    report = json.loads(capsys.readouterr().out)
    assert (report["finding"], report["example"] > 1) == ("refuted", True)
    assert main(["certify", str(tmp_path / "instance.json"), "--claim-optimum", "2"]) == 1
