"""A model's graph as the loops take it, and the switch from the interpreter to machine code."""

from collections.abc import Callable, Iterator, Sequence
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


def graph_of(model: Model, room: Sequence[float]) -> Graph:
    """Return a graph whose labels are the resources, so that the loops need not tell them apart.

    A node that is a resource is split into an arc, from where paths arrive to where they leave.
    """
    leaving, first = model.nodes, len(model.edges)
    arcs = [(leaving + a, b, e) for a, b, e, _ in _steps(model)]
    arcs += [(v, leaving + v, first + v) for v in range(model.nodes)]
    return _graph(model.size + model.nodes, arcs, room, first)


def graph_of_steps(model: Model, capacity: Sequence[float]) -> Graph:
    """Return a graph whose labels are the steps, as in `Box`."""
    arcs = [(a, b, 2 * e + against) for a, b, e, against in _steps(model)]
    room = [u for u in capacity for _ in range(2)]
    return _graph(model.size, arcs, room, len(room))


def _steps(model: Model) -> Iterator[tuple[int, int, int, bool]]:
    both_ways = not model.restrictions.directed
    for e, (a, b) in enumerate(model.edges):
        yield a, b, e, False
        if both_ways:
            yield b, a, e, True


def _graph(size: int, arcs: list[tuple[int, int, int]], room: Sequence[float], edges: int) -> Graph:
    heads: list[list[int]] = [[] for _ in range(2 * size)]
    labels: list[list[int]] = [[] for _ in heads]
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
        room=list(room),
        edges=edges,
        distance=[0.0] * len(heads),
        entry=[0] * len(heads),
        previous=[0] * len(heads),
        visited=[0] * len(heads),
        queued_keys=[0.0] * queued,
        queued_nodes=[0] * queued,
        path=[0] * size,
        work=[0],
        landmarks=[],
    )


class Runner:
    """Runs a loop on its graph: interpreted at first, and compiled once that pays."""

    def __init__(
        self, loop: Callable[..., int], graph: Graph, compile_at: float, stop: Stop
    ) -> None:
        """`compile_at` is the work that repays compiling, and `stop` can call that off."""
        self.graph, self.compiled = graph, False
        self._loop, self._compile_at, self._stop = loop, compile_at, stop

    @property
    def work(self) -> int:
        return int(self.graph.work[0])

    def expect(self, work: float, example: tuple[object, ...]) -> None:
        """Compile for arguments like these, if the work so far and this much more repay it."""
        if self._compile_at < inf and self.work + work > self._compile_at:
            self._compile_at, graph = inf, _in_arrays(self.graph)
            with suppress(StoppedError):
                if loop := compiled(self._loop, (graph, *example), self._stop):
                    self.graph, self._loop, self.compiled = graph, loop, True

    def steer(self, model: Model, per_hop: float) -> None:
        """Let searches count on so much for each edge that is still to go, or on nothing if 0.

        They stay exact if no edge is shorter than that.
        """
        table = (
            [per_hop * hops for hops in model.landmarks] * (2 if model.nodes else 1)
            if per_hop
            else []
        )
        self.graph = self.graph._replace(landmarks=table)
        if self.compiled:
            self.graph = _in_arrays(self.graph)

    def __call__(self, *arguments: object) -> int:
        self.expect(0, arguments)
        return self._loop(self.graph, *(arguments if self.compiled else map(_viewed, arguments)))


def _viewed(argument: Any) -> Buffer:
    """Python reads a view of a numpy array several times faster than the array."""
    if isinstance(argument, tuple):
        return type(argument)(*map(_viewed, argument))
    return argument.data if getattr(argument, "dtype", object) != object else argument  # noqa: E721


def _in_arrays(graph: Graph) -> Graph:
    import numpy as np

    # Unsigned numbers spare each look-up a test for counting from the end.
    kinds: dict[str, Any] = {
        "room": float,
        "distance": float,
        "queued_keys": float,
        "landmarks": float,
    }
    kinds |= {"visited": np.int64, "work": np.int64}
    lists = {name: part for name, part in graph._asdict().items() if isinstance(part, list)}
    arrays: dict[str, Any] = {k: np.array(x, kinds.get(k, np.uint32)) for k, x in lists.items()}
    return graph._replace(**arrays)
