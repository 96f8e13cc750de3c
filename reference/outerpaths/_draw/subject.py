"""What there is to draw, read from a certificate that may be false or broken in any way.

Nothing here judges: what cannot be read is skipped, and the checker's reason says why.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, get_args

from outerpaths._core.claims import Flow, Objective, RoutableSet
from outerpaths._core.encode import FORMAT, Document
from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge, Network, NodeId, Request, edge
from outerpaths._core.numbers import MAX_DIGITS, Number, common_denominator, exact, spell
from outerpaths._core.objectives import strands_of
from outerpaths._core.restrictions import UNRESTRICTED, Pair, Restrictions
from outerpaths._draw.words import qualified
from outerpaths._formats.meaning.coordinates import coordinates
from outerpaths._formats.text.exact_json import wraps_instance
from outerpaths._graph.embedding import Outerplane, embed
from outerpaths._tasks.usage import Usage

_KEY = re.compile(r'[\s\ufeff]*[{,]\s*"((?:[^"\\]|\\.)*)"\s*:\s*')
_NO_REQUEST = -1  # stands for a position that cannot be read


class ProofOutline(NamedTuple):
    covers_splitting: bool = False
    about_units: bool = False
    restrictions: Restrictions = UNRESTRICTED
    objective: Objective | None = None  # of a lower bound

    @property
    def rivals(self) -> str:
        """What it is a bound on, such as "directed unsplit routing"."""
        whole = self.restrictions.unsplittable or self.restrictions.node_disjoint
        never_split = whole or self.objective == "rounds"
        noun = "routing" if self.covers_splitting or never_split else "unsplit routing"
        return qualified(self.restrictions, noun)

    def covers(self, may_split: bool, restrictions: Restrictions) -> bool:
        counts = self.restrictions in (UNRESTRICTED, restrictions)
        return counts and (self.covers_splitting or not may_split)


class FullPaths(NamedTuple):
    objective: Objective | None = None
    may_split: bool = False
    paths: Sequence[Flow] = ()
    rounds: Sequence[int] = ()  # one for each path


@dataclass(frozen=True)
class Subject:
    """A network and the claims about it. A number that cannot be read is None.

    `strays` are nodes that the instance lacks, numbered after its own. `stated` has each
    section that is present, with its plain numbers such as `value`. The picture shows the
    problem under `restrictions`.
    """

    network: Network
    strays: range = range(0)
    stated: dict[str, dict[str, Number | None]] = field(default_factory=dict)
    order: list[int] = field(default_factory=list)
    tree: dict[Edge, Number | None] = field(default_factory=dict)
    root: Sequence[int] = ()  # the face from which that tree's recursion was started, if chosen
    paths: Sequence[Flow] = ()
    lengths: dict[Edge, Number | None] = field(default_factory=dict)
    violated_cut: list[int] = field(default_factory=list)
    obstruction: list[list[int]] = field(default_factory=list)
    sets: list[RoutableSet] = field(default_factory=list)
    congested_tree: list[Edge] = field(default_factory=list)
    congested_cut: list[int] = field(default_factory=list)
    may_split: bool = False  # whether the routing is one for `anf`
    proof: ProofOutline = field(default_factory=ProofOutline)
    full: FullPaths = field(default_factory=FullPaths)
    lower: ProofOutline = field(default_factory=ProofOutline)
    cut_off: tuple[int, list[int]] | None = None  # a request, and the nodes that it cannot leave
    restrictions: Restrictions = UNRESTRICTED
    highlight: int | None = None  # a request to pick out

    @cached_property
    def usage(self) -> Usage:
        paths = [flow for flow in self.paths if self.request(flow.request)]
        return Usage(self.network, paths, self.restrictions)

    @cached_property
    def capacity(self) -> Mapping[Pair, Number]:
        """The edges to draw, or the arcs. Unlike a search, a picture takes fractions."""
        return {key: u for key, u in self.usage.capacity.items() if u}

    @cached_property
    def flows(self) -> Mapping[int, list[Flow]]:
        return grouped(self.paths)

    @cached_property
    def edge_lengths(self) -> Mapping[Pair, Sequence[Number]]:
        """The lengths that each edge's links have, rising, if the network has any."""
        strands = strands_of(self.network, self.restrictions) if self.network.lengths else {}
        return {key: sorted({length for length, _ in links}) for key, links in strands.items()}

    def steps(self, nodes: Iterable[int]) -> list[Pair]:
        return [self.restrictions.key(a, b) for a, b in pairwise(nodes)]

    @cached_property
    def embedding(self) -> Outerplane | None:
        """None unless the graph is outerplanar. A `root` that is no face is passed over."""
        found = embed(self.network.size, self.network.capacity)
        return (found.rooted_at(self.root) or found) if isinstance(found, Outerplane) else None

    @property
    def proof_bounds_routing(self) -> bool:
        """Whether there are both, and the proof covers the routing's problem."""
        covers = self.proof.covers(self.may_split, self.restrictions)
        return covers and {"routing", "proof"} <= self.stated.keys()

    @property
    def bounds_full_routing(self) -> bool:
        """Whether the lower bound has a value, and covers the full routing's problem."""
        full, lower = self.full, self.lower
        same = full.objective is not None and full.objective == lower.objective
        return same and not self.cut_off and lower.covers(full.may_split, self.restrictions)

    def name(self, node: int) -> str:
        return self.network.labels.get(node) or self.id_text(node)

    def id_text(self, node: int) -> str:
        known_as = self.network.ids[node]
        return known_as if isinstance(known_as, str) else spell(known_as)

    def request(self, position: int) -> Request[int] | None:
        requests = self.network.requests
        return requests[position] if 0 <= position < len(requests) else None


def grouped(paths: Iterable[Flow]) -> dict[int, list[Flow]]:
    """Return the paths of each request, in the order of the requests."""
    flows: dict[int, list[Flow]] = {}
    for flow in sorted(paths, key=lambda flow: flow.request):
        flows.setdefault(flow.request, []).append(flow)
    return flows


def _members(text: str) -> Document:
    """Return the members of a JSON object, as far as the first that is cut short or broken."""
    decoder = json.JSONDecoder(parse_int=_json_integer, parse_float=str, strict=False)
    found: Document = {}
    position = 0
    with suppress(ValueError, RecursionError):
        while key := _KEY.match(text, position):
            found[key[1]], position = decoder.raw_decode(text, key.end())
    return found


def _json_integer(digits: str) -> int | str:
    """Read past Python's own limit on digits, but leave as text what is past ours."""
    return digits if len(digits.lstrip("-")) > MAX_DIGITS else int(Decimal(digits))


def claims_to_be_a_certificate(text: str) -> bool:
    document = _members(text)
    declared = document.get("format")
    family = FORMAT.partition("/")[0]
    return wraps_instance(document) or (isinstance(declared, str) and declared.startswith(family))


def read_subject(text: str, restrictions: Restrictions = UNRESTRICTED) -> Subject:
    """If no restrictions are given, take those that its proof or its lower bound states."""
    document = _members(text)
    reader = _Reader()
    instance = _object(document.get("instance"))
    labels = reader.labels(instance)
    places = reader.places(instance)
    links = reader.links(instance)
    own = len(reader.index)
    requests = [reader.request(row) for row in _rows(instance, "requests")]
    part = {key: _object(value) for key, value in document.items()}
    proof, lower = (_outline(part.get(section, {})) for section in ("proof", "lower_bound"))
    restrictions = restrictions or lower.restrictions or proof.restrictions
    full, cut = part.get("full_routing", {}), _object(part.get("lower_bound", {}).get("cut_off"))
    flows = reader.paths(full)
    rounds = [_integer(row.get("round")) for row in _rows(full, "paths")]
    claims: dict[str, Any] = {
        "order": reader.nodes(document.get("order")),
        "tree": reader.edges(part.get("tree"), "edges", "capacity"),
        "root": reader.known(instance.get("root")),
        "paths": reader.paths(part.get("routing")),
        "full": FullPaths(_objective(full), full.get("problem") == "anf", flows, rounds),
        "lower": lower,
        "cut_off": (_position(cut), reader.nodes(cut.get("nodes"))) if cut else None,
        "lengths": reader.edges(part.get("bound"), "lengths", "length"),
        "violated_cut": reader.nodes(part.get("violated_cut", {}).get("nodes")),
        "obstruction": [reader.nodes(p) for p in _list(part.get("obstruction", {}).get("paths"))],
        "sets": [_routable_set(row) for row in _rows(part.get("partition"), "sets")],
        "congested_tree": list(reader.edges(part.get("congestion"), "edges", "capacity")),
        "congested_cut": reader.nodes(part.get("congestion", {}).get("nodes")),
        "may_split": part.get("routing", {}).get("problem") == "anf",
    }
    stated = {
        section: {key: _number(fields.get(key)) for key in ("value", "lower", "upper", "k")}
        for section, fields in part.items()
    }
    lengths = _lengths(instance) if _objective(full) == "length" else None
    ids = list(reader.index)
    network = Network(ids, links, requests, labels, coordinates=places, lengths=lengths)
    return Subject(
        network, range(own, network.size), stated, **claims, proof=proof, restrictions=restrictions
    )


class _Reader:
    """Numbers the nodes as it meets them."""

    def __init__(self) -> None:
        self.index: dict[NodeId, int] = {}

    def node(self, value: object) -> int:
        known_as = value if type(value) is int or type(value) is str else "(not an id)"
        return self.index.setdefault(known_as, len(self.index))

    def nodes(self, values: object) -> list[int]:
        return [self.node(value) for value in _list(values)]

    def known(self, values: object) -> list[int]:
        """Return these nodes, or none unless all have been met."""
        ids = [
            value if type(value) is int or type(value) is str else None for value in _list(values)
        ]
        return self.nodes(ids) if all(value in self.index for value in ids) else []

    def ends(self, row: Document) -> tuple[int, int]:
        return self.node(row.get("source")), self.node(row.get("target"))

    def labels(self, instance: Document) -> dict[int, str]:
        rows = _rows(instance, "nodes")
        labels = {self.node(row.get("id")): row.get("label") for row in rows}
        return {node: label for node, label in labels.items() if isinstance(label, str)}

    def places(self, instance: Document) -> dict[int, tuple[float, float]]:
        rows = list(_rows(instance, "nodes"))
        return {self.node(rows[i].get("id")): place for i, place in coordinates(rows).items()}

    def links(self, instance: Document) -> list[tuple[int, int, Number]]:
        rows = _links(instance)
        capacities = _addable([max(0, _number(row.get("capacity", 1)) or 0) for row in rows])
        return [(*self.ends(row), u) for row, u in zip(rows, capacities, strict=True)]

    def request(self, row: Document) -> Request[int]:
        weight = _number(row.get("weight", 1)) or 0
        return Request(*self.ends(row), weight, _integer(row.get("count", 1)))

    def edges(self, section: object, table: str, column: str) -> dict[Edge, Number | None]:
        return {edge(*self.ends(row)): _number(row.get(column)) for row in _rows(section, table)}

    def paths(self, section: object) -> list[Flow]:
        rows = list(_rows(section, "paths"))
        amounts = _addable([_number(row.get("amount", 1)) or 0 for row in rows])
        return [
            Flow(_position(row), self.nodes(row.get("nodes")), amount)
            for row, amount in zip(rows, amounts, strict=True)
        ]


def _links(instance: Document) -> list[Document]:
    return [*_rows(instance, "edges"), *_rows(instance, "links")]


def _lengths(instance: Document) -> list[Number] | None:
    given = [_number(row.get("length")) for row in _links(instance)]
    return None if None in given else [length or 0 for length in given]


def _objective(section: Document) -> Objective | None:
    return section["objective"] if section.get("objective") in get_args(Objective) else None


def _outline(proof: Document) -> ProofOutline:
    names = _list(proof.get("restrictions"))
    return ProofOutline(
        covers_splitting=proof.get("problem") == "anf",
        about_units=proof.get("objective") == "units",
        restrictions=Restrictions(
            directed="directed" in names,
            node_disjoint="node-disjoint" in names,
            unsplittable="unsplittable" in names,
        ),
        objective=_objective(proof),
    )


def _routable_set(row: Document) -> RoutableSet:
    units: dict[int, int] = {}
    for member in _rows(row, "requests"):
        position = _position(member)
        units[position] = units.get(position, 0) + _integer(member.get("count"))
    return RoutableSet(_integer(row.get("times")), units)


def _addable(values: list[Number]) -> list[Number]:
    """Refuse fractions whose sums would grow without bound."""
    common_denominator(values)
    return values


def _position(row: Document) -> int:
    position = row.get("request")
    return position if type(position) is int else _NO_REQUEST


def _number(value: object) -> Number | None:
    try:
        return exact(value) if isinstance(value, int | str) else None
    except InputError:
        return None


def _integer(value: object) -> int:
    return int(_number(value) or 0)


def _object(value: object) -> Document:
    return value if isinstance(value, dict) else {}


def _list(value: object) -> list[object]:
    return value if isinstance(value, list) else []


def _rows(section: object, key: str) -> Iterator[Document]:
    return (row for row in _list(_object(section).get(key)) if isinstance(row, dict))
