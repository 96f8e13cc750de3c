"""The shape of an instance and of a certificate. The whole file is read before any is checked."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ._instance import EdgeValues, Instance, Nodes, Requests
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


class Routing(NamedTuple):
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


SECTIONS = Certificate._fields[2:]
RESTRICTIONS = ("directed", "node-disjoint", "unsplittable")
_FORMATS = {f"outerpaths-certificate/{version}": version for version in (1, 2, 3)}


def _node() -> Reader:
    return exactly("a node id (a string or an integer)", int, str)


def _instance_reader() -> Reader:
    def make(
        nodes: Nodes | None,
        edges: EdgeValues | None,
        links: EdgeValues | None,
        requests: Requests,
        directed: object,
    ) -> Instance:
        listed = [rows for rows in (edges, links) if rows is not None]
        if len(listed) != 1:
            raise Malformed('expected either "edges" or "links", and not both')
        return Instance(nodes, listed[0], requests, says_directed=directed is True)

    node, size, count = _node(), optional(unsigned(number), 1), optional(unsigned(integer), 1)
    edges = table(EdgeValues, strict=False, source=node, target=node, capacity=size)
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


def _proof_reader(version: int) -> Reader:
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
    further: dict[str, Reader] = {}
    if version == 3:
        lemma = record(Lemma, terms=sparse, at_most=integer, steps=steps)
        knapsack = record(Knapsack, terms=sparse, at_most=integer, knapsack=position)
        cut = when(_has("terms"), when(_has("knapsack"), knapsack, lemma), cut)
        further["restrictions"] = optional(_restrictions, [])
        further["nodes"] = optional(list_of(node), [])
    return record(
        partial(Proof, version),
        strict=True,
        problem=one_of("edp", "anf"),
        value=number,
        objective=optional(one_of("weight", "units"), "weight"),
        edges=table(Pairs, source=node, target=node),
        cuts=optional(list_of(cut), []),
        steps=steps,
        **further,
    )


def _has(*keys: str) -> Callable[[object], bool]:
    """Return a test of whether a value is an object with these keys, and perhaps others."""
    return lambda value: isinstance(value, dict) and all(key in value for key in keys)


def _restrictions(column: Column) -> Column:
    lists = list_of(one_of(*RESTRICTIONS))(column)
    if any(len(set(names)) < len(names) for names in lists):
        raise Malformed("a restriction is listed twice")
    return lists


def read_instance(text: str | bytes) -> Instance:
    instance: Instance = read_one(_instance_reader(), parse(text))
    return instance


def read_certificate(text: str | bytes) -> Certificate:
    document = parse(text)
    version = read_one(record(str, strict=False, format=one_of(*_FORMATS)), document)
    sections = _format_1_readers()
    if _FORMATS[version] > 1:
        sections["proof"] = _proof_reader(_FORMATS[version])
    fields = {key: optional(read, None) for key, read in sections.items()}
    whole = record(Certificate, strict=True, format=anything, instance=_instance_reader(), **fields)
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
    return certificate
