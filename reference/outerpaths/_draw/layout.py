"""Where the nodes stand, and the curve of an edge between any two."""

from cmath import phase, rect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, cos, pi, sqrt, tau

from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge, edge
from outerpaths._draw.subject import Subject
from outerpaths._options.drawing import Arrangement

Curve = Sequence[complex]


@dataclass(frozen=True)
class Layout:
    """Nodes anywhere, within `radius` of the origin and about `spacing` apart.

    An edge is straight, unless `bends` says how far aside its middle lies.
    """

    points: Sequence[complex]
    radius: float
    spacing: float
    bends: Mapping[Edge, float] = field(default_factory=dict, kw_only=True)

    def curve(self, a: int, b: int) -> Curve:
        start, end = self.points[a], self.points[b]
        if aside := self.bends.get(edge(a, b)):
            way = _unit(end - start if a < b else start - end) * 1j
            return _parabola(start, (start + end) / 2 + 2 * aside * way, end)
        return [start, end]


class Map(Layout):
    """Nodes near their coordinates."""


@dataclass(frozen=True)
class Circle(Layout):
    """Nodes clockwise on a circle, with the edges between neighbours along it.

    Among many nodes a short straight chord would hug the rim. So lines are laid straight in
    the unit disc, and the disc is then squeezed towards its centre. That is a homeomorphism:
    the lines that cross afterwards are just those that crossed before.
    """

    order: Sequence[int]

    def curve(self, a: int, b: int) -> Curve:
        start, end = self.points[a] / self.radius, self.points[b] / self.radius
        turn = phase(end / start)
        if len(self.order) > 2 and abs(turn) < 1.5 * tau / len(self.order):  # neighbours
            return arc(start * self.radius, turn)
        return self.line(start, end)

    def line(self, start: complex, end: complex) -> Curve:
        """Return the picture of a straight line between two points of the unit disc."""
        if not self._squeeze:
            return [start * self.radius, end * self.radius]
        steps = 2 * ceil(sqrt(abs(end - start) * self.radius) / 2.6) or 1
        stops = ((1 - cos(pi * step / steps)) / 2 for step in range(steps + 1))
        return [self.squeezed(start + (end - start) * stop) for stop in stops]

    def squeezed(self, point: complex) -> complex:
        rim = pi / len(self.order)  # so that the chords at a node leave it at different angles
        depth = sqrt(max(0, 1 - abs(point) ** 2) + rim**2) - rim
        return self.radius * point / (1 + self._squeeze * depth)

    def gap(self, place: int) -> complex:
        """Return the point of the unit circle just after the node at `place`."""
        return _direction(place + 0.5, len(self.order))

    @property
    def _squeeze(self) -> float:
        return min(1.3, max(0, (len(self.order) - 6) / 14))


def lay_out(subject: Subject, wanted: Arrangement = "auto", *, for_cuts: bool = False) -> Layout:
    """Left to choose, draw a map if half the nodes have a place, but keep a circle for cuts.

    A circle has the certificate's order, right or wrong; else one of our own.
    """
    network = subject.network
    order = list(dict.fromkeys([*subject.order, *range(network.size)])) if subject.order else None
    order = order or (subject.embedding.order if subject.embedding else None)
    mappable = len(set(network.coordinates.values())) > 1
    if wanted == "map" and not mappable:
        raise InputError(
            "a map needs two nodes at different places; "
            "give the nodes longitude and latitude, x and y, or pos"
        )
    mostly_placed = mappable and 2 * len(network.coordinates) >= network.size
    if wanted == "map" or (wanted == "auto" and mostly_placed and not (for_cuts and order)):
        return _scattered(subject, on_map=True)
    if order:
        return _circle(order)
    plain = _scattered(subject, on_map=False)
    if wanted == "circle":  # neighbours in the plane make short chords
        return _circle(sorted(range(network.size), key=lambda node: phase(plain.points[node])))
    return plain


def _scattered(subject: Subject, *, on_map: bool) -> Layout:
    from outerpaths._draw import bends, geography, stress  # numpy is slow to import

    size, edges = subject.network.size, subject.network.capacity
    lettering = sum(min(24, len(subject.name(node))) for node in range(size))
    crowd = size + len(edges) + lettering / 5
    radius = max(270, min(42 * sqrt(crowd), 330 + 15 * sqrt(crowd)))
    spacing = 1.15 * radius / sqrt(size)
    if on_map:
        points = geography.chart(size, edges, subject.network.coordinates, radius, spacing)
        radius = max(max(abs(point.real), abs(point.imag)) for point in points)
    else:
        points = stress.spread(size, edges, radius, spacing)
    bent = bends.bends(points, edges, min(24, spacing / 3.2))
    return (Map if on_map else Layout)(points, radius, spacing, bends=bent)


def _circle(order: Sequence[int]) -> Circle:
    size = len(order)
    radius = max(min(120 + 11 * size, 400 + 1.6 * size), 2.6 * size)
    points = [0j] * size
    for place, node in enumerate(order):
        points[node] = radius * _direction(place, size)
    return Circle(points, radius, tau * radius / max(size, 8), order)


def _direction(place: float, size: int) -> complex:
    return rect(1, tau * place / size - pi / 2)


def length_of(curve: Curve) -> float:
    return sum(abs(q - p) for p, q in pairwise(curve))


def along(curve: Curve, share: float) -> tuple[complex, complex]:
    """Return the point that far along a curve, and the unit normal there."""
    left = share * length_of(curve)
    for p, q in pairwise(curve):
        if p != q and abs(q - p) >= left:
            return p + _unit(q - p) * left, _unit(q - p) * 1j
        left -= abs(q - p)
    return curve[-1], 1j


def shifted(curve: Curve, by: float) -> Curve:
    """Return the parallel curve at that distance along the normal."""
    before, after = [curve[0], *curve[:-1]], [*curve[1:], curve[-1]]
    return [p + _unit(b - a) * 1j * by for a, p, b in zip(before, curve, after, strict=True)]


def arc(start: complex, turn: float) -> Curve:
    """Return the arc round the origin that begins at `start` and turns by that angle."""
    steps = ceil(abs(turn) / 0.06) or 1
    return [start * rect(1, turn * step / steps) for step in range(steps + 1)]


def bow(start: complex, end: complex) -> Curve:
    """Return a curve that bends towards the origin, clear of an edge between the same ends."""
    middle, aside = (start + end) / 2, (end - start) * 0.2j
    pull = min(middle + aside, middle - aside, key=lambda point: round(abs(point), 3))
    return _parabola(start, pull, end)


def _parabola(start: complex, pull: complex, end: complex) -> Curve:
    stops = [step / 14 for step in range(15)]
    return [(1 - t) ** 2 * start + 2 * t * (1 - t) * pull + t**2 * end for t in stops]


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 0j
