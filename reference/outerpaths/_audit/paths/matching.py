"""Which request each path serves, to the solver's best advantage.

Paths that name no request can serve any request with the same ends, so all that matters is
how much they carry between each pair of nodes. That amount first rounds up what the named
paths give each request; the whole units that remain earn most on the heaviest requests.
Where requests may not be split, it matters too how much each route carries.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import NamedTuple

from outerpaths._answers.given import GivenPath, Node, Round, ids_of, name_of
from outerpaths._audit.faults import Fault, places
from outerpaths._audit.paths.sums import Batch, fill
from outerpaths._audit.paths.unsplit import RouteLoad, Taken, packings
from outerpaths._core.encode import Document
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, show, simplest
from outerpaths._core.restrictions import Pair, Restrictions
from outerpaths._core.text import listed


class Passage(NamedTuple):
    """The nodes of a route, in one round."""

    nodes: tuple[Node, ...]
    round: Round


@dataclass
class Matching:
    """The paths with their requests filled in, where they have any; a path may be split.

    Every other matching earns `fixed`, and from each of the `choices` the batches of one entry.
    """

    paths: list[GivenPath] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    fixed: Number = 0
    choices: list[list[list[Batch]]] = field(default_factory=list)


class Matcher:
    """Messages number the requests from `first`, as the answer does."""

    def __init__(self, network: Network, restrictions: Restrictions, first: int) -> None:
        self._network, self._restrictions, self._first = network, restrictions, first
        self._asked = network.requests
        self._pairs = [restrictions.key(r.source, r.target) for r in network.requests]
        self._between: dict[Pair | None, list[int]] = {}
        for i, pair in enumerate(self._pairs):
            self._between.setdefault(pair, []).append(i)

    def match(self, paths: Sequence[GivenPath]) -> Matching:
        """Match paths that have nodes and positive amounts."""
        matching = Matching()
        named: defaultdict[int, list[GivenPath]] = defaultdict(list)
        unnamed: defaultdict[Pair | None, list[GivenPath]] = defaultdict(list)
        for path in paths:
            if fault := self._misplaced(path):
                matching.faults.append(fault)
                matching.paths.append(path)
            elif path.request is None:
                unnamed[self._ends(path)].append(path)
            else:
                named[path.request].append(path)
                matching.paths.append(path)

        share = self._pack if self._restrictions.unsplittable else self._share
        for ends, requests in self._between.items():
            for i in requests:
                matching.faults += self._request_faults(i, named[i], final=not unnamed[ends])
            if unnamed[ends]:
                heaviest_first = sorted(requests, key=lambda i: -self._asked[i].weight)
                share(unnamed[ends], {i: named[i] for i in heaviest_first}, matching)
            matching.fixed += sum(self._asked[i].weight * self._due(i, named[i]) for i in requests)
        return matching

    def unserved(self, matched: Iterable[GivenPath]) -> Iterator[Fault]:
        got = defaultdict[int | None, Number](int)
        for path in matched:
            got[path.request] += path.amount
        for i, request in enumerate(self._asked):
            if got[i] < request.count:
                gets = f"request {i + self._first} ({self._name(i)}) gets {show(got[i])}"
                message = f"{gets} of its {show(request.count)}, but all must be served, or none"
                yield Fault("unserved", message, {"request": i})

    def candidates(self, path: GivenPath) -> list[int]:
        """Return the requests that a path may be meant for."""
        if path.request is not None:
            return [path.request] if 0 <= path.request < len(self._asked) else []
        return self._between.get(self._ends(path), [])

    def counts_from_one(self, paths: Sequence[GivenPath]) -> bool:
        """Return whether every named path has the ends of the request before the one it names."""
        ends = dict(enumerate(self._pairs, 1))
        named = [(path.request, self._ends(path)) for path in paths if path.request is not None]
        return bool(named) and all(pair and ends.get(i) == pair for i, pair in named)

    def by_route(self, paths: Iterable[GivenPath]) -> dict[Passage, list[GivenPath]]:
        """Group the paths that pass the same nodes in the same order, and in the same round."""
        routes: dict[Passage, list[GivenPath]] = {}
        for path in paths:
            routes.setdefault(self._route(path), []).append(path)
        return routes

    def _route(self, path: GivenPath) -> Passage:
        nodes = tuple(path.nodes)
        either_way = min(nodes, nodes[::-1], key=repr)
        return Passage(nodes if self._restrictions.directed else either_way, path.round)

    def _ends(self, path: GivenPath) -> Pair | None:
        first, last = path.nodes[0], path.nodes[-1]
        known = isinstance(first, int) and isinstance(last, int)
        return self._restrictions.key(int(first), int(last)) if known else None

    def _name(self, i: int) -> str:
        request = self._asked[i]
        return self._restrictions.pair_name(self._network, request.source, request.target)

    def _due(self, i: int, named: Sequence[GivenPath]) -> int:
        """Return the least that a request can get in all, once these paths are its own."""
        least = self._asked[i].count if named and self._restrictions.unsplittable else 0
        return max(least, ceil(_total(named)))

    def _misplaced(self, path: GivenPath) -> Fault | None:
        if path.request is None:
            if self._ends(path) in self._between:
                return None
            problem = "no request has these ends"
            if self._ends(path._replace(nodes=path.nodes[::-1])) in self._between:
                problem += " in this order"
        elif 0 <= path.request < len(self._asked):
            if self._ends(path) == self._pairs[path.request]:
                return None
            problem = f"request {path.request + self._first} is {self._name(path.request)}"
        else:
            problem = (
                f"there is no request {show(path.request + self._first)}; "
                f"the {len(self._asked)} requests are numbered from {self._first}"
            )
        ends = path.nodes[0], path.nodes[-1]
        first, last = (name_of(self._network, node) for node in ends)
        message = f"{path.place}: the path runs from {first} to {last}, but {problem}"
        return Fault("wrong-ends", message, {"ends": ids_of(self._network, ends)})

    def _request_faults(self, i: int, paths: list[GivenPath], *, final: bool) -> Iterator[Fault]:
        """`final` says that no unnamed path can add to what the request gets."""
        count, total = self._asked[i].count, _total(paths)
        if total > count:
            kind, why = "over-count", f"but asks for {show(count)}"
        elif self._restrictions.unsplittable and len(self.by_route(paths)) > 1:
            rounds = " or rounds" * (paths[0].round is not None)
            kind, why = "split", f"but may not be split between different paths{rounds}"
        elif not final or total == self._due(i, paths):
            return
        elif self._restrictions.unsplittable:
            kind, why = "split", f"but must get all of its {show(count)} or nothing"
        else:
            kind, why = "part-of-a-unit", "which is not a whole number"
        request = f"request {i + self._first} ({self._name(i)})"
        message = f"{request} gets {show(total)} from {places(paths)}, {why}"
        yield Fault(kind, message, {"request": i})

    def _share(
        self, paths: list[GivenPath], named: Mapping[int, list[GivenPath]], matching: Matching
    ) -> None:
        """Share the unnamed paths between one pair of nodes among the requests for that pair."""
        asked, due = self._asked, {i: self._due(i, own) for i, own in named.items()}
        rounding = [due[i] - _total(own) for i, own in named.items()]
        rooms = [max(0, asked[i].count - due[i]) for i in named]
        units = _total(paths) - sum(rounding)
        batch = Batch(max(0, ceil(units)), [asked[i].weight for i in named], rooms)
        matching.choices.append([[batch]])
        if units > sum(rooms):
            why = f"but only {show(sum(rooms) + sum(rounding))} is asked for"
            self._give_up(paths, list(named), "over-count", why, matching)
        elif units != batch.units:
            why = "which leaves a request part of a unit"
            self._give_up(paths, list(named), "part-of-a-unit", why, matching)
        else:
            shares = zip(named, rounding, fill(batch.units, rooms), strict=True)
            matching.paths += _dealt(paths, [(i, part + whole) for i, part, whole in shares])

    def _pack(
        self, paths: list[GivenPath], named: Mapping[int, list[GivenPath]], matching: Matching
    ) -> None:
        """Do as `_share` does, but give each request its whole count on one route, or nothing."""
        asked, routes = self._asked, self.by_route(paths)
        owed: dict[Passage, list[tuple[int, Number]]] = {route: [] for route in routes}
        free: dict[int, list[int]] = {}  # by count
        for i, own in named.items():
            if own and (lacks := asked[i].count - _total(own)) > 0:
                owed.setdefault(self._route(own[0]), []).append((i, lacks))
            elif asked[i].count and not own:
                free.setdefault(asked[i].count, []).append(i)
        spare = {r: _total(routes.get(r, [])) - sum(x for _, x in owed[r]) for r in owed}
        ways = self._packings(spare, {count: len(alike) for count, alike in free.items()})
        if not ways:
            counts = listed([show(asked[i].count) for i in sorted(named)])
            why = f"which is not whole requests, each on one path (the counts are {counts})"
            self._give_up(paths, list(named), "split", why, matching)
            return

        def batches(total: Taken) -> list[Batch]:
            return [
                Batch(n, [count * asked[i].weight for i in alike], [1] * len(alike))
                for n, (count, alike) in zip(total, free.items(), strict=True)
            ]

        matching.choices.append([batches(total) for total in ways])
        best = max(ways, key=lambda total: sum(sum(p.weights[: p.units]) for p in batches(total)))
        waiting = [iter(alike) for alike in free.values()]
        for route, taken in zip(spare, ways[best], strict=True):
            chosen = [
                next(alike) for alike, n in zip(waiting, taken, strict=True) for _ in range(n)
            ]
            shares = [*owed[route], *((i, asked[i].count) for i in chosen)]
            matching.paths += _dealt(routes[route], shares)

    def _packings(
        self, spare: Mapping[Passage, Number], supply: dict[int, int]
    ) -> dict[Taken, list[Taken]]:
        """Two requests on one route share its inner nodes, so avoid that if it is a fault."""
        if any(amount < 0 or amount.denominator != 1 for amount in spare.values()):
            return {}
        for apart in dict.fromkeys([self._restrictions.node_disjoint, False]):
            loads = [
                RouteLoad(
                    int(amount), single=apart and amount > 0 and bool(inner_nodes(route.nodes))
                )
                for route, amount in spare.items()
            ]
            if ways := packings(loads, supply):
                return ways
        return {}

    def _give_up(
        self, paths: list[GivenPath], requests: list[int], kind: str, why: str, matching: Matching
    ) -> None:
        network, first = self._network, self._asked[requests[0]]
        a, b = network.name(first.source), network.name(first.target)
        where = f"from {a} to {b}" if self._restrictions.directed else f"between {a} and {b}"
        at: Document = {"ends": ids_of(network, [first.source, first.target])}
        message = f"{where}, {show(_total(paths))} is sent by {places(paths)}, {why}"
        matching.faults.append(Fault(kind, message, at | {"requests": sorted(requests)}))
        matching.paths += [path._replace(request=requests[0]) for path in paths]


def inner_nodes(nodes: Sequence[Node]) -> set[Node]:
    """An end that a walk passes on its way is inner too."""
    return set(nodes[1:-1])


def _total(paths: Sequence[GivenPath]) -> Number:
    return simplest(sum(path.amount for path in paths))


def _dealt(paths: Sequence[GivenPath], shares: list[tuple[int, Number]]) -> Iterator[GivenPath]:
    """Deal out the paths' amounts to requests, whose shares add up to as much."""
    due = [(i, share) for i, share in reversed(shares) if share]
    for path in paths:
        rest = path.amount
        while rest:
            i, owed = due.pop()
            amount = simplest(min(rest, owed))
            yield path._replace(request=i, amount=amount)
            rest -= amount
            if amount < owed:
                due.append((i, owed - amount))
