"""How short the paths of `solve --length` are, and the time that shortening them adds.

Rows are named like `germany50-scarce`. The networks and demands are SNDlib's, and the lengths are
topohub's distances in km.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any, NamedTuple

import networkx as nx

from benchmarks import networks
from benchmarks.commands import Row, capped, selected, solved
from outerpaths._core.clock import Clock
from outerpaths._core.encode import dumps, instance_document
from outerpaths._core.network import Edge, Network, edge
from outerpaths._tasks import shorten, solve

# Every edge has the same capacity: the least at which the linear program serves 70% of the demand,
# the least at which it serves all of it, and the whole demand.
CAPACITIES = {
    "germany50": {"scarce": 52, "enough": 147, "ample": 2365},
    "nobel-eu": {"scarce": 116, "enough": 304, "ample": 1898},
    "geant": {"scarce": 158_564, "enough": 404_232, "ample": 2_999_992},
}
LIMIT, PEER_LIMIT = 10, 60
ROUNDING = 1e-6  # far below the hundredth of a km in which lengths are given


class Route(NamedTuple):
    nodes: Sequence[int]
    amount: int


def _saved(network: Network, path: Path) -> Path:
    document = instance_document(network)
    for row, length in zip(document["edges"], network.lengths or (), strict=True):
        row["dist"] = float(length)
    path.write_text(dumps(document))
    return path


def _graph(file: Path) -> "nx.Graph[int]":
    return nx.Graph((e["source"], e["target"], e) for e in json.loads(file.read_bytes())["edges"])


def _plan(certificate: Path) -> list[Route]:
    paths = json.loads(certificate.read_bytes())["routing"]["paths"]
    return [Route(path["nodes"], path["amount"]) for path in paths]


def _length(graph: "nx.Graph[int]", nodes: Sequence[int]) -> float:
    return float(sum(graph.edges[hop]["dist"] for hop in pairwise(nodes)))


def _improvable(graph: "nx.Graph[int]", plan: Sequence[Route]) -> int:
    """Count the paths of which one unit, once lifted, has room on a shorter path."""
    load: Counter[Edge] = Counter()
    for nodes, amount in plan:
        load.update({edge(a, b): amount for a, b in pairwise(nodes)})
    full = {hop for hop in load if load[hop] >= graph.edges[hop]["capacity"]}
    count = 0
    for nodes, _ in plan:
        closed = full - {edge(a, b) for a, b in pairwise(nodes)}
        room = nx.restricted_view(graph, [], closed)
        least = nx.dijkstra_path_length(room, nodes[0], nodes[-1], "dist")
        count += least < _length(graph, nodes) - ROUNDING
    return count


def _shortest_plan(graph: "nx.Graph[int]", plan: Sequence[Route]) -> tuple[float, bool]:
    """Bound the length of any plan for the same amounts, and say whether some plan meets that."""
    import highspy

    supplies: dict[int, Counter[int]] = defaultdict(Counter)
    for nodes, amount in plan:
        supplies[nodes[0]][nodes[0]] += amount
        supplies[nodes[0]][nodes[-1]] -= amount
    solver: Any = highspy.Highs()
    solver.silent()
    solver.setOptionValue("time_limit", float(capped(PEER_LIMIT)))
    solver.setOptionValue("mip_rel_gap", 0.0)
    arcs = [*graph.to_directed().edges(data="dist")]
    flows = [{(a, b): solver.addIntegral(obj=km) for a, b, km in arcs} for _ in supplies]
    for flow, supply in zip(flows, supplies.values(), strict=True):
        for a in graph:
            solver.addConstr(solver.qsum(flow[a, b] - flow[b, a] for b in graph[a]) == supply[a])
    for a, b, attributes in graph.edges(data=True):
        load = solver.qsum(flow[a, b] + flow[b, a] for flow in flows)
        solver.addConstr(load <= attributes["capacity"])
    solver.run()
    solver.resetThreadScheduler(True)
    status = solver.getModelStatus()
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
        raise RuntimeError(f"we have a plan, but HiGHS ends with {status}")
    return solver.getInfo().mip_dual_bound, status == highspy.HighsModelStatus.kOptimal


def _seconds_to_shorten(network: Network) -> float:
    clock = Clock(capped(LIMIT))
    claims = solve.solve(network, clock)
    start = perf_counter()
    shorten.shorten(claims, clock)
    return perf_counter() - start


def _measured(network: Network, folder: Path) -> str:
    file, certificate = _saved(network, folder / "instance.json"), folder / "plan.json"
    run = solved(file, certificate, capped(LIMIT), "--length", "dist")
    graph, plan = _graph(file), _plan(certificate)
    served = sum(amount for _, amount in plan) / sum(r.count for r in network.requests)
    total = sum(amount * _length(graph, nodes) for nodes, amount in plan)
    least, is_met = _shortest_plan(graph, plan)
    peer = "the shortest plan" if is_met else "the bound at which HiGHS hit its limit"
    ratio = f"{total / least:.4f} times {peer}" if least > 0 else "not bounded by HiGHS in time"
    seconds = _seconds_to_shorten(network)
    return (
        f"{served:.0%} served in {run.seconds:.2f} s; "
        f"{_improvable(graph, plan)} of {len(plan)} paths could be shortened alone; "
        f"the total length is {ratio}; "
        f"shortening adds {seconds / (run.seconds - seconds):.1%} to the time"
    )


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        for name, capacities in CAPACITIES.items():
            for supply, capacity in capacities.items():
                if selected(work := f"{name}-{supply}"):
                    yield work, _measured(networks.sndlib_in_km(name, capacity), Path(folder))
