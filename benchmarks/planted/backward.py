"""Solvers that should undo an earlier path and do not, or not in every case.

Each is hunted through `outerpaths.fuzz`, with a claim of optimality, under each restriction and on
each kind of graph where it can be wrong. Most serve one pair by augmenting paths. An unsplittable
request is a single path, so under that restriction the solver has two requests instead.
"""

from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations
from typing import Any

import networkx as nx

import outerpaths
from outerpaths import Request

SEEDS = range(5)
EXAMPLES = 200  # the fewest that a hunt tries by default
BUGS = {
    "never-undoes": "it takes shortest paths, and never steps backwards",
    "depth-first": "it takes the first path that it finds, and never steps backwards",
    "widest-first": "it takes widest paths, and never steps backwards",
    "one-step-back": "an augmenting path may step backwards along one edge only",
    "undoes-the-last-path": "only the latest augmenting path can be undone",
    "never-cancels": "a step against a path's direction is added to it, not cancelled",
    "never-frees-a-node": "it steps backwards along edges, but not through a node",
    "shortest-in-any-order": "it tries the requests in both orders, each on a shortest path",
}

Arc = tuple[Any, Any]
Path = dict[str, Any]


@dataclass(frozen=True)
class Solver:
    bug: str = ""
    directed: bool = False
    node_disjoint: bool = False
    unsplittable: bool = False

    def __call__(self, graph: "nx.Graph[Any]", requests: list[Request[Any]]) -> list[Path]:
        capacity = Counter[Arc]()
        for a, b, attributes in graph.edges(data=True):
            u = attributes["capacity"]
            if a != b:
                capacity.update({(a, b): u} if self.directed else {(a, b): u, (b, a): u})
        if self.unsplittable:
            return self._two_requests(capacity, requests)
        return self._one_pair(capacity, requests[0]) if requests else []

    def _one_pair(self, edges: Counter[Arc], r: Request[Any]) -> list[Path]:
        """Node-disjoint paths enter a node at (node, 0), and leave it from (node, 1)."""
        out = int(self.node_disjoint)
        capacity = Counter({((a, out), (b, 0)): u for (a, b), u in edges.items()})
        if self.node_disjoint:
            capacity.update({((v, 0), (v, 1)): 1 for arc in edges for v in arc})
        ends, flow, total = ((r.source, out), (r.target, 0)), Counter[Arc](), 0
        latest: list[Arc] = []
        while total < r.count and (arcs := self._augmenting(capacity, flow, latest, *ends)):
            back = {arc: self._undoable(flow, latest, arc) for arc in arcs}
            units = min(r.count - total, *(back[a] or capacity[a] - flow[a] for a in arcs))
            for a, b in arcs:
                flow.update({(b, a): -units} if back[a, b] else {(a, b): units})
            total, latest = total + units, arcs
        paths = []
        while total:
            nodes = nx.shortest_path(nx.DiGraph(list(+flow)), *ends)
            units = min(flow[arc] for arc in pairwise(nodes))
            flow.subtract(dict.fromkeys(pairwise(nodes), units))
            total -= units
            plain = list(dict.fromkeys(node for node, _ in nodes))
            paths.append({"request": 0, "nodes": plain, "amount": units})
        return paths

    def _undoable(self, flow: Counter[Arc], latest: list[Arc], step: Arc) -> int:
        a, b = step
        barred = {
            "undoes-the-last-path": (b, a) not in latest,
            "never-frees-a-node": a[0] == b[0],
            "one-step-back": False,
            "": False,
        }
        return 0 if barred.get(self.bug, True) else flow[b, a]

    def _augmenting(
        self,
        capacity: Counter[Arc],
        flow: Counter[Arc],
        latest: list[Arc],
        source: Any,
        target: Any,
    ) -> list[Arc]:
        steps: dict[Any, list[tuple[Any, int, bool]]] = {}  # where to, how wide, and if backwards
        for a, b in dict.fromkeys([*capacity, *((b, a) for a, b in flow)]):
            back = self._undoable(flow, latest, (a, b))
            opposed = flow[b, a] and not self.directed and self.bug != "never-cancels"
            if width := back or (0 if opposed else capacity[a, b] - flow[a, b]):
                steps.setdefault(a, []).append((b, width, bool(back) and a[0] != b[0]))
        widths = {width for onward in steps.values() for _, width, _ in onward}
        for least in sorted(widths, reverse=True) if self.bug == "widest-first" else [1]:
            waiting, seen = deque([([source], 0)]), set()
            while waiting:
                path, undone = waiting.pop() if self.bug == "depth-first" else waiting.popleft()
                if path[-1] == target:
                    return list(pairwise(path))
                if (state := (path[-1], undone)) not in seen:
                    seen.add(state)
                    for node, width, backwards in steps.get(path[-1], []):
                        more = undone + (backwards and self.bug == "one-step-back")
                        if width >= least and more <= 1 and node not in path:
                            waiting.append(([*path, node], more))
        return []

    def _two_requests(self, capacity: Counter[Arc], requests: list[Request[Any]]) -> list[Path]:
        def ways(r: Request[Any], before: list[Any], taken: int) -> Iterator[list[Any]]:
            used = {*pairwise(before), *(() if self.directed else pairwise(before[::-1]))}
            ends = {*before[:1], *before[-1:]} & {r.source, r.target}
            closed = set(before) - ends if self.node_disjoint else set()
            fitting = (a for a, u in capacity.items() if u - taken * (a in used) >= r.count)
            graph: nx.DiGraph[Any] = nx.DiGraph(a for a in fitting if closed.isdisjoint(a))
            if r.source in graph and r.target in graph and nx.has_path(graph, r.source, r.target):
                yield nx.shortest_path(graph, r.source, r.target)
                if not (self.bug or before):
                    yield from nx.all_simple_paths(graph, r.source, r.target)

        def routings() -> Iterator[dict[int, list[Any]]]:
            for i, j in permutations(range(len(requests)), 2):
                for first in ways(requests[i], [], 0):
                    if second := next(ways(requests[j], first, requests[i].count), None):
                        yield {i: first, j: second}
            for i in sorted(
                range(len(requests)), key=lambda i: -requests[i].weight * requests[i].count
            ):
                yield from ({i: path} for path in ways(requests[i], [], 0))

        best = next(routings(), {})
        return [
            {"request": i, "nodes": path, "amount": requests[i].count} for i, path in best.items()
        ]

    @property
    def keywords(self) -> dict[str, Any]:
        """The keywords of `fuzz` with which it is hunted."""
        return {
            "claim_ratio": 1,
            "directed": self.directed,
            "node_disjoint": self.node_disjoint,
            "unsplittable": self.unsplittable,
            "max_requests": 2 if self.unsplittable else 1,
            "plain_requests": True,
        }

    def hunt(self, graphs: Any, seed: int, examples: int = EXAMPLES) -> outerpaths.FuzzResult:
        keywords = self.keywords
        if self.unsplittable and not self.bug and graphs == "any":
            keywords["max_nodes"] = 8  # it tries every path, and would hang on a large dense graph
        return outerpaths.fuzz(self, graphs=graphs, seed=seed, examples=examples, **keywords)

    def can_be_wrong(self, graphs: str) -> bool:
        if self.unsplittable != (self.bug == "shortest-in-any-order"):
            return False
        # Node-disjoint paths free a node, or number three, only in a graph with a K2,3.
        return {
            "never-cancels": not (self.directed or self.node_disjoint),
            "never-frees-a-node": self.node_disjoint and graphs == "any",
            "undoes-the-last-path": not self.node_disjoint or graphs == "any",
        }.get(self.bug, True)


def settings() -> Iterator[dict[str, bool]]:
    names = "directed", "node_disjoint", "unsplittable"
    return (dict.fromkeys(some, True) for size in range(4) for some in combinations(names, size))


def measure() -> bool:
    """Print a table, and return whether each bug is found on each seed, and no solver accused."""
    print("| bug | restrictions | graphs | found at example |\n" + "| --- " * 4 + "|")
    passed = True
    for graphs in "outerplanar", "any":
        for bug in *BUGS, "":
            for restrictions in settings():
                solver = Solver(bug, **restrictions)
                if bug and not solver.can_be_wrong(graphs):
                    continue
                hunts = [solver.hunt(graphs, seed) for seed in (SEEDS if bug else SEEDS[:1])]
                passed &= all(bool(hunt.findings) == bool(bug) for hunt in hunts)
                found = " ".join(str(hunt.examples if hunt.findings else "-") for hunt in hunts)
                cells = bug or "none", ", ".join(restrictions) or "none", graphs, found
                print(f"| {' | '.join(cells)} |", flush=True)
    return passed
