"""The separators. Each adds cuts that a point violates, and returns whether any was new."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._search.cuts.bridges import bridges_of, halved
from outerpaths._search.cuts.ends import violated_end_cuts
from outerpaths._search.cuts.knapsack import KnapsackSeparator
from outerpaths._search.cuts.parity import ParitySeparator
from outerpaths._search.master import Master, Point
from outerpaths._search.pricing.distances import Distances
from outerpaths._search.variables import Box, Flags, Variables


class Separation:
    """What the separators of one master keep between their calls."""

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

    def end_cuts(self, _: Box, point: Point) -> bool:
        return bool(self._master.add_cuts([*violated_end_cuts(self._variables, point)]))

    def knapsack_cuts(self, _: Box, point: Point) -> bool:
        return bool(self._master.add_cuts([*self._knapsacks.cuts(point, self._master.users())]))

    def parity_cuts(self, box: Box, point: Point) -> bool:
        self._parity_work += 5000 + 20 * self._variables.dense
        parity, add = ParitySeparator(self._variables, box, point.values), self._master.add_cuts
        return bool(add(parity.greedily()) or add(parity.exactly(self._stop)))

    def bridge_cuts(self, _: Box, point: Point) -> bool:
        variables, add = self._variables, self._master.add_cuts
        self._parity_work += 5000 + 20 * variables.dense
        if not self._bridges.any():
            return False
        parity = ParitySeparator(variables, variables.first_box, point.values, self._bridges)
        cuts = halved(variables, parity.greedily() or parity.exactly(self._stop), self._distances)
        excess = ((cut, np.dot(point.values[cut.variables], cut.coefficients)) for cut in cuts)
        return bool(add([cut for cut, left in excess if left - cut.at_most > 1e-3]))


Separator = Callable[[Separation, Box, Point], bool]
