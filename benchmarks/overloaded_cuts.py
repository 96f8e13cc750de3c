"""The cut that `route` names on SNDlib's networks, against a bound that no cut's load exceeds.

That bound is the congestion of a routing with split units, which is found in the same run.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from time import process_time

from benchmarks import networks
from benchmarks.commands import Row, member
from outerpaths._core.clock import Clock
from outerpaths._core.cuts import cut_across
from outerpaths._core.restrictions import Restrictions
from outerpaths._graph.overload import fullest_cut
from outerpaths._tasks.minimize import minimize

CAPACITY, LIMIT = 250, 60
SIZES = 1000, 10_000, 60_000  # the last is near the largest that is searched


def rows() -> Iterator[Row]:
    for directed in False, True:
        rules, shares, longest = Restrictions(directed=directed), {}, 0.0
        for name in networks.sndlib_names():
            network = networks.sndlib_in_km(name, CAPACITY)
            back = [(b, a, capacity) for a, b, capacity in network.links if directed]
            network = replace(network, links=[*network.links, *back], lengths=None)
            start = process_time()
            cut = cut_across(network, fullest_cut(network, rules) or (), directed=directed)
            longest = max(longest, process_time() - start)
            split = minimize(network, Clock(LIMIT), "congestion", problem="anf", restrictions=rules)
            if not split.full_routing:
                raise RuntimeError(f"{name} has no routing to compare with")
            shares[name] = Fraction(cut.demand, cut.capacity) / split.full_routing.value
        short = [f"{name} {float(share):.1%}" for name, share in shares.items() if share < 1]
        yield (
            f"{len(shares)} networks, {'with both arcs' if directed else 'undirected'}",
            f"{len(shares) - len(short)} meet the bound; the others reach: "
            f"{', '.join(short) or 'there are none'}; at most {longest:.2f} s of CPU time",
        )
    for size in SIZES:
        network, start = member(f"chords {size} {size}", 1), process_time()
        fullest_cut(network, Restrictions())
        yield f"`chords {size} {size}`", f"{process_time() - start:.2f} s of CPU time"
