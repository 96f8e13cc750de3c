"""A seed may be anything that `random.Random` takes."""

import networkx as nx
import numpy as np
import pytest

import outerpaths

FIXED = ["abc", "", b"abc", 1.5, -3, 2**80]


@pytest.mark.parametrize("prove", [False, True])
@pytest.mark.parametrize("seed", [None, np.int64(3), *FIXED])
def test_solve_takes_any_seed(seed, prove):
    crossing = nx.cycle_graph(4), [(0, 2, 3), (1, 3, 2)]
    assert outerpaths.solve(*crossing, seed=seed, prove=prove).value == 3


@pytest.mark.parametrize("seed", FIXED)
def test_the_same_seed_gives_the_same_paths(seed):
    first, second = (
        outerpaths.solve(*outerpaths.generate("chords", 12, 20, seed=seed), seed=seed)
        for _ in range(2)
    )
    assert first.certificate == second.certificate


@pytest.mark.parametrize("seed", [None, "abc"])
def test_generate_and_fuzz_take_any_seed(seed):
    assert len(outerpaths.generate("chords", 12, 20, seed=seed).requests) == 20
    assert outerpaths.fuzz(lambda graph, requests: [], examples=2, seed=seed)
