"""Theorem 1.1 from end to end: `solve --method paper` and `solve --method sharp`.

| method | the tree keeps | the rounding keeps | the bound is at most |
| paper  | 1/14           | 1/4                | 56 times the value   |
| sharp  | 1/8            | 4/11               | 22 times the value   |

Both route by faces and come with a bound, and neither of those is in the paper. Integer paths
serve all-or-nothing flow too, under the same bound.
"""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple, TypeVar

from outerpaths._beyond.bound import bound_from_tree
from outerpaths._beyond.faces import route_by_faces
from outerpaths._beyond.rounding import round_sharply
from outerpaths._beyond.subtree import sharp_subtree
from outerpaths._core.claims import Bound, Flow
from outerpaths._core.network import Edge, Network
from outerpaths._graph.embedding import Outerplane
from outerpaths._graph.forest import Forest
from outerpaths._lp.maximise import maximise
from outerpaths._lp.program import StoppedError
from outerpaths._paper.approximation import paths_in_graph
from outerpaths._paper.subtree import integer_subtree
from outerpaths._paper.tree_paths import TreeRounding, round_in_tree, solve_tree_lp

Method = Literal["paper", "sharp"]
FACTOR: dict[Method, int] = {"paper": 56, "sharp": 22}

_T = TypeVar("_T")


class Approximation(NamedTuple):
    tree: dict[Edge, int]
    paths: list[Flow]
    bound: Bound


def approximate(
    network: Network,
    embedding: Outerplane,
    method: Method,
    *,
    stop: Callable[[], bool] = lambda: False,
    keep: Callable[[TreeRounding], object] = lambda _: None,
) -> Approximation:
    """Return a subtree, integer paths, and a bound of at most `FACTOR[method]` times their value.

    `stop` is asked between the steps and within the long ones. Once it says yes, `StoppedError`
    is raised. `keep` is shown the rounding.
    """

    def pause() -> None:
        if stop():
            raise StoppedError

    def unless_stopped(result: _T) -> _T:
        pause()
        return result

    capacity, requests = unless_stopped(network.integer_capacity), network.requests
    optimum = partial(maximise, stop=stop)
    subtree = sharp_subtree if method == "sharp" else integer_subtree
    tree = unless_stopped(subtree(embedding, capacity))
    forest = unless_stopped(Forest(network.size, tree))
    amounts, lengths = unless_stopped(solve_tree_lp(forest, tree, requests, optimum))
    bound = bound_from_tree(network, forest, lengths, pause)
    if method == "sharp":
        rounding = unless_stopped(round_sharply(forest, tree, requests, amounts, optimum))
    else:
        rounding = unless_stopped(round_in_tree(forest, requests, amounts))
    keep(rounding)
    paths = paths_in_graph(
        forest,
        requests,
        rounding.chosen,
        lambda demand: route_by_faces(embedding.dual, capacity, demand),
    )
    return Approximation(tree, [unless_stopped(path) for path in paths], bound)
