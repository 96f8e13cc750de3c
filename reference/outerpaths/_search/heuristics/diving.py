"""Diving: fix the routes that the linear program is surest of, and solve it again for the rest.

Large demands are fixed first, so that small ones are left to fill the gaps. Each program knows
which demands no longer fit on an edge, which rounding one solution cannot.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from random import Random

from outerpaths._core.numbers import Number
from outerpaths._core.threads import Stop
from outerpaths._lp.solvers import PrecisionError
from outerpaths._search import tuning
from outerpaths._search.master import Master
from outerpaths._search.model import Route
from outerpaths._search.packing import Packing
from outerpaths._search.pricing.pricer import Pricer
from outerpaths._search.settings import Settings
from outerpaths._search.variables import Variables


def dive(
    packing: Packing, routes: Iterable[Route], random: Random, settings: Settings, stop: Stop
) -> int:
    """Fill a packing, starting from these routes, and return the work."""
    known, work, demands = dict.fromkeys(routes), 0, packing.model.demands
    while True:
        known = {route: None for route in known if packing.room_for(route)}
        amounts, spent = _relaxed(packing, known, settings, stop)
        work += spent
        luck = {
            (i, path): demands[i].size * (1 + tuning.RANK_JITTER * random.random())
            for i, path in amounts
        }
        surest = sorted(
            amounts, key=lambda r: -luck[r] * float(min(1, amounts[r])) ** tuning.SURENESS
        )
        wanted = 1 + int(tuning.MOST_FIXED * len(surest))
        added = 0
        for route in surest:
            added += bool(packing.add(route, max(1, int(amounts[route]))))
            if added == wanted or (added and amounts[route] < 0.99):
                break
        if not added:
            return work


def _relaxed(
    packing: Packing, known: dict[Route, None], settings: Settings, stop: Stop
) -> tuple[dict[Route, Number], int]:
    """Solve the program of what the packing leaves, and note the routes that it takes."""
    pairs = zip(packing.model.demands, packing.wanted, strict=True)
    demands = [demand._replace(paths=wanted) for demand, wanted in pairs]
    variables = Variables(replace(packing.model, capacity=packing.room, demands=demands))
    master = Master(variables, settings, stop)
    pricer = Pricer(variables, replace(settings, work_before_compiling=0), stop)  # there are many
    master.add_routes(known)
    rounds = master.rounds(pricer, exactly=False)
    amounts: dict[Route, Number] = {}
    with suppress(PrecisionError):
        amounts = next(point for point, _, final in rounds if final).amounts
    known |= dict.fromkeys(master.routes)
    return amounts, 20_000 + master.work + pricer.distances.work
