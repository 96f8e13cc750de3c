"""Our sparse elimination beside sympy's, on the systems that the paper's method solves."""

import time
from collections.abc import Callable, Iterator, Sequence
from unittest.mock import patch

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from benchmarks.commands import Row
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._lp import elimination, program
from outerpaths._options.searching import DEFAULT_TIME_LIMIT
from outerpaths._tasks.generate import generate
from outerpaths._tasks.solve import solve

Equations = list[dict[int, Number]]
System = tuple[Equations, list[Number]]


def systems_of(network: Network) -> list[System]:
    systems = []

    def record(equations: Equations, right: list[Number]) -> Sequence[Number]:
        systems.append(([dict(equation) for equation in equations], list(right)))
        return elimination.solve(equations, right)

    with patch.object(program, "solve", record):
        solve(network, Clock(DEFAULT_TIME_LIMIT), method="paper")
    return systems


def by_sympy(equations: Equations, right: list[Number]) -> Sequence[Number]:
    size = len(equations)
    augmented = {
        i: {j: QQ(a.numerator, a.denominator) for j, a in {**equation, size: b}.items() if a}
        for i, (equation, b) in enumerate(zip(equations, right, strict=True))
    }
    reduced, _ = DomainMatrix(augmented, (size, size + 1), QQ).rref()
    return list(reduced[:, size].to_list_flat())


def timed(
    method: Callable[[Equations, list[Number]], Sequence[Number]], systems: list[System]
) -> tuple[float, object]:
    start = time.perf_counter()
    solutions = [method(equations, right) for equations, right in systems]
    seconds = time.perf_counter() - start
    return seconds, [[(x.numerator, x.denominator) for x in solution] for solution in solutions]


def rows() -> Iterator[Row]:
    systems = systems_of(generate("ladder", 5000, 10000, span=50, seed=101))
    theirs, expected = timed(by_sympy, systems)
    ours, found = timed(elimination.solve, systems)
    if found != expected:
        raise RuntimeError("the two eliminations disagree")
    yield (
        "exact elimination for `ladder 5000 10000 --span 50`",
        f"{theirs / ours:.0f} times sooner than sympy's `DomainMatrix.rref` "
        f"({ours:.2f} s against {theirs:.2f} s)",
    )
