"""Writing each node's name beside it."""

from cmath import phase, rect
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import takewhile
from math import degrees, pi
from operator import eq

from outerpaths._core.network import Edge
from outerpaths._draw import svg
from outerpaths._draw.layout import Circle, Layout
from outerpaths._draw.room import Room
from outerpaths._draw.style import PAPER
from outerpaths._draw.subject import Subject
from outerpaths._draw.words import clipped, width_of

_SIZE = 15
_WIDEST = 12  # ems


def display_names(subject: Subject) -> list[str]:
    """Return a short name for each node that still tells it from the others."""
    whole = [subject.name(node) for node in range(subject.network.size)]
    names = [clipped(name, 1, _WIDEST) for name in whole]
    for group in _alike(names):  # leave out the start that they share
        first, last = min(whole[node] for node in group), max(whole[node] for node in group)
        shared = sum(takewhile(bool, map(eq, first, last)))
        start = max(first.rfind(" ", 0, shared) + 1, shared - 6)
        if start and first != last:
            for node in group:
                rest = whole[node][start:]
                names[node] = clipped(f"…{rest[:16]}{'…' * (len(rest) > 16)}", 1, _WIDEST)
    for group in _alike(names):
        for node in group:
            known_as = subject.id_text(node)
            if known_as != whole[node]:
                names[node] = f"{clipped(names[node], 1, 8)} [{clipped(known_as, 1, 5)}]"
    return names


def _alike(names: Sequence[str]) -> list[list[int]]:
    groups: dict[str, list[int]] = {}
    for node, name in enumerate(names):
        groups.setdefault(name, []).append(node)
    return [group for group in groups.values() if len(group) > 1]


def write_names(
    names: Sequence[str], layout: Layout, edges: Iterable[Edge], clearance: float, room: Room
) -> str:
    """Write names at `clearance` from their nodes' centres, and take the room that they fill."""
    widest = max(width_of(name, _SIZE) for name in names)
    if isinstance(layout, Circle) and layout.spacing < max(40, widest / 1.5):
        return _radially(names, layout, clearance, room)
    return _in_gaps(names, layout, edges, clearance, room)


def _beside(point: complex, way: complex, gap: float, name: str) -> tuple[complex, complex]:
    """Return a box that touches the circle of radius `gap` round a point, on the side `way`."""
    size = complex(width_of(name, _SIZE), _SIZE + 1)
    lean = complex(max(-1, min(1, 3 * way.real)) * size.real, way.imag * size.imag)
    return point + way * gap + lean / 2, size


def _radially(names: Sequence[str], layout: Layout, gap: float, room: Room) -> str:
    parts = []
    for point, name in zip(layout.points, names, strict=True):
        way = point / abs(point)
        start = point + way * gap
        for step in range(0, int(width_of(name, _SIZE)) + 1, 8):
            room.take(start + way * (step + 4), _SIZE * (0.8 + 0.8j))
        anchor, turn = (None, way) if way.real > -1e-9 else ("end", -way)
        parts.append(svg.text(start, name, _SIZE, anchor=anchor, degrees=degrees(phase(turn))))
    return "".join(parts)


def _flaws(node: complex, room: Room, box: tuple[complex, complex]) -> int:
    """Count against a name's box an edge beneath it, and anything that it might seem to name."""
    centre, extent = box
    outwards = centre + 10 * (centre - node) / abs(centre - node)
    return 2 * (room.has_line(centre, extent)) + (not room.is_free(outwards, extent + 8 + 8j))


def _in_gaps(
    names: Sequence[str], layout: Layout, edges: Iterable[Edge], gap: float, room: Room
) -> str:
    """Put each name on a free side of its node: off the edges if it can be, and far from them."""
    points = layout.points
    # The inside of a circle is kept for its chords.
    leaving = [[-point] if isinstance(layout, Circle) else [] for point in points]
    for a, b in edges:
        leaving[a].append(points[b] - points[a])
        leaving[b].append(points[a] - points[b])
    compass = [rect(1, pi * step / 8) for step in range(16)]
    parts = []
    for point, name, taken in zip(points, names, leaving, strict=True):
        ways = sorted(compass, key=lambda w: -min((abs(phase(t / w)) for t in taken), default=0))
        for widest in (2 * _WIDEST, 7, 4):
            shown = clipped(name, 1, widest)
            boxes = [_beside(point, way, gap, shown) for way in ways]
            if free := [box for box in boxes if room.is_free(*box)]:
                break
        centre, extent = min(free or boxes[:1], key=partial(_flaws, point, room))
        room.take(centre, extent)
        backing = svg.element("g", svg.box(centre, extent, PAPER), opacity="0.75")
        parts.append(backing + svg.text(centre, shown, _SIZE, anchor="middle"))
    return "".join(parts)
