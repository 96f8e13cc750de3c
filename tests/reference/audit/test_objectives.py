"""Answers that serve every request, or none: their faults, their values and the claims on them."""

import json
import os
import shlex
from collections import Counter
from fractions import Fraction
from itertools import pairwise, product
from math import inf
from pathlib import Path
from random import Random

import networkx as nx
import pytest

import outercheck
import outerpaths
from outerpaths import InputError, certify
from support.private import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

LINE, TWO = nx.path_graph("abc"), [("a", "c"), ("b", "c")]
SQUARE, DIAGONALS = nx.cycle_graph(4), [(0, 2), (1, 3)]
SEEDS = 1500 if os.environ.get("HYPOTHESIS_PROFILE") == "long" else 40
UNSURE = "rounds", "undecided"  # the bound on rounds is not always tight
RESTRICTIONS = "directed", "node_disjoint", "unsplittable"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def triangle(**capacities):
    """From s to t, the direct edge has length 10, and the way round has 3."""
    graph = nx.Graph()
    graph.add_edge("s", "t", length=10, capacity=capacities.get("direct", 1))
    graph.add_edge("s", "v", length=1, capacity=capacities.get("around", 1))
    graph.add_edge("v", "t", length=2, capacity=capacities.get("around", 1))
    return graph


def save(graph, requests, name="net.json"):
    edges = [{"source": a, "target": b, **data} for a, b, data in graph.edges(data=True)]
    keys = "source", "target", "weight", "count"
    asked = [dict(zip(keys, request, strict=False)) for request in requests]
    Path(name).write_text(json.dumps({"edges": edges, "requests": asked}))


def cost(graph, requests, paths, objective, rules):
    """The value of paths (request, nodes, round) of one unit each, or inf if they do not fit."""
    key = tuple if "directed" in rules else frozenset
    links = {}
    for a, b, data in graph.edges(data=True):
        links.setdefault(key((a, b)), []).extend([data["length"]] * data["capacity"])
    if "unsplittable" in rules and len({*paths}) > len({path[0] for path in paths}):
        return inf
    loads = Counter((at, key(step)) for _, nodes, at in paths for step in pairwise(nodes))
    if objective == "congestion":
        return max((Fraction(n, len(links[step])) for (_, step), n in loads.items()), default=0)
    if any(n > len(links[step]) for (_, step), n in loads.items()):
        return inf
    apart = {*paths} if "unsplittable" in rules else paths
    users = Counter((at, node) for _, nodes, at in apart for node in nodes)
    inner = ((at, node) for _, nodes, at in paths for node in nodes[1:-1])
    if "node_disjoint" in rules and any(users[place] > 1 for place in inner):
        return inf
    if objective == "rounds":
        return len({at for _, _, at in paths})
    return sum(sum(sorted(links[step])[:n]) for (_, step), n in loads.items())


def small_case(seed, objective):
    """Return an instance, its restrictions, and every way to send its units with its value."""
    random = Random(seed)
    rules = {name: True for name in RESTRICTIONS if random.random() < 0.3}
    if objective == "congestion":
        rules.pop("node_disjoint", None)
    graph = (nx.MultiDiGraph if "directed" in rules else nx.MultiGraph)()
    graph.add_nodes_from(nodes := "abcd")
    for _ in range(random.randint(3, 8 if "directed" in rules else 6)):
        length = random.choice([0, 1, 2, 5, Fraction(3, 2)])
        graph.add_edge(*random.choices(nodes, k=2), capacity=random.randint(1, 2), length=length)
    counts = random.choice([(1, 1), (1, 2), (1, 1, 1), (2, 0), (0,)])
    requests = [(*random.choices(nodes, k=2), random.randint(0, 2), count) for count in counts]
    units = [i for i, count in enumerate(counts) for _ in range(count)]
    choices = []
    for n, i in enumerate(units):
        s, t = requests[i][:2]
        routes = sorted({*map(tuple, nx.all_simple_paths(graph, s, t))}) if s != t else [(s,)]
        rounds = range(n + 1 if objective == "rounds" else 1)
        choices.append([(i, route, at) for route in routes for at in rounds])
    ways = {way: cost(graph, requests, way, objective, rules) for way in product(*choices)}
    return graph, requests, rules, ways


def as_answer(way, random):
    named = random.random() < 0.5
    return [
        {"nodes": [*nodes], "colour": f"c{at}"} | ({"request": i} if named else {})
        for i, nodes, at in way
    ]


def accepted_by_the_checker(verdict, objective, rules, *require):
    text = json.dumps(verdict.certificate)
    return outercheck.check(text, minimize=objective, require=require, **rules).accepted


@pytest.mark.parametrize("objective", ["length", "congestion", "rounds", None])
def test_verdicts_agree_with_brute_force(objective):
    seen = Counter()
    for seed in range(SEEDS):
        graph, requests, rules, ways = small_case(seed, objective)
        random, least = Random(seed), min(ways.values(), default=inf)
        options = {"minimize": objective, "all_or_none": True, **rules}
        asks = any(count for *_, count in requests)

        verdict = certify(graph, requests, [], claim_ratio=1, **options)
        assert verdict.outcome == ("refuted" if asks and least < inf else "accepted"), seed
        shown = "all-routed" if least < inf else "not-routable"
        assert accepted_by_the_checker(verdict, objective, rules, shown), seed
        seen[shown] += 1
        if not (asks and ways):
            continue

        way, ratio = random.choice(list(ways)), random.choice([1, 1, Fraction(3, 2)])
        answer = as_answer(way, random)
        if "unsplittable" in rules:  # else the paths might be matched in another way
            answer = [path | {"request": i} for path, (i, _, _) in zip(answer, way, strict=True)]
        verdict = certify(graph, requests, answer, claim_ratio=ratio, **options)
        seen[verdict.outcome] += 1
        if ways[way] == inf:
            assert verdict.outcome == "wrong", seed
        elif objective is None:
            assert accepted_by_the_checker(verdict, None, rules, "optimal") and verdict, seed
        else:
            assert verdict.value == ways[way], seed
            assert verdict.at_least <= least <= verdict.best, seed
            true = "accepted" if ways[way] <= ratio * least else "refuted"
            assert verdict.outcome == true or (objective, verdict.outcome) == UNSURE, seed
            optimal = ["optimal"] if verdict and ratio == 1 else []
            assert accepted_by_the_checker(verdict, objective, rules, "all-routed", *optimal), seed
        if len(answer) > 1:
            assert certify(graph, requests, answer[1:], **options).outcome == "wrong", seed

        if objective:
            kind = random.choice(["value", "bound", "optimum"])
            number = random.choice([-1, 0, 0, 1]) * Fraction(1, 7) + (3 if least == inf else least)
            true = {"value": least <= number, "bound": least >= number, "optimum": least == number}
            found = certify(graph, requests, **{f"claim_{kind}": number}, **options).outcome
            expected = "accepted" if true[kind] else "refuted"
            assert found == expected or (objective, found) == UNSURE, seed
            seen[found] += 1
    assert min(seen[key] for key in ("all-routed", "not-routable", "accepted")) > 3, seen
    assert seen["undecided"] <= SEEDS // 20, seen


@pytest.mark.parametrize("objective", ["length", "congestion"])
def test_a_split_optimum_is_accepted_in_floats_too(objective):
    proved = 0
    for seed in range(SEEDS // 2):
        graph, requests, rules, ways = small_case(seed, objective)
        options = {"minimize": objective, "problem": "anf", **rules}
        none = certify(graph, requests, [], **options)
        assert none.outcome != "undecided", seed
        assert none.routable or min(ways.values(), default=inf) == inf, seed
        if none.routable:
            result = outerpaths.route(graph, requests, prove=True, **options)
            paths = [path._replace(amount=float(path.amount)) for path in result.paths]
            answer = {"paths": paths, "value": float(result.value)}
            verdict = certify(graph, requests, answer, claim_ratio=1, **options)
            assert verdict, seed
            assert verdict.value <= min(ways.values()), seed
            proved += 1
    assert proved > 3
    assert f"--minimize {objective}" in verdict._repr_svg_()


def test_a_long_answer_is_optimal_only_in_what_it_earns():
    log = "Path 1: s t (cost 10)"
    verdict = certify(triangle(), [("s", "t")], log, claim_ratio=1)
    assert verdict
    assert repr(verdict).endswith("by the bound 1; this says nothing of their length>")
    assert "--minimize length" in verdict.notes[-1]
    verdict = certify(triangle(), [("s", "t")], log, claim_ratio=1, minimize="length")
    assert (verdict.outcome, verdict.value, verdict.best) == ("refuted", 10, 3)
    assert [path.nodes for path in verdict.better] == [("s", "v", "t")]
    assert certify(triangle(), [("s", "t")], log, claim_ratio="10/3", minimize="length")
    assert not certify(triangle(), [("s", "t")], log, claim_ratio="3.33", minimize="length")


@pytest.mark.parametrize(
    ("answer", "option"),
    [
        ([{"nodes": ["a", "b", "c"], "wavelength": 0}], "rounds"),
        ({"paths": [["a", "b", "c"]], "totalCost": 2}, "length"),
        ("request,path,colour\n0,a b c,red", "rounds"),
        ("a b c\nmax_congestion 1", "congestion"),
        ("a b c\nsearched in the background", None),
    ],
)
def test_a_note_names_the_objective_that_was_not_judged(answer, option):
    notes = [note for note in certify(LINE, TWO, answer).notes if "--minimize" in note]
    assert [note.split("--minimize ")[1].split()[0] for note in notes] == [option] * bool(option)


def test_a_node_s_name_and_our_own_bound_speak_of_no_objective():
    graph, requests = nx.path_graph(["Round Rock", "Cost"]), [("Round Rock", "Cost")]
    assert certify(graph, requests, "Round Rock -> Cost").notes == ()
    assert certify(SQUARE, DIAGONALS, outerpaths.solve(SQUARE, DIAGONALS)).notes == ()


ROUNDS = {
    "keys": lambda p, q: [{"nodes": [*"abc"], "channel": p}, {"nodes": [*"bc"], "channel": q}],
    "map": lambda p, q: {0: {"path": [*"abc"], "color": p}, 1: {"path": [*"bc"], "color": q}},
    "paths": lambda p, q: f"Wavelength,path\n{p},a b c\n{q},b c",
    "hops": lambda p, q: f"request,source,target,round\n0,a,b,{p}\n1,b,c,{q}\n0,b,c,{p}",
    "visits": lambda p, q: f"path_id,node,round\n1,a,{p}\n1,b,{p}\n1,c,{p}\n2,b,{q}\n2,c,{q}",
    "twice": lambda p, q: f"path,round,colour\na b c,{p},{p}\nb c,{q},{q}",
    "group": lambda p, q: (f"on {p}: a b c\non {q}: b c", r"on (?P<wavelength>\S+): (.*)"),
    "groups": lambda p, q: (
        f"{p} a b\n{p} b c\n{q} b c",
        r"(?P<round>\S+) (?P<source>\w) (?P<target>\w)",
    ),
}


def in_rounds(answer, graph=LINE, requests=TWO, **options):
    answer, pattern = answer if isinstance(answer, tuple) else (answer, None)
    return certify(graph, requests, answer, paths=pattern, minimize="rounds", **options)


@pytest.mark.parametrize("form", ROUNDS)
def test_each_round_alone_keeps_to_the_capacities(form):
    verdict = in_rounds(ROUNDS[form](7, "red"), claim_ratio=1)
    assert (verdict.outcome, verdict.value) == ("accepted", 2)
    assert not any("ignored" in note or "--minimize" in note for note in verdict.notes)
    [fault] = in_rounds(ROUNDS[form]("red", "red")).faults
    assert fault.startswith('in round "red", edge b - c carries 2 but has capacity 1 (')
    assert in_rounds(ROUNDS[form](7, "7.0")).faults[0].startswith("in round 7, edge b - c")


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("a b c\nb c", "line 1: the path has no round"),
        ([[("a", "b"), ("b", "c")], [("b", "c")]], "may be a round or one path's edges"),
        ("path,round\na b c,1\nb c,", "line 3: the path has no round"),
        ("path,round\na b c,1\nb c,NA", "line 3: the path has no round"),
        ("path,round,colour\na b c,1,1\nb c,2,1", '"colour", "round" disagree'),
        ([{"nodes": [*"abc"], "wavelength": [1, 2]}], "holds several labels"),
        ("path_id,node,round\n1,a,1\n1,b,1\n1,c,2", "different rounds"),
        ({"problem": "anf", "paths": ROUNDS["keys"](1, 2)}, "a round holds whole paths"),
        ({(0, "a", "b"): 1, (0, "b", "c"): 1, (1, "b", "c"): 1}, "has no round"),
    ],
)
def test_rounds_that_are_not_clear_are_refused(answer, cause):
    with pytest.raises(InputError, match=cause):
        in_rounds(answer)


def test_a_capacity_holds_in_each_round_and_a_note_says_so():
    graph = nx.Graph([("a", "b", {"capacity": 2}), ("b", "c", {"capacity": 2})])
    verdict = in_rounds(ROUNDS["keys"](0, 0), graph)
    assert (verdict.outcome, verdict.value) == ("accepted", 1)
    assert verdict.notes[0].startswith("paths of one round share an edge")
    assert in_rounds(ROUNDS["keys"](0, 1), graph).notes == ()


def test_hops_are_not_joined_across_rounds():
    verdict = in_rounds("request,source,target,round\n0,a,b,1\n0,b,c,2\n1,b,c,1")
    assert "the hops of request 0 in round 1: the path runs from a to b" in verdict.faults[0]


def test_a_request_without_hops_goes_into_a_round_that_has_room():
    hops, requests = "request,source,target,round\n0,a,b,1\n0,b,c,1", [("a", "c"), ("b", "b")]
    assert in_rounds(hops, requests=requests).value == 1
    assert in_rounds(hops, requests=requests, node_disjoint=True).value == 2
    assert in_rounds("request,source,target,round\n", requests=requests).outcome == "refuted"


def test_an_unsplittable_request_lies_in_one_round():
    graph, answer = nx.Graph([("a", "b", {"capacity": 2})]), "path,round\na b,1\na b,2"
    assert in_rounds(answer, graph, [("a", "b", 1, 2)])
    assert in_rounds(answer, graph, [("a", "b", 1, 2)], unsplittable=True).outcome == "wrong"
    assert in_rounds(answer, graph, [("a", "b")] * 2, unsplittable=True).value == 2


@pytest.mark.parametrize("objective", ["length", "congestion", "rounds"])
def test_our_own_results_are_answers(objective):
    graph, requests = triangle(), [("s", "t", 5, 2)]
    result = outerpaths.route(graph, requests, minimize=objective, prove=True)
    verdict = certify(graph, requests, result, minimize=objective, claim_ratio=1)
    assert (verdict.outcome, verdict.value, verdict.notes) == ("accepted", result.value, ())
    assert certify(graph, requests, result, all_or_none=True).value == 10
    with pytest.raises(InputError, match="give minimize="):
        certify(graph, requests, result)
    if objective == "rounds":
        assert in_rounds(result.rounds, graph, requests, claim_ratio=1).value == 1
        assert in_rounds([[["s", "t"]], [["s", "v", "t"]]], graph, requests).value == 2
    else:  # what `solve` says that its paths earn is no cost
        assert certify(graph, requests, outerpaths.solve(graph, requests), minimize=objective)
    forged = result.certificate
    forged["lower_bound"]["value"] = 99
    assert certify(graph, requests, forged, minimize=objective).outcome == "wrong"


def test_our_own_answer_of_none_is_an_empty_answer():
    for options in {"prove": True}, {"minimize": "length"}:
        with pytest.raises(outerpaths.NotRoutableError) as no:
            outerpaths.route(SQUARE, DIAGONALS, **options)
        assert certify(SQUARE, DIAGONALS, no.value.witness, minimize="length").routable is False


def test_an_empty_answer_claims_that_there_is_no_routing():
    assert certify(SQUARE, DIAGONALS, [], all_or_none=True, claim_ratio=1)
    verdict = certify(SQUARE, DIAGONALS, [], all_or_none=True, problem="anf")
    assert (verdict.outcome, verdict.best, verdict.routable) == ("refuted", 2, True)
    assert accepted_by_the_checker(verdict, None, {}, "all-routed")
    verdict = certify(SQUARE, DIAGONALS * 2, [], all_or_none=True, problem="anf")
    assert verdict
    assert accepted_by_the_checker(verdict, None, {}, "not-routable")
    assert certify(SQUARE, DIAGONALS, {"paths": [], "value": -1}, minimize="length")
    assert certify(SQUARE, DIAGONALS, claim_optimum=0, all_or_none=True)
    [fault] = certify(SQUARE, DIAGONALS, [[0, 1, 2]], all_or_none=True).faults
    assert fault == "request 1 (1 - 3) gets 0 of its 1, but all must be served, or none"


def test_a_high_bound_does_not_end_the_search_on_an_empty_answer():
    graph = nx.Graph(
        [("a", "c", {"length": 5}), ("b", "c", {"length": 0}), ("b", "d", {"length": 1})]
    )
    requests = [("d", "a"), ("d", "c", 1, 2)]
    assert certify(graph, requests, [], minimize="length", claim_bound=1)


def test_an_answer_that_may_not_be_empty_is_not_refuted():
    with pytest.raises(InputError, match="finds no hop"):
        certify(LINE, TWO[:1], "a b\nb c", paths="(?P<source>a)-(?P<target>b)", all_or_none=True)


@pytest.mark.parametrize(
    ("stated", "right"),
    [("2/3", True), (0.6666667, True), (0.67, True), (0.66, False), (0.7, False), (2, False)],
)
def test_a_stated_value_is_the_objective_s_and_may_be_rounded(stated, right):
    answer = {"paths": [["s", "t"]] * 2, "value": stated}
    verdict = certify(triangle(direct=3), [("s", "t", 1, 2)], answer, minimize="congestion")
    assert verdict.outcome == ("accepted" if right else "wrong")


def test_a_value_for_another_objective_is_no_fault():
    answer = {"objective": "length", "value": 10, "paths": [["s", "t"]]}
    assert certify(triangle(), [("s", "t")], answer, minimize="congestion").value == 1
    assert not certify(triangle(), [("s", "t")], answer | {"value": 1}, minimize="length")


def test_a_bound_that_an_answer_states_turns_round():
    stated = {"lower_bound": 3, "upper_bound": 10}
    assert certify(triangle(), [("s", "t")], stated, minimize="length")
    assert not certify(triangle(), [("s", "t")], {"lower_bound": 4}, minimize="length")


def test_rounded_amounts_refute_no_ratio():
    def judged(direct, share):
        answer = [
            {"nodes": ["s", "t"], "amount": share},
            {"nodes": ["s", "v", "t"], "amount": round(1 - share, 7)},
        ]
        options = {"minimize": "congestion", "problem": "anf", "claim_ratio": 1}
        return certify(triangle(direct=direct), [("s", "t")], answer, **options)

    assert judged(2, 0.6666667).value == Fraction(1, 3)
    assert judged(2, 0.6666667)
    assert judged(2, 0.6).outcome == "refuted"
    with pytest.raises(InputError, match="rounding of its amounts"):
        judged(210, 0.9952607)


@pytest.mark.parametrize(
    ("answer", "objective", "reason"),
    [
        ("path,round\na b c,x\nb c,x", "rounds", "capacity"),
        ("a b c", "congestion", "request"),
        ("a c\nb c", "length", "edge"),
        ('{"paths": [["a", "b", "c"], ["b", "c"]], "value": 1}', "congestion", "stated 1"),
    ],
)
def test_a_wrong_answer_is_written_for_the_checker_to_reject(answer, objective, reason, capsys):
    save(LINE, TWO)
    Path("answer").write_text(answer)
    assert main(["certify", "net.json", "answer", "--minimize", objective, "--rejected", "no"]) == 1
    assert f"give --minimize {objective} to outercheck" in capsys.readouterr().out
    verdict = outercheck.check(Path("no").read_text(), minimize=objective)
    assert verdict.verdict == "rejected"
    assert reason in verdict.reason


def test_a_guess_at_the_lengths_refutes_nothing(capsys):
    Path("net.csv").write_text("source,target,capacity,km\ns,t,1,10\ns,v,1,1\nv,t,1,2\n")
    Path("requests.csv").write_text("source,target\ns,t\n")
    Path("answer").write_text("s v t")
    words = "certify net.csv answer --requests requests.csv --minimize length --claim-ratio 1"
    assert main(words.split()) == 2
    assert "km" in capsys.readouterr().err.splitlines()[-1]
    assert main([*words.split(), "--length", "km"]) == 0


@pytest.mark.parametrize("name", ["length", "km"])
def test_an_audit_turns_its_columns_round(name):
    for file, direct in ("net.json", 10), ("short.json", 2):
        graph = triangle()
        graph["s"]["t"]["length"] = direct
        save(graph, [("s", "t")], file)
        Path(file).write_text(Path(file).read_text().replace('"length"', f'"{name}"'))
    save(SQUARE, DIAGONALS, "crossing.json")
    Path("crossing.json").write_text(
        Path("crossing.json").read_text().replace("}", f', "{name}": 1}}', 4)
    )
    Path("long").write_text("s t")
    Path("none").write_text("[]")
    rows = {
        "net.json,4,3,,": "accepted",
        "net.json,2,,,": "refuted",
        "net.json,,4,,": "refuted",
        "net.json,10,,,long": "accepted",
        "net.json,3,,,long": "wrong",
        "net.json,,,,none": "refuted",
        "short.json,,,2,": "accepted",
        "crossing.json,,,,none": "accepted",
        "crossing.json,4,,,none": "wrong",
        "crossing.json,4,,,": "refuted",
    }
    Path("table.csv").write_text("\n".join(["instance,value,bound,optimum,answer", *rows]))
    found = outerpaths.audit("table.csv", minimize="length", length=name, output="out", jobs=1)
    assert [row.verdict for row in found.rows] == [*rows.values()]
    assert (found.rows[0].best, found.rows[0].at_least, found.rows[0].at_most) == (3, 3, None)
    assert ",verdict,best,at_least," in Path("out/verdicts.csv").read_text()
    for row in found.rows:
        program, *words = shlex.split(row.recheck)
        assert "--minimize" in words
        if program == "outercheck":
            text, instance = Path(words[0]).read_text(), Path(words[2]).read_bytes()
            assert outercheck.check(text, instance=instance, minimize="length"), row
    again = outerpaths.audit("table.csv", minimize="length", length=name, output="out", jobs=1)
    assert (again.resumed, again.rows) == (len(rows), found.rows)
