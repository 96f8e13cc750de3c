from random import Random

import pytest

from benchmarks.planted.catalogue import BUGGY, Variant
from support.audit_hunts import found, hunt, planted
from support.audit_solvers import BUGS, CORRECT, WEAK
from support.private import Execution, Steering, _examples, examples, instance_document
from support.private import hunt as hunting

# Most hunts here have the same seed and scope, and so begin with the same examples.
DIFFICULTY, RATED = _examples.Difficulty, {}


def rated_once(network, restrictions):
    key = examples.identity(network), network.directed, restrictions
    if key not in RATED:
        RATED[key] = DIFFICULTY(network, restrictions)
    return RATED[key]


@pytest.fixture(autouse=True)
def rating_once(monkeypatch):
    monkeypatch.setattr(_examples, "Difficulty", rated_once)


def recording(program):
    def record(instance, limit, cancelled):
        record.calls.append((instance_document(instance), limit))
        return program(instance, limit, cancelled)

    record.calls = []
    return record


@pytest.mark.parametrize(("task", "bug"), [(task, bug) for task in BUGS for bug in BUGS[task]])
def test_planted_bugs_are_found_and_shrunk(task, bug):
    finding = found(hunt(task, planted(task, bug)))
    assert finding.kind == BUGS[task][bug]
    assert len(finding.network.links) <= 6


@pytest.mark.parametrize("variant", [*WEAK, "bulk"])
def test_a_false_claim_of_optimality_is_refuted_and_shrunk(variant):
    finding = found(hunt("solve", planted("solve", variant), ratio=1))
    assert finding.kind == "refuted"
    assert len(finding.network.links) <= 6


@pytest.mark.parametrize(("task", "variant"), [(t, v) for t in CORRECT for v in CORRECT[t]])
def test_correct_solvers_are_not_accused(task, variant):
    result = hunt(task, planted(task, variant), examples=60)
    assert (result.findings, result.tried, result.notes) == ({}, 60, [])


def test_the_finding_does_not_depend_on_the_jobs():
    one, many = (hunt("solve", planted("solve", "detours-are-free"), jobs=n) for n in (1, 4))
    assert (found(one).network, one.tried) == (found(many).network, many.tried)


def test_only_a_solver_that_uses_amounts_gets_huge_counts():
    def largest_count(variant):
        program = recording(planted("solve", variant))
        hunt("solve", program, examples=60)
        return max(r["count"] for instance, _ in program.calls for r in instance["requests"])

    assert largest_count("unit-by-unit") == 5
    assert largest_count("bulk") > 2**64


def test_shrinking_stays_within_the_narrowed_scope():
    program = recording(planted("solve", "detours-are-free"))
    graphs = {"max_nodes": 6, "max_capacity": 1, "connected": True, "simple": True}
    graphs |= {"integer_ids": True}
    assert hunt(
        "solve", program, examples=60, graphs=graphs, requests={"plain_requests": True}
    ).findings
    for instance, _ in program.calls:
        nodes, edges = [node["id"] for node in instance["nodes"]], instance["edges"]
        reached = {0}
        for e in edges * len(nodes):
            reached |= {e["source"], e["target"]} if reached & {e["source"], e["target"]} else set()
        assert nodes == sorted(reached) == list(range(len(nodes)))
        assert len({frozenset((e["source"], e["target"])) for e in edges}) == len(edges)
        assert all(e["capacity"] == 1 and e["source"] != e["target"] for e in edges)
        assert all(r["source"] != r["target"] and r["count"] for r in instance["requests"])


def test_a_narrow_scope_ends_when_it_is_exhausted():
    graphs = {"max_nodes": 2, "max_capacity": 1, "simple": True, "integer_ids": True}
    result = hunt("tree", planted("tree", "scaled"), examples=20, graphs=graphs)
    assert not result.findings
    assert 3 <= result.tried <= 4


def test_hangs_are_shrunk_under_a_short_limit_and_confirmed_under_the_full_one(monkeypatch):
    monkeypatch.setattr(hunting, "_MOST_HANGS", 2)
    program = recording(planted("solve", "spins-on-a-cycle"))
    result = hunt("solve", program)
    *shrinking, confirming = (limit for _, limit in program.calls[result.tried :])
    assert (set(shrinking), confirming) == ({1}, 10)
    assert "limit" in result.notes[0]


def test_a_slow_run_is_not_mistaken_for_the_hang():
    def program(instance, limit, _):
        seconds = {0: 0, 1: 0, 2: 0, 3: 5}.get(instance.size, 99)
        return Execution("hang", b"") if seconds > limit else Execution(0, b"[]")

    assert found(hunt("solve", program)).network.size == 4


def test_a_failure_that_does_not_repeat_is_said_to_be_so():
    statuses = iter([1])
    result = hunt("solve", lambda *_: Execution(next(statuses, 0), b"[]"))
    assert found(result).kind == "crash"
    assert "by chance" in result.notes[0]


def test_an_empty_answer_is_feasible_but_silence_throughout_is_a_finding():
    assert found(hunt("solve", lambda *_: Execution(0, b""))).kind == "unreadable"
    idle = hunt("solve", lambda *_: Execution(0, b"[]"), examples=20)
    assert (idle.findings, idle.idle) == ({}, True)


def test_many_light_edges_across_one_cut_are_reached():
    finding = found(hunt("tree", planted("tree", "trusts-one-fourteenth"), examples=2000))
    assert finding.network.size == 16


def test_the_default_goes_on_past_the_least_only_while_there_is_time(monkeypatch):
    monkeypatch.setattr(hunting, "LEAST_EXAMPLES", 10)
    monkeypatch.setattr(hunting, "MOST_EXAMPLES", 30)
    for seconds, tried in (0, 10), (10**6, 30):
        monkeypatch.setattr(hunting, "_SECONDS", seconds)
        assert hunt("solve", planted("solve", "bulk"), examples=None).tried == tried


def test_steering_climbs_from_what_an_answer_showed():
    result = hunt("tree", planted("tree", "stated"), examples=1, graphs={"max_nodes": 8})
    steering, random, widest = Steering(), Random(0), 0
    networks = [result.scope.first()]
    for _ in range(40):
        for network in networks:
            report = result.expectation.judge(network, result.solver(network, 1, None))
            steering.observe(report)
            widest = max(widest, 1 / report.checked.least.ratio if network.capacity else 0)
        networks = list(steering.offspring(10, result.scope, random))
    assert widest >= 4


def test_shrinking_keeps_the_least_size_and_the_ends_apart():
    program = recording(planted("solve", "request-numbers-after-sorting"))
    result = hunt("solve", program, graphs={"min_nodes": 5}, requests={"distinct_ends": True})
    assert (found(result).network.size, len(found(result).network.requests)) == (5, 2)
    for instance, _ in program.calls:
        ends = [r[end] for r in instance["requests"] for end in ("source", "target")]
        assert len(instance["nodes"]) >= 5 and len(set(ends)) == len(ends)


def test_after_one_hang_others_are_not_waited_for():
    program = recording(planted("solve", "spins-on-a-cycle"))
    result = hunt("solve", program, examples=60, keep_going=True)
    limits = [limit for _, limit in program.calls[:60]]
    first = result.found_at["hang"]
    assert limits == [10] * first + [1] * (60 - first)


@pytest.mark.parametrize("variant", BUGGY, ids=str)
def test_each_subtle_bug_is_real(variant):
    for program, kinds in (variant, 1), (Variant(variant.module), 0):
        result = program.hunt()
        result.replay(variant.witness())
        assert len(result.findings) == kinds
