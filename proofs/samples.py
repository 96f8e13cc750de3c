"""Print a Coq file that compiles only if Python and Coq agree.

They must give the same weights by the recursion, and the same graphs and trees for Theorem 1.4.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random

from outerpaths._beyond.subtree import sharp_subtree
from outerpaths._graph.dual import DualTree, dual_tree
from outerpaths._graph.embedding import Outerplane
from outerpaths._paper.congestion import least_congested_tree, lower_bound_graph
from outerpaths._paper.subtree import integer_subtree
from proofs.dissections import Edge, dissections

METHODS = {"paper": integer_subtree, "sharp": sharp_subtree}  # by their names in Coq

# Every dissection of a small polygon, with lengths short enough to make many ties.
MOST_SMALL_NODES = 8
SHORT_LENGTHS = (1, 1), (1, 2), (1, 3), (1, 10), (1, 200)

# Random dissections of a large one. A float cannot hold the long lengths, and in the last range
# it cannot even tell them apart.
LARGE_NODES = 60
LARGE_SAMPLES_PER_RANGE = 4
LONG_LENGTHS = (1, 3), (1, 10**6), (1, 10**20), (10**20 - 3, 10**20)

MOST_HALVINGS = 6

HEADER = f"""\
From Coq Require Import List ZArith QArith.
From Outerpaths Require Links PaperSpec Congestion.
From Outerpaths Require Import SubtreeSpec SubtreeRun.
Import ListNotations.
Open Scope Z_scope.
Definition computed r :=
  map (fun m => map (u_star (recursion m r)) (names r)) [{"; ".join(METHODS)}].
Definition same_edges links edges :=
  let nodes '(u, v) := (Z.to_pos (u + 1), Z.to_pos (v + 1)) in
  let units := Links.sized (fun _ => 1%Q) (map nodes edges) in
  Links.fits links units = true /\\ Links.fits units links = true."""


def goals() -> Iterator[str]:
    """Yield one for each sample: under both methods, each edge of its dual tree gets the same."""
    for size, capacity in _samples(Random(0)):
        dual = dual_tree(range(size), capacity)
        embedding = Outerplane(list(range(size)), capacity, bridges=[], blocks=[dual])
        weights = [dual.lengths(subtree(embedding, capacity)) for subtree in METHODS.values()]
        tree = _term(dual, dual.lengths(capacity), 0)
        yield f"Goal computed ({tree}) = {str(weights).replace(',', ';')}. now vm_compute. Qed."


def family_goals() -> Iterator[str]:
    """Yield two for each n: the graph of Appendix B is the same, and so is its best tree."""
    for n in range(MOST_HALVINGS + 1):
        for links, edges in (
            (f"Spec.links (PaperSpec.lower_bound_graph {n})", lower_bound_graph(n)),
            (f"Congestion.least_congested_tree {n}", least_congested_tree(n)),
        ):
            yield f"Goal same_edges ({links}) [{'; '.join(map(str, edges))}]. now vm_compute. Qed."


def _samples(random: Random) -> Iterator[tuple[int, dict[Edge, int]]]:
    """Yield 2-connected outerplanar graphs, each as its number of nodes and its capacities."""
    for size in range(3, MOST_SMALL_NODES + 1):
        for edges in dissections(0, size - 1):
            lengths = random.choice(SHORT_LENGTHS)
            yield size, {key: random.randint(*lengths) for key in edges}
    for lengths in LONG_LENGTHS * LARGE_SAMPLES_PER_RANGE:
        edges = list(_random_dissection(0, LARGE_NODES - 1, random))
        yield LARGE_NODES, {key: random.randint(*lengths) for key in edges}


def _random_dissection(first: int, last: int, random: Random) -> Iterator[Edge]:
    """Yield the edges of a dissection of the polygon first, ..., last, in faces of 3 to 5 sides."""
    yield first, last
    if between := range(first + 1, last):
        corners = random.sample(between, random.randint(1, min(3, len(between))))
        for a, b in pairwise([first, *sorted(corners), last]):
            yield from _random_dissection(a, b, random)


def _term(dual: DualTree, u: Sequence[int], node: int) -> str:
    children = "; ".join(_term(dual, u, child) for child in dual.children[node])
    return f"Node {node} {u[node]} [{children}]"


if __name__ == "__main__":
    print(HEADER, *goals(), *family_goals(), sep="\n")
