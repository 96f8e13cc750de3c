"""What a certificate says, one class to a section, over numbered nodes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from outerpaths._core.network import Edge, Network, Request
from outerpaths._core.numbers import Number, greatest_common_divisor, simplest
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions

Problem = Literal["edp", "anf"]
Objective = Literal["length", "congestion", "rounds"]


@dataclass(frozen=True)
class TreeClaim:
    """A spanning forest with capacities û, between `lower`·u and `upper`·u on every cut."""

    capacity: Mapping[Edge, Number]
    lower: Number
    upper: Number
    integral: bool
    root: Sequence[int] = ()  # the face that was chosen for the recursion; this is no claim


class Flow(NamedTuple):
    """An amount of one request, sent along one path."""

    request: int
    nodes: Sequence[int]
    amount: Number


@dataclass(frozen=True)
class RoutingClaim:
    problem: Problem
    paths: Sequence[Flow]
    value: Number


@dataclass(frozen=True)
class Bound:
    """No solution earns more than `value`, by weak duality with these edge lengths."""

    lengths: Mapping[Edge, Number]
    value: Number


class ParityCut(NamedTuple):
    """A set of nodes, and those variables across it that are measured from their upper bounds."""

    nodes: Sequence[int]
    high: Sequence[int]


class Branch(NamedTuple):
    variable: int
    at_most: int


class Fork(NamedTuple):
    """A request's one path leaves `node` by none of these edges, or else by no other."""

    request: int
    node: int
    edges: Sequence[int]


class Leaf(NamedTuple):
    """Lengths for some variables and multipliers for some cuts, as numerators over `scale`."""

    scale: int
    lengths: Mapping[int, int]
    multipliers: Mapping[int, int]


ProofStep = Branch | Fork | Leaf


class Lemma(NamedTuple):
    """Σ coefficient·variable ≤ `at_most`, by steps of its own."""

    terms: Mapping[int, int]
    at_most: int
    steps: Sequence[ProofStep]


class KnapsackCut(NamedTuple):
    """Σ coefficient·variable ≤ `at_most`, for all zeros and ones that meet the cut `knapsack`."""

    terms: Mapping[int, int]
    at_most: int
    knapsack: int


@dataclass(frozen=True)
class Proof:
    """No solution of `problem` earns more than `value`, by these steps in preorder.

    docs/certificates.md numbers the variables, by the requests, the `edges` and the `nodes`.
    """

    problem: Problem
    value: Number
    edges: Sequence[Edge]
    cuts: Sequence[ParityCut | Lemma | KnapsackCut]
    steps: Sequence[ProofStep]
    objective: Literal["weight", "units"] = "weight"
    restrictions: Restrictions = UNRESTRICTED
    nodes: Sequence[int] = ()

    @property
    def branchings(self) -> int:
        lemmas = [cut.steps for cut in self.cuts if isinstance(cut, Lemma)]
        return sum(len(steps) // 2 for steps in (self.steps, *lemmas))


@dataclass(frozen=True)
class FullRouting:
    """Paths that serve every request in full. For `rounds`, each path has one of the `rounds`."""

    objective: Objective
    problem: Problem
    paths: Sequence[Flow]
    value: Number
    rounds: Sequence[int] = ()


@dataclass(frozen=True)
class LowerBound:
    """No full routing is below `value`, by the edges, cuts and steps of a `proof`; 0 needs none.

    For `rounds`, those show that Σ terms·paths ≤ `at_most` over the requests, in any one round.
    """

    objective: Objective
    problem: Problem
    value: Number = 0
    proof: Proof | None = None
    terms: Mapping[int, int] = field(default_factory=dict)
    at_most: int = 0


@dataclass(frozen=True)
class CutOff:
    """There is no full routing, as one request cannot get out of these nodes."""

    objective: Objective
    problem: Problem
    request: int
    nodes: Sequence[int]


@dataclass(frozen=True)
class Subdivision:
    """A subdivision, as the paths between its branch nodes."""

    kind: Literal["K4", "K2,3"]
    paths: Sequence[Sequence[int]]


class RoutableSet(NamedTuple):
    """Request units that fit together (request → how many), taken `times` times over."""

    times: int
    units: Mapping[int, int]


@dataclass(frozen=True)
class PartitionClaim:
    k: int
    sets: Sequence[RoutableSet]


@dataclass(frozen=True)
class CongestionClaim:
    """A spanning forest, one side of its worst fundamental cut, and that cut's ratio."""

    edges: Sequence[Edge]
    nodes: Sequence[int]
    value: Number


@dataclass(frozen=True)
class Claims:
    """A certificate before it is written. Its routing keeps to the `restrictions`."""

    network: Network
    order: Sequence[int] | None = None
    tree: TreeClaim | None = None
    routing: RoutingClaim | None = None
    bound: Bound | None = None
    proof: Proof | None = None
    violated_cut: Sequence[int] | None = None
    obstruction: Subdivision | None = None
    partition: PartitionClaim | None = None
    congestion: CongestionClaim | None = None
    restrictions: Restrictions = UNRESTRICTED
    full_routing: FullRouting | None = None
    lower_bound: LowerBound | None = None
    cut_off: CutOff | None = None  # the other form of the section `lower_bound`
    fullest_cut: Sequence[int] | None = None  # no claim, but it tells people why there is no room

    @property
    def objective(self) -> Objective | None:
        section = self.full_routing or self.lower_bound or self.cut_off
        return section.objective if section else None

    @property
    def least_bound(self) -> Number:
        """The better of `bound` and `proof`. There must be one, and it must cover the routing."""
        return min(claim.value for claim in (self.bound, self.proof) if claim)

    @property
    def not_routable(self) -> bool:
        """Whether these claims are the answer no to routing every request."""
        by_proof = self.proof is not None and self.proof.objective == "units"
        return by_proof or self.violated_cut is not None or self.cut_off is not None


def routing_of(
    requests: Sequence[Request[int]], paths: Iterable[Flow], problem: Problem = "edp"
) -> RoutingClaim:
    """Return the routing along these paths, in the order of the requests."""
    ordered = sorted(paths, key=lambda flow: flow.request)
    value = sum(requests[flow.request].weight * flow.amount for flow in ordered)
    return RoutingClaim(problem, ordered, simplest(value))


def bound_of(
    network: Network, lengths: Mapping[Edge, Number], distances: Iterable[Number | None]
) -> Bound:
    """Return the bound that the lengths prove.

    `distances` has, for each request, at most the distance between its ends under the
    lengths, or None if no path joins them.
    """
    total = sum(network.capacity[key] * length for key, length in lengths.items())
    for request, distance in zip(network.requests, distances, strict=True):
        if distance is not None and distance < request.weight:
            total += request.count * (request.weight - distance)
    step = greatest_common_divisor(request.weight for request in network.requests)
    value = total // step * step if step else total
    return Bound({key: length for key, length in lengths.items() if length}, simplest(value))


def gap(value: Number, bound: Number) -> Number:
    """Return the difference between a value and a bound, as a share of the greater."""
    less, greater = sorted((value, bound))
    return simplest(Fraction(greater - less, greater)) if greater else 0
