"""Each demand's distance under integer lengths, by the quickest means that the lengths allow."""

from contextlib import suppress
from functools import cached_property
from math import inf
from typing import NamedTuple

import numpy as np

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.columns import Columns
from outerpaths._search.machine.graphs import Runner, as_float, graph_of_steps
from outerpaths._search.machine.loops import Tolls, Units, price
from outerpaths._search.pricing.hierarchy import FAR, Hierarchy, TooWideError
from outerpaths._search.settings import Settings
from outerpaths._search.variables import Box, Integers, Numbers, Variables, ranges

_EXACT_IN_FLOATS = 2**52
_NOT_SEARCHED = -1  # in place of a demand's place among those that got a search of their own


class Lengths(NamedTuple):
    """Lengths on edges, for each unit of size; on nodes, for each edge at them; and on some x."""

    edges: Numbers
    nodes: Numbers
    xs: Integers
    extras: Numbers


class Distances:
    """A hierarchy serves the demands that share their lengths. The others get a search each.

    Lengths are multiplied so as to count the hops in their last digits, which breaks ties.
    """

    def __init__(self, variables: Variables, settings: Settings, stop: Stop) -> None:
        self._variables, self._settings, self._stop = variables, settings, stop
        model = variables.model
        self._hop = 1 << model.size.bit_length()
        self.longest = min(_EXACT_IN_FLOATS, FAR // self._hop) // self._hop // 8
        self.hierarchy: Hierarchy | None = None
        if model.edges and not model.sized:
            with suppress(TooWideError):
                self.hierarchy = Hierarchy(model, settings.most_triangles, stop)
        self.work = 0
        self.search_work = 0  # of the last call, in the searches of single demands

    @cached_property
    def _in_floats(self) -> Runner:
        model = self._variables.model
        graph = graph_of_steps(model, [*map(as_float, model.capacity)])
        return Runner(price, graph, self._settings.work_before_compiling, self._stop)

    @cached_property
    def _in_integers(self) -> Runner:
        model = self._variables.model
        return Runner(price, graph_of_steps(model, model.capacity), inf, self._stop)

    def without_extras(self, lengths: Lengths) -> Numbers:
        """Return the length of the edge of each x, for its demand, but for the extra."""
        variables = self._variables
        demands, edges = variables.demand_and_edge(lengths.xs)
        total: Numbers = variables.sizes[demands].astype(object) * lengths.edges[edges]
        if not len(lengths.nodes):
            return total
        for ends in variables.tails, variables.heads:
            nodes = ends[variables.first_z + edges]
            inner = (nodes != variables.tails[demands]) & (nodes != variables.heads[demands])
            total += np.where(inner, lengths.nodes[nodes], 0)
        return total

    def up_to(self, limits: Numbers, lengths: Lengths, box: Box) -> Numbers:
        """Return the distances, except that one beyond its limit may be given as that limit.

        Lengths and limits must be below `longest`, unless they are Python's integers.
        """
        variables, first_z = self._variables, self._variables.first_z
        # A path pays for its ends like for other nodes here, and gets that back afterwards.
        at_ends = np.zeros(variables.first_p, dtype=lengths.edges.dtype)
        if len(lengths.nodes):
            at_ends = lengths.nodes[variables.tails] + lengths.nodes[variables.heads]
        apart = variables.tails[:first_z] != variables.heads[:first_z]
        refund, fixed = np.where(apart, at_ends[:first_z], 0), at_ends[first_z:] * self._hop + 1
        found = np.where(apart, (limits + refund) * self._hop, 0)
        searched = apart & (limits > 0)
        self._shared = self.hierarchy if limits.dtype != object else None
        if self._shared:
            own = np.zeros(first_z, dtype=bool)
            own[[*box.closed, *variables.demand_and_edge(lengths.xs)[0].tolist()]] = True
            shared = self._shared.distances(lengths.edges * self._hop + fixed)
            found = np.where(own | (shared == FAR), found, shared)
            searched &= own
            self.work += self._shared.work
        self._place, self.search_work = np.full(first_z, _NOT_SEARCHED), 0
        if len(demands := np.flatnonzero(searched)):
            demands = demands[np.argsort(variables.sizes[demands], kind="stable")]
            self._place[demands] = np.arange(len(demands))
            found[demands] = self._search(demands, found[demands], lengths, fixed, box)
        distances: Numbers = found // self._hop - refund
        return distances

    def _search(
        self, demands: Integers, limits: Numbers, lengths: Lengths, fixed: Numbers, box: Box
    ) -> Numbers:
        variables, exact = self._variables, limits.dtype == object
        kind, runner = (object, self._in_integers) if exact else (float, self._in_floats)
        count = len(demands)
        owners, edges = variables.demand_and_edge(lengths.xs)
        closed = np.array([(i, s) for i, steps in box.closed.items() for s in steps], dtype=int)
        closers, shut = closed.reshape(-1, 2).T
        places = self._place[np.concatenate([owners, owners, closers])]
        order = np.argsort(places, kind="stable")
        extras = np.tile(lengths.extras * self._hop, 2), np.full(len(shut), limits.max(), kind)
        tolls = Tolls(
            per_size=np.repeat(lengths.edges * self._hop, 2).astype(kind),
            fixed=np.repeat(fixed, 2).astype(kind),
            first_extra=np.searchsorted(places[order], np.arange(count + 1)),
            extra_label=np.concatenate([2 * edges, 2 * edges + 1, shut])[order],
            extra=np.concatenate(extras).astype(kind)[order],
            lengths=np.zeros(2 * len(fixed), kind),
            distance=np.zeros(count, kind),
        )
        sizes = variables.sizes[demands]
        units = Units(
            variables.tails[demands],
            variables.heads[demands],
            ends=demands[:0],
            size=(sizes if exact else np.minimum(sizes, 2**62)).astype(kind),
            worth=limits.astype(kind),
            start=np.zeros_like(demands),
            hops=np.zeros_like(demands),
            store=np.zeros(8 * count + variables.model.size, np.uint32),
            stored=np.zeros(1, np.int64),
        )
        runner.expect(tuning.WORK_PER_SEARCH * count, (units, tolls, 0, 0))
        done, before = 0, runner.work
        while (
            done := runner(units, tolls, done, runner.work + tuning.WORK_BETWEEN_CHECKS)
        ) < count:
            if self._stop():
                raise StoppedError
            if units.stored[0] + variables.model.size > len(units.store):
                units = units._replace(store=np.tile(units.store, 2))
        self._units, self.search_work = units, runner.work - before
        self.work += 3000 + self.search_work * (tuning.INTERPRETED if exact else 1)
        return tolls.distance.astype(limits.dtype)  # type: ignore[no-any-return]

    def paths(self, demands: Integers, *, every: bool = False) -> Columns:
        """Return the last shortest paths of these demands, or of as many as memory allows.

        Their distances must have been below their limits.
        """
        model = self._variables.model
        routes, shared = Columns.of(model, []), self._shared
        if shared:
            others = demands[self._place[demands] == _NOT_SEARCHED]
            for start in range(0, len(others), tuning.PATHS_AT_ONCE):
                if every or len(routes.rows) < tuning.MOST_NEW_ENTRIES:
                    routes += shared.paths(others[start : start + tuning.PATHS_AT_ONCE])
            demands = demands[self._place[demands] != _NOT_SEARCHED]
        places = self._place[demands]
        found = np.flatnonzero(places != _NOT_SEARCHED)  # the others have equal ends
        owners = edges = found
        if len(found):
            hops = self._units.hops[places[found]]
            edges = self._units.store[ranges(self._units.start[places[found]], hops)] // 2
            owners = np.repeat(found, hops)
        return routes + Columns.of_edges(model, demands, owners, edges)
