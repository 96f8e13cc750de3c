"""What each heuristic of the search adds: the gap that is left without it, at a time limit."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from benchmarks import networks
from benchmarks.commands import Row, capped, member, selected
from benchmarks.scale import grid
from outerpaths._core.claims import gap
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import show_percent
from outerpaths._core.restrictions import Restrictions
from outerpaths._search.settings import Settings
from outerpaths._tasks.solve import solve

LIMIT = 10
SEED = 101
WITHOUT = {
    "first-order method": Settings(first_order=False),
    "local search": Settings(local_search=False),
    "merging": Settings(merging=False),
    "diving": Settings(diving=False),
    "selection": Settings(selection=False),
}


def _gap(group: list[Network], unsplittable: bool, settings: Settings) -> str:
    gaps = []
    for network in group:
        rules = Restrictions(unsplittable=unsplittable)
        claims = solve(network, Clock(capped(LIMIT)), restrictions=rules, settings=settings)
        gaps.append(gap(claims.routing.value if claims.routing else 0, claims.least_bound))
    return show_percent(Fraction(sum(gaps)) / len(gaps))


def rows() -> Iterator[Row]:
    sized = [
        networks.restricted_zoo("Uninett2010", "unsplittable", Random(SEED)),
        networks.sndlib("germany50", Random(SEED), heaviest=10),
    ]
    groups = {
        "a 25 × 25 grid": ([grid(25, 250, SEED)], ["first-order method", "local search"]),
        "`chords 40000 80000 --span 50`": (
            [member("chords 40000 80000 --span 50", SEED)],
            ["local search", "merging"],
        ),
        "two unsplittable instances": (sized, ["local search", "diving", "selection"]),
    }
    for name, (group, stages) in groups.items():
        if selected(name):
            gaps = [f"gap {_gap(group, group is sized, Settings())}"]
            gaps += [f"without {s}: {_gap(group, group is sized, WITHOUT[s])}" for s in stages]
            yield name, "; ".join(gaps)
