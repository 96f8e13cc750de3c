"""A right answer, however a program prints it, is read as it is meant or refused: never WRONG."""

import json
from collections import Counter, defaultdict
from itertools import pairwise
from random import Random

import networkx as nx
import pytest

from support import audit_printers
from support.audit_cases import examined, network
from support.private import InputError, confirm_refutation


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
