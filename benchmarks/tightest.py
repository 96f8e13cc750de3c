"""`tree --method tightest`: its CPU time, and its gain over `best` and over trying every tree.

The times are those of finding and measuring the tree, without reading or checking.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random
from time import process_time

from benchmarks.commands import Row
from benchmarks.structure import tree_of
from outerpaths._core.network import Edge, Network
from outerpaths._graph.embedding import Outerplane, embed
from outerpaths._options.searching import TreeMethod
from outerpaths._tasks.generate import RANDOM_FAMILIES, generate
from outerpaths._tighten.exact import LARGEST_BLOCK
from outerpaths._tighten.outlets import fundamental_cuts, outlets_of
from outerpaths._tighten.weights import largest_share
from proofs.all_trees import AllTrees

SEEDS = range(101, 122)
MANY_NODES = 100_000
FEW_NODES = 12


def triangulation(size: int, apex: Callable[[int, int], int]) -> list[Edge]:
    edges = [(0, size - 1)]
    for low, high in edges:
        if high - low > 1:
            corner = apex(low, high)
            edges += (low, corner), (corner, high)
    return edges


SHAPES: dict[str, Callable[[int, Random], list[Edge]]] = {
    **{family: RANDOM_FAMILIES[family] for family in ("ring", "fan", "ladder")},
    "random triangulation": lambda n, random: triangulation(
        n, lambda a, b: random.randrange(a + 1, b)
    ),
    "balanced triangulation": lambda n, _: triangulation(n, lambda a, b: (a + b) // 2),
}
CAPACITIES: dict[str, Callable[[Random], int]] = {
    "to 10": lambda random: random.randint(1, 10),
    "to 10^6": lambda random: random.randint(1, 10**6),
    "to 10^30": lambda random: random.randint(1, 10**30),
    "of 1 to 30 digits": lambda random: random.randint(1, 10 ** random.randint(1, 30)),
    "nearly tied at 10^30": lambda random: random.randint(1, 3) * 10**30 + random.randint(0, 10**6),
}


def block(shape: str, size: int, capacities: str, seed: int) -> Network:
    random = Random(seed)
    edges = SHAPES[shape](size, random)
    return Network(range(size), [(a, b, CAPACITIES[capacities](random)) for a, b in edges])


def lower_and_seconds(network: Network, method: TreeMethod) -> tuple[Fraction, float]:
    start = process_time()
    return Fraction(tree_of(network, method).lower), process_time() - start


def seconds(network: Network) -> float:
    return lower_and_seconds(network, "tightest")[1]


def one_block() -> Iterator[Row]:
    for shape in SHAPES:
        small = max(
            seconds(block(shape, 100, capacities, seed))
            for capacities in CAPACITIES
            for seed in SEEDS[:3]
        )
        large = seconds(block(shape, LARGEST_BLOCK, "nearly tied at 10^30", SEEDS[0]))
        yield (
            f"`tightest` on a {shape}",
            f"100 nodes: at most {small:.2f} s, over {len(CAPACITIES)} kinds of capacities and 3 "
            f"seeds; {LARGEST_BLOCK:,} nodes, with nearly tied capacities: {large:.1f} s",
        )


def against_best(words: str, networks: list[Network]) -> Row:
    gains, ours, theirs = [], 0.0, 0.0
    for network in networks:
        tightest, tightest_seconds = lower_and_seconds(network, "tightest")
        best, best_seconds = lower_and_seconds(network, "best")
        assert tightest >= best
        gains.append(float(tightest / best - 1))
        ours, theirs = ours + tightest_seconds, theirs + best_seconds
    return (
        f"`tightest` against `best` on `{words}`",
        f"`lower` is greater on {sum(gain > 0 for gain in gains)} of {len(gains)}, by at most "
        f"{max(gains):.1%}; {ours / theirs:.2f} of the "
        f"time ({ours / len(gains):.3f} s each)",
    )


def against_every_tree() -> Row:
    """The peer gives each spanning tree its best weights. Listing the trees is not timed."""
    count, ours, theirs = 0, 0.0, 0.0
    networks = [block("random triangulation", FEW_NODES, "to 10", seed) for seed in SEEDS[:5]]
    for network in networks:
        capacity = network.integer_capacity
        embedding = embed(network.size, capacity)
        assert isinstance(embedding, Outerplane)
        (dual,) = embedding.blocks
        length, every = dual.lengths(capacity), AllTrees(network.size, capacity)
        trees = [{every.edge[bit] for bit in forest} for forest in every.forests]
        start = process_time()
        greatest = max(
            largest_share(dual, length, fundamental_cuts(dual, length, outlets_of(dual, tree)))
            for tree in trees
        )
        theirs += process_time() - start
        lower, taken = lower_and_seconds(network, "tightest")
        assert lower == greatest
        count, ours = count + len(trees), ours + taken
    return (
        f"`tightest` against every spanning tree, on {len(networks)} triangulations of {FEW_NODES} "
        "nodes",
        f"the same `lower`, {theirs / ours:,.0f} times as fast ({ours * 1000:.0f} ms against "
        f"{theirs:.0f} s for {count:,} trees)",
    )


def rows() -> Iterator[Row]:
    yield from one_block()
    for family, size in ("chords", 16), ("chords", 100), ("ladder", 100), ("fan", 100):
        yield against_best(f"{family} {size}", [generate(family, size, seed=s) for s in SEEDS])
    yield against_best(f"blocks {MANY_NODES}", [generate("blocks", MANY_NODES, seed=SEEDS[0])])
    yield against_every_tree()
