"""`--minimize` says which problem is meant. Also what format 4 reports, and its limits."""

import hashlib
import json
from itertools import pairwise
from pathlib import Path

import pytest

from outercheck import check
from outercheck.__main__ import main
from support.checker_samples import rows
from support.private import LIMITS, checker_budget

CORPUS = Path(__file__).parent / "corpus" / "format-4"
OBJECTIVES = ["length", "congestion", "rounds"]
OPTIMA = ["length-with-a-price", "congestion-by-parity", "rounds-by-parity"]
LONG = 10**200 + 1


def file_of(name):
    [path] = [path for path in CORPUS.glob(f"*/{name}*") if path.stem.split("+")[0] == name]
    return path


def corpus(name):
    return file_of(name).read_text()


def certificate(edges, requests=(), **sections):
    instance = {"edges": edges, "requests": list(requests)}
    return json.dumps({"format": "outerpaths-certificate/4", "instance": instance, **sections})


@pytest.mark.parametrize("minimize", [None, *OBJECTIVES])
@pytest.mark.parametrize("name", OPTIMA)
def test_an_optimum_counts_only_for_its_own_objective(name, minimize):
    counts = name.split("-")[0] == minimize
    assert check(corpus(name), max_ratio=9, minimize=minimize).accepted == counts
    for claim in ("optimal", "solution", "edp", "all-routed"):
        verdict = check(corpus(name), require=[claim], minimize=minimize)
        assert verdict.accepted == counts
        assert counts or verdict.reason.endswith(f"--minimize {name.split('-')[0]})")
    for claim in ("full_routing", "lower_bound"):
        verdict = check(corpus(name), require=[claim], minimize=minimize)
        assert verdict.accepted == (counts or minimize is None)


@pytest.mark.parametrize("minimize", OBJECTIVES)
def test_an_old_optimum_counts_for_no_objective(minimize):
    text = corpus("counts-no-old-optimum")
    assert check(text, require=["optimal", "edp", "all-routed"], max_ratio=1)
    assert check(text, minimize=minimize).claims == ("routing", "bound")
    assert check(text, minimize=minimize, max_ratio=9).reason == (
        "a ratio is required, and that needs both a full_routing and a lower_bound with a value"
    )


@pytest.mark.parametrize("minimize", [None, *OBJECTIVES])
@pytest.mark.parametrize("left_out", ["proof", "violated_cut"])
def test_an_old_refutation_counts_only_where_the_capacities_hold_all_at_once(left_out, minimize):
    document = json.loads(corpus("counts-an-old-refutation-for-length"))
    del document[left_out]
    verdict = check(json.dumps(document), require=["not-routable"], minimize=minimize)
    assert verdict.accepted == (minimize in (None, "length"))


@pytest.mark.parametrize("minimize", [None, *OBJECTIVES])
@pytest.mark.parametrize("unsplittable", [False, True])
def test_a_cut_off_counts_only_for_its_own_question(minimize, unsplittable):
    text = corpus("cut-off-too-large-for-every-edge")
    verdict = check(text, require=["not-routable"], minimize=minimize, unsplittable=unsplittable)
    assert verdict.accepted == (minimize == "rounds" and unsplittable)


def test_without_minimize_a_restricted_bound_is_proved_under_just_its_restrictions():
    document = json.loads(corpus("cut-off-too-large-for-every-edge"))
    document["lower_bound"]["restrictions"] = ["unsplittable", "directed"]
    both = check(json.dumps(document), directed=True, unsplittable=True)
    assert both.claims == ("lower_bound",)
    assert both.note.endswith("exactly --minimize rounds --directed --unsplittable")
    assert check(json.dumps(document), unsplittable=True).claims == ()


def test_each_section_that_does_not_count_gets_its_own_note():
    assert check(corpus("length-directed"), directed=True).note == (
        "the full_routing is valid but about another problem; it counts with --minimize length; "
        "the lower_bound is valid but about another problem; "
        "it counts with exactly --minimize length --directed"
    )


def test_a_refusal_gives_every_note():
    note = check(corpus("length-directed"), directed=True).note
    verdict = check(corpus("length-directed"), directed=True, require=["optimal"])
    assert verdict.reason.endswith(f" ({note})")


def test_a_bound_on_rounds_has_no_other_keys():
    document = json.loads(corpus("rounds-by-parity"))
    document["lower_bound"]["at_least"] = 1
    verdict = check(json.dumps(document))
    assert verdict.verdict == "malformed"
    assert verdict.reason.startswith('lower_bound: unknown key "at_least"')


def test_a_fault_in_the_edges_of_a_bound_names_its_row():
    document = json.loads(corpus("rounds-by-parity"))
    document["lower_bound"]["edges"][1]["source"] = None
    assert check(json.dumps(document)).reason.startswith("lower_bound.edges[1].source: expected")


def test_a_path_of_a_full_routing_names_its_request_by_position():
    document = json.loads(corpus("rounds-by-parity"))
    document["full_routing"]["paths"][0]["request"] = True
    assert check(json.dumps(document)).reason == (
        "full_routing.paths[0].request: expected a request's position, found true"
    )


@pytest.mark.parametrize(
    ("name", "ratio", "holds"),
    [
        ("counts-a-bound-for-anf-beside-edp", "4/3", True),
        ("counts-a-bound-for-anf-beside-edp", 1.333, False),
        ("length-negative-value-without-steps", 1000, False),
        ("length-negative-value-without-steps", -1000, False),
        ("full-length-no-requests", 0, True),
        ("full-length-no-requests", -1, False),
    ],
)
def test_the_ratio(name, ratio, holds):
    assert check(corpus(name), minimize="length", max_ratio=ratio).accepted == holds


def test_why_a_ratio_is_not_proved():
    def reason(name):
        return check(corpus(name), minimize="length", max_ratio=1).reason

    assert reason("counts-a-bound-for-anf-beside-edp") == (
        "the required ratio is not proved: the value 2 is not within 1 times the bound 3/2"
    )
    assert reason("counts-no-bound-for-edp-beside-anf") == (
        "a ratio is required, but a lower_bound for edp says nothing of anf"
    )


@pytest.mark.parametrize(
    ("bound", "sentence"), [(0, "0 and 2"), ("1/2", "1/2 and 2, a ratio of at most 4")]
)
def test_a_ratio_is_stated_only_over_a_positive_bound(bound, sentence):
    document = json.loads(corpus("length-rounds-up"))
    document["lower_bound"]["value"] = bound
    verdict = check(json.dumps(document), minimize="length")
    assert verdict.proved[-1] == f"the least total length for edp lies between {sentence}"


@pytest.mark.parametrize("directed", [False, True])
def test_the_digest_with_lengths_is_the_documented_one(directed):
    listed = [("ba", 1, 2.5), ("ba", 3, 0), ("ba", 1, "5/2"), ("ba", 0, 7), ("aa", 1, 9)]
    edges = [{"source": a, "target": b, "capacity": u, "length": x} for (a, b), u, x in listed]
    word, ends = ("arc", '"b" "a"') if directed else ("edge", '"a" "b"')
    facts = [f"{word} {ends} capacity 5", f"length {ends} 0 capacity 3"]
    facts += [f"length {ends} 5/2 capacity 2", 'node "a"', 'node "b"']
    verdict = check(certificate(edges, order=["a", "b"]), minimize="length", directed=directed)
    assert verdict.digest == hashlib.sha256("\n".join(facts).encode()).hexdigest()


@pytest.mark.parametrize("minimize", [None, *OBJECTIVES])
def test_lengths_are_compared_only_where_they_are_minimized(minimize):
    text, plain = corpus("lengths-count-1-where-none-is-listed"), rows(["ab", "bc", "ac"])

    def verdict(length):
        edges = [edge | {"length": length} for edge in plain]
        given = json.dumps({"edges": edges, "requests": rows(["ac"])})
        return check(text, instance=given, minimize=minimize).verdict

    expected = ["rejected", "malformed"] if minimize == "length" else ["accepted"] * 2
    assert [verdict(1), verdict(2), verdict("far")] == ["accepted", *expected]
    assert (check(text, minimize=minimize).digest == check(text).digest) == (minimize != "length")


@pytest.mark.parametrize(
    ("name", "flags", "path", "edges"),
    [
        ("slip-one-row-last-round", {}, None, (("a", "b"),)),
        ("slip-one-row-busiest-edge", {}, None, (("b", "c"),)),
        ("slip-one-row-last-edge-out", {}, None, (("c", "b"),)),
        ("slip-one-row-last-request", {}, None, ()),
        ("full-congestion-over-capacity-0", {}, 0, (("a", "b"),)),
        ("full-rounds-count-in-each-round", {}, 1, ()),
        ("full-rounds-not-node-disjoint", {"node_disjoint": True}, 1, ()),
        ("full-rounds-unsplittable-in-two-rounds", {"unsplittable": True}, 1, ()),
    ],
)
def test_a_fault_names_its_path_and_edges(name, flags, path, edges):
    verdict = check(corpus(name), **flags)
    assert (verdict.verdict, verdict.fault_path) == ("rejected", path)
    assert list(map(set, verdict.fault_edges)) == list(map(set, edges))


def test_a_request_that_is_served_in_part_names_its_last_path():
    document = json.loads(corpus("rounds-by-lengths"))
    del document["full_routing"]["paths"][0]
    verdict = check(json.dumps(document))
    assert (verdict.reason, verdict.fault_path) == (
        "full_routing: request 0 gets 3 of its 5 units",
        1,
    )


def test_a_wrong_value_mentions_directed_only_where_that_may_be_meant():
    document = json.loads(corpus("full-congestion-of-arcs-without-the-flag"))
    given = json.dumps(document["instance"])
    del document["instance"]["directed"]
    document["full_routing"]["value"] = 7
    text = json.dumps(document)
    assert "--directed" in check(text, instance=given).reason
    assert "--directed" not in check(text).reason
    assert "--directed" not in check(text, instance=given, directed=True).reason


def test_a_question_without_meaning_is_refused(capsys):
    text, path = corpus("congestion-by-parity"), str(file_of("congestion-by-parity"))
    unknown, both = (
        check(text, minimize="hops"),
        check(text, minimize="congestion", node_disjoint=True),
    )
    assert (unknown.verdict, both.verdict) == ("malformed", "malformed")
    assert unknown.reason == "minimize: hops is none of length, congestion, rounds"
    assert both.reason == "minimize: congestion has no meaning for node-disjoint paths"
    for flags in (["hops"], ["congestion", "--node-disjoint"]):
        with pytest.raises(SystemExit, match="2"):
            main([path, "--minimize", *flags])
    assert capsys.readouterr().err.endswith("congestion has no meaning for node-disjoint paths\n")


@pytest.mark.parametrize("flag", ["--m", "--ma", "--max"])
def test_the_short_forms_of_max_ratio_still_work(flag):
    path = str(file_of("counts-no-old-optimum"))
    assert [main([path, flag, "1"]), main([path, f"{flag}=0.9"])] == [0, 1]


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("length-fork", 3),
        ("rounds-by-lengths", 1),
        ("congestion-raises-a-capacity", 3),
        ("split-length-directed", 1),
        ("split-congestion-below-1", 1),
    ],
)
def test_progress_counts_the_steps_of_a_lower_bound(name, steps):
    calls = []
    assert check(corpus(name), progress=lambda *both: calls.append(both))
    assert calls == [(done + 1, steps) for done in range(steps)]


def on_a_path(objective, problem="edp", value=1, edge=None, count=1, leaf=1, amount=None):
    """Return a certificate with one request along 20 edges: a routing if it has an amount."""
    pairs = rows(pairwise(range(21)))
    section = {"objective": objective, "problem": problem, "value": str(value)}
    if amount is None:
        steps = [{"leaf": {"scale": 1, "lengths": {"1": leaf}}}]
        sections = {"lower_bound": section | {"edges": pairs, "steps": steps}}
    else:
        paths = [{"request": 0, "nodes": [*range(21)], "amount": amount}]
        sections = {"full_routing": section | {"paths": paths}}
    edges = [pairs[0] | {"length": 1}] + [pair | {"length": 1} | (edge or {}) for pair in pairs[1:]]
    return certificate(edges, [{"source": 0, "target": 20, "count": count}], **sections)


@pytest.mark.parametrize(
    ("limit", "most", "text"),
    [
        ("bits in a common denominator", 600, on_a_path("length", edge={"length": f"1/{LONG}"})),
        ("bits in sums of long numbers", 13_000, on_a_path("length", edge={"length": LONG})),
        ("bits in sums of long numbers", 13_000, on_a_path("length", edge={"capacity": LONG})),
        (
            "bits in sums of long numbers",
            13_000,
            on_a_path("congestion", value=f"{LONG}/{LONG - 2}"),
        ),
        ("bits in sums of long numbers", 13_000, on_a_path("congestion", "anf", leaf=LONG)),
        ("bit operations on long numbers", 10**4, on_a_path("length", edge={"capacity": LONG})),
        ("bit operations on long numbers", 10**4, on_a_path("congestion", value=f"1/{LONG}")),
        (
            "bit operations on long numbers",
            10**6,
            on_a_path("congestion", edge={"capacity": LONG}, count=LONG, amount=LONG),
        ),
    ],
    ids=lambda value: str(value)[:30].replace(" ", "-"),
)
def test_costly_work_meets_a_named_limit(limit, most, text, monkeypatch):
    assert not check(text).past_limit
    monkeypatch.setitem(LIMITS, limit, most)
    verdict = check(text)
    assert verdict.past_limit
    assert verdict.reason.endswith(limit)


@pytest.mark.parametrize("problem", ["edp", "anf"])
@pytest.mark.parametrize(
    ("limit", "steps", "earned"),
    [
        ("steps to check a proof", 1 + 10 + 1, 500 * 10),  # the request, the costs, the length
        ("steps to find distances", 1 + 21 + 20, 500 * 11),  # the request, the graph, the arcs
    ],
)
def test_the_steps_of_a_leaf_in_a_raised_box(problem, limit, steps, earned, monkeypatch):
    edges, leaf = rows(pairwise(range(11))), {"scale": 1, "lengths": {"1": 1}}
    bound = {"objective": "length", "problem": problem, "value": 1, "edges": edges}
    text = certificate(edges, rows([(0, 10)]), lower_bound=bound | {"steps": [{"leaf": leaf}]})
    monkeypatch.setitem(LIMITS, limit, steps - earned)
    assert check(text)
    monkeypatch.setitem(LIMITS, limit, steps - earned - 1)
    assert check(text).reason.endswith(limit)


def test_a_long_cost_in_the_last_tier_makes_each_step_count_more(monkeypatch):
    """The leaf takes a step for the request and two for three tiers, and each counts nine times."""
    edges = [{"source": 0, "target": 1, "length": length} for length in (1, 2, 2**2047)]
    steps = [{"leaf": {"scale": 1, "lengths": {}}}]
    bound = {"objective": "length", "problem": "edp", "value": 0, "edges": rows([(0, 1)])}
    text = certificate(edges, rows([(0, 1)]), lower_bound=bound | {"steps": steps})
    monkeypatch.setitem(LIMITS, "steps to check a proof", 9 * 3)
    assert check(text)
    monkeypatch.setitem(LIMITS, "steps to check a proof", 9 * 3 - 1)
    assert check(text).past_limit


def test_progress_is_reported_during_the_searches_for_split_units(monkeypatch):
    monkeypatch.setattr(checker_budget, "STEPS_IN_A_BEAT", 1)
    calls = []
    assert check(on_a_path("length", "anf"), progress=lambda *both: calls.append(both))
    assert (set(calls[:-1]), calls[-1]) == ({(0, 1)}, (1, 1))


@pytest.mark.parametrize(
    ("limit", "most", "edge", "parts"),
    [
        ("bits in sums of long numbers", 1000, {"length": LONG}, 1),
        ("bits in sums of long numbers", 1000, {"capacity": LONG}, 1),
        ("bit operations on long numbers", 10**5, {"length": LONG}, 1),
        ("bit operations on long numbers", 2 * 10**6, {"length": 2**500}, LONG),
    ],
    ids=["length", "capacity", "measure", "amounts"],
)
def test_the_cost_of_a_routing_meets_a_named_limit(limit, most, edge, parts, monkeypatch):
    edges = [pair | edge for pair in rows(pairwise(range(9)))]
    if parts > 1:
        edges[0]["length"] = 1
    amounts = [1] if parts == 1 else [f"1/{parts}", f"{parts - 1}/{parts}"]
    paths = [{"request": 0, "nodes": [*range(9)], "amount": amount} for amount in amounts]
    routing = {"objective": "length", "problem": "anf", "value": 0, "paths": paths}
    text = certificate(edges, rows([(0, 8)]), full_routing=routing)
    assert check(text).verdict == "rejected"
    monkeypatch.setitem(LIMITS, limit, most)
    assert check(text).reason.endswith(limit)


@pytest.mark.parametrize("dear", [0, 1])
def test_a_load_finds_its_tier_among_numbers_beyond_floats(dear):
    edges = rows(["ab"], capacity=lambda *_: LONG, length=lambda *_: 0)
    edges += rows(["ab"], capacity=lambda *_: LONG, length=lambda *_: 1)
    load = LONG - 1 + 2 * dear
    amounts = [f"1/{LONG}", f"{load * LONG - 1}/{LONG}"]
    paths = [{"request": 0, "nodes": ["a", "b"], "amount": amount} for amount in amounts]
    routing = {"objective": "length", "problem": "anf", "value": dear, "paths": paths}
    assert check(certificate(edges, rows(["ab"], count=lambda *_: load), full_routing=routing))
