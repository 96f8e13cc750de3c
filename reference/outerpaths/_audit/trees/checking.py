"""Every fault of a tree, and its extreme ratios."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from outerpaths._answers.given import GivenTree, Rounded, ids_of, name_of
from outerpaths._answers.snapping import as_written
from outerpaths._audit.faults import Fault, Strays, cut_name
from outerpaths._audit.trees import extremes
from outerpaths._core.claims import Subdivision
from outerpaths._core.network import Edge, Network, edge
from outerpaths._core.numbers import Number, magnitude, show, to_json
from outerpaths._graph.embedding import embed
from outerpaths._graph.forest import Forest
from outerpaths._graph.ratios import Extreme, extreme_ratios

_THEOREM: tuple[Number, Number] = Fraction(1, 14), 1
_SHORT_CYCLE = 8
_FLOAT_ERROR = Fraction(1, 2**50)


@dataclass
class CheckedTree:
    """A tree, the bounds that it must meet, and its extremes where they can be found.

    No cut's ratio is above `ceiling`. That is `greatest` itself unless the graph is large and
    not outerplanar; then `greatest` is only the greatest found.
    """

    given: GivenTree
    lower: Number
    upper: Number
    integral: bool
    order: Sequence[int] | None = None
    capacity: dict[Edge, Number] = field(default_factory=dict)
    least: Extreme | None = None
    greatest: Extreme | None = None
    ceiling: Number = 0
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubt: str = ""


def check_tree(network: Network, tree: GivenTree, ratio: Number | None) -> CheckedTree:
    """Check a tree against the bounds that it states, and against Theorem 1.3 for the rest.

    A claimed `ratio` takes the theorem's place, and is decided later. All that is asked here is
    that the tree errs on one side: it exceeds no cut, or it keeps from 1 to `ratio` of each.
    """
    lower, upper = _THEOREM if ratio is None else (0, 1)
    unstated = tree.lower is None or tree.upper is None
    checked = CheckedTree(
        tree,
        lower if tree.lower is None else tree.lower,
        upper if tree.upper is None else tree.upper,
        integral=tree.integral or (unstated and ratio is None),
        notes=[*tree.notes],
    )
    subgraph = _read_edges(network, checked)
    forest = Forest(network.size, checked.capacity)
    shape = list(_shape_faults(network, forest, checked.capacity))
    checked.faults += shape

    embedding = embed(network.size, network.capacity)
    if isinstance(embedding, Subdivision):
        checked.notes.append("the graph is not outerplanar, so no certificate covers the tree")
        if subgraph and not shape and min(checked.capacity.values()) >= 0:
            _measure_without_a_circle(network, forest, checked)
    else:
        checked.order = embedding.order
        if subgraph:
            found = extreme_ratios(embedding, network.capacity, checked.capacity)
            checked.least, checked.greatest, checked.ceiling = *found, found[1].ratio
    if ratio and tree.upper is None and checked.least and checked.least.ratio >= 1:
        checked.upper = ratio
    if network.capacity:
        _check_bounds(network, checked, "Theorem 1.3's" if ratio is None else "the claim's")
    return checked


def cut_sizes(network: Network, extreme: Extreme) -> str:
    inside = set(extreme.nodes)
    size = sum(u for (a, b), u in network.capacity.items() if (a in inside) != (b in inside))
    return (
        f"{cut_name(network, extreme.nodes)} has {show(extreme.ratio * size)} in the tree and "
        f"{show(size)} in the graph"
    )


def _read_edges(network: Network, checked: CheckedTree) -> bool:
    """Note the faults of single edges, and return whether all are edges of the graph."""
    strays, faults, subgraph = Strays(network), checked.faults, True
    for i, (a, b, capacity) in enumerate(checked.given.edges):
        name = f"tree edge {name_of(network, a)} - {name_of(network, b)}"
        at = {"edge": ids_of(network, [a, b])}
        if capacity < 0:
            faults.append(Fault("negative", f"{name} has capacity {as_written(capacity)}", at))
        if checked.integral and capacity.denominator != 1:
            asks = "the tree says" if checked.given.integral else "Theorem 1.3 asks"
            message = f"{name} has capacity {as_written(capacity)}, not an integer as {asks}"
            faults.append(Fault("fractional", message, at))
        astray = list(strays.along(f"tree edge {i}", [a, b]))
        faults += astray
        if astray or isinstance(a, str) or isinstance(b, str):
            subgraph = False
            continue
        if edge(a, b) in checked.capacity:
            faults.append(Fault("cycle", f"{name} is listed twice; parallel edges are one", at))
        checked.capacity[edge(a, b)] = checked.capacity.get(edge(a, b), 0) + capacity
    return subgraph


def _shape_faults(network: Network, forest: Forest, tree: Mapping[Edge, Number]) -> Iterator[Fault]:
    for a, b in tree:
        if forest.parent[a] != b and forest.parent[b] != a:
            # The forest is depth-first, so one end is above the other.
            length = abs(forest.depth[a] - forest.depth[b]) + 1
            message = f"tree edge {network.edge_name(a, b)} closes a cycle of {length} edges"
            if length <= _SHORT_CYCLE:
                message += ": " + " - ".join(map(network.name, [*forest.path(a, b), a]))
            yield Fault("cycle", message, {"edge": ids_of(network, [a, b])})
    # One fault for each edge that it would take to mend the tree.
    apart = {edge(forest.root[a], forest.root[b]): (a, b) for a, b in network.capacity}
    for _, pieces in Forest(network.size, apart).edges():
        a, b = apart[pieces]
        message = f"the tree does not span: it does not join {network.edge_name(a, b)}"
        yield Fault("not-spanning", message, {"edge": ids_of(network, [a, b])})


def _measure_without_a_circle(network: Network, forest: Forest, checked: CheckedTree) -> None:
    tree = checked.capacity
    checked.least, checked.greatest = extremes.fundamental_extremes(network, forest, tree)
    checked.ceiling = extremes.ceiling(network, tree)
    if checked.greatest.ratio < checked.ceiling and (
        greatest := extremes.greatest_of_all_cuts(network, forest, tree)
    ):
        checked.greatest, checked.ceiling = greatest, greatest.ratio


def _check_bounds(network: Network, checked: CheckedTree, by_default: str) -> None:
    least, greatest = checked.least, checked.greatest
    if least is None or greatest is None:
        return
    if least.ratio < checked.lower:
        checked.lower = _excused(checked, checked.lower, least.ratio)
    if greatest.ratio > checked.upper:
        checked.upper = _excused(checked, checked.upper, greatest.ratio)
    for extreme, broken, side, bound, stated in (
        (least, least.ratio < checked.lower, "below", checked.lower, checked.given.lower),
        (greatest, greatest.ratio > checked.upper, "above", checked.upper, checked.given.upper),
    ):
        if broken:
            whose = by_default if stated is None else "the stated"
            message = (
                f"{cut_sizes(network, extreme)}: the ratio {show(extreme.ratio)} is {side} "
                f"{whose} {as_written(bound)}"
            )
            at = {"cut": ids_of(network, extreme.nodes), "ratio": to_json(extreme.ratio)}
            checked.faults.append(Fault(f"cut-{side}", message, at))
    if greatest.ratio <= checked.upper < checked.ceiling:
        checked.doubt = (
            f"the greatest ratio lies from {show(greatest.ratio)} to {show(checked.ceiling)}, and "
            f"must be at most {as_written(checked.upper)}; the graph has too many cuts to try"
        )


def _excused(checked: CheckedTree, bound: Number, extreme: Number) -> Number:
    """Return the extreme if the bound is that very ratio as a float prints it."""
    printed = isinstance(bound, Rounded) and bound.denominator > 10**6
    if not printed or magnitude(bound - extreme) > extreme * _FLOAT_ERROR:
        return bound
    checked.notes.append(f"snapped the stated bound {as_written(bound)} to {show(extreme)}")
    return extreme
