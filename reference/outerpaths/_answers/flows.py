"""Hops that say which request they serve by its number, by some other label, or not at all."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, Node
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.snapping import snap
from outerpaths._answers.values import Values, is_amount
from outerpaths._core.numbers import Number

_POSITION = re.compile(r"\s*-?[0-9]{1,18}\s*")
_DEEPEST = 4  # of nested dictionaries: a request's two ends, and an edge's two
_KEYS = "key each amount by (request, u, v), where the request is its position"


def hop(place: str, label: object, ends: Sequence[Node], amount: Number) -> GivenPath:
    """A label that is no number only keeps a request's hops together; their ends then name it."""
    if isinstance(label, Integral) or (isinstance(label, str) and _POSITION.fullmatch(label)):
        return GivenPath(place, int(label), ends, amount)
    return GivenPath(place, None, ends, amount, group="" if label is None else str(label))


def flow_of(hops: Sequence[GivenPath], lexicon: Lexicon) -> GivenPaths:
    """Return the answer that these hops make."""
    if not hops or any(hop.request is not None or hop.group for hop in hops):
        return GivenPaths(hops, hops=True, numbering="open")
    if len(lexicon.network.requests) == 1:
        return GivenPaths([hop._replace(request=0) for hop in hops], hops=True, numbering="given")
    first, *others = unlabelled(hops, lexicon)
    doubt = Doubt("the hops name no requests, so they may join up in other ways; name them")
    notes = ["the hops name no requests, so they are matched by the ends of their paths"]
    used = [hop.nodes for hop in hops if snap(hop.amount)]
    doubts = [doubt] if len(used) > 1 and may_join_up(used, lexicon) else []
    return replace(first, others=others, doubts=doubts, notes=notes)


def may_join_up(edges: Sequence[Sequence[Node]], lexicon: Lexicon) -> bool:
    """Return whether the edges have no loose end, other than at the end of a request."""
    ends = {end for request in lexicon.network.requests for end in (request.source, request.target)}
    touched = Counter(node for edge in edges for node in edge)
    return all(times > 1 or node in ends for node, times in touched.items())


def unlabelled(hops: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[GivenPaths]:
    """Read hops as one flow, and as paths that were printed one after the other."""
    yield GivenPaths(hops, hops=True)
    walks: list[GivenPath] = []
    nodes: list[Node] = []
    for step in (hop for hop in hops if snap(hop.amount)):
        if (
            nodes
            and nodes[-1] == step.nodes[0]
            and (walks[-1].amount, walks[-1].round) == (step.amount, step.round)
        ):
            nodes.append(step.nodes[1])
        else:
            walks.append(step._replace(nodes=(nodes := [*step.nodes])))
    yield GivenPaths(walks)
    yield GivenPaths([w._replace(nodes=part) for w in walks for part in _cut(w.nodes, lexicon)])


def _cut(nodes: Sequence[Node], lexicon: Lexicon) -> list[Sequence[Node]]:
    """One path may start where the last one ended, so cut a walk into paths that have requests."""
    came_from, reached = {0: 0}, {nodes[0]: 0}
    for end, node in enumerate(nodes[1:], 1):
        if starts := [at for start, at in reached.items() if lexicon.has_ends([start, node])]:
            came_from[end], reached[node] = max(starts), end
    parts, end = [], len(nodes) - 1
    while end:
        parts.append(nodes[came_from.get(end, 0) : end + 1])
        end = came_from.get(end, 0)
    return parts[::-1]


def read_flow(given: Mapping[Any, Any], values: Values, lexicon: Lexicon) -> GivenPaths | None:
    """Read `{(request, u, v): amount}`, or networkx's `{u: {v: amount}}`, nested in any way.

    Return None if the dictionary is of another kind.
    """
    entries = list(_flattened(given, (), values))
    sizes = {len(key) for key, _ in entries}
    if not entries:  # a flow on a graph without edges
        return GivenPaths([], hops=True) if given and all(map(values.is_node, given)) else None
    if min(sizes) < 2 or all(amount is None for _, amount in entries):
        return None
    if any(isinstance(amount, list | tuple | set | Mapping) for _, amount in entries):
        return None
    if not any(sum(map(values.is_node, key)) > 1 for key, _ in entries):
        return None
    if len(sizes) > 1:
        raise values.fault("the keys", f"they differ in length; {_KEYS}")
    amounts = []
    for key, amount in entries:
        if not is_amount(amount):
            if isinstance(amount, str):
                return None
            cause = f"found a {type(amount).__name__}; give the variable's value, which is a number"
            raise values.fault(_place(key), cause)
        amounts.append(values.amount(amount, _place(key)))

    def hops(edge: slice, label: slice) -> list[GivenPath]:
        return [
            hop(_place(key), _label(key[label]), values.nodes(key[edge], _place(key)), amount)
            for (key, _), amount in zip(entries, amounts, strict=True)
        ]

    first = hops(slice(-2, None), slice(-2))
    answer = flow_of(first, lexicon)
    doubts = [*answer.doubts]
    if sizes != {2} and all(
        values.is_node(key[0]) and values.is_node(key[1]) for key, _ in entries
    ):
        last = flow_of(hops(slice(2), slice(2, None)), lexicon)
        doubts.append(Doubt(f"the keys seem to start with the edge; {_KEYS}", last))
    notes = [*values.notes, *answer.notes]
    return replace(answer, form="guessed", remedy=_KEYS, doubts=doubts, notes=notes)


def _flattened(
    given: Mapping[Any, Any], above: tuple[Any, ...], values: Values
) -> Iterator[tuple[tuple[Any, ...], Any]]:
    for key, value in given.items():
        whole = (*above, *_parts(key, values))
        if isinstance(value, Mapping) and len(whole) < _DEEPEST:
            yield from _flattened(value, whole, values)
        else:
            yield whole, value


def _parts(key: Any, values: Values, depth: int = 0) -> list[Any]:
    if not isinstance(key, tuple) or not key or depth > 2 or values.is_node(key):
        return [key]
    return [part for item in key for part in _parts(item, values, depth + 1)]


def _label(parts: tuple[Any, ...]) -> object:
    return parts if len(parts) > 1 else next(iter(parts), None)


def _place(key: tuple[Any, ...]) -> str:
    return f"the key {key!r:.60}"
