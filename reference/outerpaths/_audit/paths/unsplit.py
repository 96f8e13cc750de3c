"""Matching unnamed paths to requests that may not be split.

What each route carries must be the sum of some requests' counts, and no request has two routes.
That is bin packing. Requests of one count differ only in weight, so the search asks just how
many of each count a route takes.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from outerpaths._core.errors import InputError

_MOST_WORK = 2_000_000  # counts looked at

Taken = tuple[int, ...]  # how many requests of each count


class RouteLoad(NamedTuple):
    """What a route carries, and whether that must all be for one request."""

    amount: int
    single: bool


def packings(loads: Sequence[RouteLoad], supply: dict[int, int]) -> dict[Taken, list[Taken]]:
    """Return each total that fills the routes exactly, with what each route then takes.

    `supply` has the number of requests of each count.
    """
    counts, work = list(supply), 0

    def fillings(amount: int, left: Taken) -> Iterator[Taken]:
        nonlocal work
        beyond = [0] * (len(counts) + 1)
        for i in reversed(range(len(counts))):
            beyond[i] = beyond[i + 1] + counts[i] * left[i]
        stack: list[tuple[Taken, int]] = [((), amount)]
        while stack:
            taken, rest = stack.pop()
            if (work := work + len(counts)) > _MOST_WORK:
                raise InputError(
                    "it is too hard to match the paths to requests; name each path's request"
                )
            if (i := len(taken)) < len(counts):
                least = max(0, -((beyond[i + 1] - rest) // counts[i]))
                numbers = range(least, min(left[i], rest // counts[i]) + 1)
                stack += (((*taken, n), rest - n * counts[i]) for n in numbers)
            elif not rest:
                yield taken

    found: dict[Taken, list[Taken]] = {(0,) * len(counts): []}
    for amount, single in loads:
        found = {
            tuple(map(sum, zip(total, taken, strict=True))): [*before, taken]
            for total, before in found.items()
            for taken in fillings(amount, tuple(supply[c] - total[i] for i, c in enumerate(counts)))
            if not single or sum(taken) == 1
        }
    return found
