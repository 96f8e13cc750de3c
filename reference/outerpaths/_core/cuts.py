"""What crosses a cut."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from outerpaths._core.network import Network
from outerpaths._core.numbers import Number


class CutAcross(NamedTuple):
    links: Sequence[tuple[int, int, Number]]
    capacity: Number
    demand: int

    @property
    def is_overloaded(self) -> bool:
        return self.demand > self.capacity


def cut_across(network: Network, nodes: Iterable[int], *, directed: bool) -> CutAcross:
    """Return the links and the request units with one end among the nodes; of arcs, the tail."""
    inside = set(nodes)

    def crosses(a: int, b: int) -> bool:
        return (a in inside) != (b in inside) and (a in inside or not directed)

    links = [(a, b, capacity) for a, b, capacity in network.links if crosses(a, b)]
    demand = sum(r.count for r in network.requests if crosses(r.source, r.target))
    return CutAcross(links, sum(capacity for _, _, capacity in links), demand)
