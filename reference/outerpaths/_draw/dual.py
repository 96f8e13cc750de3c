"""The dual tree of each block, drawn over a graph on a circle."""

from collections.abc import Collection, Iterable

from outerpaths._core.network import Edge
from outerpaths._draw import svg
from outerpaths._draw.board import SAMPLE_LINE, Board
from outerpaths._draw.layout import Circle, Curve
from outerpaths._draw.style import AMBER, INK, PAPER, Pen
from outerpaths._graph.dual import dual_tree

_DUAL_EDGE = Pen(AMBER, 1.3, "4 2.5")
_LEAF = frozenset[int]()  # the face that a leaf has


class DualDrawing:
    """Where the dual trees lie. A face is known by the set of its nodes.

    The circle's own dual tree gives the places. Where the circle joins two nodes that the graph
    does not, the face beside them is part of the outer face, and the edges into it end in leaves.
    """

    def __init__(self, board: Board, circle: Circle) -> None:
        """Raise `CrossingError` if edges cross in the circle's order."""
        self._board, self._size = board, min(5.5, board.bold + 0.6)
        self._centres: dict[frozenset[int], complex] = {}
        # From where each edge of the graph is crossed, the two ways to a face or a leaf.
        self._halves: dict[Edge, list[tuple[frozenset[int], Curve]]] = {}
        dual = dual_tree(circle.order, board.capacity)
        length = dual.lengths(board.capacity)
        middle = [
            (board.crossing_point(key) if below else sum(circle.points[v] for v in key) / 2)
            / circle.radius
            for key, below in zip(dual.side, dual.children, strict=True)
        ]
        for node, children in enumerate(dual.children):
            sides = [*children, node] if node else children
            centre = sum(middle[side] for side in sides) / len(sides)
            face = frozenset(dual.face(node)) if all(length[side] for side in sides) else _LEAF
            if face:
                self._centres[face] = circle.squeezed(centre)
            for side in filter(length.__getitem__, sides):
                if children:
                    end = centre if face else middle[side] + (centre - middle[side]) * 0.45
                    half = circle.line(middle[side], end)
                else:
                    outside = circle.radius + min(19, circle.spacing / 3)
                    half = [circle.squeezed(middle[side]), circle.gap(dual.start[side]) * outside]
                self._halves.setdefault(dual.side[side], []).append((face, half))

    def curve(self, key: Edge, towards: Collection[int] = _LEAF) -> Curve:
        """Return the dual edge across an edge of the graph, running to this face if it has it."""
        ends = sorted(self._halves[key], key=lambda end: end[0] == frozenset(towards))
        (_, first), (_, second) = ends
        return [*first[::-1], *second[1:]]

    def centre(self, face: Iterable[int]) -> complex:
        return self._centres[frozenset(face)]

    def draw(self) -> None:
        board, size = self._board, self._size
        board.over.append(svg.lines(map(self.curve, self._halves), _DUAL_EDGE))
        for halves in self._halves.values():
            board.over += [
                svg.disc(way[-1], size * 0.55, AMBER) for face, way in halves if not face
            ]
        for point in self._centres.values():
            board.over.append(_diamond(point, size))
            board.reserve(point, size / 2)
        sample = svg.lines([SAMPLE_LINE], _DUAL_EDGE) + _diamond(3, 5) + svg.disc(28, 3, AMBER)
        board.explain("dual tree, from a face to a leaf", sample, 30)

    def ring(self, face: Iterable[int], meaning: str) -> None:
        centre, radius, pen = self.centre(face), self._size + 4, Pen(INK, 2)
        self._board.over.append(svg.disc(centre, radius, "none", pen, meaning))
        self._board.reserve(centre, radius)
        self._board.explain(meaning, _diamond(9, 5) + svg.disc(9, 9, "none", pen), 18)


def _diamond(centre: complex, size: float) -> str:
    corners = [centre + size * way for way in (1, 1j, -1, -1j, 1)]
    return svg.lines([corners], Pen(PAPER, 0.6), fill=AMBER)
