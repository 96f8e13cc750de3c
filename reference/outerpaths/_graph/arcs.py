"""The cut condition, for requests that may cross: on an outerplanar graph, the arcs decide it."""

from collections.abc import Sequence

import numpy as np

from outerpaths._core.errors import StoppedError
from outerpaths._core.network import Network
from outerpaths._core.threads import Stop


def violated_arc(network: Network, order: Sequence[int], stop: Stop) -> Sequence[int] | None:
    """Return a run of `order` that more units leave than its edges carry, if there is one."""
    place = {node: i for i, node in enumerate(order)}
    signed = [(a, b, u) for (a, b), u in network.integer_capacity.items()]
    signed += [(r.source, r.target, -r.count) for r in network.requests if r.source != r.target]
    chords: list[list[tuple[int, int]]] = [[] for _ in order]
    for a, b, weight in signed:
        chords[place[a]].append((place[b], weight))
        chords[place[b]].append((place[a], weight))
    small = sum(abs(weight) for _, _, weight in signed) < 2**60
    surplus = np.zeros(len(order), np.int64 if small else object)  # of the run up to each place
    for first in reversed(range(len(order))):
        if stop():
            raise StoppedError
        surplus[first:] += sum(weight for _, weight in chords[first])
        for other, weight in chords[first]:
            if other > first:  # runs that reach the other end now have this chord inside
                surplus[other:] -= 2 * weight
        last = first + int(surplus[first:].argmin())
        if surplus[last] < 0:
            return min(order[first : last + 1], [*order[last + 1 :], *order[:first]], key=len)
    return None
