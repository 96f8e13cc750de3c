"""No claimed number is decided wrongly, whatever problem the caller and the sections are about."""

import random
from collections import Counter
from math import inf

import pytest

from outercheck import check
from support.checker_claimed import (
    EVERY_QUESTION,
    INSTANCES,
    is_true,
    mixed,
    numbers_near,
    optimum,
    sections,
    text_of,
)

KINDS = ["value", "bound", "optimum"]


def claims_that_are(truth, numbers, best, question):
    pairs = [(kind, number) for kind in KINDS for number in numbers]
    return [pair for pair in pairs if is_true(*pair, best, question) == truth]


@pytest.mark.parametrize("name", INSTANCES)
def test_an_optimal_certificate_decides_every_number(name):
    tight = 0
    for question in EVERY_QUESTION:
        found, best = sections(name, question), optimum(name, question)
        bound = found.get("proof") or found.get("lower_bound")
        if bound is None or (question.minimize and bound.get("value", "inf") != str(best)):
            continue
        numbers = numbers_near(best, found)
        true, false = (claims_that_are(truth, numbers, best, question) for truth in (True, False))
        verdict = check(text_of(name, found), proves=true, refutes=false, **question.keywords())
        assert len(verdict.decided) == 3 * len(numbers), (question, verdict.reason)
        tight += 1
    assert tight > len(EVERY_QUESTION) / 2


@pytest.mark.parametrize("name", INSTANCES)
def test_no_certificate_moves_an_end_past_the_optimum(name):
    """An end on the wrong side would refute the true optimum, so that is the claim to try."""
    rng, reasons = random.Random(2), Counter()
    for question in EVERY_QUESTION * 3:
        found, best = mixed(rng, name, question), optimum(name, question)
        text = text_of(name, found)
        if best == inf:
            wrong = [{"proves": {"value": 999}}, {"refutes": {"bound": 999}}]
        else:
            wrong = [{"refutes": {"optimum": best}}]
        for claim in wrong:
            verdict = check(text, **claim, **question.keywords())
            assert verdict.verdict == "rejected", (question, text)
            reasons[verdict.reason.startswith("the claimed"), "left open" in verdict.reason] += 1
    assert min(reasons[True, True], reasons[True, False]) > 10
