"""Column generation: solve, price, add the routes that would improve the solution, and repeat."""

from collections.abc import Callable, Iterator
from typing import Protocol, TypeVar

from outerpaths._search.columns import Columns
from outerpaths._search.pricing.pricer import Duals, Priced, Pricer
from outerpaths._search.variables import Box


class HasDuals(Protocol):
    @property
    def duals(self) -> Duals: ...


Found = TypeVar("Found", bound=HasDuals)


def generate_columns(
    solve: Callable[[], Found], add: Callable[[Columns], int], pricer: Pricer, box: Box
) -> Iterator[tuple[Found, Priced, bool]]:
    """Yield each round's solution and bound, and whether it is final: no route would improve it."""
    while True:
        solution = solve()
        priced, routes = pricer.price(solution.duals, box)
        yield solution, priced, not add(routes)
