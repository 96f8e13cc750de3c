"""The shape of an instance and of a certificate. The whole file is read before any is checked."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ._instance import EdgeValues, Instance, ListedEdges, Nodes, Requests
from ._json import parse
from ._numbers import Number
from ._shapes import (
    Column,
    Reader,
    anything,
    either,
    exactly,
    integer,
    list_of,
    map_of,
    number,
    one_of,
    optional,
    read_one,
    record,
    table,
    unsigned,
    when,
)
from ._verdict import Id, Malformed


class Pairs(NamedTuple):
    sources: list[Id]
    targets: list[Id]


class Tree(NamedTuple):
    edges: EdgeValues
    lower: Number
    upper: Number
    integral: bool


class Path(NamedTuple):
    request: int
    nodes: list[Id]
    amount: Number
    round: int | None = None


class Routing(NamedTuple):
    problem: str
    value: Number
    paths: list[Path]


class FullRouting(NamedTuple):
    objective: str
    problem: str
    value: Number
    paths: list[Path]


class Bound(NamedTuple):
    value: Number
    lengths: EdgeValues


class Map(tuple[tuple[int, int], ...]):
    """Pairs of an index and an integer. No index occurs twice."""


class Branch(NamedTuple):
    variable: int
    at_most: int


class Fork(NamedTuple):
    request: int
    node: Id
    edges: list[int]


class CutUse(NamedTuple):
    cut: int
    multiplier: int


class Leaf(NamedTuple):
    scale: int
    lengths: list[int] | Map
    multipliers: list[CutUse] | Map


Step = Branch | Fork | Leaf


class ParityCut(NamedTuple):
    nodes: list[Id]
    high: list[int]


class Lemma(NamedTuple):
    terms: Map
    at_most: int
    steps: list[Step]


class Knapsack(NamedTuple):
    terms: Map
    at_most: int
    knapsack: int


class Proof(NamedTuple):
    format: int
    problem: str
    value: Number
    objective: str
    edges: Pairs
    cuts: list[ParityCut | Lemma | Knapsack]
    steps: list[Step]
    restrictions: Sequence[str] = ()
    nodes: Sequence[Id] = ()


class CutOff(NamedTuple):
    request: int
    nodes: list[Id]


class NoRouting(NamedTuple):
    """A lower bound which says that no full routing exists."""

    objective: str
    problem: str
    restrictions: Sequence[str]
    cut_off: CutOff


class LeastValue(NamedTuple):
    """A lower bound which says that no full routing has a value below this one."""

    objective: str
    problem: str
    restrictions: Sequence[str]
    value: Number
    edges: Pairs
    nodes: Sequence[Id]
    cuts: list[ParityCut | Lemma | Knapsack]
    steps: list[Step]
    terms: Map = Map()
    at_most: int = 0


LowerBound = NoRouting | LeastValue


class ViolatedCut(NamedTuple):
    nodes: list[Id]


class Obstruction(NamedTuple):
    kind: str
    paths: list[list[Id]]


class Share(NamedTuple):
    request: int
    units: int


class RequestSet(NamedTuple):
    times: int
    shares: list[Share]


class Partition(NamedTuple):
    k: int
    sets: list[RequestSet]


class Congestion(NamedTuple):
    edges: Pairs
    nodes: list[Id]
    value: Number


class Certificate(NamedTuple):
    format: str
    instance: Instance
    order: list[Id] | None
    tree: Tree | None
    routing: Routing | None
    bound: Bound | None
    violated_cut: ViolatedCut | None
    obstruction: Obstruction | None
    partition: Partition | None
    congestion: Congestion | None
    proof: Proof | None = None
    full_routing: FullRouting | None = None
    lower_bound: LowerBound | None = None


SECTIONS = Certificate._fields[2:]
RESTRICTIONS = ("directed", "node-disjoint", "unsplittable")
OBJECTIVES = ("length", "congestion", "rounds")
NO_CONGESTION = "congestion has no meaning for node-disjoint paths"
_FORMATS = {f"outerpaths-certificate/{version}": version for version in (1, 2, 3, 4)}


def _node() -> Reader:
    return exactly("a node id (a string or an integer)", int, str)


def _instance_reader(with_lengths: bool) -> Reader:
    def make(
        nodes: Nodes | None,
        edges: ListedEdges | None,
        links: ListedEdges | None,
        requests: Requests,
        directed: object,
    ) -> Instance:
        listed = [rows for rows in (edges, links) if rows is not None]
        if len(listed) != 1:
            raise Malformed('expected either "edges" or "links", and not both')
        return Instance(nodes, listed[0], requests, says_directed=directed is True)

    node, size, count = _node(), optional(unsigned(number), 1), optional(unsigned(integer), 1)
    columns = {"source": node, "target": node, "capacity": size}
    if with_lengths:
        columns["length"] = _all_lengths_or_none
    edges = table(ListedEdges, strict=False, **columns)
    requests = table(Requests, strict=False, source=node, target=node, weight=size, count=count)
    return record(
        make,
        strict=False,
        nodes=optional(table(Nodes, strict=False, id=node, label=anything), None),
        edges=optional(edges, None),
        links=optional(edges, None),
        requests=optional(requests, Requests([], [], [], [])),
        directed=anything,
    )


def _all_lengths_or_none(column: Column) -> Column:
    lengths = optional(unsigned(number), None)(column)
    missing = [row for row, length in enumerate(lengths) if length is None]
    if 0 < len(missing) < len(lengths):
        raise Malformed("expected a number, as other edges have a length", row=missing[0])
    return [1] * len(lengths) if missing else lengths


def _format_1_readers() -> dict[str, Reader]:
    """A reader for each section, in the order of Certificate's fields."""
    node, position = _node(), exactly("a request's position", int)
    nodes, pairs = list_of(node), table(Pairs, source=node, target=node)
    kept = table(EdgeValues, source=node, target=node, capacity=number)
    integral = optional(exactly("true or false", bool), False)
    path = record(Path, request=position, nodes=nodes, amount=optional(number, 1))
    lengths = table(EdgeValues, source=node, target=node, length=number)
    share = record(Share, request=position, count=integer)
    request_set = record(RequestSet, times=integer, requests=list_of(share))
    return {
        "order": nodes,
        "tree": record(Tree, edges=kept, lower=number, upper=number, integral=integral),
        "routing": record(Routing, problem=one_of("edp", "anf"), value=number, paths=list_of(path)),
        "bound": record(Bound, value=number, lengths=optional(lengths, EdgeValues([], [], []))),
        "violated_cut": record(ViolatedCut, nodes=nodes),
        "obstruction": record(Obstruction, kind=one_of("K4", "K2,3"), paths=list_of(nodes)),
        "partition": record(Partition, k=integer, sets=list_of(request_set)),
        "congestion": record(Congestion, edges=pairs, nodes=nodes, value=number),
    }


def _cuts_and_steps(version: int) -> tuple[Reader, Reader]:
    node, position = _node(), exactly("a position", int)
    sparse = map_of(Map, integer)
    lengths, uses = list_of(integer), list_of(record(CutUse, cut=position, multiplier=integer))
    kinds = {"branch": record(Branch, variable=position, at_most=integer)}
    if version == 3:
        lengths, uses = when(_has(), sparse, lengths), when(_has(), sparse, uses)
        kinds["fork"] = record(Fork, request=position, node=node, edges=list_of(position))
    leaf = record(Leaf, scale=integer, lengths=lengths, multipliers=optional(uses, []))
    steps = list_of(either(**kinds, leaf=leaf))

    cut = record(ParityCut, nodes=list_of(node), high=list_of(position))
    if version == 3:
        lemma = record(Lemma, terms=sparse, at_most=integer, steps=steps)
        knapsack = record(Knapsack, terms=sparse, at_most=integer, knapsack=position)
        cut = when(_has("terms"), when(_has("knapsack"), knapsack, lemma), cut)
    return optional(list_of(cut), []), steps


def _proof_reader(version: int) -> Reader:
    node, (cuts, steps) = _node(), _cuts_and_steps(version)
    further: dict[str, Reader] = {}
    if version == 3:
        further["restrictions"] = optional(_restrictions, [])
        further["nodes"] = optional(list_of(node), [])
    return record(
        partial(Proof, version),
        strict=True,
        problem=one_of("edp", "anf"),
        value=number,
        objective=optional(one_of("weight", "units"), "weight"),
        edges=table(Pairs, source=node, target=node),
        cuts=cuts,
        steps=steps,
        **further,
    )


def _full_routing_reader() -> Reader:
    def with_paths(**more: Reader) -> Reader:
        position, nodes = exactly("a request's position", int), list_of(_node())
        path = record(
            Path, strict=True, request=position, nodes=nodes, amount=optional(number, 1), **more
        )
        return record(
            FullRouting,
            objective=one_of(*OBJECTIVES),
            problem=one_of("edp", "anf"),
            value=number,
            paths=list_of(path),
        )

    in_rounds = with_paths(round=exactly("a round (an integer)", int))
    return when(partial(_is_about, "rounds"), in_rounds, with_paths())


def _lower_bound_reader() -> Reader:
    node, (cuts, steps) = _node(), _cuts_and_steps(3)
    question = {
        "objective": one_of(*OBJECTIVES),
        "problem": one_of("edp", "anf"),
        "restrictions": optional(_restrictions, []),
    }
    cut_off = record(CutOff, request=exactly("a request's position", int), nodes=list_of(node))
    tree = {
        "value": number,
        "edges": optional(table(Pairs, source=node, target=node), Pairs([], [])),
        "nodes": optional(list_of(node), []),
        "cuts": cuts,
        "steps": optional(steps, []),
    }
    lemma = {"terms": optional(map_of(Map, integer), Map()), "at_most": optional(integer, 0)}
    least_value = when(
        partial(_is_about, "rounds"),
        record(LeastValue, strict=True, **question, **tree, **lemma),
        record(LeastValue, strict=True, **question, **tree),
    )
    no_routing = record(NoRouting, strict=True, **question, cut_off=cut_off)
    return when(_has("cut_off"), no_routing, least_value)


def _is_about(objective: str, section: object) -> bool:
    return isinstance(section, dict) and section.get("objective") == objective


def _has(*keys: str) -> Callable[[object], bool]:
    """Return a test of whether a value is an object with these keys, and perhaps others."""
    return lambda value: isinstance(value, dict) and all(key in value for key in keys)


def _restrictions(column: Column) -> Column:
    lists = list_of(one_of(*RESTRICTIONS))(column)
    if any(len(set(names)) < len(names) for names in lists):
        raise Malformed("a restriction is listed twice")
    return lists


def read_instance(text: str | bytes, with_lengths: bool = False) -> Instance:
    instance: Instance = read_one(_instance_reader(with_lengths), parse(text))
    return instance


def read_certificate(text: str | bytes, with_lengths: bool = False) -> Certificate:
    """The instance's lengths are read if the caller or a section is about them."""
    document = parse(text)
    version = read_one(record(str, strict=False, format=one_of(*_FORMATS)), document)
    sections = _format_1_readers()
    if _FORMATS[version] > 1:
        sections["proof"] = _proof_reader(min(_FORMATS[version], 3))
    if _FORMATS[version] > 3:
        added = {"full_routing": _full_routing_reader(), "lower_bound": _lower_bound_reader()}
        sections |= added
        found = read_one(exactly("an object", dict), document)
        with_lengths |= any(_is_about("length", found.get(key)) for key in added)
    fields = {key: optional(read, None) for key, read in sections.items()}
    instance = _instance_reader(with_lengths)
    whole = record(Certificate, strict=True, format=anything, instance=instance, **fields)
    certificate: Certificate = read_one(whole, document)

    present = {key for key in sections if getattr(certificate, key) is not None}
    if not present:
        raise Malformed(f"nothing is claimed; expected one of {', '.join(sections)}")
    if "tree" in present and "order" not in present:
        raise Malformed('"tree" needs "order"')
    integral_tree = certificate.tree is not None and certificate.tree.integral
    needs_integers = integral_tree or not present <= {"order", "tree", "obstruction"}
    if needs_integers and certificate.instance.fractional:
        raise Malformed("fractional capacities allow only order, obstruction and a rational tree")
    _check_objectives(certificate)
    return certificate


def _check_objectives(certificate: Certificate) -> None:
    """Two combinations of an objective and a problem have no meaning."""
    bound = certificate.lower_bound
    for key, section in (("full_routing", certificate.full_routing), ("lower_bound", bound)):
        if section is not None and (section.objective, section.problem) == ("rounds", "anf"):
            raise Malformed("rounds are counted only for edp, not for anf", key)
    if bound and bound.objective == "congestion" and "node-disjoint" in bound.restrictions:
        raise Malformed(NO_CONGESTION, "lower_bound")
