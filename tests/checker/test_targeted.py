"""Searches for just a source's targets give the distances that Dijkstra's algorithm gives."""

from random import Random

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
