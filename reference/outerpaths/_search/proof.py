"""What the search has proved, in the numbering of the certificate."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from outerpaths._core.claims import (
    Bound,
    Branch,
    Fork,
    KnapsackCut,
    Leaf,
    Lemma,
    ParityCut,
    Proof,
    ProofStep,
)
from outerpaths._core.numbers import quotient
from outerpaths._search.cuts.cut import Cut, Derivation, Knapsack, Parity, Prices, Steps
from outerpaths._search.model import Model
from outerpaths._search.parts import OUTSIDE, UNLIMITED, Part
from outerpaths._search.variables import Integers, Numbers


def bound_of(model: Model, prices: Prices, bound: int) -> Bound:
    """The prices must be on edges alone, and the model without restrictions."""
    pairs = zip(prices.variables.tolist(), prices.lengths.tolist(), strict=True)
    first_z = len(model.demands)
    lengths = {model.edges[z - first_z]: quotient(x * model.unit, prices.scale) for z, x in pairs}
    return Bound(lengths, model.earned(bound))


def proof_by_leaf(model: Model, requests: int, leaf: Prices) -> Proof:
    """Return the proof of a lower bound, which states its value by itself."""
    return proof_of(model, requests, [(whole_of(model), [leaf], 0)])


def whole_of(model: Model) -> Part:
    return Part(model, range(len(model.demands)), range(len(model.edges)), range(model.size))


def proof_of(model: Model, requests: int, parts: Sequence[tuple[Part, Steps, int]]) -> Proof:
    """Return the proof that these steps make, each for its part's bound.

    Several parts become a lemma each, and one leaf adds them up.
    """
    cuts: list[ParityCut | Lemma | KnapsackCut] = []
    lemmas = {}
    for part, found, bound in parts:
        steps = _Writer(model, requests, part, cuts).steps(found)
        if len(parts) > 1:
            lemmas[len(cuts)] = 1
            cuts.append(Lemma({d.request: d.profit for d in part.model.demands}, bound, steps))
    return Proof(
        model.problem,
        model.earned(sum(bound for _, _, bound in parts)),
        model.edges,
        cuts,
        [Leaf(1, {}, lemmas)] if lemmas else steps,
        restrictions=model.restrictions,
        nodes=range(model.nodes),
    )


@dataclass
class _Writer:
    """Translates the steps of one part, and lists each cut when it is first needed."""

    whole: Model
    requests: int
    part: Part
    cuts: list[ParityCut | Lemma | KnapsackCut]
    listed: dict[object, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        model, k, m = self.part.model, self.requests, len(self.whole.edges)
        self._requests = np.array([demand.request for demand in model.demands], dtype=np.int64)
        self._edges, self._place = np.array(self.part.edges, np.int64), np.array(self.part.place)
        nodes = np.zeros(model.nodes, dtype=np.int64)
        if len(nodes):  # such a part is not contracted
            inside = np.flatnonzero(self._place != OUTSIDE)
            nodes[self._place[inside]] = inside
        self._unlimited = len(model.demands) + np.flatnonzero(self._edges == UNLIMITED)
        self._dense = np.concatenate([self._requests, k + self._edges, k + (k + 1) * m + nodes])

    def steps(self, steps: Steps) -> list[ProofStep]:
        return [self._step(step) for step in steps]

    def _step(self, step: Branch | Fork | Prices) -> ProofStep:
        if isinstance(step, Branch):
            return Branch(self._numbers(np.array([step.variable]))[0], step.at_most)
        if isinstance(step, Fork):
            edges = [self.part.edges[e] for e in step.edges]
            node = next(v for v in self.whole.edges[edges[0]] if self._place[v] == step.node)
            edges = [e for e in edges if node in self.whole.edges[e]]
            return Fork(int(self._requests[step.request]), node, edges)
        if not (len(step.variables) or step.cuts):  # as in each of thousands of end cuts
            return Leaf(step.scale, {}, {})
        multipliers = zip(map(self._position, step.cuts), step.multipliers.tolist(), strict=True)
        # A length on an edge without a limit costs the bound more than it can save.
        real = ~np.isin(step.variables, self._unlimited)
        lengths = self._terms(step.variables[real], step.lengths[real])
        return Leaf(step.scale, lengths, dict(multipliers))

    def _numbers(self, variables: Integers) -> list[int]:
        numbers, is_x = variables.copy(), variables >= len(self._dense)
        if not is_x.any():
            return self._dense[variables].tolist()  # type: ignore[no-any-return]
        numbers[~is_x] = self._dense[variables[~is_x]]
        demands, edges = np.divmod(variables[is_x] - len(self._dense), max(1, len(self._edges)))
        first = self.requests + (self._requests[demands] + 1) * len(self.whole.edges)
        numbers[is_x] = first + self._edges[edges]
        return numbers.tolist()  # type: ignore[no-any-return]

    def _terms(self, variables: Integers, coefficients: Numbers) -> dict[int, int]:
        return dict(zip(self._numbers(variables), coefficients.tolist(), strict=True))

    def _position(self, cut: Cut) -> int:
        if cut.key not in self.listed:
            entry = self._entry(cut)  # which may list other cuts first
            self.listed[cut.key] = len(self.cuts)
            self.cuts.append(entry)
        return self.listed[cut.key]

    def _entry(self, cut: Cut) -> ParityCut | Lemma | KnapsackCut:
        match cut.reason:
            case Parity(nodes):
                inside = np.isin(self._place, nodes)
                side = np.flatnonzero(inside if 2 * inside.sum() <= len(inside) else ~inside)
                return ParityCut(side.tolist(), self._numbers(cut.variables[cut.coefficients > 0]))
            case Knapsack(base):
                terms = self._terms(cut.variables, cut.coefficients)
                return KnapsackCut(terms, cut.at_most, self._position(base))
            case Derivation(steps, part):
                writer = replace(self, part=part, listed={}) if part else self
                terms = self._terms(cut.variables, cut.coefficients)
                return Lemma(terms, cut.at_most, writer.steps(steps))
        raise ValueError("the bounds of an x are no cut of a proof")
