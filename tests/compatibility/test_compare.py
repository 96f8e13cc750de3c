"""The guard must be able to fail. These tests need no git history."""

import pytest

from tests.compatibility.case import Case
from tests.compatibility.compare import Difference, differing, listed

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
