"""A refuted answer beside what refutes it."""

from collections.abc import Sequence

from outerpaths._audit.report import PathsReport, Report
from outerpaths._audit.wording import summary_of
from outerpaths._core.claims import FullRouting, RoutingClaim
from outerpaths._core.network import Network
from outerpaths._core.numbers import show
from outerpaths._core.summary import cost_of
from outerpaths._core.text import listed

_MOST = 12  # paths of a solution, or nodes of a path


def side_by_side(report: Report) -> list[str]:
    """Return the answer's paths and ours, each with its value; or the cuts that refute a tree."""
    if not isinstance(report, PathsReport) or not report.evidence:
        return summary_of(report).lines[1:]
    checked, known, network = report.checked, report.evidence.known, report.network
    ours = known.full_routing or known.routing
    better = [f"better{_shown(network, ours)}"] if ours else []
    if not report.has_answer:
        claims = ", ".join(f"{claim.kind} {show(claim.number)}" for claim in report.claimed)
        is_beaten = any(claim.is_beaten(report.evidence) for claim in report.all_claims)
        return [f"its answer: {claims}", *better * is_beaten]
    if not checked.paths:
        return ["its answer: no paths", *better]
    objective = checked.options.minimize
    theirs = checked.full_routing(objective) if objective else checked.routing()
    return [f"its answer{_shown(network, theirs)}", *better]


def _shown(network: Network, solution: RoutingClaim | FullRouting) -> str:
    value, rounds = f"value {show(solution.value)}", list[int]()
    if isinstance(solution, FullRouting):
        value = cost_of(solution.objective, solution.value)
        rounds = [*solution.rounds] if solution.objective == "rounds" else []
    paths = []
    for at, (request, nodes, amount) in enumerate(solution.paths):
        about = [f"request {request}"] + [f"amount {show(amount)}"] * (amount != 1)
        about += [f"round {number}" for number in rounds[at : at + 1]]
        paths.append(f"{_path(network, nodes)} ({', '.join(about)})")
    return f", with {value}: {listed(paths, _MOST) or 'no paths'}"


def _path(network: Network, nodes: Sequence[int]) -> str:
    """Quotes tell the node "1" from the node 1."""
    return listed([repr(network.ids[node]) for node in nodes], _MOST, " - ")
