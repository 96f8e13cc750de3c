"""A plain `@given(instances())` beside `fuzz`: how often each finds a bug, and how it shrinks."""

import runpy
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from statistics import median
from typing import Any, NamedTuple

import hypothesis
from hypothesis import Phase

import outerpaths
from benchmarks.planted import augment, backward, exact, objectives, reroute, simple, trees
from benchmarks.planted.catalogue import HELD_OUT, TUNING, Variant
from benchmarks.planted.common import Input
from outerpaths import Instance, strategies
from outerpaths._api.graphs import instance_of, number
from outerpaths._formats.writers import write_network
from outerpaths._fuzz.function import Function
from outerpaths._fuzz.hunt import hunt_for
from outerpaths._options.fuzzing import HuntOptions

EXAMPLES = 100  # Hypothesis's default
SEEDS = range(100, 110)  # the examples may be tuned on any others

_PROBLEM = "directed", "node_disjoint", "unsplittable", "minimize", "all_or_none"
_OF_REQUESTS = "max_requests", "max_count", "max_weight", "integer_weights", "plain_requests"


class Trial(NamedTuple):
    smallest: Instance | None  # None if the bug was missed
    calls: int  # of the solver, after the first that failed
    seconds: float  # of processor time, since then


@dataclass(frozen=True)
class Bug:
    name: str
    solver: Callable[[Any, Any], object]
    keywords: dict[str, Any] = field(default_factory=dict)  # of `fuzz`

    def _among(self, *names: str) -> dict[str, Any]:
        return {name: self.keywords[name] for name in names if name in self.keywords}

    @property
    def strategy(self) -> hypothesis.strategies.SearchStrategy[Instance]:
        graphs = None
        if self.keywords.get("task") == "tree":
            return strategies.outerplanar_graphs().map(lambda graph: Instance(graph, []))
        if self.keywords.get("graphs") == "any":
            graphs = strategies.any_graphs()
        elif "max_nodes" in self.keywords:
            graphs = strategies.outerplanar_graphs(**self._among("max_nodes"))
        return strategies.instances(graphs, **self._among(*_PROBLEM, *_OF_REQUESTS))

    def shows_on(self, instance: Instance) -> bool:
        claims = self._among(*_PROBLEM, "claim_ratio", "task")
        try:
            verdict = outerpaths.certify(*instance, self.solver(*instance), time_limit=2, **claims)
        except Exception:
            return True
        return verdict.outcome in ("wrong", "refuted")

    def given(self, seed: int, *, shrink: bool) -> Trial:
        failing: list[Instance] = []
        calls, start = 0, 0.0

        @hypothesis.seed(seed)
        @hypothesis.settings(
            max_examples=EXAMPLES,
            database=None,
            deadline=None,
            phases=[Phase.generate, Phase.shrink] if shrink else [Phase.generate],
            report_multiple_bugs=False,
        )
        @hypothesis.given(self.strategy)
        def test(instance: Instance) -> None:
            nonlocal calls, start
            if failing:
                calls += 1
            else:
                start = time.process_time()
            if self.shows_on(instance):
                failing.append(instance)
                raise AssertionError

        with suppress(AssertionError), warnings.catch_warnings(action="ignore"):
            test()
        # Hypothesis ends by running its smallest example again.
        return Trial(failing[-1] if failing else None, calls, time.process_time() - start)

    def fuzz(self, seed: int, *, shrink: bool) -> Trial:
        calls = 0

        def counted(graph: Any, requests: Any) -> object:
            nonlocal calls
            calls += 1
            return self.solver(graph, requests)

        hunt = hunt_for(Function(counted), HuntOptions(seed=seed, **self.keywords))
        with warnings.catch_warnings(action="ignore"):
            hunt.search(EXAMPLES)
            calls, start = 0, time.process_time()
            if shrink:
                hunt.shrink()
        found = [instance_of(finding.network) for finding in hunt.findings.values()]
        return Trial(found[0] if found else None, calls, time.process_time() - start)


def _on_json(program: Callable[[str], str], graph: Any, requests: Any) -> str:
    return program(write_network(number(graph, requests).network, "json").instance)


def _subtle(variant: Variant, **keywords: Any) -> Bug:
    if variant.module is trees:
        keywords |= {"task": "tree"}
    if variant.module is exact:
        keywords |= {"max_count": 5, "max_weight": 1000, "integer_weights": True, "claim_ratio": 1}
    solver = partial(_on_json, lambda text: variant.module.solve(Input(text), variant.bug))
    return Bug(str(variant), solver, keywords)


def _backward() -> Iterator[Bug]:
    """Each bug is hunted under the fewest restrictions, and on the fewest graphs, that show it."""
    for bug in backward.BUGS:
        restrictions, graphs = next(
            (restrictions, graphs)
            for restrictions in backward.settings()
            for graphs in ("outerplanar", "any")
            if backward.Solver(bug, **restrictions).can_be_wrong(graphs)
        )
        solver = backward.Solver(bug, **restrictions)
        yield Bug(bug, solver, solver.keywords | {"graphs": graphs})


def _simple() -> Iterator[Bug]:
    listed = runpy.run_path(str(simple.SOLVERS))
    for task, bugs in listed["BUGS"].items():
        for bug in bugs:
            yield Bug(bug, partial(_on_json, partial(listed["answer"], task, bug)), {"task": task})
    for bug in listed["WEAK"]:
        solver = partial(_on_json, partial(listed["answer"], "solve", bug))
        yield Bug(bug, solver, {"claim_ratio": 1})


def groups() -> dict[str, list[Bug]]:
    serving = [objectives.Solver(goal, b) for goal, bugs in objectives.BUGS.items() for b in bugs]
    return {
        "false ratio": [_subtle(Variant(m), claim_ratio=2) for m in (augment, reroute)],
        "subtle, tuning": [*map(_subtle, TUNING)],
        "subtle, held out": [*map(_subtle, HELD_OUT)],
        "backward": [*_backward()],
        "serving all": [Bug(f"{each.goal}: {each.bug}", each, each.keywords) for each in serving],
        "simple": [*_simple()],
    }


def _seeds_that_find(hunt: Callable[..., Trial]) -> int:
    return sum(hunt(seed, shrink=False).smallest is not None for seed in SEEDS)


def measure() -> bool:
    """Print on how many seeds each bug is found, and return whether the sums keep the target."""
    print("| group | bug | `@given` | `fuzz` | |\n" + "| --- " * 5 + "|")
    passed = True
    for group, bugs in groups().items():
        ours = theirs = 0
        for bug in bugs:
            given, fuzz = _seeds_that_find(bug.given), _seeds_that_find(bug.fuzz)
            remark = "under two thirds" if 3 * given < 2 * fuzz else ""
            if remark and "max_count" not in bug.keywords:  # `fuzz` sees if counts may be huge
                in_bulk = replace(bug, keywords=bug.keywords | {"max_count": None})
                remark += f"; {_seeds_that_find(in_bulk.given)} with max_count=None"
            print(f"| {group} | {bug.name} | {given} | {fuzz} | {remark} |", flush=True)
            ours, theirs = ours + given, theirs + fuzz
        print(f"| {group} | all | {ours} | {theirs} | |", flush=True)
        passed &= 3 * ours >= 2 * theirs
    return passed


def _first_shrunk(hunt: Callable[..., Trial]) -> list[float] | None:
    """Return the nodes, edges, requests, calls and seconds on the first seed that finds the bug."""
    for seed in SEEDS:
        smallest, calls, seconds = hunt(seed, shrink=True)
        if smallest:
            graph, requests = smallest
            return [len(graph), len(graph.edges), len(requests), calls, round(seconds, 1)]
    return None


def measure_shrinking() -> bool:
    """Print each bug's figures, and the median and the greatest over the bugs that both find."""
    print("| nodes, edges, requests, calls, seconds | `@given` | `fuzz` |\n" + "| --- " * 3 + "|")
    both = []
    for group, bugs in groups().items():
        for bug in bugs:
            given, fuzz = _first_shrunk(bug.given), _first_shrunk(bug.fuzz)
            print(f"| {group}: {bug.name} | {given} | {fuzz} |", flush=True)
            if given and fuzz:
                both.append((given, fuzz))
    for summary in median, max:
        cells = ([*map(summary, zip(*side, strict=True))] for side in zip(*both, strict=True))
        print(f"| {summary.__name__} of {len(both)}", *cells, sep=" | ", end=" |\n")
    return True
