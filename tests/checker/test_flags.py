"""The caller's restrictions say which problem is meant. Also progress, and the version."""

import doctest
import hashlib
import json
from dataclasses import replace
from pathlib import Path

import pytest

import outercheck
from outercheck import check
from outercheck.__main__ import main
from support.checker_restricted import COMBINATIONS
from support.checker_samples import rows, text

CORPUS = Path(__file__).parent / "corpus" / "format-3"
NOTE = "the proof is valid but about another problem; it counts with exactly --directed"
UNDIRECTED = 'the instance says "directed": true, but is read as undirected without --directed'


def keywords(restrictions):
    return {name.replace("-", "_"): True for name in restrictions}


def accepted(name):
    return (CORPUS / "accepted" / f"{name}.json").read_text()


@pytest.mark.parametrize("own", COMBINATIONS)
def test_a_proof_counts_only_without_restrictions_or_with_exactly_the_callers(own):
    document = json.loads(accepted("proof-does-not-count-without-its-flag"))
    document["proof"] |= {"restrictions": own, "steps": [{"leaf": {"scale": 1, "lengths": [1, 0]}}]}
    certificate = json.dumps(document)
    for given in COMBINATIONS:
        counts, flags = own in ((), given), keywords(given)
        assert bool(check(certificate, **flags).note) != counts
        assert check(certificate, max_ratio=9, **flags).accepted == counts
        for claim in ("proof", "solution", "optimal", "not-routable"):
            assert check(certificate, require=[claim], **flags).accepted == counts


def test_a_refusal_names_the_flags_to_give():
    reason = check(accepted("proof-alone-that-does-not-count"), require=["optimal"]).reason
    assert reason == f"optimal is required, but nothing is proved ({NOTE})"


def test_a_bound_counts_beside_a_proof_that_does_not():
    document = json.loads(accepted("proof-does-not-count-without-its-flag"))
    verdict = check(json.dumps(document | {"bound": {"value": 2}}))
    assert verdict.proved[-1] == "the edp optimum lies between 1 and 2, a ratio of at most 2"


def test_the_json_has_the_note(capsys):
    assert main(["--json", str(CORPUS / "accepted" / "proof-alone-that-does-not-count.json")]) == 0
    line = json.loads(capsys.readouterr().out)
    assert (line["claims"], line["note"]) == ([], NOTE)


@pytest.mark.parametrize("word", [True, False, None, 1, "true", [True]], ids=repr)
@pytest.mark.parametrize("holder", ["certificate", "given"])
def test_an_instance_that_says_directed_gets_a_note_and_the_same_verdict(holder, word):
    plain = {"edges": rows([(0, 1)])}
    own, given = plain | {"directed": word}, plain
    if holder == "given":
        own, given = given, own
    document = {"format": "outerpaths-certificate/1", "order": [0, 1]}
    for flags in map(keywords, COMBINATIONS):
        expected = check(json.dumps(document | {"instance": plain}), **flags)
        note = UNDIRECTED if word is True and "directed" not in flags else ""
        certificate = json.dumps(document | {"instance": own})
        assert expected.accepted
        assert check(certificate, instance=json.dumps(given), **flags) == replace(
            expected, note=note
        )


def test_two_notes_are_joined():
    document = json.loads(accepted("proof-alone-that-does-not-count"))
    document["instance"]["directed"] = True
    assert check(json.dumps(document)).note == f"{NOTE}; {UNDIRECTED}"


def test_the_directed_digest_is_the_documented_one():
    edges = rows([("b", "a"), ("a", "b"), ("b", "a"), ("a", "a")])
    verdict = check(text(edges, rows([("b", "a")]), order=["a", "b"]), directed=True)
    facts = [
        'arc "a" "b" capacity 1',
        'arc "b" "a" capacity 2',
        'node "a"',
        'node "b"',
        'request 0 "b" "a" weight 1 count 1',
    ]
    assert verdict.digest == hashlib.sha256("\n".join(facts).encode()).hexdigest()
    assert verdict.size == (2, 2, 1)


@pytest.mark.parametrize("restrictions", COMBINATIONS)
@pytest.mark.parametrize("turned", [None, "edges", "requests"])
def test_only_a_directed_instance_tells_a_pair_from_its_reverse(restrictions, turned):
    certificate = text(rows([(0, 1)]), rows([(0, 1)]), order=[0, 1])
    given = {key: rows([(1, 0) if key == turned else (0, 1)]) for key in ("edges", "requests")}
    verdict = check(certificate, instance=json.dumps(given), **keywords(restrictions))
    assert verdict.accepted == (turned is None or "directed" not in restrictions)


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("routing-only-the-last-route-differs+unsplittable", 3),
        ("routing-paths-cross-at-a-node+node-disjoint", 1),
    ],
)
def test_a_broken_restriction_names_a_path(name, path):
    certificate = (CORPUS / "rejected" / f"{name}.json").read_text()
    assert check(certificate, **keywords(name.split("+")[1:])).fault_path == path


def test_an_instance_in_another_format_is_sent_to_convert():
    certificate = accepted("lemma-for-each-part")
    assert check(certificate, instance="source,target\na,b\n").reason == (
        "the given instance: not JSON: Expecting value: line 1 column 1 (char 0); "
        "`outerpaths convert` writes instance JSON from other formats"
    )
    assert "convert" not in check(certificate, instance="[]").reason


def test_progress_counts_the_steps_of_lemmas_too():
    calls = []
    certificate = accepted("node-passed-blocks-its-requests+node-disjoint")
    assert check(certificate, progress=lambda *both: calls.append(both))
    assert calls == [(1, 4), (2, 4), (3, 4), (4, 4)]


@pytest.mark.parametrize("error", [TimeoutError, StopIteration, KeyboardInterrupt])
def test_progress_may_interrupt_a_check(error):
    def interrupt(done, total):
        raise error

    with pytest.raises(error):
        check(accepted("lemma-for-each-part"), progress=interrupt)


def test_the_example_in_the_docstring():
    example = doctest.DocTestParser().get_doctest(check.__doc__, {"check": check}, "check", "", 0)
    assert doctest.DocTestRunner().run(example) == (0, 3)


def test_the_command_prints_the_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"outercheck {outercheck.__version__}\n"
