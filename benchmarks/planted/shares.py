"""How many of the examples for `--all-or-none` and least length are routable, or only just."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import hypothesis

import outerpaths
from benchmarks.planted.backward import settings
from outerpaths import Instance
from outerpaths.strategies import instances

EXAMPLES = 300
ABOUT_HALF = range(35, 66)  # per cent


def _routing(instance: Instance, restrictions: dict[str, Any]) -> Any:
    """Return paths for all the requests, or None if it is proved that there are none."""
    try:
        return outerpaths.route(*instance, prove=True, time_limit=60, **restrictions).paths
    except outerpaths.NotRoutableError:
        return None


def _of_fuzz(goal: dict[str, Any], restrictions: dict[str, Any]) -> list[Instance]:
    """Later examples depend on the answers, so these have to be right."""
    seen = []

    def solver(*given: Any) -> Any:
        seen.append(Instance(*given))
        return _routing(seen[-1], restrictions)

    result = outerpaths.fuzz(solver, examples=EXAMPLES, time_limit=300, **goal, **restrictions)
    assert result, result
    return seen


def _of_the_strategy(goal: dict[str, Any], restrictions: dict[str, Any]) -> list[Instance]:
    seen = []

    @hypothesis.seed(0)
    @hypothesis.settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(instances(**goal, **restrictions))
    def collect(instance: Instance) -> None:
        seen.append(instance)

    collect()
    return seen


def _with_one_more(instance: Instance) -> Iterator[Instance]:
    graph, requests = instance
    for i, r in enumerate(requests):
        yield Instance(graph, [*requests[:i], replace(r, count=r.count + 1), *requests[i + 1 :]])


def shares(examples: list[Instance], restrictions: dict[str, Any]) -> list[int]:
    """Return the per cent that fit, and that fit but would not if some request had a unit more."""
    fitting = [each for each in examples if _routing(each, restrictions) is not None]
    only_just = [
        each
        for each in fitting
        if any(_routing(more, restrictions) is None for more in _with_one_more(each))
    ]
    return [round(100 * len(some) / len(examples)) for some in (fitting, only_just)]


def measure() -> bool:
    """Print a table, and return whether about half of the examples are routable in each cell."""
    goals: list[dict[str, Any]] = [{"all_or_none": True}, {"minimize": "length"}]
    print("| % routable (only just) | fuzz | with lengths | instances | with lengths |")
    print("| --- " * 5 + "|")
    passed = True
    for restrictions in (some for some in settings() if len(some) <= 1):
        cells = [", ".join(restrictions) or "none"]
        for source, goal in product((_of_fuzz, _of_the_strategy), goals):
            routable, only_just = shares(source(goal, restrictions), restrictions)
            passed &= routable in ABOUT_HALF
            cells.append(f"{routable} ({only_just})")
        print(f"| {' | '.join(cells)} |", flush=True)
    return passed
