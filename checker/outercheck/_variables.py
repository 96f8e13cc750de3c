"""The variables of a proof, which make each solution a point (proofs/checker.md, "Proof").

In order of their numbers: y(r), the paths of each request; z(j), the load of each edge; x(r, j),
the paths of one request on one edge; and p(i), the paths that pass through each listed node.
"""

from collections import Counter
from functools import cached_property

from ._forest import components
from ._format import Proof
from ._instance import Edge, Instance
from ._numbers import Number, limit_copies, limit_products, products, total_bits
from ._verdict import Rejected, within
from ._words import figure


class Variables:
    """How the variables are numbered, and what the first box allows them."""

    def __init__(self, instance: Instance, proof: Proof) -> None:
        self.format, self.restrictions = proof.format, frozenset(proof.restrictions)
        self.instance = instance = instance.read_as("directed" in self.restrictions)
        self.edges = _each_edge_once(instance, proof)
        with within(".nodes"):
            self.nodes = _distinct_nodes(instance, proof)
        self.whole_paths = proof.problem == "edp" or bool(self.restrictions - {"directed"})

        unsplittable = "unsplittable" in self.restrictions
        self.sizes = [max(count, 1) if unsplittable else 1 for count in instance.counts]
        self.asked = [min(count, 1) if unsplittable else count for count in instance.counts]
        self.capacities = list(map(instance.whole_capacity, self.edges))
        part = components(len(instance.ids), self.edges).part
        requests = zip(instance.ends, self.asked, strict=True)
        self.most_paths = [asked if part[a] == part[b] else 0 for (a, b), asked in requests]

        # These bounds are about routings of every request, so each y is fixed in the first box.
        self.raised = proof.objective in ("length", "congestion")
        if self.raised:
            self.most_paths = self.asked
        if proof.objective == "congestion" and self.whole_paths:
            self.capacities = _loads_below(proof.value, self.capacities)
        # Is each edge open to each request, and does a lemma concern only the requests in it?
        self.plain = not self.restrictions and not self.raised

        k, m = len(instance.ends), len(self.edges)
        self.first_z, self.first_x, self.first_p = k, k + m, k + (k + 1) * m
        self.count = self.first_p + len(self.nodes) if self.format == 3 else self.first_x
        self.p_of = {node: p for p, node in enumerate(self.nodes, self.first_p)}

    @cached_property
    def rising_capacities(self) -> list[int]:
        return sorted(self.capacities)

    def request_and_edge(self, x: int) -> tuple[int, int]:
        return divmod(x - self.first_x, len(self.edges))

    def first_high(self, variable: int) -> int:
        """Return the variable's upper bound in the first box."""
        if variable < self.first_z:
            return self.most_paths[variable]
        if variable < self.first_x:
            return self.capacities[variable - self.first_z]
        if variable < self.first_p:
            return self.most_paths[self.request_and_edge(variable)[0]]
        return 1

    def check_exists(self, variable: int) -> None:
        if not 0 <= variable < self.count:
            raise Rejected(f"there is no variable {figure(variable)} among {self.count}")

    def is_whole(self, variable: int) -> bool:
        return self.whole_paths or variable < self.first_z

    def leads_out_of(self, edge: int, node: int) -> bool:
        tails = 1 if self.instance.directed else 2
        return 0 <= edge < len(self.edges) and node in self.edges[edge][:tails]


def _loads_below(congestion: Number, capacities: list[int]) -> list[int]:
    """Return for each capacity the greatest whole load below `congestion` times it."""
    above, below = congestion.numerator, congestion.denominator
    limit_copies("bits in sums of long numbers", len(capacities), above.bit_length())
    scaled = list(products([above] * len(capacities), capacities))
    limit_products(below.bit_length(), total_bits(scaled))
    return [(load - 1) // below for load in scaled]


def _each_edge_once(instance: Instance, proof: Proof) -> list[Edge]:
    edges = instance.edges(instance.pairs(proof.edges.sources, proof.edges.targets))
    listed = Counter(edges)
    for edge in instance.capacity:
        if listed[edge] != 1:
            raise instance.edge_fault(edge, f"is listed {listed[edge]} times in edges")
    return edges


def _distinct_nodes(instance: Instance, proof: Proof) -> list[int]:
    if proof.nodes and "node-disjoint" not in proof.restrictions:
        raise Rejected("only a node-disjoint proof has variables for nodes")
    nodes = instance.nodes(list(proof.nodes))
    for node, times in Counter(nodes).items():
        if times > 1:
            raise Rejected(f"{instance.name(node)} is listed {times} times")
    return nodes
