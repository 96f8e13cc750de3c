"""Sets of colours, held as intervals since k may be huge, and the search for free colours.

Theorem 3.1 lets a demand take any colours below 4k that both of its bins lack. Which ones it
takes decides only the running time, and how many sets come out.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable

Interval = tuple[int, int]  # the colours from the first number up to, but without, the second

# Steps in a short search. On the benchmark's trees, 32 makes under 1% more sets than no limit.
_SHORT = 32


class Colours:
    """A set of colours, as the sorted list of the borders at which its intervals start and stop."""

    __slots__ = ("borders",)

    def __init__(self) -> None:
        self.borders: list[int] = []

    def toggle(self, changed: Collection[int]) -> None:
        """Add colours that the set lacks, or remove colours that it has, given by their borders."""
        borders = self.borders
        if 8 * len(changed) > len(borders):  # one pass is quicker than so many insertions
            self.borders = sorted(set(borders).symmetric_difference(changed))
            return
        for border in changed:
            place = bisect_left(borders, border)
            if place < len(borders) and borders[place] == border:
                del borders[place]
            else:
                borders.insert(place, border)


def borders_of(intervals: Iterable[Interval]) -> set[int]:
    """Return the borders of a union of disjoint intervals: where two touch, there is none."""
    borders: set[int] = set()
    for interval in intervals:
        borders.symmetric_difference_update(interval)
    return borders


class Palette:
    """The colours 0, ..., size − 1, for demands whose loads are within k·u.

    The lowest free colours make for the fewest sets, but two bins can interlock so that every
    search for them passes k intervals. So short searches come first: from colour 0, from where
    the last search of this kind ended, and among the colours not yet used.

    With `spread` the first is left out, so that the demands lie evenly over at least k colours.
    """

    def __init__(self, k: int, size: int, *, spread: bool = False) -> None:
        self._k, self._size, self._spread = k, size, spread
        self._resume = 0
        self._unused = 0  # the lowest colour that no demand has

    def take(self, first: Colours, second: Colours, units: int) -> list[Interval]:
        """Add to both sets that many colours that both lack, and return them."""
        taken: list[Interval] = []

        def search(colour: int, steps: int) -> int:
            """Take free colours from this one upwards, and return where that ended."""
            nonlocal units
            for _ in range(steps):
                if not units:
                    break
                free, stop = _stretch(first, second, colour, units)
                if stop > self._size:
                    break
                if free:
                    taken.append((colour, stop))
                    first.toggle(taken[-1])
                    second.toggle(taken[-1])
                    units -= stop - colour
                    self._unused = max(self._unused, stop)
                colour = stop
            return colour

        if not self._spread:
            search(0, _SHORT)
        if units:
            ended = search(self._resume, _SHORT)
            self._resume = ended if ended < max(self._k, self._unused) else 0
            search(self._unused, 1)
            search(0, len(first.borders) + len(second.borders) + 1)  # this one cannot fail
        return taken


def _stretch(first: Colours, second: Colours, colour: int, most: int) -> tuple[bool, int]:
    """Return whether both sets lack a colour, and a later colour before which that stays so.

    A stretch that both lack is cut off after `most` colours.
    """
    stop = colour + most
    for borders in first.borders, second.borders:
        place = bisect_right(borders, colour)
        if place % 2:  # inside one of the set's intervals
            return False, borders[place]
        if place < len(borders):
            stop = min(stop, borders[place])
    return True, stop
