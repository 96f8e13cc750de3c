"""Steering towards the instances that make a command work hardest.

We cannot see inside the command, but its answers show signs of which parts have run. For each
sign the instances that showed most of it are kept, and changed a little to make new ones.
`hypothesis.target` climbs too, but only one example at a time, and by thousands of them.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from random import Random

from outerpaths._audit.deciding import tree_ratio
from outerpaths._audit.report import PathsReport, Report, TreeReport
from outerpaths._audit.trees.checking import CheckedTree
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Pair
from outerpaths._fuzz.changes import changed
from outerpaths._fuzz.scope import Scope
from outerpaths._graph.forest import Forest
from outerpaths.strategies._amounts import chance
from outerpaths.strategies._contests import shortest_paths
from outerpaths.strategies._difficulty import Difficulty, served

_KEPT = 4  # instances for each sign
_RETIRING = 4  # a parent goes after one child in so many, lest one family take over
_SHORTFALL = "shortfall"  # how near a ratio is to being refuted


class Steering:
    def __init__(self) -> None:
        self._best: dict[str, list[tuple[Number, Network]]] = {}
        self._claimed = False

    def observe(self, report: Report) -> None:
        """Take note of an answer that has no faults."""
        signs = _path_signs(report) if isinstance(report, PathsReport) else {}
        if isinstance(report, TreeReport):
            signs = _tree_signs(report.network, report.checked)
        self._claimed |= report.ratio is not None
        for sign, score in signs.items():
            if score > 0:
                # Of equals the newest leads, so that the search drifts across a plateau.
                known = [(score, report.network), *self._best.get(sign, [])]
                self._best[sign] = sorted(known, key=lambda entry: -entry[0])[:_KEPT]

    def offspring(self, number: int, scope: Scope, random: Random) -> Iterator[Network]:
        signs = list(self._best)
        if self._claimed and _SHORTFALL in signs:
            signs += [_SHORTFALL] * len(signs)
        for _ in range(number if signs else 0):
            best = self._best[random.choice(signs)]
            _, parent = best[place := random.randrange(len(best))]
            if len(best) > 1 and chance(random, _RETIRING):
                del best[place]
            yield changed(parent, scope, random)


def _path_signs(report: PathsReport) -> dict[str, Number]:
    network, checked, rules = report.network, report.checked, report.restrictions
    requests, flows = network.requests, checked.routing().paths
    units, load = served(flows), Counter[Pair]()
    for _, nodes, amount in flows:
        load.update({rules.key(a, b): int(amount) for a, b in pairwise(nodes)})
    onward = rules.neighbours(network)
    spare = [{b: u - load[rules.key(a, b)] for b, u in at.items()} for a, at in enumerate(onward)]
    routes = {(request, tuple(nodes)) for request, nodes, _ in flows}
    detours, needless = [], 0
    for request, nodes in routes:
        source, target = requests[request].source, requests[request].target
        detours.append(len(nodes) - len(shortest_paths(onward, source)[target]))
        needless += len(shortest_paths(spare, source).get(target, nodes)) < len(nodes)
    difficulty = Difficulty(network, rules)
    fractions = difficulty.fractions
    return {
        _SHORTFALL: _shortfall(report, difficulty),
        "long path": max((len(nodes) for _, nodes in routes), default=0),
        "long detour": max(detours, default=0),
        "detours": sum(map(bool, detours)),
        "detours round edges that were freed later": needless,
        "paths of one request": max(Counter(request for request, _ in routes).values(), default=0),
        "full edges": sum(load[key] == u for key, u in rules.capacity(network).items()),
        "requests served in part": sum(0 < units[i] < r.count for i, r in enumerate(requests)),
        "requests that greed serves less": len(units - difficulty.greedy),
        "greedy paths that must move": difficulty.moves,
        "fractions in the LP": len(fractions),
        "denominator in the LP": max((x.denominator for x in fractions), default=0),
    }


def _shortfall(report: PathsReport, difficulty: Difficulty) -> Number:
    value, best = report.checked.value, report.evidence.best if report.evidence else 0
    if report.checked.options.minimize:
        return Fraction(value) / Fraction(best) - 1 if 0 < best < value else 0
    return Fraction(max(difficulty.value, best)) / value - 1 if value else 0


def _tree_signs(network: Network, checked: CheckedTree) -> dict[str, Number]:
    if not checked.capacity or checked.least is None or checked.greatest is None:
        return {}
    forest = Forest(network.size, checked.capacity)
    cuts = forest.fundamental_cuts(network.capacity)
    widths = forest.fundamental_cuts(dict.fromkeys(network.capacity, 1))
    return {
        _SHORTFALL: tree_ratio(checked.least.ratio, checked.greatest.ratio) or 0,
        "greatest ratio": checked.greatest.ratio,
        "congestion": max(Fraction(cuts[key], network.capacity[key]) for key in cuts),
        "edges across a cut": max(widths.values()),
        "edges across all cuts": sum(widths.values()),
        "depth": max(forest.depth),
    }
