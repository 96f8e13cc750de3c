"""The sharp rounding in a tree, which keeps 4/11 of a fractional solution in place of 1/4."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import floor

from outerpaths._beyond.colouring import colour_tightly
from outerpaths._beyond.excess import EXCESS, round_with_excess
from outerpaths._core.network import Edge, Request
from outerpaths._core.numbers import Number
from outerpaths._graph.forest import Forest
from outerpaths._paper.partition import most_sets
from outerpaths._paper.tree_paths import Maximiser, TreeRounding

_K = EXCESS + 2  # the least k at which the colouring forgives the excess; 4k − 5 is then 11


def round_sharply(
    forest: Forest,
    capacity: Mapping[Edge, int],
    requests: Sequence[Request[int]],
    amounts: Sequence[Number],
    maximise: Maximiser,
) -> TreeRounding:
    """Round feasible amounts to feasible integers that earn at least 4/11 as much.

    The integer parts are kept. Four times the fractional parts are rounded at no loss, to units
    that exceed four times the capacity left by at most 2. Those units split into 11 colours that
    each fit, and the best colour is taken. A request whose ends coincide must have a whole amount.
    """
    rounded = [floor(amount) for amount in amounts]
    whole = zip(requests, rounded, strict=True)
    load = forest.loads((r.source, r.target, units) for r, units in whole if units)
    room = {key: _K * (capacity[key] - load[node]) for node, key in forest.edges()}
    parts = {i: _K * (amount % 1) for i, amount in enumerate(amounts) if amount % 1}
    fractional = [requests[i] for i in parts]
    units = round_with_excess(forest, room, fractional, list(parts.values()), maximise)

    demands = {
        i: (r.source, r.target, z) for i, r, z in zip(parts, fractional, units, strict=True) if z
    }
    classes: dict[int, list[int]] = defaultdict(list)
    for i, colours in zip(demands, colour_tightly(forest, list(demands.values()), _K), strict=True):
        for colour in colours:
            classes[colour].append(i)
    for i in max([[], *classes.values()], key=lambda own: sum(requests[i].weight for i in own)):
        rounded[i] += 1
    intervals = [(i, (colour, colour + 1)) for colour, own in classes.items() for i in own]
    return TreeRounding(amounts, _K, most_sets(_K), intervals, rounded)
