"""A bound on every solution in G, from the dual of the linear program in the subtree."""

from collections.abc import Callable, Mapping

from outerpaths._core.claims import Bound, bound_of
from outerpaths._core.network import Edge, Network
from outerpaths._core.numbers import Number, common_denominator, quotient
from outerpaths._graph.forest import Forest


def bound_from_tree(
    network: Network,
    forest: Forest,
    tree_lengths: Mapping[Edge, Number],
    pause: Callable[[], object],
) -> Bound:
    """Give each edge of G the length of its tree path; distances in G are then the tree's.

    If the tree keeps 1/α of every cut, the bound is at most α times the optimum of its program.
    `pause` is called before each distance, so that the caller can stop a long run.
    """
    unit = common_denominator(tree_lengths.values())
    from_root = [0] * network.size
    for node, key in forest.edges():
        from_root[node] = from_root[forest.parent[node]] + int(tree_lengths[key] * unit)

    def distance(a: int, b: int) -> Number:
        pause()
        return quotient(from_root[a] + from_root[b] - 2 * from_root[forest.meeting(a, b)], unit)

    return bound_of(
        network,
        {key: distance(*key) for key in network.capacity},
        (
            distance(r.source, r.target) if forest.joined(r.source, r.target) else None
            for r in network.requests
        ),
    )
