"""The rule of node-disjoint paths that no path passes through the end of another.

If at most n paths of some demands can end at a node, then their y and its p have Σ y + n·p ≤ n.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from outerpaths._core.claims import Branch
from outerpaths._search.cuts.cut import Cut, Derivation, Prices
from outerpaths._search.master import Point
from outerpaths._search.variables import Variables


def end_cut(variables: Variables, node: int, demands: Sequence[int]) -> Cut:
    """The n is the sum of the demands' counts, unless fewer paths can leave the node."""
    model, p = variables.model, variables.first_p + node
    own = [model.demands[i] for i in demands]
    most, unpassed = sum(demand.paths for demand in own), Prices(1)
    partners = {demand.source + demand.target - node for demand in own}
    if node not in partners and (leaving := model.most_paths(node, partners)) < most:
        ways = variables.first_z + np.array(sorted(model.ways_out(node, partners)), np.int64)
        most, unpassed = leaving, Prices(2, ways, np.where(ways < variables.first_p, 2, 1))
    coefficients = np.array([*[1] * len(own), most], np.int64 if most < 2**31 else object)
    either_way = Derivation([Branch(p, 0), unpassed, Prices(1)])
    return Cut(np.array([*demands, p]), coefficients, most, either_way)


def violated_end_cuts(variables: Variables, point: Point) -> Iterator[Cut]:
    """Yield those of single demands, which are the strongest."""
    first_z, values = variables.first_z, point.values
    for ends in variables.tails[:first_z], variables.heads[:first_z]:
        passing = values[variables.first_p + ends]
        for i in np.flatnonzero(np.minimum(values[:first_z], passing) > point.noise).tolist():
            cut = end_cut(variables, int(ends[i]), [i])
            if values[i] + cut.at_most * (passing[i] - 1) > point.noise:
                yield cut
