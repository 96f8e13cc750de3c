"""The nearby problems that other solvers solve, each of which allows fewer solutions."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from outerpaths._core.network import Network, edge

Pair = tuple[int, int]  # of nodes: in order if that matters, and else the smaller first


@dataclass(frozen=True, kw_only=True)
class Restrictions:
    """Each field is the flag of the same name. False if nothing is restricted."""

    directed: bool = False
    node_disjoint: bool = False
    unsplittable: bool = False

    @property
    def names(self) -> list[str]:
        return [name.replace("_", "-") for name, holds in asdict(self).items() if holds]

    @property
    def flags(self) -> list[str]:
        return [f"--{name}" for name in self.names]

    def __bool__(self) -> bool:
        return self.directed or self.node_disjoint or self.unsplittable

    def key(self, a: int, b: int) -> Pair:
        """Return what a step, or a request, from a to b has in common with its equals."""
        return (a, b) if self.directed else edge(a, b)

    def pair_name(self, network: Network, a: int, b: int) -> str:
        return f"{network.name(a)} {'->' if self.directed else '-'} {network.name(b)}"

    def capacity(self, network: Network) -> dict[Pair, int]:
        """Return the edges or arcs that paths can use, with parallel links pooled."""
        usable, pooled = network.integer_capacity, dict[Pair, int]()
        for a, b, capacity in network.links:
            if capacity and edge(a, b) in usable:
                pooled[self.key(a, b)] = pooled.get(self.key(a, b), 0) + capacity.numerator
        return pooled

    def neighbours(self, network: Network) -> Sequence[dict[int, int]]:
        """Return, for each node, where a path may go next and the capacity of that step."""
        onward: list[dict[int, int]] = [{} for _ in range(network.size)]
        for (a, b), capacity in self.capacity(network).items():
            onward[a][b] = capacity
            if not self.directed:
                onward[b][a] = capacity
        return onward


UNRESTRICTED = Restrictions()
