"""Instances for one pair of nodes, on which an augmenting path must step backwards.

Some disjoint *lanes* lead from the source to the target, and together they are a maximum flow.
A *shortcut* is shorter than any of them: it starts in one lane, crosses over, and ends in another.
A solver takes the shortcut first, which blocks those lanes. To fill them it must undo every
crossing. Random graphs of this size almost never ask for that.
"""

from dataclasses import replace
from itertools import pairwise
from random import Random

from outerpaths._core.network import Network, Request
from outerpaths.strategies._amounts import banded, chance
from outerpaths.strategies._graphs import GraphScope
from outerpaths.strategies._requests import RequestScope
from outerpaths.strategies._shapes import disguised

SMALLEST_TRAP = 6  # nodes: two lanes of three edges, and one crossing
_TRIES = 12  # for a layout within the bound on nodes

_Lane = list[int]


def trap(random: Random, graphs: GraphScope, requests: RequestScope) -> Network:
    """Return lanes and a shortcut, with requests for all that the lanes can carry."""
    shortcut, lanes = _layout(random, graphs)
    rules, number = requests.restrictions, len(lanes)
    # An unsplittable request takes one path, so then each lane needs a request of its own.
    apart = rules.unsplittable or (requests.max_count or number) < number
    if requests.max_requests >= number and not requests.distinct_ends:
        apart |= chance(random, 4)
    width = _width(random, graphs, requests, 1 if apart else number)
    first, along = [*pairwise(shortcut)], [hop for lane in lanes for hop in pairwise(lane)]
    capacity = dict.fromkeys(first + along, width)
    if width > 1 and chance(random, 3):  # this draws the solvers that take the widest path too
        capacity |= dict.fromkeys(first, min(width + 1, graphs.max_capacity or width + 1))
    elif width > 1 and chance(random, 2):  # other paths now come between a crossing and its undoing
        capacity |= {hop: width // 2 for hop in first if hop not in along}
    links = [(a, b, u) for (a, b), u in capacity.items()]
    if rules.directed and chance(random, 3):
        links += [(b, a, u) for a, b, u in links if chance(random, 2)]
    ends = shortcut[0], shortcut[-1]
    wanted = [Request(*ends, 1, width)] * number
    if not apart:
        wanted = [Request(*ends, 1, width * number + chance(random, 3))]
    network = Network(range(_size(shortcut, lanes)), links, wanted)
    return requests.fit(disguised(random, replace(network, directed=rules.directed), graphs))


def _width(random: Random, graphs: GraphScope, requests: RequestScope, lanes: int) -> int:
    """Return a capacity for the lanes, such that one request may ask for so many of them."""
    width = random.choice([1, 1, 2, 2, banded(random)])
    most = max(1, requests.max_count // lanes) if requests.max_count else width
    return min(width, most, graphs.max_capacity or width)


def _layout(random: Random, graphs: GraphScope) -> tuple[_Lane, list[_Lane]]:
    """Return the shortcut and the lanes.

    An outerplanar graph has room for two lanes only, and for crossings of one edge: a third
    lane, or a node within a crossing, would make a K2,3.
    """
    crossing = 1 if graphs.outerplanar else random.choice([1, 2, 2, 3])
    for _ in range(_TRIES):
        number = 2 if graphs.outerplanar else random.choice([2, 2, 3, 3, 4])
        visited = [0]
        for _ in range(random.choice([1, 1, 2, 2, 3])):
            visited.append((visited[-1] + random.randint(1, number - 1)) % number)
        shortcut, lanes = _lanes_round(visited, number, crossing, longer=int(not chance(random, 5)))
        if _size(shortcut, lanes) <= graphs.max_nodes:
            break
    else:
        shortcut, lanes = _lanes_round([0, 1], 2, 1, longer=0)
    for node in range(_size(shortcut, lanes), graphs.min_nodes):
        lanes[1].insert(1, node)  # the shortcut starts in the other lane
    return shortcut, lanes


def _lanes_round(
    visited: list[int], number: int, crossing: int, longer: int
) -> tuple[_Lane, list[_Lane]]:
    """Lay out a shortcut that takes one edge of each visited lane in turn, and fill in the lanes.

    The shortcut's nodes are 0, 1, 2, ... Where a lane leaves it, the lane takes `longer` more
    edges than the shortcut to come back. With 0 the two tie, and with 1 the shortcut is the only
    shortest path.
    """
    starts = [place * (1 + crossing) for place in range(len(visited))]
    target = starts[-1] + 1
    shortcut, unused, lanes = list(range(target + 1)), target + 1, []
    for own in range(number):
        shared = [start for start, lane in zip(starts, visited, strict=True) if lane == own]
        lane = [0]
        for a, b in pairwise(sorted({0, *shared, *(start + 1 for start in shared), target})):
            between = 0 if a in shared else b - a - 1 + longer
            lane += [*range(unused, unused + between), b]
            unused += between
        lanes.append(lane)
    return shortcut, lanes


def _size(shortcut: _Lane, lanes: list[_Lane]) -> int:
    return len(set(shortcut).union(*lanes))
