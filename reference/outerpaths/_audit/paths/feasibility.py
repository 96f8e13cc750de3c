"""The faults of single paths, and of the edges and nodes that they share."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil

from outerpaths._answers.given import GivenPath, Node, Round, ids_of, name_of
from outerpaths._answers.snapping import as_written
from outerpaths._audit.faults import Fault, places
from outerpaths._audit.paths.matching import Matcher, inner_nodes
from outerpaths._core.claims import Problem
from outerpaths._core.encode import Document
from outerpaths._core.network import Network
from outerpaths._core.numbers import show, to_json
from outerpaths._core.restrictions import Pair, Restrictions
from outerpaths._formats.text.messages import quoted


def shape_faults(path: GivenPath, problem: Problem) -> Iterator[Fault]:
    if not path.nodes:
        why = "the edges do not join up into one path" if path.edges else "the path has no nodes"
        yield Fault("broken" if path.edges else "no-nodes", f"{path.place}: {why}")
    if path.amount <= 0:
        yield Fault("amount", f"{path.place}: the amount {as_written(path.amount)} is not positive")
    elif problem == "edp" and path.amount.denominator != 1:
        amount = as_written(path.amount)
        yield Fault("amount", f"{path.place}: the amount {amount} is not an integer, as edp needs")


def listing_faults(
    network: Network, path: GivenPath, restrictions: Restrictions
) -> Iterator[Fault]:
    """Hold the nodes against the edges that they were read from, and the ends that are stated."""
    if not path.nodes:
        return
    if restrictions.directed and Counter(path.edges) - Counter(pairwise(path.nodes)):
        yield Fault("broken", f"{path.place}: the arcs join up only if some are turned round")
    first, last = path.nodes[0], path.nodes[-1]
    allowed = [(first, last)] if restrictions.directed else [(first, last), (last, first)]
    if path.ends and tuple(path.ends) not in allowed:
        a, b, s, t = (name_of(network, node) for node in (first, last, *path.ends))
        message = f"{path.place}: the path runs from {a} to {b}, but is given for {s} to {t}"
        yield Fault("wrong-ends", message, {"ends": ids_of(network, [first, last])})


def overloads(
    network: Network, paths: Sequence[GivenPath], restrictions: Restrictions
) -> Iterator[Fault]:
    capacity = restrictions.capacity(network)
    users: defaultdict[tuple[Round, Pair], list[GivenPath]] = defaultdict(list)
    for path in paths:
        for a, b in pairwise(path.nodes):
            if isinstance(a, int) and isinstance(b, int) and restrictions.key(a, b) in capacity:
                users[path.round, restrictions.key(a, b)].append(path)
    for (label, key), through in users.items():
        if (load := sum(path.amount for path in through)) > capacity[key]:
            name = restrictions.pair_name(network, *key)
            yield _in_round(
                label,
                "overload",
                f"{'arc' if restrictions.directed else 'edge'} {name} carries {show(load)} but has "
                f"capacity {show(capacity[key])} ({places(through)})",
                {
                    "edge": ids_of(network, key),
                    "load": to_json(load),
                    "capacity": to_json(capacity[key]),
                },
            )


def shared_nodes(
    network: Network, matcher: Matcher, paths: Sequence[GivenPath], restrictions: Restrictions
) -> Iterator[Fault]:
    """Each unit is a path of its own; but an unsplittable request is one path, however large."""
    users: defaultdict[tuple[Round, Node], list[GivenPath]] = defaultdict(list)
    number: Counter[tuple[Round, Node]] = Counter()
    inner: set[tuple[Round, Node]] = set()
    for (route, label), along in matcher.by_route(paths).items():
        inner |= {(label, node) for node in inner_nodes(route)}
        requests, units = {path.request for path in along}, sum(path.amount for path in along)
        for node in dict.fromkeys(route):
            users[label, node] += along
            number[label, node] += len(requests) if restrictions.unsplittable else ceil(units)
    for (label, node), through in users.items():
        if isinstance(node, int) and (label, node) in inner and number[label, node] > 1:
            ends_all = all(node in (path.nodes[0], path.nodes[-1]) for path in through)
            why = "a path also passes through it" if ends_all else "is not an end of them all"
            yield _in_round(
                label,
                "shared-node",
                f"node {network.name(node)} lies on {show(number[label, node])} paths, and {why} "
                f"({places(through)})",
                {"node": network.ids[node]},
            )


def _in_round(label: Round, kind: str, message: str, at: Document) -> Fault:
    if label is None:
        return Fault(kind, message, at)
    return Fault(kind, f"in round {quoted(label)}, {message}", at | {"round": label})
