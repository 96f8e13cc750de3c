"""HiGHS and CP-SAT on one integer program for serving every request at least cost.

`python -m benchmarks.least_peers SOLVER INSTANCE OBJECTIVE SECONDS [FLAG ...]` is a solver as a
whole command, with all the machine's cores. The flags are `--directed`, `--unsplittable` and
`--problem=anf`. It prints the value and the bound, or null if the program is too large.
Like `model`, it imports nothing of outerpaths.
"""

import json
import os
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import count, pairwise
from math import ceil, inf, lcm
from pathlib import Path
from time import monotonic
from types import SimpleNamespace
from typing import NamedTuple

from benchmarks.model import Arc, Constraint, Program, Wish, flows_of, greedy_paths, path_size
from benchmarks.peers import cp_sat_range, highs_range

SOLVERS = {"HiGHS": highs_range, "CP-SAT": cp_sat_range}
MOST_VARIABLES = 1_000_000  # more would take gigabytes, and longer to build than the time limit
LARGEST_FACTOR = 1_000_000  # by which a load is multiplied to make congestion a whole number

Round = dict[int, list[list[int]]]  # the paths of each request
Loads = dict[Arc, dict[int, int]]  # the capacity that a unit of each variable takes


class ProgramTooLargeError(Exception):
    pass


class Instance(NamedTuple):
    capacity: dict[Arc, int]
    length: dict[Arc, int]
    requests: Sequence[Wish]
    restrictions: Collection[str]


def read_instance(file: Path, restrictions: Collection[str]) -> Instance:
    """Read our JSON, with whole numbers."""
    document = json.loads(file.read_bytes())
    number = defaultdict[object, int](count().__next__)
    capacity, length = Counter[Arc](), dict[Arc, int]()
    for link in document["edges"]:
        a, b = number[link["source"]], number[link["target"]]
        if a != b and link.get("capacity", 1):
            key = (a, b) if a < b or "directed" in restrictions else (b, a)
            capacity[key] += link.get("capacity", 1)
            if length.setdefault(key, link.get("length", 1)) != link.get("length", 1):
                raise ValueError(f"{file} has parallel edges of different lengths")
    requests = [
        SimpleNamespace(
            source=number[row["source"]],
            target=number[row["target"]],
            weight=1,
            count=row.get("count", 1),
        )
        for row in document["requests"]
    ]
    return Instance(capacity, length, requests, restrictions)


def _greedy_rounds(instance: Instance) -> list[Round]:
    """Fill one round after another, with the requests whose ends are furthest apart first."""
    capacity, _, requests, restrictions = instance
    waiting = []
    for request in requests:
        if not (alone := next(greedy_paths(capacity, [request], restrictions), None)):
            raise ValueError(f"{request} fits in no round")
        waiting.append(SimpleNamespace(**vars(request) | {"weight": len(alone[1])}))
    rounds = []
    while placed := [*greedy_paths(capacity, waiting, restrictions)]:
        rounds.append(paths := Round())
        for i, path in placed:
            paths.setdefault(i, []).append(path)
            waiting[i].count -= path_size(requests[i], restrictions)
    return rounds


def _add_flows(
    program: Program, instance: Instance, start: Round, objective: str, whole: bool
) -> tuple[list[int], Loads]:
    """Add one round. Return the variable that counts each request's paths, and the loads."""
    capacity, length, requests, restrictions = instance
    edge_of = {arc: arc for arc in capacity}
    if "directed" not in restrictions:
        edge_of |= {(b, a): (a, b) for a, b in capacity}
    degree = Counter(v for pair in {frozenset(arc) for arc in capacity} for v in pair)
    wanted = [request.count // path_size(request, restrictions) for request in requests]
    served = [program.add(n, len(start.get(i, ())), whole=whole) for i, n in enumerate(wanted)]
    loads: Loads = defaultdict(dict)
    for source, members in flows_of(requests, restrictions):
        size, paths = path_size(requests[members[0]], restrictions), sum(wanted[i] for i in members)
        far_end = {i: requests[i].source + requests[i].target - source for i in members}
        sinks = set(far_end.values())
        walks = (p if p[0] == source else p[::-1] for i in members for p in start.get(i, ()))
        used = Counter(arc for walk in walks for arc in pairwise(walk))
        balance = defaultdict[int, dict[int, int]](dict)
        for (a, b), key in edge_of.items():
            dead_end = (degree[a] == 1 and a != source) or (degree[b] == 1 and b not in sinks)
            if dead_end or b == source or sinks == {a}:
                continue
            most = paths if objective == "congestion" else min(paths, capacity[key] // size)
            cost = length[key] * size if objective == "length" else 0
            x = program.add(most, used[a, b], -cost, whole=whole)
            balance[a][x], balance[b][x], loads[key][x] = -1, 1, size
        for i, end in far_end.items():
            if end != source:
                balance[source][served[i]], balance[end][served[i]] = 1, -1
        program.constraints += (Constraint(terms, 0, equal=True) for terms in balance.values())
        if len(program.variables) > MOST_VARIABLES:
            raise ProgramTooLargeError
    return served, loads


def least_program(
    instance: Instance, objective: str, whole: bool, fewest_rounds: int
) -> tuple[Program, int]:
    """Return a program whose profit is minus the objective times a scale, and that scale.

    It has one flow for each source, or for each request if paths are unsplittable. For `rounds`
    it has these flows for each round of a greedy start, and the rounds in use come first.
    """
    capacity, requests = instance.capacity, instance.requests
    program = Program(started=objective == "rounds")
    starts = _greedy_rounds(instance) if objective == "rounds" else [Round()]
    rounds = [_add_flows(program, instance, start, objective, whole) for start in starts]
    for variables in zip(*(served for served, _ in rounds), strict=True):
        wanted = program.variables[variables[0]].most
        program.constraints.append(Constraint(dict.fromkeys(variables, 1), wanted, equal=True))

    rows, scale = program.constraints, 1
    if objective == "length":
        [(_, loads)] = rounds
        rows += (Constraint(terms, capacity[key]) for key, terms in loads.items())
    elif objective == "congestion":
        [(_, loads)] = rounds
        scale = lcm(*capacity.values())
        if (factor := scale // min(capacity.values())) > LARGEST_FACTOR:
            raise ProgramTooLargeError
        worst = program.add(factor * sum(r.count for r in requests), 0, -1, whole=whole)
        for key, terms in loads.items():
            scaled = {x: size * (scale // capacity[key]) for x, size in terms.items()}
            rows.append(Constraint({**scaled, worst: -1}, 0))
    else:
        in_use = [program.add(1, 1, -1) for _ in rounds]
        rows += (Constraint({x: 1}, 1, equal=True) for x in in_use[:fewest_rounds])
        rows += (Constraint({later: 1, earlier: -1}, 0) for earlier, later in pairwise(in_use))
        for x, (served, loads) in zip(in_use, rounds, strict=True):
            rows += (Constraint({**terms, x: -capacity[key]}, 0) for key, terms in loads.items())
            for y, request in zip(served, requests, strict=True):
                if request.source == request.target:  # it has no load, but needs a round
                    rows.append(Constraint({y: 1, x: -request.count}, 0))
    return program, scale


def least(
    solver: str, instance: Instance, objective: str, seconds: float, whole: bool
) -> tuple[Fraction | None, Fraction]:
    """Return the value, if a routing is found, and the bound.

    Congestion is a bound on rounds, and a solver finds it far sooner in that small program.
    """
    fewest_rounds = 0
    if objective == "rounds":
        start = monotonic()
        fewest_rounds = ceil(least(solver, instance, "congestion", seconds / 4, whole)[1])
        seconds = max(0, seconds - (monotonic() - start))
    program, scale = least_program(instance, objective, whole, fewest_rounds)
    profit, most = SOLVERS[solver](program, seconds, os.cpu_count() or 1)
    if most == -inf:
        raise SystemExit(f"{solver} says that the requests do not fit")
    if program.started:
        profit = max(profit, sum(v.profit * v.start for v in program.variables))
    value, bound = -profit, max(fewest_rounds, -most)
    if whole:
        bound = round(bound) if value == bound else ceil(bound * (1 - 1e-10) - 1e-4)
    if value == inf:
        return None, Fraction(bound) / scale
    return Fraction(round(value) if whole else value) / scale, Fraction(bound) / scale


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("solver", choices=SOLVERS)
    parser.add_argument("file", type=Path)
    parser.add_argument("objective", choices=("length", "congestion", "rounds"))
    parser.add_argument("seconds", type=float)
    parser.add_argument("--problem", choices=("edp", "anf"), default="edp")
    for name in "directed", "unsplittable":
        parser.add_argument(f"--{name}", dest="holds", action="append_const", const=name)
    given = parser.parse_args()
    instance = read_instance(given.file, given.holds or ())
    whole = given.problem == "edp" or "unsplittable" in instance.restrictions
    if given.solver == "CP-SAT" and not whole:
        parser.error("CP-SAT has only whole numbers")
    try:
        value, bound = least(given.solver, instance, given.objective, given.seconds, whole)
    except ProgramTooLargeError:
        print("null")
    else:
        print(json.dumps([value, bound], default=str))


if __name__ == "__main__":
    main()
