"""Exhaustive search for a solution that earns more than a threshold, on a small instance.

It serves where no proof can be written: under restrictions, and for edp on a graph that is not
outerplanar. It branches, first on what each request gets and then on what each arc carries of
it. A branch is closed by its linear program, solved exactly. Branching halves ranges and never
counts units, so large numbers cost little.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import ceil, floor

from outerpaths._audit.flows import FlowProgram
from outerpaths._core.claims import Problem, Routing, routing_of
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, greatest_common_divisor
from outerpaths._core.restrictions import Restrictions
from outerpaths._lp.maximise import maximise
from outerpaths._lp.program import Program, StoppedError

_LARGEST = 10_000  # edges times requests
_MOST_COLUMNS = 20_000_000  # over all the linear programs

_Ranges = Mapping[int, tuple[int, int]]  # the columns that a branch has narrowed


def is_small(network: Network) -> bool:
    return len(network.capacity) * len(network.requests) <= _LARGEST


def better_than(
    network: Network,
    restrictions: Restrictions,
    problem: Problem,
    threshold: Number,
    stop: Callable[[], bool],
) -> Routing | None:
    """Return such a routing, or None if there is none. Raises `StoppedError` if it cannot tell."""
    program = FlowProgram(network, restrictions)
    relaxation = _RangedProgram(program, stop)
    must_be_whole = list(program.served.values())
    # Paths that share no inner node share no edge either, and then splitting a unit gains nothing.
    if problem == "edp" or restrictions.node_disjoint or restrictions.unsplittable:
        must_be_whole += [j for arcs in program.arcs.values() for j in arcs.values()]
    step = greatest_common_divisor(column.profit for column in program.columns) or 1
    goal = (threshold // step + 1) * step
    branches: list[_Ranges] = [{}]
    while branches:
        ranges = branches.pop()
        if (values := relaxation.reaching(goal, ranges)) is None:
            continue
        j = next((j for j in must_be_whole if values[j].denominator != 1), None)
        if rivals := program.rivals_at_a_node(values):
            branches += _one_is_zero(rivals, ranges, program)
        elif j is not None:
            low, high = ranges.get(j, (0, program.columns[j].upper))
            branches += (
                {**ranges, j: (low, floor(values[j]))},
                {**ranges, j: (ceil(values[j]), high)},
            )
        elif rivals := program.rivals_on_an_edge(values):
            branches += _one_is_zero(rivals, ranges, program)
        else:
            return routing_of(network.requests, program.paths(values), problem)
    return None


def _one_is_zero(rivals: Iterable[int], ranges: _Ranges, program: FlowProgram) -> list[_Ranges]:
    """Return a branch for each rival, in which it is the first that is 0."""
    branches: list[_Ranges] = []
    for j in rivals:
        low, high = ranges.get(j, (0, program.columns[j].upper))
        if not low:
            branches.append({**ranges, j: (0, 0)})
            ranges = {**ranges, j: (1, high)}
    return branches


class _RangedProgram:
    def __init__(self, program: FlowProgram, stop: Callable[[], bool]) -> None:
        self._program, self._stop = program, stop
        self._bonus: Number = 4 * sum(column.profit for column in program.columns)
        self._work = 0

    def reaching(self, goal: Number, ranges: _Ranges) -> Sequence[Number] | None:
        """Return a fractional solution within the ranges that earns the goal, if there is one.

        The solver knows no lower bounds, so the first `low` units of a column earn a bonus
        instead. Whatever the bonus, the optimum less all bonuses due bounds the branch; and
        once it is large enough, they are all collected or that bound is below the goal.
        """
        columns = self._program.columns.copy()
        for j, (low, high) in ranges.items():
            columns[j] = columns[j]._replace(upper=high - low)
        lows = {j: low for j, (low, _) in ranges.items() if low}
        bonus, growth = self._bonus, 16
        while True:
            forced = [
                columns[j]._replace(profit=columns[j].profit + bonus, upper=low)
                for j, low in lows.items()
            ]
            self._work += len(columns)
            if self._work > _MOST_COLUMNS or self._stop():
                raise StoppedError
            values = maximise(Program(self._program.rows, forced + columns), self._stop).values
            earned = sum(c.profit * x for c, x in zip(forced + columns, values, strict=False))
            if earned - bonus * sum(lows.values()) < goal:
                return None
            if values[: len(forced)] == list(lows.values()):
                return [x + lows.get(j, 0) for j, x in enumerate(values[len(forced) :])]
            bonus, growth = bonus * growth, growth**2
