"""The steps of the recursion of Theorem 1.3, as a reader of the paper would write them down."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from outerpaths._beyond.subtree import SHARP
from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number, show, simplest
from outerpaths._core.text import listed, printable
from outerpaths._graph.dual import DualTree
from outerpaths._graph.embedding import Outerplane
from outerpaths._options.searching import RecursiveMethod
from outerpaths._paper.subtree import APPENDIX_A, SECTION_2_2, DualPoint, Recipe, recursion

_RECIPES: dict[RecursiveMethod, Recipe[Any]] = {
    "paper": APPENDIX_A,
    "sharp": SHARP,
    "rational": SECTION_2_2,
}


class TracePoint(NamedTuple):
    """A point of a rooted dual tree, which may lie inside one of its edges.

    Attributes:
        height: h, its distance down to the nearest leaf.
        edge: The edge of the graph that its edge of the dual tree crosses. None for a root.
        above: How far it lies above the lower end of that dual edge. It is 0 for a root.
        face: The nodes of the face at that lower end, or of the root. None if that end is a leaf.
    """

    height: Number
    edge: tuple[Any, Any] | None
    above: Number
    face: tuple[Any, ...] | None

    def __str__(self) -> str:
        end = f"the face {{{listed(_words(self.face))}}}" if self.face else "the leaf"
        place = f"{show(self.above)} above {end}" if self.above else end
        across = f" across {' - '.join(_words(self.edge))}" if self.edge else ", a root"
        return f"{place}{across}, with h = {show(self.height)}"


class TraceStep(NamedTuple):
    """One step of the recursion, as in the paper's Figures 2 and 5.

    Attributes:
        r: The `TracePoint` from which it goes down.
        h: The height h(r).
        distance: How far it goes down.
        points: r_1, ..., r_k, which are the points at that distance, by increasing height.
        weights: What it gives to the `edge` of each point but r_1. These edges join the subtree.
    """

    r: TracePoint
    h: Number
    distance: Number
    points: tuple[TracePoint, ...]
    weights: dict[tuple[Any, Any], Number]

    def __str__(self) -> str:
        given = ["no weight", *(f"weight {show(weight)}" for weight in self.weights.values())]
        rows = enumerate(zip(self.points, given, strict=True), 1)
        points = [f"  r{i} is {r_i}: {weight}" for i, (r_i, weight) in rows]
        return "\n".join([f"r is {self.r}; go down by {show(self.distance)}", *points])


def trace(
    embedding: Outerplane,
    capacity: Mapping[Edge, Number],
    method: RecursiveMethod,
    names: Sequence[Any],
) -> Iterator[TraceStep]:
    """Run the recursion that gave a method's tree once more. Node v is called `names[v]`."""
    for dual in embedding.blocks:
        yield from _steps(dual, dual.lengths(capacity), _RECIPES[method], names)


def numbered(steps: Iterable[TraceStep]) -> list[str]:
    return [f"step {number}: {step}" for number, step in enumerate(steps, 1)]


def _steps(
    dual: DualTree, u: Sequence[Number], recipe: Recipe[Number], names: Sequence[Any]
) -> Iterator[TraceStep]:
    @cache
    def face(node: int) -> tuple[Any, ...] | None:
        return tuple(names[v] for v in dual.face(node)) or None

    def edge(node: int) -> tuple[Any, Any]:
        a, b = dual.side[node]
        return names[a], names[b]

    def point(place: DualPoint[Number], height: Number) -> TracePoint:
        node, above = place
        crossed = edge(node) if node else None
        return TracePoint(simplest(height), crossed, simplest(above), face(node))

    for r, r_1, u_star, h in recursion(dual, u, recipe):
        points = tuple(point(r_i, h(r_i)) for r_i in (r_1, *u_star))
        weights = {edge(node): weight for (node, _), weight in u_star.items()}
        yield TraceStep(point(r, h(r)), simplest(h(r)), simplest(h(r) - h(r_1)), points, weights)


def _words(nodes: Iterable[object]) -> list[str]:
    return [printable(str(node)) for node in nodes]
