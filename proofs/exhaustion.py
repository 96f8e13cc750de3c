"""Check the trees and the two approximations on every small outerplanar graph.

Up to 7 nodes that is every connected one, and from there on every 2-connected one.
Up to 9 nodes the tightest tree is also held against all spanning trees.
"""

import argparse
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import chain, combinations
from math import lcm
from random import Random
from typing import Literal

import networkx as nx

import outerpaths
from outerpaths._beyond import methods
from outerpaths._core.claims import Claims, routing_of
from outerpaths._core.network import Network, Request
from outerpaths._core.seal import seal
from outerpaths._graph.embedding import Outerplane, embed
from proofs.all_trees import AllTrees
from proofs.dissections import KNOWN_COUNTS, Edge, two_connected_outerplanar

Method = Literal["paper", "sharp", "best", "tightest", "rational"]

MOST_NODES = 10
ALL_TREES_NODES = 9  # one more would take ten times as long
ATLAS_NODES = 7  # where networkx's atlas of all graphs ends
# The root of the dual tree and the order of ties depend on how the nodes are numbered.
NUMBERINGS = 5
FEWER_NUMBERINGS = 2  # past the atlas, where the graphs are many
PROMISED: dict[Method, tuple[Fraction, int]] = {
    "paper": (Fraction(1, 14), 1),
    "sharp": (Fraction(1, 8), 1),
    "best": (Fraction(1, 8), 1),
    "tightest": (Fraction(1, 8), 1),
    "rational": (Fraction(1, 4), 2),
}
FACTORS: dict[methods.Method, int] = {"paper": 56, "sharp": 22}
# The capacity of the i-th edge.
PATTERNS: dict[str, Callable[[int, Random], int]] = {
    "all 1": lambda i, random: 1,
    "all 2": lambda i, random: 2,
    "all 4": lambda i, random: 4,
    "all 7": lambda i, random: 7,
    "1 and 100 in turn": lambda i, random: 100 if i % 2 else 1,
    "powers of 2": lambda i, random: 1 << i,
    "random to 3": lambda i, random: random.randint(1, 3),
    "random to 20": lambda i, random: random.randint(1, 20),
    "random near 10^30": lambda i, random: 10**30 + random.randint(-3, 3),
}


@dataclass
class Tally:
    graphs: int = 0
    outerplanar: int = 0
    two_connected: dict[int, int] = field(default_factory=dict)  # by nodes
    instances: int = 0
    cuts: int = 0
    compared: int = 0  # instances whose spanning trees were all tried
    spanning_trees: int = 0
    best_beaten: int = 0  # instances
    ratios: dict[Method, set[Fraction]] = field(default_factory=dict)
    factors: dict[methods.Method, Fraction] = field(default_factory=dict)  # the largest
    failures: list[str] = field(default_factory=list)


def exhaust(most_nodes: int) -> Tally:
    tally, random = Tally(), Random(0)
    for size, edges in chain(_from_the_atlas(most_nodes, tally), _dissected(most_nodes, tally)):
        for capacity in _instances(size, edges, random):
            _check_trees(size, capacity, tally)
            _check_paths(size, capacity, random, tally)
    return tally


def _from_the_atlas(most_nodes: int, tally: Tally) -> Iterator[tuple[int, list[Edge]]]:
    """Test `embed` on each connected graph, and yield the outerplanar ones but the 2-connected."""
    for graph in nx.graph_atlas_g():
        if not 0 < len(graph) <= most_nodes or not nx.is_connected(graph):
            continue
        tally.graphs += 1
        apex = [(-1, node) for node in graph]
        outerplanar, _ = nx.check_planarity(nx.Graph([*graph.edges, *apex]))
        if outerplanar != isinstance(outerpaths.embed(graph), outerpaths.Embedding):
            tally.failures.append(f"embed and networkx disagree on {list(graph.edges)}")
        elif outerplanar:
            tally.outerplanar += 1
            if len(graph) < 3 or not nx.is_biconnected(graph):
                yield len(graph), list(graph.edges)


def _dissected(most_nodes: int, tally: Tally) -> Iterator[tuple[int, list[Edge]]]:
    for size in range(3, most_nodes + 1):
        graphs = two_connected_outerplanar(size)
        tally.two_connected[size] = len(graphs)
        if len(graphs) != KNOWN_COUNTS[size]:
            tally.failures.append(f"there should be {KNOWN_COUNTS[size]} graphs on {size} nodes")
        yield from ((size, edges) for edges in graphs)


def _instances(size: int, edges: Sequence[Edge], random: Random) -> Iterator[dict[Edge, int]]:
    for pattern in PATTERNS.values():
        for _ in range(NUMBERINGS if size <= ATLAS_NODES else FEWER_NUMBERINGS):
            name = random.sample(range(size), size)
            shuffled = enumerate(random.sample(edges, len(edges)))
            yield {(name[a], name[b]): pattern(i, random) for i, (a, b) in shuffled}


def _check_trees(size: int, capacity: Mapping[Edge, int], tally: Tally) -> None:
    graph: nx.Graph[int] = nx.empty_graph(size)
    graph.add_edges_from((a, b, {"capacity": u}) for (a, b), u in capacity.items())
    in_graph = _cuts(size, capacity)
    tally.instances += 1
    tally.cuts += len(in_graph)
    lower: dict[Method, Fraction] = {}
    for method in PROMISED:
        try:
            tree = outerpaths.tree(graph, method=method)
        except Exception as error:  # a crash is a failure too, and needs its instance shown
            tally.failures.append(f"{method} on {capacity}: {error!r}")
            continue
        unit = lcm(*(w.denominator for w in tree.edges.values()))  # integers add far faster
        in_tree = _cuts(size, {key: int(w * unit) for key, w in tree.edges.items()})
        ratios = {Fraction(t, u * unit) for t, u in set(zip(in_tree, in_graph, strict=True))}
        if ratios:
            tally.ratios.setdefault(method, set()).update([min(ratios), max(ratios)])
        faults = _faults(graph, method, tree, ratios or {Fraction(1)})
        tally.failures += [f"{method} on {capacity}: {fault}" for fault in faults]
        lower[method] = min(ratios, default=Fraction(1))
    if "tightest" in lower:
        _check_tightest(size, capacity, lower, tally)


def _check_tightest(
    size: int, capacity: Mapping[Edge, int], lower: Mapping[Method, Fraction], tally: Tally
) -> None:
    tightest = lower["tightest"]
    best = lower.get("best", tightest)
    tally.best_beaten += best < tightest
    if best > tightest:
        tally.failures.append(f"tightest on {capacity}: {tightest} is less than best's {best}")
    if size <= ALL_TREES_NODES:
        trees = AllTrees(size, capacity)
        tally.compared += 1
        tally.spanning_trees += len(trees.forests)
        if tighter := trees.above(tightest):
            tally.failures.append(f"tightest on {capacity}: {tighter} keeps more than {tightest}")


def _check_paths(size: int, capacity: Mapping[Edge, int], random: Random, tally: Tally) -> None:
    """Ask for every pair of nodes at nearly equal weights, which favours fractional optima."""
    most = max(capacity.values(), default=1)
    pairs = combinations(range(size), 2)
    requests = [Request(a, b, random.randint(4, 6), random.randint(1, most)) for a, b in pairs]
    network = Network(range(size), [(a, b, u) for (a, b), u in capacity.items()], requests)
    for method, promised in FACTORS.items():
        try:
            factor = _checked_factor(network, method)
        except Exception as error:
            tally.failures.append(f"solve by {method} on {capacity} and {requests}: {error!r}")
            continue
        tally.factors[method] = max(factor, tally.factors.get(method, factor))
        if factor > promised:
            tally.failures.append(f"solve by {method} on {capacity} and {requests}: {factor}")


def _checked_factor(network: Network, method: methods.Method) -> Fraction:
    """Return the bound over the value, once the checker has accepted both."""
    embedding = embed(network.size, network.capacity)
    assert isinstance(embedding, Outerplane)
    _, paths, bound = methods.approximate(network, embedding, method)
    routing = routing_of(network.requests, paths)
    seal(Claims(network, routing=routing, bound=bound))
    return Fraction(bound.value, routing.value) if bound.value else Fraction(1)


def _cuts(size: int, capacity: Mapping[Edge, int]) -> list[int]:
    """Return the capacity of every cut, each taken once, by its side without node 0."""
    return [sum(u for (a, b), u in capacity.items() if (a in x) != (b in x)) for x in _sides(size)]


@cache
def _sides(size: int) -> list[set[int]]:
    return [set(side) for count in range(1, size) for side in combinations(range(1, size), count)]


def _faults(
    graph: "nx.Graph[int]", method: Method, tree: outerpaths.Subtree, ratios: set[Fraction]
) -> Iterator[str]:
    spanned: nx.Graph[int] = nx.empty_graph(len(graph))
    spanned.add_edges_from(tree.edges)
    if not nx.is_tree(spanned) or not all(graph.has_edge(*key) for key in tree.edges):
        yield "the edges are not a spanning tree of the graph"
    if any(w < 0 or (method != "rational" and w.denominator != 1) for w in tree.edges.values()):
        yield "a weight is negative or not whole"
    (lower, upper), least, greatest = PROMISED[method], min(ratios), max(ratios)
    if least < lower or greatest > upper:
        yield f"the ratios run from {least} to {greatest}, beyond {lower} to {upper}"
    if (tree.lower, tree.upper) != (least, greatest):
        yield f"the ratios run from {least} to {greatest}, not {tree.lower} to {tree.upper}"


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs.exhaustion", description=__doc__)
    sizes = range(1, max(KNOWN_COUNTS) + 1)
    parser.add_argument("--nodes", type=int, choices=sizes, default=MOST_NODES, help="at most")
    tally = exhaust(parser.parse_args(arguments).nodes)
    print(f"atlas: {tally.graphs:,} connected graphs, {tally.outerplanar:,} of them outerplanar")
    print(f"2-connected outerplanar graphs, by nodes: {tally.two_connected}")
    print(f"{tally.instances:,} instances, {tally.cuts:,} cuts for each method")
    for method, ratios in tally.ratios.items():
        print(f"{method}: ratios from {min(ratios)} to {max(ratios)}")
    print(f"tightest: keeps more than best on {tally.best_beaten:,} instances")
    print(
        f"tightest: {tally.spanning_trees:,} spanning trees of {tally.compared:,} instances tried"
    )
    for approximation, factor in tally.factors.items():
        print(f"solve by {approximation}: the bound is at most {factor} times the value")
    for failure in tally.failures:
        print(f"FAILED {failure}")
    print(f"{len(tally.failures)} failures")
    return 1 if tally.failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
