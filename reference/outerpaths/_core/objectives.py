"""What a routing of every request is worth under each objective."""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise, repeat

from outerpaths._core.claims import Flow, FullRouting, Objective, Problem
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, quotient, simplest
from outerpaths._core.restrictions import Pair, Restrictions

Strands = list[tuple[Number, int]]  # the lengths of a pair's links, rising, with their capacities


def strands_of(network: Network, restrictions: Restrictions) -> dict[Pair, Strands]:
    """Return the links of each edge or arc. In a network without lengths, each counts 1."""
    strands, key = defaultdict[Pair, Strands](list), restrictions.key
    for (a, b, capacity), length in zip(network.links, network.lengths or repeat(1), strict=False):
        if capacity and a != b:
            insort(strands[key(a, b)], (length, capacity.numerator))
    return strands


def length_of(strands: Strands, load: Number) -> Number:
    """Return the length of a load that fills the shortest links first."""
    total: Number = 0
    for length, capacity in strands:
        total += length * min(load, capacity)
        load = max(0, load - capacity)
    return total


def loads_of(paths: Iterable[Flow], restrictions: Restrictions) -> dict[Pair, Number]:
    loads = defaultdict[Pair, Number](int)
    for _, nodes, amount in paths:
        for a, b in pairwise(nodes):
            loads[restrictions.key(a, b)] += amount
    return loads


def full_routing_of(
    network: Network,
    restrictions: Restrictions,
    objective: Objective,
    problem: Problem,
    paths: Iterable[Flow],
    rounds: Iterable[int] = (),
) -> FullRouting:
    """Return a feasible routing with its value. For `rounds`, each path has a round."""
    placed = sorted(zip(paths, rounds or repeat(0), strict=False), key=lambda pair: pair[0].request)
    flows = [flow for flow, _ in placed]
    if objective == "rounds":
        numbers = [number for _, number in placed]
        return FullRouting(objective, problem, flows, len(set(numbers)), numbers)
    loads = loads_of(flows, restrictions).items()
    value: Number
    if objective == "length":
        strands = strands_of(network, restrictions)
        value = sum(length_of(strands[key], load) for key, load in loads)
    else:
        capacity = restrictions.capacity(network)
        value = max((quotient(load, capacity[key]) for key, load in loads), default=0)
    return FullRouting(objective, problem, flows, simplest(value))
