"""Which cuts are sought for which problem."""

from functools import cached_property

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._search.cuts.bridges import bridges_of, halved
from outerpaths._search.cuts.ends import end_cuts
from outerpaths._search.cuts.knapsack import KnapsackSeparator
from outerpaths._search.cuts.parity import ParitySeparator
from outerpaths._search.master import Master, Point
from outerpaths._search.pricing.distances import Distances
from outerpaths._search.variables import Box, Flags, Variables


class Separation:
    """Adds violated cuts to a master."""

    def __init__(
        self, variables: Variables, master: Master, distances: Distances, stop: Stop
    ) -> None:
        self._variables, self._master, self._distances = variables, master, distances
        self._stop = stop
        self._knapsacks = KnapsackSeparator(variables, stop)
        self._parity_work = 0

    @property
    def work(self) -> int:
        return self._knapsacks.work + self._parity_work

    @cached_property
    def _bridges(self) -> Flags:
        return bridges_of(self._variables)

    def enforce(self, point: Point) -> bool:
        """Add the rules of the problem that a point breaks, and return whether there were any."""
        if not self._variables.model.restrictions.node_disjoint:
            return False
        return bool(self._master.add_cuts([*end_cuts(self._variables, point)]))

    def tighten(self, box: Box, point: Point) -> bool:
        """Add cuts that whole paths meet and a point does not; return whether there were any."""
        variables, master, model = self._variables, self._master, self._variables.model
        if model.restrictions.node_disjoint:
            return False
        if model.sized:
            return bool(master.add_cuts([*self._knapsacks.cuts(point, master.users())]))
        self._parity_work += 5000 + 20 * variables.dense
        if model.whole_paths:
            parity = ParitySeparator(variables, box, point.values)
            return bool(
                master.add_cuts(parity.greedily()) or master.add_cuts(parity.exactly(self._stop))
            )
        if not self._bridges.any():
            return False
        parity = ParitySeparator(variables, variables.first_box, point.values, self._bridges)
        cuts = halved(variables, parity.greedily() or parity.exactly(self._stop), self._distances)
        excess = ((cut, np.dot(point.values[cut.variables], cut.coefficients)) for cut in cuts)
        return bool(master.add_cuts([cut for cut, left in excess if left - cut.at_most > 1e-3]))
