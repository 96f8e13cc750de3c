"""Paths in parsed JSON: lists of nodes or of edges, in a list or in a map by request."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from numbers import Integral
from typing import Any, get_args

from outerpaths._answers.captions import may_be_an_amount
from outerpaths._answers.edges import keyed_edges, path_along
from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, Node
from outerpaths._answers.lexicon import Lexicon, known
from outerpaths._answers.lines import at_place
from outerpaths._answers.rounds import round_in
from outerpaths._answers.splitting import mentioned, paths_in
from outerpaths._answers.values import Values, is_list, shown, stated_in
from outerpaths._core.claims import Objective, Problem
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, show
from outerpaths._core.text import printable
from outerpaths._formats.text.messages import quoted_list

_PATH_KEYS = {"request", "source", "target", "weight"}
ROUTE_KEYS = "nodes", "path", "route", "edges"
_AMOUNT_KEYS = "amount", "flow", "units"
_END_KEYS = ("source", "target"), ("from", "to"), ("u", "v")
_POSITION = re.compile(r"-?[0-9]{1,18}")
_NUMBERED = re.compile(r"[^\W\d]+\W?[0-9]+")  # as r0 or path 2


def _by_its_names(entry: Any) -> Any:
    """Return a named tuple that holds a path, such as our own `Path`, as a dictionary."""
    has_route = isinstance(entry, tuple) and {*getattr(entry, "_fields", ())} & {*ROUTE_KEYS}
    return entry._asdict() if has_route else entry


class PathObjects:
    def __init__(self, values: Values, lexicon: Lexicon) -> None:
        self._values, self._lexicon = values, lexicon
        self._sizes: dict[str, dict[str, Number]] = {}  # by a key that was ignored, and by place

    def names_a_request(self, key: Any) -> bool:
        return self._request(key) != (None, []) or bool(_NUMBERED.fullmatch(str(key)))

    def read(self, given: Mapping[str, Any]) -> GivenPaths:
        options, objective = self._lexicon.options, given.get("objective")
        if options.serves_all and objective in ("weight", *get_args(Objective)):
            given = {key: entry for key, entry in given.items() if key != "objective"}
            if objective != (options.minimize or "weight") and given.pop("value", None) is not None:
                self._values.notes.append(f"its value is about {objective}, and so is not judged")
        # The key "value" is judged as what the paths earn. The other claims are only handed on.
        stated, claims = stated_in({k: v for k, v in given.items() if k != "value"}, self._values)
        ours = {"paths", "problem", "value", "tree"}
        self._values.note_others(given, ours | claims, "beside the paths")
        problem = given.get("problem")
        if problem is not None and problem not in get_args(Problem):
            raise self._values.fault("problem", f'found {shown(problem)}; write "edp" or "anf"')
        if isinstance(entries := given.get("paths"), Mapping):
            read = list(self._by_request(entries))
        else:
            numbered = enumerate(self._values.listed(entries, "paths", "paths"))
            read = [self._path(entry, f"path {i}") for i, entry in numbered]
        paths = [path for path in read if path]
        if len(paths) < len(read):
            self._values.notes.append(
                f"{len(read) - len(paths)} of the paths are empty, so no paths"
            )
        value = self._values.number(given, "value", "value")
        notes, keyed = [*dict.fromkeys(self._values.notes)], isinstance(entries, Mapping)
        answer = GivenPaths(
            paths,
            problem=problem,
            value=value,
            notes=notes,
            stated=stated,
            numbering="open" if keyed else "ours",
        )
        if not keyed and not any(path.request is not None for path in paths):
            return replace(answer, form="lists", doubts=[*self._as_amounts(answer)])
        return replace(answer, doubts=[*self._as_amounts(answer)])

    def read_rounds(self, rounds: list[Any]) -> GivenPaths | None:
        """Read a list of rounds, each a list of paths. Return None for anything else."""
        if not all(
            isinstance(each, list | tuple) and each is _by_its_names(each) for each in rounds
        ):
            return None
        entries = [(n, i, entry) for n, each in enumerate(rounds) for i, entry in enumerate(each)]
        if not entries or any(
            self._values.is_node(e) or isinstance(e, str | int) for *_, e in entries
        ):
            return None
        read = ((n, self._path(entry, f"round {n}, path {i}")) for n, i, entry in entries)
        paths = [p._replace(round=n) if p.round is None else p for n, p in read if p]
        answer = GivenPaths(paths, notes=[*dict.fromkeys(self._values.notes)])
        doubts = [*self._as_amounts(answer)]
        if all(edges := [self._edges([*each]) for each in rounds if each]):
            alone = [path_along("", each)._replace(round=n) for n, each in enumerate(edges)]
            cause = 'each list may be a round or one path\'s edges; give each path a key "round"'
            doubts.append(Doubt(cause, GivenPaths(alone)))
        return replace(answer, doubts=doubts)

    def _as_amounts(self, answer: GivenPaths) -> Iterator[Doubt]:
        for key, sizes in self._sizes.items():
            paths = [path._replace(amount=sizes.get(path.place, 1)) for path in answer.paths]
            cause = f'{quoted_list([key])} may be the amount; if so, call it "amount"'
            used = [path for path in paths if path.amount]
            yield Doubt(f"{cause}, and if not, leave it out", replace(answer, paths=used))

    def _by_request(self, given: Mapping[Any, Any]) -> Iterator[GivenPath | None]:
        """Read a map from each request, by its position or its ends, to its path or paths."""
        for key, entry in given.items():
            place = f"the path of {printable(repr(key)[:40])}"
            request, ends = self._request(key)
            if request is None and not ends:
                self._values.notes.append(
                    "keys that are not a request's position or ends are not judged"
                )
            entry = _by_its_names(entry)
            entry = [*map(_by_its_names, entry)] if is_list(entry) else entry
            several = isinstance(entry, list) and self._are_paths(entry, place)
            for path in (self._path(one, place) for one in (entry if several else [entry])):
                if path and None not in (request, path.request) and request != path.request:
                    raise self._values.fault(place, f"it also names the request {path.request}")
                named = path.request if path and request is None else request
                yield path and path._replace(request=named, ends=ends)

    def _request(self, key: Any) -> tuple[int | None, list[Node]]:
        """Return the position that a key stands for, or else the ends, or else neither."""
        if isinstance(key, Integral) or (isinstance(key, str) and _POSITION.fullmatch(key)):
            return int(key), []
        if isinstance(key, str):
            ends = mentioned(paths_in(key, self._lexicon))
        else:
            ends = self._values.nodes(key, "a key") if isinstance(key, tuple) else []
        return None, ends if len(ends) == known(ends) == 2 else []

    def _are_paths(self, entries: list[Any], place: str) -> bool:
        """Tell a request's several paths from its one, which may be a list of edges."""
        if not entries or any(self._values.is_node(e) or isinstance(e, str | int) for e in entries):
            return False
        if any(isinstance(e, Mapping) and e.keys() & ROUTE_KEYS for e in entries):
            return True
        if edges := self._edges(entries):
            return len({frozenset(pair) for pair in edges}) == 1 < len(entries) or (
                len(entries) == 1 and len(self._inside(entries[0])) == 2
            )
        triples = [e for e in entries if isinstance(e, list | tuple) and len(e) == 3]
        flat = len(triples) == len(entries) and all(self._values.is_node(e[0]) for e in triples)
        if flat and not any(self._lexicon.has_ends(self._values.nodes(e, place)) for e in triples):
            raise self._values.fault(place, "if these are edges, write just their two ends")
        return True

    def _path(self, entry: Any, place: str) -> GivenPath | None:
        entry = _by_its_names(entry)
        if not isinstance(entry, Mapping):
            path = None if entry is None else self._route(entry, place)
            return path if path and (path.nodes or path.edges) else None
        if (key := next((key for key in ROUTE_KEYS if key in entry), None)) is None:
            raise self._values.fault(place, '"nodes" is missing; list the nodes along the path')
        size = next((size for size in _AMOUNT_KEYS if size in entry), "amount")
        read = {key, size, *_PATH_KEYS, *self._lexicon.round_names}
        if others := sorted(set(map(str, entry)) - read):
            self._values.notes.append(f"ignored in the paths: {quoted_list(others)}")
        for other in filter(may_be_an_amount, others if size not in entry else []):
            with suppress(InputError):
                if (number := self._values.number(entry, other, place)) is not None:
                    self._sizes.setdefault(other, {})[place] = number
        request = self._values.number(entry, "request", f"{place}, request")
        if request is not None and request.denominator != 1:
            raise self._values.fault(place, f"request {show(request)} is not a position, from 0")
        amount = self._values.number(entry, size, f"{place}, {size}")
        path = self._route([] if entry[key] is None and key != "nodes" else entry[key], place)
        if key != "nodes" and not (path.nodes or path.edges):
            return None
        with at_place(self._values.name, place):
            label = round_in(entry) if self._lexicon.round_names else None
        return path._replace(
            round=label,
            request=None if request is None else request.numerator,
            amount=1 if amount is None else amount,
        )

    def _route(self, given: Any, place: str) -> GivenPath:
        if isinstance(given, str) and len(found := paths_in(given, self._lexicon)) == 1:
            nodes = mentioned(found)
            if len(nodes) > 1 and 2 * known(nodes) > len(nodes):
                return found[0]._replace(place=place)
        entries = self._values.listed(given, place, "nodes")
        if edges := self._edges(entries):
            return path_along(place, edges)
        if any(map(self._inside, entries)) and not any(map(self._values.is_node, entries)):
            raise self._values.fault(place, "these are neither nodes nor edges; list the nodes")
        return GivenPath(place, None, self._values.nodes(entries, place))

    def _edges(self, entries: list[Any]) -> list[tuple[Node, Node]]:
        """Return the entries as edges, if all are pairs and none is itself a node."""
        if any(map(self._values.is_node, entries)):
            return []
        rows = [self._inside(entry) for entry in entries]
        if not all(len(row) == 2 for row in rows):
            return keyed_edges(rows, self._lexicon)
        return [(a, b) for a, b in rows]

    def _inside(self, entry: Any) -> list[Node]:
        """Return what an entry such as `(0, 1)` or `"0-1"` lists, if any of that is a node."""
        if isinstance(entry, Mapping):
            entry = next(([entry[a], entry[b]] for a, b in _END_KEYS if {a, b} <= {*entry}), ())
        elif isinstance(entry, list | tuple) and len(entry) == 3 and isinstance(entry[2], Mapping):
            entry = entry[:2] if not entry[2].keys() & _AMOUNT_KEYS else ()  # networkx's attributes
        nodes: list[Node] = []
        with suppress(InputError):
            if isinstance(entry, str):
                nodes = mentioned(paths_in(entry, self._lexicon))
            elif isinstance(entry, Collection):
                nodes = [*map(self._values.find, entry)]
        return nodes if known(nodes) > isinstance(entry, str) else []
