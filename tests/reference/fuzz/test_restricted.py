"""Hunts and strategies for the directed, node-disjoint and unsplittable problems."""

import json
from itertools import pairwise, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import outerpaths
from outerpaths.strategies import instances, routable_instances
from support.audit_hunts import found, hunt
from support.private import Execution, Restrictions, main

NAMES = "directed", "node_disjoint", "unsplittable"
ALL = [dict(zip(NAMES, flags, strict=True)) for flags in product([False, True], repeat=3)][1:]


def named(options):
    return "+".join(name for name in options if options[name])


def greedy(directed=False, node_disjoint=False, unsplittable=False):
    def solver(network, *_):
        spare = nx.empty_graph(network.size, nx.DiGraph if directed else nx.Graph)
        for a, b, u in network.links:
            spare.add_edge(a, b, u=u + spare.get_edge_data(a, b, {"u": 0})["u"])
        paths, ends, inner = [], set(), set()
        for i, r in enumerate(network.requests):
            amount = r.count if unsplittable else 1
            for _ in range(min(r.count, 1 if unsplittable else 5)):
                closed = (inner | ends - {r.source, r.target}) if node_disjoint else set()
                full = [(a, b) for a, b, u in spare.edges(data="u") if u < amount]
                try:
                    path = nx.shortest_path(
                        nx.restricted_view(spare, closed, full), r.source, r.target
                    )
                except (nx.NetworkXNoPath, nx.NodeNotFound):
                    break
                for a, b in pairwise(path):
                    spare[a][b]["u"] -= amount
                ends |= {r.source, r.target}
                inner |= set(path[1:-1])
                nodes = [network.ids[v] for v in path]
                paths.append({"request": i, "nodes": nodes, "amount": amount})
        return Execution(0, json.dumps({"paths": paths}).encode())

    return solver


@pytest.mark.parametrize("options", [*ALL[:2], ALL[3], ALL[-1]], ids=named)
def test_a_solver_of_the_restricted_problem_is_not_accused(options):
    requests = {"restrictions": Restrictions(**options)}
    assert not hunt("solve", greedy(**options), examples=50, requests=requests).findings


def test_nor_is_it_refuted_by_paths_that_it_may_not_give():
    requests = {"restrictions": Restrictions(**ALL[-1]), "max_requests": 1}
    result = hunt("solve", greedy(**ALL[-1]), ratio=1, examples=30, requests=requests)
    assert (result.findings, result.undecided) == ({}, 0)


@pytest.mark.parametrize(
    ("name", "fault"), list(zip(NAMES, ["against-arc", "shared-node", "split"], strict=True))
)
def test_a_solver_that_ignores_a_restriction_is_found(name, fault):
    finding = found(
        hunt("solve", greedy(), requests={"restrictions": Restrictions(**{name: True})})
    )
    assert finding.report.checked.faults[0].kind in (fault, "overload")
    assert finding.network.size <= 4


def test_a_directed_finding_says_so_and_repeats(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    words = ["fuzz", "--task", "solve", "--directed", "--json", "--min-nodes", "2"]
    assert main([*words, "-o", "out", "--", "echo", "[[1, 0]]"]) == 1
    assert "--directed" in json.loads(capsys.readouterr().out)["repeat"]
    assert json.loads((tmp_path / "out/instance.json").read_text())["directed"] is True


@pytest.mark.parametrize("options", [*ALL[:2], ALL[3], ALL[-1]], ids=named)
@settings(max_examples=15)
@given(data=st.data())
def test_routable_instances_fit_under_their_restrictions(options, data):
    graph, requests = data.draw(routable_instances(max_weight=1, integer_weights=True, **options))
    better = outerpaths.certify(graph, requests, [], **options).better or []
    assert sum(path.amount for path in better) == sum(r.count for r in requests)


@settings(max_examples=40)
@given(
    instances(directed=True, distinct_ends=True)
    | routable_instances(directed=True, distinct_ends=True)
)
def test_the_keywords_narrow_the_instances(instance):
    ends = [end for r in instance.requests for end in (r.source, r.target)]
    assert instance.graph.is_directed() and len(set(ends)) == len(ends)
