"""Joining a table of hops into paths.

Each request's hops are a flow, which splits into paths and cycles. Hops that do not join up
still give paths, but ones with the wrong ends, and those are reported like any others.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from outerpaths._answers.given import GivenPath, GivenPaths, Node, Round
from outerpaths._answers.snapping import as_written
from outerpaths._audit.faults import Fault, Strays
from outerpaths._audit.paths.feasibility import overloads
from outerpaths._core.network import Network, Request
from outerpaths._core.numbers import Number, show
from outerpaths._core.text import counted
from outerpaths._formats.text.messages import quoted
from outerpaths._options.judging import AnswerOptions

Arcs = dict[Node, dict[Node, Number]]  # tail → head → amount
Walk = tuple[list[Node], Number]


def join_hops(
    network: Network, table: GivenPaths, options: AnswerOptions
) -> tuple[GivenPaths, list[Fault]]:
    """Return the paths, and the faults of the hops that are not on them."""
    faults, restrictions = [], options.restrictions
    by_request: defaultdict[tuple[int | None, str, Round], list[GivenPath]] = defaultdict(list)
    for hop in table.paths:
        if hop.amount < 0:
            faults.append(Fault("amount", f"{hop.place}: {as_written(hop.amount)} is negative"))
        elif hop.amount:
            by_request[hop.request, hop.group, hop.round].append(hop)

    strays = Strays(network, restrictions)
    requests: dict[int | None, Request[int]] = dict(enumerate(network.requests))
    paths, idle, turned, first = [], 0, 0, table.first
    for (request, label, in_round), hops in by_request.items():
        asked = requests.get(request) if request is not None else _by_its_ends(network, hops)
        ends = {asked.source, asked.target} if asked else set()
        walks, cycles = split_flow(arcs_of(hops))
        astray = any({nodes[0], nodes[-1]} != ends for nodes, _ in walks)
        turnable = astray and not restrictions.directed
        if asked and turnable and (found := _undirected(hops, asked.source, asked.target)):
            walks, cycles = found
            turned += 1
        whose = label and quoted(label) if request is None else f"request {show(request + first)}"
        place = f"the hops of {whose}" if whose else "the hops"
        place += "" if in_round is None else f" in round {quoted(in_round)}"
        for nodes, amount in cycles:
            if len(nodes) == 2 and {*nodes} == ends:  # the one-node path, written as a hop
                walks.append((nodes[:1], amount))
            else:
                idle += 1
                loop = len(nodes) == 2
                faults += strays.along(place, nodes[:1] if loop else nodes)
        paths += [
            GivenPath(place, request, nodes, amount, round=in_round) for nodes, amount in walks
        ]

    free = [*_without_hops(network, paths, options, first)]
    notes = [*table.notes]
    if free:
        notes.append(f"credited {counted(len(free), 'request')} with equal ends, which need no hop")
    if idle:
        notes.append(f"dropped {counted(idle, 'idle cycle')}")
        given = [hop for hops in by_request.values() for hop in hops]
        overload = next(overloads(network, given, restrictions), None)
        if overload and options.minimize != "congestion":
            notes.append(f"before cycles are dropped, {overload.message}")
    if turned:
        notes.append(f"the hops of {counted(turned, 'request')} join up only without directions")
    return replace(table, paths=paths + free, hops=False, notes=notes), faults


def _without_hops(
    network: Network, paths: Sequence[GivenPath], options: AnswerOptions, first: int
) -> Iterator[GivenPath]:
    """A request with equal ends needs no hop, so a table has no reason to mention it."""
    asked = [(i, r) for i, r in enumerate(network.requests) if r.count]
    if options.serves_all and not paths and any(r.source != r.target for _, r in asked):
        return  # the answer is empty, and not partial
    served = {path.request for path in paths}
    loops = {path.nodes[0] for path in paths if path.request is None and len(path.nodes) == 1}
    passed = {(p.round, node) for p in paths for node in p.nodes[1:-1] if options.node_disjoint}
    spare = "" if options.minimize == "rounds" else None  # no label is empty, so this one is new
    rounds = dict.fromkeys([*(path.round for path in paths), spare])
    for i, r in asked:
        if r.source == r.target and i not in served and r.source not in loops:
            for label in [label for label in rounds if (label, r.source) not in passed][:1]:
                yield GivenPath(f"request {i + first}", i, [r.source], r.count, round=label)


def _by_its_ends(network: Network, hops: Sequence[GivenPath]) -> Request[int] | None:
    """Return a request between the nodes that only one of these hops touches."""
    touched = Counter(node for hop in hops for node in hop.nodes)
    ends = {node for node, times in touched.items() if times == 1 or len(touched) == 1}
    return next((r for r in network.requests if {r.source, r.target} == ends), None)


def arcs_of(hops: Sequence[GivenPath]) -> Arcs:
    arcs: Arcs = {node: {} for hop in hops for node in hop.nodes}
    for hop in hops:
        tail, head = hop.nodes
        arcs[tail][head] = arcs[tail].get(head, 0) + hop.amount
    return arcs


def split_flow(arcs: Arcs) -> tuple[list[Walk], list[Walk]]:
    """Use up a flow as simple paths and cycles."""
    surplus: dict[Node, Number] = dict.fromkeys(arcs, 0)
    for tail, heads in arcs.items():
        for head, amount in heads.items():
            surplus[tail] += amount
            surplus[head] -= amount
    paths: list[Walk] = []
    cycles: list[Walk] = []
    for start in arcs:
        while surplus[start] > 0:
            nodes = _follow(arcs, start, surplus, cycles)
            amount = _take(arcs, nodes, surplus[start], -surplus[nodes[-1]])
            surplus[start] -= amount
            surplus[nodes[-1]] += amount
            paths.append((nodes, amount))
    for start in arcs:
        _follow(arcs, start, surplus, cycles)
    return paths, cycles


def _follow(arcs: Arcs, start: Node, surplus: dict[Node, Number], cycles: list[Walk]) -> list[Node]:
    """Walk until the flow ends, taking out each cycle that is met on the way."""
    nodes, place = [start], {start: 0}
    while surplus[nodes[-1]] >= 0 and arcs[nodes[-1]]:
        head = next(iter(arcs[nodes[-1]]))
        if head in place:
            cycle = [*nodes[place[head] :], head]
            cycles.append((cycle, _take(arcs, cycle)))
            for node in cycle[1:-1]:
                del place[node]
            del nodes[place[head] + 1 :]
        else:
            place[head] = len(nodes)
            nodes.append(head)
    return nodes


def _take(arcs: Arcs, nodes: Sequence[Node], *limits: Number) -> Number:
    """Remove as much as possible along the nodes, and return how much."""
    amount = min([*limits, *(arcs[a][b] for a, b in pairwise(nodes))])
    for a, b in pairwise(nodes):
        arcs[a][b] -= amount
        if not arcs[a][b]:
            del arcs[a][b]
    return amount


def _undirected(hops: Sequence[GivenPath], s: int, t: int) -> tuple[list[Walk], list[Walk]] | None:
    """Split hops whose directions mean nothing into s-t paths and cycles, if that uses all."""
    import networkx as nx

    links = [hop for hop in hops if hop.nodes[0] != hop.nodes[1]]
    spare = arcs_of([*links, *(hop._replace(nodes=hop.nodes[::-1]) for hop in links)])
    if s == t or s not in spare or t not in spare:
        return None
    graph = nx.Graph({a: {b: {"capacity": u} for b, u in spare[a].items()} for a in spare})
    _, flow = nx.maximum_flow(graph, s, t, flow_func=nx.flow.edmonds_karp)
    paths, _ = split_flow({a: {b: x for b, x in flow[a].items() if x} for a in spare})
    for nodes, amount in paths:
        _take(spare, nodes, amount)
        _take(spare, nodes[::-1], amount)
    cycles: list[Walk] = [([*hop.nodes], hop.amount) for hop in hops if len({*hop.nodes}) == 1]
    for start in spare:
        while spare[start]:
            if not (cycle := _cycle_from(spare, start)):
                return None
            _take(spare, cycle[::-1])
            cycles.append((cycle, _take(spare, cycle)))
    return paths, cycles


def _cycle_from(spare: Arcs, start: Node) -> list[Node] | None:
    """Walk on without turning back, until a node repeats or the way ends."""
    nodes, place = [start], {start: 0}
    while onward := [head for head in spare[nodes[-1]] if [head] != nodes[-2:-1]]:
        if onward[0] in place:
            return [*nodes[place[onward[0]] :], onward[0]]
        place[onward[0]] = len(nodes)
        nodes.append(onward[0])
    return None
