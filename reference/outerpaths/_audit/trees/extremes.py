"""The least and greatest û(δ_T(X)) / u(δ_G(X)) on a graph that is not outerplanar.

The least is at a fundamental cut: every edge of G that crosses a cut has a tree edge of that
cut on its tree path. The greatest is a sparsest cut in disguise, so it takes all the cuts.
"""

from collections.abc import Mapping
from fractions import Fraction

from outerpaths._core.network import Edge, Network
from outerpaths._core.numbers import Number, common_denominator, simplest
from outerpaths._graph.forest import Forest
from outerpaths._graph.ratios import Extreme, degrees

MOST_NODES = 20  # in a component, for trying all of its cuts


def fundamental_extremes(
    network: Network, forest: Forest, tree: Mapping[Edge, Number]
) -> tuple[Extreme, Extreme]:
    """Return the least ratio of all, and the greatest at a fundamental cut or a single node."""
    across = forest.fundamental_cuts(network.capacity)
    ratio = {node: Fraction(tree[key], across[key]) for node, key in forest.edges()}
    least, greatest = (pick(ratio, key=ratio.__getitem__) for pick in (min, max))
    in_tree = degrees(network.size, tree.items())
    in_graph = degrees(network.size, network.capacity.items())
    at_nodes = (
        Extreme(simplest(Fraction(in_tree[v], u)), [v]) for v, u in enumerate(in_graph) if u
    )
    return (
        Extreme(simplest(ratio[least]), forest.below(least)),
        max(Extreme(simplest(ratio[greatest]), forest.below(greatest)), max(at_nodes)),
    )


def ceiling(network: Network, tree: Mapping[Edge, Number]) -> Number:
    """Return a ratio that no cut exceeds, since no edge does."""
    return simplest(max(Fraction(kept, network.capacity[key]) for key, kept in tree.items()))


def greatest_of_all_cuts(
    network: Network, forest: Forest, tree: Mapping[Edge, Number]
) -> Extreme | None:
    """Return the greatest ratio, or None if some component is too large to try its cuts."""
    components: dict[int, list[int]] = {}
    for node, root in enumerate(forest.root):
        components.setdefault(root, []).append(node)
    if sum(2 ** min(len(c), 64) for c in components.values() if len(c) > 8) > 2**MOST_NODES:
        return None
    scale = common_denominator([*network.capacity.values(), *tree.values()])
    around: list[list[tuple[int, int, int]]] = [[] for _ in range(network.size)]
    for (a, b), capacity in network.capacity.items():
        sizes = int(tree.get((a, b), 0) * scale), int(capacity * scale)
        around[a].append((b, *sizes))
        around[b].append((a, *sizes))
    return max(_greatest(nodes, around) for nodes in components.values() if len(nodes) > 1)


def _greatest(nodes: list[int], around: list[list[tuple[int, int, int]]]) -> Extreme:
    """Visit a component's cuts in Gray code order, moving one node at a time."""
    inside: set[int] = set()
    in_tree = in_graph = 0
    best, side = (-1, 1), []
    for step in range(1, 2 ** (len(nodes) - 1)):
        node = nodes[(step & -step).bit_length()]
        inside ^= {node}
        for other, kept, capacity in around[node]:
            sign = 1 if (other in inside) != (node in inside) else -1
            in_tree += sign * kept
            in_graph += sign * capacity
        if in_tree * best[1] > best[0] * in_graph:
            best, side = (in_tree, in_graph), sorted(inside)
    return Extreme(simplest(Fraction(*best)), side)
