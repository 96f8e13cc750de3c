"""The single-subtree cut approximator."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from outerpaths._beyond.subtree import sharp_subtree
from outerpaths._core.claims import Claims, Subdivision
from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge, Network
from outerpaths._core.numbers import Number
from outerpaths._core.text import listed
from outerpaths._graph.embedding import Outerplane, embed
from outerpaths._graph.ratios import measured_tree
from outerpaths._graph.shortening import shortened
from outerpaths._options.searching import TreeMethod, TreeOptions
from outerpaths._paper.subtree import integer_subtree, rational_subtree
from outerpaths._tighten.exact import tightest_subtree
from outerpaths._tighten.search import best_subtree

_MOST_BITS = 10**9  # in all the denominators of a rational tree


def tree(network: Network, method: TreeMethod = "best", root: Sequence[int] = ()) -> Claims:
    """Return an order and a tree, or an obstruction. `root` is a face, if one is chosen."""
    if root:
        TreeOptions(method=method).recursion_for("root")
    integral = method != "rational"
    capacity = network.integer_capacity if integral else network.capacity
    embedding = embed(network.size, capacity)
    if isinstance(embedding, Subdivision):
        return Claims(network, obstruction=shortened(embedding, capacity))
    embedding = _rooted(network, embedding, root)
    weights: Mapping[Edge, Number]
    if method == "rational":
        weights = _writable_rational_subtree(embedding, capacity)
    elif method == "paper":
        weights = integer_subtree(embedding, network.integer_capacity)
    elif method == "sharp":
        weights = sharp_subtree(embedding, network.integer_capacity)
    elif method == "tightest":
        weights = tightest_subtree(embedding, network.integer_capacity)
    else:
        weights = best_subtree(embedding, network.integer_capacity)
    claim = measured_tree(embedding, capacity, weights, integral=integral)
    return Claims(network, order=embedding.order, tree=replace(claim, root=root))


def embedding_of(network: Network, root: Sequence[int]) -> Outerplane:
    """Return the embedding on which `tree` has worked."""
    embedding = embed(network.size, network.capacity)
    assert isinstance(embedding, Outerplane), "there is a tree"
    return _rooted(network, embedding, root)


def _rooted(network: Network, embedding: Outerplane, root: Sequence[int]) -> Outerplane:
    if rooted := embedding.rooted_at(root) if root else embedding:
        return rooted

    def named(nodes: Sequence[int]) -> str:
        return f"{{{listed([network.name(node) for node in nodes])}}}"

    wanted = set(root)
    faces = (dual.face(node) for dual in embedding.blocks for node in range(len(dual.parent)))
    nearest = max(filter(None, faces), key=lambda face: len(wanted.intersection(face)), default=())
    hint = f"one face is {named(nearest)}" if nearest else "this graph has no cycle, and so no face"
    raise InputError(f"the root {named(root)} is not an inner face, with each node once; {hint}")


def _writable_rational_subtree(
    embedding: Outerplane, capacity: Mapping[Edge, Number]
) -> dict[Edge, Number]:
    """Give up as soon as the weights grow too long: their total size can be quadratic."""
    weights = {}
    for key, weight in rational_subtree(embedding, capacity):
        too_long = weight.denominator.bit_length() * len(capacity) > _MOST_BITS
        if too_long and weight != capacity[key]:  # a bridge keeps what it was given
            raise InputError(
                "the rational tree's denominators double at each level, and on this graph they "
                "grow past what a certificate can hold; use an integer tree"
            )
        weights[key] = weight
    return weights
