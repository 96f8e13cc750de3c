"""Paths for a point of the master that serves whole units. Each way is exact where it applies."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from outerpaths._core.network import Edge, Request
from outerpaths._core.numbers import Number
from outerpaths._core.threads import Stop
from outerpaths._lp.maximise import maximise
from outerpaths._lp.program import Column, Program
from outerpaths._search.flow import maximum_flow
from outerpaths._search.heuristics.okamura_seymour import route_on_circle
from outerpaths._search.model import Model, Route
from outerpaths._search.packing import Packing


def on_circle(
    model: Model,
    units: Sequence[int],
    capacity: Mapping[Edge, int],
    whole: Iterable[tuple[Route, int]],
    stop: Stop,
) -> Packing:
    """Route the units by Okamura and Seymour's theorem, within capacities that make nodes even.

    Keeping the point's `whole` paths changes no parity, and leaves the theorem little to do. That
    can fail only if the point does not fit these capacities, and then all are routed afresh.
    """
    demands = [d._replace(paths=count) for d, count in zip(model.demands, units, strict=True)]
    even = replace(model, capacity=[capacity[key] for key in model.edges], demands=demands)
    for start in whole, ():
        kept = Packing(even, start)
        pairs = zip(demands, kept.wanted, strict=True)
        requests = [Request(demand.source, demand.target, count=count) for demand, count in pairs]
        room = dict(zip(model.edges, kept.room, strict=True))
        if (flows := route_on_circle(model.order or (), room, requests, stop)) is not None:
            rest = ((model.route_along(i, nodes), int(x)) for i, nodes, x in flows)
            return Packing(model, chain(kept.amounts.items(), rest))
    return Packing(model)


def split_exactly(
    model: Model, units: Sequence[int], routes: Sequence[Route], stop: Stop
) -> dict[Route, Number]:
    """Return amounts on these routes that serve just these units, for `anf`; or else nothing."""
    limits, first = [*model.capacity, *units], len(model.edges)
    columns = [Column(dict.fromkeys((*path, first + i), 1), 1, units[i]) for i, path in routes]
    columns += [Column({row: -1}, 0, limit) for row, limit in enumerate(limits)]
    amounts = maximise(Program(len(limits), columns), stop).values[: len(routes)]
    if sum(amounts) < sum(units):
        return {}
    found = zip(routes, amounts, strict=True)
    return {(i, path): x for (i, path), x in found if x and model.demands[i].profit}


def within_own_room(model: Model, i: int, room: Mapping[int, int]) -> Iterator[tuple[Route, int]]:
    """Yield the paths of a greatest flow for one demand, which has these edges to itself."""
    own = sorted(room)
    edges, capacity = [model.edges[e] for e in own], [room[e] for e in own]
    alone = replace(model, edges=edges, capacity=capacity, demands=[model.demands[i]])
    for (_, path), amount in maximum_flow(alone, lambda: False).routes:
        yield (i, tuple(own[e] for e in path)), amount
