"""What each heuristic of the search adds: the gap that is left without it, at a time limit."""

from collections.abc import Iterator
from math import inf
from random import Random

from benchmarks import networks
from benchmarks.commands import Row, capped, member, selected
from benchmarks.scale import grid
from outerpaths._core.claims import gap
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import show_percent
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._search.settings import Settings
from outerpaths._tasks.solve import solve

SEED = 101
WITHOUT = {
    "first-order method": Settings(first_order=False),
    "local search": Settings(local_search=False),
    "merging": Settings(merging=False),
    "diving": Settings(demands_for_diving=inf),
}


def _gap(network: Network, rules: Restrictions, limit: float, settings: Settings) -> str:
    claims = solve(network, Clock(capped(limit)), restrictions=rules, settings=settings)
    return show_percent(gap(claims.routing.value if claims.routing else 0, claims.least_bound))


def rows() -> Iterator[Row]:
    large, sized = "chords 40000 80000 --span 50", Restrictions(unsplittable=True)
    zoo = networks.restricted_zoo("Uninett2010", "unsplittable", Random(SEED))
    germany = networks.sndlib("germany50", Random(SEED), heaviest=10)
    mesh = grid(25, 250, SEED)
    for name, network, rules, limit, stages in (
        ("a 25 × 25 grid", mesh, UNRESTRICTED, 10, ["first-order method", "local search"]),
        (f"`{large}`", member(large, SEED), UNRESTRICTED, 25, ["local search", "merging"]),
        ("unsplittable Uninett2010", zoo, sized, 10, ["local search"]),
        ("unsplittable germany50", germany, sized, 10, ["local search", "diving"]),
    ):
        if selected(name):
            gaps = [f"gap {_gap(network, rules, limit, Settings())}"]
            gaps += [f"without {s}: {_gap(network, rules, limit, WITHOUT[s])}" for s in stages]
            yield f"{name}, {limit} s", "; ".join(gaps)
