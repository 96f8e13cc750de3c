"""A model's graph as the loops take it, and the switch from the interpreter to machine code."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import accumulate, chain
from math import inf
from typing import Any

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search.machine.loops import Buffer, Graph
from outerpaths._search.machine.machine_code import compiled
from outerpaths._search.model import Model

WORK_BETWEEN_CHECKS = 50_000  # of the clock
WORK_PER_SEARCH = 20  # a low guess
_LARGEST = 10**300


def as_float(number: int) -> float:
    """Numbers beyond floats keep their order, at least weakly."""
    return float(min(number, _LARGEST))


def graph_of(model: Model, room: Sequence[float], *, steps: bool = False) -> Graph:
    """Return a graph in lists. An arc's label is its edge, or else its step, as in `Box`.

    Nodes that `room` leaves out can be passed.
    """
    size, both_ways = model.size, not model.restrictions.directed
    heads: list[list[int]] = [[] for _ in range(2 * size)]
    labels: list[list[int]] = [[] for _ in heads]
    for e, (a, b) in enumerate(model.edges):
        along, against = (2 * e, 2 * e + 1) if steps else (e, e)
        arcs = [(a, b, along), (b, a, against)] if both_ways else [(a, b, along)]
        for tail, head, label in arcs:
            heads[tail].append(head)
            labels[tail].append(label)
            heads[size + head].append(tail)
            labels[size + head].append(label)
    first_arc = list(accumulate(map(len, heads), initial=0))
    queued = first_arc[-1] + 2
    return Graph(
        first_arc,
        head=list(chain.from_iterable(heads)),
        label=list(chain.from_iterable(labels)),
        room=[*room, *[1] * size][: len(model.edges) * (1 + steps) + size],
        distance=[0.0] * len(heads),
        entry=[0] * len(heads),
        previous=[0] * len(heads),
        visited=[0] * len(heads),
        queued_keys=[0.0] * queued,
        queued_nodes=[0] * queued,
        path=[0] * size,
        work=[0],
    )


class Runner:
    """Runs a loop on its graph: interpreted at first, and compiled once that pays."""

    def __init__(
        self, loop: Callable[..., int], graph: Graph, work_before_compiling: float
    ) -> None:
        self.graph, self.compiled = graph, False
        self._loop, self._compile_at = loop, work_before_compiling

    @property
    def work(self) -> int:
        return int(self.graph.work[0])

    def expect(self, work: float, example: tuple[object, ...], stop: Stop) -> None:
        """Compile for arguments like these, if the work so far and this much more repay it."""
        if self.work + work > self._compile_at:
            self._compile_at, graph = inf, _in_arrays(self.graph)
            with suppress(StoppedError):
                if loop := compiled(self._loop, (graph, *example), stop):
                    self.graph, self._loop, self.compiled = graph, loop, True

    def __call__(self, *arguments: object) -> int:
        return self._loop(self.graph, *(arguments if self.compiled else map(_viewed, arguments)))


def _viewed(argument: Any) -> Buffer:
    """Python reads a view of a numpy array several times faster than the array."""
    if isinstance(argument, tuple):
        return type(argument)(*map(_viewed, argument))
    return argument.data if getattr(argument, "dtype", object) != object else argument  # noqa: E721


def _in_arrays(graph: Graph) -> Graph:
    import numpy as np

    # Unsigned numbers spare each look-up a test for counting from the end.
    kinds: dict[str, Any] = {"room": float, "distance": float, "queued_keys": float}
    kinds |= {"visited": np.int64, "work": np.int64}
    parts = graph._asdict().items()
    return Graph(*(np.array(part, kinds.get(name, np.uint32)) for name, part in parts))
