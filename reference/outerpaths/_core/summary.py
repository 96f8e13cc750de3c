"""Claims in a few lines for people, and in a few fields for programs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from outerpaths._core.claims import (
    Bound,
    Claims,
    CongestionClaim,
    CutOff,
    FullRouting,
    LowerBound,
    Objective,
    PartitionClaim,
    Proof,
    RoutingClaim,
    Subdivision,
    TreeClaim,
    gap,
)
from outerpaths._core.clock import Clock
from outerpaths._core.cuts import cut_across
from outerpaths._core.encode import Document
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, show, show_percent, to_json
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.text import counted, listed

NO_FULL_ROUTING = "undecided: no routing was found, and it was not proved that there is none"
_DROPPED = "the input is directed, but directions were dropped: this is about an undirected graph"
_NO_CAPACITY = (
    "all capacities are 0, so every result here is about a graph without edges, "
    "and says nothing of your network"
)


@dataclass(frozen=True)
class Summary:
    lines: list[str] = field(default_factory=list)
    fields: Document = field(default_factory=dict)

    def __add__(self, other: "Summary") -> "Summary":
        return Summary(self.lines + other.lines, self.fields | other.fields)

    def __str__(self) -> str:
        return "\n".join(self.lines)


def summarise(claims: Claims) -> Summary:
    return sum(_parts(claims), Summary())


def describe(network: Network, *, outerplanar: bool = False, directed: bool = False) -> Summary:
    """The size of an instance, with edges counted as listed, and how it was read.

    `directed` says that the job at hand keeps the directions of the edges.
    """
    sizes = {"node": network.size, "edge": len(network.links), "request": len(network.requests)}
    line = ", ".join(counted(size, noun) for noun, size in sizes.items())
    fields: Document = {f"{noun}s": size for noun, size in sizes.items()}
    if outerplanar:
        line, fields["outerplanar"] = f"{line}; outerplanar", True
    if network.format:
        line, fields["format"] = f"{line}; read as {network.format}", network.format
    summary = Summary([line], fields)
    if network.links and not any(capacity for _, _, capacity in network.links):
        summary += Summary([f"warning: {_NO_CAPACITY}"], {"warning": _NO_CAPACITY})
    if network.directed and not directed:
        summary += Summary([_DROPPED], {"directions_dropped": True})
    return summary


def ending(clock: Clock) -> Summary:
    """Say what stopped a search, if it did not end by itself."""
    line = {
        "interrupt": f"stopped by {'SIGTERM' if clock.terminated else 'Ctrl-C'}",
        "time-limit": "stopped by the time limit; a longer one may do better",
        "size-limit": "stopped at a limit of the search itself; a longer time limit would not help",
    }
    return Summary([line[clock.stopped]] if clock.stopped else [], {"stopped": clock.stopped})


def flags_of(restrictions: Restrictions, objective: Objective | None) -> list[str]:
    """Return the words that tell the checker which problem is meant."""
    return restrictions.flags + (["--minimize", objective] if objective else [])


def cost_of(objective: Objective, value: Number) -> str:
    """Write a full routing's value, such as "3 rounds"."""
    if objective == "rounds":
        return f"{show(value)} {'round' if value == 1 else 'rounds'}"
    return f"{'total length' if objective == 'length' else objective} {in_decimals(value)}"


def in_decimals(value: Number) -> str:
    """Write a fraction as a decimal. If that is not exact, a short fraction stands before it."""
    if value.denominator == 1:
        return show(value)
    decimal = f"{Decimal(value.numerator) / Decimal(value.denominator):.9g}"
    if Fraction(decimal) == value:
        return decimal
    return f"{show(value)} (about {decimal})" if value.denominator < 1000 else f"about {decimal}"


def _parts(claims: Claims) -> Iterator[Summary]:
    network = claims.network
    rules = claims.restrictions
    yield describe(network, outerplanar=claims.order is not None, directed=rules.directed)
    flags = " ".join(flags_of(rules, claims.objective))
    if rules:
        line = f"the paths are {', '.join(rules.names)}; give outercheck {flags}"
        yield Summary([line], {"restrictions": rules.names})
    elif flags:
        yield Summary([f"every request must be served; give outercheck {flags}"])
    if claims.obstruction:
        yield _obstruction(network, claims.obstruction, in_full=not claims.routing)
    if claims.tree:
        yield _tree(claims.tree)
    if claims.routing:
        yield _routing(network, claims.routing)
        if claims.bound:
            yield _bound(claims.routing.value, claims.least_bound, show(claims.least_bound))
    if claims.objective:  # these fields are there whatever was found
        yield Summary([], {"value": None, "bound": None, "gap": None, "optimal": False})
    if claims.full_routing:
        yield _full_routing(network, claims.full_routing)
    if claims.lower_bound and not claims.not_routable:
        yield _lower_bound(claims.lower_bound, claims.full_routing)
    if claims.cut_off:
        yield _cut_off(network, claims.cut_off, rules)
    if claims.proof and not claims.cut_off:
        said = _proof(claims.proof, claims.bound)
        yield said if claims.violated_cut is None else Summary([], said.fields)  # the cut says more
    if claims.violated_cut is not None:
        yield _violated_cut(network, claims.violated_cut)
    if claims.fullest_cut:
        yield _fullest_cut(claims, claims.fullest_cut)
    if claims.partition:
        yield _partition(claims.partition)
    if claims.congestion:
        yield _congestion(network, claims.congestion)


def _obstruction(network: Network, obstruction: Subdivision, *, in_full: bool) -> Summary:
    lines = [f"not outerplanar: it contains a subdivision of {obstruction.kind}"]
    if in_full:
        lines += [
            "  " + listed([network.name(node) for node in path], separator=" - ")
            for path in obstruction.paths
        ]
    return Summary(lines, {"outerplanar": False, "obstruction": obstruction.kind})


def _tree(tree: TreeClaim) -> Summary:
    kind = "integer" if tree.integral else "rational"
    return Summary(
        [
            f"{kind} subtree of {counted(len(tree.capacity), 'edge')}: every cut keeps from "
            f"{show(tree.lower)} to {show(tree.upper)} of its capacity"
        ],
        {"lower": to_json(tree.lower), "upper": to_json(tree.upper), "integral": tree.integral},
    )


def _routing(network: Network, routing: RoutingClaim) -> Summary:
    served = sum(flow.amount for flow in routing.paths)
    asked = sum(request.count for request in network.requests)
    paths = counted(len(routing.paths), "path")
    return Summary(
        [
            f"routed {show(served)} of {counted(asked, 'request unit')} on {paths} "
            f"({routing.problem}), value {show(routing.value)}"
        ],
        {
            "problem": routing.problem,
            "value": to_json(routing.value),
            "routed": to_json(served),
            "requested": to_json(asked),
        },
    )


def _full_routing(network: Network, routing: FullRouting) -> Summary:
    units = counted(sum(request.count for request in network.requests), "request unit")
    paths, cost = counted(len(routing.paths), "path"), cost_of(routing.objective, routing.value)
    return Summary(
        [f"routed {units} on {paths} ({routing.problem}), with {cost}"],
        {"value": to_json(routing.value)},
    )


def _lower_bound(bound: LowerBound, routing: FullRouting | None) -> Summary:
    if routing:
        return _bound(routing.value, bound.value, in_decimals(bound.value))
    return Summary([f"bound {in_decimals(bound.value)}"], {"bound": to_json(bound.value)})


def _cut_off(network: Network, cut: CutOff, rules: Restrictions) -> Summary:
    request = network.requests[cut.request]
    ends = rules.pair_name(network, request.source, request.target)
    line = f"no edge out of {_set(network, cut.nodes)} can carry request {cut.request} ({ends})"
    fields = {"request": cut.request, "nodes": [network.ids[node] for node in cut.nodes]}
    return Summary([f"not routable: {line}"], {"cut_off": fields})


def _bound(value: Number, bound: Number, shown: str) -> Summary:
    short = gap(value, bound)
    return Summary(
        [f"bound {shown}, gap {show_percent(short) if short else '0: optimal'}"],
        {"bound": to_json(bound), "gap": to_json(short), "optimal": not short},
    )


def _proof(proof: Proof, bound: Bound | None) -> Summary:
    how = "on whole paths" if proof.problem == "edp" else "even if units are split"
    line = f"not routable: the proof shows that the requests do not all fit {how}"
    if bound:
        line = f"the proof lowers the bound from {show(bound.value)} to {show(proof.value)}"
    return Summary([line], {"proof": {"cuts": len(proof.cuts), "branchings": proof.branchings}})


def _violated_cut(network: Network, nodes: Sequence[int]) -> Summary:
    words, fields = _cut(network, nodes, UNRESTRICTED)
    sizes = {key: fields[key] for key in ("capacity", "demand")}
    return Summary([f"not routable: the cut {words}"], {"violated_cut": fields["nodes"], **sizes})


def _fullest_cut(claims: Claims, nodes: Sequence[int]) -> Summary:
    words, fields = _cut(claims.network, nodes, claims.restrictions)
    is_named = claims.violated_cut is not None and not claims.restrictions.directed
    lines = [] if is_named else [f"most loaded of those tried: the cut {words}"]
    return Summary(lines, {"fullest_cut": fields})


def _cut(network: Network, nodes: Sequence[int], rules: Restrictions) -> tuple[str, Document]:
    cut, ids = cut_across(network, nodes, directed=rules.directed), network.ids
    names = [f"{rules.pair_name(network, a, b)} ({show(u)})" for a, b, u in cut.links]
    words = (
        f"{'out of' if rules.directed else 'round'} {_set(network, nodes)} has capacity "
        f"{show(cut.capacity)} for {counted(cut.demand, 'request unit')}"
    )
    edges = [{"source": ids[a], "target": ids[b], "capacity": to_json(u)} for a, b, u in cut.links]
    fields = {"nodes": [ids[node] for node in nodes], "edges": edges}
    sizes = {"capacity": to_json(cut.capacity), "demand": to_json(cut.demand)}
    return f"{words}, on {listed(names, 20) or 'no edge'}", fields | sizes


def _partition(partition: PartitionClaim) -> Summary:
    sets = sum(times for times, _ in partition.sets)
    return Summary(
        [
            f"k = {show(partition.k)}: {counted(sets, 'routable set')} "
            f"({len(partition.sets)} listed), where Theorem 3.1 allows {show(4 * partition.k)}"
        ],
        {"k": to_json(partition.k), "sets": to_json(sets)},
    )


def _congestion(network: Network, congestion: CongestionClaim) -> Summary:
    line = f"congestion {show(congestion.value)}"
    inside = set(congestion.nodes)
    if inside:
        a, b = next((a, b) for a, b in congestion.edges if (a in inside) != (b in inside))
        capacity = cut_across(network, inside, directed=False).capacity
        line += (
            f": the cut round {_set(network, congestion.nodes)} has capacity {show(capacity)}, "
            f"and its tree edge {network.edge_name(a, b)} has "
            f"{show(Fraction(capacity, congestion.value))}"
        )
    cut = [network.ids[node] for node in congestion.nodes]
    return Summary([line], {"congestion": to_json(congestion.value), "cut": cut})


def _set(network: Network, nodes: Sequence[int]) -> str:
    return "{" + listed([network.name(node) for node in nodes]) + "}"
