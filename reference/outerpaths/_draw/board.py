"""One drawing of the network, in layers, with the legend of whatever has been put on it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from outerpaths._core.network import Edge
from outerpaths._core.numbers import Number
from outerpaths._core.text import listed
from outerpaths._draw import svg
from outerpaths._draw.layout import Circle, Curve, Layout, Map, along, length_of, shifted
from outerpaths._draw.names import display_names, write_names
from outerpaths._draw.room import Room
from outerpaths._draw.style import (
    AMBER,
    FAINT,
    GREY,
    INK,
    MUTED,
    NON_EDGE,
    PALE_AMBER,
    PAPER,
    RED,
    Pen,
)
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import brief, clipped, logarithm, measure, share, width_of

Mark = Literal["plain", "unplaced", "square", "cross"]
SAMPLE_LINE = (0j, 30 + 0j)  # where a legend's sample of a line lies
_HUB = 12  # above this degree, the edges near a node are hard to tell apart
_MOST_EDGES_AVOIDED = 500  # among more, writing finds no place off them
_STOPS = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.15, 0.85)  # along an edge, the best first


class Tag(NamedTuple):
    """A few characters in a small box."""

    words: str
    fill: str = PAPER
    colour: str = INK
    border: str = GREY

    @property
    def size(self) -> complex:
        return complex(max(17, width_of(self.words, 12 if self.fill == PAPER else 13.2) + 8), 17)

    def at(self, centre: complex) -> str:
        bold = self.fill != PAPER
        return svg.box(centre, self.size, self.fill, Pen(self.border, 1), rx=4) + svg.text(
            centre, self.words, 12, self.colour, anchor="middle", bold=bold
        )


_LENGTH = Tag("5", PALE_AMBER, INK, AMBER)


class Board:
    """Things go `under` the edges, among the `edges` or `over` them; then nodes, then writing.

    `widest` is the width of the widest edge to come, which the nodes must cover.
    """

    def __init__(self, subject: Subject, layout: Layout, widest: float = 0) -> None:
        self.subject, self.layout = subject, layout
        self.capacity, self.directed = subject.capacity, subject.restrictions.directed
        two_way = self.directed and any((b, a) in self.capacity for a, b in self.capacity)
        self.widest = max(widest, self.bold)
        self._aside = self.widest / 2 + 3 if two_way else 0  # of opposite arcs
        covering = self._aside + widest / 2 + 1.5
        self.node_radius = max(covering, min(7, max(3.2, layout.spacing / 8)))
        self.under: list[str] = []
        self.edges: list[str] = []
        self.over: list[str] = []
        self.marks: dict[int, Mark] = {}
        self.legend: dict[str, svg.Tile] = {}
        self._degree = Counter(node for key in self.capacity for node in key)
        self._room = Room()
        self._tags: list[str] = []
        for point in layout.points:
            self._room.take(point, self.node_radius * (1.7 + 1.7j))
            self._room.reach(point + self.node_radius * (2 + 2j))
            self._room.reach(point - self.node_radius * (2 + 2j))
        if len(self.capacity) <= _MOST_EDGES_AVOIDED:
            for curve in map(self.curve, self.capacity):
                stops = int(length_of(curve) / 9)
                self._room.note_line(along(curve, stop / stops)[0] for stop in range(stops))
        self.names = display_names(subject)
        gap = self.node_radius + (8 if isinstance(layout, Circle) else 3)
        self._written = write_names(self.names, layout, self.capacity, gap, self._room)
        if isinstance(layout, Map):
            self.explain("Nodes that would crowd the map are moved apart.")

    @property
    def bold(self) -> float:
        """The width of a line that is to stand out."""
        return min(6, max(2.8, self.layout.spacing / 9))

    def curve(self, key: Edge) -> Curve:
        """Edges run clockwise, so that a path keeps to its side from one edge to the next.

        An arc runs its own way, and keeps to the right of its opposite.
        """
        a, b = key
        if self.directed:
            return shifted(self.layout.curve(a, b), self._aside if (b, a) in self.capacity else 0)
        turn = (self.layout.points[a].conjugate() * self.layout.points[b]).imag
        return self.layout.curve(a, b) if turn > -1e-6 else self.layout.curve(b, a)

    def crossing_point(self, key: Edge) -> complex:
        """Return where to cross a straight edge: in the middle, or far from a hub."""
        quiet, busy = sorted(key, key=self._degree.__getitem__)
        lean = 0.7 if self._degree[busy] > _HUB >= self._degree[quiet] else 0.5
        return self.layout.points[quiet] * lean + self.layout.points[busy] * (1 - lean)

    def stroke(self, key: Edge, pen: Pen, remark: str = "") -> None:
        ends = (" → " if self.directed else " - ").join(self.names[node] for node in key)
        tip = f"{ends}: capacity {brief(self.capacity.get(key, 0))}{remark}"
        self.edges.append(svg.lines([self.curve(key)], pen, tip))
        if self.directed:
            self._point_forward(self.curve(key), pen)

    def _point_forward(self, curve: Curve, pen: Pen) -> None:
        """Put an arrowhead where an arc meets its head."""
        length = length_of(curve) or 1
        size = min(max(6, pen.width / 2 + 4), length / 8)
        point, normal = along(curve, max(0.6, 1 - (self.node_radius + 1.5 * size) / length))
        self.over.append(_arrowhead(point, normal * -1j, size, pen.colour))
        self.reserve(point, size)
        sample = svg.lines([(0j, 24 + 0j)], Pen(MUTED, 2)) + _arrowhead(24 + 0j, 1, 5, MUTED)
        self.explain("direction of an arc", sample, 30)

    def stroke_all(self, keys: Iterable[Edge], pen: Pen, meaning: str) -> None:
        for key in keys:
            self.stroke(key, pen)
            self.explain_line(meaning, pen)

    def stroke_non_edges(self, keys: Iterable[Edge]) -> None:
        """Show the pairs among these that a claim takes for edges, and that are none."""
        for key in dict.fromkeys(keys):
            if key not in self.capacity:
                self.over.append(svg.lines([self.curve(key)], NON_EDGE))
                noun = "arc" if self.directed else "edge"
                self.explain_line(f"not an {noun} of the graph", NON_EDGE)

    def tag(self, key: Edge, *tags: Tag, beside: float = 0) -> None:
        """Write on an edge, or `beside` it by that distance, if there is room. Add its length."""
        if lengths := self.subject.edge_lengths.get(key):
            tags += (_LENGTH._replace(words=listed([measure(each) for each in lengths], 3)),)
            self.explain_tag("length", _LENGTH)
        for point, spot in self._spots(key, _extent(tags), beside):
            if self.place(tags, [spot]):
                if spot != point:
                    self.under.append(svg.lines([(point, spot)], Pen(MUTED, 1)))
                return
        self.explain("Numbers are left out where there is no room for them.")

    def _spots(self, key: Edge, size: complex, beside: float) -> Iterator[tuple[complex, complex]]:
        """Yield points of an edge, each with a place for its tag: the clearest first."""
        curve = self.curve(key)
        # Near a crowded rim, a tag would hide the short chords beside its own.
        if length_of(curve) < (2 * self.node_radius + 24 if self.layout.spacing > 40 else 130):
            return
        stops = [along(curve, stop) for stop in _STOPS]
        busy = max(key, key=self._degree.__getitem__)
        if self._degree[busy] > _HUB:
            stops.sort(key=lambda stop: -abs(stop[0] - self.layout.points[busy]))
        if beside:
            for point, normal in stops:
                away = beside + (abs(normal.real) * size.real + abs(normal.imag) * size.imag) / 2
                right, left = point + normal * away, point - normal * away
                # On the left of an arc, a number would seem to be the opposite arc's.
                sides = [right] if self.directed else sorted((right, left), key=abs, reverse=True)
                yield from ((point, spot) for spot in sides if not self._room.has_line(spot, size))
        yield from ((point, point) for point, _ in stops)

    def place(self, tags: Sequence[Tag], spots: Iterable[complex]) -> bool:
        """Write a row of tags at the first of the spots that is free; return whether one was."""
        row = _extent(tags)
        for spot in spots:
            if self._room.is_free(spot, row + 1 + 1j):
                self._room.take(spot, row)
                self._tags.append(_row(tags, spot - row.real / 2))
                return True
        return False

    def badge(self, curve: Curve, badge: Tag) -> None:
        self.place([badge], (along(curve, stop)[0] for stop in _STOPS))

    def enclose(self, curve: Curve) -> None:
        """Grow the drawing to hold a curve that may leave the nodes' frame."""
        for point in curve:
            self._room.reach(point)

    def reserve(self, point: complex, radius: float) -> None:
        """Keep tags off a small mark."""
        self._room.take(point, radius * (2 + 2j))

    def mark(self, nodes: Iterable[int], mark: Mark, meaning: str) -> None:
        for node in nodes:
            self.marks[node] = mark
            self.explain(meaning, _node(8 + 0j, 5.5, mark), 16)

    def explain(self, meaning: str, sample: str = "", width: float = 0) -> None:
        self.legend.setdefault(meaning, svg.Tile(width, 0, sample))

    def explain_line(self, meaning: str, *pens: Pen) -> None:
        if meaning not in self.legend:
            self.explain(meaning, "".join(svg.lines([SAMPLE_LINE], pen) for pen in pens), 30)

    def explain_badge(self, meaning: str, pen: Pen, badge: Tag) -> None:
        if meaning not in self.legend:
            self.explain(meaning, svg.lines([(0j, 44 + 0j)], pen) + badge.at(22 + 0j), 44)

    def explain_tag(self, meaning: str, tag: Tag) -> None:
        self.explain(meaning, _row([tag], 0j), tag.size.real)

    def tile(self) -> svg.Tile:
        if isinstance(self.layout, Map):
            shown = self.subject.network.coordinates.keys() | self.marks.keys()
            unplaced = [node for node in range(len(self.names)) if node not in shown]
            self.mark(unplaced, "unplaced", "node without coordinates")
        for key in self.layout.bends:
            self.enclose(self.curve(key))
        nodes = [
            _node(point, self.node_radius, self.marks.get(node, "plain"), self._tip(node))
            for node, point in enumerate(self.layout.points)
        ]
        markup = "".join([*self.under, *self.edges, *self.over, *nodes, self._written, *self._tags])
        if isinstance(self.layout, Circle):
            for way in (1, 1j, -1, -1j):
                self._room.reach(way * (self.layout.radius + 12))
        size = self._room.high - self._room.low
        return svg.Tile(size.real, size.imag, svg.moved(markup, -self._room.low))

    def _tip(self, node: int) -> str:
        name, known_as = self.subject.name(node), self.subject.id_text(node)
        return clipped(name if name == known_as else f"{name} [{known_as}]", 1, 120)


def widths(values: Mapping[Edge, Number], least: float, most: float) -> dict[Edge, float]:
    """Return line widths that grow with positive values: in proportion, if those are alike."""
    if not values:
        return {}
    low, high = min(values.values()), max(values.values())
    if high <= 20 * low:
        return {key: max(least, most * share(value, high)) for key, value in values.items()}
    step = (most - least) / (logarithm(high) - logarithm(low))
    return {key: least + step * (logarithm(v) - logarithm(low)) for key, v in values.items()}


def tag_capacities(board: Board, keys: Collection[Edge]) -> None:
    for key in keys:
        board.tag(key, Tag(brief(board.capacity[key]), colour=MUTED), beside=6 * board.directed)
    if keys:
        board.explain_tag("capacity", Tag("3", colour=MUTED))


def _extent(tags: Sequence[Tag]) -> complex:
    return complex(sum(tag.size.real for tag in tags), tags[0].size.imag)


def _row(tags: Sequence[Tag], left: complex) -> str:
    parts = []
    for tag in tags:
        parts.append(tag.at(left + tag.size.real / 2))
        left += tag.size.real
    return "".join(parts)


def _arrowhead(centre: complex, way: complex, size: float, fill: str) -> str:
    corners = [centre + size * way * corner for corner in (1.2, -1 + 1j, -0.6, -1 - 1j, 1.2)]
    return svg.lines([corners], Pen(PAPER, 0.7), fill=fill)


def _node(point: complex, radius: float, mark: Mark, tip: str = "") -> str:
    if mark == "plain":
        return svg.disc(point, radius, PAPER, Pen(INK, min(2, radius / 2.6)), tip)
    if mark == "unplaced":
        return svg.disc(point, radius, FAINT, Pen(MUTED, min(2, radius / 2.6), "2 2"), tip)
    if mark == "square":
        shape = svg.box(point, (radius + 1.5) * (2 + 2j), INK, Pen(PAPER, 1), rx=1)
    else:
        arm = max(radius, 7) * 0.45
        strokes = [(point - arm * way, point + arm * way) for way in (1 + 1j, 1 - 1j)]
        shape = svg.disc(point, max(radius, 7) + 1, RED) + svg.lines(strokes, Pen(PAPER, 2))
    return svg.element("g", svg.tooltip(tip) + shape)
