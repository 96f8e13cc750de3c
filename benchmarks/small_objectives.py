"""How often `outerpaths.route` proves each objective on up to 8 nodes and 6 requests.

All runs are in one process. Rows are named like `rounds/edp/directed+unsplittable` and
`length/anf/unrestricted`. SEED changes the instances, and EXAMPLES says how many each row has.
A row lists the examples that stay open, and `example` makes one again.
"""

import os
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import compress, product
from random import Random
from time import perf_counter
from typing import Any, NamedTuple

import networkx as nx

import outerpaths
from benchmarks.commands import Row, capped, selected

RESTRICTIONS = "directed", "node-disjoint", "unsplittable"
TARGETS = {"length": "all", "congestion": "all", "rounds": "9 in 10"}
LENGTHS = 0, 0, 1, 1, 2, 3, 10, Fraction(1, 2), Fraction(7, 3)
LIMIT = 10
EXAMPLES = 40


class SmallRun(NamedTuple):
    routable: bool  # unless it is proved that there is no routing
    proved: bool
    seconds: float


def example(name: str, number: int) -> tuple["nx.Graph[int]", list[outerpaths.Request[int]]]:
    """Return a multigraph that may have loops, and requests whose ends may be equal.

    Most have a ring through all the nodes, or too few would have a routing.
    """
    random = Random(f"{name} {number} {os.environ.get('SEED', 1)}")
    size = random.randint(3, 8)
    graph: nx.Graph[int] = nx.MultiDiGraph() if "directed" in name else nx.MultiGraph()
    graph.add_nodes_from(range(size))
    edges = [(v, (v + 1) % size) for v in range(size)] if random.random() < 0.9 else []
    for _ in range(random.randint(0, 3 * size)):
        edges.append((random.randrange(size), random.randrange(size)))
    most_capacity, most_count = random.randint(1, 5), random.randint(1, 4)
    for a, b in edges:
        capacity, length = random.randint(1, most_capacity), random.choice(LENGTHS)
        graph.add_edge(a, b, capacity=capacity, length=length)
    requests = []
    for _ in range(random.randint(1, 6)):
        a, b = random.sample(range(size), 2)
        target = a if random.random() < 0.05 else b
        requests.append(outerpaths.Request(a, target, count=random.randint(1, most_count)))
    return graph, requests


def _run(name: str, number: int, options: dict[str, Any]) -> SmallRun:
    graph, requests = example(name, number)
    start, routable = perf_counter(), True
    try:
        found = outerpaths.route(graph, requests, **options)
        proved = isinstance(found, outerpaths.Solution) and found.optimal
    except outerpaths.NotRoutableError:
        routable, proved = False, True
    except outerpaths.UndecidedError:
        proved = False
    except Exception as error:
        error.add_note(f"This is example {number} of {name}.")
        raise
    return SmallRun(routable, proved, perf_counter() - start)


def _tally(runs: Sequence[SmallRun]) -> str:
    proved = [run.proved for run in runs if run.routable]
    share = f" ({sum(proved) / len(proved):.1%})" if proved else ""
    return (
        f"{len(runs) - len(proved)} proved to have no routing; of the other {len(proved)}, "
        f"{sum(proved)} proved optimal{share}; slowest {max(run.seconds for run in runs):.2f} s"
    )


def _questions(objective: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield the name and the keywords of each combination that has a meaning."""
    for problem in ("edp",) if objective == "rounds" else ("edp", "anf"):
        for holds in product((False, True), repeat=len(RESTRICTIONS)):
            restrictions = [*compress(RESTRICTIONS, holds)]
            if objective == "congestion" and "node-disjoint" in restrictions:
                continue
            options = {"minimize": objective, "problem": problem, "time_limit": capped(LIMIT)}
            options |= {name.replace("-", "_"): True for name in ("prove", *restrictions)}
            yield f"{objective}/{problem}/{'+'.join(restrictions) or 'unrestricted'}", options


def rows() -> Iterator[Row]:
    examples = range(int(os.environ.get("EXAMPLES", EXAMPLES)))
    for objective, target in TARGETS.items():
        every_run = []
        for name, options in _questions(objective):
            if selected(name):
                runs = [_run(name, number, options) for number in examples]
                every_run += runs
                left_open = [number for number in examples if not runs[number].proved]
                yield name, _tally(runs) + (f"; open: {left_open}" if left_open else "")
        if every_run:
            yield f"{objective} (target: {target} proved)", _tally(every_run)
