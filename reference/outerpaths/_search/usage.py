"""What routes take of each limit: the matrix of the first-order method, and its products."""

from collections.abc import Callable

import numpy as np

from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.columns import Columns
from outerpaths._search.cuts.cut import CutMatrix
from outerpaths._search.cuts.ends import end_cut
from outerpaths._search.machine.loops import column_totals, row_loads
from outerpaths._search.machine.machine_code import compiled
from outerpaths._search.variables import Floats, Variables

Product = Callable[[Floats], Floats]


class UsageMatrix:
    """The rows are those of `Columns`, and then the nodes. Amounts are measured in capacity.

    A path takes half of a node by each of its edges there. At an end, its demand's row turns that
    half into its share of the end cut of all the demands that end there.
    """

    def __init__(self, variables: Variables, stop: Stop) -> None:
        model, first_z, self._stop = variables.model, variables.first_z, stop
        self._dense = variables.dense
        self._demands, self._nodes, self._height = first_z, model.nodes, variables.first_p
        self.resources = np.append(
            np.arange(len(model.edges)), self._height + np.arange(model.nodes)
        )
        self.node_limit = int(variables.sizes.max())  # which keeps the prices on one scale
        self._per_amount = self.node_limit / variables.sizes.astype(float)
        ending: dict[int, list[int]] = {}
        for i, demand in enumerate(model.demands if model.nodes else ()):
            for node in {demand.source, demand.target}:
                ending.setdefault(node, []).append(i)
        cuts = [end_cut(variables, node, demands) for node, demands in ending.items()]
        self.cuts, self._ends = CutMatrix(variables, cuts), np.array([*ending], np.int64)
        self._share = np.zeros(model.size)
        self._share[self._ends] = [1 / cut.at_most for cut in cuts]
        self._at = np.roll([variables.tails, variables.heads], -first_z, axis=1)
        self._halves = np.full(self._at.shape, 0.5)
        ends = self._at[:, -first_z:]
        shares = self._share[ends]
        self._halves[:, -first_z:] = np.where(ends[0] == ends[1], shares / 2, shares - 0.5)

    def duals(self, prices: Floats) -> tuple[Floats, Floats]:
        """Return the lengths of z and p, and the multipliers of `cuts`, for prices of resources."""
        on_edges, on_nodes = np.split(prices, [len(prices) - self._nodes])
        on_nodes = on_nodes * self.node_limit
        return np.append(on_edges, on_nodes / 2), on_nodes[self._ends] * self._share[self._ends]

    def at_the_ends(self, multipliers: Floats) -> Floats:
        """Return what a path of each demand pays to the cuts."""
        (charged, charges), paid = self.cuts.charges(multipliers), np.zeros(self._dense)
        paid[charged] = charges
        return paid[: self._demands]

    def loads(self, columns: Columns, amounts: Floats, product: Product | None = None) -> Floats:
        product = product or columns.loads
        if not self._nodes:
            return product(amounts)
        paths = product(amounts * self._per_amount[columns.demands])
        on_nodes = np.bincount(self._at.ravel(), (self._halves * paths).ravel(), self._nodes)
        return np.append(paths if self.node_limit == 1 else product(amounts), on_nodes)

    def totals(self, columns: Columns, prices: Floats, product: Product | None = None) -> Floats:
        product = product or columns.totals
        if not self._nodes:
            return product(prices)
        own, on_nodes = np.split(prices, [self._height])
        at_nodes = (self._halves * on_nodes[self._at]).sum(axis=0)
        if self.node_limit == 1:
            return product(own + at_nodes)
        totals: Floats = product(own) + product(at_nodes) * self._per_amount[columns.demands]
        return totals

    def least(self, columns: Columns, by_row: Floats) -> Floats:
        """Return each column's least of the numbers of the rows that it touches."""
        own, on_nodes = np.split(by_row, [self._height])
        return columns.least(
            np.minimum(own, on_nodes[self._at].min(axis=0)) if self._nodes else own
        )

    def quick_products(self, columns: Columns) -> tuple[Product | None, Product | None]:
        """Return the columns' `totals` and `loads` in machine code, if the matrix is large."""
        if len(columns.rows) < tuning.ENTRIES_BEFORE_COMPILING:
            return None, None
        matrix = columns.sizes, columns.rows.astype(np.uint32)

        def product(loop: Callable[..., None], length: int) -> Product | None:
            if not (quick := compiled(loop, (*matrix, np.zeros(0), np.zeros(0)), self._stop)):
                return None

            def times(vector: Floats) -> Floats:
                quick(*matrix, vector, result := np.zeros(length))
                return result

            return times

        return product(column_totals, len(columns)), product(row_loads, columns.height)
