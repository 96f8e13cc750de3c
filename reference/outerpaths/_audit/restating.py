"""A wrong answer in the certificate format, so that the checker and the pictures can show it."""

from dataclasses import asdict

import outercheck
from outerpaths._answers.given import ids_of
from outerpaths._audit.paths.checking import CheckedPaths
from outerpaths._audit.report import Report
from outerpaths._audit.trees.checking import CheckedTree
from outerpaths._core.claims import Claims, FullRouting
from outerpaths._core.encode import Document, certificate_document, dumps
from outerpaths._core.network import Network
from outerpaths._core.numbers import to_json


def rejected_certificate(report: Report) -> str | None:
    """Return the answer as a certificate that is rejected under its restrictions, if one is."""
    network, checked = report.network, report.checked
    if isinstance(checked, CheckedPaths) and (objective := checked.options.minimize):
        nothing = FullRouting(objective, checked.problem, [], 0)
        document = certificate_document(Claims(network, full_routing=nothing))
        document["full_routing"] |= _routing(network, checked)
        if objective == "rounds":
            for path, number in zip(
                document["full_routing"]["paths"], checked.rounds(), strict=True
            ):
                path["round"] = number
    elif isinstance(checked, CheckedPaths):
        document = certificate_document(Claims(network)) | {"routing": _routing(network, checked)}
    else:
        document = certificate_document(Claims(network, order=checked.order))
        document["tree"] = _tree(network, checked)
    text = dumps(document)
    verdict = outercheck.check(text, **asdict(report.restrictions))
    return text if verdict.verdict == "rejected" else None


def _routing(network: Network, checked: CheckedPaths) -> Document:
    no_request = len(network.requests)
    return {
        "problem": checked.problem,
        "value": to_json(checked.value if checked.misstated is None else checked.misstated),
        "paths": [
            {
                "request": no_request if request is None else to_json(request),
                "nodes": ids_of(network, nodes),
                "amount": to_json(amount),
            }
            for _, request, nodes, amount, *_ in checked.paths
        ],
    }


def _tree(network: Network, checked: CheckedTree) -> Document:
    edges = []
    for a, b, capacity in checked.given.edges:
        source, target = ids_of(network, [a, b])
        edges.append({"source": source, "target": target, "capacity": to_json(capacity)})
    bounds = {"lower": to_json(checked.lower), "upper": to_json(checked.upper)}
    return {"edges": edges, **bounds, "integral": checked.integral}
