"""What each method of the search adds: the gap that is left without it.

Each search gets the same work in place of a time limit, so the gaps are the same on every machine.
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf
from random import Random
from statistics import mean
from typing import NamedTuple

from benchmarks import networks
from benchmarks.commands import Row, member, selected
from benchmarks.scale import grid
from outerpaths._core.claims import gap
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._search.settings import Settings
from outerpaths._tasks.solve import solve

FIRST_SEED, WORK = 101, 30_000_000
LARGE = "chords 40000 80000 --span 50"


class Family(NamedTuple):
    name: str
    instance: Callable[[int], Network]
    restrictions: Restrictions
    methods: Sequence[str]
    seeds: int = 10


FAMILIES = (
    Family(
        "unsplittable germany50",
        lambda seed: networks.sndlib("germany50", Random(seed), heaviest=10),
        Restrictions(unsplittable=True),
        ["diving", "ejection"],
    ),
    Family(
        "unsplittable Uninett2010",
        lambda seed: networks.restricted_zoo("Uninett2010", "unsplittable", Random(seed)),
        Restrictions(unsplittable=True),
        ["ejection"],
    ),
    Family(
        "node-disjoint 25 × 25 grid",
        lambda seed: grid(25, 250, seed),
        Restrictions(node_disjoint=True),
        ["first_order", "negotiation"],
        seeds=1,
    ),
    Family(
        "25 × 25 grid",
        lambda seed: grid(25, 250, seed),
        UNRESTRICTED,
        ["first_order", "negotiation"],
        seeds=1,
    ),
    Family(
        f"`{LARGE}`", lambda seed: member(LARGE, seed), UNRESTRICTED, ["negotiation", "merging"], 1
    ),
)


def _gaps(family: Family, *without: str) -> list[float]:
    settings, gaps = Settings(most_work=WORK, without=without), []
    for seed in range(FIRST_SEED, FIRST_SEED + family.seeds):
        network, rules = family.instance(seed), family.restrictions
        claims = solve(network, Clock(inf), restrictions=rules, settings=settings)
        gaps.append(float(gap(claims.routing.value if claims.routing else 0, claims.least_bound)))
    return gaps


def rows() -> Iterator[Row]:
    for family in FAMILIES:
        if selected(family.name):
            whole = _gaps(family)
            yield family.name, f"mean gap {mean(whole):.2%} over {family.seeds} seeds"
            for method in family.methods:
                pairs = list(zip(whole, _gaps(family, method), strict=True))
                worse, better = sum(a < b for a, b in pairs), sum(a > b for a, b in pairs)
                yield (
                    f"{family.name}, without `{method}`",
                    f"{mean(b for _, b in pairs):.2%}; worse on {worse}, better on {better}",
                )
