"""outercheck-verified against outercheck. `make verified` runs this; `make test` needs no Coq."""

import json
import os
import random
import re
import subprocess
from fractions import Fraction
from itertools import islice, product
from pathlib import Path

import networkx as nx
import pytest

import outercheck
import outerpaths
from checker import test_least as least
from checker import test_restricted as restricted
from support import checker_oracle as oracle
from support import checker_prover as prover
from support import checker_samples as samples
from support.checker_least import HUGE
from support.checker_restricted import COMBINATIONS, Problem, prove, random_steps
from support.private import CLAIMS

ROOT = Path(__file__).parents[2]
COMMAND = ROOT / "build/outercheck-verified"
WHOLE_CORPUS = sorted((ROOT / "tests/checker/corpus").rglob("*.json"))
FORMAT_4 = [path for path in WHOLE_CORPUS if path.parts[-3] == "format-4"]
CORPUS = [path for path in WHOLE_CORPUS if path not in FORMAT_4]
OBJECTIVES = ["length", "congestion", "rounds"]
SQUARE = (ROOT / "docs/examples/square-certificate.json").read_text()
NUMBERS = """
    5 5.0 5. .5e1 05 +5 -5 -0 5e0 0.5E+1 50e-1 5e 0x5 5_0 10/2 +10/2 010/02 10/-2 5/0 0/0 10/2.0
    1e1/2 5e-0 5e1000 5e1001 5e-1001 5e000000000000000000000001 5e99999999999999999999
    4.99999999999999999999 NaN Infinity inf ٥
"""
IDS = r"""
    1 "1" 0 -0 "é" "\u00e9" "\u00E9" "e\u0301" "😀" "\ud83d\ude00" "\ud83d" "\ude00\ud83d"
    "\ud83d\u0041" "\ud83dA" "/" "\/" "\n" "\u000a" "\b\f\r\t" "\u0008\u000c\u000d\u0009"
    "\u0000" ""
"""


def run(*arguments, **options):
    return subprocess.run([COMMAND, *arguments], capture_output=True, check=False, **options)


def flags_of(path):
    return path.stem.replace("+minimize-", "+minimize=").split("+")[1:]


def keywords(flags):
    options = (flag.partition("=") for flag in flags)
    return {name.replace("-", "_"): value or True for name, _, value in options}


def agreed_verdicts(texts, folder, flags=(), *, instance=None, require=(), max_ratio=None):
    """Give every text to both checkers, and return the verdicts that occurred."""
    texts = [text if isinstance(text, bytes) else text.encode() for text in texts]
    for index, text in enumerate(texts):
        (folder / f"{index}.json").write_bytes(text)
    options = ["--json", *(f"--{flag}" for flag in flags), *(f"--require={c}" for c in require)]
    options += [] if instance is None else ["--instance", "-"]
    options += [] if max_ratio is None else ["--max-ratio", max_ratio]
    files = [f"{index}.json" for index in range(len(texts))]
    result = run(*options, *files, cwd=folder, input=instance or "", text=True)
    assert result.stderr == ""
    reports = [json.loads(line) for line in result.stdout.splitlines()]
    for text, report in zip(texts, reports, strict=True):
        expected = outercheck.check(
            text, instance=instance, require=require, max_ratio=max_ratio, **keywords(flags)
        )
        if expected.past_limit and report["verdict"] != "malformed":
            continue  # most limits are outercheck's alone
        assert (report["verdict"], sorted(report.get("claims", ())), report.get("note", "")) == (
            expected.verdict,
            sorted(expected.claims),
            expected.note,
        ), f"{folder}: {report}; {expected.reason}"
        assert not expected.accepted or tuple(report["size"]) == expected.size
    verdicts = {report["verdict"] for report in reports}
    assert result.returncode == max(map(["accepted", "rejected", "malformed"].index, verdicts))
    return verdicts


def nudged(rng, certificate, section):
    """Change one number, or the length of one list, in a section of a copy."""
    copy = json.loads(json.dumps(certificate))
    # Choose the kind of place first, or the many lengths would crowd out the one value.
    places = {}
    for holder, key in samples.slots(copy[section]):
        places.setdefault(key if isinstance(key, str) else type(holder[key]), []).append(
            (holder, key)
        )
    holder, key = rng.choice(rng.choice(list(places.values())))
    value = holder[key]
    if isinstance(value, list) and value:
        index = rng.randrange(len(value))
        value[index : index + 1] = [value[index]] * rng.choice([0, 2])
    elif isinstance(value, int):
        holder[key] = rng.choice([value - 1, value + 1, value // 2, value * 2, -value, 0])
    elif value in ("edp", "anf"):
        holder[key] = "anf" if value == "edp" else "edp"
    return copy


under_every_combination = pytest.mark.parametrize(
    "flags", COMBINATIONS, ids=lambda names: "+".join(names) or "none"
)


@under_every_combination
def test_the_corpus_under_its_own_flags_and_all_others(flags, tmp_path):
    assert any(set(flags_of(path)) == set(flags) for path in CORPUS)
    texts = [path.read_bytes() for path in CORPUS]
    assert agreed_verdicts(texts, tmp_path, flags) == {"accepted", "rejected", "malformed"}


@pytest.mark.parametrize("section", samples.SECTIONS)
def test_tight_certificates_and_tampered_ones(section, tmp_path):
    rng = random.Random(section)
    originals = [samples.certificate(rng, section) for _ in range(150)]
    tampered = [samples.tampered(rng, original) for original in originals for _ in range(6)]
    assert agreed_verdicts(map(json.dumps, originals + tampered), tmp_path) >= {
        "accepted",
        "rejected",
    }


@pytest.mark.parametrize("problem", ["edp", "anf"])
def test_the_solvers_proofs_and_tampered_ones(problem, tmp_path):
    rng, texts = random.Random(problem), []
    for seed in range(6):
        network = outerpaths.generate("chords", 30, 60, capacity=1 + seed % 3, seed=seed)
        certificate = outerpaths.solve(*network, problem=problem, prove=True).certificate
        sections = [name for name in ("order", "routing", "bound", "proof") if name in certificate]
        texts.append(certificate)
        texts += [nudged(rng, certificate, name) for name in sections[1:] for _ in range(50)]
    assert any("proof" in certificate for certificate in texts)
    assert agreed_verdicts(map(json.dumps, texts), tmp_path) >= {"accepted", "rejected"}


@pytest.mark.parametrize("problem", ["edp", "anf"])
def test_small_proofs_with_many_branches(problem, tmp_path):
    rng, texts = random.Random(problem), []
    optimum = {"edp": oracle.edp_optimum, "anf": oracle.anf_optimum_on_four_nodes}[problem]
    for _ in range(40):
        nodes = rng.sample(samples.NAMES, 4)
        instance = samples.instance_on(rng, nodes, samples.any_graph(rng, nodes)[:4], 3)
        for edge in instance["edges"]:
            edge["capacity"] = min(edge["capacity"], 2)
        graph, requests = oracle.graph_of(instance), oracle.requests_of(instance)
        proof = prover.prove(rng, graph, requests, problem, optimum(graph, requests))
        header = {"format": "outerpaths-certificate/2", "instance": instance}
        for objective in "weight", "units":
            certificate = header | {"proof": proof | {"objective": objective}}
            texts += [certificate, *(nudged(rng, certificate, "proof") for _ in range(12))]
    assert agreed_verdicts(map(json.dumps, texts), tmp_path) == {"accepted", "rejected"}


@under_every_combination
def test_the_solvers_proofs_under_restrictions_and_tampered_ones(flags, tmp_path):
    rng, texts = random.Random(str(flags)), []
    for _ in range(6):
        pairs = [rng.sample(range(9), 2) for _ in range(40)]
        graph = nx.MultiDiGraph() if "directed" in flags else nx.MultiGraph()
        graph.add_nodes_from(range(9))
        graph.add_edges_from((a, b, {"capacity": rng.randint(1, 4)}) for a, b in pairs[:24])
        requests = [(a, b, rng.randint(1, 9), rng.randint(1, 4)) for a, b in pairs[24:]]
        certificate = outerpaths.solve(graph, requests, prove=True, **keywords(flags)).certificate
        sections = [name for name in ("routing", "proof") if name in certificate]
        texts.append(certificate)
        texts += [nudged(rng, certificate, name) for name in sections for _ in range(30)]
    assert any("proof" in certificate for certificate in texts) or not flags
    verdicts = agreed_verdicts(map(json.dumps, texts), tmp_path, flags, require=["optimal"])
    assert verdicts >= {"accepted", "rejected"}


def in_format_3(problem, **sections):
    return {"format": "outerpaths-certificate/3", "instance": problem.instance, **sections}


@under_every_combination
def test_routings_that_may_break_a_restriction(flags, tmp_path):
    rng, texts = random.Random(str(flags)), []
    for _ in range(300):
        problem = restricted.small_problem(rng, flags, m=12)
        routing = restricted.routing_of(problem, restricted.some_paths(rng, problem))
        texts.append(json.dumps(in_format_3(problem, routing=routing)))
    assert agreed_verdicts(texts, tmp_path, flags) == {"accepted", "rejected"}


@under_every_combination
def test_walks_that_revisit_a_node(flags, tmp_path):
    rng, texts = random.Random(str(flags)), []
    for _ in range(600):
        problem, paths = restricted.problem_with_walks(rng, flags)
        texts.append(
            json.dumps(in_format_3(problem, routing=restricted.routing_of(problem, paths)))
        )
    assert agreed_verdicts(texts, tmp_path, flags) == {"accepted", "rejected"}


@under_every_combination
def test_lemmas_with_the_least_right_side_and_with_less(flags, tmp_path):
    rng, texts = random.Random(str(flags)), []
    for _ in range(20):
        problem, cuts = restricted.small_problem(rng, flags, n=5, m=10), []
        for side in (rng.sample(list(problem.graph), 2) for _ in range(2)):
            high = [v for v in problem.crossing(side) if rng.random() < 0.5]
            cuts.append({"nodes": side, "high": high})
        for _ in range(4):
            lemma = restricted.random_lemma(rng, problem, cuts)
            for last in lemma, lemma | {"at_most": lemma["at_most"] - 1}:
                proof = restricted.with_cuts(problem, [*cuts, last])
                texts.append(in_format_3(problem, proof=proof))
            cuts.append(lemma)
        texts += [nudged(rng, texts[-2], "proof") for _ in range(10)]
    assert agreed_verdicts(map(json.dumps, texts), tmp_path, flags) >= {"accepted", "rejected"}


@under_every_combination
def test_proofs_by_exhaustion_and_tampered_ones(flags, tmp_path):
    rng, texts = random.Random(0), []
    for _ in range(3):
        problem = restricted.small_problem(rng, flags, m=5)
        best = restricted.most(problem.earnings(), problem.points())
        steps = prove(rng, problem, best)
        for value, kind in product([best, best - Fraction(1, 1000)], ["edp", "anf"]):
            certificate = in_format_3(problem, proof=problem.proof(value, steps, problem=kind))
            texts += [certificate, *(nudged(rng, certificate, "proof") for _ in range(4))]
    assert agreed_verdicts(map(json.dumps, texts), tmp_path, flags) >= {"accepted", "rejected"}


def large_leaf(rng, graph, flags):
    """Enough requests that each checker surveys the whole graph. A few have their own lengths."""
    pairs = [*graph.edges]
    pairs += [(b, a) for a, b in pairs if "directed" in flags and rng.random() < 0.9]
    nodes, k, m = [*graph] if "node-disjoint" in flags else [], 200, len(pairs)
    instance = {
        "nodes": [{"id": node} for node in graph],
        "edges": samples.rows(pairs, capacity=lambda *_: rng.choice([1, 2, 2, 2, 2, 2])),
        "requests": samples.rows(
            [rng.choices([*graph], k=2) for _ in range(k)],
            weight=lambda *_: rng.randint(1, 200),
            count=lambda *_: rng.randint(1, 2),
        ),
    }
    first_p, share = k + (k + 1) * m, rng.choice([0.5, 0.9])
    priced = [*range(k, k + m), *range(first_p, first_p + len(nodes))]
    priced += rng.sample(range(k + m, first_p), 20)
    lengths = {variable: rng.randint(1, 9) for variable in priced if rng.random() < share}
    proof = {"problem": "edp", "restrictions": flags, "edges": samples.rows(pairs), "nodes": nodes}
    proof |= {"value": 0, "steps": [{"leaf": {"scale": 1, "lengths": lengths}}]}
    return {"format": "outerpaths-certificate/3", "instance": instance, "proof": proof}


@under_every_combination
def test_large_leaves_with_the_least_value_and_with_less(flags, tmp_path):
    rng, texts = random.Random(0), []
    mesh = nx.convert_node_labels_to_integers(nx.grid_2d_graph(28, 28))
    for graph in (mesh, nx.ladder_graph(500), nx.gnm_random_graph(700, 1500, seed=1)):
        certificate = large_leaf(rng, graph, flags)
        [lowest] = re.findall(r"sum (\d+)", outercheck.check(json.dumps(certificate)).reason)
        for value in (int(lowest), int(lowest) - 1):
            texts.append(
                json.dumps(certificate | {"proof": certificate["proof"] | {"value": value}})
            )
    assert agreed_verdicts(texts, tmp_path, flags) == {"accepted", "rejected"}


def steps_that_lose_a_path(rng, problem):
    """Return steps for the objective `units`, or None if every request can be served."""
    requests = [
        request | {"weight": Fraction(1, size)}
        for request, size in zip(problem.instance["requests"], problem.sizes, strict=True)
    ]
    each_path_earns_1 = Problem(problem.instance | {"requests": requests}, problem.restrictions)
    asked = sum(count // size for count, size in zip(problem.counts, problem.sizes, strict=True))
    return prove(rng, each_path_earns_1, asked - 1)


@under_every_combination
def test_a_proof_of_units_with_each_value_that_a_loss_could_give(flags, tmp_path):
    """Many of these values are true bounds, but the format allows the loss of one unit only."""
    rng, texts = random.Random(str(flags)), []
    for _ in range(25):
        problem = restricted.small_problem(rng, flags, m=3)
        steps = steps_that_lose_a_path(rng, problem) or [{"leaf": {"scale": 1, "lengths": {}}}]
        wholes = [w * count for w, count in zip(problem.weights, problem.counts, strict=True)]
        losses = sorted({0, *problem.weights, *wholes})
        for loss, more, objective in product(losses, [0, Fraction(1, 1000)], ["units", "weight"]):
            value, kind = sum(wholes) - loss - more, rng.choice(["edp", "anf"])
            proof = problem.proof(value, steps, problem=kind) | {"objective": objective}
            texts.append(json.dumps(in_format_3(problem, proof=proof)))
    assert agreed_verdicts(texts, tmp_path, flags) == {"accepted", "rejected"}


def small_accepted(paths=CORPUS):
    return [p for p in paths if p.parent.name == "accepted" and p.stat().st_size < 5000]


def what_counts():
    return [path for path in FORMAT_4 if path.stem.startswith("counts-")]


@under_every_combination
def test_the_proofs_of_the_corpus_under_other_terms_and_tampered(flags, tmp_path):
    rng, texts = random.Random(str(flags)), []
    for certificate in (json.loads(path.read_bytes()) for path in small_accepted()):
        for objective in ("weight", "units") if "proof" in certificate else ():
            proof = certificate["proof"] | {"objective": objective, "restrictions": list(flags)}
            copy = certificate | {"format": "outerpaths-certificate/3", "proof": proof}
            texts += [copy, *(nudged(rng, copy, part) for part in ["proof", "instance"] * 4)]
    assert agreed_verdicts(map(json.dumps, texts), tmp_path, flags) >= {"accepted", "rejected"}


@pytest.mark.parametrize("claim", CLAIMS)
def test_a_required_claim(claim, tmp_path):
    texts = [path.read_bytes() for path in small_accepted() + what_counts()]
    assert "accepted" in agreed_verdicts(texts, tmp_path, require=[claim])
    assert "rejected" in agreed_verdicts(texts, tmp_path, ["unsplittable"], require=[claim, "edp"])


@pytest.mark.parametrize("flags", [(), ["node-disjoint"]], ids=str)
def test_a_required_ratio(flags, tmp_path):
    texts = [path.read_bytes() for path in small_accepted()]
    texts += [SQUARE.replace('5,\n    "lengths"', f'{bound},\n    "lengths"') for bound in (6, 7)]
    verdicts = set()
    for ratio in "-1", "0", "0.99", "1", "1.19", "6/5", "1.4", "1e9", "", "1/0", "inf":
        verdicts |= agreed_verdicts(texts, tmp_path, flags, max_ratio=ratio)
    assert verdicts == {"accepted", "rejected", "malformed"}


def test_the_corpus_of_format_4_under_its_own_flags(tmp_path):
    verdicts = set()
    for flags in {tuple(flags_of(path)) for path in FORMAT_4}:
        texts = [path.read_bytes() for path in FORMAT_4 if tuple(flags_of(path)) == flags]
        verdicts |= agreed_verdicts(texts, tmp_path, flags)
    assert verdicts == {"accepted", "rejected", "malformed"}


@under_every_combination
def test_what_counts_under_each_objective_and_under_none(flags, tmp_path):
    texts = [path.read_bytes() for path in small_accepted(FORMAT_4 if flags else WHOLE_CORPUS)]
    assert "accepted" in agreed_verdicts(texts, tmp_path, flags)
    for objective in OBJECTIVES:
        if not (objective == "congestion" and "node-disjoint" in flags):
            assert "accepted" in agreed_verdicts(texts, tmp_path, [*flags, f"minimize={objective}"])


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_what_is_required_under_each_objective(objective, tmp_path):
    flags, verdicts = [f"minimize={objective}"], set()
    own = [path for path in small_accepted(FORMAT_4) if flags_of(path) == flags]
    texts = [path.read_bytes() for path in dict.fromkeys(own + what_counts())]
    for claim in "lower_bound", "edp", "all-routed", "not-routable", "solution", "optimal":
        verdicts |= agreed_verdicts(texts, tmp_path, flags, require=[claim])

    files = [json.loads(path.read_bytes()) for path in own]
    both = [
        one for one in files if "full_routing" in one and one.get("lower_bound", {}).get("steps")
    ]
    weaker = [one | {"lower_bound": one["lower_bound"] | {"value": "1/2"}} for one in both]
    trivial = {"objective": objective, "problem": "edp", "value": -1000}
    texts = [
        json.dumps(one) for one in both + weaker + [o | {"lower_bound": trivial} for o in both]
    ]
    assert agreed_verdicts(texts, tmp_path, flags, max_ratio="-1") == {"rejected"}
    for ratio in "0", "0.99", "1", "2", "3", "4", "1e9":
        verdicts |= agreed_verdicts(texts, tmp_path, flags, max_ratio=ratio)
    assert verdicts == {"accepted", "rejected"}


def in_format_4(instance, **sections):
    return {"format": "outerpaths-certificate/4", "instance": instance, **sections}


def agree_on_sections(rng, question, sections, folder):
    """Give both checkers each section as it is, changed, and with its instance changed."""
    objective, _, names = question
    texts = []
    for problem, name, section in sections:
        certificate = json.loads(json.dumps(in_format_4(problem.instance, **{name: section})))
        texts += [certificate, nudged(rng, certificate, name), nudged(rng, certificate, "instance")]
    verdicts = agreed_verdicts(map(json.dumps, texts), folder, [*names, f"minimize={objective}"])
    assert verdicts >= {"accepted", "rejected"}


@least.for_each()
def test_full_routings_with_their_values_and_with_others(question, tmp_path):
    sections = []
    for rng, problem in least.small_problems(question, 8, m=13, k=3):
        for paths in sorted(islice(problem.candidates(), 20), key=problem.value)[:1]:
            for some in paths, least.disturbed(rng, problem, paths):
                value = min(problem.value(some), HUGE)
                for stated in value, value + rng.choice([-1, 1]) * least.A_LITTLE:
                    sections.append((problem, "full_routing", problem.routing(some, stated)))
    agree_on_sections(rng, question, sections, tmp_path)


def best_bounds(rng, problem):
    """Yield bounds with the most that their steps prove: those of a search, and random ones."""
    if problem.objective == "rounds":
        yield problem.prove_rounds(rng, {r: rng.choice([-1, 1, 1, 2]) for r in range(problem.k)})
        return
    ceiling = HUGE if problem.objective == "length" else 5
    yield problem.prove(rng, min(problem.optimum()[0], ceiling))
    for _ in range(2 if problem.whole else 0):
        value = Fraction(rng.randint(1, 6), 3)
        problem.start_from_the_box_for(value)
        cuts = least.random_cuts(rng, problem)
        steps, largest = random_steps(rng, problem, {}, cuts, 0.1, problem.costs())
        if problem.objective == "length":
            value = problem.g * min(-largest, HUGE)
        yield problem.bound(value, steps, cuts)


@least.for_each()
def test_lower_bounds_with_the_greatest_value_and_with_more(question, tmp_path):
    sections = []
    for rng, problem in least.small_problems(question, 3, m=6):
        for bound in best_bounds(rng, problem):
            more = bound | {"value": str(Fraction(bound["value"]) + least.A_LITTLE)}
            sections += [(problem, "lower_bound", bound), (problem, "lower_bound", more)]
    for rng, problem in least.small_problems(question, 6, m=3, k=1):
        source, target = problem.ends[0]
        side = [v for v in problem.graph if v == source or (v != target and rng.random() < 0.5)]
        sections.append((problem, "lower_bound", problem.cut_off(0, side)))
    agree_on_sections(rng, question, sections, tmp_path)


@least.for_each()
def test_the_solvers_least_values_and_tampered_ones(question, tmp_path):
    objective, problem, names = question
    rng = random.Random(str(question))
    graph = nx.MultiDiGraph() if "directed" in names else nx.MultiGraph()
    pairs = [*nx.cycle_graph(12).edges, *(rng.sample(range(12), 2) for _ in range(30))]
    for a, b in pairs:
        graph.add_edge(a, b, capacity=rng.randint(1, 3), length=rng.randint(1, 9))
    size = 3 if "node-disjoint" in names and objective == "length" else 8
    requests = [(*rng.sample(range(12), 2), 1, rng.randint(1, 2)) for _ in range(size)]
    options = keywords(names) | {"minimize": objective, "problem": problem}
    try:
        certificate = outerpaths.route(graph, requests, prove=True, **options).certificate
    except outerpaths.NotRoutableError as error:
        certificate = error.witness.certificate
    sections = [name for name in certificate if name not in ("format", "instance")]
    texts = [certificate, *(nudged(rng, certificate, name) for name in sections for _ in range(6))]
    claim = "optimal" if "full_routing" in certificate else "not-routable"
    flags = [*names, f"minimize={objective}"]
    assert "accepted" in agreed_verdicts(map(json.dumps, texts), tmp_path, flags, require=[claim])


def restated(rng, instance, keys=("capacity", "weight", "count")):
    """Return a copy with one change, which may or may not change its meaning."""
    copy = json.loads(json.dumps(instance))
    rows = copy[rng.choice(["nodes", "edges", "edges", "requests"])]
    if not rows:
        return copy
    row = rng.choice(rows)
    change = rng.choice(["turn", "shuffle", "drop", "add", "number", "split"])
    if change == "turn" and "source" in row:
        row["source"], row["target"] = row["target"], row["source"]
    elif change == "shuffle":
        rng.shuffle(rows)
    elif change == "drop":
        rows.remove(row)
    elif change == "add":
        rows.append(row | {"id": "new", "capacity": rng.choice([0, 1])})
    elif change == "split" and row.get("capacity"):
        row["capacity"] -= 1
        rows.append(row | {"capacity": 1})
    elif "id" not in row:
        key = rng.choice(keys)
        row[key] = rng.choice([f"{row.get(key, 1)}", 1, 2])
    return copy


@pytest.mark.parametrize("flags", [(), ["directed"]], ids=str)
def test_a_given_instance(flags, tmp_path):
    rng, verdicts = random.Random(0), set()
    for _ in range(20):
        instance = restricted.small_problem(rng, ()).instance
        nothing = {"problem": "edp", "value": 0, "paths": []}
        texts = [
            json.dumps({"format": "outerpaths-certificate/1", "instance": one, "routing": nothing})
            for one in (restated(rng, instance) for _ in range(30))
        ]
        verdicts |= agreed_verdicts(texts, tmp_path, flags, instance=json.dumps(instance))
    assert verdicts >= {"accepted", "rejected"}
    assert agreed_verdicts([SQUARE], tmp_path, instance="{}") == {"malformed"}


@pytest.mark.parametrize("flags", [(), ["directed"]], ids=str)
def test_the_lengths_of_a_given_instance(flags, tmp_path):
    nothing = {"objective": "rounds", "problem": "edp", "value": 0}
    verdicts = set()
    for rng, problem in least.small_problems(("length", "edp", flags), 5):
        copies = [restated(rng, problem.instance, ["length"]) for _ in range(30)]
        texts = [json.dumps(in_format_4(one, lower_bound=nothing)) for one in copies]
        given = json.dumps(problem.instance)
        verdicts |= agreed_verdicts(texts, tmp_path, [*flags, "minimize=length"], instance=given)
    assert verdicts >= {"accepted", "rejected"}

    edges = [edge | {"length": "far"} for edge in problem.instance["edges"]]
    wordy = json.dumps(problem.instance | {"edges": edges})
    assert agreed_verdicts(texts, tmp_path, ["minimize=length"], instance=wordy) == {"malformed"}
    assert "accepted" in agreed_verdicts(texts, tmp_path, ["minimize=rounds"], instance=wordy)


@pytest.mark.parametrize("flags", [(), ["directed"], ["unsplittable"]], ids=str)
def test_an_instance_that_says_directed(flags, tmp_path):
    words = [{}, *({"directed": word} for word in (True, False, None, 1, "true", [True]))]
    with_a_note = next(path for path in CORPUS if path.stem == "proof-alone-that-does-not-count")
    for certificate in json.loads(SQUARE), json.loads(with_a_note.read_text()):
        instances = [certificate["instance"] | word for word in words]
        texts = [json.dumps(certificate | {"instance": instance}) for instance in instances]
        for given in None, *map(json.dumps, instances):
            assert "malformed" not in agreed_verdicts(texts, tmp_path, flags, instance=given)


@pytest.mark.parametrize(("paths", "times"), [(CORPUS, 40), (FORMAT_4, 12)], ids=["1-3", "4"])
def test_a_value_of_another_type_in_any_place(paths, times, tmp_path):
    strangers = [None, True, 1, "1", 1.0, -1, 0, "3/2", 10**30, "a", "", [], {}, [[]], [{}]]
    rng, texts = random.Random(0), []
    for path in small_accepted(paths):
        for _ in range(times):
            copy = json.loads(path.read_bytes())
            holder, key = rng.choice(list(samples.slots(copy)))
            if rng.random() < 0.2:
                del holder[key]
            else:
                holder[key] = rng.choice(strangers)
            texts.append(json.dumps(copy))
    assert agreed_verdicts(texts, tmp_path) == {"accepted", "rejected", "malformed"}


def test_damaged_bytes_in_each_encoding(tmp_path):
    rng, texts = random.Random(0), []
    plain = "\ufeff" + SQUARE.replace('"a"', '"é"').replace('"b"', '"😀"').replace(
        '"c"', r'"\ud800\n"'
    )
    for encoding in "utf-8", "utf-16-le", "utf-16-be":
        for _ in range(800):
            text = bytearray(plain.encode(encoding))
            at = rng.randrange(len(text))
            byte = rng.choice([rng.randrange(256), *b'0-.e"\\, \t\0'])
            text[at : at + rng.randint(0, 2)] = [byte] * rng.randint(0, 2)
            texts.append(bytes(text))
    assert agreed_verdicts(texts, tmp_path) == {"accepted", "rejected", "malformed"}


def test_spellings_of_numbers(tmp_path):
    spellings = NUMBERS.split()
    spellings += ["", " 5", "5 ", *(digit * size for digit in "09" for size in (20_000, 20_001))]
    spellings += ["5." + "0" * 19_999, "5." + "0" * 20_000]
    places = ['"value": 5,\n    "paths"', '"value": 5,\n    "lengths"']
    texts = [
        SQUARE.replace(place, place.replace("5", form))
        for place in places
        for spelling in spellings
        for form in (spelling, f'"{spelling}"')
    ]
    assert agreed_verdicts(texts, tmp_path) == {"accepted", "rejected", "malformed"}


def test_which_ids_and_keys_are_the_same(tmp_path):
    ids = IDS.split()
    head = '{"format": "outerpaths-certificate/1", "instance": {"edges": [], '
    texts = [head + f'"nodes": [{{"id": {a}}}]}}, "order": [{b}]}}' for a in ids for b in ids]
    texts += [head + f'"other": {{{a}: 1, {b}: 1}}}}, "order": []}}' for a in ids for b in ids]
    texts += [head + f'"other": {"[" * depth}{"]" * depth}}}, "order": []}}' for depth in (98, 99)]
    assert agreed_verdicts(texts, tmp_path) == {"accepted", "rejected", "malformed"}


def test_a_small_stack_is_enough():
    size = 10_000
    edges = [{"source": v, "target": (v + 1) % size} for v in range(size)]
    ring = {"format": "outerpaths-certificate/1", "instance": {"edges": edges}}
    text = json.dumps(ring | {"order": list(range(size))}).encode()
    limited = ["sh", "-c", 'ulimit -s 128; exec "$0" -', COMMAND]
    assert subprocess.run(limited, input=text, check=False).returncode == 0


def test_a_rejection_names_its_section():
    for section, wrong in ("routing", '5,\n    "paths"'), ("bound", '5,\n    "lengths"'):
        forged = SQUARE.replace(wrong, wrong.replace("5", "4"))
        assert run("-", input=forged, text=True).stdout.startswith(f"REJECTED -: {section}: ")


def test_a_file_name_stays_text(tmp_path):
    for name in 'a"\\\n\x7fé.json', os.fsdecode(b"\xff.json"), "-x":
        (tmp_path / name).write_text(SQUARE)
        assert json.loads(run("--json", "--", name, cwd=tmp_path).stdout)["file"] == name
        assert run("--", name, cwd=tmp_path).stdout.splitlines()[1].startswith(b"  order")


@pytest.mark.parametrize(
    "words",
    [
        "",
        "- --require",
        "- --require nothing",
        "- --no",
        "- --instance -",
        "- --max-ratio=1 --max-ratio=2",
        "- --minimize",
        "- --minimize weight",
        "- --minimize=length --minimize=rounds",
        "- --minimize congestion --node-disjoint",
    ],
)
def test_bad_usage(words):
    result = run(*words.split(), input=SQUARE, text=True)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)


def test_the_command(tmp_path):
    assert run("/dev/stdin", input=SQUARE.encode(), env={}).returncode == 0
    assert run(tmp_path / "missing.json").returncode == run(tmp_path).returncode == 2
    assert run("-", "--instance", tmp_path / "missing.json", input=SQUARE.encode()).returncode == 2
    assert run("--version", text=True).stdout == f"outercheck-verified {outercheck.__version__}\n"
    assert all(claim in run("--help", text=True).stdout for claim in CLAIMS)
    with open("/dev/full", "w") as full:
        result = subprocess.run(
            [COMMAND, CORPUS[0]], stdout=full, stderr=subprocess.PIPE, check=False
        )
    assert (result.returncode, result.stderr.count(b"\n")) == (4, 1)
