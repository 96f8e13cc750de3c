"""`--proves` and `--refutes`: which sections count, the boundaries, the report and bad usage."""

import json
from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest

from outercheck import check
from outercheck.__main__ import main
from support.checker_claimed import Question, sections, text_of

A_LITTLE = Fraction(1, 10**30)
OBJECTIVES = ["length", "congestion", "rounds"]
EDP, ANF = Question(None, "edp", ()), Question(None, "anf", ())
ALL_EDP, ALL_ANF = EDP._replace(all_or_none=True), ANF._replace(all_or_none=True)
APART = EDP._replace(restrictions=("node-disjoint",))
NO_PAIRS = 'expected a mapping or pairs from kind to number, such as {"bound": 7}'
CUT = {"violated_cut": {"nodes": ["a"]}}
GAP = sections("square", EDP) | {"bound": {"value": 5}}
del GAP["proof"]


def least(objective, problem="edp", *restrictions):
    return Question(objective, problem, restrictions)


def only(key, name, question):
    return {key: sections(name, question)[key]}


def decision(name, found, question, kind, number):
    """Return what the certificate is accepted as showing. A rejection must say the same."""
    text, shown = text_of(name, found), "left open"
    claim = {kind: number}
    verdicts = {
        "proved": check(text, proves=claim, **question.keywords()),
        "refuted": check(text, refutes=claim, **question.keywords()),
    }
    for word, verdict in verdicts.items():
        if verdict:
            assert shown == "left open"
            shown = word
    for word, verdict in verdicts.items():
        assert word == shown or f"is not {word}: it is {shown}, as " in verdict.reason
    return shown


@pytest.mark.parametrize(
    ("number", "at_least", "at_most"),
    [
        (3 - A_LITTLE, "proved", "refuted"),
        (3, "proved", "left open"),
        (3 + A_LITTLE, "left open", "left open"),
        (5 - A_LITTLE, "left open", "left open"),
        (5, "left open", "proved"),
        (5 + A_LITTLE, "refuted", "proved"),
    ],
)
def test_the_boundaries_of_an_enclosure_from_3_to_5(number, at_least, at_most):
    paths = [{"request": 0, "nodes": ["a", "c"]}, {"request": 0, "nodes": list("abc"), "amount": 2}]
    routing = {"objective": "length", "problem": "edp", "value": 7, "paths": paths}
    bound = {"objective": "length", "problem": "edp", "value": 5}
    bound = sections("triangle", least("length"))["lower_bound"] | bound
    lengths = {"full_routing": routing, "lower_bound": bound}
    both = "refuted" if "refuted" in (at_least, at_most) else "left open"
    for kind, most, fewest in (
        ("value", at_least, at_most),
        ("bound", at_most, at_least),
        ("optimum", both, both),
    ):
        assert decision("square", GAP, EDP, kind, number) == most
        assert decision("triangle", lengths, least("length"), kind, number + 2) == fewest


@pytest.mark.parametrize("question", [EDP, ALL_EDP, *map(least, OBJECTIVES)], ids=str)
def test_a_missing_section_leaves_the_trivial_end(question):
    found = {"order": list("abcd")}
    from_0, below_0 = ("bound", "value") if question.minimize else ("value", "bound")
    assert decision("square", found, question, from_0, 0) == "proved"
    assert decision("square", found, question, from_0, A_LITTLE) == "left open"
    assert decision("square", found, question, below_0, -A_LITTLE) == "refuted"
    assert decision("square", found, question, below_0, 0) == "left open"
    far = "proved" if question.all_or_none else "left open"
    assert decision("square", found, question, below_0, 10**400) == far


def test_a_negative_lower_bound_is_raised_to_0():
    found = {"lower_bound": {"objective": "rounds", "problem": "edp", "value": -1}}
    assert decision("square", found, least("rounds"), "bound", 0) == "proved"


def test_all_or_none_earns_the_total_weight_or_nothing():
    found = {"order": list("abc")}
    assert decision("triangle", found, ALL_EDP, "bound", "9/2") == "proved"
    assert decision("triangle", found, ALL_EDP, "bound", "4.49") == "left open"
    assert decision("triangle", found, ALL_EDP, "optimum", 1) == "left open"


UNITS = only("proof", "square", ALL_EDP)
LOW_BOUND = {"bound": {"value": 2, "lengths": [{"source": "a", "target": "b", "length": 2}]}}
ANF_APART = APART._replace(problem="anf")
# An instance, sections, a claim, questions for which they prove it, and some for which they do not.
COUNTING = {
    "an edp routing": (
        ("square", only("routing", "square", EDP), "value", 3),
        [EDP, ANF],
        [ALL_EDP, ALL_ANF],
    ),
    "an anf routing": (
        ("square", only("routing", "square", ANF), "value", 5),
        [ANF, ALL_ANF],
        [EDP, ALL_EDP, least("length", "anf")],
    ),
    "an edp routing of everything": (
        ("triangle", only("routing", "triangle", EDP), "value", "9/2"),
        [EDP, ANF, ALL_EDP, ALL_ANF],
        [least("rounds")],
    ),
    "a routing of all the weight": (
        ("path", only("routing", "path", EDP), "value", 2),
        [EDP],
        [ALL_EDP],
    ),
    "a proof for edp": (
        ("square", only("proof", "square", EDP), "bound", 3),
        [EDP, APART, ALL_EDP, least("length")],
        [ANF, ALL_ANF, least("length", "anf"), least("congestion"), least("rounds")],
    ),
    "a restricted proof for anf": (
        ("square", only("proof", "square", ANF_APART), "bound", 3),
        [APART, ANF_APART, least("length", "anf", "node-disjoint")],
        [EDP, ALL_EDP, least("length"), APART._replace(restrictions=("directed", "node-disjoint"))],
    ),
    "a proof by units": (
        ("square", UNITS, "bound", 1),
        [ALL_EDP, least("length")],
        [EDP, ALL_ANF, least("length", "anf"), least("congestion"), least("rounds")],
    ),
    "a proof by units for anf": (
        ("square", only("proof", "square", ANF_APART._replace(all_or_none=True)), "bound", 1),
        [least("length", "anf", "node-disjoint"), ANF_APART._replace(all_or_none=True)],
        [least("length", "anf"), ALL_ANF],
    ),
    "the value of a proof by units": (
        ("square", {"proof": UNITS["proof"] | {"value": 3}}, "bound", 3),
        [EDP],
        [ANF],
    ),
    "a violated cut": (
        ("path", CUT, "bound", 1),
        [ALL_EDP, ALL_ANF, least("length"), least("length", "anf", "directed")],
        [EDP, least("congestion"), least("rounds")],
    ),
    "a bound of all the weight": (("path", LOW_BOUND, "bound", 2), [EDP, ANF], [least("length")]),
    "a full edp routing": (
        ("square", only("full_routing", "square", least("congestion")), "value", 2),
        [least("congestion"), least("congestion", "anf")],
        [EDP, ALL_EDP, least("length"), least("rounds")],
    ),
    "a full anf routing": (
        ("square", only("full_routing", "square", least("congestion", "anf")), "value", 1),
        [least("congestion", "anf")],
        [least("congestion"), ANF],
    ),
    "a lower bound for edp": (
        ("square", only("lower_bound", "square", least("congestion")), "bound", 2),
        [least("congestion"), least("congestion", "edp", "directed")],
        [least("congestion", "anf"), least("rounds"), least("length"), EDP],
    ),
    "a lower bound for anf": (
        ("square", only("lower_bound", "square", least("congestion", "anf")), "bound", 1),
        [least("congestion"), least("congestion", "anf")],
        [least("rounds")],
    ),
    "a request that is cut off": (
        (
            "triangle",
            only("lower_bound", "triangle", least("length", "edp", "unsplittable")),
            "bound",
            99,
        ),
        [least("length", "edp", "unsplittable")],
        [
            least("length"),
            least("length", "anf", "unsplittable"),
            least("rounds", "edp", "unsplittable"),
        ],
    ),
}


@pytest.mark.parametrize("case", COUNTING)
def test_a_section_counts_only_for_the_problems_that_it_covers(case):
    (name, found, kind, number), covered, others = COUNTING[case]
    for question in covered:
        assert decision(name, found, question, kind, number) == "proved", question
    for question in others:
        assert decision(name, found, question, kind, number) == "left open", question


def test_a_bound_below_the_total_weight_shows_that_not_all_fit():
    document = json.loads(text_of("path", LOW_BOUND))
    document["instance"]["requests"][1]["weight"] = "1/100"
    for question in (ALL_ANF, least("length", "anf")):
        assert check(json.dumps(document), refutes={"value": 1}, **question.keywords())


def test_the_least_of_two_bounds_counts():
    found = sections("square", EDP) | {"bound": {"value": 5}}
    assert decision("square", found, EDP, "optimum", 3) == "proved"
    assert decision("square", found, ANF, "bound", 5) == "proved"


@pytest.mark.parametrize("number", [-1, 0, 10**400])
def test_without_a_full_routing_every_value_is_false_and_every_bound_true(number):
    shown = [
        decision("path", CUT, least("length"), kind, number)
        for kind in ("value", "bound", "optimum")
    ]
    assert shown == ["refuted", "proved", "refuted"]


def test_the_problem_does_not_change_what_is_required():
    text = text_of("square", sections("square", EDP))
    claim = {"proves": {"value": 0}, "problem": "anf", "all_or_none": True}
    verdict = check(text, require=["optimal"], max_ratio=1, **claim)
    assert verdict.proved == check(text).proved
    assert "all-routed is required" in check(text, require=["all-routed"], **claim).reason


def test_a_false_certificate_decides_nothing():
    found = {"bound": {"value": 4}}
    assert check(text_of("square", found), proves={"value": 0}).reason.startswith("bound: ")


@pytest.fixture
def gap(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gap.json").write_text(text_of("square", GAP))
    return "gap.json"


def test_the_report_leads_with_the_decisions(gap, capsys):
    assert main([gap]) == 0
    usual = capsys.readouterr().out.splitlines()
    assert main([gap, "--refutes", "bound=1.83333330", "--proves=bound=10/2"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "CONFIRMED gap.json: the claimed bound 10/2 is proved, as no edp solution earns more than 5"
        "; the claimed bound 1.83333330 is refuted, as a routing earns 3",
        "  size: 4 nodes, 4 edges, 2 requests",
        *usual[1:],
    ]


def test_the_json_gains_one_key(gap, capsys):
    assert main([gap, "--json"]) == main([gap, "--json", "--proves", "value=-1e0"]) == 0
    usual, line = map(json.loads, capsys.readouterr().out.splitlines())
    sentence = "the claimed value -1e0 is proved, as a routing earns 3"
    decided = {"kind": "value", "number": "-1e0", "decision": "proved", "sentence": sentence}
    assert line == usual | {"decided": [decided]}
    assert "decided" not in usual


@pytest.mark.parametrize(
    "flags", ["--proves value=4 --proves value=3", "--proves value=3 --refutes value=4"]
)
def test_every_claim_must_be_decided(gap, flags):
    assert main([gap, *flags.split()]) == 1


@pytest.mark.parametrize(("question", "code"), [(EDP, 1), (ANF, 0), (ALL_EDP, 1), (ALL_ANF, 0)])
def test_the_command_passes_on_the_problem(question, code, tmp_path):
    file = tmp_path / "halves.json"
    file.write_text(text_of("square", sections("square", ANF)))
    assert main([str(file), "--proves", "value=5", *question.flags()]) == code
    bounded = main([str(file), "--proves", "bound=5", *question.flags()]) == 0
    assert bounded == question.all_or_none


@pytest.mark.parametrize(
    ("found", "objective", "cause"),
    [
        (CUT, "length", "no edp routing serves every request in full"),
        (CUT, "congestion", "no congestion is below 0"),
        (
            {"lower_bound": {"objective": "rounds", "problem": "edp", "value": 0}},
            "rounds",
            "no number of rounds is below 0",
        ),
    ],
)
def test_a_claim_that_is_decided_the_other_way_is_rejected_with_the_cause(found, objective, cause):
    reason = check(text_of("path", found), proves={"value": -1}, minimize=objective).reason
    assert reason == f"the claimed value -1 is not proved: it is refuted, as {cause}"


def test_a_value_is_refuted_by_the_bound():
    [decided] = check(text_of("square", GAP), refutes={"value": 6}).decided
    assert decided.sentence.endswith("6 is refuted, as no edp solution earns more than 5")


@pytest.mark.parametrize(
    ("name", "found", "question", "best", "cause"),
    [
        (
            "square",
            None,
            APART,
            3,
            "a routing earns 3 and no node-disjoint edp solution earns more than 3",
        ),
        (
            "path",
            CUT,
            ALL_ANF,
            0,
            "the empty routing earns 0 and no anf routing serves every request in full",
        ),
        (
            "square",
            None,
            ALL_ANF,
            5,
            "a routing of every request earns 5 and all requests together earn 5",
        ),
        (
            "triangle",
            None,
            least("length"),
            7,
            "a routing of every request has a total length of 7 "
            "and no edp routing of every request has a total length below 7",
        ),
    ],
)
def test_a_decision_gives_its_cause(name, found, question, best, cause):
    text = text_of(name, found or sections(name, question))
    [decided] = check(text, proves={"optimum": best}, **question.keywords()).decided
    assert decided.sentence == f"the claimed optimum {best} is proved, as {cause}"


@pytest.mark.parametrize(
    ("found", "question", "shown"),
    [
        (GAP, EDP, "edp optimum lies between 3 and 5"),
        (
            sections("square", EDP),
            ANF,
            "anf optimum is at least 3; the proof is for edp, and does not count for anf",
        ),
        (
            sections("square", ANF),
            ALL_EDP,
            "all-or-none edp optimum lies between 0 and 5; "
            "the routing is for anf, and does not count for edp",
        ),
        (
            only("full_routing", "square", least("length", "anf")),
            least("length"),
            "least total length for edp is at least 0; "
            "the full_routing is for anf, and does not count for edp",
        ),
        (
            only("lower_bound", "square", least("congestion")) | UNITS,
            least("congestion", "anf"),
            "least congestion for anf is at least 0; "
            "the lower_bound is for edp, and does not count for anf",
        ),
        (
            UNITS,
            least("length", "anf"),
            "least total length for anf is at least 0; "
            "the proof is for edp, and does not count for anf",
        ),
        (
            sections("square", APART),
            EDP,
            "edp optimum is at least 3 (the proof is valid "
            "but about another problem; it counts with exactly --node-disjoint)",
        ),
    ],
)
def test_an_open_claim_is_rejected_with_what_is_shown(found, question, shown):
    reason = check(text_of("square", found), refutes={"value": 4}, **question.keywords()).reason
    left_open = "the claimed value 4 is not refuted: it is left open"
    assert reason == f"{left_open}, as the certificate shows only that the {shown}"


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        ("--proves 3", '--proves: expected KIND=V, such as bound=7/2, found "3"'),
        ("--proves ratio=3", "--proves: ratio is none of value, bound, optimum"),
        ("--refutes value=", "--refutes: expected a number"),
        ("--refutes value=1/0", "expected a number"),
        ("--refutes value=inf", "expected a number"),
        ("--refutes value=1=1", "expected a number"),
        ("--proves bound=1e999999999999", "limit of 1,000 for an exponent"),
        pytest.param("--proves bound=0." + "1" * 20_000, "20,000 digits", id="long"),
        ("--problem edp", "--problem says what a claimed number is about"),
        ("--all-or-none", "--all-or-none says what a claimed number is about"),
        ("--proves value=1 --problem flow", "invalid choice"),
        ("--proves value=1 --problem anf --minimize rounds", "cannot be combined"),
    ],
)
def test_bad_usage(flags, complaint, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["missing.json", *flags.split()])
    assert complaint in capsys.readouterr().err


@pytest.mark.parametrize(
    "keywords",
    [
        *({"proves": odd} for odd in ("", "value=1", None, 3, ["ab"], ("value", 1), [("value",)])),
        *({"refutes": {"value": odd}} for odd in (None, float("nan"), float("inf"), "", [1])),
        {"proves": {("value",): 1}},
        {"problem": "edp"},
        {"all_or_none": True},
        {"proves": {"value": 0}, "problem": ""},
        {"proves": {"value": 0}, "problem": "anf", "minimize": "rounds"},
    ],
    ids=str,
)
def test_a_bad_argument_is_a_verdict(keywords):
    assert check(text_of("square", GAP), **keywords).verdict == "malformed"


@pytest.mark.parametrize(
    ("keywords", "reason"),
    [
        ({"proves": 3}, f"proves: {NO_PAIRS}"),
        ({"refutes": [3]}, f"refutes: {NO_PAIRS}"),
        ({"proves": {"value": 0}, "problem": "flow"}, "problem: flow is none of edp, anf"),
        (
            {"proves": {"value": 0}, "problem": "anf", "minimize": "rounds"},
            "--problem anf cannot be combined with --minimize rounds, which needs whole paths",
        ),
    ],
)
def test_a_bad_argument_is_named(keywords, reason):
    assert check(text_of("square", GAP), **keywords).reason == reason


def test_a_number_is_read_as_a_ratio_is():
    found = {"bound": {"value": "5.1"}}  # the float 5.1 is less than this
    for number, form in product([5.1, "5.1", Decimal("5.1"), Fraction(51, 10)], [dict, list, iter]):
        [decided] = check(text_of("square", found), proves=form([("bound", number)])).decided
        assert decided.number == str(number)


def test_a_long_number_is_abridged_only_in_the_sentence():
    [decided] = check(text_of("square", GAP), proves={"bound": 10**5000}).decided
    assert (len(decided.number), decided.sentence.count("0")) == (5001, 39)


@pytest.mark.parametrize("short", ["--r", "--re", "--req"])
def test_the_short_forms_of_require_still_work(gap, short):
    assert main([gap, short, "edp", f"{short}=solution"]) == 0
    assert main([gap, short, "optimal", "--require", "edp"]) == 1
    assert main([gap, "--require", "optimal", short, "edp"]) == 1
    with pytest.raises(SystemExit, match="2"):
        main([gap, short, "optimum"])
