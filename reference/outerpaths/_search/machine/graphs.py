"""A model's graph as the loops take it, and the switch from the interpreter to machine code."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import accumulate, chain
from math import inf
from typing import Any

from outerpaths._core.errors import StoppedError
from outerpaths._core.threads import Stop
from outerpaths._search import tuning
from outerpaths._search.machine.loops import Buffer, Graph
from outerpaths._search.machine.machine_code import compiled, loaded
from outerpaths._search.model import Model

_LARGEST = 10**300


def as_float(number: int) -> float:
    """Numbers beyond floats keep their order, at least weakly."""
    return float(min(number, _LARGEST))


def graph_of(model: Model, room: Sequence[float]) -> Graph:
    """Return a graph whose labels are the resources, so that the loops need not tell them apart.

    A node that is a resource is split into an arc, from where paths arrive to where they leave.
    """
    leaving, edges, (tails, heads, steps) = model.nodes, len(model.edges), _steps(model)
    tails = [*(leaving + v for v in tails), *range(model.nodes)]
    heads += range(leaving, leaving + model.nodes)
    labels = [*(step // 2 for step in steps), *range(edges, edges + model.nodes)]
    return _graph(model.size + model.nodes, tails, heads, labels, room, edges)


def graph_of_steps(model: Model, capacity: Sequence[float]) -> Graph:
    """Return a graph whose labels are the steps, as in `Box`."""
    room = [u for u in capacity for _ in range(2)]
    return _graph(model.size, *_steps(model), room, len(room))


def _steps(model: Model) -> tuple[list[int], list[int], Sequence[int]]:
    """Return the tail, the head and the number of each step that a path may take."""
    tails = [*chain.from_iterable(model.edges)]
    heads = [*chain.from_iterable(map(reversed, model.edges))]
    stride = 1 + model.restrictions.directed
    return tails[::stride], heads[::stride], range(0, len(tails), stride)


def _graph(
    size: int,
    tails: list[int],
    heads: list[int],
    labels: Sequence[int],
    room: Sequence[float],
    edges: int,
) -> Graph:
    starts, ends = tails + [size + v for v in heads], heads + tails
    order, degree = sorted(range(len(starts)), key=starts.__getitem__), Counter(starts)
    return Graph(
        first_arc=[*accumulate((degree[v] for v in range(2 * size)), initial=0)],
        head=[*map(ends.__getitem__, order)],
        label=[*map([*labels, *labels].__getitem__, order)],
        room=list(room),
        edges=edges,
        distance=[0.0] * (2 * size),
        entry=[0] * (2 * size),
        previous=[0] * (2 * size),
        visited=[0] * (2 * size),
        queued_keys=[0.0] * (len(order) + 2),
        queued_nodes=[0] * (len(order) + 2),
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
        if (
            self._compile_at < inf
            and (self.work + work) * (tuning.ONCE_LOADED if loaded() else 1) > self._compile_at
        ):
            self._compile_at, graph = inf, _in_arrays(self.graph)
            with suppress(StoppedError):
                if loop := compiled(self._loop, (graph, *example), self._stop):
                    self.graph, self._loop, self.compiled = graph, loop, True

    def steer(self, model: Model, per_hop: float) -> None:
        """Let searches count on so much for each edge that is still to go, or on nothing if 0.

        They stay exact if no edge is shorter than that.
        """
        table = [per_hop * hops for hops in model.landmarks] if per_hop else []
        self.graph = self.graph._replace(landmarks=table * (2 if model.nodes else 1))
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
    arrays: dict[str, Any] = {}
    for name, part in graph._asdict().items():
        if isinstance(part, list):
            kind, scratch = kinds.get(name, np.uint32), name.startswith("queued")
            arrays[name] = (
                np.zeros(len(part), kind) if scratch else np.fromiter(part, kind, len(part))
            )
    return graph._replace(**arrays)
