"""Networks and claims as the JSON documents of docs/certificates.md."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from outerpaths._core.claims import Claims, Flow
from outerpaths._core.encode_proof import lower_bound_document, proof_document
from outerpaths._core.network import Edge, Network, NodeId
from outerpaths._core.numbers import Number, to_json

FORMAT = "outerpaths-certificate/1"
Document = dict[str, Any]


def instance_document(network: Network, *, lengths: bool = False) -> Document:
    ids = network.ids
    nodes: list[Document] = [{"id": name} for name in ids]
    for node, label in network.labels.items():
        nodes[node]["label"] = label
    for node, point in network.coordinates.items():
        nodes[node]["pos"] = [repr(x) for x in point]  # as text, so that no float is written
    edges: list[Document] = [
        {"source": ids[a], "target": ids[b], "capacity": to_json(capacity)}
        for a, b, capacity in network.links
    ]
    if lengths and network.lengths:
        for row, length in zip(edges, network.lengths, strict=True):
            row["length"] = to_json(length)
    return {
        "nodes": nodes,
        "edges": edges,
        "requests": [
            {
                "source": ids[request.source],
                "target": ids[request.target],
                "weight": to_json(request.weight),
                "count": to_json(request.count),
            }
            for request in network.requests
        ],
    }


def certificate_document(claims: Claims) -> Document:
    ids = claims.network.ids

    def named(nodes: Iterable[int]) -> list[NodeId]:
        return [ids[node] for node in nodes]

    def edges(values: Mapping[Edge, Number], key: str) -> list[Document]:
        return [
            {"source": ids[a], "target": ids[b], key: to_json(value)}
            for (a, b), value in values.items()
        ]

    def paths(flows: Iterable[Flow]) -> list[Document]:
        return [
            {"request": request, "nodes": named(nodes), "amount": to_json(amount)}
            for request, nodes, amount in flows
        ]

    instance = instance_document(claims.network, lengths=claims.objective == "length")
    document: Document = {"format": FORMAT, "instance": instance}
    if claims.order is not None:
        document["order"] = named(claims.order)
    if tree := claims.tree:
        document["tree"] = {
            "edges": edges(tree.capacity, "capacity"),
            "lower": to_json(tree.lower),
            "upper": to_json(tree.upper),
            "integral": tree.integral,
        }
        if tree.root:  # for pictures, like the nodes' places; checkers ignore it there
            instance["root"] = named(tree.root)
    if routing := claims.routing:
        document["routing"] = {
            "problem": routing.problem,
            "value": to_json(routing.value),
            "paths": paths(routing.paths),
        }
    if bound := claims.bound:
        document["bound"] = {
            "value": to_json(bound.value),
            "lengths": edges(bound.lengths, "length"),
        }
    if claims.proof:
        version, document["proof"] = proof_document(claims.proof, claims.network)
        document["format"] = f"outerpaths-certificate/{version}"
    if claims.violated_cut is not None:
        document["violated_cut"] = {"nodes": named(claims.violated_cut)}
    if obstruction := claims.obstruction:
        document["obstruction"] = {
            "kind": obstruction.kind,
            "paths": [named(path) for path in obstruction.paths],
        }
    if partition := claims.partition:
        document["partition"] = {
            "k": to_json(partition.k),
            "sets": [
                {
                    "times": to_json(times),
                    "requests": [{"request": i, "count": to_json(n)} for i, n in units.items()],
                }
                for times, units in partition.sets
            ],
        }
    if congestion := claims.congestion:
        document["congestion"] = {
            "edges": [{"source": ids[a], "target": ids[b]} for a, b in congestion.edges],
            "nodes": named(congestion.nodes),
            "value": to_json(congestion.value),
        }
    if full := claims.full_routing:
        listed = paths(full.paths)
        for path, number in zip(listed, full.rounds, strict=False):
            path["round"] = number
        document["full_routing"] = {
            "objective": full.objective,
            "problem": full.problem,
            "value": to_json(full.value),
            "paths": listed,
        }
    if section := claims.lower_bound or claims.cut_off:
        document["lower_bound"] = lower_bound_document(section, claims.network, claims.restrictions)
    if claims.objective:
        document["format"] = "outerpaths-certificate/4"
    return document


def dumps(document: Document) -> str:
    """Return a document as ASCII text, one section a line."""
    sections = (
        f"{json.dumps(key)}: {json.dumps(value, check_circular=False)}"
        for key, value in document.items()
    )
    return "{" + ",\n ".join(sections) + "}\n"
