"""Both checkers decide the same claimed numbers."""

import json
import random
from fractions import Fraction
from itertools import groupby, product

import pytest

import outercheck
from checker import test_claimed as cases
from support.checker_claimed import (
    EVERY_QUESTION,
    INSTANCES,
    Question,
    mixed,
    numbers_near,
    optimum,
    sections,
    text_of,
)
from verified.agreement import NUMBERS, SQUARE, WHOLE_CORPUS, flags_of, run

VERBS, KINDS = ["proves", "refutes"], ["value", "bound", "optimum"]
HOW = ["it is left open", "it is proved", "it is refuted"]


def written(folder, texts):
    for index, text in enumerate(texts):
        (folder / f"{index}.json").write_bytes(text if isinstance(text, bytes) else text.encode())
    return [folder / f"{index}.json" for index in range(len(texts))]


def agreed(files, question, claims):
    """Give the claims, each a verb, a kind and a number, to both. Return the verdicts."""
    words = [f"--{verb}={kind}={number}" for verb, kind, number in claims]
    result = run("--json", *question.flags(), *words, *files, text=True)
    reports = [json.loads(line) for line in result.stdout.splitlines()]
    pairs = {verb: [claim[1:] for claim in claims if claim[0] == verb] for verb in VERBS}
    for file, report in zip(files, reports, strict=True):
        expected = outercheck.check(file.read_bytes(), **pairs, **question.keywords())
        decided = [tuple(one.values())[:3] for one in report.get("decided", ())]
        assert (report["verdict"], decided, [how in report.get("reason", "") for how in HOW]) == (
            expected.verdict,
            [one[:3] for one in expected.decided],
            [how in expected.reason for how in HOW],
        ), (question, report, expected.reason)
    verdicts = {report["verdict"] for report in reports}
    assert result.returncode == (verdicts != {"accepted"})
    return verdicts


def question_of(path):
    flags = flags_of(path)
    minimize = "".join(flag.partition("=")[2] for flag in flags)
    return minimize, tuple(sorted(flag for flag in flags if "=" not in flag))


def test_the_corpus():
    """A rejection says how the claim is decided, so one verb tests both."""
    rng, verdicts = random.Random(0), set()
    accepted = [path for path in WHOLE_CORPUS if path.parent.name == "accepted"]
    small = sorted((path for path in accepted if path.stat().st_size < 10_000), key=question_of)
    for (minimize, restrictions), group in groupby(small, question_of):
        files = list(group)
        questions = [
            q for q in EVERY_QUESTION if (q.minimize or "", q[2]) == (minimize, restrictions)
        ]
        for question, number in product(questions, ["0", "1/2", "1", "2", "3", "5"]):
            for kind in "value", "bound":
                verdicts |= agreed(files, question, [(rng.choice(VERBS), kind, number)])
    assert verdicts == {"accepted", "rejected"}


@pytest.mark.parametrize("name", INSTANCES)
def test_sections_for_the_callers_problem_and_for_others(name, tmp_path):
    rng, verdicts = random.Random(name), set()
    for question in EVERY_QUESTION:
        found = [mixed(rng, name, question) for _ in range(8)] + [sections(name, question)]
        files = written(tmp_path, [text_of(name, one) for one in found if one])
        numbers = numbers_near(optimum(name, question), found[0] | found[-1])
        for size in 1, 1, 1, 1, 1, 2:
            claims = [tuple(map(rng.choice, (VERBS, KINDS, numbers))) for _ in range(size)]
            verdicts |= agreed(files, question, claims)
    assert verdicts == {"accepted", "rejected"}


@pytest.mark.parametrize("case", cases.COUNTING)
def test_each_section_where_it_counts_and_where_it_does_not(case, tmp_path):
    (name, found, kind, number), covered, others = cases.COUNTING[case]
    files = written(tmp_path, [text_of(name, found)])
    for question in covered + others:
        verdict = "accepted" if question in covered else "rejected"
        assert agreed(files, question, [("proves", kind, number)]) == {verdict}


def test_the_boundaries(tmp_path):
    files = written(tmp_path, [text_of("square", cases.GAP)])
    numbers = [end + Fraction(step, 10**30) for end in (3, 5) for step in (-1, 0, 1)]
    for claim in product(VERBS, KINDS, numbers):
        agreed(files, Question(None, "edp", ()), [claim])


def test_spellings_of_a_claimed_number():
    for number in [*NUMBERS.split(), "", " 5", "5=5", "9" * 20_000, "9" * 20_001]:
        verdict = outercheck.check(SQUARE, proves={"optimum": number}).verdict
        code = run("-", "--proves", f"optimum={number}", input=SQUARE, text=True).returncode
        assert ["accepted", "rejected", "malformed"][code] == verdict, number


def test_the_report_leads_with_the_decisions():
    usual = run("-", input=SQUARE, text=True).stdout.splitlines()
    result = run("-", "--refutes", "bound=4.90", "--proves", "bound=10/2", input=SQUARE, text=True)
    assert result.stdout.splitlines() == [
        "CONFIRMED -: the claimed bound 10/2 is proved, as no edp solution earns more than 5; "
        "the claimed bound 4.90 is refuted, as a routing earns 5",
        "  size: 4 nodes, 4 edges, 1 request",
        *usual[1:],
    ]


def test_an_open_claim_is_rejected_with_what_is_shown():
    text = text_of("square", cases.GAP)
    assert run("-", "--proves=value=3", "--refutes=value=4", input=text, text=True).stdout == (
        "REJECTED -: the claimed value 4 is not refuted: it is left open, as the certificate shows "
        "only that a routing earns 3 and no edp solution earns more than 5\n"
    )


def test_the_problem_does_not_change_what_is_required():
    text = text_of("square", sections("square", cases.EDP))
    claim = ["-", "--proves=value=0", "--problem=anf", "--all-or-none"]
    assert run(*claim, "--require=optimal", "--max-ratio=1", input=text, text=True).returncode == 0
    assert run(*claim, "--require=all-routed", input=text, text=True).returncode == 1


@pytest.mark.parametrize(
    "words",
    [
        "--proves",
        "--proves 3",
        "--refutes ratio=3",
        "--refutes value=1/0",
        "--problem edp",
        "--all-or-none",
        "--proves value=1 --problem flow",
        "--proves value=1 --problem edp --problem anf",
        "--proves value=1 --problem anf --minimize rounds",
    ],
)
def test_bad_usage(words):
    result = run("-", *words.split(), input=SQUARE, text=True)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
