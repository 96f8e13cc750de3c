"""The `full_routing` section: all is served, at a value (proofs/checker.md, "Full routing")."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from ._costs import costs_of
from ._format import NO_CONGESTION, FullRouting
from ._instance import Edge, Instance
from ._numbers import limit_products, longest, total_bits
from ._restrictions import Restrictions, qualified
from ._traffic import Traffic
from ._verdict import Proved, Rejected
from ._words import counted, figure


def check_full_routing(
    instance: Instance, routing: FullRouting, restrictions: Restrictions, seems_directed: bool
) -> Proved:
    """The paths serve every request in full, keep their objective's rules, and have the value."""
    if routing.objective == "congestion" and "node-disjoint" in restrictions:
        raise Rejected(NO_CONGESTION)
    traffic = Traffic(instance, routing, restrictions)
    load = traffic.loads(traffic.everything)
    _check_all_served(traffic)

    busiest: tuple[Edge, ...] = ()
    if routing.objective == "length":
        traffic.check_capacities(traffic.everything, load)
        traffic.check_node_disjoint(traffic.everything)
        value = _length(traffic, load)
        found = f"have the total length {figure(value)}"
    elif routing.objective == "congestion":
        value, busiest = _congestion(traffic, load)
        found = f"have the congestion {figure(value)}"
        found += "".join(f" on {traffic.instance.name(*edge)}" for edge in busiest)
    else:
        value = Fraction(_rounds(traffic, "unsplittable" in restrictions))
        found = f"take {counted(value, 'round')}"

    if value != routing.value:
        reason = f"the paths {found}, not the stated {figure(routing.value)}"
        if seems_directed and "directed" not in restrictions:
            reason += " (the graph is read as undirected without --directed)"
        ids = instance.ids
        raise Rejected(reason, edges=tuple((ids[a], ids[b]) for a, b in busiest))
    paths = qualified(restrictions, f"{routing.problem} paths")
    return {"full_routing": f"the {paths} serve every request in full and {found}"}


def _check_all_served(traffic: Traffic) -> None:
    served = traffic.units_served()
    for request, count in enumerate(traffic.instance.counts):
        if served[request] != count:
            got = f"gets {figure(served[request])} of its {counted(count, 'unit')}"
            raise Rejected(f"request {request} {got}", path=traffic.last_path_of(request))
    traffic.check_unsplittable(served)


def _length(traffic: Traffic, load: dict[Edge, int]) -> Fraction:
    measure, costs = costs_of(traffic.instance)
    totals = [costs[edge].totals[-1] for edge in load]
    limit_products(traffic.parts.bit_length(), total_bits(totals))
    total = sum(costs[edge].of(carried, traffic.parts) for edge, carried in load.items())
    return measure * Fraction(total, traffic.parts)


def _congestion(traffic: Traffic, load: dict[Edge, int]) -> tuple[Fraction, tuple[Edge, ...]]:
    """Return the greatest load over capacity, and an edge that has it unless none has a load."""
    capacities = list(map(traffic.instance.whole_capacity, load))
    limit_products(longest(load.values()), total_bits(capacities))
    limit_products(longest(capacities), total_bits(load.values()))
    most, room = 0, 1
    busiest: tuple[Edge, ...] = ()
    for (edge, carried), capacity in zip(load.items(), capacities, strict=True):
        if carried * room > most * capacity:
            most, room, busiest = carried, capacity, (edge,)
    return Fraction(most, room * traffic.parts), busiest


def _rounds(traffic: Traffic, unsplittable: bool) -> int:
    """Reject unless each round alone is a solution. Return the number of rounds."""
    round_of = [path.round or 0 for path in traffic.paths]
    if unsplittable:
        _check_one_round_each(traffic, round_of)
    in_order = sorted(traffic.everything, key=round_of.__getitem__)  # a file can make a dict slow
    groups = [list(group) for _, group in groupby(in_order, round_of.__getitem__)]
    for group in groups:
        try:
            traffic.check_capacities(group, traffic.loads(group))
            traffic.check_node_disjoint(group)
        except Rejected as fault:
            fault.reason = f"round {figure(round_of[group[0]])}: {fault.reason}"
            raise
    return len(groups)


def _check_one_round_each(traffic: Traffic, round_of: Sequence[int]) -> None:
    first_round: dict[int, int] = {}
    for index, path in enumerate(traffic.paths):
        first = first_round.setdefault(path.request, round_of[index])
        if first != round_of[index]:
            rounds = f"lies in rounds {figure(first)} and {figure(round_of[index])}"
            raise Rejected(f"request {path.request} is unsplittable, but {rounds}", path=index)
