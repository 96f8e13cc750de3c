"""The command, Python, `audit` and `fuzz` say the same of the same input, as the checker does."""

import json
import warnings
from collections import Counter
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

import outercheck
import outerpaths
from support import audit_printers
from support.audit_cases import judged, network
from support.private import (
    Claims,
    Execution,
    Expectation,
    HuntOptions,
    as_flags,
    certificate_document,
    dumps,
    instance_document,
    main,
    with_keywords,
)

RESTRICTIONS = "directed", "node_disjoint", "unsplittable"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def drawn(seed):
    """Write an instance and an answer, right or wrong and in any form, and pick the options."""
    random, case = Random(seed), audit_printers.routed(seed)
    document = instance_document(case.network)
    if random.random() < 0.3:  # labels that are the ids of other nodes
        ids = [str(node["id"]) for node in document["nodes"]]
        for node, label in zip(document["nodes"], ids[1:] + ids[:1], strict=True):
            node["label"] = label
    Path("net.json").write_text(dumps(document))
    text = audit_printers.printed(case, seed)
    if random.random() < 0.7:
        paths = random.choice([audit_printers.spoiled(case, seed), list(case.paths.items())])
        text = random.choice(list(audit_printers.PLAIN.values()))(paths)
    Path("answer.txt").write_text(text.upper() if random.random() < 0.05 else text)
    options = {name: True for name in RESTRICTIONS if random.random() < 0.12}
    options |= random.choice([{}, {}, {}, {"first_request": 1}, {"problem": "anf"}])
    return case, options


def drawn_in_full(seed):
    """Do as `drawn` does, for an answer that is to serve every request or none."""
    random = Random(seed)
    objective = [None, "length", "congestion", "rounds"][seed % 4]
    ids, graph = "abcde", nx.gnm_random_graph(5, 7, seed)
    links = [(ids[a], ids[b], random.randint(1, 2)) for a, b in graph.edges]
    pairs = [random.sample(range(5), 2) for _ in range(random.randint(1, 4))]
    net = network(links, [(ids[s], ids[t]) for s, t in pairs], [*ids])
    net = replace(net, lengths=[random.randint(0, 3) for _ in links])
    Path("net.json").write_text(dumps(instance_document(net, lengths=True)))
    routes = [[*nx.all_simple_paths(graph, s, t)] for s, t in pairs]
    rows = [
        f"{i},{random.randrange(3)},{' '.join(ids[node] for node in random.choice(each))}\n"
        for i, each in enumerate(routes)
        if each
    ]
    title = random.choice(["round", "wavelength", "wavelength", "cost"])
    rows = random.choice([rows, rows, rows, rows, rows[1:], []])
    Path("answer.txt").write_text("".join([f"request,{title},path\n", *rows]))
    case = SimpleNamespace(
        network=net if objective == "length" else replace(net, lengths=None),
        value=random.randint(1, 4),
    )
    return case, {"minimize": objective} if objective else {"all_or_none": True}


def by_the_command(capsys, options):
    code = main(["certify", "net.json", "answer.txt", "--json", "--prove", *as_flags(options)])
    out, said = capsys.readouterr()
    if code == 2:
        return "refused", with_keywords(said.splitlines()[-1].removeprefix("outerpaths: error: "))
    report = json.loads(out)
    assert code == {"accepted": 0, "wrong": 1, "refuted": 1}[report["verdict"]]
    notes = [note for note in report["notes"] if f": {note}\n" in said]  # not the closing remarks
    return report["verdict"], notes


def by_python(options):
    length = "length" if options.get("minimize") == "length" else None
    instance = outerpaths.read("net.json", directed="directed" in options, length=length)
    try:
        verdict = outerpaths.certify(*instance, Path("answer.txt"), prove=True, **options)
    except outerpaths.InputError as error:
        return "refused", str(error)
    return verdict.outcome, list(verdict.notes)


def by_audit(options, bound):
    Path("table.csv").write_text(f"instance,answer,bound\nnet.json,answer.txt,{bound}\n")
    [row] = outerpaths.audit("table.csv", jobs=1, **options).rows
    if row.verdict == "error":
        return "refused", with_keywords(row.reason.partition("; whatever its paths")[0])
    return row.verdict, list(row.notes)


def by_fuzz(case, options):
    """The public result shows no notes on an answer that passes, so those come from the hunt."""
    text, directed = Path("answer.txt").read_text(), "directed" in options
    found = outerpaths.fuzz(lambda *_: text, replay="net.json", **options).findings
    labelled = outerpaths.read("net.json", directed=directed).graph.nodes(data="label")
    labels = {i: label for i, (_, label) in enumerate(labelled) if label}
    net = replace(case.network, labels=labels)
    result = Expectation(HuntOptions(**options)).judge(net, Execution(0, text.encode()))
    if getattr(result, "kind", None) == "unreadable":
        return "refused", with_keywords(result.reasons[0].replace("the output", "answer.txt"))
    report = getattr(result, "report", result)
    assert [finding.reason for finding in found] == (
        [] if report is result else ["\n".join(result.reasons)]
    )
    return report.outcome, [note.replace("the output", "answer.txt") for note in report.notes]


@pytest.mark.parametrize(("draw", "seeds", "least"), [(drawn, 80, 6), (drawn_in_full, 24, 2)])
def test_all_four_give_the_same_verdict_and_notes(draw, seeds, least, capsys):
    seen = Counter()
    for seed in range(seeds):
        case, options = draw(seed)
        ratio, bound = {"claim_ratio": 1}, {"claim_bound": case.value}
        with warnings.catch_warnings(action="ignore"):
            by_ratio = by_the_command(capsys, options | ratio)
            assert by_python(options | ratio) == by_ratio, seed
            by_bound = by_the_command(capsys, options | bound)
            assert by_audit(options, case.value) == by_python(options | bound) == by_bound, seed
            fuzzed = by_fuzz(case, options | ratio)
        # A solver's silence is a finding of its own, with advice for one who runs a program.
        if not (fuzzed[0] == "refused" and fuzzed[1].startswith("it printed nothing")):
            advice = "; give nodes_by='id', or nodes_by='label'"  # which `fuzz` does not take
            assert fuzzed == by_ratio or (fuzzed[0], f"{fuzzed[1]}{advice}") == by_ratio, seed
        seen.update([by_ratio[0], by_bound[0], "notes" if by_ratio[1] else "no notes"])
    assert min(seen[key] for key in ("accepted", "wrong", "refuted", "refused", "notes")) >= least


def test_python_s_objects_are_judged_as_their_json_is():
    def verdict(graph, requests, answer):
        try:
            found = outerpaths.certify(graph, requests, answer, time_limit=0)
        except outerpaths.InputError as error:
            return str(error)
        return found.outcome, found.faults, found.notes

    line, seen = nx.path_graph(4), set()
    nx.set_node_attributes(line, {0: "zero", 3: "Three"}, "label")
    nodes = [0, 1, 2, 3, "1", "zero", "three", 7]
    for seed in range(150):
        random = Random(seed)
        answer = [random.choices(nodes, k=2) for _ in range(random.randint(1, 2))]
        answer = random.choice([answer, [[0, 1], [1, 2]], [["zero", "1", 2]]])
        found = verdict(line, [(0, 2), (2, 3)], answer)
        assert found == verdict(line, [(0, 2), (2, 3)], json.dumps(answer)), answer
        seen.add("refused" if isinstance(found, str) else found[0])
    assert seen == {"accepted", "wrong", "refused"}


def walks(seed):
    """Short random walks on a small multigraph, each with a request for about what it carries."""
    random = Random(seed)
    size = random.randint(2, 6)
    edges = [(*random.sample(range(size), 2), random.randint(1, 4)) for _ in range(size + 2)]
    onward = nx.MultiDiGraph([edge[:2] for edge in edges])
    onward.add_edges_from(edge[1::-1] for edge in edges if random.random() < 0.7)
    requests, paths = [], []
    for _ in range(random.randint(1, 3)):
        nodes = [random.choice(list(onward))]
        while onward[nodes[-1]] and len(nodes) < 6 and random.random() < 0.65:
            nodes.append(random.choice(list(onward[nodes[-1]])))
        for _ in range(random.choice([1, 1, 1, 2])):
            amount, is_new = random.choice([1, 1, 1, 2]), not requests or random.random() < 0.85
            if is_new:
                requests.append((nodes[0], nodes[-1], 1, amount + (random.random() < 0.2)))
            way = nodes[:: random.choice([1, 1, 1, -1])]
            paths.append({"request": len(requests) - 1, "nodes": way, "amount": amount})
    return network(edges, requests, list(range(size))), paths


@pytest.mark.parametrize("flags", list(product([False, True], repeat=3)), ids=str)
def test_the_judge_and_the_checker_agree_on_random_walks(flags):
    restrictions, seen = dict(zip(RESTRICTIONS, flags, strict=True)), Counter()
    for seed in range(150):
        net, paths = walks(seed)
        routing = {"problem": "edp", "paths": paths, "value": sum(p["amount"] for p in paths)}
        text = dumps(certificate_document(Claims(net)) | {"routing": routing})
        feasible = outercheck.check(text, **restrictions).accepted
        report = judged(net, {"paths": paths}, first_request=0, **restrictions)
        assert report.outcome == ("accepted" if feasible else "wrong"), seed
        revisits = any(len({*path["nodes"]}) < len(path["nodes"]) for path in paths)
        seen[feasible, revisits] += 1
        # Without their requests, the walks are matched in a way that the checker accepts, if any.
        bare = [{"nodes": path["nodes"], "amount": path["amount"]} for path in paths]
        assert judged(net, {"paths": bare}, **restrictions).outcome == "accepted" or not feasible
    assert len(seen) == 4, seen
