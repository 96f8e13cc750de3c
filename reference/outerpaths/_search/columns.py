"""Routes as the columns of a sparse matrix of ones: a row for each edge, then each demand."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from outerpaths._search.model import Model, Route
from outerpaths._search.variables import Floats, Integers, ranges


@dataclass(frozen=True)
class Columns:
    """`rows` has the rows of each column in turn, in increasing order; `sizes` says how many."""

    model: Model
    sizes: Integers
    rows: Integers

    @staticmethod
    def of(model: Model, routes: Collection[Route]) -> "Columns":
        rows = chain.from_iterable((*path, len(model.edges) + i) for i, path in routes)
        sizes = np.array([len(path) + 1 for _, path in routes], dtype=np.int64)
        return Columns(model, sizes, np.fromiter(rows, np.int64))

    @staticmethod
    def of_edges(model: Model, demands: Integers, owners: Integers, edges: Integers) -> "Columns":
        """Return a column for each of these demands; `owners` has the column of each edge."""
        first, columns = len(model.edges), np.arange(len(demands))
        height = first + len(model.demands)
        keys = np.append(owners * height + edges, columns * height + first + demands)
        sizes = np.bincount(owners, minlength=len(demands)) + 1
        return Columns(model, sizes, np.sort(keys) % height)

    def __len__(self) -> int:
        return len(self.sizes)

    def __add__(self, other: "Columns") -> "Columns":
        sizes, rows = np.append(self.sizes, other.sizes), np.append(self.rows, other.rows)
        return Columns(self.model, sizes, rows)

    @property
    def height(self) -> int:
        return len(self.model.edges) + len(self.model.demands)

    @cached_property
    def _owners(self) -> Integers:
        return np.repeat(np.arange(len(self)), self.sizes)

    @cached_property
    def starts(self) -> Integers:
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def demands(self) -> Integers:
        return self.rows[self.starts + self.sizes - 1] - len(self.model.edges)

    def hops(self) -> tuple[Integers, Integers, Integers]:
        """Return the column, the demand and the edge of each step of each route."""
        on_edges = self.rows < len(self.model.edges)
        owners = self._owners[on_edges]
        return owners, self.demands[owners], self.rows[on_edges]

    def select(self, which: Integers) -> "Columns":
        sizes = self.sizes[which]
        return Columns(self.model, sizes, self.rows[ranges(self.starts[which], sizes)])

    def routes(self) -> list[Route]:
        rows, first = self.rows.tolist(), len(self.model.edges)
        spans = zip(self.starts.tolist(), (self.starts + self.sizes - 1).tolist(), strict=True)
        return [(rows[last] - first, tuple(rows[start:last])) for start, last in spans]

    def totals(self, by_row: Floats) -> Floats:
        """Return each column's sum of its rows' numbers."""
        # This adds up in the order of `loops.column_totals`, and so to the same last bit.
        totals = np.bincount(self._owners, by_row.take(self.rows), len(self))
        return totals.astype(np.float64, copy=False)

    def least(self, by_row: Floats) -> Floats:
        """Return each column's least of its rows' numbers."""
        return np.minimum.reduceat(by_row.take(self.rows), self.starts)

    def loads(self, amounts: Floats) -> Floats:
        """Return each row's sum of its columns' amounts."""
        loads = np.bincount(self.rows, amounts.take(self._owners), self.height)
        return loads.astype(np.float64, copy=False)
