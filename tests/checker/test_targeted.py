"""Searches for just a source's targets give the distances that Dijkstra's algorithm gives."""

from itertools import combinations, groupby
from random import Random
from unittest.mock import Mock

import networkx as nx
import pytest

from support.private import (
    checker_budget,
    checker_distances,
    checker_elimination,
    checker_minors,
    checker_targeted,
)


@pytest.mark.parametrize("wide", [False, True])
def test_targeted_searches_agree_with_dijkstra(monkeypatch, wide):
    monkeypatch.setattr(checker_distances, "MAX_DEGREE", 1)
    monkeypatch.setattr(checker_elimination, "SMALL_CORE", 0)
    monkeypatch.setattr(checker_minors.Minor, "is_wide", wide)
    monkeypatch.setattr(checker_targeted.Chooser, "_setting_up_pays", lambda *_: True)
    monkeypatch.setattr(checker_targeted, "FEW_TARGETS", 2)
    targeted = []
    for seed in range(150):
        random = Random(seed)

        def by_chance(_, random=random):
            targeted.append(random.random() < 0.8)
            return targeted[-1]

        monkeypatch.setattr(checker_targeted.Chooser, "_may_target", by_chance)
        n = random.randint(2, 14)
        edges = [tuple(sorted(random.choices(range(n), k=2))) for _ in range(2 * n)]
        lengths = [random.choice([0, 1, 2, 3, 5, 8, 13, 40]) for _ in edges]
        pairs = [tuple(random.choices(range(n), k=2)) for _ in range(20)]
        caps = [random.choice([0, 1, 4, 9, 15, 30]) for _ in pairs]
        graph = nx.empty_graph(n, nx.MultiGraph)
        graph.add_weighted_edges_from((*e, x) for e, x in zip(edges, lengths, strict=True))
        exact = dict(nx.all_pairs_dijkstra_path_length(graph))
        expected = [min(cap, exact[a].get(b, cap)) for (a, b), cap in zip(pairs, caps, strict=True)]
        assert checker_distances.capped_distances(n, edges, lengths, pairs, caps) == expected
        # A leaf keeps its edges of length 0, which the searches then merge by themselves.
        forecast = checker_budget.Forecast(checker_budget.Budget(10**9), 1, len(pairs))
        distances = checker_distances.Distances(n, edges, pairs, forecast)
        assert distances.capped(lengths, caps) == expected
    assert sum(targeted) > 200


def test_a_graph_with_a_core_may_have_no_pairs(monkeypatch):
    monkeypatch.setattr(checker_elimination, "SMALL_CORE", 0)
    edges = list(combinations(range(30), 2))
    assert checker_distances.capped_distances(30, edges, [1] * len(edges), [], []) == []


def turns(sources, core_steps, targeted_steps, monkeypatch):
    """Return how many sources in a row get each search, if all of a kind take the same steps.

    The graph has 100 nodes and edges in all, and the first search is through the core.
    """
    targeted = Mock(search=lambda _: ("targeted", targeted_steps))
    monkeypatch.setattr(checker_targeted, "_Targeted", lambda *_: targeted)
    forecast = Mock(total=0)

    def through_core(source):
        forecast.total += core_steps
        return "core"

    pairs = {source: (source, 98) for source in range(sources)}
    pairs |= {sources: (97, 97), sources + 1: (96, 98)}  # these two need no search
    graph, caps = checker_minors.Minor(range(99), {0: (0, 1)}, pairs), [1] * (sources + 1) + [0]
    chooser = checker_targeted.Chooser(graph, [1], caps, through_core, forecast)
    return [len(list(run)) for _, run in groupby(map(chooser.spread, range(sources)))]


@pytest.mark.parametrize(
    ("sources", "core_steps", "targeted_steps", "expected"),
    [
        (29, 400, 1, [4, 25]),
        (28, 400, 1, [28]),
        (40, 399, 1, [5, 35]),
        (9, 1600, 1, [1, 8]),
        (30, 400, 100, [4, 17, 1, 4, 1, 3]),
        (40, 400, 150, [4, 2, 4, 1, 4, 1, 4, 1, 4, 1, 4, 1, 4, 1, 4]),
        (40, 400, 400, [4, 1, 20, 1, 14]),
    ],
    ids=[
        "just enough sources to come",
        "too few sources to come",
        "too few steps so far",
        "one long search",
        "no more steps than in the core",
        "a little slower than the core",
        "much slower than the core",
    ],
)
def test_targeted_searches_go_on_only_while_they_pay(
    sources, core_steps, targeted_steps, expected, monkeypatch
):
    assert turns(sources, core_steps, targeted_steps, monkeypatch) == expected
