"""A routing as three tables, in the user's own columns and units. They make no claim."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from outerpaths._core.claims import Claims, Flow
from outerpaths._core.network import AsWritten, Request
from outerpaths._core.numbers import Number, quotient, simplest
from outerpaths._core.objectives import length_of, loads_of, strands_of
from outerpaths._core.restrictions import Pair
from outerpaths._tasks.usage import Blockade, Usage

TableRow = dict[str, Any]


class PlanTables:
    """The routing in some claims, about a network that remembers how it was written."""

    def __init__(self, claims: Claims, nodes: Sequence[Hashable]) -> None:
        routing, full = claims.routing, claims.full_routing
        self.rules, self._objective = claims.restrictions, claims.objective
        self._network = replace(claims.network, doubts=())
        self._nodes = nodes  # what the user calls each
        self._paths = full.paths if full else routing.paths if routing else ()
        self._round_of = full.rounds if full else ()
        self._rounds = len(set(self._round_of)) or 1

    def requests(self) -> list[TableRow]:
        network, usage, rows = self._network, self._usage, []
        for i, (request, written) in enumerate(self._written_requests()):
            count = _stated(written, request.count)
            is_served = usage.served[i] == request.count
            row = {"request": i, **self._ends(request.source, request.target), "count": count}
            row["served"] = count if is_served else simplest(usage.served[i] * written.scale)
            row["unit"] = written.unit
            if not self._objective:
                row["earned"] = simplest(request.weight * usage.served[i])
            blockade = self._blockades.get(i) or Blockade()
            edges = [self._as_listed[key] for key in blockade.edges]
            row["blocked_by"] = tuple(map(self._named, edges))
            if self.rules.node_disjoint:
                row["blocked_at"] = self._named(blockade.nodes)
            row["reason"] = "" if is_served else self._reason(self._blockades[i])
            rows.append(row)
        return _with_columns(rows, network.written_requests)

    def edges(self) -> list[TableRow]:
        network, key, rows = self._network, self.rules.key, []
        blocks = Counter(e for each in self._blockades.values() if each for e in each.edges)
        loads = self._shared_out(loads_of(self._traffic, self.rules))
        reserved = self._shared_out(self._usage.load)
        is_rounded = loads != reserved
        for at, written in enumerate(network.written_links):
            a, b, whole = network.links[at]
            capacity, load = _stated(written, whole), simplest(loads[at] * written.scale)
            row = {**self._ends(a, b), "capacity": capacity, "load": load, "unit": written.unit}
            if is_rounded:
                row["reserved"] = simplest(reserved[at] * written.scale)
            row["utilisation"] = quotient(load, capacity * self._rounds) if capacity else None
            rows.append(row | {"blocks": blocks[key(a, b)]})
        return _with_columns(rows, network.written_links)

    def paths(self) -> list[TableRow]:
        network, rows = self._network, []
        for at, (request, nodes, amount) in enumerate(self._traffic):
            written = network.written_requests[request]
            row: TableRow = {"request": request, "nodes": self._named(nodes)}
            if network.labels:
                row["names"] = tuple(map(network.label, nodes))
            row |= {"amount": simplest(amount * written.scale), "unit": written.unit}
            row["hops"] = len(nodes) - 1
            if network.lengths or self._objective == "length":
                edges = (self.rules.key(*step) for step in pairwise(nodes))
                row["length"] = simplest(sum(self._mean_lengths[key] for key in edges))
            if self._round_of:
                row["round"] = self._round_of[at]
            rows.append(row)
        return _with_columns(rows, ())

    @cached_property
    def _usage(self) -> Usage:
        return Usage(self._network, self._paths, self.rules)

    @cached_property
    def _blockades(self) -> Mapping[int, Blockade | None]:
        return {request: self._usage.blockade(request) for request in self._usage.refused()}

    @cached_property
    def _traffic(self) -> list[Flow]:
        """The paths, less what was added to a request by rounding its count up."""
        left = [
            min(request.count, quotient(_stated(written, request.count), written.scale))
            for request, written in self._written_requests()
        ]
        flows = []
        for flow in self._usage.paths:
            flows.append(flow._replace(amount=min(flow.amount, left[flow.request])))
            left[flow.request] -= flows[-1].amount
        return flows

    @cached_property
    def _mean_lengths(self) -> Mapping[Pair, Number]:
        """Parallel edges may differ in length, and no path has one of them to itself."""
        strands, loads = strands_of(self._network, self.rules), self._usage.load.items()
        return {key: quotient(length_of(strands[key], load), load) for key, load in loads if load}

    @cached_property
    def _as_listed(self) -> Mapping[Pair, Pair]:
        key = self.rules.key
        return {key(a, b): (a, b) for a, b, _ in reversed(self._network.links)}

    def _written_requests(self) -> Iterator[tuple[Request[int], AsWritten]]:
        network = self._network
        return zip(network.requests, network.written_requests, strict=True)

    def _shared_out(self, pooled: Mapping[Pair, Number]) -> list[Number]:
        """Return each link's part of its pair's load. The shortest of parallel links fill first."""
        network, key = self._network, self.rules.key
        left, loads = defaultdict[Pair, Number](int, pooled), list[Number]([0] * len(network.links))
        order = range(len(loads))
        for at in sorted(order, key=network.lengths.__getitem__) if network.lengths else order:
            a, b, capacity = network.links[at]
            if load := left[key(a, b)]:
                room = capacity * self._rounds
                if self._objective == "congestion":
                    room = quotient(capacity * pooled[key(a, b)], self._usage.capacity[key(a, b)])
                loads[at] = min(load, room)
                left[key(a, b)] -= loads[at]
        return loads

    def _reason(self, blockade: Blockade | None) -> str:
        network, rules = self._network, self.rules
        if blockade is None:
            return "there is room for more of it"
        edges = [rules.pair_name(network, *self._as_listed[key]) for key in blockade.edges]
        causes = {"no room on": edges, "other paths use": list(map(network.name, blockade.nodes))}
        found = [f"{cause} {', '.join(names)}" for cause, names in causes.items() if names]
        return "; ".join(found) or "no path joins its ends"

    def _ends(self, a: int, b: int) -> TableRow:
        row: TableRow = {"source": self._nodes[a], "target": self._nodes[b]}
        if self._network.labels:
            row |= {"source_name": self._network.label(a), "target_name": self._network.label(b)}
        return row

    def _named(self, nodes: Sequence[int]) -> tuple[Hashable, ...]:
        return tuple(self._nodes[node] for node in nodes)


def _stated(written: AsWritten, whole: Number) -> Number:
    return simplest(whole * written.scale) if written.amount is None else written.amount


def _with_columns(rows: list[TableRow], written: Sequence[AsWritten]) -> list[TableRow]:
    """Add the user's columns. One that has the title of one of ours is renamed, or is the same."""
    if not any(row["unit"] for row in rows):
        for row in rows:
            del row["unit"]
    ours = {title.casefold(): title for title in rows[0]} if rows else {}
    keys = (key for each in written for key in each.columns)
    titles = dict.fromkeys(key for key in keys if isinstance(key, str))
    for title in titles:
        cells, name = [each.columns.get(title) for each in written], title
        if same := ours.get(title.casefold()):
            if all(_repeats(cell, row[same]) for cell, row in zip(cells, rows, strict=True)):
                continue
            while name in titles:
                name += " (input)"
        for row, cell in zip(rows, cells, strict=True):
            row[name] = cell
    return rows


def _repeats(cell: object, ours: object) -> bool:
    return cell is None or (type(cell) is type(ours) and cell == ours)
