import json
from fractions import Fraction
from itertools import pairwise, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import outercheck
from support import small
from support.audit_cases import CROSSING, network, ring, within
from support.audit_cases import judged as report_on
from support.private import (
    Claim,
    Effort,
    InputError,
    Network,
    RatioClaim,
    Request,
    audit_optimum,
    edge,
    summary_of,
)
from support.search_cases import CountingClock, ctrl_c_inside_highs


def judged(net, answer, claim, problem=None, prove=False):
    return report_on(net, answer, problem, ratio=claim, effort=within(60, prove=prove))


def is_the_optimum(net, problem, value):
    """Each of the two claims is decided by a search of its own."""
    below = value - Fraction(1, 1000)
    claims = [Claim("optimum", value)], [Claim("bound", below)]
    reports = (report_on(net, None, problem, claims=claim, effort=within(60)) for claim in claims)
    return [report.outcome for report in reports] == ["accepted", "refuted"]


@st.composite
def crowded(draw):
    """Rings with any chords and many requests, where the bound often leaves a gap."""
    size = draw(st.integers(4, 6))
    pairs = [(a, b) for a in range(size) for b in range(a)]
    chords = draw(st.lists(st.sampled_from(pairs), max_size=2))
    weight = st.sampled_from([2, 3, Fraction(5, 2), 10**25])
    asked = st.lists(st.sampled_from(pairs), min_size=3, max_size=5, unique=True)
    requests = [Request(a, b, draw(weight), draw(st.integers(1, 2))) for a, b in draw(asked)]
    return Network(range(size), [*ring(size), *((a, b, 1) for a, b in chords)], requests)


@settings(max_examples=50)
@given(crowded() | small.outerplanar(st.integers(0, 2), 5, counts=st.integers(0, 2), most=4))
def test_the_search_finds_the_edp_optimum(net):
    assert is_the_optimum(net, "edp", small.optimum(net))


def anf_optimum(net):
    """On a ring the cut condition decides whether flows fit (Okamura and Seymour)."""

    def fits(units):
        served = {i: n for i, n in enumerate(units) if n}
        return all(
            sum(n for i, n in served.items() if len(shore & ends[i]) == 1)
            <= small.across(net.capacity, shore)
            for shore in small.shores(net.size)
        )

    ends = [{r.source, r.target} for r in net.requests]
    choices = filter(fits, product(*(range(r.count + 1) for r in net.requests)))
    return max(sum(r.weight * n for r, n in zip(net.requests, u, strict=True)) for u in choices)


@settings(max_examples=40)
@given(crowded())
def test_the_search_finds_the_anf_optimum(net):
    net = Network(net.ids, ring(net.size), net.requests)
    assert is_the_optimum(net, "anf", anf_optimum(net))


def test_huge_numbers_do_not_hang_the_search():
    odd = 10**30 + 1
    net = network(ring(4, odd), [(0, 2, 1, odd), (1, 3, 1, odd)])
    assert is_the_optimum(net, "edp", 2 * odd - 1)
    assert is_the_optimum(net, "anf", 2 * odd)


def test_a_claim_that_the_bound_proves():
    report = judged(CROSSING, [[0, 1, 2]], 2)
    assert (report.outcome, summary_of(report).fields["basis"]) == ("accepted", "certificate")
    assert outercheck.check(report.certificate, max_ratio=2)


def test_a_proof_is_written_only_if_that_is_asked_for():
    report = judged(CROSSING, [[0, 1, 2]], 1)
    fields = summary_of(report).fields
    assert (report.outcome, fields["basis"], fields["rests_on_our_code"]) == (
        "accepted",
        "search",
        [],
    )
    assert "--prove would write the proof" in str(summary_of(report))
    assert json.loads(report.certificate)["format"].endswith("/1")
    assert not outercheck.check(report.certificate, max_ratio=1)

    report = judged(CROSSING, [[3, 2, 1]], 1, prove=True)
    assert summary_of(report).fields["basis"] == "certificate"
    assert json.loads(report.certificate)["routing"]["paths"][0]["nodes"] == [3, 2, 1]
    assert outercheck.check(report.certificate, require="optimal")
    assert "proof" not in json.loads(judged(CROSSING, [[0, 1, 2]], 2, prove=True).certificate)


@pytest.mark.parametrize(("answer", "problem", "better"), [([], "edp", 1), ([[0, 1, 2]], "anf", 2)])
def test_a_refuted_claim_comes_with_a_better_solution(answer, problem, better):
    report = judged(CROSSING, answer, Fraction(3, 2), problem)
    assert report.outcome == "refuted"
    assert f"earn {better}" in " ".join(outercheck.check(report.certificate).proved)


@pytest.mark.parametrize("prove", [False, True])
def test_a_proof_is_checked_once_and_counts_only_if_it_passes(monkeypatch, prove):
    check, proofs = outercheck.check, []

    def refusing(text, **options):
        if '"proof"' not in text:
            return check(text, **options)
        proofs.append(text)
        return (
            check(text, **options) if passes else outercheck.Verdict("malformed", past_limit=True)
        )

    monkeypatch.setattr(outercheck, "check", refusing)
    for passes in True, False:
        proofs.clear()
        report = judged(CROSSING, [[3, 2, 1]], 1, prove=prove)
        assert (len(proofs), report.outcome) == (1, "accepted" if passes else "undecided")
    assert "from 1 to 2, a ratio from 1 to 2" in str(summary_of(report))


def test_whenever_the_search_is_stopped_the_verdict_and_the_bound_are_true():
    outcomes = []
    effort = Effort(lambda: CountingClock(len(outcomes)), "gap", prove=True)
    while "accepted" not in outcomes:
        report = report_on(CROSSING, [[0, 1, 2]], ratio=1, effort=effort)
        outcomes.append(report.outcome)
        assert outercheck.check(report.certificate, max_ratio=2)
        assert outercheck.check(report.certificate, max_ratio=1).accepted == (
            report.outcome == "accepted"
        )
    assert set(outcomes) == {"undecided", "accepted"}


@settings(max_examples=25)
@given(crowded(), st.sampled_from([1, Fraction(5, 4), 2]))
def test_decisions_agree_with_brute_force(net, claim):
    graph, paths, spare = small.graph_of(net), [], dict(net.capacity)
    for r in net.requests:
        hops = [edge(*hop) for hop in pairwise(nx.shortest_path(graph, r.source, r.target))]
        if all(spare[hop] for hop in hops):
            spare |= {hop: spare[hop] - 1 for hop in hops}
            paths.append(nx.shortest_path(graph, r.source, r.target))
    report = judged(net, paths, claim)
    true = small.optimum(net) <= claim * report.checked.value
    assert report.outcome == ("accepted" if true else "refuted")


def test_a_ratio_below_one_is_refused_with_its_inverse():
    with pytest.raises(InputError, match=r"for 1/2 of the optimum, write 2$"):
        RatioClaim(claim_ratio="0.5")


def test_ctrl_c_gets_out_of_the_search(monkeypatch):
    inside = ctrl_c_inside_highs(monkeypatch, audit_optimum)
    with inside, pytest.raises(KeyboardInterrupt):
        judged(CROSSING, [[0, 1, 2]], 1)
