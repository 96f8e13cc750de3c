"""How many of the examples for `--all-or-none` are routable, and how many only just."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import hypothesis

import outerpaths
from benchmarks.planted.backward import SEEDS, settings
from outerpaths import Instance
from outerpaths.strategies import instances

EXAMPLES = 200  # for each seed
ABOUT_HALF = range(35, 66)  # per cent


def _routing(instance: Instance, restrictions: dict[str, Any]) -> Any:
    """Return paths for all the requests, or None if it is proved that there are none."""
    try:
        return outerpaths.route(*instance, prove=True, time_limit=60, **restrictions).paths
    except outerpaths.NotRoutableError:
        return None


def of_fuzz(seed: int, restrictions: dict[str, Any], examples: int = EXAMPLES) -> list[Instance]:
    """Later examples depend on the answers, so these have to be right."""
    seen = []

    def solver(*given: Any) -> Any:
        seen.append(Instance(*given))
        return _routing(seen[-1], restrictions) or []

    result = outerpaths.fuzz(solver, all_or_none=True, seed=seed, examples=examples, **restrictions)
    assert result
    return seen


def of_the_strategy(
    seed: int, restrictions: dict[str, Any], examples: int = EXAMPLES
) -> list[Instance]:
    seen = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(instances(all_or_none=True, **restrictions))
    def collect(instance: Instance) -> None:
        seen.append(instance)

    collect()
    return seen


def _neighbours(instance: Instance, step: int) -> Iterator[Instance]:
    """Yield the instance with one unit more, or less, for each request in turn."""
    graph, requests = instance
    for i, r in enumerate(requests):
        if r.count:
            yield Instance(
                graph, [*requests[:i], replace(r, count=r.count + step), *requests[i + 1 :]]
            )


def shares(examples: list[Instance], restrictions: dict[str, Any]) -> list[int]:
    """Return the per cent that fit; that fit, but not with one unit more; and the reverse."""
    tally = Counter[str]()
    for instance in examples:
        fits = _routing(instance, restrictions) is not None
        near = _neighbours(instance, 1 if fits else -1)
        tally["fit"] += fits
        if any((_routing(other, restrictions) is not None) != fits for other in near):
            tally["only just" if fits else "just not"] += 1
    return [round(100 * tally[kind] / len(examples)) for kind in ("fit", "only just", "just not")]


def measure() -> bool:
    """Print a table, and return whether about half of the examples are routable in each row."""
    print("| source | restrictions | % routable | only just | just not |\n" + "| --- " * 5 + "|")
    passed = True
    for name, source in ("fuzz", of_fuzz), ("instances", of_the_strategy):
        for restrictions in settings():
            row = shares(
                [e for seed in SEEDS[:2] for e in source(seed, restrictions)], restrictions
            )
            passed &= row[0] in ABOUT_HALF
            cells = name, ", ".join(restrictions) or "none", *map(str, row)
            print(f"| {' | '.join(cells)} |", flush=True)
    return passed
