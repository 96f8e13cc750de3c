"""The rule of node-disjoint paths that no path passes through the end of another."""

from collections.abc import Iterator

import numpy as np

from outerpaths._core.claims import Branch
from outerpaths._search.cuts.cut import Cut, Derivation, Prices
from outerpaths._search.master import Point
from outerpaths._search.variables import Variables


def end_cuts(variables: Variables, point: Point) -> Iterator[Cut]:
    """Yield the violated cuts y + n·p ≤ n, for an end of a demand that asks for n paths."""
    first_z, values = variables.first_z, point.values
    most = variables.first_box.hi[:first_z]
    for ends in variables.tails, variables.heads:
        nodes = variables.first_p + ends[:first_z]
        excess = values[:first_z] + most * (values[nodes] - 1)
        for i in np.flatnonzero(excess > point.noise).tolist():
            p, n = int(nodes[i]), int(most[i])
            either_way = Derivation([Branch(p, 0), Prices(1), Prices(1)])
            yield Cut(
                np.array([i, p]), np.array([1, n], np.int64 if n < 2**31 else object), n, either_way
            )
