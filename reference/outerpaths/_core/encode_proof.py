"""The sections `proof` and `lower_bound`, which share their cuts and steps."""

from collections.abc import Mapping
from typing import Any

from outerpaths._core.claims import (
    Branch,
    CutOff,
    Fork,
    KnapsackCut,
    Leaf,
    Lemma,
    LowerBound,
    ParityCut,
    Proof,
    ProofStep,
)
from outerpaths._core.network import Network
from outerpaths._core.numbers import to_json
from outerpaths._core.restrictions import Restrictions


def proof_document(proof: Proof, network: Network) -> tuple[int, dict[str, Any]]:
    """Return the section in the lowest version that can say it, as a checker may know no more."""
    ids, first_load = network.ids, len(network.requests)
    loads = range(first_load, first_load + len(proof.edges))
    version = 2 if _fits_format_2(proof, loads) else 3

    def step_document(step: ProofStep) -> dict[str, Any]:
        if isinstance(step, Branch):
            return {"branch": {"variable": step.variable, "at_most": to_json(step.at_most)}}
        if isinstance(step, Fork):
            return {"fork": {"request": step.request, "node": ids[step.node], "edges": step.edges}}
        leaf: dict[str, Any] = {"scale": to_json(step.scale)}
        if version == 2:
            leaf["lengths"] = [to_json(step.lengths.get(load, 0)) for load in loads]
            leaf["multipliers"] = [
                {"cut": cut, "multiplier": to_json(mu)} for cut, mu in step.multipliers.items()
            ]
        else:
            leaf |= {"lengths": _map(step.lengths), "multipliers": _map(step.multipliers)}
        return {"leaf": leaf}

    def cut_document(cut: ParityCut | Lemma | KnapsackCut) -> dict[str, Any]:
        if isinstance(cut, ParityCut):
            return {"nodes": [ids[node] for node in cut.nodes], "high": cut.high}
        inequality = {"terms": _map(cut.terms), "at_most": to_json(cut.at_most)}
        if isinstance(cut, KnapsackCut):
            return inequality | {"knapsack": cut.knapsack}
        return inequality | {"steps": [step_document(step) for step in cut.steps]}

    document: dict[str, Any] = {"problem": proof.problem}
    if proof.restrictions:
        document["restrictions"] = proof.restrictions.names
    document |= {
        "value": to_json(proof.value),
        "objective": proof.objective,
        "edges": [{"source": ids[a], "target": ids[b]} for a, b in proof.edges],
    }
    if proof.nodes:
        document["nodes"] = [ids[node] for node in proof.nodes]
    document["cuts"] = [cut_document(cut) for cut in proof.cuts]
    document["steps"] = [step_document(step) for step in proof.steps]
    return version, document


def lower_bound_document(
    bound: LowerBound | CutOff, network: Network, restrictions: Restrictions
) -> dict[str, Any]:
    document: dict[str, Any] = {
        "objective": bound.objective,
        "problem": bound.problem,
        "restrictions": restrictions.names,
    }
    if isinstance(bound, CutOff):
        nodes = [network.ids[node] for node in bound.nodes]
        return document | {"cut_off": {"request": bound.request, "nodes": nodes}}
    document["value"] = to_json(bound.value)
    if not bound.proof:
        return document
    if bound.objective == "rounds":
        document |= {"terms": _map(bound.terms), "at_most": to_json(bound.at_most)}
    _, proof = proof_document(bound.proof, network)
    return document | {key: part for key, part in proof.items() if key not in document}


def _fits_format_2(proof: Proof, loads: range) -> bool:
    """Format 2 knows parity cuts, and no variable after the loads."""

    def fits(step: ProofStep) -> bool:
        if isinstance(step, Leaf):
            return max(step.lengths, default=-1) < loads.stop
        return isinstance(step, Branch) and step.variable < loads.stop

    parity_only = all(isinstance(cut, ParityCut) for cut in proof.cuts)
    return not proof.restrictions and parity_only and all(map(fits, proof.steps))


def _map(numbers: Mapping[int, int]) -> dict[str, int | str]:
    return {str(index): to_json(number) for index, number in numbers.items()}
