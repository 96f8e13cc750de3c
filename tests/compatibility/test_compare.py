"""The guard must be able to fail. These tests need no git history."""

import tomllib

import pytest

from tests.compatibility.case import Case
from tests.compatibility.compare import Difference, differing, listed, only_an_old_crash
from tests.compatibility.numbering import reused
from tests.compatibility.report import entry

CASE = Case(["solve", "wheel"], ["outerpaths", "solve", "network.json", "--json"])
THEN = {"exit": 0, "json.value": 7, "json.reason": "words", "json.claims": ["order"]}


@pytest.mark.parametrize(
    ("now", "keys"),
    [
        (THEN | {"json.reason": "other words", "json.new": 1, "json.claims": ["a", "order"]}, []),
        (THEN | {"json.value": 6}, ["json.value"]),
        (THEN | {"json.claims": []}, ["json.claims"]),
        (THEN | {"exit": 1}, ["exit"]),
        ({key: THEN[key] for key in THEN if key != "json.reason"}, ["json.reason"]),
        ({"exit": 2}, ["exit"]),
    ],
)
def test_what_a_result_promises(now, keys):
    assert differing(CASE, THEN, now) == keys


def test_a_refusal_promises_only_that_there_is_no_crash():
    assert differing(CASE, {"exit": 2}, THEN) == []
    assert differing(CASE, {"exit": 2}, {"exit": 4}) == ["exit"]


@pytest.mark.parametrize(
    ("fields", "explains"),
    [
        ({"like": "new"}, True),
        ({"like": "old"}, False),
        ({"like": "new", "release": "new"}, False),
        ({"like": "new", "traits": ["solve", ["ring", "path"]]}, False),
        ({"keys": ["json.*"]}, True),
        ({"keys": ["exit"]}, False),
        ({"today": {"exit": 2}}, False),
    ],
)
def test_a_listed_difference_explains_only_what_it_names(fields, explains):
    now = THEN | {"json.value": 6}
    difference = Difference(**{"release": "old", "traits": ["solve"], "reason": "why"} | fields)
    results = {"old": THEN, "new": now}
    assert difference.explains(CASE, "old", ["json.value"], now, results) == explains


def test_every_listed_difference_is_narrow():
    with pytest.raises(ValueError, match="like, today or keys"):
        Difference("all", ["solve"], "why")
    assert [Difference(**e) for part, es in listed().items() if part != "tests" for e in es]


@pytest.mark.parametrize(
    ("options", "then", "now", "kept"),
    [
        ("--require optimal", 0, 1, False),
        ("--require optimal", 1, 0, True),
        ("--require optimal", 1, 2, False),
        ("--instance other.json", 1, 0, False),
        ("--directed", 2, 1, True),
        ("--directed", 2, 4, False),
    ],
)
def test_what_a_pipeline_promises(options, then, now, kept):
    key = f"outercheck out.json {options}"
    assert differing(CASE, {"exit": 0, key: then}, {"exit": 0, key: now}) == ([] if kept else [key])


def test_an_odd_argument_may_crash_only_if_no_release_took_it():
    odd, crashed = Case(["odd"], program=""), {"exit": 4}
    assert only_an_old_crash(odd, crashed, crashed)
    assert not only_an_old_crash(odd, {"exit": 0}, crashed)
    assert not only_an_old_crash(odd, crashed, {"exit": 2})
    assert not only_an_old_crash(CASE, crashed, crashed)


def test_the_offered_entry_explains_its_case_once_it_has_a_reason():
    [fields] = tomllib.loads(entry("commands", CASE, {"old": ["json.value"]}))["commands"]
    with pytest.raises(ValueError, match="a reason"):
        Difference(**fields)
    assert Difference(**fields | {"reason": "why"}).explains(CASE, "old", ["json.value"], THEN, {})


@pytest.mark.parametrize(
    ("name", "differs"),
    [
        ("reference/a.py", True),
        ("checker/new.py", True),
        ("reference/__pycache__/a.pyc", False),
        ("docs/page.md", False),
    ],
)
def test_changed_code_needs_a_new_number(tmp_path, name, differs):
    today, source = tmp_path / "today", tmp_path / "source"
    for path in today / "reference/a.py", source / "reference/a.py", today / name:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("as released")
    (today / name).write_text("changed")
    releases = [("abc1234", "0.4.0", source)]
    assert bool(reused("0.4.0", today, releases)) == differs
    assert bool(reused("0.4.0", source, [("abc1234", "0.4.0", today)])) == differs
    assert not reused("0.5.0", today, releases)
