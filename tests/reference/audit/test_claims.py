"""Claims without paths."""

import json
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import outercheck
from outerpaths import InputError, certify
from support.audit_cases import CROSSING
from support.private import KINDS, Claim, Enclosure, dumps, instance_document, main, thresholds_of

SQUARE, DIAGONALS = nx.cycle_graph(4), [(0, 2, 3), (1, 3, 2)]  # edp earns 3, and anf 5


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.json").write_text(dumps(instance_document(CROSSING)))

    def run(*words, answer=None):
        (tmp_path / "answer").write_text(json.dumps(answer))
        code = main(["certify", "net.json", *words, "--json"])
        out, err = capsys.readouterr()
        return code, json.loads(out or "null"), err

    return run


@pytest.mark.parametrize("number", [-1, 0, 2, "5/2", 3, "3.000000001", 4, 5, 10**30])
@pytest.mark.parametrize("kind", KINDS)
def test_the_certificate_alone_decides_the_claim(kind, number):
    verdict, claimed = certify(SQUARE, DIAGONALS, **{f"claim_{kind}": number}), Fraction(number)
    true = {"value": claimed <= 3, "bound": claimed >= 3, "optimum": claimed == 3}[kind]
    assert verdict.outcome == ("accepted" if true else "refuted")
    document = verdict.certificate
    assert outercheck.check(json.dumps(document))
    best = document["routing"]["value"]
    at_most = document.get("proof", document["bound"])["value"]
    assert Claim(kind, claimed).decision(Enclosure(best, at_most)) == (
        "proved" if true else "refuted"
    )


@settings(max_examples=200)
@given(st.sampled_from(KINDS), st.fractions(-2, 12), st.integers(0, 8), st.integers(0, 8))
def test_a_claim_is_decided_once_its_thresholds_are(kind, number, low, more):
    step, claim = Fraction(3, 2), Claim(kind, number)
    low, high = low * step, (low + more) * step
    for optimum in Enclosure(low, high), Enclosure(high, low, -1):
        thresholds = thresholds_of([claim], [step], optimum.sign)
        known = all(low > threshold or high <= threshold for threshold in thresholds)
        assert known == (claim.decision(optimum) != "undecided") or kind == "optimum"
        assert not known or claim.decision(optimum) != "undecided"


def test_the_problem_and_the_restrictions_are_those_of_the_claim():
    assert certify(SQUARE, DIAGONALS, claim_optimum=5, problem="anf")
    assert certify(nx.DiGraph([(1, 0)]), [(0, 1)], claim_bound=0, directed=True)
    assert not certify(nx.Graph([(1, 0)]), [(0, 1)], claim_bound=0)
    assert not certify(SQUARE, [(0, 2, 1, 2)], claim_value=1, unsplittable=True)


def test_beside_an_answer_the_certificate_keeps_its_paths_if_they_suffice():
    def certified(**claim):
        verdict = certify(SQUARE, DIAGONALS, [[1, 2, 3]], **claim)
        return verdict.outcome, verdict.value, verdict.certificate["routing"]["value"]

    assert certified(claim_bound=3) == ("accepted", 2, 2)
    assert certified(claim_value=4) == ("refuted", 2, 2)
    assert certified(claim_value=3) == ("accepted", 2, 3)
    assert certified(claim_bound=2) == ("refuted", 2, 3)
    assert certified(claim_bound=9, claim_ratio=1) == ("refuted", 2, 3)
    assert certify(SQUARE, DIAGONALS, [[1, 3]], claim_bound=9).outcome == "wrong"


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("--claim-optimum 1", 0),
        ("--claim-value 2", 1),
        ("--claim-value 1 --claim-bound 0", 1),
        ("--claim-bound 1 --time-limit 0", 3),
        ("", 2),
        ("--claim-ratio 1", 2),
        ("--claim-ratio 1 --claim-value 1", 2),
    ],
)
def test_exit_codes(command, words, code):
    assert command(*words.split())[0] == code


def test_the_command_writes_the_proof(command, tmp_path):
    code, report, _ = command("--claim-value", "2", "-o", "c.json")
    assert (code, report["claim_value"], report["at_most"]) == (1, 2, 1)
    assert report["basis"] == "certificate"
    assert json.loads((tmp_path / "c.json").read_text())["proof"]["value"] == 1


def test_an_option_may_stand_between_the_files(command):
    assert command("--claim-ratio", "1", "answer", answer=[[0, 1, 2]])[0] == 0


@pytest.mark.parametrize(
    ("answer", "code"),
    [({"value": 1}, 0), ({"value": 3}, 1), ({"bound": 0}, 1), ({"optimum": 0}, 1)],
)
def test_an_answer_without_paths_is_taken_for_its_claims(command, answer, code):
    assert command("answer", answer=answer)[0] == code


@pytest.mark.parametrize(
    ("stated", "option"),
    [({"bound": 0}, "--claim-bound 0"), ({"optimal": True}, "--claim-ratio 1")],
)
def test_a_note_names_the_option_that_judges_what_an_answer_states(command, stated, option):
    code, _, err = command("answer", answer={"paths": [], **stated})
    assert (code, option in err) == (0, True)
    code, _, err = command("answer", *option.split(), answer={"paths": [], **stated})
    assert (code, option in err) == (1, False)


@pytest.mark.parametrize(
    ("ratio", "why"), [("1", "--prove would write the proof"), ("2", "whether or not the paths")]
)
def test_a_proved_claim_on_paths_that_are_not_shown_optimal_says_why(command, ratio, why):
    _, report, _ = command("answer", "--claim-ratio", ratio, answer=[[0, 1, 2]])
    assert (report["claim"], report["optimal"]) == ("proved", False)
    assert why in report["notes"][-1]


def test_a_claim_that_misses_by_a_float_s_error_is_refuted_with_a_remark():
    assert "may be a float for 3" in str(certify(SQUARE, DIAGONALS, claim_optimum=2.9999999))
    assert "float" not in str(certify(SQUARE, DIAGONALS, claim_optimum=2.5))


def test_a_refutation_needs_a_certain_reading():
    link, twins, answer = nx.path_graph(2), [(0, 1, 5), (0, 1, 1)], "x[1,0,1] 1"
    with pytest.raises(InputError, match="--first-request"):
        certify(link, twins, answer, claim_ratio=1)
    assert certify(link, twins, answer, claim_ratio=1, first_request=1)
    assert certify(link, twins, answer, claim_ratio=1, first_request=0).outcome == "refuted"


@pytest.mark.parametrize(
    "options", [{"claim_value": "many"}, {"claim_value": 1, "answer": nx.path_graph(4)}]
)
def test_bad_claims(options):
    with pytest.raises(InputError):
        certify(SQUARE, DIAGONALS, **options)
