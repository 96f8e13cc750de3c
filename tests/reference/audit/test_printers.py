"""A right answer, however a program prints it, is read as it is meant or refused: never WRONG."""

import json
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from support import audit_files, audit_printers
from support.audit_cases import examined, judged, network, within
from support.private import InputError, confirm_refutation, dumps, instance_document, main


def routed(seed):
    """Return a network and some paths by request. Each path is a request's only one."""
    random = Random(seed)
    size, first = random.randint(2, 7), random.choice([0, 1, None])
    names = list("abcdefg"[:size]) if first is None else list(range(first, first + size))
    graph = nx.Graph(pairwise(names))
    graph.add_edges_from(random.sample(names, 2) for _ in range(random.randint(0, 3)))
    ends = {frozenset(random.choices(names, k=2)) for _ in range(random.randint(1, 5))}
    asked = [(min(pair), max(pair), 2**i) for i, pair in enumerate(sorted(ends, key=sorted))]
    random.shuffle(asked)
    whole, paths = network(list(graph.edges), asked), {}
    for i, (source, target, _) in enumerate(asked):
        if random.random() < 0.8 and nx.has_path(graph, source, target):
            paths[i] = nx.shortest_path(graph, source, target)
            graph.remove_edges_from(pairwise(paths[i]))
    return whole, paths


def lines(form):
    return lambda paths: "".join(f"{form(i, path)}\n" for i, path in paths.items())


def joined(path, separator=" "):
    return separator.join(map(str, path))


def hops(form):
    return lines(lambda i, path: "\n".join(form(i, a, b) for a, b in pairwise(path)))


bare = lines(lambda _, path: joined(path))
BY_NODES = {
    "bare": bare,
    "count first": lambda paths: f"{len(paths)}\n{bare(paths)}",
    "count last": lambda paths: f"{bare(paths)}{len(paths)}\n",
    "trailing arrow": lines(lambda _, path: joined([*path, ""], " -> ")),
    "caption": lines(lambda i, path: f"Path {i + 1}: {joined(path)}"),
    "log": lambda paths: f"Reading...\n{BY_NODES['caption'](paths)}Total: {len(paths)} paths\n",
    "lists": lines(lambda _, path: path),
    "map from 0": json.dumps,
    "map from 1": lambda paths: json.dumps({i + 1: path for i, path in paths.items()}),
}
BY_EDGES = {
    "tuples": lines(lambda _, path: list(pairwise(path))),
    "JSON to a line": lines(lambda _, path: json.dumps(list(pairwise(path)))),
    "JSON": lambda paths: json.dumps([list(pairwise(path)) for path in paths.values()]),
    "variables from 0": hops(lambda i, a, b: f"x[{i},{a},{b}] 1"),
    "variables from 1": hops(lambda i, a, b: f"x[{i + 1},{a},{b}] 1"),
    "request last": hops(lambda i, a, b: f"x_{a}_{b}_{i + 1} 1"),
}


@pytest.mark.parametrize("name", [*BY_NODES, *BY_EDGES])
def test_a_right_answer_is_never_wrong(name):
    read = 0
    for seed in range(300):
        whole, paths = routed(seed)
        if name in BY_EDGES and any(r.source == r.target for r in whole.requests):
            continue
        text = (BY_NODES | BY_EDGES)[name](paths)
        try:
            checked = examined(whole, text)
        except InputError:
            continue
        read += 1
        earned = sum(whole.requests[i].weight for i in paths)
        doubted = any("not as the number of paths" in note for note in checked.notes)
        assert checked.faults == [], (seed, text)
        assert checked.value == earned or (doubted and name.startswith("count")), (seed, text)
    assert read > (80 if name in BY_EDGES else 280)


def verdict(case, text):
    """Judge an answer under the claim that it earns as much as the right one."""
    try:
        checked = examined(case.network, text)
        if not checked.faults and checked.value < case.value:
            confirm_refutation(checked, lambda earned: earned < case.value)
            return "refuted"
    except InputError:
        return "refused"
    return "wrong" if checked.faults else "accepted"


def test_a_right_answer_from_any_printer_is_accepted_or_refused():
    verdicts = defaultdict(list)
    for seed in range(600):
        text = audit_printers.printed(case := audit_printers.routed(seed), seed)
        verdicts[verdict(case, text)].append((seed, text))
    assert verdicts["wrong"] + verdicts["refuted"] == []
    assert len(verdicts["accepted"]) > 100


def on_files(case, text, seed, optimum):
    """Judge an answer and a true claim, on the instance as one of many people would save it."""
    words = audit_files.saved(case.network, seed)
    Path("answer.txt").write_text(text)
    return main(["certify", *words, "answer.txt", f"--claim-optimum={optimum}"]), words


def test_a_right_answer_is_not_convicted_however_its_instance_is_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    codes = Counter()
    for seed in range(200):
        case = audit_printers.routed(seed)
        text = audit_printers.printed(case, seed)
        if seed % 3:
            units = [(i, path) for i, path in case.paths.items() for _ in range(case.amounts[i])]
            text = Random(seed).choice(list(audit_printers.PLAIN.values()))(units)
        optimum = judged(case.network, "[]", effort=within(60, prove=True)).evidence.best
        code, words = on_files(case, text, seed, optimum)
        assert code in (0, 2), (seed, words, text)
        codes[code] += 1
    assert min(codes[0], codes[2]) > 40


def test_a_wrong_answer_is_convicted_however_its_instance_is_saved(tmp_path, monkeypatch):
    """No reading of the instance has this node, so no doubt about it excuses the answer."""
    monkeypatch.chdir(tmp_path)
    for seed in range(40):
        case = audit_printers.routed(seed)
        request, (source, *_, target) = next(iter(case.paths.items()))
        text = audit_printers.PLAIN["objects"]([(request, [source, "nowhere", target])])
        code, words = on_files(case, text, seed, 0)
        assert code == (1 if "--requests" in words else 2), seed


@pytest.mark.parametrize("form", audit_printers.PLAIN)
def test_a_wrong_answer_in_a_plain_form_is_wrong(form):
    """Only by chance is a wrong answer also a right one in another form."""
    verdicts = Counter()
    for seed in range(80):
        paths = audit_printers.spoiled(case := audit_printers.routed(seed), seed)
        if verdict(case, audit_printers.PLAIN["objects"](paths)) == "wrong":
            verdicts[verdict(case, audit_printers.PLAIN[form](paths))] += 1
    assert verdicts["wrong"] > 40
    assert verdicts["refused"] <= 2


@pytest.mark.parametrize("two_way", ["{},{},{},Undirected", "{} <-> {}: {}", "{} -- {}: {}"])
def test_an_edge_that_is_marked_two_way_convicts_no_one(two_way, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    is_table, codes = "," in two_way, Counter()
    for seed in range(20):
        case, random = audit_printers.routed(seed), Random(seed)
        ids, steps = case.network.ids, {s for path in case.paths.values() for s in pairwise(path)}
        lines = ["source,target,capacity,type"] * is_table
        for a, b, capacity in case.network.links:
            a, b = ids[a], ids[b]
            one_way = "{},{},{},Directed" if is_table else "{} -> {}: {}"
            form = two_way if (b, a) in steps or random.random() < 0.3 else one_way
            lines.append(form.format(f'"{a}"', f'"{b}"', capacity))
        Path("links.txt").write_text("\n".join(lines))
        Path("net.json").write_text(dumps(instance_document(case.network)))
        Path("answer.txt").write_text(audit_printers.PLAIN["objects"](case.paths.items()))
        code = main(["certify", "links.txt", "answer.txt", "--requests=net.json", "--directed"])
        said = capsys.readouterr().err.splitlines()
        assert code == 0 or (code == 2 and "is marked as two-way" in said[-1]), seed
        codes[code] += 1
    assert codes[2] > 10
