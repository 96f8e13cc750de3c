"""Every spanning forest of a small graph, held against every cut. No dual tree is used."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import combinations

import networkx as nx

from proofs.dissections import Edge

Bits = int  # a set of edges, with a bit for each


class AllTrees:
    def __init__(self, size: int, capacity: Mapping[Edge, int]) -> None:
        self.edge = {1 << i: key for i, key in enumerate(capacity)}
        graph: nx.Graph[int] = nx.empty_graph(size)
        graph.add_edges_from(capacity)
        self.rank = size - nx.number_connected_components(graph)
        crossing = {
            sum(bit for bit, (a, b) in self.edge.items() if side >> a & 1 != side >> b & 1)
            for side in range(2 ** (size - 1))
        }
        # Small cuts come first, as they are the likeliest to rule a forest out.
        self.cuts = [
            (cut, sum(capacity[key] for bit, key in self.edge.items() if bit & cut))
            for cut in sorted(crossing - {0}, key=int.bit_count)
        ]
        self.forests = list(self._forests())

    def _forests(self) -> Iterator[dict[Bits, int]]:
        """Yield each spanning forest, as the capacity of the cut that each edge crosses alone."""
        for edges in combinations(self.edge, self.rank):
            chosen, alone = sum(edges), {}
            for cut, capacity in self.cuts:
                across = cut & chosen
                if not across:
                    break
                if across in self.edge:
                    alone[across] = capacity
            else:
                yield alone

    def above(self, share: Fraction | int) -> dict[Edge, int] | None:
        """Return an integer subtree within every cut that keeps more than this share, if any may.

        An edge that crosses a cut alone must weigh more than the share of that cut. If the least
        such weights overfill some cut, so do all others. So None is a proof by itself.
        """
        p, q = share.as_integer_ratio()
        for forest in filter(None, self.forests):
            weights = [(bit, p * alone // q + 1) for bit, alone in forest.items()]
            if all(sum(w for bit, w in weights if bit & cut) <= u for cut, u in self.cuts):
                return {self.edge[bit]: w for bit, w in weights}
        return None
